"""EPA's soil-to-groundwater level and dilution rule, which states adopt with their own defaults.

A framework that adopts them lists ``PARAMETERS``, replacing any it needs to, and ``USES``.
"""

from dataclasses import replace

import numpy as np

from geosoil.calculation import ASSUMED, Quantity, choose, derive
from geosoil.chemicals import Chemical
from geosoil.equations import leach_tests, partitioning
from geosoil.equations.mixing import SCREENING
from geosoil.equations.partitioning import SOIL_SCREENING
from geosoil.frameworks.common import aquifer, pores
from geosoil.frameworks.common.sorption import Sorption, sorption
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
from geosoil.units import RELATIVE_TOLERANCE

SMALL_ACRES, LARGE_ACRES = 0.5, 30.0
USES = aquifer.USES | aquifer.PRECIPITATION_USES | pores.USES | {"soil.ph"}
PARAMETERS = {
    "bulk_density": Parameter(
        "ρ_b", "Soil bulk density", 1.5, "g/cm³", SOIL_SCREENING, maximum=2.6
    ),
    "water_content": Parameter("θ_w", "Water content", 0.3, "", SOIL_SCREENING, maximum=1),
    "particle_density": Parameter("ρ_s", "Particle density", 2.65, "g/cm³", SOIL_SCREENING),
    "foc": Parameter("f_oc", "Organic carbon fraction", 0.002, "", SOIL_SCREENING, maximum=0.6),
    "infiltration_m_yr": Parameter("I", "Net infiltration", 0.18, "m/yr", SOIL_SCREENING),
    "dilution_small": Parameter("DAF", "Default DAF, up to 0.5 acre", 20.0, "", SOIL_SCREENING),
    "dilution_large": Parameter(
        "DAF",
        "Default DAF, up to 30 acres",
        10.0,
        "",
        "US EPA, draft Soil Screening Guidance (1994)",
    ),
    "dilution_beyond": Parameter(
        "DAF",
        "Default DAF, over 30 acres",
        1.0,
        "",
        "no default is published, so no dilution",
        ASSUMED,
    ),
}


def dilution(sources: SourceDimensions, context: Context) -> Dilution:
    """The default for the source's size, or the mixing-zone model's where the aquifer is known."""
    defaults = [context.parameter(f"dilution_{size}") for size in ("small", "large", "beyond")]
    too_large = sources.area_acres.value > LARGE_ACRES * (1 + RELATIVE_TOLERANCE)
    default = choose(np.where(too_large, 2, ~sources.within(SMALL_ACRES)), defaults)
    rate = context.parameter("infiltration_m_yr")
    known = None if np.isnan(rate.value) else rate
    site = aquifer.site_dilution(sources, context, SCREENING, infiltration=known)
    found = aquifer.site_or_default(site, default, defaults[1], sources)
    if not defaults[2].value < defaults[1].value:
        return found
    message = (
        f"No default {context.framework.dilution_word} covers a source over 30 acres, so "
        f"{defaults[2].value:g} is used. Enter the aquifer's conductivity, thickness and gradient "
        "to calculate one for the site."
    )
    rows = too_large & (found.basis == "default")
    notice = RowNotice("warning", "source_over_30_acres", message, rows)
    return replace(found, notices=[*found.notices, notice])


def water_level(chemical: Chemical, default: Quantity | None, context: Context) -> Quantity | None:
    """The groundwater level [mg/L] that the user gave, else the framework's."""
    symbol = default.symbol if default else "C_w"
    given = context.analyte_setting(chemical, "groundwater_level_mg_l", symbol)
    listed = context.tables.level(chemical, "groundwater", context.settings)
    return given or (listed and listed.named(symbol)) or default


def leachate_limit(water: Quantity, dilution: Quantity) -> Quantity:
    """The highest leachate concentration [mg/L] that passes, given this dilution factor."""
    return derive(leach_tests.target_leachate, water_level=water, factor=dilution)


def missing_leaching(water: Quantity | None, kd: Quantity | None) -> Levels:
    """A leaching pathway that cannot be calculated, with a notice that names the missing input."""
    lacks = {"groundwater level": water, "Kd or Koc": kd}
    settings = {"analytes.NAME.groundwater_level_mg_l": water, "analytes.NAME.kd_l_kg": kd}
    message = (
        f"There is no {' and no '.join(k for k, v in lacks.items() if not v)} for the leaching "
        f"pathway. Set {' and '.join(k for k, v in settings.items() if not v)}."
    )
    level = Quantity("C_leach", "Leaching level", np.nan, "mg/kg", "not known")
    return Levels(
        [Pathway("leaching", level, required=True)],
        kd=kd,
        notices=[RowNotice("warning", "leaching_figure_missing", message)],
    )


def leaching(
    chemical: Chemical,
    conditions: BoringConditions,
    context: Context,
    standard: Quantity | None,
    sorbed: Sorption | None = None,
) -> Levels:
    """The leaching pathway, with its Kd and notices, for the framework's water standard [mg/L].

    The user's groundwater level replaces the standard. ``sorbed`` replaces EPA's Kd.
    """
    water = water_level(chemical, standard, context)
    sorbed = sorbed or sorption(chemical, conditions, context)
    limit = water and leachate_limit(water, conditions.dilution)
    if not (water and sorbed.kd):
        return replace(missing_leaching(water, sorbed.kd), leachate_limit=limit)
    level = derive(
        partitioning.screening_level,
        water_level=water,
        dilution=conditions.dilution,
        kd=sorbed.kd,
        henry=pores.henry(chemical),
        **pores.pores(context),
    )
    pathway = Pathway("leaching", level, doubts=sorbed.doubts, required=True)
    return Levels([pathway], kd=sorbed.kd, notices=sorbed.notices, leachate_limit=limit)
