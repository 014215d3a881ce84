"""Warnings about the names that a lab table gives its analytes."""

import re
from collections.abc import Sequence

import numpy as np

from geosoil.arrays import Ints
from geosoil.chemicals.carbon_ranges import carbon_range
from geosoil.chemicals.kinds import analyte_kind
from geosoil.chemicals.table import isomers_of
from geosoil.frameworks.dioxins import TEFS, standard_name
from geosoil.intake.input_table import InputTable
from geosoil.intake.recognition.analytes import Analyte, identify, near_miss
from geosoil.intake.recognition.unread import NOT_READ

# A multiplier in a name, as in "Lead (x1000)".
_MULTIPLIER = re.compile(r"(?i)[(\[ ]+(?:[x\u00d7*] ?10[\d,^-]*|10 ?\^ ?-?\d|1,?000s?) ?[)\]]?$")


def warn_of_analyte_names(table: InputTable, analytes: Sequence[Analyte], group: Ints) -> None:
    """Warn of each doubtful analyte in the live rows. ``group`` is each row's analyte."""
    live = table.account.live
    for index in np.flatnonzero(np.bincount(group[live], minlength=len(analytes))):
        one = analytes[int(index)]
        if doubt := _doubt_about(table, one):
            row = int(table.rows[np.argmax((group == index) & live)])
            table.account.notify("warning", *doubt, row=row, analyte=one.name)


def _doubt_about(table: InputTable, one: Analyte) -> tuple[str, str] | None:
    """The code and message of a warning that an analyte may have been misidentified."""
    name = one.name
    if one.conflict:
        message = f"{one.conflict} It is read as {name}. Correct it, or add an alias."
        return "name_and_cas_differ", message
    if one.alternative:
        return "date_order", (
            f"A spreadsheet turned this CAS number into a date. It is read as {name} ({one.cas}), "
            f"but with the day and month swapped it is {one.alternative}. Type the number again "
            f"as text, or set {table.key('date_order')}."
        )
    if one.kind != "unknown" or one.cas:
        return None
    if (plain := identify(_MULTIPLIER.sub("", name), "", {})).kind == "known":
        return NOT_READ, (
            f'"{name}" seems to be {plain.name} with a multiplier, so it is not read as '
            f"{plain.name}. Apply the multiplier to the results, and remove it from the name."
        )
    # These are assessed or listed under their own names, so an alias would only do harm.
    if standard_name(name) in TEFS or carbon_range(name) or analyte_kind(name) != "contaminant":
        return None
    if isomers := isomers_of(name):
        return "unknown_analyte", (
            f'"{name}" does not say which isomer it is. The chemical table has '
            f'{", ".join(isomers)}. Ask the lab which was measured, and set aliases."{name}" '
            "to that name."
        )
    if near := near_miss(name):
        return "unknown_analyte", (
            f'"{name}" is not a known analyte. Did you mean "{near}"? If so, set '
            f'aliases."{name}" = "{near}".'
        )
    return None
