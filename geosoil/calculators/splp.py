"""A soil standard from paired total and SPLP leach test results."""

import math
from typing import Annotated, Literal

import numpy as np
from pydantic import Field

from geosoil.calculation import USER, Explanation, Quantity
from geosoil.calculation.explanation import Value
from geosoil.calculators import Calculator
from geosoil.calculators.given import NUMBERS, bad_input, given, optional, sheet
from geosoil.chemicals import Chemical, find
from geosoil.equations.leach_tests import NEW_JERSEY_SPLP
from geosoil.frameworks.common import pores, splp
from geosoil.frameworks.new_jersey import FRAMEWORK as NEW_JERSEY
from geosoil.frameworks.new_jersey.options import Options
from geosoil.frameworks.protocol import LeachTests
from geosoil.frameworks.washington import FRAMEWORK as WASHINGTON
from geosoil.frameworks.washington import leach_tests as washington
from geosoil.frameworks.washington.tables import METALS
from geosoil.settings.fields import Section, setting
from geosoil.units import format_number

Concentrations = Annotated[list[Annotated[float, Field(ge=1e-12, le=1e6)]], NUMBERS]
Positions = Annotated[list[Annotated[int, Field(ge=1)]], NUMBERS]

_MOST = 200
Results = dict[str, Quantity | Value]


def _default(name: str) -> float | str | bool | None:
    return NEW_JERSEY.parameters[name].value


class Inputs(Section):
    total_mg_kg: Concentrations = setting(
        "Total concentrations", "One for each sample.", ..., "mg/kg", min_length=1, max_length=_MOST
    )
    leachate_mg_l: Concentrations = setting(
        "Leachate concentrations",
        "In the same order. For a non-detect, its limit.",
        ...,
        "mg/L",
        max_length=_MOST,
    )
    groundwater_level_mg_l: float = setting(
        "Groundwater standard", "The state's criterion.", ..., "mg/L", ge=1e-12, le=1e6
    )
    non_detects: Positions | None = setting(
        "Non-detects",
        ("The positions in the list, starting at 1, of samples whose leachate is a non-detect."),
    )
    rule: Literal["new_jersey", "washington"] = setting(
        "Rule", "New Jersey's four options, or Washington's limit for metals.", "new_jersey"
    )
    analyte: str | None = setting(
        "Analyte", "Washington's rule needs it. It also gives Henry's constant.", max_length=200
    )
    pql_mg_l: float | None = setting(
        "Practical quantitation level", "Leachate below it passes.", None, "mg/L", ge=1e-12, le=1e6
    )
    dilution_factor: float = setting(
        "Dilution factor",
        "New Jersey's dilution attenuation factor (DAF).",
        _default("default_dilution"),
        ge=1,
        le=1e6,
    )
    mass_kg: float = setting(
        "Mass of soil leached", "In each test.", _default("splp_mass_kg"), "kg", ge=1e-4, le=1e3
    )
    volume_l: float = setting(
        "Volume of leachate", "In each test.", _default("splp_volume_l"), "L", ge=1e-4, le=1e4
    )
    bulk_density: float = setting(
        "Dry bulk density", "In the field.", _default("bulk_density"), "g/cm³", ge=0.1, le=2.65
    )
    water_content: float = setting(
        "Water content", "By volume, in the field.", _default("water_content"), ge=1e-3, lt=1
    )
    air_content: float = setting(
        "Air content", "By volume, in the field.", _default("air_content"), ge=0, lt=1
    )


def _samples(inputs: Inputs) -> list[splp.LeachSample]:
    count, absent = len(inputs.total_mg_kg), inputs.non_detects or []
    if len(inputs.leachate_mg_l) != count:
        raise bad_input(
            f"There are {count} total concentrations and {len(inputs.leachate_mg_l)} leachate "
            "results. Give one of each for every sample (total_mg_kg, leachate_mg_l)."
        )
    if max(absent, default=0) > count:
        raise bad_input(
            "A non-detect's position is outside the list of samples. Use positions from 1 to "
            f"{count} (non_detects)."
        )
    order = np.arange(1, count + 1)
    tests = LeachTests(
        [f"sample {number}" for number in order],
        np.array(inputs.total_mg_kg),
        np.array(inputs.leachate_mg_l),
        ~np.isin(order, absent),
    )
    return splp.samples(tests, USER)


def _found(level: Quantity | None) -> Quantity | None:
    return None if level is None or math.isnan(level.value) else level


def _washington(inputs: Inputs, measured: list[splp.LeachSample], water: Quantity) -> Explanation:
    chemical = find(inputs.analyte or "")
    limit = washington.leachate_limit(chemical, water) if chemical else None
    if limit is None:
        raise bad_input(
            "Washington's rule covers only some metals. Choose an analyte from: "
            f"{', '.join(METALS.rows)}."
        )
    results: Results = {
        "leachate_limit_mg_l": limit,
        "all_pass": all(item.passes(limit.number) for item in measured),
        "standard_mg_kg": _found(washington.tested_level(measured, limit)),
    }
    notes = [
        "The rule accepts SPLP or TCLP results. SPLP may understate leaching from soil below pH 6, "
        "and TCLP from soil at pH 8 or more.",
        "The rule uses only the samples, the analyte and the groundwater standard.",
        WASHINGTON.statement,
    ]
    return sheet("Leach tests under Washington's rule", results, notes)


def _new_jersey(inputs: Inputs, measured: list[splp.LeachSample], water: Quantity) -> Explanation:
    chemical = find(inputs.analyte or "")
    if inputs.analyte and chemical is None:
        raise bad_input(f'"{inputs.analyte}" is not in the chemical table. Correct it or omit it.')
    if chemical and chemical.group == "voc":
        raise bad_input(f"New Jersey does not accept SPLP for a volatile such as {chemical.name}.")
    if inputs.water_content + inputs.air_content >= 1:
        raise bad_input(
            "The water and air contents must add up to less than 1. Lower water_content or "
            "air_content."
        )

    def default_or_given(name: str, symbol: str) -> Quantity:
        return given(inputs, name, symbol, NEW_JERSEY_SPLP)

    soil = {
        "bulk_density": default_or_given("bulk_density", "ρ_b"),
        "water_content": default_or_given("water_content", "θ_w"),
        "air_content": default_or_given("air_content", "θ_a"),
        "henry": pores.henry(chemical or Chemical("")),
    }
    tested = splp.at_field_moisture(
        measured, default_or_given("mass_kg", "M_S"), default_or_given("volume_l", "V_L"), soil
    )
    pql, dilution = optional(inputs, "pql_mg_l", "PQL"), default_or_given("dilution_factor", "DAF")
    options = Options(tested, water, pql, dilution, soil)
    each, enough = options.standards, len(tested) >= splp.FEWEST_SAMPLES
    unadjusted = each["highest_passing"]
    if any(item.adjusted for item in tested):
        unadjusted = splp.highest_passing(measured, options.limit, f"{NEW_JERSEY_SPLP} 2")
        unadjusted = unadjusted.named("C_raw", "The same with the leachate as measured")
    results: Results = {
        "leachate_limit_mg_l": options.limit,
        "all_pass": _found(each["pass_fail"]) is not None,
        "highest_passing_mg_kg": _found(each["highest_passing"]),
        "highest_passing_unadjusted_mg_kg": _found(unadjusted),
        "kd_l_kg": options.kd,
        "by_kd_mg_kg": _found(each["kd"]),
        "r_squared": options.line.r_squared,
        "by_regression_mg_kg": _found(each["regression"]),
        "standard_mg_kg": _found(options.supported) if enough else None,
    }
    return sheet("Leach tests under New Jersey's four options", results, _notes(options))


def _notes(options: Options) -> list[str]:
    notes = []
    if len(options.tested) < splp.FEWEST_SAMPLES:
        notes.append("There is no standard: New Jersey needs at least three samples.")
    for item in options.tested:
        if not item.adjusted:
            continue
        note = (
            f"{format_number(item.leached_percent)}% leached from {item.name}, so it is adjusted."
        )
        if item.detected and item.leached_percent > 100:
            note += " That is more than the soil held: check both results and their units."
        notes.append(note)
    if math.isnan(options.standards["regression"].value):
        reason = options.line.flaw or "the line does not reach the target within the results"
        notes.append(f"Regression does not apply: {reason}.")
    return [*notes, NEW_JERSEY.statement]


def _run(inputs: Inputs) -> Explanation:
    rule = _washington if inputs.rule == "washington" else _new_jersey
    return rule(inputs, _samples(inputs), given(inputs, "groundwater_level_mg_l", "C_gw"))


CALCULATORS = [
    Calculator(
        "splp",
        "Leach tests (SPLP)",
        (
            "A site's Kd and soil standard from paired total and SPLP (Synthetic Precipitation "
            "Leaching Procedure) results."
        ),
        Inputs,
        _run,
        {
            "total_mg_kg": [40, 150, 420, 610, 800],
            "leachate_mg_l": [0.008, 0.021, 0.052, 0.084, 0.11],
            "groundwater_level_mg_l": 0.005,
        },
    )
]
