"""Shared by level and chemical tables: finding the header, and reading analytes and numbers."""

import re
import unicodedata
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Generic, TypeVar

from geosoil.chemicals import find, name_key
from geosoil.frameworks.user_tables import range_key, table_key
from geosoil.intake.cells.numbers import NOT_GIVEN, CellError, decimal_mark, is_error_cell, number
from geosoil.intake.cells.units import concentration_unit, split_unit
from geosoil.intake.grids import Grid
from geosoil.intake.recognition.analytes import cas_from_date, cas_numbers_of_date
from geosoil.intake.recognition.fields import match
from geosoil.notices import Notice, Severity, short_list

Meaning = TypeVar("Meaning")

_HEADER_ROWS = 30
_NAME = re.compile(
    r"(analyte|chemical|contaminant|compound|substance|constituent|parameter|determinand|coc)s?"
    r"(name|ofconcern)?|name"
)
_CAS = re.compile(r"cas(no|number|rn|registrynumber)?")
_CITATION = re.compile(r"source|basis|reference|citation")
_REMARK = re.compile(r".*(key|ref|notes?|comments?)|")
# "Not listed" and "not established", besides the words for no value that any table may have.
_NO_VALUE = re.compile(r"[-–—]*|n[le]", re.IGNORECASE)
_FOOTNOTE = re.compile(r"\s*(\([a-z]\)|\*+)$", re.IGNORECASE)


def squashed(text: str) -> str:
    """A header with only its letters and digits, and the point of a decimal."""
    plain = unicodedata.normalize("NFKC", text).casefold().replace("μ", "u")
    return re.sub(r"[^a-z0-9.]|\.(?!\d)", "", plain)


def is_blank(text: str) -> bool:
    return bool(_NO_VALUE.fullmatch(text) or NOT_GIVEN.fullmatch(text))


def _naming_columns(titles: Sequence[str]) -> tuple[int | None, int | None]:
    """The columns of the analytes' names and CAS numbers, under a lab table's headers too."""
    as_in_lab = match(titles, ("analyte", "cas"))
    name, cas = (
        next((i for i, t in enumerate(titles) if own.fullmatch(squashed(t))), as_in_lab.get(key))
        for key, own in (("analyte", _NAME), ("cas", _CAS))
    )
    return name, cas


@dataclass(frozen=True)
class AnalyteRow:
    """One analyte's row. ``keys`` identify it, and ``exact`` is false if only its CAS matched."""

    number: int
    cells: list[str]
    name: str
    keys: tuple[str, ...]
    exact: bool
    source: str


class AnalyteTable(Generic[Meaning]):
    """A grid whose header is the row with the most columns that ``meaning`` understands."""

    def __init__(
        self, grid: Grid, meaning: Callable[[str], Meaning | None], notices: list[Notice]
    ) -> None:
        self.grid, self.notices = grid, notices
        top = grid.head(_HEADER_ROWS)
        scores = [
            sum(meaning(cell) is not None for cell in row) * (_naming_columns(row) != (None, None))
            for row in top
        ]
        self.start = scores.index(max(scores)) if any(scores) else len(grid)
        titles = top[self.start] if any(scores) else []
        self.notes = [cell for row in top[: self.start] for cell in row if cell]
        self._name, self._cas = _naming_columns(titles)
        self._first = self.start + 1
        if self._first < len(top) and self._is_unit_row(below := top[self._first]):
            titles = [f"{title} {unit}".strip() for title, unit in zip(titles, below, strict=True)]
            self._first += 1
        self._titles = titles
        self.header = [squashed(title) for title in titles]
        # EPA's sheets repeat a header, and the first column is the one meant.
        self.columns: Mapping[int, Meaning] = {
            index: found
            for index, cell in enumerate(self.header)
            if (found := meaning(titles[index])) is not None
            and not (self.is_epas and cell in self.header[:index])
        }
        self._claimed = {*self.columns, self._name, self._cas}
        self._citation = self.claim(_CITATION)
        numbers = (grid.columns[index].take(slice(self._first, None)) for index in self.columns)
        self._mark = decimal_mark(numbers, grid.delimiter)

    def _is_unit_row(self, cells: list[str]) -> bool:
        """Whether a row under the header gives each column's unit, and names no analyte."""
        kinds = {concentration_unit(cell).kind for cell in cells if squashed(cell)[:4] != "unit"}
        return bool(kinds & {"soil", "water"}) and "unknown" not in kinds

    @cached_property
    def footnotes(self) -> list[str]:
        """The cells below the header that are alone in their rows."""
        filled = (list(filter(None, row)) for row in self.grid.rows[self._first :])
        return [cells[0] for cells in filled if len(cells) == 1]

    @property
    def is_epas(self) -> bool:
        """Whether this is a sheet of EPA's Regional Screening Levels."""
        return any(cell.startswith(("csat", "hlc", "hatm")) for cell in self.header)

    def claim(self, pattern: re.Pattern[str]) -> int | None:
        """Find the first column with a matching header, and mark it as used."""
        index = next((i for i, cell in enumerate(self.header) if pattern.fullmatch(cell)), None)
        self._claimed |= set() if index is None else {index}
        return index

    def title(self, index: int) -> str:
        return " ".join(self._titles[index].split())

    def tell(self, severity: Severity, code: str, message: str, row: int | None = None) -> None:
        self.notices.append(Notice(severity, code, message, self.grid.name, row))

    def report_unused(self, remedy: str) -> None:
        unused = [
            f'"{self.title(index)}"'
            for index, cell in enumerate(self.header)
            if index not in self._claimed and not _REMARK.fullmatch(cell)
        ]
        if unused:
            message = f"These columns are not used: {short_list(unused, 12)}."
            if self.is_epas:
                self.tell("info", "table_column_unused", message)
            else:
                self.tell("warning", "table_column_unused", f"{message} {remedy}")

    def rows(self) -> Iterator[AnalyteRow]:
        """Each row that names one analyte."""
        for line, raw in enumerate(self.grid.rows[self._first :], self._first + 1):
            cells = [cell.strip() for cell in raw]
            name, cas, cited = (cell_at(cells, i) for i in (self._name, self._cas, self._citation))
            cas = "" if is_blank(cas) or is_error_cell(cas) else self._cas_number(cas, name, line)
            by_name, by_cas = find(name), find(cas)
            if self.grid.widths is not None and any(cells[self.grid.widths[self.start] :]):
                message = (
                    "This row has more cells than the header. Put quotes around a name or number "
                    'that has a comma, as in "1,600".'
                )
                self.tell("error", "bad_table", message, line)
            elif is_error_cell(name) and not cas:
                message = f'"{name}" names no analyte. Correct the cell.'
                self.tell("error", "bad_table", message, line)
            elif by_name and by_cas and by_name.assessed_as != by_cas.assessed_as:
                message = (
                    f'"{name}" is {by_name.name}, but {cas} is {by_cas.name}, so the row is not '
                    "used. Correct one of them."
                )
                self.tell("warning", "table_row_unused", message, line)
            elif name or cas:
                keys = (
                    [table_key(name)]
                    if by_name
                    else [name_key(name), range_key(name), table_key(cas)]
                )
                source = f"{self.grid.name}, row {line}" + (f"; {cited}" if cited else "")
                exact = bool(by_name or not by_cas)
                yield AnalyteRow(line, cells, name or cas, tuple(filter(None, keys)), exact, source)
            elif any(cells[index] for index in self.columns):
                message = "This row names no analyte, so it is not used. Name one on every row."
                self.tell("warning", "table_row_unused", message, line)

    def _cas_number(self, text: str, name: str, line: int) -> str:
        """The cell's CAS number, which a spreadsheet may have turned into a date."""
        fitting = [one.name for number in cas_numbers_of_date(text) if (one := find(number))]
        if len(fitting) > 1 and not find(name):
            message = (
                f'A spreadsheet turned this CAS number into the date "{text}". It is read as '
                f"{fitting[0]}, but with the day first it is {fitting[1]}. Type it again as text."
            )
            self.tell("warning", "date_order", message, line)
        return cas_from_date(text, name) or text

    def cell_number(self, row: AnalyteRow, index: int) -> tuple[float, str] | None:
        """A cell's number and any unit after it. None if blank or, with a notice, unreadable."""
        if is_blank(row.cells[index]):
            return None
        text = _FOOTNOTE.sub("", row.cells[index])
        digits, unit = split_unit(text)
        try:
            return number(digits, self._mark), unit
        except CellError as error:
            reason = str(error).partition(". ")[0]
        if reason.startswith("could be"):
            self.refuse(row, index, reason, "Write it without a thousands separator.")
        else:
            self.refuse(row, index, reason)
        return None

    def refuse(
        self,
        row: AnalyteRow,
        index: int,
        reason: str,
        remedy: str = "Correct it or leave it blank.",
    ) -> None:
        """Report a bad cell. It is an error, but only a warning in EPA's own sheet."""
        problem = f'"{row.cells[index][:80]}" under "{self.title(index)}" {reason}'
        if self.is_epas:
            self.tell("warning", "table_cell_unused", f"{problem}, so it is not used.", row.number)
        else:
            self.tell("error", "bad_table", f"{problem}. {remedy}", row.number)


def cell_at(cells: list[str], index: int | None) -> str:
    return "" if index is None else cells[index]
