"""Splits a table that serves two roles, such as a borings layer that also holds results."""

import re
from dataclasses import replace

import numpy as np
import shapely

from geosoil.intake.column import TextColumn, combinations
from geosoil.intake.input_table import InputTable
from geosoil.intake.layouts.analyte_columns import AnalyteColumn, analyte_columns, melt
from geosoil.intake.layouts.vocabulary import not_a_boring
from geosoil.intake.recognition.binding import bind, guess
from geosoil.intake.recognition.fields import POSITION
from geosoil.intake.recognition.headers import read_header

_DEPTH_IN_NAME = re.compile(r" ?[(@\[][^\d]{0,20}\d.*")
_RANGE = r"\d\s*['\"a-z]*\s*(-|–|to)\s*\d"


# A table without the fields that a part took from it, and that part if there is one.
_Split = tuple[InputTable, InputTable | None]


def split_roles(table: InputTable) -> tuple[InputTable, list[InputTable]]:
    """The table, and a part for each other role that its columns serve."""
    finders = {
        "borings": (_results_within, _wells_within),
        "wells": (_results_within,),
        "results": (_borings_within, _logs_within),
        "samples": (_borings_within, _logs_within),
    }
    parts = []
    for finder in finders.get(table.role, ()) if len(table) else ():
        table, part = finder(table)
        if part is not None:
            parts.append(part.skipped("set to be skipped") if part.options.role == "skip" else part)
    return table, parts


def _positions(table: InputTable) -> list[TextColumn]:
    if table.shapes is None:
        return list(guess(table, "boundary").values())
    return [TextColumn.of("", [text or "" for text in shapely.to_wkt(table.shapes)])]


def name_by_position(table: InputTable) -> InputTable:
    """Number the points that have no names. Several rows at one position are one boring."""
    groups, first = combinations(table[""], *_positions(table))
    names = [f"P-{number:0{len(str(len(first)))}}" for number in range(1, len(first) + 1)]
    table.account.notify(
        "info",
        "borings_numbered",
        f"No column names the points, so they are numbered from {names[0]} in the file's order. "
        f"To use a column, set {table.key('columns')}.location to its header.",
    )
    return table.with_fields(location=TextColumn.of("", names).take(groups))


def _without_depths(names: TextColumn) -> TextColumn:
    return names.recode(lambda name: _DEPTH_IN_NAME.sub("", name) or name)


def _results_within(table: InputTable) -> _Split:
    part = bind(table.part("results"))
    measured: list[AnalyteColumn] = []
    if not (part.has("result") and part.has("analyte", "cas")):
        measured = analyte_columns(part, {column.header for column in table.fields.values()})
        # Here a bare "TOC" is a top of casing, and only a unit tells a well's soil from its water.
        measured = [one for one in measured if one.unit or one.kind != "toc"]
        if table.role == "wells":
            measured = [one for one in measured if re.search("kg|g ?[/_]? ?l", one.unit.lower())]
        if not any(one.kind != "ph" for one in measured):
            return table, None
    key = "location" if table.role == "borings" else "well"
    if not table.has(key) and table.role == "borings":
        table = name_by_position(table)
    if part.has("sample") and part["sample"].header == table[key].header:
        table = table.with_fields(**{key: _without_depths(table[key])})
    part = part.with_fields(location=table[key].take(np.flatnonzero(table.account.live)))
    table, part = _share_depth(table, replace(part, reason=f"attributes of {table.name}"))
    return table, melt(part, measured) if measured else part


def _share_depth(borings: InputTable, results: InputTable) -> tuple[InputTable, InputTable]:
    """Read a plain "depth" column as sample depth if there is no other, or else as total depth."""
    header = borings["depth"].header
    if not header or results["interval"].header != header:
        return borings, results
    if results.has("top", "bottom"):
        return borings, results.without_fields("interval")
    if not borings["depth"].matches(_RANGE).any():
        results.account.notify(
            "warning",
            "depth_taken_as_sample",
            f'"{header}" is read as the depth of each sample. If it is the total depth of the '
            f"boring, set {borings.key('columns')}.depth = "
            f'"{header}".',
        )
    return borings.without_fields("depth"), results


def _wells_within(table: InputTable) -> _Split:
    """Split off, as wells, the rows of a borings layer that have a casing or water elevation."""
    found = guess(table, "wells")
    has_casing, has_head = (
        found.get(name, table[""]).matches("[1-9]") for name in ("casing", "head")
    )
    rows = np.flatnonzero((has_casing | has_head) & table.account.live)
    if not len(rows):
        return table, None
    reason = f"the rows of {table.name} that have a casing or water elevation"
    part = bind(replace(table.part("wells", rows), reason=reason))
    depths = table["dtw"]
    if table.has("dtw") and read_header(depths.header).datum != "ground":
        table = table.with_fields(dtw=depths.only(~has_casing))
    return table, part


def _borings_within(table: InputTable) -> _Split:
    """Split off the borings from a table that repeats their positions or details on every row."""
    if table.has("top") and table.has("bottom") and table["top"].filled.all():
        table = table.without_fields("interval")
    found = {name: column for name, column in table.fields.items() if name in POSITION}
    used = {column.header for name, column in table.fields.items() if name not in found}
    found = found or {
        name: column
        for name, column in guess(table, "borings").items()
        if column.header not in used and name not in ("location", "ph", "soil_type", "kind")
        if column.filled.any() and not (name == "depth" and column.matches(_RANGE).any())
    }
    # A lone "X" or "Y" beside results is some other number.
    axes = [name for name in POSITION if name in found]
    if len(axes) == 1 and len(read_header(found[axes[0]].header).key) == 1:
        del found[axes[0]]
    is_placed = table.shapes is not None or bool(found.keys() & set(POSITION))
    if is_placed and not table.has("location", "sample"):
        table = name_by_position(table)
    if not (is_placed or found.keys() & {"dtw", "ground", "background"}):
        return table, None
    names = table["location"] if table.has("location") else _without_depths(table["sample"])
    details = [*found.values(), *(_positions(table) if table.shapes is not None else ())]
    first = np.sort(combinations(names, *details)[1])
    is_boring = np.any([column.filled[first] for column in details], axis=0)
    if is_placed:
        is_boring |= ~not_a_boring(names.take(first))
    rows = first[is_boring & names.filled[first] & table.account.live[first]]
    fields = {name: column.take(rows) for name, column in {"location": names, **found}.items()}
    reason = f"the distinct borings in {table.name}"
    return table, replace(table.part("borings", rows), fields=fields, reason=reason)


def _logs_within(table: InputTable) -> _Split:
    """Split off a boring log from a table that gives a soil type with each sample."""
    soil = guess(table, "lithology").get("soil_type", table[""])
    if not (table.has("location") and table.has("top", "bottom", "interval")):
        return table, None
    if soil is table["matrix"] or not soil.matches(r"\pL").any():
        return table, None
    names = ("location", "top", "bottom", "interval", "depth_unit")
    fields = {name: table[name] for name in names if table.has(name)} | {"soil_type": soil}
    first = np.sort(combinations(*fields.values())[1])
    rows = first[soil.filled[first] & table.account.live[first]]
    fields = {name: column.take(rows) for name, column in fields.items()}
    reason = f"the soil type of each sample in {table.name}"
    return table, replace(table.part("lithology", rows), fields=fields, reason=reason)
