"""One page of a run's stored table, filtered and sorted on whole columns."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache, reduce
from pathlib import Path
from typing import Any
from urllib.parse import urlencode

import pyarrow as pa
import pyarrow.compute as pc
from pyarrow import parquet

from geosoil.results.format import STATUS_WORDS
from geosoil_api.pages.columns import PageTable

PAGE_ROWS = 15
WORST_FIRST = (*STATUS_WORDS, "absent")
_SERIOUS_FIRST = ("error", "warning", "info")


class Row(dict[str, Any]):
    """A row of a stored table. A column that an earlier release did not write reads as None."""

    def __missing__(self, name: str) -> None:
        return None


@dataclass(frozen=True)
class TableQuery:
    """What the user asked to see. A "-" before ``sort`` reverses it."""

    search: str
    filters: Mapping[str, str]
    sort: str
    page: int

    def query(self, **changes: Any) -> str:
        view = replace(self, **changes)
        return urlencode(
            {"search": view.search, "sort": view.sort, "page": view.page, **view.filters}
        )


@dataclass(frozen=True)
class Page:
    view: TableQuery
    rows: list[Row]
    names: Sequence[str]
    matched: int
    total: int
    choices: Mapping[str, Sequence[str]]

    @property
    def first(self) -> int:
        return (self.view.page - 1) * PAGE_ROWS + 1

    @property
    def last(self) -> int:
        return self.first + len(self.rows) - 1


@lru_cache(maxsize=12)
def _read(path: Path) -> pa.Table:
    """A stored table never changes. Its text stays dictionary-encoded, and so is small."""
    return parquet.ParquetFile(path).read().unify_dictionaries().combine_chunks()


def rows_of(path: Path, **equal: str) -> list[Row]:
    return _rows(_filtered(_read(path), equal))


def _rows(table: pa.Table) -> list[Row]:
    return [Row(row) for row in table.to_pylist()]


def distinct(path: Path, column: str) -> list[Any]:
    whole = _read(path)
    values = pc.unique(whole[column]).to_pylist() if column in whole.column_names else []
    return [value for value in values if value not in (None, "")]


def sums(path: Path, *columns: str) -> dict[str, float]:
    return {name: pc.sum(_read(path)[name]).as_py() or 0 for name in columns}


def page_of(
    path: Path,
    table: PageTable,
    view: TableQuery,
    selected: Mapping[str, Sequence[str]] | None = None,
) -> Page:
    """``selected`` lists values by column. Rows that match come first, unless the user sorts."""
    whole = _read(path)
    filters = [name for name in table.filters if name in whole.column_names]
    rows = _filtered(whole, {name: view.filters.get(name, "") for name in filters})
    shown = [column.name for column in table.columns if column.name in whole.column_names]
    if words := view.search.strip():
        texts = (_text(rows[name]) for name in shown if _is_text(rows[name]))
        found = (pc.match_substring(text, words, ignore_case=True) for text in texts)
        rows = rows.filter(reduce(pc.or_, found, pa.repeat(False, len(rows))))

    keys = [view.sort] if view.sort else table.order
    keys = [key for key in keys if key.lstrip("-") in whole.column_names]
    if selected and set(selected) <= set(whole.column_names):
        matches = (
            pc.is_in(_text(rows[name]), pa.array(values, pa.string()))
            for name, values in selected.items()
        )
        rows = rows.append_column("selected", reduce(pc.and_, matches))
        keys = keys if view.sort else ["-selected", *keys]
    view = replace(view, page=min(max(view.page, 1), max(-(-len(rows) // PAGE_ROWS), 1)))
    start = (view.page - 1) * PAGE_ROWS
    if keys and len(rows):
        ranks = pa.table({key: _sortable(rows, key.lstrip("-")) for key in keys})
        order = [(key, "descending" if key[0] == "-" else "ascending") for key in keys]
        taken = rows.take(pc.sort_indices(ranks, sort_keys=order).slice(start, PAGE_ROWS))
    else:
        taken = rows.slice(start, PAGE_ROWS)
    choices = {name: _in_order(name, distinct(path, name)) for name in filters}
    return Page(view, _rows(taken), whole.column_names, len(rows), len(whole), choices)


def _is_text(column: pa.ChunkedArray) -> bool:
    kinds = pa.types.is_dictionary, pa.types.is_string, pa.types.is_large_string
    return any(is_kind(column.type) for is_kind in kinds)


def _text(column: pa.ChunkedArray) -> pa.ChunkedArray:
    return column.cast(pa.string()).fill_null("")


def _filtered(rows: pa.Table, equal: Mapping[str, str]) -> pa.Table:
    for name, value in equal.items():
        if value:
            rows = rows.filter(pc.equal(_text(rows[name]), value))
    return rows


def _in_order(name: str, values: Sequence[str]) -> list[str]:
    """Statuses from the worst, and names with their numbers in order: SB-2 before SB-10."""
    if name.startswith(("status", "severity")):
        return [item for item in (*WORST_FIRST, *_SERIOUS_FIRST) if item in values]
    return sorted(
        values, key=lambda text: re.sub(r"\d+", lambda n: n[0].zfill(12), text.casefold())
    )


def _sortable(rows: pa.Table, name: str) -> Any:
    if not _is_text(rows[name]):
        return rows[name]
    text = _text(rows[name])
    names = _in_order(name, [item for item in pc.unique(text).to_pylist() if item])
    return pc.index_in(text, pa.array(names, pa.string()))
