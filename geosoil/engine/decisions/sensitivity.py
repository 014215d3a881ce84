"""Sensitivity: the exceedances that missing inputs could resolve, and areas by each method."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from geosoil.engine.analyte import AnalyteRun, run_analyte
from geosoil.engine.cumulative import apply_sums
from geosoil.engine.decisions.area_ranges import area_ranges
from geosoil.engine.decisions.blocks import exceedances
from geosoil.engine.decisions.trials import PAIRS, SINGLES, Case, MissingInput, Trial, trials_of
from geosoil.engine.site_model import ConceptualSiteModel
from geosoil.engine.totals import rules_of_totals
from geosoil.engine.verdicts import EXCEEDS, MEETS
from geosoil.frameworks.context import Context
from geosoil.notices import Notice, short_list

# What keeps a large site quick: a cap on analytes, and on their samples or borings in all.
MOST_ANALYTES, _MOST_SAMPLES, _MOST_BORINGS = 20, 125_000, 5_000
EVERYTHING = "all of these together"
_COLUMNS = {
    "analyte": "str",
    "rank": int,
    "input": "str",
    "exceedances": int,
    "could_clear": int,
    "could_add": int,
    "range_tried": "str",
    "best_case": "str",
}


@dataclass(frozen=True, eq=False)
class Sensitivity:
    """``inputs`` has a row per analyte and missing input, and ``areas`` one per source."""

    inputs: pd.DataFrame
    areas: pd.DataFrame
    notices: list[Notice]


@dataclass(frozen=True, eq=False)
class _Outcome:
    trial: Trial
    cleared: int
    added: int


def sensitivity_of(
    runs: Sequence[AnalyteRun], csm: ConceptualSiteModel, context: Context
) -> Sensitivity:
    ranked = sorted(runs, key=lambda run: -exceedances(run))
    exceeding = [run for run in ranked if exceedances(run)]
    sizes = [len(run.samples.value) for run in exceeding]
    tried, notices = _within(exceeding, sizes, _MOST_SAMPLES, "Missing inputs are ranked")
    outlined = [run for run in ranked if run.classification.affected.any()]
    sizes = [int(run.classification.conclusive.sum()) for run in outlined]
    drawn, left_out = _within(outlined, sizes, _MOST_BORINGS, "Areas are compared")
    areas, warnings = area_ranges(drawn, csm.network, context)
    if tried and not context.site_specific:
        context = replace(context, settings=context.settings.model_copy(update={"tier": 2}))
        message = (
            "Tier 1 uses no site data, so the exceedances that each missing input could resolve "
            "are counted at Tier 2."
        )
        notices.append(Notice("info", "sensitivity_at_tier_2", message))
    inputs = _inputs_table([Case(run, csm, context) for run in tried], runs)
    return Sensitivity(inputs, areas, [*warnings, *notices, *left_out])


def _within(
    runs: list[AnalyteRun], sizes: list[int], budget: int, work: str
) -> tuple[list[AnalyteRun], list[Notice]]:
    """The first runs that fit the budget, at least one, and a notice that names the rest."""
    count = int(np.clip((np.cumsum(sizes) <= budget).sum(), 1, MOST_ANALYTES))
    message = (
        f"{work} only for the analytes with the most exceedances, to keep the run short. Left "
        f"out: {short_list((run.name for run in runs[count:]), 40, '; ')}. To see those, assess a "
        "results table that holds only them."
    )
    return runs[:count], [Notice("info", "sensitivity_capped", message)] if runs[count:] else []


def _lacks(case: Case, item: MissingInput) -> bool:
    """Whether an exceeding boring lacks the input, and has a leaching level for it to change."""
    run = case.run
    exceeds = run.samples.any_of(run.verdicts.status == EXCEEDS)
    return bool((exceeds & item.missing(case)).any()) and bool(run.levels.pathway("leaching"))


def _outcomes(trials: dict[Case, Trial], runs: Sequence[AnalyteRun]) -> dict[Case, _Outcome]:
    """Run the engine again on each analyte under its trial, then the limits on their sums."""
    again = {run.name: run for run in runs}
    for case, trial in trials.items():
        run, changed = case.run, case
        for item, value in trial.items():
            changed = item.apply(changed, value)
        given = changed.csm, changed.context
        again[run.name] = run_analyte(run.lab_results, run.chemical, run.screening, *given)
    # A trial's settings hold for the whole site, so the last case's serve for the totals.
    changed_runs = list(again.values())
    summed = apply_sums(changed_runs, case.context, rules_of_totals(changed_runs, *given))[0]
    status = {run.name: run.verdicts.status for run in summed}
    found = {}
    for case, trial in trials.items():
        before, after = case.run.verdicts.status == EXCEEDS, status[case.run.name]
        cleared, added = before & (after == MEETS), ~before & (after == EXCEEDS)
        found[case] = _Outcome(trial, int(cleared.sum()), int(added.sum()))
    return found


def _inputs_table(cases: list[Case], runs: Sequence[AnalyteRun]) -> pd.DataFrame:
    lacking = {case: [item for item in SINGLES if _lacks(case, item)] for case in cases}
    rows: dict[Case, list[dict[str, Any]]] = {case: [] for case in cases}
    best: dict[Case, Trial] = {case: {} for case in cases}
    for inputs in (*((item,) for item in SINGLES), *PAIRS):
        if not (group := [case for case in cases if set(inputs) <= set(lacking[case])]):
            continue
        tried = [_outcomes(dict.fromkeys(group, trial), runs) for trial in trials_of(inputs)]
        for case in group:
            outcomes = [outcome[case] for outcome in tried]
            name = " and ".join(item.name for item in inputs)
            span = "; ".join(item.range_words(case) for item in inputs)
            rows[case].append(_row(case, name, span, outcomes))
            best[case] |= _best(outcomes).trial
    already = [set(pair) for pair in PAIRS]
    together = {
        case: best[case]
        for case in cases
        if len(lacking[case]) > 1 and set(lacking[case]) not in already
    }
    combined = _outcomes(together, runs) if together else {}

    table = []
    for case, own in rows.items():
        own.sort(key=lambda row: -row["could_clear"])
        if case in combined:
            own.append(_row(case, EVERYTHING, "the best case of each", [combined[case]]))
        table += [row | {"rank": rank} for rank, row in enumerate(own, 1)]
    return pd.DataFrame(table, columns=list(_COLUMNS)).astype(_COLUMNS)


def _best(outcomes: list[_Outcome]) -> _Outcome:
    """The outcome that resolves the most exceedances.

    A tie goes to the last one, which leaves the other inputs the most room to help.
    """
    return max(reversed(outcomes), key=lambda outcome: (outcome.cleared, -outcome.added))


def _row(case: Case, name: str, span: str, outcomes: list[_Outcome]) -> dict[str, Any]:
    best = _best(outcomes)
    words = "; ".join(item.words(case, value) for item, value in best.trial.items())
    return {
        "analyte": case.run.name,
        "input": name,
        "exceedances": exceedances(case.run),
        "could_clear": best.cleared,
        "could_add": max(outcome.added for outcome in outcomes),
        "range_tried": span,
        "best_case": words if best.cleared else "",
    }
