"""The depth to water at each boring."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
import shapely

from geosoil.arrays import Bools, Floats, Ints, Objects
from geosoil.notices import RowNotice
from geosoil.site import Site
from geosoil.spatial.boring_network import BoringNetwork
from geosoil.spatial.heads import per_well
from geosoil.spatial.water_table import far_from, level_through, water_table_at
from geosoil.units import DEPTH_TOLERANCE_M

# Where a depth came from: the value of the column depth_to_water_origin, and the same for a reader.
_ORIGIN_WORDS = {
    "unknown": "unknown",
    "boring's own reading": "the boring's own reading",
    "ground less water-table raster": "ground elevation minus the water-table raster",
    "ground less wells' heads": "ground elevation minus the water table from the wells",
    "wells' depths": "depths to water in the wells",
    "site setting": "the depth entered for the site",
    "total depth of a dry boring": "the total depth of a dry boring",
    "set for this boring": "the depth entered for this boring",
    "shallowest mapped on the site": "the shallowest depth mapped on the site",
    "water met in other borings": "water encountered in other borings",
}
ORIGINS = tuple(_ORIGIN_WORDS)
ORIGIN_WORDS = tuple(_ORIGIN_WORDS.values())
UNKNOWN, READING, RASTER, HEADS, DEPTHS, SETTING, DRY, OVERRIDE, SHALLOWEST, OTHER_BORINGS = range(
    len(ORIGINS)
)


@dataclass(frozen=True, eq=False)
class WaterDepth:
    """Depths below ground [m], NaN where unknown. ``origin`` indexes ``ORIGINS``.

    ``depth`` is the shallowest estimate, which is usually the protective one. ``deepest`` is for
    the few rules in which shallower water gives a higher level: it is the depth before other
    borings' readings reduced it, and it is only a lower bound where ``dry``.
    """

    depth: Floats
    origin: Ints
    deepest: Floats
    dry: Bools
    notices: list[RowNotice]

    @property
    def not_found(self) -> Bools:
        """The borings that are dry, or at which nothing is known of the water."""
        rows: Bools = (self.origin == UNKNOWN) | (self.origin == DRY)
        return rows

    @property
    def origin_words(self) -> Objects:
        return np.array(ORIGIN_WORDS, object)[self.origin]


def find_water_depth(
    site: Site,
    readings: pd.DataFrame,
    network: BoringNetwork,
    ground: Floats,
    dry_depth: Floats,
    setting: float | None,
    overrides: Floats,
) -> WaterDepth:
    """The depth to water at each boring: the shallower of its reading and the mapped depth.

    A boring with neither takes the site's setting or, failing that, the depth to which it was dry.
    Shallower water elsewhere can reduce these, and a depth set for the boring replaces them all.
    """
    xy, own = network.xy, site.borings["dtw_m"].to_numpy(float)
    unplaced, given = np.isnan(xy[:, 0]), np.nan if setting is None else setting
    elevation, from_raster = water_table_at(site, readings, xy)
    depth, by_depths = _mapped_depth(readings, xy, ground - elevation, from_raster)
    origin = np.select([np.isnan(depth), by_depths, from_raster], [UNKNOWN, DEPTHS, RASTER], HEADS)
    unmapped, shallowest, deepest_mapped = np.isnan(depth), _least(depth), -_least(-depth)

    def take(rows: Bools, values: Floats | float, code: int) -> None:
        rows = rows & ~np.isnan(values)
        depth[rows], origin[rows] = np.broadcast_to(values, len(depth))[rows], code

    def cap(rows: Bools, values: Floats | float, code: int) -> None:
        take(rows & (values < depth - DEPTH_TOLERANCE_M), values, code)

    take(~(depth < own - DEPTH_TOLERANCE_M), own, READING)
    take(np.isnan(depth), given, SETTING)
    take(np.isnan(depth), dry_depth, DRY)
    deepest, dry = depth.copy(), origin == DRY
    cap(dry, shallowest, SHALLOWEST)

    if unplaced.any():
        # A boring with no coordinates may stand wherever the wells put the water shallowest.
        anywhere = _shallowest_anywhere(site, readings, network, ground, shallowest)
        take(unplaced & np.isnan(own) & ~(depth < anywhere), anywhere, SHALLOWEST)
        cap(unplaced, anywhere, SHALLOWEST)
        no_reading = unplaced & np.isnan(own) & ~np.isnan(deepest_mapped)
        deepest[no_reading] = np.fmax(deepest, deepest_mapped)[no_reading]
    cap(np.isnan(own), _encountered_in_borings(own, network, ground), OTHER_BORINGS)

    is_set = ~np.isnan(overrides)
    take(is_set, overrides, OVERRIDE)
    deepest = np.where(is_set, overrides, np.fmax(deepest, depth))
    notices = _notices(readings, xy, depth, origin, dry_depth)
    notices.append(
        RowNotice(
            "warning",
            "water_not_mapped",
            "Depth to water could not be mapped at a boring. It may be less than the depth that "
            "was entered or drilled, because water is shallower elsewhere on the site. Give the "
            "boring's coordinates and ground elevation.",
            unmapped & ((origin == SHALLOWEST) | ((origin == SETTING) & (depth > shallowest))),
        )
    )
    return WaterDepth(np.maximum(depth, 0), origin, np.maximum(deepest, 0), dry & ~is_set, notices)


def _least(values: Floats) -> float:
    return float(np.fmin.reduce(values, initial=np.nan))


def _lack_elevations(readings: pd.DataFrame) -> bool:
    """Whether any place has a depth to water but no head."""
    if readings["head_m"].notna().all():
        return False
    with_head = readings.dropna(subset="head_m")
    return len(per_well(readings, "depth_m", "min")[0]) > len(
        per_well(with_head, "depth_m", "min")[0]
    )


def _mapped_depth(
    readings: pd.DataFrame, xy: Floats, from_heads: Floats, from_raster: Bools | bool = False
) -> tuple[Floats, Bools]:
    """The depth at each place, and whether it came from the readings' depths and not their heads.

    A reading with no elevation is missing from the heads, yet may show shallower water.
    """
    mixed = _lack_elevations(readings)
    if not (mixed or np.isnan(from_heads).any()):
        return from_heads, np.zeros(len(xy), bool)
    places, depths = per_well(readings, "depth_m", "min")
    from_depths = -level_through(places, -depths, xy)
    shallower = mixed & np.logical_not(from_raster) & (from_depths < from_heads)
    by_depths = (np.isnan(from_heads) | shallower) & ~np.isnan(from_depths)
    return np.where(by_depths, from_depths, from_heads), by_depths


def _encountered_in_borings(own: Floats, network: BoringNetwork, ground: Floats) -> Floats:
    """The borings' own readings, mapped as the wells' are, at the borings that have none."""
    found, wet, xy = np.full(len(own), np.nan), ~np.isnan(own), network.xy
    if not wet.any() or wet.all():
        return found
    columns = {"x": xy[:, 0], "y": xy[:, 1], "head_m": ground - own, "depth_m": own}
    readings, blank = pd.DataFrame(columns)[wet & ~network.unplaced], ~wet & ~network.unplaced
    heads = level_through(*per_well(readings, "head_m", "max"), xy[blank])
    found[blank] = _mapped_depth(readings, xy[blank], ground[blank] - heads)[0]
    shallowest = _least(np.append(found, own))
    # A reading with no coordinates may have been taken beside any boring.
    found[network.unplaced | (wet & network.unplaced).any()] = shallowest
    return found


def _shallowest_anywhere(
    site: Site, readings: pd.DataFrame, network: BoringNetwork, ground: Floats, at_borings: float
) -> Floats:
    """For each boring, the shallowest water that the wells or the raster give in the study area."""
    corners = shapely.get_coordinates(network.study_area.convex_hull)
    places = np.vstack([corners, network.stations])
    under_own_ground = ground + _least(-water_table_at(site, readings, places)[0])
    wells, depths = per_well(readings, "depth_m", "min")
    by_depths = np.full(len(ground), _least(-level_through(wells, -depths, places)))
    if not _lack_elevations(readings):
        by_depths = np.where(np.isnan(under_own_ground), by_depths, np.nan)
    known = _least(np.append(depths, at_borings))
    shallowest: Floats = np.maximum(np.fmin(np.fmin(under_own_ground, by_depths), known), 0)
    return shallowest


def _notices(
    readings: pd.DataFrame, xy: Floats, depth: Floats, origin: Ints, dry_depth: Floats
) -> list[RowNotice]:
    from_wells = np.isin(origin, (HEADS, DEPTHS))
    far = np.zeros(len(xy), bool)
    if from_wells.any():
        gauged = readings[readings["head_m"].notna() | readings["depth_m"].notna()]
        far[from_wells] = far_from(gauged[["x", "y"]].to_numpy(), xy[from_wells])
    return [
        RowNotice(
            "warning",
            "water_above_ground",
            "The water table lies above the ground, which usually means mixed units or vertical "
            "datums. Depth to water is taken as 0. Check the elevations.",
            depth < -DEPTH_TOLERANCE_M,
        ),
        RowNotice(
            "warning",
            "water_table_extrapolated",
            "Depth to water is extrapolated far beyond the wells. There, the water table is "
            "assumed to be no lower than in the lowest well. Gauge water closer to the boring, or "
            "enter its depth to water (borings.NAME.depth_to_water).",
            far,
        ),
        RowNotice(
            "warning",
            "stick_up_assumed",
            "Some wells give depths from the casing but no ground elevation, so a stick-up of 3 ft "
            "(0.91 m) was subtracted as a protective assumption. Give the wells' ground "
            "elevations.",
            (origin == DEPTHS) & readings["stick_up_assumed"].any(),
        ),
        RowNotice(
            "info",
            "dry_below_water_table",
            "A boring was logged as dry below the depth to water that GeoSoil uses there. The "
            "shallower depth is used because it is protective.",
            (depth < dry_depth - DEPTH_TOLERANCE_M) & ~np.isin(origin, (OVERRIDE, OTHER_BORINGS)),
        ),
        RowNotice(
            "warning",
            "well_without_elevation",
            "Some wells have a depth to water but no elevation, so depth to water was mapped both "
            "with and without elevations, and the shallower result is used. Give every well's "
            "ground elevation.",
            from_wells & (_lack_elevations(readings) and readings["head_m"].notna().any()),
        ),
    ]
