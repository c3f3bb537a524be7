"""What stands behind the names that `winchcad` and `winchcad.parts` export. Not public itself."""
