"""Where to drill next: step-outs around open sources, and deeper borings beside open ones."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import islice
from typing import NamedTuple

import numpy as np
import pandas as pd
import shapely
from scipy.spatial import KDTree

from geosoil.arrays import Floats, Objects
from geosoil.engine.analyte import AnalyteRun
from geosoil.engine.decisions.blocks import exceedances
from geosoil.engine.decisions.gaps import open_at_depth, open_depths
from geosoil.engine.lost_credit import depths_in_words
from geosoil.engine.site_model import ConceptualSiteModel
from geosoil.engine.table_columns import in_depth_unit, labels
from geosoil.frameworks.context import Context
from geosoil.spatial.boring_network import BoringNetwork
from geosoil.spatial.classification import Classification
from geosoil.spatial.open_sides import SIDES, side_of
from geosoil.spatial.outline import Outline
from geosoil.spatial.step_outs import Plan
from geosoil.units import M_PER_FT

# A new boring goes this far [m] past the deepest affected soil that it answers to.
EXTRA_DEPTH_M = 5 * M_PER_FT
MOST_SOURCES, MOST_TWINS = 6, 20


@dataclass(eq=False)
class _Purpose:
    """Why a boring is proposed: the first reason found, and every analyte that it serves."""

    kind: str = ""
    reason: str = ""
    depth: float = 0.0
    analytes: set[str] = field(default_factory=set)
    open_depths: set[tuple[float, float]] = field(default_factory=set)

    def in_words(self, context: Context) -> str:
        if not self.open_depths:
            return self.reason
        top, bottom = np.array(list(self.open_depths)).T
        return f"{self.reason} Sample at {depths_in_words(top, bottom, context, most=12)}."

    def serve(self, kind: str, reason: str, analyte: str, depth: float) -> None:
        self.kind, self.reason = self.kind or kind, self.reason or reason
        self.depth = max(self.depth, depth + EXTRA_DEPTH_M)
        self.analytes.add(analyte)


class _StepOut(NamedTuple):
    """The plan's ``point`` lies to one ``side`` of an open ``sample``, and helps close its source.

    ``depth`` [m] is that of the source's deepest affected sample.
    """

    point: int
    sample: int
    source: int
    side: str
    depth: float


def propose(
    runs: Sequence[AnalyteRun], csm: ConceptualSiteModel, context: Context
) -> tuple[pd.DataFrame, Objects]:
    """A row and a point for each proposed boring, starting with the most frequent exceedances."""
    runs, network = sorted(runs, key=lambda run: -exceedances(run)), csm.network
    sources = tuple((run.source_areas.outline, run.classification) for run in runs)
    points, step_outs = network.memory.recall(_plan_step_outs, network, sources)
    plan, purposes = Plan(network, points), defaultdict[int, _Purpose](_Purpose)
    for run, its_own in zip(runs, step_outs, strict=True):
        for step in its_own:
            samples, source = run.samples, run.source_areas.names[step.source]
            boring = csm.names[samples.boring[step.sample]]
            reason = f"Step out {step.side} of {boring} to close {source}."
            purposes[step.point].serve("step_out", reason, run.name, step.depth)
            depths = samples.top[step.sample], samples.bottom[step.sample]
            purposes[step.point].open_depths.add(depths)
    twins: dict[int, int] = {}
    for run in runs:
        _deepen(run, csm, plan, purposes, twins)

    kept = [purposes[index] for index in sorted(purposes)]
    xy, frame, rows = plan.points[sorted(purposes)], csm.site.frame, np.arange(len(kept))
    x, y = frame.to_own(*xy.T)
    longitude, latitude = (xy * np.nan).T if frame.is_local else frame.to_lonlat(*xy.T)
    # Whole feet, or half meters.
    rounding = 1.0 if context.settings.depth_unit == "ft" else 0.5
    depth = in_depth_unit([item.depth for item in kept], context)
    columns = {
        "name": labels(rows, _names(len(kept), csm.names)),
        "kind": labels(rows, [item.kind for item in kept]),
        "reason": labels(rows, [item.in_words(context) for item in kept]),
        "analytes": labels(rows, ["; ".join(sorted(item.analytes)) for item in kept]),
        "x": x,
        "y": y,
        "longitude": longitude,
        "latitude": latitude,
        "target_depth": np.ceil(depth / rounding) * rounding,
        "depth_unit": labels(np.zeros_like(rows), [context.settings.depth_unit]),
        "off_site": ~plan.on_site(xy),
    }
    return pd.DataFrame(columns), shapely.points(xy)


def _names(count: int, taken: Objects) -> list[str]:
    """PB-1, PB-2 and so on, passing over any that a boring already has."""
    used = set(taken)
    names = (f"PB-{number}" for number in range(1, count + len(used) + 1))
    return list(islice((name for name in names if name not in used), count))


def _plan_step_outs(
    network: BoringNetwork, sources: tuple[tuple[Outline, Classification], ...]
) -> tuple[Floats, list[list[_StepOut]]]:
    """The new borings that would close these analytes' sources, and each analyte's use of them."""
    plan = Plan(network, np.empty((0, 2)))
    step_outs = [list(_step_outs(*of_analyte, plan)) for of_analyte in sources]
    return plan.points, step_outs


def _step_outs(outline: Outline, classification: Classification, plan: Plan) -> Iterator[_StepOut]:
    network, samples = plan.network, classification.samples
    bottom = network.highest_at(samples.highest(samples.bottom, classification.affected_samples))
    station = network.station[samples.boring]
    for rows, clean in open_depths(outline, classification):
        # The largest sources are closed one by one, and the rest together.
        rank = np.unique(outline.station_source[station[rows]], return_inverse=True)[1]
        group = np.minimum(rank, MOST_SOURCES)
        for members in (rows[group == number] for number in range(group.max() + 1)):
            points = network.stations[station[members]]
            chosen = plan.enclose(points, clean)
            nearest = members[KDTree(points).query(plan.points[chosen])[1]]
            for point, row in zip(chosen, nearest, strict=True):
                source = outline.station_source[station[row]]
                side = SIDES[side_of(plan.points[point] - network.stations[station[row]])]
                depth = bottom[outline.station_source == source].max()
                yield _StepOut(point, row, source, side, depth)


def _deepen(
    run: AnalyteRun,
    csm: ConceptualSiteModel,
    plan: Plan,
    purposes: dict[int, _Purpose],
    twins: dict[int, int],
) -> None:
    """Propose one deeper boring for each source that is open below.

    It is one that is already planned if there is one, and otherwise stands beside the source's
    worst boring. ``twins`` maps each station that has such a twin to the twin's index in the plan.
    """
    samples, station = run.samples, csm.network.station
    exceeding, affected = open_at_depth(run, csm)
    rows = np.flatnonzero((exceeding | affected) & csm.network.in_geometry[samples.boring])
    has_twin = np.isin(station[samples.boring[rows]], list(twins))
    rows = rows[np.lexsort((-samples.value[rows], ~has_twin, ~exceeding[rows]))]
    first = np.unique(run.source_areas.assigned[samples.boring[rows]], return_index=True)[1]
    picked = rows[np.sort(first)]
    if not len(picked):
        return
    reached: Floats = samples.highest(samples.bottom, exceeding | affected)
    shared = np.isin(station[samples.boring[picked]], list(twins))
    for row in picked[shared | (np.cumsum(~shared) <= MOST_TWINS - len(twins))]:
        boring = samples.boring[row]
        if station[boring] not in twins:
            twins[station[boring]] = plan.twin(csm.network.xy[boring])
        soil = "exceeding" if exceeding[row] else "affected"
        reason = f"Drill deeper beside {csm.names[boring]}, which ends in {soil} soil."
        purposes[twins[station[boring]]].serve("deeper", reason, run.name, reached[boring])
