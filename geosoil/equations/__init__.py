"""One pure NumPy function per published equation.

A calculation sheet prints the body of the function that made the number. So write each as
plain assignments and one ``return``, with arithmetic, ``np.*`` functions and named constants.
Its docstring lists every parameter with its unit in brackets, where [-] means dimensionless.
Every equation has a citation, which says so where the step is GeoSoil's own.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeVar

Function = TypeVar("Function", bound=Callable[..., Any])

# The citations of steps that no agency published.
OWN_RULE = "GeoSoil's own rule"
UNIT_CONVERSION = "unit conversion"


@dataclass(frozen=True)
class EquationHeading:
    """What an equation computes, and where it is published."""

    symbol: str
    name: str
    unit: str
    citation: str


HEADINGS: dict[Callable[..., Any], EquationHeading] = {}


def equation(symbol: str, name: str, unit: str, citation: str) -> Callable[[Function], Function]:
    """Give a function its heading on calculation sheets. The function is not changed."""

    def register(function: Function) -> Function:
        HEADINGS[function] = EquationHeading(symbol, name, unit, citation)
        return function

    return register
