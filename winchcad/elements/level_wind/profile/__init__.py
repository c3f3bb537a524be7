"""Curves and surfaces as arrays, without the CAD kernel."""
