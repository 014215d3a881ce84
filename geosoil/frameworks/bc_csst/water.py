"""The water standard that leaching must meet."""

from collections.abc import Sequence

from geosoil.calculation import PUBLISHED, Quantity, lowest
from geosoil.chemicals import Chemical
from geosoil.equations.transport import PROTOCOL, REVIEW
from geosoil.frameworks.bc_csst import tables
from geosoil.frameworks.bc_csst.parameters import WATER_USES, edition
from geosoil.frameworks.common.soil_screening import water_level
from geosoil.frameworks.context import Context
from geosoil.frameworks.protocol import RowNotice

_EVERYWHERE = ("drinking_water", "aquatic_life")
# Table 1 of the protocol, and Figure 13.1 of the review.
_USES_OF_LAND = {
    "agricultural": WATER_USES,
    "wildlands": WATER_USES,
    "residential": (*_EVERYWHERE, "irrigation"),
    "urban_park": (*_EVERYWHERE, "irrigation"),
}
_COLUMNS = {
    "drinking_water": ("C_DW", "Drinking water standard"),
    "freshwater": ("C_AW", "Standard for freshwater life"),
    "marine": ("C_AW,m", "Standard for marine life"),
    "irrigation": ("C_IW", "Irrigation water standard"),
    "livestock": ("C_LW", "Livestock water standard"),
}
_SETTING = "analytes.NAME.groundwater_level_mg_l"


def protected_uses(context: Context) -> Sequence[str]:
    chosen = context.parameter("water_use").text
    of_land = _USES_OF_LAND.get(context.settings.land_use, _EVERYWHERE)
    return of_land if chosen == "all" else [chosen]


def _columns(uses: Sequence[str], context: Context) -> list[str]:
    habitat = context.parameter("surface_water").text
    habitats = ["freshwater", "marine"] if habitat == "unknown" else [habitat]
    return [name for use in uses for name in (habitats if use == "aquatic_life" else [use])]


def _listed(row: tables.Row, column: str) -> Quantity:
    low, _, high = row[column].partition("-")
    document = PROTOCOL if row["edition"] == "1996" else REVIEW
    source = f"{document}, Table {row['table']}" + (f"; lowest of {low} to {high}" if high else "")
    return Quantity(*_COLUMNS[column], float(low), "mg/L", PUBLISHED, source)


def standard(
    chemical: Chemical, uses: Sequence[str], context: Context
) -> tuple[Quantity | None, list[RowNotice]]:
    """The user's standard, else the lowest among these water uses."""
    if given := water_level(chemical, None, context):
        return given, []
    cells = [
        (row, column)
        for row in tables.rows_for("water_standards.csv", chemical.name, edition(context))
        for column in _columns(uses, context)
        if row[column]
    ]
    if not cells:
        return None, []
    listed = [_listed(row, column) for row, column in cells]
    level = lowest("C_w", "Lowest water standard among the uses protected", listed)
    message = (
        "The water standard depends on hardness, pH or the crop, so the lowest value in its range "
        f"is used. Enter the value for this site's water if you know it ({_SETTING})."
    )
    ranged = any(
        "-" in row[column] and item.value == level.value
        for (row, column), item in zip(cells, listed, strict=True)
    )
    return level, [RowNotice("info", "water_standard_range", message)] if ranged else []


def lowest_standard(chemical: Chemical, context: Context) -> Quantity | None:
    """The lowest standard among the water uses that apply to the site."""
    return standard(chemical, protected_uses(context), context)[0]


def strictest(chemical: Chemical, uses: Sequence[str], context: Context) -> str:
    """The use with the lowest standard."""
    levels = {use: standard(chemical, [use], context)[0] for use in uses}
    values = {use: level.value for use, level in levels.items() if level}
    return min(values, key=values.__getitem__)
