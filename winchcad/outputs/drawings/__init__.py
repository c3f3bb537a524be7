"""Workshop drawings: a general arrangement, and a sheet for each made part."""
