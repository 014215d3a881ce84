"""What the pages say, without a browser."""

import html
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pyarrow import parquet

from geosoil import calculators, frameworks
from geosoil_api.pages.columns import TABLES
from tests.api import yard


def text(response):
    assert response.status_code == 200, response.text
    return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", response.text)).split())


@pytest.fixture(scope="module")
def sample_run(server):
    response = server.http.post("/samples/fuel_depot")
    return server.finished({"id": response.headers["location"].rpartition("/")[2]})


@pytest.mark.parametrize("name", [name for name in TABLES if name != "differences"])
def test_every_column_that_a_table_shows_is_stored(server, sample_run, name):
    assert server.http.get(f"/runs/{sample_run['id']}/tables/{name}").status_code == 200
    [path] = server.folder.glob(f"sites/*/runs/{sample_run['id']}/views/*/{name}.parquet")
    table = TABLES[name]
    wanted = {item.name for item in table.columns}
    assert set(table.filters) <= wanted
    assert wanted | {key.lstrip("-") for key in table.order} <= set(parquet.read_schema(path).names)


def test_clean_soil_does_not_hide_a_well_that_exceeds(server):
    lab = "location,analyte,result,unit\n" + "".join(f"{n},Lead,<1,mg/kg\n" for n in yard.NAMES)
    water = b"location,date,analyte,result,unit\nSB-1,2024-03-15,Lead,90,ug/L\nSB-2,,Lead,<1,ug/L\n"
    run = server.run(server.upload(yard.files() | {"results.csv": lab.encode(), "gw.csv": water}))
    assert "Exceed in groundwater 1" in text(server.http.get(f"/runs/{run['id']}"))
    for name in ("groundwater", "groundwater_wells"):
        assert "2024-03-15" in text(server.http.get(f"/runs/{run['id']}/tables/{name}"))
    home = text(server.http.get("/"))
    assert "1 groundwater exceedance" in home


def test_a_clean_site_with_no_depths_has_every_table(server):
    lab = "location,analyte,result,unit\n" + "".join(f"{n},Lead,<1,mg/kg\n" for n in yard.NAMES)
    run = server.run(server.upload(yard.files() | {"results.csv": lab.encode()}))
    path = f"/runs/{run['id']}"
    shown = {
        name: text(server.http.get(f"{path}/tables/{name}", params={"against": run["id"]}))
        for name in TABLES
    }
    assert "SB-1 surface Lead <1 549" in shown["results"]
    for name in ("sources", "zones", "gaps", "proposed_borings", "sensitivity", "differences"):
        assert shown[name] == TABLES[name].empty
    assert "None of the 9 results exceeds" in text(server.http.get(path))
    assert "Lead at SB-1" in text(server.http.get(f"{path}/sheet?location=SB-1"))


def test_a_boring_opens_on_an_inconclusive_analyte_before_one_that_meets(server):
    files = yard.files()
    files["results.csv"] += b"SB-1,0,2,Benzene,<900,mg/kg\r\n"
    run = server.run(server.upload(files))
    assert "Benzene at SB-1" in text(server.http.get(f"/runs/{run['id']}/sheet?location=SB-1"))


def test_a_sample_is_saved_once(server, sample_run):
    again = server.http.post("/samples/fuel_depot").headers["location"]
    assert server.http.get(f"/api/v1{again}").json()["site_id"] == sample_run["site_id"]
    assert server.http.post("/samples/nothing").status_code == 404


def test_the_zone_of_the_yard(server, site):
    # 400 m² on the UTM grid is 400.2 m² on the ground; × 2 ft = 244 m³ = 319 yd³.
    zones = text(server.http.get(f"/runs/{server.run(site)['id']}/tables/zones"))
    assert "Lead Surface 0.0989 2 319 244" in zones


def test_a_site_under_each_framework(server, site):
    path = f"/runs/{server.run(site)['id']}/frameworks/table"
    assert "Texas Risk Reduction Program Commercial 1 0 0 26" in text(server.http.get(path))
    residential = text(server.http.get(path, params={"land_use": "residential"}))
    assert "Texas Risk Reduction Program Residential 2 0 0 25" in residential
    assert all(f"{item.title} Residential" in residential for item in frameworks.every().values())


@pytest.mark.parametrize("name", frameworks.every())
def test_each_framework_reaches_the_pages(server, sample_run, name):
    site = {"id": sample_run["site_id"]}
    run = server.run(site, {"framework": name, "land_use": "residential"})
    assert run["summary"]["headline"].partition(". The")[0] in text(
        server.http.get(f"/runs/{run['id']}")
    )
    sheet = server.http.get(f"/runs/{run['id']}/sheet", params={"location": "SB-01"})
    assert "at SB-01" in text(sheet)


@pytest.mark.parametrize("name", calculators.every())
def test_each_calculator_opens_on_its_worked_example(server, name):
    sheet = calculators.calculate(name, **calculators.get(name).example)
    shown = text(server.http.get(f"/calculators/{name}"))
    assert sheet.title in shown
    assert all(step.name in shown for step in sheet.steps)


def test_a_calculator_marks_a_bad_input(server):
    page = server.http.get("/calculators/dilution", params={"area_acres": "<b>"}).text
    assert re.search(r'name="area_acres"[^>]*aria-invalid="true"[^>]*value="&lt;b&gt;"', page)


def test_a_bad_what_if_keeps_what_was_typed(server, site):
    response = server.http.post(f"/runs/{server.run(site)['id']}/what-if", data={"soil.ph": "77"})
    assert response.status_code == 422
    assert re.search(r'name="soil.ph"[^>]*aria-invalid="true"[^>]*value="77"', response.text)


def test_a_run_says_when_the_site_has_moved_on(server, site):
    run = server.run(site)
    assert "have changed" not in text(server.http.get(f"/runs/{run['id']}"))
    server.send({"results.csv": yard.results(hottest=1)}, f"/api/v1/sites/{site['id']}/files")
    assert "files have changed since this run" in text(server.http.get(f"/runs/{run['id']}"))


def test_results_with_no_level_never_read_as_clean(server):
    lab = yard.results().replace(b"Lead", b"Mystery compound")
    site = server.upload(yard.files() | {"results.csv": lab})
    server.run(site)
    assert "27 not assessed" in text(server.http.get(f"/sites/{site['id']}/runs"))

    alias = {"lab_name": "Mystery compound", "means": "7439-92-1"}
    server.http.post(f"/sites/{site['id']}/corrections", data=alias)
    assert server.run(site)["summary"]["analytes_exceeding"] == ["Lead"]


def test_corrections_can_be_undone(server, site):
    path = f"/sites/{site['id']}"
    server.http.post(f"{path}/corrections", data={"file": "results.csv", "role": "skip"})
    assert "to correct" in text(server.http.get(path))
    server.http.post(f"{path}/corrections", data={"file": "results.csv", "reset": "true"})
    assert server.http.get(f"/api/v1{path}").json()["settings"] == site["settings"]


def test_a_site_with_an_unknown_framework_can_be_put_right(server):
    toml = f'crs = "{yard.CRS}"\nframework = "texas"'.encode()
    site = server.upload(yard.files() | {"site.toml": toml})
    path = f"/sites/{site['id']}"
    assert "is not a framework" in server.http.post(f"{path}/runs").text
    assert "Texas Risk Reduction Program" in text(server.http.get(f"{path}/settings"))
    server.http.post(f"{path}/settings", data={"framework": "trrp", "action": "save"})
    assert server.run(site)["status"] == "done"


def test_the_reference_page_lists_every_route(server):
    shown = text(server.http.get("/docs"))
    for path, methods in server.http.get("/openapi.json").json()["paths"].items():
        assert all(f"{method.upper()} {path} " in shown for method in methods)


FORM_NAMES = """action remove add_borings name framework land_use tier soil soil.ph borings
borings.basis borings.SB-1.l1 borings.SB-1.basis analytes.Lead.kd_l_kg aquifer.gradient parameters.x
file role crs unit columns.top lab_name means area_acres length_m sort page search status location
before after against boring"""
FORM_VALUES = ["", "save", "0", "-1", "1e-300", "1e400", "nan", "²", "epa", "results.csv", "SB-1"]


def test_no_form_makes_a_page_fail(server, site):
    here, run = f"/sites/{site['id']}", f"/runs/{server.run(site)['id']}"
    gets = [f"{here}/settings", f"{here}/compare", "/calculators/dilution", "/calculators/pcl", run]
    gets += [f"{run}/{part}" for part in ("tables/results", "tables/differences", "sheet")]
    posts = [f"{here}/{part}" for part in ("settings", "corrections", "rename", "remove")]
    posts += [f"{run}/what-if", "/calculators/dilution/measure"]
    values = st.sampled_from(FORM_VALUES) | st.text(max_size=5)

    @settings(max_examples=100)
    @given(
        st.sampled_from(gets + posts), st.dictionaries(st.sampled_from(FORM_NAMES.split()), values)
    )
    def check(path, form):
        if path in gets:
            assert server.http.get(path, params=form).status_code < 500
        else:
            assert server.http.post(path, data=form).status_code < 500

    check()


def test_a_borings_calculation_opens_its_leaching_curve(server):
    settings = b"depth_unit = 'ft'\ncrs = 'local:m'\n[aquifer]\ninfiltration_cm_yr = 2\n"
    files = {
        "site.toml": settings,
        "borings.csv": b"location,x,y,dtw_ft,soil_type,ph\nA,0,0,20,clay,7\n",
        "results.csv": b"location,top_ft,bottom_ft,analyte,result,unit\n"
        b"A,0,2,Lead,900,mg/kg\nA,2,4,Lead,5,mg/kg\n",
    }
    run = server.run(server.upload(files))
    sheet = server.http.get(f"/runs/{run['id']}/sheet?location=A").text
    [link] = re.findall(r'href="(/calculators/leaching_time[^"#]*)', sheet)
    page = server.http.get(html.unescape(link))
    assert "Travel time 838,000 yr" in text(page)
    assert '<polyline class="leachate"' in page.text
    gone = server.http.get(f"{html.unescape(link)}&half_life_days=1")
    assert "Travel time" in text(gone)
    assert "<polyline" not in gone.text
