"""Cross-tabs with analytes down the side and a column for each sample."""

import re
from dataclasses import replace
from functools import reduce

import numpy as np

from geosoil.arrays import Bools, Ints
from geosoil.intake.cells.units import split_unit
from geosoil.intake.column import TextColumn, nearest_above
from geosoil.intake.grids import Grid
from geosoil.intake.input_table import InputTable
from geosoil.intake.layouts.blocks import title_start
from geosoil.intake.layouts.crosstab_header import (
    BESIDE_RESULT,
    HEAD_ROWS,
    NAMES,
    CrosstabHeading,
    is_name,
    read_heading,
)
from geosoil.intake.layouts.vocabulary import QC_TYPE, STATISTIC, rejects, units_in
from geosoil.intake.recognition.analytes import identify, kind_of
from geosoil.intake.recognition.contents import is_concentration_unit
from geosoil.intake.recognition.elements import spelled_out
from geosoil.intake.recognition.fields import DEPTHS, is_field, match
from geosoil.intake.recognition.unread import NOT_READ
from geosoil.notices import Notice
from geosoil.settings import Settings


def analytes_down(grid: Grid, header: list[str], settings: Settings) -> InputTable | None:
    """Reshape a cross-tab to one row for each result. Return None for any other layout."""
    plain = match(header, ("location", "sample", "analyte", "cas", "result"))
    if "result" in plain and plain.keys() & {"location", "sample"}:
        return None
    if (first := read_heading(grid, settings)) is None:
        return None
    notes: list[str] = []
    notices: list[Notice] = []
    blocks, of_qc, follows_qc = [], [], False
    starts = _block_starts(grid, first)
    for start, end in zip(starts, [*starts[1:], len(grid)], strict=True):
        block = grid.between(start, end)
        if heading := read_heading(block, settings):
            fields, rows, is_criteria = _results(block, heading, settings)
            notes.extend(_notes(block, heading, rows))
            notices.extend(_samples_among_criteria(block, heading))
            notices.extend(_unread_depths(block, heading, rows, start))
            notices.extend(_unread_rejections(block, heading, rows, start))
            start_of_qc = _start_of_qc(block, heading)
            of_qc.append((rows >= start_of_qc) | follows_qc)
            # A row of QC sample types at the end of a block stands over the next block's names.
            follows_qc = start_of_qc < len(block) and not _has_analytes(
                block, heading, start_of_qc, len(block)
            )
            if start:
                fields["block"] = TextColumn.repeat("", _title(block, heading), len(rows))
            blocks.append((fields, rows + start + 1, is_criteria))
        else:
            message = (
                "A new block of samples starts here, and its header cannot be read. Move it to "
                "a worksheet of its own."
            )
            notices.append(Notice("error", "broken_table", message, grid.name, start + 1))
    if not blocks:
        return None
    stacked = {}
    for name, column in {k: c for fields, _, _ in blocks for k, c in fields.items()}.items():
        parts = [
            fields.get(name, TextColumn.repeat("", "", len(rows))) for fields, rows, _ in blocks
        ]
        stacked[name] = TextColumn.stack(column.header, parts)
    table = replace(
        InputTable.of(grid.name, settings, [], np.concatenate([rows for _, rows, _ in blocks])),
        headers=tuple(label.text for label in first.labels.values() if label.text),
        role="results",
        reason="a cross-tab with analytes down the side; each result counts as a row",
        fields=stacked,
        notes=tuple(notes),
        delimiter=grid.delimiter,
    )
    table.account.notices.extend(notices)
    table.account.set_aside(
        np.concatenate([block[2] for block in blocks]), "screening level or statistic"
    )
    table.account.set_aside(np.concatenate(of_qc), "lab QC")
    return table


def _title(grid: Grid, heading: CrosstabHeading) -> str:
    """A block's title, from the text above its sample rows or to the left of their labels."""
    labels = heading.labels.values()
    head = grid.head(max(label.row for label in labels) + 1)
    first = min(label.row for label in labels)
    is_beside = all(label.column for label in labels if label.text and not label.value)
    return " ".join(
        next(filter(None, row), "") if number < first else row[0] * is_beside
        for number, row in enumerate(head)
    ).strip()


def _start_of_qc(grid: Grid, heading: CrosstabHeading) -> int:
    """The row where the lab's own QC samples follow, under a second row of sample types."""
    if label := heading.labels.get("sample_type"):
        column = grid.columns[label.column]
        for row in map(int, np.flatnonzero(column.codes == column.codes[label.row])):
            types = [one[row] for one in grid.columns[label.column + 1 :] if one[row]]
            is_qc = [re.search(f"{QC_TYPE}|^dup$", text, re.IGNORECASE) for text in types]
            is_titled = re.match(r"QC\b", grid.columns[0][row])
            if is_titled or (row >= heading.end and types and all(is_qc)):
                return row
    return len(grid)


def _block_starts(grid: Grid, heading: CrosstabHeading) -> list[int]:
    """The first row of each block, where a cross-tab continues below with more samples."""
    label = min(heading.labels.values(), key=lambda label: label.row)
    column = grid.columns[label.column]
    is_again = column.filled & (column.codes == column.codes[label.row])
    names = next(heading.labels[name] for name in NAMES if name in heading.labels)
    is_label = grid.columns[names.column].map(
        lambda t: not t or bool(match([t], (*NAMES, "analyte")))
    )
    first = next(sample for sample in heading.samples if not sample.is_criteria)
    is_named = is_label & grid.columns[first.columns["result"]].map(is_name)
    starts = [0]
    for row in map(int, np.flatnonzero(is_again | is_named)):
        if row >= heading.end and _has_analytes(grid, heading, max(starts[-1], heading.end), row):
            starts.append(row)
    return [0, *(title_start(grid, row) for row in starts[1:])]


def _has_analytes(grid: Grid, heading: CrosstabHeading, start: int, end: int) -> bool:
    """Whether any of these rows names an analyte, so that they are not just a heading."""
    return any(
        kind_of(grid.columns[heading.side][row], {}) != "unknown" for row in range(start, end)
    )


def _results(
    grid: Grid, heading: CrosstabHeading, settings: Settings
) -> tuple[dict[str, TextColumn], Ints, Bools]:
    """The fields of each result, its row, and whether it comes from a screening-level column."""
    samples = heading.samples
    is_heading, titles = _sections(grid, heading)
    restated = _restated(grid, heading)
    is_label = np.any([is_heading, *restated.values()], axis=0)
    body = heading.end + np.flatnonzero(~is_label[heading.end :])
    cells = [
        body[np.any([grid.columns[at].filled[body] for at in sample.holding()], axis=0)]
        for sample in samples
    ]
    rows = np.concatenate(cells)
    owner = np.repeat(np.arange(len(samples)), [len(some) for some in cells])
    blank = TextColumn.repeat("", "", len(grid))

    def by_sample(columns: list[TextColumn]) -> TextColumn:
        return TextColumn.stack(
            "", [one.take(some) for one, some in zip(columns, cells, strict=True)]
        )

    sources: dict[str, list[TextColumn]] = {}
    for name in ("result", "prefix", *BESIDE_RESULT):
        if any(name in sample.columns for sample in samples):
            own = [grid.columns[s.columns[name]] if name in s.columns else blank for s in samples]
            sources[name] = [by_sample(own)]
    for name, index in heading.shared.items():
        sources.setdefault(name, []).append(grid.columns[index].take(rows))
    listed = grid.columns[heading.side].take(rows)
    analytes = listed.recode(lambda name: split_unit(name)[0])
    sources["analyte"] = [spelled_out(analytes, settings.aliases)]
    sources["section"] = [titles.filled_down().take(rows)]
    sources.setdefault("unit", []).append(listed.recode(lambda name: split_unit(name)[1]))
    sources["unit"].append(by_sample(_units_of_blocks(grid, heading, is_heading)))
    # A unit over the whole table yields to that of a section.
    has_own_unit = sources["section"][0].map(lambda title: bool(units_in([title])))
    for name, label in heading.labels.items():
        given = TextColumn.of(label.text, [sample.details.get(name, "") for sample in samples])
        given = given.take(owner)
        if name in restated:
            latest = nearest_above(restated[name])
            anew = by_sample([grid.columns[s.columns["result"]].take(latest) for s in samples])
            is_anew = restated[name][latest][rows]
            given = given.only(~is_anew).otherwise(anew.only(is_anew))
        sources.setdefault(name, []).append(given.only(~has_own_unit) if name == "unit" else given)
    fields = {name: reduce(TextColumn.otherwise, columns) for name, columns in sources.items()}
    return fields, rows, np.array([sample.is_criteria for sample in samples])[owner]


def _restated(grid: Grid, heading: CrosstabHeading) -> dict[str, Bools]:
    """The rows among the analytes that repeat a label, such as "Depth", with new values."""
    found: dict[str, Bools] = {}
    for name, label in heading.labels.items():
        if name not in (*NAMES, "unit") and not label.value:
            column = grid.columns[label.column]
            is_again = column.codes == column.codes[label.row]
            is_again[: heading.end] = False
            found |= {name: is_again} if is_again.any() else {}
    return found


def _unread_depths(grid: Grid, heading: CrosstabHeading, rows: Ints, offset: int) -> list[Notice]:
    """Errors for rows of depths among the analytes whose label differs from the heading's."""
    is_depth = grid.columns[heading.side].map(lambda text: bool(match([text], DEPTHS)))
    message = (
        "This row seems to give depths, but it is in the list of analytes. Move it above the "
        "analytes, or give it the same label as the row of depths there."
    )
    return [
        Notice("error", "broken_table", message, grid.name, int(row) + offset + 1)
        for row in np.unique(rows[is_depth[rows]])
    ]


def _unread_rejections(
    grid: Grid, heading: CrosstabHeading, rows: Ints, offset: int
) -> list[Notice]:
    """Warnings for unread columns that seem to mark results as rejected."""
    read = {at for sample in heading.samples for at in sample.columns.values()}
    read |= {heading.side, *heading.shared.values()}
    message = (
        "Column number {} is not read, but it seems to mark results as rejected. Those results "
        'are still used. If they are rejected, give them the qualifier "R".'
    )
    return [
        Notice("warning", NOT_READ, message.format(index + 1), grid.name, int(row) + offset + 1)
        for index, column in enumerate(grid.columns)
        if index not in read
        for row in rows[rejects(column)[rows]][:1]
    ]


def _sections(grid: Grid, heading: CrosstabHeading) -> tuple[Bools, TextColumn]:
    """The rows that head a section or are footnotes, such as "Metals (mg/kg)", and their text."""
    text = grid.columns[heading.side].otherwise(grid.columns[0])
    results = [grid.columns[sample.columns["result"]] for sample in heading.samples]
    has_unit = np.any([column.map(is_concentration_unit) for column in results], axis=0)
    # A title that is merged across the table is repeated in each cell.
    has_result = [
        column.filled & ~column.map(is_concentration_unit) & (column.cells != text.cells)
        for column in results
    ]
    is_analyte = text.map(lambda label: kind_of(label, {}) != "unknown")
    is_described = np.zeros(len(grid), bool)
    for name, index in heading.shared.items():
        column = grid.columns[index]
        is_own = column.filled & (column.cells != text.cells)
        is_described |= is_own & is_analyte if name == "unit" else is_own
    has_flag = [
        grid.columns[at].matches("^(uj?|nd)$") for s in heading.samples for at in s.holding()
    ]
    is_heading = ~np.any([*has_result, *has_flag, is_described], axis=0) & (text.filled | has_unit)
    is_heading[: max(label.row for label in heading.labels.values()) + 1] = False
    # A bare name with no results is an analyte that was not tested, and ends no section.
    is_heading &= (
        has_unit
        | ~text.map(lambda label: identify(label, "", {}).kind == "known")
        | text.matches("^pcbs|/")
    )
    # Units in the table's own header are for every section, unless more rows of units follow.
    if not (is_heading & has_unit)[heading.end :].any():
        is_heading[: heading.end] &= ~text.map(lambda t: not t or is_field(t))[: heading.end]
    is_units = text.map(lambda label: bool(match([label], ("unit",))))
    return is_heading, text.only(is_heading & ~is_units)


def _units_of_blocks(grid: Grid, heading: CrosstabHeading, is_heading: Bools) -> list[TextColumn]:
    """For each sample, the unit that the nearest heading above each row gives in a cell."""

    def units_of(index: int) -> TextColumn:
        column = grid.columns[index]
        return column.only(is_heading & column.map(is_concentration_unit))

    own = [units_of(sample.columns["result"]) for sample in heading.samples]
    real = [one for one, sample in zip(own, heading.samples, strict=True) if not sample.is_criteria]
    # A unit that is given only once in its row is for all the samples.
    is_once = np.sum([column.filled for column in real], axis=0) == 1
    shared = [units_of(index) for name, index in heading.shared.items() if name == "unit"]
    common = reduce(TextColumn.otherwise, [*shared, *(column.only(is_once) for column in real)])
    above = nearest_above(is_heading)
    return [column.otherwise(common).take(above) for column in own]


def _notes(grid: Grid, heading: CrosstabHeading, rows: Ints) -> list[str]:
    """The titles and footnotes, without section headings, which apply only to their sections."""
    last_label = max(label.row for label in heading.labels.values())
    criteria = {sample.columns["result"] for sample in heading.samples if sample.is_criteria}
    is_heading, titles = _sections(grid, heading)
    above = [
        cell
        for number, row in enumerate(grid.head(min(heading.end, HEAD_ROWS)))
        for index, cell in enumerate(row)
        if cell and index not in criteria and not (number > last_label and is_heading[number])
    ]
    is_footnote = is_heading & (np.arange(len(grid)) > rows.max(initial=heading.end))
    return above + [note for note in titles.only(is_footnote).texts if note]


def _samples_among_criteria(grid: Grid, heading: CrosstabHeading) -> list[Notice]:
    """Warn of a screening-level column that holds non-detects, since it may be a sample."""
    notices = []
    for sample in heading.samples:
        column = grid.columns[sample.columns["result"]]
        title = " ".join(filter(None, (column[row] for row in range(heading.end))))
        has_limits = column.matches(r"^<\s*[\d.]|\d ?u$")[heading.end :].any()
        if sample.is_criteria and has_limits and not re.search(STATISTIC, title, re.IGNORECASE):
            message = (
                f'The column "{title}" is treated as screening levels and is not read, but it '
                "looks like a sample. If it is one, give it a name and a depth like the other "
                "samples."
            )
            notices.append(Notice("warning", NOT_READ, message, file=grid.name))
    return notices
