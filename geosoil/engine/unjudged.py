"""Separates the results that need no level from the contaminants that lack one."""

from dataclasses import replace

import numpy as np

from geosoil.arrays import Bools, Floats
from geosoil.chemicals.kinds import analyte_kind, parts_among
from geosoil.engine.analyte import AnalyteRun
from geosoil.engine.lost_credit import sample_depths
from geosoil.engine.verdicts import GENERAL_PARAMETER, LACKS_LEVEL, NO_LEVEL, PARTS_JUDGED
from geosoil.frameworks.context import Context
from geosoil.notices import RowNotice

# A total that is more than this many times the sum of its parts holds something they leave out.
UNACCOUNTED = 1.5


def with_no_level_reasons(runs: list[AnalyteRun], context: Context) -> list[AnalyteRun]:
    """Mark general parameters, and totals whose parts were evaluated in the same sample."""
    marked = []
    for run in runs:
        rows = run.verdicts.no_level == LACKS_LEVEL
        kind = analyte_kind(run.name) if rows.any() else "contaminant"
        is_regulated = any(item.code == "tier1_other_basis" for item in run.levels.notices)
        if kind == "general parameter" and not is_regulated:
            run = replace(run, verdicts=run.verdicts.not_judged(rows, GENERAL_PARAMETER))
        elif kind == "total":
            run = _as_total(run, rows, runs, context)
        marked.append(run)
    return marked


def with_warning(
    run: AnalyteRun, rows: Bools, code: str, message: str, context: Context
) -> AnalyteRun:
    """The run with a warning that names the borings and depths of these samples."""
    detail = sample_depths(run.samples, rows, context)
    notice = RowNotice("warning", code, message, run.samples.any_of(rows), detail)
    return replace(run, levels=replace(run.levels, notices=[*run.levels.notices, notice]))


def _as_total(run: AnalyteRun, rows: Bools, runs: list[AnalyteRun], context: Context) -> AnalyteRun:
    parts = _sum_of_judged_parts(run, runs)
    rows = rows & ~np.isnan(parts)
    unexplained = rows & run.samples.detected & (run.samples.could_be > UNACCOUNTED * parts)
    message = (
        f"This total is more than {UNACCOUNTED:g} times the sum of its parts, so it includes "
        "something that was not evaluated, and it is treated as a contaminant with no level. Check "
        "its unit, and ask the lab what else it includes."
    )
    run = replace(run, verdicts=run.verdicts.not_judged(rows & ~unexplained, PARTS_JUDGED))
    return with_warning(run, unexplained, "total_above_parts", message, context)


def _sum_of_judged_parts(total: AnalyteRun, runs: list[AnalyteRun]) -> Floats:
    """For each sample, with non-detects at their limits; NaN unless every part is judged."""
    interval = total.lab_results.interval
    judged, values = np.zeros((len(interval), len(runs)), bool), []
    for index, run in enumerate(runs):
        own = run.lab_results.interval
        row = np.searchsorted(own, interval).clip(max=len(own) - 1)
        judged[:, index] = (own[row] == interval) & (run.verdicts.status[row] != NO_LEVEL)
        values.append(np.nan_to_num(run.samples.value[row]))
    names, table = np.array([run.chemical.name for run in runs]), np.column_stack(values)
    # Samples that were tested for the same analytes have the same parts.
    suites = {row.tobytes(): row for row in judged}
    parts = {
        suite: row & np.isin(names, list(parts_among(total.name, names[row].tolist())))
        for suite, row in suites.items()
    }
    is_part = np.array([parts[row.tobytes()] for row in judged])
    return np.where(is_part.any(axis=1), np.where(is_part, table, 0).sum(axis=1), np.nan)
