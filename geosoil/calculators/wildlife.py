"""The soil level at which a small mammal or bird gets its reference dose through its food."""

from typing import Literal

from geosoil.calculation import Explanation, derive
from geosoil.calculators import Calculator
from geosoil.calculators.given import bad_input, given, optional, sheet
from geosoil.equations import ecology
from geosoil.frameworks.bc_csst import food_chain
from geosoil.frameworks.bc_csst.food_chain import Uptake
from geosoil.settings.fields import Section, setting

_PURE_MG_KG = 1e6


class Inputs(Section):
    dose_mg_kg_day: float = setting(
        "Toxicity reference value", "Per kg of body weight.", ..., "mg/kg/day", ge=1e-12, le=1e6
    )
    animal: Literal["shrew", "vole", "weasel", "woodcock", "dove", "hawk"] = setting(
        "Animal", "Sets the default food intake and share of soil.", "shrew"
    )
    uptake_ratio: float | None = setting(
        "Ratio of food to soil", "Dry weight. Or give a slope and an intercept.", ge=1e-9, le=1e6
    )
    uptake_slope: float | None = setting(
        "Uptake slope", "In ln(food) = slope × ln(soil) + intercept.", ge=0.01, le=5
    )
    uptake_intercept: float | None = setting(
        "Uptake intercept", "In the same regression, in natural logarithms.", ge=-30, le=30
    )
    food_kg_kg_day: float | None = setting(
        "Food intake",
        "Dry weight. It replaces the animal's default.",
        unit="kg/kg/day",
        ge=1e-6,
        le=10,
    )
    soil_share: float | None = setting(
        "Soil's share of the diet", "As a fraction. It replaces the animal's default.", ge=0, le=1
    )


def _uptake(inputs: Inputs) -> Uptake:
    ratio = optional(inputs, "uptake_ratio", "BAF")
    slope = optional(inputs, "uptake_slope", "a")
    intercept = optional(inputs, "uptake_intercept", "b")
    if ratio and not (slope or intercept):
        return Uptake.at_ratio(ratio)
    if slope and intercept and not ratio:
        return Uptake(slope, intercept)
    raise bad_input("Give either uptake_ratio, or both uptake_slope and uptake_intercept.")


def _run(inputs: Inputs) -> Explanation:
    intake, share = food_chain.diet(inputs.animal)
    intake = optional(inputs, "food_kg_kg_day", "FIR") or intake
    share = optional(inputs, "soil_share", "P_s") or share
    uptake = _uptake(inputs)
    level = food_chain.soil_level(given(inputs, "dose_mg_kg_day", "TRV"), intake, share, uptake)
    if level.value == 0:
        raise bad_input(
            "With these inputs, the dose exceeds the reference value at any soil "
            "concentration. Check the uptake regression."
        )
    food = derive(
        ecology.food_concentration, soil=level, slope=uptake.slope, intercept=uptake.intercept
    )
    dose = derive(
        ecology.wildlife_dose, food_intake=intake, soil=level, soil_share=share, food=food
    )
    notes = [food_chain.SCREENING_ONLY, "It does not hold for a chemical that biomagnifies."]
    if inputs.animal in food_chain.CARNIVORES:
        notes.append("British Columbia's review advises against standards for carnivores.")
    if level.value > _PURE_MG_KG:
        notes.append("Even the pure substance would not give this dose.")
    results = {"level_mg_kg": level, "food_mg_kg": food, "dose_mg_kg_day": dose}
    return sheet("Wildlife food chain", results, notes)


CALCULATORS = [
    Calculator(
        "wildlife",
        "Wildlife food chain",
        ("The soil level at which a small mammal or bird receives its reference dose."),
        Inputs,
        _run,
        {
            "dose_mg_kg_day": 4.7,
            "animal": "shrew",
            "uptake_slope": 0.807,
            "uptake_intercept": -0.218,
        },
    )
]
