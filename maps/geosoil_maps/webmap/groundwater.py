"""The data of the map's groundwater view, which static/groundwater.js draws."""

from dataclasses import asdict
from typing import TYPE_CHECKING, Any

import numpy as np

from geosoil.results.format import UNVERIFIED_MARK, mark_key
from geosoil_maps import style
from geosoil_maps.webmap.packing import Pack
from geosoil_maps.well_series import PLOT_SYMBOLS, decades, well_series, worst_at_each_well

if TYPE_CHECKING:
    from geosoil import Assessment


def groundwater_content(result: "Assessment", pack: Pack) -> dict[str, Any] | None:
    """Each well's series, the worst first; None for a site with no groundwater results."""
    if not (every := well_series(result)):
        return None
    word, wells = result.framework.water_level_word, worst_at_each_well(every)
    pack.add("groundwater.at", pack.project(np.array([series.xy for series in wells])))
    for name, kind in (("days", "i4"), ("values", "f4"), ("symbols", "u1")):
        column = np.concatenate([getattr(series, name) for series in every])
        pack.add(f"groundwater.{name}", column, kind)
    ends = np.cumsum([len(series.days) for series in every]).tolist()
    return {
        "level": word,
        "mark": UNVERIFIED_MARK,
        "markKey": mark_key([UNVERIFIED_MARK]),
        "classes": [{**asdict(symbol), "label": symbol.words(word)} for symbol in style.CLASSES],
        "symbols": [asdict(symbol) for symbol in PLOT_SYMBOLS],
        "wells": [series.well for series in wells],
        "series": [
            {
                "well": series.well,
                "name": series.name,
                "analyte": series.analyte,
                "grade": series.grade,
                "level": series.level if series.level > 0 else None,
                "latest": series.latest_text,
                "date": series.date_text,
                "levelText": series.level_text,
                "highest": series.highest_text,
                "trend": series.trend_text,
                "decades": decades(series),
                "rows": (end - len(series.days), end),
            }
            for series, end in zip(every, ends, strict=True)
        ],
    }
