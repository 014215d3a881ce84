"""Each pathway's level at one boring, at tier 1 and at the site's tier, and the inputs to it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from geosoil.calculation import CALCULATED, MAPPED, MEASURED, USER, Input, explain
from geosoil.engine.analyte import AnalyteRun
from geosoil.engine.land_use_levels import levels_by_land_use, lowest_levels
from geosoil.frameworks.doubts import UNVERIFIED_DEFAULTS, summarized
from geosoil.frameworks.evaluate import dilution_for, with_leaching_doubts
from geosoil.frameworks.protocol import Levels, Pathway
from geosoil.results.assessment import Assessment
from geosoil.results.digest import worst_first


@dataclass(frozen=True)
class PathwayLevel:
    """``tier`` is None for a floor, such as background, which is the same at every tier."""

    pathway: str
    tier: int | None
    level_mg_kg: float
    provisional_reason: str


def assessment_level_table(result: Assessment) -> pd.DataFrame:
    """A row per analyte: its assessment level, where that is from, and its affected borings."""
    rows = []
    for name, run in result.runs.items():
        level, origin = run.screening.level, "generic residential level"
        if np.isnan(level.value):
            origin = ""
        elif level.origin == USER:
            origin = USER
        elif level.value == run.screening.background:
            origin = "background"
        rows.append(
            {
                "analyte": name,
                "assessment_level_mg_kg": run.classification.level,
                "origin": origin,
                "unverified": run.screening.unverified,
                "affected_borings": int(run.classification.affected_borings.sum()),
            }
        )
    return pd.DataFrame(rows)


def worst_results(result: Assessment, analytes: pd.DataFrame) -> pd.DataFrame:
    """The worst result with a level in each soil zone, for each of the analytes that is detected.

    A detection comes before a non-detect with the same status.
    """
    results, names = result.results, analytes.loc[analytes["detects"] > 0, "analyte"]
    judged = results[results["analyte"].isin(names) & results["critical_level_mg_kg"].notna()]
    ranked = worst_first(judged.assign(ratio=judged["ratio"].where(judged["detected"])))
    return ranked.drop_duplicates(["analyte", "zone"])


def levels_by_tier(
    result: Assessment, location: str, analyte: str, zone: str
) -> list[PathwayLevel]:
    """The levels that apply in one soil zone of a boring."""
    run, row, tier = result.runs[analyte], _row(result, location), result.settings.tier
    groups: dict[int | None, Sequence[Pathway]] = {}
    if tier > 1:
        groups[1] = _at_tier_1(result, run).pathways
    groups |= {tier: run.levels.pathways, None: run.levels.floors}

    def at_boring(values: object) -> float:
        return float(np.broadcast_to(np.asarray(values), len(run.sampled))[row])

    def reasons(item: Pathway) -> Iterator[str]:
        yield from (reason for reason, rows in item.doubts.items() if at_boring(rows))
        if any(map(at_boring, item.level.unverified().values())):
            yield UNVERIFIED_DEFAULTS

    return [
        PathwayLevel(item.name, its_tier, level, summarized(reasons(item)))
        for its_tier, pathways in groups.items()
        for item in pathways
        if zone in item.zones and not np.isnan(level := at_boring(item.level.value))
    ]


def _at_tier_1(result: Assessment, run: AnalyteRun) -> Levels:
    """The levels for the same sources and land uses, without the levels and options of the user."""
    own = result.context.without("contact_level_mg_kg").without("leaching_level_mg_kg")
    generic = {"tier": 1, "parameters": {}, "target_risk": None, "hazard_quotient": None}
    context = replace(own, settings=own.settings.model_copy(update=generic))
    dilution = dilution_for(run.conditions.source, context)
    conditions = replace(run.conditions, dilution=dilution.factor)
    uses = levels_by_land_use(run.chemical, conditions, result.csm.land_uses, context)
    return with_leaching_doubts(lowest_levels(uses), dilution.doubts)


def leaching_inputs(result: Assessment, location: str, analyte: str) -> list[Input]:
    """The site's own inputs to a boring's leaching level, with its Kd and dilution factor."""
    run = result.runs[analyte]
    if (leaching := run.levels.pathway("leaching")) is None:
        return []
    sheet = explain("", {"level": leaching.level}, row=_row(result, location))
    factors = (run.levels.kd, run.levels.dilution or run.conditions.dilution)
    symbols = {item.symbol for item in factors if item}
    given = [
        item
        for item in sheet.inputs
        if item.value is not None
        and (item.origin in (MEASURED, MAPPED, USER) or item.symbol in symbols)
    ]
    return given + [
        Input(step.symbol, step.name, step.value, step.unit, CALCULATED, step.citation)
        for step in sheet.steps
        if step.symbol in symbols
    ]


def _row(result: Assessment, location: str) -> int:
    return int(np.flatnonzero(result.csm.names == location)[0])
