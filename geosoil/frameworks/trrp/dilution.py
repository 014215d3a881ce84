"""The Texas leachate dilution factor (LDF)."""

from dataclasses import replace

from geosoil.arrays import Number
from geosoil.calculation import PUBLISHED, Quantity, where
from geosoil.equations.partitioning import TIER_2
from geosoil.frameworks.common.aquifer import site_dilution, site_or_default
from geosoil.frameworks.common.soil_screening import LARGE_ACRES, SMALL_ACRES
from geosoil.frameworks.context import Context
from geosoil.frameworks.protocol import Dilution, RowNotice, SourceDimensions
from geosoil.frameworks.trrp.published_values import LEAD_GUIDANCE
from geosoil.units import RELATIVE_TOLERANCE

_TOO_LARGE = (
    "The guidance requires a site-specific leachate dilution factor (LDF) for a source over 30 "
    "acres, so the default of 10 is provisional. Enter the aquifer's conductivity, thickness, "
    "gradient and precipitation."
)


def _default(value: float, case: str, sources: SourceDimensions) -> Quantity:
    source, area = f"{LEAD_GUIDANCE}; {case}", {"area": sources.area_acres}
    return Quantity("LDF", "Leachate dilution factor", value, "", PUBLISHED, source, area)


def default_dilution(sources: SourceDimensions, acres: Number | None = None) -> Quantity:
    """The default LDF for each source's own size, or for the size in ``acres`` if that is given."""
    small = _default(20.0, "a source of up to 0.5 acre", sources)
    is_small = sources.within(SMALL_ACRES) if acres is None else acres <= SMALL_ACRES
    return where(is_small, small, _large(sources))


def _large(sources: SourceDimensions) -> Quantity:
    return _default(10.0, "a source over 0.5 acre, or not delineated", sources)


def dilution(sources: SourceDimensions, context: Context) -> Dilution:
    """The default for the source's size, or a site-specific LDF where the aquifer is known."""
    site = site_dilution(sources, context, TIER_2, regression=TIER_2)
    found = site_or_default(site, default_dilution(sources), _large(sources), sources)
    too_large = sources.area_acres.value > LARGE_ACRES * (1 + RELATIVE_TOLERANCE)
    too_large &= found.basis == "default"
    return replace(
        found,
        doubts={**found.doubts, "the default LDF is for a source of up to 30 acres": too_large},
        notices=[
            *found.notices,
            RowNotice("warning", "source_over_30_acres", _TOO_LARGE, too_large),
        ],
    )
