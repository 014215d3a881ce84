"""Finds a table in text that could not be split into columns, so that it is not lost unseen."""

import re
from collections.abc import Iterable, Iterator
from itertools import islice

from geosoil.intake.cells.units import concentration_unit
from geosoil.intake.input_table import InputTable
from geosoil.intake.recognition.fields import is_field

UNSPLIT = (
    "This looks like a table of site data, but it is not read, because its header or its columns "
    "could not be found. Save it as CSV, with the header in the first row and a value in each cell."
)
_MOST_LINES, _LONGEST_LINE = 500, 1_000
_BETWEEN_CELLS = r"""[\s,;|~^:"()\[\]]+"""
_NUMBER = re.compile(r"[<>]?\d*\.?\d+")


def has_unsplit_table(lines: Iterable[str]) -> bool:
    """Whether a line that reads as a header has a row of numbers below it, however it is split."""
    has_header = False
    for line in islice(lines, _MOST_LINES):
        cells = [cell for cell in re.split(_BETWEEN_CELLS, line[:_LONGEST_LINE]) if cell]
        numbers = sum(bool(_NUMBER.fullmatch(cell)) for cell in cells)
        # A sentence has few numbers among its words, and few headers.
        if has_header and numbers and 6 * numbers >= len(cells):
            return True
        has_header = has_header or sum(map(_is_heading, cells)) >= max(3, 0.4 * len(cells))
    return False


def _is_heading(cell: str) -> bool:
    return is_field(cell) or concentration_unit(cell).kind in ("soil", "water")


def lines_of(table: InputTable) -> Iterator[str]:
    """A table's header and rows, each joined into a line again."""
    yield " ".join(table.headers)
    columns = [column.take(slice(_MOST_LINES)).cells for column in table.columns]
    yield from map(" ".join, zip(*columns, strict=True))
