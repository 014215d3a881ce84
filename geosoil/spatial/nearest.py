"""The nearest polygon to each of many points."""

import numpy as np
import shapely
from scipy.spatial import KDTree

from geosoil.arrays import Floats, Ints, Objects
from geosoil.spatial.shapes import TOLERANCE_M


def nearest_polygons(points: Objects, polygons: Objects, group: Ints) -> tuple[Ints, Ints, Floats]:
    """Each point paired with its nearest polygon and any as near, and the distance between them.

    Only the polygons' ``group`` need be right, so with one group the distance is 0 or infinite.
    A search among edges is several times faster than Shapely's among whole polygons.
    """
    inside, holder = shapely.STRtree(polygons).query(points, "dwithin", TOLERANCE_M)
    found = [(inside, holder, np.zeros(len(inside)))]
    outside = np.flatnonzero(np.bincount(inside, minlength=len(points)) == 0)
    if not group.any():
        found.append((outside, np.zeros_like(outside), np.full(len(outside), np.inf)))
    elif len(outside):
        point, polygon, distance = _nearest_edges(
            shapely.get_coordinates(points[outside]), polygons
        )
        found.append((outside[point], polygon, distance))
    point, polygon, distance = map(np.concatenate, zip(*found, strict=True))
    return point, polygon, distance


def _edges(polygons: Objects) -> tuple[Floats, Floats, Ints]:
    """The middle of each edge, the step from there to its end, and its polygon.

    Long edges are cut up, so that no point of an edge is far from its middle.
    """
    # Taking rings apart copies them, so the polygons that are one ring stand for themselves.
    is_ring = (shapely.get_type_id(polygons) == shapely.GeometryType.POLYGON) & (
        shapely.get_num_interior_rings(polygons) == 0
    )
    rings, owner = shapely.get_parts(shapely.boundary(polygons[~is_ring]), return_index=True)
    lines = np.append(polygons[is_ring], rings)
    polygon = np.append(np.flatnonzero(is_ring), np.flatnonzero(~is_ring)[owner])
    corners, line = shapely.get_coordinates(lines, return_index=True)
    joined = line[1:] == line[:-1]
    # An edge that two polygons share lies within them, so it is never the nearest from outside.
    doubled = (corners[:-1] + corners[1:])[joined].view(complex).ravel()
    _, same, count = np.unique(doubled, return_inverse=True, return_counts=True)
    joined[joined] = count[same] == 1
    start, step = corners[:-1][joined], np.diff(corners, axis=0)[joined]
    length = np.hypot(*step.T)
    pieces = np.ceil(length / length.mean()).astype(np.intp)
    edge = np.repeat(np.arange(len(pieces)), pieces)
    half = step[edge] / (2 * pieces[edge, None])
    piece = np.arange(len(edge)) - (np.cumsum(pieces) - pieces)[edge]
    return start[edge] + half * (2 * piece[:, None] + 1), half, polygon[line[1:][joined]][edge]


def _nearest_edges(xy: Floats, polygons: Objects) -> tuple[Ints, Ints, Floats]:
    middle, half, polygon = _edges(polygons)
    tree = KDTree(middle, balanced_tree=False, compact_nodes=False)
    reach = np.hypot(*half.T).max() + TOLERANCE_M
    found, rows, count = [], np.arange(len(xy)), 7
    while len(rows):
        count = min(count, len(middle))
        to_middle, edge = tree.query(xy[rows], count, workers=-1 if len(rows) > 2000 else 1)
        east, north = (xy[rows, axis, None] - middle[:, axis][edge] for axis in (0, 1))
        across, up = half[:, 0][edge], half[:, 1][edge]
        along = np.clip((east * across + north * up) / (across**2 + up**2), -1, 1)
        distance = np.sqrt((east - along * across) ** 2 + (north - along * up) ** 2)
        least = distance.min(axis=1)
        # A point is settled once every edge not yet tried must be farther than the best so far.
        settled = (to_middle[:, -1] > least + reach) | (count == len(middle))
        row, rank = np.nonzero((distance <= least[:, None] + TOLERANCE_M) & settled[:, None])
        found.append((rows[row], polygon[edge[row, rank]], least[row]))
        rows, count = rows[~settled], count * 3
    point, nearest, distance = map(np.concatenate, zip(*found, strict=True))
    return point, nearest, distance
