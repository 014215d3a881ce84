"""Summaries of the results for the workbook and the report: by analyte, and worst first."""

from collections.abc import Callable

import numpy as np
import pandas as pd

from geosoil.arrays import Objects
from geosoil.engine.verdicts import (
    EXCEEDS,
    INCONCLUSIVE,
    MEETS,
    NO_LEVEL,
    REMOVED,
    STATUSES,
    SUPERSEDED,
)
from geosoil.results import schema
from geosoil.results.assessment import Assessment
from geosoil.results.format import STATUS_WORDS, far_from_boring, percent
from geosoil.results.views import NEEDS_NO_LEVEL
from geosoil.units import format_number


def status_rank(table: pd.DataFrame) -> pd.Series:
    """Each row's status as a code, the worst lowest."""
    return pd.Series(pd.Categorical(table["status"], STATUSES).codes, index=table.index)


def worst_first(table: pd.DataFrame, ratio: str = "ratio") -> pd.DataFrame:
    """The rows by status, then by falling ratio."""
    order = np.lexsort((-table[ratio].fillna(0).to_numpy(float), status_rank(table)))
    return table.take(order)


def with_status(result: Assessment, *statuses: str) -> pd.DataFrame:
    """The results that have one of these statuses, worst first."""
    return worst_first(result.results[result.results["status"].isin(statuses)])


def boring_statuses(result: Assessment) -> Objects:
    """Each boring's worst status among the results that need a level, or else "not_assessed"."""
    results, borings = result.result_table, result.views.borings
    results = results[~results["no_level_reason"].isin(NEEDS_NO_LEVEL)]
    # A superseded result never gives a boring its status, so that rank stands for none.
    worst = np.full(len(borings.names), SUPERSEDED)
    np.minimum.at(worst, borings.rows_of(results["location"]), status_rank(results).to_numpy())
    return np.array([*STATUSES[:SUPERSEDED], "not_assessed"], object).take(worst)


def analyte_table(result: Assessment) -> pd.DataFrame:
    """A row per analyte, worst first. Superseded repeats are not counted."""
    if not result.runs:
        return pd.DataFrame(columns=["analyte", "worst_ratio", "status", *STATUSES])
    rows = []
    for name, run in result.runs.items():
        samples, verdicts = run.samples, run.verdicts
        detects = np.where(samples.detected & (verdicts.status != REMOVED), samples.value, np.nan)
        with np.errstate(divide="ignore", invalid="ignore"):
            ratio = detects / verdicts.level
        counts = np.bincount(verdicts.status, minlength=len(STATUSES))
        rows.append(
            {
                "analyte": name,
                "results": len(detects),
                "detects": int(samples.detected.sum()),
                "highest_result_mg_kg": np.fmax.reduce(detects),
                "assessment_level_mg_kg": run.classification.level,
                "lowest_critical_level_mg_kg": np.fmin.reduce(verdicts.level),
                "highest_critical_level_mg_kg": np.fmax.reduce(verdicts.level),
                **{STATUSES[at]: counts[at] for at in (EXCEEDS, INCONCLUSIVE, NO_LEVEL, MEETS)},
                "worst_ratio": np.fmax.reduce(ratio),
                "provisional_reason": verdicts.provisional_reason(),
                "status": STATUSES[verdicts.status.min()],
            }
        )
    return worst_first(pd.DataFrame(rows), "worst_ratio").reset_index(drop=True)


def locations_with_reasons(result: Assessment) -> pd.DataFrame:
    """The locations table with a ``no_level_reason``. A missing level outranks an unneeded one."""
    keys, rows = ["location", "analyte"], result.result_table
    rows = rows.loc[rows["status"] == "no_level", [*keys, "no_level_reason"]].astype(str)
    lacking_first = rows["no_level_reason"].isin(NEEDS_NO_LEVEL).argsort()
    reasons = rows.take(lacking_first).drop_duplicates(keys)
    return result.location_table.merge(reasons, how="left", on=keys)


def flow_in_words(result: Assessment) -> str:
    flow = result.flow
    said = "The direction of groundwater flow is unknown."
    if flow.azimuth_deg is not None:
        north = "grid" if result.site.frame.is_local else "true"
        said = f"Groundwater flows toward {flow.azimuth_deg:.0f}° from {north} north."
    return said if flow.gradient is None else f"{said} The gradient is {flow.gradient:.3g}."


def volume_in_words(result: Assessment) -> str:
    """How much soil exceeds; empty where none does."""
    totals = result.zone_totals
    if not (result.counts["exceeds"] or totals["area_m2"]):
        return ""
    if not totals["area_m2"]:
        return "The soil that exceeds could not be mapped, so its area and volume are unknown."
    area, volume, yards, tonnes = (
        format_number(totals[key])
        for key in ("area_acres", "volume_m3", "volume_yd3", "soil_tonnes")
    )
    bound = "at least " if totals["lower_bound"] else ""
    share, far = totals["uncertain_share"], far_from_boring(result.settings.depth_unit)
    uncertain = f" Of that volume, {percent(share)} is uncertain, because it lies {far}."
    return (
        f"Soil that exceeds covers {bound}{area} acres and amounts to {bound}{volume} m³ "
        f"({yards} yd³, {tonnes} tonnes). Soil that exceeds for several analytes is counted once."
    ) + (uncertain if share else "")


def zone_statistics(result: Assessment) -> pd.DataFrame:
    """The statistics by soil zone, without that column where the framework has only one zone."""
    table = result.statistics_by_zone
    return table if result.framework.surface_depth else table.drop(columns="zone")


def column_heading(name: str, result: Assessment) -> str:
    """A column's title and unit, in the terms of this assessment's framework."""
    return schema.column(name).heading(result.framework, result.settings.depth_unit)


def in_words(table: pd.DataFrame, result: Assessment) -> pd.DataFrame:
    """The table with its codes as words. Geometry and the depth unit are dropped."""
    words: dict[str, Callable[[str], str]] = {
        "status": lambda status: STATUS_WORDS.get(status, ""),
        "pathway": result.framework.pathway_word,
        "code": lambda code: code.replace("_", " "),
    }
    plain = pd.DataFrame(table).drop(columns=["geometry", "depth_unit"], errors="ignore")
    changed = {
        name: values.map({code: word(code) for code in values.dropna().unique()})
        for name, values in plain.items()
        if (word := words.get(schema.column(name).kind))
    }
    return plain.assign(**changed)
