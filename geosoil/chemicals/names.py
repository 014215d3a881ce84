"""Reducing the spellings of an analyte's name to one key.

Case, punctuation and spacing are dropped. Every letter and digit is kept in order, so isomers
stay apart, and a name with a word that is not understood matches nothing.
"""

import re
import unicodedata
from collections import Counter
from collections.abc import Mapping

_GREEK = str.maketrans({"α": "alpha", "β": "beta", "γ": "gamma", "δ": "delta"})
_SPELLINGS = {
    "sulph": "sulf",
    "chloroethylene": "chloroethene",
    "dibenzo": "dibenz",
    "benzoa": "benza",
    "flouranthene": "fluoranthene",
    "napthalene": "naphthalene",
    "arochlor": "aroclor",
    "xylenes": "xylene",
    "aluminium": "aluminum",
    "chlorethene": "chloroethene",
    "chlorethane": "chloroethane",
}
# An index name, with its prefix last: "Dichloroethene, cis-1,2-".
_INVERTED = re.compile(
    r"(.+),\s+((?:(?:\d+(?!\d)'?|[nomp]'?|cis|trans|sec|tert|alpha|beta|gamma|delta)[,\- ]*)+)"
)
# The suite that an analyte was measured in, and the instrument or method. A field instrument, such
# as XRF, is left for the user to accept.
_SUITE = r"(?:btex|s?vocs?|pahs?|ocps?|opps?|pesticides?|(?:heavy )?metals?)"
_METHOD = (
    r"(?:icp(?:[-/ ]?(?:ms|oes|aes))?|(?:hr)?gc(?:[-/ ]?(?:ms|fid|ecd|pid))*|(?:hp)?lc(?:[-/ ]?ms)*"
    r"|(?:cv|gf)[- ]?a[af]s?|aas|oes|sim|colou?rimetry|ion chromatography"
    r"|(?:(?:us ?)?epa|sw-?(?:846)?|method)(?:[ -]*\d{3,4}(?:\.\d)?[a-e]?)?|[6-9]\d{3}[a-e]?)"
)
# How the whole content was taken out, or the result stated. A leach or a fraction is not here.
_BASIS = (
    r"(?:total(?: recoverable)?|dry (?:weight|wt|basis)|in (?:soils?|solids?)|low[- ]level"
    r"|(?:aqua regia|acid)[- ](?:extract(?:able|ion)?|soluble|digest(?:ion)?)|aqua regia)"
)
_REMARK = rf"(?:(?:by|via) )?(?:{_SUITE}|{_METHOD}|{_BASIS}|ms|ic|soil|solid|ar|dw|lab)"
# Words that say how a result was reported, not what was measured.
_REMARKS = re.compile(
    rf"^{_SUITE}\s*[-:]\s+|^cas\b(?:\s*(?:no|rn)\b)?"
    r"|^sum of(?: detected)?\b|\(sum(?: of isomers)?\)"
    rf"|[(\[]{_REMARK}(?:[ ,/-]+{_REMARK}){{0,3}}[)\]]|\b{_BASIS}\b"
)
_LAST_REMARK = re.compile(rf"(?<=\S)(?:[ ,:-]+(?:(?:by|via) )?(?:{_METHOD}|ms|lab)| - {_SUITE})$")
_AS_FORMULA = re.compile(r"(.+?)[ ,(]+as ([a-z]{1,2})-?\)?")
# A second name for the same thing: "Dichloromethane (DCM)", "Lead as Pb", "Zinc - Zn".
_PAIRS = (
    re.compile(r"(.+?)\s*\((.+)\)"),
    re.compile(r"(.+)\s+[(\[](.+)[)\]]"),
    re.compile(r"(.+?)(?:\s+as\s+|\s+-\s+|\s*[,;/]\s+)(.+)"),
)
_LONGEST = 200
# Congeners that a lab could not separate: "PCB 156/157", "PCB-77 + PCB-110".
_PCB = r"(?:p?cbs?|polychlorinated biphenyls?)(?:[ #:(-]*(?:congeners?|bz|no\.?))*[ #:(_-]*"
_CONGENER = r"\d{1,3}(?!\d)"
_CO_ELUTING = re.compile(
    rf"(?<![a-z]){_PCB}{_CONGENER}(?:(?:[ ,;/+&_(-]|and|with)+(?:{_PCB}|c)?{_CONGENER})+"
)
# The positions in a congener's full name, as in "PCB 77 (3,3',4,4'-tetrachlorobiphenyl)".
_CHLORINE_POSITIONS = re.compile(r"(?<!\d)[2-6]'?(?:, ?[2-6]'?){0,9}-(?=[a-z])(?!p?cb)")
_SUM_MARK = re.compile(r"(?<![a-z])(?:totals?|tot|sum)(?![a-z])")
# The parts of a name that say which substance it is: a count, a chain, a substituent or an ending.
_NAME_PARTS = re.compile(
    r"(?:in)?organ|mono|di|tri|tetra|penta|hexa|hepta|octa|nona|deca|iso|cis|trans|m?eth|prop|but"
    r"|chlor|fluor|brom|iod|nitros?o|(?:[ae]ne|one|ol|al|yl)$"
)


def _folded(text: str) -> str:
    if not text.isascii():
        text = unicodedata.normalize("NFKC", text).casefold().translate(_GREEK)
        text = re.sub("[‐‑‒–—−]", "-", re.sub("[’′]", "'", text))
    return text.casefold().replace("`", "'").strip(" ~*\t\n")


def name_key(text: str) -> str:
    """The same text for spellings that differ only in case, punctuation or word order."""
    name = _folded(text)
    if inverted := _INVERTED.fullmatch(name):
        name = f"{inverted[2]} {inverted[1]}"
    key = "".join(word for word in re.findall(r"[^\W_]+", name) if word != "and")
    for variant, usual in _SPELLINGS.items():
        key = key.replace(variant, usual)
    return key.lstrip("0") if key.isdigit() else key


def co_eluting_pcbs(text: str) -> tuple[str, ...]:
    """The congeners that a name such as "PCB 156/157" lists; none unless it lists several."""
    found = _CO_ELUTING.search(_CHLORINE_POSITIONS.sub("", _folded(text[:_LONGEST])))
    return tuple(f"PCB {int(number)}" for number in re.findall(r"\d+", found[0])) if found else ()


def is_total_ddt(text: str) -> bool:
    """Whether the name is that of DDT with DDE and DDD, although "DDT" alone is 4,4'-DDT."""
    name = _folded(text[:_LONGEST]).replace("_", " ")
    if not _SUM_MARK.search(name) and not name.startswith(("σ", "∑")):
        return False
    is_one_isomer = re.search(r"[24op]'?[, ]?[4p]'?[ -]*ddt|ddt\W+[24op]'?,[4p]", name)
    return bool(re.search(r"(?<![a-z])ddt", name)) and not is_one_isomer


def match(text: str, names: Mapping[str, str]) -> str | None:
    """The name that the text means, among ``names`` by their keys."""
    if len(text) > _LONGEST or co_eluting_pcbs(text) or is_total_ddt(text):
        return None
    if found := names.get(name_key(text)):
        return found
    bare = re.sub(r"\(\s*\)", "", _REMARKS.sub("", _folded(text))).strip(" ,-.")
    while not (found := _one_name(bare, names)) and _LAST_REMARK.search(bare):
        bare = _LAST_REMARK.sub("", bare).strip(" ,-")
    return found


def _one_name(text: str, names: Mapping[str, str]) -> str | None:
    """The name that the text is, or that both of its halves are."""
    if found := names.get(name_key(text)):
        return found
    for pattern in _PAIRS:
        if pair := pattern.fullmatch(text):
            first, second = (names.get(name_key(part)) for part in pair.groups())
            if first and first == second:
                return first
    # "Cyanide (free) as CN" is a form of cyanide, stated as the mass of cyanide itself.
    if stated := _AS_FORMULA.fullmatch(text):
        form, whole = (names.get(name_key(part)) for part in stated.groups())
        if form and whole and form.startswith(whole):
            return form
    return None


def is_misspelling(key: str, known: str) -> bool:
    """Whether one typing error, or two in a long name, would turn a known key into this one.

    The ending of a salt makes another substance: chloride is not chlorine. A symbol or a formula
    is never a misspelling of another: CaO is not Co.
    """
    if min(len(key), len(known)) < 4:
        return False
    if key.endswith(("ide", "ite", "ate")) and key[-3:] != known[-3:]:
        return False
    return _within(key, known, 1 if len(known) < 10 else 2)


def is_another_substance(text: str, known: str) -> bool:
    """Whether a name that is spelled nearly as a known one differs from it in meaning.

    Trichloroethane is not trichloromethane, benzo(a)fluoranthene is not benzo(b)fluoranthene, and
    every letter of an abbreviation such as PFHxS counts.
    """
    key, known_key = name_key(text), name_key(known)
    known_parts = list(_NAME_PARTS.finditer(known_key))
    adds_a_part = Counter(_NAME_PARTS.findall(key)) - Counter(part[0] for part in known_parts)
    drops_a_part = any(
        key == known_key[: part.start()] + known_key[part.end() :] for part in known_parts
    )
    letters, known_letters = (set(re.findall(r"\b[a-z]\b", _folded(one))) for one in (text, known))
    is_abbreviation = re.search(r"[A-Z]{2}", known) and not re.search(r"[a-z]{4}", known)
    is_isomer = letters and known_letters and letters != known_letters
    return bool(adds_a_part or drops_a_part or is_isomer or is_abbreviation)


def _within(one: str, other: str, slips: int) -> bool:
    """Whether the texts differ by at most this many slips.

    A slip drops, adds or changes a letter, or swaps two.
    """
    while one and other and one[0] == other[0]:
        one, other = one[1:], other[1:]
    if one == other or not slips:
        return one == other
    rests = [(one[1:], other), (one, other[1:]), (one[1:], other[1:])]
    if one[:2] == other[:2][::-1]:
        rests.append((one[2:], other[2:]))
    return any(_within(*rest, slips - 1) for rest in rests)
