"""What the outputs say of excavations, on a 20 m grid with lead at its middle boring."""

from dataclasses import replace

import pandas as pd
import pytest

import geosoil
from geosoil.export.tables import write_tables
from geosoil.intake.edits.applying import with_edits
from geosoil.intake.edits.model import Edit
from geosoil.notices import Notice
from tests.builders import grid_site, result_rows
from tests.engine.test_excavation import CELL, HALF, HOT, SETTINGS


def dig(shape, depth_ft, done):
    hole = {"name": "North pit", "geometry": shape, "depth_m": depth_ft * 0.3048, "done": done}
    return geosoil.assess(grid_site({"B22": HOT}, settings=SETTINGS, excavations=[hole]))


def hot(result, column):
    return list(result.results.loc[result.results["location"] == "B22", column])


def test_a_planned_excavation_is_a_forecast_and_never_a_clean_site():
    result = dig(CELL, 4, done=False)
    assert hot(result, "status") == ["exceeds"] * 3 + ["meets"]
    assert hot(result, "status_after_excavation") == ["removed"] * 2 + ["meets"] * 2
    assert result.summary["counts"]["exceeds"] == 3
    assert "Planned excavation, which is not yet done" in result.summary["headline"]
    assert "Confirmation samples must verify" in result.summary["headline"]


def test_a_done_excavation_that_leaves_part_of_a_zone_is_no_all_clear():
    result = dig(HALF, 6, done=True)
    assert hot(result, "status") == ["removed"] * 3 + ["meets"]
    assert "not an all-clear" in result.summary["headline"]


def test_the_table_gives_the_bank_volume_and_the_samples_lie_in_the_pit(tmp_path):
    result = dig(CELL, 4, done=False)
    write_tables(result, tmp_path)
    row = pd.read_csv(tmp_path / "excavations.csv").iloc[0]
    assert (row["name"], row["area_m2"], row["depth"]) == ("North pit", 400, 4)
    assert row["volume_m3"] == pytest.approx(400 * 4 * 0.3048, rel=1e-5)
    samples = result.confirmation_samples
    assert set(samples["kind"]) == {"floor", "wall"}
    assert samples.distance(CELL).max() < 1e-6


def test_a_result_without_a_level_says_why():
    more = [
        row
        for analyte in ("Sodium", "Unobtainium")
        for row in result_rows("B22", [(0, 2, 900)], analyte)
    ]
    results = geosoil.assess(grid_site({"B22": HOT}, settings=SETTINGS, more=more)).results
    reasons = results.groupby("analyte", observed=True)["no_level_reason"].first().fillna("")
    assert reasons.to_dict() == {
        "Lead": "",
        "Sodium": "general parameter",
        "Unobtainium": "contaminant with no level",
    }


def test_a_sample_taken_after_the_digging_was_not_removed_by_it():
    site = dig(CELL, 6, done=True).site
    is_late = (site.results["location"] == "B22") & (site.results["top_m"] == 0)
    dates = pd.to_datetime(is_late.map({True: "2025-06-03", False: "2025-01-05"}))
    excavations = site.excavations.assign(date=pd.Timestamp("2025-06-01"))
    result = geosoil.assess(
        replace(site, results=site.results.assign(date=dates), excavations=excavations)
    )
    assert hot(result, "status") == ["exceeds", "removed", "removed", "meets"]
    assert "sampled_after_digging" in set(result.notices["code"])


def test_a_sample_at_the_floor_stays_though_the_floors_depth_was_rounded():
    hole = {"name": "", "geometry": CELL, "depth_m": 2.44, "done": True}
    site = grid_site({"B22": [(8, 8, 9000)]}, settings=SETTINGS, excavations=[hole])
    assert hot(geosoil.assess(site), "status") == ["exceeds"]


def test_an_excavation_that_is_reshaped_on_the_map_keeps_its_date():
    site, day = dig(CELL, 6, done=True).site, pd.Timestamp("2025-06-01")
    site = replace(site, excavations=site.excavations.assign(date=day))
    edit = Edit("excavations", HALF, "North pit", depth_m=2, done=True, replaces_uploaded=True)
    assert list(with_edits(site, [edit]).excavations["date"]) == [day]


@pytest.mark.parametrize(
    ("name", "bottom", "dates", "status"),
    [
        ("G-7", 0.5, (None, None, None), "exceeds"),
        ("G-7", 0.5, (None, "2025-01-05", "2025-06-03"), "exceeds"),
        ("G-7", 0.5, ("2025-06-01", "2025-01-05", None), "exceeds"),
        ("Floor 1", 2, (None, None, None), "exceeds"),
        ("CS-1", 2, (None, "2025-01-05", "2025-06-03"), "exceeds"),
        ("Floor 1", 0.5, ("2025-06-10", "2025-01-05", "2025-06-09"), "exceeds"),
        ("Floor 1", 0.5, ("2025-06-10", "2025-06-05", "2025-06-01"), "exceeds"),
        ("Floor 1", 0.5, ("2052-06-10", "2025-01-05", "2025-09-02"), "exceeds"),
        ("G-7", 0.5, ("2025-06-10", "2025-01-05", "2025-06-01"), "exceeds"),
        ("G-7", 0.5, ("2025-06-10", "2025-01-05", "2025-06-09"), "removed"),
        ("CS-1", 0.5, ("2025-06-10", "2025-06-05", "2025-06-05"), "removed"),
        ("G-7", 2, (None, None, None), "removed"),
        ("G-7", 0.5, (None, "2025-01-05", "2025-01-05"), "removed"),
        ("CS-1", 0.5, ("2025-06-01", None, "2025-01-05"), "removed"),
    ],
)
def test_what_may_be_a_floor_sample_logged_from_zero_stays(name, bottom, dates, status):
    """``dates`` are those of the excavation, the borings and the sample in question."""
    dug, drilled, sampled = map(pd.Timestamp, dates)
    hole = {"name": "", "geometry": CELL, "depth_m": 1.83, "done": True, "date": dug}
    more = result_rows(name, [(0, bottom, 9000)])
    site = grid_site(
        {"B22": HOT}, settings=SETTINGS, excavations=[hole], borings={name: (44, 44)}, more=more
    )
    days = pd.to_datetime([sampled if at == name else drilled for at in site.results["location"]])
    result = geosoil.assess(replace(site, results=site.results.assign(date=days)))
    assert result.results.loc[result.results["location"] == name, "status"].tolist() == [status]
    assert hot(result, "status")[0] == "removed"
    assert ("sampled_after_digging" in set(result.notices["code"])) == (status == "exceeds")


def test_a_floor_sample_at_its_true_depth_shows_that_a_surface_sample_was_dug_out():
    hole = {"name": "", "geometry": CELL, "depth_m": 0.61, "done": True}
    more, hot_spot = result_rows("F-1", [(2, 2.5, 5)]), {"B22": [(0, 0.5, 9000)]}
    site = grid_site(
        hot_spot, settings=SETTINGS, excavations=[hole], borings={"F-1": (44, 44)}, more=more
    )
    assert hot(geosoil.assess(site), "status") == ["removed"]


@pytest.mark.parametrize(
    ("name", "sampled", "is_ambiguous", "status"),
    [
        ("Floor 1", "2025-06-09", False, "removed"),
        ("Wall 1", "2025-06-09", False, "exceeds"),
        ("Floor 1", "2025-02-07", False, "removed"),
        ("Floor 1", "2025-02-07", True, "exceeds"),
    ],
)
def test_a_floor_that_was_dug_deeper_is_removed_if_its_date_is_sure(
    name, sampled, is_ambiguous, status
):
    dug = pd.Timestamp("2025-06-20")
    hole = {"name": "", "geometry": CELL, "depth_m": 1.83, "done": True, "date": dug}
    more = result_rows(name, [(4, 4.5, 9000)]) + result_rows("Floor 2", [(6, 6.5, 5)])
    places = {name: (44, 44), "Floor 2": (43, 43)}
    site = grid_site({}, settings=SETTINGS, excavations=[hole], borings=places, more=more)
    days = {name: sampled, "Floor 2": "2025-06-20"}
    dates = pd.to_datetime([days.get(at, "2025-01-15") for at in site.results["location"]])
    notices = (Notice("info", "date_order", "The order is ambiguous."),) * is_ambiguous
    site = replace(site, results=site.results.assign(date=dates), notices=notices)
    found = geosoil.assess(site).results
    assert found.loc[found["location"] == name, "status"].tolist() == [status]
