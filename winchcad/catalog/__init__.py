"""Standard parts and materials, read from the CSV tables in `tables/`."""
