"""Each source's area by every method, and whether the choice decides its dilution factor."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from geosoil.arrays import NO_ROW, Floats
from geosoil.engine.analyte import AnalyteRun
from geosoil.frameworks.context import Context
from geosoil.notices import Notice, short_list
from geosoil.spatial.boring_network import BoringNetwork
from geosoil.spatial.outline import Outline
from geosoil.spatial.outline_methods import METHODS, draw
from geosoil.units import M2_PER_ACRE, RELATIVE_TOLERANCE, format_number

_ACRES = ["area_acres", *(f"{method}_acres" for method in METHODS)]
_ABOUT_THE_FIT = ("kriging_fit", "kriging_declined")
_COLUMNS = {
    "source": "str",
    "analyte": "str",
    "method": "str",
    "delineated": bool,
    **dict.fromkeys(_ACRES, float),
    "note": "str",
}


def area_ranges(
    runs: Sequence[AnalyteRun], network: BoringNetwork, context: Context
) -> tuple[pd.DataFrame, list[Notice]]:
    """A row per source, with a warning for each size limit that some source's areas straddle."""
    parts = [_rows(run, network, context) for run in runs]
    table = pd.concat(parts, ignore_index=True) if parts else pd.DataFrame(columns=list(_COLUMNS))
    table = table.astype(_COLUMNS)
    note = table.pop("note")
    low, high = table[_ACRES].min(axis=1), table[_ACRES].max(axis=1)
    table = table.assign(min_acres=low, max_acres=high, straddles=False, limit_acres=np.nan)
    notices = []
    for limit in sorted(context.framework.size_limits_acres, reverse=True):
        edge = limit * (1 + RELATIVE_TOLERANCE)
        if (rows := (low <= edge) & (high > edge)).any():
            table.loc[rows, ["straddles", "limit_acres"]] = True, limit
            notices.append(_warning(table[rows], limit, context))
    return table.assign(note=note), notices


def _rows(run: AnalyteRun, network: BoringNetwork, context: Context) -> pd.DataFrame:
    own = run.source_areas.outline
    columns: dict[str, object] = {
        "source": run.source_areas.names,
        "analyte": run.name,
        "method": own.method,
        "delineated": run.source_areas.sources.delineated[: len(own)],
        "area_acres": own.area_m2 / M2_PER_ACRE,
    }
    notes: list[str] = []
    for method in METHODS:
        other, notices = draw(method, run.classification, network, context.settings.source.combine)
        columns[f"{method}_acres"] = _acres_over(own, other) if other.method == method else np.nan
        notes += [item.message for item in notices if item.code in _ABOUT_THE_FIT]
    return pd.DataFrame({**columns, "note": " ".join(notes)})


def _acres_over(own: Outline, other: Outline) -> Floats:
    """For each source, the area of the other outline's sources that hold its affected borings."""
    shared = (own.station_source != NO_ROW) & (other.station_source != NO_ROW)
    ours, theirs = np.unique([own.station_source[shared], other.station_source[shared]], axis=1)
    area = np.bincount(ours, other.area_m2[theirs], len(own))
    return np.where(area > 0, area / M2_PER_ACRE, np.nan)


def _warning(sources: pd.DataFrame, limit: float, context: Context) -> Notice:
    ranges = (
        f"{row.source} ({format_number(row.min_acres)} to {format_number(row.max_acres)} acres)"
        for row in sources.itertuples()
    )
    message = (
        f"A source is under or over {limit:g} {'acre' if limit <= 1 else 'acres'} depending on how "
        "it is outlined, so the outline method decides the default "
        f"{context.framework.dilution_word} of a delineated source. Add borings around its edge, "
        "or agree on the method with the agency (source.method). Sources: "
        f"{short_list(ranges, 12, '; ')}."
    )
    analytes = sources["analyte"].unique()
    return Notice(
        "warning", "area_straddles", message, analyte=analytes[0] if len(analytes) == 1 else None
    )
