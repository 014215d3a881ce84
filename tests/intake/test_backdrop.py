"""The site is a 3 × 3 grid at 20 m in UTM. Each test image is red to the northeast of its middle
boring, green to the northwest, and blue to the south."""

import json

import ezdxf
import geopandas as gpd
import numpy as np
import pytest
import rasterio
import shapely
from PIL import Image
from pyproj import Transformer
from rasterio.transform import Affine

import geosoil
from geosoil.intake import load_site
from tests.api import yard
from tests.intake.sites import tiny

MIDDLE = np.array(yard.PLACES[4])
RED, GREEN, BLUE = (255, 0, 0), (0, 255, 0), (0, 0, 255)
QUARTERS = {(3, 3): RED, (-3, 3): GREEN, (3, -3): BLUE, (50, 50): RED, (-50, 3): GREEN}


def north_up(west, north, pixel):
    return Affine(pixel, 0, west, 0, -pixel, north)


def quarters(size=200):
    pixels = np.full((size, size, 3), BLUE, np.uint8)
    pixels[: size // 2, : size // 2], pixels[: size // 2, size // 2 :] = GREEN, RED
    return pixels


def write_yard(folder):
    for name, content in yard.files().items():
        (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return folder


def write_tiff(path, pixels, crs=yard.CRS, transform=None, **options):
    bands = np.moveaxis(np.atleast_3d(pixels), 2, 0)
    count, height, width = bands.shape
    transform = transform or north_up(*(MIDDLE + np.array([-100, 100])), 200 / width)
    with rasterio.open(
        path, "w", "GTiff", width, height, count, crs, transform, bands.dtype, **options
    ) as target:
        target.write(bands)


def write_lines(path, offset=0, name="roads"):
    line = shapely.LineString(MIDDLE + offset + np.array([(-10, 5), (30, 5)]))
    layer = gpd.GeoDataFrame({"Layer": [name]}, geometry=[line], crs=yard.CRS)
    layer.to_file(path)


@pytest.fixture
def folder(tmp_path):
    return write_yard(tmp_path)


def color_at(site, east, north):
    """The picture's color this many meters from the middle boring."""
    picture, middle = site.backdrop.picture, site.borings.geometry[4]
    west, south, right, top = picture.bounds
    rows, columns = picture.pixels.shape[:2]
    row = int((top - middle.y - north) / (top - south) * rows)
    return picture.pixels[row, int((middle.x + east - west) / (right - west) * columns)].tolist()


def assert_in_place(site):
    for (east, north), color in QUARTERS.items():
        assert color_at(site, east, north) == pytest.approx([*color, 255], abs=40)


def role_of(site, name):
    return next(one.role for one in site.readings if one.file == name)


def warnings_of(site):
    return [one for one in site.notices if one.code == "backdrop_not_used"]


def test_a_geotiff_in_another_system_lies_where_it_belongs(folder):
    x, y = Transformer.from_crs(yard.CRS, 4326, always_xy=True).transform(*MIDDLE)
    write_tiff(folder / "2023.tif", quarters(), 4326, north_up(x - 1e-3, y + 1e-3, 1e-5))
    site = geosoil.load_site(folder)
    assert role_of(site, "2023.tif") == "backdrop"
    assert_in_place(site)


@pytest.mark.parametrize(
    ("name", "world", "mode"),
    [("a.jpg", "a.jgw", "RGB"), ("a.png", "a.PGW", "P"), ("a.tif", "a.wld", "RGBA")],
)
def test_a_turned_image_is_placed_by_its_world_file(folder, name, world, mode):
    # Turned counterclockwise, its rows run west from the east edge and its columns run south.
    Image.fromarray(np.rot90(quarters())).convert(mode).save(folder / name)
    terms = [0, -1, -1, 0, *(MIDDLE + 99.5)]
    (folder / world).write_text("\n".join(map(str, terms)))
    site = geosoil.load_site(folder)
    assert_in_place(site)
    assert [one.file for one in site.notices if one.code == "crs_assumed"] == [name]


def test_a_large_image_is_read_at_the_resolution_needed(folder, monkeypatch):
    monkeypatch.setattr("geosoil.intake.geometry.backdrop._MOST_PIXELS", 100)
    write_tiff(folder / "aerial.tif", quarters(2000).astype(np.uint16) * 16, tiled=True)
    site = geosoil.load_site(folder)
    assert max(site.backdrop.picture.pixels.shape) <= 101
    assert_in_place(site)


def test_tiles_are_joined_and_blank_pixels_stay_clear(folder):
    pixels = quarters()
    pixels[120:, :80] = 0
    for name, left in (("west", 0), ("east", 100)):
        corner = north_up(*(MIDDLE + np.array([left - 100, 100])), 1)
        write_tiff(folder / f"{name}.tif", pixels[:, left : left + 100], transform=corner, nodata=0)
    site = geosoil.load_site(folder)
    assert_in_place(site)
    assert color_at(site, -40, -40)[3] == 0


def test_elevation_rasters_keep_their_roles(folder):
    write_tiff(folder / "dem.tif", np.full((50, 50), 200, np.uint8))
    write_tiff(folder / "water_table.tif", np.full((50, 50), 190, np.float32))
    write_tiff(folder / "other.tif", np.full((50, 50), 7, np.float32))
    write_tiff(folder / "hillshade.tif", np.full((50, 50), 99, np.uint8))
    site = geosoil.load_site(folder)
    roles = [role_of(site, f"{name}.tif") for name in ("dem", "water_table", "other", "hillshade")]
    assert roles == ["dem", "water_table", "skip", "backdrop"]
    assert color_at(site, 0, 0) == [99, 99, 99, 255]


def test_an_image_that_cannot_be_shown_warns_and_the_site_still_loads(folder):
    write_tiff(folder / "far.tif", quarters(), transform=north_up(500_000, 3_000_000, 1))
    (folder / "aerial.tif").write_text("<VRTDataset></VRTDataset>")
    (folder / "cut.png").write_bytes(b"\x89PNG\r\n\x1a\n")
    (folder / "cut.pgw").write_text("1 0 0 -1 0 0")
    Image.fromarray(quarters()).save(folder / "photograph.jpg")
    site = geosoil.load_site(folder)
    assert site.backdrop.picture is None
    assert {one.file for one in warnings_of(site)} == {"far.tif", "aerial.tif", "cut.png"}
    assert role_of(site, "photograph.jpg") == "skip"


@pytest.mark.parametrize("name", ["roads.geojson", "plan.dxf"])
def test_unused_lines_become_the_site_plan_unless_they_are_skipped(folder, name):
    write_lines(folder / name)
    site = geosoil.load_site(folder)
    (line,) = site.backdrop.lines
    assert next(one for one in site.readings if one.file == name).reason.endswith("under the maps")
    assert (line.length, line.distance(site.borings.geometry[4])) == pytest.approx((40, 5), 1e-3)
    assert not len(geosoil.load_site(folder, files={name: {"role": "skip"}}).backdrop.lines)


def test_lines_far_away_warn_only_if_they_were_asked_for(folder):
    write_lines(folder / "roads.geojson", offset=50_000)
    site = geosoil.load_site(folder)
    assert (role_of(site, "roads.geojson"), warnings_of(site)) == ("skip", [])
    asked = geosoil.load_site(folder, files={"roads": {"role": "backdrop"}})
    assert "None of its lines falls at the site" in warnings_of(asked)[0].message


def test_a_backdrop_that_is_a_table_or_has_only_points_warns(folder):
    point = {"type": "Feature", "geometry": {"type": "Point", "coordinates": [-97.7, 30.2]}}
    (folder / "trees.geojson").write_text(json.dumps(point))
    (folder / "list.csv").write_text("a,b\n1,2\n")
    site = geosoil.load_site(folder, files={n: {"role": "backdrop"} for n in ("trees", "list")})
    assert [one.message[-16:] for one in warnings_of(site)] == ["It has no lines."] * 2


@pytest.mark.parametrize(("layer", "sources"), [("E-POWER-SOURCE", 0), ("C-SOURCE-AREA", 1)])
def test_a_layer_of_a_drawing_never_becomes_a_source_in_silence(tmp_path, layer, sources):
    drawing = ezdxf.new()
    for name, side in ((layer, 3), ("C-ROAD", 20)):
        corners = [(0, 0), (side, 0), (side, side), (0, side)]
        drawing.modelspace().add_lwpolyline(corners, close=True, dxfattribs={"layer": name})
    drawing.saveas(tiny(tmp_path) / "plan.dxf")
    site = load_site(tmp_path)
    assert len(site.sources) == sources
    assert sum("used as the source area" in notice.message for notice in site.notices) == sources
