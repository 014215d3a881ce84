"""CSV files that a spreadsheet opens safely."""

import os
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

# A spreadsheet runs a cell that starts with one of these as a formula, even inside quotes.
_FORMULA = r"^(\s*[=+\-@]|[\t\r])"
# Some spreadsheets also split at semicolons and tabs.
_NEEDS_QUOTES = r'[",;\t\r\n]'
_SPECIAL = f"{_FORMULA}|{_NEEDS_QUOTES}"
# Blocks are large, since each call to Arrow must win back the interpreter's lock; but lines are
# joined in slices that fit the processor's cache.
_BLOCK_ROWS, _SLICE_ROWS = 65_536, 8192
_THREADS = min(4, os.cpu_count() or 1)
# Writing out every pair of two columns' values pays if each pair serves this many rows.
_ROWS_PER_PAIR = 16
# Each row's index into a column's distinct texts, and those texts.
_Coded = tuple[NDArray[np.int32], pa.Array]


def write_csv(table: pd.DataFrame, path: Path) -> None:
    """Write unrounded numbers as UTF-8. Text that would be a formula gets a leading apostrophe."""
    names = [name for name in table.columns if name != "geometry"]
    with path.open("wb") as file:
        file.write((",".join(_cells(pa.array(names)).to_pylist()) + "\n").encode())
        if table.empty:
            return
        columns = pa.table([_column(table[name]) for name in names], names=names)
        with ThreadPoolExecutor(_THREADS) as threads:
            for texts in threads.map(_lines, columns.to_batches(_BLOCK_ROWS)):
                file.writelines(texts)


def _column(values: pd.Series) -> pa.Array:
    """A column as an Arrow array. A categorical's categories are converted to CSV text here."""
    column = pa.array(values, from_pandas=True)
    if pa.types.is_dictionary(column.type):
        return pa.DictionaryArray.from_arrays(column.indices, _cells(column.dictionary), safe=False)
    return column


def _coded(column: pa.Array) -> _Coded:
    """Most columns repeat a few values, so each distinct one is formatted only once."""
    if pa.types.is_dictionary(column.type):
        texts = pa.concat_arrays([column.dictionary, pa.array([""])])
        return column.indices.cast(pa.int32()).fill_null(len(texts) - 1).to_numpy(), texts
    if pa.types.is_integer(column.type):  # An integer is as quick to format as to look up.
        return np.arange(len(column), dtype=np.int32), _cells(column)
    # Neighboring rows are often alike, and comparing them is quicker than looking each one up.
    runs = pc.run_end_encode(column)
    coded = pc.dictionary_encode(runs.values, null_encoding="encode")
    codes = coded.indices.to_numpy().repeat(np.diff(runs.run_ends.to_numpy(), prepend=0))
    return codes, _cells(coded.dictionary)


def _every_cell(column: pa.Array) -> pa.Array:
    return column.dictionary_decode() if pa.types.is_dictionary(column.type) else _cells(column)


def _formatted(block: pa.RecordBatch) -> Iterator[pa.Array]:
    """The block's columns as text. Neighbors with few values between them are joined first."""
    if block.num_rows <= _SLICE_ROWS:  # A small table is quicker to format cell by cell.
        *others, last = map(_every_cell, block.columns)
        yield from (*others, _join(last, "\n"))
        return
    columns = map(_coded, block.columns)
    codes, texts = next(columns)
    for next_codes, next_texts in columns:
        count = len(next_texts)
        if len(texts) * count > block.num_rows // _ROWS_PER_PAIR:
            yield texts.take(codes)
            codes, texts = next_codes, next_texts
            continue
        left, right = np.divmod(np.arange(len(texts) * count), count)
        texts = _join(texts.take(left), next_texts.take(right), separator=",")
        codes = codes * count + next_codes
    yield _join(texts, "\n").take(codes)


def _lines(block: pa.RecordBatch) -> list[pa.Buffer]:
    starts = range(0, block.num_rows, _SLICE_ROWS)
    sliced = [
        pa.chunked_array([column.slice(start, _SLICE_ROWS) for start in starts], pa.string())
        for column in _formatted(block)
    ]
    return [_text(lines) for lines in _join(*sliced, separator=",").chunks if len(lines)]


def _text(lines: pa.Array) -> pa.Buffer:
    """The bytes of some strings, one after another."""
    _, offsets, text = lines.buffers()
    start, end = np.frombuffer(offsets, np.int32)[[lines.offset, lines.offset + len(lines)]]
    return text[int(start) : int(end)]


def _cells(values: pa.Array) -> pa.Array:
    if pa.types.is_timestamp(values.type):
        values = values.cast(pa.date32(), safe=False)
    text = values.cast(pa.string()).fill_null("")
    is_text = pa.types.is_string(values.type) or pa.types.is_large_string(values.type)
    if not (is_text and pc.any(pc.match_substring_regex(text, _SPECIAL)).as_py()):
        return text
    text = pc.replace_substring_regex(text, _FORMULA, r"'\1")
    quoted = _join('"', pc.replace_substring(text, '"', '""'), '"')
    return pc.if_else(pc.match_substring_regex(text, _NEEDS_QUOTES), quoted, text)


def _join(*pieces: pa.Array | str, separator: str = "") -> pa.Array:
    return pc.binary_join_element_wise(*pieces, separator, null_handling="replace")
