"""Small geometric tools that work on many shapes at once."""

import math
from contextlib import suppress

import numpy as np
import shapely

from geosoil.arrays import Floats, Ints, Objects

# Places closer than this [m] are one place: no survey of borings tells them apart.
TOLERANCE_M = 0.05
# Thinning out this many points would take longer than finding their hull.
_FEW_POINTS = 200


def linked_groups(count: int, first: Ints, second: Ints) -> Ints:
    """A group number for each item, where each pair (first, second) shares a group.

    Groups are numbered in the order of their first items. This is SciPy's connected components,
    without the checks that cost it more than the work on a site's few dozen cells.
    """
    root = np.arange(count)
    while (apart := root[first] != root[second]).any():
        first, second = first[apart], second[apart]
        ends = root[first], root[second]
        np.minimum.at(root, np.maximum(*ends), np.minimum(*ends))
        while not np.array_equal(above := root[root], root):
            root = above
    groups: Ints = (np.cumsum(root == np.arange(count)) - 1)[root]
    return groups


def touching_pairs(shapes: Objects, others: Objects) -> Ints:
    """The indices of each shape and other that touch, even at a corner, as two rows."""
    pairs: Ints = shapely.STRtree(others).query(shapes, "dwithin", TOLERANCE_M)
    return pairs


def touching_groups(shapes: Objects) -> Ints:
    """A group number for each shape; shapes that touch share one."""
    return linked_groups(len(shapes), *touching_pairs(shapes, shapes))


def merge(parts: Objects, group: Ints) -> Objects:
    """The union of the parts in each group, for groups numbered from 0."""
    order = np.argsort(group, kind="stable")
    pieces = np.split(parts[order], np.flatnonzero(np.diff(group[order])) + 1) if len(parts) else []
    merged = np.empty(len(pieces), object)
    for index, piece in enumerate(pieces):
        merged[index] = piece[0] if len(piece) == 1 else _union(piece)
    return merged


def _union(polygons: Objects) -> shapely.Geometry:
    """Polygons that meet corner to corner, as most cells do, are joined without an overlay."""
    with suppress(shapely.errors.GEOSException):
        whole = shapely.coverage_union_all(polygons)
        if whole.is_valid and math.isclose(whole.area, shapely.area(polygons).sum()):
            return whole
    return shapely.union_all(polygons)


def clip(shapes: Objects, area: shapely.Geometry) -> Objects:
    """Each polygon cut to an area, without the lines and points that a cut can leave."""
    shapely.prepare(area)
    cut = shapes.copy()
    crossing = ~shapely.contains(area, shapes)
    cut[crossing] = shapely.intersection(shapes[crossing], area)
    for index in np.flatnonzero(
        shapely.get_type_id(cut) == shapely.GeometryType.GEOMETRYCOLLECTION
    ):
        pieces = shapely.get_parts(cut[index])
        cut[index] = shapely.union_all(pieces[shapely.area(pieces) > 0])
    return cut


def convex_hull(points: Floats) -> shapely.Geometry:
    """The convex hull of two points or more."""
    if len(points) <= _FEW_POINTS:
        return shapely.linestrings(points).convex_hull
    # The points in a rectangle that fits inside the hull cannot shape it, and most lie there.
    x, y = points.T
    rising, falling = x + y, x - y
    southwest, northeast = rising.argmin(), rising.argmax()
    northwest, southeast = falling.argmin(), falling.argmax()
    within = (x > max(x[southwest], x[northwest])) & (x < min(x[southeast], x[northeast]))
    within &= (y > max(y[southwest], y[southeast])) & (y < min(y[northwest], y[northeast]))
    return shapely.linestrings(points.compress(~within, axis=0)).convex_hull


def extents(parts: Objects, group: Ints, azimuth_deg: float | None) -> tuple[Floats, Floats]:
    """Each group's extent along a direction and across it; with none, along its longest chord."""
    points, part = shapely.get_coordinates(parts, return_index=True)
    order = np.argsort(group[part], kind="stable")
    points, owner = points[order], group[part][order]
    if not len(points):
        return np.empty(0), np.empty(0)
    if azimuth_deg is None:
        angle = _chord_azimuths(points, owner)[owner]
    else:
        angle = np.full(len(points), np.radians(azimuth_deg))
    east, north, starts = points[:, 0], points[:, 1], _starts(owner)
    along = east * np.sin(angle) + north * np.cos(angle)
    across = east * np.cos(angle) - north * np.sin(angle)
    return _span(along, starts), _span(across, starts)


def extent_of(shape: shapely.Geometry, azimuth_deg: float | None) -> tuple[float, float]:
    """The ``extents`` of a single shape."""
    length, width = extents(np.array([shape]), np.zeros(1, np.intp), azimuth_deg)
    return float(length[0]), float(width[0])


def _starts(owner: Ints) -> Ints:
    return np.flatnonzero(np.diff(owner, prepend=-1))


def _span(values: Floats, starts: Ints) -> Floats:
    return np.maximum.reduceat(values, starts) - np.minimum.reduceat(values, starts)


def longest_chords(points: Floats, owner: Ints) -> tuple[Floats, Floats]:
    """The two ends of each group's longest chord. ``owner`` numbers the groups in rising order.

    That chord joins two corners of the hull that lie on parallel tangents. So each edge is tried
    only against the corner at which the hull has turned by half a circle (rotating calipers).
    """
    hulls = shapely.orient_polygons(shapely.convex_hull(shapely.linestrings(points, indices=owner)))
    corners, owner = shapely.get_coordinates(hulls, return_index=True)
    # A ring repeats its first corner, so each corner but a group's last starts an edge.
    edge = np.flatnonzero(owner[1:] == owner[:-1])
    step, group = corners[edge + 1] - corners[edge], owner[edge]
    first, size = _starts(group)[group], np.bincount(group)[group]
    heading = np.arctan2(step[:, 1], step[:, 0])
    turned = (heading - heading[first]) % (2 * np.pi)
    opposite = np.searchsorted(turned + 8 * group, (turned + np.pi) % (2 * np.pi) + 8 * group)
    near = np.repeat(np.stack([edge, edge + 1]), 3, axis=0)
    far = edge[first + (opposite - first + np.array([-1, 0, 1] * 2)[:, None]) % size]
    length = np.hypot(*(corners[far] - corners[near]).T)
    pair = length.argmax(axis=1)
    best = np.lexsort((-length.max(axis=1).round(9), group))[_starts(group)]
    return corners[near[pair[best], best]], corners[far[pair[best], best]]


def _chord_azimuths(points: Floats, owner: Ints) -> Floats:
    """The direction [radians] of each group's longest chord."""
    start, end = longest_chords(points, owner)
    east, north = (end - start).T
    azimuth: Floats = np.arctan2(east, north)
    return azimuth
