"""A run's page, and the parts that it loads: tables and calculation sheets."""

import asyncio
from base64 import b64encode
from collections.abc import Mapping, Sequence
from typing import Any

from fastapi import APIRouter, Request, Response

from geosoil import frameworks
from geosoil.frameworks.framework import Framework
from geosoil.notices import InputError, Notice
from geosoil.results.format import far_from_boring
from geosoil.settings import Settings
from geosoil_api.outputs import OUTPUTS
from geosoil_api.pages import settings_form, steps, stored_map, tables
from geosoil_api.pages.changes import run_changes, setting_changes
from geosoil_api.pages.columns import TABLES
from geosoil_api.pages.controls import texts_of, with_error
from geosoil_api.pages.rendering import go_to, page
from geosoil_api.routes.requests import Form, TheService
from geosoil_api.routes.runs import EXPLANATION
from geosoil_api.service.core import Service
from geosoil_api.service.problems import failure, if_reproducible
from geosoil_api.service.records import RunRecord, SiteRecord

router = APIRouter()

_WHAT_IF = ("land_use", "tier", "groundwater_class", "soil.type", "soil.ph")
# The warnings that bear on every level, and so stand above the answer.
_ABOUT_TABLE = ("no_tier1_table", "tier1_lead_mismatch", "tier1_unchecked")
# A run that ends within this time opens on its results, with no progress page in between.
_BRIEF_S = 1.5


def framework_of(record: RunRecord | SiteRecord) -> Framework:
    return frameworks.get(record.settings.get("framework", Settings().framework))


async def show_run(service: Service, run: RunRecord, query: str = "") -> Response:
    await service.runs.wait(run.id, _BRIEF_S)
    return go_to(f"/runs/{run.id}{query}")


@router.post("/sites/{id}/runs")
async def run_site(id: str, service: TheService) -> Response:
    return await show_run(service, service.runs.submit(id, {}))


@router.get("/sites/{id}/results")
async def latest_results(id: str, service: TheService) -> Response:
    site = service.store.site(id)
    if runs := service.store.runs(site.id):
        return go_to(f"/runs/{runs[0].id}")
    return page("no_results.html", site=site, tab="results")


@router.get("/runs/{id}")
async def results_page(id: str, service: TheService, before: str = "") -> Response:
    run = service.runs.get(id)
    if run.status != "done":
        site, progress = service.store.site(run.site_id), service.runs.progress(run)
        return page("unfinished.html", site=site, run=run, progress=progress)
    return _results(service, run, service.runs.of_site(run.site_id, before) if before else None)


@router.post("/runs/{id}/again")
async def run_again(id: str, service: TheService) -> Response:
    """Assess this run's own files and settings by the present method, and show what changed."""
    run = service.runs.done(id)
    return await show_run(
        service, service.runs.submit(run.site_id, {}, run.id), f"?before={run.id}"
    )


@router.post("/runs/{id}/what-if")
async def what_if(id: str, form: Form, service: TheService) -> Response:
    """Run again from this run's files and settings. The site's saved settings stay as they are."""
    run = service.runs.done(id)
    changes = settings_form.changes_from(texts_of(form), run.settings)
    try:
        new = service.runs.submit(run.site_id, changes, base=run.id)
    except InputError as error:
        return _results(service, run, None, changes, error.notices)
    return await show_run(service, new, f"?before={run.id}")


def _results(
    service: Service,
    run: RunRecord,
    before: RunRecord | None,
    changes: Mapping[str, Any] | None = None,
    errors: Sequence[Notice] = (),
) -> Response:
    site = service.store.site(run.site_id)
    every = settings_form.controls_of(settings_form.overlaid(run.settings, changes or {}))
    controls = [item for _, _, item in every if item.name in _WHAT_IF]
    notices = tables.rows_of(service.folder.run(run) / "views/main/notices.parquet")
    keys = {item.name for _, _, item in every}
    return page(
        "results.html",
        422 if errors else 200,
        site=site,
        run=run,
        summary=run.summary,
        framework=framework_of(run),
        what_if=[with_error(item, errors) for item in controls],
        errors=errors,
        before=before if before and before.summary else None,
        changes=run_changes(before, run)
        if before
        else setting_changes(service.library.as_run(site.settings), run.settings),
        texts={*(run.summary or {})["statements"], *(row["message"] for row in notices)},
        about_table=[row for row in notices if row["code"] in _ABOUT_TABLE],
        steps=[
            step | {"controls": steps.controls_for(step, site.id, keys)}
            for step in _next_steps(service, run)
        ],
        far_from_boring=far_from_boring((run.summary or {})["depth_unit"]),
        outputs=OUTPUTS,
        made=[name for name in OUTPUTS if service.runs.has(run, f"outputs/{name}")],
        added_by=service.runs.added_by(run),
    )


def _next_steps(service: Service, run: RunRecord) -> list[tables.Row]:
    """Empty for a run that an earlier release stored."""
    path = service.folder.run(run) / "views/main/next_steps.parquet"
    return tables.rows_of(path) if path.is_file() else []


def _selected(service: Service, run: RunRecord, asked: Mapping[str, str]) -> dict[str, list[str]]:
    """The borings and analytes of the boring or the next step that the user has selected."""
    if "step" in asked:
        for step in _next_steps(service, run):
            if step["key"] == asked["step"]:
                return {"location": step["borings"], "analyte": step["analytes"]}
    return {"location": [asked["boring"]]} if "boring" in asked else {}


@router.get("/runs/{id}/stored-map")
async def stored_map_part(id: str, service: TheService) -> Response:
    folder = await service.runs.view(service.runs.done(id), "main")
    markers = await asyncio.to_thread(
        lambda: stored_map.markers(tables.rows_of(folder / "locations.parquet"))
    )
    return page(
        "stored_map.html", markers=markers, width=stored_map.WIDTH, height=stored_map.HEIGHT
    )


@router.get("/runs/{id}/tables/{name}")
async def table_part(
    id: str,
    name: str,
    request: Request,
    service: TheService,
    search: str = "",
    sort: str = "",
    against: str = "",
) -> Response:
    run, asked = service.runs.done(id), request.query_params
    if name not in TABLES:
        raise failure("not_found", "There is no such table.")
    table = TABLES[name]
    folder = await if_reproducible(
        service.runs.differences(run, service.runs.done(against))
        if table.view == "against"
        else service.runs.view(run, table.view)
    )
    if folder is None or not (folder / f"{name}.parquet").is_file():
        return page("not_stored.html")
    number = asked.get("page", "")
    filters = {key: asked.get(key, "") for key in table.filters}
    view = tables.TableQuery(
        search[:200], filters, sort, int(number[:9]) if number.isdecimal() else 1
    )
    path, selected = folder / f"{name}.parquet", _selected(service, run, asked)
    found = await asyncio.to_thread(tables.page_of, path, table, view, selected)
    return page(
        "table.html",
        name=name,
        table=table,
        page=found,
        run=run,
        framework=framework_of(run),
        added_by=service.runs.added_by(run).get(f"views/{table.view}"),
    )


@router.get("/runs/{id}/sheet")
async def sheet_part(id: str, location: str, service: TheService, analyte: str = "") -> Response:
    """A boring's calculation for one analyte; with none named, for its worst.

    Where this version would calculate other numbers, it shows the stored ones instead.
    """
    run = service.runs.done(id)
    folder = await service.runs.view(run, "main")
    rows = await asyncio.to_thread(tables.rows_of, folder / "locations.parquet", location=location)
    if not location or not rows:
        raise failure("not_found", "This boring has no results, so it has no calculation.")
    rows.sort(key=lambda row: (tables.WORST_FIRST.index(row["status"]), -(row["worst_ratio"] or 0)))
    row = next((row for row in rows if row["analyte"] == analyte), rows[0])
    shown = {"run": run, "framework": framework_of(run), "row": row, "rows": rows}
    answer = await if_reproducible(service.runs.sheet(run, location, row["analyte"], profile=True))
    if answer is None:
        results = await asyncio.to_thread(
            tables.rows_of, folder / "results.parquet", location=location, analyte=row["analyte"]
        )
        return page("stored_boring.html", **shown, results=results, tables=TABLES)
    return page(
        "boring.html",
        **shown,
        sheet=EXPLANATION.validate_python(answer["explanation"]),
        leaching_time=answer["leaching_time"],
        profile=f"data:image/svg+xml;base64,{b64encode(answer['profile'].encode()).decode()}",
    )
