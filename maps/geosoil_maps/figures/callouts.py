"""Tables of results on a map, each on a leader to its boring.

The tables start in slots outside the part of the frame that the map fills, so none covers
another or a boring. Giving out the slots by least total distance keeps leaders from crossing.
Each then moves in toward its boring, if there is a free place for it.
"""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np
import shapely
from scipy.sparse import csr_array
from scipy.sparse.csgraph import min_weight_full_bipartite_matching

from geosoil.arrays import NO_ROW, Floats, Ints
from geosoil.results.format import mark
from geosoil.units import depth_range
from geosoil_maps import features, style
from geosoil_maps.figures import lettering
from geosoil_maps.figures.callout_placement import move_in
from geosoil_maps.figures.label_placement import Box
from geosoil_maps.figures.margins import INSET
from geosoil_maps.figures.page import FRAME, FigurePage
from geosoil_maps.figures.plan import PlanView, fitting_scale

if TYPE_CHECKING:
    from geosoil import Assessment

MOST, MOST_ROWS = 18, 4
_SIZE, _ROW, _GAP, _PAD = 6.0, 8.0, 5.0, 3.0
_NAME_WIDTH, _ANALYTE_WIDTH, _MARGIN = 110, 72, 14
_SLIDES = (0, 0.5, -0.5, 1, -1)

_Row = tuple[str, str, str, str]


@dataclass(frozen=True)
class Callout:
    """A boring's worst samples. A row is the depth, the result, the level and the status."""

    boring: int
    name: str
    rows: list[_Row]


@dataclass(frozen=True)
class CalloutLayout:
    """The slots for some callouts, and the ``inner`` box that they leave for the map.

    A slot's port is where its leader starts. ``columns`` holds each column's right edge.
    """

    callouts: list[Callout]
    columns: Floats
    slots: list[Box]
    ports: Floats
    inner: Box


def callouts_for(
    result: "Assessment", item: features.ClassifiedAnalyte, borings: Ints
) -> list[Callout]:
    samples, found = item.analyte.samples, []
    for boring in borings:
        every = np.flatnonzero(samples.boring == boring)
        # The exceeding samples, worst first; then the others, from the top down.
        worst = np.where(item.classes[every] <= style.OVER_1, -samples.ratio[every], 0)
        shown = np.sort(every[np.argsort(worst, kind="stable")][:MOST_ROWS])
        found.append(_callout(result, boring, [_row(result, item, row) for row in shown]))
    return found


def callouts_for_all(
    result: "Assessment", analytes: list[features.ClassifiedAnalyte], borings: Ints
) -> list[Callout]:
    """At each boring, the worst sample of each analyte that exceeds, the worst analyte first."""
    found = []
    for boring in borings:
        rows = []
        for item in sorted(analytes, key=lambda item: -item.boring_ratios[boring]):
            samples = item.analyte.samples
            over = np.flatnonzero((samples.boring == boring) & (item.classes <= style.OVER_1))
            if len(over):
                depth, *rest = _row(result, item, over[samples.ratio[over].argmax()])
                name = lettering.shorten(item.analyte.name, _ANALYTE_WIDTH, _SIZE)
                rows.append((f"{name}, {depth}" if depth else name, rest[0], rest[1], rest[2]))
        if len(rows) > MOST_ROWS + 1:
            rows[MOST_ROWS:] = [(f"and {len(rows) - MOST_ROWS} more", "", "", "exceeds")]
        found.append(_callout(result, boring, rows))
    return found


def _callout(result: "Assessment", boring: int, rows: list[_Row]) -> Callout:
    name = lettering.shorten(result.views.borings.names[boring], _NAME_WIDTH, _SIZE, True)
    return Callout(int(boring), name, rows)


def _row(result: "Assessment", item: features.ClassifiedAnalyte, row: int) -> _Row:
    samples, scale = item.analyte.samples, result.settings.meters_per_depth_unit
    depth = depth_range(samples.top_m[row] / scale, samples.bottom_m[row] / scale, "").strip()
    value, level = samples.in_words(row)
    level += mark(samples.provisional_reason([row]))
    return depth, value, level or "–", style.CLASSES[item.classes[row]].status


def layout_for(callouts: list[Callout], points: Floats) -> CalloutLayout:
    """Slots on two sides of the frame or on four: whichever holds most, then maps largest."""
    rows = [row for callout in callouts for row in callout.rows]
    widths = [
        max((lettering.width(row[n], _SIZE, n == 1) for row in rows), default=0) for n in range(3)
    ]
    columns = np.cumsum(np.array(widths) + 2 * _PAD)
    names = [lettering.width(callout.name, _SIZE, True) + 2 * _PAD for callout in callouts]
    columns *= max([columns[-1], *names]) / columns[-1]
    width = float(columns[-1])
    height = _ROW * (1 + max((len(callout.rows) for callout in callouts), default=0)) + 1
    layouts = []
    for sides, ends in ((True, False), (False, True), (True, True)):
        inner = FRAME.inset(_GAP + 1 + width * sides, _GAP + 1 + height * ends)
        # Two sides close in on a map that does not fill the room between them.
        drawn = np.ptp(points, axis=0) * fitting_scale(points, inner.inset(_MARGIN))
        slack = np.maximum(np.array([inner.width, inner.height]) - drawn - 5 * _MARGIN, 0) / 2
        inner = inner.inset(min(slack[0], 70) * (not ends), min(slack[1], 70) * (not sides))
        edge = inner.inset(-width * sides, -height * ends)
        slots, ports = [], []
        for bottom in _starts(inner.bottom, inner.top, height) if sides else ():
            slots += [Box(x, bottom, x + width, bottom + height) for x in (edge.left, inner.right)]
            ports += [(x, bottom + height / 2) for x in (inner.left, inner.right)]
        for left in (
            _starts(inner.left + _GAP * sides, inner.right - _GAP * sides, width) if ends else ()
        ):
            slots += [Box(left, y, left + width, y + height) for y in (edge.bottom, inner.top)]
            ports += [(left + width / 2, y) for y in (inner.bottom, inner.top)]
        layouts.append(
            CalloutLayout(
                callouts[: len(slots)], columns, slots, np.array(ports), inner.inset(_MARGIN)
            )
        )
    return max(
        layouts, key=lambda layout: (len(layout.callouts), fitting_scale(points, layout.inner))
    )


def _starts(low: float, high: float, size: float) -> Floats:
    return np.linspace(low, high - size, int((high - low + _GAP) / (size + _GAP)))


def draw(plan: PlanView, layout: CalloutLayout, subject: Any, first_column: str = "Depth") -> None:
    """Draw the callouts, off the shapes of the map's ``subject`` where that is possible."""
    if not layout.callouts:
        return
    page, ports = plan.page, layout.ports
    points = plan.at(plan.result.views.borings.xy[[item.boring for item in layout.callouts]])
    distances = csr_array(np.ceil(1000 * np.linalg.norm(points[:, None] - ports, axis=2)))
    chosen = min_weight_full_bipartite_matching(distances)[1]
    leaders = _leaders(plan, layout, points, chosen)
    boxes = []
    for callout, number in zip(layout.callouts, chosen, strict=True):
        slot, height = layout.slots[number], _ROW * (1 + len(callout.rows)) + 1
        top = np.clip(ports[number][1] + height / 2, slot.bottom + height, slot.top)
        boxes.append(Box(slot.left, top - height, slot.right, top))
    plan.covers = move_in(plan, boxes, leaders, subject)
    page.lines(leaders, style.INK if plan.has_picture else style.MUTED, 0.4, lift=1)
    for box, leader in zip(plan.covers, leaders, strict=True):
        plan.room.take_label(box.inset(-2))
        plan.room.take_line(*leader)
    _tables(page, layout.callouts, plan.covers, layout.columns)
    _key(plan, first_column)


def _leaders(plan: PlanView, layout: CalloutLayout, points: Floats, chosen: Ints) -> Floats:
    """Each leader, slid along its table where that clears a boring that it would seem to end at."""
    xy = plan.result.views.borings.xy
    others = shapely.STRtree(shapely.points(plan.at(xy[plan.sees(xy)])))
    leaders = np.stack([points, layout.ports[chosen]], axis=1)
    for row, slot in enumerate(layout.slots[number] for number in chosen):
        on_side = leaders[row, 1, 0] in (slot.left, slot.right)
        slide = np.array([0, _ROW] if on_side else [slot.width / 2 - _PAD, 0])
        options = np.repeat(leaders[row][None], len(_SLIDES), axis=0)
        options[:, 1] += np.outer(_SLIDES, slide)
        lines, rest = shapely.linestrings(options), shapely.linestrings(np.delete(leaders, row, 0))
        passes = np.bincount(others.query(lines, "dwithin", 5)[0], minlength=len(lines))
        crosses = shapely.crosses(lines[:, None], rest).sum(axis=1)
        leaders[row] = options[np.lexsort((passes, crosses))[0]]
    return leaders


def _key(plan: PlanView, first_column: str) -> None:
    """A callout that explains the others, under the legend."""
    result = plan.result
    row = (
        f"{first_column}, {result.settings.depth_unit}",
        "Result",
        result.framework.level_word,
        "exceeds",
    )
    box = Box(INSET.left + 9, INSET.top, INSET.right - 9, INSET.top + 2 * _ROW + 1)
    columns = box.width * np.array([0.3, 0.66, 1])
    _tables(
        plan.page, [Callout(NO_ROW, "Boring (mg/kg; shaded if it exceeds)", [row])], [box], columns
    )


def _tables(page: FigurePage, callouts: list[Callout], boxes: list[Box], columns: Floats) -> None:
    tinted: dict[str, list[Box]] = {}
    for callout, box in zip(callouts, boxes, strict=True):
        page.text(box.left + _PAD, box.top - 4.6, callout.name, _SIZE, "#ffffff", bold=True)
        places = box.left + _PAD, *(box.left + columns[1:] - _PAD)
        for line, (*cells, status) in enumerate(callout.rows, 1):
            y = box.top - 1 - _ROW * line
            tinted.setdefault(status, []).append(box._replace(bottom=y - _ROW, top=y))
            for column, (x, cell) in enumerate(zip(places, cells, strict=True)):
                bold = column == 1 and status == "exceeds"
                page.text(x, y - _ROW / 2, cell, _SIZE, bold=bold, align=min(column, 1))
    for status, rows in tinted.items():
        page.boxes(rows, style.STATUS_TINTS.get(status, "#ffffff"), lift=1)
    page.boxes([box._replace(bottom=box.top - _ROW - 1) for box in boxes], style.INK, lift=1)
    page.boxes(boxes, None, style.INK, 0.5, lift=1)
