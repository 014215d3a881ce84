"""Groundwater results against the water level that the framework's leaching pathway protects."""

from dataclasses import dataclass
from functools import cache

import numpy as np
import pandas as pd

from geosoil.arrays import Floats, Ints
from geosoil.calculation import Quantity
from geosoil.chemicals import find
from geosoil.chemicals.kinds import parts_of
from geosoil.engine.site_model import natural_order
from geosoil.engine.verdicts import EXCEEDS, INCONCLUSIVE, MEETS, NO_LEVEL, SUPERSEDED
from geosoil.frameworks.context import Context
from geosoil.frameworks.evaluate import groundwater_level
from geosoil.frameworks.totals import TRIHALOMETHANES, Total
from geosoil.frameworks.user_overrides import chemical_for, speciated_by
from geosoil.notices import Notice
from geosoil.site import Site
from geosoil.spatial.heads import coordinates
from geosoil.statistics.trend import FEWEST_DATES, mann_kendall
from geosoil.units import RELATIVE_TOLERANCE

# The results that share these columns are one series over time.
SERIES = ["well", "analyte", "fraction"]
# A detection exceeds with a total if it makes up this share of the total's level.
_LEAST_SHARE = 0.01
_TYPES = {"date": "datetime64[s]", "result_mg_l": float, "row": int}
_TYPES |= dict.fromkeys(("detected", "at_least"), bool)
_TYPES |= dict.fromkeys((*SERIES, "sample", "cas", "qualifier", "file"), str)
# The columns that the assessment adds to each result, and those that summarize a series.
_ASSESSED = {"level_mg_l": float, "provisional": bool, "exceeds_as": str, "ratio": float}
_ASSESSED |= {"status": int}
_OVER_TIME = {"highest_mg_l": float, "highest_date": "datetime64[s]", "dates": int}
_OVER_TIME |= {"dates_exceeding": int, "trend": str, "trend_s": float, "trend_p": float}


@dataclass(frozen=True, eq=False)
class GroundwaterRun:
    """``results`` has a row per result, by well, analyte and date, with ``status`` as a code.

    ``well_summary`` has a row per series: its latest and highest results, trend and position.
    ``levels`` holds each level that was used, with its analyte.
    """

    results: pd.DataFrame
    well_summary: pd.DataFrame
    levels: list[tuple[str, Quantity]]
    notices: list[Notice]


def run_groundwater(site: Site, context: Context) -> GroundwaterRun:
    if site.groundwater.empty:
        return GroundwaterRun(*_empty_tables(), [], [])
    results = _in_order(site.groundwater.astype(_TYPES))
    level, provisional = np.full(len(results), np.nan), np.zeros(len(results), bool)
    sampling = results.groupby(["well", "date"], dropna=False).ngroup().to_numpy()
    by_analyte = results.groupby("analyte").indices
    in_soil = set(site.results["analyte"].unique())
    levels, notices = [], []
    for name, rows in by_analyte.items():
        # A total counts as a milder form only where the most toxic form was sampled with it.
        groups: list[tuple[Ints, list[str]]] = [(rows, [])]
        if worst := speciated_by(name, by_analyte, context):
            is_tested = np.isin(sampling[rows], sampling[by_analyte[worst]])
            groups = [(rows[~is_tested], []), (rows[is_tested], [worst])]
        for some, reported in (group for group in groups if len(group[0])):
            chemical, remarks = chemical_for(name, results["cas"].iloc[some[0]], reported, context)
            notices += [] if name in in_soil else remarks
            found = groundwater_level(chemical, context)
            if found is None and set(parts_of(name) or ()) == set(TRIHALOMETHANES.weights):
                found = _level_of_total(TRIHALOMETHANES, context)
            if found:
                level[some], provisional[some] = found.value, bool(found.unverified())
                levels.append((name, found))
    results = results.assign(level_mg_l=level, provisional=provisional, exceeds_as="")
    with np.errstate(divide="ignore", invalid="ignore"):
        results["ratio"] = results["result_mg_l"].to_numpy() / level
    results["status"] = _statuses(results)
    for total in (*context.framework.totals, TRIHALOMETHANES):
        _hold_to_total(results, total, context)
    return GroundwaterRun(results, _well_summary(results, site), levels, notices)


@cache
def _empty_tables() -> tuple[pd.DataFrame, pd.DataFrame]:
    """The results and the well summary of a site with no water samples, as most are."""
    of_results = _TYPES | _ASSESSED
    of_wells = of_results | _OVER_TIME | {"x": float, "y": float}
    results, wells = (
        pd.DataFrame(columns=list(types)).astype(types) for types in (of_results, of_wells)
    )
    return results, wells


def _in_order(results: pd.DataFrame) -> pd.DataFrame:
    """Among the repeats of one date, the one that governs comes first, as it does in soil.

    That is the highest detection or, with none, the lowest reporting limit.
    """
    value = results["result_mg_l"]
    keys = results.assign(
        place=natural_order(results["well"]),
        name=results["analyte"].str.casefold(),
        undetected=~results["detected"],
        rank=value.where(~results["detected"], -value),
        in_range=~results["at_least"],
    )
    order = ["place", "name", "analyte", "fraction", "date", "undetected", "rank", "in_range"]
    return results.loc[keys.sort_values(order, kind="stable").index].reset_index(drop=True)


def _statuses(results: pd.DataFrame) -> Ints:
    value, level = (results[name].to_numpy() for name in ("result_mg_l", "level_mg_l"))
    limit = level * (1 + RELATIVE_TOLERANCE)
    # A "greater than" repeat may be higher than the result that governs.
    over_range = results.groupby([*SERIES, "date"], dropna=False)["at_least"].transform("any")
    rules = {
        SUPERSEDED: results.duplicated([*SERIES, "date"]),
        NO_LEVEL: np.isnan(level),
        EXCEEDS: results["detected"] & (value > limit),
        INCONCLUSIVE: over_range | ~(value <= limit),
    }
    return np.select(list(rules.values()), list(rules), MEETS)


def _level_of_total(total: Total, context: Context) -> Quantity | None:
    """Trihalomethanes share a level only where it comes from their drinking water limit."""
    chemical = chemical_for(total.held_to, "", [], context)[0]
    level, limit = groundwater_level(chemical, context), chemical.get("mcl_mg_l")
    if total is TRIHALOMETHANES and not (level and limit and level.number >= limit.number):
        return None
    return level


def _hold_to_total(results: pd.DataFrame, total: Total, context: Context) -> None:
    """Mark the detections that meet alone, but whose sum in a sample is over the total's level."""
    names = results["analyte"].unique()
    standard = {name: found.name for name in names if (found := find(name))}
    if not any(standard.get(name, name) in total.weights for name in names):
        return
    if not (level := _level_of_total(total, context)):
        return
    counts = results["detected"] & (results["status"] != SUPERSEDED)
    counted = np.fmin(results["result_mg_l"], results["level_mg_l"]).where(counts)
    sample = [results[name] for name in ("well", "date", "fraction")]
    for weights in total.analyses:
        weight = {name: weights.get(standard.get(name, name), np.nan) for name in names}
        share = counted * results["analyte"].map(weight) / level.value
        is_over = share.groupby(sample, dropna=False).transform("sum") > 1 + RELATIVE_TOLERANCE
        rows = is_over & (share >= _LEAST_SHARE) & (results["status"] != EXCEEDS)
        results.loc[rows, ["status", "exceeds_as"]] = EXCEEDS, total.name


def _well_summary(results: pd.DataFrame, site: Site) -> pd.DataFrame:
    """A row per well and analyte, with its latest and highest results and its trend.

    An undated result may be the latest, so it is used unless the latest dated one is worse.
    """
    governing = results[results["status"] != SUPERSEDED].reset_index(drop=True)
    value, detected, at_least, status, dates = (
        governing[name].to_numpy()
        for name in ("result_mg_l", "detected", "at_least", "status", "date")
    )
    starts = np.flatnonzero(~governing.duplicated(SERIES))
    latest, found = [], []
    for rows in np.split(np.arange(len(governing)), starts)[1:]:
        dated, detects = rows[~np.isnat(dates[rows])], rows[detected[rows]]
        latest.append(min({*dated[-1:], rows[-1]}, key=lambda row: (status[row], row)))
        highest = detects[value[detects].argmax()] if len(detects) else None
        trend: tuple[str, float, float] = "", np.nan, np.nan
        if len(dated) >= FEWEST_DATES:
            test = mann_kendall(value[dated], detected[dated], at_least[dated])
            trend = test.trend if detected[dated].any() else "not_detected", test.s, test.p
        peak = (np.nan, None) if highest is None else (value[highest], dates[highest])
        found.append((*peak, len(rows), np.count_nonzero(status[rows] == EXCEEDS), *trend))
    over_time = pd.DataFrame(found, columns=list(_OVER_TIME)).astype(_OVER_TIME)
    well_summary = governing.take(latest).reset_index(drop=True).join(over_time)
    x, y = _positions(well_summary["well"], site).T
    return well_summary.assign(x=x, y=y)


def _positions(names: pd.Series, site: Site) -> Floats:
    """The position of each well or, for a grab sample, of its boring."""
    places = pd.DataFrame(
        np.vstack([coordinates(site.wells.geometry), coordinates(site.borings.geometry)]),
        index=[*site.wells["well"], *site.borings["location"]],
    )
    found: Floats = places[~places.index.duplicated()].reindex(names).to_numpy(float)
    return found
