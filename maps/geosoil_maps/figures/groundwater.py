"""The map of groundwater results, and the plots of each well over time."""

from typing import TYPE_CHECKING

import numpy as np

from geosoil.arrays import Floats
from geosoil.results.format import UNVERIFIED_MARK, mark_key
from geosoil.units import counted, format_number
from geosoil_maps import features, style
from geosoil_maps.figures import backdrop, lettering
from geosoil_maps.figures.label_placement import Box
from geosoil_maps.figures.maps import SOURCE
from geosoil_maps.figures.margins import Key, Paint, class_keys, finish
from geosoil_maps.figures.page import FRAME, FigurePage
from geosoil_maps.figures.plan import PlanView
from geosoil_maps.well_series import (
    PLOT_SYMBOLS,
    WellSeries,
    decades,
    well_series,
    worst_at_each_well,
)

if TYPE_CHECKING:
    from geosoil import Assessment

_LEVEL = Paint(None, style.ZONE, 0.8, (4, 2.5), line=True)
_COLUMNS, _ROWS, _MOST_PAGES, _MOST_NAMES = 3, 4, 3, 90


def groundwater_pages(result: "Assessment") -> list[tuple[str, str | None, FigurePage]]:
    """The map, then plots of each well's worst analyte and of any other that has exceeded."""
    every = well_series(result)
    worst = worst_at_each_well(every)
    placed = [series for series in worst if np.isfinite(series.xy).all()]
    pages: list[tuple[str, str | None, FigurePage]] = []
    if placed:
        pages.append(("groundwater", None, _well_map(result, placed, len(worst) - len(placed))))
    over_time = [series for series in every if len(series.days) > 1]
    leading = worst_at_each_well(over_time)
    wanted = list(dict.fromkeys([*leading, *(one for one in over_time if one.has_exceeded)]))
    size, order = _COLUMNS * _ROWS, {series.well: at for at, series in enumerate(leading)}
    shown = sorted(wanted[: size * _MOST_PAGES], key=lambda series: order[series.well])
    for start in range(0, len(shown), size):
        page = _plots(result, shown[start : start + size], len(over_time) - len(shown))
        pages.append(("groundwater_trends", None, page))
    return pages


def _well_map(result: "Assessment", wells: list[WellSeries], unplaced: int) -> FigurePage:
    plan = PlanView(FigurePage(), result, features.site_points(result), FRAME.inset(50))
    backdrop.draw_picture(plan)
    sources = result.sources[result.sources["analyte"].isin(result.groundwater["analyte"])]
    plan.areas(sources.geometry, Paint(style.SOURCE_FILL))
    plan.areas(sources.geometry, SOURCE, "Source area in soil")
    plan.limits()
    for grade in sorted({series.grade for series in wells}, reverse=True):
        plan.points(np.array([one.xy for one in wells if one.grade == grade]), style.CLASSES[grade])
    for series in wells[:_MOST_NAMES]:
        symbol = style.CLASSES[series.grade]
        exceeds = symbol.status == "exceeds"
        lines = [series.well, *[f"{series.name} {series.latest_text}"] * exceeds]
        plan.name(series.xy, lines, plan.radius(symbol), bold=exceeds)
    plan.compass()
    notes = ["A well that exceeds is labeled with its worst analyte and latest result (mg/L)."]
    notes += [f"Not shown, because they have no coordinates: {counted(unplaced, 'well')}."] * bool(
        unplaced
    )
    keys = class_keys(result, [series.grade for series in wells])
    title = f"Latest groundwater results against the {result.framework.water_level_word}"
    return finish(
        plan.page, result, title, {"Wells, by latest result": keys, "Site": plan.keys}, notes
    )


def _plots(result: "Assessment", shown: list[WellSeries], others: int) -> FigurePage:
    page, frame = FigurePage(), FRAME.inset(6)
    width, height = frame.width / _COLUMNS, frame.height / _ROWS
    for number, series in enumerate(shown):
        row, column = divmod(number, _COLUMNS)
        left, top = frame.left + column * width, frame.top - row * height
        _plot(page, series, Box(left + 34, top - height + 18, left + width - 8, top - 24))
    keys: list[Key] = [(symbol, symbol.label) for symbol in PLOT_SYMBOLS]
    keys.append((_LEVEL, f"Groundwater {result.framework.water_level_word}"))
    notes = ["Results are in mg/L on a logarithmic scale. Trends are by the Mann-Kendall test."]
    notes += [f"The interactive map has {counted(others, 'more plot')}."] * bool(others)
    if any(series.level_text.endswith(UNVERIFIED_MARK) for series in shown):
        notes.append(mark_key([UNVERIFIED_MARK]))
    return finish(page, result, "Groundwater results over time", {"Legend": keys}, notes)


def _plot(page: FigurePage, series: WellSeries, box: Box) -> None:
    low, high = decades(series)

    def height_of(value: object) -> Floats:
        logs = np.log10(np.asarray(value, float))
        return np.asarray(np.interp(logs, (low, high), (box.bottom, box.top)), float)

    title = lettering.shorten(f"{series.well}: {series.name}", box.width, 7, True)
    page.text(box.left, box.top + 15, title, 7, bold=True)
    page.text(box.left, box.top + 6, series.trend_text, 6, style.MUTED)
    for power in range(low, high + 1, -(-(high - low) // 6)):
        y = float(height_of(10.0**power))
        page.lines([[(box.left, y), (box.right, y)]], style.RULE, 0.3)
        page.text(box.left - 3, y, format_number(10.0**power), 5.6, style.MUTED, align=1)
    page.boxes([box], None, style.MUTED, 0.5)
    if series.level > 0:
        y = float(height_of(series.level))
        page.lines([[(box.left, y), (box.right, y)]], style.ZONE, _LEVEL.width, _LEVEL.dash)
        page.text(box.right, box.top + 6, series.level_text, 6, style.ZONE, align=1)
    ends = series.days[[0, -1]]
    x = np.interp(series.days, ends, (box.left + 6, box.right - 6))
    points = np.column_stack([x, height_of(series.values)])
    page.lines([points], style.MUTED, 0.5)
    for index, symbol in enumerate(PLOT_SYMBOLS):
        page.markers(points[series.symbols == index], symbol)
    for align, (at, day) in enumerate(zip((box.left, box.right), ends, strict=True)):
        date = str(np.datetime64(int(day), "D"))
        page.text(at, box.bottom - 6, date, 5.6, style.MUTED, align=align)
