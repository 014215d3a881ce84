"""The size and cost of excavations, a proposal for one, and where to take confirmation samples."""

import math
from collections.abc import Iterator

import numpy as np
import pandas as pd
import shapely

from geosoil.arrays import Floats, Objects
from geosoil.engine.decisions.zones import Zones, bulk_density
from geosoil.engine.site_model import ConceptualSiteModel
from geosoil.engine.table_columns import in_depth_unit
from geosoil.frameworks.context import Context
from geosoil.spatial.excavation import without_overlaps
from geosoil.spatial.shapes import TOLERANCE_M
from geosoil.units import DEPTH_TOLERANCE_M, M3_PER_CUBIC_YARD, M_PER_FT

TONS_PER_TONNE = 1 / 0.90718474
MOST_DEPTH_STEPS = 3
# A proposed floor is rounded down to a whole number of these, in the site's depth unit.
_FLOOR_STEP = {"ft": 1.0, "m": 0.5}


def excavations_table(csm: ConceptualSiteModel, context: Context) -> pd.DataFrame:
    """A row per excavation, with no soil counted twice.

    Soil in two excavations counts in the one that was completed first, or else in the deeper one.
    """
    layer, rates = csm.site.excavations, context.settings.excavation
    shapes, depth = np.asarray(layer.geometry, object), layer["depth_m"].to_numpy(float)
    done = layer["done"].to_numpy(bool)
    order, volume = np.lexsort((-depth, ~done)), np.zeros(len(layer))
    for rank, index in enumerate(order):
        earlier = without_overlaps(shapes[order[:rank]], depth[order[:rank]])
        shared = shapely.area(shapely.intersection(earlier.footprints, shapes[index]))
        already = shared @ np.minimum(earlier.depth, depth[index]) if rank else 0.0
        volume[index] = shapes[index].area * depth[index] - already
    yards, tons = volume / M3_PER_CUBIC_YARD, volume * bulk_density(context) * TONS_PER_TONNE
    priced = rates.cost_per_yd3 is not None or rates.cost_per_ton is not None
    cost = yards * (rates.cost_per_yd3 or 0) + tons * (rates.cost_per_ton or 0)
    columns = {
        "name": pd.Series(excavation_names(csm), dtype="str"),
        "done": done,
        "area_m2": shapely.area(shapes).astype(float),
        "volume_m3": volume,
        "volume_yd3": yards,
        "depth": in_depth_unit(depth, context),
        "depth_unit": pd.Series([context.settings.depth_unit] * len(layer), dtype="str"),
        "soil_tons": tons,
        "cost": cost if priced else np.full(len(layer), np.nan),
    }
    return pd.DataFrame(columns)


def excavation_names(csm: ConceptualSiteModel) -> list[str]:
    names = csm.site.excavations["name"]
    return [name or f"Excavation {number}" for number, name in enumerate(names, 1)]


def propose_excavations(zones: Zones, context: Context) -> tuple[pd.DataFrame, Objects]:
    """Excavations that take out every exceedance zone, in a few depth steps, and their outlines.

    ``open_below`` marks one that takes in a boring which ends in exceeding soil, and so may have
    to go deeper.
    """
    settings = context.settings
    cells, is_open = zones.cells[zones.cell], zones.column("open_below").astype(bool)
    step = _FLOOR_STEP[settings.depth_unit] * settings.meters_per_depth_unit
    needed = np.maximum(np.ceil((zones.column("bottom") - DEPTH_TOLERANCE_M) / step), 1) * step
    floors = _fewest_floors(needed, shapely.area(cells).astype(float))
    floor, shapes = floors[np.searchsorted(floors, needed)], []
    rows: list[tuple[str, float, float, bool]] = []
    deeper = shapely.Polygon()
    for depth in floors[::-1]:
        ground = shapely.union_all(cells[floor == depth]).buffer(1e-6, join_style="mitre")
        for part in shapely.get_parts(shapely.difference(ground, deeper)):
            if part.area > TOLERANCE_M * part.length:
                reaches_open = shapely.intersects(part.buffer(-TOLERANCE_M), cells[is_open]).any()
                rows.append((f"Proposed {len(rows) + 1}", depth, part.area, bool(reaches_open)))
                shapes.append(part.simplify(1e-4))
        deeper = shapely.union(deeper, ground)
    table = pd.DataFrame(rows, columns=["name", "depth", "area_m2", "open_below"])
    volume = (table["depth"] * table["area_m2"]).to_numpy(float)
    table = table.assign(
        depth=in_depth_unit(table["depth"], context),
        depth_unit=settings.depth_unit,
        volume_m3=volume,
        volume_yd3=volume / M3_PER_CUBIC_YARD,
    )
    return table, np.array(shapes, object)


def _fewest_floors(needed: Floats, area: Floats) -> Floats:
    """Reduce the floor depths to ``MOST_DEPTH_STEPS``, dropping those that save least soil."""
    floors, index = np.unique(needed, return_inverse=True)
    served = np.bincount(index, area).astype(float)
    while len(floors) > MOST_DEPTH_STEPS:
        dropped = int((served[:-1] * np.diff(floors)).argmin())
        served[dropped + 1] += served[dropped]
        floors, served = np.delete(floors, dropped), np.delete(served, dropped)
    return floors


def confirmation_samples(
    csm: ConceptualSiteModel, context: Context
) -> tuple[pd.DataFrame, Objects]:
    """Floor samples on a grid, and wall samples along each edge that has soil behind it."""
    layer, spacing = csm.site.excavations, context.settings.excavation.sample_spacing_ft * M_PER_FT
    shapes, depth = np.asarray(layer.geometry, object), layer["depth_m"].to_numpy(float)
    rows, points = [], []
    for index, name in enumerate(excavation_names(csm)):
        others = np.arange(len(layer)) != index
        deeper = shapely.union_all(shapes[depth > depth[index]])
        floor = shapely.difference(shapes[index], deeper)
        found = [("floor", point, depth[index]) for point in _on_floor(floor, spacing)]
        for point in _on_walls(shapes[index], spacing):
            # Beside a shallower excavation, the wall starts at that one's floor.
            beside = shapely.dwithin(shapes, point, TOLERANCE_M) & others
            if (top := depth[beside].max(initial=0)) < depth[index]:
                found.append(("wall", point, (top + depth[index]) / 2))
        counts = {"floor": 0, "wall": 0}
        for kind, point, at in found:
            counts[kind] += 1
            rows.append((f"{name} {kind[0].upper()}{counts[kind]}", name, kind, at))
            points.append(point)
    table = pd.DataFrame(rows, columns=["name", "excavation", "kind", "depth"])
    x, y = csm.site.frame.to_own(*shapely.get_coordinates(points).T)
    unit = context.settings.depth_unit
    table = table.assign(depth=in_depth_unit(table["depth"], context), depth_unit=unit, x=x, y=y)
    return table, np.array(points, object)


def _on_floor(floor: shapely.Geometry, spacing: float) -> Iterator[shapely.Point]:
    for part in shapely.get_parts(floor):
        if part.is_empty:
            continue
        west, south, east, north = part.bounds
        x, y = np.meshgrid(_middles(west, east, spacing), _middles(south, north, spacing))
        inside = shapely.contains_xy(part, x, y)
        yield from (
            shapely.points(x[inside], y[inside]) if inside.any() else [part.point_on_surface()]
        )


def _on_walls(shape: shapely.Geometry, spacing: float) -> Iterator[shapely.Point]:
    for ring in shapely.get_parts(shape.boundary):
        along = _middles(0, ring.length, min(spacing, ring.length / 4))
        yield from shapely.line_interpolate_point(ring, along)


def _middles(start: float, end: float, spacing: float) -> Floats:
    """The middles of equal stretches that are at most ``spacing`` long; at most 200 of them."""
    count = min(max(math.ceil((end - start) / spacing - 1e-9), 1), 200)
    return start + (np.arange(count) + 0.5) * (end - start) / count
