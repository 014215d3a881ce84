"""Assessing a site, and everything that is made from the assessment."""

import base64
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal
from weakref import WeakSet

import numpy as np
import pandas as pd
import shapely

import geosoil
from geosoil.notices import InputError, refusal
from geosoil.results.assessment import Assessment
from geosoil.results.digest import locations_with_reasons
from geosoil.results.next_steps import next_steps
from geosoil.results.tables import notice_table
from geosoil.settings import Settings
from geosoil_api.outputs import OUTPUTS
from geosoil_api.service.folder import flush
from geosoil_api.service.jobs.agreement import boring_agrees, run_agrees
from geosoil_api.service.jobs.memory import Recent
from geosoil_api.service.jobs.reading import site_at
from geosoil_api.service.worker import report

_assessments = Recent[Assessment](lambda result: len(result.site.results))
# Those that wrote their runs' tables, and so need not be checked against them.
_originals = WeakSet[Assessment]()


@dataclass(frozen=True)
class SavedRun:
    folder: Path
    inputs: Path
    settings: Settings


# The groups of tables behind the pages. "main" is written with the run, the others on request.
_VIEWS: dict[str, Callable[[Assessment], Mapping[str, pd.DataFrame]]] = {
    "main": lambda result: {
        "results": result.results,
        "locations": locations_with_reasons(result),
        "sources": result.source_table,
        # The page prints the statements itself.
        "notices": result.notices[result.notices["code"] != "statement"],
        "zones": result.zone_table,
        "gaps": result.gaps,
        "groundwater": result.groundwater,
        "groundwater_wells": result.groundwater_well_table,
        "next_steps": pd.DataFrame(map(vars, next_steps(result))),
    },
    "proposals": lambda result: {"proposed_borings": result.proposed_borings},
    "statistics": lambda result: {
        "statistics": result.statistics,
        "statistics_by_zone": result.statistics_by_zone,
        "background": result.background,
    },
    "sensitivity": lambda result: {
        "sensitivity": result.sensitivity.inputs,
        "sensitivity_areas": result.sensitivity.areas,
        "sensitivity_notices": notice_table(result.sensitivity.notices),
    },
}


def assess(run: SavedRun, into: Path) -> dict[str, Any]:
    """Write the tables, which are the run's record, and return its summary."""
    _assessments.make_room()
    report("Reading the files", 0.05)
    site = site_at(run.inputs, run.settings)
    report("Assessing", 0.3)
    result = geosoil.assess(
        site, run.settings, progress=lambda share: report("Assessing", 0.3 + 0.5 * share)
    )
    report("Writing the tables", 0.8)
    for folder in ("outputs/tables", "views/main"):
        (into / folder).mkdir(parents=True)
    OUTPUTS["tables"].write(result, into / "outputs/tables")
    _write(_VIEWS["main"](result), into / "views/main")
    flush(into)
    _originals.add(result)
    return _assessments.get(run.folder.name, lambda: result).summary


def output(run: SavedRun, into: Path, name: str) -> None:
    OUTPUTS[name].write(_assessment(run), into)
    flush(into)


def view(run: SavedRun, into: Path, name: str) -> None:
    _write(_VIEWS[name](_assessment(run)), into)
    flush(into)


def frameworks(run: SavedRun, into: Path, land_use: str) -> None:
    """The run's site under every framework."""
    found = geosoil.compare(_assessment(run).site, settings=run.settings, land_use=land_use)
    tables = {
        "summary": found.summary,
        "levels": found.levels,
        "notices": notice_table(found.notices),
    }
    _write(tables, into)
    flush(into)


def sheet(run: SavedRun, location: str, analyte: str, profile: bool) -> dict[str, Any]:
    """A boring's calculation, and with ``profile`` its SVG profile and leaching-time inputs."""
    result = _assessed_again(run)
    if not boring_agrees(result, run.folder, location, analyte):
        raise _not_reproducible()
    answer: dict[str, Any] = {"explanation": result.explain(location, analyte)}
    if profile:
        from geosoil_maps.figures import profile_svg

        answer["profile"] = profile_svg(result, location, analyte)
        answer["leaching_time"] = result.views.leaching_time_inputs(location, analyte)
    return answer


def section(
    run: SavedRun, points: list[tuple[float, float]], analyte: str, kind: Literal["svg", "png"]
) -> str:
    """The cross-section, in base64, along points in the borings' own coordinates."""
    from geosoil_maps.figures import section_image

    result = _assessment(run)
    frame, (x, y) = result.site.frame, np.array(points).T
    line = shapely.linestrings(*np.nan_to_num(frame.from_crs(x, y, frame.own), posinf=1e12))
    return base64.b64encode(section_image(result, line, analyte, kind=kind)).decode()


def _write(tables: Mapping[str, pd.DataFrame], into: Path) -> None:
    for table, rows in tables.items():
        plain = pd.DataFrame(rows).drop(columns="geometry") if "geometry" in rows else rows
        plain.to_parquet(into / f"{table}.parquet", index=False, write_statistics=False)


def _assessment(run: SavedRun) -> Assessment:
    """The run's assessment, if this version gives the numbers that the run has stored."""
    result = _assessed_again(run)
    if result not in _originals and not run_agrees(result, run.folder):
        raise _not_reproducible()
    return result


def _assessed_again(run: SavedRun) -> Assessment:
    try:
        return _assessments.get(
            run.folder.name, lambda: geosoil.assess(site_at(run.inputs, run.settings), run.settings)
        )
    except InputError as error:
        # This version refuses files or settings that the one that made the run accepted.
        raise _not_reproducible() from error


def _not_reproducible() -> InputError:
    return refusal(
        "not_reproducible",
        "This version of GeoSoil does not give the numbers that this run stored, so it cannot add "
        "outputs to the run. The existing files are unchanged. Run the site again to get the rest.",
    )
