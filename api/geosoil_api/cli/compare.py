"""``geosoil compare``."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer
from rich import box
from rich.console import Console
from rich.table import Table

import geosoil
from geosoil.units import format_number
from geosoil_api.cli.common import (
    DataDirOption,
    PathsArgument,
    SetOption,
    console,
    print_notices,
    printable,
    writing_into,
)

if TYPE_CHECKING:
    from geosoil.results.comparison import Comparison


def compare(
    paths: PathsArgument,
    frameworks: Annotated[
        str | None,
        typer.Option(
            "--frameworks",
            metavar="NAME,...",
            help="The frameworks to compare. Default: all that accept the site's settings.",
        ),
    ] = None,
    assignments: SetOption = None,
    out: Annotated[
        Path | None, typer.Option("--out", metavar="DIR", help="Also write two CSV files here.")
    ] = None,
    data_dir: DataDirOption = None,
) -> None:
    """Show one site's levels and exceedances under several frameworks, side by side."""
    from geosoil.results.format import mark_key
    from geosoil.settings import parse_assignments

    site = geosoil.load_site(*paths, settings=parse_assignments(assignments or []))
    comparison = geosoil.compare(site, frameworks.split(",") if frameworks else None)
    # The console is made very wide, since a line that wraps is better than numbers cut short.
    Console(markup=False, highlight=False, emoji=False, width=1000).print(_side_by_side(comparison))
    console.print(
        "Each cell has the lowest critical level in mg/kg and, in parentheses, the number of "
        f"results that exceed.\n{mark_key()} -: no level. "
        "?: some results are inconclusive or were not evaluated."
    )
    print_notices(comparison.notices)
    for row in comparison.summary.itertuples():
        console.print(printable(f"{row.framework}: {row.statement}"), style="dim")
    if out:
        _write(comparison, out)


def _side_by_side(comparison: "Comparison") -> Table:
    table = Table("Analyte", box=box.SIMPLE_HEAD, pad_edge=False)
    for name in comparison.summary["framework"]:
        table.add_column(name, justify="right")
    for analyte, rows in comparison.levels.groupby("analyte", sort=False):
        table.add_row(printable(analyte), *map(_cell, rows.itertuples()))
    table.add_row()
    for status in ("exceeds", "inconclusive", "no_level", "meets"):
        table.add_row(f"Results: {status}", *(f"{count:,}" for count in comparison.summary[status]))
    if (in_water := comparison.summary["groundwater_exceeds"]).any():
        table.add_row("Groundwater: exceeds", *(f"{count:,}" for count in in_water))
    return table


def _cell(row: Any) -> str:
    from geosoil.results.format import mark

    level = format_number(row.lowest_level_mg_kg)
    doubt = "?" if row.inconclusive or row.no_level else ""
    return f"{level}{mark(row.provisional_reason)} ({row.exceeds:,}){doubt}" if level else "-"


def _write(comparison: "Comparison", folder: Path) -> None:
    from geosoil.export.csv_files import write_csv

    with writing_into(folder, "The tables"):
        write_csv(comparison.summary, folder / "comparison.csv")
        write_csv(comparison.levels, folder / "comparison_levels.csv")
    console.print(f"Wrote {folder}: comparison.csv, comparison_levels.csv")
