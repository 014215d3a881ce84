"""A framework's dilution factor, from source dimensions that the user enters."""

from geosoil.calculation import Explanation, Quantity
from geosoil.calculation.explanation import Value
from geosoil.calculators import Calculator
from geosoil.calculators.site_inputs import (
    SourceInputs,
    context_of,
    finished,
    only,
    raised,
    source_notes,
    source_of,
)
from geosoil.frameworks.context import unused_settings
from geosoil.frameworks.doubts import UNVERIFIED_DEFAULTS, joined, summarized
from geosoil.frameworks.evaluate import dilution_for
from geosoil.notices import refusal


def _run(inputs: SourceInputs) -> Explanation:
    context = context_of(inputs)
    framework = context.framework
    if inputs.area_acres is None and inputs.length_m is None:
        raise refusal("bad_input", "Give the source's size as area_acres, length_m or both.")
    dilution = dilution_for(source_of(inputs), context)
    basis = only(dilution.basis)
    if not basis:
        raise refusal(
            "bad_input", f"{framework.name} has no dilution factor. Choose another framework."
        )
    results: dict[str, Quantity | Value] = {
        "dilution_factor": dilution.factor,
        "dilution_basis": basis,
    }
    if dilution.default:
        results["default_dilution_factor"] = dilution.default
    reason = summarized(
        joined(dilution.doubts, {UNVERIFIED_DEFAULTS: bool(dilution.factor.unverified())})
    )
    results["provisional"] = bool(reason)
    if reason:
        results["provisional_reason"] = reason
    notes = [
        *source_notes(inputs, basis),
        *raised(dilution.notices),
        *(notice.message for notice in unused_settings(context)),
    ]
    return finished(f"{framework.title}: {framework.dilution_word}", results, notes)


CALCULATORS = [
    Calculator(
        "dilution",
        "Dilution factor",
        "A source's dilution factor: the default for its size, or from the aquifer beneath it.",
        SourceInputs,
        _run,
        {
            "area_acres": 0.4,
            "length_m": 56.57,
            "conductivity_m_day": 2,
            "gradient": 0.01,
            "thickness_m": 6,
            "precipitation_cm_yr": 85,
            "soil_type": "loamy",
        },
    )
]
