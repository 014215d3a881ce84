"""Groundwater against its level, the trend at each well, and the cross-check with the soil."""

import itertools
import math

import numpy as np
import pandas as pd
import pytest
from scipy.stats import kendalltau, norm

from geosoil import assess, load_site
from geosoil.statistics.trend import mann_kendall
from geosoil_api.batch.job import Job, _row
from geosoil_api.outputs import OUTPUTS
from tests.intake.sites import HEADER, TOML, rows, tiny

# The source is the cell of the middle boring, from 10 to 30 m each way. Water flows east.
GRID = {f"SB-{x}{y}": (20 * x, 20 * y) for x in range(3) for y in range(3)}
PLACES = {"IN": (22, 22), "DOWN": (80, 25), "UP": (-40, 20), "SIDE": (35, 70)}


def run(folder, water, benzene=0.001, wells=PLACES, affected=("SB-11",), **settings):
    """``water`` holds rows of well, date, analyte and a result in ug/L."""
    soil = "".join(
        f"{name},0,2,Benzene,{benzene if name in affected else '<0.001'},mg/kg\n" for name in GRID
    )
    lines = "".join(f"{line},ug/L\n" for line in water)
    tiny(
        folder,
        HEADER + soil if benzene else None,
        "location,x,y\n" + "".join(f"{n},{x},{y}\n" for n, (x, y) in GRID.items())
        if benzene
        else None,
        TOML + "[aquifer]\nflow_azimuth_deg = 90\n",
        wells="well,x,y\n" + "".join(f"{n},{PLACES[n][0]},{PLACES[n][1]}\n" for n in wells),
        groundwater="well,date,analyte,result,unit\n" + lines if water else None,
    )
    return assess(load_site(folder), **settings)


def test_each_status_against_the_mcl_of_benzene(tmp_path):
    results = ["5", "5.1", "<10", "<1", ">2", "ND"]
    water = [f"IN,2024-0{month}-01,Benzene,{text}" for month, text in enumerate(results, 1)]
    result = run(tmp_path, [*water, "IN,2024-01-01,Unobtainium,3"])
    assert list(result.groundwater["status"]) == [
        *("meets", "exceeds", "inconclusive", "meets", "inconclusive", "inconclusive", "no_level")
    ]
    assert result.groundwater["ratio"][1] == pytest.approx(5.1 / 5)
    assert (result.counts["exceeds"], result.counts["meets"]) == (0, 9)
    assert "In soil, none of the 9" in result.headline
    assert "In groundwater, 1 of 7 results exceeds" in result.headline
    assert _row(Job("a", tmp_path, tmp_path, {}, ()), result)["status"] == "exceeds"


def test_repeats_are_superseded_but_dates_and_fractions_are_not(tmp_path):
    water = ["IN,2024-01-01,Total Lead,10", "IN,2024-01-01,Total Lead,40"]
    water += ["IN,2024-01-01,Total Lead,<50", "IN,2024-06-01,Total Lead,4"]
    result = run(tmp_path, [*water, "IN,2024-01-01,Dissolved Lead,2"])
    assert rows(result.groundwater, "fraction", "result_mg_l", "status") == [
        ("dissolved", 0.002, "meets"),
        ("total", 0.04, "exceeds"),
        ("total", 0.01, "superseded"),
        ("total", 0.05, "superseded"),
        ("total", 0.004, "meets"),
    ]
    standing = rows(result.groundwater_wells, "result_mg_l", "status", "highest_mg_l", "trend")
    assert standing[1] == (0.004, "meets", 0.04, "")


@pytest.mark.parametrize(("dated", "undated"), [(1, 9), (9, 1)])
def test_an_undated_result_neither_hides_nor_is_hidden(tmp_path, dated, undated):
    result = run(tmp_path, [f"IN,2024-01-01,Benzene,{dated}", f"IN,,Benzene,{undated}"])
    assert rows(result.groundwater_wells, "result_mg_l", "status") == [(0.009, "exceeds")]


def test_xylene_isomers_are_held_to_the_mcl_of_their_total(tmp_path):
    water = [f"IN,2024-01-01,{isomer}-Xylene,4000" for isomer in "mop"]
    result = run(tmp_path, [*water, "IN,2024-06-01,o-Xylene,4000"])
    assert list(result.groundwater["status"]) == ["exceeds", "exceeds", "meets", "exceeds"]


def passing(level):
    """Settings under which 1 mg/kg of benzene makes a source, with this leaching level."""
    own = {"leaching_level_mg_kg": level, "assessment_level_mg_kg": 0.5, "basis": "a model"}
    return {"benzene": 1, "tier": 3, "analytes": {"Benzene": own}}


@pytest.mark.parametrize(
    ("well", "level", "warns"),
    [("IN", 2, True), ("DOWN", 2, True), ("UP", 2, False), ("SIDE", 2, False), ("IN", 0.6, False)],
)
def test_a_well_contradicts_only_a_passing_source_upgradient(tmp_path, well, level, warns):
    result = run(tmp_path, [f"{well},2024-01-01,Benzene,50"], **passing(level))
    assert ("groundwater_contradicts_soil" in set(result.notices["code"])) == warns
    assert ("contradicts" in result.headline) == warns


@pytest.mark.parametrize(
    ("wells", "sampled", "level", "gaps"),
    [
        (["UP", "SIDE"], "UP", 0.6, ["no_well"]),
        (["UP", "DOWN"], "UP", 0.6, ["well_not_sampled"]),
        (["DOWN"], "DOWN", 0.6, []),
        (["UP"], "UP", 2, []),
    ],
)
def test_a_failing_source_needs_a_well(tmp_path, wells, sampled, level, gaps):
    result = run(tmp_path, [f"{sampled},2024-01-01,Benzene,<1"], wells=wells, **passing(level))
    assert [kind for kind in result.gaps["kind"] if "well" in kind] == gaps


def test_a_well_between_the_parts_of_a_source_casts_doubt_but_closes_no_gap(tmp_path):
    apart = {"affected": ("SB-10", "SB-12"), "source": {"combine": True}, "wells": ["IN"]}
    passes = run(tmp_path / "passes", ["IN,2024-01-01,Benzene,50"], **apart, **passing(2))
    assert "groundwater_contradicts_soil" in set(passes.notices["code"])
    fails = run(tmp_path / "fails", ["IN,2024-01-01,Benzene,<1"], **apart, **passing(0.6))
    assert "no_well" in set(fails.gaps["kind"])


def test_a_site_with_only_groundwater_has_every_output(tmp_path):
    water = [f"IN,2024-0{month}-01,Benzene,{4 * month}" for month in range(1, 5)]
    result = run(tmp_path / "site", water, benzene=None)
    assert rows(result.groundwater_wells, "trend", "trend_p") == [("increasing", 1 / 24)]
    for output in OUTPUTS.values():
        output.write(result, tmp_path)
    written = pd.read_csv(tmp_path / "groundwater.csv")
    first = ["well", "date", "analyte", "result_mg_l", "detected", "level_mg_l", "ratio", "status"]
    assert list(written)[:8] == first
    assert list(written["status"]) == ["meets", "exceeds", "exceeds", "exceeds"]
    assert len(list(tmp_path.glob("figures/*groundwater*.svg"))) == 2


def test_the_gwsdat_example(shared):
    result = assess(load_site((shared / "public/water_levels").glob("Basic*")))
    table = result.groundwater
    over = table[(table["analyte"] == "Benzene") & (table["status"] == "exceeds")]
    assert (len(table), len(over), over["well"].nunique()) == (411, 102, 10)
    assert over["result_mg_l"].max() == 92


def trend(values, detected=True):
    values = np.array(values, float)
    return mann_kendall(values, np.broadcast_to(detected, len(values)), np.zeros(len(values), bool))


@pytest.mark.parametrize("count", [4, 7, 10])
def test_the_exact_probability_is_kendalls(count):
    values = np.random.default_rng(count).random(count) + np.arange(count) / 3
    expected = kendalltau(range(count), values, method="exact", alternative="greater")
    assert trend(values).s == round(expected.statistic * math.comb(count, 2))
    assert trend(values).p == pytest.approx(expected.pvalue)


def test_a_long_series_uses_the_variance_with_ties():
    values = [1, 2, 2, 1, 3, 2, 4, 5, 4, 6, 8, 7]
    s = sum(np.sign(b - a) for a, b in itertools.combinations(values, 2))
    ties = sum(t * (t - 1) * (2 * t + 5) for t in (2, 3, 2))
    expected = norm.sf((s - 1) / math.sqrt((12 * 11 * 29 - ties) / 18))
    assert trend(values) == (s, pytest.approx(expected))


def test_non_detects_against_every_order_of_the_results():
    results = [(1, False), (3, True), (5, False), (5, True), (4, True), (9, True)]

    def s_of(order):
        def is_below(a, b):
            return b[1] and (a[0] < b[0] if a[1] else a[0] <= b[0])

        return sum(is_below(a, b) - is_below(b, a) for a, b in itertools.combinations(order, 2))

    share = np.mean([s_of(order) >= s_of(results) for order in itertools.permutations(results)])
    assert trend(*zip(*results, strict=True)) == (s_of(results), pytest.approx(share))


def test_falling_reporting_limits_are_no_trend():
    assert trend([50, 20, 10, 5, 1], False).trend == "no_trend"


def test_a_higher_repeat_does_not_settle_a_result_that_is_over_range(tmp_path):
    result = run(tmp_path, ["IN,2024-03-01,Benzene,>2", "IN,2024-03-01,Benzene,3"])
    assert result.groundwater["status"].tolist() == ["inconclusive", "superseded"]


@pytest.mark.parametrize(("ortho", "status"), [(3000, "meets"), (5000, "exceeds")])
def test_xylene_isomers_share_the_mcl_of_their_total_in_texas(tmp_path, ortho, status):
    """The federal MCL for total xylenes is 10 mg/L."""
    water = ['IN,2024-03-01,"m,p-Xylene",6000', f"IN,2024-03-01,o-Xylene,{ortho}"]
    assert rows(run(tmp_path, water).groundwater, "level_mg_l", "status") == [(10, status)] * 2


@pytest.mark.parametrize(
    ("results", "in_doubt"), [(["1", "900 R"], False), (["900 R"], True), (["R"], True)]
)
def test_a_rejected_result_with_no_replacement_qualifies_the_headline(tmp_path, results, in_doubt):
    water = ["UP,2024-03-01,Benzene,1", *(f"IN,2024-03-01,Benzene,{one}" for one in results)]
    assert ("not evaluated or are in doubt" in run(tmp_path, water).headline) == in_doubt
