"""Results for pH and organic carbon, and the samples that they represent."""

from dataclasses import dataclass

import numpy as np

from geosoil.arrays import Bools, Floats
from geosoil.spatial.samples import Samples, per_group
from geosoil.spatial.strata import Strata
from geosoil.spatial.support import support_of


@dataclass(frozen=True, eq=False)
class TestedRange:
    """The lowest and highest result that counts at each boring, NaN where none does.

    ``untested`` has a row per sample, and marks those that needed a result and have none.
    ``incomplete`` marks the borings at which the results leave some soil unspoken for.
    """

    low: Floats
    high: Floats
    untested: Bools
    incomplete: Bools


@dataclass(frozen=True, eq=False)
class SoilTests:
    """One property's results. Each represents the samples of its boring within ``gap`` [m].

    A result represents no sample that ends below its ``deepest`` [m], which is finite for carbon
    in topsoil. One that is ``inflated``, as carbon is by petroleum, earns no credit; it still
    counts where it is the lowest, since the soil's own value can only be lower.
    """

    results: Strata
    gap: float
    deepest: Floats
    inflated: Bools

    def over(self, samples: Samples, needed: Bools, top: Floats, bottom: Floats) -> TestedRange:
        """The results between each boring's depths or that represent a ``needed`` sample."""
        results, rows = self.results, np.flatnonzero(needed)
        if not len(results.value):
            return self._range(np.zeros(0, bool), needed, samples.any_of(needed))
        support = support_of(results.boring, results.top, results.bottom, self.gap)
        test, pair = support.represented(
            samples.boring[rows], samples.top[rows], samples.bottom[rows]
        )
        in_reach = samples.bottom[rows[pair]] <= self.deepest[test]
        counts, untested = results.overlapping(top, bottom), needed.copy()
        counts[test[in_reach]] = True
        untested[rows[pair[in_reach & ~self.inflated[test]]]] = False
        return self._range(counts, untested, samples.any_of(untested))

    def throughout(self, samples: Samples) -> TestedRange:
        """Every result of each boring, as if none of them were near its samples."""
        every = np.ones(len(self.deepest), bool)
        untested = np.ones(len(samples.boring), bool)
        return self._range(every, untested, np.ones(samples.borings, bool))

    def between(self, top: Floats, bottom: Floats) -> TestedRange:
        """The results that represent any of the soil between each boring's depths."""
        results = self.results
        support = support_of(results.boring, results.top, results.bottom, self.gap)
        counts = support.reaches(top[results.boring], bottom[results.boring])
        counts &= top[results.boring] <= self.deepest
        reach = Strata(
            results.boring, support.top, np.minimum(support.bottom, self.deepest), results.value
        )
        proving = reach.where(counts & ~self.inflated)
        has_one = np.bincount(proving.boring, minlength=len(top)) > 0
        return self._range(counts, np.zeros(0, bool), ~(has_one & proving.cover(top, bottom)))

    def _range(self, counts: Bools, untested: Bools, incomplete: Bools) -> TestedRange:
        counted = len(incomplete), self.results.boring[counts], self.results.value[counts]
        low, high = per_group(np.fmin, *counted), per_group(np.fmax, *counted)
        return TestedRange(low, high, untested, incomplete)
