"""The map of the water table."""

from typing import TYPE_CHECKING, Any

import numpy as np
import shapely
from matplotlib.figure import Figure

from geosoil.arrays import Floats
from geosoil.units import format_number
from geosoil_maps import features, style
from geosoil_maps.figures import backdrop, lettering
from geosoil_maps.figures.label_placement import Box
from geosoil_maps.figures.margins import Paint, finish
from geosoil_maps.figures.page import FRAME, FigurePage
from geosoil_maps.figures.plan import NAME_SIZE, PlanView
from geosoil_maps.figures.scales import round_ticks

if TYPE_CHECKING:
    from geosoil import Assessment

CONTOUR = Paint(None, "#4f93d0", 0.8, line=True)
_BORING = style.Symbol("boring", "Boring", "circle", "#9aa4af", "#9aa4af", 2.2)
_CELLS, _MOST_CONTOURS, _MOST_NAMES = 110, 14, 90


def water_table_map(result: "Assessment") -> FigurePage | None:
    """Contours and flow; None without a raster or the heads of three wells not in a line."""
    site, water, unit = result.site, result.views.water, result.settings.depth_unit
    points = features.site_points(result)
    if not len(points) or not water.can_be_contoured:
        return None
    plan = PlanView(FigurePage(), result, points, FRAME.inset(40))
    backdrop.draw_picture(plan)
    area = shapely.multipoints(points).convex_hull.buffer(25 / plan.scale)
    if site.water_table is None:
        hull = shapely.multipoints(water.gauged_xy).convex_hull
        area &= hull.buffer(shapely.minimum_bounding_radius(hull))
    contours = _contours(plan, area)
    plan.page.lines([line for _, line in contours], str(CONTOUR.edge), CONTOUR.width, clip=True)
    if contours:
        plan.keys.append((CONTOUR, f"Water-table elevation ({unit})"))
    plan.limits()
    plan.points(result.views.borings.xy, _BORING, _BORING.label)
    wells = features.wells(result)
    xy = wells[["x", "y"]].to_numpy(float)
    plan.points(xy, style.WELL, f"Well, with its highest head ({unit})")
    for row, place in zip(wells[:_MOST_NAMES].itertuples(), xy, strict=False):
        head = "no head" if np.isnan(row.head) else f"{row.head:,.2f}"
        plan.name(place, [row.well, head], plan.radius(style.WELL), style.WATER, bold=True)
    if (azimuth := result.flow.azimuth_deg) is not None:
        center = plan.at(area.centroid.coords[0])
        for box in plan.room.free_around(center, 46, 46, np.arange(0, 260, 12.0), 16):
            plan.flow_arrow(plan.room.take(box).center, azimuth)
            break
    for level, line in contours:
        _label(plan, format_number(level, 7), line)
    plan.compass()
    return finish(
        plan.page,
        result,
        "Water table and groundwater flow",
        {"Legend": plan.keys},
        _notes(result),
        shows_levels=False,
    )


def _contours(plan: PlanView, area: Any) -> list[tuple[float, Floats]]:
    """Each stretch of contour within an area, on the page, with its elevation."""
    result, (west, south, east, north) = plan.result, area.bounds
    x, y = np.meshgrid(np.linspace(west, east, _CELLS), np.linspace(south, north, _CELLS))
    grid = np.column_stack([x.ravel(), y.ravel()])
    heads = result.views.water.elevation_at(grid).reshape(x.shape)
    heads = np.ma.masked_invalid(heads / result.settings.meters_per_depth_unit)
    inside = heads[shapely.contains_xy(area, x, y)].compressed()
    if not len(inside) or np.ptp(inside) < 1e-3:
        return []
    levels = round_ticks(inside.min(), inside.max(), _MOST_CONTOURS)
    traced = Figure().add_subplot().contour(x, y, heads, levels).allsegs
    return [
        (level, plan.at(shapely.get_coordinates(part)))
        for level, lines in zip(levels, traced, strict=True)
        for line in lines
        if len(line) > 1
        for part in shapely.get_parts(shapely.intersection(shapely.LineString(line), area))
        if part.length
    ]


def _label(plan: PlanView, text: str, line: Floats) -> None:
    """Write a contour's elevation across it, at the free place nearest a third of its length."""
    path, half = shapely.LineString(line), lettering.width(text, NAME_SIZE) / 2 + 1.5
    for share in (0.3, 0.2, 0.4, 0.7, 0.8, 0.6, 0.5, 0.1, 0.9) if path.length > 45 else ():
        x, y = path.interpolate(share, normalized=True).coords[0]
        if plan.room.is_free(box := Box(x - half, y - 4, x + half, y + 4)):
            plan.page.boxes([plan.room.take(box)], "#ffffff", lift=1)
            plan.page.text(x, y, text, NAME_SIZE, style.WATER, align=0.5)
            return


def _notes(result: "Assessment") -> list[str]:
    flow = result.flow
    notes = [
        "Contours follow the water-table raster."
        if result.site.water_table
        else "Contours pass through each well's highest head, and the depths to water come from "
        "the same surface. They are extrapolated beyond the wells, and omitted far from them."
    ]
    if flow.azimuth_deg is not None:
        notes.append(f"The flow direction is from {flow.azimuth_from}.")
    if flow.spread_deg is not None:
        notes.append(f"It varies by {format_number(flow.spread_deg, 2)}° over {flow.dates} dates.")
    return notes
