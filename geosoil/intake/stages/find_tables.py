"""The stage that finds the tables in each grid of cells."""

from geosoil.intake.input_table import InputTable
from geosoil.intake.layouts.table import tabulate
from geosoil.intake.limits import enforce_site_rows
from geosoil.intake.own_outputs import OWN_OUTPUT, has_output_headers
from geosoil.intake.stages.outputs import FoundTables, SiteCells
from geosoil.intake.stages.read_cells import MAYBE_TABLES
from geosoil.notices import Notice
from geosoil.site import Reading


def find_tables(cells: SiteCells) -> FoundTables:
    """Find each file's tables. Empty files, stray notes and GeoSoil's outputs are skipped."""
    tables: list[InputTable] = []
    skipped, notices = [], []
    for file in cells.files:
        name = file.dataset.name
        in_grids = (table for grid in file.grids for table in tabulate(grid, cells.settings))
        found = [*file.layers, *in_grids]
        if any(has_output_headers(table.headers) for table in found):
            skipped.append(Reading(name, "skip", OWN_OUTPUT))
        elif found and file.dataset.main.suffix in MAYBE_TABLES and all(map(_is_note, found)):
            skipped.append(Reading(name, "skip", "text that holds no table"))
        elif found:
            tables += found
            enforce_site_rows(sum(map(len, tables)), name)
        else:
            skipped.append(Reading(name, "skip", "empty"))
            if file.dataset.main.suffix not in MAYBE_TABLES:
                message = "This file is empty. Export it again, or leave it out."
                notices.append(Notice("error", "empty_layer", message, file=name))
    return FoundTables(
        tuple(tables), cells.rasters, readings=tuple(skipped), notices=tuple(notices)
    )


def _is_note(table: InputTable) -> bool:
    """Whether a text file holds only words, even if one of them, such as "x", could be a header.

    Three or more headers with no rows may be a failed export, which must stop the run.
    """
    if table.role or table.options.role or table.account.notices or len(table.headers) > 2:
        return False
    has_rows = len(table.headers) == 2 and table.account.live.any()
    return not (has_rows or any(column.matches(r"\d").any() for column in table.columns))
