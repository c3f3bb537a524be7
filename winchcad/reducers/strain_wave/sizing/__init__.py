"""Sizes a strain-wave reducer."""

from winchcad.reducers.strain_wave.sizing.train import find_train, layouts

__all__ = ["find_train", "layouts"]
