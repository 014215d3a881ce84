"""A boring's log, beside its results for each analyte that exceeds there."""

from typing import TYPE_CHECKING

import numpy as np

from geosoil.notices import short_list
from geosoil.results.format import mark, mark_key
from geosoil.units import depth_range, format_number
from geosoil_maps import style
from geosoil_maps.features import ClassifiedAnalyte
from geosoil_maps.figures import lettering
from geosoil_maps.figures.margins import Key, class_keys, finish
from geosoil_maps.figures.page import FRAME, FigurePage
from geosoil_maps.figures.section import LEAST_DEPTH_M, WATER, draw_heights
from geosoil_maps.figures.section_borings import PLOT, TEXT_SIZE, Axes, draw_logs, draw_samples

if TYPE_CHECKING:
    from geosoil import Assessment

_MOST_ANALYTES, _COLUMN, _LOG_WIDTH, _LINE = 5, 72, 146, 7.5


def draw(result: "Assessment", analytes: list[ClassifiedAnalyte], boring: int) -> FigurePage:
    page, every = FigurePage(), result.views.borings
    unit, scale = result.settings.depth_unit, result.settings.meters_per_depth_unit
    exceeding = [item for item in analytes if item.boring_classes[boring] <= style.OVER_1]
    exceeding.sort(key=lambda item: -item.boring_ratios[boring])
    shown = exceeding[:_MOST_ANALYTES]
    depths = [every.total_depth_m[boring], *every.logs.bottom_m[every.logs.boring == boring]]
    for samples in (item.analyte.samples for item in shown):
        depths += list(samples.bottom_m[samples.boring == boring])
    depth, level = np.fmax.reduce(depths, initial=LEAST_DEPTH_M), np.zeros(1)
    ground = np.zeros(len(every.names))
    axes = Axes(np.array([0, 1]), depth * np.array([-1.04, 0.01]), ground, (level, level))

    draw_heights(page, result, axes, surveyed=False)
    logged = draw_logs(page, result, np.array([boring]), axes, np.array([PLOT.left + 10]))
    page.text(PLOT.left + 5, PLOT.top + 12, "Log", 7, bold=True)
    _descriptions(page, result, axes, boring)
    classes = []
    for column, item in enumerate(shown):
        x = PLOT.left + _LOG_WIDTH + _COLUMN * column
        classes += draw_samples(page, item, axes, boring, x + 4)
        lines = lettering.wrap(item.analyte.name, _COLUMN - 6, 6.5, True, 3)
        for row, line in enumerate(reversed(lines)):
            page.text(x, PLOT.top + 12 + 8 * row, line, 6.5, bold=True)
        for row, line in enumerate(_levels(result, item, boring)):
            page.text(x, PLOT.bottom - 12 - 9 * row, line, TEXT_SIZE)
    word = result.framework.level_word
    page.text(FRAME.left + 6, PLOT.bottom - 12, f"Critical {word} (mg/kg)", TEXT_SIZE, style.MUTED)

    water, keys = every.depth_to_water_m[boring], list[Key]()
    if not every.dry[boring] and water <= depth:
        y = axes.y(-water)
        page.lines([[(PLOT.left, y), (PLOT.right, y)]], style.WATER, WATER.width, WATER.dash)
        keys.append((WATER, "Water table, as used for L2"))
    facts = {
        "Ground elevation": every.ground_m[boring],
        "Total depth": every.total_depth_m[boring],
        "Dry to" if every.dry[boring] else "Depth to water (used for L2)": water,
    }
    known = [
        f"{name} {format_number(value / scale, 4)} {unit}"
        for name, value in facts.items()
        if not np.isnan(value)
    ]
    page.text(PLOT.left + 5, FRAME.top - 14, " · ".join(known), 7.5)
    notes = [
        "Drawn from the site's tables; it does not replace the field log. Only the analytes that "
        f"exceed here are shown. {mark_key()}"
    ]
    if others := [item.analyte.name for item in exceeding[_MOST_ANALYTES:]]:
        notes.append(f"Also exceeding here: {short_list(others, 8, '; ')}.")
    legend = {
        "Samples, with result (mg/kg)": class_keys(result, classes),
        "Logged soil": logged,
        "Water": keys,
    }
    return finish(page, result, f"Log of boring {every.names[boring]}", legend, notes)


def _descriptions(page: FigurePage, result: "Assessment", axes: Axes, boring: int) -> None:
    """Each layer's description, in as many lines as its thickness has room for."""
    logs, free = result.site.lithology, PLOT.top
    logs = logs[logs["location"] == result.views.borings.names[boring]].sort_values("top_m")
    for layer in logs.itertuples():
        top, bottom = (axes.y(-depth) for depth in (layer.top_m, layer.bottom_m))
        if (room := (min(top, free) - bottom) / _LINE) >= 1 and layer.description:
            lines = lettering.wrap(layer.description, _LOG_WIDTH - 28, TEXT_SIZE, lines=int(room))
            free = min(top, free)
            for line in lines:
                page.text(PLOT.left + 20, free - 4.5, line, TEXT_SIZE)
                free -= _LINE


def _levels(result: "Assessment", item: ClassifiedAnalyte, boring: int) -> list[str]:
    """Each critical level at the boring, with the depths of its samples if there are several."""
    samples, scale = item.analyte.samples, result.settings.meters_per_depth_unit
    rows_at: dict[str, list[int]] = {}
    for row in map(int, np.flatnonzero(samples.boring == boring)):
        level = samples.in_words(row)[1] + mark(samples.provisional_reason([row]))
        rows_at.setdefault(level or "–", []).append(row)
    if len(rows_at) == 1:
        return list(rows_at)
    unit = result.settings.depth_unit
    return [
        f"{level}, "
        + depth_range(samples.top_m[rows].min() / scale, samples.bottom_m[rows].max() / scale, unit)
        for level, rows in list(rows_at.items())[:6]
    ]
