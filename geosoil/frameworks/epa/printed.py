"""The levels printed in EPA's table, and when they replace calculated ones."""

import math
from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import Literal

import numpy as np

from geosoil.arrays import Number
from geosoil.calculation import PUBLISHED, Quantity, derive, where
from geosoil.chemicals import Chemical, find
from geosoil.chemicals.table import EPA_PETROLEUM_FILE, data_rows
from geosoil.equations import exposure
from geosoil.frameworks.common.contact import CANCER, Receptor
from geosoil.frameworks.common.provenance import rests_on_site
from geosoil.frameworks.epa.receptors import QUOTIENT, RISK
from geosoil.frameworks.protocol import Basis

Column = Literal["resident_soil", "worker_soil", "tap_water", "leaching_by_risk", "leaching_by_mcl"]

_SOURCE = "US EPA Regional Screening Levels, November 2024, model-transcribed"
_HEADINGS: dict[Column, tuple[str, str, str]] = {
    "resident_soil": ("RSL_pub", "Published resident soil level", "mg/kg"),
    "worker_soil": ("RSL_pub", "Published industrial soil level", "mg/kg"),
    "tap_water": ("SL_tap,pub", "Published tap water level", "mg/L"),
    "leaching_by_risk": ("SSL_pub", "Published risk-based soil-to-groundwater level", "mg/kg"),
    "leaching_by_mcl": ("SSL_pub", "Published MCL-based soil-to-groundwater level", "mg/kg"),
}
_SOIL: tuple[Column, ...] = ("resident_soil", "worker_soil")
# The equations here do not give these printed levels, so they apply even when an input changes.
_NOT_REPRODUCED: dict[str, tuple[Column, ...]] = {
    **dict.fromkeys(("Lead", "Trichloroethene", "Vinyl chloride"), (*_SOIL, "tap_water")),
    **dict.fromkeys(
        ("Cyanide", "Dimethyl sulfide", "Ethyl tert-butyl ether", "Mercury (elemental)"), _SOIL
    ),
    **dict.fromkeys(
        (
            "alpha-Chlordane",
            "Ammonium perfluoro-2-methyl-3-oxahexanoate",
            "Ammonium perfluorohexanoate",
            "Bifenthrin",
            "Bis(2-ethylhexyl) adipate",
            "Diquat",
            "gamma-Chlordane",
            "Perfluorobutanoate",
            "Perfluorohexanoate",
            "PFDA",
            "PFUnDA",
            "Sodium perfluorobutanoate",
            "TPH (aliphatic low)",
        ),
        ("tap_water",),
    ),
}


def _row(name: str) -> dict[str, str]:
    levels = data_rows("epa_levels_2024-11.csv")
    return levels.get(name) or data_rows(EPA_PETROLEUM_FILE).get(name, {})


def as_epa_lists_it(chemical: Chemical) -> Chemical:
    """An isomer that has its own row in EPA's table, without the rest of its mixture's toxicity.

    EPA gives the chlordane isomers only the mixture's reference dose.
    """
    if chemical.like != "Chlordane" or not _row(chemical.name):
        return chemical
    borrowed = ("slope_factor", "unit_risk_per_ug_m3", "rfc_mg_m3", "mcl_mg_l")
    kept = {
        key: item
        for key, item in chemical.properties.items()
        if key not in borrowed or chemical.supplied(key)
    }
    return replace(chemical, properties=kept, like="")


def printed_level(chemical: Chemical, column: Column) -> Quantity | None:
    """The level in one column of EPA's table, for the analyte that this one is assessed as."""
    if not (value := _row(chemical.assessed_as).get(column)):
        return None
    symbol, name, unit = _HEADINGS[column]
    source = f"{_SOURCE}; {chemical.assessed_as}"
    return Quantity(symbol, name, float(value), unit, PUBLISHED, source)


def has_default_inputs(
    chemical: Chemical, level: Quantity, person: Receptor, ignored: Collection[str] = ()
) -> bool:
    """Whether a calculated level uses EPA's own inputs, apart from the ``ignored`` symbols."""
    listed = find(chemical.assessed_as)
    return (
        listed is not None
        and (chemical.volatile, chemical.mutagen) == (listed.volatile, listed.mutagen)
        and (person.risk.value, person.quotient.value) == (RISK.value, QUOTIENT.value)
        and not chemical.supplied("giabs")
        and not rests_on_site(level, (RISK.symbol, QUOTIENT.symbol, *ignored))
    )


def with_working(printed: Quantity, calculated: Quantity) -> Quantity:
    """The printed level, with the calculation on its sheet if that rounds to the same value."""
    if calculated.unverified() or not rounds_to(calculated, printed):
        return printed
    return replace(printed, inputs={"calculated": calculated})


def rounds_to(calculated: Quantity, printed: Quantity) -> bool:
    """Whether a level is the printed one before EPA rounded it to two significant figures."""
    half_step = 0.05 * 10 ** math.floor(math.log10(printed.value) + 1e-9)
    return bool(np.all(np.abs(calculated.value - printed.value) <= half_step))


def held_to_printed(
    calculated: Quantity, printed: Quantity, site: Number, default: Number
) -> Quantity:
    """The printed level where the ``site``'s input is at its ``default``, else the calculated.

    A higher input gives a higher level, and the calculated level is kept on the matching side of
    the printed one. Otherwise EPA's rounding could give slightly worse soil a higher level than
    slightly better soil.
    """
    is_default = np.isclose(site, default, rtol=1e-9, atol=0)
    is_above = calculated.value > printed.value
    uses_printed = is_default | ((site > default) != is_above) & ~np.isnan(calculated.value)
    if not np.any(uses_printed):
        return calculated
    shown = with_working(printed, calculated)
    return shown if np.all(uses_printed) else where(uses_printed, shown, calculated)


def basis_of(level: Quantity, printed: Quantity | None) -> Basis:
    """A pathway is marked published if it is the printed level in every row."""
    return "published" if printed and np.all(level.value == printed.value) else "calculated"


def with_unreproduced_level(
    calculated: Mapping[str, Quantity], chemical: Chemical, column: Column, person: Receptor
) -> dict[str, Quantity]:
    """The levels to take the lowest of, by effect, with a printed one that cannot be calculated.

    The printed level is scaled to the target and replaces the calculated one for its effect. It
    cannot follow the site's own inputs, so a level calculated from those stays beside it.
    """
    level = printed_level(chemical, column)
    if level is None or column not in _NOT_REPRODUCED.get(chemical.assessed_as, ()):
        return dict(calculated)
    effect = _row(chemical.assessed_as)[f"{column}_effect"]
    target, default = (person.risk, RISK) if effect == CANCER else (person.quotient, QUOTIENT)
    if effect and target.value != default.value:
        default = default.named(f"{default.symbol}_pub", f"{default.name}, as published")
        scaled = derive(exposure.retargeted_level, level=level, target=target, published=default)
        level = replace(scaled.named(f"{level.symbol},{effect}"), unit=level.unit)
    kept = {
        name: item
        for name, item in calculated.items()
        if name != effect or rests_on_site(item, (RISK.symbol, QUOTIENT.symbol))
    }
    return kept | {"published": level}
