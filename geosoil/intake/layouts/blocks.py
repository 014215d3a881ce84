"""Splitting a grid that holds several tables, side by side or one under another."""

import re
from collections.abc import Mapping
from dataclasses import replace
from itertools import pairwise, takewhile

import numpy as np

from geosoil.intake.column import TextColumn
from geosoil.intake.grids import Grid
from geosoil.intake.layouts.header import is_header
from geosoil.intake.layouts.vocabulary import is_value
from geosoil.intake.recognition.fields import match
from geosoil.intake.recognition.headers import read_header

_NAMES = ("location", "sample", "well")
_MOST_TABLES = 50
_MOST_TITLES = 4


def side_by_side(grid: Grid, header: list[str]) -> list[Grid]:
    """Split a grid at each empty column that precedes a table with its own column of names."""
    gaps = [index for index, column in enumerate(grid.columns) if not column.filled.any()]
    starts = [0]
    names: tuple[str, TextColumn] | None = None
    for gap, end in pairwise([-1, *gaps, len(header)]):
        for index in list(match(header[gap + 1 : end], _NAMES).values())[:1]:
            own = read_header(header[gap + 1 + index]).key, grid.columns[gap + 1 + index]
            if names and _are_of_two_tables(names, own):
                starts.append(gap + 1)
            names = own
    if len(starts) == 1:
        return [grid]
    return [
        replace(grid, columns=grid.columns[start:end], widths=None)
        for start, end in pairwise([*starts, len(header)])
    ]


def _are_of_two_tables(left: tuple[str, TextColumn], right: tuple[str, TextColumn]) -> bool:
    """Whether two name columns belong to different tables. One table may repeat its names."""
    if left[0] == right[0]:
        return not np.array_equal(left[1].cells, right[1].cells)
    is_sample = any(match([key], ("sample",)) for key, _ in (left, right))
    return not is_sample and not np.array_equal(left[1].filled, right[1].filled)


def header_rows(grid: Grid, header: list[str], at: int, aliases: Mapping[str, str]) -> list[int]:
    """The header row of each stacked table, given one such row ``at`` and its ``header`` cells."""
    names = list(match(header, _NAMES).values())
    if not names:
        return [at]
    column = grid.columns[names[0]]
    is_name = column.only(~column.matches(r"\d|:$|^.{40}")).map(lambda t: bool(match([t], _NAMES)))
    found: list[int] = []
    last: list[str] = []
    for row in sorted({at, *map(int, np.flatnonzero(is_name)[:_MOST_TABLES])}):
        line = [cells[row] for cells in grid.columns]
        known = sum(is_header(cell, aliases) for cell in line if cell)
        is_again = line[names[0]] == header[names[0]] and row > at
        if row != at and not is_again and (known < 2 or any(map(is_value, line))):
            continue
        # A header may take several rows, with no numbers between them.
        if found and not _has_values(grid, found[-1] + 1, row):
            found[-1] = at if row == at else found[-1]
        elif line != last or row == at:
            found.append(row)
        last = line
    return found


def _has_values(grid: Grid, start: int, end: int) -> bool:
    rows = range(start, min(end, start + _MOST_TABLES))
    return any(is_value(column[row]) for row in rows for column in grid.columns)


def title_start(grid: Grid, header: int) -> int:
    """The row where a later table's titles start, below the footnotes of the table above."""
    above = range(header - 1, max(header - _MOST_TITLES - 1, 0), -1)
    lines = [{column[row] for column in grid.columns} - {""} for row in above]
    lines = list(takewhile(lambda cells: len(cells) < 2 and not any(map(is_value, cells)), lines))
    for row, cells in zip(above, lines, strict=False):
        if any(re.match(r"(?i)table\b", cell) for cell in cells):
            return row
    # Without a gap on either side, a lone line is more often a title than a footnote.
    return header - len(list(takewhile(bool, lines)))
