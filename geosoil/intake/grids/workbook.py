"""The sheets of an Excel workbook, as the spreadsheet shows them."""

import io
from collections.abc import Iterator, Sequence
from typing import Any

from geosoil.intake.cells.numbers import UNCALCULATED
from geosoil.intake.column import cell_text
from geosoil.intake.grids import xls, xlsx
from geosoil.intake.grids.cell_formats import CellDisplays, shown_number
from geosoil.intake.grids.grid import Grid, grid_of
from geosoil.notices import InputError, Notice, refusal, short_list


def read_workbook(name: str, data: bytes) -> list[Grid]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    try:
        warnings: dict[str, list[str]] = {}
        if data.startswith(b"PK"):
            data, shown, warnings = xlsx.prepare(name, data)
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        if not data.startswith(b"PK"):
            shown = xls.shown_cells(data)
        sheets = [
            (about, _cells(book.get_sheet_by_name(about.name), shown.get(about.name, {})))
            for about in book.sheets_metadata
            if about.typ == SheetTypeEnum.WorkSheet
        ]
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException:  # a panic in the reader's Rust code is not an Exception
        message = "This workbook is damaged or has a password. Save it again, with no password."
        raise refusal("broken_file", message, name) from None
    sheets = [(about, rows) for about, rows in sheets if any(map(any, rows))]
    grids = []
    for about, rows in sheets:
        label = f"{name}:{about.name.strip()}" if len(sheets) > 1 else name
        notices = _notices(label, shown.get(about.name, {}), warnings.get(about.name, ()))
        hidden = about.visible != SheetVisibleEnum.Visible
        grids.append(grid_of(label, rows, hidden=hidden, notices=() if hidden else tuple(notices)))
    return grids


def _cells(sheet: Any, shown: CellDisplays) -> list[list[str]]:
    """A sheet's cells. A cell that is merged down a column is repeated in each of its rows."""
    values = sheet.to_python(skip_empty_area=False) if sheet.height else []
    rows = [[cell_text(value) for value in row] for row in values]
    for (down, across), (error, number_format, text) in shown.items():
        if error:
            rows += [[] for _ in range(len(rows), down + 1)]
            rows[down] += [""] * (across + 1 - len(rows[down]))
            rows[down][across] = error
        elif down < len(values) and across < len(values[down]):
            value = values[down][across]
            if text:
                rows[down][across] = cell_text(text)
            elif type(value) in (int, float):
                rows[down][across] = shown_number(value, number_format)
    for (top, left), (bottom, right) in sheet.merged_cell_ranges or ():
        if left == right and top < len(rows) and left < len(rows[top]):
            for row in rows[top + 1 : bottom + 1]:
                row += [""] * (left + 1 - len(row))
                row[left] = rows[top][left]
    return rows


def _notices(file: str, shown: CellDisplays, warnings: Sequence[str]) -> Iterator[Notice]:
    """Warn of isolated cells and error cells anywhere in a worksheet, even if they are not read."""
    for message in warnings:
        yield Notice("warning", "far_cells", message, file)
    if errors := [cell.error for cell in shown.values() if cell.error]:
        remedy = "Correct the formulas if these cells hold site data."
        if any(error.startswith(UNCALCULATED) for error in errors):
            remedy = (
                "Open the workbook in a spreadsheet and save it, which calculates its formulas."
            )
        message = f"Some cells have no value: {short_list(errors)}. {remedy}"
        yield Notice("warning", "error_cells", message, file)
