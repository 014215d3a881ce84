"""Which rows of a lab table are soil results from the site's borings."""

import re

import numpy as np

from geosoil import frameworks
from geosoil.arrays import Bools
from geosoil.intake.column import TextColumn, combinations
from geosoil.intake.input_table import InputTable
from geosoil.intake.layouts.vocabulary import CRITERIA, QC_NAME, QC_TYPE, STATISTIC
from geosoil.intake.recognition.elements import is_uncertainty
from geosoil.intake.recognition.fields import DEPTHS
from geosoil.intake.recognition.headers import words
from geosoil.intake.recognition.unread import NOT_READ

# Rows that are set aside for this reason are read again, as groundwater.
WATER_SAMPLE = "water sample"
_QC_RESULT = r"^(sur|surr|surrogate|is|sc|spike|internal standard)$"
_QC_TITLE = (
    r"\bqc\b|quality (control|assurance)|\bspike|\bms ?/ ?msd\b|\blcsd?\b|method blank"
    r"|\blab(oratory)? (dup|replicate|control)"
)
# Field duplicates are samples, and a footnote may mention QC.
_NOT_A_QC_TITLE = r"field|=|^notes?\b|.{80}"
_SPIKED = r"[ _-](msd?|ms/msd)$"
_SURROGATES = (
    r"[- ]d\d+\b|13c|fluorobenzene|fluorobiphenyl|fluorophenol|dibromofluoromethane|terphenyl"
    r"|tribromophenol|decachlorobiphenyl|tetrachloro-m|chlorooctane|trifluorotoluene"
)
_OTHER_SECTION = (
    r"^((ground|surface) ?water|aqueous|water)( (samples?|results?|analy|data)|\s*\(|$)"
)
_SPLP = r"splp|(^|sw|epa|method)[ -]?(846 )?1312($|\D)"
_TCLP = r"tclp|(^|sw|epa|method)[ -]?(846 )?1311($|\D)"
_LEACHED = r"splp|tclp|stlc|leach(ate|able|ed)|(^|sw|epa|method)[ -]?(846 )?131[12]($|\D)"
_OTHER_TITLE = re.compile(r"splp|tclp|leachate|\b(?:groundwater|water|gw)\b|vapou?r")
_MATRICES = {
    "leachate": r"leach|tclp|splp|stlc|eluate|elutriate|^cen[_ ]|extract|^(wl|le)$",
    "lab QC": r"^(wq|sq|aq qc|qc)$|quality control",
    "air or vapor sample": r"\b(air|gas|vapou?r)\b|^(gs|sv|sg|ai|aa|ia)$",
    WATER_SAMPLE: r"water|aqueous|liquid|^(w|wg|ws|wp|ww|wt|gw|sw|dw|aq|l)$",
    "soil": r"soil|solid|fill|made ground|sand|clay|silt|loam|^(s|so|ss|sb|sl|sol)$|^$",
    "sediment": r"sediment|^s[de]$",
    "not soil": r"sludge|tissue|biolog|wipe|concrete|paint|product|oil|napl|waste",
}


def named_as_water(table: InputTable, found: TextColumn) -> Bools:
    """Mark the rows that match no boring, or that have a water sample's name, such as "SB-1-GW"."""
    return ~found.filled | table["sample"].matches(r"(^|[ _(\d-])(gw|sw|w|aq|water)($|[ _)\d-])")


def _is_surrogate(analyte: TextColumn, unit: TextColumn) -> Bools:
    """The surrogate rows. "(S)" alone is not enough, since it may mean a plural or sulfur."""
    is_usual, in_percent = analyte.matches(_SURROGATES), unit.matches("%")
    is_marked = analyte.matches(r"\(s\)$") & ~analyte.matches("sul(f|ph)")
    is_named = analyte.matches(r"\(surr?(ogate)?\.?\)|\bsurrogate\b")
    return is_named | (is_usual & in_percent) | (is_marked & (is_usual | in_percent))


def set_aside_non_samples(table: InputTable, given: TextColumn, found: TextColumn) -> None:
    is_qc = table["result_type"].matches(_QC_RESULT)
    is_qc |= _is_surrogate(table["analyte"], table["unit"])
    is_qc |= table["unit"].matches(r"% ?rec")
    is_qc_sample = table["sample_type"].matches(QC_TYPE)
    is_qc_sample |= table["sample"].matches(_SPIKED) | (given.matches(_SPIKED) & ~found.filled)
    _warn_of_lone_qc(table, is_qc_sample, ~is_qc, given, found)
    is_qc |= is_qc_sample
    if not found.filled.all():
        is_qc |= ~found.filled & (given.matches(QC_NAME) | table["sample"].matches(QC_NAME))
    for column in table.columns if not (given.filled | ~table.account.live).all() else ():
        is_qc |= ~given.filled & column.matches(QC_NAME)
    table.account.set_aside(is_qc, "lab QC")
    _set_aside_titled_qc(table, given, found)
    table.account.set_aside(table["analyte"].map(is_uncertainty), "uncertainty of a result")
    if not found.filled.all():
        is_criteria = ~found.filled & given.map(lambda text: bool(CRITERIA.search(text)))
        _warn_of_samples_among(table, is_criteria, given)
        table.account.set_aside(is_criteria, "screening level or statistic")


def _set_aside_titled_qc(table: InputTable, given: TextColumn, found: TextColumn) -> None:
    """Set aside results under a heading such as "Matrix spikes" that repeat those of a sample.

    One that repeats nothing is kept, since nothing shows where the part under a heading ends.
    """
    titles = table[""]
    for column in (table[name] for name in ("block", "section") if table.has(name)):
        is_qc = column.matches(_QC_TITLE) & ~column.matches(_NOT_A_QC_TITLE)
        titles = titles.otherwise(column.only(is_qc)) if is_qc.any() else titles
    if not (is_titled := titles.filled & table.account.live).any():
        return
    details = [table[name] for name in ("sample", "date", *DEPTHS)]
    details = [column for column in details if column.filled[is_titled].any()]
    group, _ = combinations(given, table["analyte"], *details)
    repeats = is_titled & np.isin(group, group[table.account.live & ~is_titled])
    repeated = (
        'This result is under the heading "{}" and repeats a sample, so it is set aside as lab '
        "QC. If it is a field duplicate, say so in the heading."
    )
    table.report("warning", "taken_as_qc", repeats, lambda r: repeated.format(titles[r]), titles)
    table.account.set_aside(repeats, "lab QC")
    kept = (
        'This result is under the heading "{}" but repeats no other sample, so it is read as a '
        "field sample. If it is lab QC, remove it."
    )
    rows = is_titled & found.filled
    table.report("warning", "taken_as_sample", rows, lambda r: kept.format(titles[r]), titles)


def _warn_of_lone_qc(
    table: InputTable, is_qc: Bools, is_result: Bools, given: TextColumn, found: TextColumn
) -> None:
    """Warn of a QC sample that is the only sample at its boring and depth. "BS" may mean bulk."""
    if not is_qc.any():
        return
    has_depth = np.any([table[name].matches("[1-9]") for name in DEPTHS], axis=0)
    is_placed = has_depth & (found.filled | given.matches(_SPIKED))
    # "SB-1 MS/MSD" is placed with the rows that name SB-1 alone.
    boring = found.otherwise(given.recode(lambda text: re.sub(f"(?i){_SPIKED}", "", text)))
    group, _ = combinations(boring, *(table[name] for name in DEPTHS))
    is_lone = ~np.isin(group, group[table.account.live & ~is_qc])
    is_soil = ~table["unit"].matches(r"/ ?m?l\b|%") & table["matrix"].map(_may_be_soil)
    message = (
        "This row is marked as lab QC and is not read, but no other sample is from its boring and "
        "depth. If it is a field sample, remove the QC mark from its type or name."
    )
    table.report("warning", NOT_READ, is_qc & is_result & is_placed & is_lone & is_soil, message)


def _may_be_soil(matrix: str) -> bool:
    return _medium(matrix) in ("", "soil")


def _warn_of_samples_among(table: InputTable, is_criteria: Bools, given: TextColumn) -> None:
    """Warn of a screening-level row with a depth or a non-detect, since it may be a sample."""
    has_depth = np.any([table[name].matches(r"^[\d.]") for name in DEPTHS], axis=0)
    is_sample = (has_depth | table["result"].matches(r"^<\s*[\d.]")) & ~given.matches(STATISTIC)

    def message(row: int) -> str:
        return (
            f'"{given[row]}" is treated as a screening level and is not read, but it looks like a '
            "sample. If it is one, add it to the borings."
        )

    table.report("warning", NOT_READ, is_criteria & is_sample, message, given)


def _medium(text: str) -> str:
    return next((name for name, forms in _MATRICES.items() if re.search(forms, text, re.I)), "")


def _fits_any_medium(units: TextColumn) -> Bools:
    """Mark the rows whose unit, such as ppm, could be for either soil or water."""
    return ~units.matches(r"kg|g ?/ ?g")


def with_implied_matrix(table: InputTable, units: TextColumn) -> InputTable:
    """Fill in a blank matrix from the table's name or a section heading, such as "Groundwater"."""
    title = words(re.split("[/:]", table.name.removesuffix(":results"))[-1])
    if _OTHER_TITLE.search(title) and "soil" not in title:
        titled = TextColumn.repeat("", _OTHER_TITLE.findall(title)[0], len(table))
        titled = titled.only(_fits_any_medium(units))
        table = table.with_fields(matrix=table["matrix"].otherwise(titled))
    if table.has("section"):
        section = table["section"]
        is_other = section.matches(f"{_OTHER_SECTION}|{_LEACHED}")
        is_other &= _fits_any_medium(units) | table.is_wide
        table = table.with_fields(matrix=table["matrix"].otherwise(section.only(is_other)))
    return table


def _with_wet_soil(
    table: InputTable, media: TextColumn, per_mass: Bools, in_water: Bools
) -> TextColumn:
    """Read "Soil (below water table)" as soil, and warn of water samples in a soil unit."""
    matrix, is_water = table["matrix"], media.matches("^water sample$")
    if not is_water.any():
        return media
    is_soil = is_water & ~in_water & matrix.matches(_MATRICES["soil"])
    is_soil &= per_mass | matrix.matches("table|saturated|interface")

    def message(row: int) -> str:
        return (
            f'The matrix is "{matrix[row]}", so this result is not read as soil, but it is in a '
            "soil unit. Correct the matrix or the unit."
        )

    # The unit over a column of a wide table is not the row's own.
    if not table.is_wide:
        table.report("warning", NOT_READ, is_water & ~is_soil & per_mass, message, matrix)
    return media.only(~is_soil).otherwise(TextColumn.repeat("", "soil", len(table)).only(is_soil))


def set_aside_other_media(
    table: InputTable, units: TextColumn, in_water: Bools, at_boring: Bools
) -> tuple[Bools, Bools]:
    """Set aside all but soil and leach tests. Return the leach tests, and those that are TCLP.

    TCLP is mostly run on waste, so it is kept only at a boring and for a framework that uses it.
    """
    may_be_other, matrix = _fits_any_medium(units), table["matrix"]
    media = _with_wet_soil(table, matrix.recode(_medium), ~may_be_other, in_water)

    def mention(pattern: str) -> Bools:
        """Mark the rows that mention a leach test, except total results, which the unit shows."""
        surely = matrix.matches(pattern) | table["analyte"].matches(pattern)
        if not may_be_other.any():
            return surely
        others = ("method", "leach_method", "sample", "sample_type", "result_type")
        said = [table[name].matches(pattern) for name in others if table.has(name)]
        return np.asarray(surely | (np.any(said, axis=0) & may_be_other), bool)

    is_test = mention(_SPLP) & in_water
    is_tclp = mention(_TCLP) & in_water & at_boring & ~is_test
    is_tclp &= bool(is_tclp.any()) and frameworks.reads_tclp(table.settings.framework)
    is_test |= is_tclp
    is_leachate = media.matches("^leachate$") | mention(_LEACHED)
    table.account.set_aside(is_leachate & ~is_test, "leachate")
    for name in media.texts:
        if name not in ("", "soil", "leachate"):
            table.account.set_aside(media.matches(f"^{name}$") & ~is_test, name)
    table.account.set_aside(~media.filled & in_water & ~is_test, WATER_SAMPLE)
    message = (
        'The matrix "{}" is not recognized, and is treated as soil. Remove the rows if it is not.'
    )
    unknown = ~media.filled & ~is_test
    table.report("warning", "unknown_matrix", unknown, lambda r: message.format(matrix[r]), matrix)
    return is_test, is_tclp
