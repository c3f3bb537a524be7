"""The planetary reducer."""
