"""Levels for a site whose borings have different land uses."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from geosoil.arrays import NO_ROW, Bools
from geosoil.calculation import Quantity, choose
from geosoil.chemicals import Chemical
from geosoil.frameworks.context import Context
from geosoil.frameworks.evaluate import Critical, critical_level, levels_for
from geosoil.frameworks.lowest_levels import lowest_level, lowest_of, where_taken
from geosoil.frameworks.protocol import BoringConditions, Levels, RowNotice, Zone


@dataclass(frozen=True, eq=False)
class LandUseLevels:
    """An analyte's levels under one land use, and the ``borings`` to which that use applies."""

    context: Context
    borings: Bools
    levels: Levels


def levels_by_land_use(
    chemical: Chemical,
    conditions: BoringConditions,
    land_uses: Mapping[str, Bools],
    context: Context,
) -> list[LandUseLevels]:
    found = []
    for use, borings in land_uses.items():
        own = _for_land_use(context, use)
        levels = levels_for(chemical, conditions, own)
        if own is not context and context.analyte_settings(chemical.name).contact_level_mg_kg:
            # A contact level that the user set is for the site's use, so it raises no other use's.
            usual = levels_for(chemical, conditions, own.without("contact_level_mg_kg"))
            levels = lowest_of([levels, replace(usual, notices=())], [np.ones_like(borings)] * 2)
        found.append(LandUseLevels(own, borings, levels))
    return found


def _for_land_use(context: Context, use: str) -> Context:
    if use == context.settings.land_use:
        return context
    return replace(context, settings=context.settings.model_copy(update={"land_use": use}))


def surface_depth(land_uses: Mapping[str, Bools], context: Context) -> Quantity | None:
    """The depth [m] at which subsurface soil starts: the deepest among a boring's land uses."""
    if (depth_of := context.framework.surface_depth) is None:
        return None
    depths = [depth_of(_for_land_use(context, use)) for use in land_uses]
    held = zip(depths, land_uses.values(), strict=True)
    where_used = [np.where(rows, depth.value, -np.inf) for depth, rows in held]
    return choose(np.argmax(where_used, axis=0), depths)


def lowest_levels(uses: Sequence[LandUseLevels]) -> Levels:
    """At each boring, each pathway's lowest level among the land uses that apply there."""
    lowest = lowest_of([use.levels for use in uses], [use.borings for use in uses])
    if len(uses) == 1 or not any(map(_has_level, uses)):
        return lowest
    missing = [
        RowNotice(
            "warning",
            "land_use_level_missing",
            f"There is no level for {use.context.settings.land_use} land use, which applies at a "
            "boring, so that boring's results cannot pass. Add a level for that use to the table, "
            "or state the boring's use (borings.NAME.land_use).",
            use.borings,
        )
        for use in uses
        if not _has_level(use)
    ]
    return replace(lowest, notices=[*lowest.notices, *missing])


def _has_level(use: LandUseLevels) -> bool:
    return any(not np.isnan(item.level.value).all() for item in use.levels.pathways)


def lowest_critical(uses: Sequence[LandUseLevels], zone: Zone) -> Critical:
    """At each boring, the lowest critical level among the land uses that apply there."""
    each = [critical_level(use.levels, zone, len(use.borings), use.context) for use in uses]
    if len(uses) == 1:
        return each[0]
    level, taken = lowest_level([item.level for item in each], [use.borings for use in uses])
    # The uses' candidates are joined into one list, in which each use's begin at its start.
    starts = np.cumsum([0, *(len(item.candidates) for item in each)])
    governing = np.choose(taken, [item.governing for item in each])
    # A boring cannot pass while one of its land uses has no level, or lacks a required pathway.
    lacking = [
        use.borings & (item.incomplete | np.isnan(item.level.value))
        for use, item in zip(uses, each, strict=True)
    ]
    return Critical(
        level,
        [candidate for item in each for candidate in item.candidates],
        np.where(governing == NO_ROW, NO_ROW, governing + starts[taken]),
        where_taken([item.doubts for item in each], taken),
        np.logical_or.reduce(lacking),
        where_taken([item.unverified for item in each], taken),
    )
