"""Reading the Texas Commission on Environmental Quality's (TCEQ's) workbook of Tier 1 levels.

The layout is from an AI model's memory and a description of the workbook, not from TCEQ's own
file. Columns are therefore found by their headers, and the reading is checked against lead.
"""

import re
from collections.abc import Sequence
from dataclasses import replace

from geosoil.frameworks.user_tables import LevelRow, UserTables
from geosoil.intake.grids import Grid
from geosoil.intake.user_tables.entries import Entries
from geosoil.intake.user_tables.levels import read_levels
from geosoil.intake.user_tables.tceq.cells import PclSheet, column_letters
from geosoil.intake.user_tables.tceq.layout import PclColumn, has_pcl_layout, pcl_columns
from geosoil.intake.user_tables.tceq.lead_check import check_lead
from geosoil.intake.user_tables.tceq.properties import read_properties
from geosoil.notices import InputError, Notice, short_list
from geosoil.units import counted

EXPECTED = (
    "TCEQ's Tier 1 tables, with headers such as TotSoilComb and GWSoilIng under each source size, "
    "or a plain table with the columns analyte, pathway and level_mg_kg"
)
# These list changes between editions, or the parts that Tables 1 to 3 combine.
_OTHER_SHEET = re.compile(r"update|change|revision|\btable\W*(?:[4-9]|1\d)(?!\d)", re.IGNORECASE)


def read_tier1(grids: Sequence[Grid], file: str, notices: list[Notice]) -> UserTables:
    """TCEQ's workbook, or a plain level table. The notices say what was read."""
    sheets = [PclSheet(grid, file, notices) for grid in grids]
    properties, with_properties = read_properties(sheets)
    tables = [sheet for sheet in sheets if not _is_other(sheet) and has_pcl_layout(sheet)]
    if tables:
        levels = _read_pcls(tables, file, notices)
        unused = [f'"{one.name}"' for one in sheets if one not in (*tables, *with_properties)]
        if unused:
            message = (
                f"These sheets are not used: {short_list(unused, 20)}. If one holds Tier 1 levels "
                "that you need, give it the name and headers of TCEQ's Table 1, 2 or 3."
            )
            notices.append(Notice("info", "tier1_read", message, file))
    else:
        plain = [one.grid for one in sheets if not _is_other(one) and one not in with_properties]
        levels = read_levels(plain, file, notices)
        count = len({row.source for rows in levels.values() for row in rows})
        message = f"Read as a plain level table, with levels in {counted(count, 'row')}."
        notices += [Notice("info", "tier1_read", message, file)] if levels else []
    if levels:
        notices += check_lead(UserTables(levels=levels), file, is_required=bool(tables))
    return UserTables(tuple(dict.fromkeys(notices)), properties, levels)


def _is_other(sheet: PclSheet) -> bool:
    title = next((cell for row in sheet.rows[: sheet.header_row] for cell in row if cell), "")
    return bool(_OTHER_SHEET.search(sheet.name) or _OTHER_SHEET.match(title))


def _read_pcls(
    sheets: Sequence[PclSheet], file: str, notices: list[Notice]
) -> dict[str, list[LevelRow]]:
    entries: Entries[PclColumn] = Entries()
    taken: set[PclColumn] = set()
    for sheet in sheets:
        try:
            columns = {i: one for i, one in pcl_columns(sheet).items() if one not in taken}
        except InputError as error:
            notices += error.notices
            continue
        taken |= set(columns.values())
        rows = sheet.analytes(columns)
        for row in rows:
            for index, column in columns.items():
                if found := sheet.level(row, index):
                    value = float(f"{found[0] * column.scale:.12g}")
                    entries.add(sheet.cited(row, index), column, value, note=found[1])
        listed = "; ".join(
            f"{column_letters(i)} is {one.level().title}" for i, one in columns.items()
        )
        message = f"Read {counted(len(rows), 'chemical')}. Column {listed}."
        sheet.tell(
            "info",
            "tier1_read",
            message if columns else "This sheet repeats an earlier one, so it is not used.",
        )
    notices += entries.notices(file, "info")
    return {
        analyte: [
            replace(one.level(value, row.source), note=note, written=row.name)
            for one, (value, row, note) in found.items()
        ]
        for analyte, found in entries.found.items()
    }
