"""Words that mark the parts of a report table."""

import re
from collections.abc import Iterable, Sequence

from geosoil.arrays import Bools
from geosoil.intake.cells.units import IN_TEXT, concentration_unit, length_unit
from geosoil.intake.column import TextColumn
from geosoil.intake.recognition.fields import match
from geosoil.intake.recognition.headers import words

# A row or column of standards or statistics, which is not a sample.
CRITERIA = re.compile(
    r"screening|standard|criteri|guideline|objective|threshold|action level|clean-?up|benchmark"
    r"|regulatory|residential|commercial|industrial|protection|\btier\b|\blimits?\b|\blevels?\b"
    r"|\b(pcl|rsl|ssl|mcl|sco|srs|sctl|esl|gac|sgv|hil|eil|s4ul|c4sl|rbsl|ucl|trrp|mtca|nepm)s?\b"
    r"|\b(sl|prg|rbc|rbcl|sqg|ccme|rml|cul|goal|target|(un)?restricted)s?"
    r"\b[ _-]*($|[^ _\d-])"
    r"|^method [abc]\b|reference value|soil ?comb|gw ?soil|background( conc\S*| value)?$|exceed"
    r"|^(max|min)(imum)?\b|^(mean|average|median|count|total|std\.? ?dev.*|frequency.*)$"
    r"|^(cas\b.*|units?|method|rl|mdl|lor|eql|pql)$",
    re.IGNORECASE,
)
STATISTIC = r"\b(max|min)(imum)?\b|\b(mean|average|median|ucl|limits?|m?rl|mdl|lor|[ep]ql)\b"
QC_NAME = (
    r"blank|rinsate|spike|\b(lcsd?|msd|ms/msd|crm)\b|lab(oratory)? ?(control|dup)"
    r"|^(qc|mb|tb|eb|fb|rb|ms)([ _-]*\d.*)?$|^qc[ _-]|[ _-]ms$"
)
QC_TYPE = (
    r"blank|spike|surrogate|control sample|\b(lab(oratory)?[ _-]*(dup|rep|d\b|qc))|rinsate|^qc$"
    r"|^(lcs|lcsd|lcs_d|ms|msd|ms_d|sd|mb|lb|tb|eb|fb|rb|ab|bs|bd|bsd|lr|crm|srm|ncp)$"
    r"|^(trip|field|method)_[bs]$|reference material|^m?blk$|dup\w*[ _-]+lab"
)
# A cell that holds a result, whatever else is wrong with it.
RESULT_LIKE = (
    r"^([<>≤≥]|-?[.,]?\d[\d.,]*(e[-+]?\d+)?\s*(%|[munµμ]g/kg|[a-z*+ ,]{0,4})$|n\.?d\b|b[dr]l$)"
)
WKT = r"^(multi)?(point|linestring|polygon) ?(z?m?) ?\("
FLAG_LIKE = r"^([a-z]{1,3}[-+*]?([ ,]+[a-z]{1,2})*|[<>=*])$"
# A validator's "R", alone or among other codes, or the same in words.
_CODE = r"[a-z]{1,2}[-+]?"
_REJECTED = (
    rf"^({_CODE} ?[,/;] ?|uj? |j )*u?r[-+*]?([ ,/;]+{_CODE})*( ?\(.*\)| [-–] .*|: .*)?$"
    r"|\b(rej(ect(ed)?)?|unuse?able|not use?able|do not use)\b"
)
_NOT_REJECTED = r"\b(not|no|none|never)\b[\w ]{0,20}\b(rejected|unuse?able)"
_IN_WORDS = re.compile(r"(?i)(?:milli|micro|nano)grams? per kilogram|parts per [mb]illion")
_OTHER_NUMBERS = re.compile(
    r"(\b|sample|lab|object|loc|site)(id|no|num|number|code)$|(year|factor|time|count|index)$"
    r"|^(shape|fid)"
)


def names_other_numbers(header: str) -> bool:
    """Whether a header, such as "Lab No.", is for numbers that are not results."""
    return bool(_OTHER_NUMBERS.search(words(header)))


def is_value(text: str) -> bool:
    return bool(re.match(RESULT_LIKE, text, re.IGNORECASE))


def rejects(column: TextColumn) -> Bools:
    """Mark the cells that seem to say that a result was rejected."""
    found = column.matches(_REJECTED)
    return found & ~column.matches(_NOT_REJECTED) if found.any() else found


def not_a_boring(names: TextColumn) -> Bools:
    """Mark the names of lab QC samples, screening levels and statistics."""
    return names.matches(f"{QC_NAME}|{CRITERIA.pattern}")


def qualifiers_on_left(headers: Sequence[Sequence[str]], results: Sequence[int]) -> dict[int, int]:
    """Pair each result column with the qualifier column on its left, if the table is laid out so.

    That is the case if a qualifier column precedes the first result and none follows the last.
    ``headers`` holds the texts over each column.
    """

    def is_qualifier(index: int) -> bool:
        is_other = 0 <= index < len(headers) and index not in results
        return is_other and bool(match(headers[index], ("qualifier",)))

    if not results or not is_qualifier(results[0] - 1):
        return {}
    if any(map(is_qualifier, range(results[-1] + 1, len(headers)))):
        return {}
    left = {index: index - 1 for index in results if is_qualifier(index - 1)}
    # A single column before all the results is not the first one's own.
    return left if len(left) > 1 else {}


def is_unit(text: str) -> bool:
    bare = text.strip("()[] ")
    kind = concentration_unit(bare).kind
    return bool(length_unit(bare)) or (kind not in ("unknown", "blank") and bare.strip("-") != "")


def units_in(notes: Iterable[str]) -> list[str]:
    """The different concentration units that a table's titles and footnotes mention."""
    found = [unit for note in notes for unit in IN_TEXT.findall(note) + _IN_WORDS.findall(note)]
    found = [unit for unit in found if not re.search("%|pct|percent", unit, re.IGNORECASE)]
    return list({concentration_unit(unit): unit for unit in reversed(found)}.values())


def unit_in(notes: Iterable[str]) -> str:
    found = units_in(notes)
    return found[0] if len(found) == 1 else ""
