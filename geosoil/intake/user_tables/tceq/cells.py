"""The cells of a sheet in TCEQ's workbook: chemical names, and numbers with their notes."""

import re
from collections.abc import Collection, Iterator
from dataclasses import replace
from functools import cached_property

from geosoil.chemicals import Chemical, find
from geosoil.frameworks.user_tables import range_key, table_key
from geosoil.intake.cells.numbers import CellError, number
from geosoil.intake.grids import Grid
from geosoil.intake.grids.cell_formats import address
from geosoil.intake.recognition.analytes import cas_from_date
from geosoil.intake.user_tables.sheets import AnalyteRow, cell_at, is_blank, squashed
from geosoil.notices import Notice, Severity

HEADER_ROWS = 30
_NAME_HEADER = re.compile(
    r"(chemical|analyte|contaminant|constituent|compound|coc)s?(ofconcern)?(name|cocs?)?\d{0,2}"
)
_CAS_HEADER = re.compile(r"cas(no|number|rn|registrynumber)?\d{0,2}")
_CAS = re.compile(r"\d{2,7}-\d\d-\d")
_MARKS = re.compile(r"[⁰¹²³⁴-⁹ᵃ-ᶻ]+(?:[, ]+[⁰¹²³⁴-⁹]+)*|[*†‡§]+")
_FOOTNOTE = re.compile(r"[\s,]*(?:[(\[](?:[a-z]|\d\d?(?:, ?\d\d?)*)[)\]]|\d\d?(?:, ?\d\d?)*)$")
_LAST_CARBON = re.compile(r"(-\s*>?\s*C(?:[1-4]\d|50|[5-9]))(?:[\s,]*\d\d?)*$")
_CARBONS_FIRST = re.compile(r"(>?)\s*(\d\d?)\s*-\s*(\d\d?) C (?=al|ar)", re.IGNORECASE)
_AT_PH = re.compile(r"\s*\(pH\b[^)]*\)")
# Carcinogenic, noncarcinogenic, a maximum contaminant level, and above solubility.
_NOTE = re.compile(r"(?:[\s,]*(?:\(?[cnm]\)?|nc|>\s*S(?:at)?))+$", re.IGNORECASE)


def column_letters(index: int) -> str:
    """A column's name in a spreadsheet, where index 0 is A."""
    return address(0, index).removesuffix("1")


def _without_footnotes(written: str, cas: str) -> str:
    """A chemical's name without footnote marks. Digits that may be part of the name are kept."""
    name = " ".join(_AT_PH.sub("", _MARKS.sub("", written)).split())
    name = _LAST_CARBON.sub(r"\1", _CARBONS_FIRST.sub(r"\1C\2-C\3 ", name))
    if range_key(name):
        return re.sub(r"(?<=[a-z)])\s*\d\d?$", "", name)
    bare = _FOOTNOTE.sub("", name)
    known = [text for text in (name, bare, name[:-1] * name[-1:].isdigit()) if find(text)]
    agreeing = [text for text in known if table_key(text) == table_key(cas)]
    return next(iter(agreeing + known), re.sub(r"(?<=[a-z)])\d\d?(, ?\d\d?)*$", "", name))


def number_in(text: str) -> tuple[float, str] | None:
    """A cell's number and the note after it; None if it has no value. Raises CellError."""
    plain = _MARKS.sub("", text).strip()
    note = _NOTE.search(plain)
    digits = plain[: note.start()] if note else plain
    if is_blank(plain) or is_blank(digits):
        return None
    return number(re.sub(r"\s*\(\d\d?\)$", "", digits)), note[0] if note else ""


def _is_number(text: str) -> bool:
    try:
        return number_in(text) is not None
    except CellError:
        return False


class PclSheet:
    """One sheet. ``header_row`` is the index of the row with the header of the chemical names."""

    def __init__(self, grid: Grid, file: str, notices: list[Notice]) -> None:
        self.grid, self._notices = grid, notices
        self.name = grid.name.removeprefix(file).removeprefix(":")
        self.rows = [[cell.strip() for cell in row] for row in grid.rows]
        names, numbers = self._headed(_NAME_HEADER), self._headed(_CAS_HEADER)
        first = names or numbers
        self.header_row = first[0] if first else 0
        self._name = first[1] if first else None
        self._cas = numbers[1] if numbers else None
        self.has_names = first is not None
        below = range(self.header_row + 1, min(len(self.rows), HEADER_ROWS))
        self.first_row = next((i for i in below if self._is_chemical(self.rows[i])), HEADER_ROWS)
        self.heading = self.rows[: self.first_row]

    def _headed(self, header: re.Pattern[str]) -> tuple[int, int] | None:
        cells = (
            (down, across)
            for down, row in enumerate(self.rows[:HEADER_ROWS])
            for across, cell in enumerate(row)
            if header.fullmatch(squashed(cell))
        )
        return next(cells, None)

    def _is_chemical(self, cells: list[str]) -> bool:
        name = cell_at(cells, self._name)
        if _NAME_HEADER.fullmatch(squashed(name)) or _CAS_HEADER.fullmatch(squashed(name)):
            return False
        has_cas = _CAS.search(cell_at(cells, self._cas))
        return bool(has_cas or (name and (any(map(_is_number, cells)) or find(name))))

    @cached_property
    def footnotes(self) -> list[str]:
        """The text of each row below the heading that is not a chemical's."""
        rows = (row for row in self.rows[self.first_row :] if not self._is_chemical(row))
        return [" ".join(filter(None, row)) for row in rows if row not in self.heading]

    def tell(self, severity: Severity, code: str, message: str, row: int | None = None) -> None:
        self._notices.append(Notice(severity, code, message, self.grid.name, row))

    def analytes(self, columns: Collection[int]) -> list[AnalyteRow]:
        """The rows that name a chemical, leaving out repeated headers and footnotes."""
        return list(self._analytes(columns))

    def _analytes(self, columns: Collection[int]) -> Iterator[AnalyteRow]:
        for line, cells in enumerate(self.rows[self.first_row :], self.first_row + 1):
            if not self._is_chemical(cells):
                if cells not in self.heading and any(_is_number(cells[i]) for i in columns):
                    message = (
                        "This row has numbers but names no chemical, so it is not used. If they "
                        "are levels, add the chemical's name."
                    )
                    self.tell("warning", "table_row_unused", message, line)
                continue
            written = cell_at(cells, self._cas)
            listed = _CAS.search(cas_from_date(written, cell_at(cells, self._name)) or written)
            cas = listed[0] if listed else written * written.isdigit()
            name = _without_footnotes(cell_at(cells, self._name), cas)
            by_name, by_cas = find(name), find(cas)
            # An element's forms and a mixture's parts often share one CAS number.
            if by_name and by_cas and not _are_related(by_name, by_cas):
                message = (
                    f'"{name}" is {by_name.name}, but {cas} is {by_cas.name}, so the row is not '
                    "used. Check it against TCEQ's table."
                )
                self.tell("warning", "table_row_unused", message, line)
                continue
            keys = [table_key(name), range_key(name)]
            keys += [] if by_name or range_key(name) else [table_key(cas)]
            source, exact = f"{self.grid.name}, row {line}", bool(by_name or not by_cas)
            yield AnalyteRow(line, cells, name or cas, tuple(filter(None, keys)), exact, source)

    def cited(self, row: AnalyteRow, index: int) -> AnalyteRow:
        """The row, with a source that names one of its cells."""
        return replace(row, source=f"{row.source} (cell {column_letters(index)}{row.number})")

    def level(self, row: AnalyteRow, index: int) -> tuple[float, str] | None:
        """A level, and "c" or "n" if it is noted as carcinogenic or noncarcinogenic."""
        try:
            found = number_in(row.cells[index])
            if found and found[0] <= 0:
                raise CellError("should be greater than 0")
        except CellError as error:
            message = (
                f'Cell {column_letters(index)}{row.number}, "{row.cells[index][:80]}", '
                f"{str(error).partition('. ')[0]}. Correct it, or write --- for no value."
            )
            self.tell("error", "bad_table", message, row.number)
            return None
        if found is None:
            return None
        beside = "".join(row.cells[index + 1 : index + 2])
        words = re.findall("[a-z]+", (found[1] or beside).casefold())
        return found[0], next((word[0] for word in words if word in ("c", "n", "nc")), "")


def _are_related(one: Chemical, other: Chemical) -> bool:
    elements = {item.name.partition("(")[0].strip() for item in (one, other)}
    return one.assessed_as == other.assessed_as or (one.inorganic and len(elements) == 1)
