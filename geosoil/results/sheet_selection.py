"""Chooses the borings that get a calculation sheet in a report, and how much of each to show."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from geosoil.calculation import CALCULATED, Explanation, Input, Step, explain
from geosoil.engine.analyte import AnalyteRun
from geosoil.engine.verdicts import EXCEEDS
from geosoil.frameworks.protocol import ZONES
from geosoil.results.assessment import Assessment
from geosoil.results.digest import worst_first
from geosoil.results.report_choices import sheet_borings

# The equations that fit in about 25 pages. A sheet's own tables count as `_SHEET_COST`.
_BUDGET, _SHEET_COST = 270, 9
# A sheet with no more new equations than this is never abridged.
_SHORT = 12
_MOST_PER_ANALYTE, _MOST_THAT_PASS = 3, 3


@dataclass(frozen=True, eq=False)
class CalculationSheet:
    analyte: str
    location: str
    explanation: Explanation


def choose_sheets(result: Assessment, analytes: pd.DataFrame) -> list[CalculationSheet]:
    """The sheets in order of analyte, worst first, within a budget of pages.

    Each exceeding analyte gets a sheet for its worst boring. Analytes whose affected soil passes
    come next, and then other sources and governing pathways. Those later sheets show only the
    lowest pathway. If the exceeding analytes do not all fit, only the worst is shown in full.
    The borings that the user chose replace all of these, and have no budget.
    """
    if (chosen := sheet_borings(result)) is not None:
        return [
            CalculationSheet(name, location, result.explain(location, name))
            for location in chosen
            for name in _of_concern(result, location)
        ]
    runs = [result.runs[name] for name in analytes["analyte"]]
    exceeding = [(run, _borings(run)) for run in runs[: (analytes["exceeds"] > 0).sum()]]
    passing = [run for run in runs[len(exceeding) :] if run.classification.affected_borings.any()]
    first = [(run, rows[0]) for run, rows in exceeding]
    rest = [(run, row) for run in passing[:_MOST_THAT_PASS] for row in _borings(run)[:1]]
    rest += [(run, row) for run, rows in exceeding for row in rows[1:_MOST_PER_ANALYTE]]

    sheets = list(_within_budget(result, first + rest, in_full=max(1, len(first))))
    if len(sheets) < len(first):
        sheets = list(_within_budget(result, first + rest, in_full=1))
    order = {run.name: index for index, run in enumerate(runs)}
    return sorted(sheets, key=lambda sheet: order[sheet.analyte])


def _of_concern(result: Assessment, location: str) -> list[str]:
    """The analytes that exceed or are affected at a boring, or else its worst one."""
    table = result.location_table
    rows = worst_first(table[table["location"] == location], "worst_ratio")
    concerning = rows[rows["affected"] | (rows["status"] == "exceeds")]
    return list((concerning if len(concerning) else rows.head(1))["analyte"])


def _borings(run: AnalyteRun) -> list[int]:
    """The worst boring of each source and governing pathway, worst first."""
    samples, verdicts = run.samples, run.verdicts
    rows = np.flatnonzero(verdicts.status == EXCEEDS)
    if not len(rows):
        affected = run.classification.affected_borings[samples.boring]
        rows = np.flatnonzero(affected & samples.detected & ~np.isnan(verdicts.level))
    with np.errstate(divide="ignore", invalid="ignore"):
        rows = rows[np.argsort(-samples.value[rows] / verdicts.level[rows], kind="stable")]
    boring = samples.boring[rows]
    pathway = np.array([name for name, _ in verdicts.pathways])[verdicts.governing[rows]]
    cases = pd.DataFrame({"source": run.source_areas.assigned[boring], "pathway": pathway})
    return list(dict.fromkeys(boring[~cases.duplicated()].tolist()))


def _within_budget(
    result: Assessment, wanted: Sequence[tuple[AnalyteRun, int]], in_full: int
) -> Iterator[CalculationSheet]:
    shown: set[Step] = set()
    for count, (run, row) in enumerate(wanted, start=1):
        location = result.csm.names[row]
        explanation = result.explain(location, run.name)
        if count > in_full and len(set(explanation.steps) - shown) > _SHORT:
            explanation = _abridged(explanation, run, row)
        shown |= set(explanation.steps)
        if count > 1 and len(shown) + count * _SHEET_COST > _BUDGET:
            return
        yield CalculationSheet(run.name, location, explanation)


def _abridged(explanation: Explanation, run: AnalyteRun, row: int) -> Explanation:
    """The sheet without the equations of pathways that govern none of the boring's samples."""
    zones = {ZONES[zone] for zone in run.verdicts.zone[run.samples.boring == row]}
    level = {item.name: run.pathway_level(item.name)[row] for item in run.levels.pathways}
    with_level = [item for item in run.levels.pathways if not np.isnan(level[item.name])]
    applying = ([item.name for item in with_level if zone in item.zones] for zone in zones)
    governing = {min(names, key=level.__getitem__) for names in applying if names}
    needed: set[Input | Step] = set()
    spare: set[Input | Step] = set()
    values = []
    for pathway in run.levels.pathways:
        own = explain("", {"level": pathway.level}, row=row)
        if pathway.name in governing or not own.steps:
            needed |= {*own.inputs, *own.steps}
            continue
        spare |= {*own.inputs, *own.steps}
        last = own.steps[-1]
        why = "equations omitted because this pathway does not govern"
        values.append((last, Input(last.symbol, last.name, last.value, last.unit, CALCULATED, why)))
    dropped = spare - needed
    given = [value for last, value in values if last in dropped and last.value is not None]
    return replace(
        explanation,
        inputs=[item for item in explanation.inputs if item not in dropped] + given,
        steps=[step for step in explanation.steps if step not in dropped],
    )
