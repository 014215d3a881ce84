"""The folium map, the matplotlib figure and the HTML that a notebook displays."""

import io
import subprocess
import sys
from contextlib import contextmanager
from importlib.metadata import files

import folium
import pytest
import shapely
from matplotlib.figure import Figure
from matplotlib.image import imread

import geosoil
from geosoil_maps import explore, plot, style
from geosoil_maps.figures import draw_all
from tests.builders import make_site, result_rows
from tests.maps.sites import AUSTIN, CLAY, ODD_NAMES, assessed, oddly_named, wells

LEAFLET = {path.name: path for path in files("django-js-lib-leaflet")}


@pytest.fixture(scope="module")
def result():
    more = [
        *result_rows("B11", [(0, 2, 5)], "Unobtainium"),
        *result_rows("lost", [(0, 2, 500.4)]),
        *result_rows("B40", [(0, 2, 1)], "Zinc"),
    ]
    return assessed(
        on_earth=True,
        borings={"lost": None, "idle": (10, 70)},
        more=more,
        wells=wells(),
        boundary=shapely.box(-10, -10, 90, 90),
        settings={"analytes": {"Zinc": {"contact_level_mg_kg": 100, "basis": "Test"}}},
    )


@contextmanager
def displayed(browser, html):
    """A page that gets Leaflet from the installed package, and nothing from the network."""
    page, errors, requests = browser.new_page(viewport={"width": 1100, "height": 700}), [], []

    def answer(route):
        requests.append(route.request.url)
        name = route.request.url.rpartition("/")[2]
        route.fulfill(path=LEAFLET[name].locate()) if name in LEAFLET else route.abort()

    page.route("**/*", answer)
    page.on("pageerror", lambda error: errors.append(str(error)))
    try:
        page.set_content(html)
        yield page
        assert errors == []
        assert not any("/tile/" in url for url in requests)
    finally:
        page.close()


def layers(drawn):
    """The features of each overlay, by their names."""
    return {
        group.layer_name: {
            feature["properties"]["name"]: feature
            for part in group._children.values()
            for feature in part.data["features"]
        }
        for group in drawn._children.values()
        if isinstance(group, folium.FeatureGroup) and group.overlay
    }


def listed(page):
    return [
        text.strip() for text in page.locator(".leaflet-control-layers label").all_inner_texts()
    ]


def test_importing_the_package_loads_no_heavy_library():
    script = "import sys, geosoil_maps; sys.exit(any(map(sys.modules.get, sys.argv[1:])))"
    subprocess.run([sys.executable, "-c", script, "folium", "matplotlib", "numpy"], check=True)


def test_each_boring_is_in_the_layer_of_its_worst_status(result):
    found = layers(explore(result))
    assert set(found["Borings: exceeds"]) == {"B22", "B23"}
    assert set(found["Borings: inconclusive"]) == {"B00"}
    assert set(found["Borings: no PCL"]) == {"B11"}
    assert set(found["Borings: not sampled"]) == {"idle"}
    assert len(found["Borings: meets"]) == 21
    assert set(found["Wells"]) == {"Well MW-1", "Well MW-2", "Well MW-3"}
    assert found["Borings: inconclusive"]["B00"]["geometry"]["coordinates"] == pytest.approx(AUSTIN)
    tail, tip, *_ = found["Groundwater flow"]["Groundwater flow"]["geometry"]["coordinates"]
    assert tip[0] > tail[0]
    assert tip[1] == pytest.approx(tail[1], abs=1e-8)


def test_one_analyte_has_only_its_own_results_and_areas(result):
    found = layers(explore(result, "zinc"))
    assert set(found["Borings: meets"]) == {"B40"}
    assert not {"Borings: exceeds", "Exceedance zones"} & set(found)
    assert not any("Lead" in name for name in found.get("Source areas", ()))


def test_a_result_just_over_its_level_is_not_rounded_to_it():
    found = layers(explore(assessed({"B22": [(0, 2, 500.4), (2, 4, 5)]})))
    assert "500.4 mg/kg" in found["Borings: exceeds"]["B22"]["properties"]["popup"]


def test_the_page_has_a_legend_popups_and_layers_that_switch(browser, result):
    with displayed(browser, explore(result).get_root().render()) as page:
        assert listed(page)[:6] == [
            *("No basemap", "Street", "Aerial"),
            *("Property boundary", "Source areas", "Exceedance zones"),
        ]
        legend = page.locator(".geosoil-legend").text_content()
        for words in ("Over 10 × PCL", "toward 90°", "lost (exceeds)", *result.statements):
            assert words in legend
        worst = page.locator(f'.leaflet-marker-icon:has([fill="{style.CLASSES[0].fill}"])')
        worst.click()
        popup = page.locator(".leaflet-popup-content").inner_text()
        for words in ("B22", "Lead, 0–2 ft", "6,000 mg/kg", "Critical PCL: 500 mg/kg"):
            assert words in popup
        page.get_by_label("Borings: exceeds").uncheck()
        assert worst.count() == 0


@pytest.mark.parametrize("own_control", [False, True])
def test_a_layer_added_after_a_first_display_joins_the_one_control(browser, result, own_control):
    drawn = explore(result)
    assert isinstance(drawn, folium.Map)
    drawn._repr_html_()
    folium.CircleMarker(AUSTIN[::-1], color="lime").add_to(
        folium.FeatureGroup("Mine").add_to(drawn)
    )
    if own_control:
        folium.LayerControl(collapsed=False).add_to(drawn)
    with displayed(browser, drawn.get_root().render()) as page:
        assert listed(page).count("Mine") == listed(page).count("Wells") == 1
        assert page.locator('path[stroke="lime"]').is_visible()


@pytest.mark.parametrize("site", [{}, {"on_earth": True, "settings": {"map.basemaps": False}}])
def test_a_local_or_private_map_has_no_tiles_and_is_true_to_scale(browser, site):
    html = explore(assessed(**site)).get_root().render()
    assert "tileLayer" not in html
    with displayed(browser, html) as page:
        boxes = [icon.bounding_box() for icon in page.locator(".leaflet-marker-icon").all()]
        width, height = (max(b[axis] for b in boxes) - min(b[axis] for b in boxes) for axis in "xy")
        assert width > 400
        assert width == pytest.approx(height, rel=0.01)


def test_names_stay_text_in_the_folium_map(browser):
    result = oddly_named()
    with displayed(browser, explore(result).get_root().render()) as page:
        titles = set()
        for shape in page.locator(".leaflet-interactive").all():
            shape.dispatch_event("click")
            popup = page.locator(".leaflet-popup-content").last
            assert popup.locator("b").count() == 1
            titles.add(popup.locator("b").text_content())
        assert {
            *ODD_NAMES,
            "Well W{{7*7}}",
            "</script><b>x exceedance zone, surface soil",
        } <= titles
    for name in ODD_NAMES[:3]:
        with displayed(browser, explore(result, name).get_root().render()) as page:
            assert page.locator(".geosoil-legend b").text_content().startswith(f"{name}: worst")


def test_the_plot_is_the_exceedance_figure_of_the_report(result):
    figure = plot(result, "lead")
    assert isinstance(figure, Figure)
    caption = next(item.caption for item in draw_all(result) if item.analyte == "Lead")
    written = [line[2] for artist in figure.artists for line in getattr(artist, "lines", ())]
    assert "Source Lead-1" in written
    assert "Lead in soil against the critical PCL" in caption
    assert "Lead in soil against the critical PCL" in " ".join(written)
    saved = io.BytesIO()
    figure.savefig(saved)
    saved.seek(0)
    assert (imread(saved)[..., :3] == imread(io.BytesIO(figure._repr_png_()))).all()


@pytest.mark.parametrize("analyte", ["Zinc", "Unobtainium"])
def test_an_analyte_that_does_not_exceed_is_plotted_and_not_cropped(result, analyte):
    png = io.BytesIO()
    plot(result, analyte).savefig(png, dpi=20, bbox_inches="tight", pad_inches=0)
    png.seek(0)
    assert imread(png).shape[:2] == (170, 220)


@pytest.mark.parametrize("draw", [explore, plot])
def test_what_cannot_be_drawn_is_refused_with_the_reason(result, draw):
    with pytest.raises(geosoil.InputError, match=r'no results for "leed".*Lead'):
        draw(result, "leed")
    site = make_site({"A": None}, result_rows("A", [(0, 2, 900)]), settings=CLAY)
    with pytest.raises(geosoil.InputError, match="No boring has coordinates"):
        draw(geosoil.assess(site), "Lead")


def test_results_display_in_full_and_names_stay_text(browser):
    result = oddly_named()
    sheet = result.explain(ODD_NAMES[2], "Lead")
    compared = geosoil.compare(result.site, ["trrp"])
    working = [text for step in sheet.steps for text in (str(step.filled), step.citation)]
    for shown, expected in (
        (result, [result.name, result.headline, *result.statements]),
        (sheet, [sheet.title, *sheet.notes, *working, *(item.name for item in sheet.inputs)]),
        (compared, [result.framework.title, result.headline, *result.statements]),
    ):
        with displayed(browser, shown._repr_html_()) as page:
            text = page.locator("body").text_content()
            assert [words for words in expected if words not in text] == []
            assert page.locator("b, script").count() == 0
