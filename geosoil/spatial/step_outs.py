"""Places for new borings: step-outs around open sources, and twins beside old borings."""

import numpy as np
import shapely
from scipy.spatial import KDTree

from geosoil.arrays import Bools, Floats
from geosoil.spatial.boring_network import BoringNetwork, usual_spacing
from geosoil.spatial.open_sides import COMPASS, hull_corners, is_open, overhang
from geosoil.spatial.shapes import TOLERANCE_M

# A twin stands this far [m] from the boring that it deepens, and no step is shorter than twice it.
TWIN_M = 1.5
# In steps: how near a new boring may come to another, and how far off it still serves a source.
_CLEARANCE, _REACH = 0.35, 2.5
# In steps: the distances to try, in order. The shorter ones serve to stay on the property.
_DISTANCES = np.array([1, 0.75, 0.5, 0.4, 1.5, 2, 3, 5])
_MOST_AT_ONCE = 40


class Plan:
    """New borings, each clear of the old ones and of each other.

    A step is the borings' usual spacing.
    """

    def __init__(self, network: BoringNetwork, points: Floats) -> None:
        self.network = network
        self.points = points
        self._old = KDTree(network.xy[~np.isnan(network.xy[:, 0])])
        self.step = max(usual_spacing(network.stations), 2 * TWIN_M)

    def enclose(self, points: Floats, bounds: Floats) -> list[int]:
        """The new borings that, if clean, would bring the points inside the hull of ``bounds``.

        Those already planned near by are used first, and more are added as needed.
        """
        near = KDTree(points).query(self.points)[0] <= _REACH * self.step
        used = np.flatnonzero(near).tolist()
        for _ in range(_MOST_AT_ONCE):
            directions, past = overhang(points, np.vstack([bounds, self.points[used]]))
            if not is_open(past).any():
                break
            # A compass point wins a near tie, so that a grid is carried on along its own lines.
            worst = past.max(axis=0)
            direction = directions[np.argmax(worst >= worst.max() - TOLERANCE_M)]
            ahead = points @ direction
            front = points[ahead >= ahead.max() - TOLERANCE_M]
            start = front[np.hypot(*(front - front.mean(axis=0)).T).argmin()]
            used.append(self._step_out(start, direction))
        corners = hull_corners(np.vstack([bounds, self.points[used]]))
        return [index for index in used if (corners == self.points[index]).all(axis=1).any()]

    def twin(self, point: Floats) -> int:
        """A new boring beside an old one, on the side with the most room."""
        options = point + TWIN_M * COMPASS
        room = self._room(options).round(3)
        return self._add(options[np.lexsort((-room, ~self.on_site(options)))[0]])

    def on_site(self, points: Floats) -> Bools:
        """Whether each point lies on the property; all do where there is no boundary."""
        if self.network.boundary is None:
            return np.ones(len(points), bool)
        inside: Bools = shapely.contains_xy(self.network.boundary, *points.T)
        return inside

    def _step_out(self, start: Floats, direction: Floats) -> int:
        options = start + self.step * _DISTANCES[:, None] * direction
        clear = self._room(options) >= max(_CLEARANCE * self.step, TWIN_M)
        near = _DISTANCES <= 1
        return self._add(options[np.lexsort((~(self.on_site(options) & near), ~clear))[0]])

    def _room(self, points: Floats) -> Floats:
        """How far each point is from the nearest boring, old or new."""
        room: Floats = np.minimum(self._old.query(points)[0], KDTree(self.points).query(points)[0])
        return room

    def _add(self, point: Floats) -> int:
        self.points = np.vstack([self.points, point])
        return len(self.points) - 1
