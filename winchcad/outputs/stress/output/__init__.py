"""The files that `winchcad stress` writes."""
