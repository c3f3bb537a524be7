"""Takes a machine apart for a viewer."""
