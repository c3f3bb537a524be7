"""Figures as a drawing writes them."""

from collections.abc import Iterable


def number(value: float, decimals: int = 2) -> str:
    text = f"{round(value, decimals) + 0:.{decimals}f}"
    return (text.rstrip("0").rstrip(".") if decimals else text).replace("-", "−")


def point(at: Iterable[float]) -> str:
    return f"({', '.join(number(float(each)) for each in at)})"
