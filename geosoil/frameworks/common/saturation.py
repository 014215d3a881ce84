"""Checks the equations' assumption that soil holds the chemical without a separate phase."""

from dataclasses import replace

from geosoil.calculation import PUBLISHED, Quantity, derive
from geosoil.chemicals import Chemical
from geosoil.equations import partitioning
from geosoil.frameworks.common import pores
from geosoil.frameworks.context import Context
from geosoil.frameworks.protocol import Levels, RowNotice, SumRule

# Past saturation a solid stays where it is, but these form a liquid that can flow.
_LIQUIDS = ("voc", "petroleum")
RULE = SumRule(
    "saturation",
    "Soil saturation (a separate liquid phase is likely, which no level here covers)",
    Quantity("S_max", "Saturation limit", 1.0, "", PUBLISHED, partitioning.SOIL_SCREENING),
    decides=False,
)
_ABOVE = (
    "The leaching level is above soil saturation, because it corresponds to a pore water "
    "concentration above the analyte's solubility. Soil that meets this level may still contain "
    "undissolved product. Check the boring logs for free product."
)


def checked(levels: Levels, chemical: Chemical, context: Context) -> Levels:
    """Add a notice where the leaching level is above saturation.

    A liquid also gets its share of ``RULE``, the sum that warns of a separate phase.
    """
    solubility, leaching = chemical.get("solubility_mg_l"), levels.pathway("leaching")
    if chemical.inorganic or not (solubility and levels.kd and leaching):
        return levels
    saturation = derive(
        partitioning.soil_saturation,
        solubility=solubility,
        kd=levels.kd,
        henry=pores.henry(chemical),
        **pores.pores(context),
    )
    above = leaching.level.value > saturation.value
    notices = [*levels.notices, RowNotice("info", "above_saturation", _ABOVE, above)]
    if chemical.group not in _LIQUIDS:
        return replace(levels, notices=notices)
    doubts = {**leaching.doubts, "the leaching level is above soil saturation": above}
    marked = replace(leaching, doubts=doubts)
    pathways = [marked if item is leaching else item for item in levels.pathways]
    shares = {**levels.shares, RULE.name: saturation}
    return replace(levels, pathways=pathways, shares=shares, notices=notices)
