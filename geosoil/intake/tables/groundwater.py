"""The water rows of a lab table, as groundwater results at wells and borings.

No water row stops a run. One that cannot be read or placed is set aside with a warning.
"""

import re
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd

from geosoil.arrays import Bools, Floats
from geosoil.chemicals import find
from geosoil.intake.cells.units import concentration_unit, split_unit
from geosoil.intake.cells.values import Kind
from geosoil.intake.column import TextColumn, combinations
from geosoil.intake.input_table import InputTable
from geosoil.intake.recognition.analytes import Analyte, identify
from geosoil.intake.recognition.headers import words
from geosoil.intake.recognition.names import Names
from geosoil.intake.tables import common, faults, sample_names
from geosoil.intake.tables.analyte_names import warn_of_analyte_names
from geosoil.intake.tables.checks import check_values, warn_of_rejected
from geosoil.intake.tables.lab_values import LabValues, apply_flags, in_base_units, read_lab_values
from geosoil.intake.tables.ranges import ranges_of
from geosoil.intake.tables.water_signs import PARTS_PER
from geosoil.notices import WATER_NOT_READ, short_list

_GROUNDWATER = r"ground[ _-]?water|^(wg|gw)$"
_SURFACE_WATER = (
    r"surface[ _-]?water|storm ?water|sea ?water|\b(stream|creek|river|pond|lake|ditch|outfall)\b"
)
_OTHER_WATER = r"waste|effluent|influent|sewage|pore|rinse|purge|decon|^(ww|wt)$"
_DISSOLVED = r"\b(dissolved|diss?|(field |lab )?filtered|filt|soluble)\b\.?"
_TOTAL = r"\b(total( recoverable)?|tot|unfiltered)\b\.?"
# What a lab adds to an analyte's name to say how its water was sampled.
_ANALYTE_REMARK = re.compile(
    rf"{_DISSOLVED}|\bunfiltered\b|\((w|water|aq|d|t)\)|\bin (ground ?)?water\b", re.IGNORECASE
)
# What a sample's name adds to its well's: "SB-1-GW", "GW-SB-1", "MW-1 (filtered)".
_SAMPLE_REMARK = re.compile(
    r"^(gw|wg)[ _-]+(?=[a-z])|([ _(-]+|(?<=\d))(gw|wg|w|aq|water|grab|diss(olved)?|(un)?filtered"
    r"|total)\)?(?=$|[ _(-])",
    re.IGNORECASE,
)
# "MW-1-D" may be a deeper well beside MW-1, whose results must not stand for that well's.
_OTHER_SCREEN = re.compile(r"\(?([a-z]|deep|shallow|upper|lower)\b", re.IGNORECASE)
_PURE_MG_L = 1e6


@dataclass(frozen=True)
class WaterPlaces:
    """Where groundwater can be sampled. ``unplaced`` holds the borings with no coordinates."""

    wells: Names
    borings: Names
    unplaced: frozenset[str]


def read_groundwater(
    table: InputTable, places: WaterPlaces, spellings: dict[str, str]
) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The live rows as groundwater results, indexed by position, and each analyte's range.

    ``spellings`` holds the first spelling of each unknown analyte, and gains this table's.
    """
    given, well = _wells(table, places)
    _set_aside_other_water(table, given, well, places)
    lab_values = read_lab_values(table)
    apply_flags(table, lab_values)
    group, first = combinations(table["analyte"], table["cas"])
    analytes = [
        _identify(table["analyte"][row], table["cas"][row], table.settings.aliases, spellings)
        for row in first
    ]
    kind, name, cas = (
        TextColumn.of("", [one[i] for one in analytes]).take(group) for i in range(3)
    )
    common.check_widths(table)
    table.account.set_aside(~kind.matches("known$") & ~table.account.faulty, "not a contaminant")
    _set_aside_unplaced(table, given, well, places)
    values = _in_mg_l(table, lab_values, kind, name)
    _set_aside_unreadable(table, "could not be read")
    warn_of_rejected(table, WATER_NOT_READ, kind, well, name)
    date = common.dates(table, "error") if table.account.live.any() else np.datetime64("NaT", "s")
    # A day's grace allows for time zones.
    is_future = np.broadcast_to(date > np.datetime64("today") + np.timedelta64(1, "D"), len(table))
    table.report("error", "bad_date", is_future, "This date is in the future. Correct it.")
    date = np.where(is_future, np.datetime64("NaT", "s"), date)
    _warn_of_two_units(table, lab_values.unit)
    table.restate("warning", "Until then, the result has no date.")
    warn_of_analyte_names(table, analytes, group)
    _warn_at(
        table,
        "taken_as_groundwater",
        given.only(_is_assumed(table, well, places)),
        "The water samples at {} are treated as groundwater from those borings. If they are "
        "leachate or surface water, say so in a matrix column.",
    )

    rows, detected = np.flatnonzero(table.account.live), lab_values.kind != Kind.NON_DETECT
    results = pd.DataFrame(
        {
            "well": well.cells,
            "date": date,
            "sample": table["sample"].cells,
            "analyte": name.cells,
            "cas": cas.cells,
            "fraction": _fractions(table, name),
            "result_mg_l": values,
            "detected": detected,
            "at_least": lab_values.kind == Kind.AT_LEAST,
            "qualifier": lab_values.qualifier.cells,
            "file": table.name.removesuffix(":results" * table.is_part),
            "row": table.rows,
        }
    )
    written, unit = table["analyte"].otherwise(table["cas"]).take(rows), lab_values.unit.take(rows)
    if len(rows):
        table.account.units["result"] = short_list(filter(None, unit.texts))
    ranges = ranges_of(name.take(rows), written, unit, values[rows], detected[rows])
    return results.take(rows), ranges


def _wells(table: InputTable, places: WaterPlaces) -> tuple[TextColumn, TextColumn]:
    """Each row's name as given, and its well or boring."""
    names = Names([*places.wells, *(one for one in places.borings if not places.wells.find(one))])
    aliased = {key.casefold() for key in table.settings.aliases}

    def bare(text: str) -> str:
        is_known = names.find(text) or text.casefold() in aliased
        return text if is_known else _SAMPLE_REMARK.sub("", text)

    fields = [name for name in ("location", "sample", "parent") if table.has(name)]
    plain = table.with_fields(**{name: table[name].recode(bare) for name in fields})
    name, found, _ = sample_names.boring_names(plain, names)
    is_other = name.map(lambda text: bool(_OTHER_SCREEN.match(names.split(text)[1])))
    return table["location"].otherwise(table["sample"]), found.only(~is_other)


def _set_aside_other_water(
    table: InputTable, given: TextColumn, well: TextColumn, places: WaterPlaces
) -> None:
    """Set aside water that the matrix, other cells or table name show is not groundwater."""
    matrix = table["matrix"]
    is_open = ~matrix.matches(_GROUNDWATER)
    is_surface = matrix.matches(rf"{_SURFACE_WATER}|surface|^(sw|ws)$")
    title = words(re.split("[/:]", table.name.removesuffix(":results"))[-1])
    is_hinted = given.matches(rf"{_SURFACE_WATER}|^sw[ _-]?\d") | ("surface water" in title)
    is_hinted |= table["sample"].matches(r"[ _(-]sw($|[ _)\d-])")
    for column in table.columns:
        is_hinted |= column.matches(rf"^({_SURFACE_WATER}|river/stream)$")
    is_surface |= is_hinted & ~well.map(places.wells.find)
    table.account.set_aside(is_open & is_surface, "surface water")
    table.account.set_aside(is_open & matrix.matches(_OTHER_WATER), "water other than groundwater")


def _set_aside_unplaced(
    table: InputTable, given: TextColumn, well: TextColumn, places: WaterPlaces
) -> None:
    _warn_at(
        table,
        WATER_NOT_READ,
        given.otherwise(TextColumn.repeat("", "(no name)", len(table))).only(~well.filled),
        "The water samples at {} match no well with coordinates and no boring, so they are set "
        "aside. If they are groundwater, correct the names or add the wells.",
    )
    table.account.set_aside(~well.filled, "water sample at no known well or boring")
    is_lost = _is_assumed(table, well, places) & well.map(places.unplaced.__contains__)
    _warn_at(
        table,
        WATER_NOT_READ,
        given.only(is_lost),
        "The water samples at {} are set aside, because those places have no coordinates and "
        "nothing shows that the samples are groundwater. If they are, add the coordinates or give "
        'the matrix as "groundwater".',
    )
    table.account.set_aside(is_lost, "water sample at a place with no coordinates")


def _is_assumed(table: InputTable, well: TextColumn, places: WaterPlaces) -> Bools:
    """The rows that are not at a well, and whose matrix does not say that they are groundwater."""
    return np.asarray(~table["matrix"].matches(_GROUNDWATER) & ~well.map(places.wells.find), bool)


def _warn_at(table: InputTable, code: str, names: TextColumn, message: str) -> None:
    """One warning that lists these names, for the live rows that have one."""
    rows = names.filled & table.account.live
    listed = short_list(f'"{text}"' for text in names.take(rows).texts)
    table.report("warning", code, rows, message.format(listed))


def _identify(
    name: str, cas: str, aliases: Mapping[str, str], spellings: dict[str, str]
) -> Analyte:
    """The analyte, without any word that marks it as dissolved or in water."""
    if name.casefold() not in map(str.casefold, aliases):
        name = split_unit(name)[0]
        bare = re.sub(r"[(\[]\s*[)\]]", "", _ANALYTE_REMARK.sub("", name.replace("_", " ")))
        if identify(bare := bare.strip(" ,-"), "", aliases).kind != "unknown":
            name = bare
    one = identify(name, cas, aliases)
    if one.kind == "unknown":
        return one._replace(name=spellings.setdefault(one.name.casefold(), one.name))
    return one


def _in_mg_l(
    table: InputTable, lab_values: LabValues, kind: TextColumn, name: TextColumn
) -> Floats:
    """The values in mg/L. In water, a part per million is taken as 1 mg/L."""
    unit = lab_values.unit
    in_water = unit.map(lambda text: concentration_unit(text).kind == "water")
    in_water |= unit.matches(PARTS_PER)
    has_limit = table["limit"].filled | table["detection_limit"].filled
    lacks_unit = ~in_water & (np.isfinite(lab_values.value) | has_limit)
    is_other = unit.map(lambda text: concentration_unit(text).kind != "soil") | unit.matches("%")
    is_other &= kind.matches("unknown") & ~table.account.faulty
    table.account.set_aside(lacks_unit & is_other, "not a concentration")
    check_values(table, lab_values, kind, name)

    def message(row: int) -> str:
        has = f'is in "{unit[row]}"' if unit[row] else "has no unit"
        return f"This water result {has}. Give it in mg/L, ug/L or ng/L."

    table.report("error", "unknown_unit", lacks_unit, message, unit)
    power = unit.map(lambda text: concentration_unit(text).power, float)
    values = in_base_units(table, lab_values, power)
    too_high = (
        "This concentration is too high to be possible in water. Check the number and its unit."
    )
    table.report("error", "bad_value", values > _PURE_MG_L, too_high)
    return values


def _warn_of_two_units(table: InputTable, unit: TextColumn) -> None:
    """Warn where the analyte's name, the header or the unit column gives another unit."""
    power = unit.map(lambda text: concentration_unit(text).power, float)
    named = table["analyte"].recode(lambda text: split_unit(text)[1])
    headed = TextColumn.repeat("", split_unit(table["result"].header)[1], len(table))
    for other in (named, headed, table["unit"]):
        differs = other.map(lambda text: concentration_unit(text).power, float) != power
        differs &= other.map(lambda text: concentration_unit(text).kind in ("soil", "water"))
        _warn_at(
            table,
            WATER_NOT_READ,
            table["analyte"].only(differs & unit.filled),
            "The water results for {} have two different units. The one nearest the number is "
            "used. Remove the wrong unit.",
        )


def _set_aside_unreadable(table: InputTable, reason: str) -> None:
    if (lost := faults.set_aside_faulty(table, reason)).any():
        message = (
            f"{np.count_nonzero(lost):,} of the water results could not be read, and so were not "
            "evaluated. Correct the rows that the other warnings name."
        )
        table.account.notify("warning", WATER_NOT_READ, message, row=int(table.rows[lost][0]))


def _fractions(table: InputTable, name: TextColumn) -> np.ndarray:
    """Each row's fraction, from the first of its cells that gives one."""

    def in_words(text: str) -> str:
        text = words(text)
        return (
            "dissolved"
            if re.search(_DISSOLVED, text) and "solids" not in text
            else "total" * bool(re.search(_TOTAL, text))
        )

    def coded(text: str) -> str:
        codes = {"d": "dissolved", "f": "dissolved", "y": "dissolved", "yes": "dissolved"}
        return (codes | {"t": "total"}).get(text.casefold()) or in_words(text)

    fraction = table["analyte"].recode(
        lambda text: coded(text[-2]) if re.search(r"\([DT]\)$", text) else in_words(text)
    )
    # "Total chromium" names every form of the metal, and may still be of a filtered sample.
    named_total = fraction.only(fraction.matches("total"))
    fraction = fraction.only(~named_total.filled)
    for field in ("fraction", "leach_method", "section", "method", "sample"):
        read = coded if field in ("fraction", "leach_method") else in_words
        fraction = fraction.otherwise(table[field].recode(read))
    fraction = fraction.otherwise(named_total)
    # Labs mark every unfiltered analysis as total, which sets apart only a metal's results.
    is_metal = name.map(lambda text: bool((found := find(text)) and found.group == "metal"))
    return fraction.only(is_metal | fraction.matches("dissolved")).cells
