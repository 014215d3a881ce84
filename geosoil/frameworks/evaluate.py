"""The steps that every framework shares, from its pathways to one critical level."""

import math
from dataclasses import dataclass, replace
from functools import partial, reduce

import numpy as np

from geosoil.arrays import NO_ROW, Bools, Floats, Ints, Mask, Number
from geosoil.calculation import PUBLISHED, USER, Quantity, choose, derive, highest, lowest, where
from geosoil.chemicals import Chemical
from geosoil.chemicals.petroleum import PetroleumRange
from geosoil.equations.sums import congener_level
from geosoil.frameworks.common.contact import subscripted
from geosoil.frameworks.common.soil_screening import LARGE_ACRES, SMALL_ACRES, water_level
from geosoil.frameworks.context import Context
from geosoil.frameworks.dioxins import TCDD, factor_on_tcdd
from geosoil.frameworks.doubts import UNVERIFIED_DEFAULTS, Doubts, joined
from geosoil.frameworks.manual_inputs import manual_conditions, manual_sources
from geosoil.frameworks.modeled_level import about_modeled_level, modeled_level, with_modeled_level
from geosoil.frameworks.petroleum import range_levels
from geosoil.frameworks.protocol import (
    BoringConditions,
    Dilution,
    Levels,
    Pathway,
    SourceDimensions,
    Zone,
)
from geosoil.frameworks.surrogates import levels_or_surrogates, surrogates_water_level
from geosoil.frameworks.user_overrides import chemical_for, with_user_levels


def dilution_for(sources: SourceDimensions, context: Context) -> Dilution:
    """The framework's dilution factors, or the one that the user set."""
    own = context.framework.dilution(sources, context)
    given = context.site_setting("source.dilution_factor", own.factor.symbol)
    if given is None or "source.dilution_factor" not in context.framework.uses:
        return own
    return Dilution(given, "user", own.default or own.factor)


def _by_tef(level: Quantity, tef: Quantity) -> Quantity:
    found = replace(derive(congener_level, tcdd_level=level, tef=tef), unit=level.unit)
    return found.named(subscripted(level.symbol, "TEF"), f"{level.name}, by the TEF")


def _own_levels(chemical: Chemical, conditions: BoringConditions, context: Context) -> Levels:
    """The framework's levels. A dioxin or furan without toxicity values uses TCDD's / its TEF."""
    if isinstance(chemical, PetroleumRange):
        each = [levels_for(fraction, conditions, context) for fraction in chemical.fractions]
        return range_levels(chemical, each, len(conditions.soil_code))
    tef = factor_on_tcdd(chemical)
    if tef is None:
        return levels_or_surrogates(chemical, conditions, context)
    tcdd = levels_for(chemical_for(TCDD, "", [], context)[0], conditions, context)
    scaled = partial(_by_tef, tef=tef)
    return replace(
        tcdd,
        pathways=[
            replace(item, level=scaled(item.level), basis="calculated") for item in tcdd.pathways
        ],
        floors=[],
        shares={name: scaled(share) for name, share in tcdd.shares.items()},
        leachate_limit=tcdd.leachate_limit and scaled(tcdd.leachate_limit),
    )


def levels_for(chemical: Chemical, conditions: BoringConditions, context: Context) -> Levels:
    """The framework's levels, replaced by the user's own where the user gave any."""
    context = with_modeled_level(chemical, context)
    own = _own_levels(chemical, conditions, context)
    levels = with_user_levels(own, chemical, conditions, context)
    notices = levels.notices
    if levels.pathway("leaching") is not own.pathway("leaching"):
        # What the framework made of the leach tests falls away with its own level.
        notices = [item for item in notices if not item.code.startswith(("leach_test", "splp_"))]
    if not isinstance(chemical, PetroleumRange):  # A range already has those of its fractions.
        notices = [*notices, *about_modeled_level(chemical, context)]
    levels = replace(levels, notices=notices)
    if context.leaching_ruled_out:
        kept = [item for item in levels.pathways if item.name != "leaching"]
        return replace(levels, pathways=kept)
    return levels


def groundwater_level(chemical: Chemical, context: Context) -> Quantity | None:
    """The groundwater level [mg/L] that the leaching pathway protects; None if there is none.

    The user's own level or table replaces the framework's. A petroleum range takes the lowest level
    of its fractions, and a dioxin or furan takes TCDD's / its TEF. The level is provisional if its
    ``unverified()`` lists anything, as it does for a level taken from a default surrogate.
    """
    if given := water_level(chemical, None, context):
        return given
    if isinstance(chemical, PetroleumRange):
        each = [
            level.named(name=f"{level.name}, as {fraction.like}")
            for fraction in chemical.fractions
            if (level := groundwater_level(fraction, context))
        ]
        return min(each, key=lambda level: level.value, default=None)
    if tef := factor_on_tcdd(chemical):
        tcdd = groundwater_level(chemical_for(TCDD, "", [], context)[0], context)
        return tcdd and _by_tef(tcdd, tef)
    own = context.framework.water_level(chemical, context)
    return own or surrogates_water_level(chemical, context)


@dataclass(frozen=True, eq=False)
class Critical:
    """One soil zone's critical level at each row; NaN where there is none.

    ``governing`` indexes ``candidates``, and is ``NO_ROW`` with no level. ``incomplete`` marks rows
    that lack a required pathway. ``doubts`` say why the level is provisional, and in which rows.
    """

    level: Quantity
    candidates: list[Pathway]
    governing: Ints
    doubts: dict[str, Bools]
    incomplete: Bools
    unverified: dict[str, Bools]


def critical_level(levels: Levels, zone: Zone, rows: int, context: Context) -> Critical:
    """The lowest pathway that applies in the zone, but never less than a floor."""
    pathways = [item for item in levels.pathways if zone in item.zones]
    floors = [item for item in levels.floors if zone in item.zones]
    candidates = pathways + floors
    word = context.framework.level_word
    name = f"Critical {word}" + (f", {zone} soil" if context.framework.surface_depth else "")
    none = Quantity(f"C_{zone}", name, np.full(rows, np.nan), "mg/kg")
    if not pathways:
        return Critical(none, [], np.full(rows, NO_ROW), {}, np.zeros(rows, bool), {})

    level = lowest(none.symbol, name, [item.level for item in pathways])
    found = np.broadcast_to(~np.isnan(level.value), rows)
    if floors:
        lowest_pathway = level.named(f"C_path,{zone}", f"Lowest pathway, {zone} soil")
        if len(pathways) == 1:
            lowest_pathway = pathways[0].level
        level = highest(none.symbol, name, [lowest_pathway, *(item.level for item in floors)])
    level = where(found, level, none)

    values = np.stack([np.broadcast_to(item.level.value, rows) for item in candidates])
    governing = np.where(found, (values == level.value).argmax(axis=0), NO_ROW)
    missing = {
        f"there is no level for {context.framework.pathway_word(item.name)}": found
        & np.isnan(item.level.value)
        for item in pathways
        if item.required
    }
    incomplete = _any_of([np.isnan(item.level.value) for item in pathways if item.required], rows)
    # Every pathway affects which level is lowest. A floor matters only where it governs.
    bearing = [~np.isnan(row) for row in values[: len(pathways)]]
    bearing += [governing == index for index in range(len(pathways), len(candidates))]
    unverified: dict[str, Bools] = {}
    for item, bears in zip(candidates, bearing, strict=True):
        for label, relied in item.level.unverified().items():
            if (relied := relied & bears).any():
                unverified[label] = unverified.get(label, False) | relied
    specific = [
        {reason: held & bears for reason, held in item.doubts.items()}
        for item, bears in zip(candidates, bearing, strict=True)
    ]
    defaults = {UNVERIFIED_DEFAULTS: _any_of(list(unverified.values()), rows)}
    doubts = joined(missing, *specific, defaults)
    return Critical(level, candidates, governing, doubts, incomplete, unverified)


def with_leaching_doubts(levels: Levels, doubts: Doubts) -> Levels:
    """The levels, with these doubts added to a leaching level that is not the user's own."""
    pathways = [
        replace(item, doubts=joined(item.doubts, doubts))
        if item.name == "leaching" and item.basis != "user"
        else item
        for item in levels.pathways
    ]
    return replace(levels, pathways=pathways)


def _any_of(masks: list[Mask], rows: int) -> Bools:
    combined: Bools = reduce(np.logical_or, masks, np.zeros(rows, bool))
    return combined


@dataclass(frozen=True, eq=False)
class Screening:
    """The generic levels that decide which soil counts as affected.

    ``level`` outlines a source and ``wide_level`` is its value for a large source.
    ``depth_levels`` count soil into L1 under a small and under a large source.
    """

    level: Quantity
    wide_level: float
    depth_levels: Quantity
    background: float
    # Whether `level` depends on an unverified value.
    unverified: bool = False

    def depth_level(self, sources: SourceDimensions) -> Quantity:
        return self.depth_levels.take((~sources.within(SMALL_ACRES)).astype(np.intp))


def generic_conditions(context: Context) -> BoringConditions:
    """Default conditions for one small and one large source, with no site data."""
    sources = manual_sources(np.array([SMALL_ACRES, LARGE_ACRES]), origin=PUBLISHED)
    return manual_conditions(sources, dilution_for(sources, context.generic).factor)


def screening_for(chemical: Chemical, conditions: BoringConditions, context: Context) -> Screening:
    """An analyte's assessment level, on the ``generic_conditions``; NaN where it has no level."""
    generic = context.generic
    own = _own_levels(chemical, conditions, generic)
    levels = with_user_levels(own, chemical, conditions, generic)
    pathways = [item.level for item in levels.pathways]
    # A contact level set for the site's own land use or soil cannot shrink the source.
    contact = own.pathway("contact")
    if contact and context.analyte_settings(chemical.name).contact_level_mg_kg:
        pathways.append(contact.level)
    # A modeled level can widen the source and deepen the affected soil, but never the reverse.
    if modeled := modeled_level(chemical, context):
        pathways.append(modeled)
    background = [item.level for item in levels.floors if item.name == "background"]
    name = "Assessment level"

    level = Quantity("C_assess", name, math.nan, "mg/kg")
    if pathways:
        level = _floored(lowest("C_assess", name, pathways), background)
    given = context.analyte_setting(chemical, "assessment_level_mg_kg", "C_assess")
    level = given or level
    depth = level
    if leaching := levels.pathway("leaching"):
        depth = where(np.isnan(leaching.level.value), level, _floored(leaching.level, background))
    if modeled:
        depth = lowest(depth.symbol, depth.name, [depth, _floored(modeled, background)])
    values: Floats = np.broadcast_to(level.value, 2)
    return Screening(
        _summary(level, values[0], "C_assess", name, given),
        float(values[1]),
        _summary(
            depth,
            np.broadcast_to(depth.value, 2),
            "C_L1",
            "Level above which soil counts toward L1",
        ),
        max((float(np.max(item.value)) for item in background), default=0.0),
        bool(level.unverified()),
    )


def _floored(level: Quantity, floors: list[Quantity]) -> Quantity:
    """The level, or in the rows where a floor is higher, that floor."""
    for floor in floors:
        level = choose(np.asarray(floor.value > level.value), [level, floor])
    return level


def _summary(
    level: Quantity, value: Number, symbol: str, name: str, given: Quantity | None = None
) -> Quantity:
    """A generic level without its derivation, which ``geosoil calc pcl tier=1`` shows."""
    if given is not None:
        return Quantity(symbol, name, value, "mg/kg", USER, given.source)
    note = "the generic residential level, or background if that is higher"
    if unverified := level.unverified():
        note += f"; it depends on unverified values ({', '.join(unverified)})"
    return Quantity(symbol, name, value, "mg/kg", source=note)
