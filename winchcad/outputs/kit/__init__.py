"""The files that only a print kit has."""
