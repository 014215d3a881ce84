"""The laboratory results of an AGS file."""

import re
from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from geosoil.arrays import Bools
from geosoil.intake.cells import depths
from geosoil.intake.cells.numbers import NOT_GIVEN, optional_number
from geosoil.intake.cells.units import concentration_unit
from geosoil.intake.column import TextColumn
from geosoil.intake.input_table import InputTable
from geosoil.intake.readers.ags.common import (
    HOLE,
    numbers,
    report_lines,
    skip_if_lacking,
    table_of,
)
from geosoil.intake.readers.ags.flags import believed_flags
from geosoil.intake.readers.ags.groups import AgsGroup
from geosoil.settings import Settings

_SAMPLE = {"location": HOLE, "top": "SAMP_TOP SPEC_DPTH", "sample": "SAMP_ID SAMP_REF"}
_ENVIRONMENTAL = {
    **_SAMPLE,
    "analyte": "{}_NAME {}_CODE",
    "cas": "{}_CASC {}_CODE",
    "result": "{}_RTXT {}_RVAL",
    "unit": "{}_RUNI",
    "matrix": "{}_MATX",
    "limit": "{}_RDLM {}_QLM {}_MDLM",
    "limit_unit": "{}_DUNI",
    "result_type": "{}_RTCD",
    "leach_method": "{}_LMTH",
    "basis": "{}_BAS",
    "fraction": "{}_TORD",
}
# For each group, the headings that may hold each field.
GROUPS = {
    "ERES": _ENVIRONMENTAL,
    "ELRG": _ENVIRONMENTAL,
    "GCHM": {**_SAMPLE, "analyte": "GCHM_CODE", "result": "GCHM_RESL", "unit": "GCHM_UNIT"},
    "CNMT": {
        **_SAMPLE,
        "analyte": "CNMT_NAME CNMT_TYPE",
        "cas": "CNMT_CAS",
        "result": "CNMT_RESL",
        "unit": "CNMT_UNIT",
        "matrix": "CNMT_TTYP",
        "limit": "CNMT_LIM",
    },
}
# The groups that hold the samples' base depths and moisture, and that spell out codes.
LOOKUPS = ("SAMP", "LNMC", "CODE", "ABBR")

# Waste acceptance tests to BS EN 12457 report what leaches in mg/kg, at a ratio of liquid to solid.
_RATIO = r"(^|[^\d.])(10|8) ?[:_] ?1($|\D)|(^|[^a-z])l ?/ ?s ?=? ?(2|8|10)($|\D)|12457"
_LEACH_TEST = rf"{_RATIO}|leach|eluate|(^|[^a-z])(cen|nra)($|[^a-z])"
# Acids and solvents take the whole content out of a soil, so their extracts are soil results.
_DIGEST = r"(acid|regia|solvent|total)[ _-]*(extract|digest)"
_OF_SOIL = r"^(es|d|b|lb|u|ut|c)$"
_CYANIDE = r"^(cn|cyanides?|57-12-5)$"
_DEEPEST = 1_000.0


def read(
    file: str, group: AgsGroup, groups: Mapping[str, AgsGroup], settings: Settings
) -> InputTable:
    fields = group.fields(GROUPS[group.name])
    doubted = np.zeros(len(group), bool)
    if group.name != "GCHM" and fields.keys() >= {"analyte", "result"}:
        fields |= _named(group, fields, groups)
    if group.given("{}_RTXT {}_RVAL") and "analyte" in fields:
        flagged, doubted = _flagged(group, fields["analyte"])
        fields |= flagged
    if (date := _of_samples(group, groups.get("SAMP"), "SAMP_DTIM SAMP_DATE")).filled.any():
        fields["date"] = date
    base = _of_samples(group, groups.get("SAMP"), "SAMP_BASE")
    is_bad_base = _is_bad_base(base, group[_SAMPLE["top"]])
    if base.header:
        fields["bottom"] = base.only(~is_bad_base & (numbers(base, depths.interval) > 0))
    if "basis" in fields and (moisture := _moisture(group, groups)).filled.any():
        fields["moisture"] = moisture
    is_shifted, is_water = _shifted_lines(group, fields)
    if "result" in fields and is_shifted.any():
        fields["result"] = fields["result"].only(~is_shifted)
    table = table_of(file, group, "results", fields, settings)
    if group.name == "GCHM":
        # Its codes are not chemical symbols: AS is acid-soluble sulfate.
        table.account.set_aside(~table["analyte"].matches("^ph$"), "geotechnical test")
        table = skip_if_lacking(table, ("location", "analyte", "result"))
    problem = (
        "This line has more or fewer fields than its group's headings, and its result or unit is "
        "not under its heading."
    )
    harmless = is_shifted & (is_water | (group.name == "GCHM"))
    outcome = "It is not a contaminant in soil, so it is set aside."
    table.report("warning", "ags_line_length", harmless, f"{problem} {outcome}")
    table.account.set_aside(harmless, "could not be read")
    table.report("error", "ragged_row", is_shifted, f"{problem} Correct the line.")
    report_lines(table, group, dict.fromkeys(("location", "top", "result", "unit"), "bad_value"))
    no_base = 'The base "{}" is not a depth below the sample\'s top, so it is not used. Correct it.'
    table.report("warning", "bad_depth", is_bad_base, lambda row: no_base.format(base[row][:60]))
    message = (
        'This result is flagged as not detected, but it has no "<" and the file\'s other flags '
        'suggest that it is a detect. It is kept as a detect. If it is a non-detect, write "<" '
        "before the result."
    )
    table.report("warning", "ags_flags_doubted", doubted, message)
    return table


def _spelled_out(groups: Mapping[str, AgsGroup], heading: str) -> dict[str, str]:
    """The file's own definitions of the codes that are used under a heading."""
    meanings: dict[str, str] = {}
    if listed := groups.get("ABBR"):
        rows = listed["ABBR_HDNG"].cells == heading
        meanings |= zip(
            listed["ABBR_CODE"].cells[rows], listed["ABBR_DESC"].cells[rows], strict=True
        )
    if heading.startswith("CNMT") and (listed := groups.get("CODE")):
        meanings |= zip(listed["CODE_CODE"].cells, listed["CODE_DESC"].cells, strict=True)
    return {code: meaning for code, meaning in meanings.items() if code and meaning}


def _named(
    group: AgsGroup, fields: Mapping[str, TextColumn], groups: Mapping[str, AgsGroup]
) -> dict[str, TextColumn]:
    """The analyte and matrix, with codes spelled out and leach tests and free cyanide marked."""
    names = _spelled_out(groups, "CNMT_TYPE" if group.name == "CNMT" else f"{group.name}_CODE")
    analyte = fields["analyte"].recode(lambda text: names.get(text, text))
    matrix = group[GROUPS[group.name]["matrix"]]
    meanings = _spelled_out(groups, matrix.header)
    described = matrix.recode(lambda text: f"{text} {meanings.get(text, '')}")
    is_leachate = matrix.matches(_LEACH_TEST) | analyte.matches(_RATIO)
    is_leachate |= described.matches(_LEACH_TEST) & ~matrix.matches("^(solid|soil)(_tot(al)?)?$")
    # The water of a soil sample is its leachate, and not groundwater.
    is_leachate |= matrix.matches("^(water|liquid|aqueous)") & group["SAMP_TYPE"].matches(_OF_SOIL)
    matrix = _replaced(matrix, ~matrix.filled & group["SAMP_TYPE"].matches("^e?w$"), "water")
    # Boron's own test is of a water extract.
    is_soil = matrix.matches(_DIGEST) | (matrix.matches("^solid") & analyte.matches(r"boron|^b$"))
    is_free = analyte.matches(_CYANIDE) & described.matches("(^|[^a-z])free")
    analyte = _replaced(analyte, is_free, "Cyanide (free)")
    matrix = _replaced(matrix, is_soil & ~described.matches("leach|tclp|splp"), "soil")
    matrix = _replaced(matrix, is_leachate & ~described.matches("splp|tclp"), "leachate")
    return {"analyte": analyte} | ({"matrix": matrix} if matrix.filled.any() else {})


def _replaced(column: TextColumn, rows: Bools, text: str) -> TextColumn:
    return column.only(~rows).otherwise(TextColumn.repeat("", text, len(column)).only(rows))


def _flagged(group: AgsGroup, analyte: TextColumn) -> tuple[dict[str, TextColumn], Bools]:
    """The fields that come from the flags, and the rows whose flags are not trusted."""
    # Some laboratories write a non-detect's value as its limit with a minus sign, or as -1.
    value = group["{}_RVAL"].recode(lambda text: re.sub(r"^-(?!999)[\d.]+$", "ND", text))
    text = group["{}_RTXT"]
    result = text.otherwise(value) if text.filled.any() or not value.header else value
    flags = believed_flags(group, result, group[_ENVIRONMENTAL["limit"]], analyte)
    fields = {"result": result}
    if group.given("{}_IQLF {}_LQLF {}_DETF"):
        fields["qualifier"] = flags.qualifier
        fields["prefix"] = TextColumn.repeat("", "<", len(group)).only(flags.non_detect)
    reportable = group["{}_RRES"]
    if reportable.matches("^y").any() and reportable.matches("^n").any():
        fields["reportable"] = reportable
    return fields, flags.doubted


def _of_samples(group: AgsGroup, samples: AgsGroup | None, headings: str) -> TextColumn:
    """A detail of each row's sample, which is usually given only in the SAMP group."""
    own = group[headings]
    keys = [*HOLE.split(), "SAMP_TOP", "SAMP_REF", "SAMP_TYPE", "SAMP_ID"]
    keys = [key for key in keys if samples and key in group.columns and key in samples.columns]
    if not samples or "SAMP_TOP" not in keys or not samples.given(headings):
        return own
    detail = samples[headings].only(samples.surplus <= 0)
    wanted, listed = (zip(*(one[k].cells for k in keys), strict=True) for one in (group, samples))
    details = {key: text for key, text in zip(listed, detail.cells, strict=True) if text}
    found = TextColumn.of(detail.header, [details.get(key, "") for key in wanted])
    return replace(found, unit=detail.unit).otherwise(own)


def _is_bad_base(base: TextColumn, top: TextColumn) -> Bools:
    """Mark the unusable base depths. Logging programs write 0 for "not recorded", so 0 passes."""
    lower, upper = (numbers(column, depths.interval) for column in (base, top))
    is_misplaced = (lower > 0) & ((lower < upper) | np.isnan(upper) | (lower > _DEEPEST))
    is_unreadable = np.isnan(lower) & ~base.map(NOT_GIVEN.fullmatch)
    return np.asarray(is_unreadable | is_misplaced, bool)


def _moisture(group: AgsGroup, groups: Mapping[str, AgsGroup]) -> TextColumn:
    """Percent moisture from the geotechnical tests at the same boring and depth.

    It is used only if the chemistry has no moisture rows of its own. Those tests give water as a
    fraction of the dry mass, whereas a chemistry lab gives it as a fraction of the wet mass.
    """
    tests = groups.get("LNMC")
    if (
        not tests
        or group[GROUPS[group.name]["analyte"]].matches("moisture|solids|dry matter").any()
    ):
        return TextColumn.repeat("", "", len(group))

    def samples(rows: AgsGroup) -> list[tuple[str, float]]:
        return list(zip(rows[HOLE].cells, numbers(rows["SAMP_TOP"], depths.interval), strict=True))

    contents = numbers(tests["LNMC_MC"], lambda text: (optional_number(text),))
    known = [(w, at) for w, at in zip(contents, samples(tests), strict=True) if w >= 0]
    # The highest content at a depth comes last, so it is the one used.
    shares = {at: f"{100 * water / (100 + water):.4f}%" for water, at in sorted(known)}
    return TextColumn.of("LNMC_MC", [shares.get(at, "") for at in samples(group)])


def _shifted_lines(group: AgsGroup, fields: Mapping[str, TextColumn]) -> tuple[Bools, Bools]:
    """Among lines with the wrong number of fields, mark the shifted ones and the water samples."""
    misfits = group.surplus != 0
    if not (misfits.any() and fields.keys() >= {"result", "unit"}):
        return misfits, np.zeros(len(group), bool)

    def holding(kind: str, *columns: TextColumn) -> Bools:
        found = [one.map(lambda text: concentration_unit(text).kind == kind) for one in columns]
        return np.asarray(np.any(found, axis=0) & misfits, bool)

    in_soil, in_water = (holding(kind, *group.columns.values()) for kind in ("soil", "water"))
    is_in_place = holding("soil", fields["unit"]) | holding("water", fields["unit"])
    is_shifted = ((in_soil | in_water) & ~is_in_place) | (misfits & ~fields["result"].filled)
    is_shifted |= (group.surplus > 0) & holding("unknown", fields["unit"])
    return is_shifted, in_water & ~in_soil
