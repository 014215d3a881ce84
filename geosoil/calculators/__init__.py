"""Calculators that take numbers in place of a site. Each module lists its own in ``CALCULATORS``.

The command line, the API and the web page all use this registry.
"""

import pkgutil
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache
from importlib import import_module
from typing import Any, cast

from pydantic import BaseModel

from geosoil.calculation import Explanation
from geosoil.notices import did_you_mean, refusal
from geosoil.settings import validated


@dataclass(frozen=True)
class Calculator:
    """``inputs`` is a flat model of ``setting`` fields, from which forms and help are built.

    ``example`` is a valid set of inputs, which the page and the API's documentation start from.
    """

    name: str
    title: str
    description: str
    inputs: type[BaseModel]
    run: Callable[[Any], Explanation]
    example: Mapping[str, Any]


@cache
def every() -> dict[str, Calculator]:
    """All calculators by name."""
    modules = [import_module(f"{__name__}.{item.name}") for item in pkgutil.iter_modules(__path__)]
    found = [item for module in modules for item in getattr(module, "CALCULATORS", ())]
    return {item.name: item for item in sorted(found, key=lambda item: item.name)}


def get(name: str) -> Calculator:
    # A calculator in a module of its own name is found without loading all the others.
    if name in {item.name for item in pkgutil.iter_modules(__path__)}:
        for item in getattr(import_module(f"{__name__}.{name}"), "CALCULATORS", ()):
            if item.name == name:
                return cast(Calculator, item)
    if name not in every():
        raise refusal(
            "unknown_calculator",
            f'"{name}" is not a calculator.{did_you_mean(name, every())} '
            f"The choices are: {', '.join(every())}.",
        )
    return every()[name]


def calculate(name: str, /, **values: Any) -> Explanation:
    """Run one calculator, and return its results with their inputs and equations."""
    calculator = get(name)
    given = {key: value for key, value in values.items() if value is not None}
    return calculator.run(validated(calculator.inputs, given, noun="input"))
