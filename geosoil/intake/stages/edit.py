"""The stage that reads the map edits, and sets aside the uploaded layers that they replace."""

from collections.abc import Iterator, Sequence
from typing import Any

import shapely

from geosoil.intake.edits.applying import drawn, replaced_roles
from geosoil.intake.edits.geojson_file import read_edits
from geosoil.intake.edits.model import NOUNS, Edit, faults_in
from geosoil.intake.input_table import InputTable
from geosoil.intake.recognition.names import Names
from geosoil.intake.stages.outputs import EditedTables, ProjectedTables, SiteSetup
from geosoil.notices import InputError, Notice, refusal, short_list
from geosoil.site import Reading

ROLE = "map_edits"
_POSITION_ERRORS = ("bad_coordinate", "invalid_geometry", "stray_point")


def edit(setup: SiteSetup, projected: ProjectedTables) -> EditedTables:
    tables, rasters, frame = projected.tables, projected.rasters, projected.frame
    if not setup.edits_files or frame is None:
        return EditedTables(tables, rasters, frame)
    file, *others = setup.edits_files
    try:
        if others:
            message = (
                f"A site can have only one file of map edits. Remove this one or {others[0].name}."
            )
            raise refusal("repeated_edits", message, file.name)
        edits = read_edits(file.name, file.path.read_bytes(), frame)
        if faults := faults_in(edits, _extent(tables)):
            raise InputError(
                Notice("error", "bad_edit", fault.message, file.name, fault.edit + 1)
                for fault in faults
            )
    except InputError as error:
        unread = Reading(file.name, "skip", "could not be read")
        return EditedTables(tables, rasters, frame, readings=(unread,), notices=(*error.notices,))
    count, replaced = len(edits), replaced_roles(edits)
    unused = [table for table in tables if table.role in replaced]
    return EditedTables(
        tuple(
            table.skipped(f"replaced by {file.name}")
            if table in unused
            else _without_settled_errors(table, edits, file.name)
            for table in tables
        ),
        rasters,
        frame,
        tuple(edits),
        readings=(Reading(file.name, ROLE, "by its name", rows_read=count, rows_used=count),),
        notices=tuple(_described(edits, unused, file.name)),
    )


def _extent(tables: Sequence[InputTable]) -> Any:
    placed = [table.shapes for table in tables if table.shapes is not None]
    points = [point for shapes in placed for point in shapely.get_coordinates(shapes)]
    return shapely.multipoints(points).convex_hull if points else None


def _without_settled_errors(table: InputTable, edits: Sequence[Edit], file: str) -> InputTable:
    """Downgrade the position errors of borings that were later placed on the map."""
    if table.role != "borings" or not table.account.fault_codes:
        return table
    placed, table = Names(one.name for one in drawn(edits, "borings")), table.with_own_account()
    outcome = f"The position in {file} is used instead."
    table.restate("info", outcome, table["location"].map(placed.find), _POSITION_ERRORS)
    return table


def _described(edits: Sequence[Edit], unused: Sequence[InputTable], file: str) -> Iterator[Notice]:
    """Notices that say what was drawn, on what basis, and which uploaded layers it replaces."""
    titles: dict[str, list[str]] = {}
    for one in edits:
        deleted = f"the uploaded {NOUNS[one.role]} layer is replaced"
        titles.setdefault(one.basis, []).append(deleted if one.shape is None else one.title)
    for basis, listed in titles.items():
        said = f"Edited on the map: {short_list(dict.fromkeys(listed), 30)}."
        if basis:
            yield Notice("info", "map_edits", f"{said} Basis: {basis}", file)
        else:
            message = f'{said} No basis is given. State one in each feature\'s "basis".'
            yield Notice("warning", "map_edits", message, file)
    if unused:
        message = (
            f"The map edits replace {short_list(table.name for table in unused)}, so those shapes "
            "are not used. To use them, go back to the uploaded layer in the map editor."
        )
        yield Notice("info", "layers_replaced", message, file)
