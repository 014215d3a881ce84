"""Interchangeable ways to estimate a value between the borings."""

from dataclasses import dataclass
from functools import cached_property
from typing import Protocol

import numpy as np
from scipy.spatial import KDTree
from scipy.special import ndtr

from geosoil.arrays import Floats
from geosoil.spatial.kriging import Kriging
from geosoil.spatial.variogram import fit_variogram
from geosoil.units import counted, format_number

KRIGING_NEIGHBOURS = 32
# What IDW uses where cross-validation cannot choose, and what it otherwise chooses from. A power
# of 1 or less would draw a spike at each boring, and shrink a source to almost nothing.
IDW_POWER, IDW_NEIGHBOURS = 2.0, 12
_POWERS, _NEIGHBOR_COUNTS = (1.5, 2.0, 3.0, 4.0), (4, 6, 8, 12, 16, 24)
# Cross-validation leaves out at most this many points, each in turn.
_MOST_LEFT_OUT = 2000
# Nothing is fitted to fewer points than this. Up to the second, kriging uses them all.
FEWEST_TO_FIT, _MOST_AT_ONCE = 20, 200
# The share by which a fit must beat the leave-one-out error of the plain mean.
_LEAST_GAIN = 0.05


class CannotFit(ValueError):
    """The data cannot support an estimator. The message is a clause that says why."""


class Estimator(Protocol):
    """Fitted to natural logarithms. As text, it gives the method and how well it predicts."""

    def estimate(self, at: Floats) -> Floats: ...

    def chance_above(self, threshold: float, at: Floats) -> Floats: ...


@dataclass(frozen=True, eq=False)
class InverseDistance:
    """The mean of the nearest values, weighted by a power of inverse distance.

    The weights taper to zero at the next nearest point, so that the surface has no steps.
    """

    points: Floats
    values: Floats
    neighbors: int = IDW_NEIGHBOURS
    power: float = IDW_POWER
    cross_validated: bool = False

    def estimate(self, at: Floats) -> Floats:
        return self._mean(self.values, at)

    def chance_above(self, threshold: float, at: Floats) -> Floats:
        """The weighted share of the nearest values that are above. It is not a probability."""
        return self._mean((self.values > threshold).astype(float), at)

    def left_out(self) -> Floats:
        """The estimate at each point from the others alone."""
        return self._mean(self.values, self.points, skip=1)

    def _mean(self, values: Floats, at: Floats, skip: int = 0) -> Floats:
        # The rank after the last neighbor's is infinitely far where the points run out.
        ranks = np.arange(skip, min(skip + self.neighbors, len(self.points)) + 1) + 1
        tree, found = KDTree(self.points), np.empty(len(at))
        for rows in np.array_split(np.arange(len(at)), 1 + len(at) // 32_768):
            distance, nearest = tree.query(at[rows], k=ranks)
            found[rows] = _tapered_mean(distance, values[nearest[:, :-1]], self.power)
        return found

    def __str__(self) -> str:
        chosen = "chosen by cross-validation" if self.cross_validated else "the defaults"
        text = (
            f"inverse distance weighting with a power of {self.power:g} and up to "
            f"{self.neighbors} nearest borings ({chosen})"
        )
        if len(self.points) > 1:
            text += f"; {_error_words(root_mean_square(self.left_out() - self.values))}"
        return text


def _tapered_mean(distance: Floats, values: Floats, power: float) -> Floats:
    """Each row of ``distance`` has one more entry than ``values``: where the weight is zero."""
    closeness = 1 / (distance + 1e-9)
    weights = (closeness[:, :-1] - closeness[:, -1:]) ** power + 1e-30
    mean: Floats = np.vecdot(weights, values) / weights.sum(axis=1)
    return mean


@dataclass(frozen=True, eq=False)
class FittedKriging:
    """Ordinary kriging with a variogram fitted to the same values."""

    model: Kriging

    @cached_property
    def error(self) -> float:
        """The leave-one-out root mean square error."""
        return root_mean_square(self.model.left_out() - self.model.values)

    def estimate(self, at: Floats) -> Floats:
        return self.model.estimate(at)

    def chance_above(self, threshold: float, at: Floats) -> Floats:
        """That a sample there would be above, if the errors of the logarithms are normal."""
        estimate, variance = self.model.predict(at)
        chance: Floats = ndtr((estimate - threshold) / np.sqrt(variance + 1e-24))
        return chance

    def __str__(self) -> str:
        borings = counted(len(self.model.points), "boring")
        return (
            f"ordinary kriging of {borings}; fitted variogram: {self.model.variogram}; "
            f"{_error_words(self.error)}"
        )


def root_mean_square(errors: Floats) -> float:
    return float(np.sqrt(np.mean(errors**2)))


def _error_words(error: float) -> str:
    factor = format_number(np.exp(error))
    return f"leave-one-out RMSE {format_number(error)} in natural logarithms, a factor of {factor}"


def _beats_the_mean(error: float, values: Floats) -> bool:
    """Whether a leave-one-out error is clearly below that of the mean of the other values."""
    return bool(error < (1 - _LEAST_GAIN) * values.std() * len(values) / (len(values) - 1))


def fit_inverse_distance(points: Floats, values: Floats) -> InverseDistance:
    """With the power and number of neighbors that have the lowest leave-one-out error.

    The defaults stay where there are few points, or no choice beats the plain mean. There the
    smoothest surface would win, and would shrink the source around an isolated hot spot.
    """
    count = len(points)
    if count < FEWEST_TO_FIT or np.ptp(values) < 1e-6:
        return InverseDistance(points, values)
    # Evenly spaced in order of value, so that the few high results of a large site take part.
    left_out = np.argsort(-values, kind="stable")[:: -(-count // _MOST_LEFT_OUT)]
    counts = [number for number in _NEIGHBOR_COUNTS if number < count]
    distance, nearest = KDTree(points).query(points[left_out], k=np.arange(2, counts[-1] + 3))
    near = values[nearest[:, :-1]]
    errors = {
        (number, power): root_mean_square(
            _tapered_mean(distance[:, : number + 1], near[:, :number], power) - values[left_out]
        )
        for number in counts
        for power in _POWERS
    }
    # On a regular grid several choices tie, and rounding error must not decide among them.
    best = min(errors, key=lambda choice: round(errors[choice], 6))
    if not _beats_the_mean(errors[best], values[left_out]):
        return InverseDistance(points, values)
    return InverseDistance(points, values, *best, cross_validated=True)


def fit_kriging(points: Floats, values: Floats) -> FittedKriging:
    count = len(points)
    if count < FEWEST_TO_FIT:
        raise CannotFit(f"a variogram needs {FEWEST_TO_FIT} borings with a conclusive result")
    if np.ptp(values) < 1e-6:
        raise CannotFit("the results do not vary, so there is no variogram to fit")
    neighbors = None if count <= _MOST_AT_ONCE else KRIGING_NEIGHBOURS
    fitted = FittedKriging(Kriging(points, values, fit_variogram(points, values), neighbors))
    if not _beats_the_mean(fitted.error, values):
        raise CannotFit("it predicts a left-out boring hardly better than the mean of the others")
    return fitted


def fit(method: str, points: Floats, values: Floats) -> Estimator:
    """The estimator named "idw" or "kriging", for distinct points. Raises ``CannotFit``."""
    return (fit_kriging if method == "kriging" else fit_inverse_distance)(points, values)


def logarithms(values: Floats, level: float) -> Floats:
    """A result of zero counts as the lowest one above zero, and as at most half the level."""
    return np.log(np.where(values > 0, values, values[values > 0].min(initial=level / 2)))
