"""The groundwater tables, and what the headline and the summary say of them."""

from typing import Any

import numpy as np
import pandas as pd

from geosoil.engine.groundwater_check import leaching_claim
from geosoil.engine.run import SiteRun
from geosoil.engine.verdicts import EXCEEDS, INCONCLUSIVE, STATUSES
from geosoil.notices import WATER_NOT_READ, short_list
from geosoil.results.format import result_and_level
from geosoil.results.schema import TABLES
from geosoil.units import counted, format_number

TREND_WORDS = {
    "increasing": "Increasing",
    "decreasing": "Decreasing",
    "no_trend": "No significant trend",
    "not_detected": "Never detected",
    "": "Too few dates for a trend",
}


def named_table(name: str, rows: pd.DataFrame) -> pd.DataFrame:
    """The engine's results or well summary as a table of the schema, with statuses as words."""
    status = pd.Series(np.array(STATUSES)[rows["status"].to_numpy(int)], rows.index, "str")
    return rows.assign(status=status)[TABLES[name].names]


def series_name(analyte: str, fraction: str) -> str:
    """An analyte with its fraction, as in "Lead (dissolved)"."""
    return f"{analyte} ({fraction})" if fraction else analyte


def groundwater_counts(result: SiteRun) -> dict[str, int]:
    """The number of groundwater results with each status."""
    counts = np.bincount(result.groundwater_run.results["status"], minlength=len(STATUSES))
    found = zip(STATUSES, counts.tolist(), strict=True)
    return {status: count for status, count in found if status != "removed"}


def groundwater_summary(result: SiteRun) -> dict[str, Any]:
    """The part of summary.json on groundwater results."""
    well_summary = result.groundwater_run.well_summary
    exceeding = well_summary[well_summary["status"] == EXCEEDS]
    return {
        "counts": groundwater_counts(result),
        "wells": well_summary["well"].nunique(),
        "wells_exceeding": exceeding["well"].unique().tolist(),
        "analytes_exceeding": sorted(exceeding["analyte"].unique()),
        "samples_set_aside": _some_are_set_aside(result),
        "sources_contradicted": [one.source for one in result.contradictions],
    }


def groundwater_findings(result: SiteRun) -> str:
    """The headline's sentences on groundwater; empty for a site with no water samples."""
    said = []
    if len(result.groundwater_run.results):
        said = [*_exceedances(result), *_open_results(result), *_cross_check(result)]
    if _some_are_set_aside(result):
        said.append("Some groundwater data were not evaluated or are in doubt; see the warnings.")
    return " ".join(said)


def _some_are_set_aside(result: SiteRun) -> bool:
    return any(notice.code == WATER_NOT_READ for notice in result.site.notices)


def _exceedances(result: SiteRun) -> list[str]:
    counts, well_summary = groundwater_counts(result), result.groundwater_run.well_summary
    word, total = result.framework.water_level_word, sum(counts.values()) - counts["superseded"]
    results, wells = counted(total, "result"), counted(well_summary["well"].nunique(), "well")
    if counts["no_level"] == total:
        return [f"In groundwater, none of the {results} has a {word}, so nothing was evaluated."]
    if not (count := counts["exceeds"]):
        return [f"In groundwater, none of the {results} at {wells} exceeds its {word}."]
    ever = well_summary[well_summary["dates_exceeding"] > 0].sort_values("ratio", ascending=False)
    said = (
        f"In groundwater, {count:,} of {results} {'exceeds' if count == 1 else 'exceed'} the "
        f"{word}, at {ever['well'].nunique():,} of {wells}: "
        f"{short_list(ever['analyte'].unique(), 4, '; ')}."
    )
    now = ever[ever["status"] == EXCEEDS]
    if now.empty:
        in_doubt = (ever["status"] == INCONCLUSIVE).any()
        return [
            said,
            f"None of the latest results {'is known to exceed' if in_doubt else 'exceeds'}.",
        ]
    worst = next(now.itertuples())
    value, level = result_and_level(
        worst.result_mg_l, worst.detected, worst.at_least, worst.level_mg_l
    )
    how = f"{format_number(worst.ratio)} times its {word} of {level} mg/L"
    return [
        said,
        f"The latest results exceed at {counted(now['well'].nunique(), 'well')}, led by "
        f"{series_name(worst.analyte, worst.fraction)} at {worst.well}: {value} mg/L, "
        f"{'as part of a total' if worst.exceeds_as else how}.",
    ]


def _open_results(result: SiteRun) -> list[str]:
    counts, word = groundwater_counts(result), result.framework.water_level_word
    is_judged = counts["exceeds"] or counts["inconclusive"] or counts["meets"]
    return [
        f"{counted(count, 'groundwater result')} {one if count == 1 else many} {text}."
        for status, one, many, text in (
            ("inconclusive", "is", "are", "inconclusive"),
            ("no_level", "has", "have", f"no {word}"),
        )
        if (count := counts[status]) and is_judged
    ]


def _cross_check(result: SiteRun) -> list[str]:
    if not (found := result.contradictions):
        return []
    wells = short_list(dict.fromkeys(well for one in found for well in one.wells), 4)
    return [
        "Groundwater contradicts the soil assessment: the soil of "
        f"{short_list((one.source for one in found), 4, '; ')} {leaching_claim(result.context)}, "
        f"yet groundwater in or downgradient of it exceeds at {wells}."
    ]
