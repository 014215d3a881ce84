"""British Columbia's CSST protocol for matrix soil standards, of 1996 and as reviewed in 2005."""

from collections.abc import Sequence
from dataclasses import replace

from geosoil.calculation import PUBLISHED, Quantity, derive, where
from geosoil.chemicals import Chemical
from geosoil.equations import soil_standards
from geosoil.equations.transport import REVIEW
from geosoil.frameworks.bc_csst import (
    ecological,
    intake,
    leaching,
    mixing_zone,
    notices,
    tables,
    water,
)
from geosoil.frameworks.bc_csst.parameters import LAND_USES, PARAMETERS, edition, in_edition
from geosoil.frameworks.common import pores
from geosoil.frameworks.context import Context
from geosoil.frameworks.framework import Framework
from geosoil.frameworks.protocol import BoringConditions, Levels, Pathway, SumRule

_XYLENES = "xylenes"


def _rounded(pathway: Pathway, context: Context) -> Pathway:
    rule = context.parameter("rounding").value
    wanted = rule == "always" or (rule == "tier_1" and not context.site_specific)
    if not wanted or pathway.basis != "calculated":
        return pathway
    level = pathway.level
    rounded = derive(soil_standards.rounded_standard, level=level)
    rounded = rounded.named(f"{level.symbol},r", f"{level.name}, rounded")
    return replace(pathway, level=where(level.value > 0, rounded, level))


def _levels(chemical: Chemical, conditions: BoringConditions, context: Context) -> Levels:
    context = in_edition(context)
    chemical = tables.with_bc_properties(chemical, edition(context))
    # A surrogate lends its behavior, but never its background.
    provincial = tables.properties(chemical.name, edition(context)).get("background")
    listed = context.tables.level(replace(chemical, like=""), "background", context.settings)
    own = context.analyte_setting(chemical, "background_mg_kg", "C_bg") or listed
    to_water = leaching.levels(chemical, own or provincial, conditions, context)
    contact = intake.standard(chemical, context)
    living, about_living = ecological.pathways(chemical, context)

    unknown = tables.missing("C_intake", "Standard for intake of soil", "no oral toxicity value")
    found = [*to_water.pathways, Pathway("contact", contact or unknown, required=True), *living]
    pathways = [_rounded(pathway, context) for pathway in found]
    row_notices = [
        *about_living,
        *notices.about(chemical, bool(contact), bool(provincial and not own)),
    ]
    ruled_out = context.leaching_ruled_out
    shared = chemical.name in tables.XYLENE_ISOMERS and not ruled_out
    doubts = {"the background is that of total chromium": chemical.name == notices.HEXAVALENT}
    return Levels(
        pathways,
        [Pathway("background", provincial, "published", doubts=doubts)] if provincial else [],
        to_water.kd,
        {_XYLENES: pathways[0].level} if shared else {},
        row_notices if ruled_out else [*to_water.notices, *row_notices],
        leachate_limit=to_water.leachate_limit,
    )


def _sums(context: Context) -> Sequence[SumRule]:
    """The water standard is for total xylenes, so its isomers share it."""
    limit = Quantity("Σ_max", "Limit on the sum", 1.0, "", PUBLISHED, f"{REVIEW}, Table 5.1")
    title = "Xylene isomers over their leaching standards"
    return [SumRule(_XYLENES, title, limit, pathway="leaching")]


FRAMEWORK = Framework(
    name="bc_csst",
    title="British Columbia CSST matrix soil standards",
    document=(
        "Overview of CSST Procedures for the Derivation of Soil Quality Matrix Standards "
        "(BC Environment, 31 January 1996), and the Science Advisory Board's review of it "
        "(October 2005)"
    ),
    statement=(
        "These standards are calculated by the 1996 protocol or the 2005 review's recommendations. "
        "British Columbia's Contaminated Sites Regulation has superseded both, and its present "
        "standards govern."
    ),
    land_uses=LAND_USES,
    dilution=mixing_zone.dilution,
    levels=_levels,
    water_level=water.lowest_standard,
    infiltration=mixing_zone.site_infiltration,
    uses=mixing_zone.USES | pores.USES | intake.USES | {"soil.ph"},
    parameters=PARAMETERS,
    sums=_sums,
    review=notices.review,
    level_word="soil standard",
    dilution_word="mixing factor",
    pathway_words={
        "contact": "intake of soil",
        "mql": "detection limit",
        "wildlife": "small mammals and birds",
        "plants_invertebrates": "plants and soil invertebrates",
        "livestock": "livestock eating soil and fodder",
        "microbial": "microbial function",
        _XYLENES: "total xylenes",
    },
)
