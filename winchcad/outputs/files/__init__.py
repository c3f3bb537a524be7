"""The files that `build` writes."""
