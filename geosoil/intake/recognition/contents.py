"""Tests of what a column's cells hold. Every guess from a header is checked against these."""

import re
from collections.abc import Callable, Sequence
from typing import Literal

import numpy as np

from geosoil.intake.cells.depths import interval
from geosoil.intake.cells.numbers import NOT_GIVEN, CellError
from geosoil.intake.cells.units import concentration_unit, length_unit
from geosoil.intake.column import TextColumn
from geosoil.intake.input_table import InputTable
from geosoil.intake.layouts.vocabulary import FLAG_LIKE, is_unit, is_value
from geosoil.intake.recognition.analytes import cas_number, identify
from geosoil.intake.recognition.headers import words

Content = Literal[
    "results",
    "measurements",
    "units",
    "length units",
    "signs",
    "flags",
    "sample types",
    "depths",
    "intervals",
    "times",
    "words",
    "CAS numbers",
]

_CELLS_TRIED = 40
NON_DETECT_MARK = r"^([jb]?u[j*]?|nd|bdl|<|no[nt][- ]?detect(ed)?|undetected)$"
QC_CODE = re.compile(
    r"(lcsd?|lcs_d|msd?|ms_d|sd|[mltefr]b|bsd?|m?blk|crm|srm|qc|spike|surrogate|rinsate|lab qc"
    r"|(\w+ )?blank|(matrix|blank|lab\w*) (spike|control)( sample)?( dup\w*)?|lab\w* dup\w*) ?\d?",
    re.IGNORECASE,
)
FIELD_SAMPLE = re.compile(
    r"n|normal|reg|regular|routine|primary|original|target|trg|cs|fs|sa|smp|fd|(field )?sample"
    r"|(field )?dup(licate)?|investigative|environmental",
    re.IGNORECASE,
)
_TIME = re.compile(r".*\d:\d\d.*|\d+([-/])\d+\1\d+")


def cells_tried(table: InputTable, column: TextColumn) -> list[str]:
    """A sample of a column's distinct cells, leaving out rows that are set aside."""
    texts = column.distinct
    if len(column) == len(table) and not table.account.live.all():
        texts = texts.take(np.flatnonzero(np.bincount(column.codes[table.account.live])))
    return [text for text in texts[:_CELLS_TRIED].to_pylist() if text]


def holds(table: InputTable, column: TextColumn, content: Content) -> bool:
    return are(cells_tried(table, column), content)


def are(cells: Sequence[str], content: Content) -> bool:
    """Whether the cells are of this kind, ignoring blanks and placeholders such as NA."""
    given = [text for text in cells if not NOT_GIVEN.fullmatch(text)][:_CELLS_TRIED]
    return bool(given) and _TESTS[content](given)


def _mostly(texts: Sequence[str], test: Callable[[str], object]) -> bool:
    return sum(bool(test(text)) for text in texts) * 2 > len(texts)


def _is_depth(text: str) -> bool:
    try:
        interval(text[:60])
    except CellError:
        return False
    return True


def is_concentration_unit(text: str) -> bool:
    return concentration_unit(text).kind in ("soil", "water")


def _are_results(texts: Sequence[str]) -> bool:
    return sum(map(is_value, texts)) * 2 >= len(texts)


def _are_measurements(texts: Sequence[str]) -> bool:
    """Numbers, other than the zeros and ones of a flag."""
    return _mostly(texts, lambda text: re.match(r"[<>]? ?-?[.,]?\d", text)) and not all(
        re.fullmatch(r"-?[01]([.,]0+)?|\D*", text) for text in texts
    )


def _are_signs(texts: Sequence[str]) -> bool:
    """Whether the cells are signs such as "<" and "=", among which "ND" may appear."""
    found = {text.upper() for text in texts}
    return found <= {"<", ">", "=", "ND", "TR"} and not found.isdisjoint("<=")


def is_interval(text: str) -> bool:
    """Whether a text is a depth interval whose bottom is below its top."""
    try:
        top, bottom, _ = interval(text[:60])
    except CellError:
        return False
    return top < bottom < 1000


def _are_intervals(texts: Sequence[str]) -> bool:
    """Whether the cells are depth intervals. A unit or a top of 0 rules out names such as "1-2"."""
    spans = [text for text in texts if is_interval(text)]
    is_sure = any(re.search(r"^\(?0(?!\d)|[a-z'\"]\)?$", text) for text in spans)
    return is_sure and len(spans) * 4 >= len(texts) * 3


_TESTS: dict[Content, Callable[[Sequence[str]], bool]] = {
    "results": _are_results,
    "measurements": _are_measurements,
    "units": lambda texts: any(map(is_concentration_unit, texts)) and _mostly(texts, is_unit),
    "length units": lambda texts: all(map(length_unit, texts)),
    "signs": _are_signs,
    "flags": lambda texts: all(re.match(f"(?i){FLAG_LIKE}|{NON_DETECT_MARK}", t) for t in texts),
    "sample types": lambda texts: all(
        QC_CODE.fullmatch(text) or FIELD_SAMPLE.fullmatch(text) for text in texts
    ),
    "depths": lambda texts: _mostly(texts, _is_depth),
    "intervals": _are_intervals,
    "times": lambda texts: all(map(_TIME.fullmatch, texts)),
    "words": lambda texts: not any(re.search(r"\d|(?i:^surf)", text) for text in texts),
    "CAS numbers": lambda texts: _mostly(texts, lambda text: "-" in text and cas_number(text)),
}
_FLAGS = ("qualifier", "validation", "prefix", "detected", "non_detect", "reportable")


def holds_analytes(table: InputTable, column: TextColumn) -> bool:
    """Whether most cells name analytes. Short capitals such as "SB" count as codes, not symbols."""

    def is_analyte(text: str) -> bool:
        is_name = len(text) > 3 or text.istitle()
        return is_name and identify(text, "", table.settings.aliases).kind == "known"

    return _mostly(cells_tried(table, column), is_analyte)


def contradicts(cells: Sequence[str], header: str, field: str) -> bool:
    """Whether the cells are plainly of another kind than the field that their header suggests.

    A column with a few bad cells is not contradicted. It is read, and those cells are errors.
    """
    if field in (*_FLAGS, "unit", "limit_unit", "depth_unit", "matrix"):
        return are(cells, "measurements")
    if field in ("top", "bottom") and not re.search("depth|interval", words(header)):
        return are(cells, "times") or are(cells, "words")
    if field in ("x", "y", "longitude", "latitude", "moisture", "solids"):
        return are(cells, "words")
    return False
