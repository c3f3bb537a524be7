"""The worm reducer."""
