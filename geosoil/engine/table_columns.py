"""Builds the text and depth columns of a table from the engine's arrays."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from geosoil.arrays import Floats, Ints
from geosoil.frameworks.context import Context


def labels(codes: Ints, names: Sequence[str]) -> Any:
    """A text column from codes, without making a Python string for every row."""
    return pd.array(list(names), dtype="str").take(codes)


def coded(codes: Ints, names: Sequence[str]) -> pd.Categorical:
    """The same as a categorical, which is far smaller and quicker to write."""
    number = {name: index for index, name in enumerate(dict.fromkeys(names))}
    distinct = np.array([number[name] for name in names], np.int32)
    return pd.Categorical.from_codes(distinct[codes], pd.Index(number, dtype="str"), validate=False)


def as_text(table: pd.DataFrame) -> pd.DataFrame:
    """The table with plain text in place of its categoricals, which surprise in comparisons."""
    columns = {name: column.array for name, column in table.items()}
    for name, values in columns.items():
        if isinstance(values, pd.Categorical):
            columns[name] = labels(values.codes.astype(np.intp), values.categories)
    return pd.DataFrame(columns, index=table.index)


def in_depth_unit(meters: ArrayLike, context: Context) -> Floats:
    """Depths for output, less the last digits that converting to meters and back disturbs."""
    rounded: Floats = np.round(
        np.asarray(meters, float) / context.settings.meters_per_depth_unit, 9
    )
    return rounded
