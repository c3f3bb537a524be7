"""Small pure functions, one topic a module. Units: mm, N, N·m, MPa, rpm, radians."""
