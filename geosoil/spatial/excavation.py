"""The ground that excavations take out."""

from dataclasses import dataclass

import numpy as np
import shapely

from geosoil.arrays import Bools, Floats, Objects
from geosoil.spatial.boring_network import BoringNetwork
from geosoil.spatial.samples import Samples
from geosoil.spatial.shapes import TOLERANCE_M
from geosoil.units import DEPTH_TOLERANCE_M

# A floor's depth is rounded, so a sample that starts this near it may be of the floor itself.
AT_FLOOR_M = 0.05


@dataclass(frozen=True, eq=False)
class ExcavatedAreas:
    """Footprints that do not overlap, each with its floor's depth [m] below original ground."""

    footprints: Objects
    depth: Floats

    def floor_at(self, network: BoringNetwork) -> Floats:
        """The floor at each boring; NaN outside. A boring in a wall samples soil that stays."""
        floor = np.full(len(network.xy), np.nan)
        for depth in np.unique(self.depth):
            as_deep = shapely.union_all(self.footprints[self.depth >= depth])
            inner = as_deep.buffer(1e-6).buffer(-TOLERANCE_M)
            floor[shapely.contains_xy(inner, *network.xy.T)] = depth
        return floor


def without_overlaps(shapes: Objects, depth: Floats) -> ExcavatedAreas:
    """Where excavations overlap, the deepest counts."""
    footprints, depths, dug = [], [], shapely.Polygon()
    for index in np.argsort(-depth, kind="stable"):
        if not (rest := shapely.difference(shapes[index], dug)).is_empty:
            footprints.append(rest)
            depths.append(depth[index])
        dug = shapely.union(dug, shapes[index])
    return ExcavatedAreas(np.array(footprints, object), np.array(depths, float))


def above_floor(samples: Samples, floor: Floats) -> Bools:
    """The samples that lie wholly above their boring's floor.

    That leaves out one that the floor cuts, one at the floor itself, and one with no depth.
    """
    depth = floor[samples.boring]
    above = (samples.bottom <= depth + DEPTH_TOLERANCE_M) & (samples.top < depth - AT_FLOOR_M)
    return above & ~samples.no_depth


def removed_samples(samples: Samples, floor: Floats) -> Bools:
    return above_floor(samples, floor) & ~samples.after_digging
