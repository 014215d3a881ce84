import io
import json
import zipfile
from xml.etree import ElementTree

import geopandas as gpd
import numpy as np
import pandas as pd
import pyogrio
import pytest
import shapely
from PIL import Image
from pyproj import Geod, Transformer

import geosoil
from geosoil.export import layers
from geosoil.export.gis import write_geojson, write_geopackage, write_shapefiles
from geosoil.export.gis.short_names import LONGEST, SHORT, short_names
from geosoil.export.kmz import write_kmz
from tests.export import sites
from tests.intake.sites import HEADER, tiny

LAYERS = {"boundary", "locations", "results", "sources", "zones", "flow", "proposed_borings"}
NUMBERS = ["top", "bottom", "result_mg_kg", "critical_level_mg_kg", "ratio", "l1"]
KML = {"": "http://www.opengis.net/kml/2.2"}
US_FOOT = 1200 / 3937


def write_all(result, folder):
    for write in (write_geopackage, write_shapefiles, write_geojson, write_kmz):
        write(result, folder)
    with zipfile.ZipFile(folder / "shapefiles.zip") as archive:
        archive.extractall(folder / "shapes")
    return folder


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(layers, "_BATCH", 25)
        return write_all(sites.mixed(), tmp_path_factory.mktemp("gis"))


def from_geopackage(folder, layer):
    return gpd.read_file(folder / "assessment.gpkg", layer=layer)


def from_shapefile(folder, layer):
    fields = pd.read_csv(folder / "shapes/fields.csv").query("layer == @layer")
    names = dict(zip(fields["field"], fields["column"], strict=True))
    return gpd.read_file(folder / f"shapes/{layer}.shp").rename(columns=names)


def geojson(folder):
    text = (folder / "assessment.geojson").read_text(encoding="utf-8")
    return json.loads(text, parse_constant=pytest.fail)


def from_geojson(folder, layer):
    features = [
        item for item in geojson(folder)["features"] if item["properties"]["layer"] == layer
    ]
    return gpd.GeoDataFrame.from_features(features, crs=4326)


def kml(folder):
    with zipfile.ZipFile(folder / "assessment.kmz") as archive:
        return ElementTree.fromstring(archive.read("doc.kml")).find("Document", KML)


def placemarks(folder):
    found = kml(folder).iterfind(".//Placemark", KML)
    return {mark.findtext("name", namespaces=KML): mark for mark in found}


READERS = pytest.mark.parametrize("read", [from_geopackage, from_shapefile, from_geojson])


@READERS
def test_results_are_those_of_the_csv(folder, read):
    expected, found = sites.read_csv(sites.mixed(), folder), read(folder, "results")
    assert set(expected) <= set(found)
    for name in ("location", "analyte", "status", "detected"):
        assert found[name].tolist() == expected[name].tolist()
    np.testing.assert_allclose(found[NUMBERS].astype(float), expected[NUMBERS], rtol=1e-12)
    assert set(found["location"][found.geometry.isna()]) == set(sites.ODD_BORINGS)


@READERS
def test_shapes_lie_where_the_site_is(folder, read):
    origin = read(folder, "locations").query("location == 'B00'").to_crs(4326).geometry.iloc[0]
    assert (origin.x, origin.y) == pytest.approx(sites.CENTRE, abs=1e-8)
    for layer, area in (("boundary", 10_000), ("sources", 400), ("zones", 400)):
        (shape,) = read(folder, layer).to_crs(4326).geometry
        assert abs(Geod(ellps="WGS84").geometry_area_perimeter(shape)[0]) == pytest.approx(
            area, 1e-5
        )
    tail, tip = shapely.get_coordinates(read(folder, "flow").to_crs(4326).geometry)
    assert Geod(ellps="WGS84").inv(*tail, *tip)[0] == pytest.approx(90, abs=0.01)


@pytest.mark.parametrize("read", [from_geopackage, from_shapefile])
def test_coordinates_are_in_the_sites_own_system(folder, read):
    points = read(folder, "locations").query("analyte == 'Lead'").set_index("location").geometry
    assert points.crs.to_epsg() == 2277
    expected = Transformer.from_crs(4326, 2277, always_xy=True).transform(*sites.CENTRE)
    assert (points["B00"].x, points["B00"].y) == pytest.approx(expected, abs=1e-3)
    assert points["B00"].distance(points["B10"]) == pytest.approx(20 / US_FOOT, rel=1e-3)


def test_geojson_rings_run_anticlockwise(folder):
    (shape,) = from_geojson(folder, "sources").geometry
    assert shape.geoms[0].exterior.is_ccw


def test_every_format_gives_the_statements(folder):
    said = [
        "\n".join(from_geopackage(folder, "about")["text"]),
        (folder / "shapes/about.txt").read_text(encoding="utf-8"),
        geojson(folder)["description"],
        "".join(
            ElementTree.fromstring(kml(folder).findtext("description", namespaces=KML)).itertext()
        ),
    ]
    for text in said:
        assert sites.NAME in text
        assert all(text.count(statement) == 1 for statement in sites.mixed().statements)


def test_every_long_column_has_a_chosen_short_name(folder):
    fields = pd.read_csv(folder / "shapes/fields.csv")
    assert {name for name in fields["column"] if len(name) > LONGEST} <= set(SHORT)
    assert max(map(len, SHORT.values())) <= LONGEST
    assert len(set(SHORT.values())) == len(SHORT)


def test_unlisted_columns_get_distinct_short_names():
    names = short_names(["a_long_name_one", "a_long_name_two", "a_long_name_three"])
    assert list(names.values()) == ["a_long_nam", "a_long_n02", "a_long_n03"]


def test_writing_again_replaces_the_geopackage(folder, tmp_path):
    (tmp_path / "assessment.gpkg").write_bytes((folder / "assessment.gpkg").read_bytes())
    write_geopackage(sites.sparse("one boring"), tmp_path)
    assert len(from_geopackage(tmp_path, "results")) == 2


def test_kmz_shows_each_boring_by_its_worst_result(folder):
    marks = placemarks(folder)
    styles = [
        marks[name].findtext("styleUrl", namespaces=KML) for name in ("B22", "B00", "B11", "B44")
    ]
    assert styles == ["#exceeds", "#inconclusive", "#no_level", "#meets"]
    assert "<td>1,234.5</td><td>500</td>" in marks["B22"].findtext("description", namespaces=KML)
    place = marks["B00"].findtext("Point/coordinates", namespaces=KML)
    assert tuple(map(float, place.split(","))) == pytest.approx(sites.CENTRE)
    assert marks["Lead-1"].find(".//Polygon", KML) is not None


def test_kmz_keeps_names_as_text_and_carries_its_icons(folder):
    balloon = placemarks(folder)["<r>x</r>"].findtext("description", namespaces=KML)
    assert "&lt;r&gt;x&lt;/r&gt;" in balloon
    with zipfile.ZipFile(folder / "assessment.kmz") as archive:
        for link in kml(folder).iterfind(".//href", KML):
            icon = Image.open(io.BytesIO(archive.read(link.text)))
            assert (icon.getpixel((24, 24))[3], icon.getpixel((0, 0))[3]) == (255, 0)


def test_a_local_grid_keeps_its_coordinates_or_says_that_it_is_not_in_place(tmp_path):
    write_all(sites.sparse("nothing exceeds"), tmp_path)
    boundary = from_geopackage(tmp_path, "boundary")
    assert boundary.crs is None and boundary.total_bounds.tolist() == [-10, -10, 30, 30]
    assert layers.NOT_ON_EARTH in geojson(tmp_path)["description"]
    assert "local grid" in kml(tmp_path).findtext("name", namespaces=KML)


@pytest.mark.parametrize("name", sites.SPARSE)
def test_a_sparse_site_has_every_layer_and_every_result(name, tmp_path):
    result = sites.sparse(name)
    write_all(result, tmp_path)
    kinds = dict(pyogrio.list_layers(tmp_path / "assessment.gpkg").tolist())
    assert set(kinds) >= LAYERS and (kinds["zones"], kinds["flow"]) == (
        "MultiPolygon",
        "LineString",
    )
    assert {path.stem for path in tmp_path.glob("shapes/*.shp")} >= LAYERS
    for read in (from_geopackage, from_shapefile, from_geojson):
        assert len(read(tmp_path, "results")) == len(result.results)
    assert set(result.results["location"]) <= set(placemarks(tmp_path))


def test_cells_that_meet_at_a_corner_stay_valid_in_other_coordinates(tmp_path):
    grid = {f"B{i}{j}": (3114200 + 200 * i, 10070300 + 200 * j) for i in range(3) for j in range(3)}
    borings = "location,x,y\n" + "".join(f"{name},{x},{y}\n" for name, (x, y) in grid.items())
    lead = "".join(
        f"{name},0,2,Lead,{9000 if name in ('B00', 'B11') else 7},mg/kg\n" for name in grid
    )
    site = tiny(tmp_path / "site", HEADER + lead, borings, 'crs = "EPSG:2277"')
    result = geosoil.assess(geosoil.load_site(site))
    write_geopackage(result, tmp_path)
    write_geojson(result, tmp_path)
    zones = gpd.read_file(tmp_path / "assessment.gpkg", layer="zones")
    assert zones.is_valid.all()
    # One whole cell, and the corner cell of a study area that is rounded 100 ft past the borings.
    assert zones.area.sum() == pytest.approx(200**2 + 3 * 100**2 + np.pi * 100**2 / 4, rel=1e-3)
    assert gpd.read_file(tmp_path / "assessment.geojson").geometry.dropna().is_valid.all()
