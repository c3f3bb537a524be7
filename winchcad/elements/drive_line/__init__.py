"""What joins a drive to the input shaft: a plain hub, a tyre coupling or a slip clutch."""
