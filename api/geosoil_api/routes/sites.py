"""Sites: their files and their saved settings."""

from typing import Annotated

from fastapi import APIRouter, Path, Request, Response

from geosoil_api.routes import models
from geosoil_api.routes.downloads import A_FILE, zipped
from geosoil_api.routes.requests import (
    SETTINGS_BODY,
    UPLOAD_BODY,
    JsonObject,
    TheService,
    Uploads,
    problems,
)
from geosoil_api.service.archives import site_export, site_toml
from geosoil_api.service.records import SiteRecord

router = APIRouter(prefix="/sites", tags=["Sites"])
SiteId = Annotated[str, Path(description="The site's id.")]


def _shown(site: SiteRecord) -> models.Site:
    return models.Site.model_validate(vars(site) | site.review)


@router.post("", status_code=201, responses=problems(413, 503, 507), openapi_extra=UPLOAD_BODY)
async def upload_site(uploads: Uploads, service: TheService, request: Request) -> models.Site:
    """Save a site and read its files.

    A site with errors that settings can fix, such as a missing coordinate system, is kept, and
    is not `ready`. One with nothing usable, or with a site.toml that cannot be read, is refused.
    """
    site = await service.sites.create(uploads)
    request.state.changed = [site.id]
    return _shown(site)


@router.get("")
async def list_sites(service: TheService) -> list[models.SiteInBrief]:
    """Every site, the most recently changed first."""
    return [models.SiteInBrief.model_validate(site) for site in service.store.sites()]


@router.get("/{id}", responses=problems(404))
async def get_site(id: SiteId, service: TheService) -> models.Site:
    """A site's files, how each was read, and every problem."""
    return _shown(service.store.site(id))


@router.patch("/{id}", responses=problems(404, 503, 507), openapi_extra=SETTINGS_BODY)
async def change_site(id: SiteId, changes: JsonObject, service: TheService) -> models.Site:
    """Change the saved settings, which later runs start from. `name` renames; null unsets."""
    return _shown(await service.sites.change_settings(id, changes))


@router.delete("/{id}", status_code=204, responses=problems(404))
async def delete_site(id: SiteId, service: TheService) -> None:
    """Delete a site with its files and runs."""
    await service.delete_site(id)


@router.post("/{id}/files", responses=problems(404, 413, 503, 507), openapi_extra=UPLOAD_BODY)
async def add_files(id: SiteId, uploads: Uploads, service: TheService) -> models.Site:
    """Add files, replacing any of the same name. Earlier runs keep the files that they used."""
    return _shown(await service.sites.change_files(id, uploads))


@router.delete("/{id}/files/{name:path}", responses=problems(404, 503, 507))
async def remove_file(
    id: SiteId, name: Annotated[str, Path(description="As in `files`.")], service: TheService
) -> models.Site:
    """Take one file out of the site."""
    return _shown(await service.sites.change_files(id, without=[name]))


@router.get("/{id}/site.toml", response_class=Response, responses=A_FILE | problems(404))
async def download_settings(id: SiteId, service: TheService) -> Response:
    """The saved settings as a site.toml."""
    headers = {"Content-Disposition": 'attachment; filename="site.toml"'}
    text = site_toml(service.store.site(id).settings)
    return Response(text, media_type="application/toml", headers=headers)


@router.get("/{id}/export", response_class=Response, responses=A_FILE | problems(404, 507))
async def export_site(id: SiteId, service: TheService) -> Response:
    """A zip of the files, library tables and saved settings, which `geosoil assess` reads."""
    site = service.store.site(id)
    inputs = service.library.with_copies(site.id, site, site.settings)
    files = site_export(service.folder.inputs(site.id, inputs.version), inputs.settings)
    return await zipped(files, site.name, service.folder)
