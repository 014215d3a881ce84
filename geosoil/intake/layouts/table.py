"""The tables in a grid, and their rows among the headings and footnotes."""

from dataclasses import replace

import numpy as np

from geosoil.arrays import Bools, Ints
from geosoil.intake.column import TextColumn
from geosoil.intake.decoding import GARBLED
from geosoil.intake.grids import Grid
from geosoil.intake.input_table import InputTable
from geosoil.intake.layouts.blocks import header_rows, side_by_side, title_start
from geosoil.intake.layouts.crosstab import analytes_down
from geosoil.intake.layouts.crosstab_header import HEAD_ROWS
from geosoil.intake.layouts.header import TableHeader, likeliest_row, read_table_header
from geosoil.intake.layouts.headerless import point_headers
from geosoil.intake.layouts.result_rounds import result_rounds
from geosoil.intake.layouts.vocabulary import CRITERIA, WKT, is_value, units_in
from geosoil.intake.options import options_for
from geosoil.intake.recognition.analytes import kind_of
from geosoil.intake.recognition.contents import is_concentration_unit
from geosoil.intake.recognition.fields import match
from geosoil.intake.recognition.unread import NOT_READ, may_hold_results
from geosoil.settings import Settings

_NOTE = r"^(notes?|footnotes?|legend|key|source|page|table|bold|shad|\(?\d\)|[*#†])|=|\s\S+\s+\S+\s"


def tabulate(grid: Grid, settings: Settings) -> list[InputTable]:
    """The tables in a grid. A cross-tab with analytes down the side gets one row per result."""
    options = options_for(grid.name, settings)
    stated = {header.casefold() for header in options.columns.values()}
    head = grid.head(HEAD_ROWS)
    at = likeliest_row(head, stated, settings.aliases)
    may_be_down = options.role in (None, "results") and not stated and not _is_layer(grid)
    if may_be_down and (rounds := result_rounds(grid, settings)):
        tables = rounds
    elif may_be_down and (down := analytes_down(grid, head[at], settings)) is not None:
        tables = [down]
    elif stated.isdisjoint(cell.casefold() for cell in head[at]) and (names := point_headers(head)):
        tables = [_points(grid, names, settings)]
    else:
        tables = _tables(grid, head[at], stated, settings)
    if grid.is_garbled:
        tables[0].account.notify("warning", "unknown_encoding", GARBLED)
    if grid.hidden and not options.role:
        tables = [_skip_hidden(table) for table in tables]
    for notice in grid.notices:
        tables[0].account.notify(notice.severity, notice.code, notice.message)
    return tables


def _is_layer(grid: Grid) -> bool:
    """Whether the grid is a GIS layer, with one column of shapes in well-known text."""
    head = grid.between(0, HEAD_ROWS)
    return sum(bool(column.matches(WKT).any()) for column in head.columns) == 1


def _skip_hidden(table: InputTable) -> InputTable:
    code = NOT_READ if table.role == "results" or may_hold_results(table) else "hidden_sheet"
    message = f"This sheet is hidden, so it is not read. To read it, set {table.key('role')}."
    table.account.notify("warning", code, message)
    return table.skipped("a hidden sheet")


def _repeats(columns: list[TextColumn], header: list[str]) -> Bools:
    same = np.ones(len(columns[0]), bool)
    for column, text in zip(columns, header, strict=True):
        if same.any():
            same &= column.codes == column.distinct.index(text).as_py()
    return same


def _points(grid: Grid, names: list[str], settings: Settings) -> InputTable:
    rows = np.flatnonzero(np.any([column.filled for column in grid.columns], axis=0))
    pairs = zip(names, grid.columns, strict=True)
    columns = [replace(column.take(rows), header=name) for name, column in pairs]
    table = InputTable.of(grid.name, settings, columns, rows + 1, delimiter=grid.delimiter)
    message = (
        "This table has no header, so its first columns are assumed to be "
        f"{', '.join(names[:3])}. Add a header row to confirm or correct this."
    )
    table.account.notify("warning", "column_guessed", message)
    return table


def _tables(
    grid: Grid, header: list[str], stated: set[str], settings: Settings
) -> list[InputTable]:
    """The tables in a grid, with numbered names if there are several."""
    blocks = []
    for strip in side_by_side(grid, header):
        head = strip.head(HEAD_ROWS)
        at = likeliest_row(head, stated, settings.aliases)
        headers = header_rows(strip, head[at], at, settings.aliases)
        starts = [0, *(title_start(strip, row) for row in headers[1:])]
        ends = [*starts[1:], len(strip)]
        blocks += [(strip, *rows) for rows in zip(starts, headers, ends, strict=True)]
    tables = []
    for number, (strip, start, at, end) in enumerate(blocks, 1):
        name = f"{grid.name}:table {number}" if len(blocks) > 1 else grid.name
        block = replace(strip.between(start, end), name=name)
        head = block.head(HEAD_ROWS + at - start)
        found = read_table_header(head, at - start, settings.aliases)
        tables.append(_under(block, head, found, settings, start))
    return tables


def _under(
    grid: Grid, head: list[list[str]], header: TableHeader, settings: Settings, offset: int
) -> InputTable:
    """The table under a header. ``offset`` is the number of the file's rows above the grid."""
    first, last = header.rows[0], header.rows[-1]
    filled: Ints = np.array([column.filled for column in grid.columns]).sum(axis=0)
    is_row = filled > 0
    is_row[:first] = is_row[header.rows] = False
    rows = np.flatnonzero(is_row)
    is_whole = np.array_equal(rows, np.arange(last + 1, len(grid)))
    chosen = slice(last + 1, None) if is_whole else rows
    pairs = zip(header.names, grid.columns, strict=True)
    columns = [replace(column.take(chosen), header=name) for name, column in pairs]
    table = InputTable.of(grid.name, settings, columns, rows + offset + 1, delimiter=grid.delimiter)
    table = replace(table, notes=tuple(cell for row in head[:first] for cell in row if cell))
    for index in _results_among(head[:first], settings)[:1]:
        message = (
            "This row is above the table's header and is not read, but it seems to hold results. "
            "If it does, move it under the header, or give its table a sheet of its own."
        )
        table.account.notify("warning", NOT_READ, message, row=index + offset + 1)
    for index in header.rows:
        table.account.set_aside(_repeats(columns, head[index]), "repeated header")
    if grid.widths is not None and len(rows):
        overlong = _overlong(table, grid.widths[rows], grid.widths[header.rows].max())
        table = replace(table, overlong=overlong)
    return _set_aside_text(table, filled[rows])


def _results_among(titles: list[list[str]], settings: Settings) -> list[int]:
    """The rows above a header that seem to hold results for a chemical."""
    found = []
    has_chemical = False
    for index, row in enumerate(titles):
        cells = [cell for cell in row if cell]
        texts = [cell[:100] for cell in cells if not is_value(cell)]
        has_chemical |= any(kind_of(text, settings.aliases) == "known" for text in texts)
        is_about = any(CRITERIA.search(text) or text.endswith(":") for text in texts)
        if has_chemical and 0 < len(texts) < len(cells) and not is_about:
            found.append(index)
    return found


def _overlong(table: InputTable, widths: Ints, limit: int) -> Bools:
    """Mark the rows that have more fields than the header.

    An extra field that is empty counts only if other rows leave the last column blank.
    """
    overlong = np.zeros(len(table), bool)
    for column in table.columns[limit:]:
        overlong |= column.filled
    is_regular = (widths == limit) & table.account.live
    last = table.columns[limit - 1].filled
    if not last[is_regular].all():
        overlong |= (widths > limit) & last
    return overlong


def _set_aside_text(table: InputTable, filled: Ints) -> InputTable:
    """Set aside footnotes and headings. A heading becomes the section of the rows below it."""
    if len(table.headers) < 2:
        return table
    few = np.flatnonzero(filled <= (2 if len(table.headers) > 3 else 1))
    if not len(few):
        return table
    below = few > np.flatnonzero(filled > min(filled.max() - 1, 2)).max(initial=-1)
    notes = list(table.notes)
    is_note = np.zeros(len(few), bool)
    is_heading = np.zeros(len(few), bool)
    has_value = np.zeros(len(few), bool)
    texts = np.full(len(table), "", dtype=object)
    for column in (column.take(few) for column in table.columns):
        prose = column.matches(_NOTE) | (
            (filled[few] == 1) & ~column.matches(r"^\S*\d\S*$") & column.filled
        )
        prose &= ~column.matches(WKT)
        is_note |= prose
        has_value |= column.matches(rf"^[<>]?[\d.,]+$|{WKT}")
        # The unit in a heading is for the rows under it, and not for the whole table.
        cells = zip(column.cells[prose], below[prose], strict=True)
        notes += [text for text, is_footnote in cells if is_footnote or not units_in([text])]
        texts[few[prose]] = column.cells[prose]
    if match(table.headers, ("analyte", "unit")).keys() == {"analyte"}:
        # A heading may give its unit in a cell of its own.
        for place in np.flatnonzero((filled[few] == 2) & ~has_value)[:HEAD_ROWS]:
            pair = [cell for column in table.columns if (cell := column[few[place]])]
            if any(map(is_concentration_unit, pair)):
                texts[few[place]], is_heading[place] = " ".join(pair), True
    # A log has rows of few cells too, so a row of two is a note only below the table.
    is_note &= ~has_value & ((filled[few] == 1) | (below & (filled.max() > 2)))
    is_text = np.isin(np.arange(len(table)), few[is_note | is_heading])
    table.account.set_aside(is_text, "note or heading")
    sections = TextColumn.of("(section)", np.where(is_text, texts, "")).filled_down().only(~is_text)
    columns = (*table.columns, sections) if sections.filled.any() else table.columns
    return replace(table, columns=columns, notes=tuple(notes))
