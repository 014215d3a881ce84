"""What the workbook library leaves out of an Excel 97-2003 file: errors, formats, superscripts.

The layouts are those of Microsoft's [MS-CFB] and [MS-XLS] specifications.
"""

import struct
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise

from geosoil.intake.grids.cell_formats import (
    BUILT_IN_FORMATS,
    CellDisplay,
    CellDisplays,
    adds_meaning,
)
from geosoil.intake.grids.superscripts import without_raised_marks

_FONT, _STRINGS, _CONTINUE, _LABEL = 0x0031, 0x00FC, 0x003C, 0x00FD
_FORMULA, _SHEET, _MULRK, _STYLE, _NUMBER = 0x0006, 0x0085, 0x00BD, 0x00E0, 0x0203
_BOOLERR, _RK, _FORMAT, _BEGIN, _END = 0x0205, 0x027E, 0x041E, 0x0809, 0x000A
_ERRORS = {
    0x00: "#NULL!", 0x07: "#DIV/0!", 0x0F: "#VALUE!", 0x17: "#REF!", 0x1D: "#NAME?",
    0x24: "#NUM!", 0x2A: "#N/A",
}  # fmt: skip
_SMALL_SECTOR, _SMALL_STREAM = 64, 4096


def shown_cells(data: bytes) -> dict[str, CellDisplays]:
    """What the cells display, by sheet title. Empty for formats older than Excel 97."""
    stream = _workbook_stream(data)
    codes, styles, starts = dict(BUILT_IN_FORMATS), [], {}
    raised: list[bool] = []
    strings: list[bytes] = []
    last = 0
    for kind, body in _records(stream, 0):
        last = last if kind == _CONTINUE else kind
        if last == _STRINGS:
            strings.append(body)
        elif kind == _FONT:
            # The format skips font number 4.
            raised += [body[8] == 1] * (2 if len(raised) == 3 else 1)
        elif kind == _FORMAT:
            number, length = struct.unpack_from("<HH", body)
            codes[number] = _text(body[4:], length)
        elif kind == _STYLE:
            styles.append(struct.unpack_from("<H", body, 2)[0])
        elif kind == _SHEET:
            starts[_text(body[7:], body[6])] = struct.unpack_from("<I", body)[0]
    found = (codes.get(number, "") for number in styles)
    formats = {index: code for index, code in enumerate(found) if adds_meaning(code)}
    texts = dict(_unmarked_strings(strings, raised)) if any(raised) else {}
    return {title: _sheet(stream, start, formats, texts) for title, start in starts.items()}


def _unmarked_strings(records: list[bytes], raised: list[bool]) -> Iterator[tuple[int, str]]:
    """The index and cleaned text of each shared string that has a superscript footnote mark."""
    data, ends = b"".join(records), list(accumulate(map(len, records)))
    at, index = 8, 0
    while at + 3 <= len(data):
        length, flags = struct.unpack_from("<HB", data, at)
        layout = "<" + ("H" if flags & 8 else "0s") + ("I" if flags & 4 else "0s")
        count, extra = (size or 0 for size in struct.unpack_from(layout, data, at + 3))
        at += 3 + struct.calcsize(layout)
        wide = b""
        while len(wide) < 2 * length:
            # Where a string runs on into the next record, a byte restates its characters' width.
            end = ends[bisect_right(ends, at)]
            if at in ends:
                flags, at = data[at], at + 1
            piece = data[at : min(end, at + (length - len(wide) // 2) * (1 + (flags & 1)))]
            wide += piece if flags & 1 else piece.decode("latin-1").encode("utf-16-le")
            at += max(len(piece), at < end)
        fonts = [(0, 0), *struct.iter_unpack("<HH", data[at : at + 4 * count]), (length, 0)]
        runs = [
            (wide[2 * start : 2 * stop].decode("utf-16-le", "replace"), any(raised[font:][:1]))
            for (start, font), (stop, _) in pairwise(fonts)
        ]
        if any(is_raised for _, is_raised in runs):
            yield index, "".join(without_raised_marks(runs))
        at, index = at + 4 * count + extra, index + 1


def _sheet(
    stream: bytes, start: int, formats: dict[int, str], texts: dict[int, str]
) -> CellDisplays:
    shown = {}
    for kind, body in _records(stream, start):
        if kind not in (_FORMULA, _MULRK, _NUMBER, _BOOLERR, _RK, _LABEL):
            continue
        row, column = struct.unpack_from("<HH", body)
        if kind == _LABEL:
            if text := texts.get(struct.unpack_from("<I", body, 6)[0]):
                shown[row, column] = CellDisplay(text=text)
        elif kind == _BOOLERR and body[7]:
            shown[row, column] = CellDisplay.of_error(_ERRORS.get(body[6], "#ERROR!"), row, column)
        elif kind == _FORMULA and body[12:14] == b"\xff\xff" and body[6] == 2:
            shown[row, column] = CellDisplay.of_error(_ERRORS.get(body[8], "#ERROR!"), row, column)
        else:
            for step, at in enumerate(range(4, len(body) - 2, 6) if kind == _MULRK else [4]):
                if code := formats.get(struct.unpack_from("<H", body, at)[0]):
                    shown[row, column + step] = CellDisplay(number_format=code)
    return shown


def _text(body: bytes, length: int) -> str:
    """Decode a string, whose first byte says whether each character takes one byte or two."""
    if body[0] & 1:
        return body[1 : 1 + 2 * length].decode("utf-16-le", "replace")
    return body[1 : 1 + length].decode("latin-1")


def _records(stream: bytes, at: int) -> Iterator[tuple[int, bytes]]:
    """The records of the part that starts here, without those of any chart within it."""
    depth = 0
    while at + 4 <= len(stream):
        kind, size = struct.unpack_from("<HH", stream, at)
        depth += (kind == _BEGIN) - (kind == _END)
        if depth < 1:
            return
        if depth == 1:
            yield kind, stream[at + 4 : at + 4 + size]
        at += 4 + size


def _workbook_stream(data: bytes) -> bytes:
    """Extract the workbook from an xls file, which is a small file system of chained sectors."""
    size = 1 << struct.unpack_from("<H", data, 30)[0]
    sectors = data[size:]
    directory_at, _, _, small_table_at, _, more_at, _ = struct.unpack_from("<7I", data, 48)
    listed = list(_integers(data[76:512]))
    while more_at * size < len(sectors) and len(listed) * size < len(sectors):
        *more, more_at = _integers(sectors[more_at * size : (more_at + 1) * size])
        listed += more
    table = _integers(b"".join(sectors[at * size : (at + 1) * size] for at in listed))
    directory = _chain(sectors, size, table, directory_at)
    for entry in range(0, len(directory), 128):
        if directory[entry : entry + 18].decode("utf-16-le", "replace").lower() == "workbook\x00":
            start, length = struct.unpack_from("<II", directory, entry + 116)
            if length >= _SMALL_STREAM:
                return _chain(sectors, size, table, start)[:length]
            small = _chain(sectors, size, table, struct.unpack_from("<I", directory, 116)[0])
            small_table = _integers(_chain(sectors, size, table, small_table_at))
            return _chain(small, _SMALL_SECTOR, small_table, start)[:length]
    return b""


def _integers(data: bytes) -> Sequence[int]:
    return struct.unpack_from(f"<{len(data) // 4}I", data)


def _chain(sectors: bytes, size: int, table: Sequence[int], at: int) -> bytes:
    parts: dict[int, bytes] = {}
    while at < len(table) and at not in parts:
        parts[at] = sectors[at * size : (at + 1) * size]
        at = table[at]
    return b"".join(parts.values())
