"""Leaching levels by the guidance's Stages I and II."""

import math
from dataclasses import replace

import numpy as np

from geosoil.calculation import PUBLISHED, Quantity, derive, where
from geosoil.chemicals import Chemical
from geosoil.equations import partitioning, petroleum
from geosoil.equations.petroleum import OHIO
from geosoil.frameworks.common import pores, soil_screening
from geosoil.frameworks.common.sorption import site_property
from geosoil.frameworks.context import Context
from geosoil.frameworks.ohio_tph import soil
from geosoil.frameworks.ohio_tph.conditions import outside_guidance
from geosoil.frameworks.ohio_tph.names import is_petroleum, recognize
from geosoil.frameworks.ohio_tph.tables import INFERRED_KOC, Fraction, Petroleum, Range
from geosoil.frameworks.protocol import Basis, BoringConditions, Levels, Pathway, RowNotice
from geosoil.units import DEPTH_TOLERANCE_M

_NO_DILUTION = Quantity("DF_I", "Dilution at Stage I", 1.0, "", PUBLISHED, OHIO)
_NO_LEVEL = Quantity("C_soil", "Soil level that protects groundwater", math.nan, "mg/kg")
_NOT_A_RANGE = RowNotice(
    "warning",
    "unknown_petroleum_range",
    "The guidance has standards only for GRO, DRO, oil and the aromatic fractions C7-C8, C8-C10, "
    "C10-C12, C12-C16, C16-C21 and C21-C35. If this is one of them, give it that name under "
    "[aliases].",
)
_NOT_PETROLEUM = RowNotice(
    "warning",
    "not_covered",
    "The guidance leaves single chemicals to a separate evaluation. Assess them under another "
    "framework, or apply the same stages by entering a groundwater level, and a Kd if the chemical "
    "has no Koc (analytes.NAME.groundwater_level_mg_l, kd_l_kg).",
)


def levels(chemical: Chemical, conditions: BoringConditions, context: Context) -> Levels:
    """A range's or a fraction's levels; for another analyte, what the user's values give."""
    if kind := recognize(chemical.name) or recognize(chemical.like):
        return _petroleum(kind, chemical, conditions, context)
    target, koc = soil_screening.water_level(chemical, None, context), chemical.get("koc_l_kg")
    kd = site_property(chemical, "kd_l_kg", context) or (koc and _kd(koc, conditions, context))
    if not (target and kd):
        notice = _NOT_A_RANGE if is_petroleum(chemical.name) else _NOT_PETROLEUM
        return Levels([Pathway("leaching", _NO_LEVEL, required=True)], notices=[notice])
    level = _stage_one(target, kd, pores.henry(chemical), context)
    pathways = _credited(chemical, level, False, conditions.dilution, conditions, context)
    return Levels(
        pathways, kd=kd, leachate_limit=soil_screening.leachate_limit(target, conditions.dilution)
    )


def water_target(chemical: Chemical, _: Context) -> Quantity | None:
    """Table 5's target for a fraction. A range takes that of the fraction that stands for it."""
    kind = recognize(chemical.name) or recognize(chemical.like)
    fraction = kind.surrogate if isinstance(kind, Range) else kind
    return _published_values(fraction)["target"] if fraction and fraction.target_mg_l else None


def _petroleum(
    kind: Petroleum, chemical: Chemical, conditions: BoringConditions, context: Context
) -> Levels:
    fraction = kind.surrogate if isinstance(kind, Range) else kind
    published, own_target = (
        _published_values(fraction),
        soil_screening.water_level(chemical, None, context),
    )
    own_kd, own_koc = site_property(chemical, "kd_l_kg", context), chemical.supplied("koc_l_kg")
    own_henry = chemical.supplied("henry")
    kd = own_kd or _kd(own_koc or published["koc"], conditions, context)
    ceiling, notices = soil.residual_saturation(kind.residual, conditions, context)
    if kind.standard_mg_kg is None and own_target is None:
        return Levels([ceiling, *outside_guidance(chemical, context)], kd=kd, notices=notices)

    target = own_target or published["target"]
    level = _stage_one(target, kd, own_henry or published["henry"], context)
    if isinstance(kind, Range) and own_target is None:
        level = _whole_range(kind, level)
    printed = soil.is_default(conditions, context) & (
        not (own_target or own_kd or own_koc or own_henry)
    )
    level = where(printed, _standard(kind), level)

    factor, upgradient = _net_dilution(kind, target, conditions, context)
    pathways = _credited(chemical, level, bool(printed.all()), factor, conditions, context)
    rule = "hazard_index_ranges" if isinstance(kind, Range) else "hazard_index_fractions"
    share = context.tables.level(chemical, "leaching", context.settings) or pathways[0].level
    ruled_out = context.leaching_ruled_out
    shares = {} if ruled_out else {rule: share}
    limit, notices = soil_screening.leachate_limit(target, factor), notices + upgradient
    return Levels([*pathways, ceiling], [], kd, shares, notices, leachate_limit=limit)


def _standard(kind: Petroleum) -> Quantity:
    source = f"{OHIO}, Table {3 if isinstance(kind, Range) else 5}"
    name, value = f"Stage I standard for {kind.title}", kind.standard_mg_kg or math.nan
    return Quantity("C_I", name, value, "mg/kg", PUBLISHED, source)


def _whole_range(kind: Range, level: Quantity) -> Quantity:
    name = f"Share of {kind.surrogate.title} in {kind.title}"
    share = Quantity("f_s", name, kind.surrogate_share, "", PUBLISHED, f"{OHIO}, Table A1")
    surrogate = level.named("C_s", f"Stage I level for {kind.surrogate.title}")
    whole = derive(petroleum.range_level, surrogate_level=surrogate, fraction=share)
    return whole.named("C_I", f"Stage I level for {kind.title}")


def _net_dilution(
    kind: Petroleum, target: Quantity, conditions: BoringConditions, context: Context
) -> tuple[Quantity, list[RowNotice]]:
    key = f"upgradient_{kind.key}_mg_l"
    if not (context.site_specific and key in context.settings.parameters):
        return conditions.dilution, []
    upgradient = context.parameter(key)
    factor = derive(
        petroleum.net_dilution, dilution=conditions.dilution, upgradient=upgradient, target=target
    )
    message = "Upgradient groundwater is at or above the target, so no dilution is credited."
    over = upgradient.value >= target.value
    return factor, [RowNotice("warning", "upgradient_over_target", message, over)]


def _published_values(fraction: Fraction) -> dict[str, Quantity]:
    def quantity(symbol: str, name: str, value: float | None, unit: str, table: str) -> Quantity:
        title, source = f"{name}, {fraction.title}", f"{OHIO}, Table {table}"
        return Quantity(symbol, title, value or math.nan, unit, PUBLISHED, source)

    koc = (
        "2 or 4" if fraction.carbons not in INFERRED_KOC else "4; inferred from its leaching factor"
    )
    return {
        "koc": quantity(
            "K_oc", "Organic carbon partition coefficient", fraction.koc_l_kg, "L/kg", koc
        ),
        "henry": quantity("H'", "Henry's constant", fraction.henry, "", "4"),
        "target": quantity("C_gw", "Target water concentration", fraction.target_mg_l, "mg/L", "5"),
    }


def _kd(koc: Quantity, conditions: BoringConditions, context: Context) -> Quantity:
    kd = derive(partitioning.organic_kd, koc=koc, foc=soil.organic_carbon(conditions, context))
    return kd.named(source=f"{OHIO}, equation 2")


def _stage_one(target: Quantity, kd: Quantity, henry: Quantity, context: Context) -> Quantity:
    factor = derive(partitioning.leachate_partition, kd=kd, henry=henry, **soil.make_up(context))
    level = derive(
        partitioning.leaching_level,
        water_level=target,
        dilution=_NO_DILUTION,
        partition=factor.named("LF_gw", "Leaching factor", f"{OHIO}, equation 2"),
    )
    return level.named("C_I", "Stage I level", f"{OHIO}, equation 5")


def _water_table(conditions: BoringConditions, context: Context) -> Quantity:
    """D2: the depth to water, or the depth that the user's own L2 reaches."""
    top, l2, water = map(
        context.in_depth_unit, (conditions.top, conditions.l2, conditions.depth_to_water)
    )
    stated = replace(derive(petroleum.water_table_depth, top=top, l2=l2), unit=water.unit)
    return where(np.isclose(stated.value, water.value), water.named("D_2"), stated)


def _credited(
    chemical: Chemical,
    level: Quantity,
    printed: bool,
    factor: Quantity,
    conditions: BoringConditions,
    context: Context,
) -> list[Pathway]:
    """A Stage I level, credited for dilution and for the clean soil above the water table."""
    basis: Basis = "published" if printed else "calculated"
    if unmodeled := outside_guidance(chemical, context):
        return [Pathway("leaching", level, basis, required=True), *unmodeled]
    diluted = np.asarray(factor.value != 1)
    if diluted.any() or factor.inputs:
        level = derive(petroleum.diluted_level, level=level, dilution=factor).named("C_DF")
    # L2 passes L1 only where clean soil is known to lie between the source and the water.
    apart = context.site_specific & (
        conditions.l2.numbers > conditions.l1.numbers + DEPTH_TOLERANCE_M
    )
    apart &= conditions.bottom.value > 0
    if apart.any():
        source = f"{OHIO}, equation 10"
        ratio = derive(
            partitioning.depth_ratio,
            to_water=_water_table(conditions, context),
            affected=context.in_depth_unit(conditions.bottom).named("D_1"),
        ).named("R_D", "Ratio of depths below the surface", source)
        smeared = derive(partitioning.attenuated_level, level=level, depth_ratio=ratio)
        level = where(apart, smeared.named("C_II", "Stage II level", source), level)
    basis = "calculated" if diluted.any() or apart.any() else basis
    return [Pathway("leaching", level, basis, required=True)]
