"""Tables of groundwater results with a column for each round of sampling, or for each well."""

import re
from collections.abc import Mapping
from dataclasses import replace
from functools import reduce
from typing import NamedTuple

import numpy as np

from geosoil.arrays import Bools, Ints
from geosoil.intake.cells.dates import MONTH, is_date
from geosoil.intake.cells.numbers import NOT_GIVEN
from geosoil.intake.cells.units import IN_TEXT, concentration_unit, split_unit
from geosoil.intake.cells.values import NO_RESULT
from geosoil.intake.column import TextColumn, nearest_above
from geosoil.intake.grids import Grid
from geosoil.intake.input_table import InputTable
from geosoil.intake.layouts.crosstab_header import is_name
from geosoil.intake.layouts.gauging_rounds import WELL
from geosoil.intake.layouts.vocabulary import CRITERIA, RESULT_LIKE, rejects, units_in
from geosoil.intake.recognition.analytes import kind_of
from geosoil.intake.recognition.fields import POSITION, fields_of, is_field, match
from geosoil.intake.recognition.headers import words
from geosoil.intake.tables.water_signs import shows_product
from geosoil.notices import WATER_NOT_READ, short_list
from geosoil.settings import Settings

_TITLE_ROWS = 15
_KEYS = ("location", "sample", "analyte", "date")
_OF_ROW = (*_KEYS, "cas", "unit", "limit", "fraction", "matrix", "method", "sample_type", "result")
_LEVELS = ("dtw", "head", "water_level", "casing")
_QUARTER = re.compile(r"(q[1-4]|[1-4]q)\W*\d\d(\d\d)?|\d{4}\W*q[1-4]", re.IGNORECASE)
_DATED = re.compile(rf"(.+?)[ _]+((?:\d|{MONTH})[\w/. -]*?) ?(\(.*\))?", re.IGNORECASE)
# What a title says beside the name of its analyte.
_TITLE_WORDS = re.compile(
    r"^table ?[\w.-]*\d[a-z]?\b|\.\w{3,4}$|\b(summary|of|in|for|at|by|the|historic(al)?|quarterly"
    r"|analytical|concentrations?|results?|data|samples?|ground ?water|gw|monitoring|wells?"
    r"|dissolved|over time|trends?|continued)\b",
    re.IGNORECASE,
)
# A number with anything after it, as in "96 ug/L" or "96/110", other than a range, date or time.
_NUMBER_FIRST = r"^[~(\[]? ?[.,]?\d"
_OTHER_NUMBER = r"^[\d.]+['\"]? ?(-|–|to) ?\d|^\d+/\d+/\d|^\d+:\d\d"
_ANOTHER_ROUND = re.compile(
    rf"\d[-/]\d+[-/]\d|\b{MONTH}\w*\W*\d|re-?(sampl|test|run|analy)|\b(dup|split|baseline)",
    re.IGNORECASE,
)
_NOT_SAMPLED = rf"{NO_RESULT}|^({NOT_GIVEN.pattern}|(well )?dry)$"
_GROUP_OF_WELLS = r"\bwells\b|gradient|\b(zone|aquifer|area|site|continued)\b"


class _Header(NamedTuple):
    """A header row. The columns ``across`` are dates or wells, as ``key`` says.

    ``fields`` gives the positions of the other columns.
    """

    row: int
    key: str
    across: list[int]
    fields: dict[str, int]


def result_rounds(grid: Grid, settings: Settings) -> list[InputTable]:
    """Reshape groundwater results to one row each. Return [] if the grid has another layout.

    A table of wells comes first in the list, if the grid has their positions or levels.
    """
    head, aliases = grid.head(_TITLE_ROWS), settings.aliases
    if (header := _header(head, aliases)) is None:
        return []
    key_column = grid.columns[min(header.fields.values())]
    is_header = key_column.codes == key_column.codes[header.row]
    is_header &= key_column.filled & (np.arange(len(grid)) > header.row)
    is_header[header.row] = True
    headings = _headings(grid, is_header)
    is_body = (np.arange(len(grid)) > header.row) & ~is_header & ~headings.filled
    own_header = nearest_above(is_header)
    across = [
        index
        for index, column in enumerate(grid.columns)
        if index in header.across or column.take(is_header).map(_round_date).any()
    ]
    cells = [np.flatnonzero(is_body & grid.columns[index].filled) for index in across]
    rows, owner = np.concatenate(cells), np.repeat(across, [len(some) for some in cells])
    if not len(rows):
        return []

    def stacked(columns: list[TextColumn]) -> TextColumn:
        return TextColumn.stack(
            "", [one.take(some) for one, some in zip(columns, cells, strict=True)]
        )

    labels = stacked([grid.columns[index].take(own_header) for index in across])
    over = TextColumn.of("", _spanning(head, header)).take(owner)
    fields = _row_fields(grid, header, headings, is_body, aliases, rows)
    analytes = labels.recode(lambda text: _dated_analyte(text, aliases)[0])
    analytes = analytes.otherwise(over.only(over.map(lambda text: _is_chemical(text, aliases))))
    fields["analyte"] = analytes.otherwise(fields["analyte"])
    fields["location"] = over.only(over.map(WELL.fullmatch)).otherwise(fields["location"])
    fields[header.key] = labels.recode(
        lambda text: _dated_analyte(text, aliases)[1] or _round_date(text) or text
    )
    headed = labels.recode(lambda text: split_unit(text)[1] if _round_date(text) else "")
    in_row = fields.get("unit", headed)
    if headed.filled.any():
        fields["unit"] = headed.otherwise(in_row)
    fields["result"] = stacked([grid.columns[index] for index in across])
    fields["qualifier"] = stacked([_qualifiers(grid, head[header.row], at) for at in across])
    is_note = ~np.isin(np.arange(len(grid)), np.arange(header.row, rows.max() + 1))
    notes = [text for text in headings.take(is_note).texts if text and not _subject(text, aliases)]
    titles = [*headings.texts, words(grid.name), *head[header.row], *over.texts]
    if not _is_water(fields, titles, aliases):
        return []
    is_ground = any(re.search("(?i)ground ?water", text) for text in titles)
    matrix = TextColumn.repeat("", "groundwater" if is_ground else "water", len(rows))
    fields["matrix"] = fields["matrix"].otherwise(matrix) if "matrix" in fields else matrix
    wells = _wells_beside(grid, head[header.row], is_body, settings)
    table = replace(
        InputTable.of(grid.name + ":results" * len(wells), settings, [], rows + 1),
        headers=tuple(filter(None, head[header.row])),
        role="results",
        reason=f"a column for each {'date' if header.key == 'date' else 'well'}; each result "
        "counts as a row",
        fields=fields,
        notes=tuple(notes),
        delimiter=grid.delimiter,
        overlong=None if grid.widths is None else grid.widths[rows] > grid.widths[is_header].max(),
        is_part=bool(wells),
        is_wide=True,
    )
    is_level = fields["analyte"].map(lambda text: bool(match([text], _LEVELS)))
    table.account.set_aside(is_level, "water level")
    is_unnamed = ~fields["analyte"].filled & ~fields.get("cas", fields["analyte"]).filled
    message = (
        "These groundwater results name no analyte, so they are set aside. Name it in a column or "
        'in a title, as in "Benzene (ug/L)".'
    )
    table.report("warning", WATER_NOT_READ, is_unnamed, message)
    table.account.set_aside(is_unnamed, "no analyte")
    message = (
        "This result has one unit in its column header and another in its row. The unit in the "
        "header is used. Remove the wrong unit."
    )
    powers = [one.map(lambda t: concentration_unit(t).power, float) for one in (headed, in_row)]
    differs = headed.filled & in_row.filled & (powers[0] != powers[1])
    table.report("warning", WATER_NOT_READ, differs, message)
    _warn_of_unread(table, grid, header, across, is_body)
    return [*wells, table]


def _is_chemical(text: str, aliases: Mapping[str, str]) -> bool:
    return 1 < len(text) < 100 and kind_of(text, aliases) == "known"


def _round_date(text: str) -> str:
    """The date or quarter in a header such as "6/17/2025 (mg/L)", or "" if it has none."""
    bare = split_unit(text[:100])[0]
    return bare if is_date(bare) or _QUARTER.fullmatch(bare) else ""


def _dated_analyte(text: str, aliases: Mapping[str, str]) -> tuple[str, str]:
    """The analyte, with its unit, and the date in a header such as "Benzene 3/18/25 (ug/L)"."""
    found = _DATED.fullmatch(text[:100])
    if found and is_date(date := found[2].replace("_", "-")) and _is_chemical(found[1], aliases):
        return f"{found[1]} {found[3] or ''}".strip(), date
    return "", ""


def _header(head: list[list[str]], aliases: Mapping[str, str]) -> _Header | None:
    """Find the header: a row of dates beside "Well" or "Analyte", or of wells beside "Date"."""
    for number, row in enumerate(head):
        dates = [
            index
            for index, cell in enumerate(row)
            if _round_date(cell) or _dated_analyte(cell, aliases)[0]
        ]
        across = dates or [index for index, cell in enumerate(row) if WELL.fullmatch(cell)]
        if not across:
            continue
        # The headers beside the dates may stand in the row above them.
        is_under = number and across[0] and not any(row[: across[0]])
        labels = head[number - 1] if is_under else row
        fields = match([t * (at not in across) for at, t in enumerate(labels)], _OF_ROW)
        has_key = not fields.keys().isdisjoint(_KEYS)
        if not has_key or "result" in fields or ("date" in fields) == bool(dates):
            continue
        # Names of samples above the dates make it an ordinary cross-tab.
        above = [line[at] for line in head[:number] if len(set(line) - {""}) > 1 for at in across]
        lines = [line for line in head[:number] if line is not labels and any(line[2:])]
        is_labeled = any(match(line, _KEYS[:2]) for line in lines)
        is_named = any(is_name(t) and not (WELL.fullmatch(t) or units_in([t])) for t in above)
        if is_labeled or (is_named and not any(_is_chemical(t, aliases) for t in above)):
            return None
        return _Header(number, "date" if dates else "location", across, fields)
    return None


def _spanning(head: list[list[str]], header: _Header) -> list[str]:
    """For each column, the cell above its header, which may span several columns."""
    row = head[header.row - 1] if header.row else [""] * len(head[0])
    cells = TextColumn.of("", [text * (at >= header.across[0]) for at, text in enumerate(row)])
    return list(cells.filled_down().cells)


def _headings(grid: Grid, is_header: Bools) -> TextColumn:
    """The text of each row that has only one filled cell, such as a title or a footnote."""
    first = reduce(TextColumn.otherwise, grid.columns)
    is_alone = np.all([~one.filled | (one.cells == first.cells) for one in grid.columns], axis=0)
    if len(grid.columns) > 2:
        # "Well:" may stand in a cell of its own, before the name.
        label, name, *rest = grid.columns
        is_named = label.map(lambda text: bool(match([text], _KEYS[:2]))) & name.filled
        is_named &= ~np.any([column.filled for column in rest], axis=0)
        first, is_alone = name.only(is_named).otherwise(first), is_alone | is_named
    return first.only(is_alone & ~is_header & ~first.matches(r"^[<>]? ?[\d.,]+( ?[a-z]{1,2})?$"))


def _subject(title: str, aliases: Mapping[str, str]) -> str:
    """The one analyte that a title names, with its fraction and unit; "" if there is none."""
    bare = re.sub(r"[(\[]\s*[)\]]", "", IN_TEXT.sub("", title[:200].replace("_", " ")))
    parts = (_TITLE_WORDS.sub("", part).strip(" .,") for part in re.split(r" [-–] |[:;/]", bare))
    names = {part for part in parts if _is_chemical(part, aliases)}
    if len(names) != 1 or "=" in title:
        return ""
    fraction = "Dissolved " * ("dissolved" in title.casefold())
    return fraction + names.pop() + "".join(f" ({unit})" for unit in units_in([title])[:1])


def _row_fields(
    grid: Grid,
    header: _Header,
    headings: TextColumn,
    is_body: Bools,
    aliases: Mapping[str, str],
    rows: Ints,
) -> dict[str, TextColumn]:
    """The fields of these rows, from their own cells or else from the headings above them."""
    is_below = np.arange(len(grid)) > header.row
    fields = {name: grid.columns[at].only(is_below) for name, at in header.fields.items()}
    if "analyte" in fields and "unit" in fields:
        unit = fields["unit"]
        fields["unit"] = unit.otherwise(unit.take(nearest_above(fields["analyte"].filled)))

    def well_in(text: str) -> str:
        names = {found[0] for found in re.finditer(rf"(?i)\b(?:{WELL.pattern})(?![\w-])", text)}
        return names.pop() if len(names) == 1 else ""

    wells = headings.recode(well_in)
    # A heading that is not understood may be another well's or analyte's, so it ends the last one.
    others = headings.only(is_below & ~wells.filled & ~headings.matches(_GROUP_OF_WELLS))
    subjects = headings.recode(lambda text: _subject(text, aliases))
    is_well = others.matches(r"\bwell\b|^\S*\d\S*$") & ~subjects.filled
    sheet = re.split("[/:]", grid.name)[-1]
    for name, named, in_name in (
        ("location", wells.otherwise(others.only(is_well)), well_in(sheet)),
        ("analyte", subjects.otherwise(others), _subject(sheet, aliases)),
    ):
        titled = named.filled_down().otherwise(TextColumn.repeat("", in_name, len(grid)))
        fields[name] = fields[name].filled_down() if name in fields else titled
    if "sample" in fields and "location" not in header.fields:
        fields["location"] = fields["location"].only(~fields["sample"].filled)
    fields["section"] = headings.only(is_below).filled_down().only(is_body)
    return {name: column.take(rows) for name, column in fields.items()}


def _qualifiers(grid: Grid, header: list[str], index: int) -> TextColumn:
    """The column of qualifiers that follows a column of results; blank if there is none."""
    for title, column in zip(
        header[index + 1 : index + 2], grid.columns[index + 1 :], strict=False
    ):
        if match([title], ("qualifier",)) or not title:
            return column.only(~column.matches(r"\d"))
    return TextColumn.repeat("", "", len(grid))


def _is_water(fields: dict[str, TextColumn], titles: list[str], aliases: Mapping[str, str]) -> bool:
    """Whether the units, or else the wells and chemicals, show that these are water results."""
    analytes = [re.sub("(?i)dissolved", "", text).strip() for text in fields["analyte"].texts]
    has_chemical = any(_is_chemical(text, aliases) for text in analytes)
    is_level = any(re.search(r"(?i)elevation|depths? to|levels?\b", text) for text in titles)
    units = units_in([*titles, *analytes, *fields.get("unit", fields["analyte"]).texts])
    if any("kg" in unit.lower() for unit in units):
        return False
    if any(concentration_unit(unit).kind == "water" for unit in units):
        return has_chemical or not is_level
    is_other = is_level or "soil" in " ".join(titles).lower()
    return has_chemical and not is_other and bool(fields["location"].map(WELL.fullmatch).any())


def _wells_beside(
    grid: Grid, header: list[str], is_body: Bools, settings: Settings
) -> list[InputTable]:
    """The columns beside the results as a table of wells, if they give positions or levels."""
    found = match(header, fields_of("wells"))
    if "well" not in found or found.keys().isdisjoint((*POSITION, *_LEVELS)):
        return []
    rows = np.flatnonzero(is_body & grid.columns[found["well"]].filled)
    columns = [replace(grid.columns[at].take(rows), header=header[at]) for at in found.values()]
    return [InputTable.of(grid.name, settings, columns, rows + 1, delimiter=grid.delimiter)]


def _warn_of_unread(
    table: InputTable, grid: Grid, header: _Header, across: list[int], is_body: Bools
) -> None:
    """Warn of other columns, such as "Resample", that may hold or qualify results."""

    def has_findings(index: int, column: TextColumn) -> bool:
        title, cells = column[header.row], column.take(is_body)
        found = shows_product(cells)
        if index - 1 not in across or (title and not match([title], ("qualifier",))):
            found |= rejects(cells)
            if _ANOTHER_ROUND.search(title) and not CRITERIA.search(title):
                found |= ~cells.matches(_NOT_SAMPLED)
        if not is_field(title) and not CRITERIA.search(split_unit(title)[0]):
            found |= cells.matches(RESULT_LIKE)
            found |= cells.matches(_NUMBER_FIRST) & ~cells.matches(_OTHER_NUMBER)
        return bool(found.any())

    unread = [
        f'"{column[header.row]}"' if column[header.row] else f"number {index + 1}"
        for index, column in enumerate(grid.columns)
        if index not in across and index not in header.fields.values()
        if has_findings(index, column)
    ]
    if unread:
        message = (
            "These columns are not read, but they may hold results, mark results as rejected, or "
            f"show free product: {short_list(unread)}. If one holds groundwater results, give it "
            "a header like those of the other result columns."
        )
        table.account.notify("warning", WATER_NOT_READ, message)
