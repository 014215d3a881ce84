"""Tables and layers with a column for each analyte."""

import re
from collections.abc import Collection
from dataclasses import dataclass, field, replace

import numpy as np

from geosoil.arrays import Bools
from geosoil.intake.cells.units import concentration_unit, length_unit, split_unit
from geosoil.intake.column import TextColumn, nearest_above
from geosoil.intake.input_table import InputTable
from geosoil.intake.layouts.vocabulary import CRITERIA, RESULT_LIKE, qualifiers_on_left
from geosoil.intake.recognition.analytes import (
    completed,
    completions,
    identify,
    resembles_a_chemical,
)
from geosoil.intake.recognition.contents import (
    cells_tried,
    contradicts,
    holds,
    holds_analytes,
    is_concentration_unit,
    is_interval,
)
from geosoil.intake.recognition.elements import ElementSymbol, element_columns, is_uncertainty
from geosoil.intake.recognition.fields import DEPTHS, is_field, match
from geosoil.intake.recognition.headers import read_header, words
from geosoil.intake.recognition.profiles import profiles_of
from geosoil.intake.recognition.unread import unread_notices
from geosoil.notices import Notice, short_list

_BESIDE = (
    *("qualifier", "validation", "prefix", "detected", "non_detect"),
    *("limit", "detection_limit", "unit"),
)
_LONGEST_HEADER = 200
_DEPTHS = re.compile(
    r"(.+?)[ _(@,-]*(?<![\d.])(\d+(?:\.\d+)?)(?: ?(?:-|_|to) ?(\d+(?:\.\d+)?))?[ _]?"
    r"(ft|in|cm|m|'|\")?(?: bgs)?\)?",
    re.IGNORECASE,
)
# What is left of a unit when a shapefile cuts "Arsenic_mgkg" to ten letters.
_CUT_UNIT = re.compile(r"(.+?)_([mun]g?_?k?|pp?|)", re.IGNORECASE)


@dataclass
class AnalyteColumn:
    """One analyte's column of results, with the columns that qualify it."""

    column: TextColumn
    name: str
    unit: str
    kind: str
    interval: str = ""
    known_as: str = ""
    # The text beside the symbol in a header such as "top5_pb".
    affix: tuple[str, str] | None = None
    beside: dict[str, TextColumn] = field(default_factory=dict)

    @property
    def is_chemical(self) -> bool:
        return self.kind in ("known", "unknown")


def analyte_columns(table: InputTable, others: Collection[str] = ()) -> list[AnalyteColumn]:
    """The columns whose headers name an analyte, or carry a unit of concentration.

    ``others`` are the headers that another role of the same table has taken.
    """
    taken = {c.header for name, c in table.fields.items() if name not in (*_BESIDE, "result")}
    taken.update(others)
    ignored = {key for profile in profiles_of(table.headers) for key in profile.ignored}
    elements = element_columns(table)
    free = [
        column
        for column in table.columns
        if not (column.header and column.header in taken) and not is_uncertainty(column.header)
        if read_header(column.header).key not in ignored
    ]
    found: list[AnalyteColumn] = []
    left_over = []
    for column in free:
        beside = None if column in elements else _companion(table, column, found)
        if beside:
            beside[0].beside.setdefault(beside[1], column)
        elif measured := _measured(column, table, elements.get(column)):
            found.append(measured)
        else:
            left_over.append(column)
    for column in left_over:
        if beside := _named_companion(table, column, found) or _sign_before(table, column, found):
            beside[0].beside.setdefault(beside[1], column)
    _take_qualifiers_from_left(table, found)
    # Beside a plain "Pb", a column such as "bio_Pb" is something else about lead.
    plain = {one.known_as for one in found if not one.affix}
    derived = {one.affix for one in found if one.affix and one.known_as in plain}
    found = [one for one in found if one.affix not in derived]
    # A single letter is a chemical's symbol only among other chemicals.
    if sum(one.kind == "known" and len(one.name) > 1 for one in found) < 2:
        found = [one for one in found if len(one.name) > 1 or one.unit]
    if holds_analytes(table, table["analyte"]):
        found = [one for one in found if one.kind == "known"] or _by_depth(table)
    return [one for one in found if one.kind != "physical"]


def _take_qualifiers_from_left(table: InputTable, found: list[AnalyteColumn]) -> None:
    """Assign qualifier columns in a table that puts each one to the left of its analyte."""
    places = [table.columns.index(one.column) for one in found]
    headers = [[re.sub(r" \d+$", "", words(column.header))] for column in table.columns]
    if len(found) > 1 and (left := qualifiers_on_left(headers, places)):
        for one, place in zip(found, places, strict=True):
            one.beside.pop("qualifier", None)
            one.beside |= {"qualifier": table.columns[left[place]]} if place in left else {}


def _by_depth(table: InputTable) -> list[AnalyteColumn]:
    """The result columns that are headed by depth intervals, in a table with an analyte per row."""
    spans = [column for column in table.columns if is_interval(column.header)]
    return [AnalyteColumn(column, "", "", "unknown", column.header, "result") for column in spans]


def _field_beside(table: InputTable, column: TextColumn, header: str) -> str:
    """The field, such as qualifier or unit, of a column beside a result, if its cells fit."""
    name = next(iter(match([header], _BESIDE)), "")
    return "" if contradicts(cells_tried(table, column), header, name) else name


def _named_companion(
    table: InputTable, column: TextColumn, found: list[AnalyteColumn]
) -> tuple[AnalyteColumn, str] | None:
    """The analyte that a column such as "Pb_Q" belongs to, and the field that it holds."""
    header = words(split_unit(column.header)[0])
    for one in reversed(found):
        for name in (words(one.name), words(one.column.header), words(one.known_as)):
            if header == f"d {name}":
                return one, "detected"
            rest = header.removeprefix(f"{name} ")
            if rest != header and (held := _field_beside(table, column, rest)):
                return one, held
    return None


def _companion(
    table: InputTable, column: TextColumn, found: list[AnalyteColumn]
) -> tuple[AnalyteColumn, str] | None:
    """The analyte and field of a column such as "Pb_Q", or of a "Qual" to the analyte's right."""
    if named := _named_companion(table, column, found):
        return named
    index = table.columns.index(column)
    if not found or table.columns[index - 1] not in (found[-1].column, *found[-1].beside.values()):
        return None
    header = words(split_unit(column.header)[0])
    held = _field_beside(table, column, re.sub(r" \d+$", "", header))
    if held == "unit" or (not header and holds(table, column, "units")):
        return (found[-1], "unit") if _has_unit_after_each(table, found[0].column) else None
    if held == "prefix" or (not header and holds(table, column, "signs")):
        return None
    if held:
        return found[-1], held
    is_unnamed = header in ("", words(found[-1].name)) or re.search(r"( q|qu?a?l?|flag)$", header)
    is_flags = is_unnamed and holds(table, column, "flags")
    return (found[-1], "qualifier") if is_flags and not _names_another(header, found[-1]) else None


def _names_another(header: str, left: AnalyteColumn) -> bool:
    """Whether a header such as "Zinc flag" is for another analyte than the one to its left."""
    named = identify(header.rpartition(" ")[0], "", {})
    return named.kind == "known" and named.name != left.known_as


def _has_unit_after_each(table: InputTable, first: TextColumn) -> bool:
    """Whether each analyte is followed by its own unit column, instead of sharing one."""
    places = [index for index, column in enumerate(table.columns) if holds(table, column, "units")]
    return len(places) > 1 and places[0] > table.columns.index(first)


def _sign_before(
    table: InputTable, column: TextColumn, found: list[AnalyteColumn]
) -> tuple[AnalyteColumn, str] | None:
    """If this column holds signs such as "<", the analyte to its right and the field "prefix"."""
    if column.header and _field_beside(table, column, column.header.rstrip("._0123456789")) == "":
        return None
    following = table.columns[table.columns.index(column) + 1 :][:1]
    owners = [one for one in found if one.column in following]
    return (owners[0], "prefix") if owners and holds(table, column, "signs") else None


def _measured(
    column: TextColumn, table: InputTable, symbol: ElementSymbol | None
) -> AnalyteColumn | None:
    if not 0 < len(column.header) <= _LONGEST_HEADER:
        return None
    aliases = table.settings.aliases
    name, unit = split_unit(column.header)
    kind, interval = identify(name, "", aliases).kind, ""
    if kind == "unknown":
        stem = re.sub(r"(?i)[ _]+(result|res|conc(entration)?|value|val)$", "", name)
        bracket = re.fullmatch(r"(.+?) ?[(\[]([^()]*/[^()]*)[)\]]", stem)
        cut = _CUT_UNIT.fullmatch(stem) if len(column.header) == 10 else None
        depths = _DEPTHS.fullmatch(stem)
        readings = [(stem, unit, ""), (completed(column.header) or "", "", "")]
        if bracket:
            readings.append((bracket[1], bracket[2], ""))
        if cut:
            readings.append((cut[1], f"{cut[2][:2]}/kg" if cut[2][1:2].lower() == "g" else "", ""))
        if depths and (depths[3] or depths[4]):
            span = f"{depths[2]}-{depths[3] or depths[2]} {depths[4] or ''}"
            readings.append((depths[1], unit, span))
            readings.append((symbol.element if symbol else "", unit, span))
        for text, its_unit, span in readings:
            if text and (its_kind := identify(text, "", aliases).kind) != "unknown":
                name, unit, interval, kind = text, its_unit, span, its_kind
                break
    if kind == "unknown" and symbol:
        name, affix = symbol.element, None if symbol.is_bare else symbol.affix
        return AnalyteColumn(column, name, unit, identify(name, "", aliases).kind, "", name, affix)
    if kind == "unknown":
        if is_field(column.header) or CRITERIA.search(name):
            return None
        has_unit = concentration_unit(unit).kind in ("soil", "water") and "%" not in unit
        is_lab_column = column.matches(r"^(<\s*[\d.]|nd$)").any() or resembles_a_chemical(name)
        if not ((has_unit or is_lab_column) and holds(table, column, "results")):
            return None
    elif not unit and not holds(table, column, "results"):
        return None
    return AnalyteColumn(column, name, unit, kind, interval, identify(name, "", aliases).name)


def melt(table: InputTable, measured: list[AnalyteColumn]) -> InputTable:
    """Reshape the table to one row for each result, leaving out blank cells."""
    owned = {column for one in measured for column in (one.column, *one.beside.values())}
    beside = {column.header for one in measured for column in one.beside.values()}
    shared = {name: c for name, c in table.fields.items() if c.header not in beside}
    table.account.notices.extend(unread_notices(table, owned) + _affix_notices(table, measured))
    table.account.notices.extend(_cut_name_notices(table, measured))
    later_units = _later_units(table, measured)
    shared = _with_labels(table, shared, owned)
    cells = [
        np.flatnonzero(table.account.live & (one.column.filled | _flagged(one))) for one in measured
    ]
    rows = np.concatenate(cells)
    owner = np.repeat(np.arange(len(measured)), [len(filled) for filled in cells])
    fields = {name: column.take(rows) for name, column in shared.items()}
    for name in ("result", *dict.fromkeys(name for one in measured for name in one.beside)):
        parts = [
            column.take(filled)
            if (column := one.column if name == "result" else one.beside.get(name)) is not None
            else TextColumn.repeat("", "", len(filled))
            for one, filled in zip(measured, cells, strict=True)
        ]
        fields[name] = TextColumn.stack("", parts)
    for name, attribute in (("analyte", "name"), ("unit", "unit"), ("interval", "interval")):
        own = TextColumn.of("", [getattr(one, attribute) for one in measured]).take(owner)
        if own.filled.any():
            fields[name] = own.otherwise(fields[name]) if name in fields else own
    if later_units:
        later = [units.take(filled) for units, filled in zip(later_units, cells, strict=True)]
        fields["unit"] = TextColumn.stack("", later).otherwise(
            fields.get("unit", table[""].take(rows))
        )
    table.account.units |= {
        one.column.header: f"{one.known_as}, {one.unit}".strip(", ") for one in measured
    }
    table.account.units |= {
        column.header: f"{name} of {one.known_as}"
        for one in measured
        for name, column in one.beside.items()
        if column.header
    }
    across = "analyte" if measured[0].name else "depth"
    reason = f"a column for each {across}; each result counts as a row"
    return replace(table.reshaped(rows, fields, reason), is_wide=True)


def _later_units(table: InputTable, measured: list[AnalyteColumn]) -> list[TextColumn]:
    """Set aside rows of units among the results, and give each column's unit below them."""
    texts = [one.column.only(~one.column.matches(r"\d")) for one in measured]
    units = [column.only(column.map(is_concentration_unit)) for column in texts]
    is_units = np.any([column.filled for column in units], axis=0)
    if not is_units.any():
        return []
    for one in measured:
        is_units &= ~one.column.matches(RESULT_LIKE)
    # A row that also gives a depth, or changes the depth unit, is left to be reported.
    for depths in (table[name] for name in DEPTHS):
        own = read_header(depths.header).length_unit
        is_same = [not text or length_unit(text.strip("()")) == own for text in depths.texts]
        is_units &= depths.spread(np.array(is_same))
    table.account.set_aside(is_units, "row of units")
    return [column.only(is_units).take(nearest_above(is_units)) for column in units]


def _flagged(one: AnalyteColumn) -> Bools | bool:
    return one.beside["qualifier"].filled if "qualifier" in one.beside else False


def _with_labels(
    table: InputTable, shared: dict[str, TextColumn], owned: set[TextColumn]
) -> dict[str, TextColumn]:
    """Fill blank names from a screening level's label in any column, or from the row above."""
    key = "location" if "location" in shared else "sample"
    if key not in shared or shared[key].filled.all():
        return shared
    names = shared[key]
    for column in table.columns:
        if column not in owned:
            names = names.otherwise(column.recode(lambda t: t if CRITERIA.search(t) else ""))
    has_depth = np.any([table[name].filled for name in ("top", "bottom", "interval")], axis=0)
    spanned = ~names.filled & has_depth & ~(table["sample"].filled & (key == "location"))
    message = (
        "This row names no boring, so it is assigned to the boring in the row above. Check "
        "that this is right."
    )
    table.report("warning", "name_filled_down", spanned, message)
    names = names.take(np.where(spanned, nearest_above(names.filled), np.arange(len(table))))
    return shared | {key: replace(names, header=shared[key].header)}


def _cut_name_notices(table: InputTable, measured: list[AnalyteColumn]) -> list[Notice]:
    """Warn of each header that was cut to ten letters and fits more than one chemical."""
    notices = []
    for one in measured:
        header = one.column.header
        if one.name != header and one.name in (names := completions(header)) and len(names) > 1:
            names.remove(one.name)
            message = (
                f'The column "{header}" is read as {one.name}, but its name could also be the '
                f'start of {short_list(names)}. To confirm or change this, set aliases."{header}".'
            )
            notices.append(Notice("warning", "column_guessed", message, file=table.name))
    return notices


def _affix_notices(table: InputTable, measured: list[AnalyteColumn]) -> list[Notice]:
    """Warn of headers such as "top5_pb", or refuse them if they give an element twice."""
    affixed = [one for one in measured if one.affix]
    if not affixed:
        return []
    listed = short_list([f'"{one.column.header}"' for one in affixed], 20)
    if len({one.name for one in affixed}) < len(affixed):
        first = affixed[0]
        message = (
            f"The columns {listed} give an element more than once, perhaps for different layers. "
            "Give each layer its own rows, or say which columns to read, as in "
            f'aliases."{first.column.header}" = "{first.name}".'
        )
        return [Notice("error", "unclear_column", message, file=table.name)]
    message = (
        f"The columns {listed} are read as the elements whose symbols they contain. If they are "
        "not concentrations in soil, remove them."
    )
    return [Notice("warning", "column_guessed", message, file=table.name)]
