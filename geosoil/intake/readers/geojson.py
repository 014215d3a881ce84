"""GeoJSON, read without GDAL, which would follow a link in the "crs" member."""

import json
from typing import Any

import numpy as np
import shapely
from shapely.errors import ShapelyError
from shapely.geometry import shape

from geosoil.intake.decoding import decode
from geosoil.intake.geometry.crs import stated_crs
from geosoil.intake.input_table import InputTable
from geosoil.intake.readers.layers import by_key, layer
from geosoil.notices import InputError, Notice, refusal
from geosoil.settings import Settings
from geosoil.site.frame import WGS84

_MALFORMED = (ValueError, TypeError, LookupError, AttributeError, RecursionError, ShapelyError)


def read(name: str, data: bytes, settings: Settings) -> list[InputTable] | None:
    """Read a GeoJSON file's layers. Return None for a .json file that is not GeoJSON."""
    text = decode(data)
    if name.lower().endswith(".json") and not ('"coordinates"' in text or '"Feature' in text):
        return None
    try:
        document = json.loads(text)
        if document["type"] == "FeatureCollection":
            features = list(document["features"])
        else:
            features = [document if document["type"] == "Feature" else {"geometry": document}]
        records = [dict(feature.get("properties") or {}) for feature in features]
        named = str(((document.get("crs") or {}).get("properties") or {}).get("name", ""))
    except _MALFORMED:
        raise refusal("broken_file", "This is not valid GeoJSON. Export it again.", name) from None
    shapes = [_shape(name, row, feature) for row, feature in enumerate(features, 1)]
    crs = stated_crs(named)
    in_degrees = (np.abs(shapely.get_coordinates(shapes)) <= 180).all()
    if not named and in_degrees and not (settings.crs or "").lower().startswith("local"):
        crs = WGS84
    return layer(name, settings, by_key(records), shapes, crs)


def _shape(name: str, row: int, feature: dict[str, Any]) -> Any:
    try:
        return shape(feature["geometry"]) if feature.get("geometry") else None
    except _MALFORMED:
        message = "This feature's geometry is not valid. Draw it again, or remove it."
        raise InputError([Notice("error", "invalid_geometry", message, name, row)]) from None
