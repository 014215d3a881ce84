"""A form for each calculator in the registry."""

import asyncio
from typing import Any

from fastapi import APIRouter, Request, Response

from geosoil import calculators
from geosoil.calculation import Explanation
from geosoil.notices import InputError
from geosoil.settings import resolve
from geosoil_api.pages.controls import Control, controls_for, texts_of, with_error
from geosoil_api.pages.dilution_chart import Chart, chart
from geosoil_api.pages.leaching_chart import leaching_chart
from geosoil_api.pages.rendering import page
from geosoil_api.routes.requests import Form, JsonObject, TheService, Uploads
from geosoil_api.service.pool import JOBS
from geosoil_api.service.sites import save_uploads

router = APIRouter(prefix="/calculators")

_FIRST = ("pcl", "dilution")
_SHOWN_AT_FIRST = 9
_POLYGON = (
    Control(
        "azimuth", "Flow direction", "text", "Leave it blank to use the longest chord.", "degrees"
    ),
    Control("crs", "Coordinate system", "crs", "Needed only if the file has none."),
)


@router.get("")
def calculators_page() -> Response:
    every = calculators.every()
    names = dict.fromkeys([*_FIRST, *every])
    return page("calculators.html", calculators=[every[name] for name in names])


@router.get("/{name}")
def calculator_page(name: str, request: Request) -> Response:
    """The inputs are in the address, so that a calculation can be bookmarked."""
    calculator = calculators.get(name)
    typed: dict[str, Any] = dict(request.query_params) or dict(calculator.example)
    controls = controls_for(calculator.inputs, typed, depth_unit=typed.get("depth_unit") or "ft")
    # A default that was left alone is credited to its source, not to the user.
    values = {
        key: item.value
        for key, item in controls.items()
        if item.value.strip() and not (item.value == item.default and item.kind != "text")
    }
    sheet, errors = None, []
    try:
        sheet = calculators.calculate(name, **values)
    except InputError as error:
        errors = error.notices
    first, rarer = list[Control](), list[Control]()
    for index, key in enumerate(sorted(controls, key=lambda key: key != "framework")):
        item = controls[key]
        usual = index < _SHOWN_AT_FIRST or item.required or key in {*calculator.example, *values}
        (first if usual else rarer).append(with_error(item, errors))
    return page(
        "calculator.html",
        calculator=calculator,
        controls=first,
        rarer=rarer,
        sheet=sheet,
        errors=errors,
        is_example=not request.query_params,
        depth_unit=typed.get("depth_unit") or "ft",
        polygon=_POLYGON if name == "dilution" else (),
        chart=sheet and _chart(name, values, sheet),
    )


def _chart(name: str, values: dict[str, str], sheet: Explanation) -> Chart | None:
    if name == "leaching_time":
        return leaching_chart(values, float(sheet.results.get("source_leachate_mg_l") or 0))
    return chart(values) if name == "dilution" else None


@router.post("/dilution/measure")
async def measure_polygon(uploads: Uploads, form: Form, service: TheService) -> Any:
    """A polygon file's area, and its length and width for a direction of flow."""
    typed = {name: text.strip() or None for name, text in texts_of(form).items()}
    flow = _azimuth(typed.get("azimuth"))
    with service.folder.scratch() as scratch:
        await asyncio.to_thread(save_uploads, uploads, scratch / "polygon")
        arguments = {"folder": scratch / "polygon", "azimuth_deg": flow, "crs": typed.get("crs")}
        return await service.pool.call(f"{JOBS}.lookups:measure_polygon", arguments, quick=True)


@router.post("/dilution/measure-drawing")
async def measure_drawing(sent: JsonObject, service: TheService) -> Any:
    """The same for a polygon that was drawn on the page."""
    flow = _azimuth(str(sent.get("azimuth") or "").strip() or None)
    arguments = {"geometry": sent.get("geometry"), "azimuth_deg": flow}
    return await service.pool.call(f"{JOBS}.lookups:measure_drawing", arguments, quick=True)


def _azimuth(typed: str | None) -> float | None:
    return resolve({"aquifer.flow_azimuth_deg": typed}).aquifer.flow_azimuth_deg
