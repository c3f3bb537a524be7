"""A drive's peak torques, and the devices that limit them."""
