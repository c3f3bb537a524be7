"""The clutch that frees the drum for pulling rope off by hand."""
