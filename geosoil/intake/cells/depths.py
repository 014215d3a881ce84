"""Depths, depth intervals, elevations and water levels."""

import math
import re
from typing import NamedTuple

from geosoil.intake.cells.dates import MONTH
from geosoil.intake.cells.numbers import NOT_GIVEN, CellError, number, tidy
from geosoil.intake.cells.units import METERS_PER_UNIT, length_unit

_LENGTH = re.compile(r"([-+]?[\d.,]*\d\.?(?:e[-+]?\d+)?) ?([a-z'\". -]*)")
_FEET_AND_INCHES = re.compile(r"(\d+) ?(?:'|ft) ?(\d+(?:\.\d+)?) ?(?:\"|''|in)")
_DATUM = re.compile(r"\b(bgs|bgl|bls|btoc|a?msl|below (ground|grade).*)\b\.?|[()\[\]@]")
_DATE = re.compile(rf"\d+[-/ ]{MONTH}.*|{MONTH}[a-z]*[-/ ]\d.*|\d+([-/.])\d+\1\d+([ t].*)?|\d+/\d+")
_DRY = re.compile(
    r"dry\b.*|n\.?/?e\.?|ngwe?|gwne|n\.?d\.?|(not|none) (encountered|observed|reached)\.?"
    r"|no (ground ?)?water.*"
)
_NEGATIVE = "is negative. Give depths as positive numbers below the ground."
AS_DATE = (
    "looks like an interval that a spreadsheet turned into a date. Format the column as text and "
    "type it again, or use two columns for top and bottom."
)


class DepthInterval(NamedTuple):
    """A top and a bottom depth. They are in meters if ``has_unit``, and otherwise as written."""

    top: float = math.nan
    bottom: float = math.nan
    has_unit: bool = False


def _length(text: str, mark: str) -> tuple[float, str | None]:
    text = text.strip()
    if both := _FEET_AND_INCHES.fullmatch(text):
        return int(both[1]) * 12 + float(both[2]), "in"
    if text in ("surface", "surf", "gs", "gl", "ground surface"):
        return 0.0, None
    found = _LENGTH.fullmatch(text)
    unit = length_unit(found[2]) if found and found[2] else None
    if not found or (found[2] and not unit):
        raise CellError('is not a depth or a level. Write it as 2.5, "2.5 ft" or "0-2 ft".')
    return number(found[1], mark), unit


def _cleaned(text: str) -> str:
    spaced = re.sub(r"(?<=[tm])(?=bg[sl])", " ", tidy(text).lower().removeprefix("'"))
    return _DATUM.sub("", spaced).strip()


def interval(text: str, mark: str = ".") -> DepthInterval:
    """Parse "0-2'", "6 in to 2 ft" or "5.5 ft bgs". A single depth is both top and bottom."""
    text = _cleaned(text)
    if NOT_GIVEN.fullmatch(text):
        return DepthInterval()
    if _DATE.fullmatch(text):
        raise CellError(AS_DATE)
    if text.startswith("-"):
        raise CellError(_NEGATIVE)
    pieces = re.split(r"(?<!\de)-+(?=\s*[\d.,])|\bto\b", text, maxsplit=1)
    (top, first), (bottom, last) = _length(pieces[0], mark), _length(pieces[-1], mark)
    if min(top, bottom) < 0:
        raise CellError(_NEGATIVE)
    if unit := last or first:
        return DepthInterval(
            top * METERS_PER_UNIT[first or unit], bottom * METERS_PER_UNIT[unit], True
        )
    return DepthInterval(top, bottom)


def level(text: str, mark: str = ".") -> tuple[float, bool]:
    """Parse a signed length, and say whether it has a unit. If so, it is converted to meters."""
    text = _cleaned(text)
    if NOT_GIVEN.fullmatch(text):
        return math.nan, False
    try:
        return number(text, mark), False
    except CellError:
        value, unit = _length(text.removeprefix("~"), mark)
    return value * METERS_PER_UNIT[unit or "m"], unit is not None


def water_level(text: str, mark: str = ".") -> tuple[float, bool, bool]:
    """Parse as ``level`` does, and add whether the hole was dry. ">20" means dry to 20."""
    text = _cleaned(text)
    if _DRY.fullmatch(text):
        return math.nan, False, True
    return *level(text.removeprefix(">"), mark), text.startswith(">")
