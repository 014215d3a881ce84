"""The section on upper confidence limits."""

from geosoil.results.digest import zone_statistics
from geosoil_maps.report.blocks import Block, heading, paragraph
from geosoil_maps.report.tables import Tables, left_out

_MOST_ROWS = 30
_COLUMNS = [
    *("area", "analyte", "zone", "count", "detections"),
    *("maximum_mg_kg", "mean_mg_kg", "ucl_mg_kg", "ucl_method"),
]


def section(tables: Tables) -> list[Block]:
    """The UCL of each area, analyte and soil zone that has one. Analytes that exceed come first."""
    result = tables.result
    whole = zone_statistics(result)
    known = whole[whole["ucl_mg_kg"].notna()]
    if known.empty:
        return []
    exceeds = known["analyte"].isin(result.summary["analytes_exceeding"])
    shown = known.loc[exceeds.sort_values(ascending=False, kind="stable").index[:_MOST_ROWS]]
    note = left_out(shown, known, "statistics_by_zone.csv")
    if len(known) < len(whole):
        note += " Groups with too few results or distinct detections for a UCL are left out."
    return [
        heading("Statistics"),
        paragraph(
            "The table gives the 95% upper confidence limit of the mean (UCL).",
            "Surface and subsurface soil are calculated separately, because clean samples from "
            "one would lower the other's mean." * ("zone" in whole),
            "A UCL changes no result's status. It assumes random sampling, and with few or very "
            "skewed results it falls below the true mean more often than 1 time in 20.",
        ),
        tables.of("Upper confidence limits", shown.filter(_COLUMNS), note),
    ]
