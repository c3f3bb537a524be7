"""The sliding dog clutch between the wheel's shaft and the drum."""
