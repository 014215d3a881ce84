"""Notices from every analyte, joined into a list of notices short enough to read."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np

from geosoil.arrays import Bools
from geosoil.engine.analyte import AnalyteRun
from geosoil.engine.cumulative import Sums, part_name
from geosoil.engine.site_model import ConceptualSiteModel
from geosoil.engine.warnings import AnalyteNotices
from geosoil.frameworks.context import Context, analyte_key
from geosoil.notices import Notice, RowNotice, Severity, capital, did_you_mean, short_list
from geosoil.units import counted, format_number

_Key = tuple[Severity, str, str]
_Raised = tuple[AnalyteRun, RowNotice]
_MOST = 12


def analyte_notices(analytes: Iterable[AnalyteNotices], csm: ConceptualSiteModel) -> list[Notice]:
    """One notice for each message, which lists the analytes and the places that it applies to."""
    of_sources: dict[_Key, list[_Raised]] = defaultdict(list)
    of_borings: dict[_Key, list[_Raised]] = defaultdict(list)
    sampled = np.zeros(len(csm.names), bool)
    for found in analytes:
        run = found.run
        sampled |= run.sampled
        for notice in found.of_sources:
            of_sources[_key(notice)].append((run, notice))
        for notice in found.of_borings:
            if (rows := run.sampled & notice.rows).any():
                of_borings[_key(notice)].append((run, replace(notice, rows=rows)))

    notices = []
    for (severity, code, message), raised in of_sources.items():
        message += f" Sources: {_sources(raised)}."
        notices.append(Notice(severity, code, message, analyte=_only(_analytes(raised))))
    for (severity, code, message), raised in of_borings.items():
        places, location = _borings([notice for _, notice in raised], csm, sampled)
        message += f" Applies to {short_list(_analytes(raised), _MOST, '; ')} at {places}."
        analyte = _only(_analytes(raised))
        notices.append(Notice(severity, code, message, location=location, analyte=analyte))
    for notice in csm.water.notices:
        if (rows := sampled & notice.rows).any():
            places, location = _borings([replace(notice, rows=rows)], csm, sampled)
            message = f"{notice.message} Applies at {places}."
            notices.append(Notice(notice.severity, notice.code, message, location=location))
    return notices


def _key(notice: RowNotice) -> _Key:
    return notice.severity, notice.code, notice.message


def _analytes(raised: list[_Raised]) -> list[str]:
    return list(dict.fromkeys(run.name for run, _ in raised))


def _only(names: Sequence[str]) -> str | None:
    return names[0] if len(names) == 1 else None


def _with_details(name: str, notices: Iterable[RowNotice], row: int) -> str:
    details = dict.fromkeys(item.detail(row) for item in notices if item.detail)
    details.pop("", None)
    return f"{name} ({short_list(details, 3, '; ')})" if details else name


def _sources(raised: list[_Raised]) -> str:
    every = [(run, item, row) for run, item in raised for row in np.flatnonzero(item.rows).tolist()]
    shown = [
        _with_details(run.source_areas.names[row], [item], row) for run, item, row in every[:_MOST]
    ]
    return short_list(shown + [""] * len(every[_MOST:]), _MOST, "; ")


def _borings(
    notices: list[RowNotice], csm: ConceptualSiteModel, sampled: Bools
) -> tuple[str, str | None]:
    """The notices' borings in words, and the name of the boring if there is just one."""
    rows = np.flatnonzero(np.any([np.asarray(item.rows) for item in notices], axis=0)).tolist()
    names = csm.names[rows].tolist()
    if len(rows) == sampled.sum() > 1 and not any(item.detail for item in notices):
        return "every boring", None
    shown = [
        _with_details(csm.names[row], (item for item in notices if item.applies_to(row)), row)
        for row in rows[:_MOST]
    ]
    return short_list(shown + names[_MOST:], _MOST), _only(names)


def sum_notices(found: Iterable[Sums], csm: ConceptualSiteModel, context: Context) -> list[Notice]:
    unit, scale = context.settings.depth_unit, context.settings.meters_per_depth_unit
    notices = []
    for sums in found:
        over = sums.over[np.argsort(-sums.total[sums.over], kind="stable")]
        worst = [
            f"{csm.names[sums.boring[row]]} at {format_number(sums.top[row] / scale)} {unit} "
            f"({format_number(sums.total[row])})"
            for row in over[:_MOST]
        ]
        limit = f"{format_number(sums.rule.limit.number)} {sums.rule.limit.unit}".strip()
        message = (
            f"{capital(sums.rule.title)} is over its limit of {limit} in "
            f"{counted(len(over), 'sample')}, so meeting each analyte's own level is not enough "
            f"there. Allow for this limit when you plan the cleanup. Highest: {', '.join(worst)}."
        )
        if worst:
            notices.append(Notice("warning", f"sum_{sums.rule.name}", message))
    return notices


def unmatched_settings(
    runs: Sequence[AnalyteRun], csm: ConceptualSiteModel, context: Context
) -> list[Notice]:
    """Analytes named in the settings or the sources layer that the results do not have."""
    names = [run.name for run in runs]
    known = {
        analyte_key(name)
        for run in runs
        for name in (run.name, run.chemical.name, run.chemical.like)
    }
    known |= {
        analyte_key(total.held_to)
        for total in context.framework.totals
        if any(part_name(run) in total.weights for run in runs)
    }
    known |= {analyte_key(name) for name in csm.site.groundwater["analyte"].unique()}
    named = [("The settings name", name) for name in context.settings.analytes]
    named += [
        ("The sources layer names", name) for name in set(csm.site.sources["analyte"]) if name
    ]
    return [
        Notice(
            "warning",
            "analyte_not_in_results",
            f'{place} an analyte, "{name}", that has no results, so that entry has no effect.'
            + (did_you_mean(name, names) or " Correct the name, or remove the entry."),
        )
        for place, name in named
        if analyte_key(name) not in known
    ]
