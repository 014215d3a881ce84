"""Soil classes from USCS symbols, USDA textures and logged descriptions."""

import re

from geosoil.intake.cells.numbers import tidy
from geosoil.soils import SOIL_TYPES

_SYMBOL = r"(?:[GS][WPMC]|[MCO][LH]|PT)"
_SYMBOLS = re.compile(rf"(?<![A-Za-z]){_SYMBOL}(?: ?[-/] ?{_SYMBOL})*(?![A-Za-z])")
_NOUNS = {
    **dict.fromkeys(("sand", "gravel"), "sandy"),
    **dict.fromkeys(("silt", "loam"), "loamy"),
    "clay": "clayey",
    **dict.fromkeys(
        ("peat", "cobble", "boulder", "concrete", "asphalt", "rock", "bedrock", "shale", "coal"),
        "unknown",
    ),
    **dict.fromkeys(("sandstone", "siltstone", "mudstone", "claystone", "limestone"), "unknown"),
    **dict.fromkeys(("chalk", "caliche", "ash", "slag", "rubble", "debris"), "unknown"),
}
_NOUN = re.compile(rf"\b({'|'.join(_NOUNS)})s?\b(?![- ]sized?)", re.IGNORECASE)
# What follows these is a minor constituent.
_MINOR = re.compile(
    r"(?:\bwith\b|\bw/|\b(?:trace|some|little|few|minor|occasional|rare|containing)\b|\bof\b)"
    r"[^,;:]*",
    re.IGNORECASE,
)
_LAYER = (
    r"(?:lens(?:es?)?|lamina(?:e|tions?)?"
    r"|(?:layer|seam|band|bed|stringer|pocket|parting|streak|vein|horizon)s?)"
)
_ALTERNATING = r"inter-?(?:bed|layer|lamin|stratif|calat|mix)\w*|alternating|varved"
_LAYERED = re.compile(rf"\b(?:{_LAYER}|{_ALTERNATING})\b", re.IGNORECASE)
_LAYER_OF = re.compile(rf"\b(sand|gravel|silt)l?y(?=[ -]{_LAYER}\b)", re.IGNORECASE)
# "With" starts another part of a description, except in "laminated with silt" and the like.
_PARTS = re.compile(
    r"[.;:](?:\s|$)|(?<!ed )(?<!ing )\b(?:with\b|w/)|, (?=(?:trace|some|little|few)\b)", re.I
)
_DENIED = re.compile(r"\b(?:no|without) (?:\w+ )?(?:sand|gravel|silt)\w*(?: \w+)?", re.IGNORECASE)
_IN_LAYERS = re.compile(r"\b(?:laminated|banded|layered|stratified) with\b", re.IGNORECASE)
# How loggers shorten the words that name a permeable soil or a layer.
_SHORT = {
    "sand": "snds?|sd",
    "sandy": "sn?dy",
    "gravel": "gr?vls?|grav|grv",
    "gravelly": "gr?vl+y",
    "silt": "slts?",
    "silty": "slty",
    "layers": "lyrs?|lays|lns|lnss|lams?|strgr?s?|strs|ptgs?|pkts?|sms",
    "interbedded": "intbd+|intbdd?ed|interbd+",
}
_ABBREVIATION = re.compile(
    rf"\b(?:{'|'.join(f'(?P<{word}>{forms})' for word, forms in _SHORT.items())})\b"
    r"(?:\.(?= (?-i:[a-z])))?",
    re.IGNORECASE,
)
# In a remark, sand is as often what a well was built with, and "GW" is groundwater.
_NOT_SOIL = re.compile(
    r"[^.;,]*\b(?:(?:sand|gravel|filter)[- ]?pack|backfill|bentonite)[^.;,]*"
    r"|\bGW\b(?= ?(?:@|at\b|enc|not\b|level|table|sampl|obs|seep))|\bno GW\b",
    re.IGNORECASE,
)


def _spelled_out(text: str) -> str:
    def word(found: re.Match[str]) -> str:
        return str(found.lastgroup).upper() if found[0].isupper() else str(found.lastgroup)

    return _ABBREVIATION.sub(word, text)


def soil_type(text: str) -> str:
    """Classify a text as one of ``SOIL_TYPES``, or "" if blank. A mix gets the least protective."""
    text = _spelled_out(tidy(text))
    if not text or text.lower() in SOIL_TYPES:
        return text.lower()
    cased = text.upper() if len(text) <= 8 else text
    symbols = _SYMBOLS.findall(cased)
    classes = [_uscs(symbol) for symbol in symbols] or _principal(text)
    if symbols and not _SYMBOLS.search(_MINOR.sub("", cased)):
        # They may name a lesser part ("SAND with CL lenses") or the whole ("clay with sand (CL)").
        bracketed = any(map(_SYMBOLS.search, re.findall(r"\(([^()]*)\)", cased)))
        classes += _principal(text) or ([] if bracketed else ["unknown"])
    return with_layers(min(classes, key=SOIL_TYPES.index, default="unknown"), text)


def with_layers(soil: str, description: str) -> str:
    """The least protective of a soil and any layers or seams in its description.

    Water follows the seams in "CLAY with sand seams", so that soil is treated as sand.
    """
    classes = [soil]
    for part in _PARTS.split(_LAYER_OF.sub(r"\1", _DENIED.sub("", _spelled_out(description)))):
        if _LAYERED.search(part) or _IN_LAYERS.search(part):
            named = [_NOUNS[noun.lower()] for noun in _NOUN.findall(part)]
            classes += {*named, *map(_uscs, _SYMBOLS.findall(part))} - {"unknown"}
    return min(classes, key=SOIL_TYPES.index)


def with_remark(soil: str, remark: str) -> str:
    """The least protective of a soil and any other soil or layer that a remark names."""
    remark = _NOT_SOIL.sub("", remark)
    named = {soil_type(remark)} - {"", "unknown"}
    return with_layers(min({soil, *named}, key=SOIL_TYPES.index), remark)


def _uscs(symbols: str) -> str:
    """The soil class of a USCS symbol. A dual symbol, such as CL-ML, gets the less protective."""
    classes = [
        "sandy"
        if symbol[0] in "GS"
        else "unknown"
        if symbol == "PT"
        else "clayey"
        if symbol in ("CL", "CH", "OH")
        else "loamy"
        for symbol in re.findall(_SYMBOL, symbols)
    ]
    return min(classes, key=SOIL_TYPES.index)


def _principal(text: str) -> list[str]:
    """The principal soils: those in capitals, or else those in the first clause to name a soil."""
    text = _DENIED.sub("", text)
    text = re.sub(r"(?i)\b(boulder|gravel|sand|silt|clay)[- ](?=clay\b|loam\b)", _compound, text)
    if not text.isupper():
        capitals = [noun for noun in _NOUN.findall(text) if noun.isupper()]
        if capitals:
            return [_NOUNS[noun.lower()] for noun in capitals + _equals(text)]
    for sentence in re.split(r"\.\s", text):
        main = sentence if _LAYERED.search(sentence) else _MINOR.sub("", sentence)
        if nouns := _NOUN.findall(re.sub(r"(?i)\bclay (?=loam)", "", main)):
            return [_NOUNS[noun.lower()] for noun in nouns]
    return []


def _equals(text: str) -> list[str]:
    """The soils that rank with one in capitals, as in "CLAY and sand" or "sand over CLAY"."""
    clauses = re.split(r"[.;:]\s", _MINOR.sub("", text))
    main = [clause for clause in clauses if any(map(str.isupper, _NOUN.findall(clause)))]
    parts = [part for clause in main for part in re.split(r"\b(?:and|or|over)\b", clause)]
    return [noun for part in parts for noun in _NOUN.findall(part)[-1:]]


def _compound(found: re.Match[str]) -> str:
    """Drop the first word of "boulder clay" or "clay loam", where it only modifies the second."""
    qualifies = found[1].lower() == "boulder" or found.string[found.end() :][:4].lower() == "loam"
    return "" if qualifies else found[0]
