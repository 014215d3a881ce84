"""Finds the boring of each lab row, and any depth in its sample name."""

import re
from collections.abc import Mapping

import numpy as np

from geosoil.intake.cells.depths import interval
from geosoil.intake.cells.numbers import CellError
from geosoil.intake.column import TextColumn, nearest_above
from geosoil.intake.input_table import InputTable
from geosoil.intake.recognition.analytes import identify
from geosoil.intake.recognition.names import Names

# Blank names on this share of the rows are deliberate. On fewer rows they are mistakes.
_STYLE = 0.3
_DEPTHS = ("top", "bottom", "interval")
_NAMES_TRIED = 40
_FILLER = re.compile(r"(?i)(?<![a-z])(soil|lab|results?|data|samples?|table[ _]?\d*)(?![a-z])")
_LETTERED = re.compile(r"(.*\d)[ _-]?([a-z])", re.IGNORECASE)


def fields_from_name(table: InputTable, borings: Names) -> InputTable:
    """Take a missing boring or analyte from the name of the worksheet or file."""
    name = table.name.rpartition("/")[2]
    name = name.partition(":")[2] or name.rpartition(".")[0]
    name = _FILLER.sub("", name).strip(" _-")
    analyte = identify(name, "", table.settings.aliases)
    for field, other, text in (
        ("location", "sample", borings.find(name)),
        ("analyte", "cas", analyte.name if analyte.kind == "known" and len(name) > 1 else ""),
    ):
        if text and not table.has(field, other):
            table = table.with_fields(**{field: TextColumn.repeat("", text, len(table))})
            message = f"No column gives the {field}, so it is taken from this table's name: {text}."
            table.account.notify("info", "read_from_name", message)
    return table


def settle_location(table: InputTable, borings: Names) -> InputTable:
    """If the location column names no boring, use another column that does."""

    def names_borings(column: TextColumn) -> list[bool]:
        texts = column.distinct[:_NAMES_TRIED].to_pylist()
        return [bool(borings.split(text)[0]) for text in texts if text]

    own = table["location" if table.has("location") else "sample"]
    if "location" in table.options.columns or any(borings.split(text)[0] for text in own.texts):
        return table
    for column in (table["sample"], *table.columns):
        hits = names_borings(column) if column.matches(r"\pL").any() else []
        if sum(hits) * 2 > len(hits) and column is not table["parent"]:
            field = "sample" if column is table["sample"] else "location"
            table = table.without_fields("location").with_fields(**{field: column})
            message = f'The borings are taken from "{column.header}", which holds their names.'
            remedy = f"To use another column, set {table.key('columns')}.location."
            table.account.notify("warning", "column_guessed", f"{message} {remedy}")
            return table
    return table


def fill_down(table: InputTable) -> InputTable:
    """Fill in borings and depths where a report gives them only on the first of their rows."""
    unnamed = ~table["location"].filled & ~table["sample"].filled & table.account.live
    if table.is_wide or unnamed.sum() < max(table.account.live.sum() * _STYLE, 2):
        return table
    message = (
        "This row names no boring, so it is assigned to the boring in the row above. Check "
        "that this is right."
    )
    table.report("warning", "name_filled_down", unnamed, message)
    no_depth = unnamed & ~np.any([table[name].filled for name in _DEPTHS], axis=0)
    for name in ("location", "sample", "date", "matrix", "sample_type", *_DEPTHS):
        if table.has(name):
            own = table.account.live & ~(no_depth if name in _DEPTHS else unnamed)
            filled = table[name].otherwise(table[name].take(nearest_above(own)))
            table = table.with_fields(**{name: filled})
    return table


def boring_names(table: InputTable, borings: Names) -> tuple[TextColumn, TextColumn, TextColumn]:
    """Each row's name as given, its boring, and any depth that its sample's name ends in."""
    given = table["location"].otherwise(table["sample"])
    location = _aliased(table["location"], table.settings.aliases)
    found = location.recode(lambda text: _in_location(text, borings))
    needs_depths = not np.any([table[name].filled for name in _DEPTHS], axis=0).all()
    depths = (location if needs_depths else table[""]).recode(lambda t: _depth_in(t, borings))
    for name in ("sample", "parent"):
        if table.has(name) and (needs_depths or not found.filled.all()):
            names = _aliased(table[name], table.settings.aliases)
            is_open = ~table["location"].filled | (name == "parent")
            guessed = names.recode(lambda text: borings.split(text)[0])
            found = found.otherwise(guessed.only(is_open))
            depths = depths.otherwise(names.recode(lambda text: _depth_in(text, borings)))
    return given, found, depths


def _aliased(names: TextColumn, aliases: Mapping[str, str]) -> TextColumn:
    meant = {key.casefold(): value for key, value in aliases.items()}
    return names.recode(lambda text: meant.get(text.casefold(), text)) if meant else names


def _in_location(text: str, borings: Names) -> str:
    """The boring in a location cell, which may end in a depth or "DUP". "SB-1-2" is not SB-1."""
    name, rest = borings.split(text)
    return name if not rest or _depth_in(text, borings) else ""


def _depth_in(sample: str, borings: Names) -> str:
    """The depth at the end of a sample name. A bare whole number is not read as a depth."""
    rest = re.sub(r"(?<=[\d'])_(?=\d)", "-", borings.split(sample)[1])
    if not rest or re.fullmatch(r"\d+", rest):
        return ""
    try:
        found = interval(rest)
    except CellError:
        return ""
    return rest if found.top <= found.bottom else ""


def with_duplicates(
    table: InputTable, given: TextColumn, found: TextColumn, borings: Names
) -> TextColumn:
    """Treat "SB-1D" as a duplicate at SB-1, unless an "SB-1A" shows that letters mark locations."""
    if found.filled.all():
        return found
    matches = [_LETTERED.fullmatch(text) for text in {*given.texts, *borings}]
    lettered = {one[0]: (borings.find(one[1]), one[2].upper()) for one in matches if one}
    series = {boring for boring, letter in lettered.values() if letter != "D"}
    parents = {text: boring for text, (boring, _) in lettered.items() if boring not in series}
    parent = given.recode(lambda text: parents.get(text, "")).only(~found.filled)

    def message(row: int) -> str:
        return (
            f'"{given[row]}" is treated as a field duplicate at {parent[row]}. If it is a '
            "separate boring, add it to the borings."
        )

    table.report("warning", "taken_as_duplicate", parent.filled, message, given)
    return found.otherwise(parent)
