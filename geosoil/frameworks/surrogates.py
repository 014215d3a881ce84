"""Provisional levels, taken from similar chemicals, for analytes that have none of their own."""

import re
from dataclasses import replace
from functools import lru_cache

import numpy as np

from geosoil.calculation import UNVERIFIED, USER, Quantity
from geosoil.chemicals import TOXICITY, Chemical, find
from geosoil.chemicals.kinds import DDT_AND_METABOLITES, INDICATOR_PCBS, parts_of
from geosoil.chemicals.names import co_eluting_pcbs
from geosoil.frameworks.common.soil_screening import water_level
from geosoil.frameworks.context import Context
from geosoil.frameworks.doubts import joined
from geosoil.frameworks.lowest_levels import lowest_of
from geosoil.frameworks.protocol import BoringConditions, Levels, Pathway, RowNotice
from geosoil.frameworks.user_overrides import chemical_for

# From an AI model's memory of common practice, not checked against any rule.
SURROGATES = {
    "Acenaphthylene": "Acenaphthene",
    "Benzo(g,h,i)perylene": "Pyrene",
    "Phenanthrene": "Pyrene",
    "1,3-Dichlorobenzene": "1,4-Dichlorobenzene",
    "Endrin aldehyde": "Endrin",
    "Endrin ketone": "Endrin",
    # GeoSoil's own choices: an isomer, the nearest homolog or a more toxic form.
    "1,1-Dichloropropene": "1,3-Dichloropropene",
    "2,2-Dichloropropane": "1,2-Dichloropropane",
    "1,3,5-Trichlorobenzene": "1,2,4-Trichlorobenzene",
    "3-Chlorophenol": "2-Chlorophenol",
    "4-Chlorophenol": "2-Chlorophenol",
    "2,6-Dichlorophenol": "2,4-Dichlorophenol",
    "2,4'-DDD": "4,4'-DDD",
    "2,4'-DDE": "4,4'-DDE",
    "2,4'-DDT": "4,4'-DDT",
    "Dimethyl phthalate": "Diethyl phthalate",
    "Cyanide (complex)": "Cyanide",
}
_OTHER_MEMBERS = "other_members_of_the_sum"
_BETWEEN_NAMES = re.compile(r"\s*[+&/]\s*|\s+and\s+")


@lru_cache(maxsize=4096)
def surrogates_of(name: str) -> tuple[str, ...]:
    """The chemicals whose lowest level applies to an analyte that has none.

    A sum of isomers, or organic chemicals that a lab could not separate ("A + B"), is assessed as
    if all of it were its most toxic member.
    """
    if name in SURROGATES:
        return (SURROGATES[name],)
    if find(name):
        return ()
    parts = parts_of(name)
    if parts == INDICATOR_PCBS:
        return ("PCBs",)
    if congeners := co_eluting_pcbs(name):
        known = [find(congener) for congener in congeners]
        return tuple(dict.fromkeys(item.assessed_as if item else "PCBs" for item in known))
    if parts == DDT_AND_METABOLITES:
        return parts
    if len({part.partition("-")[2] or part for part in parts}) != 1:
        members = [find(text) for text in _BETWEEN_NAMES.split(name)]
        parts = tuple(item.name for item in members if item and not item.inorganic)
        if len(parts) < len(members):
            return ()
    return tuple(dict.fromkeys(SURROGATES.get(part, part) for part in parts))


def _default_surrogates(chemical: Chemical) -> tuple[str, ...]:
    has_values = chemical.like or any(map(chemical.get, TOXICITY))
    return () if has_values else surrogates_of(chemical.name)


def _with_properties_of(name: str, chemical: Chemical, context: Context) -> Chemical:
    """The analyte with a surrogate's properties, except for those that the user gave it."""
    borrowed = chemical.with_values_of(chemical_for(name, "", [], context)[0])
    supplied = {key: item for key, item in chemical.properties.items() if item.origin == USER}
    return replace(borrowed, properties={**borrowed.properties, **supplied})


def surrogates_water_level(chemical: Chemical, context: Context) -> Quantity | None:
    """The lowest groundwater level of the analyte's surrogates, if each of them has one."""
    levels = []
    for name in _default_surrogates(chemical):
        borrowed = _with_properties_of(name, chemical, context)
        level = water_level(borrowed, context.framework.water_level(borrowed, context), context)
        if level is None:
            return None
        title, source = f"{level.name}, with {name} as a surrogate", "GeoSoil's default surrogate"
        inputs = {"surrogate": level}
        levels.append(Quantity("C_w,s", title, level.value, "mg/L", UNVERIFIED, source, inputs))
    return min(levels, key=lambda level: level.value, default=None)


def levels_or_surrogates(
    chemical: Chemical, conditions: BoringConditions, context: Context
) -> Levels:
    """The framework's levels for the analyte or, if it has none at all, for its surrogates."""
    own = context.framework.levels(chemical, conditions, context)
    names = _default_surrogates(chemical)
    if not names or _has_level(own):
        return own
    found = {name: _as_surrogate(chemical, name, conditions, context) for name in names}
    lacking = [name for name in names if not _has_level(found[name])]
    if not (names := tuple(name for name in names if name not in lacking)):
        return own
    each = [found[name] for name in names]
    levels = lowest_of(each, [np.ones(len(conditions.soil_code), bool)] * len(each))
    used = names[0] if len(names) == 1 else f"the most toxic of {' and '.join(names)}"
    message = (
        f"An analyte has no level of its own, so {used} is used as a surrogate and the level is "
        "provisional. Confirm that the regulator accepts this, or choose another "
        "(analytes.NAME.surrogate)."
    )
    levels = replace(
        levels, notices=[RowNotice("info", "surrogate_used", message), *levels.notices]
    )
    return _without_passes(levels, lacking) if lacking else levels


def _without_passes(levels: Levels, lacking: list[str]) -> Levels:
    """The levels of a sum that may exceed but cannot pass, because a member has no level."""
    missing = Quantity("C_other", f"Level of {' and '.join(lacking)}", np.nan, "mg/kg", "not known")
    return replace(
        levels, pathways=[*levels.pathways, Pathway(_OTHER_MEMBERS, missing, required=True)]
    )


def _as_surrogate(
    chemical: Chemical, name: str, conditions: BoringConditions, context: Context
) -> Levels:
    borrowed = _with_properties_of(name, chemical, context)
    levels = context.framework.levels(borrowed, conditions, context)
    doubt = {f"{name} is used as a surrogate": True}
    pathways = [
        replace(item, basis="calculated", doubts=joined(doubt, item.doubts))
        for item in levels.pathways
    ]
    return replace(levels, pathways=pathways)


def _has_level(levels: Levels) -> bool:
    return any(not np.isnan(item.level.value).all() for item in levels.pathways)
