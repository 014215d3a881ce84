"""Runs and their outputs."""

from typing import Annotated

from fastapi import APIRouter, Path, Query, Response
from pydantic import TypeAdapter

from geosoil.calculation import Explanation
from geosoil.notices import did_you_mean, short_list
from geosoil_api.outputs import OUTPUTS, output_of
from geosoil_api.proxy import root
from geosoil_api.routes import models
from geosoil_api.routes.downloads import A_FILE, download, zipped
from geosoil_api.routes.requests import SETTINGS_BODY, JsonObject, TheService, problems
from geosoil_api.routes.sites import SiteId
from geosoil_api.service.archives import site_export
from geosoil_api.service.core import Service
from geosoil_api.service.problems import failure
from geosoil_api.service.records import RunRecord

router = APIRouter(tags=["Runs"])
RunId = Annotated[str, Path(description="The run's id.")]
EXPLANATION = TypeAdapter(Explanation)
_FILES = [name for output in OUTPUTS.values() for name in output.files + output.optional]
_ForExcel = Annotated[
    bool,
    Query(
        description="Start each CSV file with a byte order mark, so that Excel reads it as UTF-8."
    ),
]
_BUILT = A_FILE | problems(404, 409, 503, 507)


def _shown(run: RunRecord, service: Service) -> models.Run:
    progress, added = service.runs.progress(run), service.runs.added_by(run)
    return models.Run.model_validate(
        vars(run)
        | {
            "status": "running" if progress.started else run.status,
            "progress": progress.share,
            "stage": progress.stage,
            "inputs": {file["name"]: file["sha256"] for file in run.files},
            "files": service.runs.outputs_built(run),
            "added_by": {
                name: added[part] for name in OUTPUTS if (part := f"outputs/{name}") in added
            },
        }
    )


@router.post(
    "/sites/{id}/runs",
    status_code=202,
    responses={200: {"model": models.Run, "description": "Done."}} | problems(404, 503, 507),
    response_description="Accepted. It will be finished, even after a restart.",
    openapi_extra=SETTINGS_BODY,
)
async def start_run(
    id: SiteId,
    changes: JsonObject,
    response: Response,
    service: TheService,
    wait: Annotated[bool, Query(description="Answer only when the run has ended.")] = False,
    base: Annotated[
        str | None, Query(description="An earlier run, whose files and settings to start from.")
    ] = None,
) -> models.Run:
    """Assess a site. The body's settings, nested or dotted, override the saved ones for this run.

    With `wait`, a run that fails returns its notices and its `id`.
    """
    run = service.runs.submit(id, changes, base)
    response.headers["Location"] = f"{root()}/api/v1/runs/{run.id}"
    if wait:
        await service.runs.wait(run.id)
        response.status_code = 200
    return _shown(service.runs.done(run.id) if wait else service.runs.get(run.id), service)


@router.get("/sites/{id}/runs", responses=problems(404))
async def list_runs(id: SiteId, service: TheService) -> list[models.Run]:
    """A site's runs, the newest first."""
    return [_shown(run, service) for run in service.store.runs(service.store.site(id).id)]


@router.get("/runs/{id}", responses=problems(404))
async def get_run(id: RunId, service: TheService) -> models.Run:
    """A run's status and progress, and its summary once it is done."""
    return _shown(service.runs.get(id), service)


@router.get("/runs/{id}/files/{name:path}", response_class=Response, responses=_BUILT)
async def download_file(
    id: RunId,
    name: Annotated[str, Path(description=f"{', '.join(_FILES)}.", examples=["results.csv"])],
    service: TheService,
    for_excel: _ForExcel = False,
) -> Response:
    """One output file. It is built on first request, and kept."""
    run, output = service.runs.done(id), output_of(name)
    files = await service.runs.output(run, output) if output else {}
    if name in files:
        return download(files[name], service.config, for_excel)
    choices = short_list(files or _FILES, 30)
    message = f"The run has no such file. The choices are: {choices}."
    if output and run.by_earlier_method:
        message += f" GeoSoil {run.version} made the run; run the site again for newer files."
    raise failure("not_found", message)


@router.get("/runs/{id}/outputs/{name}", response_class=Response, responses=_BUILT)
async def download_output(
    id: RunId,
    name: Annotated[str, Path(description=f"{', '.join(OUTPUTS)}.", examples=["figures"])],
    service: TheService,
    for_excel: _ForExcel = False,
) -> Response:
    """All the files of one output, as a zip."""
    run = service.runs.done(id)
    if name not in OUTPUTS:
        choices = f"{did_you_mean(name, OUTPUTS)} The choices are: {', '.join(OUTPUTS)}."
        raise failure("not_found", f"There is no such output.{choices}")
    if files := await service.runs.output(run, name):
        return await zipped(files, name, service.folder, for_excel)
    raise failure("not_found", f"This run has no {OUTPUTS[name].title.lower()}.")


@router.get("/runs/{id}/explanation", responses=problems(404, 409, 503))
async def explain_result(
    id: RunId,
    location: Annotated[str, Query(description="A boring's name.", examples=["SB-25"])],
    analyte: Annotated[str, Query(description="An analyte's name.", examples=["Lead"])],
    service: TheService,
) -> models.Sheet:
    """Each equation behind a boring's levels, with its numbers, inputs and citation."""
    answer = await service.runs.sheet(service.runs.done(id), location, analyte, profile=False)
    return models.Sheet(**EXPLANATION.validate_python(answer["explanation"]).to_dict())


@router.get("/runs/{id}/export", response_class=Response, responses=A_FILE | problems(404, 507))
async def export_run(id: RunId, service: TheService) -> Response:
    """A zip of the files and settings that this run used, which `geosoil assess` reads."""
    run = service.runs.get(id)
    files = site_export(service.folder.inputs(run.site_id, run.inputs), run.settings)
    title = f"{service.store.site(run.site_id).name} run {run.number}"
    return await zipped(files, title, service.folder)
