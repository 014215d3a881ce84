"""Land uses, intake of soil, ecological levels, background and rounding."""

import math
from dataclasses import replace

import pytest
from pytest import approx

from geosoil import InputError
from geosoil.calculation import USER
from geosoil.chemicals import chemical_property, find
from geosoil.frameworks.bc_csst import intake
from tests.frameworks.bc_csst.helpers import codes, context, first, leaching, levels


def contact(analyte, context):
    return first(levels(analyte, context).pathway("contact").level)


@pytest.mark.parametrize(
    ("land_use", "share"),
    [
        ("residential", 1),
        ("agricultural", 1),
        ("urban_park", 1),
        ("commercial", 0.66),
        ("industrial", 0.66),
        ("high_density_residential", 0.66),
        ("wildlands", 0.66),
    ],
)
def test_exposure_by_land_use(land_use, share):
    # Exhibit 6-1, with zinc's reference dose of 0.3.
    assert contact("Zinc", context(land_use=land_use)) == approx(0.2 * 0.3 * 16.5 / 80e-6 / share)


def test_1996_counts_only_swallowed_soil():
    # Exhibit 11B, with a slope factor of 1. Exhibit 9B, with a reference dose of 0.0003.
    assert contact("Benzo(a)pyrene", context(edition=1996)) == approx(
        min(1e-5 * 70 / 20e-6, 0.2 * 0.0003 * 13 / 80e-6)
    )
    routes = intake.routes(find("Benzo(a)pyrene"), context(edition=1996))
    assert set(routes) == {"ingestion", "ingestion_cancer"}
    assert routes["ingestion_cancer"].value == approx(35)


def test_cancer_through_the_skin():
    # Exhibit 6-2 for an adult, with a slope factor of 1 and 13% absorbed.
    routes = intake.routes(find("Benzo(a)pyrene"), context())
    assert routes["dermal_cancer"].value == approx(1e-5 * 70.7 / (0.13 * (89e-6 + 25e-6)))


def test_a_volatile_has_no_dust_route_and_points_to_vapour():
    assert set(intake.routes(find("Benzene"), context())) == {"ingestion", "ingestion_cancer"}
    assert "vapour_not_covered" in codes(levels("Benzene", context()))


def test_targets_and_bioavailability_can_be_set():
    plain = contact("Arsenic", context())
    assert plain == approx(0.2 * 0.0003 * 16.5 / 80e-6)
    assert contact("Arsenic", context({"hazard_quotient": 0.1})) == approx(plain / 2)
    assert contact("Arsenic", context({"analytes.Arsenic.rbaf": 0.5})) == approx(plain * 2)
    assert contact("Arsenic", context({"target_risk": 1e-6})) == approx(1e-6 / 1.5 * 70.7 / 20e-6)


def test_the_users_toxicity_value_replaces_health_canadas():
    dose = {"rfd_mg_kg_day": chemical_property("rfd_mg_kg_day", 0.0002, USER, "a newer review")}
    assert contact("Cadmium", context()) == approx(0.2 * 0.0008 * 16.5 / 80e-6)
    assert contact(replace(find("Cadmium"), properties=dose), context()) == approx(8.25)


def test_lead_has_no_intake_standard_until_one_is_set():
    found = levels("Lead", context())
    assert found.pathway("contact").required
    assert math.isnan(first(found.pathway("contact").level))
    assert "contact_figure_missing" in codes(found)
    own = levels("Lead", context({"analytes.Lead.contact_level_mg_kg": 120}))
    assert first(own.pathway("contact").level) == 120
    assert "contact_figure_missing" not in codes(own)


@pytest.mark.parametrize("land_use", ["wildlands", "high_density_residential"])
def test_1996_lacks_the_later_land_uses(land_use):
    with pytest.raises(InputError, match=r"1996 edition.*residential, commercial, agricultural"):
        levels("Lead", context(land_use=land_use, edition=1996))


def test_wildlife_counts_only_on_habitat_and_from_2005():
    assert levels("Lead", context(land_use="agricultural")).pathway("wildlife")
    assert not levels("Lead", context(land_use="agricultural", edition=1996)).pathway("wildlife")
    assert not levels("Lead", context(land_use="commercial")).pathway("wildlife")
    assert "no_wildlife_level" in codes(levels("Benzene", context(land_use="wildlands")))


def test_us_plant_levels_count_only_when_asked_for():
    assert not levels("Zinc", context()).pathway("plants_invertebrates")
    asked = context(plant_levels="eco_ssl")
    assert first(levels("Zinc", asked).pathway("plants_invertebrates").level) == 120
    assert "no_plant_level" in codes(levels("Benzene", asked))


def test_background_is_a_floor_and_only_the_analytes_own():
    assert [first(item.level) for item in levels("Arsenic", context()).floors] == [14.9]
    assert not levels("Barium", context()).floors
    stand_in = levels(find("Antimony").with_values_of(find("Arsenic")), context())
    assert not stand_in.floors
    assert math.isnan(first(stand_in.pathway("leaching").level))


def test_the_users_background_is_the_one_added():
    own = context({"analytes.Arsenic.background_mg_kg": 4}, add_background=True)
    assert leaching("Arsenic", own) == approx(leaching("Arsenic", context()) + 4)


@pytest.mark.parametrize(
    ("tier", "rounding", "expected"),
    [(1, "tier_1", 35), (2, "tier_1", 33), (2, "always", 35), (1, "never", 33)],
)
def test_when_standards_are_rounded(tier, rounding, expected):
    assert contact("Cadmium", context(tier=tier, rounding=rounding)) == approx(expected)


def test_the_users_ecological_level_joins_the_pathways():
    found = levels("Zinc", context({"analytes.Zinc.ecological_level_mg_kg": 450}))
    assert first(found.pathway("ecological").level) == 450
