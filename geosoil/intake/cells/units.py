"""Units of length and of concentration, as people spell them."""

import re
from functools import lru_cache
from typing import Literal, NamedTuple

from geosoil.intake.cells.numbers import tidy
from geosoil.units import METERS_PER

METERS_PER_UNIT = {
    **METERS_PER,
    "us-ft": 1200 / 3937,
    "in": 0.0254,
    "cm": 0.01,
    "mm": 0.001,
    "yd": 0.9144,
}
_LENGTHS = {
    "us-ft": r"us[-_ ]?(survey[-_ ]?)?(ft|feet|foot)|(ft|foot|feet)[-_ ]?\(?us\)?|sft",
    "ft": r"ft|feet|foot|'",
    "m": r"m|met(er|re)s?",
    "in": r'in|inch|inches|"|\'\'',
    "cm": r"cm|centimet(er|re)s?",
    "mm": r"mm|millimet(er|re)s?",
    "yd": r"yds?|yards?",
}
_POWERS = {"": 0, "m": -3, "u": -6, "n": -9, "p": -12, "k": 3}
_FRACTIONS = {"ppm": 0, "ppb": -3, "ppt": -6, "%": 4, "g/100g": 4}
_PERCENT = re.compile(r"(wt|weight|mass)?[. ]*(%|pct|percent)\.?(wt|weight|mass)?\.?")
# Micro signs that a wrong code page has mangled; a plain "m" always survives.
_MICRO = re.compile(r"(?:â?μ|î1⁄4|æ|\ufffd+|ï¿1⁄2|\?|mc|micro)(?=g|s/)")
_BASIS = r"[ ,_(-]*(dry|wet|fresh|dw|ww|dm|ds|ts|d\.w\.|w/w|m/m|by |as |caco3|soil|air.dried)\b.*"
_OTHER = re.compile(
    r"-+|n/?a|none|no units?|unitless|ph( ?units?)?|s\.?u\.?|st(an)?d(ard)?\.? units?|k?g|m?l|mm|mv"
    r"|[um]?(s|mhos?)/c?m|ds/m|[mc]?(mol|eq)\S*/.+|deg ?[cf]|°[cf]|ntu|.*(ci|bq)/.+|.*/(cm3|cc|m3)"
    r"|(cfu|mpn).*|% ?rec.*|pp[mb]v|ohm.*|ratio|blows.*|.*/(wipe|100 ?cm2|ft2)"
)
# A concentration unit within a header or a title: "Pb (mg/kg)", "Lead_ugkg", "As ppm".
IN_TEXT = re.compile(
    r"(?:(?:â?[µμ]|mc|[munp\ufffd])g ?[/_ ]? ?kg|(?<![a-z])(?:â?[µμ]|[munp\ufffd])g ?[/_]? ?[gl]"
    r"|(?<![a-z])g[/_]kg|pp[mb]|(?<![a-z])(?:wt[._ ]*|weight )?(?:pct|percent))(?:-1)?(?![a-z])"
    r"(?:[ ,_-]*(?:dry|wet|fresh|dw|ww|as received)(?: (?:weight|wt\.?))?(?![a-z]))?"
    r"|(?:(?<![a-z])(?:wt\.?|weight) ?)?%(?: w/w)?",
    re.IGNORECASE,
)


class Unit(NamedTuple):
    """A concentration unit. ``power`` is the power of ten that converts it to mg/kg or mg/L."""

    kind: Literal["soil", "water", "other", "unknown", "blank"]
    power: int = 0


@lru_cache(maxsize=1024)
def length_unit(text: str) -> str | None:
    """A key of ``METERS_PER_UNIT``, from such spellings as "Feet" and "m bgl"."""
    word = re.sub(r"\.?\s*\(?(b[gt][a-z]{1,2}|a?msl|aod|ahd|below .*)?\)?$", "", tidy(text).lower())
    return next((unit for unit, forms in _LENGTHS.items() if re.fullmatch(forms, word)), None)


@lru_cache(maxsize=1024)
def concentration_unit(text: str) -> Unit:
    word = _MICRO.sub("u", tidy(text).casefold()).strip("()[] ")
    if not word:
        return Unit("blank")
    if _OTHER.fullmatch(word):
        return Unit("other")
    word = re.sub("parts per ([mb])illion", r"pp\1", word)
    word = re.sub(r"(?<=g) ?(caco3|[nps]|so4) ?(?=/)", "", word)
    word = re.sub(rf"(?<=.){_BASIS}", "", word.replace("_", " ")).replace(" per ", "/")
    word = word.replace("milli", "m").replace("kilo", "k").replace("nano", "n")
    word = re.sub(r"lit(er|re)s?", "l", re.sub("grams?", "g", word)).replace(" ", "")
    word = "%" if _PERCENT.fullmatch(word) else word
    if word in _FRACTIONS:
        return Unit("soil", _FRACTIONS[word])
    found = re.fullmatch(r"([munp]?)g[/.·*\\]?(?:(k?)g|(m?)l)(?:\^?-1)?", word)
    if not found:
        return Unit("unknown")
    if found[2] is None:
        return Unit("water", _POWERS[found[1]] - _POWERS[found[3]] + 3)
    return Unit("soil", _POWERS[found[1]] - _POWERS[found[2]] + 6)


def split_unit(text: str) -> tuple[str, str]:
    """Split a header into its name and its concentration unit."""
    found = [match for match in IN_TEXT.finditer(text) if match.start() or match[0] != "%"]
    if not found:
        return text, ""
    rest = text[: found[-1].start()] + text[found[-1].end() :]
    rest = re.sub(r"[(\[]\s*(in\s*)?[)\]]|\s+in\s*$", "", rest)
    return " ".join(rest.split()).strip(" _,-"), found[-1][0]
