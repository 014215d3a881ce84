"""Finding a table's header among its titles, and joining one that takes several rows."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from geosoil.intake.cells.dates import is_date
from geosoil.intake.cells.units import length_unit, split_unit
from geosoil.intake.layouts.unit_scope import heading_unit
from geosoil.intake.layouts.vocabulary import is_unit, is_value, units_in
from geosoil.intake.recognition.analytes import cas_number, kind_of
from geosoil.intake.recognition.contents import is_concentration_unit
from geosoil.intake.recognition.fields import is_field, match
from geosoil.intake.recognition.headers import read_header
from geosoil.intake.recognition.profiles import every_profile, in_a_profile, is_like

_UNDER_ANALYTE = ("result", "qualifier", "limit", "detection_limit", "unit", "detected")
_NAMES = ("location", "sample")
_TALLEST = 8


class TableHeader(NamedTuple):
    """One name for each column. ``rows`` are the grid's rows that gave them, in order."""

    names: list[str]
    rows: list[int]


def _is_analyte(text: str, aliases: Mapping[str, str]) -> bool:
    return 0 < len(text) < 100 and kind_of(text, aliases) != "unknown"


def _is_chemical(text: str, aliases: Mapping[str, str]) -> bool:
    return _is_analyte(text, aliases) and kind_of(text, aliases) == "known"


def is_header(text: str, aliases: Mapping[str, str]) -> bool:
    return is_field(text) or in_a_profile(text) or _is_analyte(text, aliases)


def _is_round(date: str, level: str) -> bool:
    return bool(match([level], ("dtw", "head"))) and is_date(date)


def _are_rounds(upper: list[str], lower: list[str]) -> bool:
    """Whether two header rows give gauging dates and the kind of water level, in either order."""
    pairs = list(zip(upper, lower, strict=True))
    if any(_is_round(above, below) for above, below in pairs):
        return True
    # A first row of readings has a date too, but beside numbers.
    return not any(map(is_value, lower)) and any(_is_round(below, above) for above, below in pairs)


def likeliest_row(head: list[list[str]], stated: set[str], aliases: Mapping[str, str]) -> int:
    """The row with the most known headers. The search ends a few rows into the numbers."""
    scores: list[float] = []
    data_rows = 0
    for row in head:
        cells = [cell for cell in dict.fromkeys(row) if cell]
        values = sum(map(is_value, cells))
        data_rows += values > 0 and max(scores, default=0) >= 3
        if data_rows > 3:
            break
        known = sum(
            0.25 if cas_number(cell) else 1
            for cell in cells
            if not is_value(cell) and not cell.endswith(":")
            if cell.casefold() in stated or is_header(cell, aliases)
        )
        scores.append(known - values / 2 + min(len(cells) - 2, 1) / 4 if cells else -9)
    return scores.index(max(scores))


def read_table_header(head: list[list[str]], at: int, aliases: Mapping[str, str]) -> TableHeader:
    at = _row_of_analytes(head, at, aliases)
    names, rows = head[at], [at]
    if at and (_heads(head[at - 1], aliases) or _are_rounds(head[at - 1], names)):
        names, rows = _joined(head[at - 1], names, aliases), [at - 1, at]
    has_units = False
    for index, row in enumerate(head[at + 1 : at + _TALLEST], at + 1):
        cells = [cell for cell in row if cell and not re.fullmatch(":?-+:?", cell)]
        if not any(row) or any(map(is_value, cells)) or row == head[at]:
            continue
        is_labels = not any(map(cas_number, cells)) and all(
            is_unit(cell) or is_field(cell) or _is_analyte(cell, aliases) for cell in cells
        )
        is_next = index == rows[-1] + 1
        if not cells or _describes_columns(head[at], cells):
            rows += [index] * is_next
        elif not has_units and _is_unit_row(names, cells, aliases):
            # A later row of units is for the rows under it, and is no part of the header.
            has_units = any(map(is_concentration_unit, cells))
            names = [
                _with_unit(name, cell) if is_unit(cell) or _is_chemical(name, aliases) else name
                for name, cell in zip(names, row, strict=True)
            ]
            rows.append(index)
        elif (match(row, _NAMES) and not match(names, _NAMES)) or (
            is_next and len(cells) > 1 and (is_labels or _are_rounds(names, row))
        ):
            names = _joined(names, row, aliases)
            rows.append(index)
    return TableHeader([" ".join(name.split()) for name in names], rows)


def _describes_columns(header: list[str], cells: list[str]) -> bool:
    """Whether a row is part of a template: a row of column types, or one marked as a comment."""
    types = [pattern for profile in every_profile() for pattern in profile.type_row]
    count = sum(any(is_like(cell.lstrip("#"), pattern) for pattern in types) for cell in cells)
    is_comment = header[0].startswith("#") and bool(re.match(r"#\D", cells[0]))
    return is_comment or (count > 2 and count * 2 > len(cells))


def _is_unit_row(names: list[str], cells: list[str], aliases: Mapping[str, str]) -> bool:
    """Whether a row gives the columns' units. It may include unknown ones, such as "Degrees"."""
    units = sum(map(is_unit, cells))
    if units == len(cells) or (units and cells[0].lower().strip(":") in ("unit", "units")):
        return True
    is_data = match(names, ("unit", "analyte")) or any(_is_analyte(cell, aliases) for cell in cells)
    has_unit = any(is_concentration_unit(cell) or length_unit(cell) for cell in cells)
    has_digits = any(re.search(r"\d", cell) for cell in cells if not is_unit(cell))
    return has_unit and not (is_data or has_digits)


def _with_unit(name: str, unit: str) -> str:
    return f"{name} ({unit.strip('()[] ')})" if name and unit else name


def _row_of_analytes(head: list[list[str]], at: int, aliases: Mapping[str, str]) -> int:
    """The row that names the analytes, which may be above their units and screening levels."""
    if not match(head[at], _NAMES) or match(head[at], ("analyte", "cas")):
        return at
    for index in range(at, max(at - _TALLEST, -1), -1):
        pairs = zip(head[index][1:], head[at][1:], strict=True)
        over = [cell for cell, own in pairs if index == at or not own or is_unit(own)]
        if any(_is_analyte(cell, aliases) and not cas_number(cell) for cell in over):
            return index
    return at


def _heads(row: list[str], aliases: Mapping[str, str]) -> bool:
    """Whether the row above the header is part of it, because it names analytes or units."""
    if any(cell.endswith(":") or is_value(cell) for cell in row):
        return False
    return any(
        _is_analyte(cell, aliases) or split_unit(cell)[1] or read_header(cell).length_unit
        for cell in row[1:]
    )


def _joined(upper: list[str], lower: list[str], aliases: Mapping[str, str]) -> list[str]:
    """One header from two rows, in which an upper cell may span several columns."""
    names, span = [], ""
    for own, below in zip(upper, lower, strict=True):
        span = own or span
        names.append(_name(own, span, below, aliases) if below not in ("", own) else own)
    return names


def _name(own: str, span: str, below: str, aliases: Mapping[str, str]) -> str:
    spans_analyte, is_analyte = _is_analyte(span, aliases), _is_analyte(below, aliases)
    if _is_round(span, below) or _is_round(below, span):
        date, level = (span, below) if is_date(span) else (below, span)
        name, bracket, unit = level.partition("(")
        return f"{name} {date} {bracket}{unit}"
    if span and is_unit(below) and not is_analyte:
        return _with_unit(span, below)
    if span and (spans_analyte or not is_field(span)) and (under := match([below], _UNDER_ANALYTE)):
        if "result" in under:
            return _with_unit(span, split_unit(below)[1])
        return f"{split_unit(span)[0]} {below}"
    if own and not (is_field(own) or is_field(below)) and is_field(f"{own} {below}"):
        return f"{own} {below}"
    if is_field(below) and not is_analyte:
        is_depth = match([below], ("top", "bottom")) and not read_header(below).length_unit
        return _with_unit(below, read_header(span).length_unit if is_depth else "")
    unit = "" if split_unit(below)[1] or spans_analyte else split_unit(span)[1]
    is_for_others = units_in([span]) and not heading_unit(span, below, aliases)
    return _with_unit(below, "" if is_for_others else unit)
