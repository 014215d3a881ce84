"""A run that an earlier release stored opens as it was, and never passes for a present one."""

import re
import shutil

import pandas as pd
import pytest

from geosoil import __version__
from geosoil_api.pages import stored_map
from geosoil_api.pages.columns import TABLES
from tests.api.serving import Server
from tests.api.test_data_folder import SAVED, restore

[STORED] = SAVED.glob("sites/*/runs/*")
RUN = {"id": STORED.name}
PAGE = f"/runs/{STORED.name}"


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    with Server(restore(tmp_path_factory.mktemp("data")), "--workers", "1") as running:
        yield running


@pytest.fixture
def folder(server):
    """The run's folder as the earlier release left it."""
    copy = server.folder / STORED.relative_to(SAVED)
    shutil.rmtree(copy)
    return shutil.copytree(STORED, copy)


def change(path, column, value, location=None):
    """As if the earlier release had calculated otherwise."""
    table = pd.read_parquet(path)
    table.loc[table["location"] == location if location else slice(None), column] = value
    table.to_parquet(path)


@pytest.fixture
def corrected(folder):
    """The earlier release gave SB-5 more credit than this one does. Returns the run's folder."""
    change(folder / "views/main/results.parquet", "critical_level_mg_kg", 777.0, "SB-5")
    return folder


def explanation(server, location):
    asked = {"location": location, "analyte": "lead"}
    return server.http.get(f"/api/v1{PAGE}/explanation", params=asked)


def test_what_is_added_to_an_earlier_run_names_the_version_that_made_it(server, folder):
    assert server.state(RUN)["added_by"] == {}
    assert server.file(RUN, "map.html").is_success
    assert server.state(RUN)["added_by"] == {"map": __version__}
    page = server.http.get(PAGE).text
    assert f"Drawn by GeoSoil {__version__}" in page and "Made by GeoSoil 0.1.0" in page
    assert f"GeoSoil {__version__} added" in server.http.get(f"{PAGE}/tables/statistics").text
    assert "made by GeoSoil 0.1.0" in explanation(server, "SB-5").json()["notes"][0]


@pytest.mark.parametrize(
    ("table", "column", "value"),
    [("locations", "l1", 9.0), ("sources", "area_m2", 1.0), ("zones", "volume_m3", 1.0)],
)
def test_nothing_is_added_where_only_the_statuses_agree(server, folder, table, column, value):
    change(folder / f"views/main/{table}.parquet", column, value)
    assert server.file(RUN, "report.pdf").json()["code"] == "not_reproducible"
    assert not (folder / "outputs/report").exists()
    assert explanation(server, "SB-5").is_success == (table == "zones")


def test_a_stored_ucl_is_not_joined_by_another(server, folder):
    (folder / "outputs/statistics").mkdir()
    (folder / "outputs/statistics/statistics.csv").write_text("analyte,ucl_mg_kg\nLead,1\n")
    assert server.file(RUN, "statistics.csv").text.endswith("Lead,1\n")
    assert "run the site again" in server.file(RUN, "statistics_by_zone.csv").json()["message"]
    assert server.file(RUN, "assessment.xlsx").status_code == 409


def test_each_boring_is_explained_only_if_its_own_numbers_agree(server, corrected):
    assert explanation(server, "SB-1").is_success
    assert explanation(server, "SB-5").json()["code"] == "not_reproducible"


def test_a_run_opens_though_this_version_cannot_read_its_files(tmp_path):
    for path in restore(tmp_path).glob("sites/*/inputs/*/results.csv"):
        path.write_text("nothing,usable\n1,2\n")
    with Server(tmp_path, "--workers", "1") as server:
        sheet = server.http.get(f"{PAGE}/sheet", params={"location": "SB-5"})
        assert sheet.is_success and "Stored results" in sheet.text
        for part in ("frameworks/table", *(f"tables/{name}" for name in TABLES)):
            assert server.http.get(f"{PAGE}/{part}", params={"against": RUN["id"]}).is_success


def test_pages_cope_with_columns_that_a_run_lacks(tmp_path):
    kept = {"location", "analyte", "status", "result_mg_kg", "source", "message"}
    for path in restore(tmp_path).glob("sites/*/runs/*/views/main/*.parquet"):
        pd.read_parquet(path).filter(kept).to_parquet(path)
    with Server(tmp_path, "--workers", "1") as server:
        parts = [f"tables/{name}" for name, table in TABLES.items() if table.view == "main"]
        for part in (*parts, "stored-map", "sheet?location=SB-5"):
            assert server.http.get(f"{PAGE}/{part}").is_success, part
        assert server.http.get(f"/sites/{STORED.parts[-3]}/settings?boring=SB-5").is_success


def test_the_stored_map_shows_each_borings_worst_status_to_scale():
    def row(location, status, x, y):
        return {"location": location, "status": status, "x": x, "y": y, "latitude": None}

    rows = [row("A", "exceeds", 0, 0), row("A", "meets", 0, 0), row("B", "meets", 90, 10)]
    east, west = stored_map.markers([*rows, row("C", "exceeds", None, None)])
    assert (west.location, west.status, east.status) == ("A", "exceeds", "meets")
    assert (east.x - west.x, east.y - west.y) == pytest.approx((900, -100))


def test_an_earlier_run_in_the_browser(corrected, page):
    from playwright.sync_api import expect

    page.goto(PAGE)
    expect(page.get_by_text("made by an earlier method, in GeoSoil 0.1.0")).to_be_visible()
    page.get_by_role("tab", name="Statistics").click()
    expect(page.get_by_text("this version of GeoSoil cannot add it").first).to_be_visible()

    page.locator(".stored-map [data-location='SB-5'] circle").first.click(force=True)
    drawer = page.locator("#drawer")
    expect(drawer).to_contain_text("gives different numbers")
    expect(drawer).to_contain_text("777")
    drawer.get_by_role("button", name="Run again and show what changed").click()

    expect(page.get_by_text(f"Method: GeoSoil 0.1.0 → GeoSoil {__version__}")).to_be_visible()
    expect(page.get_by_text("made by an earlier method")).to_have_count(0)
    page.get_by_role("link", name="Compare side by side").click()
    expect(page.get_by_text(re.compile("0 statuses and 3 levels changed"))).to_be_visible()
