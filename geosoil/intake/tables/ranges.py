"""Each analyte's count and range in the unit that it was read in, for the user to review."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from geosoil.arrays import Bools, Floats
from geosoil.intake.cells.numbers import scaled
from geosoil.intake.cells.units import concentration_unit
from geosoil.intake.column import TextColumn, combinations
from geosoil.site import AnalyteReading

_OVER_TABLES = {
    "count": "sum",
    "detects": "sum",
    "lowest": "min",
    "highest": "max",
    "lowest_limit": "min",
    "highest_limit": "max",
}


def ranges_of(
    analyte: TextColumn, written: TextColumn, unit: TextColumn, mg_kg: Floats, detected: Bools
) -> pd.DataFrame:
    """One table's results, summed up for each analyte, spelling and unit."""
    group, first = combinations(analyte, written, unit)
    units = unit.take(first)
    power = units.map(lambda text: concentration_unit(text).power, float)
    columns: dict[str, object] = {
        "analyte": analyte.take(first).cells,
        "written": written.take(first).cells,
        "unit": units.cells,
    }
    # Each group has two slots, for its non-detects and its detects, so one pass serves both.
    slots, size = group * 2 + detected, len(first) * 2
    counts = np.bincount(slots, minlength=size)
    columns |= {"count": counts[::2] + counts[1::2], "detects": counts[1::2]}
    for name, pick in (("lowest", np.fmin), ("highest", np.fmax)):
        ends = np.full(size, np.nan)
        pick.at(ends, slots, mg_kg)
        columns |= {name: scaled(ends[1::2], -power), f"{name}_limit": scaled(ends[::2], -power)}
    return pd.DataFrame(columns)


def analyte_readings(ranges: Sequence[pd.DataFrame]) -> tuple[AnalyteReading, ...]:
    """One summary for each analyte and unit over all tables, in order of name."""
    if not (parts := [part for part in ranges if len(part)]):
        return ()
    groups = pd.concat(parts).groupby(["analyte", "unit"])
    totals = groups.agg(_OVER_TABLES | {"written": lambda names: tuple(dict.fromkeys(names))})
    rows = totals.astype(object).where(totals.notna(), None).reset_index().to_dict("records")
    found = [AnalyteReading(**row) for row in rows]
    return tuple(sorted(found, key=lambda one: one.analyte.casefold()))
