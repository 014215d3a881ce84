"""The map editor in Chromium, at 1280 × 720 and with outside requests blocked."""

import csv
import io
import json
import zipfile

import pytest
import shapely
from playwright.sync_api import expect

from geosoil_api.cli import main
from tests.api import yard

# The middle boring, SB-5, which holds the lead.
X, Y = yard.PLACES[4]
GRID = "local:m"


@pytest.fixture
def editor(page, server):
    """Upload a site and open its editor."""
    page.set_viewport_size({"width": 1280, "height": 720})

    def opened(files, query=""):
        site = server.upload(files)
        page.goto(f"/sites/{site['id']}/edit{query}")
        expect(page.locator("#effect")).to_contain_text("Preview of Lead")
        return site

    return opened


def click(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def pixel(page, east, north):
    """The place on the screen that is so many meters from SB-5. SB-6 is 20 m east of it."""
    middle, other = (
        page.get_by_title(name, exact=True).bounding_box() for name in ("SB-5", "SB-6")
    )
    scale = (other["x"] - middle["x"]) / 20
    return middle["x"] + 8 + east * scale, middle["y"] + 8 - north * scale


def square(half):
    return [(-half, -half), (half, -half), (half, half), (-half, half)]


def draw(page, button, points):
    click(page, button)
    for place in [pixel(page, *point) for point in points]:
        page.mouse.click(*place)
    if len(points) > 2:
        click(page, "Finish")


def type_corners(page, points):
    page.locator("details:not([open]) > summary", has_text="Coordinates").click()
    page.get_by_role("textbox", name="Coordinates").fill(
        "\n".join(f"{X + east}, {Y + north}" for east, north in points)
    )
    click(page, "Use these coordinates")


def save(page, basis="Field notes"):
    page.get_by_label("Basis").fill(basis)
    click(page, "Save and run")
    expect(page.locator("#outcome h2")).to_be_visible()
    return page.locator("#outcome")


def source_cells(page):
    return page.get_by_role("table", name="Source areas").locator("td")


def exported(server, site):
    return zipfile.ZipFile(
        io.BytesIO(server.http.get(f"/api/v1/sites/{site['id']}/export").content)
    )


def saved_features(server, site):
    return json.loads(exported(server, site).read("map_edits.geojson"))["features"]


def last_run(server, site):
    return server.http.get(f"/api/v1/sites/{site['id']}/runs").json()[0]


def assert_same_on_the_command_line(server, site, folder):
    exported(server, site).extractall(folder / "site")
    with pytest.raises(SystemExit) as stopped:
        main(["assess", str(folder / "site"), "--out", str(folder / "out"), "--outputs", "tables"])
    assert not stopped.value.code
    for name in ("results.csv", "locations.csv", "sources.csv", "zones.csv"):
        stored = server.file(last_run(server, site), name).content
        assert (folder / "out" / name).read_bytes() == stored


@pytest.mark.parametrize("crs", [yard.CRS, GRID])
def test_a_source_across_half_an_acre_halves_the_ldf(page, server, editor, tmp_path, crs):
    files = yard.files(crs=crs)
    site = editor(files, "?tool=source&analyte=lead")
    # Half an acre is 2,023 m²: more than a square of 42 m, and less than one of 48 m.
    draw(page, "Draw a source", square(21))
    expect(source_cells(page).first).to_contain_text("0.4")
    expect(source_cells(page).last).to_have_text("20")
    for corner, to in zip(square(21), square(24), strict=True):
        page.mouse.move(*pixel(page, *corner))
        page.mouse.down()
        page.mouse.move(*pixel(page, *to), steps=3)
        page.mouse.up()
    expect(source_cells(page).last).to_have_text("10")
    type_corners(page, square(24))
    # 48² / 4,046.856 acres, and a diagonal of 48 × √2 m.
    expect(source_cells(page)).to_have_text(["0.569" if crs == GRID else "0.57", "67.9", "10"])

    outcome = save(page)
    expect(outcome).to_contain_text("exceedances go from 1 to 2")
    expect(outcome).to_contain_text("20 → 10")
    levels = {row["critical_level_mg_kg"] for row in server.results(last_run(server, site))}
    assert list(map(float, levels)) == [pytest.approx(yard.LEACHING / 2, rel=1e-5)]
    assert "Basis: Field notes" in server.file(last_run(server, site), "notices.csv").text
    for name in ("borings.csv", "results.csv"):
        assert exported(server, site).read(name) == files[name]
    assert_same_on_the_command_line(server, site, tmp_path)
    assert page.evaluate("document.documentElement.scrollHeight <= innerHeight")
    page.get_by_role("link", name="Review").click()
    expect(page.get_by_role("region", name="map_edits.geojson")).to_be_visible()


def test_a_source_is_reshaped_from_its_derived_outline_by_keyboard(page, editor):
    editor(yard.files(crs=GRID))
    # The middle boring's cell is 20 m square.
    expect(source_cells(page)).to_have_text(["0.0988", "28.3", "20"])
    page.get_by_role("button", name="Start from the derived outline").press("Enter")
    corners = page.get_by_role("button", name="Corner")
    expect(corners).to_have_count(4)
    corners.first.press("Delete")
    expect(source_cells(page).first).to_have_text("0.0494")
    page.keyboard.press("+")
    expect(corners).to_have_count(4)
    for key in ("Shift+ArrowUp", "Shift+ArrowLeft", "ArrowLeft"):
        page.keyboard.press(key)
    expect(source_cells(page).first).not_to_have_text("0.0494")
    for _ in range(5):
        page.keyboard.press("Control+z")
    expect(source_cells(page).first).to_have_text("0.0988")


def test_copying_an_open_outline_is_cautioned(page, editor):
    files = yard.files(crs=GRID)
    files["results.csv"] += b"SB-9,6,8,Lead,900,mg/kg\r\n"
    editor(files)
    expect(source_cells(page).first).to_contain_text("≥")
    click(page, "Start from the derived outline")
    expect(page.locator("#effect")).to_contain_text("The borings do not delineate this analyte")


def test_lines_and_areas_are_drawn_by_keyboard(page, server, editor):
    site = editor(yard.files(crs=GRID), "?tool=flow")

    def keys(button, *pressed):
        page.get_by_role("button", name=button, exact=True).press("Enter")
        for key in pressed:
            page.keyboard.press(key)

    keys("Draw the flow arrow", "Space", "ArrowRight", "ArrowDown", "Space")
    expect(page.locator("#effect")).to_contain_text("Flow is toward 135°, from the drawn arrow")
    keys("Sections")
    keys("Draw a section line", "Space", "Shift+ArrowLeft", "Space", "Enter")
    keys("Buildings")
    keys("Draw a building", "Space", "ArrowUp", "Space", "ArrowLeft", "Space", "Enter")
    page.get_by_label("Name", exact=True).fill("</script><img src=x>")
    page.get_by_label("Basis").fill("Site walk")
    page.keyboard.press("Enter")
    expect(page.locator("#outcome")).to_contain_text("Saved as run 2")
    assert [
        (f["properties"]["role"], f["properties"].get("name")) for f in saved_features(server, site)
    ] == [
        ("flow", None),
        ("sections", "A-A'"),
        ("buildings", "</script><img src=x>"),
    ]


@pytest.mark.parametrize("row", ["SB-9,,\r\n", ""], ids=["blank", "not_listed"])
def test_a_boring_with_no_coordinates_is_placed(page, server, editor, tmp_path, row):
    files = yard.files(crs=GRID)
    files["borings.csv"] = files["borings.csv"].partition(b"SB-9")[0] + row.encode()
    site = editor(files, "?tool=boring&boring=SB-9")
    expect(page.get_by_label("Boring", exact=True).locator(":checked")).to_have_text(
        "SB-9 (no coordinates)"
    )
    draw(page, "Place it on the map", [(20, 20)])
    expect(save(page)).to_contain_text("Saved as run")
    table = csv.DictReader(io.StringIO(server.file(last_run(server, site), "locations.csv").text))
    (placed,) = (row for row in table if row["location"] == "SB-9")
    assert (float(placed["x"]), float(placed["y"])) == pytest.approx((X + 20, Y + 20), abs=0.3)
    assert_same_on_the_command_line(server, site, tmp_path)


def test_a_hot_spot_is_dug_out_and_the_save_is_undone(page, server, editor, tmp_path):
    site = editor(yard.files(), "?tool=excavation")
    draw(page, "Draw an excavation", square(12))
    expect(page.locator("#faults")).to_contain_text('"Excavation 1" has no usable depth')
    page.get_by_label("Depth").fill("4")
    page.keyboard.press("Enter")
    expect(page.locator("#effect")).to_contain_text("Planned excavation, which is not yet done")
    expect(save(page)).to_contain_text("exceedances stay at 1")

    page.get_by_label("Done").check()
    expect(save(page, "Haul tickets")).to_contain_text("exceedances go from 1 to 0")
    hot = [row for row in server.results(last_run(server, site)) if row["location"] == "SB-5"]
    expect(page.locator("#outcome")).to_contain_text("Completed excavation has removed")
    assert [row["status"] for row in hot] == ["removed", "removed", "meets"]
    assert_same_on_the_command_line(server, site, tmp_path)

    click(page, "Undo the last save")
    expect(page.locator("#outcome")).to_contain_text("exceedances go from 0 to 1")
    expect(page.get_by_label("Done")).not_to_be_checked()
    click(page, "Undo the last save")
    expect(page.locator("#outcome")).to_contain_text("exceedances stay at 1")
    assert "map_edits.geojson" not in exported(server, site).namelist()
    expect(page.get_by_role("button", name="Undo the last save")).to_be_hidden()


def test_an_uploaded_excavation_opens_and_its_date_can_be_changed(page, server, editor):
    pit = [shapely.box(X - 12, Y - 12, X + 12, Y + 12)]
    layer = yard.shapefile("excavations", pit, depth_ft=[4], done=["yes"], date=["2025-06-01"])
    head, *lines = yard.results().decode().splitlines()
    dated = "\n".join([f"{head},date", *(f"{line},2025-03-01" for line in lines)]).encode()
    site = editor(yard.files() | layer | {"results.csv": dated}, "?tool=excavation")
    expect(page.get_by_label("Finished on")).to_have_value("2025-06-01")
    page.get_by_role("textbox", name="Name").fill("Pit")
    page.get_by_label("Finished on").fill("2025-02-01")
    expect(save(page)).to_contain_text("Saved as run")
    hot = [row for row in server.results(last_run(server, site)) if row["location"] == "SB-5"]
    assert hot[0]["status"] == "exceeds"
    assert saved_features(server, site)[0]["properties"]["date"] == "2025-02-01"


def test_digging_starts_from_the_proposed_excavations(page, editor):
    editor(yard.files(crs=GRID), "?tool=excavation")
    click(page, "Start from the proposed excavations")
    cells = page.get_by_role("table", name="Excavations").locator("td")
    expect(cells.nth(0)).to_have_text("Planned")
    expect(cells.nth(1)).to_have_text("400")
    expect(page.locator("#effect")).to_contain_text("Preview of Lead alone: 1 result exceeding")


def test_an_invalid_shape_is_refused_and_the_drawing_is_kept(page, server, editor):
    site = editor(yard.files())
    draw(page, "Draw a source", [(-15, -15), (15, 15), (15, -15), (-15, 15)])
    page.get_by_label("Basis").fill("Staining")
    click(page, "Save and run")
    expect(page.locator("#refused")).to_contain_text('"Source 1" crosses or touches itself')
    expect(page.locator(".fault-mark")).to_be_visible()
    assert "map_edits.geojson" not in exported(server, site).namelist()
    page.get_by_role("button", name="Corner 1").press("Delete")
    page.get_by_label("Basis").fill(" ")
    click(page, "Save and run")
    expect(page.locator("#refused")).to_contain_text("Give the basis")
    expect(save(page)).to_contain_text("Saved as run 2")


def test_an_uploaded_boundary_is_reshaped_deleted_and_used_again(page, server, editor):
    uploaded = yard.shapefile("boundary", [shapely.box(X - 25, Y - 25, X + 25, Y + 25)])
    site = editor(yard.files() | uploaded, "?tool=boundary")
    type_corners(page, square(5))
    expect(page.locator("#effect")).to_contain_text("Borings outside the boundary")
    click(page, "Delete this boundary")
    save(page)
    (deleted,) = saved_features(server, site)
    assert deleted["geometry"] is None and deleted["properties"]["replaces_uploaded"]
    click(page, "Go back to the uploaded layer")
    expect(save(page, "")).to_contain_text("Saved as run 3")
    assert saved_features(server, site) == []
    assert exported(server, site).read("boundary.shp") == uploaded["boundary.shp"]


def test_a_save_from_an_outdated_page_is_refused(server, site):
    edits = [{"role": "buildings", "geometry": shapely.box(0, 0, 5, 5).__geo_interface__}]
    address, body = f"/sites/{site['id']}/edit", {"version": "", "edits": edits, "basis": "Plan"}
    assert server.http.post(f"{address}/undo", json=body).status_code == 422
    assert server.http.post(f"{address}/save", json=body).status_code == 200
    again = server.http.post(f"{address}/save", json=body | {"edits": []})
    assert again.status_code == 422 and "changed elsewhere" in again.text
    assert len(saved_features(server, site)) == 1


def test_edits_are_kept_while_the_files_still_have_errors(server):
    files = yard.files(crs=GRID)
    files["borings.csv"] = files["borings.csv"].partition(b"SB-8")[0]
    site = server.upload(files)
    point = {"type": "Point", "coordinates": yard.PLACES[8]}
    body = {"edits": [{"role": "borings", "name": "SB-9", "geometry": point}], "basis": "Plan"}
    answer = server.http.post(f"/sites/{site['id']}/edit/save", json=body).json()
    said = server.http.get(answer["outcome"]).text
    assert "Saved, but not run" in said and "SB-8" in said and "SB-9&#34; is not" not in said
    assert len(saved_features(server, site)) == 1


def test_a_site_that_cannot_be_mapped_says_why(page, server):
    page.goto(f"/sites/{server.upload(yard.files(crs=''))['id']}/edit")
    expect(page.locator("#unavailable")).to_contain_text("states no coordinate system")


@pytest.mark.parametrize(
    "edits", [None, [1], [{"role": "pond"}], [{"role": "sources", "geometry": {"type": "Polygon"}}]]
)
def test_malformed_edits_are_refused(server, site, edits):
    body = {"edits": edits, "basis": "Plan"}
    answer = server.http.post(f"/sites/{site['id']}/edit/save", json=body)
    assert answer.status_code == 422 and "internal error" not in answer.text


def test_the_dilution_calculator_takes_a_drawn_polygon(page):
    page.goto("/calculators/dilution?area_acres=0.1")
    page.get_by_text("Draw the source").click()
    expect(page.locator(".grid-line").first).to_be_attached()
    box = page.get_by_role("application").bounding_box()
    lines = page.locator(".grid-line")
    per_meter = (lines.nth(1).bounding_box()["x"] - lines.nth(0).bounding_box()["x"]) / 10
    middle = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    for east, north in square(25):
        page.mouse.click(middle[0] + east * per_meter, middle[1] - north * per_meter)
    click(page, "Calculate for this outline")
    area = page.locator("#inputs [name=area_acres]")
    expect(area).not_to_have_value("0.1")
    page.wait_for_url("**area_acres=0.6**")
    assert float(area.input_value()) == pytest.approx(50**2 / 4046.856, rel=0.05)
    expect(page.get_by_role("button", name="Corner")).to_have_count(4)
