"""The soil standard for livestock that eat soil and the fodder grown in it."""

from typing import Annotated, Literal

from pydantic import BeforeValidator

from geosoil.calculation import PUBLISHED, Explanation, Quantity, derive
from geosoil.calculators import Calculator
from geosoil.calculators.given import bad_input, given, optional, sheet
from geosoil.equations import ecology
from geosoil.equations.transport import PROTOCOL, REVIEW
from geosoil.settings.fields import Section, setting

_EXHIBIT = f"{PROTOCOL}, Exhibit 1"


class Inputs(Section):
    plant_transfer: float = setting(
        "Soil-to-plant transfer",
        "The ratio of the concentration in dry fodder to that in soil.",
        ...,
        ge=0,
        le=1e4,
    )
    diet_mg_kg: float | None = setting(
        "Tolerated concentration in the diet",
        "The lower bound of the high dietary range. Or give the reference dose.",
        unit="mg/kg",
        ge=1e-9,
        le=1e6,
    )
    dose_mg_kg_day: float | None = setting(
        "Toxicity reference value",
        "Use it in place of the tolerated concentration in the diet.",
        unit="mg/kg/day",
        ge=1e-12,
        le=1e6,
    )
    edition: Annotated[Literal["2005", "1996"], BeforeValidator(str)] = setting(
        "Edition", "Sets the default weight and intakes, which are for cattle.", "2005"
    )
    body_weight_kg: float | None = setting(
        "Body weight", "By default 550 in 2005 and 600 in 1996.", unit="kg", ge=0.01, le=1e4
    )
    fodder_kg_day: float | None = setting(
        "Fodder intake",
        "Dry weight. By default it is calculated from the body weight.",
        unit="kg/day",
        ge=1e-6,
        le=1e3,
    )
    soil_kg_day: float | None = setting(
        "Soil intake", "By default 8.3% of all dry matter.", unit="kg/day", ge=1e-9, le=1e3
    )
    bioavailability: float = setting("Bioavailability", "As a fraction.", 1.0, ge=1e-6, le=1)
    grazing_share: float = setting("Share of the year grazed", "As a fraction.", 1.0, ge=1e-6, le=1)
    area_use: float = setting("Share of the range affected", "As a fraction.", 1.0, ge=1e-6, le=1)
    allocation: float = setting(
        "Share of the dose from soil and fodder", "CCME takes 0.75.", 1.0, ge=1e-6, le=1
    )


def _animal(inputs: Inputs) -> tuple[Quantity, Quantity, Quantity]:
    """Body weight, fodder intake and soil intake."""
    weight = optional(inputs, "body_weight_kg", "BW")
    fodder = optional(inputs, "fodder_kg_day", "IR_f")
    soil = optional(inputs, "soil_kg_day", "IR_s")
    # The 1996 intakes are those of its own cattle, and its formula does not give them.
    if inputs.edition == "1996" and (weight is None or weight.value == 600):
        return (
            weight or Quantity("BW", "Body weight", 600.0, "kg", PUBLISHED, _EXHIBIT),
            fodder or Quantity("IR_f", "Fodder intake", 13.5, "kg/day", PUBLISHED, _EXHIBIT),
            soil or Quantity("IR_s", "Soil intake", 1.5, "kg/day", PUBLISHED, _EXHIBIT),
        )
    weight = weight or Quantity(
        "BW", "Body weight", 550.0, "kg", PUBLISHED, f"{REVIEW}, Table 10.1"
    )
    fodder = fodder or derive(ecology.fodder_intake, body_weight=weight)
    return weight, fodder, soil or derive(ecology.grazing_soil_intake, fodder=fodder)


def _run(inputs: Inputs) -> Explanation:
    if (inputs.diet_mg_kg is None) == (inputs.dose_mg_kg_day is None):
        raise bad_input("Give one of diet_mg_kg and dose_mg_kg_day.")
    weight, fodder, soil = _animal(inputs)
    dose = optional(inputs, "dose_mg_kg_day", "TRV") or derive(
        ecology.dietary_reference_dose,
        diet=given(inputs, "diet_mg_kg", "CD"),
        fodder=fodder,
        body_weight=weight,
    )
    level = derive(
        ecology.livestock_level,
        allocation=given(inputs, "allocation", "F", f"{REVIEW}, section 10.2.1"),
        dose=dose,
        body_weight=weight,
        transfer=given(inputs, "plant_transfer", "B_v"),
        fodder=fodder,
        soil=soil,
        bioavailability=given(inputs, "bioavailability", "AB", _EXHIBIT),
        duration=given(inputs, "grazing_share", "ED", _EXHIBIT),
        area_use=given(inputs, "area_use", "AUF", _EXHIBIT),
    )
    results = {"standard_mg_kg": level, "dose_mg_kg_day": dose, "fodder_kg_day": fodder}
    return sheet("Livestock soil and fodder", results, ["It applies to agricultural land."])


CALCULATORS = [
    Calculator(
        "livestock",
        "Livestock soil and fodder",
        "British Columbia's soil standard for animals that eat soil and the fodder grown in it.",
        Inputs,
        _run,
        {"diet_mg_kg": 100, "plant_transfer": 0.4},
    )
]
