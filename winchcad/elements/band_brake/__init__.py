"""The self-tightening band brake."""
