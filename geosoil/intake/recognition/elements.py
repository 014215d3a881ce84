"""Recognizes element symbols. "Nd", "Y" and "U" count only when they are beside other symbols."""

import re
from collections.abc import Mapping, Sequence
from functools import cache
from typing import NamedTuple

from geosoil.intake.cells.units import IN_TEXT, split_unit
from geosoil.intake.column import TextColumn
from geosoil.intake.input_table import InputTable
from geosoil.intake.layouts.vocabulary import CRITERIA
from geosoil.intake.recognition.analytes import kind_of
from geosoil.intake.recognition.contents import holds
from geosoil.intake.recognition.fields import match
from geosoil.intake.recognition.profiles import every_profile

# The elements that surveys of soil report.
_NAMES = dict(
    pair.split(":")
    for pair in """
    ag:Silver al:Aluminum as:Arsenic au:Gold b:Boron ba:Barium be:Beryllium bi:Bismuth br:Bromine
    ca:Calcium cd:Cadmium ce:Cerium cl:Chlorine co:Cobalt cr:Chromium cs:Cesium cu:Copper
    dy:Dysprosium er:Erbium eu:Europium f:Fluorine fe:Iron ga:Gallium gd:Gadolinium ge:Germanium
    hf:Hafnium hg:Mercury ho:Holmium i:Iodine in:Indium ir:Iridium k:Potassium la:Lanthanum
    li:Lithium lu:Lutetium mg:Magnesium mn:Manganese mo:Molybdenum na:Sodium nb:Niobium
    nd:Neodymium ni:Nickel p:Phosphorus pb:Lead pd:Palladium pr:Praseodymium pt:Platinum
    rb:Rubidium re:Rhenium rh:Rhodium ru:Ruthenium s:Sulfur sb:Antimony sc:Scandium se:Selenium
    si:Silicon sm:Samarium sn:Tin sr:Strontium ta:Tantalum tb:Terbium te:Tellurium th:Thorium
    ti:Titanium tl:Thallium tm:Thulium u:Uranium v:Vanadium w:Tungsten y:Yttrium yb:Ytterbium
    zn:Zinc zr:Zirconium
    """.split()  # noqa: SIM905
)
# Symbols that seldom stand for anything else.
_SURE = frozenset({"ag", "as", "ba", "cd", "cr", "cu", "fe", "hg", "mn", "ni", "pb", "th", "zn"})
# Words beside a symbol that make it something other than a lab's result.
_NOT_A_RESULT = re.compile(
    r"xrf|field|ratio|log|rec(overy)?\b|rpd|\b(m?dl|m?rl|lo[dqr]|[pe]ql|bk?g|ef|igeo|ln|q|qual|flag)\b"
)


class ElementSymbol(NamedTuple):
    """A symbol as a header writes it. ``affix`` is the rest of the header, such as "top5_"."""

    text: str
    affix: tuple[str, str]

    @property
    def element(self) -> str:
        return _NAMES[self.text.lower()]

    @property
    def is_bare(self) -> bool:
        return self.affix == ("", "")

    @property
    def is_sure(self) -> bool:
        return self.text.lower() in _SURE


def symbols_in(header: str) -> list[ElementSymbol]:
    name = split_unit(header[:200])[0]
    name = re.sub(r"(?i)[ _]+(result|res|conc(entration)?|value|val)$", "", name)
    return [
        ElementSymbol(found[0], (name[: found.start()].lower(), name[found.end() :].lower()))
        for found in re.finditer(r"[^\W_]+", name)
        if found[0].lower() in _NAMES
    ]


def element_columns(table: InputTable) -> dict[TextColumn, ElementSymbol]:
    """The result columns that are headed by element symbols, judged by the headers beside them."""
    groups: dict[tuple[str, str], dict[TextColumn, ElementSymbol]] = {}
    for column in table.columns:
        for symbol in symbols_in(column.header) if not is_uncertainty(column.header) else ():
            groups.setdefault(symbol.affix, {})[column] = symbol
    found: dict[TextColumn, ElementSymbol] = {}
    for affix, group in groups.items():
        rest = " ".join(affix).replace("_", " ")
        sure = [symbol for symbol in group.values() if symbol.is_sure]
        is_among = len(sure) > 1 if any(affix) else sure or any(map(_names_a_metal, table.headers))
        if is_among and not (_NOT_A_RESULT.search(rest) or CRITERIA.search(rest)):
            found |= {c: s for c, s in group.items() if _is_element(table, c, s, sure)}
    axes = match([column.header for column in table.columns], ("x", "y")) if found else {}
    if len(axes) == 2:
        found.pop(table.columns[axes["y"]], None)
    return found


def _names_a_metal(header: str) -> bool:
    return split_unit(header[:200])[0].title() in _NAMES.values()


def _is_element(
    table: InputTable, column: TextColumn, symbol: ElementSymbol, sure: Sequence[ElementSymbol]
) -> bool:
    """Whether a header is an element: "Nd" beside "Pb" is, but "ND" over zeros and ones is not."""
    text = symbol.text
    if not holds(table, column, "results"):
        return False
    if symbol.is_sure or text.istitle():
        return True
    is_alike = any(one.text.islower() == text.islower() and not one.text.istitle() for one in sure)
    return is_alike and (text.lower() != "nd" or holds(table, column, "measurements"))


def spelled_out(analytes: TextColumn, aliases: Mapping[str, str]) -> TextColumn:
    """A column of analytes with "U" as Uranium, if it lists other elements by their symbols."""
    bare = {text: split_unit(text) for text in analytes.texts[:500] if len(text) < 20}
    if not any(name.lower() in _SURE for name, _ in bare.values()):
        return analytes
    names = {
        text: _NAMES[name.lower()] + (f" ({unit})" if unit else "")
        for text, (name, unit) in bare.items()
        if name.lower() in _NAMES and kind_of(name, aliases) == "unknown"
    }
    return analytes.recode(lambda text: names.get(text, text)) if names else analytes


@cache
def _uncertainty() -> re.Pattern[str]:
    endings = "|".join(re.escape(text) for one in every_profile() for text in one.uncertainty)
    return re.compile(rf"(.*?)(?:[ _(\[-]*(?:{endings})[)\]]?){{1,2}}", re.IGNORECASE)


def is_uncertainty(label: str) -> bool:
    """Whether a header or a row's label, such as "Pb Err", is the uncertainty of a result."""
    found = _uncertainty().fullmatch(IN_TEXT.sub("", label[:80]).strip(" _,()[]"))
    if not found:
        return False
    return not found[1] or found[1].lower() in _NAMES or kind_of(found[1], {}) == "known"
