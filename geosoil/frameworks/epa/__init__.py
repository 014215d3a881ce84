"""US EPA's Regional Screening Levels, with soil-to-groundwater levels for the mapped source."""

from geosoil.chemicals import Chemical
from geosoil.chemicals.petroleum import epa_fractions_in
from geosoil.frameworks.common import saturation, soil_screening
from geosoil.frameworks.context import Context
from geosoil.frameworks.epa.direct import direct_contact
from geosoil.frameworks.epa.leaching import leaching
from geosoil.frameworks.epa.parameters import PARAMETERS
from geosoil.frameworks.epa.printed import as_epa_lists_it
from geosoil.frameworks.epa.water import water_standard
from geosoil.frameworks.framework import Framework
from geosoil.frameworks.protocol import BoringConditions, Levels


def _levels(chemical: Chemical, conditions: BoringConditions, context: Context) -> Levels:
    chemical = as_epa_lists_it(chemical)
    leached = leaching(chemical, conditions, context)
    touched = direct_contact(chemical, conditions, context)
    levels = Levels(
        [*leached.pathways, *touched.pathways],
        kd=leached.kd,
        notices=[*leached.notices, *touched.notices],
        leachate_limit=leached.leachate_limit,
    )
    return saturation.checked(levels, chemical, context)


FRAMEWORK = Framework(
    name="epa",
    title="US EPA Regional Screening Levels",
    document="Regional Screening Levels of November 2024, and the Soil Screening Guidance of 1996",
    statement=(
        "These are screening levels, not cleanup standards. Levels marked published are from a "
        "model-transcribed copy of EPA's table of November 2024, and those marked calculated "
        "follow EPA's equations. EPA revises its table from time to time, and a table that you "
        "supply replaces these levels. No natural background is assumed."
    ),
    land_uses=("residential", "commercial"),
    petroleum_fractions=epa_fractions_in,
    dilution=soil_screening.dilution,
    levels=_levels,
    water_level=lambda chemical, context: water_standard(as_epa_lists_it(chemical), context),
    uses=soil_screening.USES | {"target_risk", "hazard_quotient"},
    parameters=PARAMETERS,
    sums=lambda context: [saturation.RULE],
    size_limits_acres=(soil_screening.SMALL_ACRES, soil_screening.LARGE_ACRES),
    level_word="screening level",
    dilution_word="DAF",
)
