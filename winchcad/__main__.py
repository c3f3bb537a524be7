"""`python -m winchcad`, for a machine whose PATH lacks pip's scripts."""

from winchcad.cli import main

main()
