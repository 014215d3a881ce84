"""One analyte's samples, and what they show about each boring."""

from dataclasses import dataclass

import numpy as np

from geosoil.arrays import Bools, Floats, Ints, Number
from geosoil.units import RELATIVE_TOLERANCE


@dataclass(frozen=True, eq=False)
class Samples:
    """The results that govern, in order of boring and depth. Depths are in meters.

    A sample with no depth is a point at the surface. ``boring`` indexes the site's borings, of
    which there are ``borings``. ``value`` is a non-detect's limit, and NaN where that is unknown.
    ``could_be`` is the most that the soil may hold: more than ``value`` where a result is on a wet
    basis, and infinite where it is "greater than" or a repeat of it could not be read.
    """

    borings: int
    boring: Ints
    top: Floats
    bottom: Floats
    value: Floats
    detected: Bools
    at_least: Bools
    could_be: Floats
    wet_weight: Bools
    no_depth: Bools
    # Taken on or after the day of an excavation around its boring, so that did not remove it.
    after_digging: Bools

    def classify(self, level: Number) -> tuple[Bools, Bools]:
        """Which samples are affected at a level [mg/kg], and which are clean.

        A sample that is neither, such as a non-detect with a higher limit, proves nothing.
        """
        affected = self.detected & (self.value >= level * (1 - RELATIVE_TOLERANCE))
        return affected, (self.could_be <= level * (1 + RELATIVE_TOLERANCE)) & ~affected

    def any_of(self, rows: Bools) -> Bools:
        """For each boring, whether it has any of these samples."""
        found = np.zeros(self.borings, bool)
        found[self.boring.compress(rows)] = True
        return found

    def lowest(self, values: Floats, rows: Bools | None = None) -> Floats:
        """For each boring, the lowest value among these samples, or among all; NaN with none."""
        return self._per_boring(np.fmin, values, rows)

    def highest(self, values: Floats, rows: Bools | None = None) -> Floats:
        """For each boring, the highest value among these samples, or among all; NaN with none."""
        return self._per_boring(np.fmax, values, rows)

    def _per_boring(self, keep: np.ufunc, values: Floats, rows: Bools | None) -> Floats:
        if rows is None:
            return per_group(keep, self.borings, self.boring, values)
        # Blanking the other samples is quicker where they are few.
        if 2 * np.count_nonzero(rows) > len(rows):
            return per_group(keep, self.borings, self.boring, np.where(rows, values, np.nan))
        chosen = np.flatnonzero(rows)
        return per_group(keep, self.borings, self.boring[chosen], values[chosen])


def per_group(keep: np.ufunc, count: int, group: Ints, values: Floats) -> Floats:
    """``np.fmin`` or ``np.fmax`` of the values in each group; NaN for a group with none."""
    found = np.full(count, np.nan)
    keep.at(found, group, values)
    return found
