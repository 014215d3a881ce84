import pytest

import geosoil
from geosoil.engine.decisions import sensitivity
from tests.builders import CLEAN, grid_site, result_rows
from tests.decisions.sites import CONTACT_ONLY, HOT, assessed

ACRE = 4046.8564224
# Lead's leaching level in clay above pH 5, at an LDF of 20, is 549 mg/kg times L2/L1.
CLAY = {"land_use": "commercial", "soil.type": "clayey", "soil.ph": 7}


def clears(result):
    return result.sensitivity.inputs.set_index("input")["could_clear"].to_dict()


def test_ph_and_soil_type_clear_lead_only_together():
    hot = {"B22": [(0, 2, 400), (2, 4, 700), (4, 6, 5)]}
    result = assessed(hot)
    found = clears(result)
    assert (found["soil pH"], found["soil type"], found["soil pH and soil type"]) == (0, 0, 1)
    measured = assessed(hot, CLAY)
    assert result.counts["exceeds"] - measured.counts["exceeds"] == 1


def test_inputs_that_the_site_has_are_not_tried():
    aquifer = {"depth_to_water": 7, "conductivity_m_day": 1, "thickness_m": 3, "gradient": 0.001}
    result = assessed({"B22": HOT}, CLAY | {"aquifer": aquifer | {"infiltration_cm_yr": 30}})
    assert result.counts["exceeds"] == 2 and result.sensitivity.inputs.empty


def test_a_deeper_sample_helps_once_depth_to_water_is_known():
    hot = {"B22": [(0, 2, 1000), (2, 4, 1200)]}
    found = clears(assessed(hot, CLAY))
    assert (found["deeper sample"], found["depth to water"]) == (0, 0)
    assert found["deeper sample and depth to water"] == 2
    # L2/L1 would be 8/4, for a level of 1,098 mg/kg.
    assert clears(assessed(hot, CLAY | {"aquifer.depth_to_water": 8}))["deeper sample"] == 1


def test_step_outs_could_double_the_dilution_factor():
    assert clears(assessed({"B42": [(0, 2, 400), (2, 4, 5)]}, CLAY))["step-out borings"] == 1


def test_inputs_are_ranked_and_an_aquifer_could_also_add_exceedances():
    result = assessed(
        {"B22": [(0, 2, 1000), (2, 4, 300), (4, 6, 5)]}, CLAY | {"aquifer.depth_to_water": 5}
    )
    (row,) = result.sensitivity.inputs.itertuples()
    assert (row.rank, row.input, row.could_clear, row.could_add) == (1, "aquifer data", 1, 1)
    assert "conductivity 0.1 m/day" in row.range_tried


def test_nothing_clears_a_direct_contact_exceedance():
    assert assessed({"B22": HOT}, CONTACT_ONLY).sensitivity.inputs.empty
    assert set(clears(assessed({"B22": [(0, 2, 9000), (2, 4, 5)]})).values()) == {0}


def test_tier_1_is_tried_at_tier_2():
    result = assessed({"B22": [(0, 2, 400), (2, 4, 5)]}, {"tier": 1})
    assert clears(result)["soil pH and soil type"] == 1
    assert "sensitivity_at_tier_2" in [notice.code for notice in result.sensitivity.notices]


def test_an_area_that_straddles_half_an_acre_is_a_warning_of_its_own():
    result = assessed({"B22": HOT, "B32": HOT}, size=7)
    (area,) = result.sensitivity.areas.itertuples()
    assert area.thiessen_acres == area.area_acres == pytest.approx(800 / ACRE)
    assert area.max_acres == area.clean_borings_acres == pytest.approx(2400 / ACRE)
    assert (area.straddles, area.limit_acres) == (True, 0.5)
    (warning,) = result.sensitivity.notices
    assert warning.code == "area_straddles" and "Lead-1" in warning.message
    assert "area_straddles" not in result.notices["code"].tolist()


@pytest.mark.parametrize(("spacing", "straddles"), [(10, False), (200, True), (900, False)])
def test_only_a_range_across_a_limit_straddles(spacing, straddles):
    areas = assessed({"B22": HOT}, spacing=spacing).sensitivity.areas
    assert areas["straddles"].tolist() == [straddles]
    assert areas["kriging_acres"].isna().all() and "Kriging could not be used" in areas["note"][0]


def test_analytes_past_the_cap_are_named(monkeypatch):
    monkeypatch.setattr(sensitivity, "MOST_ANALYTES", 1)
    names = [f"B{i}{j}" for i in range(5) for j in range(5)]
    more = [r for n in names for r in result_rows(n, HOT[1:] if n == "B11" else CLEAN, "Arsenic")]
    site = grid_site({"B22": HOT}, more=more)
    found = geosoil.assess(site, {"analytes.Arsenic.background_mg_kg": 15}).sensitivity
    assert set(found.inputs["analyte"]) == set(found.areas["analyte"]) == {"Lead"}
    assert all("Left out: Arsenic." in notice.message for notice in found.notices)
    assert len(found.notices) == 2
