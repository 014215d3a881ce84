"""The objective that protects groundwater from an organic chemical."""

from dataclasses import replace

import numpy as np

from geosoil.arrays import Bools
from geosoil.calculation import ASSUMED, MEASURED, PUBLISHED, Quantity, derive, lowest, where
from geosoil.chemicals import Chemical
from geosoil.equations import partitioning, soil_objectives
from geosoil.equations.soil_objectives import TAGM
from geosoil.frameworks.common import pores, soil_screening
from geosoil.frameworks.common.sorption import site_property
from geosoil.frameworks.context import Context
from geosoil.frameworks.protocol import (
    BoringConditions,
    Dilution,
    Levels,
    Parameter,
    Pathway,
    RowNotice,
    SourceDimensions,
)
from geosoil.frameworks.tagm4046.tables import ORGANICS
from geosoil.units import DEPTH_TOLERANCE_M, M_PER_FT

_PART_B = f"{TAGM}, Part B"
PARAMETERS = {
    "foc": Parameter("f_oc", "Organic carbon fraction", 0.01, "", TAGM, maximum=0.6),
    "clearance_m": Parameter(
        "z_min", "Clean soil that the correction factor needs", 5 * M_PER_FT, "m", _PART_B
    ),
    "shallow_correction_factor": Parameter(
        "CF_0",
        "Correction factor near the water table",
        1.0,
        source=f"{_PART_B} gives none, so soil is taken to touch the groundwater",
        origin=ASSUMED,
        maximum=100,
    ),
}
_FACTOR = Quantity("CF", "Correction factor", 100.0, "", PUBLISHED, _PART_B)


def dilution(_: SourceDimensions, __: Context) -> Dilution:
    """One factor for every source. ``leaching`` withholds it near the water table."""
    return Dilution(_FACTOR, default=_FACTOR)


def _koc(chemical: Chemical) -> Quantity | None:
    """The user's Koc, else the memorandum's, else the lower of its estimate and EPA's."""
    name = "Organic carbon partition coefficient"
    listed = chemical.supplied("koc_l_kg") or ORGANICS.quantity(
        chemical, "koc_l_kg", "K_oc", name, "L/kg"
    )
    tabled, solubility = chemical.get("koc_l_kg"), chemical.get("solubility_mg_l")
    if listed or not solubility:
        return listed or tabled
    estimate = derive(soil_objectives.koc_from_solubility, solubility=solubility)
    # The manual that the memorandum takes Koc from may list a lower one than the estimate.
    return lowest("K_oc", name, [estimate.named("K_est"), tabled]) if tabled else estimate


def _kd(chemical: Chemical, conditions: BoringConditions, context: Context) -> Quantity | None:
    if own := site_property(chemical, "kd_l_kg", context):
        return own
    if (koc := _koc(chemical)) is None:
        return None
    foc = pores.organic_carbon(conditions, context.parameter("foc"), context)
    return derive(partitioning.organic_kd, koc=koc, foc=foc).named(source=f"{TAGM}, equation 1")


def _clearance(
    allowable: Quantity, conditions: BoringConditions, context: Context
) -> tuple[Bools, dict[str, Quantity]]:
    """The borings shown to be clear of the water table, and the depths that show it."""
    least, water = context.parameter("clearance_m"), conditions.depth_to_water
    unaffected = np.isnan(conditions.bottom.value)
    # Soil under the generic objective still counts if it would fail without the factor.
    name = "Bottom of the deepest detect above the allowable concentration"
    deepest = Quantity("z_detect", name, conditions.detected_to(allowable.value), "m", MEASURED)
    deeper = deepest.value > np.nan_to_num(conditions.bottom.value, nan=-1)
    gap = derive(
        soil_objectives.clearance,
        depth_to_water=context.in_depth_unit(water),
        bottom=context.in_depth_unit(where(deeper, deepest, conditions.bottom)),
    )
    gap = where(
        np.isnan(gap.value),
        context.in_depth_unit(water),
        replace(gap, unit=context.settings.depth_unit),
    )
    least = context.in_depth_unit(least)
    clear = (unaffected | conditions.bounded) & (gap.value >= least.value - DEPTH_TOLERANCE_M)
    return clear, {"gap": gap, "least": least}


def _correction(
    allowable: Quantity, conditions: BoringConditions, context: Context
) -> tuple[Quantity, RowNotice]:
    """Each boring's factor, and a notice for those not shown to be clear of the water table."""
    clear, depths = _clearance(allowable, conditions, context)
    doubt = (
        "The correction factor requires contaminated soil to end well above the water table. Here "
        "the soil is too close to the water table, or the boring lacks either a depth to water or "
        "a clean sample below the contaminated soil. "
    )
    if not context.site_specific:
        message = (
            f"{doubt}Tier 1 applies the factor regardless. Choose Tier 2 to take this into account "
            "(tier)."
        )
        return conditions.dilution, RowNotice("warning", "near_water_table", message, ~clear)
    shallow = replace(context.parameter("shallow_correction_factor"), inputs=depths)
    name = "Correction factor, for soil not shown to be clear of the water table"
    near = lowest("CF_near", name, [shallow, conditions.dilution], _PART_B)
    message = (
        f"{doubt}The factor is not applied. Ask the agency for a site-specific objective, and "
        "enter any agreed factor (parameters.shallow_correction_factor)."
    )
    factor = where(clear, replace(conditions.dilution, inputs=depths), near)
    return factor, RowNotice("warning", "near_water_table", message, ~clear)


def water_standard(chemical: Chemical, _: Context) -> Quantity | None:
    return ORGANICS.quantity(chemical, "water_mg_l", "C_w", "New York groundwater standard", "mg/L")


def leaching(chemical: Chemical, conditions: BoringConditions, context: Context) -> Levels:
    kd = _kd(chemical, conditions, context)
    water = soil_screening.water_level(chemical, water_standard(chemical, context), context)
    if not (kd and water):
        return soil_screening.missing_leaching(water, kd)
    allowable = derive(soil_objectives.allowable_concentration, kd=kd, water_level=water)
    factor, notice = _correction(allowable, conditions, context)
    level = derive(soil_objectives.corrected_concentration, allowable=allowable, correction=factor)
    near = notice.rows & (not context.site_specific)
    doubts = {"the soil may be too near the water table for the correction factor": near}
    pathway = Pathway("leaching", level, doubts=doubts, required=True)
    limit = soil_screening.leachate_limit(water, factor)
    return Levels([pathway], kd=kd, notices=[notice], dilution=factor, leachate_limit=limit)
