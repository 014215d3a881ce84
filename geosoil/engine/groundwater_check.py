"""The cross-check of each source's leaching level against the wells in or downgradient of it."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
import pandas as pd
import shapely

from geosoil.arrays import Bools, Floats, Ints, Objects
from geosoil.engine.analyte import AnalyteRun
from geosoil.engine.groundwater import GroundwaterRun
from geosoil.engine.site_model import ConceptualSiteModel
from geosoil.engine.verdicts import EXCEEDS
from geosoil.frameworks import totals
from geosoil.frameworks.context import Context
from geosoil.notices import Notice, short_list
from geosoil.spatial.outline import Outline
from geosoil.units import RELATIVE_TOLERANCE

# GeoSoil's own allowance, on each side, for the error in a flow direction and a plume's spread.
SPREAD_DEG = 15.0
_FAR_M = 1e5
_EDGE_M = 0.01


@dataclass(frozen=True)
class Contradiction:
    """A source whose soil passes its leaching level, and the wells that exceed all the same."""

    analyte: str
    source: str
    wells: tuple[str, ...]


@dataclass(frozen=True, eq=False)
class _Wells:
    names: Objects
    xy: Floats


def contradictions(
    runs: Iterable[AnalyteRun], water: GroundwaterRun, csm: ConceptualSiteModel, context: Context
) -> list[Contradiction]:
    exceeding = _by_family(water.well_summary[water.well_summary["status"] == EXCEEDS])
    found = []
    for run in runs:
        if (wells := exceeding.get(_family(run.name))) is None:
            continue
        has_level = ~np.isnan(run.pathway_level("leaching")) | context.leaching_ruled_out
        passes = _in_sources(run, run.sampled & has_level) & ~_fails_leaching(run)
        source, well = _reached(run, wells.xy, csm, fill_hollows=True)
        for one in np.intersect1d(np.flatnonzero(passes), source):
            names = tuple(dict.fromkeys(wells.names[np.sort(well[source == one])]))
            found.append(Contradiction(run.name, run.source_areas.names[one], names))
    return found


def leaching_claim(context: Context) -> str:
    """What the assessment says of a source's soil when a well contradicts it."""
    return "is declared not to leach" if context.leaching_ruled_out else "passes its leaching level"


def contradiction_notices(found: Iterable[Contradiction], context: Context) -> list[Notice]:
    claim = leaching_claim(context)
    return [
        Notice(
            "warning",
            "groundwater_contradicts_soil",
            f"The soil of source {one.source} {claim}, but the latest groundwater result exceeds "
            f"at {short_list(one.wells)}, in or downgradient of it. Do not rely on that pass until "
            "you have checked its inputs and looked for another source.",
            location=one.wells[0] if len(one.wells) == 1 else None,
            analyte=one.analyte,
        )
        for one in found
    ]


def unmonitored_sources(
    runs: Iterable[AnalyteRun], water: GroundwaterRun, csm: ConceptualSiteModel
) -> Iterator[tuple[AnalyteRun, str, str, Ints]]:
    """Each kind of gap and its message, with the sources that have it. They fail for leaching."""
    opening = "The soil exceeds its leaching level, and"
    no_well = f"{opening} no well lies in or downgradient of the source. Install and sample one."
    if csm.flow.azimuth_deg is None:
        no_well = (
            f"{opening} no well lies in the source. The flow direction is unknown, so no other "
            "well counts as downgradient. Install and sample a well, or give the flow direction."
        )
    not_sampled = (
        f"{opening} no well in or downgradient of the source has a result for this analyte. Sample "
        "those wells, or add their results."
    )
    gauged = csm.well_readings[["x", "y"]].drop_duplicates().to_numpy(float)
    sampled = _by_family(water.well_summary)
    for run in runs:
        if not len(failing := np.flatnonzero(_fails_leaching(run))):
            continue
        wells = sampled.get(_family(run.name))
        source, well = _reached(run, np.vstack([gauged, wells.xy]) if wells else gauged, csm)
        has_well, is_sampled = (
            np.isin(failing, source),
            np.isin(failing, source[well >= len(gauged)]),
        )
        for kind, message, rows in (
            ("no_well", no_well, ~has_well),
            ("well_not_sampled", not_sampled, has_well & ~is_sampled),
        ):
            if rows.any():
                yield run, kind, message, failing[rows]


def _in_sources(run: AnalyteRun, borings: Bools) -> Bools:
    """Whether each source holds any of these borings."""
    areas = run.source_areas
    count = len(areas.names)
    return np.bincount(areas.assigned[borings & areas.inside], minlength=count)[:count] > 0


def _fails_leaching(run: AnalyteRun) -> Bools:
    samples = run.samples
    level = run.pathway_level("leaching")[samples.boring] * (1 + RELATIVE_TOLERANCE)
    return _in_sources(
        run, samples.any_of((run.verdicts.status == EXCEEDS) & (samples.value > level))
    )


@lru_cache(maxsize=4096)
def _family(analyte: str) -> str:
    """One name for a total and its parts, and for the forms of an element."""
    whole = next(
        (total.reported for total in totals.REGULATED if analyte in total.weights), analyte
    )
    return re.sub(r" ?\([IV]+\)$", "", whole)


def _by_family(well_summary: pd.DataFrame) -> dict[str, _Wells]:
    """The wells that have results for each family of analytes."""
    family = np.array([_family(name) for name in well_summary["analyte"].tolist()])
    names, xy = well_summary["well"].to_numpy(object), well_summary[["x", "y"]].to_numpy(float)
    return {one: _Wells(names[family == one], xy[family == one]) for one in set(family.tolist())}


def _reached(
    run: AnalyteRun, wells: Floats, csm: ConceptualSiteModel, fill_hollows: bool = False
) -> Ints:
    """Each source paired with each well that lies in or downgradient of it, as two rows.

    A well that is downgradient only of a hollow in a source, or of a gap between its parts, may not
    see its water. It can cast doubt on a pass (``fill_hollows``), but it closes no data gap.
    """
    outline, recall = run.source_areas.outline, csm.network.memory.recall
    areas, source = outline.parts, outline.part_source
    if fill_hollows and csm.flow.azimuth_deg is not None:
        areas, source = recall(_hulls, outline), np.arange(len(outline))
    area, well = recall(_upgradient, areas, wells, csm.flow.azimuth_deg)
    return np.array([source[area], well])


def _hulls(outline: Outline) -> Objects:
    """The convex hull of each source."""
    order = np.argsort(outline.part_source, kind="stable")
    hulls: Objects = np.empty(0, object)
    if len(order):
        whole = shapely.geometrycollections(
            outline.parts[order], indices=outline.part_source[order]
        )
        hulls = shapely.convex_hull(whole)
    return hulls


def _upgradient(areas: Objects, wells: Floats, azimuth_deg: float | None) -> Ints:
    """The areas at each well, or in the fan that spreads from it against the flow."""
    placed = np.flatnonzero(np.isfinite(wells).all(axis=1))
    fans = shapely.points(wells[placed])
    if azimuth_deg is not None:
        angles = np.radians(azimuth_deg + np.array([-SPREAD_DEG, SPREAD_DEG]))
        steps = np.vstack([(0, 0), _FAR_M * np.column_stack([np.sin(angles), np.cos(angles)])])
        fans = shapely.polygons(wells[placed, None] - steps)
    well, area = shapely.STRtree(areas).query(shapely.buffer(fans, _EDGE_M), "intersects")
    return np.array([area, placed[well]])
