"""The user's own levels, which replace any framework's."""

from dataclasses import replace

import numpy as np

from geosoil.calculation import Quantity, choose, derive, lowest, where
from geosoil.chemicals import Chemical
from geosoil.equations.sums import rescaled_share
from geosoil.frameworks.common.soil_screening import SMALL_ACRES
from geosoil.frameworks.context import Context
from geosoil.frameworks.protocol import (
    ZONES,
    BoringConditions,
    Levels,
    Pathway,
    RowNotice,
    SourceDimensions,
)
from geosoil.frameworks.user_tables import LevelRow
from geosoil.units import RELATIVE_TOLERANCE

# The codes of the notices about a pathway's own calculation, which fall away with it.
PATHWAY_NOTICES = {
    "leaching": {
        "leaching_figure_missing",
        "no_leaching_level",
        "ph_unknown",
        "ph_above_9",
        "ph_outside_table",
        "soil_type_unknown",
        "above_saturation",
    },
    "contact": {
        "contact_figure_missing",
        "contact_level_missing",
        "no_contact_level",
        "route_missing",
        "route_without_toxicity",
        "texas_own_rule",
    },
    "inhalation": {"vapour_missing", "dispersion_out_of_range"},
}
_MISSING = {"leaching_figure_missing", "contact_figure_missing"}
_BEYOND_TABLE = "the source may be larger than any in the level table"
_BEYOND = (
    "The source is, or may be, larger than any size in the level table, so its level is "
    "provisional. Add rows for a larger source."
)


def level_for_size(rows: list[LevelRow], own: Pathway | None, sources: SourceDimensions) -> Pathway:
    """At each boring, the level for the smallest size listed that holds its source."""
    acres = np.array([row.acres for row in rows])
    fits = np.searchsorted(acres * (1 + RELATIVE_TOLERANCE), sources.area_acres.value)
    # A source whose area is only a lower bound takes the last size, and never counts as small.
    unsure = ~sources.delineated | np.isnan(sources.area_acres.value)
    beyond = (sources.area_acres.value > acres[-1] * (1 + RELATIVE_TOLERANCE)) | (
        unsure & (acres[-1] <= SMALL_ACRES)
    )
    level = choose(np.where(unsure | beyond, len(rows) - 1, fits), [row.quantity for row in rows])
    if own and beyond.any():
        both = [level.named(f"{level.symbol},table"), own.level]
        level = where(beyond, lowest(level.symbol, level.name, both), level)
    zones = own.zones if own else ZONES
    return Pathway(rows[0].pathway, level, "user", zones, {_BEYOND_TABLE: beyond}, True)


def beyond_table(pathway: Pathway) -> RowNotice:
    """The warning for the rows in which ``level_for_size`` found no size that is large enough."""
    rows = pathway.doubts.get(_BEYOND_TABLE, False)
    return RowNotice("warning", "beyond_level_table", _BEYOND, rows)


def _own_pathways(
    levels: Levels, chemical: Chemical, conditions: BoringConditions, context: Context
) -> dict[str, Pathway]:
    given = {}
    for name in PATHWAY_NOTICES:
        if rows := context.tables.by_size(chemical, name, context.settings):
            given[name] = level_for_size(rows, levels.pathway(name), conditions.source)
    if contact := context.analyte_setting(chemical, "contact_level_mg_kg", "C_contact"):
        own = levels.pathway("contact")
        given["contact"] = Pathway(
            "contact", contact, "user", own.zones if own else ZONES, required=True
        )
    return given


def _floors(levels: Levels, chemical: Chemical, context: Context) -> list[Pathway]:
    floors = {item.name: item for item in levels.floors}
    # Background belongs to the analyte itself, not to the one whose toxicity it borrows.
    listed = context.tables.level(replace(chemical, like=""), "background", context.settings)
    given = {
        "background": context.analyte_setting(chemical, "background_mg_kg", "C_bg") or listed,
        "mql": context.analyte_setting(chemical, "mql_mg_kg", "MQL"),
    }
    floors |= {name: Pathway(name, level, "user") for name, level in given.items() if level}
    return list(floors.values())


def _shares(levels: Levels, given: dict[str, Pathway], context: Context) -> dict[str, Quantity]:
    """The analyte's shares of the sums, moved in proportion with a level that the user gave."""
    shares = dict(levels.shares)
    for rule in context.framework.sums(context) if given and context.framework.sums else ():
        own, users = levels.pathway(rule.pathway), given.get(rule.pathway)
        if own and users and rule.name in shares:
            shares[rule.name] = derive(
                rescaled_share, share=shares[rule.name], given=users.level, calculated=own.level
            )
    return shares


def with_user_levels(
    levels: Levels, chemical: Chemical, conditions: BoringConditions, context: Context
) -> Levels:
    """A framework's levels, with those that the user set or listed in their place."""
    given = _own_pathways(levels, chemical, conditions, context)
    pathways = {item.name: item for item in levels.pathways} | given
    replaced = set(given)
    if context.leaching_ruled_out:
        replaced.add("leaching")
    vapor = pathways.get("inhalation")
    if "contact" in given and vapor and np.isnan(vapor.level.value).all():
        # The user's contact level includes vapor, in the soil that it applies to.
        zones = tuple(zone for zone in vapor.zones if zone not in given["contact"].zones)
        pathways["inhalation"] = replace(
            vapor, zones=zones, required=vapor.required and bool(zones)
        )
    if "contact" in given and not (vapor and pathways["inhalation"].zones):
        replaced.add("inhalation")

    dropped = {code for name in replaced for code in PATHWAY_NOTICES[name]}
    if all(np.isnan(item.level.value).all() for item in pathways.values()):
        # An analyte with no level at all is reported as that, once.
        dropped |= _MISSING
    notices = [item for item in levels.notices if item.code not in dropped]
    notices += map(beyond_table, given.values())
    floors = _floors(levels, chemical, context)
    shares = _shares(levels, given, context)
    return replace(
        levels, pathways=list(pathways.values()), floors=floors, shares=shares, notices=notices
    )
