"""Signs that a table's rows are from groundwater, whatever their unit or matrix says."""

import re

import numpy as np

from geosoil.arrays import Bools
from geosoil.intake.cells.units import concentration_unit
from geosoil.intake.column import TextColumn
from geosoil.intake.input_table import InputTable
from geosoil.intake.recognition.fields import DEPTHS
from geosoil.intake.recognition.headers import words
from geosoil.notices import WATER_NOT_READ, short_list

PARTS_PER = r"^\(?(pp[mbt]|parts per [mb]illion)\)?$"
_WATER_TITLE = re.compile(r"ground[ -]?water|\bgw\b|\bwater (sample|result|quality|analy)", re.I)
_ABOUT_SOIL = re.compile(r"soil|sediment|protect|leach|migrat|to ground|encounter", re.I)
_OTHER_WATER = r"^(ws|sw|ww|wt)$|(surface|storm|sea|waste|pore)[ _-]?water|effluent|influent"
_LEACHATE = r"^(wl|le)$|leachate"
_WELL_NAME = r"^(t?mw|pz|[eor]w|well)[ _-]?\d"
_PRODUCT_HEADER = re.compile(r"napl|\b(dtp|psh|sph|fp)\b|product thick|(to|free) product")
_PRODUCT = (
    r"\b([ld]?napl|psh|sph|sheen)\b|(free|floating)[ -](product|phase)"
    r"|^(ns\W+)?\(?(fp|product)\)?$|\d ?(ft|feet|in|m|cm|'|\") (of )?product"
    r"|product (present|observed|in well)"
)
_DENIED = (
    r"\b(no|without)( \pL+){0,3} ([ld]?napl|psh|sph|sheen|product|free)"
    r"|\b(absent|none|not (observed|present|detected|encountered))\b"
)


def lacks_depth(table: InputTable) -> Bools:
    found: Bools = ~np.any([table[name].matches(r"\d|surf") for name in DEPTHS], axis=0)
    return found


def has_water_title(table: InputTable) -> bool:
    return any(_WATER_TITLE.search(n) and not _ABOUT_SOIL.search(n) for n in table.notes)


def with_water_matrix(
    table: InputTable, units: TextColumn, at_well: Bools, unmarked: Bools
) -> InputTable:
    """Mark results in ppm or ppb as water, if they are at a well or under a groundwater title.

    ``unmarked`` selects the rows that are at a known place and have no depth.
    """
    unmarked = (
        unmarked & ~table["matrix"].filled & ~units.matches(r"kg|g ?/ ?g") & table.account.live
    )
    in_parts = unmarked & units.matches(PARTS_PER)
    if not in_parts.any():
        return table
    if not has_water_title(table):
        title = words(" ".join([re.split("[/:]", table.name)[-1], *table.notes[:1]]))
        is_headed = "well" in words(table["location"].header).split()
        is_headed &= "boring" not in words(table["location"].header)
        # A well among borings that have the same kind of result was sampled as a boring.
        is_survey = (in_parts & ~at_well).any() and not is_headed
        if "soil" in title or is_survey:
            message = (
                "This result is at a well and has no depth, but it is read as soil like the rest "
                "of its table. If it is groundwater, say so in a matrix column."
            )
            if "soil" not in title:
                table.report("warning", WATER_NOT_READ, in_parts & at_well, message)
            return table
        unmarked &= at_well | is_headed
    message = (
        "This result has no depth or matrix, and is at a well or under a groundwater title, so "
        "it is read as groundwater. If it is soil, give its depth or its matrix."
    )
    table.report("warning", "taken_as_groundwater", unmarked & in_parts, message)
    water = TextColumn.repeat("", "water", len(table)).only(unmarked)
    return table.with_fields(matrix=table["matrix"].otherwise(water))


def warn_of_other_water(table: InputTable, at_well: Bools, no_depth: Bools) -> None:
    """Warn of a well's sample whose matrix is surface water, wastewater or leachate.

    Leachate with a depth is a leach test of soil that was sampled when the well was drilled.
    """
    matrix = table["matrix"]

    def message(row: int) -> str:
        return (
            f'This sample is from a well, but its matrix is "{matrix[row]}", so it is not read as '
            "groundwater. If it is groundwater, correct the matrix."
        )

    rows = at_well & (matrix.matches(_OTHER_WATER) | (matrix.matches(_LEACHATE) & no_depth))
    table.report("warning", WATER_NOT_READ, rows, message, matrix)


def warn_of_water_as_soil(table: InputTable, units: TextColumn, at_well: Bools) -> None:
    """Warn of a well's result in a water unit whose matrix keeps it from being read as water."""
    in_water = units.map(lambda text: concentration_unit(text).kind == "water")
    message = (
        "This result is from a well and is in a water unit, but its matrix does not say water, so "
        "it was not evaluated. Correct the matrix or the unit."
    )
    table.report("warning", WATER_NOT_READ, at_well & in_water & table["matrix"].filled, message)


def shows_product(column: TextColumn) -> Bools:
    return column.matches(_PRODUCT) & ~column.matches(_DENIED)


def warn_of_free_product(table: InputTable) -> None:
    """Name the wells at which a column, a comment, a result or a matrix shows free product."""
    names = table["well"].otherwise(table["location"]).otherwise(table["sample"])
    at_well = names.matches(_WELL_NAME) | (table.role == "wells")
    at_well |= "well" in words(table["location"].header)
    if table.role != "wells":
        at_well &= lacks_depth(table)
    if not at_well.any():
        return
    found = np.zeros(len(table), bool)
    for column in table.columns:
        found |= shows_product(column)
        if _PRODUCT_HEADER.search(words(column.header)) or "napl" in column.header.lower():
            found |= column.matches(r"^[>~ ]*[0.,]*[1-9]|^(y|yes|true|present|trace)$")
    found &= at_well & table.account.live
    message = (
        f"This table shows free product or a sheen at {short_list(names.take(found).texts)}. "
        "GeoSoil does not evaluate free product, and the groundwater there may exceed its levels "
        "whatever the results show. Assess the product separately."
    )
    table.report("warning", WATER_NOT_READ, found, message)
