"""Numbers as people type them. Nothing here evaluates text: it is matched against fixed patterns."""

import re
import unicodedata

_GROUPED = r"[1-9]\d{0,2}(?:%s\d{3})+"
_PLAIN = re.compile(r"(?:\d+[.,]?\d*|[.,]\d+)(?:[eE][+-]?\d{1,3})?")
_SPACED = re.compile(_GROUPED % "[ '_]" + r"(?:[.,]\d+)?")
_ENGLISH = re.compile(_GROUPED % "," + r"(?:\.\d+)?")
_CONTINENTAL = re.compile(_GROUPED % r"\." + r"(?:,\d+)?")
_FRACTION = re.compile(r"(?:(\d+)[ -])?(\d+) ?/ ?(\d+)")
_ONE_COMMA = re.compile(r"[1-9]\d{0,2},\d{3}")
_ROUND_THOUSANDS = re.compile(r"[1-9]\d{0,2}\.\d\d0")
_MARKS = str.maketrans({"−": "-", "–": "-", "‑": "-", "’": "'", "⁄": "/", "\u200b": "", "\ufeff": ""})


class AmbiguousNumberError(ValueError):
    """A separator that can be a decimal mark as well as a mark of thousands."""

    def __init__(self, decimal: float, thousands: float) -> None:
        super().__init__(decimal, thousands)
        self.readings = (decimal, thousands)


def tidy(text: str) -> str:
    """The text with ASCII digits, signs and fractions, and single plain spaces."""
    characters = []
    for character in text:
        form = unicodedata.decomposition(character)
        # A blanket NFKC would turn "1½" into "11/2" and "10³" into "103".
        if form.startswith("<fraction>"):
            characters.append(" " + unicodedata.normalize("NFKC", character))
        elif form.startswith("<wide>"):
            characters.append(unicodedata.normalize("NFKC", character))
        else:
            characters.append(character)
    return " ".join("".join(characters).translate(_MARKS).split())


def read_number(text: str, *, comma_groups: bool = False, dot_may_group: bool = False) -> float | None:
    """The number that tidy `text` spells, or None if it spells none.

    "9,500" is ambiguous unless `comma_groups` settles it. "2.000" is a decimal, but ambiguous where
    `dot_may_group`.

    >>> read_number("20 000,5"), read_number("1 1/2"), read_number("2*3")
    (20000.5, 1.5, None)
    """
    sign = -1.0 if text.startswith("-") else 1.0
    digits = text[1:] if text.startswith(("-", "+")) else text
    if (_ONE_COMMA.fullmatch(digits) and not comma_groups) or (
        _ROUND_THOUSANDS.fullmatch(digits) and dot_may_group
    ):
        whole = sign * float(re.sub("[.,]", "", digits))
        raise AmbiguousNumberError(whole / 1000, whole)
    if _ENGLISH.fullmatch(digits):
        return sign * float(digits.replace(",", ""))
    if _PLAIN.fullmatch(digits) or _SPACED.fullmatch(digits):
        return sign * float(re.sub("[ '_]", "", digits).replace(",", "."))
    if _CONTINENTAL.fullmatch(digits):
        return sign * float(digits.replace(".", "").replace(",", "."))
    fraction = _FRACTION.fullmatch(digits)
    # Only a proper fraction: "40/2" is arithmetic.
    if fraction and float(fraction[2]) < float(fraction[3]):
        return sign * (float(fraction[1] or 0) + float(fraction[2]) / float(fraction[3]))
    return None


def write_number(number: float) -> str:
    """The shortest text that reads back as the same float."""
    return repr(float(number)).removesuffix(".0")
