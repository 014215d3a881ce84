"""The section on groundwater results."""

import pandas as pd

from geosoil.results.format import UNVERIFIED_MARK, mark_key
from geosoil_maps import style
from geosoil_maps.report.blocks import Block, bullets, heading, paragraph
from geosoil_maps.report.tables import Tables, left_out
from geosoil_maps.well_series import well_series, worst_at_each_well

_MOST_ROWS = 80


def section(tables: Tables) -> list[Block]:
    result, word = tables.result, tables.result.framework.water_level_word
    if not (every := well_series(result)):
        return []
    leading = set(worst_at_each_well(every))
    whole = pd.DataFrame(
        {
            "well": series.well,
            "analyte": series.name,
            "date": series.date_text,
            "result_mg_l": series.latest_text,
            "level_mg_l": series.level_text,
            "status": style.CLASSES[series.grade].status,
            "highest_mg_l": series.highest_text,
            "trend": series.trend_text,
        }
        for series in every
        if series in leading or series.has_exceeded or series.grade == style.INCONCLUSIVE
    )
    shown = whole.head(_MOST_ROWS)
    said = (
        "The table has each well's worst analyte, and any other that is inconclusive or has ever "
        f"exceeded. {left_out(shown, whole, 'groundwater_wells.csv', 'worst')} groundwater.csv has "
        "every result."
    )
    if shown["level_mg_l"].str.endswith(UNVERIFIED_MARK).any():
        said += f" {mark_key([UNVERIFIED_MARK])}"
    checks = [
        notice.message
        for notice in result.notice_list
        if notice.code == "groundwater_contradicts_soil"
    ]
    return [
        heading("Groundwater results"),
        paragraph(result.groundwater_headline),
        paragraph(
            f"Each result is compared with the groundwater {word} that the leaching level is set "
            "to protect. A well's status is that of its latest result. With four or more dates, a "
            "trend is reported where the one-sided Mann-Kendall test gives p of 0.05 or less. No "
            "plume is modeled."
        ),
        *([bullets(checks)] if checks else []),
        tables.of(
            "Latest and highest result at each well",
            shown,
            said,
            headings={"date": "Latest date", "result_mg_l": "Latest (mg/L)"},
            right=["result_mg_l", "level_mg_l", "highest_mg_l"],
        ),
    ]
