"""Where the borings are, the study area around them, and their Thiessen cells."""

from dataclasses import dataclass
from functools import cached_property
from weakref import ref

import numpy as np
import shapely
from scipy.spatial import KDTree

from geosoil.arrays import NO_ROW, Bools, Floats, Ints, Objects, look_up
from geosoil.memory import Memory
from geosoil.notices import Notice, short_list
from geosoil.settings.model import EvidenceSettings
from geosoil.spatial.shapes import TOLERANCE_M, clip, linked_groups
from geosoil.spatial.thiessen import Diagram
from geosoil.units import M2_PER_ACRE, M_PER_FT, format_number

# A lone boring has no neighbor to measure from. Its source is never delineated, so this spacing
# [m] draws it but cannot earn it a small source's values.
LONE_SPACING_M = 20.0


@dataclass(frozen=True, eq=False)
class BoringNetwork:
    """The borings on the map. Coincident borings share one *station*.

    ``xy`` has a row per boring, which is NaN if it has no coordinates. ``stations`` holds each
    station's coordinates, and ``station`` each boring's index into them; that is ``NO_ROW`` for a
    background boring or one with no coordinates.

    A clean sample represents the depths within ``clean_sample_gap_m`` of it, and two represent all
    between them if they are at most ``clean_sample_spacing_m`` apart.
    """

    xy: Floats
    station: Ints
    stations: Floats
    study_area: shapely.Geometry
    boundary: shapely.Geometry | None
    clean_sample_gap_m: float
    clean_sample_spacing_m: float
    # The site's memory holds this network, so a strong reference would keep both alive.
    _memory: ref[Memory]

    @property
    def memory(self) -> Memory:
        return self._memory() or Memory()

    def any_at(self, borings: Bools) -> Bools:
        """The stations at which any of these borings stands."""
        found = np.zeros(len(self.stations), bool)
        found[self.station.compress(borings & self.in_geometry)] = True
        return found

    def borings_at(self, stations: Bools) -> Bools:
        """The borings that stand at any of these stations."""
        return look_up(stations, self.station, False)

    def lowest_at(self, values: Floats) -> Floats:
        """The lowest of the borings' values at each station; NaN where none has one."""
        return -self.highest_at(-values)

    def highest_at(self, values: Floats) -> Floats:
        """The highest of the borings' values at each station; NaN where none has one."""
        found = np.full(len(self.stations), np.nan)
        placed = self.in_geometry
        np.fmax.at(found, self.station[placed], values[placed])
        return found

    @cached_property
    def in_geometry(self) -> Bools:
        """The borings that shape sources and zones: those with coordinates, except background."""
        found: Bools = self.station != NO_ROW
        return found

    @cached_property
    def unplaced(self) -> Bools:
        """The borings with no coordinates."""
        return np.isnan(self.xy[:, 0])

    @cached_property
    def points(self) -> Objects:
        """The borings as shapes."""
        points: Objects = shapely.points(self.xy)
        return points

    def lie_in(self, area: shapely.Geometry) -> Bools:
        """The borings that lie in an area or on its edge."""
        inside, placed = np.zeros(len(self.xy), bool), ~self.unplaced
        shapely.prepare(area)
        inside[placed] = shapely.dwithin(area, self.points[placed], TOLERANCE_M)
        return inside

    def diagram(self, among: Bools) -> Diagram:
        """The Thiessen cells of the given stations."""
        return self.memory.recall(self._whole.among, among)

    def cells(self, among: Bools) -> Objects:
        """The given stations' Thiessen cells, cut to the study area; None for the others."""
        return self.diagram(among).cells

    @cached_property
    def _whole(self) -> Diagram:
        return Diagram.of(self.stations, self.study_area)

    def off_site_m2(self, shapes: Objects, in_study_area: bool = True) -> Floats:
        """The area of each shape that lies outside the boundary; NaN with no boundary."""
        if in_study_area and self.study_area is self.boundary:
            return np.zeros(len(shapes))
        if self.boundary is None:
            return np.full(len(shapes), np.nan)
        outside: Floats = shapely.area(shapes) - shapely.area(clip(shapes, self.boundary))
        return np.where(outside < TOLERANCE_M**2, 0.0, outside)


def build_network(
    xy: Floats,
    names: tuple[str, ...],
    background: Bools,
    boundary: shapely.Geometry | None,
    reach: EvidenceSettings,
    memory: ref[Memory],
) -> tuple[BoringNetwork, list[Notice]]:
    """Group coincident borings and draw the study area."""
    placed = np.flatnonzero(~np.isnan(xy[:, 0]) & ~background)
    station = np.full(len(xy), NO_ROW, np.intp)
    stations = np.empty((0, 2))
    if len(placed):
        pairs = KDTree(xy[placed]).query_pairs(TOLERANCE_M, output_type="ndarray")
        station[placed] = group = linked_groups(len(placed), *pairs.T)
        totals = [np.bincount(group, xy[placed, axis]) for axis in (0, 1)]
        stations = np.column_stack(totals) / np.bincount(group)[:, None]

    area, notices = boundary or shapely.Polygon(), []
    shapely.prepare(area)
    outside = ~shapely.dwithin(area, shapely.points(xy[placed]), TOLERANCE_M)
    if outside.any():
        hull = shapely.multipoints(stations).convex_hull
        area = shapely.union(area, hull.buffer(usual_spacing(stations) / 2, quad_segs=32))
        notices.append(_beyond_boundary(area, boundary, [names[row] for row in placed[outside]]))
    gap, spacing = reach.clean_sample_gap_ft * M_PER_FT, reach.clean_sample_spacing_ft * M_PER_FT
    return BoringNetwork(
        xy.copy(), station, stations, area, boundary, gap, spacing, memory
    ), notices


def usual_spacing(stations: Floats) -> float:
    """The median distance [m] to the nearest other station."""
    if len(stations) < 2:
        return LONE_SPACING_M
    return float(np.median(KDTree(stations).query(stations, k=2)[0][:, 1]))


def _beyond_boundary(
    area: shapely.Geometry, boundary: shapely.Geometry | None, outside: list[str]
) -> Notice:
    if boundary is None:
        return Notice(
            "info",
            "no_boundary",
            "There is no boundary, so the study area is the hull of the borings, widened by half "
            f"their usual spacing: {format_number(area.area / M2_PER_ACRE)} acres. Add a boundary "
            "to "
            "tell on-site from off-site soil.",
        )
    return Notice(
        "warning",
        "borings_off_site",
        f"Borings lie outside the boundary ({short_list(sorted(outside))}), so the study area also "
        f"takes in {format_number((area.area - boundary.area) / M2_PER_ACRE)} acres off site.",
    )
