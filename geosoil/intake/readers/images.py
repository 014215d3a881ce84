"""Aerial and other images: GeoTIFF, or TIFF, JPEG or PNG with a world file."""

import math
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from geosoil.arrays import Floats
from geosoil.intake.files import Dataset
from geosoil.intake.limits import enforce
from geosoil.intake.readers import rasters
from geosoil.notices import InputError, refusal
from geosoil.settings import Settings
from geosoil.site import Frame

_DRIVERS = {"GTiff": rasters.TIFF_MARKS, "JPEG": (b"\xff\xd8\xff",), "PNG": (b"\x89PNG\r\n",)}
# GDAL keeps this many megabytes of a large image's blocks while it reads them.
_CACHE_MB = 64


@dataclass(frozen=True, eq=False)
class Crop:
    """The part of an image that covers the site, as red, green, blue and opacity.

    Each of the ``pixels`` represents ``step`` columns and rows of the original.
    """

    pixels: NDArray[np.uint8]
    place: rasters.Placement
    step: Floats

    def pixel_at(self, frame: Frame, x: Floats, y: Floats) -> Floats:
        """The column and row of each projected position."""
        east, north = frame.to_crs(x, y, self.place.crs)
        to_cell = np.reshape(self.place.to_cell, (2, 3))
        cells: Floats = np.column_stack([east, north, np.ones(len(east))]) @ to_cell.T
        return cells / self.step

    def measured(self, frame: Frame, pixels: Floats) -> Floats:
        """The inverse of ``pixel_at``."""
        to_cell = np.reshape(self.place.to_cell, (2, 3))
        east, north = np.linalg.solve(to_cell[:, :2], (pixels * self.step - to_cell[:, 2]).T)
        return np.column_stack(frame.from_crs(east, north, self.place.crs))


@contextmanager
def opened(dataset: Dataset) -> Iterator[Any]:
    """Open an image with the driver that its signature indicates, ignoring sidecar files."""
    import rasterio

    message = "This is not a readable GeoTIFF, JPEG or PNG image. Export it again."
    start = dataset.main.start(8)
    driver = next((name for name, marks in _DRIVERS.items() if start.startswith(marks)), None)
    if driver is None:
        raise refusal("broken_file", message, dataset.name)
    try:
        with warnings.catch_warnings(), rasterio.Env(**rasters.ALONE, GDAL_CACHEMAX=_CACHE_MB):
            warnings.simplefilter("ignore")
            with rasterio.open(dataset.main.path, driver=driver) as source:
                yield source
    except InputError:
        raise
    except (rasterio.errors.RasterioError, ValueError, ArithmeticError, TypeError):
        raise refusal("broken_file", message, dataset.name) from None


def read(dataset: Dataset, settings: Settings, frame: Frame, box: Floats, most: int) -> Crop:
    """Read the image within a projected box, at no more than ``most`` pixels across."""
    name, sidecars = dataset.name, rasters.Sidecars(dataset.main, dataset.parts)
    with opened(dataset) as source:
        place = rasters.placement(name, source, sidecars, settings, frame, box)
        block = int(np.prod(source.block_shapes[0]))
        enforce(
            "raster_cells",
            block,
            "pixels in one block of an image",
            "Save it as a tiled GeoTIFF.",
            name,
        )
        (top, bottom), (left, right) = place.window
        size = np.array([right - left, bottom - top])
        corners = Crop(np.empty(0, np.uint8), place, np.ones(2)).pixel_at(
            frame, box[[0, 2]], box[[1, 1]]
        )
        width, height = np.ceil(size / max(math.dist(*corners) / most, 1)).astype(int).tolist()
        return Crop(_colors(source, place.window, (height, width)), place, size / (width, height))


def _colors(source: Any, window: Any, shape: tuple[int, int]) -> NDArray[np.uint8]:
    from rasterio.enums import ColorInterp, Resampling

    kinds, part = list(source.colorinterp), {"window": window, "out_shape": shape}
    shown = source.read_masks(1, **part)
    if kinds[0] == ColorInterp.palette:
        palette, numbers = source.colormap(1), source.read(1, **part)
        colors = [palette.get(number, (0, 0, 0, 0)) for number in range(int(numbers.max()) + 1)]
        pixels: NDArray[np.uint8] = np.array(colors, np.uint8)[numbers]
        pixels[..., 3] = np.minimum(pixels[..., 3], shown)
        return pixels
    named = [ColorInterp.red, ColorInterp.green, ColorInterp.blue]
    bands = [1, 2, 3] if source.count > 2 else [1]
    bands = [kinds.index(kind) + 1 for kind in named] if set(named) <= set(kinds) else bands
    values = source.read(bands, window=window, out_shape=shape, resampling=Resampling.average)
    # A pixel is blank only where every band is, since pure red has a green of 0.
    for band in bands[1:] if source.nodata is not None else ():
        shown = np.maximum(shown, source.read_masks(band, **part))
    bits = int(source.tags(1, "IMAGE_STRUCTURE").get("NBITS", 8))
    if values.dtype != np.uint8 or bits < 8:
        values = _stretched(values, shown > 0)
    return np.dstack([*np.broadcast_to(values, (3, *shape)), shown]).astype(np.uint8)


def _stretched(values: Any, shown: Any) -> NDArray[np.uint8]:
    """Scale values to bytes from black to white, clipping the extreme 1% at each end."""
    values = np.nan_to_num(values.astype(np.float32))
    low, high = np.percentile(values[:, shown], [1, 99]) if shown.any() else (0, 1)
    if low == high:
        low, high = values.min(), values.max()
    return np.asarray(255 * np.clip((values - low) / ((high - low) or 1), 0, 1), np.uint8)
