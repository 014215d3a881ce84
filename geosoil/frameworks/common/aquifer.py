"""A source's dilution factor from the aquifer beneath it: 1 + U d / (I L).

Every framework with this model differs only in its citation, its default infiltration and its
mixing zone.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from geosoil.calculation import PUBLISHED, UNVERIFIED, Quantity, derive, lowest, where
from geosoil.equations import mixing
from geosoil.frameworks.context import Context
from geosoil.frameworks.protocol import Dilution, RowNotice, SourceDimensions
from geosoil.soils import SOIL_TYPES

USES = frozenset(
    {
        "aquifer.conductivity_m_day",
        "aquifer.thickness_m",
        "aquifer.infiltration_cm_yr",
        "source.dilution_factor",
    }
)
# What a framework also reads if it estimates infiltration from precipitation.
PRECIPITATION_USES = frozenset(
    {"soil.type", "soil.conductivity_cm_s", "aquifer.precipitation_cm_yr"}
)
# By soil code. Unknown soil counts as sand, which lets the most water through.
_COEFFICIENTS = np.array([0.0018, 0.0018, 0.0009, 0.00018])


@dataclass(frozen=True, eq=False)
class SiteDilution:
    """Dilution from the site's aquifer data. Both quantities are NaN for a source of unknown
    length.

    ``factor`` needs all the data. If only the thickness is missing, ``ceiling`` is the highest
    factor that any thickness could give.
    """

    factor: Quantity | None = None
    ceiling: Quantity | None = None
    notices: Sequence[RowNotice] = ()


def _coefficient(sources: SourceDimensions, citation: str) -> Quantity:
    """Each source's infiltration coefficient. By default, only sand's is verified."""
    values = _COEFFICIENTS[sources.soil]
    notes = np.array([f"{citation}; {soil} soil" for soil in SOIL_TYPES], object)[sources.soil]
    checked = (values == _COEFFICIENTS.max()) | (citation != mixing.REGRESSION)
    origin = np.where(checked, PUBLISHED, UNVERIFIED).astype(object)
    return Quantity("c", "Infiltration coefficient", values, "yr/cm", origin, notes)


def site_infiltration(
    sources: SourceDimensions, context: Context, citation: str = mixing.REGRESSION
) -> Quantity | None:
    """Net infiltration [m/yr] as set, or from precipitation and each source's soil."""
    uses = context.framework.uses
    rate = context.site_setting("aquifer.infiltration_cm_yr", "I")
    if "aquifer.precipitation_cm_yr" in uses:
        precipitation = context.site_setting("aquifer.precipitation_cm_yr", "P")
        if precipitation and not rate:
            slope = _coefficient(sources, citation)
            rate = derive(mixing.infiltration, coefficient=slope, precipitation=precipitation)
            rate = rate.named(source=citation)
        if rate and (limit := context.site_setting("soil.conductivity_cm_s", "K_vs")):
            rate = derive(mixing.limited_infiltration, infiltration=rate, conductivity=limit)
            rate = rate.named(source=citation)
    return rate and derive(mixing.infiltration_in_meters, infiltration=rate)


def site_dilution(
    sources: SourceDimensions,
    context: Context,
    citation: str,
    *,
    infiltration: Quantity | None = None,
    thickness: Quantity | None = None,
    zone: Quantity | None = None,
    regression: str = mixing.REGRESSION,
) -> SiteDilution:
    """Each source's factor under the framework's ``citation``, as far as the aquifer is known.

    ``infiltration`` and ``thickness`` [m] are the regulation's defaults, if it has any. Its mixing
    ``zone`` [m] is at most the aquifer's thickness; with none given, it is from EPA's model.
    ``regression`` is the citation for infiltration that is estimated from precipitation.
    """
    conductivity = context.site_setting("aquifer.conductivity_m_day", "K")
    own_thickness = context.site_setting("aquifer.thickness_m", "b")
    own_rate = site_infiltration(sources, context, regression)
    if infiltration and infiltration.unit == "cm/yr":
        infiltration = derive(mixing.infiltration_in_meters, infiltration=infiltration)
    thickness, rate = own_thickness or thickness, own_rate or infiltration
    if not (conductivity and context.gradient and rate):
        started = bool(conductivity or own_thickness or own_rate)
        return SiteDilution(notices=[_incomplete(conductivity, thickness, rate, started, context)])

    velocity = derive(mixing.darcy_velocity, conductivity=conductivity, gradient=context.gradient)
    flows = {"velocity": velocity.named(source=citation), "infiltration": rate}

    def factor(depth: Quantity) -> Quantity:
        found = derive(mixing.dilution_factor, depth=depth, length=sources.length_m, **flows)
        return found.named(source=citation)

    if thickness is None:
        ceiling = factor(zone) if zone else derive(mixing.highest_dilution, **flows)
        message = (
            f"The aquifer's thickness is not known, so the {context.framework.dilution_word} is "
            "the lower of the default and the highest that any thickness could give. Enter the "
            "thickness from a well log (aquifer.thickness_m)."
        )
        notice = RowNotice("warning", "aquifer_incomplete", message)
        return SiteDilution(ceiling=ceiling, notices=[notice])
    if zone is None:
        zone = derive(mixing.mixing_depth, thickness=thickness, length=sources.length_m, **flows)
    elif zone is not thickness:
        zone = lowest("d", "Mixing zone, at most the aquifer's thickness", [zone, thickness])
    return SiteDilution(factor(zone))


def _incomplete(
    conductivity: Quantity | None,
    thickness: Quantity | None,
    infiltration: Quantity | None,
    started: bool,
    context: Context,
) -> RowNotice:
    estimates = "aquifer.precipitation_cm_yr" in context.framework.uses
    needed = {
        "aquifer.conductivity_m_day": conductivity,
        "aquifer.thickness_m": thickness,
        "aquifer.gradient (or three wells with heads)": context.gradient,
        "aquifer.precipitation_cm_yr or " * estimates + "aquifer.infiltration_cm_yr": infiltration,
    }
    message = (
        f"The default {context.framework.dilution_word} is used because the aquifer is only "
        f"partly described. Also set {'; '.join(k for k, v in needed.items() if not v)}."
    )
    return RowNotice("warning", "aquifer_incomplete", message, started)


def site_or_default(
    site: SiteDilution, default: Quantity, cap: Quantity, sources: SourceDimensions
) -> Dilution:
    """Each source's own factor where it has one, else the default.

    A source that is not delineated may be longer than it was drawn, so ``cap`` limits its factor.
    """
    symbol, factor = default.symbol, default
    specific, doubts = np.zeros(len(sources.delineated), bool), {}
    if site.factor:
        specific = ~np.isnan(site.factor.value)
        own = site.factor.named(symbol, f"Site-specific {symbol}")
        among = [own.named(f"{symbol}_site"), cap.named(f"{symbol}_max")]
        capped = lowest(symbol, f"{symbol} of a source that is not delineated", among)
        factor = where(specific, where(sources.delineated, own, capped), default)
    elif site.ceiling:
        specific = ~np.isnan(sources.length_m.value) & (site.ceiling.value < default.value)
        name = f"Highest {symbol} that any aquifer thickness could give"
        factor = where(specific, site.ceiling.named(symbol, name), default)
        doubts = {"the aquifer's thickness is not known": specific}
    basis = np.where(specific, "site-specific", "default")
    return Dilution(factor, basis, default, doubts, site.notices)
