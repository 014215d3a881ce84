"""The outlines of an analyte's source areas."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from geosoil.arrays import NO_ROW, Bools, Floats, Ints, Objects, look_up
from geosoil.spatial.boring_network import BoringNetwork
from geosoil.spatial.classification import Classification
from geosoil.spatial.nearest import nearest_polygons
from geosoil.spatial.shapes import TOLERANCE_M, merge, touching_groups
from geosoil.spatial.thiessen import Diagram

DRAWN = "drawn"


@dataclass(frozen=True, eq=False)
class Outline:
    """Sources numbered from 0, the largest first, each made of ``parts`` that do not overlap.

    ``part_source`` gives each part's source. ``station_source`` gives the source that each affected
    station lies in, and is ``NO_ROW`` for every other station.
    """

    method: str
    parts: Objects
    part_source: Ints
    station_source: Ints
    area_m2: Floats
    delineated: Bools

    def __len__(self) -> int:
        return len(self.area_m2)

    @cached_property
    def shapes(self) -> Objects:
        return merge(self.parts, self.part_source)

    def source_of(self, network: BoringNetwork) -> Ints:
        """The source that each boring is in, or ``NO_ROW`` if its station is not affected."""
        return look_up(self.station_source, network.station, NO_ROW)

    def total(self, per_part: Floats) -> Floats:
        return np.bincount(self.part_source, per_part, len(self)).astype(float)

    def joined(self, group: Ints) -> "Outline":
        """Merge the sources that share a group number, and number the results from the largest."""
        area = np.bincount(group, self.area_m2).astype(float)
        # Equal areas keep the order of their first borings, whatever rounding does to them.
        order = np.argsort(-area.round(1), kind="stable")
        source = np.argsort(order)[group]
        return Outline(
            self.method,
            self.parts,
            source[self.part_source],
            look_up(source, self.station_source, NO_ROW),
            area[order],
            np.bincount(source, ~self.delineated) == 0,
        )

    def nearest(self, points: Objects) -> tuple[Ints, Ints, Bools]:
        """Each point paired with its nearest source, or several if they are equally near.

        Returns the points, their sources, and whether the point lies in that source.
        """
        point, part, distance = nearest_polygons(points, self.parts, self.part_source)
        return point, self.part_source[part], distance <= TOLERANCE_M


def thiessen_outline(
    classification: Classification, network: BoringNetwork, combine: bool = False
) -> Outline:
    """The Thiessen cells of the affected stations, among all that are conclusive."""
    station_part = np.where(classification.affected, np.cumsum(classification.affected) - 1, NO_ROW)
    parts, group = np.empty(0, object), np.empty(0, np.intp)
    if classification.affected.any():
        diagram = network.diagram(classification.conclusive)
        parts, group = (
            diagram.cells[classification.affected],
            diagram.groups(classification.affected),
        )
    return _outline("thiessen", parts, group * (not combine), station_part, classification, network)


def source_area_at(affected: Bools, diagram: Diagram, combine: bool) -> Floats:
    """The area [m²] of the Thiessen source around each station; 0 where it is not affected."""
    area, group = np.zeros(len(affected)), diagram.groups(affected) * (not combine)
    area[affected] = np.bincount(group, diagram.area_m2[affected])[group]
    return area


def outline_of(
    method: str,
    shapes: Objects,
    classification: Classification,
    network: BoringNetwork,
    combine: bool = False,
) -> Outline:
    """Sources from any polygons: those the user drew, or those of another method."""
    parts = merge(shapes, touching_groups(shapes))
    station_part = np.full(len(network.stations), NO_ROW, np.intp)
    affected = np.flatnonzero(classification.affected)
    points = shapely.points(network.stations[affected])
    station, part = shapely.STRtree(parts).query(points, "dwithin", TOLERANCE_M)
    station_part[affected[station]] = part
    group = np.arange(len(parts)) * (not combine)
    return _outline(method, parts, group, station_part, classification, network)


def _outline(
    method: str,
    parts: Objects,
    group: Ints,
    station_part: Ints,
    classification: Classification,
    network: BoringNetwork,
) -> Outline:
    delineated = np.ones(len(parts), bool)
    if method != DRAWN and len(parts):
        delineated[station_part[(station_part != NO_ROW) & ~classification.enclosed]] = False
    area = shapely.area(parts).astype(float)
    return Outline(method, parts, np.arange(len(parts)), station_part, area, delineated).joined(
        group
    )
