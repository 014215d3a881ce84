"""A chemical's soil-water partition coefficient: the user's, by pH, or from organic carbon."""

from dataclasses import dataclass, field, replace
from functools import cache

import numpy as np

from geosoil.arrays import Floats, Mask, Number
from geosoil.calculation import PUBLISHED, Quantity, derive, where
from geosoil.chemicals import PROPERTIES, Chemical, chemical_property
from geosoil.chemicals.table import data_rows
from geosoil.equations import partitioning
from geosoil.frameworks.common.pores import organic_carbon
from geosoil.frameworks.context import Context
from geosoil.frameworks.doubts import PH_OUTSIDE_TABLE, Doubts
from geosoil.frameworks.protocol import BoringConditions, RowNotice

# The pH of 85% of US groundwater, and the span of EPA's printed table.
USUAL_PH = (4.9, 8.0)
_METALS = f"{partitioning.SOIL_SCREENING}, Kd by pH"
_PENTACHLOROPHENOL = "British Columbia CSST protocol (1996), Table B-2"
_COLUMNS = {"Mercury (elemental)": "Mercury", "Mercury (inorganic)": "Mercury"}


@dataclass(frozen=True, eq=False)
class Sorption:
    """Kd at each row, or None if it is not available. ``doubts`` make a level provisional."""

    kd: Quantity | None
    doubts: Doubts = field(default_factory=dict)
    notices: tuple[RowNotice, ...] = ()


@dataclass(frozen=True, eq=False)
class _Isotherm:
    """A coefficient at each tenth of pH. ``least[i, j]`` is the lowest from step i to step j."""

    first: float
    last: float
    least: Floats

    def lowest(self, low: Number, high: Number) -> Number:
        """The lowest coefficient over each pH range, widened to whole steps and clipped to the
        table.
        """
        start, end = (
            np.round((np.clip(ph, self.first, self.last) - self.first) * 10, 6)
            for ph in (low, high)
        )
        least: Number = self.least[np.floor(start).astype(np.intp), np.ceil(end).astype(np.intp)]
        return least


@cache
def _isotherm(name: str) -> _Isotherm | None:
    column = _COLUMNS.get(name, name)
    rows = data_rows("sorption_by_ph_1996.csv")
    listed = {float(ph): float(row[column]) for ph, row in rows.items() if row.get(column)}
    if not listed or column == "ph":
        return None
    values = np.array(list(listed.values()))
    from_each_step = np.where(np.tri(len(values), k=-1, dtype=bool), np.inf, values)
    return _Isotherm(min(listed), max(listed), np.minimum.accumulate(from_each_step, axis=1))


def varies_with_ph(chemical: Chemical) -> bool:
    return _isotherm(chemical.assessed_as) is not None


def site_property(chemical: Chemical, key: str, context: Context) -> Quantity | None:
    """The user's Kd, relative bioavailability or dermal absorption fraction.

    Above tier 1 the site's setting comes first. Otherwise the value is from the user's table.
    """
    symbol = PROPERTIES[key].symbol
    given = context.analyte_setting(chemical, key, symbol) if context.site_specific else None
    return given or chemical.supplied(key)


def kd_by_ph(
    chemical: Chemical,
    conditions: BoringConditions,
    context: Context,
    origin_without_ph: str = PUBLISHED,
) -> Sorption | None:
    """The lowest Kd over each boring's range of pH; None if the chemical's does not vary so.

    At tier 1, and where pH is unknown, it is the lowest over ``USUAL_PH``. For pentachlorophenol
    the table gives Koc, and the framework's parameter ``foc`` is the default organic carbon.
    """
    isotherm = _isotherm(chemical.assessed_as)
    if isotherm is None:
        return None
    key, source = ("kd_l_kg", _METALS) if chemical.inorganic else ("koc_l_kg", _PENTACHLOROPHENOL)
    note = f"{source}; the lowest from pH {USUAL_PH[0]} to {USUAL_PH[1]}"
    value = chemical_property(key, isotherm.lowest(*USUAL_PH), origin_without_ph, note)
    outside: Mask = False
    notices: tuple[RowNotice, ...] = ()
    if context.site_specific:
        low = conditions.ph_low.value
        unknown = np.isnan(low)
        high = np.fmax(low, conditions.ph_high.value)
        looked_up = isotherm.lowest(np.nan_to_num(low), np.nan_to_num(high))
        at_ph = chemical_property(
            key, looked_up, PUBLISHED, f"{source}; the lowest over this soil's pH"
        )
        inputs = {"low": conditions.ph_low, "high": conditions.ph_high}
        value = where(
            unknown, _with_partial_ph(value, isotherm, conditions), replace(at_ph, inputs=inputs)
        )
        outside = (low < isotherm.first) | (high > isotherm.last)
        notices = _ph_notices(unknown, outside)
    kd = value if chemical.inorganic else _from_koc(value, conditions, context)
    return Sorption(kd, {PH_OUTSIDE_TABLE: outside}, notices)


def _with_partial_ph(
    default: Quantity, isotherm: _Isotherm, conditions: BoringConditions
) -> Quantity:
    """The default Kd, or a lower one if a pH measured in part of the affected soil gives one."""
    low, high = conditions.ph_results
    measured = isotherm.lowest(np.nan_to_num(low), np.nan_to_num(high))
    lower = ~np.isnan(low) & (measured < default.value)
    note = f"{default.source}, and over the pH that was measured"
    return (
        where(lower, replace(default, value=measured, source=note), default)
        if lower.any()
        else default
    )


def _ph_notices(unknown: Mask, outside: Mask) -> tuple[RowNotice, ...]:
    no_ph = (
        f"Soil pH is unknown, so Kd is the lowest from pH {USUAL_PH[0]} to {USUAL_PH[1]}. Measure "
        "pH over the affected interval, or enter it for the site (soil.ph)."
    )
    beyond = (
        "Soil pH lies outside the table of Kd by pH, so the value at the table's end is used and "
        "the level is provisional. Measure Kd and enter it (analytes.NAME.kd_l_kg)."
    )
    return (
        RowNotice("info", "ph_unknown", no_ph, unknown),
        RowNotice("warning", "ph_outside_table", beyond, outside),
    )


def _from_koc(koc: Quantity, conditions: BoringConditions, context: Context) -> Quantity:
    foc = organic_carbon(conditions, context.parameter("foc"), context)
    kd = derive(partitioning.organic_kd, koc=koc, foc=foc)
    return kd.named(source=context.framework.parameters["foc"].source)


def supplied_kd(
    chemical: Chemical, conditions: BoringConditions, context: Context
) -> Quantity | None:
    """Kd from the user's own Kd or Koc."""
    kd, koc = site_property(chemical, "kd_l_kg", context), chemical.supplied("koc_l_kg")
    return kd or (_from_koc(koc, conditions, context) if koc else None)


def generic_kd(
    chemical: Chemical, conditions: BoringConditions, context: Context
) -> Quantity | None:
    """The table's single Kd, which is for pH 6.8, or its Koc times organic carbon."""
    kd, koc = chemical.get("kd_l_kg"), chemical.get("koc_l_kg")
    return kd or (_from_koc(koc, conditions, context) if koc else None)


def sorption(chemical: Chemical, conditions: BoringConditions, context: Context) -> Sorption:
    """The user's Kd if given; otherwise Kd by pH above tier 1; otherwise the generic Kd."""
    if kd := supplied_kd(chemical, conditions, context):
        return Sorption(kd)
    by_ph = kd_by_ph(chemical, conditions, context) if context.site_specific else None
    return by_ph or Sorption(generic_kd(chemical, conditions, context))
