"""Places the parts and knows their motion."""
