"""Text for a CSV file that a spreadsheet will open."""

import re

# Where the decimal mark is a comma, Excel starts a new cell after a semicolon too.
_FORMULA_START = re.compile(r'(^|;)(?=[ "]*[=+\-@＝＋－＠])')


def text_cell(words: str) -> str:
    """On one line, and never a formula."""
    visible = "".join(letter if letter.isprintable() else " " for letter in words)
    return _FORMULA_START.sub(r"\1'", visible.strip())
