"""A map of the uploaded layers, for checking their positions before an assessment."""

import numpy as np
import shapely

from geosoil.arrays import Objects
from geosoil.site import Frame, Review
from geosoil_maps import features, style, wording
from geosoil_maps.webmap.backdrop import backdrop_content
from geosoil_maps.webmap.layers import PAINTS, Item, Layer, area_layer, card, point_layer
from geosoil_maps.webmap.packing import Pack
from geosoil_maps.webmap.page import page

# Nothing is evaluated yet, so a boring takes none of the classes' colors.
_BORING = style.Symbol("boring", "Boring", "circle", style.INK, "#ffffff", 4.5)
_SYMBOLS = {"wells": style.WELL, "receptors": style.RECEPTOR}


def review_map(review: Review) -> str:
    """A page that shows each layer that could be placed, and can zoom to it."""
    frame = review.frame or Frame()
    pack, layers = Pack(frame.to_lonlat, np.zeros(2)), []
    placed = {role: _drawable(shapes) for role, shapes in review.shapes.items()}
    for role, shapes in placed.items():
        layers += _layers(pack, role, shapes)
    points = shapely.get_coordinates([shape for shapes in placed.values() for shape in shapes])
    content = {
        "subtitle": f"Location of each layer · {frame.own_name}" if layers else "",
        "bounds": pack.bounds(points),
        "north": wording.north_words(frame),
        "backdrop": review.site and backdrop_content(review.site, pack),
        "layers": sorted(layers, key=lambda layer: "symbol" in layer),
    }
    offered = review.settings.map.basemaps and not frame.is_local
    return page(review.settings.name or "Uploaded layers", content, pack, offered)


def _drawable(shapes: list[shapely.Geometry]) -> Objects:
    every = np.array(shapes, object)
    placed: Objects = features.as_areas(every[np.isfinite(shapely.bounds(every)).all(axis=1)])
    return placed


def _layers(pack: Pack, role: str, shapes: Objects) -> list[Layer]:
    """A role's polygons and its points. One label each keeps a far-off layer in sight."""
    title, found = role.replace("_", " ").capitalize(), []
    is_area = shapely.get_dimensions(shapes) == 2
    for group, areas in ((shapes[is_area], True), (shapes[~is_area], False)):
        if not len(group):
            continue
        items: list[Item] = [{"card": card(title)} for _ in group]
        items[0] = {**items[0], "label": [title], "pinned": True}
        counted = f"{title} ({len(group):,})"
        if areas:
            paint = role if role in PAINTS else "study_area"
            layer = area_layer(pack, role, counted, group, items, paint)
        else:
            xy = features.inner_points(group)
            layer = point_layer(pack, role, counted, _SYMBOLS.get(role, _BORING), xy, items)
        found.append({**layer, "bounds": pack.bounds(shapely.get_coordinates(group))})
    return found
