"""The planetary reducer."""

from winchcad.reducers.planetary.sizing.train import find_train, layouts

__all__ = ["find_train", "layouts"]
