"""The load-pressure brake of a hand winch."""
