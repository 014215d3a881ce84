"""The vadose soil: its pores, its organic carbon, and how much petroleum it can hold."""

import numpy as np

from geosoil.arrays import Bools, Ints
from geosoil.calculation import PUBLISHED, Quantity, derive
from geosoil.equations import partitioning, petroleum
from geosoil.equations.petroleum import OHIO
from geosoil.frameworks.common import pores
from geosoil.frameworks.context import Context
from geosoil.frameworks.ohio_tph.tables import RESIDUAL
from geosoil.frameworks.protocol import BoringConditions, Parameter, Pathway, RowNotice
from geosoil.notices import refusal
from geosoil.soils import LOAMY
from geosoil.units import DEPTH_TOLERANCE_M, M_PER_FT

_TABLE_2 = f"{OHIO}, Table 2"
PARAMETERS = {
    "bulk_density": Parameter("ρ_b", "Soil bulk density", 1.6, "g/cm³", _TABLE_2, maximum=2.6),
    "water_content": Parameter("θ_w", "Water-filled porosity", 0.15, "", _TABLE_2, maximum=1),
    "air_content": Parameter(
        "θ_a", "Air-filled porosity", 0.26, "", _TABLE_2, maximum=1, may_be_zero=True
    ),
    "particle_density": Parameter(
        "ρ_s", "Particle density", 2.65, "g/cm³", "US EPA, Soil Screening Guidance (1996)"
    ),
    "porosity": Parameter("θ_T", "Total soil porosity", None, maximum=1),
}
_WATER_SHARE = Quantity("s_w", "Share of pores that hold water", 0.37, "", PUBLISHED, _TABLE_2)
_AIR_SHARE = Quantity("s_a", "Share of pores that hold air", 0.63, "", PUBLISHED, _TABLE_2)

# By soil code; unknown soil counts as sand.
_FOC = np.array([0.002, 0.002, 0.0025, 0.003])
_FOC_NOTES = np.array([f"{_TABLE_2}; {soil}" for soil in ("sand", "sand", "silt", "clay")], object)
_TYPES = np.array([0, 0, 1, 2])
TYPE_NAMES = ("I", "II", "III")
# Vertical conductivity [cm/s] at which types I and II start, and at which type I ends.
_TYPE_I, _TYPE_II, _COARSEST = 1e-4, 1e-5, 1e-3
_LEAST_DEPTH_M = 5 * M_PER_FT


def make_up(context: Context) -> dict[str, Quantity]:
    """Bulk density, water content and air content. A known porosity is split 37 to 63."""
    porosity = context.parameter("porosity")
    if np.isnan(porosity.value) or not context.site_specific:
        return pores.pores(context)
    water = context.setting("soil.water_content", "θ_w")
    if water is None and "water_content" in context.settings.parameters:
        water = context.parameter("water_content")
    if water is None:
        water = derive(petroleum.pore_share, porosity=porosity, share=_WATER_SHARE)
        air = derive(petroleum.pore_share, porosity=porosity, share=_AIR_SHARE)
    else:
        air = derive(partitioning.air_content, porosity=porosity, water_content=water)
    if air.value < 0:
        message = (
            "The water content is more than the porosity. Correct one of them (soil.water_content, "
            "parameters.porosity)."
        )
        raise refusal("bad_setting", message)
    density = context.setting("soil.bulk_density", "ρ_b") or context.parameter("bulk_density")
    return {
        "bulk_density": density,
        "water_content": water.named("θ_w", "Water-filled porosity"),
        "air_content": air.named("θ_a", "Air-filled porosity"),
    }


def organic_carbon(conditions: BoringConditions, context: Context) -> Quantity:
    """The site's own, else the default for the soil's type."""
    codes = conditions.soil_code * context.site_specific
    name, soil = (
        "Organic carbon fraction",
        {"soil": conditions.soil} if context.site_specific else {},
    )
    default = Quantity("f_oc", name, _FOC[codes], "", PUBLISHED, _FOC_NOTES[codes], soil)
    return pores.organic_carbon(conditions, default, context)


def is_default(conditions: BoringConditions, context: Context) -> Bools:
    """The rows whose soil is the one that the published standards assume."""
    changed = set(context.settings.parameters) & set(PARAMETERS)
    if not context.site_specific:
        return np.full(len(conditions.soil_code), not changed - {"porosity"})
    site = context.settings.soil
    same = not (changed or site.bulk_density or site.water_content)
    default_carbon = np.isnan(conditions.foc.value) & (
        organic_carbon(conditions, context).value == _FOC[0]
    )
    rows: Bools = same & default_carbon & (conditions.soil_code < LOAMY)
    return rows


def soil_types(codes: Ints, context: Context) -> Ints:
    """Table 6's soil type (0 to 2), from texture or conductivity, whichever gives the coarser."""
    by_texture: Ints = _TYPES[codes * context.site_specific]
    conductivity = context.site_setting("soil.conductivity_cm_s", "K_v")
    if conductivity is None:
        return by_texture
    measured = int(conductivity.value < _TYPE_I) + int(conductivity.value < _TYPE_II)
    return np.where(codes == 0, measured, np.minimum(by_texture, measured))


def residual_saturation(
    row: str, conditions: BoringConditions, context: Context
) -> tuple[Pathway, list[RowNotice]]:
    """The most petroleum that the soil holds against gravity: one row of Table 6."""
    types = soil_types(conditions.soil_code, context)
    water = conditions.depth_to_water.value
    shallow = context.site_specific & (water <= _LEAST_DEPTH_M + DEPTH_TOLERANCE_M)
    lowered = (types > 0) & (shallow | np.isnan(water))
    types = np.where(lowered, 0, types)
    conductivity = context.site_setting("soil.conductivity_cm_s", "K_v")
    coarse = conductivity is not None and conductivity.value > _COARSEST

    notes = np.array([f"{OHIO}, Table 6; {row}, soil type {name}" for name in TYPE_NAMES], object)
    given = {"soil": conditions.soil, "water": context.in_depth_unit(conditions.depth_to_water)}
    given |= {"conductivity": conductivity} if conductivity else {}
    values, inputs = np.array(RESIDUAL[row])[types], given if context.site_specific else {}
    level = Quantity(
        "C_res", "Residual saturation", values, "mg/kg", PUBLISHED, notes[types], inputs
    )
    notices = [
        RowNotice(
            "warning",
            "soil_type_needs_depth",
            "Soil types II and III need groundwater deeper than 5 ft, so type I's residual "
            "saturation is used. If the depth to water is missing, add water levels or enter it "
            "(aquifer.depth_to_water).",
            lowered,
        ),
        RowNotice(
            "warning",
            "outside_soil_types",
            "Table 6 has no soil type for groundwater within 5 ft of the surface, or for a "
            "conductivity above 1e-3 cm/s. Type I's residual saturation is used, and is "
            "provisional. Ask the agency for a site-specific value.",
            shallow | coarse,
        ),
    ]
    doubts = {"Table 6 has no soil type for these conditions": shallow | coarse}
    return Pathway("residual_saturation", level, "published", doubts=doubts), notices
