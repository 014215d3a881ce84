"""Reads the partition coefficients from a sheet of chemical and physical properties."""

import re
from collections.abc import Sequence

from geosoil.calculation import USER, Quantity
from geosoil.chemicals import PROPERTIES, chemical_property
from geosoil.intake.cells.numbers import CellError
from geosoil.intake.user_tables.entries import Entries
from geosoil.intake.user_tables.sheets import squashed
from geosoil.intake.user_tables.tceq.cells import PclSheet, column_letters, number_in
from geosoil.notices import short_list
from geosoil.units import counted

_SORPTION = re.compile(r"(log(?:10)?)?(koc|kd)\d*(?:lkg|cm3.*g.*|mlg|unitless)?\d*")
_HENRY = re.compile(r"h\d*(unitless|dimensionless|cm3.*cm3.*)\d*|henry.*(unitless|dimensionless).*")
_PRIMED = re.compile(r"H\s*['’′]")
_BY_PH = re.compile(r"\bph\b", re.IGNORECASE)
_LARGEST_LOG = 12


def _columns(sheet: PclSheet) -> dict[int, tuple[str, bool]]:
    """Each column's property, and whether it holds logarithms."""
    columns = {}
    for index, cells in enumerate(zip(*sheet.heading[sheet.header_row :], strict=True)):
        header = " ".join(dict.fromkeys(cells)).strip()
        if found := _SORPTION.fullmatch(squashed(header)):
            columns[index] = f"{found[2]}_l_kg", bool(found[1])
        elif "atm" not in header and (_PRIMED.match(header) or _HENRY.fullmatch(squashed(header))):
            columns[index] = "henry", False
    return columns if any(key != "henry" for key, _ in columns.values()) else {}


def _value(text: str, is_log: bool) -> float | None:
    if (found := number_in(text)) is None:
        return None
    if found[0] > _LARGEST_LOG if is_log else found[0] < 0:
        raise CellError("is out of range")
    return float(10 ** found[0]) if is_log else found[0]


def read_properties(
    sheets: Sequence[PclSheet],
) -> tuple[dict[str, dict[str, Quantity]], list[PclSheet]]:
    """Each chemical's Koc, Kd and Henry's constant, and the sheets that gave them."""
    entries: Entries[str] = Entries()
    used = []
    for sheet in sheets:
        if not sheet.has_names or _BY_PH.search(sheet.name) or not (columns := _columns(sheet)):
            continue
        used.append(sheet)
        rows, unread = sheet.analytes(columns), []
        for row in rows:
            for index, (key, is_log) in columns.items():
                try:
                    value = _value(row.cells[index], is_log)
                except CellError:
                    unread.append(f"{column_letters(index)}{row.number}")
                    continue
                if value is not None:
                    entries.add(sheet.cited(row, index), key, value)
        listed = "; ".join(
            f"{column_letters(index)} is {'log ' * is_log}{_symbol(key)}"
            for index, (key, is_log) in columns.items()
        )
        message = f"Read the properties of {counted(len(rows), 'chemical')}. Column {listed}."
        if unread:
            message += f" These cells hold no usable number: {short_list(unread, 8)}."
        sheet.tell("info", "tier1_read", message)
    properties = {
        analyte: {
            key: chemical_property(key, value, USER, row.source)
            for key, (value, row, _) in found.items()
        }
        for analyte, found in entries.found.items()
    }
    return properties, used


def _symbol(key: str) -> str:
    return PROPERTIES[key].symbol.replace("_", "")
