"""Levels for wildlife, plants, soil life and livestock, where their inputs are known."""

from geosoil.calculation import PUBLISHED, Quantity, lowest
from geosoil.chemicals import Chemical
from geosoil.frameworks.bc_csst import food_chain, tables
from geosoil.frameworks.bc_csst.food_chain import ECO_SSL, Uptake
from geosoil.frameworks.bc_csst.parameters import edition
from geosoil.frameworks.context import Context
from geosoil.frameworks.protocol import Pathway, RowNotice

# Section 8 of the review: the land that has the habitat.
WILDLIFE_LAND_USES = ("agricultural", "wildlands")


def _animal_level(row: tables.Row) -> Quantity:
    animal = row["animal"]

    def read(key: str, symbol: str, name: str, unit: str = "") -> Quantity:
        return Quantity(
            f"{symbol}_{animal}", f"{name}, {animal}", float(row[key]), unit, PUBLISHED, ECO_SSL
        )

    if row["ratio"]:
        uptake = Uptake.at_ratio(read("ratio", "BAF", "Ratio of food to soil"))
    else:
        uptake = Uptake(
            read("slope", "a", "Uptake slope"), read("intercept", "b", "Uptake intercept")
        )
    dose = read("dose", "TRV", "Toxicity reference value", "mg/kg/day")
    level = food_chain.soil_level(dose, *food_chain.diet(animal), uptake)
    return level.named(f"C_{animal}", f"Soil level at which the {animal} gets that dose")


def _wildlife(chemical: Chemical, context: Context) -> tuple[list[Pathway], list[RowNotice]]:
    if edition(context) == "1996" or context.settings.land_use not in WILDLIFE_LAND_USES:
        return [], []
    rows = tables.rows_for("food_chain.csv", chemical.name)
    if not rows:
        message = (
            "Small mammals and birds are protected on this land, but GeoSoil has no reference dose "
            "or uptake factor for them. Derive a level with the wildlife calculator."
        )
        return [], [RowNotice("warning", "no_wildlife_level", message)]
    level = lowest("C_wild", "Level for wildlife", [_animal_level(row) for row in rows])
    message = (
        "The wildlife level uses US EPA's reference doses and species, as the review "
        "proposes, with the woodcock as a surrogate for a native bird. "
        f"{food_chain.SCREENING_ONLY}"
    )
    return [Pathway("wildlife", level)], [RowNotice("info", "wildlife_level", message)]


def _plants(chemical: Chemical, context: Context) -> tuple[list[Pathway], list[RowNotice]]:
    if given := context.analyte_setting(chemical, "ecological_level_mg_kg", "C_eco"):
        return [Pathway("ecological", given, "user")], []
    if context.parameter("plant_levels").value == "none":
        return [], []
    levels = [
        Quantity(
            f"C_{group}",
            f"Screening level for {group}",
            float(row[group]),
            "mg/kg",
            PUBLISHED,
            ECO_SSL,
        )
        for row in tables.rows_for("plants.csv", chemical.name)
        for group in ("plants", "invertebrates")
        if row[group]
    ]
    if not levels:
        message = (
            "US EPA has no screening level for plants or soil invertebrates. Derive a standard "
            "with the species_sensitivity or toxicity_regression calculator."
        )
        return [], [RowNotice("warning", "no_plant_level", message)]
    level = lowest("C_eco", "Level for plants and soil invertebrates", levels)
    return [Pathway("plants_invertebrates", level, "published")], []


def _farming(chemical: Chemical, context: Context) -> tuple[list[Pathway], list[RowNotice]]:
    """The user's livestock and microbial standards (the protocol's sections B2.2 and B2.3)."""
    given = [
        Pathway(name, level, "user")
        for name in ("livestock", "microbial")
        if (level := context.analyte_setting(chemical, f"{name}_level_mg_kg", f"C_{name}"))
    ]
    if not given or context.settings.land_use == "agricultural":
        return given, []
    message = (
        "Livestock and microbial standards apply only on agricultural land, so they are not used "
        "here."
    )
    return [], [RowNotice("info", "setting_not_used", message)]


def pathways(chemical: Chemical, context: Context) -> tuple[list[Pathway], list[RowNotice]]:
    wildlife, about_wildlife = _wildlife(chemical, context)
    plants, about_plants = _plants(chemical, context)
    farming, about_farming = _farming(chemical, context)
    return wildlife + plants + farming, about_wildlife + about_plants + about_farming
