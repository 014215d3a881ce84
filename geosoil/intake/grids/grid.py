"""A rectangle of text cells, and the limits on its size."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import zip_longest
from typing import Any

from geosoil.arrays import Ints
from geosoil.intake.column import TextColumn
from geosoil.intake.limits import enforce
from geosoil.notices import Notice

SPLIT = "Split the table, or leave out what is not site data."


@dataclass(frozen=True, eq=False)
class Grid:
    """The cells of a file or sheet. ``name`` is "file:sheet" in a workbook of several sheets.

    Row 1 is at index 0. ``widths`` holds the number of fields on each line of a text file whose
    lines differ.
    """

    name: str
    columns: list[TextColumn]
    delimiter: str = ""
    widths: Ints | None = None
    hidden: bool = False
    is_garbled: bool = False
    notices: tuple[Notice, ...] = ()

    def __len__(self) -> int:
        return len(self.columns[0]) if self.columns else 0

    @cached_property
    def rows(self) -> list[list[str]]:
        return self.head(len(self))

    def between(self, start: int, end: int) -> "Grid":
        rows = slice(start, end)
        widths = None if self.widths is None else self.widths[rows]
        return replace(self, columns=[column.take(rows) for column in self.columns], widths=widths)

    def head(self, count: int) -> list[list[str]]:
        cells = (column.distinct.take(column.codes[:count]).to_pylist() for column in self.columns)
        return [list(row) for row in zip(*cells, strict=True)]


def grid_of(name: str, rows: Sequence[Sequence[str]], **details: Any) -> Grid:
    enforce_size(name, len(rows), max(map(len, rows), default=0))
    columns = [TextColumn.of("", cells) for cells in zip_longest(*rows, fillvalue="")]
    return Grid(name, columns, **details)


def enforce_size(name: str, rows: int, columns: int) -> None:
    enforce("rows", rows, "rows in a table", SPLIT, name)
    enforce("columns", columns, "columns in a table", SPLIT, name)
    enforce("table_cells", rows * columns, "cells in a table", SPLIT, name)
