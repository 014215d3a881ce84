"""CSV, TSV and other text with a separator between its cells."""

import csv
import io
import re
import unicodedata
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from functools import partial
from itertools import islice
from typing import Any

import numpy as np
import pyarrow as pa

from geosoil.intake.column import TextColumn
from geosoil.intake.decoding import decode, is_other_code_page
from geosoil.intake.grids.grid import Grid, enforce_size, grid_of
from geosoil.notices import InputError, Notice, refusal

_DELIMITERS = ",;\t|"
_LARGE_BYTES = 100_000


def read_delimited(name: str, data: bytes) -> Grid:
    text = decode(data)
    if re.search("[\x00-\x08]", text[:2_000].replace("\x00", "", 20)) or text.startswith("%PDF"):
        raise refusal("broken_file", "This is not a text table. Save it again as CSV.", name)
    if re.match(r"\s*<(\?xml|!doctype|html|table|OGR|VRT)", text[:200], re.IGNORECASE):
        message = "This is a web page or XML, not a table. Open it and save it as xlsx or CSV."
        raise refusal("broken_file", message, name)
    is_garbled = is_other_code_page(data, text)
    if not text.isascii():
        text = unicodedata.normalize("NFC", text).replace("\xa0", " ")
    return replace(_split(name, text.replace("\x00", "")), is_garbled=is_garbled)


def _split(name: str, text: str) -> Grid:
    if "\r" in text:
        text = text.replace("\r\n", "\n").replace("\r", "\n")
    lines = text.count("\n") + (not text.endswith("\n"))
    enforce_size(name, lines, 1)
    if stated := re.match(r'"?sep=(.)"?[,;\t]*\n', text, re.IGNORECASE):
        delimiter, text = stated[1], text[stated.end() - 1 :]
    else:
        delimiter = max(_DELIMITERS, key=lambda mark: _regularity(text[:50_000], mark))
    if len(text) > _LARGE_BYTES and (columns := _read_regular(name, text, delimiter, lines)):
        return Grid(name, columns, delimiter)
    rows: list[list[str]] = []
    try:
        rows.extend(_records(text, delimiter))
    except csv.Error:
        raise _open_quote(name, len(rows) + 1) from None
    widths = np.fromiter(map(len, rows), np.intp, len(rows))
    if 0 < len(rows) < lines:
        _check_quotes(name, rows, delimiter, int(np.median(widths[widths > 0])))
    if '="' in text:
        rows = [[re.sub(r'^="(.*)"$', r"\1", cell) for cell in row] for row in rows]
    return grid_of(name, rows, delimiter=delimiter, widths=widths)


def _records(text: str, delimiter: str) -> Any:
    return csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)


def _regularity(start: str, delimiter: str) -> tuple[float, bool]:
    """Score a delimiter by how many lines it splits into equally many fields. Commas lose ties."""
    widths = Counter(len(row) for row in islice(_records(start, delimiter), 200) if len(row) > 1)
    score = max((count * min(width, 4) for width, count in widths.items()), default=0)
    return score, delimiter != "," if score else delimiter == ","


def _read_regular(name: str, text: str, delimiter: str, lines: int) -> list[TextColumn] | None:
    """Read with Arrow's fast parser. Return None unless every line is one record of equal width."""
    from pyarrow import csv as arrow_csv

    start = text[:50_000]
    if '="' in start or f'{delimiter} "' in start:
        return None
    names = [str(index) for index, _ in enumerate(next(_records(start, delimiter)))]
    enforce_size(name, lines, len(names))
    try:
        table = arrow_csv.read_csv(
            pa.BufferReader(text.encode()),
            arrow_csv.ReadOptions(column_names=names),
            arrow_csv.ParseOptions(delimiter=delimiter, ignore_empty_lines=False),
            arrow_csv.ConvertOptions(column_types=dict.fromkeys(names, pa.string())),
        )
    except pa.ArrowInvalid:
        return None
    if table.num_rows != lines or not names:
        return None
    with ThreadPoolExecutor(pa.cpu_count()) as pool:
        return list(pool.map(partial(TextColumn.of, ""), table.columns))


def _check_quotes(name: str, rows: list[list[str]], delimiter: str, width: int) -> None:
    """Raise an error if an unclosed quotation mark has swallowed the rows after it."""
    for number, row in enumerate(rows, 1):
        for cell in row:
            later = cell.split("\n")[1:] if "\n" in cell else ()
            if any(line.count(delimiter) >= max(width - 1, 2) for line in later):
                raise _open_quote(name, number)


def _open_quote(name: str, row: int) -> InputError:
    message = 'A quotation mark (") opens here and runs over the next rows. Close or remove it.'
    return InputError([Notice("error", "broken_file", message, file=name, row=row)])
