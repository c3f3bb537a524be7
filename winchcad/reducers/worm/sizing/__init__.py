"""Sizes a worm reducer, for a winch or alone."""

from winchcad.reducers.worm.sizing.train import find_train, layouts

__all__ = ["find_train", "layouts"]
