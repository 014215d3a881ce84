"""The rows of a Tier 1 table that may apply to an analyte, though they have another name."""

import re
from dataclasses import replace
from functools import lru_cache

from geosoil.chemicals import Chemical
from geosoil.chemicals.carbon_ranges import BOTH, carbon_range
from geosoil.chemicals.kinds import analyte_kind
from geosoil.chemicals.petroleum import BENZENE_AND_TOLUENE, HEAVIEST_CARBON
from geosoil.frameworks.user_tables import UserTables, range_key

# A name that holds several of these is about the first: "Nitrogen, ammonia" is ammonia.
_SUBSTANCES = {
    "ammonia": "ammoniacal|nh3",
    "ammonium": "nh4",
    "sulfate": "sulfates|so4",
    "sulfide": "sulfides",
    "chloride": "chlorides|cl",
    "phosphate": "phosphates|orthophosphate|po4",
    "phosphorus": "phosphorous|p",
    "calcium": "ca",
    "magnesium": "mg",
    "potassium": "k",
    "sodium": "na",
    "sulfur": "s",
    "nitrogen": "n",
}
_WORDS = {form: word for word, forms in _SUBSTANCES.items() for form in forms.split("|")}
_FAMILIES = {"ammonium": "ammonia", "phosphate": "phosphorus"}


@lru_cache(maxsize=4)
def _names(table: UserTables) -> list[str]:
    return list(dict.fromkeys(row.written for rows in table.levels.values() for row in rows))


def _substance(name: str) -> tuple[str, set[str]]:
    """What a general parameter measures, and the words that give its form and basis."""
    written = re.findall(r"[^\W_]+", name.casefold().replace("sulph", "sulf"))
    words = [_WORDS.get(word, word) for word in written]
    measured = words[: words.index("as")] if "as" in words else words
    return next((one for one in _SUBSTANCES if one in measured), ""), set(words) - {"as", "total"}


def rows_of_substance(name: str, table: UserTables) -> dict[str, bool]:
    """The names of the rows for a general parameter, and whether each has the same basis."""
    substance, words = _substance(name)
    if not substance or analyte_kind(name) != "general parameter":
        return {}
    listed = {written: _substance(written) for written in _names(table)}
    return {
        written: found == (substance, words)
        for written, found in listed.items()
        if _FAMILIES.get(found[0], found[0]) == _FAMILIES.get(substance, substance)
        and analyte_kind(written) == "general parameter"
    }


def overlapped_rows(fraction: Chemical, table: UserTables) -> list[str]:
    """The names of the petroleum rows that overlap a lab's range within one of its fractions."""
    whole, part = carbon_range(fraction.name), carbon_range(fraction.like)
    if not (whole and part):
        return []
    # The heaviest rows and fractions also stand for what lies beyond them.
    whole = replace(whole, low=min(whole.low, HEAVIEST_CARBON - 1))
    part = replace(part, high=max(part.high, whole.high)) if part.high >= HEAVIEST_CARBON else part
    found = {
        written: carbons
        for written in _names(table)
        if (carbons := carbon_range(written)) and range_key(written)
        if carbons.overlaps(whole) and carbons.overlaps(part)
        if not BENZENE_AND_TOLUENE.contains(carbons)
    }
    # A row for unsplit petroleum does not limit aliphatics or aromatics that have their own rows.
    split = [written for written, carbons in found.items() if carbons.kinds != BOTH]
    return split if split and whole.kinds != BOTH else list(found)
