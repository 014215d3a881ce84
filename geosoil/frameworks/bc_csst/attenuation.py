"""The dilution attenuation factor at each boring, for the vadose zone, mixing and the aquifer."""

from typing import cast

import numpy as np

from geosoil.arrays import Bools
from geosoil.calculation import PUBLISHED, Quantity, derive, lowest, where
from geosoil.chemicals import Chemical
from geosoil.equations import transport
from geosoil.frameworks.bc_csst import domenico, mixing_zone
from geosoil.frameworks.bc_csst.domenico import no_loss
from geosoil.frameworks.bc_csst.parameters import DEFAULTS, PARAMETERS
from geosoil.frameworks.common import pores
from geosoil.frameworks.context import Context
from geosoil.frameworks.protocol import BoringConditions, RowNotice

_SET_DISTANCE = "receptor_distance_m"
_DISTANCE = Quantity(
    "x",
    "Generic distance to the receptor",
    cast(float, PARAMETERS[_SET_DISTANCE].value),
    "m",
    PUBLISHED,
    DEFAULTS,
)
_WIDTH = Quantity("Y", "Generic source width", 30.0, "m", PUBLISHED, DEFAULTS)
_DEPTH = Quantity("d", "Generic depth to water", 3.0, "m", PUBLISHED, DEFAULTS)


def _water_found(conditions: BoringConditions) -> Bools:
    """The rows whose depth to water is known. Decay slows with depth, so it needs that depth."""
    found: Bools = ~(np.isnan(conditions.depth_to_water.value) | conditions.dry)
    return found


def _decay_depth(conditions: BoringConditions) -> Quantity:
    """The depth to water for decay. The deepest estimate is used, as it gives least decay."""
    if (deepest := conditions.deepest_water) is None:
        return conditions.depth_to_water
    return where(np.isnan(deepest.value), conditions.depth_to_water, deepest)


def _outlined(conditions: BoringConditions) -> Bools:
    """The rows whose source's edges are known."""
    known: Bools = conditions.source.delineated & (conditions.source.width_m.value > 0)
    return known


def own_distance(use: str, conditions: BoringConditions) -> Quantity | None:
    """The distance to the receptors that are marked with one of the protocol's water uses."""
    found = conditions.source.distance_to(use.partition("_")[0])
    return found and found.named("x")


def compliance_distance(
    use: str, conditions: BoringConditions, context: Context
) -> tuple[Quantity, list[RowNotice]]:
    """The distance to the point of compliance for one water use.

    It exceeds the generic distance only if a receptor has that use or the user sets a distance.
    """
    if not context.site_specific:
        return _DISTANCE, []
    own = own_distance(use, conditions)
    mapped = own or conditions.source.receptor_distance_m
    on_map = ~np.isnan(mapped.value)
    if is_set := _SET_DISTANCE in context.settings.parameters:
        typed = context.parameter(_SET_DISTANCE)
        found = where(mapped.value < typed.value, mapped, typed)
    else:
        found = where(on_map if own else mapped.value < _DISTANCE.value, mapped, _DISTANCE)
    farther = found.value > _DISTANCE.value
    name = "Distance to the receptor, from a source whose edge is not known"
    capped = lowest("x", name, [found.named("x_site"), _DISTANCE.named("x_0")])
    outlined, words = _outlined(conditions), use.replace("_", " ")
    has_source = conditions.source.area_acres.value != 0
    assumed = (
        "The protocol assumes that no well or surface water lies within 10 m of a source. Add a "
        "receptors layer, or enter the distance to the nearest one "
        "(parameters.receptor_distance_m)."
    )
    credited = (
        "Attenuation is credited all the way to the receptor. Confirm that no nearer well, present "
        "or future, or surface water needs protection."
    )
    withheld = (
        "The source is not delineated and may extend closer to the receptor, so "
        "attenuation is credited over the generic 10 m only. Add clean borings around it "
        "or, in a calculator, enter its width."
    )
    label = use.partition("_")[0]
    other_use = (
        f"The governing water use is {words}, but no receptor has that use, so the standard is "
        f'applied at the generic distance of 10 m. If a receptor does have it, write "{label}" in '
        "its use column. If the use does not apply here, choose the water use that does "
        "(parameters.water_use)."
    )
    unmarked = (mapped.value > _DISTANCE.value) & (not (own or is_set))
    return where(farther & ~outlined, capped, found), [
        RowNotice("info", "receptor_assumed", assumed, ~on_map & (not is_set)),
        RowNotice("info", "receptor_credited", credited, farther & outlined),
        RowNotice(
            "warning", "receptor_distance_limited", withheld, farther & ~outlined & has_source
        ),
        RowNotice("warning", "receptor_other_use", other_use, unmarked),
    ]


def _spreading(distance: Quantity, conditions: BoringConditions, context: Context) -> Quantity:
    if not context.site_specific:
        return domenico.left_by_spreading(distance, _WIDTH, domenico.CENTERLINE)
    left = domenico.left_by_spreading(distance, conditions.source.width_m, domenico.CENTERLINE)
    unknown = no_loss(left.symbol, left.name, "the source's full width is not known")
    return where(_outlined(conditions), left, unknown)


def _half_life(chemical: Chemical, key: str, context: Context) -> Quantity | None:
    return chemical.get(key) if context.parameter("decay").value else None


def _no_decay(reason: str) -> Quantity:
    return Quantity("L_s", "Decay constant in the aquifer", 0.0, "1/yr", source=reason)


def _decay(
    chemical: Chemical, conditions: BoringConditions, context: Context
) -> tuple[Quantity, list[RowNotice]]:
    half_life = _half_life(chemical, "half_life", context)
    if half_life is None:
        listed = chemical.get("half_life")
        return _no_decay("parameters.decay is false" if listed else "no half-life is listed"), []
    if not context.site_specific:
        return derive(transport.saturated_decay, half_life=half_life, depth=_DEPTH), []
    decay = derive(transport.saturated_decay, half_life=half_life, depth=_decay_depth(conditions))
    unknown = ~_water_found(conditions)
    message = (
        "No decay is credited, because the decay rate depends on the depth to water, which is not "
        "known. Add water levels, or enter the depth (aquifer.depth_to_water)."
    )
    decay = where(unknown, _no_decay("the depth to water is not known"), decay)
    return decay, [RowNotice("warning", "decay_not_credited", message, unknown)]


def _unsaturated(
    chemical: Chemical, kd: Quantity, conditions: BoringConditions, context: Context
) -> Quantity:
    def none(reason: str) -> Quantity:
        return no_loss("AF_u", "Attenuation above the water table", reason)

    half_life = _half_life(chemical, "unsaturated_half_life", context)
    if not context.parameter("unsaturated_zone").value:
        return none("not credited, because that option is off (parameters.unsaturated_zone)")
    if not context.site_specific:
        return none("the generic source reaches the water table")
    if half_life is None:
        return none("no decay is credited")
    soil = pores.pores(context)
    water = soil["water_content"]
    slowed = derive(transport.retardation, bulk_density=soil["bulk_density"], kd=kd, porosity=water)
    velocity = derive(
        transport.contaminant_velocity,
        flux=mixing_zone.infiltration(context),
        porosity=water,
        retardation=slowed.named("R_u", "Retardation above the water table"),
    )
    decay = derive(
        transport.unsaturated_decay,
        half_life=half_life,
        depth=_decay_depth(conditions),
        frost_days=context.parameter("frost_days"),
    )
    gap = derive(transport.unsaturated_thickness, to_water=conditions.l2, affected=conditions.l1)
    _, left = domenico.left_by_decay(gap, velocity.named("v_u", "Leachate velocity"), decay, "u")
    found = derive(transport.unsaturated_attenuation, decayed=left.named("f_u"))
    clear = (gap.value > 0) & _water_found(conditions)
    return where(clear, found, none("no clean soil is known between the source and the water"))


def total(
    chemical: Chemical,
    kd: Quantity,
    distance: Quantity,
    conditions: BoringConditions,
    context: Context,
) -> tuple[Quantity, list[RowNotice]]:
    """The ratio of the concentration in leachate at the source to that in water at the receptor."""
    aquifer = domenico.AquiferProperties(
        mixing_zone.darcy_velocity(context),
        context.parameter("aquifer_bulk_density"),
        context.parameter("aquifer_porosity"),
        context.parameter("effective_porosity"),
    )
    decay, about_decay = _decay(chemical, conditions, context)
    transient = context.parameter("transport").value == "transient"
    saturated = domenico.attenuation(
        distance,
        aquifer.velocity(kd),
        decay,
        _spreading(distance, conditions, context),
        context.parameter("travel_time_yr") if transient else None,
    )
    factor = derive(
        transport.dilution_attenuation,
        unsaturated=_unsaturated(chemical, kd, conditions, context),
        mixing=conditions.dilution,
        saturated=saturated,
    )
    return factor, about_decay
