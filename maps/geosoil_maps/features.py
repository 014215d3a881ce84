"""What the map and the figures both draw: classified samples, main sources and their shapes."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
import pandas as pd
import shapely

from geosoil.arrays import NO_ROW, Floats, Ints
from geosoil.results.views import EXCEEDS, AnalyteView, longest_chords
from geosoil_maps import style

if TYPE_CHECKING:
    from geosoil import Assessment


@dataclass(frozen=True, eq=False)
class ClassifiedAnalyte:
    """An analyte, with each sample's map class as an index into ``style.CLASSES``."""

    analyte: AnalyteView
    classes: Ints

    @cached_property
    def exceeding(self) -> int:
        return int((self.analyte.samples.status == EXCEEDS).sum())

    @property
    def is_judged(self) -> bool:
        """Whether any of its results has a level."""
        return not np.isin(self.classes, (style.NO_LEVEL, style.NOT_NEEDED)).all()

    @property
    def boring_classes(self) -> Ints:
        worst = np.full(len(self.analyte.sampled), style.NOT_SAMPLED)
        np.minimum.at(worst, self.analyte.samples.boring, self.classes)
        return worst

    @cached_property
    def boring_ratios(self) -> Floats:
        """The highest ratio among each boring's exceeding samples, or 0 if none exceeds."""
        samples = self.analyte.samples
        ratios = np.where(samples.status == EXCEEDS, samples.ratio, 0)
        return np.fmax(samples.highest_by_boring(ratios), 0)


def classify_analyte(analyte: AnalyteView) -> ClassifiedAnalyte:
    samples = analyte.samples
    return ClassifiedAnalyte(
        analyte,
        style.classify(samples.status, samples.ratio, samples.detected, samples.needs_no_level),
    )


def worst_analytes_first(result: "Assessment") -> list[ClassifiedAnalyte]:
    """Every analyte, the one that exceeds by most first; the rest stay in order of name."""

    def concern(item: ClassifiedAnalyte) -> tuple[float, int]:
        return -float(item.boring_ratios.max(initial=0)), -item.exceeding

    return sorted(map(classify_analyte, result.views.analytes.values()), key=concern)


class RankedBorings(NamedTuple):
    """``classes`` has each boring's worst class, and ``order`` lists the borings, worst first."""

    classes: Ints
    order: Ints

    @property
    def exceeding(self) -> Ints:
        """The borings that exceed, worst first."""
        return self.order[self.classes[self.order] <= style.OVER_1]


def rank_borings(analytes: Sequence[ClassifiedAnalyte]) -> RankedBorings:
    """Rank the borings by their worst class for any of these analytes, and then by ratio."""
    classes = np.min([item.boring_classes for item in analytes], axis=0)
    ratios = np.max([item.boring_ratios for item in analytes], axis=0)
    return RankedBorings(classes, np.lexsort((-ratios, classes)))


@dataclass(frozen=True, eq=False)
class MainSource:
    """A source area that exceeds, and the boring with its worst exceedance."""

    item: ClassifiedAnalyte
    source: int
    worst: int

    @property
    def name(self) -> str:
        return self.item.analyte.sources.names[self.source]


def main_sources(result: "Assessment", analytes: list[ClassifiedAnalyte]) -> list[MainSource]:
    """The main sources, the leading analyte's first.

    A source whose worst boring lies in an earlier one, of another analyte, counts as the same
    release and is left out.
    """
    found: list[MainSource] = []
    placed = ~np.isnan(result.views.borings.xy[:, 0])
    covered = np.zeros(len(placed), bool)
    for item in (item for item in analytes if item.exceeding):
        source, ratios = item.analyte.source, item.boring_ratios
        rows = np.flatnonzero((source != NO_ROW) & placed & (ratios > 0))
        rows = rows[np.argsort(-ratios[rows], kind="stable")]
        worst = rows[np.sort(np.unique(source[rows], return_index=True)[1])]
        has_area = shapely.area(item.analyte.sources.shapes[source[worst]]) > 0
        worst = worst[~covered[worst] & has_area]
        found += [MainSource(item, int(source[row]), int(row)) for row in worst]
        covered |= np.isin(source, source[worst])
    return found


def unit_vector(azimuth_deg: float) -> Floats:
    """The unit step east and north along an azimuth."""
    return np.array([np.sin(np.radians(azimuth_deg)), np.cos(np.radians(azimuth_deg))])


def length_line(shape: Any, azimuth_deg: float | None) -> Floats:
    """A source's lateral length: its extent down the flow, else its longest chord.

    The points are the corner that it starts at, the line's two ends, and the corner it ends at.
    """
    corners: Floats = shapely.get_coordinates(shape.convex_hull)
    if azimuth_deg is None:
        first, last = longest_chords(corners, np.zeros(len(corners), np.intp))
        return np.vstack([first, first, last, last])
    step, center = unit_vector(azimuth_deg), shapely.get_coordinates(shape.centroid)[0]
    along = (corners - center) @ step
    ends = center + np.outer([along.min(), along.max()], step)
    return np.vstack([corners[along.argmin()], ends, corners[along.argmax()]])


def inner_points(shapes: Any) -> Floats:
    """A point inside each shape; NaN for an empty one."""
    points = shapely.point_on_surface(np.asarray(shapes, object))
    found: Floats = shapely.bounds(points)[:, :2]
    return found


def as_areas(shapes: Any) -> Any:
    """Shapes that can be drawn as polygons: a line, such as a creek, becomes a thin one."""
    return np.where(shapely.get_dimensions(shapes) == 1, shapely.buffer(shapes, 0.01), shapes)


def wells(result: "Assessment") -> pd.DataFrame:
    """Each placed well with its highest head and shallowest depth, in the site's depth unit."""
    readings = result.views.water.readings.groupby(["well", "x", "y"], sort=False, dropna=False)
    unit_m = result.settings.meters_per_depth_unit
    head, depth = readings["head_m"].max() / unit_m, readings["depth_m"].min() / unit_m
    return head.reset_index(name="head").assign(depth=depth.to_numpy())


def proposed_for(analytes: str, names: Iterable[str]) -> list[str]:
    """Which of these names are in a proposed boring's list of analytes."""
    return [name for name in names if f"; {name}; " in f"; {analytes}; "]


def site_points(result: "Assessment") -> Floats:
    """Points whose bounds hold the study area and every boring, well and drawn source."""
    views = result.views
    shapes = [views.study_area, *result.site.sources.geometry]
    points = np.vstack(
        [
            shapely.get_coordinates(shapes),
            views.borings.xy,
            views.water.readings[["x", "y"]].to_numpy(float),
        ]
    )
    return points[np.isfinite(points).all(axis=1)]


def surface_breaks(values: Floats, count: int) -> Floats:
    """Round values that cut a surface of concentrations into at most this many bands."""
    positive = values[values > 0]
    if not positive.size:
        return np.empty(0)
    low, high = positive.min(), positive.max()
    decades = 10.0 ** np.arange(np.floor(np.log10(low)), np.ceil(np.log10(high)) + 1)
    for steps in ((1, 1.5, 2, 3, 5, 7), (1, 2, 5), (1, 3), (1,)):
        breaks: Floats = np.outer(decades, steps).ravel()
        breaks = breaks[(breaks > low) & (breaks < high)]
        if len(breaks) < count:
            break
    return breaks[-(count - 1) :]
