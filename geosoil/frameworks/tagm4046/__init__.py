"""New York's 1994 soil cleanup objectives (TAGM 4046)."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from geosoil.calculation import Quantity
from geosoil.chemicals import Chemical
from geosoil.equations.soil_objectives import TAGM
from geosoil.frameworks.common.states import own_level
from geosoil.frameworks.context import Context
from geosoil.frameworks.framework import Framework
from geosoil.frameworks.protocol import BoringConditions, Levels, Parameter, Pathway, RowNotice
from geosoil.frameworks.tagm4046 import caps, groundwater, health
from geosoil.frameworks.tagm4046.tables import METALS, ORGANICS
from geosoil.frameworks.totals import REGULATED
from geosoil.notices import Notice

_NO_BACKGROUND = Quantity("C_bg", "Background", math.nan, "mg/kg")


def _inorganic(chemical: Chemical, context: Context) -> Levels:
    """Background takes the place of leaching, and no health level goes below it."""
    contact = health.health_level(chemical, context, required=False)
    chemical = replace(chemical, like="")  # A surrogate lends its toxicity, not its background.
    own = own_level(chemical, "background", "C_bg", context)
    name = "New York's generic background"
    level = own or METALS.quantity(chemical, "background_mg_kg", "C_bg", name, "mg/kg")
    background = Pathway(
        "background", level or _NO_BACKGROUND, "user" if own else "published", required=True
    )
    notices = [
        RowNotice(
            "warning",
            "no_background",
            (
                "The objective for this metal is the site's background, which is not known. The "
                "health-based level is used instead, if there is one. Measure background and enter "
                "it (analytes.NAME.background_mg_kg)."
            ),
            level is None,
        ),
        RowNotice(
            "info",
            "generic_background",
            "The memorandum prefers background measured near the site to its generic value. "
            "Measure background and enter it (analytes.NAME.background_mg_kg).",
            bool(level and not own),
        ),
    ]
    return Levels([background, contact], [background] if level else [], notices=notices)


def _organic(chemical: Chemical, conditions: BoringConditions, context: Context) -> Levels:
    water = groundwater.leaching(chemical, conditions, context)
    # The memorandum sets objectives for listed compounds that have no toxicity value.
    contact = health.health_level(chemical, context, required=not ORGANICS.row(chemical))
    pathways, notices = [*water.pathways, contact, *caps.cap(chemical)], list(water.notices)
    if chemical.group and contact.required and math.isnan(contact.level.value):
        message = (
            "There is no toxicity value for a health-based level. Enter a toxicity value or a "
            "level (analytes.NAME.slope_factor, rfd_mg_kg_day or contact_level_mg_kg)."
        )
        notices.append(RowNotice("warning", "no_contact_level", message))

    floors = []
    limit = ORGANICS.quantity(
        chemical, "crql_mg_kg", "CRQL", "Contract quantitation limit", "mg/kg"
    )
    if limit and context.parameter("crql_floor").value:
        floors.append(Pathway("crql", limit, "published"))
    elif limit and context.analyte_settings(chemical.name).mql_mg_kg is None:
        message = (
            "The objective is below the contract required quantitation limit. The memorandum does "
            "not require an objective below the method detection limit. To raise it, enter the "
            "laboratory's limit (analytes.NAME.mql_mg_kg), or use the contract limit as a floor "
            "(parameters.crql_floor = true)."
        )
        below = np.fmin(pathways[0].level.value, contact.level.value) < limit.value
        notices.append(RowNotice("info", "below_quantitation_limit", message, below))
    shares = caps.shares(chemical)
    return replace(water, pathways=pathways, floors=floors, shares=shares, notices=notices)


def _levels(chemical: Chemical, conditions: BoringConditions, context: Context) -> Levels:
    if chemical.inorganic:
        return _inorganic(chemical, context)
    return _organic(chemical, conditions, context)


def _review(chemicals: Sequence[Chemical], _: Context) -> list[Notice]:
    message = "Soil with a nuisance odor is not clean, even where it meets every objective."
    organic = any(not chemical.inorganic for chemical in chemicals)
    return [Notice("info", "odour_rule", message)] if organic else []


FRAMEWORK = Framework(
    name="tagm4046",
    title="New York soil cleanup objectives (TAGM 4046)",
    document=(
        "NYSDEC, Determination of Soil Cleanup Objectives and Cleanup Levels (TAGM 4046), "
        "24 January 1994"
    ),
    statement=(
        "This 1994 memorandum is superseded: New York now uses the soil cleanup objectives of "
        "6 NYCRR Part 375. Health levels that its tables do not give are calculated from current "
        "US EPA toxicity values."
    ),
    land_uses=("residential",),
    dilution=groundwater.dilution,
    levels=_levels,
    water_level=groundwater.water_standard,
    totals=REGULATED,
    uses=frozenset({"soil.foc", "target_risk", "hazard_quotient", "source.dilution_factor"}),
    parameters={
        **groundwater.PARAMETERS,
        **health.PARAMETERS,
        "crql_floor": Parameter(
            "crql_floor",
            "Keep objectives above the contract quantitation limit",
            False,
            source=TAGM,
        ),
    },
    sums=caps.sums,
    review=_review,
    level_word="cleanup objective",
    dilution_word="correction factor",
    pathway_words={
        "contact": "human health",
        "cap": "cap on one compound",
        "crql": "contract quantitation limit",
        "mql": "detection limit",
        **caps.TITLES,
    },
)
