"""``geosoil check``: how each file and column was read, and every problem."""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Annotated

import typer
from rich.text import Text

from geosoil.notices import InputError, reading_doubts, short_list
from geosoil.units import counted, format_number
from geosoil_api.cli.common import (
    DataDirOption,
    PathsArgument,
    SetOption,
    aligned,
    console,
    print_notices,
    printable,
)

if TYPE_CHECKING:
    from geosoil.frameworks.user_tables import UserTables
    from geosoil.intake.geometry.candidate_systems import CandidateSystem
    from geosoil.site import AnalyteReading, Reading, Site

PlaceOption = Annotated[
    str | None,
    typer.Option(
        help="A state or country. Lists the coordinate systems that put the site there, and stops."
    ),
]


def check(
    paths: PathsArgument,
    assignments: SetOption = None,
    place: PlaceOption = None,
    data_dir: DataDirOption = None,
) -> None:
    """Show how each file and column is read, and every problem, without assessing."""
    from geosoil.intake import check_site
    from geosoil.intake.locating import candidate_systems
    from geosoil.intake.user_tables import read_user_tables
    from geosoil.settings import parse_assignments

    settings = parse_assignments(assignments or [])
    if place is not None:
        _print_systems(candidate_systems(*paths, place=place, settings=settings))
        return
    review = check_site(paths, settings=settings)
    for reading in review.readings:
        role = "skipped" if reading.role == "skip" else reading.role
        console.print(
            Text.assemble(
                (printable(reading.file), "bold"), f": {role} ({printable(reading.reason)})"
            )
        )
        for line in _details(reading):
            console.print(f"  {printable(line)}")
    if review.analytes:
        console.print("\nSoil results by analyte, in the units that were read", style="bold")
        for line in _analyte_table(review.analytes):
            console.print(f"  {printable(line)}".rstrip())
    console.print()
    if review.site is None:
        raise InputError(review.notices)
    site = review.site
    tables = read_user_tables(site.settings, site.attachments)
    if tables.tier1:
        _print_tier1_levels(tables.tier1, site)
    print_notices([*review.notices, *tables.notices])
    counts = [
        counted(len(site.borings), "boring"),
        counted(len(site.results), "soil result"),
        counted(site.results["analyte"].nunique(), "analyte"),
        counted(site.wells["well"].nunique(), "well"),
    ]
    if len(site.groundwater):
        counts.append(counted(len(site.groundwater), "groundwater result"))
    console.print(f"Ready to assess: {', '.join(counts)}.")
    if doubts := reading_doubts(review.notices):
        console.print(f"Check how the files were read first: {'; '.join(doubts)}.", style="yellow")


def _print_tier1_levels(tables: "UserTables", site: "Site") -> None:
    """Print the levels that the Tier 1 table lists for each of the site's analytes."""
    from geosoil.chemicals import Chemical
    from geosoil.frameworks.user_tables import PATHWAYS

    rows = [["Analyte", "Level", "Value", "From"]]
    for analyte in sorted(site.results["analyte"].unique()):
        found = [
            [analyte, row.title, f"{row.value:g} {unit}", row.source]
            for pathway, (_, _, unit) in PATHWAYS.items()
            for row in tables.by_size(Chemical(analyte), pathway, site.settings)
        ]
        rows += found or [[analyte, "not listed under this name", "", ""]]
    console.print("Levels read from the Tier 1 table", style="bold")
    for line in aligned(rows):
        console.print(f"  {printable(line)}".rstrip())
    console.print()


def _print_systems(systems: Sequence["CandidateSystem"]) -> None:
    if not systems:
        console.print(
            "No coordinate system puts the site there. Its x and y may be swapped, or it may be on "
            'a site grid: for that, set crs to "local:ft" or "local:m".'
        )
        return
    rows = [[one.code, f"{one.latitude:.4f}", f"{one.longitude:.4f}", one.name] for one in systems]
    for line in aligned([["Code", "Latitude", "Longitude", "System"], *rows]):
        console.print(line.rstrip())
    console.print(f"\nChoose the one that the surveyor used, such as --set crs={systems[0].code}.")


def _analyte_table(analytes: Sequence["AnalyteReading"]) -> list[str]:
    titles = "Analyte,Results,Detects,Lowest,Highest,Non-detect limits,Unit,Written as"
    rows = [titles.split(",")]
    for one in analytes:
        limits = dict.fromkeys(
            format_number(end, 6) for end in (one.lowest_limit, one.highest_limit)
        )
        spellings = short_list((name for name in one.written if name != one.analyte), 3, "; ")
        counts = f"{one.count:,}", f"{one.detects:,}"
        detects = format_number(one.lowest, 6), format_number(one.highest, 6)
        rows.append([one.analyte, *counts, *detects, " to ".join(limits), one.unit, spellings])
    return aligned(rows)


def _details(reading: "Reading") -> Iterator[str]:
    if reading.role == "skip":
        return
    if reading.crs:
        yield f"coordinates: {reading.crs}"
    for name in dict.fromkeys([*reading.columns, *reading.units]):
        header = f'"{reading.columns[name]}"' if name in reading.columns else ""
        unit = f"[{reading.units[name]}]" if name in reading.units else ""
        yield f"{name}: {header} {unit}".replace(":  ", ": ").rstrip()
    read = {*reading.columns.values(), *reading.units}
    if unused := [f'"{header}"' for header in reading.headers if header not in read]:
        yield f"other columns: {short_list(unused, 12)}"
    if reading.rows_read:
        aside = sum(reading.set_aside.values())
        rows = counted(reading.rows_read, "row")
        yield f"{rows} read = {reading.rows_used:,} used + {aside:,} set aside"
        for reason, count in reading.set_aside.items():
            yield f"  {count:,} {reason}"
    for example in reading.examples:
        cells = " | ".join(f"{header}: {text}".removeprefix(": ") for header, text in example.cells)
        yield f"row {example.row}: {' '.join(cells.split())}"
        yield f"  read as: {example.became}"
