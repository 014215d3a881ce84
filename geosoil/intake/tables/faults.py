"""Decides which faulty rows stop a run: only those that could change a status.

A soil result that cannot be read or placed is an error, unless the user has chosen to keep it. Any
other faulty row becomes a warning that says what was done with it.
"""

from collections.abc import Collection, Sequence

import numpy as np

from geosoil.arrays import Bools, Floats
from geosoil.intake.column import TextColumn
from geosoil.intake.input_table import InputTable
from geosoil.intake.recognition.binding import require
from geosoil.intake.recognition.names import Names, name_key
from geosoil.notices import KEEP_SETTING

POSITION_FAULTS = ("bad_coordinate", "invalid_geometry", "stray_point", "ragged_row")
_CELL_FAULTS = ("bad_depth", "bad_number", "unknown_unit")
_AS_UNPLACED = f"To continue with no position for this boring, set {KEEP_SETTING}."
_SET_ASIDE = "Until then, the row is set aside."


def keeps(table: InputTable) -> bool:
    return table.settings.unreadable == "keep"


def set_aside_faulty(table: InputTable, reason: str, among: Bools | bool = True) -> Bools:
    """Turn the errors of these rows into warnings, set the rows aside, and return them."""
    rows = table.restate("warning", _SET_ASIDE, among)
    table.account.set_aside(rows, reason)
    return rows


def blank_if_faulty(table: InputTable, values: Floats) -> Floats:
    """The values of an optional column that was just read, without those that were faulty."""
    outcome = "Until then, it is treated as missing."
    return np.where(table.restate("warning", outcome, codes=_CELL_FAULTS), np.nan, values)


def has_columns(table: InputTable, *choices: tuple[str, ...]) -> bool:
    """Whether an optional table has one field of each choice. If not, it is set aside."""
    trial = table.trial(table.account.live)
    if require(trial, *choices):
        return True
    for notice in trial.account.notices:
        table.account.notify(
            "warning", notice.code, f"{notice.message} Until then, the table is set aside."
        )
    table.account.set_aside(table.account.live, "a column is missing")
    return False


def with_unknown_borings(
    table: InputTable, given: TextColumn, found: TextColumn, added: Collection[str]
) -> tuple[TextColumn, list[str]]:
    """Keep unknown borings. Return each row's boring, and the names not yet in ``added``."""
    outcome = "It is kept as a boring with no position."
    unknown = table.restate("warning", outcome, codes=("unknown_boring",))
    if not unknown.any():
        return found, []
    unnamed = TextColumn.of("", [f"Unnamed (row {row})" for row in table.rows])
    names = given.otherwise(unnamed).only(unknown)
    spellings = {name_key(name): name for name in added}
    names = names.recode(lambda text: text and spellings.setdefault(name_key(text), text))
    return found.otherwise(names), [name for name in names.texts if name and name not in added]


def unreadable_results(table: InputTable, is_chemical: Bools, is_soil: Bools) -> Bools:
    """Handle a lab table's faulty rows, and return the soil results that are kept as unreadable.

    A row whose cells have shifted may wrongly appear to be one to set aside. It counts as a result
    unless its analyte is known not to be a chemical.
    """
    matters = is_chemical & (table.account.live | table.account.rows_with("ragged_row"))
    set_aside_faulty(table, "could not be read", ~matters)
    if not keeps(table):
        table.restate("error", _AS_UNPLACED, codes=("unknown_boring",))
        outcome = f"To continue with this result as inconclusive, set {KEEP_SETTING}."
        table.restate("error", outcome, codes=table.account.fault_codes - {"unknown_boring"})
        return np.zeros(len(table), bool)
    kept = table.restate(
        "warning", "It is kept as an inconclusive result.", is_soil & table.account.live
    )
    if (lost := set_aside_faulty(table, "could not be read")).any():
        message = "A row that may hold a result or a leach test could not be read. Correct it."
        table.account.notify("warning", "results_not_read", message, row=int(table.rows[lost][0]))
    return kept


def settle_positions(
    tables: Sequence[InputTable], borings: Names, sampled: Collection[str]
) -> None:
    """Handle faulty positions. One stops the run only if its boring has soil results."""
    for table in (table for table in tables if table.account.fault_codes):
        has_results = table["location"].map(lambda text: borings.find(text) in sampled)
        outcome = "It has no soil results, so it is left with no position."
        table.restate("warning", outcome, ~has_results)
        if keeps(table):
            table.restate("warning", "It is kept as a boring with no position.")
        else:
            table.restate("error", _AS_UNPLACED)
