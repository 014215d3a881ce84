"""The density and porosity of unsaturated soil, and a chemical's partitioning within it."""

import numpy as np

from geosoil.calculation import ASSUMED, Quantity, derive, where
from geosoil.chemicals import Chemical
from geosoil.equations import partitioning
from geosoil.frameworks.context import Context
from geosoil.frameworks.protocol import BoringConditions
from geosoil.notices import refusal
from geosoil.units import format_number

USES = frozenset({"soil.bulk_density", "soil.water_content", "soil.foc"})
_NOT_VOLATILE = Quantity(
    "H'", "Henry's constant", 0.0, "", ASSUMED, "the chemical table lists none"
)


def pores(context: Context, prefix: str = "") -> dict[str, Quantity]:
    """Bulk density, water content and air content, keyed by the equations' parameter names.

    The defaults are the framework parameters ``bulk_density``, ``water_content``,
    ``particle_density`` and, if there is one, ``air_content``, each with ``prefix`` before its
    name.
    """
    density = context.site_setting("soil.bulk_density", "ρ_b")
    water = context.site_setting("soil.water_content", "θ_w")
    replaced = {f"{prefix}{name}" for name in ("bulk_density", "water_content", "particle_density")}
    own_soil = density or water or replaced & set(context.settings.parameters)
    density = density or context.parameter(f"{prefix}bulk_density")
    water = water or context.parameter(f"{prefix}water_content")
    if not own_soil and f"{prefix}air_content" in context.framework.parameters:
        air = context.parameter(f"{prefix}air_content")
    else:
        particles = context.parameter(f"{prefix}particle_density")
        cited, mark = (
            context.framework.parameters[f"{prefix}particle_density"].source,
            ",s" * bool(prefix),
        )
        porosity = derive(
            partitioning.total_porosity, bulk_density=density, particle_density=particles
        ).named(f"θ_T{mark}", source=cited)
        air = derive(partitioning.air_content, porosity=porosity, water_content=water)
        air = air.named(f"θ_a{mark}", source=cited)
        if air.value < 0:
            raise refusal(
                "bad_setting",
                f"A water content of {format_number(water.number)} is more than the porosity of "
                f"{format_number(porosity.number)} at a bulk density of "
                f"{format_number(density.number)}. Correct the water content or the bulk density "
                "(soil.water_content, soil.bulk_density).",
            )
    return {"bulk_density": density, "water_content": water, "air_content": air}


def organic_carbon(conditions: BoringConditions, default: Quantity, context: Context) -> Quantity:
    """The site's organic carbon fraction where it is known and may be used."""
    if not context.site_specific:
        return default
    if (
        conditions.foc_result is not None
        and (lower := conditions.foc_result.numbers < default.numbers).any()
    ):
        default = where(lower, conditions.foc_result, default)
    return where(np.isnan(conditions.foc.value), default, conditions.foc)


def henry(chemical: Chemical) -> Quantity:
    return chemical.get("henry") or _NOT_VOLATILE


def leachate_partition(chemical: Chemical, kd: Quantity, context: Context) -> Quantity:
    """Ksw of the chemical in the site's soil, or in the framework's default soil."""
    return derive(partitioning.leachate_partition, kd=kd, henry=henry(chemical), **pores(context))
