"""The section on source areas, flow and dilution."""

from geosoil.notices import short_list
from geosoil.results.digest import flow_in_words
from geosoil.results.views import DRAWN
from geosoil.units import format_number
from geosoil_maps.report.blocks import Block, heading, paragraph
from geosoil_maps.report.tables import Tables, left_out

_MOST_SOURCES = 40
_METHODS = {
    "thiessen": "the Thiessen cells of the affected borings",
    "idw": "inverse-distance interpolation of log concentration",
    "kriging": "kriging of log concentration",
    "clean_borings": "out to the surrounding clean borings",
    DRAWN: "drawn by the user",
}


def section(tables: Tables) -> list[Block]:
    result, flow = tables.result, tables.result.flow
    dilution = result.framework.dilution_word
    fit = [
        flow.azimuth_from and f"The direction is from {flow.azimuth_from}.",
        flow.gradient_from not in ("", flow.azimuth_from)
        and f"The gradient is from {flow.gradient_from}.",
        flow.misfit_m is not None
        and f"The heads differ from the fitted plane by {flow.misfit_m:.3f} m (root mean square).",
        flow.spread_deg is not None
        and f"Over {flow.dates} dates the direction varies by {format_number(flow.spread_deg)}°.",
    ]
    blocks = [
        heading("Source areas, flow and dilution"),
        paragraph(flow_in_words(result), *(text for text in fit if text)),
    ]
    whole = result.source_table
    if whole.empty:
        return [
            *blocks,
            paragraph(
                "There is no source area: no mapped boring has a detection at or above an "
                "assessment level."
            ),
        ]
    shown = whole.loc[
        whole.nlargest(_MOST_SOURCES, ["exceeding_borings", "area_m2"]).index.sort_values()
    ]
    columns = ["source", "assessment_level_mg_kg", "area_acres", "off_site_acres", "length_m"]
    columns += ["width_m", "delineated", "dilution_factor", "dilution_basis"]
    columns += ["default_dilution_factor"] * bool((shown["dilution_basis"] != "default").any())
    along = "its longest chord" if flow.azimuth_deg is None else "its extent along the flow"
    methods = short_list(_METHODS.get(name, name) for name in whole["method"].unique())
    return [
        *blocks,
        paragraph(
            "A source area contains the soil at or above an analyte's assessment level. Its "
            f"lateral length is {along}. It is delineated where clean borings surround it; "
            f"otherwise its area is a lower bound. Outline method: {methods}."
        ),
        tables.of(
            f"Source areas and their {dilution}",
            shown[[*columns, "affected_borings", "exceeding_borings"]],
            left_out(shown, whole, "sources.csv", "worst"),
        ),
    ]
