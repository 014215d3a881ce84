"""Tables whose profile fixes their role, and sample lists that complete a table of results."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np
import pandas as pd
from pyproj import CRS

from geosoil.arrays import Bools, Ints
from geosoil.intake.column import TextColumn
from geosoil.intake.geometry.crs import stated_crs, unit_name
from geosoil.intake.input_table import InputTable
from geosoil.intake.recognition.binding import guess
from geosoil.intake.recognition.fields import POSITION
from geosoil.intake.recognition.headers import read_header
from geosoil.intake.recognition.profiles import Profile, RowFilter, profiles_of

_DATUMS = {"NAD83": "EPSG:4269", "NAD27": "EPSG:4267", "WGS84": "EPSG:4326"}


def apply_profiles(tables: Sequence[InputTable]) -> list[InputTable]:
    """The tables, with a role and fields for each one whose profile fixes them."""
    matched = [_with_profile(table) for table in tables]
    grids = {table.crs for table, _ in matched if isinstance(table.crs, float)}

    def with_head_unit(table: InputTable, profile: Profile | None) -> InputTable:
        is_stated = "depth_unit" in table.settings.model_fields_set or table.options.depth_unit
        if profile and profile.heads_in_grid_unit and len(grids) == 1 and not is_stated:
            return table.with_fields(head=replace(table["head"], unit=unit_name(max(grids))))
        return table

    return [
        part
        for table, profile in matched
        for part in _split(with_head_unit(table, profile), profile)
    ]


def _kept_rows(table: InputTable, keep: RowFilter) -> Bools:
    marks = [column for column in table.columns if read_header(column.header).key == keep.header]
    return np.asarray(marks[0].recode(str.casefold).cells == keep.cell.casefold(), bool)


def _split(table: InputTable, profile: Profile | None) -> list[InputTable]:
    """The table, followed by its lab results if the profile keeps only some of its rows."""
    if not (profile and profile.keep):
        return [table]
    others = ~_kept_rows(table, profile.keep) & table.account.live
    if not others.any():
        return [table]
    part = table.part("results", np.flatnonzero(others))
    table.account.hand_over(others)
    fields = guess(part, "results") | {
        "matrix": TextColumn.repeat("", profile.keep.others, len(part))
    }
    return [table, replace(part, fields=fields, reason=f"the lab results in {table.name}")]


def _with_profile(table: InputTable) -> tuple[InputTable, Profile | None]:
    """The table as its profile reads it, and that profile if it fixes the role."""
    for profile in profiles_of(table.headers) if not table.role else ():
        fields = profile.decoded(profile.fields(table.columns))
        if "crs" in fields:
            table = replace(table, crs=_system(table, fields.pop("crs")) or table.crs)
        if profile.role is None or table.options.role not in (None, profile.role):
            continue
        if profile.keep and not _kept_rows(table, profile.keep).any():
            continue
        # A table of nothing but non-detects may have no values.
        blank = {"result": table[""]} if profile.role == "results" else {}
        fields = blank | fields
        return replace(table, role=profile.role, reason=profile.title, fields=fields), profile
    return table, None


def _system(table: InputTable, column: TextColumn) -> CRS | float | None:
    """The datum that a column names, or its local grid unit if no coordinate system is set."""
    first, *others = [text for text in column.texts if text] or [""]
    if others:
        return None
    if first in _DATUMS:
        return stated_crs(_DATUMS[first])
    return None if table.settings.crs else stated_crs(f"local:{first}")


def join_samples(tables: Sequence[InputTable]) -> list[InputTable]:
    """Give each result its sample's boring, depths and matrix, as EQuIS and ESdat list them."""
    joined = list(tables)
    for listing in (table for table in tables if table.role == "samples"):
        details = dict(listing.fields)
        if not listing.has("location"):
            field_id = [c for c in listing.columns if read_header(c.header).key == "fieldid"]
            if field_id and field_id[0] is not listing["sample"]:
                details["field_id"] = field_id[0]
        codes = pd.Index(listing["sample"].recode(str.casefold).cells)
        first = np.flatnonzero(~codes.duplicated())
        if len(listing):
            _check_repeats(listing, first[codes[first].get_indexer(codes)])
        used = np.zeros(len(listing), bool)
        for index, table in enumerate(joined):
            if table.role != "results":
                continue
            keys = [text.casefold() or None for text in table["sample"].texts]
            at = table["sample"].spread(codes[first].get_indexer(keys))
            if (at >= 0).any():
                rows = np.where(at >= 0, first[at], len(listing))
                joined[index] = _with_details(table, details, rows)
                used |= codes.isin(keys)
        listing.account.set_aside(~used, "no results for this sample")
    return joined


def _check_repeats(listing: InputTable, first: Ints) -> None:
    names = ("location", "top", "bottom", "interval", "matrix")
    differs = np.any([listing[name].codes != listing[name].codes[first] for name in names], axis=0)
    message = (
        "This sample name was listed earlier with a different boring, depth or matrix. Rename "
        "one of the samples."
    )
    listing.report("error", "repeated_sample", differs & listing["sample"].filled, message)


def _with_details(table: InputTable, details: Mapping[str, TextColumn], rows: Ints) -> InputTable:
    blank = TextColumn.repeat("", "", 1)
    for name, column in details.items():
        if name not in ("sample", "ground", *POSITION):
            joined = replace(TextColumn.stack(column.header, [column, blank]), unit=column.unit)
            given = joined.take(rows)
            if name == "field_id":
                table = table.with_fields(sample=given.otherwise(table["sample"]))
            else:
                own = table[name]
                merged = own.otherwise(given) if own.filled.any() else given
                table = table.with_fields(**{name: merged})
    return table
