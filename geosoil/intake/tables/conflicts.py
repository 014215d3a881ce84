"""Warnings about contradictions within a lab table, such as two units for one result."""

import re

import numpy as np

from geosoil.arrays import Bools
from geosoil.intake.cells.numbers import shows_mark
from geosoil.intake.cells.units import concentration_unit
from geosoil.intake.cells.values import Kind, flag_kind, lab_value
from geosoil.intake.column import TextColumn, combinations
from geosoil.intake.input_table import InputTable
from geosoil.intake.layouts.unit_scope import heading_unit, noted_unit
from geosoil.intake.layouts.vocabulary import units_in
from geosoil.intake.recognition.fields import DEPTHS
from geosoil.intake.recognition.unread import NOT_READ
from geosoil.intake.tables.lab_values import LabValues

_FOOTNOTE_MARK = re.compile(r"(?:notes?:? *)?(\*+|[†‡#^¹²³⁴⁵]+|\(\w\)|\[\w\])", re.IGNORECASE)
# Fewer different numbers than this may be typos, and not the table's way of writing decimals.
_FEWEST_DECIMALS = 3
# A limit that was raised for dilution or moisture is seldom this far above the listed one.
_FAR_ABOVE_LIMIT = 10


def warn_of_conflicts(table: InputTable, lab_values: LabValues, is_chemical: Bools) -> None:
    """Check the chemical results that are kept against the rest of their table."""
    _check_headings(table, lab_values.unit, is_chemical)
    _check_footnotes(table, lab_values.unit, is_chemical)
    _check_decimal_mark(table, is_chemical)
    _check_detect_flags(table, lab_values, is_chemical)


def _report_other_unit(
    table: InputTable, read: TextColumn, stated: TextColumn, texts: TextColumn, among: Bools
) -> None:
    """Warn where ``texts`` state a different soil unit from the one that was ``read``."""

    def power(text: str) -> float:
        unit = concentration_unit(text)
        return unit.power if unit.kind == "soil" else np.nan

    def message(row: int) -> str:
        return (
            f'This result is read in {read[row]}, but "{texts[row][:80]}" gives {stated[row]}. '
            "Write the right unit in the result's cell, or correct the heading or note."
        )

    differs = np.abs(read.map(power, float) - stated.map(power, float)) > 0
    has_own = table["result"].matches(r"g ?/ ?k?g|pp[mb]|%")
    table.report("warning", NOT_READ, among & differs & ~has_own, message, texts)


def _check_headings(table: InputTable, unit: TextColumn, among: Bools) -> None:
    """Warn where a column header and a section heading give different units for one result."""
    section, analyte = table["section"], table["analyte"]
    if table.is_wide and section.filled.any():
        group, first = combinations(section, analyte)
        units = [heading_unit(section[row], analyte[row], table.settings.aliases) for row in first]
        _report_other_unit(table, unit, TextColumn.of("", units).take(group), section, among)


def _check_footnotes(table: InputTable, unit: TextColumn, among: Bools) -> None:
    """Check the unit in a footnote, such as "* Result in mg/kg", against the rows with its mark."""
    for note in dict.fromkeys(table.notes):
        if (mark := _FOOTNOTE_MARK.match(note)) and units_in([note]):
            pattern = rf"(^|[^*]){re.escape(mark[1])}($|[^*])"
            fields = ("result", "qualifier", "analyte", "location", "sample")
            is_marked = np.any([table[name].matches(pattern) for name in fields], axis=0)
            names, aliases = table["analyte"], table.settings.aliases
            stated = names.renamed([noted_unit([note], name, aliases) for name in names.texts])
            texts = TextColumn.repeat("", note, len(table))
            _report_other_unit(table, unit, stated, texts, among & is_marked)


def _check_decimal_mark(table: InputTable, among: Bools) -> None:
    """Warn if a cell or two gave a table a decimal mark that is unusual for its kind of file."""
    mark, results = table.mark, table["result"]
    if table.options.decimal or mark != ("." if table.delimiter == ";" else ","):
        return
    columns = [table[name] for name in ("result", "limit", "detection_limit", *DEPTHS)]
    sure = {text for one in columns for text in one.take(one.matches(shows_mark(mark))).texts}

    def message(row: int) -> str:
        return (
            f'"{results[row]}" is read with "{mark}" as its decimal mark, but few other cells are '
            "written that way. If the mark separates thousands, the result is a thousand times "
            f"higher. Check the value, and set {table.key('decimal')} to "
            '"point" or "comma".'
        )

    if len(sure) < _FEWEST_DECIMALS:
        either_way = results.matches(rf"^[^\d.,]*[1-9]\d?\d?[{mark}]\d{{3}}($|[^\d.,e])")
        table.report("warning", NOT_READ, among & either_way, message)


def _check_detect_flags(table: InputTable, lab_values: LabValues, among: Bools) -> None:
    """Warn of a result that is flagged as not detected but is far above its reporting limit."""
    if not (table.has("detected", "non_detect") and table.has("limit")):
        return
    is_flagged = among & (lab_values.kind == Kind.NON_DETECT) & table["result"].matches(r"\d$")
    is_flagged &= ~table["result"].matches("<|nd")
    for name in ("qualifier", "validation", "prefix"):
        is_flagged &= table[name].map(flag_kind, float) != Kind.NON_DETECT
    if not is_flagged.any():
        return

    def parser(text: str, mark: str) -> tuple[float]:
        return (lab_value(text, mark).value,)

    (limits,) = table.parse(table["limit"], parser, lambda n: (n,), "", np.zeros(len(table), bool))
    own, other = (
        units.map(lambda text: concentration_unit(text).power, float)
        for units in (lab_values.unit, table["limit_unit"].otherwise(lab_values.unit))
    )
    is_far = (limits > 0) & (lab_values.value > _FAR_ABOVE_LIMIT * limits * 10 ** (other - own))
    message = (
        "This result is flagged as not detected, but it is far above its reporting limit. It is "
        "read as a non-detect with this number as its limit. Check the flag with the lab."
    )
    table.report("warning", "flag_contradicted", is_flagged & is_far, message)
