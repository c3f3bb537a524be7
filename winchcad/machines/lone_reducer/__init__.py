"""A reducer alone, with an input and an output shaft on one axis."""
