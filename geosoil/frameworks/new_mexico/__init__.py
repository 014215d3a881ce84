"""New Mexico's soil screening levels for groundwater: EPA's equation in the state's soil."""

from dataclasses import replace

from geosoil.calculation import UNVERIFIED, Quantity
from geosoil.chemicals import Chemical
from geosoil.frameworks.common import soil_screening, states
from geosoil.frameworks.common.listed import Listing
from geosoil.frameworks.common.older_koc import with_1996_koc
from geosoil.frameworks.context import Context
from geosoil.frameworks.framework import Framework
from geosoil.frameworks.protocol import BoringConditions, Levels, RowNotice
from geosoil.frameworks.totals import REGULATED

_NMED = "NMED, Technical Background Document for Development of Soil Screening Levels (2000)"
# Only the standards that are below the federal MCL, or that have no MCL.
STANDARDS = Listing(__package__, "groundwater.csv", "New Mexico groundwater standards")
_FEDERAL = RowNotice(
    "info",
    "federal_water_standard",
    "The federal maximum contaminant level is the water standard, as in NMED's defaults. If "
    "20.6.2.3103 NMAC has a lower one, enter it (analytes.NAME.groundwater_level_mg_l).",
)


def _water_standard(chemical: Chemical, _: Context) -> Quantity | None:
    """The lower of the state's standard and the federal MCL."""
    state = STANDARDS.quantity(chemical, "level_mg_l", "C_w", "New Mexico water standard", "mg/L")
    known = [item for item in (state, chemical.get("mcl_mg_l")) if item]
    return min(known, key=lambda item: item.value, default=None)


def _levels(chemical: Chemical, conditions: BoringConditions, context: Context) -> Levels:
    chemical = with_1996_koc(chemical)
    standard = _water_standard(chemical, context)
    levels = soil_screening.leaching(chemical, conditions, context, standard)
    levels = states.cited(levels, _NMED, chemical, context)
    federal = chemical.get("mcl_mg_l")
    if federal and soil_screening.water_level(chemical, standard, context) is federal:
        levels = replace(levels, notices=[*levels.notices, _FEDERAL])
    return states.with_contact(levels, chemical, context)


FRAMEWORK = Framework(
    name="new_mexico",
    title="New Mexico soil screening levels",
    document=_NMED,
    statement=(
        "These levels protect groundwater only. NMED's Risk Assessment Guidance for Site "
        "Investigations and Remediation has superseded the 2000 document. The default dilution "
        "factors and Kd values are US EPA's, whose approach that document adopts."
    ),
    land_uses=("residential",),
    dilution=soil_screening.dilution,
    levels=_levels,
    water_level=_water_standard,
    totals=REGULATED,
    uses=soil_screening.USES,
    parameters={
        **soil_screening.PARAMETERS,
        **states.soil_parameters(
            _NMED, bulk_density=1.5, water_content=0.26, particle_density=2.65
        ),
        "foc": replace(
            soil_screening.PARAMETERS["foc"], value=0.0015, source=_NMED, origin=UNVERIFIED
        ),
        **states.CONTACT,
    },
    size_limits_acres=(soil_screening.SMALL_ACRES, soil_screening.LARGE_ACRES),
    level_word="screening level",
    dilution_word="DAF",
)
