"""The soil-to-groundwater protective concentration level (PCL), GWSoil."""

from dataclasses import replace

import numpy as np

from geosoil.calculation import PUBLISHED, UNVERIFIED, Quantity, derive, where
from geosoil.chemicals import Chemical, chemical_property
from geosoil.equations import exposure, partitioning
from geosoil.frameworks.common import contact, pores, soil_screening, sorption
from geosoil.frameworks.common.provenance import rests_on_site
from geosoil.frameworks.common.sorption import Sorption
from geosoil.frameworks.context import Context
from geosoil.frameworks.doubts import PH_OUTSIDE_TABLE
from geosoil.frameworks.protocol import Basis, BoringConditions, Levels, Pathway, RowNotice
from geosoil.frameworks.totals import XYLENES
from geosoil.frameworks.trrp import published_values
from geosoil.frameworks.trrp.parameters import RECALLED
from geosoil.frameworks.trrp.published_values import LEAD_GUIDANCE
from geosoil.frameworks.trrp.receptors import is_resident, receptor
from geosoil.frameworks.trrp.rounding import as_tabled
from geosoil.frameworks.user_overrides import chemical_for
from geosoil.soils import UNKNOWN

_SYMBOL, _NAME = "GWGW_Ing", "Groundwater PCL"
_LABEL = contact.Labels({"water": (_SYMBOL, _NAME)}, f"30 TAC 350.74, {RECALLED}")
_CLASS_3 = Quantity("F_3", "Class 3 factor", 100.0, "", PUBLISHED, LEAD_GUIDANCE)
LEAD_TIER_1_KD = chemical_property(
    "kd_l_kg", published_values.LEAD_KD.min(), PUBLISHED, f"{LEAD_GUIDANCE}; Tier 1"
)
_LEAD_PH_STEP, _LEAD_PH_LIMIT = 5, 9


def _mcl_of_total(chemical: Chemical, context: Context) -> Quantity | None:
    """A xylene isomer has no MCL of its own. It takes the total's, which also limits their sum."""
    if chemical.name not in XYLENES.weights:
        return None
    mcl = chemical_for(XYLENES.held_to, "", [], context)[0].get("mcl_mg_l")
    return mcl and mcl.named(name=f"{mcl.name}, of {XYLENES.title}")


def _drinking_level(chemical: Chemical, context: Context) -> Quantity | None:
    """The Class 1 and 2 groundwater PCL: the MCL where there is one, else by risk."""
    if own := chemical.supplied("mcl_mg_l"):
        return own
    if published_values.is_lead(chemical):
        return Quantity(
            _SYMBOL, _NAME, published_values.LEAD_WATER_MG_L, "mg/L", PUBLISHED, LEAD_GUIDANCE
        )
    if mcl := chemical.get("mcl_mg_l") or _mcl_of_total(chemical, context):
        name = f"{_NAME} taken as the MCL"
        return Quantity(_SYMBOL, name, mcl.value, "mg/L", UNVERIFIED, _LABEL.citation, {"mcl": mcl})
    person = receptor(context)
    if is_resident(context):
        intake = context.parameter("child_water_l_day")
        factor = context.parameter("resident_water_factor")
    else:
        intake = context.parameter("worker_water_l_day")
        factor = derive(
            exposure.intake_factor,
            duration=person.duration,
            intake=intake,
            body_weight=person.body_weight,
        )
        factor = replace(
            factor.named("IF_w", "Water intake factor", _LABEL.citation), unit="L-yr/kg-day"
        )
    routes = contact.intake_routes(chemical, person, factor, intake, _LABEL, "water")
    return contact.governing(contact.combined([routes], _LABEL, "water"), _LABEL, "water")


def has_own_water_level(chemical: Chemical, context: Context) -> bool:
    """Whether the user gave a groundwater level or a maximum contaminant level (MCL)."""
    return bool(soil_screening.water_level(chemical, chemical.supplied("mcl_mg_l"), context))


def groundwater_pcl(
    chemical: Chemical, context: Context, listed: Quantity | None = None
) -> Quantity | None:
    """The user's level; else the one ``listed`` in the Tier 1 table; else the calculated one."""
    if listed and not chemical.supplied("mcl_mg_l"):
        return soil_screening.water_level(chemical, listed, context)
    level = _drinking_level(chemical, context)
    if level and context.settings.groundwater_class == 3:
        level = derive(partitioning.class_3_level, drinking_level=level, factor=_CLASS_3)
    return soil_screening.water_level(chemical, level, context)


def _lead_sorption(conditions: BoringConditions, context: Context) -> Sorption:
    """Lead's Kd by soil type and pH, and the lowest of the table where either is unknown."""
    if not context.site_specific:
        return Sorption(LEAD_TIER_1_KD)
    no_ph, no_soil = np.isnan(conditions.ph_low.value), conditions.soil_code == UNKNOWN
    values = published_values.LEAD_KD[
        conditions.soil_code, (conditions.ph_low.value > _LEAD_PH_STEP) * 1
    ]
    listed = chemical_property(
        "kd_l_kg", values, PUBLISHED, f"{LEAD_GUIDANCE}; by soil type and pH"
    )
    listed = replace(listed, inputs={"soil": conditions.soil, "ph": conditions.ph_low})
    alkaline = ~no_soil & (
        np.fmax(conditions.ph_low.value, conditions.ph_high.value) > _LEAD_PH_LIMIT
    )
    lowest = "so Kd is the Tier 1 value of 10 L/kg, and the PCL may be far too low."
    unknown_ph = (
        f"Soil pH is unknown, {lowest} Measure it in the affected soil, or enter it for the site "
        "(soil.ph)."
    )
    unknown_soil = (
        f"The soil type is unknown, {lowest} Log the affected soil, or enter the type for the site "
        "(soil.type)."
    )
    high_ph = (
        "Soil pH is above 9, and the guidance's Kd values are for pH 5 to 9. Measure Kd and enter "
        "it (analytes.NAME.kd_l_kg)."
    )
    notices = (
        RowNotice("warning", "ph_unknown", unknown_ph, no_ph),
        RowNotice("warning", "soil_type_unknown", unknown_soil, no_soil),
        RowNotice("warning", "ph_above_9", high_ph, alkaline),
    )
    return Sorption(
        where(no_ph | no_soil, LEAD_TIER_1_KD, listed), {PH_OUTSIDE_TABLE: alkaline}, notices
    )


def sorption_for(chemical: Chemical, conditions: BoringConditions, context: Context) -> Sorption:
    if kd := sorption.supplied_kd(chemical, conditions, context):
        return Sorption(kd)
    if published_values.is_lead(chemical):
        return _lead_sorption(conditions, context)
    by_ph = sorption.kd_by_ph(chemical, conditions, context, UNVERIFIED)
    return by_ph or Sorption(sorption.generic_kd(chemical, conditions, context))


def with_depth(level: Quantity, conditions: BoringConditions, context: Context) -> Quantity:
    """The level times L2/L1, at the borings that have affected soil."""
    l1, l2 = context.in_depth_unit(conditions.l1), context.in_depth_unit(conditions.l2)
    ratio = derive(partitioning.depth_ratio, to_water=l2, affected=l1)
    at_source = level.named("GWSoil_0", f"{level.name} with no credit for depth")
    deeper = derive(partitioning.attenuated_level, level=at_source, depth_ratio=ratio)
    return where(l1.value > 0, deeper.named(level.symbol, level.name), level)


def _basis(
    chemical: Chemical, level: Quantity, conditions: BoringConditions, context: Context
) -> Basis:
    """Lead's Tier 1 PCLs are printed in the guidance, unless the user changed an input."""
    generic = published_values.is_lead(chemical) and not context.site_specific
    printed = generic and not rests_on_site(level, [conditions.source.area_acres.symbol])
    return "published" if printed else "calculated"


def class_3_notice(
    chemical: Chemical, conditions: BoringConditions, context: Context
) -> list[RowNotice]:
    given = context.analyte_settings(chemical.name).assessment_level_mg_kg
    if context.settings.groundwater_class != 3 or not published_values.is_lead(chemical) or given:
        return []
    message = (
        "Depth to water is unknown, and the guidance then asks for soil to be assessed to "
        "background, not to the Class 3 level. Measure depth to water, or enter background as the "
        "assessment level (analytes.NAME.assessment_level_mg_kg)."
    )
    unknown = np.isnan(conditions.depth_to_water.value)
    return [RowNotice("warning", "class_3_depth_unknown", message, unknown)]


def leaching(
    chemical: Chemical,
    conditions: BoringConditions,
    context: Context,
    listed_water: Quantity | None = None,
) -> Levels:
    """GWSoil by the Texas equation."""
    water = groundwater_pcl(chemical, context, listed_water)
    sorbed = sorption_for(chemical, conditions, context)
    if not (water and sorbed.kd):
        return replace(soil_screening.missing_leaching(water, sorbed.kd), leachate_limit=water)
    level = derive(
        partitioning.leaching_level,
        water_level=water,
        dilution=conditions.dilution,
        partition=pores.leachate_partition(chemical, sorbed.kd, context),
    ).named("GWSoil", "Soil-to-groundwater PCL")
    basis = _basis(chemical, level, conditions, context)
    level = (
        with_depth(level, conditions, context)
        if context.site_specific
        else as_tabled(level, context)
    )
    return Levels(
        [Pathway("leaching", level, basis, doubts=sorbed.doubts, required=True)],
        kd=sorbed.kd,
        notices=[*sorbed.notices, *class_3_notice(chemical, conditions, context)],
        leachate_limit=water,
    )
