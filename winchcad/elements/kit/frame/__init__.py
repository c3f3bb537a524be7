"""A kit's supports and fairlead."""
