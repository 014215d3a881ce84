"""Tables of water levels with a column for each round of gauging, or for each well."""

import re
from typing import NamedTuple

import numpy as np

from geosoil.intake.cells.dates import MONTH, is_date
from geosoil.intake.column import TextColumn
from geosoil.intake.input_table import InputTable
from geosoil.intake.layouts.vocabulary import units_in
from geosoil.intake.recognition.analytes import kind_of
from geosoil.intake.recognition.fields import match
from geosoil.intake.recognition.headers import words
from geosoil.notices import WATER_NOT_READ

_DATED = re.compile(rf"(\D{{2,60}}?)[ _]*((?:\d|{MONTH})[\w/. -]*)(\(.*\))?", re.IGNORECASE)
WELL = re.compile(r"(t?mw|pz|[omrt]?w|well)[ _-]?\d+\w{0,2}", re.IGNORECASE)
_IN_TITLE = {
    "Depth to water": r"depths? to (ground ?)?water|\bdtw\b",
    "Groundwater elevation": r"(water|\bgw|potentiometric)( level| table| surface)? elev|\bheads\b",
}


class GaugingRound(NamedTuple):
    """A column of ``level``, "dtw" or "head", for the one date or well that ``label`` names.

    ``level`` is blank where neither the header nor a title says which it is.
    """

    column: TextColumn
    level: str
    header: str
    key: str
    label: str


def rounds_of(table: InputTable) -> list[GaugingRound]:
    keys = match(table.headers, ("well", "date"))
    found = []
    for column in table.columns:
        text = column.header
        if "well" in keys and is_date(text):
            header, key, label = _titled(table), "date", text
        elif keys.keys() == {"date"} and WELL.fullmatch(text):
            header, key, label = _titled(table), "well", text
        elif (dated := _DATED.fullmatch(text)) and _level(f"{dated[1]} {dated[3] or ''}"):
            header, key = f"{dated[1]} {dated[3] or ''}".strip(), "date"
            label = dated[2].replace("_", " ").strip()
        else:
            continue
        found.append(GaugingRound(column, _level(header), header, key, label))
    return found


def _level(header: str) -> str:
    return next(iter(match([header.strip()], ("dtw", "head"))), "")


def _titled(table: InputTable) -> str:
    """A water-level header, with any unit in parentheses, taken from the table's title or name."""
    for texts in (table.notes, [words(table.name)]):
        said = {
            header: "".join(re.findall(r"\([^()]*\)", text[found.end() :])[:1])
            for header, pattern in _IN_TITLE.items()
            for text in reversed(texts)
            if (found := re.search(pattern, text, re.IGNORECASE))
        }
        if said:
            return " ".join(said.popitem()).strip() if len(said) == 1 else ""
    return ""


def _may_hold_results(table: InputTable) -> bool:
    """Whether a title, a header or a cell gives a concentration's unit, a chemical or a limit."""
    cells = [text for column in table.columns for text in column.texts[:50]]
    titles = " ".join([words(table.name), *table.notes])
    names = [*cells, *re.findall(r"\w{4,}", titles)]
    return (
        bool(units_in([titles, *table.headers, *cells]))
        or any(text.startswith("<") for text in cells)
        or any(kind_of(text[:100], {}) == "known" for text in names if text[3:4].isalpha())
    )


def melt_rounds(table: InputTable) -> InputTable:
    """Reshape to one row for each well and gauging round. Only their dates distinguish rounds."""
    rounds = [] if table.has("dtw", "head", "water_level") else rounds_of(table)
    unclear = [one for one in rounds_of(table) if not one.level]
    if unclear and _may_hold_results(table):
        message = (
            f'The columns such as "{unclear[0].label}" seem to hold groundwater results, but are '
            'not read. Name the analyte in a column or in a title, as in "Benzene (ug/L)", or give '
            "each result a row, with its well, date, analyte and unit."
        )
        table.account.notify("warning", WATER_NOT_READ, message)
        return table
    if unclear and rounds:
        message = (
            f'The numbers under "{unclear[0].label}" could be depths or elevations, so they are '
            'not read. Put "Depth to water (ft)" or "Groundwater elevation (ft)" in a row above.'
        )
        table.account.notify("warning", "unclear_column", message)
        return table
    cells = {(one.level, one.label): one.column for one in rounds}
    labels = list(dict.fromkeys(one.label for one in rounds))
    if not rounds or len(cells) < len(rounds):
        return table
    key = rounds[0].key
    if key == "date" and not all(map(is_date, labels)):
        return table.with_fields(**{one.level: one.column for one in rounds if len(labels) == 1})
    live = np.flatnonzero(table.account.live)
    rows = np.tile(live, len(labels))
    fields = {name: column.take(rows) for name, column in table.fields.items()}
    for level, header in {one.level: one.header for one in reversed(rounds)}.items():
        parts = [cells.get((level, label), table[""]).take(live) for label in labels]
        fields[level] = TextColumn.stack(header, parts)
    fields[key] = TextColumn.of("", labels).take(np.repeat(np.arange(len(labels)), len(live)))
    return table.reshaped(rows, fields, f"a column for each {key}; each reading counts as a row")
