"""The compass directions in which no clean boring lies beyond an affected one."""

import numpy as np
import shapely

from geosoil.arrays import Bools, Floats, Ints
from geosoil.spatial.shapes import TOLERANCE_M, convex_hull

SIDES = ("north", "north-east", "east", "south-east", "south", "south-west", "west", "north-west")
_AZIMUTHS = np.arange(len(SIDES)) * 2 * np.pi / len(SIDES)
COMPASS = np.column_stack([np.sin(_AZIMUTHS), np.cos(_AZIMUTHS)]).round(15)


def hull_corners(points: Floats) -> Floats:
    """The corners of the points' convex hull, in order around it."""
    if len(points) < 2:
        return points
    corners: Floats = shapely.get_coordinates(convex_hull(points))
    return corners


def overhang(points: Floats, bounds: Floats) -> tuple[Floats, Floats]:
    """Unit directions, and how far [m] each point lies past all of ``bounds`` along each.

    The directions are the compass points and the normals of the hull of ``bounds``, so a point is
    strictly inside that hull exactly when it falls short along every one.
    """
    corners = hull_corners(bounds)
    edges = np.diff(corners, axis=0)
    edges = edges[edges.any(axis=1)]
    normals = edges[:, ::-1] * [1, -1] / np.hypot(*edges.T)[:, None]
    directions = np.vstack([COMPASS, normals, -normals])
    return directions, points @ directions.T - (corners @ directions.T).max(axis=0, initial=-np.inf)


def is_open(past: Floats) -> Bools:
    """Whether an overhang leaves a point unbounded; one on the hull itself is."""
    return past >= -TOLERANCE_M


def side_of(directions: Floats) -> Ints:
    """The index into ``SIDES`` that is nearest to each direction."""
    nearest: Ints = (directions @ COMPASS.T).argmax(axis=-1)
    return nearest


def open_sides(points: Floats, group: Ints, groups: int, bounds: Floats) -> Bools:
    """For each group of points and each of ``SIDES``, whether nothing bounds it there."""
    directions, past = overhang(points, bounds)
    point, direction = np.nonzero(is_open(past))
    found = np.zeros((groups, len(SIDES)), bool)
    found[group[point], side_of(directions)[direction]] = True
    return found


def sides_in_words(sides: Bools) -> str:
    """One row of ``open_sides`` in words, going clockwise from the first open side."""
    if sides.all():
        return "all sides"
    start = int(np.argmax(sides & ~np.roll(sides, 1)))
    order = np.roll(np.arange(len(SIDES)), -start)
    return ", ".join(SIDES[side] for side in order if sides[side])
