"""``geosoil assess``."""

from pathlib import Path
from typing import Annotated

import typer

import geosoil
from geosoil_api.cli.common import (
    DataDirOption,
    OutputsOption,
    PathsArgument,
    SetOption,
    console,
    print_notices,
    printable,
    progress_bar,
)
from geosoil_api.libraries import load_libraries

_MOST_WARNINGS = 10


def assess(
    paths: PathsArgument,
    out: Annotated[
        Path, typer.Option("--out", metavar="DIR", help="The folder to write into.")
    ] = Path("geosoil-out"),
    assignments: SetOption = None,
    outputs: OutputsOption = None,
    data_dir: DataDirOption = None,
) -> None:
    """Assess a site and write its tables, map and report.

    The outputs are tables, map, statistics, sensitivity, gis, workbook, figures and report. On
    request there are also word, shapefiles, geojson, kmz, dxf and surfaces; "all" asks for every
    one.
    """
    from geosoil_api.outputs import OUTPUTS, choose_outputs
    from geosoil_api.report_process import report_process_for

    wanted = choose_outputs(outputs)
    with report_process_for(wanted) as reporter, progress_bar() as bar:
        load_libraries("geosoil.intake.load", "geosoil.assessing")
        from geosoil.results.format import abbreviations
        from geosoil.settings import parse_assignments
        from geosoil_api.out_folder import write_outputs

        task = bar.add_task("Reading files", total=len(wanted) + 2)
        site = geosoil.load_site(*paths, settings=parse_assignments(assignments or []))
        if reporter:
            reporter.send(site)
        bar.update(task, description="Assessing", completed=1)
        result = geosoil.assess(site, progress=lambda share: bar.update(task, completed=1 + share))

        def starting(name: str) -> None:
            bar.update(task, description=OUTPUTS[name].title, advance=name != wanted[0])

        files, moved = write_outputs(result, out, wanted, starting, reporter)

    console.print(printable(result.headline), style="bold")
    warnings = [notice for notice in result.notice_list if notice.severity == "warning"]
    printed = [result.headline, *(notice.message for notice in warnings[:_MOST_WARNINGS])]
    if spelled_out := abbreviations(printed):
        console.print(spelled_out, style="dim")
    print_notices(warnings[:_MOST_WARNINGS])
    if len(warnings) > _MOST_WARNINGS:
        console.print(f"{len(warnings) - _MOST_WARNINGS} more warnings are in the notices table.")
    for statement in result.statements:
        console.print(printable(statement), style="dim")
    for name, kept in moved.items():
        console.print(f"The folder had a {name} that GeoSoil did not write. It is kept as {kept}.")
    listed = dict.fromkeys(name.partition("/")[0] for name in files)
    console.print(f"Wrote {out}: {', '.join(listed)}")
