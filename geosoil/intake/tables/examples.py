"""Example rows from each table, as they were written and as they were read."""

from collections.abc import Callable, Iterable
from typing import Any

import numpy as np
import pandas as pd

from geosoil.intake.input_table import InputTable
from geosoil.intake.recognition.fields import FIELDS
from geosoil.intake.recognition.names import Names
from geosoil.site import Frame, RowExample
from geosoil.units import M2_PER_ACRE, depth_range, format_number

_ROWS = 3
_MOST_CELLS = 14
_LONGEST_CELL = 80


def _cells(table: InputTable, at: int) -> tuple[tuple[str, str], ...]:
    """A row's filled cells. For a long row or a cross-tab, only the cells that were read."""
    cells = [(column.header, column[at]) for column in table.columns if column[at]]
    if not 0 < len(cells) <= _MOST_CELLS:
        labels = FIELDS.get(table.role, {})
        cells = [
            (column.header or labels.get(name, name), column[at])
            for name, column in table.without_fields("water_level").fields.items()
            if column[at]
        ]
    return tuple((header[:_LONGEST_CELL], text[:_LONGEST_CELL]) for header, text in cells)


def _examples(
    table: InputTable, rows: pd.DataFrame, became: Callable[[Any], Iterable[str]]
) -> tuple[RowExample, ...]:
    """Build examples from ``rows``, indexed by table position. ``became`` describes a row."""
    return tuple(
        RowExample(
            int(table.rows[row.Index]),
            _cells(table, row.Index),
            ", ".join(filter(None, became(row))),
        )
        for row in rows[~rows.index.duplicated()].head(_ROWS).sort_index().itertuples()
    )


def _length(table: InputTable, label: str, meters: float) -> str:
    value = format_number(meters / table.settings.meters_per_depth_unit, 5)
    return value and f"{label} {value} {table.settings.depth_unit}"


def _depths(table: InputTable, row: Any) -> str:
    scale, unit = table.settings.meters_per_depth_unit, table.settings.depth_unit
    if np.isnan(row.top_m):
        return "no depth"
    return depth_range(row.top_m / scale, row.bottom_m / scale, unit)


def _position(row: Any, frame: Frame | None) -> str:
    if frame is None or np.isnan(row.x):
        return "no position"
    x, y = np.array([row.x]), np.array([row.y])
    if frame.is_local:
        return "at x {:,.1f} and y {:,.1f}".format(*np.ravel(frame.to_own(x, y)))
    return "at longitude {:.5f} and latitude {:.5f}".format(*np.ravel(frame.to_lonlat(x, y)))


def _date(row: Any) -> str:
    return "" if pd.isna(row.date) else f"{row.date:%Y-%m-%d}"


def of_results(table: InputTable, results: pd.DataFrame) -> tuple[RowExample, ...]:
    def became(row: Any) -> Iterable[str]:
        unit = "mg/kg" + " wet weight" * row.wet_weight
        value = "unreadable" if row.unreadable else _result(row, row.result_mg_kg, unit)
        return row.location, _depths(table, row), f"{row.analyte} {value}", _date(row)

    return _of_lab_rows(table, results, "result_mg_kg", became)


def of_groundwater(table: InputTable, results: pd.DataFrame) -> tuple[RowExample, ...]:
    def became(row: Any) -> Iterable[str]:
        value = f"{row.analyte} {_result(row, row.result_mg_l, 'mg/L')}"
        return f"Groundwater at {row.well}", value, row.fraction, _date(row)

    return _of_lab_rows(table, results, "result_mg_l", became)


def _result(row: Any, number: float, unit: str) -> str:
    value = f"{format_number(number, 6)} {unit}"
    if not row.detected:
        return "not detected" + ("" if np.isnan(number) else f" at {value}")
    return f"over {value}" if row.at_least else value


def _of_lab_rows(
    table: InputTable, results: pd.DataFrame, column: str, became: Callable[[Any], Iterable[str]]
) -> tuple[RowExample, ...]:
    """Examples that best reveal a misread: the highest result, a non-detect and the first rows."""
    if results.empty:
        return ()
    highest = np.nan_to_num(results[column].to_numpy()).argmax()
    chosen = [highest, results["detected"].to_numpy().argmin(), *range(min(len(results), _ROWS))]
    return _examples(table, results.iloc[chosen].astype(object), became)


def of_borings(
    table: InputTable, borings: pd.DataFrame, names: Names, frame: Frame | None
) -> tuple[RowExample, ...]:
    """Examples of borings. Each shows the data that was merged from all the tables."""

    def became(row: Any) -> Iterable[str]:
        yield from (f"Boring {row.location}", _position(row, frame))
        yield from (_length(table, "ground", row.ground_m), _length(table, "depth", row.depth_m))
        yield "dry" if row.dry else _length(table, "water at", row.dtw_m)
        yield row.soil_type and f"{row.soil_type} soil"
        yield from ("" if np.isnan(row.ph) else f"pH {row.ph:g}", "background" * row.background)

    first = np.flatnonzero(table.account.usable)[:_ROWS]
    at = pd.Index(borings["location"]).get_indexer(
        [names.find(table["location"][i]) for i in first]
    )
    return _examples(table, borings.iloc[at[at >= 0]].set_axis(first[at >= 0]), became)


def of_wells(table: InputTable, wells: pd.DataFrame, frame: Frame | None) -> tuple[RowExample, ...]:
    def became(row: Any) -> Iterable[str]:
        yield from (f"Well {row.well}", _position(row, frame))
        yield from (_length(table, "ground", row.ground_m), _length(table, "casing", row.casing_m))
        yield _length(table, "depth to water", row.dtw_m)
        yield from (_length(table, "water elevation", row.head_m), _date(row))

    return _examples(table, wells[wells["source"] == table.name].set_index("at"), became)


def of_logs(table: InputTable, layers: pd.DataFrame) -> tuple[RowExample, ...]:
    def became(row: Any) -> Iterable[str]:
        return row.location, _depths(table, row), f"{row.soil_type} soil"

    return _examples(table, layers, became)


def of_shapes(table: InputTable, shapes: pd.DataFrame) -> tuple[RowExample, ...]:
    def became(row: Any) -> Iterable[str]:
        acres = row.geometry.area / M2_PER_ACRE
        yield row.name
        yield f"{format_number(acres)} acres" if acres else f"a {row.geometry.geom_type.lower()}"
        for name, label in (("analyte", "for"), ("use", "water use"), ("land_use", "land use")):
            yield getattr(row, name, "") and f"{label} {getattr(row, name)}"
        if table.role == "excavations":
            yield from (_length(table, "depth", row.depth_m), "done" if row.done else "planned")

    return _examples(table, shapes, became)
