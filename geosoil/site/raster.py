"""The part of an elevation raster that covers a site."""

from dataclasses import dataclass

import numpy as np
from pyproj import CRS

from geosoil.arrays import Floats
from geosoil.site.frame import Frame


@dataclass(frozen=True, eq=False)
class Raster:
    """Elevations in meters, NaN for nodata, on the file's own grid.

    ``to_cell`` holds the affine terms a to f that turn the file's x and y into column and row.
    """

    file: str
    values: Floats
    to_cell: tuple[float, ...]
    crs: CRS | None

    def sample(self, frame: Frame, x: Floats, y: Floats) -> Floats:
        """Interpolate bilinearly at projected points. NaN off the raster or on a nodata cell."""
        east, north = frame.to_crs(x, y, self.crs)
        a, b, c, d, e, f = self.to_cell[:6]
        column, row = a * east + b * north + c, d * east + e * north + f
        height, width = self.values.shape
        inside = (column >= 0) & (column <= width) & (row >= 0) & (row <= height)
        found = np.full(len(x), np.nan)
        if not self.values.size:
            return found
        column = np.clip(column[inside] - 0.5, 0, width - 1)
        row = np.clip(row[inside] - 0.5, 0, height - 1)
        left, top = column.astype(int), row.astype(int)
        right, bottom = np.minimum(left + 1, width - 1), np.minimum(top + 1, height - 1)
        across, down = column - left, row - top
        upper = self.values[top, left] * (1 - across) + self.values[top, right] * across
        lower = self.values[bottom, left] * (1 - across) + self.values[bottom, right] * across
        blended = upper * (1 - down) + lower * down
        own_cell = self.values[np.rint(row).astype(int), np.rint(column).astype(int)]
        found[inside] = np.where(np.isnan(blended), own_cell, blended)
        return found
