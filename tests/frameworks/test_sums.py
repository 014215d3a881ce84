"""Sums over one sample: cumulative limits, caps, and totals that are reported in parts."""

import numpy as np
import pytest

from geosoil import assess, frameworks
from geosoil.frameworks.dioxins import standard_name
from tests.builders import grid_site, result_rows
from tests.frameworks.one_boring import assessed, codes, first, message
from tests.frameworks.typed_case import pcl

NO_LEACHING = {"tier": 3, "leaching": {"incomplete": True, "basis": "capped"}}
TCDD = "2,3,7,8-TCDD"


def statuses(result):
    return dict(zip(result.results.analyte, result.results.status, strict=True))


def own_level(framework, analyte, **settings):
    return first(assessed(framework, {analyte: "<1e-12"}, 40, **settings)).critical_level_mg_kg


def made_up(count, part, toxicity, **more):
    """Analytes that are alike, each at this part of its level."""
    figures = {"absd": 0.0, **toxicity}
    settings = {**NO_LEACHING, "land_use": "commercial"}
    level = own_level("trrp", "A", analytes={"A": figures}, **settings)
    results = {f"Substance {chr(65 + n)}": part * level for n in range(count)}
    results |= {name: share * level for name, share in more.items()}
    return assessed("trrp", results, 40, analytes=dict.fromkeys(results, figures), **settings)


@pytest.mark.parametrize(
    ("toxicity", "rule"),
    [({"rfd_mg_kg_day": 0.001}, "hazard_index"), ({"slope_factor": 1.0}, "cumulative_risk")],
)
def test_texas_cumulative_limits_bind(toxicity, rule):
    # Each limit is ten times one analyte's target: 11 x 0.9 is under it and 12 x 0.9 over.
    assert set(made_up(11, 0.9, toxicity).results.status) == {"meets"}
    result = made_up(12, 0.9, toxicity, Trace=0.09, Minor=0.11)
    found = statuses(result)
    assert found.pop("Trace") == "meets" and set(found.values()) == {"exceeds"}
    row = first(result, "Minor")
    assert (row.governing, row.ratio) == (rule, pytest.approx(1.1))
    assert row.provisional and "B at 0 ft" in message(result, f"sum_{rule}")
    assert any("exceed a cumulative limit" in note for note in result.explain("B", "Minor").notes)


def test_a_detect_counts_only_up_to_its_own_level():
    toxicity = {"rfd_mg_kg_day": 0.001}
    found = statuses(made_up(2, 0.9, toxicity, Hot=500))
    assert found == {"Hot": "exceeds", "Substance A": "meets", "Substance B": "meets"}
    result = made_up(11, 0.9, toxicity, Hot=500)
    assert set(result.results.status) == {"exceeds"}
    assert first(result, "Hot").governing == "contact"


def test_a_level_that_the_user_gives_counts_as_one_target():
    # The calculated PCL is some hundreds of mg/kg, so by it the hazard quotient is far over 10.
    given = {"Antimony": {"contact_level_mg_kg": 50_000}}
    result = assessed("trrp", {"Antimony": 40_000}, 40, analytes=given, **NO_LEACHING)
    assert first(result).status == "meets"


def test_a_dirtier_result_does_not_clear_the_others_under_a_cap():
    for styrene in (6, 60):
        found = statuses(assessed("tagm4046", {"Styrene": styrene, "Cyclohexane": 4.1}, 40))
        assert set(found.values()) == {"exceeds"}


def test_a_lost_credit_does_not_shrink_the_sum():
    # Toluene's objective of 1.5 falls a hundredfold once it is affected with nothing clean below.
    for toluene in (1.4, 2):
        result = assessed("tagm4046", {"Toluene": toluene, "Cyclohexane": 9}, 40)
        assert first(result, "Cyclohexane").status == "exceeds"


@pytest.mark.parametrize("framework", ["trrp", "tagm4046", "new_jersey", "washington"])
@pytest.mark.parametrize(
    ("total", "parts", "rule"),
    [
        ("Xylenes", ("m,p-Xylene", "o-Xylene"), "total_xylenes"),
        ("PCBs", ("Aroclor 1242", "Aroclor 1260"), "total_pcbs"),
    ],
)
def test_parts_are_held_to_the_level_of_their_total(framework, total, parts, rule):
    given = {"tier": 1, "source": {"assume_delineated": True, "basis": "one small spill"}}
    if framework == "trrp":
        # A resident's own level for o-xylene is below half of the total's.
        given["land_use"] = "commercial"
    level = own_level(framework, total, **given)
    over = assessed(framework, dict.fromkeys(parts, 0.51 * level), 40, **given)
    assert statuses(over) == dict.fromkeys(parts, "exceeds")
    row = first(over, parts[1])
    assert (row.governing, row.critical_level_mg_kg) == (rule, pytest.approx(level / 2))
    steps = over.explain("B", parts[1]).steps
    assert any(step.symbol.startswith("C_total") and step.value == level for step in steps)
    under = assessed(framework, dict.fromkeys(parts, 0.49 * level), 40, **given)
    assert "exceeds" not in set(under.results.status)


def test_epa_judges_isomers_singly():
    results = {name: 0.9 * own_level("epa", name) for name in ("m-Xylene", "o-Xylene")}
    assert set(assessed("epa", results, 40).results.status) == {"meets"}


def test_a_total_and_its_parts_are_not_counted_twice():
    level = own_level("tagm4046", "Xylenes", tier=1)
    parts = {"m-Xylene": 0.3, "p-Xylene": 0.3, "m,p-Xylene": 0.6, "o-Xylene": 0.3, "Xylenes": 0.9}
    results = {name: part * level for name, part in parts.items()}
    assert set(assessed("tagm4046", results, 40, tier=1).results.status) == {"meets"}
    found = statuses(assessed("tagm4046", results | {"Xylenes": 2 * level}, 40, tier=1))
    assert found.pop("Xylenes") == "exceeds" and set(found.values()) == {"meets"}
    vocs = {"Xylenes": 1, "m,p-Xylene": 0.5, "o-Xylene": 0.5, "Styrene": 8.5}
    assert "sum_total_vocs" not in codes(assessed("tagm4046", vocs, 40, tier=1))


def test_the_total_has_its_own_source():
    # Neither isomer is affected alone, but their total covers 9 cells of 400 m2, or 0.89 acre.
    small = pcl("xylenes", tier=1, land_use="commercial").results["leaching_level_mg_kg"]
    hot = {f"B{i}{j}": [(0, 2, 0.505 * small)] for i in (1, 2, 3) for j in (1, 2, 3)}
    more = [row for name in hot for row in result_rows(name, hot[name], "o-Xylene")]
    site = grid_site(hot, analyte="m,p-Xylene", clean=[(0, 2, "<0.01")], more=more)
    rows = assess(site, tier=1, land_use="commercial").results.query("detected")
    large = pcl("xylenes", tier=1, area_acres=0.89).results["leaching_level_mg_kg"]
    assert list(rows.critical_level_mg_kg) == pytest.approx([large / 2] * 18)


@pytest.mark.parametrize("framework", ["trrp", "epa", "tagm4046"])
def test_congeners_are_held_to_tcdd_by_their_tefs(framework):
    level = own_level(framework, TCDD, tier=1)
    assert own_level(framework, "OCDD", tier=1) == pytest.approx(level / 0.0003)
    tefs = {TCDD: 1, "2,3,4,7,8-Pentachlorodibenzofuran": 0.3, "OCDD": 0.0003}
    for part, status in ((0.33, "meets"), (0.34, "exceeds")):
        results = {name: part * level / tef for name, tef in tefs.items()}
        result = assessed(framework, results, 40, tier=1)
        assert set(result.results.status) == {status}
    assert set(result.results.governing) == {"dioxin_teq"}


@pytest.mark.parametrize(
    ("written", "cas", "name"),
    [
        ("1,2,3,7,8-Pentachlorodibenzo-p-dioxin", "", "1,2,3,7,8-PeCDD"),
        ("1,2,3,4,6,7,8,9-Octachlorodibenzofuran (OCDF)", "", "OCDF"),
        ("123678-HxCDF", "", "1,2,3,6,7,8-HxCDF"),
        ("Furan 10", "55673-89-7", "1,2,3,4,7,8,9-HpCDF"),
        ("Total HxCDF", "", "Total HxCDF"),
    ],
)
def test_congeners_are_known_however_they_are_written(written, cas, name):
    assert standard_name(written, cas) == name


MIXTURES = {
    "xylenes": ["m,p-Xylene", "o-Xylene", "Xylenes", "Styrene", "Cyclohexane"],
    "pcbs": ["Aroclor 1016", "Aroclor 1254", "PCB 126", "OCDD", TCDD],
    "petroleum": ["Aro >C8-C10", "Aro >C10-C12", "Aro >C12-C16", "GRO", "DRO"],
}


@pytest.mark.parametrize("framework", [name for name in frameworks.every() if name != "custom"])
def test_a_dirtier_result_never_clears_another_in_its_sample(framework):
    random = np.random.default_rng(2005)
    through_sums = 0
    for kind in ["petroleum"] * 2 if framework == "ohio_tph" else ["xylenes", "pcbs"]:
        tier = int(random.integers(1, 3))
        blank = assessed(framework, dict.fromkeys(MIXTURES[kind], "<1e-12"), 40, tier=tier).results
        levels = dict(zip(blank.analyte, blank.critical_level_mg_kg.fillna(1), strict=True))
        results = {name: level * random.uniform(0.3, 1) for name, level in levels.items()}
        before = {}
        for name in [None, *random.permutation(list(results))]:
            if name:
                results[name] *= random.uniform(1, 30)
            result = assessed(framework, results, 40, tier=tier)
            after = statuses(result)
            assert all(after[key] == "exceeds" for key in before if before[key] == "exceeds")
            through_sums += "exceeds_in_sum" in codes(result)
            before = after
    assert through_sums


@pytest.mark.parametrize(
    ("meta_para", "ortho", "exceeds"),
    [
        ([(0, 2)], [(1, 3)], True),
        ([(0, 4)], [(1, 2)], True),
        ([(0, 2)], [(0, 1)], True),
        ([(0, 2)], [(2, 2)], True),
        ([(2, 4)], [(2, 2)], True),
        ([(4, 6)], [(None, None)], True),
        ([(None, None)], [(4, 6), (8, 8)], True),
        ([(0, 2)], [(2, 4)], False),
        ([(0, 2.001)], [(2, 4)], False),
        ([(0, 2), (1, 3)], [(5, 6)], False),
    ],
)
def test_parts_in_intervals_that_overlap_are_added(meta_para, ortho, exceeds):
    part = 0.6 * own_level("tagm4046", "Xylenes", tier=1)
    results = {
        name: [(*depths, part) for depths in intervals]
        for name, intervals in (("m,p-Xylene", meta_para), ("o-Xylene", ortho))
    }
    found = assessed("tagm4046", results, 40, tier=1).results
    assert set(found.status) == {"exceeds" if exceeds else "meets"}
    assert found.ratio.max() == pytest.approx(1.2 if exceeds else 0.6)
