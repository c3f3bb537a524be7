"""The drum and its rope."""
