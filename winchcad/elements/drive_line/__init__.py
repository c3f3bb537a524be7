"""The tyre coupling and the slip clutch."""
