"""Each analyte's statistics over the site and its exposure areas, and the site's background."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import shapely

from geosoil.arrays import Bools, Floats
from geosoil.engine.analyte import AnalyteRun
from geosoil.engine.decisions.blocks import sample_lengths
from geosoil.engine.site_model import ConceptualSiteModel
from geosoil.engine.verdicts import REMOVED
from geosoil.frameworks.protocol import ZONES
from geosoil.spatial.boring_network import BoringNetwork
from geosoil.spatial.samples import Samples
from geosoil.spatial.shapes import TOLERANCE_M, clip
from geosoil.statistics import rules
from geosoil.statistics.methods import UCL_METHODS
from geosoil.units import counted

WHOLE_SITE = "Whole site"
Row = dict[str, Any]


@dataclass(frozen=True, eq=False)
class _Area:
    """An exposure area, or the whole site if it has no ``shape``."""

    name: str
    borings: Bools
    shape: shapely.Geometry | None = None
    _weights: dict[bytes, Floats] = field(default_factory=dict)

    def weights(self, among: Bools, network: BoringNetwork) -> Floats:
        """How much of the area lies in the Thiessen cell of each of these stations."""
        if (key := among.tobytes()) not in self._weights:
            cells = network.cells(among)[among]
            weights = shapely.area(cells)
            if self.shape is not None:
                meets = shapely.intersects(self.shape, cells)
                weights[:], weights[meets] = 0, shapely.area(clip(cells[meets], self.shape))
            self._weights[key] = weights
        return self._weights[key]


def _areas(csm: ConceptualSiteModel) -> list[_Area]:
    """The site, then each exposure area. Polygons of one name are one area."""
    layer, shapes = csm.site.exposure_areas, dict[str, list[shapely.Geometry]]()
    for number, (name, shape) in enumerate(zip(layer["name"], layer.geometry, strict=True)):
        shapes.setdefault(name or f"Area {number + 1}", []).append(shape)
    areas = [_Area(WHOLE_SITE, ~csm.background)]
    for name, parts in shapes.items():
        shape = shapely.union_all(parts)
        inside = shapely.contains_xy(shape.buffer(TOLERANCE_M), *csm.network.xy.T)
        areas.append(_Area(name, inside & ~csm.background, shape))
    return areas


def _results(run: AnalyteRun, rows: Bools) -> tuple[Floats, Bools, dict[str, Any], list[str]]:
    """These samples' values, which of them are detects, their counts, and notes about them."""
    samples = run.samples
    values, detected, known = samples.value[rows], samples.detected[rows], ~np.isnan(samples.value)
    counts = {
        "analyte": run.name,
        "count": len(values),
        "detections": detected.sum(),
        "maximum_mg_kg": np.fmax.reduce(values[detected], initial=np.nan),
    }
    notes = []
    if unknown := int((rows & ~known).sum()):
        notes.append(f"Left out: {counted(unknown, 'non-detect')} with no limit.")
    if (samples.at_least & rows).any():
        notes.append(
            'A result of "greater than" is counted at the reported value, so these statistics are '
            "lower bounds."
        )
    if wet := int((samples.wet_weight & rows).sum()):
        notes.append(
            "These statistics are too low, because they include "
            f"{counted(wet, 'wet-weight result')}."
        )
    return values[known[rows]], detected[known[rows]], counts, notes


def _station_means(samples: Samples, chosen: Bools, network: BoringNetwork) -> Floats:
    """The length-weighted mean at each station, with non-detects at their limits; else NaN."""
    station = network.station[samples.boring]
    rows = chosen & network.in_geometry[samples.boring] & ~np.isnan(samples.value)
    length, count = sample_lengths(samples)[rows], len(network.stations)
    total = np.bincount(station[rows], length * samples.value[rows], count)
    with np.errstate(invalid="ignore"):
        return total / np.bincount(station[rows], length, count)


def statistics_rows(runs: Iterable[AnalyteRun], csm: ConceptualSiteModel) -> list[Row]:
    """A row per area and analyte that has results there. Background borings are left out."""
    groups = [(run, "", np.ones(len(run.verdicts.zone), bool)) for run in runs]
    return _statistics(groups, csm)


def statistics_by_zone_rows(runs: Iterable[AnalyteRun], csm: ConceptualSiteModel) -> list[Row]:
    """The same rows for each soil zone. A sample is in the zone whose level applies to it."""
    groups = [
        (run, zone, run.verdicts.zone == code) for run in runs for code, zone in enumerate(ZONES)
    ]
    return _statistics(groups, csm)


def _statistics(
    groups: Sequence[tuple[AnalyteRun, str, Bools]], csm: ConceptualSiteModel
) -> list[Row]:
    """A row for each area and group. A group is an analyte, a soil zone and the samples in it."""
    groups = [
        (run, zone, chosen & (run.verdicts.status != REMOVED)) for run, zone, chosen in groups
    ]
    means = [_station_means(run.samples, chosen, csm.network) for run, _, chosen in groups]
    rows = []
    for area in _areas(csm):
        for (run, zone, chosen), at_stations in zip(groups, means, strict=True):
            in_area = chosen & area.borings[run.samples.boring]
            values, detected, counts, notes = _results(run, in_area)
            if not counts["count"]:
                continue
            if unplaced := int(
                (chosen & (csm.network.unplaced & ~csm.background)[run.samples.boring]).sum()
            ):
                scope = "the area-weighted mean" if area.shape is None else "this area"
                notes.append(
                    f"Left out of {scope}: {counted(unplaced, 'result')} with no coordinates."
                )
            among = ~np.isnan(at_stations)
            weights = area.weights(among, csm.network) if detected.any() else np.empty(0)
            advice = rules.advise(values, detected)
            ucl = advice.ucls.get(advice.method, np.nan)
            if ucl > counts["maximum_mg_kg"]:
                notes.append("The UCL is above the maximum; more samples would narrow it.")
            row = {
                "area": area.name,
                "zone": zone,
                **counts,
                "mean_mg_kg": advice.mean,
                "standard_deviation_mg_kg": advice.deviation,
                "ucl_mg_kg": ucl,
                "ucl_method": UCL_METHODS.get(advice.method, ""),
                **{f"ucl_{method}_mg_kg": value for method, value in advice.ucls.items()},
                "note": " ".join([advice.reason, *notes]),
            }
            if weights.any():
                row["area_weighted_mean_mg_kg"] = np.average(at_stations[among], weights=weights)
            rows.append(row)
    return rows


def background_rows(runs: Iterable[AnalyteRun], csm: ConceptualSiteModel) -> list[Row]:
    """A row per analyte with results at the background borings."""
    rows = []
    for run in runs if csm.background.any() else ():
        values, detected, counts, notes = _results(run, csm.background[run.samples.boring])
        if not counts["count"]:
            continue
        found = rules.mean_of(values, detected) if len(values) >= rules.FEWEST_FOR_MEAN else None
        mean = found.value if found else np.nan
        limit, method = rules.background_limit(values, detected)
        adopted = limit if limit > 0 else mean
        if not method:
            notes.append(
                f"A mean needs {rules.FEWEST_FOR_MEAN} results and an upper limit needs "
                f"{rules.FEWEST_FOR_LIMIT}, with at least two detections among them."
            )
        setting = f"analytes.{run.name}.background_mg_kg={adopted:.3g}" if adopted > 0 else ""
        rows.append(
            {
                **counts,
                "mean_mg_kg": mean,
                "upper_limit_mg_kg": limit,
                "upper_limit_method": method,
                "setting": setting,
                "note": " ".join(notes),
            }
        )
    return rows
