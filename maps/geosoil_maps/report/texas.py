"""The sections that a reviewer looks for under the Texas Risk Reduction Program."""

import pandas as pd

from geosoil.calculation import CALCULATED, USER
from geosoil.calculation.explanation import shown
from geosoil.results.format import UNVERIFIED_DEFAULTS, capital, footnote, mark, number_beside
from geosoil.results.pathways import (
    PathwayLevel,
    assessment_level_table,
    leaching_inputs,
    levels_by_tier,
    worst_results,
)
from geosoil.results.views import ZONES
from geosoil.units import format_number
from geosoil_maps.report import basis
from geosoil_maps.report.blocks import Block, Cell, bullets, heading, note, paragraph
from geosoil_maps.report.comparisons import compared
from geosoil_maps.report.tables import Tables, by_status, left_out

# The analytes that each table may take.
_ASSESSMENT_LEVELS, _PCLS, _INPUTS = 25, 20, 3
_CRITICAL_FILL = "#dce8f3"
_NOT_SUPPLIED = (
    "The property's history, operations, releases, geology and hydrogeology.",
    "The water well and receptor surveys, and the evidence for the groundwater's classification.",
    "A full groundwater assessment, with the extent of any plume and its PCL exceedance zone.",
    "The assessment of surface water, sediment, air and nonaqueous phase liquids.",
    "The ecological exclusion checklist and any ecological risk assessment.",
    "Field procedures, boring and well records, laboratory reports and the data usability summary.",
    "Notices to affected landowners, institutional controls and the choice of a remedy standard.",
    "TCEQ's own forms, and the certifications and seals of those who sign them.",
)
_PATHWAYS = (
    "TotSoilComb combines ingestion, dermal contact, inhalation and, for residents, eating "
    "vegetables. AirSoilInh-V is for inhaling vapor from subsurface soil. GWSoil protects "
    "groundwater from leaching."
)


def scope(_: Tables) -> list[Block]:
    return [
        heading("Scope"),
        paragraph(
            "This report supplies the soil calculations, tables and figures for an Affected "
            "Property Assessment Report (APAR) under 30 TAC 350. It is not a complete APAR, and "
            "does not supply these parts:"
        ),
        bullets(_NOT_SUPPLIED, small=True),
        note("This list has not been checked against TCEQ's current form, which may ask for more."),
    ]


def assessment_levels(tables: Tables) -> list[Block]:
    detected = tables.analytes[tables.analytes["detects"] > 0]
    if detected.empty:
        return []
    listed = detected.head(_ASSESSMENT_LEVELS)
    rows = listed[["analyte", "highest_result_mg_kg"]].merge(assessment_level_table(tables.result))
    reasons = [UNVERIFIED_DEFAULTS * unverified for unverified in rows["unverified"]]
    pairs = zip(rows["assessment_level_mg_kg"], rows["highest_result_mg_kg"], reasons, strict=True)
    table = rows[["analyte"]].assign(
        assessment_level_mg_kg=[
            "none" if pd.isna(level) else number_beside(level, highest) + mark(reason)
            for level, highest, reason in pairs
        ],
        origin=rows["origin"].map(capital),
        highest_result_mg_kg=[format_number(value, 10) for value in rows["highest_result_mg_kg"]],
        affected_borings=rows["affected_borings"],
    )
    said = f"{left_out(listed, detected, 'assessment.xlsx', 'worst')} {footnote(reasons)}"
    return [
        heading("Assessment levels"),
        paragraph(
            "The affected property is the soil in which a chemical of concern is at or above its "
            "assessment level. Unless the user set it, that level is the lowest residential Tier 1 "
            "PCL for a source of up to 0.5 acre, or background if that is higher."
        ),
        tables.of("Assessment levels of the detected analytes", table, said),
    ]


def pcls_by_pathway(tables: Tables) -> list[Block]:
    tier, worst = tables.result.settings.tier, worst_results(tables.result, tables.analytes)
    if worst.empty:
        return []
    by_zone = (_pcl_table(tables, zone, worst[worst["zone"] == zone]) for zone in ZONES)
    return [
        heading(f"Tier 1{f' and Tier {tier}' * (tier > 1)} PCLs by pathway"),
        paragraph(
            "Each row gives a detected analyte's PCLs at the boring with its worst result in that "
            "soil. Other borings can have different PCLs, which results.csv lists.",
            _PATHWAYS,
            "The Tier 1 PCLs are for the same land use and source size, without site data or any "
            "level that the user entered. They are TCEQ's own where its table was supplied, and "
            "are otherwise calculated and rounded to two digits." * (tier > 1),
        ),
        *(block for blocks in by_zone for block in blocks),
    ]


def _pcl_table(tables: Tables, zone: str, whole: pd.DataFrame) -> list[Block]:
    if whole.empty:
        return []
    result, listed = tables.result, whole.head(_PCLS)
    tier, reasons = result.settings.tier, list(listed["provisional_reason"])
    rows: list[dict[str, Cell]] = []
    for row in listed.itertuples():
        rows.append({})
        for item in levels_by_tier(result, row.location, row.analyte, zone):
            name = capital(result.framework.pathway_word(item.pathway))
            column = f"{name}, Tier {item.tier}" if item.tier else name
            is_critical = item.pathway == row.governing and item.tier in (tier, None)
            rows[-1][column] = _pcl_cell(item, row.result_mg_kg, is_critical)
            reasons.append(item.provisional_reason)
    by_pathway = pd.DataFrame(rows, index=listed.index)
    by_pathway = by_pathway[sorted(by_pathway, key=lambda name: ("Tier" not in name, name))]
    texts = compared(listed)
    texts["result_mg_kg"] = list(map(by_status, texts["result_mg_kg"], texts["status"]))
    before, after = ["analyte", "location", "result_mg_kg"], ["critical_level_mg_kg", "governing"]
    said = (
        "PCLs are in mg/kg. The critical one is bold and shaded. If none is marked, a limit on the "
        "sample's analytes together governs. "
        f"{left_out(listed, whole, 'results.csv', 'worst')} " + footnote(reasons)
    )
    table = pd.concat([texts[before], by_pathway, texts[after]], axis=1)
    return [tables.of(f"PCLs for {zone} soil", table, said, right=by_pathway.columns)]


def _pcl_cell(item: PathwayLevel, result_mg_kg: float, is_critical: bool) -> Cell:
    text = number_beside(item.level_mg_kg, result_mg_kg) + mark(item.provisional_reason)
    return {"text": text, "bold": True, "fill": _CRITICAL_FILL} if is_critical else text


def inputs(tables: Tables) -> list[Block]:
    """The site's inputs, and those of GWSoil at the worst boring of the worst analytes."""
    result, tier = tables.result, tables.result.settings.tier
    blocks = [heading(f"Tier {tier} inputs and their origin"), *basis.site_inputs(tables)[1:]]
    if tables.analytes.empty:
        return blocks
    whole = worst_results(result, tables.analytes).drop_duplicates("analyte")
    whole = whole[(whole["source"] != "") & whole["leaching_level_mg_kg"].notna()]
    listed = whole.head(_INPUTS)
    rows = [
        {
            "analyte": "" if place else row.analyte,
            "location": "" if place else row.location,
            "input": item.name,
            "value": shown(item.value, item.unit, 4),
            "origin": {
                "text": capital(item.origin)
                + (f": {item.source}" if item.source and item.origin != CALCULATED else ""),
                "bold": item.origin == USER,
            },
        }
        for row in listed.itertuples()
        for place, item in enumerate(leaching_inputs(result, row.location, row.analyte))
    ]
    if rows and tier > 1:
        said = "The calculation sheets have the other inputs and each equation."
        if len(listed) < len(whole):
            said += f" These are the worst {len(listed)} of {len(whole):,} analytes with a source."
        title = "Site inputs to GWSoil at each analyte's worst boring"
        blocks.append(tables.of(title, pd.DataFrame(rows), said))
    return blocks
