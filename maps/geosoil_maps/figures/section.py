"""A cross-section, along a line that the user drew or down the flow through a source."""

from typing import TYPE_CHECKING

import numpy as np
import shapely

from geosoil.arrays import Floats
from geosoil.notices import short_list
from geosoil.results.format import mark, mark_key
from geosoil.units import format_number
from geosoil_maps import style, wording
from geosoil_maps.figures import lettering, section_soil
from geosoil_maps.figures.margins import INSET, Key, Paint, class_keys, finish
from geosoil_maps.figures.page import FRAME, FigurePage
from geosoil_maps.figures.plan import PlanView
from geosoil_maps.figures.scales import round_ticks
from geosoil_maps.figures.section_borings import (
    PLOT,
    TEXT_SIZE,
    Axes,
    draw_brackets,
    draw_logs,
    draw_samples,
)
from geosoil_maps.figures.transects import Transect, letter_in

if TYPE_CHECKING:
    from geosoil import Assessment

GROUND = Paint(None, "#6b5335", 1.1, line=True)
WATER = Paint(None, style.WATER, 1.0, (5, 2.5), line=True)
_MOST_BEYOND, _MOST_BENDS = 4, 12
LEAST_DEPTH_M = 0.3
# The share of a drawn line's length that is left blank at each end, for its borings' labels.
_END_ROOM = np.array([-0.06, 0.09])


def draw(result: "Assessment", cut: Transect) -> FigurePage:
    page, every = FigurePage(), result.views.borings
    soil = section_soil.exceeding_rectangles(result, cut)
    excavations = section_soil.excavation_rectangles(result, cut)
    surveyed = len(cut.borings) > 0 and not np.isnan(every.ground_m[cut.borings]).any()
    axes = _axes(result, cut, surveyed, np.append(soil.bottom, excavations.bottom))
    x = axes.x(cut.at)

    draw_heights(page, result, axes, surveyed)
    _distances(page, result, cut, axes)
    shaded, soil_notes = section_soil.draw_exceeding(page, result, cut, axes, soil)
    # Over the shading, so that it shows which of that soil is under water.
    keys = _surfaces(page, result, cut, axes, x)
    dug, excavation_notes = section_soil.draw_excavations(page, result, axes, excavations)
    logged = draw_logs(page, result, cut.borings, axes, x)
    classes = [
        n
        for boring, at in zip(cut.borings, x, strict=True)
        for n in draw_samples(page, cut.item, axes, boring, at)
    ]
    keys += draw_brackets(page, cut, axes, x)
    _table(page, result, cut, x)
    _headings(page, result, cut, axes, x)
    _key_plan(page, result, cut)

    stretch = PLOT.height / np.ptp(axes.up) / (PLOT.width / np.ptp(axes.across))
    notes = [
        *_about_the_line(result, cut),
        *soil_notes,
        *excavation_notes,
        f"Level is the boring's lowest critical {result.framework.level_word}. {mark_key()}",
        f"Vertical exaggeration {format_number(stretch, 2)}×.",
        *(
            ()
            if surveyed
            else ["Ground elevations are not all known, so the ground is drawn level."]
        ),
    ]
    legend = {
        "Samples, with result (mg/kg)": class_keys(result, classes),
        "Logged soil": logged,
        "Section": [*shaded, *dug, *keys],
    }
    return finish(page, result, _title(cut), legend, notes)


def _title(cut: Transect) -> str:
    title = f"Section {cut.letter}–{cut.letter}′"
    if cut.source is not None:
        return f"{title} through source {cut.name}"
    named = f" ({cut.name})" if cut.name and letter_in(cut.name) != cut.letter else ""
    return f"{title}{named}, with results for {cut.item.analyte.name}"


def _axes(result: "Assessment", cut: Transect, surveyed: bool, depths: Floats) -> Axes:
    """Axes that hold the borings, and these depths anywhere along the line."""
    every, view, borings = result.views.borings, cut.item.analyte, cut.borings
    ground = every.ground_m if surveyed else np.zeros(len(every.names))
    profile = (cut.at, ground[borings]) if surveyed else (np.zeros(1), np.zeros(1))
    sampled = view.samples.highest_by_boring(view.samples.bottom_m)
    reach = np.fmax(sampled, view.affected_top_m + view.l2_m)[borings]
    deepest = np.fmax.reduce(np.append(reach, depths), initial=LEAST_DEPTH_M)
    # A log or a water table far below the samples and L2 is cut off at the foot of the plot.
    beyond = np.fmax(every.total_depth_m, every.depth_to_water_m)[borings]
    reach = np.fmax(reach, np.minimum(beyond, _MOST_BEYOND * deepest))
    low = profile[1].min() - np.fmax.reduce(depths, initial=LEAST_DEPTH_M)
    low, high = np.fmin.reduce(ground[borings] - reach, initial=low), profile[1].max()
    across = cut.line.length * (np.array([0, 1]) + _END_ROOM * (cut.source is None))
    up = np.array([low, high]) + (high - low) * np.array([-0.05, 0.03])
    return Axes(across, up, ground, profile)


def _about_the_line(result: "Assessment", cut: Transect) -> list[str]:
    every, azimuth, notes = result.views.borings, result.flow.azimuth_deg, []
    if cut.source is not None:
        notes.append(
            "The flow direction is unknown, so the section follows the source's longest chord."
            if azimuth is None
            else f"The section follows the groundwater flow, toward {round(azimuth) % 360}°."
        )
    if not len(cut.borings):
        return [*notes, "No boring lies near this line."]
    aside = shapely.distance(cut.line, shapely.points(every.xy[cut.borings])).max()
    away = f"{aside / result.settings.meters_per_depth_unit:,.0f} {result.settings.depth_unit}"
    notes.append(f"Borings are projected onto the line, from up to {away} away.")
    if len(cut.crowded_out):
        notes.append(
            f"Not shown, for lack of space: {short_list(every.names[cut.crowded_out], 5)}."
        )
    return notes


def draw_heights(page: FigurePage, result: "Assessment", axes: Axes, surveyed: bool) -> None:
    """The vertical axis and its grid: elevations if the ground is surveyed, or else depths."""
    unit, scale = result.settings.depth_unit, result.settings.meters_per_depth_unit
    heights = round_ticks(axes.up[0] / scale, axes.up[1] / scale, 9)
    rows = axes.y(heights * scale)
    page.lines([[(PLOT.left - 3, y), (PLOT.right, y)] for y in rows], "#e3e7eb", 0.4)
    for height, y in zip(heights, rows, strict=True):
        page.text(
            PLOT.left - 5,
            y,
            format_number(height if surveyed else abs(height), 6),
            TEXT_SIZE,
            align=1,
        )
    words = f"Elevation ({unit})" if surveyed else f"Depth ({unit})"
    page.text(FRAME.left + 13, PLOT.center[1], words, 7, align=0.5, upright=True)


def _distances(page: FigurePage, result: "Assessment", cut: Transect, axes: Axes) -> None:
    unit, scale = result.settings.depth_unit, result.settings.meters_per_depth_unit
    distances = round_ticks(0, cut.line.length / scale, 9)
    columns = axes.x(distances * scale)
    for distance, x in zip(distances, columns, strict=True):
        page.text(x, PLOT.bottom - 9, format_number(distance), TEXT_SIZE, align=0.5)
    page.text(
        PLOT.center[0], PLOT.bottom - 20, f"Distance along the section ({unit})", 7, align=0.5
    )
    page.lines([[(x, PLOT.bottom), (x, PLOT.bottom - 3)] for x in columns], style.MUTED)
    page.lines([[(PLOT.left, PLOT.top), PLOT[:2], (PLOT.right, PLOT.bottom)]], style.MUTED)


def _surfaces(
    page: FigurePage, result: "Assessment", cut: Transect, axes: Axes, x: Floats
) -> list[Key]:
    """The ground and the water table, straight between the borings and level beyond them."""
    every, ground, keys = result.views.borings, axes.ground[cut.borings], list[Key]()
    dry = every.dry[cut.borings]
    table = np.where(dry, np.nan, ground - every.depth_to_water_m[cut.borings])
    left, right = axes.x(np.array([0, cut.line.length]))
    for places, heights, paint, tint, words in (
        (axes.x(axes.profile[0]), axes.profile[1], GROUND, "#8a6d3b12", "Ground surface"),
        (x, table, WATER, "#1467b31c", "Water table, as used for L2"),
    ):
        if (known := ~np.isnan(heights)).any():
            across = [left, *places[known][(places[known] > left)], right]
            line = np.column_stack(
                [across, np.interp(across, places[known], axes.y(heights[known]))]
            )
            foot, plot = min(line[:, 1].min(), PLOT.bottom) - 1, shapely.box(*PLOT)
            page.areas(shapely.Polygon([*line, (right, foot), (left, foot)]) & plot, tint)
            parts = [
                part.coords
                for part in shapely.get_parts(shapely.LineString(line) & plot)
                if part.length
            ]
            page.lines(parts, str(paint.edge), paint.width, paint.dash)
            keys += [(paint, words)] * bool(parts)
    return keys


def _table(page: FigurePage, result: "Assessment", cut: Transect, x: Floats) -> None:
    """Each boring's values, in rows under the plot."""
    view, every, borings = cut.item.analyte, result.views.borings, cut.borings
    unit, scale = result.settings.depth_unit, result.settings.meters_per_depth_unit
    samples = view.samples
    levels = samples.lowest_by_boring(samples.level)
    reasons = {row: samples.provisional_reason(samples.boring == row) for row in borings}
    rows = {
        f"L1 ({unit})": [format_number(value) for value in view.l1_m[borings] / scale],
        f"L2 ({unit})": [format_number(value) for value in view.l2_m[borings] / scale],
        f"To water ({unit})": [
            "dry to " * bool(every.dry[boring])
            + format_number(every.depth_to_water_m[boring] / scale)
            for boring in borings
        ],
        "Level (mg/kg)": [
            format_number(levels[boring]) + mark(reasons[boring]) for boring in borings
        ],
    }
    for row, (name, cells) in enumerate(rows.items()):
        y = PLOT.bottom - 37 - 9.5 * row
        page.text(FRAME.left + 6, y, name, TEXT_SIZE, style.MUTED)
        for at, cell in zip(x, cells, strict=True):
            page.text(at, y, cell or "–", TEXT_SIZE, align=0.5)
    page.lines([[(FRAME.left, PLOT.bottom - 29), (FRAME.right, PLOT.bottom - 29)]], style.RULE)


def _headings(page: FigurePage, result: "Assessment", cut: Transect, axes: Axes, x: Floats) -> None:
    """The ends of the section, the source's lateral length, and the borings' names."""
    bends = axes.x(np.cumsum([0, *np.hypot(*np.diff(cut.corners, axis=0).T)]))
    page.text(bends[0], FRAME.top - 16, cut.letter, 12, bold=True, align=0.5)
    page.text(bends[-1], FRAME.top - 16, f"{cut.letter}′", 12, bold=True, align=1)
    for at in bends[1:-1] if len(bends) <= _MOST_BENDS else ():
        page.lines([[(at, PLOT.bottom), (at, PLOT.top)]], style.MUTED, 0.4, (1, 2))
        page.text(at, FRAME.top - 33, "bend", TEXT_SIZE, style.MUTED, align=0.5)
    if cut.source is not None:
        _source_length(page, result, cut, axes, cut.source)
    room = min(np.diff(x).min(initial=80) - 4, 80)
    for boring, at in zip(cut.borings, x, strict=True):
        name = lettering.shorten(result.views.borings.names[boring], room, 6.5, True)
        page.text(at, PLOT.top + 9, name, 6.5, bold=True, align=0.5)
        page.lines([[(at, PLOT.top + 3), (at, axes.y(axes.ground[boring]))]], style.RULE, 0.5)


def _source_length(
    page: FigurePage, result: "Assessment", cut: Transect, axes: Axes, source: int
) -> None:
    sources, y = cut.item.analyte.sources, FRAME.top - 34
    step = (cut.ends[1] - cut.ends[0]) / cut.line.length
    along = (shapely.get_coordinates(sources.shapes[source]) - cut.ends[0]) @ step
    ends = axes.x(np.array([along.min(), along.max()]))
    start, end = np.clip(ends, PLOT.left, PLOT.right)
    ticks = ([(at, y - 3.5), (at, y + 3.5)] for at in ends if start <= at <= end)
    page.lines([[(start, y), (end, y)], *ticks], style.SOURCE, 0.9)
    label = " · ".join(wording.source_labels(sources, result)[source])
    label = lettering.shorten(label, PLOT.width - 60, 7)
    page.text(PLOT.center[0], y + 10, label, 7, style.SOURCE, align=0.5)


def _key_plan(page: FigurePage, result: "Assessment", cut: Transect) -> None:
    """Where the section lies, with north up."""
    outline = result.views.study_area
    sources = cut.item.analyte.sources.shapes
    shapes = sources if cut.source is None else sources[[cut.source]]
    points = np.vstack([shapely.get_coordinates([outline, *shapes]), cut.corners])
    plan = PlanView(page, result, points, INSET.inset(18, 16)._replace(top=INSET.top - 24))
    page.text(INSET.left + 9, INSET.top - 8, "Key plan, north up", 7, bold=True)
    page.areas(shapely.transform(outline, plan.at), None, style.MUTED, clip=False)
    page.areas(shapely.transform(shapes, plan.at), style.SOURCE_FILL, style.SOURCE, clip=False)
    page.lines([plan.at(cut.corners)], width=0.9)
    dots = shapely.buffer(shapely.points(plan.at(result.views.borings.xy[cut.borings])), 1.3)
    page.areas(dots, style.INK, clip=False)
    outward = cut.ends - cut.corners[[1, -2]]
    for end, step, name in zip(plan.at(cut.ends), outward, ("", "′"), strict=True):
        x, y = end + 6 * step / np.hypot(*step)
        page.text(x, y, cut.letter + name, 6.5, bold=True, align=0.5)
