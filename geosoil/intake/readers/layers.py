"""What the readers of GIS formats share."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import shapely
from pyproj import CRS

from geosoil.intake.column import TextColumn, cell_text
from geosoil.intake.input_table import InputTable
from geosoil.intake.limits import enforce
from geosoil.settings import Settings


def layer(
    name: str,
    settings: Settings,
    attributes: Mapping[str, Sequence[Any]],
    geometry: Sequence[Any] | None,
    crs: CRS | float | None,
) -> list[InputTable]:
    """A layer as one table, or as two if it mixes points with lines or areas."""
    columns = [TextColumn.of(key, _texts(cells)) for key, cells in attributes.items()]
    if geometry is None:
        return [
            InputTable.of(name, settings, columns, np.arange(len(columns[0]) if columns else 0) + 1)
        ]
    shapes = np.empty(len(geometry), dtype=object)
    shapes[:] = geometry
    shapes[shapely.is_empty(shapes)] = None
    vertices = int(shapely.get_num_coordinates(shapes).sum())
    enforce("vertices", vertices, "vertices in a layer", "Clip or simplify it.", name)
    rows = np.arange(len(shapes)) + 1
    is_area = shapely.get_dimensions(shapes) > 0
    if not (is_area.any() and (shapely.get_dimensions(shapes) == 0).any()):
        return [InputTable.of(name, settings, columns, rows, shapes, crs)]
    return [
        InputTable.of(
            f"{name}:{kind}",
            settings,
            [column.take(chosen) for column in columns if column.filled[chosen].any()],
            rows[chosen],
            shapes[chosen],
            crs,
        )
        for kind, chosen in (("points", ~is_area), ("areas", is_area))
    ]


def _texts(cells: Any) -> list[str]:
    is_double = isinstance(cells, np.ndarray) and cells.dtype == np.float64
    return list(map(cell_text, cells.tolist() if is_double else cells))


def by_key(records: Sequence[Mapping[str, Any]]) -> dict[str, list[Any]]:
    """Columns from features that need not all have the same attributes."""
    keys = dict.fromkeys(key for record in records for key in record)
    enforce("table_cells", len(keys) * len(records), "cells in a table", "Remove some attributes.")
    return {key: [record.get(key) for record in records] for key in keys}
