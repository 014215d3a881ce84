"""Infers the field of a column with an unfamiliar header, from its cells and the header's words."""

import re
from collections.abc import Callable, Mapping, Sequence
from functools import reduce

from geosoil.intake.column import TextColumn
from geosoil.intake.input_table import InputTable
from geosoil.intake.layouts.vocabulary import CRITERIA, QC_TYPE, names_other_numbers
from geosoil.intake.recognition.analytes import kind_of
from geosoil.intake.recognition.contents import (
    FIELD_SAMPLE,
    QC_CODE,
    cells_tried,
    holds,
    holds_analytes,
    is_interval,
)
from geosoil.intake.recognition.fields import DEPTHS, is_field, match
from geosoil.intake.recognition.headers import words

_TOP = r"\b(top|upper|start\w*|beg\w*|from|min\w*|shallow\w*)\b"
_BOTTOM = r"\b(bot\w*|btm|base|lower|end\w*|to|max\w*|deep\w*)\b"
# The length of something other than the sample's depth.
OTHER_LENGTH = re.compile(
    r"water|\b(gw|dtw|xy?|y|z|td)\b|total|final|well|screen|casing|bor(e|ing)|hole|drill|rock"
    r"|refusal|elev|coord|horiz|vert|height|accura|diam|width|thick|dist|excav|fill|root"
)
# Columns that speak of a result or its batch without saying what it is.
REMARKS = re.compile(r"comment|remark|note|batch|accred|certif")
_MEDIUM = re.compile(
    r"(?i)sediment|(ground|surface|pore)? ?water|soil[ -](gas|vapou?r)|air|sludge|tissue|wipe"
)
_BASIS = re.compile(
    r"(?i)(wet|dry|fresh|as[ -]received)([ -](weight|wt\.?))?( basis)?|[wd]w?|ar|n/?a"
)


def says(column: TextColumn, pattern: str | re.Pattern[str]) -> bool:
    return bool(re.search(pattern, words(column.header)))


def names_a_depth(table: InputTable, column: TextColumn) -> bool:
    """Whether a column's header and cells are those of a sample's depth."""
    is_named = says(column, r"depth|\b(dpth|bg[sl])\b") and not says(column, OTHER_LENGTH)
    return is_named and holds(table, column, "depths")


def inferred(
    table: InputTable, found: Mapping[str, TextColumn], unread: list[TextColumn]
) -> dict[str, TextColumn]:
    """Infer each field that is not in ``found``, if exactly one unread column could hold it."""

    def is_end(column: TextColumn, own: str, other: str) -> bool:
        return says(column, own) and not says(column, other) and names_a_depth(table, column)

    def is_depth_unit(column: TextColumn) -> bool:
        is_named = not column.header or says(column, r"depth|unit|\buom\b")
        return is_named and not says(column, OTHER_LENGTH) and holds(table, column, "length units")

    def is_result(column: TextColumn) -> bool:
        header = column.header
        is_other = is_field(header) or names_other_numbers(header) or is_interval(header)
        return not is_other and holds(table, column, "results")

    tests: dict[str, Callable[[TextColumn], bool]] = {
        "analyte": lambda column: holds_analytes(table, column),
        "unit": lambda column: holds(table, column, "units"),
        "prefix": lambda column: holds(table, column, "signs"),
        "top": lambda column: is_end(column, _TOP, _BOTTOM),
        "bottom": lambda column: is_end(column, _BOTTOM, _TOP),
        "interval": lambda c: holds(table, c, "intervals") or names_a_depth(table, c),
        "depth_unit": is_depth_unit,
        "matrix": lambda column: (
            says(column, r"matrix|\bmedi(a|um)\b") and _holds_media(table, column)
        ),
        "basis": lambda column: _holds_bases(table, column),
        "result": is_result,
    }
    unread = [
        column
        for column in unread
        if column.filled.any() and kind_of(column.header, table.settings.aliases) == "unknown"
        if not CRITERIA.search(column.header) or says(column, "depth")
    ]
    added: dict[str, TextColumn] = {}
    for name, test in tests.items():
        known = {*found, *added}
        if name not in known and _is_wanted(name, known):
            fits = [c for c in unread if c not in added.values() and test(c)]
            added |= {name: fits[0]} if len(fits) == 1 else {}
    return added


def _holds_bases(table: InputTable, column: TextColumn) -> bool:
    """Whether a column gives wet or dry weight. Under "Condition", "wet" describes the soil."""
    cells = cells_tried(table, column)
    is_named = says(column, r"wet.*dry|dry.*wet|basis|report|express|\b(weight|wt)\b")
    is_plain = any(re.search(r"(?i)weight|wt|basis|received", text) for text in cells)
    return (is_named or is_plain) and all(map(_BASIS.fullmatch, cells))


def _holds_media(table: InputTable, column: TextColumn) -> bool:
    cells = cells_tried(table, column)
    return all(text.lower() == "soil" or _MEDIUM.fullmatch(text) for text in cells)


def _is_wanted(name: str, known: set[str]) -> bool:
    is_long = not known.isdisjoint(("analyte", "cas"))
    return {
        "analyte": "cas" not in known,
        "prefix": is_long,
        "top": "interval" not in known,
        "interval": known.isdisjoint(DEPTHS),
        "depth_unit": not known.isdisjoint(DEPTHS),
        "result": is_long and "unit" in known,
    }.get(name, True)


def with_further_flags(
    table: InputTable, found: Mapping[str, TextColumn], unread: Sequence[TextColumn]
) -> dict[str, TextColumn]:
    """The qualifier, with its blanks filled from other columns that are headed as qualifiers."""
    further = [
        column
        for column in unread
        if says(column, r"qualif|\b(qual|flag|q)s?\b") and not says(column, REMARKS)
        if holds(table, column, "flags") and column.matches("^(uj?|nd|<)$").any()
    ]
    own = [found["qualifier"]] if "qualifier" in found else []
    return {"qualifier": reduce(TextColumn.otherwise, own + further)} if further else {}


def sample_types(
    table: InputTable, found: Mapping[str, TextColumn], unread: Sequence[TextColumn]
) -> dict[str, TextColumn]:
    """The sample type, merged with any other QC column, and the matrix if the type gives it."""
    added: dict[str, TextColumn] = {}
    columns = [column for column in unread if _marks_qc(table, column)]
    if (own := found.get("sample_type")) is not None:
        if "matrix" not in found and (media := _media(table, own)).filled.any():
            added["matrix"] = media
            added["sample_type"] = own = own.only(~media.filled)
        columns.insert(0, own)
    if columns and columns != [own]:
        marks = [column.only(column.matches(QC_TYPE)) for column in reversed(columns)]
        added["sample_type"] = reduce(TextColumn.otherwise, marks + columns)
    return added


def _marks_qc(table: InputTable, column: TextColumn) -> bool:
    """Whether a column marks QC samples. "MS" alone is not enough, since it may be initials."""
    cells = cells_tried(table, column)
    if (
        says(column, REMARKS)
        or says(column, "flag|qualif")
        or not any(map(QC_CODE.fullmatch, cells))
    ):
        return False
    if match([column.header], ("sample_type",)):
        return True
    is_named = says(column, r"\b(qa|qc|qaqc)\b") or any(map(FIELD_SAMPLE.fullmatch, cells))
    return is_named and holds(table, column, "sample types")


def _media(table: InputTable, types: TextColumn) -> TextColumn:
    """The sample types that name a medium. "SD" is sediment, unless it is among QC codes."""
    others = [text for text in cells_tried(table, types) if text.upper() != "SD"]
    is_qc = any(QC_CODE.fullmatch(text) or FIELD_SAMPLE.fullmatch(text) for text in others)
    return types.recode(
        lambda text: text if _MEDIUM.fullmatch(text) or (text.upper() == "SD" and not is_qc) else ""
    )
