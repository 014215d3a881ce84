"""The vertical unit of a raster or of Z values, where the file does not state it."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
from pyproj import CRS

from geosoil.arrays import Floats
from geosoil.intake.geometry.crs import System
from geosoil.intake.options import setting_key
from geosoil.notices import Notice
from geosoil.settings import Settings
from geosoil.units import METERS_PER, format_number

# Elevations of one site agree within this, or they have different units or datums.
_AGREEMENT_M = 10.0
_DEEPEST_WATER_M = 100.0
_ARTESIAN_M = 2.0


@dataclass(frozen=True)
class KnownElevations:
    """Surveyed ground and water elevations in meters, or NaN, against which others are checked."""

    ground: Floats
    head: Floats


def _typical(differences: Floats) -> float:
    known = differences[np.isfinite(differences)]
    return float(np.median(known)) if len(known) else np.nan


def _fitting(
    values: Floats, surface: Literal["ground", "head"], evidence: KnownElevations
) -> str | None:
    """The unit that best matches the known elevations, or else gives the shallowest water table."""
    like = getattr(evidence, surface)
    gaps = {unit: abs(_typical(values * size - like)) for unit, size in METERS_PER.items()}
    if fits := [unit for unit, gap in gaps.items() if gap <= _AGREEMENT_M]:
        return min(fits, key=gaps.__getitem__)
    other, sign = (evidence.head, 1) if surface == "ground" else (evidence.ground, -1)
    depths = {unit: sign * _typical(values * size - other) for unit, size in METERS_PER.items()}
    fits = [unit for unit, depth in depths.items() if -_ARTESIAN_M <= depth <= _DEEPEST_WATER_M]
    return min(fits, key=depths.__getitem__, default=None)


def unstated_unit(
    name: str,
    values: Floats,
    surface: Literal["ground", "head"],
    evidence: KnownElevations,
    settings: Settings,
    system: System | None,
) -> tuple[str, Notice]:
    """Choose a unit for elevations that state none, and return it with a warning."""
    unit, why = _fitting(values, surface, evidence), "fits the site's other elevations"
    if unit is None:
        unit, why = settings.depth_unit, "is the site's depth unit"
        is_open = "depth_unit" not in settings.model_fields_set
        if is_open and isinstance(system, CRS) and system.is_projected:
            in_meters = system.axis_info[0].unit_conversion_factor == 1
            unit, why = "m" if in_meters else "ft", "is the unit of its coordinates"
    message = (
        "This file does not state the unit of its elevations. They are assumed to be in "
        f"{'feet' if unit == 'ft' else 'meters'}, which {why}. If that is wrong, set "
        f"{setting_key(name, 'vertical_unit')} to "
        '"ft" or "m".'
    )
    return unit, Notice("warning", "vertical_unit_assumed", message, file=name)


def disagreement(name: str, meters: Floats, like: Floats) -> list[Notice]:
    gap = _typical(meters - like)
    message = (
        "The elevations in this raster differ from the surveyed ones by about "
        f"{format_number(abs(gap))} m. Check their vertical datum and unit. To change the unit, "
        f"set {setting_key(name, 'vertical_unit')}."
    )
    return [Notice("warning", "elevations_differ", message, name)] * (abs(gap) > _AGREEMENT_M)
