"""Each well's groundwater results over time, as the map and the figures draw them."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd
import shapely

from geosoil.arrays import Floats, Ints
from geosoil.results.format import UNVERIFIED_MARK, result_and_level
from geosoil.results.groundwater import TREND_WORDS, series_name
from geosoil.units import format_number
from geosoil_maps import style

if TYPE_CHECKING:
    from geosoil import Assessment

DETECT = style.Symbol("detect", "Detected", "circle", style.WATER, style.WATER, 3.5)
EXCEEDANCE = style.Symbol("exceeds", "Detected, and exceeds", "diamond", style.ZONE, style.INK, 5)
NON_DETECT = style.Symbol(
    "non_detect", "Not detected, drawn at its limit", "wedge", "#ffffff", style.INK, 4.5
)
PLOT_SYMBOLS = (EXCEEDANCE, DETECT, NON_DETECT)


@dataclass(frozen=True, eq=False)
class WellSeries:
    """One analyte at one well. ``grade`` is the class of its latest result in ``style.CLASSES``.

    The arrays hold the dated results that have a number: ``days`` since 1970, ``values`` in mg/L,
    and ``symbols`` as indexes into ``PLOT_SYMBOLS``. The texts give concentrations in mg/L.
    """

    well: str
    name: str
    analyte: str
    xy: Floats
    grade: int
    ratio: float
    has_exceeded: bool
    level: float
    latest_text: str
    date_text: str
    level_text: str
    highest_text: str
    trend_text: str
    days: Floats
    values: Floats
    symbols: Ints


def well_series(result: "Assessment") -> list[WellSeries]:
    """Every series, the one with the worst latest result first."""
    if result.groundwater.empty:
        return []
    well_summary, results = result.groundwater_wells, result.groundwater
    plotted = results[results["status"] != "superseded"].dropna(subset=["date", "result_mg_l"])
    rows_of = plotted.groupby(["well", "analyte", "fraction"]).indices
    days = plotted["date"].to_numpy("datetime64[D]").astype(float)
    symbols = np.select([plotted["status"] == "exceeds", plotted["detected"]], [0, 1], 2)
    values = plotted["result_mg_l"].to_numpy()
    grades = style.classify(well_summary["status"], well_summary["ratio"], well_summary["detected"])
    places = shapely.bounds(np.asarray(well_summary.geometry, object))[:, :2]
    found = []
    for row, grade, xy in zip(well_summary.itertuples(), grades.tolist(), places, strict=True):
        rows = rows_of.get((row.well, row.analyte, row.fraction), np.empty(0, int))
        value, level = result_and_level(row.result_mg_l, row.detected, row.at_least, row.level_mg_l)
        is_tested = row.trend not in ("", "not_detected")
        found.append(
            WellSeries(
                well=row.well,
                name=series_name(row.analyte, row.fraction),
                analyte=row.analyte,
                xy=xy,
                grade=grade,
                ratio=float(np.nan_to_num(row.ratio)) * row.detected,
                has_exceeded=row.dates_exceeding > 0,
                level=row.level_mg_l,
                latest_text=value,
                date_text="no date" if pd.isna(row.date) else f"{row.date:%Y-%m-%d}",
                level_text=level + UNVERIFIED_MARK * row.provisional,
                highest_text=format_number(row.highest_mg_l),
                trend_text=TREND_WORDS[row.trend]
                + f" (p = {format_number(row.trend_p, 2)})" * is_tested,
                days=days[rows],
                values=values[rows],
                symbols=symbols[rows],
            )
        )
    return sorted(found, key=lambda series: (series.grade, -series.ratio))


def worst_at_each_well(every: list[WellSeries]) -> list[WellSeries]:
    """The first of each well's series, which ``well_series`` has put worst first."""
    first: dict[str, WellSeries] = {}
    for series in every:
        first.setdefault(series.well, series)
    return list(first.values())


def decades(series: WellSeries) -> tuple[int, int]:
    """The powers of ten at the ends of an axis that holds the results and the level."""
    logs = np.log10([*series.values, *[series.level] * bool(series.level > 0)] or [1])
    return int(np.floor(logs.min() - 0.05)), int(np.ceil(logs.max() + 0.05))
