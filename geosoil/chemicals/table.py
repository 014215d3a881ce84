"""Look-up in the chemical table."""

import csv
import re
from dataclasses import replace
from difflib import get_close_matches
from functools import cache, lru_cache
from importlib.resources import files

from geosoil.calculation import Quantity
from geosoil.chemicals.chemical import Chemical
from geosoil.chemicals.names import is_another_substance, is_misspelling, match, name_key
from geosoil.chemicals.properties import PROPERTIES, chemical_property

EPA_PETROLEUM_FILE = "epa_petroleum_2024-11.csv"
_PROPERTY_FILES = ("physical_2024-11.csv", "toxicity_2024-11.csv", EPA_PETROLEUM_FILE)
# An oxide, as whole-rock analyses report it: "CaO", "Fe2O3".
_FORMULA = re.compile(r"[A-Z][a-z]?\d?O\d?")
_POSITIONS = re.compile(r"^(?:(?:cis|trans|[\d,']+)-)+")


@cache
def data_rows(file: str) -> dict[str, dict[str, str]]:
    """The rows of one of the data files, by their first cell."""
    text = (files(__package__) / "data" / file).read_text(encoding="utf-8")
    return {next(iter(row.values())): row for row in csv.DictReader(text.splitlines())}


def _synonyms(row: dict[str, str]) -> tuple[str, ...]:
    return tuple(filter(None, row["synonyms"].split("|")))


@cache
def _names() -> dict[str, str]:
    return {name_key(spelling): name for spelling, name in _spellings().items()}


@cache
def _spellings() -> dict[str, str]:
    return {
        spelling: name
        for name, row in data_rows("analytes.csv").items()
        for spelling in (name, row["cas"], *_synonyms(row))
        if spelling
    }


def _property(key: str, row: dict[str, str]) -> Quantity:
    """A source cell holds an edition's id and, after a colon, what that edition cites."""
    edition, _, cited = row[f"{key}_source"].partition(":")
    source = data_rows("sources.csv")[edition]
    citation = source["citation"] + (f" ({cited})" if cited else "")
    return chemical_property(key, float(row[key]), source["origin"], citation)


@cache
def _chemical(name: str) -> Chemical:
    row = data_rows("analytes.csv")[name]
    flags = row["volatile"] == "yes", row["mutagen"] == "yes"
    chemical = Chemical(name, row["cas"], row["group"], _synonyms(row), *flags)
    if row["like"]:
        chemical = chemical.with_values_of(_chemical(row["like"]))
    rows = [data_rows(file).get(name, {}) for file in _PROPERTY_FILES]
    own = {key: _property(key, row) for row in rows for key in PROPERTIES if row.get(key)}
    return replace(chemical, properties={**chemical.properties, **own})


@lru_cache(maxsize=4096)
def find(text: str) -> Chemical | None:
    """The chemical with this name, symbol, synonym or CAS number."""
    name = match(text, _names())
    return _chemical(name) if name else None


def every() -> list[Chemical]:
    return [_chemical(name) for name in data_rows("analytes.csv")]


@lru_cache(maxsize=1024)
def isomers_of(text: str) -> tuple[str, ...]:
    """The chemicals that a name without positions, such as "Trichloroethane", may be."""
    key, names = name_key(text).removesuffix("s"), data_rows("analytes.csv")
    numbered = filter(_POSITIONS.match, names)
    return tuple(name for name in numbered if name_key(_POSITIONS.sub("", name)) == key)


@cache
def _spelling_by_key() -> dict[str, str]:
    return {name_key(spelling): spelling for spelling in _spellings()}


@lru_cache(maxsize=1024)
def spelled_alike(text: str) -> tuple[str, ...]:
    """The known spellings within a typing error or two of the text, whatever they mean."""
    if _FORMULA.fullmatch(text.strip()):
        return ()
    key = name_key(text)
    digits = re.sub(r"\D", "", key)
    alike = [other for other in _names() if re.sub(r"\D", "", other) == digits]
    close = get_close_matches(key, alike, n=5, cutoff=0.74)
    return tuple(_spelling_by_key()[other] for other in close if is_misspelling(key, other))


def suggest(text: str) -> str | None:
    """The name that a misspelling may have meant. It is never another isomer or homolog."""
    for spelling in () if isomers_of(text) else spelled_alike(text):
        if name_key(text) == name_key(spelling) or not is_another_substance(text, spelling):
            return _spellings()[spelling]
    return None
