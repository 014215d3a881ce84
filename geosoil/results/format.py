"""How numbers, lab results, depths, statuses and marks are written for people."""

import math
import re
from collections.abc import Container, Iterable

from geosoil.engine.verdicts import NEEDS_NO_LEVEL
from geosoil.frameworks.doubts import (
    MARK_MEANINGS,
    UNVERIFIED_DEFAULTS,
    UNVERIFIED_MARK,
    footnote,
    mark,
)
from geosoil.notices import capital
from geosoil.units import M_PER_FT, RELATIVE_TOLERANCE, ZONE_REACH_M, depth_range, format_number

__all__ = [
    "L1_AND_L2",
    "MARK_MEANINGS",
    "NEEDS_NO_LEVEL",
    "STATUS_WORDS",
    "UNVERIFIED_DEFAULTS",
    "UNVERIFIED_MARK",
    "abbreviations",
    "capital",
    "cell_text",
    "depth_range",
    "far_from_boring",
    "footnote",
    "format_number",
    "lab_result",
    "mark",
    "mark_key",
    "number_beside",
    "percent",
    "result_and_level",
    "status_meaning",
]

# Enough significant digits to show a result as the laboratory reported it.
_AS_REPORTED = 10
# From worst to best.
STATUS_WORDS = {
    "exceeds": "Exceeds",
    "inconclusive": "Inconclusive",
    "no_level": "No level",
    "meets": "Meets",
    "removed": "Removed",
    "superseded": "Superseded",
}
_STATUS_MEANINGS = {
    "exceeds": "Detected above the critical {level}.",
    "inconclusive": (
        "The data do not show that the {level} is met. The reporting limit is too high or unknown, "
        "the result is over range, unreadable or on a wet-weight basis, a required pathway has no "
        "{level}, a total was not analyzed for its most toxic form, or a failing leach test that "
        "the framework uses is unpaired or over range."
    ),
    "no_level": "Not evaluated, because there is no {level} to compare with.",
    "meets": "At or below the critical {level}.",
    "removed": "A completed excavation removed the sample's soil.",
    "superseded": "Another analysis of the same interval is used instead.",
}
L1_AND_L2 = (
    "L1 is the thickness of soil at or above the L1 threshold, which the calculation sheet gives. "
    "L2 is the distance from the top of that soil to the water table."
)
_ABBREVIATIONS = {
    "PCL": "protective concentration level",
    "LDF": "leachate dilution factor",
    "DAF": "dilution attenuation factor",
    "RBEL": "risk-based exposure limit",
    "SPLP": "synthetic precipitation leaching procedure",
    "TCLP": "toxicity characteristic leaching procedure",
    "MCL": "maximum contaminant level",
    "TCEQ": "Texas Commission on Environmental Quality",
}


def status_meaning(status: str, level_word: str) -> str:
    return _STATUS_MEANINGS[status].format(level=level_word)


def mark_key(used: Container[str] = MARK_MEANINGS) -> str:
    """The key to the marks that follow a level: all of them, or only those that are ``used``."""
    return " ".join(f"{sign}: {words}." for sign, words in MARK_MEANINGS.items() if sign in used)


def abbreviations(texts: Iterable[str]) -> str:
    """A line that spells out the abbreviations used in these texts. Empty if there are none."""
    text = " ".join(texts)
    used = [
        f"{short}: {words}."
        for short, words in _ABBREVIATIONS.items()
        if re.search(f"(?<![A-Z]){short}(?![A-Z])", text)
    ]
    return " ".join(used)


def cell_text(value: object, digits: int = 3) -> str:
    """Any value in a table. Counts are shown whole, and other numbers are rounded."""
    match value:
        case None:
            return ""
        case bool():
            return "Yes" if value else "No"
        case int():
            return f"{value:,}"
        case float():
            return format_number(value, digits)
        case list():
            return " to ".join(cell_text(item, digits) for item in value)
    return str(value)


def lab_result(
    value: float | None,
    detected: bool,
    at_least: bool,
    qualifier: str = "",
    digits: int = _AS_REPORTED,
    unreadable: bool = False,
) -> str:
    """A result as a laboratory prints it: 12.5 J, <0.5, >1,000, or ND if no limit is known.

    A result that was kept though it could not be read is never written as a non-detect.
    """
    if unreadable:
        return "unreadable"
    number = format_number(value, digits)
    sign = ">" if at_least else "" if detected else "<"
    return f"{sign + number if number else 'ND'} {qualifier}".strip()


def result_and_level(
    value: float | None,
    detected: bool,
    at_least: bool,
    level: float | None,
    unreadable: bool = False,
) -> tuple[str, str]:
    """A result and its level to three digits, or up to six if needed to tell them apart."""
    digits = next((n for n in range(3, 7) if format_number(value, n) != format_number(level, n)), 3)
    result = lab_result(value, detected, at_least, digits=digits, unreadable=unreadable)
    return result, format_number(level, digits)


def percent(share: float) -> str:
    """A share as a whole percentage, which is 0% or 100% only if the share is."""
    if 0 < share < 0.01:
        return "<1%"
    return ">99%" if 0.99 < share < 1 else f"{share:.0%}"


def far_from_boring(unit: str) -> str:
    """Where the uncertain part of a zone lies, in the site's unit."""
    reach = format_number(ZONE_REACH_M / (M_PER_FT if unit == "ft" else 1))
    return f"more than {reach} {unit} from a boring that exceeds"


def number_beside(value: float, other: float) -> str:
    """A number to three digits, or more if rounding would put it on the wrong side of ``other``."""
    if math.isclose(value, other, rel_tol=RELATIVE_TOLERANCE):
        return format_number(value)
    same_side = (
        digits
        for digits in range(3, _AS_REPORTED + 1)
        if (float(f"{value:.{digits}g}") - other) * (value - other) > 0
    )
    return format_number(value, next(same_side, 3))
