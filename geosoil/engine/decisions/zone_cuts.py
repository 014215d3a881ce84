"""The exceedance zones that remain after excavation."""

from collections.abc import Mapping
from dataclasses import fields, replace

import numpy as np
import shapely

from geosoil.arrays import Bools, Floats, Ints, Objects
from geosoil.engine.analyte import AnalyteRun
from geosoil.engine.decisions.blocks import Blocks
from geosoil.engine.decisions.zones import Zones, find_zones
from geosoil.engine.verdicts import EXCEEDS, MEETS
from geosoil.frameworks.context import Context
from geosoil.spatial.boring_network import BoringNetwork
from geosoil.spatial.excavation import ExcavatedAreas
from geosoil.spatial.shapes import TOLERANCE_M, clip
from geosoil.units import DEPTH_TOLERANCE_M


def remaining_zones(
    before: Mapping[str, AnalyteRun],
    after: Mapping[str, AnalyteRun],
    excavated_areas: ExcavatedAreas,
    network: BoringNetwork,
    context: Context,
) -> Zones:
    """The zones as they were ``before`` any digging, minus the excavated soil.

    Exceeding soil outside an excavation stays in its zone, even if the boring that showed it was
    dug out. So does soil below the floor, unless the samples there meet their levels ``after`` the
    digging.
    """
    zones = find_zones(before.values(), network, context)
    if not (zones.layers and len(excavated_areas.depth)):
        return zones
    pieces, of_cell, floor = _pieces(zones.cells, excavated_areas)
    layers, cell, polygon, start = [], [], [], 0
    for layer in zones.layers:
        rows = slice(start, start + len(layer.station))
        start = rows.stop
        block, piece = _pairs(zones.cell[rows], of_cell)
        cleared = _cleared(before[layer.analyte], after[layer.analyte], network)[layer.station]
        left = (layer.bottom[block] > floor[piece] + DEPTH_TOLERANCE_M) | layer.open_below[block]
        kept = np.isnan(floor[piece]) | (left & ~cleared[block])
        if kept.any():
            layers.append(_below(layer, block[kept], floor[piece[kept]]))
            cell.append(piece[kept])
            polygon.append(zones.polygon[rows][block[kept]])
    if not layers:
        return find_zones([], network, context)
    numbers = np.unique(np.concatenate(polygon), return_inverse=True)[1]
    return Zones(layers, pieces, zones.grown[of_cell], np.concatenate(cell), numbers)


def _pieces(cells: Objects, excavated_areas: ExcavatedAreas) -> tuple[Objects, Ints, Floats]:
    """Cut the cells along excavation edges: each piece, its cell, and its floor depth or NaN."""
    shapes = [shapely.difference(cells, shapely.union_all(excavated_areas.footprints))]
    shapes += [clip(cells, footprint) for footprint in excavated_areas.footprints]
    pieces = np.concatenate(shapes)
    of_cell = np.tile(np.arange(len(cells)), len(shapes))
    floor = np.repeat(np.append(np.nan, excavated_areas.depth), len(cells))
    # A sliver thinner than a survey can resolve comes from rounding an excavation's outline.
    real = np.flatnonzero(shapely.area(pieces) > TOLERANCE_M * shapely.length(pieces) / 10)
    real = real[np.argsort(of_cell[real], kind="stable")]
    return pieces[real], of_cell[real], floor[real]


def _pairs(cell: Ints, of_cell: Ints) -> tuple[Ints, Ints]:
    """Each block paired with each piece of its cell, by index."""
    first, count = (
        np.searchsorted(of_cell, cell),
        np.bincount(of_cell, minlength=cell.max() + 1)[cell],
    )
    block = np.repeat(np.arange(len(cell)), count)
    return block, first[block] + np.arange(len(block)) - (np.cumsum(count) - count)[block]


def _cleared(before: AnalyteRun, after: AnalyteRun, network: BoringNetwork) -> Bools:
    """The stations whose remaining samples exceeded before the digging, and now all meet."""
    samples, status = after.samples, after.verdicts.status
    now_meets = samples.any_of((before.verdicts.status == EXCEEDS) & (status == MEETS))
    return network.any_at(now_meets) & ~network.any_at(samples.any_of(status == EXCEEDS))


def _below(layer: Blocks, block: Ints, floor: Floats) -> Blocks:
    """These blocks, each starting no higher than its floor. A boring counts in only one piece."""
    per_block = {field.name for field in fields(Blocks)} - {"analyte", "zone", "among"}
    taken = replace(layer, **{name: getattr(layer, name)[block] for name in per_block})
    top, is_first = np.fmax(taken.top, floor), np.append(True, np.diff(block) != 0)
    return replace(
        taken, top=top, bottom=np.maximum(taken.bottom, top), borings=taken.borings * is_first
    )
