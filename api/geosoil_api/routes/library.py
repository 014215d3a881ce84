"""The library of agencies' tables, which every site can use."""

from typing import Annotated

from fastapi import APIRouter, Path, Response
from fastapi.responses import FileResponse
from pydantic import BaseModel, Field

from geosoil.intake.user_tables.library import LibraryTable
from geosoil_api.routes.downloads import A_FILE
from geosoil_api.routes.requests import Form, JsonObject, TheService, Uploads, json_body, problems
from geosoil_api.service.editions import SiteChange, site_changes
from geosoil_api.service.problems import failure
from geosoil_api.service.review import TableReading

router = APIRouter(prefix="/library", tags=["Library"])
TableId = Annotated[str, Path(description="The table's id.")]

_FIELDS = {
    "files": {"type": "string", "format": "binary", "description": "A workbook or a CSV file."},
    "name": {"type": "string", "description": "The same for every edition of a table."},
    "edition": {"type": "string", "format": "date"},
}
_FORM = {"type": "object", "properties": _FIELDS, "required": list(_FIELDS)}
_UPLOAD = {"requestBody": {"required": True, "content": {"multipart/form-data": {"schema": _FORM}}}}
_DEFAULT = json_body(
    {"type": "object", "properties": {"name": {"type": ["string", "null"]}}},
    choose={"name": "TCEQ PCLs"},
    unset={"name": None},
)


class LibraryContents(BaseModel):
    tables: list[LibraryTable]
    defaults: dict[str, str] = Field(description="For each framework, its default table's name.")


class TableWithReading(LibraryTable):
    reading: TableReading


@router.get("")
async def list_tables(service: TheService) -> LibraryContents:
    """Every table by name, the newest edition first, and each framework's default."""
    return LibraryContents(tables=service.library.tables(), defaults=service.library.defaults())


@router.post("", status_code=201, responses=problems(413, 503, 507), openapi_extra=_UPLOAD)
async def add_table(uploads: Uploads, form: Form, service: TheService) -> TableWithReading:
    """Add a table, or a new edition of one. A table that cannot be read replaces nothing."""
    name, edition = (
        text if isinstance(text := form.get(k), str) else "" for k in ("name", "edition")
    )
    table = await service.library.add(uploads, name, edition)
    return await get_table(table.id, service)


@router.put("/defaults/{framework}", responses=problems(404, 507), openapi_extra=_DEFAULT)
async def set_default_table(
    framework: Annotated[str, Path(examples=["trrp"])], body: JsonObject, service: TheService
) -> LibraryContents:
    """Set the default table for sites that choose none. Send null for no default."""
    if body.keys() != {"name"} or not isinstance(body["name"], str | None):
        raise failure("bad_json", 'The body should be like {"name": "TCEQ PCLs"}.')
    service.library.set_default(framework, body["name"])
    return await list_tables(service)


@router.get("/{table_id}", responses=problems(404))
async def get_table(table_id: TableId, service: TheService) -> TableWithReading:
    """One edition, with every level that was read from it."""
    table = service.library.get(table_id)
    return TableWithReading(**vars(table), reading=service.library.reading(table))


@router.get("/{table_id}/file", response_class=Response, responses=A_FILE | problems(404))
async def download_table(table_id: TableId, service: TheService) -> Response:
    """The file as it was uploaded."""
    table = service.library.get(table_id)
    path = service.library.path(table)
    return FileResponse(path, media_type="application/octet-stream", filename=table.file)


@router.get("/{table_id}/changes", responses=problems(404, 507))
async def list_site_changes(table_id: TableId, service: TheService) -> list[SiteChange]:
    """How each site's latest run would change with this edition. No run is made or altered."""
    return await site_changes(service, service.library.get(table_id))


@router.delete("/{table_id}", status_code=204, responses=problems(404))
async def delete_table(table_id: TableId, service: TheService) -> None:
    """Delete one edition. Runs keep their own copies."""
    service.library.delete(table_id)
