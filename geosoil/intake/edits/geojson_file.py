"""The edits file: GeoJSON in which each feature's ``role`` says what it is."""

import json
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
import shapely
from pydantic import ValidationError
from pyproj import CRS

from geosoil.intake.decoding import decode
from geosoil.intake.edits.model import Edit, EditDetails, shape_from
from geosoil.intake.geometry.crs import stated_crs
from geosoil.intake.limits import enforce
from geosoil.notices import InputError, Notice, refusal
from geosoil.site.frame import WGS84, Frame
from geosoil.units import METERS_PER

_LONGITUDE_LATITUDE = {"type": "name", "properties": {"name": "urn:ogc:def:crs:OGC:1.3:CRS84"}}


class _Properties(EditDetails, coerce_numbers_to_str=True):
    depth_ft: float | None = None


def read_edits(name: str, data: bytes, frame: Frame) -> list[Edit]:
    try:
        document = json.loads(decode(data))
        features = [
            (dict(feature.get("properties") or {}), shape_from(feature.get("geometry")))
            for feature in document["features"]
        ]
        stated = str(((document.get("crs") or {}).get("properties") or {}).get("name", ""))
    except (ValueError, TypeError, LookupError, AttributeError, RecursionError):
        message = "This is not a GeoJSON feature collection. Export it again, or remove it."
        raise refusal("broken_file", message, name) from None
    points = shapely.get_coordinates([shape for _, shape in features])
    enforce("vertices", len(points), "vertices in a layer", "Simplify it.", name)
    measure = partial(frame.from_crs, crs=_system(name, stated, points, frame))
    return [
        replace(_edit(name, row, given), shape=shapely.transform(shape, measure, interleaved=False))
        for row, (given, shape) in enumerate(features, 1)
    ]


def _system(name: str, stated: str, points: Any, frame: Frame) -> CRS | None:
    """The file's coordinate system. If none is stated, it is WGS 84 or else the borings' system."""
    if not stated or not len(points):
        return WGS84 if (np.abs(points) <= 180).all() else frame.own
    system = stated_crs(stated)
    if frame.is_local or not isinstance(system, CRS):
        message = (
            f'These edits are in "{stated[:80]}", which cannot be overlaid on the borings '
            f"({frame.own_name}). Correct the coordinate system, or remove this file."
        )
        raise refusal("mixed_grids", message, name)
    return system


def _edit(name: str, row: int, properties: dict[str, Any]) -> Edit:
    """Build an edit from a feature's properties. Null and empty text count as missing."""
    try:
        given = _Properties(**{k: v for k, v in properties.items() if v not in (None, "")})
    except ValidationError as error:
        first = error.errors()[0]
        message = f'The "{first["loc"][0]}" of this feature cannot be used. {first["msg"]}.'
        raise InputError([Notice("error", "bad_edit", message, name, row)]) from None
    if given.depth_ft is not None and given.depth_m is not None:
        message = "This feature has both depth_ft and depth_m. Keep one of them."
        raise InputError([Notice("error", "bad_edit", message, name, row)])
    depth = given.depth_m if given.depth_ft is None else given.depth_ft * METERS_PER["ft"]
    return Edit(**given.model_dump(exclude={"depth_ft", "depth_m"}), depth_m=depth)


def write_edits(edits: Sequence[Edit], frame: Frame, depth_unit: str, **members: str) -> str:
    """The text of the file: in longitude and latitude, or in the unit of a local grid."""
    document = {"type": "FeatureCollection", **members}
    head = json.dumps(document if frame.is_local else {**document, "crs": _LONGITUDE_LATITUDE})
    features = (json.dumps(_feature(edit, frame, depth_unit), ensure_ascii=False) for edit in edits)
    return head[:-1] + ', "features": [\n' + ",\n".join(features) + "\n]}\n"


def _feature(edit: Edit, frame: Frame, depth_unit: str) -> dict[str, Any]:
    properties = {k: v for k, v in vars(edit).items() if v and k not in ("shape", "depth_m")}
    if edit.role == "excavations" and edit.depth_m:
        depth = round(edit.depth_m / METERS_PER[depth_unit], 9)
        properties |= {f"depth_{depth_unit}": depth, "done": edit.done}
    placed = (frame.shapes_to_own if frame.is_local else frame.shapes_to_lonlat)(edit.shape)
    geometry = None if placed is None else shapely.orient_polygons(placed).__geo_interface__
    return {"type": "Feature", "properties": properties, "geometry": geometry}
