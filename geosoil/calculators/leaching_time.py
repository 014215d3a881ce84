"""When leachate from a layer of affected soil reaches the water table, and how strong it is."""

import math
from typing import Any

import numpy as np

from geosoil.arrays import Floats
from geosoil.calculation import CALCULATED, Explanation, Quantity, derive
from geosoil.calculation.explanation import Value
from geosoil.calculators import Calculator
from geosoil.calculators.given import bad_input, given, sheet
from geosoil.equations import mixing, travel_time
from geosoil.equations.partitioning import SOIL_SCREENING
from geosoil.equations.travel_time import VAN_GENUCHTEN
from geosoil.settings import validated
from geosoil.settings.fields import Section, setting
from geosoil.units import format_number

# GeoSoil's own default, as a share of the distance from the top of the layer to the water table.
_DISPERSIVITY_SHARE = 0.1
_DAYS_PER_YEAR = 365.0
_CURVE_POINTS = 120
_NO_STATUS = (
    "This is evidence for a Tier 3 or Stage III argument, and changes no status. It assumes steady "
    "infiltration through uniform soil, with no cracks, no separate phase and no loss as vapor."
)


class Inputs(Section):
    distance_m: float = setting(
        "Distance to the water table",
        "From the bottom of the affected soil.",
        ...,
        "m",
        ge=1e-3,
        le=1e4,
    )
    thickness_m: float = setting(
        "Thickness of affected soil", "This is L1.", ..., "m", ge=1e-3, le=1e4
    )
    kd_l_kg: float = setting(
        "Partition coefficient",
        "Kd of the soil that the leachate passes through.",
        ...,
        "L/kg",
        ge=0,
        le=1e9,
    )
    infiltration_cm_yr: float = setting(
        "Net infiltration", "The water that drains through the soil.", ..., "cm/yr", ge=1e-6, le=2e3
    )
    soil_mg_kg: float | None = setting(
        "Concentration in the affected soil",
        "Leave it blank to get only relative concentrations.",
        unit="mg/kg",
        ge=0,
        le=1e6,
    )
    half_life_days: float | None = setting(
        "Half-life",
        "It applies to the analyte in all phases. Leave it blank for no decay.",
        unit="days",
        ge=1e-3,
        le=1e12,
    )
    dispersivity_m: float | None = setting(
        "Dispersivity",
        "Leave it blank for a tenth of the distance from the top of the affected soil to the "
        "water.",
        unit="m",
        ge=1e-4,
        le=1e3,
    )
    henry: float = setting(
        "Henry's constant",
        "The ratio of the concentration in air to that in water, with no unit. It is 0 for metals.",
        0.0,
        ge=0,
        le=1e6,
    )
    bulk_density: float = setting("Dry bulk density", "Of the soil.", 1.5, "g/cm³", ge=0.1, le=2.65)
    water_content: float = setting("Volumetric water content", "As a fraction.", 0.3, ge=1e-3, le=1)
    air_content: float = setting("Volumetric air content", "As a fraction.", 0.13, ge=0, le=1)


def _storage(inputs: Inputs) -> Quantity:
    if inputs.water_content + inputs.air_content >= 1:
        raise bad_input(
            "The water and air contents add up to the whole soil volume or more. Lower "
            "water_content or air_content."
        )
    return derive(
        travel_time.storage,
        water_content=given(inputs, "water_content", "θ_w", SOIL_SCREENING),
        kd=given(inputs, "kd_l_kg", "K_d"),
        bulk_density=given(inputs, "bulk_density", "ρ_b", SOIL_SCREENING),
        henry=given(inputs, "henry", "H'"),
        air_content=given(inputs, "air_content", "θ_a", SOIL_SCREENING),
    )


def _dispersivity(inputs: Inputs) -> float:
    return inputs.dispersivity_m or _DISPERSIVITY_SHARE * (inputs.distance_m + inputs.thickness_m)


def _relative(inputs: Inputs, years: Floats) -> Floats:
    """The leachate at the water table at these times, as a fraction of that at the source."""
    travel = years * inputs.infiltration_cm_yr / 100 / float(_storage(inputs).value)
    depth = inputs.distance_m + inputs.thickness_m
    found = travel_time.leachate_from_layer(
        travel, depth, inputs.thickness_m, _dispersivity(inputs)
    )
    if inputs.half_life_days:
        found = found * np.exp(-math.log(2) * years * _DAYS_PER_YEAR / inputs.half_life_days)
    return found


def _peak(inputs: Inputs) -> tuple[float, float]:
    """The time [yr] and relative concentration of the peak, by a search that closes in on it."""
    years_per_m = float(_storage(inputs).value) / (inputs.infiltration_cm_yr / 100)
    first, last = (
        inputs.distance_m * years_per_m,
        (inputs.distance_m + inputs.thickness_m) * years_per_m,
    )
    # With slight dispersion the pulse is narrow, so its undispersed middle is always tried.
    years = np.sort(np.append(np.geomspace(first * 1e-6, last * 10, 2000), (first + last) / 2))
    for _ in range(4):
        best = int(_relative(inputs, years).argmax())
        peak = years[best : best + 1]
        around = np.linspace(years[max(best - 1, 0)], years[min(best + 1, len(years) - 1)], 100)
        years = np.sort(np.append(around, peak))
    return float(peak[0]), float(_relative(inputs, peak)[0])


def curve(**values: Any) -> tuple[Floats, Floats]:
    """Times [yr] that span the peak, and the relative concentration at the water table at each."""
    inputs = validated(Inputs, values, noun="input")
    years = np.linspace(0, 4 * _peak(inputs)[0], _CURVE_POINTS + 1)
    return years, np.append(0, _relative(inputs, years[1:]))


def _run(inputs: Inputs) -> Explanation:
    storage = _storage(inputs)
    rate = given(inputs, "infiltration_cm_yr", "I_cm")
    front = derive(
        travel_time.travel_time,
        distance=given(inputs, "distance_m", "z"),
        storage=storage,
        infiltration=derive(mixing.infiltration_in_meters, infiltration=rate),
    )
    dispersivity = Quantity(
        "α", "Dispersivity", _dispersivity(inputs), "m", source="a tenth of the travel distance"
    )
    used = {
        "thickness": given(inputs, "thickness_m", "L_1"),
        "dispersivity": given(inputs, "dispersivity_m", "α")
        if inputs.dispersivity_m
        else dispersivity,
        **({"decay": given(inputs, "half_life_days", "t_half")} if inputs.half_life_days else {}),
    }
    years, share = _peak(inputs)
    name = "Peak at the water table, as a fraction of the leachate in the affected soil"
    results: dict[str, Quantity | Value] = {
        "travel_time_yr": front,
        "peak_relative": Quantity("C_rel", name, share, "", CALCULATED, VAN_GENUCHTEN, used),
        "peak_time_yr": years if share > 0 else None,
    }
    if inputs.soil_mg_kg is not None:
        leachate = inputs.soil_mg_kg * inputs.bulk_density / float(storage.value)
        results |= {"source_leachate_mg_l": leachate, "peak_mg_l": leachate * share}
    times = years * np.array([0.25, 0.5, 1, 2, 4])
    points = zip(times, _relative(inputs, times), strict=True)
    listed = "; ".join(
        f"{format_number(value)} at {format_number(time)} yr" for time, value in points
    )
    notes = [f"Relative concentration at the water table: {listed}."] if share > 0 else []
    return sheet("Leaching time to the water table", results, [*notes, _NO_STATUS])


CALCULATORS = [
    Calculator(
        "leaching_time",
        "Leaching time",
        "When leachate from a layer of affected soil reaches the water table, and its peak there.",
        Inputs,
        _run,
        {
            "distance_m": 5.49,
            "thickness_m": 0.61,
            "kd_l_kg": 1830,
            "infiltration_cm_yr": 2,
            "soil_mg_kg": 1600,
            "bulk_density": 1.67,
            "water_content": 0.16,
            "air_content": 0.21,
        },
    )
]
