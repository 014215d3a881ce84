"""The section on unverified values and the limits of the method."""

from geosoil.results.record import unverified_table
from geosoil_maps.report.blocks import Block, bullets, heading, paragraph
from geosoil_maps.report.tables import Tables

_LIMITS = (
    "This report supports a professional's judgment and does not replace it.",
    "Only the samples, analytes and pathways named here were evaluated. Soil between and below the "
    "samples may differ from them.",
    "Source areas, zones and volumes are drawn from the borings by GeoSoil's own rules, which an "
    "agency may not accept. They are estimates, and not excavation limits.",
    "Where an input to a level is missing, the regulation's default is used, or a protective value "
    "if it has none. A default can be less protective than the site's own value. The notices say "
    "what to measure.",
    "Laboratory results are used as reported. They have not been validated, and a qualifier is "
    "repeated as the laboratory gave it.",
    "Samples are not averaged: no mean or confidence limit changes a status.",
)


def section(tables: Tables) -> list[Block]:
    result = tables.result
    blocks = [paragraph("No level depends on an unverified value.")]
    if result.unverified:
        rows = unverified_table(result)
        blocks = [
            paragraph(
                "These values have not been checked against a published document. Check them "
                "before relying on a level that is marked † or *."
            ),
            tables.of("Unverified values that the results rely on", rows),
        ]
    return [heading("Unverified values and limits of the method"), *blocks, bullets(_LIMITS)]
