"""The ways to draw a source around the affected borings."""

import numpy as np
import shapely

from geosoil.arrays import NO_ROW, Bools, Objects
from geosoil.notices import RowNotice
from geosoil.spatial.boring_network import BoringNetwork
from geosoil.spatial.classification import Classification
from geosoil.spatial.outline import Outline, outline_of, thiessen_outline
from geosoil.spatial.shapes import TOLERANCE_M, clip, linked_groups

METHODS = ("thiessen", "idw", "kriging", "clean_borings")
INTERPOLATED = ("idw", "kriging")
# In logarithms, how far a clean result at the level itself is put below it.
_MARGIN = 1e-3

_Drawing = tuple[Outline, list[RowNotice]]


def draw(
    method: str, classification: Classification, network: BoringNetwork, combine: bool = False
) -> _Drawing:
    """An analyte's sources by the chosen method, with notices that apply to borings."""
    return network.memory.recall(_draw, method, classification, network, combine)


def _draw(
    method: str, classification: Classification, network: BoringNetwork, combine: bool
) -> _Drawing:
    if method == "thiessen" or not classification.affected.any():
        return thiessen_outline(classification, network, combine), []
    if method in INTERPOLATED:
        shapes, notices = _interpolated(method, classification, network)
        cells = draw("thiessen", classification, network, combine)[0]
        if shapes is None:
            return cells, notices
        outline = _kept_together(
            outline_of(method, shapes, classification, network, combine), cells
        )
    else:
        shapes, notices = _to_clean_borings(classification, network), []
        outline = outline_of(method, shapes, classification, network, combine)
    message = (
        "The source's outline includes a clean boring, so its area may be overstated. Compare it "
        'with the outline from Thiessen cells (source.method = "thiessen").'
    )
    taken_in = network.borings_at(_strictly_inside(outline, classification.clean, network))
    return outline, [*notices, RowNotice("warning", "clean_inside_source", message, taken_in)]


def _interpolated(
    method: str, classification: Classification, network: BoringNetwork
) -> tuple[Objects | None, list[RowNotice]]:
    """The region where the interpolated concentration reaches the assessment level.

    It is None if the data cannot support kriging.
    """
    from geosoil.spatial.contours import region_above
    from geosoil.spatial.estimators import CannotFit, fit, logarithms

    threshold, affected = (
        np.log(classification.level),
        network.borings_at(classification.affected),
    )
    values = logarithms(classification.value[classification.conclusive], classification.level)
    values = np.where(
        classification.clean[classification.conclusive],
        np.minimum(values, threshold - _MARGIN),
        values,
    )
    try:
        estimator = fit(method, network.stations[classification.conclusive], values)
    except CannotFit as reason:
        message = (
            f"Kriging could not be used, because {reason}. Thiessen cells were used instead. Check "
            "their outline, or choose another method (source.method)."
        )
        return None, [RowNotice("warning", "kriging_declined", message, affected)]

    shapes = region_above(estimator, threshold, network)
    if method == "idw":
        # Away from the borings IDW returns to their mean, which would flood past the clean ones.
        reach = shapely.union_all(_to_clean_borings(classification, network))
        shapes = shapely.get_parts(clip(shapes, reach))
        shapes = shapes[shapely.area(shapes) > 0]
    stations = np.flatnonzero(classification.affected)
    station, shape = shapely.STRtree(shapes).query(
        shapely.points(network.stations[stations]), "intersects"
    )
    missed = classification.affected.copy()
    missed[stations[station]] = False
    # A patch with no affected boring in it is the estimator's doing, not a source.
    shapes = shapes[np.unique(shape)]
    if missed.any():
        shapes = np.append(shapes, network.cells(classification.conclusive)[missed])
    fitted = f"Log concentration is interpolated by {estimator}."
    added = (
        "The interpolated outline leaves out an affected boring, so its Thiessen cell is added to "
        "the source."
    )
    return shapes, [
        RowNotice("info", f"{method}_fit", fitted, affected),
        RowNotice("info", "affected_cell_added", added, network.borings_at(missed)),
    ]


def _kept_together(outline: Outline, cells: Outline) -> Outline:
    """Join patches into one source where their borings' Thiessen cells touch.

    No clean boring lies between them, so a dip in the interpolated surface must not give either of
    them the small-source defaults.
    """
    count, affected = len(outline), outline.station_source != NO_ROW
    links = outline.station_source[affected], count + cells.station_source[affected]
    group = np.unique(linked_groups(count + len(cells), *links)[:count], return_inverse=True)[1]
    return outline.joined(group)


def _to_clean_borings(classification: Classification, network: BoringNetwork) -> Objects:
    """Each affected station's cell, stretched out to the stations whose cells touch it."""
    stations, cells = (
        network.stations[classification.conclusive],
        network.cells(classification.conclusive),
    )
    own = cells[classification.affected]
    tree = shapely.STRtree(cells[classification.conclusive])
    cell, neighbor = tree.query(own, "dwithin", TOLERANCE_M)
    corners, owner = shapely.get_coordinates(own, return_index=True)
    owner, corners = np.append(owner, cell), np.vstack([corners, stations[neighbor]])
    order = np.argsort(owner, kind="stable")
    hulls = shapely.convex_hull(shapely.linestrings(corners[order], indices=owner[order]))
    return clip(hulls, network.study_area)


def _strictly_inside(outline: Outline, stations: Bools, network: BoringNetwork) -> Bools:
    """Those of the stations that lie in a source, and not just on its edge."""
    rows, inside = np.flatnonzero(stations), np.zeros(len(stations), bool)
    points = shapely.points(network.stations[rows])
    part, point = shapely.STRtree(points).query(outline.parts, "contains")
    edge = shapely.boundary(outline.parts)[part]
    inside[rows[point[~shapely.dwithin(edge, points[point], TOLERANCE_M)]]] = True
    return inside
