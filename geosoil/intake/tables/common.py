"""Reading the kinds of column that several tables have: lengths, depths, dates and names."""

import re
from collections.abc import Sequence
from functools import cache
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from geosoil.arrays import Bools, Floats
from geosoil.intake.cells import depths
from geosoil.intake.cells.dates import day_comes_first, parse_date
from geosoil.intake.cells.numbers import CellError
from geosoil.intake.cells.units import METERS_PER_UNIT, length_unit
from geosoil.intake.column import TextColumn
from geosoil.intake.input_table import InputTable
from geosoil.intake.layouts.vocabulary import CRITERIA
from geosoil.intake.recognition.fields import DEPTHS
from geosoil.intake.recognition.headers import read_header
from geosoil.intake.recognition.names import Names
from geosoil.notices import Severity
from geosoil.site import Frame
from geosoil.site import table as site_table

# No soil boring is this deep, and Excel's serial numbers for recent dates are far beyond it.
_DEEPEST_M = 1_000.0
_FIRST_SERIAL = 20_000
_EACH_ROW = "as each row states"
_NOTED_UNIT = re.compile(
    r"(?i)\bdepths?(?: intervals?)?(?: (?:are|is|given|shown|reported|measured|expressed))*"
    r"(?: in |:? ?\(|: )(m|met(?:er|re)s|ft|feet|inches|cm|centimet(?:er|re)s)\b"
)
_PARTNERS = {"top": "bottom", "bottom": "top"}
_ELEVATIONS = ("ground", "casing", "head")


def _header_unit(column: TextColumn) -> str:
    return column.unit or read_header(column.header).length_unit


def in_meters(table: InputTable, name: str, values: Floats, has_unit: Floats) -> Floats:
    """Convert lengths by the unit in the cell, the unit column, the header or the settings."""
    unit = _header_unit(table[name]) or _header_unit(table[_PARTNERS.get(name, name)])
    factor = np.full(len(table), METERS_PER_UNIT[unit] if unit else np.nan)
    if table.has("depth_unit"):
        units = table["depth_unit"]
        stated = units.map(lambda text: METERS_PER_UNIT.get(length_unit(text) or "", np.nan), float)
        unknown = units.filled & np.isnan(stated) & ~np.isnan(values)
        message = '"{}" is not a unit of depth. Write ft, m, in or cm.'
        table.report("error", "unknown_unit", unknown, lambda r: message.format(units[r]), units)
        factor = np.where(np.isnan(stated), factor, stated)
    factor[has_unit == 1] = 1.0
    if (np.isnan(factor) & ~np.isnan(values) & table.account.live).any():
        unit = _default_unit(table, name)
        factor[np.isnan(factor)] = METERS_PER_UNIT[unit]
    table.account.units[name] = unit or _EACH_ROW
    return np.asarray(values * factor, float)


def _default_unit(table: InputTable, name: str) -> str:
    own = table.options.depth_unit
    if own and not (name in _ELEVATIONS and own in ("in", "cm")):
        return own
    noted = {length_unit(text) for note in table.notes for text in _NOTED_UNIT.findall(note)}
    if name in DEPTHS and len(noted) == 1 and (unit := noted.pop()):
        message = (
            f'Depths with no unit of their own are read in "{unit}", as stated in the title or '
            f"notes. To change that, set {table.key('depth_unit')}."
        )
        table.account.notify("info", "unit_from_notes", message)
        return unit
    if "depth_unit" not in table.settings.model_fields_set:
        table.account.notify(
            "warning",
            "default_depth_unit",
            "Some depths or elevations in this table have no unit, so feet are assumed. Put "
            'the unit in the header, or set depth_unit to "ft" or "m".',
        )
    return table.settings.depth_unit


def elevation(table: InputTable, name: str) -> Floats:
    """Elevations in meters. A column of zeros is missing data, since a GIS writes 0 for blanks."""
    values, has_unit = table.parse(table[name], depths.level, lambda n: (n, 0), "bad_number")
    if not np.nan_to_num(values).any():
        return np.full(len(table), np.nan)
    others = np.abs(values[(values != 0) & ~np.isnan(values)])
    if others.min() > 30:
        message = f'An elevation of 0 under "{table[name].header}" is treated as missing.'
        table.report("warning", "zero_elevation", values == 0, message)
        values = np.where(values == 0, np.nan, values)
    return in_meters(table, name, values, has_unit)


def depth(table: InputTable, name: str) -> Floats:
    return span(table, name, table[name])[1]


def water_depth(table: InputTable) -> tuple[Floats, Bools]:
    """Depth to water, or for a dry hole the depth to which it was dry; and which were dry."""
    parts = table.parse(table["dtw"], depths.water_level, lambda n: (n, 0, 0), "bad_depth")
    values = in_meters(table, "dtw", parts[0], parts[1]) if table.has("dtw") else parts[0]
    message = "This depth to water is over 1,000 m. Correct it, or leave it blank."
    table.report("error", "bad_depth", values > _DEEPEST_M, message)
    return values, parts[2] == 1


def with_water_level_field(table: InputTable) -> InputTable:
    """Read a "water level" column as a depth or an elevation, according to its stated datum."""
    column = table["water_level"]
    datum = read_header(column.header).datum
    if not datum or table.has("dtw", "head") or not column.filled.any():
        return table
    name = "head" if datum == "sea" else "dtw"
    return table.without_fields("water_level").with_fields(**{name: column})


def check_water_level(table: InputTable) -> None:
    """Refuse a table whose only water levels could be either depths or elevations."""
    column = table["water_level"]
    if table.has("dtw", "head") or not column.filled.any():
        return
    choices = ".dtw or .head" if table.role == "wells" else ".dtw"
    table.account.refuse(
        "unclear_column",
        f'"{column.header}" could be a depth to water or a water elevation. Rename it, or set '
        f"{table.key('columns')}{choices} to that header.",
    )


def span(table: InputTable, name: str, column: TextColumn) -> tuple[Floats, Floats]:
    """The top and bottom, in meters, of each cell of one column."""
    top, bottom, has_unit = table.parse(column, depths.interval, lambda n: (n, n, 0), "bad_depth")
    if np.isnan(top).all():
        return top, bottom
    is_serial = (top > _FIRST_SERIAL) & (has_unit == 0)
    factor = in_meters(table, name, top * 0 + 1, has_unit)
    top, bottom = top * factor, bottom * factor
    if table.account.units[name] == _EACH_ROW:
        in_m = column.matches(r"\d ?m(\b|bg|et)") | table["depth_unit"].matches(r"^m(\b|bg|et)")
        table.account.units[name] = "m" if in_m[~np.isnan(top)].all() else _EACH_ROW

    def message(row: int) -> str:
        too_deep = "is over 1,000 m deep. Correct it, or set the depth unit."
        return f'"{column[row]}" {depths.AS_DATE if is_serial[row] else too_deep}'

    table.report("error", "bad_depth", bottom > _DEEPEST_M, message, column)
    return top, bottom


def intervals(table: InputTable, from_names: TextColumn | None = None) -> tuple[Floats, Floats]:
    """Top and bottom in meters. A single depth is both."""
    top, bottom = (np.full(len(table), np.nan) for _ in range(2))
    if table.has("top"):
        top, bottom = span(table, "top", table["top"])
    if table.has("bottom"):
        upper, lower = span(table, "bottom", table["bottom"])
        if not table.has("top") and table.has("interval"):
            top = span(table, "interval", table["interval"])[0]
        advice = "This has a bottom depth but no top. Give the top, even if it is 0."
        no_top = (
            np.isnan(top) & (upper == lower) & ~table.account.faulty & table["top"].filled.any()
        )
        table.report("error", "bad_depth", no_top, advice)
        top, bottom = np.where(np.isnan(top), upper, top), np.where(np.isnan(lower), bottom, lower)
        bottom = np.where(np.isnan(bottom), top, bottom)
    for column in (table.fields.get("interval"), from_names):
        missing = np.isnan(top) & table.account.usable
        if column is not None and (missing & column.filled).any():
            upper, lower = span(table, "interval", column.only(missing))
            top, bottom = np.where(missing, upper, top), np.where(missing, lower, bottom)

    def message(row: int) -> str:
        given = [table[name][row] for name in ("top", "bottom", "interval") if table.has(name)]
        return f"The bottom is above the top ({' to '.join(filter(None, given))}). Swap them."

    table.report("error", "bottom_above_top", bottom < top - 1e-9, message, _row_wise(table))
    return top, np.maximum(top, bottom)


def _row_wise(table: InputTable) -> TextColumn:
    """A grouping under which each row gets a notice of its own."""
    return TextColumn("", table.rows, table[""].distinct)


def stated_day_first(table: InputTable) -> bool | None:
    """The date order that the settings, the format or the dates give; None if it is ambiguous."""
    order = table.options.date_order
    return order == "dmy" if order else table.day_first or day_comes_first(table["date"].texts)


def dates(table: InputTable, severity: Severity) -> NDArray[np.datetime64]:
    """Each row's date. A date that cannot be read gets a notice of this ``severity``."""
    column = table["date"]
    day_first = stated_day_first(table)
    if day_first is None:
        day_first = table.delimiter == ";" or table.settings.depth_unit == "m"
        table.account.notify(
            "warning" if severity == "error" else "info",
            "date_order",
            "Dates such as 03/04/2024 are ambiguous, and are read with the "
            f"{'day' if day_first else 'month'} first. If that is wrong, set "
            f"{table.key('date_order')} to "
            '"mdy" or "dmy".',
        )
    found: list[Any] = []
    unread = np.zeros(len(column.texts), bool)
    for index, text in enumerate(column.texts):
        try:
            found.append(parse_date(text, day_first))
        except CellError:
            found.append(None)
            unread[index] = True
    message = '"{}" is not a date. Write it as 2024-03-15.'
    table.report(
        severity, "bad_date", column.spread(unread), lambda r: message.format(column[r]), column
    )
    return column.spread(np.array(found, "datetime64[D]").astype("datetime64[s]"))


def check_widths(table: InputTable, among: Bools | bool = True) -> None:
    """Report rows with too many fields, since an unquoted separator shifts the cells after it."""
    if table.overlong is not None:
        message = (
            "This row has more fields than the header, so its values may have shifted. Put quotes "
            "around any cell that holds the separator, or remove the extra field."
        )
        table.report("error", "ragged_row", table.overlong & among, message, _row_wise(table))


def known_names(
    table: InputTable, given: TextColumn, found: TextColumn, names: Names, noun: str
) -> None:
    """Report rows whose name was not found. A site with no names at all is reported later."""
    if not found.filled.all():
        is_criteria = ~found.filled & given.matches(CRITERIA.pattern)
        table.account.set_aside(is_criteria, "screening level or statistic")
    if names:
        unnamed = f"This row names no {noun}. Give it one, or remove the row."
        table.report(
            "error",
            f"unknown_{noun}",
            ~found.filled,
            lambda row: names.why_not(given[row], noun) if given[row] else unnamed,
            given,
        )


def joined(name: str, parts: Sequence[pd.DataFrame], frame: Frame | None = None) -> pd.DataFrame:
    """One of a site's tables, from the rows that several input tables gave."""
    parts = [part for part in parts if len(part)]
    return (
        site_table(name, pd.concat(parts, ignore_index=True), frame)
        if parts
        else _empty(name).copy()
    )


@cache
def _empty(name: str) -> pd.DataFrame:
    return site_table(name)
