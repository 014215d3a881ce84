"""The depths that a measurement represents.

Credit needs evidence at the place and depth that it is claimed for. Every rule of that kind is
built on this module: a measurement supports a stretch of its own boring, and it represents a sample
that reaches into that stretch.
"""

from dataclasses import dataclass

import numpy as np

from geosoil.arrays import Bools, Floats, Ints, Number
from geosoil.units import DEPTH_TOLERANCE_M


@dataclass(frozen=True, eq=False)
class Support:
    """Stretches of depth [m] that measurements represent, in order of ``place``.

    A place is a boring, or a station where coincident borings pool their samples.
    """

    place: Ints
    top: Floats
    bottom: Floats

    def reaches(self, top: Number, bottom: Number, rows: Ints | slice = slice(None)) -> Bools:
        """Whether each of these stretches overlaps or touches the given depths."""
        found: Bools = (self.top[rows] <= bottom + DEPTH_TOLERANCE_M) & (
            self.bottom[rows] >= top - DEPTH_TOLERANCE_M
        )
        return found

    def represented(self, place: Ints, top: Floats, bottom: Floats) -> tuple[Ints, Ints]:
        """Each stretch paired with each of the given samples that it represents, by index."""
        start = np.searchsorted(self.place, place)
        count = np.searchsorted(self.place, place, "right") - start
        sample = np.repeat(np.arange(len(place)), count)
        stretch = np.arange(count.sum()) + np.repeat(start - (np.cumsum(count) - count), count)
        near = self.reaches(top[sample], bottom[sample], stretch)
        return stretch[near], sample[near]


def support_of(place: Ints, top: Floats, bottom: Floats, gap: float) -> Support:
    """A stretch for each measurement: its own depths, and ``gap`` [m] above and below them."""
    return Support(place, top - gap, bottom + gap)


def continuous_support(
    place: Ints, top: Floats, bottom: Floats, gap: float, bridge: float
) -> Support:
    """The same, but measurements at most ``bridge`` [m] apart also represent all between them."""
    if not len(place):
        return Support(place, top, bottom)
    # Offsetting each place's depths lets one sort and one running maximum serve all places.
    offset = place * (bottom.max() - top.min() + 2 * gap + bridge + 1)
    start = top + offset
    # Samples mostly come in order already, and then need no sort.
    if (start[1:] < start[:-1]).any():
        order = np.argsort(start, kind="stable")
        place, top, bottom = place[order], top[order], bottom[order]
        offset, start = offset[order], start[order]
    unsampled = start[1:] - np.maximum.accumulate(bottom + offset)[:-1]
    first = np.flatnonzero(np.append(True, unsampled > max(bridge, 2 * gap) + DEPTH_TOLERANCE_M))
    return support_of(place[first], top[first], np.maximum.reduceat(bottom, first), gap)
