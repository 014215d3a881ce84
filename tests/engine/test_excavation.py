"""Excavations around the middle boring of a 20 m grid. Depths are in feet."""

import pytest
import shapely

from geosoil.engine.decisions import excavations
from geosoil.engine.decisions.zone_cuts import remaining_zones
from geosoil.engine.decisions.zones import zone_totals
from geosoil.engine.run import run_site
from geosoil.engine.site_model import excavated_areas
from geosoil.engine.verdicts import STATUSES
from geosoil.frameworks.user_tables import UserTables
from geosoil.units import M_PER_FT
from tests.builders import grid_site

SETTINGS = {
    "land_use": "commercial",
    "soil": {"type": "sandy", "ph": 7},
    "aquifer.depth_to_water": 24,
}
SAND = 0.3 * (0.16 / 1.67 + 234)
HOT = [(0, 2, 9000), (2, 4, 3000), (4, 6, 500), (6, 8, 5)]
CELL, HALF = shapely.box(30, 30, 50, 50), shapely.box(35, 30, 45, 50)


def dig(*holes, hot=None, settings=None):
    rows = [
        {"name": "", "geometry": shape, "depth_m": depth * M_PER_FT, "done": done}
        for shape, depth, done in holes
    ]
    keywords = {"excavations": rows} if rows else {}
    site = grid_site(hot or {"B22": HOT}, settings=SETTINGS | (settings or {}), **keywords)
    return run_site(site, site.settings, UserTables())


def statuses(run):
    return [STATUSES[code] for code in run.verdicts.status[run.samples.boring == 12]]


def zones(site_run, planned=False):
    after = site_run.after_plan if planned else site_run.runs
    given = site_run.csm.network, site_run.context
    return remaining_zones(
        site_run.before_digging, after, excavated_areas(site_run.csm.site, planned), *given
    )


def volume(site_run, planned=False):
    given = site_run.runs.values(), site_run.csm.network, site_run.context
    return zone_totals(zones(site_run, planned), *given)["volume_m3"]


def test_a_planned_excavation_changes_nothing_but_the_forecast():
    found = dig((CELL, 4, False))
    assert statuses(found.runs["Lead"]) == ["exceeds", "exceeds", "exceeds", "meets"]
    assert statuses(found.after_plan["Lead"]) == ["removed", "removed", "meets", "meets"]
    assert volume(found) == pytest.approx(400 * 6 * M_PER_FT)
    assert volume(found, planned=True) == 0


def test_the_soil_that_is_left_takes_a_level_for_its_own_thickness():
    run = dig((CELL, 4, True)).runs["Lead"]
    assert run.pathway_level("leaching")[12] == pytest.approx(SAND * 20 / 2)
    assert run.source_areas.outline.area_m2.tolist() == pytest.approx([400])


def test_a_sample_that_the_floor_cuts_stays():
    found = dig((CELL, 3, True))
    assert statuses(found.runs["Lead"]) == ["removed", "exceeds", "exceeds", "meets"]
    assert found.runs["Lead"].pathway_level("leaching")[12] == pytest.approx(SAND * 21 / 3)
    assert volume(found) == pytest.approx(400 * 3 * M_PER_FT)


def test_soil_outside_stays_in_its_zone_though_its_boring_is_dug_out():
    found = dig((HALF, 6, True))
    assert "exceeds" not in statuses(found.runs["Lead"])
    assert volume(found) == pytest.approx(200 * 6 * M_PER_FT)


def test_a_sample_with_no_depth_or_in_the_wall_is_not_removed():
    assert statuses(dig((CELL, 6, True), hot={"B22": [(None, None, 9000)]}).runs["Lead"]) == [
        "exceeds"
    ]
    assert statuses(dig((shapely.box(40, 30, 50, 50), 6, True)).runs["Lead"])[0] == "exceeds"


def test_overlapping_excavations_count_their_soil_once_and_are_priced():
    rates = {"excavation": {"cost_per_yd3": 10, "cost_per_ton": 50}}
    found = dig((CELL, 2, False), (HALF, 6, False), settings=rates)
    table = excavations.excavations_table(found.csm, found.context)
    assert table["volume_m3"].tolist() == pytest.approx([200 * 2 * M_PER_FT, 200 * 6 * M_PER_FT])
    m3 = 200 * 6 * M_PER_FT
    assert table["cost"][1] == pytest.approx(m3 * 1.307951 * 10 + m3 * 1.67 * 1.102311 * 50)


def test_a_proposal_takes_out_every_zone_in_a_few_steps():
    depths = {"B11": 1, "B12": 2, "B13": 3, "B21": 6, "B22": 7, "B23": 12}
    hot = {name: [(0, depth, 90000), (depth, depth + 1, 5)] for name, depth in depths.items()}
    found = dig(hot=hot)
    table, shapes = excavations.propose_excavations(zones(found), found.context)
    assert sorted(set(table["depth"])) == [3, 7, 12]
    assert table["area_m2"].sum() == pytest.approx(2400, rel=1e-5)
    dug = dig(
        *((shape, depth, True) for shape, depth in zip(shapes, table["depth"], strict=True)),
        hot=hot,
    )
    assert volume(dug) == 0


def test_confirmation_samples_cover_the_floor_and_the_walls():
    found = dig((CELL, 4, False))
    table, points = excavations.confirmation_samples(found.csm, found.context)
    # A side of 65.6 ft takes three samples at 25 ft, and the perimeter of 262 ft takes eleven.
    assert table.groupby(["kind", "depth"]).size().to_dict() == {("floor", 4): 9, ("wall", 2): 11}
    assert shapely.covers(CELL, points).all()
