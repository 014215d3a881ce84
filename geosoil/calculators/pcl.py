"""One analyte's levels under any framework, from dimensions that the user enters."""

from typing import Self

import numpy as np
from pydantic import model_validator

from geosoil.arrays import NO_ROW
from geosoil.calculation import Explanation, Quantity
from geosoil.calculation.explanation import Value
from geosoil.calculators import Calculator
from geosoil.calculators.site_inputs import (
    SourceInputs,
    as_in,
    context_of,
    finished,
    only,
    raised,
    source_notes,
    source_of,
)
from geosoil.chemicals import Chemical, find, suggest
from geosoil.frameworks.context import Context, unused_settings
from geosoil.frameworks.doubts import summarized
from geosoil.frameworks.evaluate import (
    Critical,
    critical_level,
    dilution_for,
    generic_conditions,
    levels_for,
    screening_for,
    with_leaching_doubts,
)
from geosoil.frameworks.manual_inputs import manual_conditions
from geosoil.frameworks.protocol import ZONES, BoringConditions, Levels, SourceDimensions
from geosoil.frameworks.user_overrides import chemical_for
from geosoil.notices import refusal
from geosoil.settings import Settings
from geosoil.settings.analytes import AnalyteSettings
from geosoil.settings.fields import DEPTH_UNIT, Section, setting
from geosoil.settings.model import Keyword, PhOrRange, Soil, Source, single_ph
from geosoil.settings.reading import LengthUnit

Results = dict[str, Quantity | Value]
_REMEDY = "To get a level, give contact_level_mg_kg, its toxicity values or a surrogate."


class _MainInputs(Section):
    analyte: str = setting("Analyte", "A name or CAS number.", ..., min_length=1, max_length=200)
    land_use: Keyword = as_in(Settings, "land_use")
    tier: int = as_in(Settings, "tier")
    groundwater_class: int = as_in(Settings, "groundwater_class")
    ph: PhOrRange | None = as_in(Soil, "ph")
    l1: float | None = setting(
        "L1", "Thickness of affected soil.", unit=DEPTH_UNIT, ge=1e-3, le=1e5
    )
    l2: float | None = setting(
        "L2", "From the top of affected soil to the water table.", unit=DEPTH_UNIT, ge=1e-3, le=1e5
    )
    depth_unit: LengthUnit = setting(
        "Depth unit", "The unit of L1, L2 and the top of affected soil.", "ft"
    )


class _AdvancedInputs(Section):
    top: float = setting(
        "Top of affected soil", "Its depth below ground.", 0.0, DEPTH_UNIT, ge=0, le=1e5
    )
    receptor_distance_m: float | None = setting(
        "Distance to a receptor", "Only some frameworks use this distance.", unit="m", ge=0, le=1e6
    )
    dilution_factor: float | None = as_in(Source, "dilution_factor")
    foc: float | None = as_in(Soil, "foc")
    bulk_density: float | None = as_in(Soil, "bulk_density")
    water_content: float | None = as_in(Soil, "water_content")
    target_risk: float | None = as_in(Settings, "target_risk")
    hazard_quotient: float | None = as_in(Settings, "hazard_quotient")


class Inputs(AnalyteSettings, _AdvancedInputs, SourceInputs, _MainInputs):
    """The inputs of the calculator. Its form lists the fields of the last base class first."""

    @model_validator(mode="after")
    def _has_both_depths(self) -> Self:
        if self.l2 and not self.l1:
            raise ValueError("L2 is used only in the ratio L2/L1, so L1 is needed too. Give l1")
        if self.l1 and self.l2 and self.l2 < self.l1:
            raise ValueError(
                "L2 runs from the top of the affected soil to the water table, so it cannot be "
                "smaller than L1. Correct l1 or l2"
            )
        return self


def _conditions(
    inputs: Inputs, source: SourceDimensions, dilution: Quantity, context: Context
) -> BoringConditions:
    meters = context.settings.meters_per_depth_unit
    return manual_conditions(
        source,
        dilution,
        l1_m=inputs.l1 and inputs.l1 * meters,
        l2_m=inputs.l2 and inputs.l2 * meters,
        top_m=inputs.top * meters,
        ph=single_ph(inputs.ph) if inputs.ph else None,
        foc=inputs.foc,
    )


def _no_level(chemical: Chemical, context: Context) -> str:
    if chemical.group:
        return f"{chemical.name} has no level under {context.framework.name}."
    near = suggest(chemical.name)
    hint = f' Did you mean "{near}"?' if near else ""
    return f'The analyte "{chemical.name}" is not in the chemical table.{hint}'


def _verdict(critical: Critical, prefix: str = "") -> Results:
    index = only(critical.governing)
    pathway = critical.candidates[index] if index != NO_ROW else None
    return {
        f"{prefix}critical_level_mg_kg": critical.level,
        f"{prefix}governing": pathway.name if pathway else None,
        f"{prefix}level_basis": pathway.basis if pathway else None,
        f"{prefix}provisional": bool(critical.doubts),
    } | ({f"{prefix}provisional_reason": summarized(critical.doubts)} if critical.doubts else {})


def _pathways(levels: Levels) -> Results:
    results: Results = {"kd_l_kg": levels.kd} if levels.kd else {}
    return results | {f"{item.name}_level_mg_kg": item.level for item in levels.pathways}


def _run(inputs: Inputs) -> Explanation:
    name = known.name if (known := find(inputs.analyte)) else inputs.analyte
    own = inputs.model_dump(include=set(AnalyteSettings.model_fields), exclude_none=True)
    context = context_of(inputs, {"analytes": {name: own}})
    framework = context.framework
    chemical, notices = chemical_for(name, "", [name], context)
    source = source_of(inputs, inputs.receptor_distance_m)
    dilution = dilution_for(source, context)
    levels = levels_for(chemical, _conditions(inputs, source, dilution.factor, context), context)
    levels = with_leaching_doubts(levels, dilution.doubts)
    zones = ZONES if framework.surface_depth else ZONES[:1]
    critical = [critical_level(levels, zone, 1, context) for zone in zones]
    if not known and np.isnan(critical[0].level.value).all():
        raise refusal("bad_input", f"{_no_level(chemical, context)} {_REMEDY}")

    results: Results = {"dilution_factor": dilution.factor} if levels.pathway("leaching") else {}
    results |= _pathways(levels) | _verdict(critical[0])
    if framework.surface_depth:
        results["surface_critical_level_mg_kg"] = critical[0].level
        results |= _verdict(critical[1], "subsurface_")
    results["assessment_level_mg_kg"] = screening_for(
        chemical, generic_conditions(context), context
    ).level

    notes = [notice.message for notice in [*notices, *unused_settings(context)]]
    notes = [text.replace(f"analytes.{name}.", "") for text in notes]
    if np.isnan(critical[0].level.value).all():
        notes.append(f"{_no_level(chemical, context)} {_REMEDY}")
    if levels.pathway("leaching"):
        notes += source_notes(inputs, only(dilution.basis)) + raised(dilution.notices)
    notes += raised(levels.notices)
    if unverified := dict.fromkeys(name for item in critical for name in item.unverified):
        notes.append(f"These values are unverified: {'; '.join(unverified)}.")
    title = f"{name}: critical {framework.level_word}, {context.settings.land_use}"
    return finished(title, results, [*notes, framework.statement])


CALCULATORS = [
    Calculator(
        "pcl",
        "Cleanup level",
        "One analyte's leaching, direct-contact and critical levels under any framework.",
        Inputs,
        _run,
        {
            "analyte": "lead",
            "land_use": "commercial",
            "area_acres": 0.4,
            "soil_type": "clayey",
            "ph": 7,
            "l1": 2,
            "l2": 20,
        },
    )
]
