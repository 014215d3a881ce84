"""Petroleum ranges and fractions, as laboratories spell them.

A name counts only if every word in it is understood. An unfamiliar word may change the meaning
("oil and grease", "fuel oil"), and having no level is safer than taking the wrong range's level.
"""

import re
from functools import lru_cache

from geosoil.chemicals import Chemical
from geosoil.chemicals.carbon_ranges import AROMATIC, CarbonRange, carbon_range, carbons_and_words
from geosoil.chemicals.petroleum import fractions_in
from geosoil.frameworks.ohio_tph.tables import DRO, FRACTIONS, GRO, OIL, Petroleum, Range

_RANGES = {
    word: kind
    for kind, words in (
        (GRO, "gro gasoline petrol pro tphg tphgx"),
        (DRO, "dro diesel tphd"),
        (OIL, "oil oils oro rro mro tpho tphmo"),
    )
    for word in words.split()
}
_AROMATIC = re.compile(r"ar|aro|arom|aromatics?")
_PETROLEUM = re.compile(r"[tev]ph|trph|trh|phcs?|nwtph|tphcwg|petroleum|hydrocarbons?")
_ALIPHATIC = re.compile(r"ali|aliph|aliphatics?")
_FILLER = re.compile(
    r"as|total|range[sd]?|organics?|fractions?|band(?:ed)?|cwg|epa|method|by|gc|fid|recoverable"
    r"|extractable|volatile|purgeable|motor|lube|lubricating|heavy"
)


def _by_carbons(low: int, high: int) -> Range | None:
    """The range that an unnamed span amounts to, given Tables 6 and A1."""
    if low <= 6 and 9 <= high <= 12:
        return GRO
    if (7 <= low <= 10 and 16 <= high <= 28) or (low in (11, 12) and 20 <= high <= 28):
        return DRO
    return OIL if (low >= 20 and high >= 32) or (low, high) == (16, 32) else None


@lru_cache(maxsize=4096)
def recognize(name: str) -> Petroleum | None:
    """The range or aromatic fraction that this analyte is, if the guidance has it."""
    carbons, words = carbons_and_words(name)
    named = {_RANGES[word] for word in words if word in _RANGES}
    rest = [word for word in words if word not in _RANGES and not _FILLER.fullmatch(word)]
    rest = [word for word in rest if not _PETROLEUM.fullmatch(word)]
    if len(carbons) > 1 or len(named) > 1 or not all(map(_AROMATIC.fullmatch, rest)):
        return None
    if rest:
        return FRACTIONS.get(carbons[0]) if carbons else None
    if not named:
        return _by_carbons(*carbons[0]) if carbons else None
    # Oil has no leaching standard, so it must not take in lighter carbons that have one.
    too_light = named == {OIL} and carbons and carbons[0][0] < 16
    return None if too_light else named.pop()


@lru_cache(maxsize=4096)
def is_petroleum(name: str) -> bool:
    """Whether this is a mixture of petroleum hydrocarbons, known to the guidance or not."""
    _, words = carbons_and_words(name)
    marks = (_PETROLEUM, _ALIPHATIC, _AROMATIC)
    return bool(recognize(name) or carbon_range(name)) or (
        "polycyclic" not in words
        and any(word in _RANGES or any(mark.fullmatch(word) for mark in marks) for word in words)
    )


def petroleum_fractions(name: str) -> list[Chemical]:
    """The aromatic fractions that a range overlaps, unless it has a standard of its own."""
    if recognize(name):
        return []
    ranges = [CarbonRange((AROMATIC,), *carbons) for carbons in FRACTIONS]
    own = {carbons: Chemical(carbons.title, group="petroleum") for carbons in ranges}
    return [fraction for fraction in fractions_in(name, own) if fraction.group == "petroleum"]
