"""Read and check settings from site.toml, ``KEY=VALUE`` text or keywords, and write them out."""

import codecs
import re
import tomllib
import unicodedata
from collections.abc import Iterable, Mapping
from typing import Any, TypeVar, get_args

import tomli_w
from pydantic import BaseModel, ValidationError

from geosoil.notices import InputError, Notice, capital, did_you_mean, refusal
from geosoil.settings.model import Settings
from geosoil.version import FORMAT_VERSION

Model = TypeVar("Model", bound=BaseModel)

# In these sections a key includes a name that may itself contain dots, as in borings.B.1.ph.
_NAMED = re.compile(r"(borings|analytes|files)\.(.+?)\.(?:(columns)\.)?([^.]+)|(aliases)\.(.+)")


def resolve(*layers: Settings | Mapping[str, Any] | None, file: str | None = None) -> Settings:
    """Merge several sets of settings and check the result. Later sets override earlier ones.

    Keys are nested (``{"soil": {"ph": 7}}``) or dotted (``{"soil.ph": 7}``).
    A value of None removes the key, so that its default applies.
    """
    merged: dict[str, Any] = {}
    for layer in layers:
        values = explicit(layer) if isinstance(layer, Settings) else layer or {}
        for key, value in values.items():
            path = [key, ""] if isinstance(value, Mapping) else [key]
            parts = [part for part in _split(".".join(map(str, path))) if part]
            if not parts:
                raise refusal("bad_setting", "A setting has no name. Write it as KEY=VALUE.", file)
            for part in reversed(parts[1:]):
                value = {part: value}
            _merge(merged, {parts[0]: value})
    return validated(Settings, merged, file=file)


def _split(key: str) -> list[str]:
    named = _NAMED.fullmatch(key)
    parts = [part for part in named.groups() if part] if named else key.split(".")
    return [part.strip().strip("\"'") for part in parts]


def _merge(into: dict[str, Any], values: Mapping[str, Any]) -> None:
    for key, value in values.items():
        if value is None:
            into.pop(key, None)
        elif isinstance(value, Mapping):
            if not isinstance(into.get(key), dict):
                into[key] = {}
            _merge(into[key], value)
            if not into[key]:
                del into[key]
        else:
            into[key] = value


def explicit(settings: Settings) -> dict[str, Any]:
    """Return only the values that the user set, nested as they are in site.toml."""
    return settings.model_dump(mode="json", exclude_unset=True, exclude_none=True)


def flatten(values: Mapping[str, Any], prefix: str = "") -> dict[str, Any]:
    """Turn nested settings into one dictionary with dotted keys, such as ``soil.ph``."""
    flat: dict[str, Any] = {}
    for key, value in values.items():
        if isinstance(value, Mapping):
            flat |= flatten(value, f"{prefix}{key}.")
        else:
            flat[f"{prefix}{key}"] = value
    return flat


def parse_assignments(assignments: Iterable[str]) -> dict[str, Any]:
    """Read ``KEY=VALUE`` strings. An empty value removes its key.

    Numbers stay as text here; the settings model converts them later.
    """
    values: dict[str, Any] = {}
    for assignment in assignments:
        key, equals, text = (part.strip() for part in assignment.partition("="))
        if not equals or not key:
            raise refusal(
                "bad_setting",
                f'"{assignment}" is not KEY=VALUE. Write a name, an equals sign and a value, '
                "such as soil.ph=7.5.",
            )
        values[key] = text or None
        if text[:1] in ("[", "{", '"', "'"):
            try:
                values[key] = tomllib.loads(f"value = {text}")["value"]
            except tomllib.TOMLDecodeError:
                continue
    return values


def read_toml(data: bytes, file: str = "site.toml") -> dict[str, Any]:
    """Read the values in a site.toml file saved as UTF-8, UTF-16 or Windows-1252."""
    utf16 = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        text = data.decode("utf-16" if utf16 else "utf-8-sig")
    except UnicodeDecodeError:
        text = data.decode("cp1252", errors="replace")
    # Word processors and web pages put no-break spaces where plain ones were typed.
    text = unicodedata.normalize("NFC", re.sub(r"\r\n?", "\n", text).replace("\xa0", " "))
    try:
        return tomllib.loads(text)
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        remedy = 'Write each line as key = value, with text in straight quotes: name = "Yard".'
        raise refusal(
            "bad_toml", f"The settings file is not valid TOML: {error}. {remedy}", file
        ) from None


def to_toml(settings: Settings) -> str:
    """Return the text of a site.toml file that reproduces these settings."""
    return tomli_w.dumps({"format_version": FORMAT_VERSION, **explicit(settings)})


def validated(
    model: type[Model], values: Mapping[str, Any], noun: str = "setting", file: str | None = None
) -> Model:
    """Build the model from the values, or raise an error that says how to fix each bad key."""
    try:
        return model.model_validate(values)
    except ValidationError as error:
        problems: dict[str, Notice] = {}
        for problem in error.errors():
            key, message = _describe(model, problem, noun)
            problems.setdefault(key, Notice("error", f"bad_{noun}", message, file=file))
        raise InputError(problems.values()) from None


def _describe(model: type[BaseModel], problem: Mapping[str, Any], noun: str) -> tuple[str, str]:
    path, section = _locate(model, problem["loc"])
    key = ".".join(path)
    if problem["type"] == "extra_forbidden":
        own = [".".join([*path[:-1], name]) for name in section.model_fields]
        moved = [other for other in _keys(model) if other.rpartition(".")[2] == path[-1]]
        hint = f' Did you mean "{moved[0]}"?' if moved else did_you_mean(key, own + _keys(model))
        hint = hint or f" The choices are: {', '.join(section.model_fields)}."
        return key, f'"{key}" is not a known {noun}.{hint}'
    if problem["type"] == "missing" and isinstance(problem["loc"][-1], str):
        return key, f'"{key}" is required but was not given. Enter it as {key}=VALUE.'
    reason = str(problem["msg"]).removeprefix("Value error, ").replace("Input should", "it should")
    given = problem["input"]
    place = key if isinstance(given, Mapping) else f"{key} = {str(given)[:80]!r}"
    return key, f"{place}: {reason}." if key else f"{capital(reason)}."


def _locate(model: type[BaseModel], loc: Iterable[object]) -> tuple[list[str], type[BaseModel]]:
    """Find the key that a validation error refers to, and the section that holds the key.

    Pydantic adds the name of each type it tried to the error's location. Those are left out.
    """
    path: list[str] = []
    parts = iter(map(str, loc))
    for part in parts:
        path.append(part)
        annotation = model.model_fields[part].annotation if part in model.model_fields else None
        if getattr(annotation, "__origin__", None) is dict:
            path += [name for name in [next(parts, "")] if name]
            annotation = get_args(annotation)[1]
        if not (isinstance(annotation, type) and issubclass(annotation, BaseModel)):
            break
        model = annotation
    return path, model


def _keys(model: type[BaseModel]) -> list[str]:
    keys = []
    for name, field in model.model_fields.items():
        keys.append(name)
        if isinstance(field.annotation, type) and issubclass(field.annotation, BaseModel):
            keys += [f"{name}.{key}" for key in _keys(field.annotation)]
    return keys
