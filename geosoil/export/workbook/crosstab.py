"""Samples down the side and analytes across, each result beside the level that applies to it."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from geosoil.arrays import Ints
from geosoil.export.workbook.book import (
    EXCEL_COLUMNS,
    EXCEL_ROWS,
    NUMBER_FORMATS,
    Book,
    number_format_codes,
    write_cell,
)
from geosoil.export.workbook.lists import with_reported_results
from geosoil.results.assessment import Assessment
from geosoil.results.digest import column_heading, status_rank
from geosoil.results.format import MARK_MEANINGS, STATUS_WORDS, mark, mark_key
from geosoil.results.views import STATUSES

# A note, the analytes' names, and the headings of their columns.
_HEADER_ROWS = 3
_LABELS = ["location", "sample", "top", "bottom", "date", "status"]
_LABEL_WIDTHS = {"top": 7, "bottom": 8, "date": 11, "status": 12}
_RESULT_WIDTH, _QUALIFIER_WIDTH = 10, 4
# The characters that fit across a printed page at `_PRINT_SCALE` percent.
_PAGE_WIDTH, _PRINT_SCALE = 172, 72
_CHUNK = 50_000
_CELL_COLUMNS = ["result_mg_kg", "detected", "at_least", "qualifier"]


@dataclass(frozen=True)
class _Block:
    """One analyte's columns: the result, its qualifier if it has any, and the level."""

    analyte: str
    first: int
    qualified: bool

    @property
    def last(self) -> int:
        return self.first + 1 + self.qualified


def write_crosstab(book: Book) -> None:
    result, sheet = book.result, book.sheet("Cross-tab")
    results = result.results
    line, samples = _samples(result)
    analyte, names = _analytes(results)
    qualified = np.bincount(analyte, results["qualifier"] != "") > 0
    starts = len(samples.columns) + np.cumsum(2 + qualified) - (2 + qualified)
    blocks = [
        _Block(*item) for item in zip(names, starts.tolist(), qualified.tolist(), strict=True)
    ]
    blocks = [block for block in blocks if block.last < EXCEL_COLUMNS]
    samples = samples.head(EXCEL_ROWS - _HEADER_ROWS)
    order = np.lexsort((analyte, line))
    order = order[(line[order] < len(samples)) & (analyte[order] < len(blocks))]

    sheet.set_row(0, 18, book.style())
    write_cell(sheet, 0, 0, _note(result, len(order)), book.style("muted"))
    _write_header(book, sheet, samples, blocks)
    labels = samples.itertuples(index=False)
    label_styles = [book.style("ruled", "left", number=_number(name)) for name in samples]
    written = -1
    for start in range(0, len(order), _CHUNK):
        rows = order[start : start + _CHUNK]
        for at, index, *cell in zip(
            line[rows].tolist(), analyte[rows].tolist(), *_cells(book, rows), strict=True
        ):
            while written < at:
                written += 1
                _write_label(book, sheet, _HEADER_ROWS + written, next(labels), label_styles)
            value, style, qualifier, qualifier_style, level, level_style = cell
            row, block = _HEADER_ROWS + at, blocks[index]
            write_cell(sheet, row, block.first, value, style)
            if block.qualified:
                write_cell(sheet, row, block.first + 1, qualifier, qualifier_style)
            write_cell(sheet, row, block.last, level, level_style)
    sheet.autofilter(_HEADER_ROWS - 1, 0, _HEADER_ROWS + written, len(samples.columns) - 1)


def _analytes(results: pd.DataFrame) -> tuple[Ints, list[str]]:
    """Each result's place among the analytes, and their names: those that exceed come first."""
    codes, names = pd.factorize(results["analyte"])
    order = np.argsort(np.bincount(codes, results["status"] == "exceeds") == 0, kind="stable")
    return np.argsort(order)[codes], names[order].tolist()


def _samples(result: Assessment) -> tuple[Ints, pd.DataFrame]:
    """The line that each result goes on, and the label of each line. A repeat has its own."""
    results = result.results
    keys = pd.DataFrame({"boring": result.views.borings.rows_of(results["location"])})
    for name in ("top", "bottom", "date", "sample"):
        keys[name] = pd.factorize(results[name], sort=True)[0]
    keys["repeat"] = keys.groupby([*keys, pd.factorize(results["analyte"])[0]]).cumcount()
    line: Ints = keys.groupby(list(keys)).ngroup().to_numpy()
    first = np.unique(line, return_index=True)[1]
    labels = results[_LABELS].take(first)
    labels["status"] = np.array(STATUSES)[status_rank(results).groupby(line).min()]
    blank = {"sample": (labels["sample"] == "").all(), "date": labels["date"].isna().all()}
    return line, labels.drop(columns=[name for name in blank if blank[name]])


def _cells(book: Book, rows: Ints) -> list[list[Any]]:
    """The result, qualifier and level of these results, each followed by its style."""
    results = book.result.results.take(rows)
    status = status_rank(results).to_numpy()
    level = results["critical_level_mg_kg"].to_numpy(float)
    level_styles = [
        book.style("ruled", "right", "muted", number=number + ending)
        for ending in ("_*", *(f'"{sign}"' for sign in MARK_MEANINGS))
        for number in NUMBER_FORMATS
    ]
    codes, reasons = pd.factorize(results["provisional_reason"])
    marks = np.array([["", *MARK_MEANINGS].index(mark(reason)) for reason in reasons])
    level_style = number_format_codes(level) + len(NUMBER_FORMATS) * marks[codes]

    def by_status(*names: str) -> list[Any]:
        styles = [book.style("ruled", *names, name) for name in STATUSES]
        return [styles[code] for code in status]

    return [
        with_reported_results(results[_CELL_COLUMNS])["result_mg_kg"].tolist(),
        by_status("right", "edge"),
        results["qualifier"].tolist(),
        by_status("center"),
        np.where(np.isnan(level), "no level", level.astype(object)).tolist(),
        [level_styles[code] for code in level_style],
    ]


def _number(name: str) -> str:
    return "yyyy-mm-dd" if name == "date" else "General"


def _write_label(book: Book, sheet: Any, row: int, label: Any, styles: list[Any]) -> None:
    *cells, status = label
    for column, value in enumerate(cells):
        write_cell(sheet, row, column, value, styles[column])
    write_cell(sheet, row, len(cells), STATUS_WORDS[status], book.style("ruled", status))


def _note(result: Assessment, shown: int) -> str:
    note = f"In mg/kg. {mark_key()} The Summary sheet has the full key."
    if shown < len(result.results):
        note = (
            f"This sheet reached Excel's limit, and holds {shown:,} of {len(result.results):,} "
            f"results. results.csv has them all. {note}"
        )
    return note


def _write_header(book: Book, sheet: Any, samples: pd.DataFrame, blocks: list[_Block]) -> None:
    result, head, side = book.result, book.style("head"), len(samples.columns)
    sheet.set_row(1, 42)
    for block in blocks:
        sheet.merge_range(1, block.first, 1, block.last, "", head)
        write_cell(sheet, 1, block.first, block.analyte, head)

    sheet.set_row(2, 42)
    widths = [_side_width(samples, name) for name in samples]
    titles = [
        "Worst status" if name == "status" else column_heading(name, result) for name in samples
    ]
    level = f"Critical {result.framework.level_word}"
    level_width = max(_RESULT_WIDTH, *(len(word) + 2 for word in level.split()))
    breaks, used = [], sum(widths)
    for block in blocks:
        own = [_RESULT_WIDTH, *[_QUALIFIER_WIDTH] * block.qualified, level_width]
        if used + sum(own) > _PAGE_WIDTH:
            breaks.append(block.first)
            used = sum(widths[:side])
        used += sum(own)
        widths += own
        titles += ["Result", *["Q"] * block.qualified, level]
    for column, (title, width) in enumerate(zip(titles, widths, strict=True)):
        write_cell(sheet, 2, column, title, head)
        sheet.set_column(column, column, width, book.style("ruled", "edge" * (title == "Result")))

    sheet.freeze_panes(_HEADER_ROWS, side)
    sheet.repeat_rows(0, _HEADER_ROWS - 1)
    sheet.repeat_columns(0, side - 1)
    sheet.set_print_scale(_PRINT_SCALE)
    sheet.set_v_pagebreaks(breaks)
    # Excel allows a footer 255 characters.
    sheet.set_footer(
        "&L&8Bold: exceeds. Underlined: inconclusive. Gray italic: no level. Struck out: "
        "superseded. Blank: not analyzed.\n<: not detected. Q: lab qualifier. "
        f"{mark_key()}&RPage &P of &N"
    )


def _side_width(samples: pd.DataFrame, name: str) -> int:
    return _LABEL_WIDTHS.get(name) or int(np.clip(samples[name].str.len().max() + 3, 10, 32))
