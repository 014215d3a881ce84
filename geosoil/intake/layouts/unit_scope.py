"""Which analytes a unit in a heading or a note applies to."""

import re
from collections.abc import Mapping, Sequence

from geosoil.chemicals import find
from geosoil.intake.cells.units import split_unit
from geosoil.intake.layouts.vocabulary import units_in
from geosoil.intake.recognition.analytes import identify

_EXCEPT = re.compile(r"\bexcept\w*|\bexclud\w*|other than|apart from|\bbut\b|save for", re.I)
_ANY_OWN = re.compile(r"\W*(as|where|when|if) ", re.IGNORECASE)
_PETROLEUM = r"\b([tev]ph|trh|[dgo]ro)\b|petroleum|diesel|gasoline|aliphatic|\bc\d+ ?- ?>?c\d+"
_FAMILIES = {
    "inorganic": r"\bmetal|inorganic|\belements\b|general chem",
    "organic": r"(?<!in)organic(?! carbon)|volatile|\b(s?voc|c?pah|pcb|btex|pfas|ocp)s?\b"
    r"|[ct]icide|dioxin|explosive|aromatic|solvent",
    "petroleum": _PETROLEUM,
}
_OF_CRITERIA = re.compile(r"screening|criteri|standard|guideline|\b(pcl|rsl|level|limit)s?\b", re.I)
_OF_RESULTS = re.compile(r"result|concentration|\b(all|data|values|units|table|samples?)\b", re.I)


def _family(analyte: str) -> str:
    """An analyte's family: "petroleum", "inorganic" or "organic", or "" if it is not known."""
    if re.search(_PETROLEUM, analyte, re.IGNORECASE):
        return "petroleum"
    chemical = find(analyte)
    return "" if chemical is None else "inorganic" if chemical.inorganic else "organic"


def _families_in(text: str) -> set[str]:
    return {name for name, forms in _FAMILIES.items() if re.search(forms, text, re.IGNORECASE)}


def _chemicals_in(text: str) -> set[str]:
    """The chemicals that a text names. "As" and "In" count as symbols only when capitalized."""
    pieces = [word for word in re.findall(r"\w+", text[:300]) if len(word) > 2 or word.istitle()]
    return {chemical.name for word in pieces if (chemical := find(word))}


def _name(label: str, aliases: Mapping[str, str]) -> str:
    return identify(split_unit(label)[0], "", aliases).name


def heading_unit(heading: str, label: str, aliases: Mapping[str, str]) -> str:
    """The unit of a heading such as "VOCs (ug/kg)", unless the analyte is of another family."""
    units = units_in([heading])
    if len(units) != 1:
        return ""
    name, (subject, *exceptions) = _name(label, aliases), _EXCEPT.split(heading)
    families, family = _families_in(subject), _family(name)
    if "inorganic" not in families and families:
        families = {"organic", "petroleum"}
    is_other = bool(families and family) and family not in families
    return "" if is_other or _is_excepted(exceptions, name) else units[0]


def noted_unit(notes: Sequence[str], label: str, aliases: Mapping[str, str]) -> str:
    """The one unit that a table's titles and footnotes give, if they give it for this analyte."""
    units = units_in(notes)
    if len(units) != 1:
        return ""
    name = _name(label, aliases)
    parts = [_EXCEPT.split(note) for note in notes if units_in([note])]
    apart = [
        note
        for note in notes
        if "except" in note.lower() and not units_in([note]) and _families_in(note)
    ]
    if _is_excepted([*apart, *(text for _, *texts in parts for text in texts)], name):
        return ""
    # A legend such as "ug/kg = micrograms per kilogram" adds nothing to a note that has a subject.
    stated = [subject for subject, *_ in parts if "=" not in subject or _families_in(subject)]
    subjects = stated or [subject for subject, *_ in parts]
    return units[0] if any(_covers(subject, name) for subject in subjects) else ""


def _covers(subject: str, name: str) -> bool:
    if not units_in([subject]) or (
        _OF_CRITERIA.search(subject) and not _OF_RESULTS.search(subject)
    ):
        return False
    families, family = _families_in(subject), _family(name)
    if families >= {"inorganic", "organic"}:
        return True
    if families:
        return not family or family in families or name in _chemicals_in(subject)
    named = {_family(chemical) for chemical in _chemicals_in(subject)}
    return not (named and family) or family in named


def _is_excepted(exceptions: Sequence[str], name: str) -> bool:
    """Whether a note's exceptions cover this analyte. One that is not understood covers all."""
    for text in exceptions:
        families, named, family = _families_in(text), _chemicals_in(text), _family(name)
        if families or named:
            if name in named or (families and (not family or family in families)):
                return True
        elif not (_ANY_OWN.match(text) or re.search(r"(?i)\bph\b|moisture|solids", text)):
            return True
    return False
