"""The construction for a 3D printer."""
