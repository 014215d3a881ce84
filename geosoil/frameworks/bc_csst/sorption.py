"""Kd under each edition. Where British Columbia has no value of its own, US EPA's is used."""

from dataclasses import dataclass, replace
from functools import cache

import numpy as np

from geosoil.arrays import Floats
from geosoil.calculation import MEASURED, PUBLISHED, Quantity, derive, where
from geosoil.chemicals import Chemical, chemical_property
from geosoil.equations import partitioning, soil_standards
from geosoil.equations.transport import PROTOCOL, REVIEW
from geosoil.frameworks.bc_csst import tables
from geosoil.frameworks.bc_csst.parameters import edition
from geosoil.frameworks.common import pores, sorption
from geosoil.frameworks.common.sorption import USUAL_PH, Sorption
from geosoil.frameworks.context import Context
from geosoil.frameworks.doubts import PH_OUTSIDE_TABLE
from geosoil.frameworks.protocol import BoringConditions, RowNotice

_TABLE_B2 = f"{PROTOCOL}, Table B-2"
# The review's interim isotherm for lead, from Table 2.3.
_LEAD_2005 = {5.5: 280.0, 5.75: 700.0, 6.25: 3000.0, 6.5: 10200.0}
_HIGHEST_PH = Quantity(
    "pH", "Highest usual soil pH", USUAL_PH[1], "", PUBLISHED, f"{REVIEW}, section 2.1.4"
)


@dataclass(frozen=True, eq=False)
class _Isotherm:
    """A metal's Kd as a monotonic function of pH. Any ``doubt`` makes it provisional."""

    ph: Floats
    kd: Floats
    source: str
    doubt: str = ""


def _table_b2(column: str) -> _Isotherm:
    rows = [(row["ph"], row[column]) for row in tables.rows("isotherms_1996.csv") if row[column]]
    ph, kd = np.array(rows, dtype=float).T
    return _Isotherm(ph, kd, _TABLE_B2)


@cache
def _isotherm(name: str, year: str) -> _Isotherm | None:
    if name in ("Arsenic", "Cadmium", "Chromium(VI)", "Zinc"):
        return _table_b2(name) if year == "1996" else None
    if name not in ("Copper", "Lead"):
        return None
    copper = _table_b2("Copper")
    if year == "1996":
        return replace(copper, source=_TABLE_B2 + ("; as copper" if name == "Lead" else ""))
    if name == "Copper":
        return replace(copper, doubt="The review rejects the 1996 Kd of copper and offers no other")
    below = copper.ph < min(_LEAD_2005)
    return _Isotherm(
        np.append(copper.ph[below], list(_LEAD_2005)),
        np.append(copper.kd[below], list(_LEAD_2005.values())),
        f"{REVIEW}, Table 2.3, held above pH 6.5; below pH 5.5, the protocol's Table B-2",
        "The review gives only an interim Kd for lead",
    )


def _unknown_ph(conditions: BoringConditions, context: Context) -> RowNotice:
    message = (
        "Soil pH is unknown, so Kd is the lowest in its table. Measure pH, or enter it for the "
        "site (soil.ph)."
    )
    unknown = np.isnan(conditions.ph_low.value) & context.site_specific
    return RowNotice("info", "ph_unknown", message, unknown)


def _metal(isotherm: _Isotherm, conditions: BoringConditions, context: Context) -> Sorption:
    rises = isotherm.kd[-1] > isotherm.kd[0]
    ph = conditions.ph_low if rises else conditions.ph_high
    known = ~np.isnan(ph.value) & context.site_specific
    least = chemical_property(
        "kd_l_kg", isotherm.kd.min(), PUBLISHED, f"{isotherm.source}; the lowest listed"
    )
    listed = chemical_property(
        "kd_l_kg", np.interp(ph.value, isotherm.ph, isotherm.kd), PUBLISHED, isotherm.source
    )
    kd = where(known, replace(listed, inputs={"ph": ph}), least)
    outside = known & (ph.value < isotherm.ph[0] if rises else ph.value > isotherm.ph[-1])
    beyond = (
        "Soil pH lies outside the table of Kd by pH, so the table's lowest value is used and the "
        "level is provisional. Measure Kd and enter it (analytes.NAME.kd_l_kg)."
    )
    notices = [
        _unknown_ph(conditions, context),
        RowNotice("warning", "ph_outside_table", beyond, outside),
    ]
    if isotherm.doubt:
        message = (
            f"{isotherm.doubt}, so the level is provisional. Measure Kd and enter it "
            "(analytes.NAME.kd_l_kg)."
        )
        notices.append(RowNotice("info", "kd_interim", message))
    doubts = {PH_OUTSIDE_TABLE: outside, "the 2005 review questions the Kd": bool(isotherm.doubt)}
    return Sorption(kd, doubts, tuple(notices))


def _organic_acid(
    pka: Quantity, log_kow: Quantity, conditions: BoringConditions, context: Context
) -> Sorption:
    known = ~np.isnan(conditions.ph_high.value) & context.site_specific
    measured = replace(
        conditions.ph_high, value=conditions.ph_results[1], origin=MEASURED, source=""
    )
    higher = (measured.value > _HIGHEST_PH.value) & context.site_specific
    ph = where(known, conditions.ph_high, where(higher, measured, _HIGHEST_PH))
    koc = derive(soil_standards.ionizing_koc, log_kow=log_kow, ph=ph, pka=pka)
    foc = pores.organic_carbon(conditions, context.parameter("foc"), context)
    kd = derive(partitioning.organic_kd, koc=koc, foc=foc)
    return Sorption(kd, notices=(_unknown_ph(conditions, context),))


def source_sorption(chemical: Chemical, conditions: BoringConditions, context: Context) -> Sorption:
    """Kd in the affected soil. At tier 1, and where pH is unknown, the lowest that pH can give."""
    if kd := sorption.supplied_kd(chemical, conditions, context):
        return Sorption(kd)
    if isotherm := _isotherm(chemical.assessed_as, edition(context)):
        return _metal(isotherm, conditions, context)
    if (pka := chemical.get("pka")) and (log_kow := chemical.get("log_kow")):
        return _organic_acid(pka, log_kow, conditions, context)
    by_ph = sorption.kd_by_ph(chemical, conditions, context)
    return by_ph or Sorption(sorption.generic_kd(chemical, conditions, context))


def path_kd(kd: Quantity, conditions: BoringConditions, context: Context) -> Quantity:
    """Kd below the source. Organic carbon beyond the default counts only where it was measured."""
    richer = conditions.foc.value > context.parameter("foc").value
    if "koc" not in kd.inputs or not context.site_specific:
        return kd
    below = derive(partitioning.organic_kd, koc=kd.inputs["koc"], foc=context.parameter("foc"))
    return where(
        richer, below.named("K_d,a", "Partition coefficient below the source", kd.source), kd
    )
