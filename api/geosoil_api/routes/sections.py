"""The cross-section along any line."""

from typing import Annotated, Literal

from fastapi import APIRouter, Query, Response

from geosoil.notices import refusal
from geosoil_api.routes.downloads import A_FILE
from geosoil_api.routes.requests import TheService, problems
from geosoil_api.routes.runs import RunId

router = APIRouter(tags=["Runs"])
_TYPES = {"svg": "image/svg+xml", "png": "image/png"}
# A figure styles its own marks, and loads nothing.
_HEADERS = {"Content-Security-Policy": "default-src 'none'; style-src 'unsafe-inline'"}
_LINE = "x1,y1,x2,y2 and any further points, in the coordinate system of the site's borings."


@router.get(
    "/runs/{id}/section", response_class=Response, responses=A_FILE | problems(404, 409, 503)
)
async def draw_section(
    id: RunId,
    line: Annotated[str, Query(description=_LINE, max_length=8000, examples=["0,50,200,50"])],
    service: TheService,
    analyte: Annotated[
        str, Query(description="The analyte to show. By default, the worst along the line.")
    ] = "",
    format: Annotated[Literal["svg", "png"], Query(description="The kind of image.")] = "svg",
) -> Response:
    """The cross-section along a line, with the soil that exceeds and the excavations."""
    run = service.runs.done(id)
    image = await service.runs.section(run, points=_points(line), analyte=analyte, kind=format)
    return Response(image, media_type=_TYPES[format], headers=_HEADERS)


def _points(line: str) -> list[tuple[float, float]]:
    try:
        numbers = [float(text) for text in line.split(",")]
    except ValueError:
        numbers = []
    if len(numbers) < 4 or len(numbers) % 2 or not all(abs(number) < 1e12 for number in numbers):
        raise refusal("bad_line", f"The line cannot be read. Write it as {_LINE}")
    return list(zip(numbers[::2], numbers[1::2], strict=True))
