"""The results page in Chromium at 1280 by 720. The `page` fixture blocks outside requests."""

import pytest
from playwright.sync_api import expect

from tests.api import yard

VIEW = "[geosoilScene.map.getZoom(), ...Object.values(geosoilScene.map.getCenter())]"
# SB-5 has no clean sample below its lead, SB-2's result is kept unread, and sulfate needs no level.
RESULTS = (
    yard.results().replace(b"SB-5,4,6,Lead,9,", b"SB-5,4,6,Lead,800,")
    + b"SB-2,6,8,Lead,1..2,mg/kg\r\nSB-3,0,2,Alkalinity,50,mg/kg\r\n"
)


@pytest.fixture
def shown(page, server):
    files = yard.files() | {"results.csv": RESULTS}
    files["site.toml"] = b'unreadable = "keep"\n' + files["site.toml"]
    page.set_viewport_size({"width": 1280, "height": 720})
    page.goto(f"/runs/{server.run(server.upload(files))['id']}")
    return page


def the_map(page):
    expect(page.frame_locator("#map").locator("body.hosted")).to_be_attached()
    return page.locator("#map").element_handle().content_frame()


def test_abbreviations_are_spelled_out_under_the_headline_on_a_sheet_and_in_the_editor(shown):
    spelled_out = "PCL: protective concentration level. LDF: leachate dilution factor."
    expect(shown.locator(".answer")).to_contain_text(spelled_out)
    shown.locator("#panel-1 tbody button").first.click()
    expect(shown.locator("#drawer")).to_contain_text(spelled_out)
    shown.goto(shown.get_by_role("link", name="Edit the map").get_attribute("href"))
    expect(shown.locator(".effect")).to_contain_text(spelled_out)
    expect(shown.locator("#effect")).to_contain_text("Lateral length (m)")


def test_a_step_a_row_and_a_boring_select_each_other_by_keyboard(shown):
    frame, selected = the_map(shown), shown.locator("#panel-1 tr.selected button")
    step = shown.locator(".step", has_text="Ask the lab")
    if not step.is_visible():
        shown.locator(".more > summary").press("Enter")
    step.locator("summary").first.press("Enter")
    expect(frame.get_by_role("status")).to_have_text("1 boring selected")
    assert frame.evaluate("[...geosoilScene.highlighted].map((item) => item.label[0])") == ["SB-2"]
    expect(selected).to_have_text(["SB-2"] * 4)
    expect(shown.locator("#panel-1 tbody tr").first).to_contain_text("6–8 ft Lead unreadable")

    shown.get_by_role("button", name="SB-5", exact=True).first.press("Enter")
    frame.wait_for_function("geosoilScene.selected?.label[0] === 'SB-5'")
    expect(selected).to_have_text(["SB-5"] * 3)
    expect(shown.locator(".concerned", has_text="Sample below")).to_be_attached()
    shown.keyboard.press("Escape")

    for name, row, words in (("SB-2", -1, "6–8 ftunreadable"), ("SB-3", 0, "0–2 ft8")):
        frame.get_by_label("Find a boring").fill(name)
        frame.get_by_label("Find a boring").press("Enter")
        expect(selected).to_have_text([name] * 4)
        expect(frame.locator(".boring tbody tr").nth(row)).to_contain_text(words)
        shown.keyboard.press("Escape")
    expect(shown.locator("tr.selected", has_text="Alkalinity")).to_contain_text("No level needed")

    depth = shown.locator(".step", has_text="Confirm the depth to water")
    depth.locator("summary").first.press("Enter")
    depth.get_by_role("link", name="Enter it for the site").press("Enter")
    expect(shown.locator("[name='aquifer.depth_to_water']")).to_be_focused()


def test_the_map_fills_the_first_screen_and_keeps_its_view_through_a_what_if(shown):
    frame, run = the_map(shown), shown.get_by_role("button", name="Run again")
    for part in (shown.locator("#map"), run):
        expect(part).to_be_in_viewport(ratio=1)
    assert shown.locator("#map").bounding_box()["height"] > 720 * 2 / 3
    caveat = shown.locator(".caveats p", has_text="Assessed under")
    expect(caveat).to_be_hidden()
    shown.locator(".caveats summary").press("Enter")
    expect(caveat).to_be_visible()

    fitted = frame.evaluate(VIEW)
    frame.get_by_label("Analyte", exact=True).select_option(index=1)
    frame.get_by_role("button", name="Zoom in").press("Enter")
    frame.get_by_role("checkbox", name="Exceedance zone").uncheck()
    moved = frame.evaluate(VIEW)
    assert moved[0] > fitted[0]
    shown.get_by_label("Land use").select_option("Residential")
    run.press("Enter")
    expect(shown.get_by_text("Compared with run 1")).to_be_visible()
    frame = the_map(shown)
    assert frame.evaluate(VIEW) == pytest.approx(moved, abs=5e-6)
    expect(frame.get_by_label("Analyte", exact=True).locator(":checked")).to_contain_text("Lead")
    expect(frame.get_by_role("checkbox", name="Exceedance zone")).not_to_be_checked()


def test_the_step_for_an_unplaced_boring_opens_the_editor_on_it(server):
    files = yard.files()
    files["borings.csv"] = files["borings.csv"].replace(b"SB-5,620020,3350020", b"SB-5,,")
    files["site.toml"] = b'unreadable = "keep"\n' + files["site.toml"]
    site = server.upload(files)
    html = server.http.get(f"/runs/{server.run(site)['id']}").text
    assert f'href="/sites/{site["id"]}/edit?tool=boring&amp;boring=SB-5"' in html
