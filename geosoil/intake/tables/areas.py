"""The layers of shapes: the boundary, sources, receptors, land uses, excavations and the rest."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
import shapely

from geosoil import frameworks
from geosoil.arrays import Bools
from geosoil.intake.geometry.shapes import repaired
from geosoil.intake.input_table import InputTable
from geosoil.intake.recognition.analytes import identify, near_miss
from geosoil.intake.recognition.unread import NOT_READ
from geosoil.notices import did_you_mean, short_list
from geosoil.site.model import WATER_USES

_WORDS_FOR_USE = {
    "drinking": r"drink|potable|domestic|municipal|household|(public|private) (water|supply)|^dw$",
    "aquatic": r"aquatic|fish|fresh ?water|marine|estuar|surface water|ecolog|habitat|^aw[fm]?$"
    r"|\b(creek|stream|river|lake|wetland)s?\b",
    "irrigation": r"irrigat|\bcrops?\b|^iw$",
    "livestock": r"\b(live ?)?stock|cattle|^lw$",
}


def _drawn(table: InputTable) -> tuple[Any, Any]:
    """The rows that have a shape, and their shapes, repaired if projection made them invalid."""
    if table.shapes is None:
        return np.zeros(0, np.intp), np.zeros(0, object)
    table.account.set_aside(shapely.is_missing(table.shapes) & ~table.account.faulty, "no shape")
    rows = np.flatnonzero(table.account.usable & (shapely.get_num_coordinates(table.shapes) > 0))
    shapes = table.shapes[rows]
    broken = ~shapely.is_valid(shapes)
    shapes[broken] = repaired(shapes[broken])
    return rows, shapes


def _lacks_position(table: InputTable) -> Bools:
    """The rows that describe something, but have no shape."""
    if table.shapes is None:
        return np.zeros(len(table), bool)
    is_described = np.any([column.filled for column in table.columns], axis=0)
    is_listed = table.account.usable | table.account.set_aside_as("no shape")
    is_missing = shapely.is_missing(table.shapes) | (
        shapely.is_empty(table.shapes) & (table.role == "receptors")
    )
    return np.asarray(is_missing & is_described & is_listed, bool)


def leave_out_faulty(table: InputTable) -> Bools:
    """Turn a layer's errors into warnings, set the rows concerned aside, and return them."""
    outcome = "Until then, it is left out."
    faulty = table.restate("warning", outcome) | table.account.refused
    table.account.set_aside(faulty, "could not be read")
    table.account.notices[:] = [
        replace(one, severity="warning", message=f"{one.message} {outcome}")
        if one.severity == "error"
        else one
        for one in table.account.notices
    ]
    return faulty


def read_boundary(tables: Sequence[InputTable]) -> Any:
    shapes = [shape for table in tables for shape in _drawn(table)[1]]
    for table in tables:
        if len(table) and not table.account.live.any():
            table.account.notify(
                "error", "empty_layer", "This boundary has no shape. Export it again."
            )
    return (shapes[0] if len(shapes) == 1 else shapely.union_all(shapes)) if shapes else None


def read_shapes(table: InputTable) -> pd.DataFrame:
    rows, shapes = _drawn(table)
    return pd.DataFrame({"name": table["name"].cells[rows], "geometry": shapes}, index=rows)


def read_drawn_only(table: InputTable) -> pd.DataFrame:
    """Buildings or section lines. They change no status, so their faults do not stop a run."""
    leave_out_faulty(table)
    return read_shapes(table)


def _water_uses(text: str) -> list[str]:
    """The water uses that a cell names, leaving out any that it negates, as in "non-potable"."""
    parts = re.split(r" ?[,;/&+] ?| and ", text.casefold().replace("_", " "))
    stated = [part for part in parts if not re.search(r"\b(non|not?\b)", part)]
    return [use for use in WATER_USES if any(re.search(_WORDS_FOR_USE[use], p) for p in stated)]


def read_receptors(table: InputTable) -> pd.DataFrame:
    """Read the receptors, with one row for each water use. A receptor's shape may be missing."""
    column = table["use"]
    if column.header and table.headers.count(column.header) > 1:
        text = f'Two columns are headed "{column.header}", so neither is read. Rename one of them.'
        table.account.notify("warning", "unknown_water_use", text)
        column = table[""]
    uses = {text: _water_uses(text) for text in column.texts}

    def message(row: int) -> str:
        return (
            f'"{column[row]}" is not a known water use, so this receptor is treated as having no '
            f"stated use. Write one of these: {', '.join(WATER_USES)}."
        )

    is_unknown = column.filled & column.map(lambda text: not uses[text])
    table.report("warning", "unknown_water_use", is_unknown, message, column)
    is_unplaced = _lacks_position(table)
    unplaced = (
        "This receptor has no position, and may be nearer than the others. No credit is taken for "
        "the distance to receptors that may share its water use. Give it a position, or remove "
        "the row."
    )
    table.report("warning", "no_coordinates", is_unplaced, unplaced)
    if is_unplaced.any() and frameworks.uses_receptors(table.settings.framework):
        text = "A receptor with no position could lower the cleanup levels. Give it a position."
        table.account.notify("warning", NOT_READ, text, row=int(table.rows[is_unplaced][0]))
    # A row that holds only a name was set aside as a note, which it may be.
    is_name = ~table.account.live & table["name"].matches(r"^\pL\S*( \S+){0,2}$")
    for row in map(int, np.flatnonzero(is_name)):
        if (name := table["name"][row]) != table["name"].header:
            text = f'"{name}" is treated as a note. If it is a receptor, give it a position.'
            table.account.notify("warning", NOT_READ, text, row=int(table.rows[row]))
    receptors = read_shapes(table)
    receptors = receptors.reindex(receptors.index.union(np.flatnonzero(is_unplaced)))
    listed = [uses[column[row]] or [""] for row in receptors.index]
    return receptors.assign(use=listed).explode("use")


def placed_receptors(receptors: pd.DataFrame) -> pd.DataFrame:
    """The receptors that have a position.

    Only a receptor with a water use moves the point of compliance outward. So a use is cleared if a
    receptor with no position, which could be nearer, may have that use too.
    """
    is_placed = receptors["geometry"].notna()
    lost = set(receptors.loc[~is_placed, "use"])
    in_doubt = receptors["use"].isin(WATER_USES if "" in lost else list(lost))
    kept = receptors.assign(use=receptors["use"].mask(in_doubt, ""))
    return kept[is_placed].reset_index(drop=True)


def read_land_uses(table: InputTable) -> pd.DataFrame:
    """Polygons with the layer's own word for the land use of each."""
    uses = table["land_use"].recode(str.lower)
    message = (
        "This area names no land use, so it is set aside. Give it one, or set "
        f"{table.key('columns')}.land_use to the header of the column that has it."
    )
    table.report("warning", "no_land_use", ~uses.filled, message)
    table.account.set_aside(~uses.filled, "no land use")
    is_lost = (_lacks_position(table) | leave_out_faulty(table)) & uses.filled
    if is_lost.any():
        message = (
            f"An area of {short_list(uses.take(is_lost).texts)} land use has no usable shape, so "
            "that use is not applied to the borings in it, and their levels may be too high. Draw "
            "the area, or remove its row."
        )
        is_own = uses.map(lambda use: use == table.settings.land_use)[is_lost].all()
        code = "no_coordinates" if is_own else NOT_READ
        table.account.notify("warning", code, message, row=int(table.rows[is_lost][0]))
    areas = read_shapes(table)
    return areas.assign(land_use=uses.cells[areas.index])


def read_sources(table: InputTable, analytes: Sequence[str]) -> pd.DataFrame:
    """Read the source polygons, with one row for each analyte that a polygon lists."""
    known = {name.casefold(): name for name in analytes}

    def meant(text: str) -> list[str]:
        if text.casefold() in ("", "all", "any", "*"):
            return [""]
        whole = identify(text, "", table.settings.aliases)
        pieces = re.split(r"\s*[;&/]\s*|,\s+|(?<=\D),| and ", text)
        if whole.kind == "known" or text.casefold() in known or len(pieces) == 1:
            return [known.get(whole.name.casefold(), whole.name)]
        return [name for piece in pieces if piece for name in meant(piece) if name]

    column = table["analyte"]
    lists = {text: meant(text) for text in column.texts}

    def unmatched(text: str) -> list[str]:
        return [name for name in lists[text] if name and name not in analytes]

    def message(row: int) -> str:
        name = unmatched(column[row])[0]
        hint = did_you_mean(near_miss(name) or name, analytes)
        return f'This source is drawn for "{name}", which has no results.{hint} Check the name.'

    if analytes:
        table.report(
            "warning", "unknown_analyte", column.map(lambda t: bool(unmatched(t))), message, column
        )
    sources = read_shapes(table)
    return sources.assign(analyte=[lists[column[row]] for row in sources.index]).explode("analyte")
