"""The title and unit of each result of a calculation sheet.

A result that is also an output column takes that column's title and unit.
"""

from typing import TYPE_CHECKING

from geosoil.results.format import capital
from geosoil.results.schema.columns import COLUMNS, DEPTH

if TYPE_CHECKING:
    from geosoil.frameworks.framework import Framework

# The results that no table has, and two whose column title is clear only within its table.
_TITLES = {
    "area_acres": "Source area",
    "groundwater_mg_l": "Groundwater standard",
    "surface_depth": "Bottom of surface soil",
    "subsurface_governing": "Governed by, subsurface",
    "subsurface_level_basis": "Basis, subsurface",
    "subsurface_provisional": "Provisional, subsurface",
    "diffusivity_air_cm2_s": "Diffusivity in air",
    "receptor_mg_l": "Concentration at the receptor",
    "peak_relative": "Peak, as a share of the source's leachate",
    "peak_mg_l": "Peak at the water table",
    "peak_time_yr": "Time to the peak",
    "fodder_kg_day": "Fodder eaten",
    "food_mg_kg": "Concentration in food",
    "all_pass": "All tests pass",
    "highest_passing_mg_kg": "Highest passing total",
    "highest_passing_unadjusted_mg_kg": "Highest passing total, unadjusted",
    "by_kd_mg_kg": "Standard by Kd",
    "by_regression_mg_kg": "Standard by regression",
    "r_squared": "R²",
    "lethal_r_squared": "R², lethal",
    "sublethal_r_squared": "R², sublethal",
    "subslab_vapour_mg_m3": "Subslab vapor standard",
    "soil_vapour_mg_m3": "Soil vapor standard",
    "most_vapour_mg_m3": "Highest possible vapor",
    "water_table_vapour_mg_m3": "Acceptable vapor at the water table",
    "indoor_air_mg_m3": "Acceptable indoor air",
    "unadjusted_groundwater_mg_l": "Groundwater standard before the mass-flux check",
    "mass_flux_limits": "Mass flux governs",
}
# The unit that each ending of a key stands for. A longer ending comes before one that it contains.
_UNITS = {
    "_mg_kg_day": "mg/kg-day",
    "_kg_day": "kg/day",
    "_mg_kg": "mg/kg",
    "_mg_l": "mg/L",
    "_mg_m3": "mg/m³",
    "_cm2_s": "cm²/s",
    "_m_yr": "m/yr",
    "_yr": "yr",
    "surface_depth": DEPTH,
}


def sheet_label(key: str, framework: "Framework | None", depth_unit: str) -> tuple[str, str]:
    """A result's title and unit. The key of one sample's result ends in " at " and its depths."""
    name, at, depths = key.partition(" at ")
    if name in COLUMNS:
        title, unit = COLUMNS[name].label(framework), COLUMNS[name].unit
    elif framework and name.endswith("_level_mg_kg"):
        title, unit = capital(framework.pathway_word(name.removesuffix("_level_mg_kg"))), "mg/kg"
    else:
        ending = next((ending for ending in _UNITS if name.endswith(ending)), "")
        title, unit = capital(name.removesuffix(ending).replace("_", " ")), _UNITS.get(ending, "")
    return _TITLES.get(name, title) + at + depths, unit.format(depth=depth_unit)
