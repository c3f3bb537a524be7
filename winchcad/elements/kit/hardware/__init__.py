"""A kit's screws, inserts and bearings."""
