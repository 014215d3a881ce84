"""Reads lab tables into soil results, soil properties, leach tests and groundwater results."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
import pandas as pd
from pandas.api.types import union_categoricals

from geosoil.arrays import Bools, Floats, Ints
from geosoil.intake.cells.dates import day_comes_first
from geosoil.intake.cells.units import concentration_unit, split_unit
from geosoil.intake.cells.values import Kind
from geosoil.intake.column import TextColumn, combinations
from geosoil.intake.input_table import InputTable
from geosoil.intake.recognition.analytes import Analyte, identify
from geosoil.intake.recognition.binding import require
from geosoil.intake.recognition.names import Names
from geosoil.intake.recognition.unread import NOT_READ
from geosoil.intake.tables import (
    common,
    examples,
    faults,
    moisture,
    row_filters,
    sample_names,
    water_signs,
)
from geosoil.intake.tables.analyte_names import warn_of_analyte_names
from geosoil.intake.tables.checks import (
    PURE_MG_KG,
    check_units,
    check_values,
    property_values,
    warn_of_rejected,
)
from geosoil.intake.tables.conflicts import warn_of_conflicts
from geosoil.intake.tables.groundwater import WaterPlaces, read_groundwater
from geosoil.intake.tables.lab_values import (
    LabValues,
    apply_flags,
    in_base_units,
    read_lab_values,
)
from geosoil.intake.tables.ranges import ranges_of
from geosoil.notices import Notice, short_list
from geosoil.site import Reading, RowExample
from geosoil.site import table as site_table


@dataclass
class LabTables:
    results: list[pd.DataFrame] = field(default_factory=list)
    properties: list[pd.DataFrame] = field(default_factory=list)
    leach_tests: list[pd.DataFrame] = field(default_factory=list)
    groundwater: list[pd.DataFrame] = field(default_factory=list)
    moisture: list[pd.DataFrame] = field(default_factory=list)
    ranges: list[pd.DataFrame] = field(default_factory=list)
    # The borings that only the results name, where such results are kept.
    unknown_borings: list[str] = field(default_factory=list)
    # An unknown analyte keeps its first spelling, whatever its case in later rows.
    spellings: dict[str, str] = field(default_factory=dict)

    def all_results(self) -> tuple[pd.DataFrame, list[Notice]]:
        """Every soil result as dry weight, and notices about those reported as wet weight."""
        parts = [part for part in self.results if len(part)]
        if not parts:
            return site_table("results"), []
        rows = parts[0]
        if len(parts) > 1:
            rows = pd.DataFrame({name: _stacked([p[name] for p in parts]) for name in rows})
        rows, notices = moisture.on_dry_basis(rows, self.moisture)
        return site_table("results", rows), notices


def _stacked(parts: Sequence[pd.Series]) -> object:
    is_text = isinstance(parts[0].dtype, pd.CategoricalDtype)
    return union_categoricals(parts) if is_text else np.concatenate(parts)


def read_results(table: InputTable, borings: Names, places: WaterPlaces, lab: LabTables) -> Reading:
    """Add the table's rows to ``lab``, and return how they were read."""
    table = sample_names.settle_location(table, borings)
    table = sample_names.fields_from_name(table, borings)
    if not require(table, ("location", "sample"), ("analyte", "cas"), ("result",)):
        return table.reading()
    table = sample_names.fill_down(table)
    given, location, named_depths = sample_names.boring_names(table, borings)
    row_filters.set_aside_non_samples(table, given, location)
    lab_values = read_lab_values(table)
    unit_kind = lab_values.unit.recode(lambda text: concentration_unit(text).kind)
    table = row_filters.with_implied_matrix(table, lab_values.unit)
    at_well = np.asarray(location.otherwise(given).map(places.wells.find), bool)
    no_depth = water_signs.lacks_depth(table)
    if named_depths is not None:
        no_depth &= ~named_depths.filled
    is_placed = at_well | (location.filled & ~location.map(places.unplaced.__contains__))
    table = water_signs.with_water_matrix(table, lab_values.unit, at_well, no_depth & is_placed)
    water_signs.warn_of_other_water(table, at_well, no_depth)
    is_test, is_tclp = row_filters.set_aside_other_media(
        table, lab_values.unit, unit_kind.matches("water"), location.filled
    )
    water_signs.warn_of_water_as_soil(table, lab_values.unit, at_well & ~is_test)
    common.check_widths(table, ~unit_kind.matches("water"))
    analytes, group = _identify(table, lab)
    kind, name, cas = (
        TextColumn.of("", [one[i] for one in analytes]).take(group) for i in range(3)
    )
    is_property = kind.matches("^(ph|foc|toc)$")
    apply_flags(table, lab_values)
    water = moisture.water_shares(table, lab_values, kind)
    lab.moisture.append(moisture.moisture_table(table, water, location, named_depths))
    of_water = given.map(places.wells.find)
    if unit_kind.matches("water").any():
        of_water |= unit_kind.matches("water") & row_filters.named_as_water(table, location)
    check_units(table, lab_values, unit_kind, kind, is_test, of_water)
    check_values(table, lab_values, kind, name)
    warn_of_rejected(table, NOT_READ, kind, given, name)
    location = sample_names.with_duplicates(table, given, location, borings)
    common.known_names(table, given, location, borings, "boring")
    is_chemical, is_soil = kind.matches("known$"), ~is_property & ~is_test
    unreadable = np.zeros(len(table), bool)
    if faults.keeps(table):
        # These rows are settled first, since the depths of a faulty row are not read.
        location, added = faults.with_unknown_borings(table, given, location, lab.unknown_borings)
        lab.unknown_borings += added
        unreadable = faults.unreadable_results(table, is_chemical, is_soil)
    top, bottom = common.intervals(table, named_depths)
    top, bottom = (np.where(table.account.faulty, np.nan, depths) for depths in (top, bottom))
    power = lab_values.unit.map(lambda text: concentration_unit(text).power, float)
    values = in_base_units(table, lab_values, power)
    message = "This is more than 100% of the soil. Check the number and its unit."
    table.report("error", "bad_value", (values > PURE_MG_KG) & ~is_property, message)
    readable = np.where(unreadable | table.account.faulty, np.nan, values)
    _set_aside_unreportable(table, location, name, top, readable, lab_values)
    if is_property.any():
        values = property_values(table, lab_values, kind, unit_kind, values)
    unreadable |= faults.unreadable_results(table, is_chemical, is_soil)
    if unreadable.any():
        values = np.where(unreadable, np.nan, values)
        name = name.otherwise(TextColumn.repeat("", "Unnamed analyte", len(table)))
    warn_of_conflicts(table, lab_values, is_chemical & is_soil)
    _describe(table, analytes, group, lab_values, top)

    def rows_of(chosen: Bools, **columns: object) -> pd.DataFrame:
        rows = _positions(chosen)
        every = {"location": location, "top_m": top, "bottom_m": bottom, **columns}
        return pd.DataFrame({key: _cut(cells, rows) for key, cells in every.items()}, copy=False)

    detected = (lab_values.kind != Kind.NON_DETECT) & ~unreadable
    date = common.dates(table, "warning")
    usable = table.account.usable
    lab.results.append(
        rows_of(
            usable & is_soil,
            sample=table["sample"],
            analyte=name,
            cas=cas,
            result_mg_kg=values,
            detected=detected,
            at_least=(lab_values.kind == Kind.AT_LEAST) & ~unreadable,
            unreadable=unreadable,
            wet_weight=moisture.is_wet(table, lab_values.unit) & ~unreadable,
            moisture=water,
            qualifier=lab_values.qualifier,
            date=date,
            file=TextColumn.repeat(
                "", table.name.removesuffix(":results" * table.is_part), len(table)
            ),
            row=table.rows,
        )
    )
    if (usable & is_property).any():
        names = kind.recode(lambda text: text.replace("toc", "foc"))
        found = rows_of(usable & is_property, name=names, value=values)
        lab.properties.append(found.astype({"location": str, "name": str}))
    if (usable & is_test).any():
        found = rows_of(
            usable & is_test,
            analyte=name,
            result_mg_l=values,
            detected=detected,
            at_least=lab_values.kind == Kind.AT_LEAST,
            method=np.where(is_tclp, "TCLP", "SPLP"),
        )
        lab.leach_tests.append(found.astype({"location": str, "analyte": str}))
    rows = _positions(usable & is_soil)
    written, unit = table["analyte"].otherwise(table["cas"]).take(rows), lab_values.unit.take(rows)
    lab.ranges.append(ranges_of(name.take(rows), written, unit, values[rows], detected[rows]))
    shown = examples.of_results(table, lab.results[-1].set_axis(np.arange(len(table))[rows]))
    return table.reading(shown + _read_water_rows(table, places, lab))


def _read_water_rows(
    table: InputTable, places: WaterPlaces, lab: LabTables
) -> tuple[RowExample, ...]:
    """Read the rows that were set aside as water again, as groundwater, and return examples."""
    water = table.trial(table.account.set_aside_as(row_filters.WATER_SAMPLE))
    if not water.account.live.any():
        return ()
    results, ranges = read_groundwater(water, places, lab.spellings)
    lab.groundwater.append(results)
    lab.ranges.append(ranges)
    table.account.settle(row_filters.WATER_SAMPLE, water.account)
    return examples.of_groundwater(table, results)


def _positions(chosen: Bools) -> Ints | slice:
    """The positions of the chosen rows, or a slice if all are chosen, which avoids a copy."""
    return slice(None) if chosen.all() else np.flatnonzero(chosen)


def _cut(cells: object, rows: Ints | slice) -> object:
    if isinstance(cells, TextColumn):
        return cells.take(rows).categorical()
    return np.asarray(cells)[rows]


def _identify(table: InputTable, lab: LabTables) -> tuple[list[Analyte], Ints]:
    group, first = combinations(table["analyte"], table["cas"])
    analytes = []
    day_first = bool(common.stated_day_first(table) or day_comes_first(table["cas"].texts))
    for row in first:
        name, cas = table["analyte"][row], table["cas"][row]
        one = identify(name, cas, table.settings.aliases, day_first)
        if one.kind == "unknown" and split_unit(name)[1]:
            one = identify(split_unit(name)[0], cas, table.settings.aliases)
        if one.kind == "unknown":
            one = one._replace(name=lab.spellings.setdefault(one.name.casefold(), one.name))
        analytes.append(one)
    return analytes, group


def _set_aside_unreportable(
    table: InputTable,
    location: TextColumn,
    name: TextColumn,
    top: Floats,
    values: Floats,
    lab_values: LabValues,
) -> None:
    """Set aside results marked as not reportable, unless they are the highest detect."""
    unreported = table["reportable"].matches("^(n|no|false|0)$") & table.account.live
    if unreported.any():
        detects = np.where(lab_values.kind < Kind.NON_DETECT, values, 0.0)
        reported = pd.Series(np.where(table.account.live & ~unreported, detects, np.nan))
        # No real depth is negative, so the results with no depth form a group of their own.
        keys = [location.codes, name.codes, np.nan_to_num(top, nan=-1)]
        highest = reported.groupby(keys).transform("max").to_numpy()
        table.account.set_aside(unreported & (detects <= highest), "not reportable")
        message = (
            "The lab marked this result as not reportable. It is kept, because no reportable "
            "result for the same sample is as high. Check it with the lab."
        )
        table.report("warning", "not_reportable", unreported, message)


def _describe(
    table: InputTable, analytes: list[Analyte], group: Ints, lab_values: LabValues, top: Floats
) -> None:
    """Warn of unknown analytes and missing depths in the rows that are kept, and record their
    units.
    """
    live = table.account.live
    warn_of_analyte_names(table, analytes, group)
    if units := [text for text in lab_values.unit.take(live).texts if text]:
        table.account.units["result"] = short_list(units)
    no_depth = np.isnan(top) & table.account.usable
    if no_depth.any():
        table.report(
            "warning",
            "no_depth",
            no_depth,
            "This result has no depth, so it counts as surface soil. If a column gives depths, set "
            f"{table.key('columns')}.top or .interval to its header.",
        )
