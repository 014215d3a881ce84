"""Checks how accurately layers on different datums can be aligned."""

import math

from pyproj import CRS
from pyproj.exceptions import ProjError

from geosoil.site.frame import WGS84, transformer

# Datums on the GRS 80 or WGS 84 ellipsoid, such as NAD83, agree to within a meter or two.
_MODERN_RADIUS_M = 6_378_137.0
_SEVERAL_M = 3.0


def shift_warning(
    crs: CRS, at: tuple[float, float], other: CRS, other_at: tuple[float, float]
) -> str:
    """A warning if the shift from ``crs`` to ``other`` may be inaccurate, or else "".

    ``at`` and ``other_at`` are a point of each layer, in its own system.
    """
    one, two = (
        (system.source_crs if system.is_bound else system) or system for system in (crs, other)
    )
    if one.datum is None or two.datum is None or one.datum == two.datum:
        return ""
    error = max(_error_m(crs, at), _error_m(other, other_at))
    if error < _SEVERAL_M:
        return ""
    amount = f"about {error:g} m" if math.isfinite(error) else "an unknown distance"
    return (
        f"The shift between the two datums ({one.datum.name} and {two.datum.name}) may be off by "
        f"{amount}, because no grid file for it is installed. Check on the map that the layers "
        "line up, or convert them to one datum in a GIS."
    )


def _error_m(crs: CRS, at: tuple[float, float]) -> float:
    """The stated accuracy of the shift to WGS 84 that is used at this point."""
    if crs.ellipsoid is None or crs.ellipsoid.semi_major_metre == _MODERN_RADIUS_M:
        return 0.0
    shift = transformer(crs, WGS84)
    shift.transform(*at)
    try:
        accuracy = shift.get_last_used_operation().accuracy
    except ProjError:  # there was only one operation to choose from
        accuracy = shift.accuracy
    return float(accuracy) if accuracy >= 0 else math.inf
