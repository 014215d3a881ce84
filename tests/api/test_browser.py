"""The app in Chromium. The `page` fixture fails on a console error or an outside request."""

import codecs
import re
import zipfile

import pytest
import shapely
from playwright.sync_api import expect

from tests.api import yard

MARKUP = [
    "{{7*7}}",
    "{% x",
    "=1+1",
    "a.b\"c'",
    "</script><b>",
    "<img src=x>",
    "&amp;",
    "Ñ#?%",
    "B 9",
]


def choose_files(page, label, files):
    chosen = [
        {"name": n, "mimeType": "application/octet-stream", "buffer": c} for n, c in files.items()
    ]
    page.get_by_label(label).set_input_files(chosen)


def click(page, name, role="button"):
    page.get_by_role(role, name=name, exact=True).click()


def click_middle_of_map(page):
    """The map can be ready before the page's own scripts, which must hear of the click."""
    page.wait_for_load_state()
    page.frame_locator("#map").locator("body.ready .leaflet-container").click()


def results_page(page, server, site):
    page.goto(f"/runs/{server.run(site)['id']}")
    rows = page.get_by_role("tabpanel", name="Results").locator("tbody tr")
    expect(rows).to_have_count(15)
    return rows


@pytest.mark.parametrize("names", [yard.NAMES, MARKUP], ids=["plain", "markup"])
def test_from_a_zip_to_a_download(page, names):
    hot, wrong_column = names[4], '\n[files."results.csv".columns]\nlocation = "analyte"\n'
    files = yard.borings_shapefile(names) | {
        "results.csv": yard.results(names, location="Where from"),
        "site.toml": (yard.SETTINGS.replace("Test yard", hot) + wrong_column).encode(),
    }
    page.goto("/")
    choose_files(page, "Choose files", {"site.zip": yard.zipped(files)})
    expect(page.get_by_role("heading", level=1)).to_have_text(hot)
    expect(page.get_by_role("heading", name="to correct")).to_be_visible()

    card = page.get_by_role("region", name="results.csv")
    card.get_by_label("Boring name").select_option("Where from")
    card.get_by_role("button", name="Apply and read again").click()
    expect(page.get_by_text("27 results for 1 analyte at 9 borings")).to_be_visible()

    click(page, "Run the assessment")
    expect(page.locator("#answer")).to_contain_text("1 of 27 results exceeds")
    expect(page.locator(".answer")).to_contain_text(f"Lead at {hot}, 0–2 ft: 900 mg/kg")

    drawer = page.get_by_role("complementary", name="Calculation")
    # The affected boring is in the middle of the site, and so of the map.
    click_middle_of_map(page)
    expect(drawer.get_by_role("heading", level=2)).to_have_text(f"Lead at {hot}")
    expect(
        drawer.locator(".equation", has_text="549.029").first.locator("mfrac").first
    ).to_be_visible()
    page.wait_for_function("() => document.querySelector('.profile').naturalWidth > 0")
    click(page, "Close")
    page.get_by_role("button", name=names[0], exact=True).first.click()
    expect(drawer.get_by_role("heading", level=2)).to_have_text(f"Lead at {names[0]}")
    click(page, "Close")

    page.get_by_label("Land use").select_option("Residential")
    click(page, "Run again")
    expect(page.get_by_text("exceedances go from 1 to 2")).to_be_visible()
    click(page, "Compare side by side", "link")
    expect(page.get_by_role("row", name="Land use")).to_contain_text("CommercialResidential")
    changed = page.locator("tr.changed td")
    expect(changed).to_have_text([hot, "2–4 ft", "Lead", "520", "549", "500", "Meets", "Exceeds"])

    click(page, "run 2", "link")
    with page.expect_download() as started:
        page.get_by_role("link", name="Workbook").click()
    assert started.value.suggested_filename == "assessment.xlsx"
    assert started.value.path().read_bytes().startswith(b"PK")


def test_a_coordinate_system_is_found_by_name_and_files_are_replaced(page, server):
    page.goto(f"/sites/{server.upload(yard.files(crs=None))['id']}")
    card = page.get_by_role("region", name="borings.csv")
    search = card.get_by_label("Coordinate system", exact=True)
    search.fill("wgs 84 utm 14n")
    expect(page.get_by_role("option", name=yard.CRS)).to_be_visible()
    search.press("ArrowDown")
    search.press("Enter")
    expect(search).to_have_value(yard.CRS)
    search.press("Enter")
    expect(card).to_contain_text("WGS 84 / UTM zone 14N")
    expect(page.frame_locator(".map").get_by_text("Borings (9)")).to_be_attached()

    # The page has just been loaded again, and a drop is lost until its scripts have run.
    page.wait_for_load_state()
    dropped = page.evaluate_handle(
        "const held = new DataTransfer(); held.items.add(new File(['no'], 'broken.zip')); held"
    )
    page.dispatch_event(".drop", "drop", {"dataTransfer": dropped})
    expect(page.get_by_role("alert")).to_contain_text("broken.zip: This archive is damaged")
    choose_files(page, "Choose files", {"results.csv": yard.results() + b"SB-1,9,8,Lead,1,mg/kg\n"})
    expect(page.get_by_role("region", name="results.csv")).to_contain_text("Row 29")


def test_the_settings_form_follows_the_framework_and_asks_for_a_basis(page, server):
    site = server.upload(yard.files(MARKUP))
    server.run(site)
    page.goto(f"/sites/{site['id']}/settings")
    expect(page.get_by_text("Derived: 20")).to_be_visible()
    page.get_by_label("Framework", exact=True).select_option("tagm4046")
    expect(page.get_by_label("Groundwater class")).to_have_count(0)
    expect(page.get_by_label("Land use").locator("option")).to_have_text(["Residential"])
    page.get_by_label("Framework", exact=True).select_option("trrp")
    page.get_by_label("Groundwater class").select_option("2")

    for name in (MARKUP[3], MARKUP[4]):
        page.get_by_label("Boring to override").select_option(name)
        click(page, "Add to the borings")
        page.get_by_role("group", name=name).get_by_label("Depth to water").fill("30")
    click(page, f"Remove {MARKUP[4]}")
    expect(page.get_by_role("group", name=MARKUP[4])).to_have_count(0)
    page.get_by_role("group", name=MARKUP[3]).get_by_label("Basis").fill("Gauged in May")
    page.get_by_label("Flow direction").fill("135")
    click(page, "Save and run")
    expect(page.get_by_role("alert")).to_contain_text("aquifer.basis")

    page.get_by_role("region", name="Aquifer").get_by_label("Basis").fill("Regional study")
    click(page, "Save and run")
    expect(page.locator(".figures")).to_contain_text("135°")
    assert server.http.get(f"/api/v1/sites/{site['id']}").json()["settings"] == site["settings"] | {
        "land_use": "residential",
        "groundwater_class": 2,
        "aquifer": {"flow_azimuth_deg": 135, "basis": "Regional study"},
        "borings": {MARKUP[3]: {"depth_to_water": 30, "basis": "Gauged in May"}},
    }


def test_tables_and_the_calculation_work_by_keyboard(page, server, site):
    rows = results_page(page, server, site)
    page.get_by_role("button", name="Result mg/kg").press("Enter")
    expect(rows.first.locator("td").nth(3)).to_have_text("6")
    page.keyboard.press("Enter")
    expect(rows.first.locator("td").nth(3)).to_have_text("900")
    page.get_by_role("button", name="Next").press("Enter")
    expect(rows).to_have_count(12)
    page.get_by_label("Search").fill("sb-5")
    expect(rows).to_have_count(3)
    page.get_by_label("Status").select_option("Exceeds")
    expect(rows).to_have_count(1)

    boring = rows.get_by_role("button")
    boring.press("Enter")
    expect(page.locator("#drawer h2")).to_have_text("Lead at SB-5")
    page.keyboard.press("Escape")
    expect(boring).to_be_focused()

    page.get_by_role("tab", name="Results").press("End")
    page.keyboard.press("Enter")
    expect(page.get_by_role("tabpanel", name="Sensitivity")).to_contain_text("Depth to water")


def test_the_dilution_calculator_measures_a_polygon(page):
    page.goto("/calculators/dilution")
    page.get_by_text("Measure the source from a polygon file").click()
    # On the zone's central meridian, grid north is true north and the scale is 0.9996.
    box = shapely.box(499_950, 3_350_000, 500_050, 3_350_040)
    choose_files(page, "Polygon file", yard.shapefile("plume", [box]))
    page.get_by_role("textbox", name="Flow direction").fill("90")
    click(page, "Measure and calculate")
    page.wait_for_url(re.compile("length_m="))
    assert float(page.get_by_label("Source length").input_value()) == pytest.approx(100, rel=1e-3)
    acres = float(page.get_by_label("Source area").first.input_value())
    assert acres == pytest.approx(4000 / 4046.856, rel=1e-3)
    expect(page.get_by_role("img", name="Dilution factor against source area")).to_be_visible()


def test_a_sample_is_one_click_away_and_can_be_renamed_and_deleted(page):
    page.goto("/")
    page.get_by_role("button", name="Open Former battery yard").click()
    expect(page.locator("#answer")).to_contain_text("exceed the critical PCL")
    with page.expect_download() as started:
        page.get_by_role("link", name="Statistics").click()
    assert zipfile.ZipFile(started.value.path()).read("statistics.csv").startswith(codecs.BOM_UTF8)
    click(page, "Rename")
    page.get_by_label("New name").fill("<i>Mine</i>")
    click(page, "Save the name")
    expect(page.get_by_role("heading", level=1)).to_have_text("<i>Mine</i>")
    page.wait_for_load_state()
    click(page, "Delete")
    click(page, "Delete the site")
    expect(page.get_by_role("heading", name="Try a sample site")).to_be_visible()
    expect(page.get_by_role("link", name="<i>Mine</i>")).to_have_count(0)
    click(page, "Restore <i>Mine</i>")
    expect(page.get_by_role("heading", level=1)).to_have_text("<i>Mine</i>")
    page.wait_for_load_state()
    click(page, "Delete")
    click(page, "Delete the site")
    expect(page.get_by_role("heading", name="Trash", exact=True)).to_be_visible()
    page.wait_for_load_state()
    click(page, "Empty the trash")
    click(page, "Remove permanently")
    expect(page.get_by_text("<i>Mine</i>")).to_have_count(0)


FAULTS = """() => {
  const faults = [];
  if (document.documentElement.scrollWidth > innerWidth) faults.push("scrolls sideways");
  for (const item of document.querySelectorAll("input:not([type=hidden]), select")) {
    if (!item.labels.length && !item.ariaLabel) faults.push(`no label: ${item.name}`);
  }
  const ids = [...document.querySelectorAll("[id]")].map((item) => item.id);
  faults.push(...ids.filter((id, index) => ids.indexOf(id) !== index).map((id) => `twice: ${id}`));

  const channels = (colour) => colour.match(/[\\d.]+/g).map(Number);
  const luminance = (colour) => [0.2126, 0.7152, 0.0722].reduce((sum, weight, index) => {
    const value = channels(colour)[index] / 255;
    return sum + weight * (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4);
  }, 0.05);
  for (const item of document.body.querySelectorAll(":not(svg *, option)")) {
    if (![...item.childNodes].some((node) => node.nodeType === 3 && node.data.trim())) continue;
    let behind = item;
    const ground = () => getComputedStyle(behind).backgroundColor;
    while (channels(ground()).length > 3) behind = behind.parentNode;
    const ratio = luminance(getComputedStyle(item).color) / luminance(ground());
    if (Math.max(ratio, 1 / ratio) < 4.5) faults.push(`low contrast: ${item.textContent}`);
  }
  return faults;
}"""


def test_every_page_fits_a_tablet_with_labels_and_good_contrast(page, server, site):
    """Contrast is WCAG 2's ratio, at least 4.5 for text."""
    first, second = server.run(site)["id"], server.run(site, {"tier": 1})["id"]
    here = f"/sites/{site['id']}"
    page.set_viewport_size({"width": 768, "height": 1024})
    for path in (
        "/",
        here,
        f"{here}/settings?boring=SB-5",
        f"{here}/results",
        f"{here}/runs",
        f"{here}/compare?before={first}&after={second}",
        f"{here}/frameworks",
        "/calculators",
        "/calculators/pcl",
        "/docs",
    ):
        assert page.goto(path).ok
        expect(page.locator(".loading:visible")).to_have_count(0)
        assert page.evaluate(FAULTS) == [], path
