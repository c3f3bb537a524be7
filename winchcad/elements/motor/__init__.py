"""The motor, its coupling and the bell that carries it."""
