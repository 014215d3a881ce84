"""The map editor's questions. Coordinates are meters in the site's frame, in both directions."""

import base64
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
import shapely
from pydantic import TypeAdapter, ValidationError

import geosoil
from geosoil import frameworks
from geosoil.frameworks.context import analyte_key
from geosoil.intake.edits import EDITS_FILE, is_edits_file
from geosoil.intake.edits.applying import with_edits
from geosoil.intake.edits.geojson_file import read_edits, write_edits
from geosoil.intake.edits.model import LAYERS, Edit, EditDetails, Fault, faults_in, shape_from
from geosoil.intake.options import options_for
from geosoil.intake.recognition.names import Names
from geosoil.notices import InputError, Notice, refusal
from geosoil.results.assessment import Assessment
from geosoil.results.excavation import in_words
from geosoil.results.format import number_beside
from geosoil.results.views import DRAWN
from geosoil.settings import Settings, explicit, resolve
from geosoil.site import Site
from geosoil_api.service.jobs.reading import site_at
from geosoil_api.service.stored_files import stored_files
from geosoil_maps import backdrop
from geosoil_maps.figures import section_image

# The warnings that a change of shape can cause or settle.
_ABOUT_SHAPES = (
    "affected_outside_sources",
    "boring_not_placed",
    "drawn_source_not_enclosed",
    "off_site_residential",
    "flow_arrow_not_used",
    "source_over_30_acres",
)
_HALF_ACRE = 0.5


class _Shape(EditDetails, str_max_length=2000):
    """An edit as the page sends it."""

    geometry: dict[str, Any] | None = None


_SHAPES = TypeAdapter(list[_Shape])


def drawing(inputs: Path, settings: Settings) -> dict[str, Any]:
    """What the editor starts from: the uploaded shapes, the saved edits, and what to draw over."""
    site = _uploaded(inputs, settings)
    saved = [
        edit
        for name, path in stored_files(inputs).items()
        if is_edits_file(name)
        for edit in read_edits(name, path.read_bytes(), site.frame)
    ]
    names = Names(site.borings["location"])
    saved = [
        replace(edit, name=names.find(edit.name) or edit.name) if edit.role == "borings" else edit
        for edit in saved
    ]
    faults = faults_in(saved, _extent(site))
    # Any other fault can be corrected on the map.
    _refuse([one for one in faults if not _can_be_shown(saved[one.edit].shape)])
    unusable = {fault.edit for fault in faults}
    edited = with_edits(site, [edit for index, edit in enumerate(saved) if index not in unusable])
    result = geosoil.assess(edited, settings)
    framework, borings = frameworks.get(settings.framework), result.views.borings
    uploaded = dict(zip(site.borings["location"], site.borings.geometry, strict=True))
    return {
        "grid": _grid(edited),
        "backdrop": backdrop.for_editor(site),
        "uploaded": [_shown(edit) for edit in _uploaded_shapes(site)],
        "edits": [_shown(edit) for edit in saved],
        "borings": [{"name": name, "geometry": _geojson(uploaded[name])} for name in borings.names],
        "wells": shapely.get_coordinates(site.wells.drop_duplicates("well").geometry).tolist(),
        "analytes": _worst_first(result),
        "land_uses": list(framework.land_uses),
        "depth_unit": settings.depth_unit,
        "meters_per_depth_unit": settings.meters_per_depth_unit,
    }


def preview(
    inputs: Path, settings: Settings, edits: Any, analyte: str, digging: bool
) -> dict[str, Any]:
    """The faults of these edits, or else one analyte as the engine assesses it with them."""
    site, given = _uploaded(inputs, settings), _edits(edits)
    if faults := faults_in(given, _extent(site)):
        return {"faults": [fault._asdict() for fault in faults]}
    site = with_edits(site, given)
    results = site.results[site.results["analyte"] == analyte].reset_index(drop=True)
    if results.empty:
        raise refusal("unknown_analyte", f'The site has no results for "{analyte}".')
    result = geosoil.assess(replace(site, results=results), settings)
    warnings = [one.message for one in result.notice_list if one.code in _ABOUT_SHAPES]
    locations = result.location_table
    return {
        "faults": [],
        "sources": _sources(result),
        "applies": [not e.analyte or analyte_key(e.analyte) == analyte_key(analyte) for e in given],
        "statuses": dict(zip(locations["location"], locations["status"], strict=True)),
        "counts": result.counts,
        "flow": {"azimuth_deg": result.flow.azimuth_deg, "from": result.flow.azimuth_from},
        "warnings": warnings,
        "digging": _digging(result) if digging else None,
    }


def proposed(inputs: Path, settings: Settings, edits: Any) -> list[dict[str, Any]]:
    """The excavations that would remove what exceeds, for every analyte, after these edits."""
    site, given = _uploaded(inputs, settings), _edits(edits)
    _refuse(faults_in(given, _extent(site)))
    found = geosoil.assess(with_edits(site, given), settings).proposed_excavations
    depths = found["depth"] * settings.meters_per_depth_unit
    return [
        _shown(Edit("excavations", shape, name, depth_m=depth))
        for shape, name, depth in zip(found.geometry, found["name"], depths, strict=True)
    ]


def section(
    inputs: Path, settings: Settings, edits: Any, line: Any, name: str, analyte: str
) -> str:
    """The cross-section along a line after these edits, as an address that holds the image."""
    site, given = _uploaded(inputs, settings), _edits(edits)
    _refuse(faults_in(given, _extent(site)))
    (drawn,) = _edits([{"role": "sections", "name": name, "geometry": line}])
    _refuse(faults_in([drawn], _extent(site)))
    result = geosoil.assess(with_edits(site, given), settings)
    image = section_image(result, drawn.shape, analyte, drawn.name)
    return f"data:image/svg+xml;base64,{base64.b64encode(image).decode()}"


def file_text(inputs: Path, settings: Settings, edits: Any, basis: str, saved: str) -> str:
    """The edits file. ``basis`` goes to each edit that has none, being new or changed."""
    site, given = _uploaded(inputs, settings), _edits(edits)
    _refuse(faults_in(given, _extent(site)))
    if not basis.strip() and not all(edit.basis for edit in given):
        message = "Give the basis for these edits, such as a survey or a field note."
        raise refusal("no_basis", message)
    given = [replace(edit, basis=edit.basis or basis.strip()) for edit in given]
    return write_edits(given, site.frame, settings.depth_unit, saved=saved)


def _uploaded(inputs: Path, settings: Settings) -> Site:
    """The site without its edits. A boring that cannot be located is kept, to be placed."""
    files = {name: {"role": "skip"} for name in stored_files(inputs) if is_edits_file(name)}
    for name in (EDITS_FILE, *files):
        if options_for(name, settings).role:
            message = (
                "A role was chosen for this file of map edits, so the edits would have no effect. "
                "Clear its role on the Review page."
            )
            raise refusal("edits_not_read", message, name)
    lenient = resolve(explicit(settings), {"unreadable": "keep", "files": files})
    return site_at(inputs, lenient)


def _extent(site: Site) -> Any:
    return shapely.multipoints(shapely.get_coordinates(site.borings.geometry)).convex_hull


def _edits(sent: Any) -> list[Edit]:
    try:
        shapes = _SHAPES.validate_python(sent)
    except ValidationError as error:
        first = error.errors()[0]
        place = ".".join(map(str, ("edits", *first["loc"])))
        raise refusal("bad_edit", f"{place} cannot be used. {first['msg']}.") from None
    return [
        Edit(shape=shape_from(one.geometry), **one.model_dump(exclude={"geometry"}))
        for one in shapes
    ]


def _refuse(faults: Sequence[Fault]) -> None:
    if faults:
        raise InputError(Notice("error", "bad_edit", fault.message) for fault in faults)


def _can_be_shown(shape: Any) -> bool:
    kinds = ("Point", "LineString", "Polygon", "MultiPolygon")
    return bool(shape) and shape.geom_type in kinds and np.isfinite(shape.bounds).all().item()


def _geojson(shape: Any) -> Any:
    return None if shape is None or shape.is_empty else shape.__geo_interface__


def _shown(edit: Edit) -> dict[str, Any]:
    details = {key: value for key, value in vars(edit).items() if key != "shape"}
    return details | {"geometry": _geojson(edit.shape)}


def _uploaded_shapes(site: Site) -> list[Edit]:
    shapes = [] if site.boundary is None else [Edit("boundary", site.boundary)]
    for role in LAYERS:
        layer = getattr(site, role)
        if "date" in layer:
            layer = layer.assign(date=layer["date"].dt.strftime("%Y-%m-%d").fillna(""))
        shapes += [Edit(role, row.pop("geometry"), **row) for row in layer.to_dict("records")]
    return shapes


def _grid(site: Site) -> dict[str, Any]:
    """How meters near the site map onto the Earth, and onto the borings' own coordinates.

    Each is given as the image of the origin and of a step of one meter east and north.
    """
    frame, step = site.frame, 100.0
    points = shapely.get_coordinates([site.boundary, *site.borings.geometry])
    low, high = points.min(axis=0), points.max(axis=0)
    middle = (low + high) / 2
    x, y = (middle + step * np.array([[0, 0], [1, 0], [0, 1], [-1, 0], [0, -1]])).T

    def axes(across: Any, up: Any) -> list[Any]:
        origin, east, north, west, south = np.column_stack([across, up])
        return list(
            np.array([origin, (east - west) / 2 / step, (north - south) / 2 / step]).tolist()
        )

    return {
        "origin": middle.tolist(),
        "bounds": [low.tolist(), high.tolist()],
        "lonlat": None if frame.is_local else axes(*frame.to_lonlat(x, y)),
        "own": axes(*frame.to_own(x, y)),
        "own_name": frame.own_name,
    }


def _worst_first(result: Assessment) -> list[str]:
    """The analytes, by their number of borings that exceed."""
    locations = result.location_table
    exceeding = (locations["status"] == "exceeds").groupby(locations["analyte"], sort=False).sum()
    return list(exceeding.sort_values(ascending=False, kind="stable").index)


def _digging(result: Assessment) -> dict[str, Any]:
    columns = ["name", "done", "area_m2", "volume_yd3"]
    return {
        "zones": [_geojson(shape) for shape in result.zones.geometry],
        "excavations": result.excavation_table[columns].to_dict("records"),
        "forecast": in_words(result.excavation_forecast, result.counts, result.zone_totals),
    }


def _sources(result: Assessment) -> list[dict[str, Any]]:
    (view,) = result.views.analytes.values()
    areas = view.sources
    return [
        {
            "name": name,
            # Boring cells leave corners along straight edges, which would each get a handle.
            "geometry": _geojson(areas.shapes[row].simplify(1e-3)),
            "derived": method != DRAWN,
            "delineated": bool(areas.delineated[row]),
            "area_acres": number_beside(float(areas.area_acres[row]), _HALF_ACRE),
            "length_m": float(areas.length_m[row]),
            "dilution_factor": float(areas.dilution_factor[row]),
        }
        for row, (name, method) in enumerate(
            zip(areas.names, result.source_table["method"], strict=True)
        )
    ]
