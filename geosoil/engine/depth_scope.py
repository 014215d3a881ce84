"""One leaching level, or one L1 and L2, for all the borings of a source."""

from dataclasses import replace

import numpy as np

from geosoil.arrays import Bools, Floats, Ints
from geosoil.engine.site_model import ConceptualSiteModel
from geosoil.engine.source_areas import SourceAreas
from geosoil.frameworks.doubts import taken
from geosoil.frameworks.protocol import Levels
from geosoil.spatial.affected_interval import Interval, SoilColumn, find_l1_and_l2
from geosoil.spatial.samples import per_group


def source_groups(source_areas: SourceAreas) -> Ints:
    """A number for each boring, shared by those of one source; the rest have one each.

    An affected boring with no coordinates may join any sources, so they all count as one.
    """
    alone = len(source_areas.sources.soil) + np.arange(len(source_areas.assigned))
    if source_areas.unplaced.any():
        return np.where(source_areas.inside | source_areas.unplaced, 0, alone)
    return np.where(source_areas.inside, source_areas.assigned, alone)


def envelope(soil_column: SoilColumn, group: Ints, csm: ConceptualSiteModel) -> SoilColumn:
    """One L1 and L2 per source, from its shallowest top, deepest bottom and shallowest water.

    A source gets no credit for depth unless every one of its affected borings would.
    """
    interval, affected = soil_column.interval, ~np.isnan(soil_column.l1)

    def over_source(keep: np.ufunc, values: Floats) -> Floats:
        return np.where(affected, per_group(keep, group.max() + 1, group, values)[group], np.nan)

    def anywhere(rows: Bools) -> Bools:
        return affected & np.isin(group, group[rows & affected])

    # An L2 that the user set stands for the water table at that boring.
    water = np.where(
        np.isnan(csm.overrides.l2 + soil_column.l2),
        soil_column.water,
        interval.top + soil_column.l2,
    )
    shared = np.where(anywhere(np.isnan(water)), np.nan, over_source(np.fmin, water))
    whole = Interval(
        over_source(np.fmin, interval.top),
        over_source(np.fmax, interval.bottom),
        affected & ~anywhere(~interval.bounded),
        anywhere(affected & interval.no_depth),
    )
    not_set = np.full(len(group), np.nan)
    return find_l1_and_l2(whole, np.where(affected, shared, soil_column.water), not_set, not_set)


def lowest_in_source(levels: Levels, group: Ints, affected: Bools) -> Ints:
    """For each boring, the affected boring in its source with the lowest leaching level.

    A boring whose own level is no higher points to itself.
    """
    own, leaching = np.arange(len(group)), levels.pathway("leaching")
    if leaching is None or not affected.any():
        return own
    level = np.broadcast_to(leaching.level.value, len(own))
    candidates = np.flatnonzero(affected)
    candidates = candidates[np.argsort(level[candidates], kind="stable")]
    groups, first = np.unique(group[candidates], return_index=True)
    has_one = np.isin(group, groups)
    lowest = own.copy()
    lowest[has_one] = candidates[first][np.searchsorted(groups, group[has_one])]
    return np.where(level[lowest] < level, lowest, own)


def with_leaching_from(levels: Levels, borings: Ints) -> Levels:
    """The levels, with each boring's leaching level taken from the given boring."""
    pathways = [
        replace(item, level=item.level.take(borings), doubts=taken(item.doubts, borings))
        if item.name == "leaching"
        else item
        for item in levels.pathways
    ]
    return replace(levels, pathways=pathways)
