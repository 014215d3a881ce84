"""The soil standard that protects groundwater."""

from dataclasses import replace

import numpy as np

from geosoil.calculation import Quantity, choose, derive, lowest, where
from geosoil.chemicals import Chemical
from geosoil.equations import partitioning, soil_standards, transport
from geosoil.equations.transport import PROTOCOL, REVIEW
from geosoil.frameworks.bc_csst import attenuation, water
from geosoil.frameworks.bc_csst.sorption import path_kd, source_sorption
from geosoil.frameworks.common import pores, soil_screening
from geosoil.frameworks.context import Context
from geosoil.frameworks.protocol import BoringConditions, Levels, Pathway, RowNotice

_NAME = "Standard that protects groundwater"
_PURE = Quantity("C_pure", "The pure substance", soil_standards.MG_PER_KG, "mg/kg")


def _within_solubility(
    level: Quantity, chemical: Chemical, standard: Quantity, factor: Quantity
) -> tuple[Quantity, list[RowNotice]]:
    """Drop the standard where even a saturated solution would not harm the receptor."""
    solubility = chemical.get("solubility_mg_l")
    if solubility is None or chemical.inorganic:
        return level, []
    leachate = derive(transport.acceptable_leachate, water_level=standard, dilution=factor)
    insoluble = leachate.value > solubility.value
    reason = f"none is possible, as C_L is above the solubility; {REVIEW}, section 2.2.10"
    compared = {"leachate": leachate, "solubility": solubility}
    none = Quantity("C_s", _NAME, np.nan, "mg/kg", source=reason, inputs=compared)
    message = (
        "There is no soil standard for groundwater protection, because the acceptable "
        "leachate concentration is above the chemical's solubility. This assumes that "
        "there is no free product; check that with the soil_saturation calculator."
    )
    return where(insoluble, none, level), [
        RowNotice("info", "above_solubility", message, insoluble)
    ]


def _strictest_use(
    chemical: Chemical, kd: Quantity, conditions: BoringConditions, context: Context
) -> tuple[Quantity, Quantity, list[RowNotice]]:
    """Each boring's water standard and attenuation, for the use with the lowest leachate limit."""
    # Uses with the same receptors have the same attenuation, so they are taken together.
    groups: dict[str, list[str]] = {}
    for use in water.protected_uses(context):
        own = attenuation.own_distance(use, conditions) if context.site_specific else None
        groups.setdefault(own.name if own else "", []).append(use)
    standards, factors, notices = [], [], []
    for uses in groups.values():
        standard, about_water = water.standard(chemical, uses, context)
        if standard is None:
            continue
        use = water.strictest(chemical, uses, context)
        distance, about_distance = attenuation.compliance_distance(use, conditions, context)
        factor, about_path = attenuation.total(chemical, kd, distance, conditions, context)
        standards.append(standard)
        factors.append(factor)
        notices.append([*about_water, *about_distance, *about_path])
    if len(standards) == 1:
        return standards[0], factors[0], notices[0]
    allowed = [one.value * other.value for one, other in zip(standards, factors, strict=True)]
    chosen = np.argmin(np.broadcast_arrays(*allowed), axis=0)
    raised = [
        replace(item, rows=item.rows & (chosen == index))
        for index, group in enumerate(notices)
        for item in group
    ]
    return choose(chosen, standards), choose(chosen, factors), raised


def levels(
    chemical: Chemical, background: Quantity | None, conditions: BoringConditions, context: Context
) -> Levels:
    """The leaching pathway. It is ``required`` only when a value that it needs is missing."""
    standard = water.lowest_standard(chemical, context)
    sorbed = source_sorption(chemical, conditions, context)
    if not (standard and sorbed.kd):
        return soil_screening.missing_leaching(standard, sorbed.kd)
    kd = sorbed.kd.named(source=f"{PROTOCOL}, Exhibit 4") if sorbed.kd.equation else sorbed.kd
    standard, factor, about_use = _strictest_use(
        chemical, path_kd(kd, conditions, context), conditions, context
    )
    level = derive(
        partitioning.screening_level,
        water_level=standard,
        dilution=factor,
        kd=kd,
        henry=pores.henry(chemical),
        **pores.pores(context),
    ).named("C_s", _NAME, f"{PROTOCOL}, Exhibit 3")
    if background and context.parameter("add_background").value:
        level = derive(soil_standards.plus_background, level=level, background=background)
    capped = lowest("C_max", f"{_NAME}, capped at the pure substance", [level, _PURE])
    level = where(level.value > _PURE.value, capped, level)
    # Any gap up to here is a failure of the inputs, which must not read as "no standard".
    failed = bool(np.isnan(level.value).any())
    level, about_solubility = _within_solubility(level, chemical, standard, factor)
    return Levels(
        [Pathway("leaching", level, doubts=sorbed.doubts, required=failed)],
        kd=kd,
        notices=[*about_use, *sorbed.notices, *about_solubility],
        leachate_limit=soil_screening.leachate_limit(standard, factor),
    )
