"""What a workbook's cell displays, where that adds to its stored value."""

import operator
import re
from typing import NamedTuple, Self

from geosoil.intake.cells.numbers import error_cell
from geosoil.intake.cells.units import split_unit
from geosoil.intake.column import cell_text

_LITERAL = re.compile(r'"[^"]*"|\\.')
_NON_DETECT = re.compile(r" ?< ?([#0.,]+|General) ?%?|([#0.,]+|General) ?%? ?UJ?")
_SECTION = re.compile(r'(?:"[^"]*"|\\.|[^;])+')
_CONDITION = re.compile(r"\[(<=|>=|<>|<|>|=) ?(-?\d*\.?\d+(?:[eE][-+]?\d+)?)\]")
_COMPARISONS = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "=": operator.eq,
    "<>": operator.ne,
}
# The two percent formats that every workbook has without listing them.
BUILT_IN_FORMATS = {9: "0%", 10: "0.00%"}


class CellDisplay(NamedTuple):
    """What a cell displays: an ``error``, such as "#REF! at C7", or a meaningful ``number_format``.

    ``text`` is the cell without its superscript footnote marks, if it has any.
    """

    error: str = ""
    number_format: str = ""
    text: str = ""

    @classmethod
    def of_error(cls, error: str, row: int, column: int) -> Self:
        return cls(error_cell(error, address(row, column)))


# Cells by their row and column, counted from 0.
CellDisplays = dict[tuple[int, int], CellDisplay]


def adds_meaning(number_format: str) -> bool:
    return bool(_CONDITION.search(number_format)) or shown_number(1.0, number_format) != "1"


def _section_for(value: float, number_format: str) -> str:
    """The section of a number format that applies to a value, given conditions such as [<1]."""
    for section in _SECTION.findall(number_format):
        condition = _CONDITION.search(section)
        if not condition or _COMPARISONS[condition[1]](value, float(condition[2])):
            return str(section)
    return ""


def shown_number(value: float, number_format: str) -> str:
    """The number at full precision, with any "<", "%" or unit that its format displays."""
    positive = re.sub(r"\[[^\]]*\]|[_*].", "", _section_for(value, number_format))
    if "%" in _LITERAL.sub("", positive):
        value *= 100
    plain = re.sub(r'["\\]', "", positive)
    if "%" not in plain and (unit := split_unit(plain)[1]):
        sign = "<" if _NON_DETECT.fullmatch(plain.replace(unit, "").strip()) else ""
        return f"{sign}{cell_text(float(value))} {unit}"
    sign = "<" if _NON_DETECT.fullmatch(plain) else ""
    return sign + cell_text(float(value)) + ("%" if "%" in plain else "")


def column_number(letters: str) -> int:
    """The number of a spreadsheet column: 1 for "A", and 27 for "AA"."""
    return int(sum(26**place * (ord(letter) - 64) for place, letter in enumerate(letters[::-1])))


def address(row: int, column: int) -> str:
    """A cell's spreadsheet address: C7 for row 6 and column 2, counted from 0."""
    letters = ""
    while column >= 0:
        letters = chr(65 + column % 26) + letters
        column = column // 26 - 1
    return f"{letters}{row + 1}"
