"""Numbers that record how they were calculated, and the calculation sheets made from them."""

from geosoil.calculation.explanation import Explanation, Input, Step, explain
from geosoil.calculation.quantity import (
    ASSUMED,
    CALCULATED,
    MAPPED,
    MEASURED,
    PUBLISHED,
    UNVERIFIED,
    USER,
    Quantity,
    choose,
    derive,
    highest,
    lowest,
    where,
)

__all__ = [
    "ASSUMED",
    "CALCULATED",
    "MAPPED",
    "MEASURED",
    "PUBLISHED",
    "UNVERIFIED",
    "USER",
    "Explanation",
    "Input",
    "Quantity",
    "Step",
    "choose",
    "derive",
    "explain",
    "highest",
    "lowest",
    "where",
]
