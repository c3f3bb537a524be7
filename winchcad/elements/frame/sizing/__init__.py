"""Chooses and checks the dimensions, without the CAD kernel."""
