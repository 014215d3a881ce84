"""Dilution of leachate in the groundwater beneath a source, by one of three mixing models."""

from dataclasses import replace

import numpy as np

from geosoil.calculation import PUBLISHED, Quantity, derive, highest, lowest, where
from geosoil.equations import mixing, mixing_depths
from geosoil.equations.transport import PROTOCOL, REVIEW
from geosoil.frameworks.bc_csst.parameters import DEFAULTS, edition, in_edition
from geosoil.frameworks.context import Context
from geosoil.frameworks.protocol import Dilution, RowNotice, SourceDimensions

USES = frozenset(
    {
        "aquifer.conductivity_m_day",
        "aquifer.thickness_m",
        "aquifer.precipitation_cm_yr",
        "aquifer.infiltration_cm_yr",
        "source.dilution_factor",
    }
)
MODELS = {
    "csst": mixing_depths.csst_mixing_depth,
    "sra2": mixing_depths.sra2_mixing_depth,
    "usepa": mixing.mixing_depth,
}
_LENGTHS = {
    "1996": Quantity("X", "Generic source length", 5.0, "m", PUBLISHED, DEFAULTS),
    "2005": Quantity("X", "Generic source length", 10.0, "m", PUBLISHED, f"{REVIEW}, section 2.3"),
}
_THICKNESS = Quantity("d_a", "Aquifer thickness", 5.0, "m", PUBLISHED, DEFAULTS)
_INFILTRATION = Quantity("I", "Infiltration", 0.55, "m/yr", PUBLISHED, DEFAULTS)
_LOSSES = Quantity("RO_EV", "Runoff and evapotranspiration", 45.0, "cm/yr", PUBLISHED, DEFAULTS)
_SAND = f"{REVIEW}, section 2.2.7"
_COEFFICIENT = Quantity("c", "Infiltration coefficient of sand", 0.0018, "yr/cm", PUBLISHED, _SAND)


def infiltration(context: Context) -> Quantity:
    """Infiltration [m/yr]. In a dry climate the water balance gives 0, so a regression is the
    floor.
    """
    rate = context.site_setting("aquifer.infiltration_cm_yr", "I")
    if rate is None:
        rain = context.site_setting("aquifer.precipitation_cm_yr", "P")
        if rain is None:
            return _INFILTRATION
        balance = derive(mixing_depths.water_balance, precipitation=rain, losses=_LOSSES)
        fitted = derive(mixing.infiltration, coefficient=_COEFFICIENT, precipitation=rain)
        estimates = [balance.named("I_bal"), fitted.named("I_fit", source=_SAND)]
        rate = highest("I", "Net infiltration", estimates)
    return derive(mixing.infiltration_in_meters, infiltration=rate)


def site_infiltration(_: SourceDimensions, context: Context) -> Quantity | None:
    """Infiltration [m/yr] from the site's own data; None where Vancouver's would be assumed."""
    rate = infiltration(context)
    return None if rate is _INFILTRATION else rate


def darcy_velocity(context: Context) -> Quantity:
    conductivity = context.site_setting("aquifer.conductivity_m_day", "K")
    if conductivity is None or context.gradient is None:
        return context.parameter("darcy_velocity_m_yr")
    found = derive(mixing.darcy_velocity, conductivity=conductivity, gradient=context.gradient)
    return found.named("V", source=f"{PROTOCOL}, Exhibit 7")


def _factor(length: Quantity, context: Context) -> Quantity:
    flows = {
        "length": length,
        "velocity": darcy_velocity(context),
        "infiltration": infiltration(context),
    }
    thickness = context.site_setting("aquifer.thickness_m", "d_a") or _THICKNESS
    depth = derive(MODELS[context.parameter("mixing_model").text], thickness=thickness, **flows)
    factor = derive(mixing.dilution_factor, depth=depth.named("Z_d"), **flows)
    return factor.named("DF", "Mixing dilution factor", f"{PROTOCOL}, Exhibit 5")


def _assumed(context: Context) -> list[RowNotice]:
    """A notice that lists the aquifer inputs for which generic values were used."""
    aquifer = context.settings.aquifer
    own_velocity = "darcy_velocity_m_yr" in context.settings.parameters
    known = {
        "aquifer.conductivity_m_day": aquifer.conductivity_m_day or own_velocity,
        "aquifer.gradient (or three wells with heads)": context.gradient or own_velocity,
        "aquifer.thickness_m": aquifer.thickness_m,
        "aquifer.infiltration_cm_yr": aquifer.infiltration_cm_yr or aquifer.precipitation_cm_yr,
    }
    if all(known.values()):
        return []
    message = (
        "Some aquifer data are missing, so the protocol's defaults for Fraser River sand "
        "and Vancouver's climate are used. To use site data, set "
        f"{'; '.join(key for key, value in known.items() if not value)}."
    )
    started = aquifer.conductivity_m_day or aquifer.thickness_m
    return [RowNotice("warning" if started else "info", "aquifer_incomplete", message)]


def dilution(sources: SourceDimensions, context: Context) -> Dilution:
    """Each source's dilution factor, capped at the generic one if its full length is unknown."""
    context = in_edition(context)
    length = _LENGTHS[edition(context)]
    generic = _factor(length, context.generic)
    default = replace(generic, value=np.full(len(sources.delineated), generic.value))
    if not context.site_specific:
        return Dilution(default, "default", default)
    unknown = np.isnan(sources.length_m.value) | (sources.length_m.value <= 0)
    own = _factor(where(unknown, length, sources.length_m.named("X")), context)
    note = "the protocol's default source and aquifer"
    ceiling = Quantity("DF_0", "Generic mixing dilution factor", generic.value, source=note)
    name = "Mixing dilution factor of a source whose full length is not known"
    capped = lowest("DF", name, [own.named("DF_site"), ceiling])
    factor = where(sources.delineated & ~unknown, own, capped)
    basis = np.where(factor.value == generic.value, "default", "site-specific")
    open_ended = ~sources.delineated & ~unknown
    message = (
        "The source is not delineated and may be longer than mapped, which would reduce "
        "dilution. Its mixing factor is capped at the generic value and is provisional. "
        "Add clean borings around it."
    )
    notices = [*_assumed(context), RowNotice("info", "length_open_ended", message, open_ended)]
    doubts = {"the source may be longer than it was drawn": open_ended}
    return Dilution(factor, basis, default, doubts, notices)
