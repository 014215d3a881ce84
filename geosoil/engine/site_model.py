"""The conceptual site model (CSM): what is known of the site before any analyte is assessed."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from weakref import ref

import numpy as np
import pandas as pd

from geosoil.arrays import Bools, Floats, Ints, Objects
from geosoil.engine.land_use import assign_land_uses
from geosoil.notices import Notice, did_you_mean, raise_errors
from geosoil.settings import Settings
from geosoil.settings.model import single_ph
from geosoil.site import Site
from geosoil.soils import SOIL_TYPES
from geosoil.spatial.boring_network import BoringNetwork, build_network
from geosoil.spatial.excavation import ExcavatedAreas, without_overlaps
from geosoil.spatial.flow import Flow, find_flow
from geosoil.spatial.heads import coordinates, ground_elevation, well_readings
from geosoil.spatial.samples import per_group
from geosoil.spatial.soil_tests import SoilTests
from geosoil.spatial.strata import Strata
from geosoil.spatial.water_depth import WaterDepth, find_water_depth
from geosoil.units import DEPTH_TOLERANCE_M, M_PER_FT

_SOIL_CODES = {name: float(code) for code, name in enumerate(SOIL_TYPES)}


@dataclass(frozen=True, eq=False)
class Overrides:
    """The ``[borings.NAME]`` settings, with a value per boring that is NaN where none is set.

    Depths are in meters, and ``soil`` holds soil codes.
    """

    depth_to_water: Floats
    soil: Floats
    ph: Floats
    l1: Floats
    l2: Floats
    basis: Objects


@dataclass(frozen=True, eq=False)
class ConceptualSiteModel:
    """The borings, soil and groundwater. Arrays have a row per boring, in order of name.

    ``own_soil`` and ``own_ph`` are the borings' attributes; ``logs``, ``ph`` and ``foc`` vary with
    depth.
    """

    site: Site
    names: Objects
    background: Bools
    ground_m: Floats
    total_depth_m: Floats
    own_soil: Floats
    own_ph: Floats
    # The borings that are held to each land use. One that is held to two takes the lower level.
    land_uses: dict[str, Bools]
    overrides: Overrides
    network: BoringNetwork
    well_readings: pd.DataFrame
    flow: Flow
    water: WaterDepth
    logs: Strata
    ph: SoilTests
    foc: SoilTests
    # The depth [m] of the floor at each boring in an excavation that is done; NaN at the others.
    floor: Floats
    notices: list[Notice]


def boring_rows(names: Objects, locations: pd.Series) -> Ints:
    """The row of ``names`` for each location."""
    codes, distinct = pd.factorize(locations)
    rows: Ints = pd.Index(names).get_indexer(np.asarray(distinct, object))[codes]
    return rows


def depths(table: pd.DataFrame) -> tuple[Floats, Floats]:
    """The top and bottom [m]. A single depth is a point, and a missing one is the surface."""
    top, bottom = table["top_m"].to_numpy(float), table["bottom_m"].to_numpy(float)
    return np.nan_to_num(np.fmin(top, bottom)), np.nan_to_num(np.fmax(top, bottom))


def build_site_model(site: Site, settings: Settings) -> ConceptualSiteModel:
    in_order = site.borings.sort_values("location", key=natural_order, ignore_index=True)
    site = replace(site, borings=in_order)
    borings, names = site.borings, site.borings["location"].to_numpy(object)
    overrides = _overrides(names, settings)
    marked = {name: item.background for name, item in settings.borings.items()}
    background = _set_for(names, marked, borings["background"].to_numpy(float)).astype(bool)
    xy = coordinates(borings.geometry)
    site.memory.start_run()
    network, notices = site.memory.recall(
        build_network,
        xy,
        tuple(names),
        background,
        site.boundary,
        settings.evidence,
        ref(site.memory),
    )
    readings = well_readings(site)
    flow, flow_notices = find_flow(site, readings, network.study_area, settings.aquifer)

    ground = ground_elevation(site, borings["ground_m"], xy)
    logs = _strata(names, site.lithology, _soil_codes(site.lithology["soil_type"], blank=0.0))
    sampled = np.append(boring_rows(names, site.results["location"]), logs.boring)
    reached = per_group(
        np.fmax, len(names), sampled, np.append(depths(site.results)[1], logs.bottom)
    )
    total = borings["depth_m"].to_numpy(float)
    total = np.where(np.isnan(total), reached, total)
    logs = logs.ending_at(total)
    dry_depth = np.where(borings["dry"].to_numpy(bool), total, np.nan)
    given = settings.aquifer.depth_to_water
    setting = None if given is None else given * settings.meters_per_depth_unit
    water = find_water_depth(
        site, readings, network, ground, dry_depth, setting, overrides.depth_to_water
    )
    land_uses, land_use_notices = assign_land_uses(site, network, settings)
    return ConceptualSiteModel(
        site=site,
        names=names,
        background=background,
        ground_m=ground,
        total_depth_m=total,
        own_soil=_soil_codes(borings["soil_type"], blank=np.nan),
        own_ph=borings["ph"].to_numpy(float),
        land_uses=land_uses,
        overrides=overrides,
        network=network,
        well_readings=readings,
        flow=flow,
        water=water,
        logs=logs,
        ph=_soil_tests("ph", names, site, settings),
        foc=_soil_tests("foc", names, site, settings),
        floor=excavated_areas(site, planned=False).floor_at(network),
        notices=notices + flow_notices + land_use_notices,
    )


def excavated_areas(site: Site, planned: bool) -> ExcavatedAreas:
    """The completed excavations and, with ``planned``, the planned ones too."""
    layer = site.excavations[site.excavations["done"].to_numpy(bool) | planned]
    return without_overlaps(np.asarray(layer.geometry, object), layer["depth_m"].to_numpy(float))


def natural_order(names: pd.Series) -> pd.Series:
    """A sort key that puts SB-2 before SB-10."""
    text = names.astype(object)
    return text.str.replace(r"\d+", lambda digits: digits[0].zfill(12), regex=True) + " " + text


def _soil_tests(name: str, names: Objects, site: Site, settings: Settings) -> SoilTests:
    """The results for "ph" or "foc". Topsoil is richer in carbon than the soil below it."""
    table, reach = site.properties[site.properties["name"] == name], settings.evidence
    results = _strata(names, table, table["value"].to_numpy(float))
    topsoil = reach.topsoil_depth_ft * M_PER_FT + DEPTH_TOLERANCE_M
    deepest = np.where((results.bottom <= topsoil) & (name == "foc"), topsoil, np.inf)
    inflated = np.zeros(len(deepest), bool)
    return SoilTests(results, reach.soil_test_gap_ft * M_PER_FT, deepest, inflated)


def _soil_codes(types: pd.Series, blank: float) -> Floats:
    codes: Floats = types.astype(object).map(_SOIL_CODES).to_numpy(float, na_value=np.nan)
    return np.where(np.isnan(codes), blank, codes)


def _strata(names: Objects, table: pd.DataFrame, values: Floats) -> Strata:
    boring, (top, bottom) = boring_rows(names, table["location"]), depths(table)
    order = np.lexsort((top, boring))
    return Strata(boring[order], top[order], bottom[order], values[order])


def _set_for(
    names: Objects, values: Mapping[str, float | None], otherwise: Floats | float = np.nan
) -> Floats:
    found = np.full(len(names), otherwise, float)
    given = {name: value for name, value in values.items() if value is not None}
    if given:
        found[pd.Index(names).get_indexer(list(given))] = list(given.values())
    return found


def _overrides(names: Objects, settings: Settings) -> Overrides:
    given, known = settings.borings, set(names)
    raise_errors(
        Notice(
            "error",
            "bad_setting",
            f'The site has no boring "{name}".{did_you_mean(name, known)} '
            f"Use a name from the borings layer (borings.{name}).",
        )
        for name in given
        if name not in known
    )

    def lengths(key: str) -> Floats:
        values = {name: getattr(item, key) for name, item in given.items()}
        return _set_for(names, values) * settings.meters_per_depth_unit

    soils = {name: _SOIL_CODES.get(item.soil_type or "") for name, item in given.items()}
    ph = {name: single_ph(item.ph) if item.ph else None for name, item in given.items()}
    return Overrides(
        depth_to_water=lengths("depth_to_water"),
        soil=_set_for(names, soils),
        ph=_set_for(names, ph),
        l1=lengths("l1"),
        l2=lengths("l2"),
        basis=np.array([given[name].basis if name in given else "" for name in names], object),
    )
