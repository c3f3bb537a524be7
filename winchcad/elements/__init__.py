"""Machine elements that several kinds share."""
