"""A folder for each kind of machine. None imports another."""
