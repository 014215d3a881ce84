"""The projection in which a site is measured."""

from dataclasses import dataclass
from functools import lru_cache
from typing import Any, Self

import numpy as np
import shapely
from pyproj import CRS, Transformer

from geosoil.arrays import Floats

WGS84 = CRS.from_epsg(4326)
_METERS_PER_DEGREE = 111_319.490793


@lru_cache(maxsize=64)
def transformer(source: CRS, target: CRS) -> Transformer:
    return Transformer.from_crs(source, target, always_xy=True)


@dataclass(frozen=True)
class Frame:
    """Meters east and north of the site's center, with north true at that center.

    ``own`` is the system that the borings came in, which GIS outputs go back to. A local site
    grid has neither: its coordinates are only scaled to meters, by ``metres_per_unit``.
    """

    crs: CRS | None = None
    own: CRS | None = None
    metres_per_unit: float = 1.0

    @classmethod
    def centred(cls, longitude: float, latitude: float, own: CRS) -> Self:
        center = f"+lat_0={latitude:.6f} +lon_0={longitude:.6f}"
        return cls(CRS.from_proj4(f"+proj=tmerc {center} +k=1 +datum=WGS84 +units=m"), own)

    @property
    def is_local(self) -> bool:
        return self.crs is None

    @property
    def own_name(self) -> str:
        if self.own is None:
            return f"Local site grid ({'m' if self.metres_per_unit == 1 else 'ft'})"
        return str(self.own.name)

    def to_crs(self, x: Floats, y: Floats, crs: CRS | None) -> tuple[Floats, Floats]:
        """Measured coordinates in another system; on a local grid, in the grid's unit."""
        if self.crs is None or crs is None:
            return x / self.metres_per_unit, y / self.metres_per_unit
        return _transform(self.crs, crs, x, y)

    def from_crs(self, x: Floats, y: Floats, crs: CRS | None) -> tuple[Floats, Floats]:
        """The inverse of ``to_crs``."""
        if self.crs is None or crs is None:
            return x * self.metres_per_unit, y * self.metres_per_unit
        return _transform(crs, self.crs, x, y)

    def to_own(self, x: Floats, y: Floats) -> tuple[Floats, Floats]:
        return self.to_crs(x, y, self.own)

    def to_lonlat(self, x: Floats, y: Floats) -> tuple[Floats, Floats]:
        """Longitude and latitude. A local grid is laid, true to scale, at 0, 0 for drawing."""
        if self.is_local:
            return x / _METERS_PER_DEGREE, y / _METERS_PER_DEGREE
        return self.to_crs(x, y, WGS84)

    def shapes_to_own(self, geometry: Any) -> Any:
        return _valid(shapely.transform(geometry, self.to_own, interleaved=False))

    def shapes_to_lonlat(self, geometry: Any) -> Any:
        return _valid(shapely.transform(geometry, self.to_lonlat, interleaved=False))


def _valid(geometry: Any) -> Any:
    """One shape or an array of them, repaired where moving the corners made edges cross.

    Cells that meet at a corner leave necks so thin that rounding alone can close them.
    """
    shapes = np.array(geometry, object, ndmin=1)
    broken = (shapely.get_dimensions(shapes) == 2) & ~shapely.is_valid(shapes)
    shapes[broken] = shapely.make_valid(shapes[broken], method="structure", keep_collapsed=False)
    return shapes if np.ndim(geometry) else shapes[0]


def _transform(source: CRS, target: CRS, x: Floats, y: Floats) -> tuple[Floats, Floats]:
    # pyproj reads an array of one element as a scalar, which NumPy deprecates; a list is safe.
    given: Any = (x.tolist(), y.tolist()) if x.size == 1 else (x, y)
    east, north = transformer(source, target).transform(*given)
    missing = np.isnan(x)
    return np.where(missing, np.nan, east), np.where(missing, np.nan, north)
