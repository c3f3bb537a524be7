"""From a `Problem` to its converged stress. It needs NGSolve, and knows nothing of winches."""
