"""Warnings about implausible results, which catch misreads that the other checks miss."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from geosoil.arrays import Floats
from geosoil.notices import Notice, short_list
from geosoil.units import format_number

# The lowest median of any state, which is Florida's for each, in mg/kg in the top 5 cm of soil.
# Calculated from the 4,841 sites of US Geological Survey Data Series 801 (2013).
_LOWEST_NATURAL_MG_KG = {
    "Aluminum": 2600.0,
    "Arsenic": 0.6,
    "Barium": 17.0,
    "Chromium": 4.0,
    "Cobalt": 0.2,
    "Copper": 3.7,
    "Iron": 1000.0,
    "Lead": 3.5,
    "Manganese": 23.0,
    "Nickel": 1.0,
    "Strontium": 5.4,
    "Vanadium": 4.0,
    "Zinc": 5.0,
}
# The thresholds below are GeoSoil's own.
_FAR_BELOW = 10.0
_FEWEST_LIMITS = 4
# Moisture moves a reporting limit by less than this factor.
_SAME_LIMIT = 1.5
_WIDE_SPAN = 10.0
# A thousandfold unit error, allowing for a real threefold difference between sampling rounds.
_UNIT_SLIP = 300.0


def implausible(results: pd.DataFrame) -> list[Notice]:
    """All the warnings about a site's implausible soil results."""
    known = results[["file", "analyte", "result_mg_kg", "detected"]].dropna(subset="result_mg_kg")
    notices = list(_apart_between_files(known))
    for file, rows in known.groupby("file", observed=True):
        notices += [*_below_natural_soil(str(file), rows), *_limits_that_vary(str(file), rows)]
    return notices


def _by_analyte(rows: pd.DataFrame) -> "pd.api.typing.SeriesGroupBy":
    return rows.groupby("analyte", observed=True)["result_mg_kg"]


def _below_natural_soil(file: str, rows: pd.DataFrame) -> Iterator[Notice]:
    """Warn of metals that are far below natural soil levels.

    Non-detects count at their limits, and the threshold is lower for only one or two results. A
    unit error lowers every result, so a metal with any high result is not suspected.
    """
    metals = _by_analyte(rows[rows["analyte"].isin(_LOWEST_NATURAL_MG_KG)])
    metals = metals.agg(["median", "size", "max"])
    metals["natural"] = [_LOWEST_NATURAL_MG_KG[name] for name in metals.index]
    low = metals[metals["median"] * _FAR_BELOW < metals["natural"]]
    low = low[low["max"] < low["natural"] * _FAR_BELOW]
    if low["size"].sum() > 2 or (low["median"] * _FAR_BELOW**2 < low["natural"]).any():
        listed = short_list(
            f"{name} {format_number(median)} against {format_number(natural)}"
            for name, median, *_, natural in low.itertuples()
        )
        message = (
            f"These metals are far below the levels in natural soil: {listed}. Each pair is the "
            "median in this file and the lowest natural median of any US state, in mg/kg (USGS "
            "Data Series 801). Check the unit, and that these are not water or leachate "
            "results."
        )
        yield Notice("warning", "below_natural_soil", message, file)


def _vary_like_measurements(limits: Floats) -> bool:
    """Whether limits scatter like measurements. Real ones cluster, or step by dilution factors."""
    limits = np.sort(limits)
    if len(limits) < _FEWEST_LIMITS or not limits[-1] >= limits[0] * _WIDE_SPAN > 0:
        return False
    alike = np.searchsorted(limits, limits * _SAME_LIMIT) - np.arange(len(limits))
    leading = np.round(limits / 10 ** np.floor(np.log10(limits)), 6)
    is_round = np.isin(leading, (1, 2, 2.5, 4, 5, 10))
    is_varied = len(np.unique(limits)) >= min(0.7 * len(limits), 15)
    return bool(is_varied and alike.max() <= len(limits) / 2 and is_round.mean() < 0.5)


def _limits_that_vary(file: str, rows: pd.DataFrame) -> Iterator[Notice]:
    """Warn of scattered limits, unless a high organic result explains them as dilution."""
    detected = rows["detected"].to_numpy(bool)
    highest = _by_analyte(rows[detected]).max()
    spill = highest[~highest.index.isin(list(_LOWEST_NATURAL_MG_KG))]
    names = [
        f"{name} ({format_number(limits.min())} to {format_number(limits.max())} mg/kg)"
        for name, limits in _by_analyte(rows[~detected])
        if name in _LOWEST_NATURAL_MG_KG or not (spill >= limits.max()).any()
        if _vary_like_measurements(limits.to_numpy())
    ]
    if names:
        message = (
            "The reporting limits of these non-detects vary as much as measured values do: "
            f"{short_list(names, 4)}. They may really be detects. Check which column is read as "
            "the qualifier or the detect flag."
        )
        yield Notice("warning", "limits_vary", message, file)


def _apart_between_files(rows: pd.DataFrame) -> Iterator[Notice]:
    """Warn if an analyte's median differs greatly between files that have two or more detects."""
    if rows["file"].nunique() < 2:
        return
    detects = rows[rows["detected"].to_numpy(bool)].groupby(["analyte", "file"], observed=True)
    files = detects["result_mg_kg"].agg(["median", "size"]).reset_index()
    for name, found in files[files["size"] > 1].groupby("analyte", observed=True):
        low, high = (found.loc[at] for at in (found["median"].idxmin(), found["median"].idxmax()))
        if high["median"] >= low["median"] * _UNIT_SLIP:
            message = (
                f"The median of {name} is {format_number(low['median'])} mg/kg in this file and "
                f"{format_number(high['median'])} mg/kg in {high['file']}. A difference this "
                "large often means that mg/kg and ug/kg were mixed up. Check both units."
            )
            yield Notice("warning", "files_differ", message, low["file"], analyte=str(name))
