"""The Texas Risk Reduction Program (30 TAC 350)."""

from dataclasses import replace

import numpy as np

from geosoil.calculation import Quantity
from geosoil.chemicals import Chemical
from geosoil.chemicals.petroleum import working_group_fractions_in
from geosoil.frameworks.common import saturation, soil_screening
from geosoil.frameworks.context import Context
from geosoil.frameworks.framework import Framework
from geosoil.frameworks.lowest_levels import lowest_of
from geosoil.frameworks.protocol import BoringConditions, Levels, Pathway, SumRule
from geosoil.frameworks.totals import REGULATED
from geosoil.frameworks.trrp import published_values
from geosoil.frameworks.trrp.dilution import dilution
from geosoil.frameworks.trrp.direct import HAZARD_SUM, RISK_SUM, SURFACE, direct_contact
from geosoil.frameworks.trrp.groundwater import groundwater_pcl, leaching, sorption_for
from geosoil.frameworks.trrp.leach_tests import with_leach_tests
from geosoil.frameworks.trrp.parameters import PARAMETERS
from geosoil.frameworks.trrp.tier1_contact import listed_contact
from geosoil.frameworks.trrp.tier1_leaching import listed_leaching
from geosoil.frameworks.trrp.tier1_table import (
    Tier1Entry,
    listing_for,
    other_basis,
    overlapped_listings,
    review,
)


def _levels(chemical: Chemical, conditions: BoringConditions, context: Context) -> Levels:
    chemical = published_values.for_texas(chemical, context)
    listing = listing_for(chemical, context)
    levels = _levels_from(listing, chemical, conditions, context)
    if limits := overlapped_listings(chemical, context):
        each = [levels, *(_levels_from(one, chemical, conditions, context) for one in limits)]
        every_boring = np.ones(np.shape(conditions.source.area_acres.value), bool)
        return lowest_of(each, [every_boring] * len(each))
    unmatched = [] if listing else other_basis(chemical, context)
    return replace(levels, notices=[*levels.notices, *unmatched])


def _levels_from(
    listing: Tier1Entry | None, chemical: Chemical, conditions: BoringConditions, context: Context
) -> Levels:
    if listing:
        leached = listed_leaching(chemical, conditions, listing)
        kd = sorption_for(chemical, conditions, context).kd
        touched = listed_contact(chemical, conditions, kd, listing)
    else:
        leached = leaching(chemical, conditions, context)
        touched = direct_contact(chemical, conditions, leached.kd, context)
    leached = with_leach_tests(leached, conditions, context)
    background = published_values.background(chemical)
    levels = Levels(
        [*leached.pathways, *touched.pathways],
        [Pathway("background", background, "published")] if background else [],
        leached.kd,
        touched.shares,
        [*leached.notices, *touched.notices],
        leachate_limit=leached.leachate_limit,
    )
    # The agency's own level is not put in doubt by GeoSoil's value for solubility.
    checked = saturation.checked(levels, chemical, context)
    as_listed = listing and leached.pathways[0].basis == "published"
    return replace(checked, pathways=levels.pathways) if as_listed else checked


def _water_level(chemical: Chemical, context: Context) -> Quantity | None:
    listing = listing_for(chemical, context)
    listed = listing.water if listing else None
    return groundwater_pcl(published_values.for_texas(chemical, context), context, listed)


def _sums(context: Context) -> list[SumRule]:
    titles = {RISK_SUM: "Cumulative cancer risk", HAZARD_SUM: "Hazard index"}
    rules = [
        SumRule(name, title, context.parameter(name), zones=SURFACE, pathway="contact")
        for name, title in titles.items()
    ]
    return [*rules, saturation.RULE]


FRAMEWORK = Framework(
    name="trrp",
    title="Texas Risk Reduction Program",
    document="30 TAC 350, and TCEQ's guidance on lead-affected soils of 2 August 2001",
    statement=(
        "Protective concentration levels (PCLs) marked calculated are not TCEQ's published table. "
        "They build on TCEQ's Tier 1 table where you supply it. Otherwise lead follows TCEQ's 2001 "
        "guidance, and other analytes follow the Texas equations with US EPA's chemical values, "
        "so their PCLs differ from TCEQ's."
    ),
    land_uses=("residential", "commercial"),
    dilution=dilution,
    levels=_levels,
    water_level=_water_level,
    totals=REGULATED,
    uses=soil_screening.USES
    | {"groundwater_class", "target_risk", "hazard_quotient", "tables.tier1"},
    parameters=PARAMETERS,
    surface_depth=lambda context: context.parameter(f"{context.settings.land_use}_surface_depth_m"),
    sums=_sums,
    review=review,
    size_limits_acres=(soil_screening.SMALL_ACRES, soil_screening.LARGE_ACRES),
    credits_depth=True,
    leach_tests_switch="gwsoil_from_splp",
    petroleum_fractions=working_group_fractions_in,
    interpolation_note="Texas requires the agency's approval for geostatistical methods.",
    report_outline="affected_property",
    level_word="PCL",
    dilution_word="LDF",
    pathway_words={
        "leaching": "GWSoil",
        "contact": "TotSoilComb",
        "inhalation": "AirSoilInh-V",
        "mql": "MQL",
        RISK_SUM: "cumulative cancer risk",
    },
)
