"""The stage that gives each table its role, and finds the column of each field."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from geosoil.intake.column import TextColumn
from geosoil.intake.geometry import shapes
from geosoil.intake.input_table import InputTable
from geosoil.intake.layouts.analyte_columns import analyte_columns, melt
from geosoil.intake.layouts.gauging_rounds import melt_rounds
from geosoil.intake.layouts.vocabulary import not_a_boring
from geosoil.intake.recognition import exchange, roles
from geosoil.intake.recognition.binding import bind
from geosoil.intake.recognition.fields import POSITION
from geosoil.intake.recognition.names import Names
from geosoil.intake.recognition.parts import name_by_position, split_roles
from geosoil.intake.recognition.unread import stray_results, unread_notices
from geosoil.intake.stages.outputs import FoundTables, RecognizedTables
from geosoil.intake.tables.water_signs import warn_of_free_product

_NAMES_TRIED = 300


def recognize_fields(found: FoundTables) -> RecognizedTables:
    tables = [shapes.from_text(table.with_own_account()) for table in found.tables]
    tables = exchange.apply_profiles(tables)
    tables = roles.assign(tables)
    tables = [part for table in tables for part in _lay_out(table)]
    tables = exchange.join_samples(tables)
    tables = _match_borings_to_results(tables)
    return RecognizedTables(tuple(map(_with_shapes, tables)), found.rasters)


def _with_shapes(table: InputTable) -> InputTable:
    if table.role in ("backdrop", "skip"):
        return replace(table, shapes=None, unused_shapes=table.shapes)
    if table.role in ("results", "samples", "lithology") or not len(table):
        return replace(table, shapes=None)
    return shapes.prepare(table)


def _lay_out(table: InputTable) -> list[InputTable]:
    """The table with its fields and one record in each row, followed by its other roles."""
    if table.role in ("dem", "water_table"):
        table.account.refuse(
            "bad_role", f"Only a GeoTIFF can be the {table.role}. Correct its role."
        )
    if table.role in ("dem", "water_table", "backdrop", "skip"):
        return [table]
    has_own_format = bool(table.fields)
    table = bind(table)
    if not len(table):
        is_needed = table.role in ("borings", "results", "boundary")
        message = f"This {table.role} layer is empty. Export it again, or leave it out."
        table.account.notify("error" if is_needed else "warning", "empty_layer", message)
    if table.role == "borings" and table.has(*POSITION) and table.shapes is None:
        is_placed = np.any([table[name].matches(r"\d") for name in POSITION], axis=0)
        table.account.set_aside(~is_placed & not_a_boring(table["location"]), "not a boring")
    if table.role in ("wells", "results", "samples", "borings"):
        warn_of_free_product(table)
    parts: list[InputTable] = []
    if not has_own_format or table.role in ("results", "samples"):
        table, parts = split_roles(table)
    is_long = table.has("result") and table.has("analyte", "cas")
    if table.role == "results" and not is_long and (measured := analyte_columns(table)):
        table = melt(table, measured)
    elif table.role == "results" and is_long and not has_own_format:
        table.account.notices.extend(unread_notices(table))
    has_results = any(part.role == "results" for part in parts)
    if table.role in ("borings", "samples", "lithology") and not (has_own_format or has_results):
        table.account.notices.extend(stray_results(table))
    if table.role == "wells" and not has_own_format:
        table = melt_rounds(table)
    return [table, *parts]


def _match_borings_to_results(tables: Sequence[InputTable]) -> list[InputTable]:
    """Use the names in the results to find which points are borings, and their name column."""
    results = [table for table in tables if table.role == "results"]
    layers = [table for table in tables if table.role == "borings"]
    wanted = [
        text
        for table in results
        for texts in [table["location"].otherwise(table["sample"]).distinct]
        for text in texts.take(np.arange(0, len(texts), len(texts) // _NAMES_TRIED + 1)).to_pylist()
    ]
    placed = [table for table in layers if shapes.has_position(table) and len(table)]

    def matched(table: InputTable) -> InputTable:
        has_results = any(part.name == f"{table.name}:results" for part in results)
        if table.is_part or has_results or "location" in table.options.columns:
            return table
        hits = _hits(table["location"], wanted)
        if not hits and (len(placed) == 1 or roles.is_unsure(table) or not table.has("location")):
            best = max(table.columns, key=lambda cells: _hits(cells, wanted), default=table[""])
            if hits := _hits(best, wanted):
                table = table.with_fields(location=best)
        if not hits and roles.is_unsure(table) and len(placed) > 1:
            return table.skipped("points that no result names")
        return table if table.has("location") else name_by_position(table)

    return [matched(table) if table in placed else table for table in tables]


def _hits(names: TextColumn, wanted: list[str]) -> int:
    known = Names(text for text in names.texts if text)
    return len({known.split(text)[0] for text in wanted} - {""})
