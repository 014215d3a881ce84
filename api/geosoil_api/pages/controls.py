"""Form controls, built from the models that check their values."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cache
from typing import Any

from pydantic import BaseModel
from starlette.datastructures import FormData

from geosoil import frameworks
from geosoil.calculation import UNVERIFIED
from geosoil.frameworks.protocol import Parameter
from geosoil.notices import Notice
from geosoil.results.format import capital
from geosoil.settings.fields import DEPTH_UNIT
from geosoil_api.pages.wording import words

YES_NO = {"true": "Yes", "false": "No"}


@dataclass(frozen=True)
class Control:
    """``kind`` is text, select, checkbox or crs. ``blank`` is what no value means."""

    name: str
    label: str
    kind: str = "text"
    help: str = ""
    unit: str = ""
    value: str = ""
    default: str = ""
    blank: str | None = ""
    options: Mapping[str, str] = field(default_factory=dict)
    required: bool = False
    derived: str = ""
    error: str = ""

    def choosing(self, options: Mapping[str, str]) -> "Control":
        """As a choice with no blank, in which a value that is not offered still shows."""
        value = self.value or self.default
        listed = options if value in options else {value: words(value), **options}
        return replace(self, kind="select", options=listed, value=value, blank=None)


def as_text(value: Any) -> str:
    """A value as it would be typed."""
    match value:
        case bool():
            return str(value).lower()
        case float():
            return repr(value).removesuffix(".0")
        case [str(), *_]:  # Names may contain commas.
            return "; ".join(map(as_text, value))
        case list() | tuple():
            return ", ".join(map(as_text, value))
    return "" if value is None else " ".join(str(value).splitlines())


def texts_of(form: FormData) -> dict[str, str]:
    """The last value of each name, so that a checked box overrides the hidden "false" before it."""
    return {name: value for name, value in form.multi_items() if isinstance(value, str)}


@cache
def _schema(model: type[BaseModel]) -> dict[str, Any]:
    return model.model_json_schema()


def controls_for(
    model: type[BaseModel], values: Mapping[str, Any], prefix: str = "", depth_unit: str = ""
) -> dict[str, Control]:
    """A control for each of the model's plain fields, by field name."""
    schema, found = _schema(model), {}
    for name, described in schema["properties"].items():
        if "$ref" in described or described.get("type") == "object":
            continue
        value, unit = values.get(name), described.get("unit", "")
        is_range = name == "ph" and isinstance(value, list)
        control = Control(
            prefix + name,
            described["title"],
            help=described.get("description", ""),
            unit=depth_unit or unit if unit == DEPTH_UNIT else unit,
            value="-".join(map(as_text, value or ())) if is_range else as_text(value),
            default=as_text(described.get("default")),
            required=name in schema.get("required", ()),
        )
        found[name] = _shaped(control, described.get("anyOf", [described])[0])
    if "framework" in found:
        found |= _framework_choices(found)
    return found


def _shaped(control: Control, shape: Mapping[str, Any]) -> Control:
    kind, default = shape.get("type"), control.default
    if kind == "boolean" and default:
        return replace(control, kind="checkbox", value=control.value or default)
    if kind == "integer" and shape.get("maximum", 99) - shape.get("minimum", 0) < 5 and default:
        numbers = map(str, range(int(shape["minimum"]), int(shape["maximum"]) + 1))
        return control.choosing({number: number for number in numbers})
    if kind == "boolean" or "enum" in shape:
        options = {str(item): words(item) for item in shape["enum"]} if "enum" in shape else YES_NO
        blank = f"Default: {words(default)}" if default else "Not set"
        return replace(control, kind="select", options=options, blank=blank)
    return replace(control, kind="crs" if control.name == "crs" else "text", blank=default)


def _framework_choices(controls: Mapping[str, Control]) -> dict[str, Control]:
    every = frameworks.every()
    found = {"framework": controls["framework"].choosing({n: f.title for n, f in every.items()})}
    if "land_use" in controls and (chosen := every.get(found["framework"].value)):
        uses = {use: words(use) for use in chosen.land_uses}
        found["land_use"] = controls["land_use"].choosing(uses)
    return found


def parameter_control(name: str, parameter: Parameter, value: Any) -> Control:
    source = (
        f"Unverified: {parameter.source}" if parameter.origin == UNVERIFIED else parameter.source
    )
    control = Control(
        f"parameters.{name}",
        parameter.name,
        help=source,
        unit=parameter.unit,
        value=as_text(value).lower(),
        default=as_text(parameter.value),
    )
    if parameter.choices:
        return _shaped(control, {"enum": parameter.choices})
    return _shaped(control, {"type": "boolean" if isinstance(parameter.value, bool) else "number"})


def with_error(control: Control, notices: Iterable[Notice]) -> Control:
    """With the message that names this control's key, if any does."""
    section, _, name = control.name.rpartition(".")
    for message in (notice.message for notice in notices):
        about_basis = name == "basis" and message.startswith(f"{section}: ") and name in message
        if about_basis or message.startswith(f"{control.name} = "):
            reason = message.removeprefix(section).partition(": ")[2]
            return replace(control, error=capital(reason))
        if message.startswith(f'"{control.name}" '):
            return replace(control, error=message.replace(f'"{control.name}"', "This", 1))
    return control
