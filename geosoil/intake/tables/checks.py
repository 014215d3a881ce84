"""Whether a lab row's unit and value make it a usable result."""

import numpy as np

from geosoil.arrays import Bools, Floats
from geosoil.intake.cells.units import concentration_unit, split_unit
from geosoil.intake.cells.values import NO_RESULT, Kind
from geosoil.intake.column import TextColumn, combinations
from geosoil.intake.input_table import InputTable
from geosoil.intake.layouts.vocabulary import units_in
from geosoil.intake.recognition.fields import DEPTHS
from geosoil.intake.recognition.unread import NOT_READ
from geosoil.intake.tables.lab_values import LabValues, report_unreadable
from geosoil.intake.tables.row_filters import WATER_SAMPLE
from geosoil.notices import short_list

PURE_MG_KG = 1e6
# The most organic carbon that a soil can hold, as a fraction.
_MOST_CARBON = 0.6
# The lowest default of any framework, Washington's. A higher limit is no evidence of more carbon.
_LEAN_CARBON = 0.001
# Units that cannot be a typo for a concentration in soil: activity, air, wipes and exchange.
_OTHER_TEST_UNITS = r"(ci|bq|eq) ?/|/ ?(m3|m³|wipe|100 ?cm|ft2)|pp[mb]v|cmol"


def check_units(
    table: InputTable,
    lab_values: LabValues,
    units: TextColumn,
    kind: TextColumn,
    is_test: Bools,
    of_water: Bools,
) -> None:
    """Set aside rows that are not concentrations in soil, and report doubtful units.

    ``of_water`` marks the rows whose names show that they are water samples.
    """
    is_chemical = kind.matches("known$")
    table.account.set_aside(
        kind.matches("physical") | (is_test & ~is_chemical), "not a contaminant"
    )
    is_known = kind.matches("^known$")
    in_water = units.matches("water") & ~is_test
    if (in_water & table.account.live).any():
        has_soil = (table.account.live & is_chemical & units.matches("soil")).any()
        is_water = of_water | (not has_soil and ~is_test)
        _check_water_units(table, lab_values.unit, in_water, is_known, is_water)
    has_value = is_chemical & (lab_values.kind != Kind.NOT_GIVEN)
    is_text = np.isnan(lab_values.kind) | (lab_values.kind == Kind.NOT_GIVEN)
    is_other = units.matches("other") & is_chemical
    table.account.set_aside(is_other & (~is_known | is_text), "not a concentration")
    unknown, unit = units.matches("unknown|other") & has_value, lab_values.unit
    is_other &= has_value & unit.matches(_OTHER_TEST_UNITS)
    kept_out = 'A result in "{}" is not a concentration in soil, so it is set aside.'
    table.report("warning", "other_test", is_other, lambda row: kept_out.format(unit[row]), unit)
    table.account.set_aside(is_other, "not a concentration")

    def message(row: int) -> str:
        return f'"{unit[row]}" is not a known unit. Write mg/kg, ug/kg, ng/kg, ug/g, ppm, ppb or %.'

    table.report("error", "unknown_unit", unknown & is_known, message, unit)
    table.report("warning", "unknown_unit", unknown & ~is_known, message, unit)
    table.account.set_aside(unknown & ~is_known, "not a concentration")
    _check_blank_units(
        table, lab_values, units.matches("blank") & has_value & table.account.live, is_known
    )


def _check_water_units(
    table: InputTable, unit: TextColumn, in_water: Bools, is_known: Bools, is_water: Bools
) -> None:
    """With no matrix, a water unit among soil results is an error, since it may be a typo."""
    has_matrix = table["matrix"].filled
    may_be_water = in_water | (is_water.all() & ~unit.matches("kg"))
    table.account.set_aside(is_water & ~has_matrix & may_be_water, WATER_SAMPLE)
    kept_out = (
        'This soil result is in "{}", a water unit, so it is set aside. Check its unit and matrix.'
    )
    rows = in_water & is_known & has_matrix
    table.report("warning", "water_unit", rows, lambda row: kept_out.format(unit[row]), unit)
    table.account.set_aside(
        in_water & (has_matrix | ~is_known | table.is_wide), "not per mass of soil"
    )
    refused = (
        '"{}" is a water unit, but the table holds soil results. Correct the unit, or add a '
        "matrix column that marks the row as water."
    )
    table.report("error", "water_unit", in_water, lambda row: refused.format(unit[row]), unit)


def _check_blank_units(
    table: InputTable, lab_values: LabValues, blank: Bools, is_known: Bools
) -> None:
    """Assume mg/kg for a column named for an analyte. In a long table, no unit is an error."""
    if not blank.any():
        return
    setting = f"result_unit or {table.key('unit')}"
    if table.is_wide:
        listed = short_list(table["analyte"].take(blank).texts)
        noted = [unit for unit in units_in(table.notes) if concentration_unit(unit).kind == "soil"]
        if len(noted) > 1:
            message = (
                f"No unit is given for {listed}, and the notes name several ({short_list(noted)}). "
                "Put "
                f'each unit in its header, as in "Lead (mg/kg)", or set {setting}.'
            )
            table.account.refuse("no_unit", message)
        else:
            message = f"No unit is given for {listed}, so mg/kg is assumed."
            table.account.notify(
                "warning",
                "unit_assumed",
                f"{message} Put the unit in the header, or set {setting}.",
            )
        lab_values.unit = lab_values.unit.otherwise(
            TextColumn.repeat("", "mg/kg", len(table)).only(blank)
        )
        return
    if table["unit"].filled.any():
        table.account.set_aside(blank & ~is_known & (lab_values.kind != Kind.NON_DETECT), "no unit")
    has_limit = table["limit"].filled | table["detection_limit"].filled
    in_header = any(split_unit(table[name].header)[1] for name in ("limit", "detection_limit"))
    has_number = np.isfinite(lab_values.value) | (has_limit & (not in_header))
    advice = (
        f'This result has no unit. Add a unit column, or set {setting} to a unit such as "mg/kg".'
    )
    table.report("error", "no_unit", blank & has_number, advice)


def check_values(
    table: InputTable, lab_values: LabValues, kind: TextColumn, name: TextColumn
) -> None:
    is_other = kind.matches("^unknown$")
    cells = table["result"]
    # The lab's word holds even beside a detect flag of "N", which would make it a non-detect.
    not_run = cells.matches(NO_RESULT)
    no_result = '"{}" means that the lab has no result, so it is set aside. Ask for it if needed.'
    rows = not_run & kind.matches("known$")
    table.report("warning", "no_result", rows, lambda row: no_result.format(cells[row]), cells)
    table.account.set_aside(not_run | (lab_values.kind == Kind.NOT_GIVEN), "no result")
    is_rejected = lab_values.kind == Kind.REJECTED
    message = 'This result is marked as rejected ("R"), so it is set aside.'
    table.report("warning", "rejected", is_rejected, message)
    table.account.set_aside(is_rejected, "rejected")
    if (is_text := np.isnan(lab_values.kind) & is_other & ~cells.matches("^[#=]")).any():
        table.account.set_aside(is_text & ~cells.matches(r"\d"), "text result")
        # A test that never gives a number is a description, such as "Chrysotile in 2 fragments".
        has_numbers = np.isin(
            name.codes, name.codes[np.isfinite(lab_values.value) & table.account.live]
        )
        is_described = is_text & ~has_numbers & cells.matches(r"\pL{4}|^[\d.]+ ?[a-z]+ ?\d+/\d")
        described = "{} is given in words and not as a concentration, so it is set aside."
        table.report(
            "warning", "other_test", is_described, lambda row: described.format(name[row]), name
        )
        table.account.set_aside(is_described, "text result")
    report_unreadable(table, lab_values, table.account.live)
    table.report("error", "no_analyte", ~name.filled, "This result names no analyte. Give it one.")
    is_zero = (lab_values.value == 0) & (lab_values.kind < Kind.NON_DETECT) & kind.matches("known$")
    table.report(
        "warning",
        "zero_result",
        is_zero,
        "A result of 0 is treated as a non-detect, whose limit is unknown unless a column gives "
        'it. Write "<" and the limit, or leave the cell blank if it was not tested.',
    )
    lab_values.kind[is_zero] = Kind.NON_DETECT


def warn_of_rejected(
    table: InputTable, code: str, kind: TextColumn, given: TextColumn, name: TextColumn
) -> None:
    """Warn of rejected results that no other result for the same sample replaces."""
    if not (is_rejected := table.account.set_aside_as("rejected") & kind.matches("known$")).any():
        return
    group, _ = combinations(given, name, *(table[field] for field in (*DEPTHS, "date", "fraction")))
    if (lost := is_rejected & ~np.isin(group, group[table.account.usable])).any():
        message = (
            f"Rejected results for {short_list(name.take(lost).texts)} at "
            f"{short_list(given.take(lost).texts)} have no replacement, so those samples may "
            "exceed. Ask the lab to analyze them again, or sample again."
        )
        table.account.notify("warning", code, message, row=int(table.rows[lost][0]))


def property_values(
    table: InputTable, lab_values: LabValues, kind: TextColumn, units: TextColumn, values: Floats
) -> Floats:
    """pH as reported, and organic carbon as a fraction. A result with "<" counts as its limit."""
    is_ph, is_carbon = kind.matches("^ph$"), kind.matches("^[ft]oc$")
    is_below = lab_values.kind == Kind.NON_DETECT
    is_zero = (lab_values.value == 0) & ~is_below
    no_limit = is_below & ~(np.where(is_ph, lab_values.value, values) > 0)
    table.account.set_aside(is_ph & no_limit, "property below its limit")
    table.account.set_aside(is_ph & is_zero, "no result")
    # If it were set aside, a richer sample nearby or the site's own value would take its place.
    no_carbon = is_carbon & (no_limit | is_zero)
    message = (
        "This organic carbon result is 0, or a non-detect with no limit. It is counted as "
        f'{_LEAN_CARBON:.1%}, but the soil may hold less. Write "<" and the limit, or leave the '
        "cell blank if it was not tested."
    )
    table.report("warning", NOT_READ, no_carbon, message)
    table.account.set_aside(is_ph & lab_values.unit.matches("^mv$"), "not a contaminant")
    message = "This pH is outside the range of 0 to 14. Correct it."
    table.report("error", "bad_value", is_ph & (lab_values.value > 14), message)
    # A table's general unit, such as mg/kg, does not apply to a column of fractions.
    has_unit = units.matches("soil") & (values > 1)
    is_fraction = kind.matches("^foc$") & ~has_unit & ~table["analyte"].matches("%")
    written = np.where(lab_values.value > 0, lab_values.value, values)
    carbon = np.where(is_fraction, written, values / PURE_MG_KG)
    unclear = (
        is_carbon & ~no_carbon & ((~is_fraction & ~units.matches("soil")) | (carbon > _MOST_CARBON))
    )
    message = (
        "This organic carbon result has no clear unit or is over 60%, so it is set aside. Give it "
        "in %."
    )
    table.report("warning", "unclear_carbon", unclear, message)
    table.account.set_aside(unclear, "organic carbon in doubt")
    message = (
        f"This organic carbon result is a non-detect. It is counted as {_LEAN_CARBON:.1%}, "
        "because using its higher reporting limit could raise the cleanup levels. Ask the lab for "
        "a lower limit."
    )
    is_capped = is_carbon & is_below & ~no_carbon & (carbon > _LEAN_CARBON)
    table.report("info", "carbon_not_detected", is_capped, message)
    carbon = np.where(is_capped | no_carbon, _LEAN_CARBON, carbon)
    return np.where(is_ph, lab_values.value, np.where(is_carbon, carbon, values))
