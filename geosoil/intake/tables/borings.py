"""Reads the borings from every layer and table that describes them."""

import re
from collections.abc import Sequence

import numpy as np
import pandas as pd
import shapely

from geosoil.arrays import Bools
from geosoil.intake.cells.numbers import optional_number
from geosoil.intake.cells.soils import soil_type
from geosoil.intake.input_table import InputTable
from geosoil.intake.recognition.binding import require
from geosoil.intake.recognition.names import Names, name_key
from geosoil.intake.tables import common, faults
from geosoil.intake.tables.lithology import most_permeable
from geosoil.soils import SOIL_TYPES
from geosoil.units import format_number

# Two positions for one name are the same place within this.
_SAME_PLACE_M = 3.0
_IS_BACKGROUND = r"^(y|yes|t|true|1|x|b(ac)?kg(roun)?d?|bg)$"
_RANGE = re.compile(r"([\d.,]+) ?(?:-|–|to) ?[\d.,]+")


def position_columns(table: InputTable) -> dict[str, object]:
    """The x, y and z of each row. A faulty position is left blank."""
    shapes = np.full(len(table), None) if table.shapes is None else table.shapes.copy()
    shapes[table.account.rows_with(*faults.POSITION_FAULTS)] = None
    heights = np.nan if table.heights is None else table.heights
    return {"x": shapely.get_x(shapes), "y": shapely.get_y(shapes), "z": heights}


def with_boring_fields(table: InputTable) -> InputTable:
    """Identify the table's water-level column, and drop a soil type column that has no words."""
    table = common.with_water_level_field(table)
    return table if table["soil_type"].matches(r"\pL").any() else table.without_fields("soil_type")


def read_borings(tables: Sequence[InputTable]) -> pd.DataFrame:
    """One row for each boring, with x, y and any Z value in place of a geometry."""
    ordered = sorted(tables, key=lambda table: (table.shapes is None, table.is_part))
    parts: list[pd.DataFrame] = []
    spellings: list[str] = []
    for number, table in enumerate(ordered):
        if len(table) and require(table, ("location",)):
            earlier = Names(spellings)
            if table.is_part and table.shapes is None:
                # A name that is mistyped in the results must not become a boring.
                table.account.set_aside(~table["location"].map(earlier.find), "not at a boring")
            rows = _rows(table)
            parts.append(rows.assign(table=number, location=_one_spelling(rows, earlier)))
            spellings += parts[-1]["location"].tolist()
    if not parts:
        return pd.DataFrame(columns=["location", "x", "y", "z", "table", "ground_m"])
    rows = pd.concat(parts, ignore_index=True)
    if rows["location"].is_unique:
        merged = rows
    else:
        rows.loc[check_positions(rows, "location", ordered, "boring"), ["x", "y"]] = np.nan
        how = dict.fromkeys(("x", "y", "z", "ground_m"), "first")
        how |= dict.fromkeys(("dtw_m", "ph", "soil"), "min")
        how |= dict.fromkeys(("depth_m", "dry", "background"), "max")
        merged = rows.groupby("location", sort=False).agg(how | {"table": "first"}).reset_index()
    soils = np.array([*SOIL_TYPES, ""], dtype=object)
    return merged.assign(
        soil_type=soils[merged["soil"].fillna(len(SOIL_TYPES)).to_numpy(int)],
        dry=merged["dry"] & merged["dtw_m"].isna(),
        table=[ordered[number] for number in merged["table"]],
    )


def _one_spelling(rows: pd.DataFrame, earlier: Names) -> list[str]:
    """Give each boring one spelling, unless a layer has two spellings at different places."""
    names: list[str] = rows["location"].tolist()
    keys = pd.Series([name_key(name) for name in names], index=rows.index, dtype=object)
    if keys.is_unique:
        return [earlier.find(name) or name for name in names] if earlier else names
    places = rows[["x", "y"]].groupby(keys)
    is_apart = np.hypot(*(places.transform("max") - places.transform("min")).to_numpy().T) > 0.01
    first = rows["location"].groupby(keys).transform("first")
    return [
        name if apart else earlier.find(name) or spelling
        for name, spelling, apart in zip(names, first, is_apart, strict=True)
    ]


def check_positions(rows: pd.DataFrame, key: str, tables: Sequence[InputTable], noun: str) -> Bools:
    """Report each name that is at two places, and give all the rows of those names."""
    first = rows.groupby(key, sort=False)[["x", "y"]].transform("first")
    apart = np.hypot(rows["x"] - first["x"], rows["y"] - first["y"])
    for number, clashes in rows[apart > _SAME_PLACE_M].groupby("table"):
        table = tables[number]
        gaps = dict(zip(clashes["at"], apart[clashes.index], strict=True))
        _report_apart(table, key, noun, gaps)
    return np.asarray(rows[key].isin(rows.loc[apart > _SAME_PLACE_M, key]), bool)


def _report_apart(table: InputTable, key: str, noun: str, gaps: dict[int, float]) -> None:
    def message(row: int) -> str:
        return (
            f'"{table[key][row]}" is also at another place, {format_number(gaps[row])} m away. '
            f"Give each {noun} its own name, or correct the position."
        )

    rows = np.isin(np.arange(len(table)), list(gaps))
    table.report("error", f"repeated_{noun}", rows, message, table[key])


def _ph(text: str, mark: str) -> tuple[float]:
    """Parse a pH cell. A range gives its lower end."""
    found = _RANGE.fullmatch(text)
    return (optional_number(found[1] if found else text, mark),)


def _rows(table: InputTable) -> pd.DataFrame:
    names = table["location"]
    common.check_widths(table)
    message = "This point has no name, so no result can belong to it. It is set aside."
    table.report("warning", "unnamed_boring", ~names.filled, message)
    table.account.set_aside(~names.filled, "no name")
    common.check_water_level(table)
    water, dry = common.water_depth(table)
    water = faults.blank_if_faulty(table, water)
    if len(table) > 2 and (water == 0).all():
        table.account.notify(
            "warning",
            "zero_depths",
            (
                "Every depth to water is 0, so they are treated as missing. Enter the measured "
                "depths."
            ),
        )
        water = water * np.nan
    message = (
        "This depth to water is negative, as for artesian water, so the water is assumed to be at "
        "the ground surface. If it is below the ground, give it as a positive depth."
    )
    table.report("warning", "water_above_ground", (water < 0) & ~dry, message)
    water = np.where(water < 0, np.where(dry, np.nan, 0.0), water)
    (ph,) = table.parse(table["ph"], _ph, lambda n: (n,), "bad_number")
    table.report(
        "error",
        "bad_number",
        (ph > 14) | (ph < 0),
        "This pH is outside the range of 0 to 14. Correct it.",
    )
    ph = faults.blank_if_faulty(table, ph)
    total = faults.blank_if_faulty(table, common.depth(table, "depth"))
    ranks = {name: rank for rank, name in enumerate(SOIL_TYPES)}
    soils = most_permeable(table, table["soil_type"].recode(soil_type))
    is_background = table["background"].matches(_IS_BACKGROUND) | (
        table["kind"].matches(r"\b(background|bkgd?)\b")
        & ~table["kind"].matches(r"\b(non|not|above)\b")
    )
    rows = pd.DataFrame(
        {
            "location": names.cells,
            "at": np.arange(len(table)),
            **position_columns(table),
            "ground_m": faults.blank_if_faulty(table, common.elevation(table, "ground")),
            "depth_m": np.fmin(np.where(total > 0, total, np.nan), np.where(dry, water, np.nan)),
            "dtw_m": np.where(dry, np.nan, water),
            "dry": dry,
            "soil": soils.map(lambda name: ranks.get(name, np.nan), float),
            "ph": np.where(ph > 0, ph, np.nan),
            "background": is_background,
        }
    )
    is_shifted = table.account.rows_with("ragged_row")
    rows.loc[is_shifted, ["ground_m", "depth_m", "dtw_m", "soil", "ph"]] = np.nan
    rows.loc[is_shifted, ["dry", "background"]] = False
    if table.shapes is None:
        table.restate("warning", "Until then, only its name is read.", codes=("ragged_row",))
    return rows[table.account.live]
