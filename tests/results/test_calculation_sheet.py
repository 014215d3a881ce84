"""How a boring's calculation sheet reads."""

import pytest

import geosoil
from geosoil import frameworks
from geosoil.results.schema import sheet_label
from tests.builders import grid_site


def sheet_of(samples, **settings):
    site = grid_site({"B22": samples}, size=3, settings=settings)
    return geosoil.assess(site).explain("B22", "Lead")


def test_results_are_displayed_with_titles_and_units_and_keep_their_keys():
    sheet = sheet_of([(0, 2, 9000), (2, 4, 8)], **{"aquifer.depth_to_water": 20})
    assert (sheet.results["l1"], sheet.results["l2"]) == pytest.approx((2, 20))
    lines = str(sheet).splitlines()
    assert {"  L1 = 2 ft", "  L2 = 20 ft", "  Bottom of surface soil = 15 ft"} <= set(lines)
    assert lines[-1].startswith("  PCL: protective concentration level. LDF: leachate dilution")
    assert "2 ft" in sheet._repr_html_()
    assert "_mg_kg" not in sheet._repr_html_()
    assert list(sheet.to_dict()) == ["title", "results", "inputs", "steps", "notes"]


def test_each_sample_is_compared_with_its_level_in_a_sentence():
    samples = [(0, 2, 9000), (2, 4, 1), (4, 6, "<9000"), (6, 8, "<")]
    assert [note.partition(" the critical PCL of ")[0] for note in sheet_of(samples).notes[:4]] == [
        "0–2 ft: 9,000 mg/kg exceeds",
        "2–4 ft: 1 mg/kg meets",
        "4–6 ft: <9,000 mg/kg is inconclusive against",
        "6–8 ft: a non-detect with an unknown limit is inconclusive against",
    ]


@pytest.mark.parametrize("name", frameworks.every())
def test_no_two_results_share_a_title(name):
    land_use = frameworks.get(name).land_uses[0]
    sheet = sheet_of([(0, 2, 9000), (2, 4, 8)], framework=name, land_use=land_use)
    assert len({title for title, _ in sheet.labels.values()}) == len(sheet.results)


@pytest.mark.parametrize(
    ("key", "framework", "label"),
    [
        ("required_depth", "trrp", ("Dry boring depth needed", "m")),
        ("critical_level_mg_kg at 0–2 m", "trrp", ("Critical PCL at 0–2 m", "mg/kg")),
        ("critical_level_mg_kg", None, ("Critical level", "mg/kg")),
        ("dose_mg_kg_day", None, ("Dose", "mg/kg-day")),
        ("fodder_kg_day", None, ("Fodder eaten", "kg/day")),
        ("retardation", None, ("Retardation", "")),
    ],
)
def test_a_result_takes_the_title_and_unit_of_its_column(key, framework, label):
    assert sheet_label(key, framework and frameworks.get(framework), "m") == label
