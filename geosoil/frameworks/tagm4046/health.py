"""Health-based levels for soil ingestion, as published or by the memorandum's method."""

import math

from geosoil.calculation import ASSUMED, PUBLISHED, USER, Quantity, derive, lowest
from geosoil.chemicals import Chemical
from geosoil.equations import soil_objectives
from geosoil.equations.soil_objectives import TAGM
from geosoil.frameworks.context import Context
from geosoil.frameworks.protocol import Parameter, Pathway
from geosoil.frameworks.tagm4046.tables import ORGANICS

_MATCHED = f"{TAGM} does not state it, but this value gives Table 3's levels"
_CHILD = f"{TAGM}, basis b"
PARAMETERS = {
    "adult_weight_kg": Parameter("BW_a", "Adult body weight", 70.0, "kg", _MATCHED, ASSUMED),
    "adult_soil_g_day": Parameter("IR_a", "Adult soil intake", 0.1, "g/day", _MATCHED, ASSUMED),
    "child_weight_kg": Parameter("BW_c", "Child body weight", 16.0, "kg", _CHILD),
    "child_soil_g_day": Parameter("IR_c", "Child soil intake", 0.2, "g/day", _CHILD),
}
_RISK = Quantity("TR", "Target cancer risk", 1e-6, "", PUBLISHED, f"{TAGM}, basis a")
_CLASS_C = Quantity("TR", "Target cancer risk, Class C", 1e-5, "", PUBLISHED, f"{TAGM}, basis a")
_QUOTIENT = Quantity("HQ", "Target hazard quotient", 1.0, "", PUBLISHED, _CHILD)
_NAME = "Health-based level"


def _carcinogen(slope: Quantity, chemical: Chemical, context: Context) -> Quantity:
    default = _CLASS_C if ORGANICS.row(chemical).get("class_c") else _RISK
    return derive(
        soil_objectives.carcinogen_level,
        risk=context.setting("target_risk", "TR") or default,
        body_weight=context.parameter("adult_weight_kg"),
        slope_factor=slope,
        intake=context.parameter("adult_soil_g_day"),
    )


def _systemic(dose: Quantity, context: Context) -> Quantity:
    return derive(
        soil_objectives.systemic_level,
        hazard_quotient=context.setting("hazard_quotient", "HQ") or _QUOTIENT,
        reference_dose=dose,
        body_weight=context.parameter("child_weight_kg"),
        intake=context.parameter("child_soil_g_day"),
    )


def _printed_or(calculated: Quantity | None, kind: str, chemical: Chemical) -> Quantity | None:
    """The memorandum's own level, unless the user changed an input to it."""
    if calculated and any(item.origin == USER for item in calculated.inputs.values()):
        return calculated
    name = f"Published health level, {kind}"
    return ORGANICS.quantity(chemical, f"{kind}_mg_kg", f"C_{kind}", name, "mg/kg") or calculated


def health_level(chemical: Chemical, context: Context, required: bool) -> Pathway:
    """The lower of the two health levels; NaN where the chemical has no toxicity value."""
    slope, dose = chemical.get("slope_factor"), chemical.get("rfd_mg_kg_day")
    both = (
        _printed_or(slope and _carcinogen(slope, chemical, context), "carcinogen", chemical),
        _printed_or(dose and _systemic(dose, context), "systemic", chemical),
    )
    found = [item for item in both if item]
    if not found:
        return Pathway("contact", Quantity("C_health", _NAME, math.nan, "mg/kg"), required=required)
    printed = min(found, key=lambda item: item.value).equation is None
    level = lowest("C_health", _NAME, found, TAGM)
    return Pathway("contact", level, "published" if printed else "calculated", required=required)
