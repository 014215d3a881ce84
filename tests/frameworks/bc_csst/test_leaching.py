"""Site data in the groundwater model, and what happens without it."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import settings as examples
from hypothesis import strategies as st
from pytest import approx

from geosoil.frameworks.evaluate import dilution_for
from tests.frameworks.bc_csst.helpers import (
    codes,
    context,
    figure,
    first,
    leaching,
    levels,
    mixing,
    source,
)

EDITIONS = [1996, 2005]


def step(symbol, analyte, context, **conditions):
    return figure(levels(analyte, context, **conditions).pathway("leaching").level, symbol)


def test_benzene_by_independent_arithmetic():
    # The 2005 defaults, with a source 40 m by 8 m, water at 6 m and a receptor at 50 m.
    depth = min(5, 0.044 * 40**1.23 + 5 * (1 - math.exp(-40 * 0.55 / (12.6 * 5))))
    mixed = 1 + depth * 12.6 / (0.55 * 40)
    kd = 62 * 0.006
    speed, decay = 12.6 / (0.2 * (1 + 1.75 * kd / 0.3)), 0.691 * math.exp(-0.07 * 6)
    left = math.exp(5 * (1 - math.sqrt(1 + 4 * decay * 5 / speed))) * math.erf(4 / (2 * 5))
    expected = 0.005 * mixed / left * (kd + (0.1 + 0.2269 * 0.2) / 1.7)
    found = leaching("Benzene", context(), length=40, width=8, water=6, receptor=50)
    assert found == approx(expected, rel=1e-4)


def test_decay_above_the_water_table():
    # Exhibit 4, for 4 m of clean soil over water at 7 m, with 73 days of frost.
    speed = 0.55 / (0.1 * (1 + 1.75 * 83.2 * 0.006 / 0.1))
    decay = 0.691 / (183 / 365) * math.exp(-0.07 * 7) * (1 - 73 / 365)
    expected = math.exp(-4 / 0.8 * (1 - math.sqrt(1 + 4 * 0.4 * decay / speed)))
    assert step("AF_u", "Benzene", context(edition=1996, frost_days=73), water=7) == approx(
        expected
    )
    assert step("AF_u", "Benzene", context(edition=1996), water=3) == 1
    assert step("AF_u", "Benzene", context(), water=7) == 1
    assert step("AF_u", "Benzene", context(unsaturated_zone=True), water=7) > 1
    assert step("AF_u", "Lead", context(edition=1996), water=7) == 1


@pytest.mark.parametrize(
    ("land_use", "parameters", "analyte", "standard"),
    [
        ("commercial", {}, "Lead", 0.01),
        ("commercial", {}, "Chromium(III)", 0.05),
        ("residential", {}, "Chromium(III)", 0.005),
        ("commercial", {"water_use": "livestock"}, "Lead", 0.1),
        ("commercial", {"water_use": "irrigation"}, "Zinc", 1),
        ("commercial", {"water_use": "aquatic_life"}, "Benzene", 1),
        ("commercial", {"water_use": "aquatic_life", "surface_water": "freshwater"}, "Benzene", 4),
        ("commercial", {"water_use": "aquatic_life", "edition": 1996}, "Benzene", 0.3),
        ("commercial", {}, "o-Xylene", 0.3),
    ],
)
def test_water_standard_by_use(land_use, parameters, analyte, standard):
    # Table 5.1 of the review, and Table B-1 of the protocol.
    assert step("C_w", analyte, context(land_use=land_use, **parameters)) == standard


def test_a_standard_that_depends_on_hardness_takes_its_lowest():
    assert step("C_w", "Zinc", context()) == 0.075
    assert "water_standard_range" in codes(levels("Zinc", context()))
    assert "water_standard_range" not in codes(levels("Lead", context()))


@pytest.mark.parametrize(("analyte", "use"), [("Barium", "all"), ("Benzene", "irrigation")])
def test_no_other_jurisdictions_water_standard_is_borrowed(analyte, use):
    found = levels(analyte, context(water_use=use))
    assert found.pathway("leaching").required
    assert math.isnan(first(found.pathway("leaching").level))
    assert any("groundwater_level_mg_l" in notice.message for notice in found.notices)
    own = context({f"analytes.{analyte}.groundwater_level_mg_l": 0.002}, water_use=use)
    assert step("C_w", analyte, own) == 0.002


def test_an_unknown_analyte_needs_a_standard_and_a_kd():
    found = levels("Zzyzxite", context())
    assert all(item.required and math.isnan(first(item.level)) for item in found.pathways)
    own = context({"analytes.Zzyzxite": {"groundwater_level_mg_l": 2, "kd_l_kg": 10}})
    assert leaching("Zzyzxite", own) == approx(2 * 3.438 * (10 + 0.1 / 1.7), rel=1e-3)


@pytest.mark.parametrize("edition", EDITIONS)
@pytest.mark.parametrize("analyte", ["Benzene", "Lead", "Zinc", "Pentachlorophenol"])
def test_tier_1_takes_no_site_data(edition, analyte):
    site = {"soil.bulk_density": 1.3, "aquifer.thickness_m": 20, "aquifer.conductivity_m_day": 9}
    site |= {"aquifer.infiltration_cm_yr": 5, f"analytes.{analyte}.kd_l_kg": 900}
    full = context(site, gradient=0.01, tier=1, edition=edition, receptor_distance_m=300)
    conditions = {"length": 80, "width": 2, "receptor": 90, "water": 20, "ph": 7, "foc": 0.05}
    assert leaching(analyte, full, **conditions) == leaching(
        analyte, context(tier=1, edition=edition)
    )


def test_each_editions_generic_source():
    assert mixing(context(tier=1, edition=1996), length=90) == approx(3.307, abs=0.001)
    # SRA-2 at 10 m: 0.044 × 10^1.23 + 5 × (1 - exp(-5.5 / 63)) is 1.1652 m.
    assert mixing(context(tier=1), length=90) == approx(1 + 1.1652 * 12.6 / 5.5, abs=0.001)


def test_the_mixing_zone_is_no_deeper_than_the_aquifer():
    assert mixing(context(), length=200) == approx(1 + 5 * 12.6 / (0.55 * 200))


@pytest.mark.parametrize(("rain", "infiltration"), [(100, 0.55), (30, 0.0018 * 30**2 / 100)])
def test_infiltration_from_precipitation(rain, infiltration):
    found = dilution_for(source(), context({"aquifer.precipitation_cm_yr": rain}))
    assert figure(found.factor, "I_m") == approx(infiltration)


def test_an_open_ended_source_gets_no_more_than_the_generic_credit():
    dry = context({"aquifer.infiltration_cm_yr": 2})
    assert mixing(dry) > 40
    assert mixing(dry, delineated=False) == mixing(dry, length=None) == approx(3.669, abs=0.001)
    assert mixing(context(), length=200, delineated=False) == mixing(context(), length=200)
    assert (
        dilution_for(source(delineated=False), dry)
        .doubts["the source may be longer than it was drawn"]
        .all()
    )
    far = {"receptor": 200, "width": 2, "delineated": False}
    assert step("x", "Benzene", dry, **far) == 10
    assert step("f_width", "Benzene", dry, **far) == 1
    assert "receptor_distance_limited" in codes(levels("Benzene", dry, **far))


def test_the_nearer_of_the_set_and_the_mapped_receptor_counts():
    assert step("x", "Benzene", context()) == 10
    assert step("x", "Benzene", context(), receptor=4) == 4
    assert step("x", "Benzene", context(receptor_distance_m=60)) == 60
    assert step("x", "Benzene", context(receptor_distance_m=60), receptor=25) == 25
    assert step("x", "Benzene", context(receptor_distance_m=15), receptor=25) == 15


@pytest.mark.parametrize("edition", EDITIONS)
def test_a_receptor_in_the_source_gets_mixing_alone(edition):
    settings = context(edition=edition)
    assert step("DAF", "Toluene", settings, receptor=0) == mixing(settings)


def test_organic_carbon_of_the_source_is_not_credited_to_the_aquifer():
    plain, peaty, poor = (step("AF_s", "Toluene", context(), foc=foc) for foc in (None, 0.2, 0.001))
    assert poor < plain == peaty
    assert first(levels("Toluene", context(), foc=0.2).kd) == approx(140 * 0.2)


def test_acid_soil_off_the_table_is_provisional():
    found = levels("Zinc", context(edition=1996), ph=3.5)
    assert first(found.kd) == 1.6
    assert np.all(found.pathway("leaching").doubts["the soil pH is outside the table of Kd"])
    assert "ph_outside_table" in codes(found)


def test_an_insoluble_chemical_has_no_standard_and_says_why():
    found = levels("Benzo(a)pyrene", context())
    assert math.isnan(first(found.pathway("leaching").level))
    assert not found.pathway("leaching").required
    assert "above_solubility" in codes(found)


@pytest.mark.parametrize("kd", [1e5, 1e9])
def test_extreme_kd_stops_at_the_pure_substance(kd):
    assert leaching("Lead", context({"analytes.Lead.kd_l_kg": kd}, edition=1996)) == 1e6


@examples(max_examples=60)
@given(
    analyte=st.sampled_from(
        ["Benzene", "Toluene", "Pentachlorophenol", "Lead", "Cadmium", "Chromium(VI)", "Arsenic"]
    ),
    edition=st.sampled_from(EDITIONS),
    conditions=st.fixed_dictionaries(
        {
            "length": st.floats(1, 500),
            "width": st.floats(1, 500),
            "receptor": st.floats(10, 2000),
            "water": st.floats(3, 100),
            "ph": st.floats(4.9, 8.0),
        }
    ),
    lost=st.sampled_from(
        [{"water": None}, {"ph": None}, {"delineated": False}, {"receptor": None}, {"width": None}]
    ),
)
def test_missing_data_never_raises_the_level(analyte, edition, conditions, lost):
    settings = context(edition=edition)
    known, unknown = (
        leaching(analyte, settings, **conditions),
        leaching(analyte, settings, **conditions | lost),
    )
    assert 0 < unknown <= known * (1 + 1e-9)
