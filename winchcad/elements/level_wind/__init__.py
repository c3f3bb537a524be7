"""The level wind, which lays the rope turn by turn."""
