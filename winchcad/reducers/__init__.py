"""A folder for each kind of reducer. None imports another."""
