"""Standards for plants and soil invertebrates, from a species sensitivity distribution."""

import statistics
from typing import Literal

import numpy as np

from geosoil.calculation import Explanation, Quantity, derive
from geosoil.calculators import Calculator
from geosoil.calculators.given import bad_input, given, sheet
from geosoil.calculators.toxicity_tests import (
    MOST,
    Concentrations,
    listed,
    standards,
    statistic,
)
from geosoil.equations import ecology
from geosoil.equations.ecology import DISTRIBUTION
from geosoil.equations.transport import REVIEW
from geosoil.settings.fields import Section, setting

_FEWEST_SPECIES = 10


class Inputs(Section):
    lethal_mg_kg: Concentrations = setting(
        "Lethal concentrations",
        "A lethal concentration (LCx) for each of 10 or more species.",
        ...,
        "mg/kg",
        max_length=MOST,
    )
    sublethal_mg_kg: Concentrations = setting(
        "Sublethal concentrations",
        "An effect concentration (ECx) for each of 10 or more species.",
        ...,
        "mg/kg",
        max_length=MOST,
    )
    distribution: Literal["ranked", "lognormal"] = setting(
        "Distribution", "Read between the ranked values, or from a fitted curve.", "ranked"
    )
    lethal_percentile: float = setting(
        "Lethal percentile", "The share of species affected.", 20.0, "%", ge=1, le=99
    )
    sublethal_percentile: float = setting(
        "Sublethal percentile", "The share of species affected.", 50.0, "%", ge=1, le=99
    )
    safety_factor: float = setting("Safety factor", "Seldom needed.", 1.0, ge=1, le=10)


def _hazardous(kind: str, inputs: Inputs) -> Quantity:
    """The concentration that affects the chosen share of species."""
    values = getattr(inputs, f"{kind}_mg_kg")
    if len(values) < _FEWEST_SPECIES:
        raise bad_input(
            f"A distribution needs {_FEWEST_SPECIES} values, but the list has {len(values)}. Add "
            f"species ({kind}_mg_kg), or use the toxicity_regression calculator."
        )
    tests, logs, mark = listed(kind, values), np.log10(values), kind[0]
    percent = given(inputs, f"{kind}_percentile", f"p_{mark}", DISTRIBUTION)
    share, symbol, name = (
        percent.number / 100,
        f"HC_{mark}",
        f"{kind.title()} hazardous concentration",
    )
    if inputs.distribution == "ranked":
        if not 1 <= round(share * (len(values) + 1), 9) <= len(values):
            raise bad_input(
                f"The {kind} percentile lies beyond the {len(values)} ranked values. Add species, "
                "or use a fitted curve (distribution=lognormal)."
            )
        value = 10 ** np.quantile(logs, share, method="weibull")
        source = (
            f"{REVIEW}, section 7.6.2; rank i of n is at i / (n + 1), interpolated on a log scale"
        )
        return statistic("percentile", symbol, name, value, "mg/kg", [percent, *tests], source)

    def of_logs(word: str, symbol: str, value: float) -> Quantity:
        title = f"{word.capitalize()}, {kind}"
        return statistic(word, f"{symbol}_{mark}", title, value, "", tests, "")

    score = statistics.NormalDist().inv_cdf(share)
    level = derive(
        ecology.lognormal_percentile,
        mean=of_logs("mean of log10", "μ", logs.mean()),
        deviation=of_logs("standard deviation of log10", "σ", logs.std(ddof=1)),
        score=statistic("normal score", f"z_{mark}", "Normal score", score, "", [percent], ""),
    )
    return level.named(symbol, name)


def _run(inputs: Inputs) -> Explanation:
    factor = given(inputs, "safety_factor", "SF", DISTRIBUTION)
    lethal, sublethal = (
        derive(ecology.with_safety_factor, level=_hazardous(kind, inputs), factor=factor).named(
            f"C_{kind[0]}", f"{kind.title()} level"
        )
        for kind in ("lethal", "sublethal")
    )
    note = (
        "Give one value per species, using the geometric mean if a species has several. "
        "Prefer tests in natural, aged soil. Run plants and invertebrates separately if "
        "each group has 10 values."
    )
    return sheet("Species sensitivity distribution", standards(lethal, sublethal), [note])


CALCULATORS = [
    Calculator(
        "species_sensitivity",
        "Plants and invertebrates, by species sensitivity",
        "The 2005 review's standards, from the distribution of toxicity values among species.",
        Inputs,
        _run,
        {
            "lethal_mg_kg": [180, 240, 310, 400, 460, 590, 720, 900, 1300, 2100],
            "sublethal_mg_kg": [40, 65, 90, 120, 150, 210, 260, 380, 520, 800],
        },
    ),
]
