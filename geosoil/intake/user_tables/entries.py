"""Keeps one value for each analyte and property, where several rows give one."""

from collections.abc import Hashable
from typing import Generic, NamedTuple, TypeVar

from geosoil.intake.user_tables.sheets import AnalyteRow
from geosoil.notices import Notice, Severity, short_list

Slot = TypeVar("Slot", bound=Hashable)


class Entry(NamedTuple):
    value: float
    row: AnalyteRow
    note: str = ""


class Entries(Generic[Slot]):
    """The value for each analyte and slot, where a slot is a property or a kind of level.

    A row that names the analyte wins over one that only shares its CAS number, such as "Cadmium
    (Water)". Otherwise the more protective value wins.
    """

    def __init__(self) -> None:
        self.found: dict[str, dict[Slot, Entry]] = {}
        self._repeated: dict[str, None] = {}

    def add(
        self,
        row: AnalyteRow,
        slot: Slot,
        value: float,
        higher_protects: bool = False,
        note: str = "",
    ) -> None:
        for key in row.keys:
            slots = self.found.setdefault(key, {})
            old = slots.get(slot)
            if old and old.row.exact == row.exact:
                if value != old.value:
                    self._repeated[row.name] = None
                better = value > old.value if higher_protects else value < old.value
            else:
                better = old is None or row.exact
            if better:
                slots[slot] = Entry(value, row, note)

    def notices(self, file: str, severity: Severity = "warning") -> list[Notice]:
        message = (
            "The table gives two values for the same analyte and property: "
            f"{short_list(self._repeated, 8, '; ')}. The more protective value is used."
        )
        if severity == "warning":
            message += " Remove the other, or add a column that says when each applies."
        return [Notice(severity, "table_repeats", message, file)] if self._repeated else []
