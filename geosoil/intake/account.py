"""Tracks which of a table's rows were set aside or are faulty, and the notices about them."""

from collections.abc import Callable, Collection
from dataclasses import dataclass, field, replace
from typing import Any, Self

import numpy as np

from geosoil.arrays import Bools, Ints
from geosoil.intake.column import TextColumn
from geosoil.notices import Notice, Severity
from geosoil.units import counted

_MOST_NOTICES = 10


@dataclass(frozen=True, eq=False)
class RowProblem:
    """A problem with some rows. Each distinct cell of ``by`` gets a notice of its own."""

    code: str
    rows: Bools
    message: str | Callable[[int], str]
    by: TextColumn | None
    outcome: str = ""


@dataclass(eq=False)
class RowAccount:
    """What happened to each row of one table. A stage writes only to its own ``copy``.

    ``live`` marks the rows that are not set aside, and ``aside`` counts the others by reason.
    ``faulty`` marks the rows with an error, and ``refused`` those whose error always stops the run.
    ``units`` records the unit in which each field was read. ``used_elsewhere`` counts the rows that
    are no longer live because another reader used them.
    """

    file: str
    row_numbers: Ints
    live: Bools
    faulty: Bools
    refused: Bools
    aside: dict[str, int] = field(default_factory=dict)
    notices: list[Notice] = field(default_factory=list)
    units: dict[str, str] = field(default_factory=dict)
    used_elsewhere: int = 0
    _aside_rows: dict[str, Bools] = field(default_factory=dict)
    _errors: dict[RowProblem, list[Notice]] = field(default_factory=dict)

    @classmethod
    def opened(cls, file: str, row_numbers: Ints) -> Self:
        """A new account, in which every row is live."""
        none = np.zeros(len(row_numbers), bool)
        return cls(file, row_numbers, ~none, none, none)

    def copy(self) -> Self:
        """A copy that shares the arrays, which are replaced and never changed in place."""
        return replace(
            self,
            aside=dict(self.aside),
            notices=list(self.notices),
            units=dict(self.units),
            _aside_rows=dict(self._aside_rows),
            _errors=dict(self._errors),
        )

    def for_rows(self, rows: Ints) -> Self:
        """The account of a reshaped table, whose rows come from these rows of the old one."""
        faulty = self.faulty[rows]
        account = self.opened(self.file, self.row_numbers[rows])
        notices, units = list(self.notices), dict(self.units)
        return replace(account, faulty=faulty, refused=faulty, notices=notices, units=units)

    @property
    def usable(self) -> Bools:
        return self.live & ~self.faulty

    @property
    def fault_codes(self) -> set[str]:
        """The codes of the errors that concern single rows."""
        return {error.code for error in self._errors}

    def rows_with(self, *codes: str) -> Bools:
        """The rows that have an error with one of these codes."""
        rows = np.zeros(len(self.live), bool)
        for error in self._errors:
            if error.code in codes:
                rows |= error.rows
        return rows

    def set_aside(self, rows: Bools, reason: str) -> None:
        if count := np.count_nonzero(rows & self.live):
            self.aside[reason] = self.aside.get(reason, 0) + int(count)
            self._aside_rows[reason] = self.set_aside_as(reason) | (rows & self.live)
            self.live = self.live & ~rows

    def set_aside_as(self, reason: str) -> Bools:
        """The rows that were set aside for this reason."""
        return self._aside_rows.get(reason, np.zeros(len(self.live), bool))

    def hand_over(self, rows: Bools) -> None:
        """Pass these rows to another table, whose own account records what happened to them."""
        self.used_elsewhere += int(np.count_nonzero(rows & self.live))
        self.live = self.live & ~rows

    def settle(self, reason: str, second: "RowAccount") -> None:
        """Merge in the account of a second reading of the rows set aside for ``reason``."""
        del self.aside[reason]
        for why, count in second.aside.items():
            self.aside[why] = self.aside.get(why, 0) + count
        self.used_elsewhere += int(np.count_nonzero(second.usable))
        said = {(notice.message, notice.row) for notice in second.notices}
        self.notices = [one for one in self.notices if (one.message, one.row) not in said]
        self.notices += second.notices
        for name, unit in second.units.items():
            self.units[name] = ", ".join(filter(None, (self.units.get(name), unit)))

    def notify(self, severity: Severity, code: str, message: str, **place: Any) -> None:
        self.notices.append(Notice(severity, code, message, file=self.file, **place))

    def refuse(self, code: str, message: str) -> None:
        """Record an error that concerns the whole table."""
        self.notify("error", code, message)
        self.faulty = self.refused = np.ones(len(self.live), bool)

    def record(self, severity: Severity, problem: RowProblem, borings: TextColumn | None) -> None:
        """Add the notices for a problem. ``borings`` names the boring of each row."""
        found = np.flatnonzero(problem.rows)
        if not len(found):
            return
        code, message, before = problem.code, problem.message, len(self.notices)
        groups = np.zeros(len(found)) if problem.by is None else problem.by.codes[found]
        _, first, counts = np.unique(groups, return_index=True, return_counts=True)
        order = np.argsort(first)
        for index, count in zip(found[first[order[:_MOST_NOTICES]]], counts[order], strict=False):
            text = f"{message if isinstance(message, str) else message(index)} {problem.outcome}"
            text = text.rstrip()
            if count > 1:
                text += f" The same problem affects {counted(count - 1, 'more row')}."
            boring = None if borings is None else borings[index] or None
            self.notify(severity, code, text, row=int(self.row_numbers[index]), location=boring)
        if rest := int(counts[order[_MOST_NOTICES:]].sum()):
            row = int(self.row_numbers[found[first[order[_MOST_NOTICES]]]])
            more = f"This row and {counted(rest - 1, 'other')} have the same kind of problem."
            self.notify(severity, code, more, row=row)
        if severity == "error":
            self.faulty = self.faulty | problem.rows
            self._errors[problem] = self.notices[before:]

    def restate(
        self,
        severity: Severity,
        outcome: str,
        among: Bools | bool,
        codes: Collection[str] | None,
        borings: TextColumn | None,
    ) -> Bools:
        """Replace the errors of these rows with notices that add the ``outcome``."""
        restated = np.zeros(len(self.live), bool)
        for error in list(self._errors):
            rows = error.rows & among
            if rows.any() and (codes is None or error.code in codes):
                for notice in self._errors.pop(error):
                    self.notices.remove(notice)
                self.record("error", replace(error, rows=error.rows & ~rows), borings)
                self.record(severity, replace(error, rows=rows, outcome=outcome), borings)
                restated |= rows
        if restated.any():
            self.faulty = self.refused | self.rows_with(*self.fault_codes)
        return restated
