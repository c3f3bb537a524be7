"""A drum between two supports, with any reducer, brake and drive."""
