"""The headline, the statements of basis, and the content of summary.json."""

from collections import Counter, defaultdict
from dataclasses import asdict, dataclass
from typing import Any

import numpy as np
import pandas as pd

from geosoil.calculation import USER
from geosoil.engine.basis import basis_statements
from geosoil.engine.land_use_levels import surface_depth
from geosoil.engine.run import SiteRun
from geosoil.engine.verdicts import (
    EXCEEDS,
    NEEDS_NO_LEVEL,
    NO_LEVEL,
    NO_LEVEL_REASONS,
    STATUSES,
    SUPERSEDED,
)
from geosoil.notices import Notice, reading_doubts, short_list
from geosoil.settings import explicit, flatten
from geosoil.units import M2_PER_ACRE, counted, depth_range, format_number
from geosoil.version import FORMAT_VERSION, __version__


@dataclass(frozen=True)
class Findings:
    """The parts of the summary that an assessment also offers on their own."""

    headline: str
    statements: list[str]
    counts: dict[str, int]
    unverified: list[str]


def status_counts(result: SiteRun) -> dict[str, int]:
    counts = np.zeros(len(STATUSES), int)
    for run in result.runs.values():
        counts += np.bincount(run.verdicts.status, minlength=len(STATUSES))
        counts[SUPERSEDED] += (~run.lab_results.governs).sum()
    found = dict(zip(STATUSES, counts.tolist(), strict=True))
    # Only a site with an excavation counts removed results.
    return {status: count for status, count in found.items() if count or status != "removed"}


def no_level_counts(result: SiteRun) -> dict[str, int]:
    """The number of results with no level, for each reason."""
    counts = np.zeros(len(NO_LEVEL_REASONS), int)
    for run in result.runs.values():
        counts += np.bincount(run.verdicts.no_level, minlength=len(NO_LEVEL_REASONS))
    return dict(zip(NO_LEVEL_REASONS[1:], counts[1:].tolist(), strict=True))


def unverified_inputs(result: SiteRun) -> dict[str, list[str]]:
    """Each unverified value that a level or zone relied on, with the analytes concerned."""
    found: dict[str, list[str]] = defaultdict(list)
    for run in result.runs.values():
        names = set()
        for zone, critical in enumerate(run.critical):
            used = run.samples.any_of(run.verdicts.zone == zone)
            names |= {name for name, rows in critical.unverified.items() if (rows & used).any()}
        for name in names:
            found[name].append(run.name)
    for analyte, level in result.groundwater_run.levels:
        for name in level.unverified():
            found[name] += [analyte] * (analyte not in found[name])
    site_wide = [sums.rule.limit for sums in result.sums if len(sums.over)]
    if result.runs and (depth := surface_depth(result.csm.land_uses, result.context)):
        site_wide.append(depth)
    of_site: dict[str, list[str]] = {name: [] for item in site_wide for name in item.unverified()}
    return dict(sorted((of_site | found).items()))


def statements(result: SiteRun) -> list[str]:
    """The statements of basis and the list of unverified values, which every output carries."""
    parameters = {parameter.name for parameter in result.framework.parameters.values()}
    listed = [
        name if name in parameters or not analytes else f"{name} ({short_list(analytes, 3, ' / ')})"
        for name, analytes in unverified_inputs(result).items()
    ]
    unverified = [f"These values are unverified: {'; '.join(listed)}."] if listed else []
    return basis_statements(result.context) + unverified


def headline(result: SiteRun, counts: dict[str, int]) -> str:
    """The findings, with a warning if the files may have been misread."""
    findings, kept = _findings(result, counts), _kept_rows(result)
    if result.runs and len(result.site.groundwater):
        findings = f"In soil, {findings[0].lower()}{findings[1:]}"
    doubts = "; ".join(reading_doubts(result.site.notices))
    if counts["exceeds"]:
        check = f"Check the warnings on how the files were read: {doubts}." if doubts else ""
        return " ".join(filter(None, (findings, kept, check)))
    if reading_in_doubt(result):
        opening = f"This is not an all-clear: {doubts}." if doubts else "This is not an all-clear."
        as_read = f"As read, {findings[0].lower()}{findings[1:]}"
        return " ".join(filter(None, (opening, kept, as_read)))
    return findings


def reading_in_doubt(result: SiteRun) -> bool:
    """Whether results may be misread, unread or unplaced, so a pass is not an all-clear."""
    return bool(reading_doubts(result.site.notices) or _kept_rows(result))


def _kept_rows(result: SiteRun) -> str:
    """Sentences that count the faulty results kept under ``unreadable = "keep"``."""
    if result.settings.unreadable != "keep":
        return ""
    results, borings = result.site.results, result.site.borings
    places = results["location"]
    unplaced = places[places.isin(borings.loc[borings.geometry.isna(), "location"])]
    said = []
    if unreadable := int(results["unreadable"].sum()):
        said.append(f"{counted(unreadable, 'result')} could not be read.")
    if len(unplaced):
        where = counted(unplaced.nunique(), "boring")
        said.append(f"{counted(len(unplaced), 'result')} at {where} could not be placed.")
    return " ".join(said)


def _findings(result: SiteRun, counts: dict[str, int]) -> str:
    """What exceeds, where, by how much, and on what source area and dilution factor."""
    if not result.runs:
        return "The site has no soil results."
    word = result.framework.level_word
    total = sum(counts.values()) - counts["superseded"] - counts.get("removed", 0)
    reasons = no_level_counts(result)
    unneeded = sum(reasons[reason] for reason in NEEDS_NO_LEVEL)
    open_counts = [
        f"{counted(count, 'result')} {one if count == 1 else many} {text}"
        for count, one, many, text in (
            (counts["inconclusive"], "is", "are", "inconclusive"),
            (counts["no_level"] - unneeded, "has", "have", f"no {word}"),
        )
        if count
    ]
    caveat = f" {' and '.join(open_counts)}." if open_counts else ""
    if unneeded:
        kinds = "general parameters, or totals whose components are assessed"
        caveat += f" No {word} is needed for {counted(unneeded, 'result')} ({kinds})."
    if not total and "removed" in counts:
        return "No sampled soil remains."
    if counts["no_level"] == total:
        return f"None of the {counted(total, 'result')} has a {word}, so nothing was assessed."
    if not counts["exceeds"]:
        return f"None of the {counted(total, 'result')} exceeds its critical {word}.{caveat}"

    worst: dict[str, tuple[float, int]] = {}
    borings = np.zeros(len(result.csm.names), bool)
    for name, run in result.runs.items():
        if (over := run.verdicts.status == EXCEEDS).any():
            with np.errstate(divide="ignore", invalid="ignore"):
                ratio = np.where(over, run.samples.value / run.verdicts.level, 0)
            worst[name] = float(ratio.max()), int(ratio.argmax())
            borings |= run.samples.any_of(over)
    names = sorted(worst, key=lambda name: -worst[name][0])
    return (
        f"{counts['exceeds']:,} of {counted(total, 'result')} "
        f"{'exceeds' if counts['exceeds'] == 1 else 'exceed'} the critical {word}, at "
        f"{counted(int(borings.sum()), 'boring')}: {short_list(names, 4, '; ')}. "
        f"{_worst(result, names[0], *worst[names[0]])}{caveat}"
    )


def _worst(result: SiteRun, analyte: str, ratio: float, row: int) -> str:
    run, settings = result.runs[analyte], result.settings
    samples, source_areas, scale = run.samples, run.source_areas, settings.meters_per_depth_unit
    boring = samples.boring[row]
    depth = depth_range(samples.top[row] / scale, samples.bottom[row] / scale, settings.depth_unit)
    text = (
        f"The worst is {analyte} at {result.csm.names[boring]}, {depth}: "
        f"{format_number(samples.value[row])} mg/kg, {format_number(ratio)} times its "
        f"{result.framework.level_word} of {format_number(run.verdicts.level[row])} mg/kg"
    )
    if source_areas.inside[boring]:
        source = source_areas.assigned[boring]
        bound = "" if source_areas.sources.delineated[source] else "at least "
        acres = format_number(source_areas.sources.area_acres.numbers[source])
        text += f", in a source of {bound}{acres} acres"
        if not np.isnan(factor := run.dilution_factor[boring]):
            text += f" with {result.framework.dilution_word} {format_number(factor)}"
    return f"{text}."


def settings_with_origins(result: SiteRun) -> dict[str, dict[str, Any]]:
    """Every setting that has a value, with where that came from."""
    given, flow = flatten(explicit(result.settings)), result.flow
    found = {
        key: {"value": value, "origin": USER if key in given else "default"}
        for key, value in flatten(
            result.settings.model_dump(mode="json", exclude_none=True)
        ).items()
    }
    for key, value, data in (
        ("aquifer.flow_azimuth_deg", flow.azimuth_deg, flow.azimuth_from),
        ("aquifer.gradient", flow.gradient, flow.gradient_from),
    ):
        if value is not None:
            found.setdefault(key, {"value": value, "origin": f"derived from the map: {data}"})
    for name, parameter in result.framework.parameters.items():
        if parameter.value is not None:
            default = {"value": parameter.value, "origin": parameter.origin}
            found.setdefault(f"parameters.{name}", default)
    return found


def summary(
    result: SiteRun,
    name: str,
    findings: Findings,
    zone_totals: dict[str, Any],
    gaps: pd.DataFrame,
    notices: list[Notice],
) -> dict[str, Any]:
    """The content of summary.json."""
    framework, site, flow = result.framework, result.site, asdict(result.flow)
    area = result.csm.network.study_area.area / M2_PER_ACRE

    def having(status: int) -> list[str]:
        return [name for name, run in result.runs.items() if (run.verdicts.status == status).any()]

    return {
        "version": __version__,
        "format_version": FORMAT_VERSION,
        "name": name,
        "framework": {key: getattr(framework, key) for key in ("name", "title", "document")},
        "headline": findings.headline,
        "reading_in_doubt": reading_in_doubt(result),
        "statements": findings.statements,
        "counts": findings.counts,
        "borings": len(result.csm.names),
        "analytes": len(result.runs),
        "analytes_exceeding": having(EXCEEDS),
        "analytes_without_level": having(NO_LEVEL),
        "no_level_reasons": no_level_counts(result),
        "sources": sum(len(run.source_areas.names) for run in result.runs.values()),
        "zones": zone_totals,
        "gaps": gaps["kind"].value_counts(sort=False).to_dict(),
        "study_area_acres": area,
        "off_site_acres": area - site.boundary.area / M2_PER_ACRE if site.boundary else None,
        "groundwater": {"flow_azimuth_deg": flow.pop("azimuth_deg"), **flow},
        "unverified": findings.unverified,
        "notices": dict(Counter(notice.severity for notice in notices)),
        "crs": site.frame.own_name,
        "depth_unit": result.settings.depth_unit,
        "inputs": dict(site.hashes),
        "settings": settings_with_origins(result),
    }
