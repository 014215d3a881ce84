"""Lab values and their qualifiers."""

import math
import re
from enum import IntEnum
from functools import lru_cache
from typing import NamedTuple

from geosoil.intake.cells.numbers import NOT_GIVEN, NUMBER, CellError, number, tidy
from geosoil.intake.cells.units import IN_TEXT


class Kind(IntEnum):
    """A result's status. If its value and flags disagree, the one listed later here applies."""

    DETECT = 0
    AT_LEAST = 1
    NON_DETECT = 2
    REJECTED = 3
    NOT_GIVEN = 4


class LabValue(NamedTuple):
    kind: Kind
    value: float = math.nan
    qualifier: str = ""
    unit: str = ""


_LIMIT = r"(?:m?dl|[ms]?rl|lo[dqr]|[pems]ql|(?:the )?(?:detection|reporting) limits?)"
_NON_DETECT = (
    rf"n[./]?d\.?|b[drq]l|bl[dq]|bmdl|no[nt]e?[- ]?detect(?:ed)?|undetected|(?:<|below) ?{_LIMIT}"
)
# What a lab writes where it could not run a test, or has not yet. A result that is said to be
# elsewhere, as by "see attached", is not among these: it exists, and may exceed.
NO_RESULT = (
    r"^[(\[]?(n\.?d\.?p|[iu]/s|i\.?s|ins|isf|qns|nes|[ls]nr|nss|tb[acd]|n/[frpq]"
    r"|(insuff(icient|\.)?|unsuitable|inadequate|not enough)( (sample|material|volume|soil)\b\D*)?"
    r"|no (determination|result|test|analysis|value)s?( possible| available)?"
    r"|not (determin(ed|able)|requested|required|scheduled|run|done|received|possible|reportable"
    r"|performed|calculated|suitable)|(unable to|could not be|cannot be) (test|analy|determin)\D*"
    r"|(sample |jar |container )?(lost|broken|missing|damaged|destroyed)( in transit)?"
    r"|(test |analysis )?cancell?ed|(on )?hold|held|(results? )?(pending|to follow|awaited)"
    r")\.?[)\]]?\*?$"
)
_SIGN = r"<=?|≤|less than|>=?|≥|greater than"
# Letters that touch the digits are held to real flags, so that "1O" is not 1 with a flag.
_FLAGS = r"(?:[ujbder]{1,3}|nd)?(?:[ ,(\[]+[a-z]{1,3}\d?[)\]]?|[-+*#†‡]| ?\^\d?| \*\d?)*"
_VALUE = re.compile(
    rf"(?P<lead>{_NON_DETECT}|uj?|j)? ?(?P<open>[(\[@])? ?(?P<sign>{_SIGN})? ?\+?"
    rf"(?P<digits>{NUMBER})(?(open)[)\]]?)(?: ?(?P<unit>{IN_TEXT.pattern}))?(?P<flags>{_FLAGS})",
    re.IGNORECASE,
)
# The most common value after a bare number. A large file has tens of thousands of distinct ones.
_PLAIN_LIMIT = re.compile(r"< ?(\d{1,15}(?:\.\d{1,20})?(?:[eE][-+]?\d{1,2})?)", re.ASCII)
_YES = re.compile(r"y|yes|t|true|1|x|d|detect(ed)?|=", re.IGNORECASE)
_NO = re.compile(rf"n|no|f|false|0|u|<|{_NON_DETECT}", re.IGNORECASE)


def lab_value(text: str, mark: str = ".") -> LabValue:
    """Parse a lab result such as "<0.5", "ND (0.5)", "6,500 U" or "12.8 J"."""
    if mark == "." and (limit := _PLAIN_LIMIT.fullmatch(text)):
        return LabValue(Kind.NON_DETECT, float(limit[1]))
    text = tidy(text).removeprefix("'")
    if NOT_GIVEN.fullmatch(text) or re.match(NO_RESULT, text, re.IGNORECASE):
        return LabValue(Kind.NOT_GIVEN)
    if re.fullmatch(rf"({_NON_DETECT}|uj?|<)( uj?| j)?\*?", text, re.IGNORECASE):
        return LabValue(Kind.NON_DETECT)
    if re.fullmatch("u?r|rejected", text, re.IGNORECASE):
        return LabValue(Kind.REJECTED)
    found = _VALUE.fullmatch(text)
    if not found or (found["open"] and not (found["lead"] or found["sign"])):
        if re.match(r"- ?[\d.]", text):
            raise CellError('is negative. Write a non-detect as "<" and its limit.')
        raise CellError('is not a lab result. Write a number, "<0.5", "ND" or "NA".')
    lead, flags = found["lead"] or "", found["flags"].strip(" ,()[]")
    if flags.lower().strip(" ,") in ("ppt", "mg", "ug", "kg", "ft") or flags in ("-", "+"):
        raise CellError(
            "has a unit or symbol that is not recognized. Put the unit in its own column."
        )
    kind = max(flag_kind(lead), flag_kind(found["sign"] or ""), flag_kind(flags))
    qualifier = flags or (lead if lead.upper() in ("U", "UJ", "J") else "")
    return LabValue(kind, number(found["digits"], mark), qualifier, found["unit"] or "")


@lru_cache(maxsize=1024)
def flag_kind(text: str) -> Kind:
    """The kind of result that a qualifier such as "U", "J,B" or "<" indicates."""
    text = tidy(text).lower()
    flags = re.findall("[a-z]+", text)
    if any(re.fullmatch("[uj]?r[uj]?|rejected", flag) for flag in flags):
        return Kind.REJECTED
    if re.match(rf"<|≤|less than|lt$|({_NON_DETECT})(?![a-z])", text) or any(
        re.fullmatch("[jbdn]?u[a-z]?[jb]?|nd", flag) for flag in flags
    ):
        return Kind.NON_DETECT
    return Kind.AT_LEAST if re.match(">|≥|greater than|gt$", text) else Kind.DETECT


def yes_or_no(text: str, _mark: str = ".") -> tuple[float]:
    """Parse a flag as 1 for yes, 0 for no, or NaN for a blank."""
    if NOT_GIVEN.fullmatch(text):
        return (math.nan,)
    if _YES.fullmatch(text) or _NO.fullmatch(text):
        return (float(bool(_YES.fullmatch(text))),)
    raise CellError('is neither yes nor no. Write "Y" or "N".')
