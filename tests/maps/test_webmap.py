import html
import math
from importlib.metadata import distribution

import pytest
import shapely

import geosoil
from geosoil_maps import style
from geosoil_maps.webmap import map_html, write_map
from tests.builders import make_site, result_rows
from tests.maps.pages import opened
from tests.maps.sites import AUSTIN, CLAY, ODD_NAMES, assessed, oddly_named, wells

ZINC = {"analytes": {"Zinc": {"contact_level_mg_kg": 100, "basis": "Test"}}}


@pytest.fixture(scope="module")
def result():
    more = [
        *result_rows("B11", [(0, 2, 5)], "Unobtainium"),
        *result_rows("B33", [(0, 2, 400)], "Zinc"),
        *result_rows("twin", [(0, 2, 12)]),
        *result_rows("lost", [(0, 2, 20)], "Unobtainium"),
    ]
    borings = {"twin": (40, 40), "lost": None, "idle": (10, 70)}
    return assessed(on_earth=True, borings=borings, more=more, wells=wells(), settings=ZINC)


@pytest.fixture
def shown(browser, result):
    with opened(browser, map_html(result)) as page:
        yield page


def test_the_map_is_one_file_with_the_same_bytes_each_time(result, tmp_path):
    write_map(result, tmp_path)
    assert [path.name for path in tmp_path.iterdir()] == ["map.html"]
    text = (tmp_path / "map.html").read_text(encoding="utf-8")
    assert text == map_html(result)
    assert "<script src" not in text
    assert "stylesheet" not in text


def test_the_map_carries_the_license_of_the_leaflet_in_it(result):
    text = map_html(result)
    assert "Leaflet 1.9.4" in text
    assert distribution("django-js-lib-leaflet").read_text("LICENSE") in text


@pytest.mark.parametrize("site", [{}, {"on_earth": True, "settings": {"map.basemaps": False}}])
def test_no_tile_address_is_in_a_local_or_private_map(result, site):
    assert "/tile/" in map_html(result)
    assert "/tile/" not in map_html(assessed(**site))


def test_borings_take_the_class_of_their_worst_result(shown):
    expected = {"B22": "over_10", "B33": "over_3", "B23": "over_1", "B00": "inconclusive"}
    expected |= {"B11": "no_level", "B10": "low", "B44": "not_detected", "idle": "not_sampled"}
    assert expected.items() <= shown.classes().items()
    fills = {symbol.key: symbol.fill for symbol in style.CLASSES}
    for name in ("B22", "B00", "B11", "B10"):
        marker = shown.markers()[name]
        assert shown.colour_at(marker["x"], marker["y"]) == fills[expected[name]]


def test_the_switches_choose_the_analyte_and_the_soil_zone(shown):
    chooser = shown.page.get_by_label("Analyte", exact=True)
    chooser.select_option(label="Worst of the 2 analytes with a PCL")
    assert {"B11": "low", "B33": "over_3"}.items() <= shown.classes().items()
    chooser.select_option(label="Zinc (1 exceedance)")
    assert {"B33": "over_3", "B22": "not_sampled"}.items() <= shown.classes().items()
    assert not any("Lead" in label for label in shown.labels())
    chooser.select_option(label="Lead (3 exceedances)")
    shown.page.get_by_role("radio", name="Surface", exact=True).check()
    assert {"B22": "over_10", "B23": "near"}.items() <= shown.classes().items()
    shown.page.get_by_role("radio", name="Subsurface").check()
    expected = {"B22": "low", "B23": "over_1", "B10": "not_sampled"}
    assert expected.items() <= shown.classes().items()


def test_the_page_shows_sources_flow_and_statements_with_no_label_on_another(shown, result):
    # Two cells of 20 m by 20 m, side by side across a flow to the east.
    assert "Source Lead-1\n0.198 acres · LDF 20\nlength 65.6 ft (20 m)" in shown.labels()
    assert any("toward 90°, gradient 0.01" in label for label in shown.labels())
    assert {"B22", "MW-1"} <= set(shown.labels())
    assert shown.overlapping_labels() == []
    shown.page.get_by_text("Basis and caveats").click()
    text = shown.page.locator("body").inner_text()
    assert [text.count(said) for said in result.statements] == [1] * len(result.statements)


def test_borings_are_drawn_where_they_are(shown):
    markers = shown.markers()
    script = "({x, y}) => geosoilScene.map.containerPointToLatLng([x, y])"
    origin, corner = (shown.page.evaluate(script, markers[name]) for name in ("B00", "B44"))
    assert (origin["lng"], origin["lat"]) == pytest.approx(AUSTIN, abs=3e-6)
    # At this latitude a degree is 110,857 m northward and 96,223 m eastward.
    moved = (corner["lng"] - AUSTIN[0]) * 96_223, (corner["lat"] - AUSTIN[1]) * 110_857
    assert moved == pytest.approx((80, 80), abs=0.3)


def test_a_popup_gives_the_samples_and_a_tab_for_a_coincident_boring(shown):
    popup = shown.click("B22")
    rows = [row.split("\t") for row in popup.locator("tbody tr").all_inner_texts()]
    assert [row[0] for row in rows] == ["0–2 ft", "2–4 ft", "6–8 ft", "16–18 ft"]
    assert rows[0] == ["0–2 ft", "6,000", "500", "12", "TotSoilComb", "exceeds"]
    facts = dict(zip(*(popup.locator(tag).all_inner_texts() for tag in ("dt", "dd")), strict=True))
    # The wells find water 10.05 to 10.75 m down.
    assert facts["L1, thickness of affected soil"] == "6 ft"
    assert 33 < float(facts["L2, top of affected soil to water"].removesuffix(" ft")) < 35.3
    popup.get_by_role("radio", name="twin").check()
    assert popup.locator("h2").inner_text() == "twin"


def test_a_boring_without_coordinates_is_listed_and_opens(shown):
    assert "lost" not in shown.markers()
    shown.page.get_by_role("button", name="lost").click()
    assert "Unobtainium: no PCL" in shown.page.locator(".leaflet-popup-content").inner_text()


def test_a_boring_can_be_found_by_name_and_shows_its_gap(shown):
    shown.page.get_by_label("Find a boring").fill("b00")
    shown.page.keyboard.press("Enter")
    text = shown.page.locator(".leaflet-popup-content").inner_text()
    assert "<900" in text
    assert "limit is unknown or above the PCL" in text


def test_tiles_are_asked_for_only_once_a_basemap_is_chosen(shown):
    assert shown.requests == []
    with shown.page.expect_event("requestfailed"):
        shown.page.get_by_role("radio", name="Aerial").check()
    assert {"World_Imagery" in url for url in shown.requests} == {True}
    shown.wants_tiles = True


def test_a_framed_map_tells_its_parent_which_boring_was_chosen(browser, result):
    page = browser.new_page(viewport={"width": 1100, "height": 600})
    page.set_content(
        "<script>addEventListener('message', (event) => (window.told = event.data))</script>"
        f'<iframe width=1000 height=700 style="position: absolute; left: 0; top: 300px; border: 0" '
        f'srcdoc="{html.escape(map_html(result))}"></iframe>'
    )
    frame = page.frames[1]
    frame.wait_for_selector("body.ready")
    script = "(({px, py}) => ({x: px, y: py}))(geosoilScene.markers.find((m) => m.label == 'B33'))"
    # The frame is only partly in view, and the page must not scroll under the click.
    at, box = frame.evaluate(script), frame.locator("#map").bounding_box()
    page.mouse.click(box["x"] + at["x"], box["y"] + at["y"], delay=50)
    told = page.wait_for_function("window.told").json_value()
    page.close()
    assert told == {"type": "geosoil:select", "location": "B33", "analyte": "Zinc"}


def test_names_stay_text(browser):
    result = oddly_named()
    with opened(browser, map_html(result)) as shown:
        assert shown.page.title() == shown.page.locator("h1").inner_text() == result.name
        assert {*ODD_NAMES, "W{{7*7}}", "W</script><b>x"} <= set(shown.labels())
        for name in ODD_NAMES[:3]:
            popup = shown.click(name)
            assert popup.locator("h2").inner_text() == name
            assert any(text.startswith(name) for text in popup.locator("option").all_inner_texts())
            assert popup.locator("b, script").count() == 0
            popup.page.locator(".leaflet-popup-close-button").click()


def test_a_framework_with_one_soil_zone_has_no_switch_and_uses_its_own_words(browser):
    names = [name for name, one in geosoil.frameworks.every().items() if not one.surface_depth]
    result = assessed(settings={"framework": names[0]})
    with opened(browser, map_html(result)) as shown:
        assert shown.page.get_by_role("radio").count() == 0
        text = shown.click("B22").inner_text() + shown.page.locator("aside").inner_text()
        assert result.framework.level_word in text
        assert "PCL" not in text


def test_interpolated_surfaces_zones_and_proposed_borings_are_layers(browser):
    result = assessed({"B04": [(0, 2, 9000)]}, settings={"source.method": "idw"})
    with opened(browser, map_html(result)) as shown:
        assert set(result.proposed_borings["name"]) <= set(shown.markers())
        hot, far = (shown.markers()[name] for name in ("B04", "B40"))
        shown.page.get_by_role("radio", name="Share exceeding").check()
        assert shown.page.get_by_text("(not a probability), %").is_visible()
        near_hot = shown.colour_at(hot["x"] + 18, hot["y"] + 18)
        assert (
            int(near_hot[3:5], 16)
            < 60
            < 200
            < int(shown.colour_at(far["x"] - 18, far["y"])[3:5], 16)
        )
        shown.page.locator("#map").click(position={"x": hot["x"] + 30, "y": hot["y"] + 30})
        assert "Volume" in shown.page.locator(".leaflet-popup-content").inner_text()


def test_many_sources_do_not_bury_the_map(browser):
    hot = {f"B{i}{j}": [(0, 2, 900)] for i in range(0, 9, 2) for j in range(0, 9, 2)}
    result = assessed(hot, size=9)
    assert len(result.sources) == 25
    with opened(browser, map_html(result)) as shown:
        assert 1 <= shown.page.locator(".label.boxed").count() <= 6
        assert shown.overlapping_labels() == []


@pytest.mark.parametrize("place", [None, (0, 0)])
def test_a_site_of_one_boring_has_a_map_even_with_no_coordinates(browser, place):
    site = make_site({"A": place}, result_rows("A", [(None, None, 500.4)]), settings=CLAY)
    with opened(browser, map_html(geosoil.assess(site))) as shown:
        assert ("nothing to draw" in shown.page.locator("main").inner_text()) == (place is None)
        shown.page.get_by_label("Find a boring").fill("A")
        shown.page.keyboard.press("Enter")
        assert shown.page.locator("tr.exceeds td").first.inner_text() == "surface"


def test_a_result_just_over_its_level_is_not_rounded_to_it(browser):
    with opened(browser, map_html(assessed({"B22": [(0, 2, 500.4), (2, 4, 5)]}))) as shown:
        cells = shown.click("B22").locator("tr.exceeds td").all_inner_texts()
        assert cells[1:4] == ["500.4", "500", "1.001"]


def test_a_local_grid_is_drawn_true_to_scale(browser):
    with opened(browser, map_html(assessed(boundary=shapely.box(-10, -10, 90, 90)))) as shown:
        a, b, c = (shown.markers()[name] for name in ("B00", "B40", "B04"))
        assert b["x"] - a["x"] == pytest.approx(a["y"] - c["y"], abs=0.1)
        bar = shown.page.locator(".leaflet-control-scale-line").first
        metres = float(bar.inner_text().removesuffix(" m"))
        assert math.isclose(
            bar.bounding_box()["width"] / metres, (b["x"] - a["x"]) / 80, rel_tol=0.02
        )


def test_markers_follow_a_pan_and_a_zoom_and_tell_their_verdict_on_hover(shown):
    mouse, left = shown.page.mouse, shown.page.locator("#map").bounding_box()["x"]
    before = shown.markers()["B33"]
    mouse.move(left + before["x"], before["y"])
    assert shown.page.get_by_role("tooltip").inner_text() == "B33\nZinc: exceeds, 4 × PCL"
    shown.page.evaluate(
        "geosoilScene.map.panBy([60, -40], {animate: false}) && geosoilScene.draw()"
    )
    after = shown.markers()["B33"]
    assert [after[axis] - before[axis] for axis in "xy"] == pytest.approx([-60, 40], abs=1e-9)
    shown.page.get_by_role("button", name="Zoom in").click()
    shown.page.wait_for_function("geosoilScene.markers.length < 20")
    assert shown.click("B33").locator("h2").inner_text() == "B33"
