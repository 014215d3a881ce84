"""The values that the engine passes to a framework, and those that the framework returns.

Each quantity holds either one value or one value per row, with NaN where it is not known.
"""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

from geosoil.arrays import Bools, Floats, Ints, Mask, Number, Text
from geosoil.calculation import PUBLISHED, USER, Quantity
from geosoil.frameworks.doubts import Doubts
from geosoil.notices import RowNotice as RowNotice
from geosoil.units import RELATIVE_TOLERANCE

Zone = Literal["surface", "subsurface"]
ZONES: tuple[Zone, ...] = ("surface", "subsurface")
Basis = Literal["published", "calculated", "user"]
RECEPTOR_USES = ("drinking", "aquatic", "irrigation", "livestock")


@dataclass(frozen=True)
class Parameter:
    """A framework's default value or option. ``[parameters]`` in the settings overrides it."""

    symbol: str
    name: str
    value: float | str | bool | None
    unit: str = ""
    source: str = ""
    origin: str = PUBLISHED
    choices: tuple[str, ...] = ()
    # The range that a user's value must lie in. Zero itself is allowed only with `may_be_zero`.
    maximum: float = 1e12
    may_be_zero: bool = False


@dataclass(frozen=True, eq=False)
class SourceDimensions:
    """The dimensions of source areas, with one row per source or one row per boring.

    An analyte with no source has one row with an area of 0 and an unknown length. An area that is
    not ``delineated`` is only a lower bound. ``soil`` is a code from ``geosoil.soils``: the most
    permeable type logged in the source, or the type in the settings if none is logged.
    """

    area_acres: Quantity
    length_m: Quantity
    width_m: Quantity
    receptor_distance_m: Quantity
    delineated: Bools
    soil: Ints

    def within(self, acres: float) -> Bools:
        """The rows known to be no larger than this."""
        small: Bools = self.delineated & (self.area_acres.value <= acres * (1 + RELATIVE_TOLERANCE))
        return small

    def distance_to(self, use: str) -> Quantity | None:
        """The distance [m] to the nearest receptor with this use; None if no receptor has it.

        A distance entered by the user applies to every use.
        """
        nearest = self.receptor_distance_m
        typed = isinstance(nearest.origin, str) and nearest.origin == USER
        return nearest if typed else nearest.input(use)

    def take(self, rows: Ints) -> "SourceDimensions":
        return SourceDimensions(
            self.area_acres.take(rows),
            self.length_m.take(rows),
            self.width_m.take(rows),
            self.receptor_distance_m.take(rows),
            self.delineated[rows],
            self.soil[rows],
        )


@dataclass(frozen=True, eq=False)
class Dilution:
    """The dilution factor of each source.

    ``basis`` is "default", "site-specific" or "user", and ``default`` is the default factor,
    reported for comparison. ``doubts`` also apply to the leaching levels that use the factor.
    """

    factor: Quantity
    basis: Text = "default"
    default: Quantity | None = None
    doubts: Doubts = field(default_factory=dict)
    notices: Sequence[RowNotice] = ()


@dataclass(frozen=True, eq=False)
class LeachTests:
    """An analyte's paired total and leachate results over the whole site, one row per test.

    ``at_least`` marks a leachate reported as "greater than". ``boring`` is the row of the boring
    that each test is from, and ``method`` is "SPLP" or "TCLP".
    """

    sample: Sequence[str]
    total_mg_kg: Floats
    leachate_mg_l: Floats
    leachate_detected: Bools
    at_least: Mask = False
    boring: Ints | int = 0
    method: Text = "SPLP"


def _no_detects(_level: Number) -> float:
    return float("nan")


@dataclass(frozen=True, eq=False)
class BoringConditions:
    """The conditions at each boring for one analyte. Depths are in meters.

    ``l1`` is the thickness of affected soil, and ``l2`` the distance from its top to the water
    table. Both are NaN with no affected soil, and they are equal where the data support no credit
    for depth. ``top`` and ``bottom`` bound the affected soil; where ``bounded`` is false, no clean
    sample lies below it. ``soil`` names the least protective soil type in that interval and
    ``soil_code`` is its code. The pH and the lowest organic carbon fraction (``foc``) are measured
    in that interval, or else come from the settings.
    """

    source: SourceDimensions
    dilution: Quantity
    l1: Quantity
    l2: Quantity
    top: Quantity
    bottom: Quantity
    bounded: Bools
    depth_to_water: Quantity
    soil: Quantity
    soil_code: Ints
    ph_low: Quantity
    ph_high: Quantity
    foc: Quantity
    leach_tests: LeachTests | None = None
    # The bottom of each boring's deepest detect above a level [mg/kg]; NaN where there is none.
    detected_to: Callable[[Number], Number] = _no_detects
    # The rows whose depth to water is a dry boring's total depth, and so only a lower bound.
    dry: Mask = False
    # Where the water may lie deeper than `depth_to_water`, that depth; NaN elsewhere.
    deepest_water: Quantity | None = None
    # The measured pH range and lowest organic carbon. Where they do not represent all affected
    # soil, the pH or `foc` above is NaN, and these are used only if stricter than the default.
    ph_results: tuple[Number, Number] = (math.nan, math.nan)
    foc_result: Quantity | None = None


@dataclass(frozen=True, eq=False)
class Pathway:
    """One exposure pathway's level [mg/kg], which is a candidate for the critical level.

    ``name`` goes in the ``governing`` column; "leaching" and "contact" also fill the columns of
    those names. ``doubts`` say why the level is provisional, and in which rows; the engine adds the
    rows that depend on an unverified value. A NaN level means that the pathway does not apply in
    that row. If the pathway is ``required``, NaN means that it could not be calculated, and a
    result that meets the other pathways is inconclusive.
    """

    name: str
    level: Quantity
    basis: Basis = "calculated"
    zones: tuple[Zone, ...] = ZONES
    doubts: Doubts = field(default_factory=dict)
    required: bool = False


@dataclass(frozen=True, eq=False)
class Levels:
    """The critical level is the lowest pathway, raised to the highest of the ``floors``.

    A floor is named "background", "mql" and so on. ``shares`` holds, for each sum rule that the
    analyte counts in, the concentration at which it adds 1 to the sum.
    """

    pathways: Sequence[Pathway] = ()
    floors: Sequence[Pathway] = ()
    kd: Quantity | None = None
    shares: Mapping[str, Quantity] = field(default_factory=dict)
    notices: Sequence[RowNotice] = ()
    # The factor that the leaching level used, where that is not simply the source's.
    dilution: Quantity | None = None
    # The concentration [mg/L] above which a leach test fails.
    leachate_limit: Quantity | None = None

    def pathway(self, name: str) -> Pathway | None:
        return next((item for item in self.pathways if item.name == name), None)


@dataclass(frozen=True)
class SumRule:
    """A cumulative limit: the sum of result / share over the analytes detected in one sample.

    A sample above the limit gets a warning. If ``decides`` is true, each result counts only up to
    its own level, and in a sample above the limit each analyte that contributes at least 1% of it
    exceeds. If a ``pathway`` is named, the shares are proportional to its level, so they follow a
    level that the user gives for that pathway.
    """

    name: str
    title: str
    limit: Quantity
    decides: bool = True
    zones: tuple[Zone, ...] = ZONES
    pathway: str = ""
