"""The backdrop: images and site-plan lines, clipped to the site and projected.

A backdrop changes no number, so a fault in one is a warning and never stops a run.
"""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise, product

import numpy as np
import shapely
from pyproj import CRS

from geosoil.arrays import Floats, Objects
from geosoil.intake.files import Dataset
from geosoil.intake.geometry import crs as systems
from geosoil.intake.geometry.placing import measure, only_degrees
from geosoil.intake.geometry.surfaces import raster_role
from geosoil.intake.input_table import InputTable
from geosoil.intake.options import options_for
from geosoil.intake.readers import images
from geosoil.intake.recognition.headers import words
from geosoil.notices import InputError, Notice
from geosoil.settings import Settings
from geosoil.site import Frame, Reading
from geosoil.site.backdrop import Backdrop, Picture
from geosoil.site.frame import WGS84

# The backdrop covers a square this many times the site's longer side, and at least this wide.
_REACH, _LEAST_SIDE_M = 1.8, 120.0
_MOST_PIXELS, _MOST_VERTICES = 3000, 200_000
# An image is moved into the site's frame in this many strips each way, each as a flat sheet.
_STRIPS = 8
_PICTURE_NAME = re.compile(r"aerial|ortho|imag|naip|photo|hillshade|backdrop|base ?map")
_SHOWN = "shown under the maps"
# A drawing's own layer of dimension points, which CAD programs never print.
_NOT_PRINTED = "defpoints"


@dataclass
class FoundBackdrop:
    """The backdrop as read. ``readings`` describe the images, and ``layers`` the line layers."""

    backdrop: Backdrop = field(default_factory=Backdrop)
    readings: list[Reading] = field(default_factory=list)
    layers: dict[InputTable, Reading] = field(default_factory=dict)
    notices: list[Notice] = field(default_factory=list)

    def warn(self, name: str, why: str) -> None:
        message = f"This is not shown under the maps. {why}"
        self.notices.append(Notice("warning", "backdrop_not_used", message, name))


def is_image(dataset: Dataset, settings: Settings) -> bool:
    """Whether a raster is a picture to show. One that may hold elevations is not."""
    if stated := options_for(dataset.name, settings).role:
        return stated == "backdrop"
    if dataset.main.suffix not in (".tif", ".tiff"):
        return True
    role = raster_role(dataset.name, settings)
    is_named = role in ("", "skip") and bool(_PICTURE_NAME.search(words(dataset.main.base)))
    try:
        with images.opened(dataset) as source:
            bands, is_whole = source.count, np.dtype(source.dtypes[0]).kind in "iu"
            has_palette = source.colorinterp[0].name == "palette"
    except InputError:
        return is_named
    if bands > 2:
        # A colored map of depths or concentrations would be taken for GeoSoil's own.
        return is_named or (is_whole and role != "skip")
    return (is_named and is_whole) or (has_palette and not role)


def read_backdrop(
    tables: Sequence[InputTable],
    datasets: Sequence[Dataset],
    settings: Settings,
    frame: Frame | None,
    outline: Floats,
) -> FoundBackdrop:
    """Read the images and line layers that cover the projected points in ``outline``."""
    found = FoundBackdrop()
    if frame is None or not len(outline):
        why = "not read, since the site has no position"
        found.readings += [Reading(dataset.name, "backdrop", why) for dataset in datasets]
        return found
    middle = (outline.min(axis=0) + outline.max(axis=0)) / 2
    side = max(_REACH * np.ptp(outline, axis=0).max(), _LEAST_SIDE_M)
    box = np.concatenate([middle - side / 2, middle + side / 2])
    crops = [crop for one in datasets if (crop := _crop(one, settings, frame, box, found))]
    lines = [
        _lines(table, frame, box, found)
        for table in tables
        if table.role == "backdrop" or (table.unused_shapes is not None and _may_show(table))
    ]
    found.backdrop = Backdrop(
        _mosaic(crops, frame, box),
        _thinned(np.concatenate([np.empty(0, object), *lines]), side / _MOST_PIXELS),
    )
    return found


def _crop(
    dataset: Dataset, settings: Settings, frame: Frame, box: Floats, found: FoundBackdrop
) -> images.Crop | None:
    try:
        crop = images.read(dataset, settings, frame, box, _MOST_PIXELS)
    except InputError as error:
        found.warn(dataset.name, error.notices[0].message)
        found.readings.append(Reading(dataset.name, "skip", "a picture that cannot be shown"))
        return None
    rows, columns = crop.pixels.shape[:2]
    reason = f"a picture, {_SHOWN} at {columns:,} by {rows:,} pixels"
    found.readings.append(Reading(dataset.name, "backdrop", reason, crop.place.crs_name))
    found.notices += crop.place.notices
    return crop


def _mosaic(crops: Sequence[images.Crop], frame: Frame, box: Floats) -> Picture | None:
    """The images as one picture with north up. Where they overlap, the finest lies on top."""
    if not crops:
        return None
    from PIL import Image

    corners, fineness = [], []
    for crop in crops:
        rows, columns = crop.pixels.shape[:2]
        corners.append(crop.measured(frame, np.array(list(product((0, columns), (0, rows))))))
        fineness.append(math.dist(*corners[-1][:2]) / rows)
    west, south = np.maximum(np.min(corners, axis=(0, 1)), box[:2])
    east, north = np.minimum(np.max(corners, axis=(0, 1)), box[2:])
    if west >= east or south >= north:
        return None
    pixel = max(min(fineness), (box[2] - box[0]) / _MOST_PIXELS)
    size = math.ceil((east - west) / pixel), math.ceil((north - south) / pixel)
    cuts = [np.unique(np.linspace(0, count, _STRIPS + 1).astype(int)).tolist() for count in size]
    tiles = [(a, b, c, d) for (a, c), (b, d) in product(*map(pairwise, cuts))]
    # Pillow takes a tile's corners counterclockwise from the upper left.
    x = west + (east - west) * np.array(tiles)[:, [0, 0, 2, 2]].ravel() / size[0]
    y = north - (north - south) * np.array(tiles)[:, [1, 3, 3, 1]].ravel() / size[1]
    whole = Image.new("RGBA", size)
    coarsest_first = np.argsort(
        [-fine / crop.step[1] for fine, crop in zip(fineness, crops, strict=True)], kind="stable"
    )
    for crop in (crops[index] for index in coarsest_first):
        mesh = list(zip(tiles, crop.pixel_at(frame, x, y).reshape(-1, 8).tolist(), strict=True))
        image = Image.fromarray(crop.pixels)
        whole.alpha_composite(
            image.transform(size, Image.Transform.MESH, mesh, Image.Resampling.BILINEAR)
        )
    return Picture(np.asarray(whole), (float(west), float(south), float(east), float(north)))


def _may_show(table: InputTable) -> bool:
    return table.options.role != "skip" and table.title.lower() != _NOT_PRINTED


def _lines(table: InputTable, frame: Frame, box: Floats, found: FoundBackdrop) -> Objects:
    """A layer's lines and outlines within the box. Only a layer set as backdrop gets warnings."""
    lines = _as_lines(table.unused_shapes)
    system, why = _system(table, shapely.get_coordinates(lines), frame), "It has no lines."
    if len(lines):
        why = (
            "None of its lines falls at the site. Check its coordinate system (CRS), and set "
            f"{table.key('crs')}."
        )
        lines = lines[:0] if system is None else _within(lines, frame, system, box)
    if len(lines) and system is not None:
        # A layer that is merely unused stays skipped, so that the outputs still list it as such.
        reason, crs = f"{table.reason}; {_SHOWN}", systems.crs_name(system)
        found.layers[table] = replace(table.reading(), reason=reason, crs=crs)
    elif table.role == "backdrop":
        found.layers[table] = table.skipped("no lines at the site").reading()
        # A drawing's layers of text and points come with it, and are no fault.
        if ":" not in table.name or system is not None or table.options.crs:
            found.warn(table.name, why)
    return lines


def _as_lines(shapes: Objects | None) -> Objects:
    # A collection may hold shapes of several parts.
    parts = shapely.get_parts(shapely.get_parts(shapely.force_2d(shapes)))
    every = np.append(shapely.get_rings(parts), parts[shapely.get_dimensions(parts) == 1])
    lines: Objects = every[np.isfinite(shapely.length(every)) & (shapely.length(every) > 0)]
    return lines


def _system(table: InputTable, points: Floats, frame: Frame) -> systems.System | None:
    """The layer's coordinate system, or else the site's. None if the two cannot be overlaid."""
    if not len(points):
        return None
    system = systems.stated_crs(table.options.crs) if table.options.crs else table.crs
    if system is None and not table.options.crs:
        system = systems.stated_crs(table.settings.crs or "") or frame.own or frame.metres_per_unit
        system = WGS84 if only_degrees(points) and not frame.is_local else system
    if isinstance(system, CRS):
        return None if frame.is_local else systems.horizontal(system)
    return system if frame.is_local else None


def _within(lines: Objects, frame: Frame, system: systems.System, box: Floats) -> Objects:
    points, owner = shapely.get_coordinates(lines, return_index=True)
    points = measure(frame, system, points)
    is_lost = np.isin(owner, owner[~np.isfinite(points).all(axis=1)])
    if is_lost.all():
        return lines[:0]
    lines = shapely.linestrings(
        points[~is_lost], indices=np.unique(owner[~is_lost], return_inverse=True)[1]
    )
    parts = shapely.get_parts(shapely.clip_by_rect(lines, *box))
    inside: Objects = parts[shapely.length(parts) > 0]
    return inside


def _thinned(lines: Objects, pixel_m: float) -> Objects:
    """Simplify the lines, and then drop the shortest, until they are under the vertex limit."""
    tolerance = pixel_m / 20
    while shapely.get_num_coordinates(lines).sum() > _MOST_VERTICES:
        lines = shapely.simplify(lines, tolerance, preserve_topology=False)
        lines = lines[shapely.length(lines) > tolerance]
        tolerance *= 4
    return lines
