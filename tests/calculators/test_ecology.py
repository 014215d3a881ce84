"""Livestock, wildlife, plants and soil invertebrates."""

import csv

import pytest
from pytest import approx

from geosoil import InputError
from geosoil.calculators import calculate


def results(name, **values):
    return calculate(name, **values).results


def test_livestock_in_1996():
    # Exhibits 1 and 2 of the protocol: 600 kg, 13.5 kg of fodder and 1.5 kg of soil.
    found = results("livestock", edition=1996, diet_mg_kg=100, plant_transfer=0.4, area_use=0.5)
    assert found["dose_mg_kg_day"] == approx(2.25)
    assert found["standard_mg_kg"] == approx(1350 / (5.4 + 1.5) / 0.5)


def test_livestock_in_2005():
    # Table 10.1 of the review: 550 kg, and so 12.3 kg of fodder.
    found = results("livestock", dose_mg_kg_day=2, plant_transfer=0, allocation=0.75)
    assert found["fodder_kg_day"] == approx(12.3, abs=0.05)
    assert found["standard_mg_kg"] == approx(0.75 * 2 * 550 / (12.29 * 0.083 / 0.917), rel=1e-3)


def test_a_lighter_animal_does_not_eat_like_cattle():
    sheep = results("livestock", edition="1996", diet_mg_kg=20, plant_transfer=1, body_weight_kg=60)
    assert sheep["fodder_kg_day"] == approx(0.0687 * 60**0.822)


@pytest.mark.parametrize(
    ("animal", "dose", "slope", "intercept", "published"),
    # US EPA's Ecological Soil Screening Levels for lead.
    [
        ("dove", 1.63, 0.561, -1.328, 46),
        ("woodcock", 1.63, 0.807, -0.218, 11),
        ("hawk", 1.63, 0.4422, 0.0761, 510),
        ("vole", 4.7, 0.561, -1.328, 1200),
        ("shrew", 4.7, 0.807, -0.218, 56),
        ("weasel", 4.7, 0.4422, 0.0761, 460),
    ],
)
def test_wildlife_levels_for_lead(animal, dose, slope, intercept, published):
    uptake = {"uptake_slope": slope, "uptake_intercept": intercept}
    found = results("wildlife", animal=animal, dose_mg_kg_day=dose, **uptake)
    assert found["level_mg_kg"] == approx(published, rel=0.05)
    assert found["dose_mg_kg_day"] == approx(dose)


def test_every_reference_wildlife_level(shared):
    with (shared / "reference" / "ecossl_wildlife_subset.csv").open() as file:
        rows = list(csv.DictReader(file))
    assert len(rows) == 20
    for row in rows:
        uptake = {"uptake_slope": row["a"], "uptake_intercept": row["b"]}
        uptake = uptake if row["form"] == "ln" else {"uptake_ratio": row["a"]}
        found = results("wildlife", animal=row["surrogate"], dose_mg_kg_day=row["trv"], **uptake)
        assert found["level_mg_kg"] == approx(float(row["ecoSsl"]), rel=0.05), row


@pytest.mark.parametrize("share", [0, 0.1])
def test_a_constant_ratio_has_a_closed_form(share):
    found = results(
        "wildlife", dose_mg_kg_day=3, uptake_ratio=0.5, food_kg_kg_day=0.2, soil_share=share
    )
    assert found["level_mg_kg"] == approx(3 / (0.2 * (share + 0.5)))


# The medians lie on effect = (C - 100) / 10 and on effect = C / 4.
LINES = {
    "lethal_mg_kg": "100, 300, 350, 9000, 600",
    "lethal_percent": "0, 23, 25, 30, 50",
    "sublethal_mg_kg": [4, 40, 100],
    "sublethal_percent": [1, 10, 25],
}


def test_regression_through_the_medians_of_each_class():
    found = results("toxicity_regression", **LINES)
    assert found == approx(
        {
            "lethal_level_mg_kg": 300,
            "sublethal_level_mg_kg": 200,
            "residential_mg_kg": 200,
            "commercial_mg_kg": 300,
            "lethal_r_squared": 1,
            "sublethal_r_squared": 1,
        }
    )


@pytest.mark.parametrize(
    ("values", "percents", "level"),
    [
        ("100 900 250", "10 25 50", 100 + 150 * 10 / 15),  # scatter
        ("500 300 100", "10 25 50", 100),  # less effect at more chemical
        ("70 70 70", "25 50 100", 70 * 20 / 25),  # no spread, and no class below 20%
    ],
)
def test_a_poor_line_takes_the_empirical_exception(values, percents, level):
    sheet = calculate(
        "toxicity_regression", **LINES | {"lethal_mg_kg": values, "lethal_percent": percents}
    )
    assert sheet.results["lethal_level_mg_kg"] == approx(level)
    assert "empirical exception" in sheet.notes[0]


DOUBLING = [2.0**power for power in range(10)]
SPECIES = {"lethal_mg_kg": [100 * value for value in DOUBLING], "sublethal_mg_kg": DOUBLING[::-1]}


def test_ranked_species():
    # Of ten values, 20% is at rank 2.2 and 50% at rank 5.5.
    found = results("species_sensitivity", safety_factor=2, **SPECIES)
    assert found["commercial_mg_kg"] == found["lethal_level_mg_kg"] == approx(100 * 2**1.2 / 2)
    assert found["residential_mg_kg"] == approx(2**4.5 / 2)


def test_lognormal_species():
    # 0 to 9 have a mean of 4.5 and a standard deviation of 3.02765; z is -0.841621 at 20%.
    found = results("species_sensitivity", distribution="lognormal", **SPECIES)
    assert found["lethal_level_mg_kg"] == approx(100 * 2 ** (4.5 - 0.841621 * 3.02765), rel=1e-5)


@pytest.mark.parametrize(
    ("name", "values", "message"),
    [
        ("livestock", {"plant_transfer": 1}, "one of diet_mg_kg and"),
        ("wildlife", {"dose_mg_kg_day": 1, "uptake_slope": 1}, "both uptake_slope and"),
        (
            "species_sensitivity",
            SPECIES | {"sublethal_mg_kg": DOUBLING[:9]},
            "needs 10 values, but the list has 9",
        ),
        ("species_sensitivity", SPECIES | {"lethal_percentile": 5}, "beyond the 10 ranked"),
        ("toxicity_regression", LINES | {"sublethal_percent": "20 25 50"}, "at least 3"),
        ("toxicity_regression", LINES | {"sublethal_percent": "1"}, "one effect for each"),
        ("toxicity_regression", LINES | {"sublethal_mg_kg": "4, 40, 1,100"}, "1,200 as 1200"),
        ("toxicity_regression", LINES | {"sublethal_mg_kg": "4, forty, 100"}, "valid number"),
    ],
)
def test_refusals_name_the_remedy(name, values, message):
    with pytest.raises(InputError, match=message):
        calculate(name, **values)
