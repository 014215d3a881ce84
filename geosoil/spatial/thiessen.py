"""Thiessen cells, and which of them touch."""

from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np
import shapely
from scipy.spatial import Delaunay

from geosoil.arrays import Bools, Floats, Ints, Objects
from geosoil.spatial.shapes import TOLERANCE_M, clip, linked_groups


@dataclass(frozen=True, eq=False)
class Diagram:
    """The cells of distinct points, cut to an area; None for a point that is left out.

    Analytes mostly differ by a few borings, so a diagram among fewer points redraws only the
    cells that border those left out. It keeps the ``whole`` one and which cells were ``redrawn``.
    """

    points: Floats
    area: shapely.Geometry
    cells: Objects
    whole: "Diagram | None" = None
    redrawn: Bools | None = None

    @classmethod
    def of(cls, points: Floats, area: shapely.Geometry) -> Self:
        return cls(points, area, _cells(points, area, np.ones(len(points), bool)))

    def among(self, kept: Bools) -> "Diagram":
        if kept.all():
            return self
        redrawn = kept & self._bordering(~kept)
        needed = kept & (redrawn | self._bordering(redrawn))
        cells = np.where(kept, self.cells, np.array(None))
        cells[redrawn] = _cells(self.points[needed], self.area, redrawn[needed])
        return Diagram(self.points, self.area, cells, self, redrawn)

    def groups(self, chosen: Bools) -> Ints:
        """A group number for each chosen cell; those that touch, even at a corner, share one."""
        pairs = self.touching.compress(chosen[self.touching[0]] & chosen[self.touching[1]], axis=1)
        return linked_groups(int(chosen.sum()), *(np.cumsum(chosen) - 1)[pairs])

    @cached_property
    def area_m2(self) -> Floats:
        """The area of each cell; NaN for a point that is left out."""
        if self.whole is None or self.redrawn is None:
            return np.asarray(shapely.area(self.cells), float)
        area = np.where(shapely.is_missing(self.cells), np.nan, self.whole.area_m2)
        area[self.redrawn] = shapely.area(self.cells[self.redrawn])
        return area

    @cached_property
    def touching(self) -> Ints:
        """The pairs of cells that touch, as two rows."""
        if self.whole is None or self.redrawn is None:
            every = np.arange(len(self.cells))
            return _touching(self.cells, every, every)
        before = self.whole.touching
        same = ~self.redrawn & ~shapely.is_missing(self.cells)
        is_unchanged = same[before[0]] & same[before[1]]
        # A redrawn cell lies where changed cells lay, so it can touch only what they touched.
        nearby = np.union1d(before[:, ~is_unchanged], redrawn := np.flatnonzero(self.redrawn))
        return np.hstack([before[:, is_unchanged], _touching(self.cells, redrawn, nearby)])

    @cached_property
    def _neighbors(self) -> Ints:
        """The pairs of points whose uncut cells share an edge, both ways round, as two rows."""
        starts, others = Delaunay(_with_far_points(self.points, self.area)).vertex_neighbor_vertices
        pairs = np.stack([np.repeat(np.arange(len(starts) - 1), np.diff(starts)), others])
        return pairs[:, (pairs < len(self.points)).all(axis=0)]

    def _bordering(self, marked: Bools) -> Bools:
        first, second = self._neighbors
        return np.bincount(second[marked[first]], minlength=len(marked)) > 0


def _with_far_points(points: Floats, area: shapely.Geometry) -> Floats:
    """Four far points close every cell, so one, two or collinear borings need no special case."""
    west, south, east, north = area.bounds
    reach = 4 * np.hypot(east - west, north - south)
    center = np.array([west + east, south + north]) / 2
    return np.vstack(
        [points, center + reach * np.array([[1, 0.1], [-0.2, 1], [-1, -0.3], [0.4, -1]])]
    )


def _cells(points: Floats, area: shapely.Geometry, wanted: Bools) -> Objects:
    if not wanted.any():
        return np.empty(0, object)
    sites = shapely.linestrings(_with_far_points(points, area))
    cells = shapely.get_geometry(
        shapely.voronoi_polygons(sites, ordered=True), np.flatnonzero(wanted)
    )
    # Rounding can twist the near-zero edges where four cells of a grid meet; a cell is convex.
    return clip(shapely.convex_hull(cells), area)


def _touching(cells: Objects, rows: Ints, others: Ints) -> Ints:
    """The pairs that touch of a cell in ``rows`` and one in ``others``, each pair once."""
    widened = shapely.bounds(cells[rows]) + TOLERANCE_M * np.array([-1, -1, 1, 1])
    row, other = shapely.STRtree(cells[others]).query(shapely.box(*widened.T))
    first, second = rows[row], others[other]
    once = (first < second) | ~np.isin(second, rows, kind="table")
    first, second = first[once], second[once]
    return np.stack([first, second])[:, shapely.dwithin(cells[first], cells[second], TOLERANCE_M)]
