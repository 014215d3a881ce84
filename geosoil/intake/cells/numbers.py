"""Numbers, with either decimal mark and any usual grouping of thousands."""

import math
import re
import unicodedata
from collections.abc import Iterable

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from geosoil.arrays import Floats
from geosoil.intake.column import TextColumn

# The digits of a number with whatever marks it has; `number` decides what they mean.
NUMBER = r"(?:\d{1,3}(?:[ ']\d{3})+(?:[.,]\d+)?|\d[\d.,]*|[.,]\d+)(?:[eE][-+]?\d+)?"
NOT_GIVEN = re.compile(
    r"|-+|\.|\?|n[./]?a\.?|#n/a|n[./]?[smtrc]\.?|nan|null|<null>|none|unknown|-999+(\.0*)?"
    r"|not (analy[sz]ed|sampled|measured|tested|reported|recorded|available|applicable|surveyed)"
    r"|no (data|sample|recovery)",
    re.IGNORECASE,
)
_DASHES = str.maketrans(dict.fromkeys("‐‑‒–—―−", "-") | {"’": "'", "′": "'", "”": '"', "″": '"'})
_GROUPED = {mark: re.compile(rf"[1-9]\d{{0,2}}(?:[{mark}]\d{{3}})+") for mark in ".,"}
# No value is this long, and patterns stay quick on what is left.
_LONGEST = 1_000
_PLAIN = r"^(\d{1,15}(\.\d*)?|\.\d+)([eE][-+]?\d{1,2})?$"


# A workbook's cell that holds an error or an uncalculated formula, with the cell's address.
_ERROR_CELL = re.compile(r"(#\S+) at [A-Z]{1,3}\d+")
UNCALCULATED = "#uncalculated-formula"


class CellError(ValueError):
    """A cell that cannot be parsed. The message completes a sentence that starts with its text.

    "{file}" in the message is replaced by the prefix of the file's setting keys.
    """


def error_cell(error: str, address: str) -> str:
    """The text for a workbook's error cell. It includes the address, so that notices quote it."""
    return f"{error} at {address}"


def is_error_cell(text: str) -> bool:
    return bool(_ERROR_CELL.fullmatch(text))


def tidy(text: str) -> str:
    """Replace typographic dashes, quotes and spaces with plain ones."""
    text = text[:_LONGEST]
    if text.startswith("#") and (error := _ERROR_CELL.fullmatch(text)):
        # The letters of an address, as in U7, must not be read as a qualifier.
        return f"{error[1]} error"
    if text.isascii():
        return " ".join(text.split())
    without_footnotes = re.sub(r"(?<=\d) ?[⁰¹²³⁴-⁹⁽⁾]+([, ]+[⁰¹²³⁴-⁹]+)*|[⁰¹²³⁴-⁹⁽⁾]+$", "", text)
    return " ".join(unicodedata.normalize("NFKC", without_footnotes.translate(_DASHES)).split())


def number(text: str, mark: str = ".") -> float:
    """Parse a number. The decimal ``mark`` decides ambiguous forms such as 1,234."""
    found = re.fullmatch(rf"([-+]?) ?({NUMBER})", tidy(text).removeprefix("'"), re.ASCII)
    if not found:
        if is_error_cell(text):
            raise CellError("is a cell with no value. Correct its formula and save the workbook.")
        raise CellError("is not a number. Correct it or leave it blank.")
    digits, _, exponent = re.sub("[ ']", "", found[2]).lower().partition("e")
    last = max(".,", key=digits.rfind)
    other = "," if last == "." else "."
    whole, _, fraction = digits.rpartition(last) if last in digits else (digits, "", "")
    if not exponent and _GROUPED[last].fullmatch(digits) and (last != mark or last in whole):
        if not mark and last not in whole:
            raise CellError(
                f"could be {whole}{fraction} or a little over {whole}. "
                'Set {file}decimal to "point" or "comma".'
            )
        whole, fraction = digits.replace(last, ""), ""
    elif _GROUPED[other].fullmatch(whole):
        whole = whole.replace(other, "")
    if not (whole + fraction).isdigit() or not math.isfinite(
        value := float(f"{found[1]}{whole}.{fraction}e{exponent or 0}")
    ):
        raise CellError("is not a number. Correct it or leave it blank.")
    return value


def optional_number(text: str, mark: str = ".") -> float:
    return math.nan if NOT_GIVEN.fullmatch(tidy(text)) else number(text, mark)


def plain_numbers(column: TextColumn, mark: str) -> Floats:
    """For each distinct cell, its value if it is a bare unsigned number, else NaN."""
    plain = pc.match_substring_regex(column.distinct, _PLAIN if mark == "." else r"^\d{1,15}$")
    numbers = np.full(len(column.distinct), np.nan)
    chosen = plain.to_numpy(zero_copy_only=False)
    numbers[chosen] = column.distinct.filter(plain).cast(pa.float64()).to_numpy()
    return numbers


def shows_mark(mark: str) -> str:
    """A pattern for the cells in which this mark can only be a decimal mark."""
    sure = rf"(\d*[{mark}](\d{{1,2}}|\d{{4,}})|(0|\d{{4,}})[{mark}]\d+)"
    return rf"^[^\pL\d.,]*(\d+ ?- ?)?{sure}($|[^\d.,])"


def decimal_mark(columns: Iterable[TextColumn], delimiter: str) -> str:
    """The decimal mark that a table's numbers use, or "" if they do not show it."""
    texts = [column.distinct for column in columns]

    def is_used(mark: str) -> bool:
        pattern = shows_mark(mark)
        holding = (cells.filter(pc.match_substring(cells, mark)) for cells in texts)
        return any(pc.any(pc.match_substring_regex(cells, pattern)).as_py() for cells in holding)

    if is_used(","):
        return "" if is_used(".") else ","
    return "" if delimiter == ";" and not is_used(".") else "."


def scaled(values: Floats, power: Floats) -> Floats:
    """Multiply by a power of ten without rounding error, so that 0.0015% is exactly 15 mg/kg."""
    changed = np.flatnonzero((power != 0) & (values > 1e-100) & (values < 1e100))
    digits = 13 - np.floor(np.log10(values[changed]))
    whole = np.rint(values[changed] * 10.0**digits)
    shift = power[changed] - digits
    result = values.copy()
    result[changed] = whole * 10.0 ** shift.clip(min=0) / 10.0 ** (-shift).clip(min=0)
    return result
