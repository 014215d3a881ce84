"""A column of text cells, held so that each distinct text is parsed only once."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Self

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from geosoil.arrays import Bools, Ints, Objects

_PADDING = " \t\r\n\x0b\x0c\x1a\xa0\u2007\u2009\u200b\u200e\u200f\u202f\u3000\ufeff"


@dataclass(frozen=True, eq=False)
class TextColumn:
    """A column of text. ``distinct[codes]`` gives its cells, and ``unit`` any stated unit."""

    header: str
    codes: NDArray[np.integer[Any]]
    distinct: pa.Array
    unit: str = ""

    @classmethod
    def of(cls, header: str, cells: Any, unit: str = "") -> Self:
        """Build a column from a sequence or an Arrow array of text."""
        if isinstance(cells, pa.ChunkedArray):
            encoded = cells.dictionary_encode().combine_chunks()
        else:
            encoded = pa.array(cells, pa.string()).dictionary_encode()
        trimmed = pc.utf8_trim(encoded.dictionary, _PADDING)
        column = cls(header, encoded.indices.to_numpy(), encoded.dictionary, unit)
        return column if trimmed.equals(encoded.dictionary) else column.renamed(trimmed)

    @classmethod
    def repeat(cls, header: str, text: str, count: int) -> Self:
        return cls(header, np.zeros(count, np.int32), pa.array([text], pa.string()))

    @classmethod
    def stack(cls, header: str, columns: Sequence["TextColumn"]) -> Self:
        """Join the columns end to end."""
        starts = np.cumsum([0, *(len(column.distinct) for column in columns)])
        codes = [column.codes + start for column, start in zip(columns, starts, strict=False)]
        texts = pa.concat_arrays([column.distinct for column in columns])
        return cls(header, np.concatenate(codes), texts).renamed(texts)

    def __len__(self) -> int:
        return len(self.codes)

    def __getitem__(self, row: int) -> str:
        return str(self.distinct[int(self.codes[row])].as_py())

    @cached_property
    def texts(self) -> list[str]:
        """The distinct cells."""
        return list(self.distinct.to_pylist())

    @cached_property
    def filled(self) -> Bools:
        return self._where(pc.binary_length(self.distinct).to_numpy() > 0)

    @property
    def cells(self) -> Objects:
        return self.spread(np.array(self.texts, dtype=object))

    def spread(self, per_text: NDArray[Any]) -> NDArray[Any]:
        """Expand one value for each distinct text into one value for each row."""
        if len(per_text) == 1:
            return np.full(len(self), per_text[0], per_text.dtype)
        return per_text.take(self.codes)

    def map(self, function: Callable[[str], Any], dtype: Any = bool) -> NDArray[Any]:
        return self.spread(np.array([function(text) for text in self.texts], dtype=dtype))

    def matches(self, pattern: str) -> Bools:
        """Mark the rows in which a regular expression is found, ignoring case."""
        found = pc.match_substring_regex(self.distinct, pattern, ignore_case=True)
        return self._where(found.to_numpy(zero_copy_only=False))

    def _where(self, per_text: Bools) -> Bools:
        if per_text.all() or not per_text.any():
            return np.full(len(self), per_text.any())
        return self.spread(per_text)

    def renamed(self, texts: Any) -> Self:
        """A copy in which each distinct text is replaced by the matching one of ``texts``."""
        encoded = pa.array(texts, pa.string()).dictionary_encode()
        codes = self.spread(encoded.indices.to_numpy())
        return replace(self, codes=codes, distinct=encoded.dictionary)

    def recode(self, function: Callable[[str], str]) -> Self:
        return self.renamed([function(text) for text in self.texts])

    def take(self, rows: Ints | Bools | slice) -> Self:
        codes = self.codes[rows]
        if (len(self.distinct) == 1 and len(codes)) or (
            isinstance(rows, slice) and len(codes) == len(self)
        ):
            return replace(self, codes=codes)
        return replace(self, codes=codes)._compact()

    def _compact(self) -> Self:
        """A copy without the distinct texts that no row uses."""
        codes = self.codes
        used = np.zeros(len(self.distinct), bool)
        used[codes] = True
        if used.all():
            return self
        renumbered = np.cumsum(used, dtype=np.int32) - 1
        return replace(self, codes=renumbered.take(codes), distinct=self.distinct.filter(used))

    def otherwise(self, other: "TextColumn") -> Self:
        """A copy whose blank cells are filled from another column."""
        if not other.filled.any() or self.filled.all():
            return self
        texts = pa.concat_arrays([self.distinct, other.distinct])
        codes = np.where(self.filled, self.codes, other.codes + len(self.distinct))
        return replace(self, codes=codes, distinct=texts).renamed(texts)._compact()

    def only(self, rows: Bools) -> Self:
        """A copy that keeps the cells of these rows and blanks the rest."""
        texts = pa.concat_arrays([self.distinct, pa.array([""], pa.string())])
        codes = np.where(rows, self.codes, len(self.distinct))
        return replace(self, codes=codes, distinct=texts).renamed(texts)._compact()

    def filled_down(self) -> Self:
        """A copy in which each blank cell takes the nearest filled cell above it."""
        return self.take(nearest_above(self.filled))

    def categorical(self) -> pd.Categorical:
        categories = pd.Index(self.distinct.to_pandas(), dtype=str)
        return pd.Categorical.from_codes(self.codes, categories, validate=False)


def nearest_above(marked: Bools) -> Ints:
    """For each row, the last marked row at or above it; the first row where there is none."""
    return np.maximum.accumulate(np.where(marked, np.arange(len(marked)), 0))


def combinations(*columns: TextColumn) -> tuple[Ints, Ints]:
    """Each row's group among the distinct combinations of cells, and each group's first row."""
    groups, size = np.zeros(len(columns[0]), np.intp), 1
    for column in (column for column in columns if len(column.distinct) > 1):
        if size > len(groups):  # renumbered, so that the product cannot overflow
            groups, size = pd.factorize(groups)[0], len(groups)
        groups, size = groups * len(column.distinct) + column.codes, size * len(column.distinct)
    if size > 1:
        groups = pd.factorize(groups)[0]
    first = np.zeros(groups.max(initial=-1) + 1, np.intp)
    first[groups[::-1]] = np.arange(len(groups))[::-1]
    return groups, first


def cell_text(value: object) -> str:
    """A typed cell of a workbook or a layer, as it would be written in a CSV file."""
    if isinstance(value, str):
        return value
    if isinstance(value, np.float32):
        value = float(str(value))
    if isinstance(value, float):
        text = "" if math.isnan(value) else f"{value:.15g}"
        # With a fourth decimal, 1.234 cannot be taken for a thousand and more.
        return f"{text}0" if text[-4:-3] == "." and 1 <= abs(value) < 1000 else text
    if value is None or value is pd.NaT:
        return ""
    return str(value).removesuffix(" 00:00:00").replace("NaT", "")
