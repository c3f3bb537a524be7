"""A printed drum."""
