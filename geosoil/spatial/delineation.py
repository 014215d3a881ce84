"""Whether clean borings surround each affected sample at its own depth."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import shapely

from geosoil.arrays import Bools, Floats, Ints
from geosoil.spatial.boring_network import BoringNetwork
from geosoil.spatial.samples import Samples
from geosoil.spatial.shapes import TOLERANCE_M, convex_hull
from geosoil.spatial.support import Support, continuous_support

# A site with more distinct open depths than this has them described in bands.
_MOST_DEPTH_BANDS = 16


@dataclass(frozen=True, eq=False)
class Delineation:
    """``open_samples`` marks the affected samples that clean borings do not surround.

    ``clean`` holds the depths that each clean station represents.
    """

    samples: Samples
    open_samples: Bools
    clean: Support

    def open_depths(self) -> Iterator[tuple[Ints, Ints]]:
        """For each open depth, its samples and the clean stations that represent it."""
        rows, samples = np.flatnonzero(self.open_samples), self.samples
        depths, band = np.unique(samples.top[rows] + 1j * samples.bottom[rows], return_inverse=True)
        if len(depths) > _MOST_DEPTH_BANDS:
            band = band * _MOST_DEPTH_BANDS // len(depths)
        for number in np.unique(band):
            members = rows[band == number]
            yield (
                members,
                _representing_all(self.clean, samples.top[members], samples.bottom[members]),
            )


def delineate(
    samples: Samples, affected: Bools, clean: Bools, network: BoringNetwork
) -> Delineation:
    """A clean boring is one with clean samples and no affected one, nor any at the same station."""
    station = network.station[samples.boring]
    on_map = network.in_geometry[samples.boring]
    rows = np.flatnonzero(affected & on_map)
    can_bound = clean & on_map & bool(len(rows))
    can_bound &= ~network.borings_at(network.any_at(samples.any_of(affected)))[samples.boring]
    bounding = np.flatnonzero(can_bound)
    support = continuous_support(
        station[bounding],
        samples.top[bounding],
        samples.bottom[bounding],
        network.clean_sample_gap_m,
        network.clean_sample_spacing_m,
    )
    open_samples = np.zeros(len(station), bool)
    open_samples[rows] = ~_surrounded(
        station[rows], samples.top[rows], samples.bottom[rows], support, network.stations
    )
    return Delineation(samples, open_samples, support)


def _surrounded(station: Ints, top: Floats, bottom: Floats, clean: Support, xy: Floats) -> Bools:
    """Whether each sample lies inside the hull of the clean stations that represent its depth.

    A hull for every distinct depth would be slow. Most samples are settled together, by the
    stations that represent all of them or any; the rest are split by depth and tried again.
    """
    if not len(station):
        return np.zeros(0, bool)
    inside = _inside_hull(xy, station, _representing_all(clean, top, bottom))
    rows = np.flatnonzero(~inside)
    if not len(rows) or (np.ptp(top) == 0 and np.ptp(bottom) == 0):
        return inside
    representing_any = clean.place[clean.reaches(top[rows].min(), bottom[rows].max())]
    rows = rows[_inside_hull(xy, station[rows], representing_any)]
    depths, rank = np.unique(top[rows] + 1j * bottom[rows], return_inverse=True)
    for half in (rows[2 * rank < len(depths)], rows[2 * rank >= len(depths)]):
        inside[half] = _surrounded(station[half], top[half], bottom[half], clean, xy)
    return inside


def _representing_all(clean: Support, top: Floats, bottom: Floats) -> Ints:
    """The stations with one stretch that reaches both the deepest top and the shallowest bottom."""
    return clean.place[clean.reaches(top.max(), bottom.min())]


def _inside_hull(xy: Floats, stations: Ints, around: Ints) -> Bools:
    """Whether each of these stations lies strictly inside the hull of those ``around``."""
    if len(around) < 3:
        return np.zeros(len(stations), bool)
    hull = convex_hull(xy.take(around, axis=0)).buffer(-TOLERANCE_M)
    inside: Bools = shapely.contains_xy(hull, *xy.take(stations, axis=0).T)
    return inside
