"""The layers of a DXF drawing. A point takes its name from the text beside it."""

import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np
import shapely
from pyproj import CRS

from geosoil.arrays import Objects
from geosoil.intake.column import cell_text
from geosoil.intake.input_table import InputTable
from geosoil.intake.readers.layers import by_key, layer
from geosoil.intake.recognition.roles import hints
from geosoil.settings import Settings

_COMMENTS = re.compile(rb"(\xef\xbb\xbf)?([ \t]*999\r?\n.*\n)*")
_START = re.compile(rb"[ \t]*0\r?\nSECTION\r?\n|AutoCAD Binary DXF\r\n\x1a\x00")
_OTHER_FORMATS = re.compile(rb"<[A-Za-z?]|gdal_streamed_alg|\"type\"")


def checked(data: bytes) -> bytes:
    """The drawing without its opening comments, provided no other GDAL driver could claim it."""
    data = _COMMENTS.sub(b"", data, count=1)
    if not _START.match(data) or _OTHER_FORMATS.search(data[:2048]):
        raise ValueError("wrong signature")
    return data


def tables(
    name: str,
    settings: Settings,
    attributes: Mapping[str, Any],
    shapes: Objects,
    crs: CRS | float | None,
) -> list[InputTable]:
    layers = np.array([cell_text(title) for title in attributes["Layer"]], dtype=object)
    texts = np.array([cell_text(text).strip() for text in attributes["Text"]], dtype=object)
    blocks = attributes.get("BlockAttributes", [None] * len(shapes))
    # On a layer of borings or wells, a circle is the symbol of a point.
    of_points = [
        title for title in set(layers) if hints("", title) & {"borings", "wells", "places"}
    ]
    is_symbol = shapely.is_closed(shapes) & np.isin(layers, of_points)
    rims = shapes[is_symbol]
    full = np.pi * shapely.minimum_bounding_radius(rims) ** 2
    is_symbol[is_symbol] = shapely.area(shapely.convex_hull(rims)) > 0.98 * full
    shapes = np.where(is_symbol, shapely.centroid(shapely.convex_hull(shapes)), shapes)
    is_point = shapely.get_type_id(shapes) == shapely.GeometryType.POINT
    is_label = is_point & (texts != "")
    found = []
    titles = list(dict.fromkeys(layers))
    for title in titles:
        own = layers == title
        drawn = own & ~is_label if (own & ~is_label).any() else own
        labels = own & is_label if (own & is_label).any() else is_label
        names = texts[drawn]
        if (marks := (is_point & ~is_label)[drawn]).any() and labels.any():
            names[marks] = _nearest(shapes[drawn][marks], shapes[labels], texts[labels])
        tags = [_tags(blocks[index]) for index in np.flatnonzero(drawn)]
        columns = by_key(tags) | ({"Text": list(names)} if names.any() else {})
        label = f"{name}:{title}" if len(titles) > 1 else name
        is_text = is_label[drawn].all() and (is_point & ~is_label).any()
        for table in layer(label, settings, columns, list(shapes[drawn]), crs):
            titled = replace(table, title=title)
            found.append(titled.skipped("text in a drawing") if is_text else titled)
    return found


def _tags(block: Any) -> dict[str, str]:
    """A block's attributes, which GDAL gives as "TAG value"."""
    return {
        tag: value for tag, _, value in (t.partition(" ") for t in ([] if block is None else block))
    }


def _nearest(points: Objects, labels: Objects, texts: Objects) -> Objects:
    """Each point's label, or "". A point and its label must each be the other's nearest."""
    label_of = shapely.STRtree(labels).nearest(points)
    point_of = shapely.STRtree(points).nearest(labels)
    return np.where(point_of[label_of] == np.arange(len(points)), texts[label_of], "")
