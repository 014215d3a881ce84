"""The 1996 protocol's standard for intake of soil, with and without everyday exposure."""

from typing import Literal

from geosoil.calculation import Explanation, derive
from geosoil.calculators import Calculator
from geosoil.calculators.given import ChemicalProperties, bad_input, optional, sheet
from geosoil.equations import soil_standards
from geosoil.frameworks.bc_csst import intake, tables
from geosoil.frameworks.context import context_for
from geosoil.settings import resolve
from geosoil.settings.fields import Section, setting

_TITLE = "Intake of soil"
_THRESHOLD_ONLY = "This covers threshold effects from ingested soil. It leaves out cancer."
_CHOICE = (
    'The protocol takes the "more reasonable" of the two standards, and does not say how to '
    "choose. A site uses the first, unless you enter the other "
    "(analytes.NAME.contact_level_mg_kg)."
)


class Inputs(Section):
    chemical: str | None = setting(
        "Chemical", "Supplies the tolerable daily intake if that is left blank.", max_length=200
    )
    rfd_mg_kg_day: float | None = setting(
        "Tolerable daily intake", "The oral reference dose.", unit="mg/kg/day", ge=1e-12, le=1e6
    )
    land_use: Literal["residential", "commercial"] = setting(
        "Land use", "Farm and park land take the residential exposure.", "residential"
    )
    daily_intake_mg_kg_day: float | None = setting(
        "Estimated daily intake",
        "From food, water, air and uncontaminated soil, as published by Health Canada. Give it "
        "and the background for the standard of Exhibit 10.",
        unit="mg/kg/day",
        ge=0,
        le=1e6,
    )
    background_mg_kg: float | None = setting(
        "Background in soil", "The national generic value.", unit="mg/kg", ge=0, le=1e6
    )


def _run(inputs: Inputs) -> Explanation:
    properties = ChemicalProperties(inputs, inputs.chemical)
    chemical = tables.with_bc_properties(properties.chemical, "1996")
    tolerable = chemical.get("rfd_mg_kg_day") or properties.need("rfd_mg_kg_day")
    settings = {"framework": "bc_csst", "land_use": inputs.land_use, "parameters.edition": "1996"}
    level = intake.routes(chemical, context_for(resolve(settings)))["ingestion"]
    estimated = optional(inputs, "daily_intake_mg_kg_day", "EDI")
    background = optional(inputs, "background_mg_kg", "BSC")
    if not (estimated or background):
        return sheet(_TITLE, {"standard_mg_kg": level}, [_THRESHOLD_ONLY])
    if not (estimated and background):
        raise bad_input("Exhibit 10 needs both daily_intake_mg_kg_day and background_mg_kg.")
    if estimated.value >= tolerable.value:
        raise bad_input(
            "The estimated daily intake already reaches the tolerable one, so Exhibit 10 gives no "
            "standard. Check daily_intake_mg_kg_day and its unit."
        )
    adjusted = derive(
        soil_standards.with_daily_intake,
        level=level,
        tolerable=tolerable,
        estimated=estimated,
        background=background,
    )
    results = {"standard_mg_kg": level, "standard_with_daily_intake_mg_kg": adjusted}
    return sheet(_TITLE, results, [_THRESHOLD_ONLY, _CHOICE])


CALCULATORS = [
    Calculator(
        "soil_intake",
        _TITLE,
        "British Columbia's 1996 standard for a child who ingests soil, and its variant that "
        "allows for everyday exposure.",
        Inputs,
        _run,
        {"rfd_mg_kg_day": 0.001, "daily_intake_mg_kg_day": 0.0004, "background_mg_kg": 0.8},
    )
]
