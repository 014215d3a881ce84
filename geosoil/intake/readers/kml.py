"""KML placemarks, one layer for each folder. Network links are not followed."""

import html
import re
from collections.abc import Iterator
from dataclasses import replace
from typing import Any
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

import shapely
from shapely.errors import ShapelyError

from geosoil.intake.decoding import decode
from geosoil.intake.input_table import InputTable
from geosoil.intake.readers.layers import by_key, layer
from geosoil.notices import refusal
from geosoil.settings import Settings
from geosoil.site.frame import WGS84

# ArcGIS exports attributes as a table in the description.
_TABLE_ROW = re.compile(r"<t[dh][^<>]*>([^<>]+)</t[dh]>\s*<td[^<>]*>([^<>]*)</td>\s*</tr>", re.I)


def read(name: str, data: bytes, settings: Settings) -> list[InputTable]:
    text = decode(data).strip()
    if "<!ENTITY" in text:
        message = "This KML defines XML entities, which are not read. Save it from Google Earth."
        raise refusal("broken_file", message, name)
    folders: dict[str, list[tuple[dict[str, Any], Any]]] = {}
    try:
        for folder, mark in _placemarks(ElementTree.fromstring(text), ""):
            folders.setdefault(folder, []).append((_attributes(mark), _geometry(mark)))
    except (ElementTree.ParseError, ValueError, LookupError, RecursionError, ShapelyError):
        raise refusal("broken_file", "This is not valid KML. Export it again.", name) from None
    tables = []
    for folder, marks in folders.items():
        records, shapes = zip(*marks, strict=True)
        title = f"{name}:{folder}" if len(folders) > 1 else name
        tables += layer(title, settings, by_key(records), shapes, WGS84)
    return [replace(table, height_unit="m") for table in tables]


def _placemarks(element: Element, folder: str) -> Iterator[tuple[str, Element]]:
    for child in element:
        kind = child.tag.rpartition("}")[2]
        if kind == "Placemark":
            yield folder or "placemarks", child
        elif kind in ("Folder", "Document"):
            yield from _placemarks(child, (child.findtext("{*}name") or folder).strip())


def _attributes(mark: Element) -> dict[str, Any]:
    description = mark.findtext("{*}description") or ""
    found = {html.unescape(k).strip(): html.unescape(v) for k, v in _TABLE_ROW.findall(description)}
    for item in mark.iterfind(".//{*}Data"):
        found[item.get("name", "")] = item.findtext("{*}value") or ""
    for item in mark.iterfind(".//{*}SimpleData"):
        found[item.get("name", "")] = item.text or ""
    return {"Name": mark.findtext("{*}name"), **found}


def _points(element: Element | None, size: int = 2) -> list[list[float]]:
    text = "" if element is None else element.findtext(".//{*}coordinates") or ""
    tuples = re.sub(r"\s*,\s*", ",", text).split()
    return [[float(number) for number in point.split(",")[:size]] for point in tuples]


def _geometry(mark: Element) -> Any:
    """A placemark's shape. Its altitude counts as an elevation only in "absolute" mode."""
    polygons = [
        shapely.Polygon(
            _points(polygon.find("{*}outerBoundaryIs")),
            [_points(hole) for hole in polygon.iterfind("{*}innerBoundaryIs/{*}LinearRing")],
        )
        for polygon in mark.iterfind(".//{*}Polygon")
    ]
    lines = [*mark.iterfind(".//{*}LineString"), *mark.iterfind("{*}LinearRing")]
    points = [
        shapely.Point(_points(point, 3 if point.findtext("{*}altitudeMode") == "absolute" else 2))
        for point in mark.iterfind(".//{*}Point")
    ]
    parts = polygons or [shapely.LineString(_points(line)) for line in lines] or points
    return parts[0] if len(parts) == 1 else shapely.GeometryCollection(parts)
