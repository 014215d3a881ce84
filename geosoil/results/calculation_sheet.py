"""The calculation sheet of one boring and analyte, read from the numbers in its run."""

from dataclasses import dataclass

import numpy as np

from geosoil.calculation import Explanation, Quantity, explain
from geosoil.calculation.explanation import Value, shown
from geosoil.engine.analyte import AnalyteRun
from geosoil.engine.basis import basis_statements
from geosoil.engine.dry_depth import required_depth
from geosoil.engine.lost_credit import depths_in_words
from geosoil.engine.site_model import ConceptualSiteModel
from geosoil.engine.travel_time import travel_time
from geosoil.engine.verdicts import NO_LEVEL_REASONS, STATUSES
from geosoil.engine.warnings import AnalyteNotices
from geosoil.frameworks.context import Context
from geosoil.frameworks.doubts import UNVERIFIED_DEFAULTS
from geosoil.frameworks.protocol import ZONES
from geosoil.notices import RowNotice
from geosoil.results.format import abbreviations, lab_result, number_beside
from geosoil.results.schema import sheet_label
from geosoil.units import depth_range, format_number

# How a result stands to its level, for each status that has one.
_COMPARISONS = {
    "exceeds": "exceeds",
    "inconclusive": "is inconclusive against",
    "meets": "meets",
    "removed": "was removed by excavation, so it is not compared with",
}


@dataclass(frozen=True)
class BoringSheet(Explanation):
    """``labels`` has each result's title and unit, which are displayed in place of its key."""

    labels: dict[str, tuple[str, str]]

    def _for_display(self) -> Explanation:
        results: dict[str, Value] = {
            title: shown(self.results[key], unit) for key, (title, unit) in self.labels.items()
        }
        spelled_out = abbreviations([*results, *self.notes, *(step.name for step in self.steps)])
        notes = [*self.notes, spelled_out] if spelled_out else self.notes
        return Explanation(self.title, results, self.inputs, self.steps, notes)

    def __str__(self) -> str:
        return str(self._for_display())

    def _repr_html_(self) -> str:
        return self._for_display()._repr_html_()


def calculation_sheet(
    notices: AnalyteNotices, row: int, csm: ConceptualSiteModel, context: Context
) -> Explanation:
    """The sheet for the boring in this row. Its results are keyed by the tables' column names."""
    run, conditions, framework = notices.run, notices.run.conditions, context.framework
    results: dict[str, Quantity | Value] = {
        "assessment_level_mg_kg": run.screening.level,
        "area_acres": conditions.source.area_acres,
        "depth_to_water": context.in_depth_unit(conditions.depth_to_water),
        "affected_top": context.in_depth_unit(conditions.top),
        "affected_bottom": context.in_depth_unit(conditions.bottom),
        "l1": context.in_depth_unit(conditions.l1),
        "l2": context.in_depth_unit(conditions.l2),
    }
    if not np.isnan(run.pathway_level("leaching")[row]):
        results["dilution_factor"] = run.levels.dilution or conditions.dilution
    if run.levels.kd:
        results["kd_l_kg"] = run.levels.kd
    results |= {f"{item.name}_level_mg_kg": item.level for item in run.levels.pathways}
    zones = ZONES if framework.surface_depth else ZONES[:1]
    for zone, critical in zip(zones, run.critical, strict=False):
        results[f"{zone}_critical_level_mg_kg"] = critical.level
    if run.surface_depth:
        results["surface_depth"] = context.in_depth_unit(run.surface_depth)
    depth = required_depth(run, csm, context)[row] / context.settings.meters_per_depth_unit
    if not np.isnan(depth):
        results["required_depth"] = float(depth)

    if (time := travel_time(run, csm, context)) and not np.isnan(time.numbers[row]):
        results["travel_time_yr"] = time

    notes, given = [], run.lab_results
    unreadable = csm.site.results["unreadable"].to_numpy(bool)[given.rows[given.governs]]
    for sample in np.flatnonzero(run.samples.boring == row):
        label, note, shared = _sample(run, int(sample), unreadable[sample], context)
        notes.append(note)
        if shared:
            results[f"critical_level_mg_kg at {label}"] = shared
    notes += _notes(notices, row, csm, context) + basis_statements(context)
    title = f"{run.name} at {csm.names[row]}: critical {framework.level_word}"
    sheet = explain(title, results, notes, row)
    # An input with no value is left out. The notes explain its effect.
    inputs = [item for item in sheet.inputs if item.value is not None]
    labels = {key: sheet_label(key, framework, context.settings.depth_unit) for key in results}
    return BoringSheet(title, sheet.results, inputs, sheet.steps, sheet.notes, labels)


def _sample(
    run: AnalyteRun, row: int, is_unreadable: bool, context: Context
) -> tuple[str, str, Quantity | None]:
    """A sample's depths, its verdict in words, and the calculation of any level of its own."""
    samples, verdicts, framework = run.samples, run.verdicts, context.framework
    scale = context.settings.meters_per_depth_unit
    label = depth_range(
        samples.top[row] / scale, samples.bottom[row] / scale, context.settings.depth_unit
    )
    result = lab_result(samples.value[row], samples.detected[row], samples.at_least[row], digits=6)
    unknown = "an unreadable result" if is_unreadable else "a non-detect with an unknown limit"
    result = unknown if np.isnan(samples.value[row]) else f"{result} mg/kg"
    name = verdicts.pathways[verdicts.governing[row]][0]
    status, word = STATUSES[verdicts.status[row]], framework.level_word
    if np.isnan(verdicts.level[row]):
        outcome = "was removed by excavation" if status == "removed" else f"has no {word}"
    else:
        level = number_beside(verdicts.level[row], np.nan_to_num(samples.value[row]))
        pathway = framework.pathway_word(name)
        outcome = f"{_COMPARISONS[status]} the critical {word} of {level} mg/kg ({pathway})"
    note = f"{label}: {result} {outcome}"
    if reason := verdicts.reasons[verdicts.reason[row]]:
        only_defaults = reason == UNVERIFIED_DEFAULTS
        note += f". The level is {reason if only_defaults else f'provisional: {reason}'}"
    if verdicts.needs_no_level[row]:
        note += f" ({NO_LEVEL_REASONS[verdicts.no_level[row]]})"
    working = verdicts.working.get(name)
    return label, f"{note}.", working(row) if working else None


def _notes(
    notices: AnalyteNotices, row: int, csm: ConceptualSiteModel, context: Context
) -> list[str]:
    run, source_areas, notes = notices.run, notices.run.source_areas, []
    source = source_areas.assigned[row]
    if source < len(source_areas.names):
        notes += [_said(item, source) for item in notices.of_sources if item.applies_to(source)]
        if not source_areas.inside[row]:
            notes.append(
                "The boring is outside every source area, so it uses the values of "
                f"{source_areas.names[source]}."
            )
    if not np.isnan(run.soil_column.l1[row]):
        threshold = format_number(run.affected.threshold[row])
        notes.append(f"L1 includes soil at or above the L1 threshold of {threshold} mg/kg.")
    if not np.isnan(csm.floor[row]):
        floor = depths_in_words(csm.floor[[row]], csm.floor[[row]], context)
        notes.append(f"A completed excavation removed the soil here down to {floor}.")
    uses = [use.replace("_", " ") for use, borings in csm.land_uses.items() if borings[row]]
    if len(uses) > 1:
        notes.append(f"The lowest of the levels for {' and '.join(uses)} use applies here.")
    elif uses != [context.settings.land_use.replace("_", " ")]:
        notes.append(f"The land use at this boring is {uses[0]}.")
    if (other := run.leaching_from[row]) != row:
        notes.append(
            f"The source's lowest leaching level applies, which is that of {csm.names[other]}."
        )
    for notice in [*notices.of_borings, *csm.water.notices]:
        if np.broadcast_to(notice.rows, len(run.sampled))[row]:
            notes.append(_said(notice, row))
    return list(dict.fromkeys(notes))


def _said(notice: RowNotice, row: int) -> str:
    detail = notice.detail(row) if notice.detail else ""
    return f"{notice.message} Here: {detail}." if detail else notice.message
