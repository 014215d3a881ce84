"""The first page: what was found."""

from collections.abc import Mapping

import pandas as pd

from geosoil.export.palette import STATUS_TINTS
from geosoil.notices import short_list
from geosoil.results.assessment import Assessment
from geosoil.results.digest import flow_in_words, volume_in_words
from geosoil.results.format import STATUS_WORDS, capital
from geosoil.units import counted, format_number
from geosoil_maps.report.blocks import Block, bullets, heading, note
from geosoil_maps.report.comparisons import compared, provisional_note
from geosoil_maps.report.tables import Tables

_MOST_ANALYTES = 8


def summary_page(tables: Tables, numbers: Mapping[str | None, int]) -> list[Block]:
    """``numbers`` has the sections that the report includes. For any other, a file is named."""
    result, analytes = tables.result, tables.analytes
    files = {"levels": "results.csv", "zones": "gaps.csv", "notices": "notices.csv"}
    where = {
        key: f"Section {numbers[key]}" if key in numbers else f"The file {file}"
        for key, file in files.items()
    }
    in_water = result.summary["groundwater"]["counts"]
    media = {"Soil: ": result.counts, "Groundwater: ": in_water}
    if not len(result.groundwater):
        media = {"": result.counts}
    rows = [
        [
            {
                "count": f"{count:,}",
                "label": capital(medium + STATUS_WORDS[status].lower()),
                "fill": STATUS_TINTS.get(status) if count else None,
            }
            for status, count in counts.items()
            if status != "superseded"
        ]
        for medium, counts in media.items()
        if any(counts.values())
    ]
    return [
        heading("Summary of findings", numbered=False),
        {"kind": "lead", "text": result.headline},
        *({"kind": "tiles", "tiles": tiles} for tiles in rows),
        *_worst_analytes(tables, analytes, where["levels"]),
        bullets(_findings(result, analytes, where)),
        *map(note, result.statements),
    ]


def _worst_analytes(tables: Tables, analytes: pd.DataFrame, rest_in: str) -> list[Block]:
    """The analytes that exceed or, if none does, those closest to their levels."""
    if analytes.empty:
        return []
    exceeding = analytes[analytes["exceeds"] > 0]
    nearest = analytes[analytes["worst_ratio"] > 0].sort_values("worst_ratio", ascending=False)
    shown = (exceeding if len(exceeding) else nearest).head(_MOST_ANALYTES)
    if shown.empty:
        return []
    results = tables.result.results
    detects = results[results["analyte"].isin(shown["analyte"]) & results["detected"]]
    worst = detects.loc[detects["ratio"].dropna().groupby(detects["analyte"]).idxmax()]
    table = shown[["analyte", "exceeds", "status"]].merge(compared(worst).drop(columns="status"))
    columns = ["analyte", "exceeds", "location", "result_mg_kg", "critical_level_mg_kg"]
    columns += ["governing", "ratio", "status"]
    said = (
        "Each row gives an analyte's worst detection, and the worst status of any of its results."
    )
    if (more := len(exceeding) - _MOST_ANALYTES) > 0:
        said += f" {rest_in} lists {counted(more, 'more analyte')} exceeding."
    said += f" {provisional_note(table)}"
    headings = {"exceeds": "Results exceeding"}
    return [tables.of("", table[columns], said, headings=headings, right=["ratio"])]


def _findings(result: Assessment, analytes: pd.DataFrame, where: Mapping[str, str]) -> list[str]:
    word, sources = result.framework.level_word, result.source_table
    found = [volume_in_words(result)]
    if len(sources):
        largest = sources.loc[sources["area_acres"].idxmax()]
        open_sources = int((~sources["delineated"]).sum())
        found.append(
            f"Soil at or above an assessment level forms {counted(len(sources), 'source area')}. "
            f"{'The largest is' if len(sources) > 1 else 'It is'} {largest['source']}, of "
            f"{'' if largest['delineated'] else 'at least '}{format_number(largest['area_acres'])} "
            "acres."
            + (f" Not delineated by clean borings: {open_sources:,}." if open_sources else "")
        )
    found.append(flow_in_words(result))
    for status, words in (
        ("inconclusive", "Inconclusive, so not shown to meet"),
        ("no_level", f"Not evaluated, because there is no {word}"),
    ):
        if len(names := analytes.loc[analytes[status] > 0, "analyte"]):
            count = counted(result.counts[status], "result")
            found.append(f"{words}: {count} for {short_list(names, 5, '; ')}.")
    if gaps := len(result.gaps):
        proposed = len(result.proposed_borings)
        drilling = f", and proposes {counted(proposed, 'boring')}" if proposed else ""
        found.append(f"{where['zones']} describes {counted(gaps, 'data gap')}{drilling}.")
    if warnings := sum(notice.severity == "warning" for notice in result.notice_list):
        found.append(
            f"{where['notices']} has {counted(warnings, 'warning')} to read before signing."
        )
    return found
