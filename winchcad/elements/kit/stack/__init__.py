"""What every printed gearbox has: slices on four screws, and a cover."""
