"""The plan view: the site's position on the page, and the features that every map shows."""

import math
from collections.abc import Sequence
from itertools import islice
from typing import TYPE_CHECKING, Any

import numpy as np
import shapely
from scipy.spatial import KDTree

from geosoil.arrays import Floats, Ints
from geosoil.export.palette import BUILDING, EXCAVATION
from geosoil.units import format_number
from geosoil_maps import backdrop, features, style, wording
from geosoil_maps.figures import lettering
from geosoil_maps.figures.label_placement import Box, LabelSpace
from geosoil_maps.figures.margins import INSET, Key, Paint
from geosoil_maps.figures.page import FRAME, POINTS_PER_PIXEL, FigurePage
from geosoil_maps.figures.scales import round_step

if TYPE_CHECKING:
    from geosoil import Assessment

SITE_PLAN = Paint(None, backdrop.LINE_COLOR, 0.4, line=True)
BOUNDARY = Paint(None, style.INK, 1.2, (9, 2.5, 1.5, 2.5), line=True)
STUDY_AREA = Paint(None, style.MUTED, 0.6, (1.5, 2.5), line=True)
RECEPTOR = Paint(None, style.RECEPTOR.fill, 1.8, line=True)
NAME_SIZE, BOX_SIZE = 6.2, 6.5
_LEAST_SPAN_M = 10.0
_ARROW = np.array([(0, 22), (9, 6), (3.2, 6), (3.2, -22), (-3.2, -22), (-3.2, 6), (-9, 6)])


def fitting_scale(points: Floats, box: Box) -> float:
    """The map scale, in page points per meter, at which the given positions just fill a box."""
    span = np.maximum(np.ptp(points, axis=0), _LEAST_SPAN_M)
    return float(min(box.width / span[0], box.height / span[1]))


class PlanView:
    """A map in which ``points`` fill ``box``. ``keys`` gathers the legend of what is drawn."""

    def __init__(self, page: FigurePage, result: "Assessment", points: Floats, box: Box) -> None:
        self.page, self.result, self.room = page, result, LabelSpace(FRAME)
        self.scale = fitting_scale(points, box)
        self.offset = box.center - self.scale * (points.min(axis=0) + points.max(axis=0)) / 2
        self.keys: list[Key] = []
        # Over a picture, fills let it show through.
        self.has_picture = False
        # Callouts, which hide whatever lies under them.
        self.covers: list[Box] = []
        # The x, y and radius on the page of every marker.
        self.markers: Floats = np.empty((0, 3))
        # Markers shrink as the borings in view grow in number.
        count = self.sees(result.views.borings.xy).sum()
        self.shrink = float(np.clip(np.sqrt(250 / max(count, 1)), 0.3, 1))

    def at(self, xy: Any) -> Floats:
        placed: Floats = self.offset + self.scale * np.asarray(xy, float)
        return placed

    def sees(self, xy: Floats) -> Any:
        placed = self.at(xy)
        hidden = np.any([box.inset(-4).holds(placed) for box in self.covers], axis=0)
        return FRAME.inset(5).holds(placed) & ~hidden

    def areas(self, shapes: Any, paint: Paint, words: str = "") -> None:
        placed = shapely.transform(np.asarray(shapes, object), self.at)
        placed = placed[shapely.intersects(placed, shapely.box(*FRAME))]
        fill = f"{paint.fill[:7]}90" if paint.fill and self.has_picture else paint.fill
        self.page.areas(placed, fill, paint.edge, paint.width, paint.dash)
        if words and len(placed):
            self.keys.append((paint, words))

    def limits(self) -> None:
        """Draw the site plan, boundary, study area, buildings, excavations and receptors."""
        site, studied = self.result.site, self.result.views.study_area
        lines = [self.at(line) for line in backdrop.plan_lines(site)]
        self.page.lines(lines, backdrop.LINE_COLOR, SITE_PLAN.width, clip=True)
        self.keys += [(SITE_PLAN, "Site plan")] * bool(lines)
        self.areas([site.boundary], BOUNDARY, "Property boundary")
        if studied.area > 1.001 * (site.boundary.area if site.boundary else 0):
            self.areas([studied], STUDY_AREA, "Study area")
        self.areas(site.buildings.geometry, Paint(None, BUILDING, 1.0), "Building")
        for state, done, dash in (("done", True, ()), ("planned", False, (4, 2))):
            dug = site.excavations[site.excavations["done"] == done]
            outline = Paint(None, EXCAVATION, 1.4, dash, line=True)
            self.areas(dug.geometry, outline, f"Excavation, {state}")
        receptors = site.receptors.geometry.to_numpy()
        is_point = shapely.get_dimensions(receptors) == 0
        self.areas(features.as_areas(receptors[~is_point]), RECEPTOR, "Receptor")
        self.points(shapely.get_coordinates(receptors[is_point]), style.RECEPTOR, "Receptor")

    def points(self, xy: Floats, symbol: style.Symbol, words: str = "") -> None:
        placed = self.at(xy[self.sees(xy)])
        self.page.markers(placed, symbol, self.shrink)
        radii = np.full(len(placed), self.radius(symbol))
        self.markers = np.vstack([self.markers, np.column_stack([placed, radii])])
        self.room.take_points(placed, 0.9 * self.radius(symbol))
        if words and len(placed):
            self.keys.append((symbol, words))

    def beside_borings(self, xy: Floats) -> Floats:
        """Places moved just far enough from any boring for both markers to show."""
        borings = self.result.views.borings.xy
        borings = borings[~np.isnan(borings[:, 0])]
        if not len(borings) or not len(xy):
            return xy
        clear = 8.5 * self.shrink / self.scale
        away, nearest = KDTree(borings).query(xy)
        step = np.where(away[:, None] > 0.01, xy - borings[nearest], (0, -1))
        moved = borings[nearest] + clear * step / np.hypot(*step.T)[:, None]
        return np.where(away[:, None] < clear, moved, xy)

    def radius(self, symbol: style.Symbol) -> float:
        return symbol.size * POINTS_PER_PIXEL * self.shrink

    def borings(self, classes: Ints) -> list[int]:
        """Draw the borings, the worst on top, and return the classes in view."""
        xy = self.result.views.borings.xy
        present: list[int] = np.unique(classes[self.sees(xy)]).tolist()
        for number in reversed(present):
            self.points(xy[classes == number], style.CLASSES[number])
        return present

    def name(
        self,
        xy: Floats,
        lines: Sequence[str],
        radius: float,
        color: str = style.INK,
        bold: bool = False,
        leader: bool = True,
    ) -> bool:
        """Label a marker, beside it or else on a short leader. False where there is no room."""
        lines = [lettering.shorten(line, 110, NAME_SIZE, bold) for line in lines]
        width = max(lettering.width(line, NAME_SIZE, bold) for line in lines) + 1.5
        point, size = self.at(xy), (width, 7.0 * len(lines))
        others = self.markers[np.hypot(*(self.markers[:, :2] - point).T) > 1]

        def is_plain(box: Box) -> bool:
            """Whether the label is clearly nearer to its own marker than to any other."""
            gaps = np.hypot(*(box.nearest(others[:, :2]) - others[:, :2]).T) - others[:, 2]
            return bool(
                gaps.min(initial=np.inf) > math.dist(box.nearest(point), point) - radius + 2
            )

        beside = self.room.free_around(point, *size, (radius + 1.5, radius + 3.5), 16)
        box = next(filter(is_plain, beside), None)
        if box is None and leader:
            box = self._on_leader(point, *size, radius + np.array([9, 15, 22]), style.INK)
        if box:
            self.page.boxes([self.room.take_label(box)], "#ffffffb0", lift=1)
            for row, line in enumerate(lines):
                y = box.top - 3.5 - 7 * row
                self.page.text(box.left + 0.75, y, line, NAME_SIZE, color, bold=bold)
        return box is not None

    def _on_leader(
        self,
        point: Floats,
        width: float,
        height: float,
        radii: Floats,
        color: str,
        shape: Any = None,
    ) -> Box | None:
        """A free box near a point, by the leader that crosses least. It ends at any ``shape``."""

        def leader(box: Box) -> tuple[Floats, Floats]:
            start = box.nearest(point)
            if shape is None:
                return start, point
            return start, shapely.get_coordinates(
                shapely.shortest_line(shape, shapely.Point(start))
            )[0]

        def cost(box: Box) -> float:
            covered = shape.intersection(shapely.box(*box)).area if shape else 0
            return float(
                8 * self.room.crossings(*leader(box))
                + np.ptp(leader(box), axis=0).sum()
                + covered / 8
            )

        boxes = sorted(islice(self.room.free_around(point, width, height, radii, 16), 40), key=cost)
        best = next((box for box in boxes if not self.room.crosses_label(*leader(box))), None)
        if best is None:
            return None
        self.page.lines([leader(best)], color, 0.4, clip=True)
        self.room.take_line(*leader(best))
        return best

    def boxed(self, shape: Any, lines: Sequence[str], color: str) -> bool:
        """Label an area with a box of lines on a leader."""
        seen = shapely.transform(shape, self.at).intersection(shapely.box(*FRAME.inset(8)))
        if seen.is_empty:
            return False
        lines = [lettering.shorten(line, 170, BOX_SIZE, True) for line in lines]
        width = max(lettering.width(line, BOX_SIZE, not row) for row, line in enumerate(lines)) + 8
        radii = min(np.sqrt(seen.area) / 2, 90) + np.arange(10, 240, 12.0)
        point = features.inner_points([seen])[0]
        box = self._on_leader(point, width + 4, 8.5 * len(lines) + 9, radii, color, seen)
        if box:
            box = self.room.take_label(box).inset(2)
            self.page.boxes([box], "#ffffff", color, lift=1)
            for row, line in enumerate(lines):
                y, ink = box.top - 6.75 - 8.5 * row, style.INK if row else color
                self.page.text(box.left + 4, y, line, BOX_SIZE, ink, bold=not row)
        return box is not None

    def compass(self) -> None:
        """The north arrow, the flow arrow and the scale bar, beside the frame."""
        page, result = self.page, self.result
        azimuth = result.flow.azimuth_deg
        x, y = INSET.center[0] - (0 if azimuth is None else 52), INSET.top - 42
        needle = np.array([(0, 16), (7, -14), (0, -8), (-7, -14)]) + np.array([x, y])
        page.areas(shapely.Polygon(needle), "#ffffff", style.INK, clip=False)
        page.areas(shapely.Polygon(needle[:3]), style.INK, clip=False)
        page.text(x, y + 23, "N", 9, bold=True, align=0.5)
        north = wording.north_words(result.site.frame)
        page.text(x, y - 30, north, 6, style.MUTED, align=0.5)
        if azimuth is not None:
            self.flow_arrow(np.array([x + 82, y + 2]), azimuth)
            for row, line in enumerate(wording.flow_words(result)):
                page.text(x + 82, y - 30 - 8 * row, line, 6, style.WATER, align=0.5)
        self._scale_bar()

    def flow_arrow(self, center: Floats, azimuth: float) -> None:
        east, north = features.unit_vector(azimuth)
        corners = center + _ARROW @ np.array([[north, -east], [east, north]])
        self.page.areas(shapely.Polygon(corners), style.WATER, clip=False)

    def _scale_bar(self) -> None:
        settings, y = self.result.settings, INSET.bottom + 20
        per_unit = self.scale * settings.meters_per_depth_unit
        length = round_step(48 / per_unit)
        edges = INSET.center[0] - 4 + length * per_unit * np.linspace(-0.5, 0.5, 5)
        quarters = [Box(edges[n], y, edges[n + 1], y + 3.5) for n in range(4)]
        self.page.boxes(quarters[::2], style.INK, style.INK)
        self.page.boxes(quarters[1::2], "#ffffff", style.INK)
        words = "0", format_number(length / 2), f"{format_number(length)} {settings.depth_unit}"
        for x, text in zip(edges[::2], words, strict=True):
            self.page.text(x - lettering.width(text.split()[0], 6) / 2, y - 6, text, 6)
