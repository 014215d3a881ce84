"""Evaluates paired total and leachate results from leach tests.

A target may be one value or one per row, and the result then has the same shape.
"""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from geosoil.arrays import Floats, Mask, Number
from geosoil.calculation import MEASURED, Quantity, derive, lowest
from geosoil.equations import leach_tests
from geosoil.equations.leach_tests import NEW_JERSEY_SPLP
from geosoil.frameworks.protocol import LeachTests, RowNotice
from geosoil.units import RELATIVE_TOLERANCE

# Above this share leached, the test's 20 parts of water dilute the result.
WEAKLY_SORBED_PERCENT = 25
FEWEST_SAMPLES = 3
LEAST_R_SQUARED = 0.8


def within(leachate: Number, target: Number) -> Mask:
    return leachate <= target * (1 + RELATIVE_TOLERANCE)


def over_limit(leachate: Number, at_least: Mask, target: Number) -> Mask:
    """Whether a detect fails. A "greater than" result fails at the target itself too."""
    above = leachate > target * (1 + RELATIVE_TOLERANCE)
    return above | (at_least & (leachate >= target * (1 - RELATIVE_TOLERANCE)))


def whole_site(rows: Mask) -> RowNotice:
    message = (
        "This level comes from all of the site's leach tests, pooled together. Confirm "
        "that they represent the site's soils and depths. Assess areas with different soil "
        "or waste as separate sites."
    )
    return RowNotice("info", "leach_tests_used", message, rows)


@dataclass(frozen=True, eq=False)
class LeachSample:
    """One leach test. For a non-detect, ``leachate`` is its reporting limit.

    With ``at_least`` it is a lower bound, so the test cannot pass and its Kd is an upper bound.
    """

    name: str
    total: Quantity
    leachate: Quantity
    detected: bool
    at_least: bool = False
    boring: int = 0
    method: str = "SPLP"
    kd: Quantity | None = None
    leached_percent: float = math.nan

    @property
    def adjusted(self) -> bool:
        return self.leachate.equation is not None

    def passes(self, target: float) -> bool:
        return not self.at_least and bool(within(self.leachate.value, target))

    def fails(self, target: float) -> bool:
        return self.detected and bool(over_limit(self.leachate.value, self.at_least, target))


def samples(tests: LeachTests | None, origin: str = MEASURED) -> list[LeachSample]:
    """The pairs that have both a total and a leachate value or limit."""
    if tests is None:
        return []
    found: list[LeachSample] = []
    columns = np.broadcast_arrays(
        tests.total_mg_kg,
        tests.leachate_mg_l,
        tests.leachate_detected,
        tests.at_least,
        tests.boring,
        tests.method,
    )
    for name, total, leachate, detected, at_least, boring, method in zip(
        tests.sample, *columns, strict=True
    ):
        if not (total > 0 and leachate >= 0):
            continue
        number, what = len(found) + 1, "Leachate" if detected else "Leachate detection limit"
        what = "Lower bound on the leachate" if at_least else what
        what += "" if method == "SPLP" else f" ({method})"
        in_soil = Quantity(f"C_T{number}", f"Total in {name}", float(total), "mg/kg", origin)
        in_water = Quantity(f"C_L{number}", f"{what} of {name}", float(leachate), "mg/L", origin)
        detect = bool(detected and leachate > 0)
        found.append(
            LeachSample(name, in_soil, in_water, detect, bool(at_least), int(boring), str(method))
        )
    return found


def at_field_moisture(
    measured: Sequence[LeachSample], mass: Quantity, volume: Quantity, soil: Mapping[str, Quantity]
) -> list[LeachSample]:
    """Each sample with its Kd, and its leachate adjusted if over a quarter leached."""
    found = []
    for number, sample in enumerate(measured, 1):
        test = {"total": sample.total, "mass": mass, "leachate": sample.leachate, "volume": volume}
        kd = derive(leach_tests.sample_kd, **test).named(f"K_d{number}", f"Kd of {sample.name}")
        percent = float(derive(leach_tests.leached_percent, **test).value)
        leachate = sample.leachate
        if percent > WEAKLY_SORBED_PERCENT * (1 + RELATIVE_TOLERANCE):
            leachate = derive(
                leach_tests.adjusted_leachate,
                total=sample.total,
                bulk_density=soil["bulk_density"],
                kd=kd,
                water_content=soil["water_content"],
            ).named(f"C_adj{number}", f"Leachate of {sample.name} at field moisture")
        kept = kd if sample.detected else None
        found.append(replace(sample, leachate=leachate, kd=kept, leached_percent=percent))
    return found


def _by_target(target: Quantity, rule: Callable[[float], float]) -> Number:
    """The rule's value at each row. Targets are few: one for each source."""
    distinct, rows = np.unique(target.value, return_inverse=True)
    values = np.array([rule(item) for item in distinct])
    return values[rows].reshape(np.shape(target.value))[()]


def _first_failure(tested: Sequence[LeachSample], target: float) -> float:
    failing = (item.total.value for item in tested if item.fails(target))
    return float(min(failing, default=math.inf))


def lowest_failing(tested: Sequence[LeachSample], target: Quantity) -> Floats:
    """The lowest total whose leachate is over the target; infinite if there is none."""
    return np.asarray(_by_target(target, lambda value: _first_failure(tested, value)))


def _pairs(tested: Sequence[LeachSample]) -> dict[str, Quantity]:
    return {part.symbol: part for item in tested for part in (item.total, item.leachate)}


def highest_passing(tested: Sequence[LeachSample], target: Quantity, source: str) -> Quantity:
    """The highest total that passes with no failure at or below it; NaN if there is none.

    A non-detect whose limit is over the target neither passes nor fails. A "greater than" result
    may have failed, so no total from its own upward passes.
    """
    unbounded = min((item.total.value for item in tested if item.at_least), default=math.inf)

    def highest(value: float) -> float:
        ceiling = min(_first_failure(tested, value), unbounded)
        totals = (item.total.value for item in tested if item.passes(value))
        return float(max((total for total in totals if total < ceiling), default=math.nan))

    return Quantity(
        "C_pass",
        "Highest total with no failing leachate at or below it",
        _by_target(target, highest),
        "mg/kg",
        source=source,
        inputs={"target": target, **_pairs(tested)},
        equation="highest passing total",
    )


def lowest_kd(tested: Sequence[LeachSample]) -> Quantity | None:
    each = [item.kd for item in tested if item.kd]
    return lowest("K_min", "Lowest sample Kd", each, f"{NEW_JERSEY_SPLP} 3") if each else None


def site_kd(tested: Sequence[LeachSample]) -> Quantity | None:
    """The mean of the samples' Kd if they lie within a factor of ten, else the lowest.

    There is none if a leachate is "greater than", since that sample's Kd could be any lower value.
    """
    least = lowest_kd(tested)
    if least is None or any(item.at_least for item in tested):
        return None
    values = [item.number for item in least.inputs.values()]
    if max(values) >= 10 * least.value * (1 - RELATIVE_TOLERANCE):
        return least.named("K_d", "Site Kd: the lowest, as the samples differ tenfold or more")
    name = "Site Kd: the mean, as the samples differ less than tenfold"
    return replace(least.named("K_d", name), value=float(np.mean(values)), equation="mean")


@dataclass(frozen=True, eq=False)
class Regression:
    """Leachate against total, fitted to the detects. ``flaw`` says why it may not be used."""

    flaw: str = ""
    slope: Quantity | None = None
    intercept: Quantity | None = None
    r_squared: float | None = None
    span: tuple[float, float] = (math.nan, math.nan)

    def level(self, target: Quantity) -> Quantity | None:
        """The total at the target; NaN where the target is outside the leachate measured."""
        if self.flaw or not (self.slope and self.intercept):
            return None
        level = derive(
            leach_tests.regression_level, target=target, intercept=self.intercept, slope=self.slope
        )
        within = (self.span[0] <= target.value) & (target.value <= self.span[1])
        return replace(level, value=np.where(within & (level.value > 0), level.value, np.nan)[()])


def fit_line(tested: Sequence[LeachSample]) -> Regression:
    if any(item.at_least for item in tested):
        return Regression('a leachate result is "greater than"')
    points = [item for item in tested if item.detected]
    if len(points) < FEWEST_SAMPLES:
        return Regression("fewer than three samples have a detect in the leachate")
    x = np.array([item.total.value for item in points])
    y = np.array([item.leachate.value for item in points])
    if np.ptp(x) == 0 or np.ptp(y) == 0:
        return Regression("the totals or the leachate results are all the same")
    dx, dy = x - x.mean(), y - y.mean()
    slope = dx @ dy / (dx @ dx)
    r_squared = float(slope * (dx @ dy) / (dy @ dy))
    flaws = {
        "fewer than half of the totals are at or above the middle of their range": (
            2 * np.sum(x >= (x.min() + x.max()) / 2 * (1 - RELATIVE_TOLERANCE)) < len(x)
        ),
        "R² is below 0.8": r_squared < LEAST_R_SQUARED,
        "leachate does not rise with the total": slope <= 0,
    }
    flaw = "; ".join(text for text, found in flaws.items() if found)

    def fitted(symbol: str, word: str, value: float, unit: str) -> Quantity:
        name, source = f"{word.capitalize()} (R² = {r_squared:.3f})", f"{NEW_JERSEY_SPLP} 4"
        inputs, equation = _pairs(points), f"least-squares {word}"
        return Quantity(symbol, name, value, unit, source=source, inputs=inputs, equation=equation)

    intercept = fitted("b", "intercept", y.mean() - slope * x.mean(), "mg/L")
    return Regression(
        flaw, fitted("m", "slope", slope, "kg/L"), intercept, r_squared, (y.min(), y.max())
    )
