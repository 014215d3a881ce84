"""What a section's line cuts through: the soil that exceeds, and the excavations."""

from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
import shapely

from geosoil.arrays import Floats, Ints
from geosoil.export.palette import EXCAVATION
from geosoil.notices import short_list
from geosoil.units import format_number
from geosoil_maps import style
from geosoil_maps.figures import lettering
from geosoil_maps.figures.label_placement import Box, LabelSpace
from geosoil_maps.figures.margins import Key, Paint
from geosoil_maps.figures.page import FRAME, FigurePage
from geosoil_maps.figures.section_borings import PLOT, TEXT_SIZE, Axes
from geosoil_maps.figures.transects import Transect, stretches

if TYPE_CHECKING:
    from geosoil import Assessment

EXCEEDING = Paint("#f6b8a5", style.ZONE, 0.6)
OTHERS = Paint("#fde3d0", style.ZONE, 0.4, (1.5, 1.5))
OPEN_BELOW = Paint(None, style.ZONE, 1.8, (2.5, 2.5), line=True)
DONE = Paint("#f4f1ea", EXCAVATION, 1.2)
PLANNED = Paint(None, EXCAVATION, 1.2, (4, 2))
# Soil that exceeds at one depth only is drawn this thick, in points, so that it shows.
_THINNEST = 1.5


class Rectangles(NamedTuple):
    """Rectangles in a section [m], each cut from the shape in this ``row`` of its table."""

    row: Ints
    start: Floats
    end: Floats
    top: Floats
    bottom: Floats

    def where(self, kept: Any) -> "Rectangles":
        return Rectangles._make(column[kept] for column in self)


def exceeding_rectangles(result: "Assessment", cut: Transect) -> Rectangles:
    soil = result.views.exceeding_soil
    row, start, end = stretches(cut.corners, soil.footprints)
    return Rectangles(row, start, end, soil.top_m[row], soil.bottom_m[row])


def excavation_rectangles(result: "Assessment", cut: Transect) -> Rectangles:
    excavations = result.site.excavations
    row, start, end = stretches(cut.corners, excavations.geometry.to_numpy())
    return Rectangles(
        row, start, end, np.zeros(len(row)), excavations["depth_m"].to_numpy(float)[row]
    )


def draw_exceeding(
    page: FigurePage, result: "Assessment", cut: Transect, axes: Axes, rectangles: Rectangles
) -> tuple[list[Key], list[str]]:
    """Shade the soil that exceeds, and return the legend and the notes for it."""
    soil, name = result.views.exceeding_soil, cut.item.analyte.name
    if not len(rectangles.row):
        return [], ["The line crosses no exceedance zone. Soil between borings was not sampled."]
    is_own = soil.analyte[rectangles.row] == name
    keys: list[Key] = []
    for rows, paint, words in (
        (~is_own, OTHERS, "Exceeds for another analyte"),
        (is_own, EXCEEDING, f"Exceeds for {name}"),
    ):
        _paint(page, _shape(axes, rectangles.where(rows)), paint)
        keys[:0] = [(paint, words)] * bool(rows.any())
    # Where other soil that exceeds lies under an open floor, that floor is not the shading's foot.
    unbounded, inside = (
        rectangles.where(soil.open_below[rectangles.row]),
        _shape(axes, rectangles).buffer(-0.5),
    )
    floors = [
        part.coords
        for floor in np.unique(np.column_stack([*unbounded[1:3], unbounded.bottom]), axis=0)
        for part in shapely.get_parts(shapely.LineString(axes.below_ground(*floor)) - inside)
        if part.length
    ]
    page.lines(floors, style.ZONE, OPEN_BELOW.width, OPEN_BELOW.dash)
    keys += [(OPEN_BELOW, "No passing sample below")] * bool(floors)
    notes = [
        "Each boring's exceeding depths are shaded halfway to the next boring, as in the zones."
    ]
    if len(others := np.unique(soil.analyte[rectangles.row][~is_own])):
        notes.append(f"Also exceeding on this line: {short_list(others, 5, '; ')}.")
    return keys, notes


def draw_excavations(
    page: FigurePage, result: "Assessment", axes: Axes, rectangles: Rectangles
) -> tuple[list[Key], list[str]]:
    """Outline the excavations, name them above the plot, and return the legend and the notes."""
    excavations, settings = result.site.excavations, result.settings
    is_done = excavations["done"].to_numpy(bool)[rectangles.row]
    keys: list[Key] = []
    for rows, paint, state in ((is_done, DONE, "done"), (~is_done, PLANNED, "planned")):
        _paint(page, _shape(axes, rectangles.where(rows)), paint)
        keys += [(paint, f"Excavation, {state}")] * bool(rows.any())
    room, unnamed = LabelSpace(FRAME), []
    for row in np.unique(rectangles.row):
        own = rectangles.where(rectangles.row == row)
        depth = format_number(own.bottom[0] / settings.meters_per_depth_unit)
        name = lettering.shorten(excavations["name"].iloc[row] or "Excavation", 90, TEXT_SIZE)
        words = f"{name}, to {depth} {settings.depth_unit}"
        widest = np.argmax(own.end - own.start)
        x, y = axes.x((own.start[widest] + own.end[widest]) / 2), PLOT.top + 19
        half = lettering.width(words, TEXT_SIZE) / 2 + 3
        if room.is_free(box := Box(x - half, y - 4, x + half, y + 4)):
            room.take(box)
            page.text(x, y, words, TEXT_SIZE, EXCAVATION, align=0.5)
        else:
            unnamed.append(words)
    return keys, [f"Excavations not labeled: {short_list(unnamed, 4, '; ')}."] * bool(unnamed)


def _shape(axes: Axes, rectangles: Rectangles) -> shapely.Geometry:
    """The rectangles as one shape on the page. Their tops and bottoms follow the ground."""
    pieces = []
    for _, start, end, top, bottom in zip(*rectangles, strict=True):
        upper, lower = (axes.below_ground(start, end, depth) for depth in (top, bottom))
        lower[:, 1] = np.minimum(lower[:, 1], upper[:, 1] - _THINNEST)
        pieces.append(shapely.Polygon([*upper, *lower[::-1]]))
    # The buffer closes the hairline gaps that rounding leaves between neighbors.
    return shapely.union_all(shapely.buffer(pieces, 0.01, join_style="mitre")) & shapely.box(*PLOT)


def _paint(page: FigurePage, shape: shapely.Geometry, paint: Paint) -> None:
    page.areas(shape, paint.fill, paint.edge, paint.width, paint.dash)
