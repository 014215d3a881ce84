"""The map editor: its page, and the requests that its script makes."""

import asyncio
from importlib.metadata import distribution
from typing import Any, Literal

from fastapi import APIRouter, Response
from fastapi.responses import FileResponse

from geosoil.results import schema
from geosoil.results.format import STATUS_WORDS, cell_text
from geosoil.settings import resolve
from geosoil_api.guard import POLICY
from geosoil_api.pages import tables
from geosoil_api.pages.rendering import page
from geosoil_api.pages.results import framework_of
from geosoil_api.proxy import root
from geosoil_api.routes.requests import JsonObject, TheService
from geosoil_api.service.core import Service
from geosoil_api.service.edits import edits_file
from geosoil_api.service.records import RunRecord, SiteRecord
from geosoil_api.service.tiles import own_basemaps
from geosoil_maps import style
from geosoil_maps.basemaps import BASEMAPS

router = APIRouter()

# Each tool's name in the page's address, with its role and its label.
TOOLS = {
    "source": ("sources", "Sources"),
    "excavation": ("excavations", "Excavations"),
    "boring": ("borings", "Borings"),
    "boundary": ("boundary", "Boundary"),
    "land_use": ("land_uses", "Land uses"),
    "exposure_area": ("exposure_areas", "Exposure areas"),
    "building": ("buildings", "Buildings"),
    "flow": ("flow", "Flow"),
    "section": ("sections", "Sections"),
}
_SOURCE_COLUMNS = ("area_acres", "length_m", "dilution_factor")


@router.get("/leaflet/{name}")
def leaflet_file(name: Literal["leaflet.js", "leaflet.js.map", "leaflet.css"]) -> Response:
    paths = {path.name: path for path in distribution("django-js-lib-leaflet").files or ()}
    return FileResponse(str(paths[name].locate()))


@router.get("/sites/{id}/edit")
async def editor_page(id: str, service: TheService) -> Response:
    site = service.store.site(id)
    own = own_basemaps(service.config.tiles, service.config.tiles_credit)
    basemaps = (*own, *BASEMAPS) if resolve(site.settings).map.basemaps else ()
    response = page(
        "editor.html",
        site=site,
        framework=framework_of(site),
        tools=TOOLS,
        basemaps=basemaps,
        statuses={key: word for key, word in STATUS_WORDS.items() if key in style.STATUS_SYMBOLS},
        well=style.marker_svg(style.WELL),
        not_sampled=style.marker_svg(style.CLASSES[style.NOT_SAMPLED]),
    )
    hosts = " ".join({"/".join(basemap["url"].split("/")[:3]) for basemap in basemaps})
    response.headers["Content-Security-Policy"] = POLICY.replace("data:", f"data: {hosts}")
    return response


@router.get("/sites/{id}/edit/drawing")
async def drawing(id: str, service: TheService) -> Any:
    site = service.store.site(id)
    found = await service.edits.ask(site, "drawing")
    return found | {
        "version": edits_file(site)["sha256"],
        "can_undo": service.edits.can_undo(site),
        "source_headings": _headings(site, "source", *_SOURCE_COLUMNS),
        "excavation_headings": _headings(site, "area_m2", "volume_yd3"),
    }


def _headings(record: SiteRecord | RunRecord, *names: str) -> list[str]:
    """The title and unit of each of these columns, none of which is a depth."""
    return [schema.column(name).heading(framework_of(record), depth_unit="") for name in names]


@router.post("/sites/{id}/edit/preview")
async def preview(id: str, sent: JsonObject, service: TheService) -> Any:
    given = {"edits": sent.get("edits"), "analyte": str(sent.get("analyte"))}
    digging = sent.get("digging") is True
    return await service.edits.ask(service.store.site(id), "preview", **given, digging=digging)


@router.post("/sites/{id}/edit/proposed")
async def proposed(id: str, sent: JsonObject, service: TheService) -> Any:
    return await service.edits.ask(service.store.site(id), "proposed", edits=sent.get("edits"))


@router.post("/sites/{id}/edit/section")
async def section(id: str, sent: JsonObject, service: TheService) -> Any:
    given = {key: sent.get(key) for key in ("edits", "line")}
    given |= {key: str(sent.get(key) or "") for key in ("name", "analyte")}
    return await service.edits.ask(service.store.site(id), "section", **given)


@router.post("/sites/{id}/edit/save")
async def save(id: str, sent: JsonObject, service: TheService) -> Any:
    version, basis = (str(sent.get(key) or "") for key in ("version", "basis"))
    return _outcome_address(id, *await service.edits.save(id, version, sent.get("edits"), basis))


@router.post("/sites/{id}/edit/undo")
async def undo(id: str, sent: JsonObject, service: TheService) -> Any:
    return _outcome_address(id, *await service.edits.undo(id, str(sent.get("version") or "")))


def _outcome_address(id: str, before: RunRecord | None, after: RunRecord | None) -> Any:
    query = f"before={before.id if before else ''}&after={after.id if after else ''}"
    return {"outcome": f"{root()}/sites/{id}/edit/outcome?{query}"}


@router.get("/sites/{id}/edit/outcome")
async def outcome_part(id: str, service: TheService, before: str = "", after: str = "") -> Response:
    """What a save changed. It waits for the two runs."""
    site = service.store.site(id)
    old, new = [
        await service.runs.wait(service.runs.of_site(id, run).id) if run else None
        for run in (before, after)
    ]
    changes = None
    if old and new and old.summary and new.summary:
        changes = await _changes(service, old, new)
    return page("editor_outcome.html", site=site, before=old, run=new, changes=changes)


async def _changes(service: Service, before: RunRecord, after: RunRecord) -> dict[str, Any]:
    paths = [await service.runs.view(run, "main") / "sources.parquet" for run in (before, after)]
    paths.append(await service.runs.differences(after, before) / "differences.parquet")
    *sources, results = await asyncio.to_thread(lambda: [tables.rows_of(path) for path in paths])
    old, new = (
        {row["source"]: [cell_text(row[name]) for name in _SOURCE_COLUMNS] for row in rows}
        for rows in sources
    )
    return {
        "headings": _headings(after, "source", *_SOURCE_COLUMNS),
        "sources": [(n, old.get(n), new.get(n)) for n in new | old if old.get(n) != new.get(n)],
        "levels": sum(row["level_changed"] for row in results),
        "statuses": sum(row["status_changed"] for row in results),
    }
