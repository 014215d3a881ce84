"""Dilution in the aquifer, by the Summers equation."""

import numpy as np

from geosoil.calculation import PUBLISHED, Quantity, where
from geosoil.equations.petroleum import OHIO
from geosoil.frameworks.common.aquifer import site_dilution
from geosoil.frameworks.context import Context
from geosoil.frameworks.ohio_tph.conditions import stated_conditions
from geosoil.frameworks.ohio_tph.soil import TYPE_NAMES, soil_types
from geosoil.frameworks.protocol import Dilution, RowNotice, SourceDimensions

_NONE = Quantity("DF", "Dilution factor", 1.0, "", PUBLISHED, f"{OHIO}; Stage I has no dilution")
# The top of each soil type's range of recharge (14, 8 and 4 in/yr), which dilutes least.
_RECHARGE_CM_YR = np.array([14, 8, 4]) * 2.54
_RECHARGE_NOTES = np.array(
    [f"{OHIO}, Table 6; the most for soil type {name}" for name in TYPE_NAMES], object
)


def dilution(sources: SourceDimensions, context: Context) -> Dilution:
    """Equation 9 for a delineated source over a known aquifer; otherwise a factor of 1."""
    types = soil_types(sources.soil, context)
    rates, notes = _RECHARGE_CM_YR[types], _RECHARGE_NOTES[types]
    recharge = Quantity("r", "Net recharge", rates, "cm/yr", PUBLISHED, notes)
    has_zone = "mixing_zone_m" in context.settings.parameters
    zone = context.parameter("mixing_zone_m") if has_zone else None
    site = site_dilution(
        sources, context, f"{OHIO}, equation 9", infiltration=recharge, zone=zone, thickness=zone
    )
    own = site.factor
    if own is None or stated_conditions(context):
        return Dilution(_NONE, default=_NONE, notices=site.notices)
    measured = sources.delineated & np.isfinite(own.value)
    notices = [
        RowNotice(
            "warning",
            "no_dilution_undelineated",
            "No dilution is credited, because the source is not delineated and may be longer than "
            "mapped. Add clean borings around it, or state that it is delineated "
            "(source.assume_delineated).",
            ~sources.delineated,
        ),
        RowNotice(
            "info",
            "mixing_zone_estimated",
            "The guidance gives no mixing zone thickness, so it is estimated with US EPA's 1996 "
            "model. Enter the thickness if you know it (parameters.mixing_zone_m).",
            measured & (not has_zone),
        ),
    ]
    basis = np.where(measured, "site-specific", "default")
    return Dilution(where(measured, own, _NONE), basis, _NONE, notices=notices)
