"""Placements, joints and motion."""
