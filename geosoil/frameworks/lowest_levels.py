"""Takes the lowest of several sets of levels, for each pathway and each row.

There is one set for each land use that applies to a boring, or for each fraction in a petroleum
range. A calculation sheet shows only the set that was chosen.
"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from geosoil.arrays import Bools, Ints
from geosoil.calculation import Quantity, choose
from geosoil.frameworks.doubts import Doubts, joined
from geosoil.frameworks.protocol import Levels, Pathway


def lowest_of(sets: Sequence[Levels], applies: Sequence[Bools]) -> Levels:
    """Each pathway's lowest level among the sets. ``applies`` gives each set's rows."""
    if len(sets) == 1:
        return sets[0]
    pathways = dict.fromkeys(item.name for levels in sets for item in levels.pathways)
    shares = dict.fromkeys(name for levels in sets for name in levels.shares)
    limits = [levels.leachate_limit for levels in sets]
    leaching = [_level(levels.pathway("leaching")) for levels in sets]

    def of_leaching(each: Sequence[Quantity | None]) -> Quantity | None:
        """A value that belongs with the leaching level comes from the same set."""
        if not any(each):
            return None
        taken = lowest_level(leaching if any(leaching) else each, applies)[1]
        return choose(taken, _filled(each))

    return replace(
        sets[0],
        pathways=[_lowest_pathway(name, sets, applies) for name in pathways],
        kd=of_leaching([levels.kd for levels in sets]),
        dilution=of_leaching([levels.dilution for levels in sets]),
        shares={
            name: lowest_level([levels.shares.get(name) for levels in sets], applies)[0]
            for name in shares
        },
        leachate_limit=lowest_level(limits, applies)[0] if any(limits) else None,
        notices=[
            replace(notice, rows=rows & notice.rows)
            for levels, rows in zip(sets, applies, strict=True)
            for notice in levels.notices
        ],
    )


def lowest_level(
    levels: Sequence[Quantity | None], applies: Sequence[Bools]
) -> tuple[Quantity, Ints]:
    """Each row's lowest level, given one for each set, and the index of the set that it is from."""
    options = _filled(levels)
    # A set that applies but has no level ranks after every level, and before one that does not.
    ranks = [
        np.where(rows, np.nan_to_num(option.value, nan=np.finfo(float).max), np.inf)
        for rows, option in zip(applies, options, strict=True)
    ]
    taken = np.argmin(ranks, axis=0)
    return choose(taken, options), taken


def where_taken(each: Sequence[Doubts], taken: Ints) -> dict[str, Bools]:
    """Each set's named masks, such as its doubts, in the rows that took that set."""
    masks = (
        {name: (taken == index) & rows for name, rows in named.items()}
        for index, named in enumerate(each)
    )
    return {name: np.asarray(rows) for name, rows in joined(*masks).items()}


def _lowest_pathway(name: str, sets: Sequence[Levels], applies: Sequence[Bools]) -> Pathway:
    each = [levels.pathway(name) for levels in sets]
    level, taken = lowest_level([_level(item) for item in each], applies)
    doubts = where_taken([item.doubts if item else {} for item in each], taken)
    used = [item for index in np.unique(taken) if (item := each[index])]
    first = used[0] if used else next(item for item in each if item)
    basis = first.basis if all(item.basis == first.basis for item in used) else "calculated"
    return replace(first, level=level, doubts=doubts, basis=basis)


def _level(pathway: Pathway | None) -> Quantity | None:
    return pathway.level if pathway else None


def _filled(each: Sequence[Quantity | None]) -> list[Quantity]:
    known = next(item for item in each if item)
    return [item or Quantity(known.symbol, known.name, np.nan, known.unit) for item in each]
