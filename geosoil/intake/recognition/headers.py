"""What a column's header says: its name in a comparable form, its unit and its datum."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from geosoil.intake.cells.units import length_unit, split_unit

_DATUMS = {
    "ground": r"bg[sl]?|bls|below (ground( surface| level)?|grade|surface)",
    "casing": r"btoc|btc|bmp|(below|from) (toc|top of casing|casing)",
    "sea": r"a?msl|asl|aod|ahd|od|n[ag]vd ?(88|29)?|above (mean )?sea level",
}
_FUSED = re.compile(r"\b(ft|f|m)(bg[sl]?|btoc|a?msl|asl|aod|ahd|od)\b")
# A shapefile cuts its field names to this length.
_CUT = 10


class Header(NamedTuple):
    """A parsed header. ``short`` is ``key`` without any text in parentheses or brackets."""

    key: str
    short: str
    length_unit: str
    result_unit: str
    datum: str
    is_cut: bool


def words(text: str) -> str:
    """Lower-case words: "SoilBorings_2024" gives "soil borings 2024"."""
    text = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", unicodedata.normalize("NFKC", text))
    return " ".join(re.findall(r"[^\W_]+", text.casefold().lstrip("#").replace("#", " no ")))


@lru_cache(maxsize=8192)
def read_header(text: str) -> Header:
    name, result_unit = split_unit(text[:200])
    name = re.sub(r"\(\s*['′]\s*\)|['′]$", " ft", re.sub(r'\(\s*["″]\s*\)|["″]$', " in", name))
    is_cut = len(text) == _CUT
    key, unit, datum = _take_apart(name, is_cut)
    short = _take_apart(re.sub(r"[(\[].*?[)\]]", " ", name), is_cut)[0]
    return Header(key, short, unit, result_unit, datum, is_cut)


def _take_apart(name: str, is_cut: bool) -> tuple[str, str, str]:
    text = _FUSED.sub(lambda found: f"{'m' if found[1] == 'm' else 'ft'} {found[2]}", words(name))
    text = re.sub(r"\b(us (survey )?(ft|feet|foot)|(ft|feet|foot) us)\b", "usft", text)
    text = re.sub(r"(?<=depth)ft\b|(?<=elev)ft\b|(?<=top|tom|rom|dtw|bot)ft\b", " ft", text)
    if is_cut:
        text = re.sub(r" (f|fe|fee)$", " ft", text)
    datum = ""
    for kind, forms in _DATUMS.items():
        text, count = re.subn(rf" ({forms})\b", "", text)
        datum = kind if count else datum
    first, *rest = text.split() or [""]
    units = [unit for word in rest if (unit := length_unit(word))]
    return (
        first + "".join(word for word in rest if not length_unit(word)),
        (units or [""])[-1],
        datum,
    )
