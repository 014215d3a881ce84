from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
import rasterio
from pyproj import CRS

import geosoil
from geosoil.export.surfaces import write_surfaces
from geosoil.site import Frame
from tests.builders import grid_site
from tests.decisions.sites import CONTACT_ONLY, HOT, assessed, plume_site, topsoil_site


def at(surface, grid, x, y):
    west, south, east, north = surface.bounds
    rows, columns = grid.shape
    return grid[
        int((north - y) / (north - south) * rows), int((x - west) / (east - west) * columns)
    ]


@pytest.mark.parametrize("method", ["idw", "kriging"])
def test_a_surface_recovers_an_analytic_plume(method):
    result = geosoil.assess(plume_site(14), {"source.method": method})
    surface = result.surface("lead")
    assert result.surface_analytes == ["Lead"] and surface.method == method
    assert at(surface, surface.concentration, 30, 0) == pytest.approx(15 * 20**0.75, rel=0.25)
    assert (
        at(surface, surface.probability, 0, 0) > 0.9 > 0.1 > at(surface, surface.probability, 0, 70)
    )
    assert ("not a probability" in surface.note) == (method == "idw")
    assert ("not a probability" in surface.probability_label) == (method == "idw")
    assert surface.concentration.size <= 40_000 and "approval" in surface.note


def test_north_is_up_and_ground_outside_the_study_area_is_blank():
    surface = assessed({"B14": HOT}, {"source.method": "idw"}, boundary=None).surface("Lead")
    row, column = np.unravel_index(np.nanargmax(surface.concentration), surface.concentration.shape)
    assert (row / 200, column / 200) == pytest.approx((0.1, 0.3), abs=0.01)
    assert np.isnan(surface.concentration[0, 0]) and np.isnan(surface.probability[0, 0])


def test_probability_is_of_exceeding_the_critical_level_not_of_being_affected():
    hot = {"B11": HOT, "B33": [(0, 2, 400), (2, 4, 5)]}
    surface = assessed(hot, CONTACT_ONLY | {"source.method": "idw"}).surface("Lead")
    assert at(surface, surface.probability, 20, 20) > 0.99
    assert at(surface, surface.probability, 60, 60) < 0.01


def test_thiessen_offers_no_surface_and_too_few_borings_are_refused():
    assert assessed({"B22": HOT}).surface_analytes == []
    result = geosoil.assess(topsoil_site([(0, 0), (9, 0)], [900, 5]), {"source.method": "idw"})
    assert result.surface_analytes == []
    with pytest.raises(geosoil.InputError, match="needs 3 borings"):
        result.surface("Lead")


@pytest.mark.parametrize("own", [2277, 4326, None])
def test_geotiffs_lie_in_the_sites_own_system(own, tmp_path):
    crs = own and CRS.from_epsg(own)
    frame = Frame.centred(-97.7, 30.3, crs) if own else Frame(metres_per_unit=0.3048)
    write_surfaces(geosoil.assess(replace(grid_site({"B13": HOT}), frame=frame)), tmp_path)
    index = pd.read_csv(tmp_path / "surfaces/index.csv")
    assert index["file"].tolist() == ["lead_concentration.tif", "lead_probability.tif"]
    assert index["method"][0] == "idw" and "kriging could not be used" in index["note"][0]
    places = np.transpose(frame.to_own(np.array([20.0, 60]), np.array([60.0, 20])))
    with rasterio.open(tmp_path / "surfaces/lead_concentration.tif") as file:
        assert (file.crs and file.crs.to_epsg()) == own and file.width * file.height <= 250_000
        assert np.ravel(list(file.sample(places))) == pytest.approx([900, 9], rel=0.01)
    with rasterio.open(tmp_path / "surfaces/lead_probability.tif") as file:
        assert "not a probability" in file.descriptions[0]
        assert "not a probability" in index["meaning"][1]
