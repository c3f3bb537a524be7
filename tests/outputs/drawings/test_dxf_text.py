"""A user's words stay words in a DXF, whatever codes they look like."""

import io

import pytest
from ezdxf import recover
from reportlab.pdfbase.pdfmetrics import stringWidth

from winchcad.outputs.drawings import lettering
from winchcad.outputs.drawings.dxf import dxf
from winchcad.outputs.drawings.paper import Sheet, Text


def read_back(text):
    """Of ezdxf's readers, this is the one that decodes \\U+ and \\M+ as a CAD program does."""
    document, audit = recover.read(io.BytesIO(dxf(Sheet("x", 297 + 210j, 0.5, (text,)))))
    assert not audit.has_errors
    return list(document.modelspace().query("TEXT"))


@pytest.mark.parametrize(
    "words",
    [
        r"M \U+0041 7",
        r"\u+0041",
        r"\M+18140",
        r"a\Pb\\",
        "100%%",
        "%%c%%d",
        "%%%u",
        "%%065",
        "a^Jb ^ c",
        "зуб 5 %",
    ],
)
def test_the_words_are_read_back_as_they_were_written(words):
    entities = read_back(Text(10 + 10j, words))
    assert "".join(each.plain_text() for each in entities) == words
    assert not any("%%" in each.dxf.text for each in entities)


def test_a_field_is_not_begun_and_plain_words_are_one_entity():
    assert not any("%<" in each.dxf.text for each in read_back(Text(0, r"%<\AcVar Date>%")))
    assert len(read_back(Text(0, "Ø20 h6, 5 % more"))) == 1


@pytest.mark.parametrize("upright", [False, True])
def test_the_pieces_stand_side_by_side(upright):
    first, second = read_back(Text(10 + 10j, "Motor 5%%u", upright=upright, height=3))
    advance = 2 * 0.86 * stringWidth("Motor 5%", lettering.font(), 3 / 0.729)
    step = second.dxf.insert - first.dxf.insert
    assert (step.x, step.y) == pytest.approx((0, advance) if upright else (advance, 0), abs=1e-4)
