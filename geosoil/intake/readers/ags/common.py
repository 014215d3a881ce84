"""What the readers of the AGS groups share."""

import math
from collections.abc import Callable, Mapping, Sequence

from pyproj import CRS

from geosoil.arrays import Bools, Floats
from geosoil.intake.cells.numbers import CellError
from geosoil.intake.column import TextColumn
from geosoil.intake.input_table import InputTable
from geosoil.intake.readers.ags.groups import AgsGroup
from geosoil.settings import Settings

HOLE = "LOCA_ID HOLE_ID"


def table_of(
    file: str,
    group: AgsGroup,
    role: str,
    fields: dict[str, TextColumn],
    settings: Settings,
    crs: CRS | float | None = None,
    overlong: Bools | None = None,
) -> InputTable:
    return InputTable.of(
        f"{file}:{group.name}",
        settings,
        list(group.columns.values()),
        group.lines,
        crs=crs,
        role=role,
        reason=f"the AGS group {group.name}",
        fields=fields,
        overlong=overlong,
        day_first=True,
    )


def numbers(column: TextColumn, parser: Callable[[str], Sequence[float]]) -> Floats:
    """The first value that ``parser`` gives for each cell, or NaN where it fails."""

    def value(text: str) -> float:
        try:
            return parser(text)[0]
        except CellError:
            return math.nan

    return column.map(value, float)


def skip_if_lacking(table: InputTable, needed: Sequence[str]) -> InputTable:
    """Skip an optional group, with a warning, if it lacks any of these fields."""
    if missing := [name for name in needed if not table.has(name)]:
        message = f"This group has no heading for its {missing[0]}, so it is not read."
        table.account.notify(
            "warning", "missing_column", f"{message} Export the file again to use it."
        )
        return table.skipped("a heading is missing")
    return table


def report_lines(table: InputTable, group: AgsGroup, decisive: Mapping[str, str]) -> None:
    """Report lines that do not fit their headings, and headings that are given twice.

    Conflicting cells are an error for the fields in ``decisive``, which maps each to its code.
    """
    message = (
        "This line has more or fewer fields than its group's headings. Its fields are read from "
        "the left, and any that are missing count as blank. Check the line."
    )
    misfits = group.surplus != 0 if table.overlong is None else group.surplus < 0
    table.report("warning", "ags_line_length", misfits & ~table.account.faulty, message)
    for name, column in table.fields.items():
        if (rows := group.clashes.get(column.header)) is not None:
            message = f"The heading {column.header} is given twice, with different values here."
            if name in decisive:
                table.report("error", decisive[name], rows, f"{message} Remove the wrong one.")
            else:
                table.report(
                    "warning", "ags_heading_repeated", rows, f"{message} The first is used."
                )
