"""Parses dates in common formats, and Excel's serial numbers."""

import re
from collections.abc import Iterable
from contextlib import suppress
from datetime import date, timedelta

from geosoil.intake.cells.numbers import NOT_GIVEN, CellError, tidy

_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
MONTH = f"(?:{'|'.join(_MONTHS)})"
_TIME = re.compile(r"(?:[ ,]+(?:at )?|(?<=\d)t)\d{1,2}:\d\d.*|(?<=\d{8})t\d{4,6}z?")
_WEEKDAY = re.compile(r"^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? ")
_YEAR_LAST = re.compile(r"(\d{1,2}) ?[-/. ] ?(\d{1,2}) ?[-/. ] ?(\d{4}|\d{2})")
_EXCEL_EPOCH = date(1899, 12, 30)


def _day_part(text: str) -> str:
    return _WEEKDAY.sub("", _TIME.sub("", tidy(text).lower().removeprefix("'")))


def day_comes_first(texts: Iterable[str]) -> bool | None:
    """Whether a column's dates put the day before the month, or None if they are ambiguous."""
    found = [match for text in texts if (match := _YEAR_LAST.fullmatch(_day_part(text)))]
    pairs = [(int(match[1]), int(match[2])) for match in found]
    if any(first > 12 for first, _ in pairs):
        return True
    if any(second > 12 for _, second in pairs) or all(a == b for a, b in pairs):
        return False
    return True if all("." in match[0] for match in found) else None


def parse_date(text: str, day_first: bool = False) -> date | None:
    text = _day_part(text)
    if NOT_GIVEN.fullmatch(text):
        return None
    if re.fullmatch(r"[1-7]\d{4}([.,]\d+)?", text):
        return _EXCEL_EPOCH + timedelta(days=int(text[:5]))
    try:
        year, month, day = _parts(text, day_first)
        return date(year if year > 99 else year + (2000 if year < 60 else 1900), month, day)
    except (ValueError, OverflowError):
        raise CellError("is not a date. Write it as 2024-03-15.") from None


def is_date(text: str) -> bool:
    """Whether a header is a date, with day or month first. A bare number does not count."""
    for day_first in (False, True):
        with suppress(CellError):
            return parse_date(text, day_first) is not None and not re.fullmatch(r"[\d.,]{,7}", text)
    return False


def _parts(text: str, day_first: bool) -> tuple[int, int, int]:
    if found := re.fullmatch(r"(\d{4})[-/. ](\d\d?)(?:[-/. ](\d\d?))?", text) or re.fullmatch(
        r"(\d{4})(\d\d)(\d\d)(?:\d{4,6})?", text
    ):
        return int(found[1]), int(found[2]), int(found[3] or 1)
    if found := _YEAR_LAST.fullmatch(text):
        first, second, year = map(int, found.groups())
        return (year, second, first) if day_first else (year, first, second)
    (word,) = re.findall("[a-z]{3,}", text)
    month = _MONTHS.index(word[:3]) + 1
    numbers = [int(digits) for digits in re.findall(r"\d+", text)]
    day, year = [1, *numbers] if len(numbers) == 1 else numbers
    return (day, month, year) if day > 31 else (year, month, day)
