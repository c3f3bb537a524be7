"""The strain-wave reducer."""
