"""Writes docs/settings.md from the settings model: ``python docs/make_settings.py``."""

import json
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any, Literal, get_args, get_origin

from pydantic import BaseModel

from geosoil import frameworks
from geosoil.frameworks.context import OPTIONAL
from geosoil.frameworks.protocol import Parameter
from geosoil.results.format import abbreviations
from geosoil.settings import Settings
from geosoil.settings.fields import unit_of

PAGE = Path(__file__).with_name("settings.md")
OPENING = """# Settings

<!-- Written by docs/make_settings.py. Change the settings model, then run that. -->

The same settings work in `site.toml`, in `--set KEY=VALUE`, as keywords to `geosoil.assess`, over
HTTP and in the app's form. Every setting is optional, and an unknown key is an error.

```toml
name = "Former battery yard"
land_use = "commercial"

[soil]
type = "clayey"
ph = 7.2

[borings.SB-03]
depth_to_water = 18
basis = "Temporary piezometer, 14 October"
```

`--set soil.ph=7.5` overrides the file, and `--set soil.ph=` unsets the key. `[soil]` and
`aquifer.depth_to_water` apply only where data is missing, but `[borings.NAME]` overrides the data.
A notice lists any setting that the chosen framework does not use.

TCEQ: Texas Commission on Environmental Quality."""
# A description or a parameter that occurs this often is given once, in a table of its own.
_COMMON = 3
_UPTAKE = re.compile(r"uptake_(above|below)_(\w+)")


def _section_of(annotation: Any) -> tuple[type[BaseModel] | None, str]:
    named = get_origin(annotation) is dict
    model = get_args(annotation)[1] if named else annotation
    is_model = isinstance(model, type) and issubclass(model, BaseModel)
    return model if is_model else None, ".NAME" if named else ""


def _choices(annotation: Any) -> list[str]:
    if get_origin(annotation) is Literal:
        return [str(choice) for choice in get_args(annotation)]
    return [choice for part in get_args(annotation) for choice in _choices(part)]


def _table(headings: Iterable[str], rows: Iterable[Iterable[str]]) -> str:
    """A Markdown table, or nothing if there are no rows."""
    lines = [[cell.replace("|", "\\|") for cell in row] for row in (headings, *rows)]
    head, *body = (f"| {' | '.join(cells)} |\n" for cells in lines)
    return f"\n{head}|{'---|' * len(lines[0])}\n{''.join(body)}" if body else ""


def _codes(names: Iterable[str]) -> str:
    return ", ".join(f"`{name}`" for name in names)


def _value(value: object) -> str:
    return f"`{value:.10g}`" if isinstance(value, float) else f"`{json.dumps(value)}`"


def _words(text: str) -> set[str]:
    return set(re.findall(r"[a-z\d]+", text.lower()))


def _unit(key: str, unit: str) -> str:
    """The unit, unless the key already ends with it."""
    return "" if key.endswith("_" + unit.lower().translate(str.maketrans("/²³", "_23"))) else unit


def _one_of(choices: Sequence[str], description: str) -> str:
    """The choices, unless the description has already named each one."""
    return "" if _words(" ".join(choices)) <= _words(description) else f"One of {_codes(choices)}."


def _used_by(key: str) -> str:
    """The frameworks that read a setting or, if that list is shorter, those that do not."""
    if key not in OPTIONAL:
        return ""
    every = frameworks.every()
    readers = [name for name, item in every.items() if key in item.uses]
    others = [name for name in every if name not in readers]
    if len(readers) <= len(others):
        return f"Used only by {_codes(readers)}."
    return f"Not used by {_codes(others)}."


def _setting(model: type[BaseModel], name: str, prefix: str, description: str) -> tuple[str, str]:
    """A setting's key and meaning. Its title is left out where that would only repeat them."""
    field, unit = model.model_fields[name], _unit(name, unit_of(model, name))
    adds_words = _words(field.title or "") - _words(f"{prefix}{name} {description}")
    choices = list(frameworks.every()) if name == "framework" else _choices(field.annotation)
    has_default = field.default is not None and not field.default_factory
    sentences = (
        f"{field.title}." if adds_words or not description else "",
        description,
        _one_of(choices, description),
        f"Default: {_value(field.default)}." if has_default else "",
        _used_by(prefix + name),
    )
    return f"`{name}`" + (f" ({unit})" if unit else ""), " ".join(filter(None, sentences))


def _sections(model: type[BaseModel], prefix: str = "") -> Iterator[str]:
    inner, descriptions = [], {}
    for name, field in model.model_fields.items():
        section, named = _section_of(field.annotation)
        if section:
            inner.append((section, f"{prefix}{name}{named}."))
        else:
            descriptions[name] = field.description or ""
    common = [text for text, count in Counter(descriptions.values()).items() if count >= _COMMON]
    yield f"\n## {f'`[{prefix[:-1]}]`' if prefix else 'Top level'}\n"
    own = {name: text for name, text in descriptions.items() if text not in common}
    yield _table(("Key", "Meaning"), (_setting(model, name, prefix, own[name]) for name in own))
    for text in common:
        alike = (name for name in descriptions if descriptions[name] == text)
        yield f"\nEach key below {text[0].lower()}{text[1:]}\n"
        yield _table(("Key", "Meaning"), (_setting(model, name, prefix, "") for name in alike))
    for section, its_prefix in inner:
        yield from _sections(section, its_prefix)


def _default(item: Parameter | None) -> str:
    if item is None or item.value is None:
        return ""
    return _value(item.value) + "†" * (item.origin == "unverified")


def _parameter(key: str, item: Parameter) -> tuple[str, str, str]:
    meaning = ". ".join(filter(None, (item.name, _one_of(item.choices, item.name))))
    return f"`{key}`", f"{_default(item)} {_unit(key, item.unit)}".strip(), meaning


def _shared_parameters(keys: list[str]) -> str:
    """The parameters that several frameworks have, with each framework's default side by side."""
    every = {
        name: item.parameters
        for name, item in frameworks.every().items()
        if set(keys) & set(item.parameters)
    }
    rows = []
    for key in keys:
        items = [parameters.get(key) for parameters in every.values()]
        name, unit = Counter((item.name, item.unit) for item in items if item).most_common(1)[0][0]
        rows.append((f"`{key}`", name + (f" ({unit})" if unit else ""), *map(_default, items)))
    return _table(("Key", "Meaning", *(f"`{name}`" for name in every)), rows)


def _uptake_factors(parameters: dict[str, Parameter]) -> str:
    metals = dict.fromkeys(found[2] for key in parameters if (found := _UPTAKE.fullmatch(key)))
    rows = (
        (
            f"`{metal}`",
            *(_default(parameters[f"uptake_{part}_{metal}"]) for part in ("above", "below")),
        )
        for metal in metals
    )
    table = _table(("`METAL`", "`uptake_above_METAL`", "`uptake_below_METAL`"), rows)
    return table and f"\nUptake into vegetables that grow above and below ground:\n{table}"


def _parameters() -> Iterator[str]:
    every = frameworks.every()
    counts = Counter(key for item in every.values() for key in item.parameters)
    shared = [key for key, count in counts.items() if count >= _COMMON]
    yield (
        "\n## `[parameters]`\n\nEach framework has its own options and default values. † marks a "
        "default that is unverified.\nSeveral frameworks have these:\n"
    )
    yield _shared_parameters(shared)
    for name, framework in every.items():
        yield f"\n### [`{name}`](frameworks/{name}.md)\n"
        yield f"\nLand uses: {_codes(framework.land_uses)}.\n"
        own = {key: item for key, item in framework.parameters.items() if key not in shared}
        rows = (_parameter(key, item) for key, item in own.items() if not _UPTAKE.fullmatch(key))
        yield _table(("Key", "Default", "Meaning"), rows)
        yield _uptake_factors(own)


def page() -> str:
    body = "".join([*_sections(Settings), *_parameters()])
    return f"{OPENING} {abbreviations([body])}\n{body}"


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
