"""The borings of a cross-section: their logs, samples, L1 and L2."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from geosoil.arrays import Floats, Ints
from geosoil.soils import SOIL_TYPES
from geosoil_maps import style
from geosoil_maps.features import ClassifiedAnalyte
from geosoil_maps.figures import lettering
from geosoil_maps.figures.label_placement import Box
from geosoil_maps.figures.margins import Key, Paint
from geosoil_maps.figures.page import FRAME, FigurePage
from geosoil_maps.figures.scales import spread
from geosoil_maps.figures.transects import Transect

if TYPE_CHECKING:
    from geosoil import Assessment

PLOT = Box(FRAME.left + 52, FRAME.bottom + 74, FRAME.right - 16, FRAME.top - 64)
BRACKET = Paint(None, style.SOURCE, 0.8, line=True)
_SOIL_WORDS = {
    "unknown": "Fill or unclassified",
    "sandy": "Sandy",
    "loamy": "Loamy or silty",
    "clayey": "Clayey",
}
_HALF, _ROW, TEXT_SIZE = 5.0, 8.0, 6.2


@dataclass(frozen=True, eq=False)
class Axes:
    """Distances and elevations [m] at the plot's edges, and each boring's ground elevation.

    ``profile`` holds the distances and the elevations between which the ground runs straight.
    """

    across: Floats
    up: Floats
    ground: Floats
    profile: tuple[Floats, Floats]

    def x(self, along: Any) -> Any:
        return PLOT.left + PLOT.width * (along - self.across[0]) / np.ptp(self.across)

    def y(self, elevation: Any) -> Any:
        return PLOT.bottom + PLOT.height * (elevation - self.up[0]) / np.ptp(self.up)

    def below_ground(self, start: float, end: float, depth: float) -> Floats:
        """The line on the page that keeps one depth, from one distance to another."""
        bends = self.profile[0]
        along = np.array([start, *bends[(bends > start) & (bends < end)], end])
        return np.column_stack([self.x(along), self.y(np.interp(along, *self.profile) - depth)])


def draw_logs(
    page: FigurePage, result: "Assessment", shown: Ints, axes: Axes, x: Floats
) -> list[Key]:
    borings, logs = result.views.borings, result.views.borings.logs
    holes, layers = [], dict[str, list[Box]]()

    def stretch(boring: int, at: float, top: float, bottom: float) -> Box:
        lower, upper = axes.y(axes.ground[boring] - np.array([bottom, top])).clip(PLOT.bottom)
        return Box(at - _HALF, lower, at + _HALF, upper)

    for boring, at in zip(shown, x, strict=True):
        holes.append(stretch(boring, at, 0, borings.total_depth_m[boring]))
        for row in np.flatnonzero(logs.boring == boring):
            layer = stretch(boring, at, logs.top_m[row], logs.bottom_m[row])
            layers.setdefault(SOIL_TYPES[logs.soil[row]], []).append(layer)
    page.boxes(holes, "#ffffff", style.MUTED, 0.4)
    paints = {
        soil: Paint(style.SOIL_COLORS[soil], style.MUTED, 0.4)
        for soil in SOIL_TYPES
        if soil in layers
    }
    for soil, paint in paints.items():
        page.boxes(layers[soil], paint.fill, paint.edge, paint.width)
    keys: list[Key] = [(paint, _SOIL_WORDS[soil]) for soil, paint in paints.items()]
    return keys or [(Paint("#ffffff", style.MUTED, 0.4), "No log")] * bool(holes)


def draw_samples(
    page: FigurePage, item: ClassifiedAnalyte, axes: Axes, boring: int, at: float
) -> list[int]:
    """A boring's samples as bars, with the worst results that fit beside them."""
    samples = item.analyte.samples
    rows = np.flatnonzero(samples.boring == boring)
    if not len(rows):
        return []
    top, bottom = (
        axes.y(axes.ground[boring] - depth[rows]) for depth in (samples.top_m, samples.bottom_m)
    )
    middle, classes = (top + bottom) / 2, item.classes[rows]
    bars = [
        Box(at - 2.2, low - 0.5, at + 2.2, high + 0.5)
        for low, high in zip(bottom, top, strict=True)
    ]
    for number in np.unique(classes)[::-1]:
        symbol = style.CLASSES[number]
        page.boxes(
            [bars[n] for n in np.flatnonzero(classes == number)], symbol.fill, symbol.edge, 0.4
        )
    listed = np.argsort(classes, kind="stable")[: int(PLOT.height / (_ROW + 1)) - 1]
    listed = listed[np.argsort(-middle[listed], kind="stable")]
    heights = -spread(
        (-middle[listed]).tolist(), _ROW + 1, 5 - axes.y(axes.ground[boring]), -PLOT.bottom - 5
    )
    page.lines(
        [[(at + 2.2, middle[n]), (at + 11, y)] for n, y in zip(listed, heights, strict=True)],
        style.MUTED,
        0.3,
    )
    for n, y in zip(listed, heights, strict=True):
        symbol, words = style.CLASSES[classes[n]], samples.in_words(rows[n])[0]
        bold = symbol.status == "exceeds"
        page.markers((at + 11, y), symbol, 0.68)
        page.boxes(
            [Box(at + 15, y - 3.6, at + 17 + lettering.width(words, TEXT_SIZE, bold), y + 3.6)],
            "#ffffffc0",
            lift=1,
        )
        page.text(at + 16, y, words, TEXT_SIZE, bold=bold)
    return [int(number) for number in classes]


def draw_brackets(page: FigurePage, cut: Transect, axes: Axes, x: Floats) -> list[Key]:
    """L1 and L2 beside each boring."""
    view, borings = cut.item.analyte, cut.borings
    top, lines = axes.ground - view.affected_top_m, []
    for name, length, back in (("L1", view.l1_m, 10), ("L2", view.l2_m, 18)):
        for boring, at in zip(borings, x - back, strict=True):
            if length[boring] > 0:
                ends = axes.y(top[boring] - np.array([0, length[boring]]))
                lines += [
                    [(at, ends[0]), (at, ends[1])],
                    *([(at - 2, y), (at + 2, y)] for y in ends),
                ]
                page.text(at, ends[1] - 4.5, name, 5.4, style.SOURCE, align=0.5)
    page.lines(lines, style.SOURCE, BRACKET.width)
    words = (
        "L1: thickness of affected soil",
        "L2: top of L1 to water; equals L1 if separation is unproven",
    )
    return [(BRACKET, text) for text in words] if lines else []
