"""A crank that slips before the rope is in danger."""
