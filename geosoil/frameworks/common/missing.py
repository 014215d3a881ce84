"""Direct-contact routes that cannot be calculated, with notices that name the missing inputs."""

import numpy as np

from geosoil.calculation import Quantity
from geosoil.chemicals import TOXICITY, Chemical
from geosoil.frameworks.common.contact import VAPOR_PROPERTIES
from geosoil.frameworks.protocol import ZONES, Pathway, RowNotice, Zone

NO_CONTACT = Quantity("C_contact", "Direct-contact level", np.nan, "mg/kg", "not known")


def missing_contact(zones: tuple[Zone, ...] = ZONES) -> tuple[Pathway, RowNotice]:
    """The contact pathway of an analyte with no toxicity value."""
    message = (
        "There is no toxicity value for direct contact. Supply a level, a surrogate or a "
        "toxicity value: under analytes.NAME, set contact_level_mg_kg, surrogate, or any "
        f"of {', '.join(TOXICITY)}."
    )
    notice = RowNotice("warning", "contact_figure_missing", message)
    return Pathway("contact", NO_CONTACT, zones=zones, required=True), notice


def missing_vapor() -> tuple[Pathway, RowNotice]:
    """The vapor pathway of a volatile analyte with missing properties. No result can then meet."""
    level = Quantity("C_inh", "Inhalation level", np.nan, "mg/kg", "not known")
    message = (
        "The level leaves out vapor inhalation, because a chemical property is missing. "
        "Under analytes.NAME, set whichever is missing of koc_l_kg, "
        f"{', '.join(VAPOR_PROPERTIES)}."
    )
    return Pathway("inhalation", level, required=True), RowNotice(
        "warning", "vapour_missing", message
    )


def untested_routes(chemical: Chemical) -> list[RowNotice]:
    """A notice for each main exposure route that has no published toxicity value."""
    slope_factor, unit_risk, dose, concentration = map(chemical.get, TOXICITY)
    if not (slope_factor or dose):
        lack = "oral toxicity value, so the level leaves out ingestion and dermal contact"
    elif chemical.volatile and not (unit_risk or concentration):
        lack = "inhalation toxicity value, so the direct-contact level leaves out vapor"
    else:
        return []
    return [
        RowNotice(
            "info",
            "route_without_toxicity",
            f"There is no {lack}. If you have a value, enter it under analytes.NAME.",
        )
    ]
