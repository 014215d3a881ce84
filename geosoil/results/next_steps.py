"""An assessment's warnings as a list of things to do, ranked by the statuses each could change."""

import re
from collections import defaultdict
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from geosoil.arrays import Bools, Ints, look_up
from geosoil.engine.lost_credit import rests_on
from geosoil.engine.site_model import boring_rows
from geosoil.engine.verdicts import LACKS_LEVEL, NO_LEVEL_REASONS
from geosoil.notices import Notice, reading_doubts
from geosoil.results.remedies import CHECK_READING, REMEDIES, Remedy, ResultGroup
from geosoil.results.views.analyte import containing_source

if TYPE_CHECKING:
    from geosoil.results.assessment import Assessment

_BY_CODE = {code: remedy for remedy in REMEDIES for code in remedy.codes.split()}
_NEAR_FACTOR = 10


@dataclass(frozen=True)
class NextStep:
    """One thing to do, with the ``warnings`` that it would settle.

    ``statuses`` counts the results whose status it could change. That is an estimate from the
    present results, not a new assessment. ``borings`` and ``analytes`` are those of these results,
    or those that the warnings name if there are none.
    """

    key: str
    title: str
    advice: str
    statuses: int
    borings: list[str]
    analytes: list[str]
    warnings: list[str]


def next_steps(result: "Assessment") -> list[NextStep]:
    """The steps that would settle the warnings. The step that could change the most statuses is
    first.
    """
    grouped: dict[Remedy, list[Notice]] = defaultdict(list)
    of_intake = set(result.site.notices)
    for notice in result.notice_list:
        if notice.severity == "warning":
            remedy = CHECK_READING if notice in of_intake else _BY_CODE.get(notice.code)
            grouped[remedy or _own_remedy(notice, grouped)].append(notice)
    if not grouped:
        return []
    table, word = result.result_table, result.framework.level_word
    boring = boring_rows(result.csm.names, table["location"])
    groups, warned, steps = _result_groups(result), _warned(result, boring), []
    for remedy, notices in grouped.items():
        concerned = np.zeros(len(table), bool)
        for notice in notices:
            rows = None if notice in of_intake else warned.get(notice.code)
            concerned |= _named(notice, result) if rows is None else rows
        if not remedy.advice and remedy.codes not in warned and concerned.all():
            # Nothing says which results such a warning bears on, so none is counted.
            concerned[:] = False
        changeable = concerned & groups[remedy.could_change]
        shown = changeable if changeable.any() else concerned
        borings = result.csm.names[np.unique(boring[shown])]
        if remedy.key == "place":
            borings = result.csm.names[np.unique(boring[result.csm.network.unplaced[boring]])]
        analytes = table["analyte"][shown].value_counts()
        steps.append(
            NextStep(
                remedy.key,
                remedy.title.replace("{level}", word),
                remedy.advice.replace("{level}", word),
                int(changeable.sum()),
                borings.tolist(),
                analytes.index[analytes > 0].tolist(),
                [str(notice) for notice in notices],
            )
        )
    return sorted(steps, key=lambda step: -step.statuses)


def _own_remedy(notice: Notice, earlier: dict[Remedy, list[Notice]]) -> Remedy:
    """A step for a kind of warning that has no remedy listed, titled by its opening words."""
    opening = re.split(r"[.;:] |, so ", notice.message, maxsplit=1)[0].rstrip(".")
    same = (remedy for remedy in earlier if remedy.codes == notice.code)
    return next(same, Remedy(notice.code, opening, "", ResultGroup.NEAR_LEVEL, notice.code))


def _result_groups(result: "Assessment") -> dict[ResultGroup, Bools]:
    """The rows of the results table that each kind of remedy could change."""
    table = result.result_table
    value, ratio, status = table["result_mg_kg"], table["ratio"], table["status"]
    assessed = status.isin(["exceeds", "inconclusive", "meets"])
    inconclusive = status == "inconclusive"
    lacks_level = table["no_level_reason"] == NO_LEVEL_REASONS[LACKS_LEVEL]
    fails_otherwise = value > np.fmin(table["contact_level_mg_kg"], table["other_level_mg_kg"])
    leaching = (value > table["leaching_level_mg_kg"]) & ~fails_otherwise
    near = table["detected"] & ratio.between(1 / _NEAR_FACTOR, _NEAR_FACTOR)
    leaching &= assessed & (status != "meets")
    by_gradient = [
        name
        for name, run in result.runs.items()
        if rests_on(run.source_areas.dilution.factor, "i")
        or any(rests_on(pathway.level, "i") for pathway in run.levels.pathways)
    ]
    found = {
        ResultGroup.LEACHING: leaching,
        ResultGroup.FLOW: (leaching | near & assessed) & table["analyte"].isin(by_gradient),
        ResultGroup.NEAR_LEVEL: near & assessed,
        ResultGroup.INCONCLUSIVE: inconclusive,
        ResultGroup.UNDECIDED: inconclusive | lacks_level,
        ResultGroup.ANY: assessed | lacks_level,
    }
    none = np.zeros(len(table), bool)
    return {group: np.asarray(found.get(group, none), bool) for group in ResultGroup}


def _warned(result: "Assessment", boring: Ints) -> dict[str, Bools]:
    """By code, the rows of the results table at the borings and sources that were warned about."""
    csm = result.csm
    found: dict[str, Bools] = defaultdict(lambda: np.zeros(len(boring), bool))
    rows_of = result.result_table.groupby("analyte", observed=True).indices
    for run in result.runs.values():
        rows, areas = rows_of[run.name], run.source_areas
        source = containing_source(run)
        marked = [(item, item.rows) for item in result._analyte_notices[run.name].of_borings]
        marked += [(item, item.rows) for item in csm.water.notices]
        marked += [
            (item, look_up(np.broadcast_to(item.rows, len(areas.outline)), source, False))
            for item in result._analyte_notices[run.name].of_sources
        ]
        for notice, borings in marked:
            if notice.severity == "warning" and np.any(borings):
                found[notice.code][rows] |= np.broadcast_to(borings, len(source))[boring[rows]]
    return dict(found)


def _named(notice: Notice, result: "Assessment") -> Bools:
    """The rows of the results table that a notice names: all, if it is about the whole site."""
    table = result.result_table
    rows = np.ones(len(table), bool)
    if reading_doubts([notice]):
        return rows
    named = {"location": notice.location, "analyte": notice.analyte}
    if notice.file and (table["file"] == notice.file).any():
        named["file"] = notice.file
    for column, value in named.items():
        if value:
            rows &= (table[column] == value).to_numpy(bool)
    return rows
