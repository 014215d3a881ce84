"""The section on critical levels and what exceeds them."""

from typing import Any

import numpy as np
import pandas as pd

from geosoil.notices import short_list
from geosoil.results.format import L1_AND_L2, STATUS_WORDS, mark, status_meaning
from geosoil.units import RELATIVE_TOLERANCE, depth_range, format_number
from geosoil_maps.report.blocks import Block, heading, paragraph
from geosoil_maps.report.comparisons import compared, provisional_note, worst_of_each
from geosoil_maps.report.tables import Tables, by_status, left_out

# The rows that each table may take. The CSV files hold the rest.
_ANALYTES, _BORINGS, _EXCEEDANCES, _INCONCLUSIVE = 100, 80, 160, 30


def section(tables: Tables) -> list[Block]:
    result, analytes, word = tables.result, tables.analytes, tables.result.framework.level_word
    zones = ""
    if (depth_m := result.views.surface_depth_m) is not None:
        depth = format_number(depth_m / result.settings.meters_per_depth_unit)
        zones = f"A sample that starts above {depth} {result.settings.depth_unit} is surface soil."
        if result.views.land_uses != [result.settings.land_use]:
            zones += " Where another land use applies, its own depth is used."
    meanings = (
        f"{STATUS_WORDS[status]}: {(text := status_meaning(status, word))[0].lower()}{text[1:]}"
        for status in ("exceeds", "inconclusive", "no_level")
    )
    return [
        heading(f"Critical {word}s and exceedances"),
        paragraph(
            f"The critical {word} is the lowest level among the pathways that apply, raised to any "
            "minimum such as background. It can differ from boring to boring and with depth.",
            zones,
            *meanings,
        ),
        *_by_analyte(tables, analytes),
        *_by_boring(tables, analytes),
        *_results(
            tables, analytes, "exceeds", f"Results that exceed the critical {word}", _EXCEEDANCES
        ),
        *_results(tables, analytes, "inconclusive", "Inconclusive results", _INCONCLUSIVE),
    ]


def _by_analyte(tables: Tables, analytes: pd.DataFrame) -> list[Block]:
    word = tables.result.framework.level_word
    unjudged = analytes["no_level"] == analytes["results"]
    undetected = analytes["detects"] == 0
    quiet = {
        f"Never detected, with every reporting limit at or below the {word}": undetected
        & (analytes["status"] == "meets"),
        f"Never detected, and not evaluated because there is no {word}": undetected & unjudged,
    }
    whole = analytes[~pd.concat(quiet, axis=1).any(axis=1)]
    shown = whole.head(_ANALYTES)
    blocks = []
    if len(shown):
        ends = shown[
            ["lowest_critical_level_mg_kg", "highest_critical_level_mg_kg", "provisional_reason"]
        ]
        ranges = [
            (" to ".join(dict.fromkeys((format_number(low), format_number(high)))) or "none")
            + mark(reason)
            for low, high, reason in ends.itertuples(index=False)
        ]
        table = shown[["analyte", "results", "detects"]].assign(
            highest_result_mg_kg=[
                format_number(value, 10) for value in shown["highest_result_mg_kg"]
            ],
            critical_level_mg_kg=ranges,
            **{
                status: [
                    by_status(f"{count:,}", status if count else "") for count in shown[status]
                ]
                for status in ("exceeds", "inconclusive", "no_level", "meets")
            },
        )
        said = f"{left_out(shown, whole, 'assessment.xlsx', 'worst')} {provisional_note(shown)}"
        blocks.append(tables.of("Results by analyte", table, said, right=STATUS_WORDS))
    for words, rows in quiet.items():
        if rows.any():
            blocks.append(
                paragraph(f"{words}: {short_list(sorted(analytes['analyte'][rows]), 60, '; ')}.")
            )
    return blocks


def _by_boring(tables: Tables, analytes: pd.DataFrame) -> list[Block]:
    """The inputs that differ by boring, so that any level can be checked against a sheet."""
    result, table = tables.result, tables.result.location_table
    whole = table[table["affected"] | (table["status"] == "exceeds")]
    if whole.empty:
        return []
    shown = worst_of_each(whole, _BORINGS, "worst_ratio", analytes["analyte"])
    columns = ["analyte", "location", "depth_to_water", "l1", "l2", "kd_l_kg", "dilution_factor"]
    columns += ["leaching_level_mg_kg", "surface_critical_level_mg_kg"]
    columns += ["subsurface_critical_level_mg_kg", "status"]
    said = left_out(shown, whole, "locations.csv", "worst")
    if shown["l1"].notna().any():
        said += f" {L1_AND_L2}"
    title = f"Critical {result.framework.level_word}s at the affected borings"
    return [tables.of(title, shown[columns], said)]


def _results(
    tables: Tables, analytes: pd.DataFrame, status: str, title: str, most: int
) -> list[Block]:
    results, unit = tables.result.results, tables.result.settings.depth_unit
    whole = results[results["status"] == status]
    if whole.empty:
        return []
    chosen = worst_of_each(whole, most, "ratio", analytes["analyte"])
    shown = compared(chosen).assign(
        interval=[depth_range(row.top, row.bottom, unit) for row in chosen.itertuples()],
        why=_why_inconclusive(chosen),
    )
    shown["result_mg_kg"] = [by_status(text, status) for text in shown["result_mg_kg"]]
    columns = ["analyte", "location", "interval"]
    columns += ["zone"] if tables.result.framework.surface_depth else []
    columns += ["result_mg_kg", "critical_level_mg_kg"]
    columns += ["ratio", "governing", "level_basis"] if status == "exceeds" else ["why"]
    said = f"{left_out(shown, whole, 'results.csv', 'worst')} {provisional_note(shown)}"
    return [tables.of(title, shown[columns], said, headings={"interval": "Depth"}, right=["ratio"])]


def _why_inconclusive(results: pd.DataFrame) -> Any:
    reasons = {
        "unreadable": results["unreadable"],
        "limit unknown": results["result_mg_kg"].isna(),
        "limit above the level": results["ratio"] > 1 + RELATIVE_TOLERANCE,
        "over range": results["at_least"],
    }
    return np.select(list(reasons.values()), list(reasons), "see the notices")
