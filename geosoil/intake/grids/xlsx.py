"""What the workbook library leaves out of an xlsx file: errors, formats and uncalculated formulas.

The library also allocates every cell up to the farthest one, so far cells are moved or removed.
"""

import html
import io
import re
import zipfile
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from geosoil.intake.cells.numbers import UNCALCULATED
from geosoil.intake.grids.cell_formats import (
    BUILT_IN_FORMATS,
    CellDisplay,
    CellDisplays,
    address,
    adds_meaning,
    column_number,
)
from geosoil.intake.grids.grid import SPLIT, enforce_size
from geosoil.intake.grids.superscripts import without_raised_marks
from geosoil.intake.limits import enforce
from geosoil.notices import refusal, short_list

# No table has this many empty rows or columns within it.
_ROW_GAP, _COLUMN_GAP = 5_000, 200
_TAG = r"<(?:\w+:)?"
_ROW_OR_CELL = re.compile(
    rf"{_TAG}(?:row(?P<row>[\s/][^<>]*|)>"
    r"|c(?P<cell>\s[^<>]*?|)(?:/>|(?<!/)>(?P<content>(?:[^<]|<(?!/?(?:\w+:)?c[\s/>]))*+)</[\w:]+>))"
)
_VALUE = re.compile(rf"{_TAG}(?:v|t)(?:\s[^<>]*)?(?<!/)>([^<]+)")
_FORMULA = re.compile(rf"{_TAG}f[\s/>]")
_RICH_TEXT = re.compile(rf"(?:{_TAG}r>(?:[^<]|<(?!/?(?:\w+:)?r>))*+</[\w:]+>\s*)+")
_RUN_END = re.compile(r"</(?:\w+:)?r>")
_RAISED = re.compile(r"""val=["']superscript""")
# Quick signs that a sheet has an error, or a formula with no value, somewhere.
_MAY_LACK_VALUES = (
    re.compile(r"""t=["']e["']"""),
    re.compile(r"</(?:\w+:)?f>\s*(?!\s|<(?:\w+:)?v>[^<])"),
    re.compile(rf"{_TAG}f(?:\s[^<>]*)?/>\s*(?!\s|<(?:\w+:)?v>[^<])"),
)


class _Cell(NamedTuple):
    row: int
    column: int
    attributes: dict[str, str]
    content: str

    @property
    def value(self) -> str:
        return found[1].strip() if (found := _VALUE.search(self.content)) else ""


class PreparedWorkbook(NamedTuple):
    """The workbook ``data`` to pass to the library, with cell displays and warnings by sheet."""

    data: bytes
    shown: dict[str, CellDisplays]
    warnings: dict[str, list[str]]


def prepare(name: str, data: bytes) -> PreparedWorkbook:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        unpacked = sum(member.file_size for member in archive.infolist())
        enforce("unpacked_bytes", unpacked, "when unpacked", SPLIT, name)
        members = {path.replace("\\", "/").lower(): path for path in archive.namelist()}
        if "xl/workbook.xml" not in members:
            raise refusal("broken_file", "This is not an Excel workbook. Save it as xlsx.", name)

        def part(path: str) -> str:
            return archive.read(members[path]).decode(errors="replace") if path in members else ""

        book, formats = part("xl/workbook.xml"), _telling_formats(part("xl/styles.xml"))
        paths = {
            link["Id"]: "xl/" + link["Target"].lower().removeprefix("/").removeprefix("xl/")
            for link in _elements("Relationship", part("xl/_rels/workbook.xml.rels"))
        }
        is_stale = bool(re.search(r"""fullCalcOnLoad=["'](1|true)""", book))
        shown, warnings, rewritten = {}, {}, {}
        if _RAISED.search(strings := part("xl/sharedstrings.xml")):
            rewritten[members["xl/sharedstrings.xml"]] = _RICH_TEXT.sub(_unmarked, strings)
        for sheet in _elements("sheet", book):
            path, title = paths.get(sheet.get("id", ""), ""), sheet["name"]
            if _RAISED.search(text := part(path)):
                text = rewritten[members[path]] = _RICH_TEXT.sub(_unmarked, text)
            if not _needs_a_look(name, text, formats, is_stale):
                continue
            cells = list(_cells(text))
            errors = _errors(cells, is_stale)
            kept, warnings[title] = _drawn_in(cells, errors)
            enforce_size(name, *(max((at[i] + 1 for at in kept), default=0) for i in (0, 1)))
            if any(at != cell[:2] for at, cell in kept.items()) or warnings[title]:
                rewritten[members[path]] = _with_cells(text, kept)
            shown[title] = _shown(kept, errors, formats)
        return PreparedWorkbook(
            _rezipped(archive, rewritten) if rewritten else data, shown, warnings
        )


def _unmarked(rich_text: re.Match[str]) -> str:
    """Join a cell's runs of formatted text into one, without footnote marks."""
    runs = [
        (html.unescape(found[1]), bool(_RAISED.search(run)))
        for run in _RUN_END.split(rich_text[0])
        if (found := _VALUE.search(run))
    ]
    text = html.escape("".join(without_raised_marks(runs)))
    return f'<r><t xml:space="preserve">{text}</t></r>'


def _elements(tag: str, text: str) -> Iterator[dict[str, str]]:
    """The attributes of each element of this name."""
    for element in re.finditer(rf"""{_TAG}{tag}(?=[\s/>])(?:[^<>"]|"[^"<]*")*""", text):
        yield _attributes(element[0])


def _attributes(text: str) -> dict[str, str]:
    pairs = re.findall(r"""\s(?:\w+:)?(\w+)=(?:"([^"]*)"|'([^']*)')""", text)
    return {name: html.unescape(double or single) for name, double, single in pairs}


def _telling_formats(styles: str) -> dict[str, str]:
    """The number format of each style that shows more than a number, by the style's index."""
    codes = {str(number): code for number, code in BUILT_IN_FORMATS.items()}
    listed = styles.partition("cellXfs")[0]
    codes |= {one["numFmtId"]: one["formatCode"] for one in _elements("numFmt", listed)}
    of_cells = _elements("xf", styles.partition("cellXfs")[2].partition("cellXfs")[0])
    found = (codes.get(one.get("numFmtId", ""), "") for one in of_cells)
    return {str(index): code for index, code in enumerate(found) if adds_meaning(code)}


def _needs_a_look(name: str, text: str, formats: Mapping[str, str], is_stale: bool) -> bool:
    """Whether a worksheet needs the cell-by-cell pass, which would double the reading time."""
    if any(f's="{style}"' in text or f"s='{style}'" in text for style in formats):
        return True
    if any(sign.search(text) for sign in _MAY_LACK_VALUES) or (is_stale and _FORMULA.search(text)):
        return True
    rows = {int(row) for row in re.findall(r"""r=["'][A-Z]*(\d{4,12})""", text)}
    columns = set(map(column_number, set(re.findall(r"""r=["']([A-Z]{2,9})\d""", text))))
    if _beyond_gap(rows, _ROW_GAP) or _beyond_gap(columns, _COLUMN_GAP):
        return True
    enforce_size(name, max(rows, default=0), max(columns, default=1))
    return False


def _cells(text: str) -> Iterator[_Cell]:
    """The cells that hold anything. A row or cell with no reference follows the one before."""
    row = column = -1
    for found in _ROW_OR_CELL.finditer(text):
        attributes = _attributes(found["row"] or found["cell"] or "")
        if found["row"] is not None:
            row, column = int(attributes.get("r", row + 2)) - 1, -1
            continue
        column += 1
        if reference := re.fullmatch(r"([A-Z]+)(\d+)", attributes.get("r", "").upper()):
            row, column = int(reference[2]) - 1, column_number(reference[1]) - 1
        if found["content"]:
            yield _Cell(row, column, attributes, found["content"])


def _errors(cells: Sequence[_Cell], is_stale: bool) -> dict[tuple[int, int], str]:
    """The error cells, and the formulas with no stored value or only a placeholder 0."""
    errors = {
        cell[:2]: cell.value or "#ERROR!" for cell in cells if cell.attributes.get("t") == "e"
    }
    formulas = [cell for cell in cells if _FORMULA.search(cell.content) and cell[:2] not in errors]
    are_placeholders = is_stale and all(cell.value in ("", "0") for cell in formulas)
    for cell in formulas:
        is_empty_text = cell.attributes.get("t") == "str" and re.search(f"{_TAG}v", cell.content)
        if not (cell.value or is_empty_text) or (are_placeholders and cell.value):
            errors[cell[:2]] = UNCALCULATED
    return errors


def _beyond_gap(used: set[int], gap: int) -> dict[int, int]:
    """Map each row or column beyond a wide gap to the index that it gets when the gap is closed."""
    moved, last, shift = {}, -1, 0
    for index in sorted(used):
        shift += index - last - 2 if index - last > gap else 0
        if shift:
            moved[index] = index - shift
        last = index
    return moved


def _drawn_in(
    cells: Sequence[_Cell], errors: Mapping[tuple[int, int], str]
) -> tuple[dict[tuple[int, int], _Cell], list[str]]:
    """Close wide gaps and drop isolated cells. Return the cells, and warnings of the changes."""
    cells = [cell for cell in cells if cell.value or cell[:2] in errors]
    warnings, strays = [], []
    for axis, gap in enumerate((_ROW_GAP, _COLUMN_GAP)):
        counts = Counter(cell[:2][axis] for cell in cells)
        far = _beyond_gap(set(counts), gap)
        lone = {index for index in far if counts[index] == 1}
        strays += [cell for cell in cells if cell[axis] in lone]
        cells = [cell for cell in cells if cell[axis] not in lone]
    if strays:
        listed = short_list(address(cell.row, cell.column) for cell in strays)
        warnings.append(
            f"Isolated cells far from the rest of the sheet are not read: {listed}. Delete them, "
            "or move them into the table."
        )
    rows = _beyond_gap({cell.row for cell in cells}, _ROW_GAP)
    columns = _beyond_gap({cell.column for cell in cells}, _COLUMN_GAP)
    if rows:
        warnings.append(
            f"Row {min(rows) + 1:,} and later rows are far below the rest of the sheet. They are "
            f"read, but notices number them from {min(rows.values()) + 1:,}, as if the empty rows "
            "were not there."
        )
    kept = {(rows.get(c.row, c.row), columns.get(c.column, c.column)): c for c in cells}
    return kept, warnings


def _shown(
    cells: Mapping[tuple[int, int], _Cell],
    errors: Mapping[tuple[int, int], str],
    formats: Mapping[str, str],
) -> CellDisplays:
    shown = {}
    for at, cell in cells.items():
        if cell[:2] in errors:
            shown[at] = CellDisplay.of_error(errors[cell[:2]], cell.row, cell.column)
        elif (style := cell.attributes.get("s", "0")) in formats:
            shown[at] = CellDisplay(number_format=formats[style])
    return shown


def _with_cells(text: str, cells: Mapping[tuple[int, int], _Cell]) -> str:
    """The sheet with only these cells, each at its new place."""
    lines: dict[int, list[str]] = {}
    for (row, column), cell in sorted(cells.items()):
        kept = "".join(
            f' {key}="{html.escape(value)}"'
            for key, value in cell.attributes.items()
            if key in "st"
        )
        lines.setdefault(row, []).append(f'<c r="{address(row, column)}"{kept}>{cell.content}</c>')
    rows = "".join(f'<row r="{row + 1}">{"".join(line)}</row>' for row, line in lines.items())
    before, _, rest = re.sub(f"{_TAG}dimension[^<>]*/>", "", text).partition("sheetData>")
    return f"{before}sheetData>{rows}{rest[rest.rindex('</', 0, rest.index('sheetData>')) :]}"


def _rezipped(archive: zipfile.ZipFile, rewritten: Mapping[str, str]) -> bytes:
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as copy:
        for path in dict.fromkeys(archive.namelist()):
            copy.writestr(path, rewritten.get(path) or archive.read(path))
    return stream.getvalue()
