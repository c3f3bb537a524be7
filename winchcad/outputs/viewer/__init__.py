"""The live view in the OCP CAD Viewer."""
