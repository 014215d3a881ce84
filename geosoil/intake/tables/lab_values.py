"""The value, the unit and the detect status of each row of a lab table."""

from dataclasses import dataclass

import numpy as np

from geosoil.arrays import Bools, Floats
from geosoil.intake.cells.numbers import CellError, scaled
from geosoil.intake.cells.units import concentration_unit, split_unit
from geosoil.intake.cells.values import Kind, flag_kind, lab_value, yes_or_no
from geosoil.intake.column import TextColumn, combinations
from geosoil.intake.input_table import InputTable
from geosoil.intake.layouts.unit_scope import heading_unit, noted_unit
from geosoil.intake.layouts.vocabulary import units_in
from geosoil.intake.recognition.analytes import kind_of
from geosoil.intake.tables.water_signs import has_water_title, lacks_depth
from geosoil.notices import WATER_NOT_READ, short_list

_ND = ("U", "ND", "<", "u", "nd")
_OVER_CALIBRATION = r"(^|[^a-z])[jbd]?e[jbd]?($|[^a-z])"


@dataclass
class LabValues:
    """Parsed lab results. ``kind`` holds a ``Kind``, or NaN for text. ``value`` is in ``unit``."""

    kind: Floats
    value: Floats
    unit: TextColumn
    qualifier: TextColumn


def read_lab_values(table: InputTable) -> LabValues:
    """Parse the result cells. Errors are reported later, for the rows that are not set aside."""
    notes: dict[tuple[str, str], int] = {("", ""): 0}

    def parser(text: str, mark: str) -> tuple[float, float, float]:
        found = lab_value(text, mark)
        return found.kind, found.value, notes.setdefault((found.qualifier, found.unit), len(notes))

    nowhere = np.zeros(len(table), bool)
    kind, value, note = table.parse(table["result"], parser, lambda n: (0, n, 0), "", nowhere)
    codes = np.nan_to_num(note).astype(np.intp)
    flags, units = (TextColumn.of("", texts).take(codes) for texts in zip(*notes, strict=True))
    return LabValues(kind, value, _with_stated_units(table, units), flags)


def _with_stated_units(table: InputTable, units: TextColumn) -> TextColumn:
    """The unit in the cell, else in the row, the header, the file's settings, or a title."""
    units = units.otherwise(table["unit"]).otherwise(table["limit_unit"])
    units = units.otherwise(table["analyte"].recode(lambda name: split_unit(name)[1]))
    aliases = table.settings.aliases
    if table.has("section") and not units.filled.all():
        group, first = combinations(table["section"], table["analyte"])
        own = [heading_unit(table["section"][row], table["analyte"][row], aliases) for row in first]
        units = units.otherwise(TextColumn.of("", own).take(group))
    headed = [split_unit(table[name].header)[1] for name in ("result", "analyte")]
    stated = headed[0] or headed[1] or table.options.unit
    if not stated and not units.filled.all():
        units = units.otherwise(_noted_units(table, ~units.filled))
    return units.otherwise(
        TextColumn.repeat("", stated or table.settings.result_unit or "", len(table))
    )


def _noted_units(table: InputTable, without: Bools) -> TextColumn:
    """The unit that the title or a footnote gives to the rows ``without`` their own."""
    mentioned = units_in(table.notes)
    if len(mentioned) != 1:
        return _first_water_unit(table, mentioned, without) if mentioned else table[""]
    aliases, analytes = table.settings.aliases, table["analyte"]
    noted = analytes.recode(lambda name: noted_unit(table.notes, name, aliases)).only(without)
    if noted.filled.any():
        message = (
            f"Results with no unit of their own are read as {mentioned[0]}, as stated in the "
            "title or notes."
        )
        table.account.notify(
            "info", "unit_from_notes", f"{message} To change that, set {table.key('unit')}."
        )
    # A column with no unit is otherwise taken as mg/kg, which such a note gives reason to doubt.
    if table.is_wide and not table.settings.result_unit:
        is_chemical = analytes.map(lambda name: kind_of(name, aliases) in ("known", "unknown"))
        if (left := without & ~noted.filled & is_chemical & table.account.live).any():
            message = (
                f"The notes give {mentioned[0]} as the unit, but not for "
                f"{short_list(analytes.take(left).texts)}. Put each unit in its header, as in "
                '"Lead (mg/kg)", or set result_unit for the results that the notes leave out.'
            )
            table.report("error", "no_unit", left, message)
    return noted


def _first_water_unit(table: InputTable, mentioned: list[str], without: Bools) -> TextColumn:
    """Keep a table as water if the first of its notes' several units is a water unit."""
    first = next(units[0] for note in table.notes if (units := units_in([note])))
    rows = without & lacks_depth(table)
    is_soil = any("soil" in text.lower() for text in (table.name, table.notes[0]))
    if any(concentration_unit(unit).kind == "soil" for unit in mentioned):
        is_soil |= not has_water_title(table)
    if concentration_unit(first).kind != "water" or is_soil or table.settings.result_unit:
        return table[""]
    if (rows & table.account.live).any():
        message = (
            f"The title and notes name several units ({short_list(mentioned)}). Results with no "
            f"unit of their own are read as {first}, so any that are in another unit may be "
            'wrong. Put each unit in its header, as in "Lead (mg/L)".'
        )
        table.account.notify("warning", WATER_NOT_READ, message)
    return TextColumn.repeat("", first, len(table)).only(rows)


def report_unreadable(table: InputTable, lab_values: LabValues, among: Bools) -> None:
    column = table["result"]

    def message(row: int) -> str:
        try:
            lab_value(column[row], table.mark)
        except CellError as error:
            return f'"{column[row][:60]}" {error}'.replace("{file}", table.key(""))
        return ""

    table.report("error", "bad_value", np.isnan(lab_values.kind) & among, message, column)


def apply_flags(table: InputTable, lab_values: LabValues) -> None:
    """Apply the qualifier, prefix and detect columns. A non-detect mark in any of them counts."""
    flagged = np.zeros(len(table))
    for name in ("qualifier", "validation", "prefix"):
        if table.has(name):
            flagged = np.maximum(flagged, table[name].map(flag_kind, float))
    for name, means_found in (("detected", 1), ("non_detect", 0)):
        if table.has(name):
            column = table[name]
            if not means_found:
                column = column.recode(lambda text: "Y" if text in _ND else text)
            (answer,) = table.parse(column, yes_or_no, lambda n: (np.sign(n),), "bad_flag")
            flagged = np.maximum(flagged, np.where(answer == 1 - means_found, Kind.NON_DETECT, 0))
    # A blank result with a non-detect's flag is a non-detect.
    is_blank = (lab_values.kind == Kind.NOT_GIVEN) & (flagged >= Kind.NON_DETECT)
    lab_values.kind = np.where(is_blank, flagged, np.maximum(lab_values.kind, flagged))
    _warn_of_over_calibration(table, lab_values)
    lab_values.qualifier = (
        table["validation"]
        .recode(_short)
        .otherwise(table["qualifier"])
        .otherwise(lab_values.qualifier)
    )


def _warn_of_over_calibration(table: InputTable, lab_values: LabValues) -> None:
    flags = [lab_values.qualifier, *(table[n] for n in ("qualifier", "validation") if table.has(n))]
    message = (
        'This result is flagged "E", which usually means that it is above the calibration range. '
        "It is used as reported, but the true value may be higher, so do not rely on a pass. "
        "Replace it with the lab's result for the diluted sample."
    )
    if (is_over := np.any([one.matches(_OVER_CALIBRATION) for one in flags], axis=0)).any():
        is_over &= lab_values.kind == Kind.DETECT
        table.report("warning", "over_calibration_range", is_over, message)


def _short(flag: str) -> str:
    return flag if len(flag) <= 5 else ""


def in_base_units(table: InputTable, lab_values: LabValues, power: Floats) -> Floats:
    """Values times ten to the ``power``. A non-detect with no number takes its row's limit."""
    values = scaled(lab_values.value, power)
    for name in ("limit", "detection_limit"):
        needed = (lab_values.kind == Kind.NON_DETECT) & ~(values > 0) & table.account.live
        if table.has(name) and needed.any():
            (limits,) = table.parse(table[name], _limit, lambda n: (n,), "bad_value", needed)
            own = TextColumn.repeat("", split_unit(table[name].header)[1], len(table))
            units = table["limit_unit"].otherwise(own)
            its_power = units.map(lambda text: concentration_unit(text).power, float)
            kinds = units.recode(lambda text: concentration_unit(text).kind)
            limits[kinds.matches("^(unknown|other)$")] = np.nan
            values = np.where(
                needed, scaled(limits, np.where(units.filled, its_power, power)), values
            )
    return np.where(values > 0, values, np.nan)


def _limit(text: str, mark: str) -> tuple[float]:
    return (lab_value(text, mark).value,)
