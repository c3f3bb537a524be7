"""A kit's crank or stepper motor."""
