"""Converts a calculator's inputs to quantities, and its results to a calculation sheet."""

import math
import re
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

from pydantic import BaseModel, BeforeValidator

from geosoil.calculation import ASSUMED, PUBLISHED, USER, Explanation, Quantity, explain
from geosoil.calculation.explanation import Value
from geosoil.chemicals import PROPERTIES, Chemical, find, suggest
from geosoil.notices import InputError, refusal
from geosoil.settings.fields import unit_of

# A comma inside a number, in a list whose numbers are otherwise set apart.
_INNER_COMMA = re.compile(r"\d,\d")


def _split(value: Any) -> Any:
    if isinstance(value, str):
        if _INNER_COMMA.search(value) and re.search(r"[;\s]", value.strip()):
            raise ValueError("a comma separates two numbers. Write 1,200 as 1200, and 0,5 as 0.5")
        return [part for part in re.split(r"[,;\s]+", value) if part]
    return [value] if isinstance(value, int | float) else value


# Lets a list of numbers also be typed as "1, 2.5, 3".
NUMBERS = BeforeValidator(_split)


def given(inputs: BaseModel, name: str, symbol: str, source: str = "") -> Quantity:
    """An input that has a value. ``source`` cites its default; one with no source is assumed."""
    model = type(inputs)
    title, value = model.model_fields[name].title or name, getattr(inputs, name)
    default = (PUBLISHED if source else ASSUMED), source
    origin = (USER, "") if name in inputs.model_fields_set else default
    return Quantity(symbol, title, value, unit_of(model, name), *origin)


def optional(inputs: BaseModel, name: str, symbol: str) -> Quantity | None:
    return None if getattr(inputs, name) is None else given(inputs, name, symbol)


def bad_input(message: str) -> InputError:
    return refusal("bad_input", message)


def sheet(
    title: str, results: Mapping[str, Quantity | Value], notes: Iterable[str] = ()
) -> Explanation:
    """The calculation sheet, or an error if the inputs give a result that is not finite."""
    for name, result in results.items():
        if isinstance(result, Quantity) and not math.isfinite(result.value):
            raise bad_input(f"These inputs put {name} out of range. Check their sizes and units.")
    return explain(title, results, notes)


class ChemicalProperties:
    """A chemical's properties: the user's values, or else those in the chemical table."""

    def __init__(self, inputs: BaseModel, name: str | None) -> None:
        self._inputs = inputs
        chemical = find(name) if name else Chemical("")
        if chemical is None:
            near = suggest(name or "")
            remedy = (
                f'Did you mean "{near}"?' if near else "Leave it blank and enter its properties."
            )
            raise bad_input(f'The chemical "{name}" is not in the table. {remedy}')
        self._chemical = chemical

    @property
    def chemical(self) -> Chemical:
        """The chemical, with the user's values in place of the table's."""
        keys = [key for key in PROPERTIES if key in type(self._inputs).model_fields]
        own = {key: value for key in keys if (value := self.typed(key))}
        return replace(self._chemical, properties={**self._chemical.properties, **own})

    def typed(self, key: str) -> Quantity | None:
        return optional(self._inputs, key, PROPERTIES[key].symbol)

    def get(self, key: str) -> Quantity | None:
        return self.typed(key) or self._chemical.get(key)

    def need(self, key: str) -> Quantity:
        found = self.get(key)
        if found is None:
            raise bad_input(f'"{key}" is needed. Give it, or name a chemical that has it.')
        return found
