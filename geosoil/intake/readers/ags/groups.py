"""The groups of an AGS 4 or AGS 3 file, as columns of text."""

import csv
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import zip_longest

import numpy as np

from geosoil.arrays import Bools, Ints
from geosoil.intake.cells.units import length_unit
from geosoil.intake.column import TextColumn

_NEW_LINE = re.compile(r'\s*("[^",]|(GROUP|HEADING|UNIT|TYPE|DATA),)')


@dataclass(frozen=True)
class AgsGroup:
    """Every row under one group's name, however often the file repeats the group.

    ``batches`` numbers the repeats. ``surplus`` is how many more fields each line has than its
    headings, and is negative for a short line. ``clashes`` marks, for a heading that is given
    twice, the rows in which its two columns differ.
    """

    name: str
    columns: dict[str, TextColumn]
    lines: Ints
    batches: Ints
    surplus: Ints
    clashes: dict[str, Bools]

    def __len__(self) -> int:
        return len(self.lines)

    def given(self, headings: str) -> list[TextColumn]:
        """The columns with any of these headings, in which "{}" stands for the group's name."""
        wanted = headings.replace("{}", self.name).split()
        found = [self.columns[heading] for heading in wanted if heading in self.columns]
        return [column for column in found if column.filled.any()] or found[:1]

    def __getitem__(self, headings: str) -> TextColumn:
        """Each row's first filled cell under these headings."""
        first, *others = self.given(headings) or [TextColumn.repeat("", "", len(self))]
        for other in others:
            first = first.otherwise(other)
        return first

    def fields(self, headings: dict[str, str]) -> dict[str, TextColumn]:
        """The column of each field for which the group has a heading."""
        return {name: self[choices] for name, choices in headings.items() if self.given(choices)}


@dataclass
class _RowBlock:
    """The rows under one line of headings."""

    headings: list[str] = field(default_factory=list)
    units: list[str] = field(default_factory=list)
    rows: list[list[str]] = field(default_factory=list)
    lines: list[int] = field(default_factory=list)


def read_groups(text: str, wanted: Sequence[str]) -> dict[str, AgsGroup]:
    """Those of the wanted groups that the file has, with or without rows."""
    batches: dict[str, list[_RowBlock]] = {}
    repeats, is_ags4 = [_RowBlock()], True
    for number, line in _lines(text):
        batch = repeats[-1]
        first, *rest = row = _fields(line, len(batch.headings) + is_ags4)
        word = first.strip().upper()
        if (word == "GROUP" and rest) or re.fullmatch(r"\*\*\??\w+", word):
            is_ags4 = word == "GROUP"
            repeats = batches.setdefault(_name(rest[0] if is_ags4 else word), [])
            repeats.append(_RowBlock())
        elif word == "HEADING" if is_ags4 else re.fullmatch(r"\*\??\w+_\w+", word):
            headings = _trimmed([_name(cell) for cell in (rest if is_ags4 else row)])
            if batch.rows or batch.headings[:1] == headings[:1]:
                repeats.append(batch := _RowBlock())
            batch.headings += headings
        elif word == ("UNIT" if is_ags4 else "<UNITS>"):
            batch.units = rest if is_ags4 else ["", *rest]
        elif word == "<CONT>" and batch.rows:
            pairs = zip_longest(batch.rows[-1], ["", *rest], fillvalue="")
            batch.rows[-1] = [start + more for start, more in pairs]
        elif not is_ags4 and _continues_units(batch, row):
            batch.units[-1:] = row
        elif any(row) and not (is_ags4 and word == "TYPE"):
            if not batch.headings and len(repeats) > 1:
                batch.headings, batch.units = repeats[-2].headings, repeats[-2].units
            batch.rows.append(rest if is_ags4 and word == "DATA" else row)
            batch.lines.append(number)
    return {name: _joined(name, found) for name, found in batches.items() if name in wanted}


def _name(cell: str) -> str:
    return cell.strip().lstrip("*?").upper()


def _trimmed(cells: list[str], least: int = 0) -> list[str]:
    """Drop empty cells from the end of a row, keeping at least ``least`` cells."""
    end = len(cells)
    while end > least and not cells[end - 1].strip():
        end -= 1
    return cells[:end]


def _lines(text: str) -> Iterator[tuple[int, str]]:
    """Each record with its line number. A quoted field may hold line breaks, but a quotation
    mark that is never closed does not swallow the records after it."""
    start, parts, quotes = 1, [""], 0
    for number, line in enumerate(re.split(r"\r\n|\r|\n", text.replace("\x00", "")), 1):
        if quotes % 2 == 0 or _NEW_LINE.match(line):
            yield start, " ".join(parts).strip()
            start, parts, quotes = number, [], 0
        parts.append(line)
        quotes += line.count('"')
    yield start, " ".join(parts).strip()


def _fields(line: str, expected: int) -> list[str]:
    """Split a line into fields, allowing for inch marks in descriptions that are not escaped."""
    try:
        cells = next(csv.reader([line], skipinitialspace=True)) or [""]
    except csv.Error:
        cells = []
    if len(cells) == expected:
        return cells
    plain = line.removeprefix('"').removesuffix('"').split('","')
    return plain if len(plain) == expected or not cells else cells


def _continues_units(batch: _RowBlock, row: list[str]) -> bool:
    """Whether a row continues the line of units, which AGS 3 breaks after a comma if it is long."""
    is_open = bool(batch.units) and not batch.rows and not batch.units[-1]
    return is_open and len(batch.units) - 1 + len(row) <= len(batch.headings)


def _joined(name: str, batches: list[_RowBlock]) -> AgsGroup:
    batches = [batch for batch in batches if batch.rows]
    tables = [_columns(batch) for batch in batches]
    columns, clashes = {}, {}
    for heading in dict.fromkeys(heading for table in tables for heading in table):
        parts = [
            table.get(heading) or [TextColumn.repeat(heading, "", len(batch.rows))]
            for table, batch in zip(tables, batches, strict=True)
        ]
        merged, differing = zip(*map(_merged, parts), strict=True)
        columns[heading] = _stacked(heading, merged)
        if (rows := np.concatenate(differing)).any():
            clashes[heading] = rows
    surplus = [
        len(_trimmed(row, len(batch.headings))) - len(batch.headings)
        for batch in batches
        for row in batch.rows
    ]
    return AgsGroup(
        name,
        columns,
        np.array([line for batch in batches for line in batch.lines], np.intp),
        np.repeat(np.arange(len(batches)), [len(batch.rows) for batch in batches] or 0),
        np.array(surplus, np.intp),
        clashes,
    )


def _columns(batch: _RowBlock) -> dict[str, list[TextColumn]]:
    """The columns under each heading, with short lines filled out by blanks."""
    found: dict[str, list[TextColumn]] = {}
    cells = zip_longest(batch.headings, batch.units, *batch.rows, fillvalue="")
    for heading, unit, *texts in cells:
        if heading:
            column = TextColumn.of(heading, texts, length_unit(unit or "m") or "")
            found.setdefault(heading, []).append(column)
    return found


def _merged(twins: Sequence[TextColumn]) -> tuple[TextColumn, Bools]:
    """One column from those that share a heading, and the rows in which they differ."""
    column, differs = twins[0], np.zeros(len(twins[0]), bool)
    for other in twins[1:]:
        differs |= column.filled & other.filled & (column.cells != other.cells)
        column = column.otherwise(other) if column.filled.any() else other
    return column, differs


def _stacked(heading: str, parts: Sequence[TextColumn]) -> TextColumn:
    """Stack the parts of a column. If their length units differ, each cell gets its own unit."""
    units = [part.unit for part in parts if part.filled.any()] or [parts[0].unit]
    if len(set(units)) > 1 and all(units):
        parts = [part if part.unit == units[0] else _with_unit(part) for part in parts]
    return replace(TextColumn.stack(heading, parts), unit=units[0])


def _with_unit(column: TextColumn) -> TextColumn:
    return column.recode(lambda text: text and f"{text} {column.unit}")
