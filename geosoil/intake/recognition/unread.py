"""Checks whether the unread columns of a results table could change the results."""

import re
from collections.abc import Collection, Iterator, Sequence

import numpy as np

from geosoil.arrays import Floats, Ints
from geosoil.intake.cells.numbers import CellError
from geosoil.intake.cells.units import concentration_unit, length_unit, split_unit
from geosoil.intake.cells.values import Kind, flag_kind, lab_value
from geosoil.intake.column import TextColumn
from geosoil.intake.input_table import InputTable
from geosoil.intake.layouts.vocabulary import CRITERIA, names_other_numbers, rejects
from geosoil.intake.recognition.analytes import kind_of, resembles_a_chemical
from geosoil.intake.recognition.contents import (
    NON_DETECT_MARK,
    QC_CODE,
    cells_tried,
    holds,
    holds_analytes,
)
from geosoil.intake.recognition.elements import is_uncertainty, symbols_in
from geosoil.intake.recognition.fields import DEPTHS, is_field
from geosoil.intake.recognition.headers import read_header
from geosoil.intake.recognition.inference import OTHER_LENGTH, REMARKS, names_a_depth, says
from geosoil.intake.recognition.profiles import profiles_of
from geosoil.notices import Notice, Severity, short_list

NOT_READ = "results_not_read"
_LIMIT = r"^<\s*[\d.]"
_BELOW_LIMIT = r"^(no[nt][- ]?detect|undetected|below (the )?(detection|reporting))"
_ANOTHER_RESULT = r"result|\b(conc\w*|value|dup\w*|repeat|confirm\w*|re ?(run|test|analy\w+))\b"
_ABOUT_A_RESULT = (
    r"\b(id|no|number|code|type|date|time|qc|rpd|m?dl|m?rl|lo[dqr]|[pe]ql|ph|pid)\b|limit|spike"
    r"|recover|expected|true|error|uncert|factor|moist|solid|depth|count|detect"
)
# For each field, what an unread column that could be it seems to hold.
_SEEMS = {
    "unit": "the units of the results",
    "depth_unit": "the unit of the depths",
    "interval": "the depths of the samples",
    "qualifier": "marks of non-detects",
    "detected": "whether each result is a detect",
    "sample_type": "marks of the lab's QC samples",
}


def _unread(table: InputTable, measured: Collection[TextColumn]) -> list[TextColumn]:
    headers = {column.header for column in table.fields.values()} - {""}
    headers -= {header for header in headers if table.headers.count(header) > 1}
    profiles = profiles_of(table.headers)
    return [
        column
        for column in table.columns
        if column.filled.any() and column not in measured and column not in table.fields.values()
        if column.header not in headers
        and not any(profile.lists(column.header) for profile in profiles)
    ]


def stray_results(table: InputTable) -> list[Notice]:
    """A warning where a table of something else, such as a log, seems to hold results too."""
    return _unread_numbers(table, _unread(table, ()), is_wide=False)


def unread_notices(table: InputTable, measured: Collection[TextColumn] = ()) -> list[Notice]:
    """Warn of unread columns that could change results.

    ``measured`` holds the analyte columns that were read from a wide table.
    """
    unread = _unread(table, measured)
    notices = []
    for column in unread:
        for field in _could_be(table, column, bool(measured)):
            if field not in table.options.columns:
                message = (
                    f"{_title(table, column, 'The column')} is not read, but seems to hold "
                    f"{_SEEMS[field]}. If it does, set {table.key('columns')}.{field} to its "
                    "header. If it does not, remove the column, or give that setting the right "
                    'header or "-" for none.'
                )
                notices.append(Notice("error", "unclear_column", message, file=table.name))
        if not measured and _has_new_marks(table, column, _BELOW_LIMIT):
            message = (
                f"{_title(table, column, 'The column')} is not read, but mentions non-detects."
            )
            remedy = 'Mark each non-detect with "<" or a "U" qualifier.'
            notices.append(Notice("warning", "columns_not_read", f"{message} {remedy}", table.name))
        if len(rejected := _newly_rejected(table, column)):
            message = (
                f"{_title(table, column, 'The column')} is not read, but it seems to mark results "
                f'as rejected, as with "{column[rejected[0]][:60]}". Those results are still '
                "used. If they are not rejected, remove the column. If they are, give them the "
                'qualifier "R", or set '
                f"{table.key('columns')}.validation to this header."
            )
            row = int(table.rows[rejected[0]])
            notices.append(Notice("warning", NOT_READ, message, table.name, row))
        if not measured and _holds_other_results(table, column):
            message = (
                f"{_title(table, column, 'The column')} is not read, but seems to hold results "
                f'that differ from those under "{table["result"].header}". Give each result a row '
                f"of its own, or set {table.key('columns')}.result to the header to use."
            )
            notices.append(Notice("warning", NOT_READ, message, table.name))
    return notices + _unread_numbers(table, unread, bool(measured))


def _newly_rejected(table: InputTable, column: TextColumn) -> Ints:
    """The rows that an unread column marks as rejected, but that have no "R" qualifier."""
    marked = rejects(column)
    if says(column, r"^(is |result )?reject(ed)?( flag)?$"):
        marked = marked | column.matches("^(y|yes|true|x|1)$")
    if says(column, r"^(is |data |result )?(use?able|valid|accepted)$"):
        marked = marked | column.matches("^(n|no|false|0)$")
    rows = np.flatnonzero(marked & table.account.live) if marked.any() else np.zeros(0, np.intp)
    for name in ("qualifier", "validation", "result"):
        if len(rows):
            rows = rows[table[name].take(rows).map(flag_kind, float) != Kind.REJECTED]
    return rows


def _numbers(table: InputTable, column: TextColumn, up_to: Kind) -> Floats:
    """Each cell's number, or 0 where it has none or its kind comes after ``up_to``."""

    def number(text: str) -> float:
        try:
            found = lab_value(text, table.mark)
        except CellError:
            return 0.0
        return found.value if found.kind <= up_to and found.value > 0 else 0.0

    return column.map(number, float)


def _holds_other_results(table: InputTable, column: TextColumn) -> bool:
    """Whether a column such as "Final result" has a detect that may be above the one read."""
    if "result" in table.options.columns or not says(column, _ANOTHER_RESULT):
        return False
    if says(column, _ABOUT_A_RESULT) or CRITERIA.search(column.header):
        return False
    own = _numbers(table, table["result"], Kind.NON_DETECT)
    other = _numbers(table, column, Kind.AT_LEAST)
    # Beside a plain "ND", another column often gives its limit as a bare number.
    rows = table.account.live & (other > 0) & ((own > 0) | ~table["result"].filled)
    own, other = own[rows], other[rows]
    unit = split_unit(column.header)[1]
    if unit and concentration_unit(unit).kind == "soil" and table.has("unit"):
        powers = table["unit"].map(lambda text: concentration_unit(text).power, float)[rows]
        other = other * 10 ** (concentration_unit(unit).power - powers)
    # The margin allows for the same result rounded to two significant digits.
    return bool((other > own * 1.05).any())


def _title(table: InputTable, column: TextColumn, noun: str = "") -> str:
    name = f'"{column.header}"' if column.header else f"number {table.columns.index(column) + 1}"
    return f"{noun} {name}".strip()


def _could_be(table: InputTable, column: TextColumn, is_wide: bool) -> Iterator[str]:
    """The fields that an unread column could hold, if reading it that way would change a result."""
    cells = cells_tried(table, column)
    is_remark = says(column, REMARKS)
    if holds(table, column, "units") and _unit_differs(table, column, is_wide):
        yield "unit"
    depths = [table[name] for name in DEPTHS if table.has(name)]
    has_unit = any(one.unit or read_header(one.header).length_unit for one in depths)
    is_length = bool(cells) and all(length_unit(text) and text not in ("M", "IN") for text in cells)
    is_open = depths and not (has_unit or table.has("depth_unit") or table.options.depth_unit)
    if is_open and is_length and not says(column, OTHER_LENGTH):
        yield "depth_unit"
    is_depth = names_a_depth(table, column) or holds(table, column, "intervals")
    if not depths and is_depth and not is_field(column.header):
        yield "interval"
    is_flags = holds(table, column, "flags") and not says(column, "accred|certif|mcerts|ukas")
    if is_flags and _has_new_marks(table, column, NON_DETECT_MARK):
        yield "qualifier"
    is_marked = table.has("qualifier", "prefix", "detected", "non_detect") or _has_limits(
        table["result"]
    )
    is_yes_or_no = column.matches("^(y|n|yes|no|true|false)$")[table.account.live].all()
    if says(column, "detect|censor") and is_yes_or_no and not is_marked:
        yield "detected"
    if not is_remark and not says(column, "flag|qualif") and holds(table, column, "sample types"):
        is_qc = column.map(lambda text: bool(QC_CODE.fullmatch(text)))[table.account.live]
        is_read = table["sample_type"].filled | table["result_type"].filled
        if (is_qc & ~is_read[table.account.live]).any() and not is_qc.all():
            yield "sample_type"


def _unit_differs(table: InputTable, column: TextColumn, is_wide: bool) -> bool:
    """Whether an unread column of units could change the unit of the results."""
    if says(column, r"limit|\b(m?dl|m?rl|lo[dqr]|[pe]ql)\b|moist|solid"):
        return False
    if not table.has("unit"):
        return True
    return is_wide and not np.array_equal(column.cells, table["unit"].cells)


def _has_new_marks(table: InputTable, column: TextColumn, pattern: str) -> bool:
    """Whether a column marks a non-detect that would otherwise be read as a detect."""
    marked = column.matches(pattern) & table.account.live
    if not marked.any() or table.has("detected", "non_detect"):
        return False
    marked &= table["unit"].map(lambda text: concentration_unit(text).kind in ("soil", "blank"))
    for name in ("result", "qualifier", "validation", "prefix"):
        marked &= ~table[name].matches(r"<|u\b|uj|nd")
    return bool(marked.any())


def _unread_numbers(table: InputTable, unread: Sequence[TextColumn], is_wide: bool) -> list[Notice]:
    """Report unread numeric columns. In a table with a column per analyte, any may hold results."""
    numeric = [
        column
        for column in unread
        if not (is_field(column.header) or is_uncertainty(column.header))
        if kind_of(column.header, {}) in ("known", "unknown")
        and (holds(table, column, "results") or _names_a_chemical(column))
        and not _is_a_criterion(table, column)
    ]
    likely = [column for column in numeric if _names_a_chemical(column) or _has_limits(column)]
    if is_wide:
        numeric = [c for c in numeric if c in likely or not names_other_numbers(c.header)]
    listed = numeric if is_wide and (likely or not table.is_part) else likely
    severity: Severity = "warning" if listed else "info"
    if not (listed := listed or (numeric if is_wide else [])):
        return []
    remedy = (
        'If one is an analyte, give it a header such as "Lead (mg/kg)", or list its header '
        "under aliases."
        if is_wide
        else (
            'If one holds results, move it to a table of its own, with a header such as "Lead '
            '(mg/kg)".'
        )
    )
    message = (
        "These columns hold numbers that are not read: "
        f"{short_list([_title(table, column) for column in listed], 20)}. {remedy}"
    )
    code = NOT_READ if severity == "warning" else "columns_not_read"
    return [Notice(severity, code, message, file=table.name)]


def _is_a_criterion(table: InputTable, column: TextColumn) -> bool:
    """Whether a column holds screening levels. A "Lead level" that varies is a result."""
    if not CRITERIA.search(column.header):
        return False
    is_plain = re.fullmatch(
        r"(?i).*\b(levels?|max\w*|mean|average)\W*", split_unit(column.header)[0]
    )
    return not is_plain or table.has("analyte", "cas") or len(cells_tried(table, column)) < 2


def _names_a_chemical(column: TextColumn) -> bool:
    name = split_unit(column.header)[0]
    if not column.matches(r"\d").any() or not name:
        return False
    pieces = [piece for piece in re.split(r"[ _]+", name[:200]) if len(piece) > 3]
    return (
        any(symbol.is_sure and symbol.text != "as" for symbol in symbols_in(name))
        or any(kind_of(piece, {}) == "known" for piece in (name, *pieces))
        or resembles_a_chemical(name)
    )


def _has_limits(column: TextColumn) -> bool:
    return bool(column.matches(_LIMIT).any())


def may_hold_results(table: InputTable) -> bool:
    """Whether a table that is not read has numbers, and names analytes or their units."""
    if not any(holds(table, column, "results") for column in table.columns):
        return False
    return any(
        _names_a_chemical(column)
        or split_unit(column.header)[1].lower().endswith(("kg", "ppm", "ppb"))
        or holds(table, column, "units")
        or holds_analytes(table, column)
        for column in table.columns
    )
