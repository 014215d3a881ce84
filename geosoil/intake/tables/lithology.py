"""Boring logs."""

import numpy as np
import pandas as pd

from geosoil.intake.cells.soils import soil_type, with_layers, with_remark
from geosoil.intake.column import TextColumn, combinations
from geosoil.intake.input_table import InputTable
from geosoil.intake.recognition.fields import match
from geosoil.intake.recognition.inference import says
from geosoil.intake.recognition.names import Names
from geosoil.intake.tables import common, faults

_REMARKS = r"comment|remark|\bnotes?\b|observ|descr"


def read_lithology(table: InputTable, borings: Names, wells: Names) -> pd.DataFrame:
    needed = ("location",), ("top", "bottom", "interval"), ("soil_type", "description")
    if not faults.has_columns(table, *needed):
        return pd.DataFrame()
    common.check_widths(table)
    message = "This layer names no boring, so it is assigned to the boring in the row above."
    table.report(
        "info", "name_filled_down", ~table["location"].filled & (not table.is_part), message
    )
    given = table["location"] if table.is_part else table["location"].filled_down()
    found = given.recode(borings.find)
    # The results report a sample's unknown boring, and set aside what is not a sample.
    elsewhere = ~found.filled & (given.map(wells.find) | table.is_part)
    table.account.set_aside(elsewhere, "not at a boring")
    common.known_names(table, given, found, borings, "boring")
    if not table.is_part:
        faults.set_aside_faulty(table, "not at a boring", ~found.filled)
    top, bottom = common.intervals(table)
    if table.is_part:
        table.account.set_aside(np.isnan(top) | table.account.faulty, "no depth")
        # The results have said whatever is wrong with these same depths.
        table.account.notices.clear()
    message = "This layer has no depth. Give its top and bottom."
    table.report("error", "bad_depth", np.isnan(top) & ~table.account.faulty, message)
    outcome = "Until then, the soil between the layers on either side counts as unknown."
    unread = table.restate("warning", outcome, not table.is_part)
    stated, described = table["soil_type"].recode(soil_type), table["description"].recode(soil_type)
    # A symbol that says nothing of texture, such as "FILL", leaves it to the description.
    soils = stated.recode(lambda name: name.removeprefix("unknown")).otherwise(described)
    soils = most_permeable(table, soils).only(~unread)
    top, bottom = (np.where(unread, np.nan, depths) for depths in (top, bottom))
    layers = pd.DataFrame(
        {
            "location": found.cells,
            "top_m": top,
            "bottom_m": bottom,
            "soil_type": soils.recode(lambda name: name or "unknown").cells,
            "description": table["description"].otherwise(table["soil_type"]).cells,
        }
    )[table.account.usable]
    return layers if table.is_part else _to_next_layer(table, layers)


def most_permeable(table: InputTable, soils: TextColumn) -> TextColumn:
    """Each row's soil class, or a more permeable one that another of its columns gives.

    A description or a remark may name another soil. In a log, any column may mention seams.
    """
    if not soils.filled.any():
        return soils
    read = {column.header for column in table.fields.values()}
    is_log = table.role == "lithology" and not table.is_part
    others = [column for column in table.columns if not column.header or column.header not in read]
    for column in [table["description"], *others]:
        is_about_soil = column not in others or says(column, _REMARKS)
        is_about_soil |= bool(match([column.header], ("soil_type", "description")))
        if (is_about_soil or is_log) and column.matches(r"\pL").any():
            lowest = with_remark if is_about_soil else with_layers
            group, first = combinations(soils, column)
            found = [soils[row] and lowest(soils[row], column[row]) for row in first]
            soils = TextColumn.of("", found).take(group)
    return soils


def _to_next_layer(table: InputTable, layers: pd.DataFrame) -> pd.DataFrame:
    """Extend each layer to meet the next, where the log gives only tops or only bottoms."""
    is_span = layers["top_m"] < layers["bottom_m"]
    only_bottoms = table.has("bottom") and not table.has("top") and not is_span.any()
    layers = _with_unread_depths(layers, only_bottoms)
    layers = layers.sort_values(["top_m", "bottom_m"], kind="stable")
    top, bottom = layers["top_m"], layers["bottom_m"]
    depths = top.groupby(layers["location"])
    if only_bottoms:
        return layers.assign(top_m=depths.shift(1).fillna(0.0)).sort_index()
    return layers.assign(
        bottom_m=bottom.where(top < bottom, depths.shift(-1).fillna(top))
    ).sort_index()


def _with_unread_depths(layers: pd.DataFrame, only_bottoms: bool) -> pd.DataFrame:
    """Give an unreadable layer all the depth that it may have covered.

    Leaving it out could hide a sand layer between two clays.
    """
    bottoms = layers["bottom_m"].groupby(layers["location"])
    depth = bottoms.ffill().fillna(0.0)
    if only_bottoms:
        # It goes just short of the next bottom, so that it sorts before that layer.
        depth = (bottoms.bfill() - 1e-6).fillna(depth + 1e-6)
    return layers.fillna({"top_m": depth, "bottom_m": depth})
