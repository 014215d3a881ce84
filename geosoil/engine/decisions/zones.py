"""Exceedance zones: the blocks of every analyte, joined into polygons and added up."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
import shapely

from geosoil.arrays import Bools, Floats, Ints, Number, Objects
from geosoil.engine.analyte import AnalyteRun
from geosoil.engine.decisions.blocks import Blocks, blocks_for
from geosoil.engine.table_columns import in_depth_unit, labels
from geosoil.engine.verdicts import EXCEEDS
from geosoil.frameworks.context import Context
from geosoil.frameworks.protocol import ZONES
from geosoil.spatial.boring_network import BoringNetwork
from geosoil.spatial.prisms import union_size
from geosoil.spatial.reach import within_reach
from geosoil.spatial.samples import per_group
from geosoil.spatial.shapes import merge
from geosoil.units import DEPTH_TOLERANCE_M, M2_PER_ACRE, M3_PER_CUBIC_YARD

# Dry bulk density [g/cm³] for a framework that has none: the default of EPA's Soil Screening
# Guidance (1996).
DEFAULT_DENSITY = 1.5


@dataclass(frozen=True, eq=False)
class Zones:
    """Each block, in the order of ``layers``, stands on a ``cell`` and belongs to a ``polygon``.

    Analytes that were sampled alike share their ``cells``. A cell is ``grown`` where it reaches
    over a boring that proves nothing for its analyte, and so may overlap another.
    """

    layers: Sequence[Blocks]
    cells: Objects
    grown: Bools
    cell: Ints
    polygon: Ints

    def column(self, name: str) -> Any:
        """A field of ``Blocks`` for every block."""
        return np.concatenate([getattr(layer, name) for layer in self.layers] or [np.empty(0)])

    def shapes(self, network: BoringNetwork) -> Objects:
        return network.memory.recall(merge, self.cells[self.cell], self.polygon)

    def near_cells(self, network: BoringNetwork) -> Objects:
        """The ``cells``, each less the uncertain part that is far from its boring."""
        station = np.zeros(len(self.cells), np.intp)
        station[self.cell] = self.column("station")
        return network.memory.recall(within_reach, self.cells, network.stations[station])

    def is_cut(self, near_cells: Objects) -> Bools:
        """Which cells have an uncertain part."""
        found: Bools = shapely.area(near_cells) < shapely.area(self.cells)
        return found

    def near_shapes(self, network: BoringNetwork) -> Objects:
        """The ``shapes``, each less its uncertain parts."""
        near, shapes = self.near_cells(network), self.shapes(network).copy()
        changed = np.unique(self.polygon[self.is_cut(near)[self.cell]])
        blocks = np.isin(self.polygon, changed)
        group = np.searchsorted(changed, self.polygon[blocks])
        shapes[changed] = network.memory.recall(merge, near[self.cell[blocks]], group)
        return shapes


def find_zones(runs: Iterable[AnalyteRun], network: BoringNetwork, context: Context) -> Zones:
    layers = [blocks for run in runs for blocks in blocks_for(run, network, context)]
    if not layers:
        none = np.empty(0, np.intp)
        return Zones(layers, np.empty(0, object), np.empty(0, bool), none, none)
    layer = np.repeat(np.arange(len(layers)), [len(item.station) for item in layers])
    cells, grown, cell = _distinct_cells(layers, network)
    group = _touching(layers, network)
    # Number the polygons by analyte and soil zone, then the largest first.
    area = np.bincount(group, shapely.area(cells)[cell])
    order = np.lexsort((-area.round(1), layer[np.unique(group, return_index=True)[1]]))
    return Zones(layers, cells, grown, cell, np.argsort(order)[group])


def _distinct_cells(
    layers: Sequence[Blocks], network: BoringNetwork
) -> tuple[Objects, Bools, Ints]:
    """The blocks' cells without repeats, which of them are grown, and the one for each block."""
    station = np.concatenate([layer.station for layer in layers])
    diagrams = [(network.diagram(layer.cell_stations), layer.station) for layer in layers]
    shapes = np.concatenate([diagram.cells[rows] for diagram, rows in diagrams])
    finest = np.logical_or.reduce([layer.cell_stations for layer in layers])
    key = station.copy()
    if not all(np.array_equal(layer.cell_stations, finest) for layer in layers):
        area = np.concatenate([diagram.area_m2[rows] for diagram, rows in diagrams])
        larger = np.flatnonzero(area > network.diagram(finest).area_m2[station] * (1 + 1e-9))
        # A grown cell is known by its station, its center and its area.
        centers = shapely.get_coordinates(shapely.centroid(shapes[larger]))
        marks = np.column_stack([station[larger], centers, area[larger]]).round(5)
        key[larger] = len(finest) + np.unique(marks, axis=0, return_inverse=True)[1].ravel()
    keys, first, cell = np.unique(key, return_index=True, return_inverse=True)
    return shapes[first], keys >= len(finest), cell


def _touching(layers: Sequence[Blocks], network: BoringNetwork) -> Ints:
    """A group for each block; blocks of one layer that touch, even at a corner, share one."""
    groups, start = [], 0
    for layer in layers:
        chosen = np.zeros(len(network.stations), bool)
        chosen[layer.station] = True
        groups.append(start + network.diagram(layer.cell_stations).groups(chosen))
        start = groups[-1].max() + 1
    return np.concatenate(groups)


def bulk_density(context: Context) -> float:
    """Dry bulk density [g/cm³, or tonnes/m³]: the site's, else the framework's default."""
    if context.settings.soil.bulk_density:
        return context.settings.soil.bulk_density
    if "bulk_density" in context.framework.parameters:
        return float(np.nan_to_num(context.parameter("bulk_density").value, nan=DEFAULT_DENSITY))
    return DEFAULT_DENSITY


def zones_table(zones: Zones, network: BoringNetwork, context: Context) -> pd.DataFrame:
    """A row per polygon. Its thickness is its volume over its area."""
    polygon, layers, density = zones.polygon, zones.layers, bulk_density(context)
    first = np.unique(polygon, return_index=True)[1]
    layer = np.repeat(np.arange(len(layers)), [len(item.station) for item in layers])[first]
    top, bottom = zones.column("top"), zones.column("bottom")
    area = shapely.area(zones.cells).astype(float)[zones.cell]
    off_site = network.off_site_m2(zones.cells).astype(float)[zones.cell]

    def total(values: Floats) -> Floats:
        return np.bincount(polygon, values, len(first)).astype(float)

    def extreme(keep: np.ufunc, values: Floats) -> Floats:
        return per_group(keep, len(first), polygon, values)

    volume, off_site_volume = area * (bottom - top), off_site * (bottom - top)
    near_area = shapely.area(zones.near_cells(network)).astype(float)[zones.cell]
    kg_per_m3 = density * zones.column("concentration") / 1000
    columns = {
        "analyte": labels(layer, [item.analyte for item in layers]),
        "zone": labels(layer, [ZONES[item.zone] for item in layers]),
        "area_m2": total(area),
        "area_acres": total(area) / M2_PER_ACRE,
        "off_site_area_m2": total(off_site),
        "top": in_depth_unit(extreme(np.fmin, top), context),
        "bottom": in_depth_unit(extreme(np.fmax, bottom), context),
        "thickness": in_depth_unit(total(volume) / total(area), context),
        "depth_unit": labels(np.zeros_like(first), [context.settings.depth_unit]),
        "volume_m3": total(volume),
        "volume_yd3": total(volume) / M3_PER_CUBIC_YARD,
        "off_site_volume_m3": total(off_site_volume),
        "soil_tonnes": total(volume) * density,
        "off_site_soil_tonnes": total(off_site_volume) * density,
        "contaminant_kg": total(volume * kg_per_m3),
        "off_site_contaminant_kg": total(off_site_volume * kg_per_m3),
        "borings": total(zones.column("borings")).astype(int),
        "worst_ratio": extreme(np.fmax, zones.column("worst_ratio")),
        "delineated": total(1.0 - zones.column("enclosed")) == 0,
        "open_below": total(_open_below(zones).astype(float)) > 0,
        "uncertain_share": _uncertain_share(
            total(near_area), total(area), total(near_area * (bottom - top)), total(volume)
        ),
    }
    return pd.DataFrame(columns, copy=False)


def _uncertain_share(
    near_area: Number, area: Number, near_volume: Number, volume: Number
) -> Floats:
    """The share of the volume that is far from a boring; of the area, if there is no volume."""
    near, whole = np.where(volume > 0, near_volume, near_area), np.where(volume > 0, volume, area)
    share: Floats = 1 - np.divide(near, whole, out=np.ones_like(whole), where=whole > 0)
    return share.clip(min=0).round(6)


def _open_below(zones: Zones) -> Bools:
    """The blocks whose depth is not known: the boring ends in them, or they have no thickness."""
    flat = zones.column("bottom") - zones.column("top") <= DEPTH_TOLERANCE_M
    found: Bools = zones.column("open_below").astype(bool) | flat
    return found


def zone_totals(
    zones: Zones, runs: Iterable[AnalyteRun], network: BoringNetwork, context: Context
) -> dict[str, Any]:
    """All exceeding soil, counted once however many analytes exceed in it."""
    area, volume = _union_size(zones, zones.cells, np.ones(len(zones.cells), bool), network)
    far_area, far_volume = _far_from_borings(zones, network)
    left_out = not network.in_geometry.all() and any(
        not network.in_geometry[run.samples.boring[run.verdicts.status == EXCEEDS]].all()
        for run in runs
    )
    is_open = _open_below(zones).any() or not zones.column("enclosed").all()
    return {
        "area_m2": area,
        "area_acres": area / M2_PER_ACRE,
        "volume_m3": volume,
        "volume_yd3": volume / M3_PER_CUBIC_YARD,
        "soil_tonnes": volume * bulk_density(context),
        "bulk_density_g_cm3": bulk_density(context),
        "lower_bound": bool(left_out or is_open),
        "uncertain_share": float(
            _uncertain_share(area - far_area, area, volume - far_volume, volume)
        ),
    }


def _far_from_borings(zones: Zones, network: BoringNetwork) -> tuple[float, float]:
    """The area [m²] and volume [m³] of exceeding soil that is far from its boring."""
    near = zones.near_cells(network)
    is_cut = zones.is_cut(near)
    if not is_cut.any():
        return 0.0, 0.0
    # Only the cells that are cut, and those that may overlap them, bear on the difference.
    involved = np.zeros(len(near), bool)
    involved[shapely.STRtree(zones.cells).query(zones.cells[is_cut])[1]] = True
    area, volume = _union_size(zones, zones.cells, involved, network)
    # An excavation can leave a piece of a cell with nothing near its boring.
    near_area, near_volume = _union_size(zones, near, involved & ~shapely.is_empty(near), network)
    return area - near_area, volume - near_volume


def _union_size(
    zones: Zones, footprints: Objects, chosen: Bools, network: BoringNetwork
) -> tuple[float, float]:
    """The area [m²] and volume [m³] of the blocks on the chosen cells, given these footprints."""
    blocks = chosen[zones.cell]
    footprint = (np.cumsum(chosen) - 1)[zones.cell[blocks]]
    top, bottom = zones.column("top")[blocks], zones.column("bottom")[blocks]
    return network.memory.recall(
        union_size, footprints[chosen], zones.grown[chosen], footprint, top, bottom
    )
