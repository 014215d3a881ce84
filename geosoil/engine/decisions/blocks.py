"""One analyte's exceeding soil as blocks: a Thiessen cell, from one depth to another."""

from dataclasses import dataclass

import numpy as np

from geosoil.arrays import Bools, Floats, Ints
from geosoil.engine.analyte import AnalyteRun
from geosoil.engine.verdicts import EXCEEDS, REMOVED
from geosoil.frameworks.context import Context
from geosoil.frameworks.protocol import ZONES
from geosoil.spatial.affected_interval import Interval, affected_interval
from geosoil.spatial.boring_network import BoringNetwork
from geosoil.spatial.classification import classify_stations
from geosoil.spatial.delineation import delineate
from geosoil.spatial.samples import Samples
from geosoil.units import DEPTH_TOLERANCE_M, RELATIVE_TOLERANCE

# A sample at one depth weighs as much in a mean as one this long [m].
_POINT_SAMPLE_M = 0.15
_SURFACE, _SUBSURFACE = ZONES.index("surface"), ZONES.index("subsurface")


@dataclass(frozen=True, eq=False)
class Blocks:
    """A row per station that exceeds in one soil zone. Depths are in meters.

    The cells are those of the stations marked in ``cell_stations``. ``concentration`` is the mean
    of the exceeding samples by their length.
    """

    analyte: str
    zone: int
    cell_stations: Bools
    station: Ints
    top: Floats
    bottom: Floats
    borings: Floats
    concentration: Floats
    worst_ratio: Floats
    open_below: Bools
    enclosed: Bools


def exceedances(run: AnalyteRun) -> int:
    return int((run.verdicts.status == EXCEEDS).sum())


def exceeding_and_passing(run: AnalyteRun) -> tuple[Bools, Bools]:
    """Which samples exceed, and which show that their soil does not."""
    samples, exceeding = run.samples, run.verdicts.status == EXCEEDS
    above = samples.could_be > run.verdicts.level * (1 + RELATIVE_TOLERANCE)
    return exceeding, ~(
        exceeding | above | run.verdicts.needs_no_level | (run.verdicts.status == REMOVED)
    ) & np.isfinite(samples.could_be)


def sample_lengths(samples: Samples) -> Floats:
    """The weight [m] of each sample in a mean over depth."""
    return np.maximum(samples.bottom - samples.top, _POINT_SAMPLE_M)


def blocks_for(run: AnalyteRun, network: BoringNetwork, context: Context) -> list[Blocks]:
    """The blocks of each soil zone in which a boring on the map exceeds."""
    samples = run.samples
    exceeding, passing = exceeding_and_passing(run)
    station = network.station[samples.boring]
    unplaced = exceeding & run.source_areas.unplaced[samples.boring]
    if not (exceeding := exceeding & network.in_geometry[samples.boring]).any():
        return []
    intervals = _intervals(run, exceeding, passing, context)
    top, bottom = _station_depths(intervals, network)
    # Blocks of the two zones that share any depth keep their cells in both, so none overlap.
    shared = {
        _SURFACE: top[_SUBSURFACE] < np.fmax.reduce(bottom[_SURFACE], initial=-np.inf),
        _SUBSURFACE: bottom[_SURFACE] > np.fmin.reduce(top[_SUBSURFACE], initial=np.inf),
    }
    length, recall = sample_lengths(samples), network.memory.recall
    found = []
    for zone, interval in enumerate(intervals):
        in_zone = run.verdicts.zone == zone
        if not (rows := exceeding & in_zone).any():
            continue
        # A passing sample of either zone shows how far the exceeding soil reaches at its depth.
        classification = recall(classify_stations, samples, rows, passing & in_zone, network)
        is_open = recall(delineate, samples, rows, passing, network).open_samples
        enclosed = ~network.any_at(samples.any_of(is_open)) & (not unplaced.any())
        at, picked = np.flatnonzero(classification.affected), np.flatnonzero(rows)
        total = np.bincount(station[picked], length[picked] * samples.value[picked])[at]
        with np.errstate(divide="ignore", invalid="ignore"):
            ratio = samples.highest(samples.value / run.verdicts.level, rows)
        blocks = Blocks(
            analyte=run.name,
            zone=zone,
            cell_stations=classification.conclusive | shared[zone],
            station=at,
            top=top[zone][at],
            bottom=bottom[zone][at],
            borings=np.bincount(network.station[classification.affected_borings])[at].astype(float),
            concentration=total / np.bincount(station[picked], length[picked])[at],
            worst_ratio=network.highest_at(ratio)[at],
            open_below=network.any_at(classification.affected_borings & ~interval.bounded)[at],
            enclosed=enclosed[at],
        )
        found.append(blocks)
    return found


def _station_depths(
    intervals: list[Interval], network: BoringNetwork
) -> tuple[list[Floats], list[Floats]]:
    """The top and the bottom [m] of each station's exceeding soil, for each soil zone."""
    top = [network.lowest_at(interval.top) for interval in intervals]
    bottom = [network.highest_at(interval.bottom) for interval in intervals]
    # Coincident borings may each exceed in another zone. The deeper block starts below the other.
    overlap = bottom[_SURFACE] > top[_SUBSURFACE]
    top[_SUBSURFACE] = np.where(overlap, bottom[_SURFACE], top[_SUBSURFACE])
    bottom[_SUBSURFACE] = np.maximum(bottom[_SUBSURFACE], top[_SUBSURFACE])
    return top, bottom


def _intervals(
    run: AnalyteRun, exceeding: Bools, passing: Bools, context: Context
) -> list[Interval]:
    """Exceeding soil at each boring by the depth rule, for surface and for subsurface samples."""
    samples, rule = run.samples, context.settings.source.depth_rule
    shallow, deep = (exceeding & (run.verdicts.zone == zone) for zone in (_SURFACE, _SUBSURFACE))
    upper, lower = (affected_interval(samples, rows, passing, rule) for rows in (shallow, deep))
    if run.surface_depth is None:
        return [upper, lower]
    limit = run.surface_depth.value
    last, first = samples.highest(samples.bottom, shallow), samples.lowest(samples.top, deep)

    # What fails only the surface level is no exceedance once it lies in subsurface soil.
    highest = samples.highest(samples.value, shallow)
    only_surface = (highest > run.critical[_SURFACE].level.value) & ~(
        highest > run.critical[_SUBSURFACE].level.value
    )
    bottom = np.where(only_surface, np.minimum(upper.bottom, np.maximum(last, limit)), upper.bottom)

    # With no passing sample between them the two are one body, which the zones' border divides.
    between = (samples.top >= last[samples.boring] - DEPTH_TOLERANCE_M) & (
        samples.bottom <= first[samples.boring] + DEPTH_TOLERANCE_M
    )
    one_body = ~np.isnan(last + first) & ~samples.any_of(passing & between)
    return [
        Interval(upper.top, np.where(one_body, limit, bottom), upper.bounded | one_body),
        Interval(
            np.where(one_body, limit, lower.top),
            np.where(one_body, np.maximum(lower.bottom, last), lower.bottom),
            lower.bounded,
        ),
    ]
