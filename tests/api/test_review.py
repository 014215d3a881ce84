"""The reading of a site, as the Review page and the HTTP API show it."""

from tests.api import yard


def test_the_site_model_gives_each_analyte_and_some_rows(site):
    (lead,) = site["analyte_readings"]
    figures = [lead[key] for key in ("analyte", "unit", "count", "detects", "lowest", "highest")]
    assert figures == ["Lead", "mg/kg", 27, 27, 6, 900]
    (results,) = (one for one in site["readings"] if one["role"] == "results")
    highest = results["examples"][-1]
    assert (highest["row"], highest["became"]) == (14, "SB-5, 0–2 ft, Lead 900 mg/kg")
    assert ["result", "900"] in highest["cells"]


def test_a_button_goes_on_with_rows_that_cannot_be_read(server, page):
    from playwright.sync_api import expect

    files = yard.files()
    files["results.csv"] += b"SB-1,8,10,Lead,<b>1O</b>,mg/kg\nSB-77,0,2,Lead,5,mg/kg\n"
    site = server.upload(files)
    page.goto(f"/sites/{site['id']}")
    page.get_by_role("button", name="Keep these rows and continue").click()
    expect(page.get_by_role("heading", name="Ready to assess")).to_be_visible()
    expect(page.get_by_role("row", name="Lead 29 28 5 900")).to_be_visible()
    expect(page.get_by_text("SB-5, 0–2 ft, Lead 900 mg/kg")).to_be_visible()
    headline = server.run(site)["summary"]["headline"]
    assert "1 result could not be read. 1 result at 1 boring could not be placed." in headline
