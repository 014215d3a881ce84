"""Coordinates as decimal numbers, or as degrees, minutes and seconds."""

import math
import re

from geosoil.intake.cells.numbers import NOT_GIVEN, CellError, number, tidy

_PART = r"\d{1,3}(?:[.,]\d+)?"
_ANGLE = re.compile(
    rf"(?P<before>[NSEW])? ?(?P<sign>[-+])? ?(?P<degrees>{_PART})"
    rf"(?:(?: ?[°:-] ?| )(?P<minutes>{_PART})(?:(?: ?[':-] ?| )(?P<seconds>{_PART}))?)?"
    r" ?(?:°|''|'|\")? ?(?P<after>[NSEW])?"
)
_NOT_ONE = "is not a coordinate. Write it as -97.7431 or 97°44'35\"W."


def coordinate(text: str, mark: str = ".") -> tuple[float, float]:
    """Parse a coordinate, and its compass letter's axis: 0 for east, 1 for north, or NaN."""
    text = tidy(re.sub("Â?[°º˚\ufffd]", "°", text))
    if NOT_GIVEN.fullmatch(text):
        return math.nan, math.nan
    try:
        if not re.fullmatch(r"-?\d{1,3} \d\d? .*", text):
            return number(text, mark), math.nan
    except CellError as error:
        if "{file}" in str(error):
            raise
    text = re.sub(r"(?i)(\d) ?d(?:eg)? ?(?:([\d.]+) ?m ?(?:([\d.]+) ?s)?)?", _symbols, text)
    found = _ANGLE.fullmatch(re.sub(r"(?i)(?<=[nsew])(orth|outh|ast|est)", "", text).upper())
    if not found or (found["before"] and found["after"]):
        raise CellError(_NOT_ONE)
    given = [found[part] for part in ("degrees", "minutes", "seconds") if found[part]]
    parts = [float(part.replace(",", ".")) for part in given]
    degrees = sum(part / 60**place for place, part in enumerate(parts))
    letter = found["before"] or found["after"] or ""
    if any(part % 1 for part in parts[:-1]) or max(parts[1:], default=0) > 60:
        raise CellError(_NOT_ONE)
    if degrees > (90 if letter in ("N", "S") else 180):
        raise CellError("is beyond the range of a longitude or latitude. Correct it.")
    if found["sign"] == "-" and letter in ("N", "E"):
        raise CellError(f'has both a minus sign and "{letter}". Remove the wrong one.')
    negative = found["sign"] == "-" or letter in ("S", "W")
    return -degrees if negative else degrees, float(letter in "NS") if letter else math.nan


def _symbols(found: re.Match[str]) -> str:
    return f"{found[1]}°" + "".join(p + s for p, s in ((found[2], "'"), (found[3], '"')) if p)
