"""Moving callouts in from the edge of a map, to free places near their borings."""

from typing import Any

import numpy as np
import shapely

from geosoil.arrays import Bools, Floats
from geosoil_maps import features
from geosoil_maps.figures.label_placement import Box
from geosoil_maps.figures.page import FRAME
from geosoil_maps.figures.plan import PlanView

_ANGLES = np.radians(np.arange(0, 360, 15))
_RADII = np.array([16, 24, 34, 46, 60, 76, 95, 120, 150, 190, 240])
# The room, in points, that a table leaves around a marker, and that the marker's name would like.
_MARKER_ROOM, _NAME_ROOM = 9, 22
# Each drawback of a place, as the points of leader that are worth spending to avoid it.
_COVERING = {"boundary": 400, "outline": 80, "area": 40}
_PAST_MARKER, _BESIDE_MARKER = 40, 12
_PASSES = 2


def move_in(plan: PlanView, boxes: list[Box], leaders: Floats, subject: Any) -> list[Box]:
    """The best place for each table, given the others. ``leaders`` is changed to match.

    A leader runs from its boring to its table. ``subject`` holds the shapes that the map is about.
    A table stays where it is unless a place is found that covers no marker, table or leader.
    """
    result, boxes = plan.result, list(boxes)
    places = np.vstack(
        [
            result.views.borings.xy,
            result.views.water.readings[["x", "y"]].drop_duplicates().to_numpy(float),
            result.proposed_borings.get_coordinates().to_numpy(float),
            features.inner_points(result.site.receptors.geometry),
        ]
    )
    markers = plan.at(places[plan.sees(places)])
    shapes = [*subject, *result.site.buildings.geometry, *result.site.excavations.geometry]
    areas = shapely.transform(np.array(shapes, object), plan.at)
    avoided = {
        "boundary": shapely.transform([shapely.boundary(result.site.boundary)], plan.at),
        "outline": shapely.boundary(areas),
        "area": areas,
    }
    for group in avoided.values():
        shapely.prepare(group)
    options = [_options(*start, markers, avoided) for start in zip(boxes, leaders, strict=True)]
    for row in list(range(len(boxes))) * _PASSES:
        edges, ends = options[row]
        others = np.delete(boxes, row, 0), np.delete(leaders, row, 0)
        stays = (edges == boxes[row]).all(axis=1)
        best = int((stays | _is_clear(edges, leaders[row, 0], ends, *others)).argmax())
        boxes[row], leaders[row, 1] = Box(*edges[best]), ends[best]
    return boxes


def _options(
    start: Box, leader: Floats, markers: Floats, avoided: dict[str, Any]
) -> tuple[Floats, Floats]:
    """A table's places that cover no marker, and its leader's end at each, from best to worst.

    The last is where it starts, since it would never move to a worse place.
    """
    point, around = leader[0], _around(leader[0], start)
    around = around[_gaps(around, markers, markers).min(axis=1, initial=np.inf) > _MARKER_ROOM]
    edges = np.vstack([start, around])
    ends = np.vstack([leader[1], np.clip(point, around[:, :2], around[:, 2:])])
    cost = (
        np.hypot(*(ends - point).T)
        + _PAST_MARKER * (_from_leaders(point, ends, markers) <= 5).sum(axis=1)
        + _BESIDE_MARKER * (_gaps(edges, markers, markers) <= _NAME_ROOM).sum(axis=1)
    )
    tables = shapely.STRtree(_grown(edges, 2))
    for name, shapes in avoided.items():
        cost[np.unique(tables.query(shapes, "intersects")[1])] += _COVERING[name]
    order = np.argsort(cost, kind="stable")
    order = order[: order.argmin() + 1]
    return edges[order], ends[order]


def _is_clear(edges: Floats, point: Floats, ends: Floats, tables: Floats, leaders: Floats) -> Bools:
    """Whether each place and its leader keep away from the other tables and their leaders."""
    clear: Bools = _gaps(edges, tables[:, :2], tables[:, 2:]).min(axis=1, initial=np.inf) > 4
    rows, other_lines = np.flatnonzero(clear), shapely.linestrings(leaders)
    lines = shapely.STRtree(
        shapely.linestrings(np.stack(np.broadcast_arrays(point, ends[rows]), axis=1))
    )
    for _, met in (
        shapely.STRtree(_grown(edges[rows], 3)).query(other_lines, "intersects"),
        lines.query(_grown(tables, 2), "intersects"),
        lines.query(other_lines, "crosses"),
    ):
        clear[rows[met]] = False
    return clear


def _around(point: Floats, box: Box) -> Floats:
    """The edges of boxes of this size that touch circles around a point, and lie in the frame."""
    step = np.column_stack([np.cos(_ANGLES), np.sin(_ANGLES)])
    half = np.array([box.width, box.height]) / 2
    touch = half * step / abs(step).max(axis=1, keepdims=True)
    centers = (point + _RADII[:, None, None] * step + touch).reshape(-1, 2)
    centers = centers[FRAME.inset(*(half + 4)).holds(centers)]
    return np.hstack([centers - half, centers + half])


def _grown(edges: Floats, margin: float) -> Any:
    return shapely.box(*(edges + margin * np.array([-1, -1, 1, 1])).T)


def _gaps(edges: Floats, low: Floats, high: Floats) -> Floats:
    """The distance from each box to each of some others, which are given by opposite corners."""
    across, up = (
        np.maximum(low[:, axis] - edges[:, axis + 2, None], edges[:, axis, None] - high[:, axis])
        for axis in (0, 1)
    )
    gaps: Floats = np.sqrt(np.maximum(across, 0) ** 2 + np.maximum(up, 0) ** 2)
    return gaps


def _from_leaders(point: Floats, ends: Floats, markers: Floats) -> Floats:
    """The distance from each leader that starts at the point to each marker."""
    leaders, away = ends - point, markers - point
    squared, product = np.vecdot(leaders, leaders)[:, None], leaders @ away.T
    share = np.clip(product / np.maximum(squared, 1e-9), 0, 1)
    gaps: Floats = np.sqrt(np.abs(np.vecdot(away, away) - share * (2 * product - share * squared)))
    return gaps
