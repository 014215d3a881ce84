"""Builds the settings form from a site's settings, and reads the changes that it submits."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any

from pydantic import BaseModel

from geosoil import frameworks
from geosoil.frameworks.context import OPTIONAL
from geosoil.notices import Notice
from geosoil.settings import Settings, flatten
from geosoil.settings.analytes import AnalyteSettings
from geosoil.settings.model import Boring
from geosoil.settings.reading import ReadingSettings
from geosoil_api.pages.controls import Control, controls_for, parameter_control

# The sections that have an entry for each of the user's own names.
NAMED: dict[str, type[BaseModel]] = {"borings": Boring, "analytes": AnalyteSettings}
_OF_THE_MAP = ("aquifer.flow_azimuth_deg", "aquifer.gradient", "source.dilution_factor")


@dataclass(frozen=True)
class Group:
    """``entries`` holds the controls of each boring or analyte."""

    key: str
    title: str
    about: str
    controls: Sequence[Control] = ()
    entries: Mapping[str, Sequence[Control]] = field(default_factory=dict)


def groups_for(values: Mapping[str, Any]) -> list[Group]:
    """Every setting that the chosen framework uses, from the settings model."""
    top = controls_for(Settings, values)
    framework = frameworks.every().get(top["framework"].value)
    unused = OPTIONAL - framework.uses if framework else frozenset()
    depth_unit = top["depth_unit"].value or top["depth_unit"].default
    reading = [top.pop(name) for name in ReadingSettings.model_fields if name in top]
    del top["format_version"]

    def controls(model: type[BaseModel], given: Mapping[str, Any], prefix: str) -> list[Control]:
        return list(controls_for(model, given, prefix, depth_unit).values())

    groups = [
        Group("assessment", "Assessment", "The rules that apply to this site.", [*top.values()])
    ]
    for key, item in Settings.model_fields.items():
        model, title, given = item.annotation, item.title or key, values.get(key, {})
        if key in NAMED:
            entries = {name: controls(NAMED[key], given[name], f"{key}.{name}.") for name in given}
            groups.append(Group(key, title, NAMED[key].__doc__ or "", entries=entries))
        elif key == "parameters" and framework and framework.parameters:
            known = framework.parameters.items()
            own = [parameter_control(name, default, given.get(name)) for name, default in known]
            groups.append(Group(key, title, "The framework's own options and defaults.", own))
        elif isinstance(model, type) and issubclass(model, BaseModel):
            groups.append(Group(key, title, model.__doc__ or "", controls(model, given, f"{key}.")))
    about = "Units, coordinate systems and other details to use where the files do not state them."
    groups.append(Group("reading", "Reading the files", about, reading))
    groups.sort(key=lambda group: group.key in ("report", "map", "tables", "reading"))
    return [replace(group, controls=_arranged(group.controls, unused)) for group in groups]


def _arranged(controls: Sequence[Control], unused: frozenset[str]) -> list[Control]:
    """Put checkboxes after the other fields, and the basis last."""
    used = (item for item in controls if item.name not in unused)
    return sorted(used, key=lambda item: (item.name.endswith(".basis"), item.kind == "checkbox"))


def changes_from(typed: Mapping[str, str], saved: Mapping[str, Any]) -> dict[str, Any]:
    """What the form changed, nested. A default that was left alone does not become a setting."""
    changes: dict[str, Any] = {}
    framework = {"framework": typed.get("framework") or saved.get("framework")}
    forms = (*controls_of({**saved, **framework}), *controls_of(saved))
    shown = {item.name: item.value for _, _, item in forms}
    for name, text in typed.items():
        value = text.strip()
        *sections, key = _path(name)
        if name not in shown and len(sections) < 2:
            continue
        if value == shown.get(name, "").strip():
            continue
        place = changes
        for section in sections:
            place = place.setdefault(section, {})
        place[key] = _parameter(value) if sections == ["parameters"] else value or None
    return changes


def controls_of(values: Mapping[str, Any]) -> Iterator[tuple[Group, str, Control]]:
    """Every control of the form, after its group and the name of its entry, if it has one."""
    for group in groups_for(values):
        for name, controls in {"": group.controls, **group.entries}.items():
            yield from ((group, name, item) for item in controls)


def _path(name: str) -> list[str]:
    """Split a dotted key into its parts. The name of a boring or an analyte may hold dots."""
    section, _, rest = name.partition(".")
    if section in NAMED and "." in rest:
        return [section, *rest.rsplit(".", 1)]
    return [section, rest] if rest else [section]


def _parameter(text: str) -> bool | float | str | None:
    with suppress(ValueError):
        return float(text)
    return text == "true" if text in ("true", "false") else text or None


def overlaid(saved: Mapping[str, Any], changes: Mapping[str, Any]) -> dict[str, Any]:
    """The settings as they stand in the form, valid or not."""
    values = dict(saved)
    for key, value in changes.items():
        if isinstance(value, Mapping):
            values[key] = overlaid(saved.get(key) or {}, value)
        elif value is None:
            values.pop(key, None)
        else:
            values[key] = value
    return values


def without_basis(values: Mapping[str, Any], changes: Mapping[str, Any]) -> list[Notice]:
    """Overriding what is derived from the map needs a stated reason."""
    sections = {key.partition(".")[0] for key in _OF_THE_MAP if flatten(changes).get(key)}
    remedy = "is needed, because you replaced a value derived from the map. Give your reason."
    return [
        Notice("error", "bad_setting", f'"{section}.basis" {remedy}')
        for section in sorted(sections)
        if not values[section].get("basis")
    ]
