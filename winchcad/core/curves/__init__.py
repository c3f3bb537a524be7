"""Plane curves and nets as arrays, without the CAD kernel."""
