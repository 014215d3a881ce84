"""Source and aquifer inputs that a calculator takes in place of a site's map."""

import math
import re
from collections.abc import Iterable, Mapping
from copy import copy
from dataclasses import replace
from typing import Any

import numpy as np
from pydantic import model_validator

from geosoil.calculation import USER, Explanation, Quantity, explain
from geosoil.calculation.explanation import Value
from geosoil.frameworks.context import Context, context_for
from geosoil.frameworks.manual_inputs import manual_sources
from geosoil.frameworks.protocol import RowNotice, SourceDimensions
from geosoil.notices import refusal
from geosoil.settings import Settings, parse_assignments, resolve
from geosoil.settings.fields import Section, setting
from geosoil.settings.model import Aquifer, Keyword, Soil, SoilType

_SECTION = re.compile(r"(aquifer|source|soil)\.(.+)")
_SETTING_PREFIX = re.compile(r"analytes\.NAME\.| under analytes\.NAME|(aquifer|soil)\.(?=[a-z])")
_OF_SOIL = {"type": "soil_type", "conductivity_cm_s": "soil_conductivity_cm_s"}
_SETTING_OF = {
    **{name: f"aquifer.{name}" for name in Aquifer.model_fields if name != "basis"},
    **{_OF_SOIL.get(name, name): f"soil.{name}" for name in Soil.model_fields if name != "basis"},
    **{name: name for name in Settings.model_fields if name != "parameters"},
    "dilution_factor": "source.dilution_factor",
}


def as_in(section: type[Section], name: str) -> Any:
    """An input with the limits and help of a site's setting."""
    return copy(section.model_fields[name])


class SourceInputs(Section):
    framework: Keyword = as_in(Settings, "framework")
    area_acres: float | None = setting(
        "Source area",
        "If blank, the default for a small source does not apply.",
        unit="acres",
        gt=0,
        le=1e7,
    )
    length_m: float | None = setting(
        "Source length", "Along the groundwater flow.", unit="m", ge=0.01, le=1e6
    )
    width_m: float | None = setting(
        "Source width", "Across the flow, where the framework uses it.", unit="m", ge=0.01, le=1e6
    )
    soil_type: SoilType | None = setting("Soil type", "Sandy, loamy or clayey.")
    conductivity_m_day: float | None = as_in(Aquifer, "conductivity_m_day")
    gradient: float | None = setting(
        "Hydraulic gradient", "Of the water table.", unit="m/m", gt=0, le=1
    )
    thickness_m: float | None = as_in(Aquifer, "thickness_m")
    precipitation_cm_yr: float | None = as_in(Aquifer, "precipitation_cm_yr")
    infiltration_cm_yr: float | None = as_in(Aquifer, "infiltration_cm_yr")
    soil_conductivity_cm_s: float | None = as_in(Soil, "conductivity_cm_s")
    parameters: str | None = setting(
        "Framework parameters",
        "Framework defaults to override, as name=value, name=value.",
        max_length=4000,
    )

    @model_validator(mode="before")
    @classmethod
    def _accept_site_keys(cls, values: Any) -> Any:
        """Take ``soil.ph`` and ``parameters.foc`` too, as site.toml and --set write them."""
        if not isinstance(values, Mapping):
            return values
        flat: dict[str, Any] = {}
        parameters = []
        for key, value in values.items():
            if key == "parameters" and isinstance(value, Mapping):
                parameters += [f"{name}={item}" for name, item in value.items()]
            elif key == "parameters" or str(key).startswith("parameters."):
                name = str(key).partition(".")[2]
                parameters += [] if value is None else [f"{name}={value}" if name else str(value)]
            elif dotted := _SECTION.fullmatch(str(key)):
                flat[_OF_SOIL.get(dotted[2], dotted[2])] = value
            else:
                flat[key] = value
        return flat | ({"parameters": ",".join(parameters)} if parameters else {})


def context_of(inputs: SourceInputs, more: Mapping[str, Any] | None = None) -> Context:
    """The context of a site that has these settings."""
    given = inputs.model_dump(exclude_unset=True, exclude_none=True)
    values = {_SETTING_OF[name]: value for name, value in given.items() if name in _SETTING_OF}
    listed = [part for part in re.split(r"[,;\n]", inputs.parameters or "") if part.strip()]
    parameters = {f"parameters.{name}": value for name, value in parse_assignments(listed).items()}
    gradient = None
    if inputs.gradient is not None:
        gradient = Quantity("i", "Hydraulic gradient", inputs.gradient, "m/m", USER)
    return context_for(resolve(values, parameters, more), gradient)


def source_of(inputs: SourceInputs, receptor_distance_m: float | None = None) -> SourceDimensions:
    area = math.nan if inputs.area_acres is None else inputs.area_acres
    return manual_sources(
        area, inputs.length_m, inputs.width_m, receptor_distance_m, inputs.soil_type
    )


def source_notes(inputs: SourceInputs, basis: str) -> list[str]:
    """Notes that say which missing input led to a default dilution factor."""
    notes = []
    if inputs.area_acres is None and basis == "default":
        notes.append(
            "No source area was given, so the default for a small source does not apply. Enter "
            "area_acres if it is known."
        )
    if inputs.conductivity_m_day and inputs.length_m is None and basis == "default":
        notes.append("A site-specific dilution factor also needs length_m.")
    return notes


def only(value: Any) -> Any:
    """The value of the one row."""
    return np.ravel(value).tolist()[0]


def raised(notices: Iterable[RowNotice]) -> list[str]:
    """The messages of the notices that apply, with settings renamed to the calculator's inputs."""
    messages = [
        item.message.replace("soil.type", "soil_type") for item in notices if np.any(item.rows)
    ]
    return [_SETTING_PREFIX.sub("", text) for text in messages]


def finished(
    title: str, results: Mapping[str, Quantity | Value], notes: Iterable[str]
) -> Explanation:
    """The calculation sheet, without the inputs that were left blank."""
    for name, result in results.items():
        if isinstance(result, Quantity) and np.isinf(result.value).any():
            raise refusal("bad_input", f"These inputs put {name} out of range. Check their units.")
    sheet = explain(title, results, notes)
    return replace(sheet, inputs=[item for item in sheet.inputs if item.value is not None])
