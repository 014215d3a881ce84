"""Notices that say which edition the standards follow and what they leave out."""

from collections.abc import Sequence

from geosoil.chemicals import Chemical
from geosoil.frameworks.bc_csst.parameters import edition
from geosoil.frameworks.context import Context
from geosoil.frameworks.protocol import RowNotice
from geosoil.notices import Notice

HEXAVALENT = "Chromium(VI)"
_EDITIONS = {
    "1996": "the 1996 protocol. To follow the review's recommendations, change the edition "
    "(parameters.edition = 2005)",
    "2005": "the 2005 review's recommendations. To follow the protocol, change the edition "
    "(parameters.edition = 1996)",
}
_LAND_USE_NOTES = {
    "industrial": (
        "The protocol leaves intake of soil on industrial land to workplace rules. The commercial "
        "standard is applied, as is common practice."
    ),
    "high_density_residential": (
        "High-density residential land uses the commercial standards. Confirm that the site is a "
        "multistory building over underground parking, with no playground, playing field or "
        "natural soil."
    ),
    "wildlands": "Wildlands use the commercial standard for intake of soil.",
    "agricultural": (
        "The standards for livestock eating soil and fodder, and for soil microbes, apply only "
        "where you supply them. Derive the first with the livestock calculator, take the second "
        "from CCME, and set livestock_level_mg_kg and microbial_level_mg_kg under analytes.NAME."
    ),
}


def about(chemical: Chemical, has_intake: bool, provincial_background: bool) -> list[RowNotice]:
    """Notices about one analyte."""
    no_intake = (
        "There is no oral toxicity value, so there is no standard for intake of soil. "
        "Supply a standard or a toxicity value: set contact_level_mg_kg, rfd_mg_kg_day or "
        "slope_factor under analytes.NAME."
    )
    vapor = (
        "The soil standards do not cover vapor intrusion. Sample soil vapor within 30 m of "
        "any building, and evaluate it with the vapour_intrusion calculator. A buildings layer "
        "lists the buildings within that distance."
    )
    background = (
        "No standard is set below the Lower Mainland's background. Elsewhere in the province, "
        "enter the local background (analytes.NAME.background_mg_kg)."
    )
    hexavalent = (
        "The review gives hexavalent chromium the background of total chromium, though soil seldom "
        "holds that much of it naturally. Enter the site's own background "
        "(analytes.NAME.background_mg_kg)."
    )
    found = [
        (not has_intake, RowNotice("warning", "contact_figure_missing", no_intake)),
        (chemical.volatile, RowNotice("info", "vapour_not_covered", vapor)),
        (provincial_background, RowNotice("info", "provincial_background", background)),
        (
            provincial_background and chemical.name == HEXAVALENT,
            RowNotice("warning", "hexavalent_background", hexavalent),
        ),
    ]
    return [notice for applies, notice in found if applies]


def review(chemicals: Sequence[Chemical], context: Context) -> list[Notice]:
    """Notices about the whole site."""
    found = [Notice("info", "edition", f"The standards follow {_EDITIONS[edition(context)]}.")]
    if note := _LAND_USE_NOTES.get(context.settings.land_use):
        found.append(Notice("info", "land_use_rule", note))
    given = all(context.analyte_settings(item.name).ecological_level_mg_kg for item in chemicals)
    if context.parameter("plant_levels").value == "none" and not given:
        message = (
            "The protocol requires a standard for plants and soil invertebrates at every site, but "
            "one is applied only if you supply it. Derive it with the species_sensitivity or "
            "toxicity_regression calculator and enter it (analytes.NAME.ecological_level_mg_kg), "
            "or use US EPA's screening levels (parameters.plant_levels = eco_ssl)."
        )
        found.append(Notice("warning", "no_plant_standard", message))
    if "receptor_distance_m" in context.settings.parameters and not context.site_specific:
        message = (
            "Tier 1 uses the generic receptor distance of 10 m, so the distance that you entered "
            "has no effect. Choose Tier 2 or 3 to use it (tier, parameters.receptor_distance_m)."
        )
        found.append(Notice("warning", "setting_not_used", message))
    return found
