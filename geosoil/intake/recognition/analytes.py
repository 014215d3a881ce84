"""Identifies an analyte from a lab's name and CAS number."""

import re
from collections.abc import Mapping
from datetime import date, timedelta
from typing import Literal, NamedTuple

from geosoil.chemicals import every, find, name_key, suggest
from geosoil.chemicals.carbon_ranges import carbon_range
from geosoil.chemicals.names import co_eluting_pcbs, is_total_ddt
from geosoil.chemicals.table import isomers_of, spelled_alike
from geosoil.intake.cells.numbers import is_error_cell, tidy
from geosoil.intake.cells.units import split_unit

_CAS = re.compile(r"0*(\d{2,7})-?(\d\d)-?(\d)")
_LEACHED = re.compile(
    r"[ ,(_-]*(?<![a-z])(splp|tclp|stlc|leachate|leachable)(?![a-z])[ ,)_-]*", re.I
)
# The dates that a spreadsheet makes of a CAS number, such as 1/6/1979 of 79-01-6.
_YEAR_FIRST = re.compile(r"(\d{4})[-/.](\d\d?)[-/.](\d\d?)")
_YEAR_LAST = re.compile(r"(\d\d?)[-/. ](\d\d?)[-/. ](\d{4}|\d\d)")
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_DAY_ZERO = date(1899, 12, 30)
_RUN_AGAIN = re.compile(
    r"(?<=\S)[ ,_-]+[(\[]?"
    r"(re-?(run|test|analy[sz]\w+|extract\w*)|repeat|confirmation|dilut(ed|ion))"
    r"( ?\d)?[)\]]?$",
    re.IGNORECASE,
)
# Each shares its first ten letters with a chemical that labs seldom report.
_USUAL_OF_CUT_NAMES = (
    *("1,4-Dichlorobenzene", "2,4,6-Trichlorophenol", "2,4-Dimethylphenol", "Chlorobenzene"),
    *("4,6-Dinitro-2-methylphenol", "4-Chlorophenyl phenyl ether", "4-Methyl-2-pentanone"),
    *("Benzo(b+j)fluoranthene", "Chloromethane", "Chlorpyrifos", "Chromium(III)", "Tributyltin"),
    *("Diisopropyl ether", "Methyl methacrylate", "Methylene chloride", "tert-Amyl methyl ether"),
)
_PROPERTIES = {
    "ph": r"(soil |lab |field )?ph(?![a-z])[^%]*|corrosivity.*\bph\b.*",
    "foc": r"f\.? ?o\.? ?c\.?( ?%)?|fraction(al)? (of )?organic carbon.*|organic carbon fraction",
    "toc": r"t\.?o\.?c\.?( ?%)?|(% ?)?(total |soil )?organic carbon.*|carbon,? (total )?organic.*",
    "physical": r".*\b(moisture|solids|dry matter|organic matter|loss on ignition|stones?|pid|ovm"
    r"|conductivity|density|porosity|water content|temperature|headspace|recovery|dilution"
    r"|grain size|passing|retained|flash ?point|ignitability)\b.*"
    r"|(% ?|percent )?(som|om|loi|clay|silt|sand|gravel|fines|rpd)( ?%| content)?",
}


class Analyte(NamedTuple):
    """An identified analyte. ``kind`` is "known" or "unknown" for a chemical, or a soil property.

    ``alternative`` is the chemical that a date-like CAS number gives in the other date order.
    """

    kind: Literal["known", "unknown", "ph", "foc", "toc", "physical"] | str
    name: str
    cas: str = ""
    conflict: str = ""
    alternative: str = ""


def cas_number(text: str) -> str:
    """The CAS number with its hyphens, or "" if its check digit is wrong."""
    found = _CAS.fullmatch(tidy(text).removeprefix("'"))
    if not found:
        return ""
    total = sum(place * int(digit) for place, digit in enumerate((found[1] + found[2])[::-1], 1))
    return "-".join(found.groups()) if total % 10 == int(found[3]) else ""


def cas_from_date(text: str, name: str = "") -> str:
    """The CAS number that a spreadsheet turned into this date.

    If two fit, the one that matches the name is used, or else the one with the month first.
    """
    numbers, named = cas_numbers_of_date(text), find(name)
    return named.cas if named and named.cas in numbers else next(iter(numbers), "")


def cas_numbers_of_date(
    text: str, may_be_serial: bool = False, day_first: bool = False
) -> list[str]:
    """The known CAS numbers that a spreadsheet would turn into this date, the likelier first.

    One date in ten has a right check digit by chance, so that alone is not enough.
    """
    text = re.sub(r"[ t]0?0:00.*| 12:00(:00)? am", "", tidy(text).lower())
    if re.search("[a-z]", text):
        day_first = text[0].isdigit()
    orders = 1 if re.search("[a-z]", text) else 2
    for month, name in enumerate(_MONTHS, 1):
        text = re.sub(rf"{name}[a-z]*", str(month), text)
    if may_be_serial and re.fullmatch(r"\d{5,6}|2[0-8]\d{5}", text):
        text = (_DAY_ZERO + timedelta(int(text))).isoformat()
    if found := _YEAR_FIRST.fullmatch(text):
        dates = [(found[1], found[2], found[3])]
    elif found := _YEAR_LAST.fullmatch(text):
        dates = [(found[3], found[1], found[2]), (found[3], found[2], found[1])]
        dates = (dates[::-1] if day_first else dates)[:orders]
    else:
        return []
    numbers = dict.fromkeys(
        cas_number(f"{start}-{int(month):02}-{int(day)}")
        for year, month, day in dates
        for start in (year, re.sub(r"^(19|20)(?=\d\d$)", "", year))
        if 1 <= int(month) <= 12
    )
    return [number for number in numbers if number and find(number)]


def identify(name: str, cas: str, aliases: Mapping[str, str], day_first: bool = False) -> Analyte:
    """Identify an analyte by an alias, or else by its CAS number, or else by its name."""
    name, cas = ("" if is_error_cell(text) else text for text in (name, cas))
    name = tidy(name[:200])
    meant = {tidy(key).casefold(): value for key, value in aliases.items()}
    if alias := meant.get(name.casefold()) or meant.get(cas.casefold()):
        name, cas = alias, ""
    name = _LEACHED.sub(" ", name).strip() or name
    number = cas_number(cas) or cas_number(name)
    by_name = find(name) or find(name.replace("_", " ")) if name else None
    if not by_name and _RUN_AGAIN.search(name):
        by_name = find(_RUN_AGAIN.sub("", name))
    if not by_name and number and re.search(r"(?i)\boils?\b", name) and carbon_range(name):
        # A lab's "Mineral oil" is a range of petroleum, even under refined white oil's number.
        return Analyte("unknown", name)
    if co_eluting_pcbs(name) or is_total_ddt(name):
        # Labs report these under the number of one member, which may not be the most toxic.
        return Analyte("unknown", name)
    alternative = None
    if not by_name and not (number and find(number)):
        dated = cas_numbers_of_date(cas, not name, day_first)
        number, *others = dated or cas_numbers_of_date(name, False, day_first) or [number]
        alternative = find(others[0]) if others else None
    by_number = find(number) if number else None if by_name or not cas else find(cas)
    if chemical := by_number or by_name:
        conflict = ""
        if by_name and by_number and not by_name.cas and by_name.name.startswith(by_number.name):
            # Free cyanide has no number of its own, so labs give it that of cyanide.
            chemical = by_name
        elif by_name and number and by_name is not by_number:
            # "Chromium, hexavalent" is often reported under the number of total chromium.
            if by_number and by_number.name.split()[0].strip(",") in by_name.name:
                chemical = max(by_name, by_number, key=lambda one: len(one.name))
            other = by_number.name if by_number else "another substance"
            conflict = f'The name "{name}" means {by_name.name}, but CAS {number} is {other}.'
        second = alternative.name if alternative else ""
        return Analyte("known", chemical.name, chemical.cas, conflict, second)
    for kind, pattern in _PROPERTIES.items():
        if re.fullmatch(pattern, name.replace("_", " "), re.IGNORECASE):
            return Analyte(kind, name)
    return Analyte("unknown", name or number or cas, number)


def kind_of(label: str, aliases: Mapping[str, str]) -> str:
    """The ``Analyte.kind`` that a header or a row's label names, whatever unit it carries."""
    return identify(split_unit(label)[0], "", aliases).kind


def completions(header: str) -> list[str]:
    """The chemicals whose names start with a header that a shapefile cut to ten letters."""
    start = name_key(header.replace("_", " "))
    if len(header) != 10 or len(start) < 7:
        return []
    return [one.name for one in every() if name_key(one.name).startswith(start)]


def completed(header: str) -> str | None:
    """The one chemical that a truncated header fits, or else the one that labs usually report."""
    names = completions(header)
    names = [name for name in names if name in _USUAL_OF_CUT_NAMES] or names
    return names[0] if len(names) == 1 else None


def near_miss(name: str) -> str | None:
    name = name.replace("_", " ")
    screened = find(re.sub(r"(?i)\(?\b(by )?(p?xrf|field)\b\)?", "", name))
    return screened.name if screened else suggest(name)


def resembles_a_chemical(name: str) -> bool:
    """Whether a header looks like a chemical's name, even if no one chemical can be suggested."""
    name = name.replace("_", " ")
    is_sum = co_eluting_pcbs(name) or is_total_ddt(name)
    return len(name) > 5 and bool(
        is_sum or spelled_alike(name) or isomers_of(name) or near_miss(name)
    )
