"""From a shape's record to its solid and its mesh."""
