"""GWSoil from the agency's Tier 1 table: as it stands at Tier 1, and adjusted at Tier 2."""

import math
from dataclasses import replace
from typing import cast

import numpy as np

from geosoil.calculation import PUBLISHED, Quantity, derive, lowest, where
from geosoil.chemicals import Chemical
from geosoil.equations import partitioning, tier1_adjustment
from geosoil.frameworks.common import pores, sorption
from geosoil.frameworks.common.sorption import Sorption
from geosoil.frameworks.context import Context
from geosoil.frameworks.doubts import joined
from geosoil.frameworks.protocol import Basis, BoringConditions, Levels, Pathway, RowNotice
from geosoil.frameworks.trrp import groundwater
from geosoil.frameworks.trrp.dilution import default_dilution
from geosoil.frameworks.trrp.parameters import PARAMETERS
from geosoil.frameworks.trrp.published_values import is_lead
from geosoil.frameworks.trrp.tier1_table import Tier1Entry, not_listed
from geosoil.frameworks.user_levels import beyond_table, level_for_size
from geosoil.units import RELATIVE_TOLERANCE

# A table's GWSoil and its own properties should agree, but for rounding.
_AGREEMENT = 1.5
_NO_CREDIT = (
    "The Tier 1 table does not give the Kd or Koc behind this analyte's GWSoil, so the site's pH, "
    "organic carbon and Kd do not change it. Use TCEQ's whole workbook, with its properties sheet."
)
_SORBS_LESS = (
    "The site's soil sorbs this analyte less strongly than the default soil, but the Tier 1 table "
    "does not give the Kd or Koc needed to lower its GWSoil, which may therefore be too high. Use "
    "TCEQ's whole workbook, with its properties sheet."
)
_DISAGREES = (
    "The Tier 1 table's GWSoil does not follow from its own groundwater PCL and Kd or Koc, so the "
    "credit for the site's soil is provisional. Check the cells cited on the calculation sheet."
)
_VAPOR = (
    "The Tier 1 table's AirGWSoilInh-V, for vapor from groundwater, is lower than its GWSoil. "
    "GeoSoil does not apply it. Check whether that pathway is complete at this site."
)
_REASONS = {
    "tier1_partitioning_unknown": "the site's soil may leach more than the Tier 1 table assumes",
    "tier1_properties_disagree": "the Tier 1 table's properties do not give its GWSoil",
    "groundwater_vapor_lower": "the level for vapor from groundwater is lower",
}


def listed_leaching(
    chemical: Chemical, conditions: BoringConditions, listing: Tier1Entry
) -> Levels:
    """The table's GWSoil for each source's size, or the calculated one if it lists none."""
    context = listing.context
    own = groundwater.leaching(chemical, conditions, context, listing.water)
    if not (rows := listing.rows("leaching")):
        return replace(own, notices=[*own.notices, not_listed("GWSoil")])
    # Above Tier 1, the ratio of dilution factors allows for a source larger than any listed.
    ceiling = None if context.site_specific else own.pathway("leaching")
    sized = level_for_size(rows, ceiling, conditions.source)
    level = tabled = sized.level.named("GWSoil_T1", "Tier 1 soil-to-groundwater PCL")
    water = groundwater.groundwater_pcl(chemical, context, listing.water)
    own_water = groundwater.has_own_water_level(chemical, context)
    if own_water and water and listing.water:
        level = derive(
            tier1_adjustment.for_water_level, level=level, water=water, tier1_water=listing.water
        )
    sorbed, doubted = Sorption(own.kd), _vapor_is_lower(tabled, conditions, listing)
    if context.site_specific:
        sizes = [replace(row, value=row.acres) for row in rows]
        acres = level_for_size(sizes, None, conditions.source).level.value
        default = default_dilution(conditions.source, None if math.isinf(rows[0].acres) else acres)
        default = default.named("LDF_T1", "Leachate dilution factor behind the Tier 1 table")
        level = derive(
            tier1_adjustment.for_dilution,
            level=level,
            dilution=conditions.dilution,
            tier1_dilution=default,
        )
        sorbed, partitions = _partitioning(chemical, conditions, listing)
        if partitions:
            level = derive(tier1_adjustment.for_partitioning, level=level, **partitions)
            doubted += _disagreement(tabled, default, partitions, listing)
        else:
            doubted += _sorbs_less(chemical, conditions, context)
        level = level.named("GWSoil", "Soil-to-groundwater PCL")
        level = groundwater.with_depth(level, conditions, context)
    if own_water and not listing.water:
        # The table's groundwater PCL is not known, so its GWSoil cannot be scaled to the user's.
        level = lowest("GWSoil_min", "Soil-to-groundwater PCL", [level, own.pathways[0].level])
    reasons = {_REASONS[item.code]: item.rows for item in doubted}
    doubts = joined(sized.doubts, listing.doubts, sorbed.doubts, reasons)
    basis: Basis = "published" if level is tabled else "calculated"
    class_3 = groundwater.class_3_notice(chemical, conditions, context)
    return Levels(
        [Pathway("leaching", level, basis, doubts=doubts, required=True)],
        kd=sorbed.kd,
        notices=[beyond_table(sized), *sorbed.notices, *doubted, *class_3],
        leachate_limit=water,
    )


def _default(name: str) -> Quantity:
    """A default behind the table, whatever the user has set for the site."""
    known = PARAMETERS[name]
    title = f"{known.name}, at Tier 1"
    value = cast(float, known.value)
    return Quantity(f"{known.symbol},T1", title, value, known.unit, PUBLISHED, known.source)


def _table_kd(chemical: Chemical, listing: Tier1Entry) -> Quantity | None:
    if is_lead(chemical):
        return groundwater.LEAD_TIER_1_KD
    koc, kd = listing.property_value("koc_l_kg"), listing.property_value("kd_l_kg")
    if koc and not (kd and chemical.inorganic):
        return derive(partitioning.organic_kd, koc=koc, foc=_default("foc"))
    return kd


def _partitioning(
    chemical: Chemical, conditions: BoringConditions, listing: Tier1Entry
) -> tuple[Sorption, dict[str, Quantity]]:
    """The site's Kd, and Ksw for the site and behind the table; no Ksw if the latter is unknown."""
    context = listing.context
    if (table_kd := _table_kd(chemical, listing)) is None:
        notice = RowNotice("info", "tier1_no_properties", _NO_CREDIT)
        return Sorption(None, notices=(notice,)), {}
    sorbed = _site_sorption(chemical, table_kd, conditions, listing)
    assert sorbed.kd is not None
    henry = listing.property_value("henry") or pores.henry(chemical)
    soil = {name: _default(name) for name in ("bulk_density", "water_content", "air_content")}
    table_kd = table_kd.named("K_d,T1", "Partition coefficient behind the Tier 1 table")
    behind = derive(partitioning.leachate_partition, kd=table_kd, henry=henry, **soil)
    site_henry = chemical.supplied("henry") or henry
    return sorbed, {
        "tier1_partition": behind.named("K_sw,T1", "Partition factor behind the Tier 1 table"),
        "partition": derive(
            partitioning.leachate_partition, kd=sorbed.kd, henry=site_henry, **pores.pores(context)
        ),
    }


def _site_sorption(
    chemical: Chemical, table_kd: Quantity, conditions: BoringConditions, listing: Tier1Entry
) -> Sorption:
    """The table's own Kd, except where the site's data give another."""
    context = listing.context
    if is_lead(chemical) or sorption.supplied_kd(chemical, conditions, context):
        return groundwater.sorption_for(chemical, conditions, context)
    kd = table_kd
    if koc := table_kd.input("koc"):
        foc = pores.organic_carbon(conditions, context.parameter("foc"), context)
        kd = derive(partitioning.organic_kd, koc=koc, foc=foc)
    by_ph = sorption.kd_by_ph(chemical, conditions, context)
    if not (by_ph and by_ph.kd):
        return Sorption(kd)
    # A pH measured in only part of the affected soil counts where it gives less.
    partly = ~np.isnan(conditions.ph_results[0]) & (by_ph.kd.value < kd.value)
    measured = ~np.isnan(conditions.ph_low.value) | partly
    notices = tuple(item for item in by_ph.notices if item.code != "ph_unknown")
    return Sorption(where(measured, by_ph.kd, kd), by_ph.doubts, notices)


def _disagreement(
    tabled: Quantity, dilution: Quantity, partitions: dict[str, Quantity], listing: Tier1Entry
) -> list[RowNotice]:
    if listing.water is None:
        return []
    behind = partitions["tier1_partition"].value
    implied = partitioning.leaching_level(listing.water.value, dilution.value, behind)
    differs = np.abs(np.log(implied / tabled.value)) > math.log(_AGREEMENT)
    credited = partitions["partition"].value < behind * (1 - RELATIVE_TOLERANCE)
    return [RowNotice("warning", "tier1_properties_disagree", _DISAGREES, differs & credited)]


def _sorbs_less(
    chemical: Chemical, conditions: BoringConditions, context: Context
) -> list[RowNotice]:
    """Whether the site's soil leaches more than the default soil, by GeoSoil's own properties."""
    both = []
    for one in (context, context.generic):
        if (kd := groundwater.sorption_for(chemical, conditions, one).kd) is None:
            return []
        both.append(pores.leachate_partition(chemical, kd, one).value)
    rows = both[0] > both[1] * (1 + RELATIVE_TOLERANCE)
    return [RowNotice("warning", "tier1_partitioning_unknown", _SORBS_LESS, rows)]


def _vapor_is_lower(
    tabled: Quantity, conditions: BoringConditions, listing: Tier1Entry
) -> list[RowNotice]:
    rows = [replace(row, pathway="leaching") for row in listing.rows("groundwater_vapor")]
    if not rows:
        return []
    lower = level_for_size(rows, None, conditions.source).level.value < tabled.value
    return [RowNotice("warning", "groundwater_vapor_lower", _VAPOR, lower)]
