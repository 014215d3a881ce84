"""Surfaces of an analyte's concentration, and of the chance that it exceeds."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

import numpy as np
import shapely

from geosoil.arrays import Bools, Floats
from geosoil.engine.analyte import AnalyteRun
from geosoil.engine.decisions.blocks import exceedances, exceeding_and_passing
from geosoil.frameworks.context import Context
from geosoil.notices import refusal
from geosoil.spatial.boring_network import BoringNetwork
from geosoil.spatial.estimators import CannotFit, Estimator, InverseDistance, fit, logarithms

Bounds = tuple[float, float, float, float]
Transform = Callable[[Floats, Floats], tuple[Floats, Floats]]

FEWEST_BORINGS = 3
# Cells in a surface on the map.
MAP_CELLS = 40_000


@dataclass(frozen=True, eq=False)
class Surface:
    """Grids with north up, and NaN outside the study area.

    ``concentration`` [mg/kg] estimates the highest result at any depth, by ``method``. Where
    ``probability_method`` is "kriging", ``probability`` is the chance that a boring would exceed
    its critical level. Where it is "idw", that grid is only the weighted share of nearby borings
    that exceed. ``bounds`` are west, south, east, north.
    """

    concentration: Floats
    probability: Floats
    bounds: Bounds
    method: str
    note: str
    probability_method: str = "kriging"

    @property
    def probability_label(self) -> str:
        """What the ``probability`` grid holds, in words for a legend."""
        if self.probability_method == "idw":
            return "Share of nearby borings that exceed (not a probability)"
        return "Chance of exceeding"


def _worst_ratio(run: AnalyteRun, network: BoringNetwork) -> Floats:
    """At each station, the highest result over its level, of those that exceed or pass."""
    samples = run.samples
    exceeding, passing = exceeding_and_passing(run)
    with np.errstate(divide="ignore", invalid="ignore"):
        ratio = np.minimum(samples.value / run.verdicts.level, 1e12)
    # A result equal to its level passes.
    ratio = np.where(passing, np.minimum(ratio, 0.999), ratio)
    return network.highest_at(samples.highest(ratio, exceeding | passing))


def _known(run: AnalyteRun, network: BoringNetwork) -> tuple[Bools, Floats]:
    """The stations that a surface is interpolated from, and the worst ratio at each."""
    ratio = _worst_ratio(run, network)
    known = run.classification.conclusive & ~np.isnan(ratio)
    return known, ratio[known]


def analytes_with_surfaces(runs: Iterable[AnalyteRun], network: BoringNetwork) -> list[str]:
    """The analytes that exceed, worst first; or, if none does, those that have a source."""
    counts = {
        run.name: exceedances(run)
        for run in runs
        if (len(run.source_areas.outline) or exceedances(run))
        and _known(run, network)[0].sum() >= FEWEST_BORINGS
    }
    exceeding = [name for name in counts if counts[name]]
    return sorted(exceeding or counts, key=lambda name: -counts[name])


def surface_for(
    run: AnalyteRun,
    network: BoringNetwork,
    context: Context,
    cells: int = MAP_CELLS,
    projection: tuple[Transform, Transform] | None = None,
) -> Surface:
    """Interpolate an analyte's concentration, and its chance of exceeding, onto a grid.

    The method is kriging, unless the sources are outlined by inverse distance weighting (IDW) or
    kriging cannot be fitted; then it is IDW.

    The grid has at most ``cells``. It lies in the measuring frame, unless ``projection`` gives the
    functions to another system and back.
    """
    known, ratio = _known(run, network)
    if known.sum() < FEWEST_BORINGS:
        raise refusal(
            "no_surface",
            f"A surface of {run.name} needs {FEWEST_BORINGS} borings that each have coordinates, a "
            "level and a conclusive result. Add borings, or choose another analyte.",
        )
    wanted = "idw" if context.settings.source.method == "idw" else "kriging"
    classification = run.classification
    values = logarithms(classification.value[classification.conclusive], classification.level)
    concentration, how = _fitted(wanted, network.stations[classification.conclusive], values)
    chance, how_chance = _fitted(wanted, network.stations[known], logarithms(ratio, 1.0))

    bounds, x, y = _grid(network.study_area, cells, projection)
    inside = shapely.contains_xy(network.study_area, x, y)
    at, grids = np.column_stack([x[inside], y[inside]]), np.full((2, *x.shape), np.nan)
    grids[:, inside] = np.exp(concentration.estimate(at)), chance.chance_above(0.0, at)

    word = context.framework.level_word
    meaning = f"Probability: the chance that a new boring would exceed the {word}, by {how_chance}."
    if isinstance(chance, InverseDistance):
        meaning = (
            f"Share exceeding: the weighted share of nearby borings that exceed the {word}, by "
            f"{how_chance}. It is not a probability, and soil may exceed where it is zero."
        )
    note = (
        f"Concentration: each boring's highest result, by {how}. {meaning} "
        f"{context.framework.interpolation_note}"
    )
    return Surface(grids[0], grids[1], bounds, _name(concentration), note.strip(), _name(chance))


def _name(estimator: Estimator) -> str:
    return "idw" if isinstance(estimator, InverseDistance) else "kriging"


def _fitted(method: str, points: Floats, values: Floats) -> tuple[Estimator, str]:
    try:
        estimator = fit(method, points, values)
    except CannotFit as reason:
        estimator = fit("idw", points, values)
        return estimator, f"{estimator} (kriging could not be used because {reason})"
    return estimator, str(estimator)


def _grid(
    area: shapely.Geometry, cells: int, projection: tuple[Transform, Transform] | None
) -> tuple[Bounds, Floats, Floats]:
    """A grid's bounds, and its cells' centers in the measuring frame. Cells are about square."""
    out, back = projection or (lambda x, y: (x, y),) * 2
    west, south, east, north = shapely.transform(area, out, interleaved=False).bounds
    x, y = back(np.array([west, east, west]), np.array([south, south, north]))
    width, height = np.hypot(x[1:] - x[0], y[1:] - y[0])
    columns = int(np.clip(np.sqrt(cells * width / height), 1, cells))
    rows = cells // columns
    across = west + (np.arange(columns) + 0.5) * (east - west) / columns
    down = north - (np.arange(rows) + 0.5) * (north - south) / rows
    x, y = back(*np.meshgrid(across, down))
    return (west, south, east, north), x, y
