"""What the routes take from a request, and how OpenAPI describes it."""

from collections.abc import AsyncIterator, Mapping
from typing import Annotated, Any

from fastapi import Depends, Request
from pydantic_core import from_json
from starlette.datastructures import FormData, UploadFile

from geosoil.intake import LIMITS
from geosoil_api.service.config import MB
from geosoil_api.service.core import Service
from geosoil_api.service.problems import Problem, failure
from geosoil_api.service.sites import Upload

_MOST_FIELDS = 50_000
_LONGEST_JSON = 4 * MB
_MEANINGS = {
    404: "It was not found.",
    409: "The run has not finished, or this version would not reproduce it.",
    413: "The request is over a limit.",
    422: "The input cannot be used. The notices say why.",
    503: "The queue is full. Try again after Retry-After seconds.",
    507: "The disk is full. Nothing was saved.",
}


async def _service(request: Request) -> Service:
    service: Service = request.app.state.service
    return service


async def _json_object(request: Request) -> dict[str, Any]:
    """The body, whatever type it claims. None at all is an empty object."""
    body = bytearray()
    async for chunk in request.stream():
        body += chunk
        if len(body) > _LONGEST_JSON:
            raise failure("over_limit", f"A JSON body may be at most {_LONGEST_JSON // MB} MB.")
    try:
        values = from_json(body.strip() or b"null", allow_inf_nan=False)
    except ValueError as error:
        raise failure("bad_json", f"The body is not valid JSON: {error}.") from None
    if not isinstance(values, dict | None):
        raise failure("bad_json", 'The body should be a JSON object, such as {"tier": 1}.')
    return values or {}


async def _form(request: Request) -> AsyncIterator[FormData]:
    async with request.form(max_files=LIMITS.files, max_fields=_MOST_FIELDS) as form:
        yield form


def uploads_in(form: FormData) -> list[Upload]:
    files = (item for item in form.getlist("files") if isinstance(item, UploadFile))
    return [(file.filename, file.file) for file in files if file.filename]


TheService = Annotated[Service, Depends(_service)]
JsonObject = Annotated[dict[str, Any], Depends(_json_object)]
Form = Annotated[FormData, Depends(_form)]


async def _admitted(service: TheService) -> None:
    service.pool.admit()


async def _uploads(_: Annotated[None, Depends(_admitted)], form: Form) -> list[Upload]:
    if uploads := uploads_in(form):
        return uploads
    raise failure("no_files", 'No file was sent. Send each in a multipart field named "files".')


Uploads = Annotated[list[Upload], Depends(_uploads)]


def problems(*statuses: int) -> dict[int | str, dict[str, Any]]:
    """The errors that a route can answer with. Any can answer 422."""
    return {
        status: {"model": Problem, "description": _MEANINGS[status]} for status in (*statuses, 422)
    }


def json_body(schema: Mapping[str, Any], **examples: Any) -> dict[str, Any]:
    named = {name: {"value": value} for name, value in examples.items()}
    return {"requestBody": {"content": {"application/json": {"schema": schema, "examples": named}}}}


SETTINGS_BODY = json_body(
    {"$ref": "#/components/schemas/Settings"},
    nested={"land_use": "commercial", "soil": {"type": "clayey", "ph": 7.2}},
    dotted={"source.depth_rule": "midpoint", "soil.ph": 6.5},
    correction={"files": {"results.csv": {"columns": {"location": "Boring ID"}}}},
)
_FILES = {
    "type": "array",
    "items": {"type": "string", "format": "binary"},
    "minItems": 1,
    "description": "Zips or loose files, with site.toml if there is one.",
}
_UPLOAD = {"type": "object", "properties": {"files": _FILES}, "required": ["files"]}
UPLOAD_BODY = {
    "requestBody": {"required": True, "content": {"multipart/form-data": {"schema": _UPLOAD}}}
}
