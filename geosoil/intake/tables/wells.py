"""The wells and their readings, which may come in one layer or in several tables."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from geosoil.arrays import Floats
from geosoil.intake.column import TextColumn
from geosoil.intake.input_table import InputTable
from geosoil.intake.recognition.headers import read_header
from geosoil.intake.recognition.names import Names
from geosoil.intake.tables import common, faults
from geosoil.intake.tables.borings import check_positions, position_columns

_FIXED = ["x", "y", "z", "ground_m"]


def with_well_fields(table: InputTable) -> InputTable:
    """The table with its water level identified. Points with no names are numbered."""
    if not table.has("well") and table.shapes is not None:
        table = table.with_fields(well=_numbered(table))
    return common.with_water_level_field(table)


def _numbered(table: InputTable) -> TextColumn:
    return TextColumn.of("", [f"Well {row}" for row in table.rows])


def read_wells(
    tables: Sequence[InputTable], borings: pd.DataFrame, can_check: bool
) -> pd.DataFrame:
    """Read the wells, with one row for each reading. A well with no position may match a boring.

    In the result, ``table`` is the layer with the well's position, and the reading came from row
    ``at`` of ``source``.
    """
    ordered = sorted((s for s in tables if len(s)), key=lambda table: table.shapes is None)
    spellings: list[str] = []
    parts = []
    for number, table in enumerate(ordered):
        names = _names(table, Names(spellings), Names(borings["location"]), can_check)
        parts.append(_rows(table, names).assign(table=number, source=table.name))
        spellings += names.texts if table.shapes is not None else []
    if not parts:
        return pd.DataFrame(
            columns=["well", *_FIXED, "casing_m", "head_m", "table", "source", "at"]
        )
    rows = pd.concat(parts, ignore_index=True)
    rows.loc[check_positions(rows, "well", ordered, "well"), ["x", "y"]] = np.nan
    for table in ordered:
        table.restate("warning", "Until then, neither position is used.", codes=("repeated_well",))
    wells = rows.groupby("well", sort=False)
    rows[_FIXED] = wells[_FIXED].transform("first")
    rows["casing_m"] = rows["casing_m"].fillna(wells["casing_m"].transform("first"))
    rows["placed_by"] = wells["table"].transform("first")
    at_boring = borings.set_index("location").reindex(rows["well"]).set_axis(rows.index)
    rows[["x", "y", "ground_m"]] = rows[["x", "y", "ground_m"]].fillna(
        at_boring[["x", "y", "ground_m"]].astype(float)
    )
    rows = _one_datum(rows, ordered)
    for number, lost in rows[rows["x"].isna()].groupby("table") if can_check else ():
        table = ordered[number]
        unplaced = np.isin(np.arange(len(table)), lost["at"])
        message = "This well has no coordinates, so it is set aside. Give it a position."
        table.report("warning", "no_coordinates", unplaced, message)
        table.account.set_aside(unplaced, "no coordinates")
    rows = rows[rows["x"].notna()]
    is_reading = rows["dtw_m"].notna() | rows["head_m"].notna()
    if len(rows) and not is_reading.any():
        remedy = (
            f"If a column has them, set {ordered[-1].key('columns')}.dtw or .head to its header."
        )
        ordered[-1].account.notify(
            "warning", "no_water_levels", f"No well has a water level. {remedy}"
        )
    is_read = is_reading.groupby(rows["well"]).transform("any")
    rows = rows[is_reading | (~is_read & ~rows["well"].duplicated())]
    return rows.assign(table=[ordered[number] for number in rows["placed_by"]])


def _names(table: InputTable, wells: Names, borings: Names, can_check: bool) -> TextColumn:
    given = table["well"]
    if table.shapes is None and table.has("well") and table.has("date"):
        message = (
            "This reading names no well, so it is assigned to the well in the row above. Check "
            "that this is right."
        )
        is_dated = table["date"].filled
        table.report("warning", "name_filled_down", ~given.filled & is_dated, message)
        given = given.otherwise(given.filled_down().only(is_dated))
    if not table.account.refused.all() and not faults.has_columns(table, ("well",)):
        return given
    if table.shapes is not None:
        return given.recode(lambda text: wells.find(text) or text).otherwise(_numbered(table))
    found = given.recode(lambda text: wells.find(text) or borings.find(text))
    if can_check and not table.account.refused.all():
        if wells or found.filled.any():
            common.known_names(table, given, found, wells or borings, "well")
        else:
            return given
    return found


def _rows(table: InputTable, names: TextColumn) -> pd.DataFrame:
    common.check_widths(table)
    common.check_water_level(table)
    water, dry = common.water_depth(table)
    dry_head = table["head"].matches(r"^dry\b")
    if dry_head.any():
        table = table.with_fields(head=table["head"].only(~dry_head))
    rows = pd.DataFrame(
        {
            "well": names.cells,
            "at": np.arange(len(table)),
            **position_columns(table),
            "ground_m": common.elevation(table, "ground"),
            "casing_m": common.elevation(table, "casing"),
            "dtw_m": np.where(dry, np.nan, water),
            "head_m": common.elevation(table, "head"),
            "date": common.dates(table, "error"),
            "datum": "ground" if table["dtw"].unit else read_header(table["dtw"].header).datum,
        }
    )
    if table.shapes is not None:
        # The well's position is still needed for its other readings.
        outcome = "Until then, this reading is not used."
        unread = table.restate("warning", outcome, codes=("bad_depth", "bad_date"))
        rows.loc[unread, ["dtw_m", "head_m"]] = np.nan
    faults.set_aside_faulty(table, "could not be read")
    _check_signs(table, names, rows["dtw_m"].to_numpy())
    if table.shapes is None:
        table.account.set_aside(dry | dry_head, "dry")
        known = rows[["ground_m", "casing_m", "dtw_m", "head_m"]].notna().any(axis=1).to_numpy()
        table.account.set_aside(~known & ~table.account.faulty, "no reading")
    return rows[table.account.live & names.filled]


def _check_signs(table: InputTable, names: TextColumn, water: Floats) -> None:
    """Check negative depths to water. A few may be artesian, but all of them suggests an error."""
    above = (water < 0) & table.account.live
    if len(np.unique(names.codes[above])) > 2 and not (water > 0).any():
        message = "The depths to water are all negative. Give them as positive depths."
        table.report("error", "bad_depth", above, message)
    elif not (water > 0).any():
        message = (
            "This depth to water is negative, so the water is assumed to be artesian. If it is "
            "below the ground, give it as a positive depth."
        )
        table.report("warning", "water_above_ground", above, message)


def _one_datum(rows: pd.DataFrame, tables: Sequence[InputTable]) -> pd.DataFrame:
    """Drop the casing elevation from readings that were measured from the ground."""
    from_ground = (rows["datum"] == "ground") & rows["dtw_m"].notna()
    no_casing = (rows["datum"] == "casing") & rows["dtw_m"].notna() & rows["casing_m"].isna()
    for number in rows.loc[no_casing, "table"].unique():
        tables[number].account.notify(
            "warning",
            "no_casing",
            "Depths to water are measured from the top of casing, but no casing elevation is "
            "given. They are treated as depths below ground. Add the casing elevations.",
        )
    return rows.assign(casing_m=rows["casing_m"].mask(from_ground))
