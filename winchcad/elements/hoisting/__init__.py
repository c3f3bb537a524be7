"""What every machine that winds a rope has, whatever its gears and its frame."""
