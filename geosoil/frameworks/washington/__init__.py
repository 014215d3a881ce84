"""Washington's three-phase partitioning model (WAC 173-340-747)."""

import math
from dataclasses import replace

import numpy as np

from geosoil.calculation import UNVERIFIED, Quantity, derive, where
from geosoil.chemicals import PROPERTIES, Chemical
from geosoil.equations import partitioning
from geosoil.frameworks.common import aquifer, pores, soil_screening, states
from geosoil.frameworks.common.older_koc import with_1996_koc
from geosoil.frameworks.common.sorption import Sorption, generic_kd, supplied_kd
from geosoil.frameworks.context import Context
from geosoil.frameworks.framework import Framework
from geosoil.frameworks.protocol import (
    BoringConditions,
    Dilution,
    Levels,
    Parameter,
    Pathway,
    RowNotice,
    SourceDimensions,
)
from geosoil.frameworks.totals import REGULATED
from geosoil.frameworks.washington.leach_tests import leachate_limit, with_leach_tests
from geosoil.frameworks.washington.tables import METALS, STANDARDS, WAC
from geosoil.units import DEPTH_TOLERANCE_M

_SATURATED = f"{WAC}, saturated soil"
_NO_DILUTION = Quantity("DF_sat", "Dilution factor, saturated", 1.0, "", UNVERIFIED, _SATURATED)
_NO_AIR = Quantity("θ_as", "Air content, saturated", 0.0, source="water fills the pores")
_UNSATURATED = Quantity("C_wet", "Level for saturated soil", math.nan, "mg/kg")


def _dilution(sources: SourceDimensions, context: Context) -> Dilution:
    zone, source = context.parameter("mixing_zone_m"), f"{WAC}, equations 747-3 to 747-5"
    site = aquifer.site_dilution(sources, context, source, zone=zone)
    return states.one_default(site, sources, context)


def _sorption(chemical: Chemical, conditions: BoringConditions, context: Context) -> Sorption:
    """The user's Kd; the rule's, which does not vary with pH; else the chemical table's."""
    if own := supplied_kd(chemical, conditions, context):
        return Sorption(own)
    # Total chromium takes the rule's high Kd only once it is known not to be hexavalent.
    form = Chemical(chemical.assessed_as)
    listed = METALS.quantity(form, "kd_l_kg", *PROPERTIES["kd_l_kg"])
    return Sorption(listed or generic_kd(chemical, conditions, context))


def _with_saturated(
    levels: Levels,
    chemical: Chemical,
    water: Quantity,
    conditions: BoringConditions,
    context: Context,
) -> Levels:
    """Adds the undiluted level where affected soil is, or may be, below the water table."""
    depth, bottom = conditions.depth_to_water.value, conditions.bottom.value
    open_below = ~np.isnan(bottom) & ~conditions.bounded
    wet = np.isnan(depth) | open_below | (bottom > depth + DEPTH_TOLERANCE_M)
    if levels.kd is None:
        return levels
    level = derive(
        partitioning.screening_level,
        water_level=water,
        dilution=_NO_DILUTION,
        kd=levels.kd,
        water_content=context.parameter("saturated_water_content"),
        air_content=_NO_AIR,
        henry=pores.henry(chemical),
        bulk_density=pores.pores(context)["bulk_density"],
    ).named(_UNSATURATED.symbol, _UNSATURATED.name, _SATURATED)
    wet |= conditions.detected_to(level.value) > depth + DEPTH_TOLERANCE_M
    if not wet.any():
        return levels
    message = (
        "The data do not show that affected soil ends above the water table, so the level for "
        "saturated soil applies, with no dilution. To show it, add a clean sample below the "
        "affected soil, and add water levels or enter the depth to water (aquifer.depth_to_water)."
    )
    return replace(
        levels,
        pathways=[*levels.pathways, Pathway("saturated_leaching", where(wet, level, _UNSATURATED))],
        notices=[*levels.notices, RowNotice("warning", "saturated_soil", message, wet)],
    )


def _water_standard(chemical: Chemical, _: Context) -> Quantity | None:
    name = "Washington groundwater cleanup level"
    return STANDARDS.quantity(chemical, "level_mg_l", "C_w", name, "mg/L")


def _levels(chemical: Chemical, conditions: BoringConditions, context: Context) -> Levels:
    chemical = with_1996_koc(chemical)
    standard = _water_standard(chemical, context)
    levels = soil_screening.leaching(
        chemical, conditions, context, standard, _sorption(chemical, conditions, context)
    )
    levels = states.cited(levels, f"{WAC}, three-phase model", chemical, context)
    water = soil_screening.water_level(chemical, standard, context)
    if limit := water and leachate_limit(chemical, water):
        levels = replace(levels, leachate_limit=limit)
    if water and context.site_specific and not context.settings.leaching.incomplete:
        levels = with_leach_tests(levels, chemical, water, conditions)
        levels = _with_saturated(levels, chemical, water, conditions, context)
    return states.with_contact(levels, chemical, context)


FRAMEWORK = Framework(
    name="washington",
    title="Washington Model Toxics Control Act",
    document=f"{WAC}, Deriving soil concentrations for groundwater protection, 12 February 2001",
    statement=(
        "These levels protect groundwater only, by the rule as it stood in 2001. Chapter 173-340 "
        "WAC has been amended since, and Ecology's current tables supersede these values. "
        "Chemical properties other than the rule's Kd for metals are US EPA's."
    ),
    land_uses=("residential",),
    dilution=_dilution,
    levels=_levels,
    water_level=_water_standard,
    totals=REGULATED,
    uses_leach_tests=True,
    leach_methods=("SPLP", "TCLP"),
    uses=pores.USES | aquifer.USES | {"soil.ph"},
    parameters={
        **states.soil_parameters(
            WAC, bulk_density=1.5, water_content=0.3, air_content=0.13, foc=0.001
        ),
        "saturated_water_content": Parameter(
            "θ_ws", "Water content, saturated", 0.43, "", f"{WAC}; water plus air", maximum=1
        ),
        "default_dilution": Parameter("DF", "Default dilution factor", 20.0, "", WAC),
        "mixing_zone_m": Parameter("d_max", "Deepest mixing zone", 5.0, "m", WAC, maximum=1e4),
        **states.CONTACT,
    },
    pathway_words={"saturated_leaching": "leaching from saturated soil"},
)
