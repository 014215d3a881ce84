"""One table or GIS layer of the input, as it passes from stage to stage."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Self

import numpy as np
from pyproj import CRS

from geosoil.arrays import Bools, Floats, Ints, Objects
from geosoil.intake.account import RowAccount, RowProblem
from geosoil.intake.cells.numbers import CellError, decimal_mark, plain_numbers
from geosoil.intake.column import TextColumn
from geosoil.intake.options import options_for, setting_key
from geosoil.notices import Severity
from geosoil.settings import Settings
from geosoil.settings.reading import FileSettings
from geosoil.site import Reading, RowExample

# The points and commas in these say nothing of a table's decimal mark.
_TEXT_FIELDS = (
    *("location", "well", "sample", "analyte", "cas"),
    *("date", "description", "method", "section", "matrix", "fraction"),
)


@dataclass(frozen=True, eq=False)
class InputTable:
    """A table's cells, and what is known so far about their meaning.

    ``rows`` holds the row numbers that users see, and ``fields`` the column of each field.
    ``crs`` is a coordinate system, or the meters per unit of a local grid. ``notes`` is the text
    of titles and footnotes. A reader that knows its format gives ``role`` and ``fields`` itself.
    """

    name: str
    settings: Settings
    columns: Sequence[TextColumn]
    headers: tuple[str, ...]
    rows: Ints
    account: RowAccount
    shapes: Objects | None = None
    # The shapes of a layer that the assessment does not use, for the backdrop. Never projected.
    unused_shapes: Objects | None = field(default=None, kw_only=True)
    crs: CRS | float | None = None
    # Set once the shapes are projected.
    crs_name: str | None = None
    role: str = ""
    reason: str = ""
    fields: Mapping[str, TextColumn] = field(default_factory=dict)
    notes: tuple[str, ...] = ()
    delimiter: str = ""
    # Z values, and their unit if the file states one.
    heights: Floats | None = None
    height_unit: str = ""
    # Lines of a text file with more fields than its header.
    overlong: Bools | None = None
    # Whether this is a second role of another table, such as the results in a borings layer.
    is_part: bool = False
    # Whether the file had a column for each analyte.
    is_wide: bool = False
    day_first: bool | None = None
    # The layer's own name, which `name` leaves out if the file has only one layer.
    title: str = ""

    @classmethod
    def of(
        cls,
        name: str,
        settings: Settings,
        columns: Sequence[TextColumn],
        rows: Ints,
        shapes: Objects | None = None,
        crs: CRS | float | None = None,
        **details: Any,
    ) -> Self:
        """A table that was just read, with no row set aside."""
        headers = tuple(column.header for column in columns if column.header)
        account = RowAccount.opened(name, rows)
        return cls(name, settings, tuple(columns), headers, rows, account, shapes, crs, **details)

    def with_own_account(self) -> Self:
        """A copy with its own row account, so that a stage leaves its input unchanged."""
        return replace(self, account=self.account.copy())

    def with_fields(self, **columns: TextColumn) -> Self:
        return replace(self, fields={**self.fields, **columns})

    def without_fields(self, *names: str) -> Self:
        return replace(self, fields={k: c for k, c in self.fields.items() if k not in names})

    def reshaped(self, rows: Ints, fields: Mapping[str, TextColumn], reason: str) -> Self:
        """A wide table made long. ``rows`` gives the old row that each new row comes from."""
        return replace(
            self,
            columns=(),
            rows=self.rows[rows],
            account=self.account.for_rows(rows),
            shapes=None if self.shapes is None else self.shapes[rows],
            overlong=None if self.overlong is None else self.overlong[rows],
            fields=fields,
            reason=reason,
        )

    def skipped(self, reason: str) -> Self:
        account = self.account.copy()
        account.set_aside(account.live, "skipped")
        return replace(self, role="skip", reason=reason, fields={}, account=account)

    def __len__(self) -> int:
        return len(self.rows)

    def __getitem__(self, name: str) -> TextColumn:
        """A field's column, or a blank column if the table lacks that field."""
        return self.fields[name] if name in self.fields else TextColumn.repeat("", "", len(self))

    def has(self, *names: str) -> bool:
        """Whether the table has any of these fields."""
        return any(name in self.fields for name in names)

    @cached_property
    def options(self) -> FileSettings:
        return options_for(self.name, self.settings, self.is_part)

    def key(self, option: str) -> str:
        """The full name of one of this table's settings, for a message."""
        return setting_key(self.name, option)

    @cached_property
    def mark(self) -> str:
        """The decimal mark, or "" if the table does not show which one it uses."""
        if self.options.decimal:
            return "," if self.options.decimal == "comma" else "."
        numeric = [column for name, column in self.fields.items() if name not in _TEXT_FIELDS]
        return decimal_mark(numeric, self.delimiter)

    def report(
        self,
        severity: Severity,
        code: str,
        rows: Bools,
        message: str | Callable[[int], str],
        by: TextColumn | None = None,
    ) -> None:
        """Report a problem with these rows, once or once for each distinct cell of ``by``."""
        problem = RowProblem(code, rows & self.account.live, message, by)
        self.account.record(severity, problem, self.fields.get("location"))

    def restate(
        self,
        severity: Severity,
        outcome: str,
        among: Bools | bool = True,
        codes: Collection[str] | None = None,
    ) -> Bools:
        """Report the errors of these rows again, adding the ``outcome``, and return those rows.

        A row whose errors have all become warnings is no longer faulty.
        """
        return self.account.restate(severity, outcome, among, codes, self.fields.get("location"))

    def parse(
        self,
        column: TextColumn,
        parser: Callable[[str, str], Sequence[float]],
        plain: Callable[[Floats], Sequence[Floats | float]],
        code: str,
        among: Bools | None = None,
    ) -> list[Floats]:
        """Apply ``parser`` to each cell and return arrays. A cell that fails gets NaN and an error.

        ``plain`` does the same for bare numbers, a whole column at a time. Errors are reported only
        for the rows in ``among``.
        """
        numbers = plain_numbers(column, self.mark)
        parts = np.array(np.broadcast_arrays(*plain(numbers)), dtype=float)
        others = np.flatnonzero(np.isnan(numbers))
        problems: dict[int, str] = {}
        for index, text in zip(others, column.distinct.take(others).to_pylist(), strict=True):
            try:
                parts[:, index] = parser(text, self.mark)
            except CellError as error:
                parts[:, index] = np.nan
                problems[int(index)] = str(error).replace("{file}", self.key(""))
        self._report_cells(column, problems, code, among)
        return [column.spread(part) for part in parts]

    def _report_cells(
        self, column: TextColumn, problems: Mapping[int, str], code: str, among: Bools | None
    ) -> None:
        def message(row: int) -> str:
            under = f' under "{column.header}"' if column.header else ""
            return f'"{column[row][:60]}"{under} {problems[int(column.codes[row])]}'

        if problems:
            rows = np.isin(column.codes, list(problems))
            self.report("error", code, rows if among is None else rows & among, message, column)

    def part(self, role: str, rows: Ints | slice = slice(None)) -> "InputTable":
        """The same table read again for a second role, as when borings carry their results."""
        live = np.flatnonzero(self.account.live) if isinstance(rows, slice) else rows
        # A shifted row of a lab table stops the run by default, so its parts need not say it again.
        checks_widths = role == "results" or self.settings.unreadable == "keep"
        return InputTable.of(
            f"{self.name}:{role}",
            self.settings,
            [column.take(live) for column in self.columns],
            self.rows[live],
            None if self.shapes is None else self.shapes[live],
            self.crs,
            role=role,
            notes=self.notes,
            delimiter=self.delimiter,
            overlong=self.overlong[live] if checks_widths and self.overlong is not None else None,
            is_part=True,
        )

    def trial(self, rows: Bools) -> "InputTable":
        """A copy with an empty account and only these rows live, to read them without notices."""
        none = np.zeros(len(self), bool)
        return replace(self, account=RowAccount(self.name, self.rows, rows, none, none))

    def reading(self, examples: tuple[RowExample, ...] = ()) -> Reading:
        """How the table was read, for the review."""
        account = self.account
        errors = int(np.count_nonzero(account.live & account.faulty))
        shown = self.without_fields("section", "water_level").fields
        return Reading(
            self.name,
            self.role,
            self.reason,
            self.crs_name,
            self.headers,
            {name: column.header for name, column in shown.items() if column.header},
            {name: unit for name, unit in account.units.items() if unit},
            len(self),
            int(np.count_nonzero(account.usable)) + account.used_elsewhere,
            account.aside | ({"errors": errors} if errors else {}),
            examples,
        )
