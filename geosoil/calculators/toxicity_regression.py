"""Standards for plants and soil invertebrates, by the regression of the 1996 protocol."""

import statistics

import numpy as np

from geosoil.calculation import PUBLISHED, Explanation, Quantity, derive
from geosoil.calculators import Calculator
from geosoil.calculators.given import bad_input, sheet
from geosoil.calculators.toxicity_tests import (
    MOST,
    Concentrations,
    Effects,
    listed,
    standards,
    statistic,
)
from geosoil.equations import ecology
from geosoil.equations.ecology import REGRESSION
from geosoil.notices import capital
from geosoil.settings.fields import Section, setting

# Two points always lie on a line, so its fit would say nothing.
_FEWEST_CLASSES = 3
_LEAST_FIT = 0.25
_CLASSES = np.array([0.0, 1, 10, 25, 50, 100])
_TARGETS = {"lethal": ("LC_20", 20.0), "sublethal": ("EC_50", 50.0)}
_EACH_TEST = "One for each test result, separated by commas."
_EACH_EFFECT = "In the same order. A NOEC is 0 and a LOEC is 1."


class Inputs(Section):
    lethal_mg_kg: Concentrations = setting(
        "Lethal concentrations", _EACH_TEST, ..., "mg/kg", max_length=MOST
    )
    lethal_percent: Effects = setting(
        "Mortality at each concentration", _EACH_EFFECT, ..., "%", max_length=MOST
    )
    sublethal_mg_kg: Concentrations = setting(
        "Sublethal concentrations", _EACH_TEST, ..., "mg/kg", max_length=MOST
    )
    sublethal_percent: Effects = setting(
        "Effect at each concentration", _EACH_EFFECT, ..., "%", max_length=MOST
    )


def _medians(kind: str, values: list[float], percents: list[float]) -> dict[float, Quantity]:
    """The median concentration in each class of effect. A tie goes to the greater effect."""
    if len(values) != len(percents):
        raise bad_input(
            f"There are {len(values)} {kind} concentrations and {len(percents)} effects. Give one "
            f"effect for each concentration ({kind}_mg_kg, {kind}_percent)."
        )
    classes = _CLASSES[np.searchsorted((_CLASSES[1:] + _CLASSES[:-1]) / 2, percents, side="right")]
    if len(set(classes)) < _FEWEST_CLASSES:
        raise bad_input(
            f"The {kind} effects fall in {len(set(classes))} of the classes 0, 1, 10, 25, 50 and "
            f"100%. A regression needs results in at least {_FEWEST_CLASSES}, so add test results "
            f"({kind}_percent)."
        )
    tests, medians = listed(kind, values), {}
    for effect in sorted(set(classes)):
        group = [test for test, own in zip(tests, classes, strict=True) if own == effect]
        middle = statistics.median(test.number for test in group)
        symbol, name = f"M_{kind[0]},{effect:g}", f"Median {kind} concentration at {effect:g}%"
        medians[float(effect)] = statistic(
            "median", symbol, name, middle, "mg/kg", group, REGRESSION
        )
    return medians


def _empirical(effects: list[float], medians: list[float], target: float) -> float:
    """Interpolate between the medians, after capping each at the medians for greater effects."""
    rising = np.minimum.accumulate(medians[::-1])[::-1]
    if target < effects[0]:
        return float(rising[0] * target / effects[0])
    return float(np.interp(target, effects, rising))


def _regressed(
    kind: str, values: list[float], percents: list[float]
) -> tuple[Quantity, Quantity, list[str]]:
    """The level, the line's R², and a note if the line could not be used."""
    by_effect = _medians(kind, values, percents)
    effects, medians = list(by_effect), list(by_effect.values())
    points = [item.number for item in medians]
    slope = intercept = fit = 0.0
    if len(set(points)) > 1:
        slope, intercept = statistics.linear_regression(points, effects)
        fit = statistics.correlation(points, effects) ** 2

    def of_line(word: str, symbol: str, value: float, unit: str = "") -> Quantity:
        name = f"{capital(word)} of {kind} effect on concentration"
        return statistic(word, f"{symbol}_{kind[0]}", name, value, unit, medians, REGRESSION)

    symbol, target = _TARGETS[kind]
    effect = Quantity(f"E_{kind[0]}", f"Accepted {kind} effect", target, "%", PUBLISHED, REGRESSION)
    name, squared = f"{kind.title()} level", of_line("squared correlation", "R²", fit)
    if fit >= _LEAST_FIT and slope > 0 and intercept < target:
        level = derive(
            ecology.effect_concentration,
            effect=effect,
            slope=of_line("slope", "m", slope, "% per mg/kg"),
            intercept=of_line("intercept", "c", intercept, "%"),
        )
        return level.named(symbol, name), squared, []
    value = _empirical(effects, points, target)
    note = (
        f"The {kind} regression fits poorly, so the protocol's empirical exception applies. "
        "The level is interpolated between the median concentrations, each capped at the "
        "medians for greater effects. Check it against a plot."
    )
    level = statistic("interpolate", symbol, name, value, "mg/kg", [effect, *medians], REGRESSION)
    return level, squared, [note]


def _run(inputs: Inputs) -> Explanation:
    lethal, lethal_fit, first = _regressed("lethal", inputs.lethal_mg_kg, inputs.lethal_percent)
    sublethal, sublethal_fit, second = _regressed(
        "sublethal", inputs.sublethal_mg_kg, inputs.sublethal_percent
    )
    fits = {"lethal_r_squared": lethal_fit, "sublethal_r_squared": sublethal_fit}
    note = "The 2005 review prefers a species sensitivity distribution where the data allow one."
    results = standards(lethal, sublethal) | fits
    return sheet("Plant and invertebrate standards by regression", results, [*first, *second, note])


CALCULATORS = [
    Calculator(
        "toxicity_regression",
        "Plants and invertebrates, by regression",
        "British Columbia's 1996 standards, from a line through the median effect concentrations.",
        Inputs,
        _run,
        {
            "lethal_mg_kg": [120, 310, 420, 560, 980],
            "lethal_percent": [0, 25, 50, 50, 100],
            "sublethal_mg_kg": [30, 45, 90, 160, 290],
            "sublethal_percent": [0, 1, 10, 25, 50],
        },
    ),
]
