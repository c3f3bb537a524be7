"""The `winchcad` command."""

from winchcad.cli.commands import main

__all__ = ["main"]
