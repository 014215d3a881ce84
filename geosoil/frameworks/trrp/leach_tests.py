"""A site-specific GWSoil from the Synthetic Precipitation Leaching Procedure (SPLP), on request."""

from dataclasses import replace

import numpy as np

from geosoil.frameworks.common import splp
from geosoil.frameworks.context import Context
from geosoil.frameworks.protocol import BoringConditions, Levels, Pathway, RowNotice
from geosoil.frameworks.trrp.published_values import LEAD_GUIDANCE
from geosoil.notices import refusal

_DOUBT = "a GWSoil from leach tests needs the agency's agreement"
_NO_BASIS = (
    "A soil-to-groundwater PCL (GWSoil) from leach tests needs a written reason. Say why the tests "
    "represent the site's soil (leaching.basis), or turn the option off "
    "(parameters.gwsoil_from_splp)."
)


def _not_used(reason: str, levels: Levels) -> Levels:
    message = f"Leach tests do not set this analyte's GWSoil, because {reason}."
    notice = RowNotice("warning", "leach_tests_not_used", message)
    return replace(levels, notices=[*levels.notices, notice])


def with_leach_tests(levels: Levels, conditions: BoringConditions, context: Context) -> Levels:
    """GWSoil as the highest total whose leachate meets the water PCL, if no lower total fails.

    The level takes no credit for dilution or for depth.
    """
    if not context.parameter("gwsoil_from_splp").value:
        return levels
    if not (basis := context.settings.leaching.basis):
        raise refusal("bad_setting", _NO_BASIS)
    tested, water = splp.samples(conditions.leach_tests), levels.leachate_limit
    if not tested:
        return levels
    if not context.site_specific:
        return _not_used("Tier 1 uses no site data. Choose Tier 2 or 3 (tier)", levels)
    if len({sample.name for sample in tested}) < splp.FEWEST_SAMPLES:
        return _not_used("fewer than three samples have both results. Test more samples", levels)
    if water is None:
        return _not_used(
            "it has no groundwater PCL. Enter one (analytes.NAME.groundwater_level_mg_l)", levels
        )
    level = splp.highest_passing(tested, water, f"{LEAD_GUIDANCE}. Basis: {basis}")
    if np.isnan(level.value).any():
        return _not_used(
            "no sample passes at a total concentration below that of the lowest failing sample",
            levels,
        )
    level = level.named("GWSoil", "Soil-to-groundwater PCL from leach tests")
    pathway = Pathway("leaching", level, "user", doubts={_DOUBT: True}, required=True)
    return Levels([pathway], kd=levels.kd, notices=[splp.whole_site(True)], leachate_limit=water)
