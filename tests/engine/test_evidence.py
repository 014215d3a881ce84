"""A measurement speaks only for where it was taken, and there it earns its credit.

Depths are in feet. Texas's GWSoil is the water level x LDF x (Kd + (0.16 + 0.21 H') / 1.67).
"""

import math

import pytest
import shapely

import geosoil
from geosoil.units import M_PER_FT
from tests.builders import grid_site, result_rows
from tests.engine.random_sites import interval

SAND = 0.3 * (0.16 / 1.67 + 234)
DEEP = [(0, 2, 5), (12, 14, 5), (16, 18, 520), (18, 20, 5)]
CLEAN_THROUGHOUT = [(0, 2, 5), (8, 10, 5), (16, 18, 5)]
AQUIFER = {
    "aquifer": {"flow_azimuth_deg": 0, "gradient": 0.01, "conductivity_m_day": 2, "thickness_m": 6},
    "aquifer.precipitation_cm_yr": 85,
}


def assess(hot, settings=None, clean=CLEAN_THROUGHOUT, **keywords):
    hot = hot if isinstance(hot, dict) else {"B22": hot}
    return geosoil.assess(grid_site(hot, clean=clean, settings=settings, **keywords))


def at(result, location="B22", analyte=None):
    rows = result.locations[result.locations["location"] == location]
    return (rows[rows["analyte"] == analyte] if analyte else rows).iloc[0]


def message(result, code):
    return " ".join(result.notices["message"][result.notices["code"] == code])


def measured(name, *results, location="B22"):
    return [
        interval(location, top, bottom, name=name, value=value) for top, bottom, value in results
    ]


def mixing_factor(length, coefficient, conductivity=2):
    velocity, rate = conductivity * 0.01 * 365, coefficient * 85**2 / 100
    depth = math.sqrt(0.0112) * length + 6 * (1 - math.exp(-rate * length / (velocity * 6)))
    return 1 + velocity * min(depth, 6) / (rate * length)


@pytest.mark.parametrize(
    ("results", "settings", "kd"),
    [
        ([(10, 11, 7.2)], {}, 1830),
        ([(23, 24, 7.2)], {}, 1830),
        ([(10, 10.9, 7.2)], {}, 10),
        ([(math.nan, math.nan, 7.2)], {}, 10),
        ([(0, 1, 7.2)], {"soil.ph": 4.5}, 12),
        ([(0, 1, 4.5), (16, 18, 7.2)], {}, 1830),
        ([(13, 14, 4.5), (16, 18, 7.2)], {}, 12),
        ([(16, 18, 7.2)], {"soil.ph": 4.5}, 1830),
        ([(0, 1, 7.2)], {"evidence": {"soil_test_gap_ft": 15, "basis": "Uniform fill"}}, 1830),
    ],
)
def test_ph_represented_samples_within_five_feet(results, settings, kd):
    result = assess(DEEP, {"soil.type": "clayey", **settings}, properties=measured("ph", *results))
    assert at(result)["kd_l_kg"] == kd


def test_every_affected_sample_needs_a_ph_and_the_lowest_kd_governs():
    two = [(0, 2, 520), (16, 18, 520)]
    shallow = {"properties": measured("ph", (0, 2, 7.2))}
    assert at(assess(two, {"soil.type": "clayey"}, **shallow))["kd_l_kg"] == 10
    assert at(assess(two, {"soil": {"type": "clayey", "ph": 7}}, **shallow))["kd_l_kg"] == 1830
    acid = {"properties": measured("ph", (0, 2, 4.5))}
    assert at(assess(two, {"soil": {"type": "clayey", "ph": 7}}, **acid))["kd_l_kg"] == 12


def test_a_missing_ph_names_the_boring_the_depth_and_the_results_elsewhere():
    elsewhere = measured("ph", (0, 1, 6.8), location="B00") + measured("ph", (0, 1, 7.8))
    said = message(assess(DEEP, {"soil.type": "clayey"}, properties=elsewhere), "ph_not_at_depth")
    assert all(part in said for part in ("B22 (16–18 ft)", "pH 6.8-7.8", "soil.ph"))


def test_acid_soil_below_the_source_is_flagged():
    settings = {"soil.type": "clayey", "aquifer.depth_to_water": 25}
    readings = measured("ph", (0, 2, 7.5), (10, 12, 4))
    result = assess([(0, 2, 400), (4, 6, 5)], settings, properties=readings)
    assert at(result)["kd_l_kg"] == 1830
    assert "B22 (pH 4 at 10–12 ft)" in message(result, "acid_soil_below")


def test_reaching_farther_needs_a_basis_that_outputs_repeat():
    with pytest.raises(geosoil.InputError, match=r"evidence\.basis"):
        assess(DEEP, {"evidence.clean_sample_gap_ft": 6})
    assert "Basis" not in " ".join(assess(DEEP, {"evidence.clean_sample_gap_ft": 1}).statements)
    result = assess(DEEP, {"evidence": {"clean_sample_gap_ft": 6, "basis": "Continuous XRF"}})
    assert "Continuous XRF" in " ".join(result.statements)


def carbon_used(samples, carbon, settings=None, more=()):
    settings = {"analytes.Benzene.koc_l_kg": 100, **(settings or {})}
    keywords = {"analyte": "Benzene", "clean": [(0, 2, "<0.001")], "more": more}
    result = assess(samples, settings, properties=measured("foc", *carbon), **keywords)
    return at(result, analyte="Benzene")["kd_l_kg"] / 100, result


@pytest.mark.parametrize(
    ("depth", "carbon", "foc"),
    [
        ((0, 1), (0, 0.5, 0.02), 0.02),
        ((0, 2), (0, 0.5, 0.02), 0.002),
        ((2, 3), (0, 1, 0.02), 0.002),
        ((2, 3), (6, 7, 0.02), 0.02),
        ((12, 14), (2, 3, 0.02), 0.002),
        ((12, 14), (2, 3, 0.0005), 0.0005),
    ],
)
def test_topsoil_carbon_speaks_only_for_topsoil(depth, carbon, foc):
    assert carbon_used([(*depth, 1.0)], [carbon])[0] == pytest.approx(foc)


@pytest.mark.parametrize(
    ("analyte", "depth", "value", "foc"),
    [
        ("TPH-DRO", (6, 8), 9000, 0.002),
        ("TPH-DRO", (6, 8), "<10", 0.02),
        ("TPH-DRO", (4, 6), 9000, 0.02),
        ("Toluene", (6, 8), 400, 0.002),
        ("Oil and grease", (6, 8), 9000, 0.002),
        ("Tetrachloroethylene", (6, 8), 400, 0.02),
    ],
)
def test_carbon_in_a_sample_affected_by_petroleum_earns_no_credit(analyte, depth, value, foc):
    more = result_rows("B22", [(*depth, value)], analyte)
    used, result = carbon_used([(6, 8, 1.0)], [(6, 8, 0.02)], more=more)
    assert used == pytest.approx(foc)
    assert ("B22 (6–8 ft)" in message(result, "carbon_not_at_depth")) == (foc == 0.002)


def test_an_unlogged_affected_boring_sets_the_infiltration():
    hot, logs = dict.fromkeys(["B22", "B23"], ((0, 2, 200), (2, 4, 5))), []
    for name, coefficient in (("B22", 0.0018), ("B23", 0.00018)):
        logs.append(interval(name, 0, 4, soil_type="clayey"))
        result = assess(hot, AQUIFER, lithology=logs)
        assert result.sources["dilution_factor"][0] == pytest.approx(mixing_factor(40, coefficient))
        assert ("B23 (0–2 ft)" in message(result, "infiltration_unlogged")) == (name == "B22")


def water_site(own, others, settings=None, **keywords):
    ring = dict.fromkeys(("B11", "B13", "B31", "B33"), others)
    attributes = {"B22": {"depth_m": 30 * M_PER_FT, **own}, **ring}
    return assess([(0, 2, 450), (2, 4, 5)], settings, attributes=attributes, **keywords)


WET = {"dtw_m": 6 * M_PER_FT}


@pytest.mark.parametrize(
    ("own", "others", "settings", "l2"),
    [
        ({"dry": True}, WET, {}, 6),
        ({}, WET, {"aquifer.depth_to_water": 25}, 6),
        ({}, WET, {"aquifer.depth_to_water": 4}, 4),
        ({}, WET, {}, 2),
        ({"dtw_m": 20 * M_PER_FT}, WET, {}, 20),
        ({}, WET, {"borings.B22": {"depth_to_water": 25, "basis": "Perched"}}, 25),
        ({"dry": True}, {"dry": True, "depth_m": 12 * M_PER_FT}, {}, 30),
        ({"dry": True, "ground_m": 100 + 4 * M_PER_FT}, WET | {"ground_m": 100}, {}, 10),
    ],
)
def test_water_met_in_other_borings_caps_but_never_gives_credit(own, others, settings, l2):
    assert at(water_site(own, others, settings))["l2"] == pytest.approx(l2)


def test_capped_water_names_the_boring_and_the_depth():
    assert "B22 (water at 6 ft)" in message(water_site({"dry": True}, WET), "water_met_nearby")


def test_capped_water_does_not_speed_decay_in_british_columbia():
    def level(others):
        attributes = dict.fromkeys(("B11", "B13", "B31", "B33"), others)
        settings = {"framework": "bc_csst", "aquifer.depth_to_water": 40}
        keywords = {"analyte": "Benzene", "clean": [(0, 2, "<0.001")], "attributes": attributes}
        return at(assess([(0, 2, 5)], settings, **keywords))["leaching_level_mg_kg"]

    assert level(WET) == level({})


@pytest.mark.parametrize(
    ("affected", "clean", "delineated"),
    [
        ([(0, 2)], [(13, 15)], False),
        ([(0, 2)], [(5, 6)], True),
        ([(0, 2)], [(5.1, 6)], False),
        ([(8, 10)], [(0, 0.5)], False),
        ([(0, 0.5), (8, 10)], [(0, 0.5)], False),
        ([(6, 7)], [(0, 2), (12, 14)], True),
        ([(6, 7)], [(0, 2), (12.1, 14)], False),
        ([(0, 1), (2, 3)], [(0, 1)], True),
    ],
)
def test_clean_borings_delineate_only_the_depths_they_speak_for(affected, clean, delineated):
    result = assess([(*depth, 900) for depth in affected], clean=[(*depth, 5) for depth in clean])
    assert result.sources["delineated"].tolist() == [delineated]
    assert result.zones["delineated"].all() == delineated


def test_the_open_depth_is_named_in_the_notice_the_gap_and_the_step_outs():
    result = assess([(0, 1, 900), (8, 10, 900), (10, 11, 5)], clean=[(0, 1, 5)])
    assert "open around B22 at 8–10 ft" in message(result, "not_delineated")
    (gap,) = result.gaps.query("kind == 'open_side'").itertuples()
    assert (gap.depth, gap.side) == (10, "all sides") and "8–10 ft" in gap.message
    assert len(result.proposed_borings) >= 3
    assert result.proposed_borings["reason"].str.endswith("Sample at 8–10 ft.").all()


def test_many_distinct_depths_are_each_delineated_by_their_own_hull():
    """Only the north-east corner reaches below 20 ft, so samples below 23 ft are open."""
    tops = {f"B{i}{j}": 4.1 * i + j for i in range(1, 6, 2) for j in range(1, 6, 2)}
    hot = {name: [(top, top + 0.5, 900)] for name, top in tops.items()}
    shallow = [(top, top + 1, 5) for top in (0, 10, 19)]
    result = assess(hot | {"B66": [*shallow, (28, 30, 5)]}, clean=shallow, size=7)
    is_open = result.runs["Lead"].classification.delineation.open_samples
    assert sorted(result.results["location"][is_open]) == ["B53", "B55"]


def test_an_affected_result_with_no_depth_earns_no_credit_for_depth():
    result = assess([(None, None, 900), (1, 2, 5)], {"aquifer.depth_to_water": 30})
    assert at(result)["l2"] == at(result)["l1"]
    assert "B22 (900 mg/kg)" in message(result, "result_without_depth")


def test_an_unplaced_affected_boring_opens_every_derived_source():
    lost = {"borings": {"lost": None}, "more": result_rows("lost", [(0, 2, 900), (2, 4, 5)])}
    logs = [interval("B22", 0, 30, soil_type="clayey"), interval("lost", 0, 30, soil_type="loamy")]
    settings = {**AQUIFER, "source.assume_delineated": True}
    result = assess([(0, 2, 900), (2, 4, 5)], settings, lithology=logs, **lost)
    (source,) = result.sources.itertuples()
    assert (source.delineated, source.length_m) == (False, 100)
    assert source.dilution_factor == pytest.approx(mixing_factor(100, 0.0009))
    assert "lost not placed" in message(result, "source_extent_unknown")


def test_an_unplaced_boring_takes_the_shallowest_water_and_the_residential_level():
    lost = {"borings": {"lost": None}, "more": result_rows("lost", [(0, 2, 900), (2, 4, 5)])}
    corners = {(-10, -10): 12, (90, -10): 20, (90, 90): 28, (-10, 90): 20}
    wells = [
        {"well": f"MW{depth}", "dtw_m": depth * M_PER_FT, "geometry": shapely.Point(place)}
        for place, depth in corners.items()
    ]
    settings = {"land_use": "commercial", "soil": {"type": "clayey", "ph": 7}}
    found = at(assess({}, settings, wells=wells, **lost), "lost")
    assert (found["l2"], found["surface_critical_level_mg_kg"]) == (pytest.approx(12), 500)


def test_soil_counts_in_l1_from_the_borings_own_level_where_that_is_lower():
    """At an LDF near 2, benzene's level is under 0.01 mg/kg, so 0.02 counts toward L1."""
    slow = {**AQUIFER, "aquifer.conductivity_m_day": 0.1, "aquifer.depth_to_water": 40}
    samples = [(0, 2, 0.02), (2, 4, "<0.001")]
    hot = {"B22": samples, "B23": [(0, 2, 0.1)]}
    found = at(assess(hot, slow, analyte="Benzene", clean=[(0, 2, "<0.001")]))
    assert (found["l1"], found["l2"], found["status"]) == (2, 40, "meets")


def off_site(settings=None, **keywords):
    settings = {
        "land_use": "commercial",
        "soil": {"type": "clayey", "ph": 7},
        "aquifer.depth_to_water": 60,
        **(settings or {}),
    }
    samples = [(0, 2, 1400), (8, 10, 1400), (10, 11, 5)]
    hot = {"B12": samples, "B32": samples}
    return assess(hot, settings, boundary=shapely.box(-10, -10, 50, 90), **keywords)


def statuses(result, location):
    return result.results["status"][result.results["location"] == location].tolist()[:2]


def test_beyond_the_boundary_the_residential_level_and_depth_apply():
    result = off_site()
    assert statuses(result, "B12") == ["meets", "meets"]
    assert statuses(result, "B32") == ["exceeds", "exceeds"]
    assert at(result, "B32")["land_use"] == "commercial; residential"
    assert result.explain("B32", "Lead").results["surface_critical_level_mg_kg"] == 500
    assert "B32" in message(result, "off_site_residential")


def test_a_setting_or_a_polygon_states_a_borings_land_use():
    stated = off_site({"borings.B32": {"land_use": "commercial", "basis": "Rail yard"}})
    assert statuses(stated, "B32") == ["meets", "meets"]
    shapes = [shapely.box(50, 0, 90, 90), shapely.box(10, 30, 30, 50)]
    mapped = off_site(land_uses={"land_use": ["industrial", "residential"], "geometry": shapes})
    assert (statuses(mapped, "B32")[0], statuses(mapped, "B12")[0]) == ("meets", "exceeds")
    unknown = off_site(land_uses={"land_use": ["MX-2"], "geometry": shapes[1:]})
    assert statuses(unknown, "B12")[0] == "exceeds"
    assert '"MX-2"' in message(unknown, "land_use_unknown")
    with pytest.raises(geosoil.InputError, match='Did you mean "commercial"'):
        off_site({"borings.B32": {"land_use": "comercial", "basis": "Rail yard"}})


def test_the_envelope_gives_a_source_one_l1_and_its_shallowest_water():
    hot = {"B22": [(0, 1, 5), (1, 3, 900), (3, 4, 5)], "B23": [(4, 5, 5), (5, 9, 900), (9, 10, 5)]}
    settings = {"source.depth_scope": "envelope", "soil": {"type": "sandy", "ph": 7}}
    attributes = {"B22": {"dtw_m": 33 * M_PER_FT}, "B23": {"dtw_m": 25 * M_PER_FT}}
    result = assess(hot, settings, attributes=attributes)
    for name in hot:
        assert at(result, name)[["l1", "l2"]].tolist() == [8, 24]
        assert at(result, name)["leaching_level_mg_kg"] == pytest.approx(SAND * 3)
    hot["B23"].pop()
    assert at(assess(hot, settings, attributes=attributes))[["l1", "l2"]].tolist() == [8, 8]


@pytest.mark.parametrize(
    ("layers", "settings", "level"),
    [
        ([(0, 2, "clayey"), (2, 12, "sandy")], {}, 5000),
        ([(0, 2, "clayey")], {}, 5000),
        ([(0, 10, "clayey"), (10, 20, "sandy")], {}, 40000),
        ([(0, 2, "unknown"), (2, 12, "sandy")], {"soil.conductivity_cm_s": 1e-6}, 5000),
    ],
)
def test_ohio_types_the_soil_down_to_the_water_table(layers, settings, level):
    settings = {"framework": "ohio_tph", "aquifer.depth_to_water": 10, **settings}
    logs = [interval("B22", top, bottom, soil_type=soil) for top, bottom, soil in layers]
    result = assess([(0, 2, 35000)], settings, analyte="Oil range organics", lithology=logs)
    assert at(result)["surface_critical_level_mg_kg"] == level


def test_with_no_depth_to_water_no_log_covers_ohios_vadose_zone():
    keywords = {"analyte": "DRO", "lithology": [interval("B22", 0, 30, soil_type="clayey")]}
    assert at(assess([(0, 2, 50)], {"framework": "ohio_tph"}, **keywords))["soil_type"] == "sandy"


def test_a_wet_weight_result_can_exceed_but_cannot_pass():
    rows = [row | {"wet_weight": True} for row in result_rows("B22", [(0, 1, 900), (1, 2, 100)])]
    result = assess([], {"soil": {"type": "clayey", "ph": 7}}, more=rows)
    assert statuses(result, "B22") == ["exceeds", "inconclusive"]
    assert "B22 (1–2 ft)" in message(result, "wet_weight_inconclusive")


def test_a_clean_repeat_does_not_hide_an_unreadable_result():
    unread = [row | {"unreadable": True} for row in result_rows("B22", [(0, 2, "<")])]
    result = assess([(0, 2, 5)], more=unread)
    assert statuses(result, "B22") == ["inconclusive", "superseded"]


@pytest.mark.parametrize(("gradient", "warned"), [(0.14, True), (0.04, False)])
def test_an_implausible_gradient_is_flagged(gradient, warned):
    wells = [
        {"well": f"MW{x}{y}", "head_m": 100 - gradient * x, "geometry": shapely.Point(x, y)}
        for x, y in ((0, 0), (80, 0), (40, 80))
    ]
    aquifer = {"conductivity_m_day": 2, "thickness_m": 6, "precipitation_cm_yr": 85}
    result = assess(DEEP, {"aquifer": aquifer}, wells=wells)
    assert bool(message(result, "gradient_implausible")) == warned
    assert result.results["provisional_reason"].str.contains("gradient").all() == warned


def test_a_contact_level_for_the_site_does_not_raise_the_residential_one():
    result = off_site({"analytes.Lead.contact_level_mg_kg": 1500})
    assert (statuses(result, "B12")[0], statuses(result, "B32")[0]) == ("meets", "exceeds")


def test_a_boring_outside_the_sources_is_as_near_to_a_receptor_as_it_stands():
    hot = dict.fromkeys(["B00", "B44"], ((0, 2, 0.5), (2, 4, "<0.001")))
    tables = {
        "sources": {"analyte": [""], "geometry": [shapely.box(-5, -5, 5, 5)]},
        "receptors": {"use": ["drinking"], "geometry": [shapely.Point(82, 80)]},
    }
    settings = {"framework": "bc_csst", "aquifer.depth_to_water": 10}
    result = assess(hot, settings, analyte="Benzene", clean=[(0, 2, "<0.001")], **tables)
    inputs = result.explain("B44", "Benzene").inputs
    assert min(item.value for item in inputs if "receptor" in item.name) == pytest.approx(2)
    assert at(result, "B44")["status"] == "exceeds"


def test_a_pass_that_needs_the_default_dilution_is_flagged():
    slow = {**AQUIFER, "aquifer.conductivity_m_day": 0.1}
    result = assess([(0, 2, 0.02)], slow, analyte="Benzene", clean=[(0, 2, "<0.001")])
    assert at(result)["status"] == "meets"
    assert "B22 (0–2 ft)" in message(result, "default_dilution_too_high")


@pytest.mark.parametrize(("repeat", "status"), [(410, "inconclusive"), (9000, "exceeds")])
def test_a_higher_repeat_does_not_settle_a_result_that_is_over_range(repeat, status):
    settings = {"tier": 3, "leaching": {"incomplete": True, "basis": "capped"}}
    site = grid_site({"B22": [(0, 2, ">400"), (0, 2, repeat)]}, settings=settings)
    result = geosoil.assess(site)
    rows = result.results[result.results["location"] == "B22"]
    assert sorted(rows["status"]) == [status, "superseded"]
    assert ("over_range" in set(result.notices["code"])) == (status == "inconclusive")
