"""GeoTIFF elevation rasters, of which only the window around the site is read."""

import html
import re
import warnings
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from pyproj import CRS

from geosoil.arrays import Floats
from geosoil.intake.cells.units import length_unit
from geosoil.intake.decoding import decode
from geosoil.intake.files import File
from geosoil.intake.geometry import crs as systems
from geosoil.intake.limits import enforce
from geosoil.intake.options import options_for, setting_key
from geosoil.notices import InputError, Notice, refusal
from geosoil.settings import Settings
from geosoil.site import Frame, Raster
from geosoil.site.frame import WGS84

TIFF_MARKS = (b"II*\x00", b"MM\x00*", b"II+\x00", b"MM\x00+")
# GDAL would otherwise open side files, any of which may be a VRT.
ALONE = {"GDAL_DISABLE_READDIR_ON_OPEN": "EMPTY_DIR", "GDAL_PAM_ENABLED": "NO"}
# Fill values that files often hold without declaring them lie outside this range, in m or ft.
_LOWEST, _HIGHEST = -990.0, 30_000.0
_MARGIN_CELLS = 3


@dataclass(frozen=True)
class Window:
    """The part of a raster around the site. Its values are in ``unit``, or None if unstated."""

    raster: Raster
    unit: str | None
    crs_name: str
    notices: list[Notice]


@dataclass(frozen=True)
class Placement:
    """The rows and columns of a raster that lie over the site.

    ``to_cell`` holds the affine terms that turn x and y in ``crs`` into a column and row of them.
    """

    window: tuple[tuple[int, int], tuple[int, int]]
    to_cell: tuple[float, ...]
    system: systems.System
    notices: list[Notice]

    @property
    def crs(self) -> CRS | None:
        return systems.horizontal(self.system) if isinstance(self.system, CRS) else None

    @property
    def crs_name(self) -> str:
        return systems.crs_name(self.system)


def read(
    name: str, file: File, parts: Mapping[str, File], settings: Settings, frame: Frame, box: Floats
) -> Window | None:
    """Read the cells within a projected box. Return None if the raster is a picture."""
    import rasterio

    message = "This is not a readable GeoTIFF. Export it again."
    if not file.start(4).startswith(TIFF_MARKS):
        raise refusal("broken_file", message, name)
    try:
        with warnings.catch_warnings(), rasterio.Env(**ALONE):
            warnings.simplefilter("ignore")
            with rasterio.open(file.path, driver="GTiff") as source:
                if source.count > 2 and not options_for(name, settings).role:
                    return None
                return _window(name, source, Sidecars(file, parts), settings, frame, box)
    except InputError:
        raise
    except (rasterio.errors.RasterioError, ValueError, ArithmeticError, TypeError):
        raise refusal("broken_file", message, name) from None


class Sidecars:
    """The sidecar files of a raster: its world file, .prj and .aux.xml."""

    def __init__(self, file: File, parts: Mapping[str, File]) -> None:
        # Images of two kinds may share a name, and each has its own side files.
        end = file.suffix
        worlds = (".wld", f"{end}w", f".{end[1]}{end[-1]}w", *[".jpw"] * (end[1] == "j"))
        own = r"^\.tiff?" if end.startswith(".tif") else f"^{re.escape(end)}"
        self.files = {
            ".tfw" if ending in worlds else re.sub(own, "", ending): part
            for ending, part in parts.items()
            if ending != ".tfw" or ending in worlds
        }

    def text(self, kind: str) -> str:
        return decode(self.files[kind].start(100_000)) if kind in self.files else ""

    def tag(self, name: str) -> str:
        found = re.search(rf"<{name}\b[^<>]*>([^<>]+)<", self.text(".aux.xml"))
        return html.unescape(found[1]) if found else ""


def placement(
    name: str, source: Any, sidecars: Sidecars, settings: Settings, frame: Frame, box: Floats
) -> Placement:
    """Find the rows and columns of an open raster that cover a projected box."""
    from affine import Affine

    to_place = source.transform
    if to_place.is_identity:
        if not sidecars.text(".tfw"):
            message = (
                "This raster is not georeferenced. Export it as a GeoTIFF with its CRS, or add its "
                "world file."
            )
            raise refusal("no_crs", message, name)
        a, d, b, e, c, f = map(float, sidecars.text(".tfw").split())
        to_place = Affine(a, b, c - (a + b) / 2, d, e, f - (d + e) / 2)
    system, notices = _system(name, source, to_place, sidecars, settings, frame)
    crs = systems.horizontal(system) if isinstance(system, CRS) else None
    scale = 1.0 if isinstance(system, CRS) else frame.metres_per_unit / system
    a, b, c, d, e, f = tuple(~to_place)[:6]
    a, b, d, e = (term * scale for term in (a, b, d, e))
    east, north = frame.to_crs(box[[0, 0, 2, 2]], box[[1, 3, 1, 3]], crs)
    left, right = _span(a * east + b * north + c, source.width)
    top, bottom = _span(d * east + e * north + f, source.height)
    if left >= right or top >= bottom:
        raise refusal(
            "layers_apart",
            f"In {systems.crs_name(system)} this raster does not cover the site. Check its "
            f"coordinate system (CRS) and set {setting_key(name, 'crs')}, or leave it out.",
            name,
        )
    window = (top, bottom), (left, right)
    return Placement(window, (a, b, c - left, d, e, f - top), system, notices)


def _window(
    name: str, source: Any, sidecars: Sidecars, settings: Settings, frame: Frame, box: Floats
) -> Window:
    place = placement(name, source, sidecars, settings, frame, box)
    (top, bottom), (left, right) = place.window
    cells = max((right - left) * (bottom - top), int(np.prod(source.block_shapes[0])))
    enforce(
        "raster_cells",
        cells,
        "raster cells over a site",
        "Resample it to a larger cell size, and save it as a tiled GeoTIFF.",
        name,
    )
    values = source.read(1, window=place.window, masked=True)
    values = values.astype(float).filled(np.nan)
    values[values == float(sidecars.tag("NoDataValue") or "nan")] = np.nan
    values = values * source.scales[0] + source.offsets[0]
    values[~((values > _LOWEST) & (values < _HIGHEST))] = np.nan
    unit = (
        options_for(name, settings).vertical_unit
        or length_unit(source.units[0] or sidecars.tag("UnitType"))
        or systems.vertical_unit(place.system)
    )
    raster = Raster(name, values, place.to_cell, place.crs)
    return Window(raster, unit, place.crs_name, place.notices)


def _span(positions: Floats, size: int) -> tuple[int, int]:
    if not np.isfinite(positions).all():
        return 0, 0
    low, high = np.floor(positions.min()), np.ceil(positions.max())
    if high <= 0 or low >= size:
        return 0, 0
    return int(max(low - _MARGIN_CELLS, 0)), int(min(high + _MARGIN_CELLS, size))


def _system(
    name: str, source: Any, to_place: Any, sidecars: Sidecars, settings: Settings, frame: Frame
) -> tuple[systems.System, list[Notice]]:
    key = setting_key(name, "crs")
    given = options_for(name, settings).crs
    own = source.crs.to_wkt() if source.crs else sidecars.tag("SRS") or sidecars.text(".prj")
    system, notices = systems.stated_crs(given or own), []
    if given and system is None:
        raise refusal("bad_crs", systems.not_a_crs(key, given), name)
    if system is None:
        a, b, c, d, e, f = np.abs(tuple(to_place)[:6])
        in_degrees = not frame.is_local and max(c, f) <= 180 and max(a, b, d, e) < 0.1
        system = systems.stated_crs(settings.crs or "") or frame.own or frame.metres_per_unit
        system = WGS84 if in_degrees else system
        message = (
            f"This raster states no coordinate system (CRS), so {systems.crs_name(system)} is "
            f"assumed. If that is wrong, set {key}."
        )
        notices.append(Notice("info" if settings.crs else "warning", "crs_assumed", message, name))
    if isinstance(system, CRS) == frame.is_local:
        message = (
            "This raster and the borings cannot be overlaid, because only one of them is on a "
            f"local site grid. Put both in the same kind of system, or correct {key}."
        )
        raise refusal("mixed_grids", message, name)
    return system, notices
