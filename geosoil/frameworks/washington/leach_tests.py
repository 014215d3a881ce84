"""Washington's leach-test rule for metals."""

import numpy as np

from geosoil.arrays import Bools
from geosoil.calculation import Quantity, derive, highest, lowest, where
from geosoil.chemicals import Chemical
from geosoil.equations import leach_tests
from geosoil.frameworks.common import splp, states
from geosoil.frameworks.protocol import BoringConditions, Levels, RowNotice
from geosoil.frameworks.washington.tables import METALS, WAC

SOURCE = f"{WAC}, leaching tests"
_NAME = "Level from the model and the leach tests"
# SPLP may understate leaching from soil below the first pH, and TCLP from the second upward.
_ACID_PH, _ALKALINE_PH = 6.0, 8.0
_UNSUITED = {"SPLP": f"below {_ACID_PH:g}", "TCLP": f"{_ALKALINE_PH:g} or more"}


def leachate_limit(chemical: Chemical, water: Quantity) -> Quantity | None:
    """The most that leachate may hold [mg/L]; None for an analyte that the rule leaves out."""
    name = "Multiple of the groundwater level allowed in leachate"
    factor = METALS.quantity(chemical, "leachate_factor", "F", name, "")
    if factor is None:
        return None
    limit = derive(leach_tests.target_leachate, water_level=water, factor=factor)
    return limit.named("C_limit", "Leachate limit", SOURCE)


def tested_level(tested: list[splp.LeachSample], limit: Quantity) -> Quantity:
    """The highest passing total. If none passes, the lowest total scaled to just pass."""
    level = splp.highest_passing(tested, limit, SOURCE)
    failing = [item for item in tested if item.fails(limit.number)]
    if not failing or not np.isnan(level.value):
        return level
    each = [
        derive(leach_tests.scaled_total, total=item.total, target=limit, leachate=item.leachate)
        for item in failing
    ]
    return min(each, key=lambda item: item.value)


def _suited(method: str, conditions: BoringConditions) -> Bools:
    """The borings whose soil is known to have a pH at which the method is reliable."""
    low, high = conditions.ph_low.value, conditions.ph_high.value
    suited = low >= _ACID_PH if method == "SPLP" else np.maximum(low, high) < _ALKALINE_PH
    return np.broadcast_to(suited, len(conditions.soil_code))


def _raised(
    model: Quantity, tested: list[splp.LeachSample], limit: Quantity, conditions: BoringConditions
) -> tuple[Quantity, list[RowNotice]]:
    """The level that passing tests support, and a notice for each method that pH holds back.

    A pass counts only if its method suits both the boring that was tested and the boring that takes
    the level. A failure by either method always counts.
    """
    against = [item for item in tested if not item.passes(limit.number)]
    level, offered = model, {}
    for method in sorted({item.method for item in tested}):
        suited = _suited(method, conditions)
        passes = [item for item in tested if item.method == method and item not in against]
        offered[method] = splp.highest_passing(against + passes, limit, SOURCE).value
        if counted := [item for item in passes if suited[item.boring]]:
            by_test = splp.highest_passing(against + counted, limit, SOURCE)
            level = where(suited, highest("C_leach", _NAME, [level, by_test], SOURCE), level)
    notices = [
        RowNotice(
            "warning",
            "leach_test_needs_ph",
            f"A passing {method} test does not raise the level, because the soil pH here or at the "
            f"tested boring is unknown or {_UNSUITED[method]}, where {method} may understate "
            "leaching. Test by the other method, or measure pH and enter it (soil.ph).",
            highest_total > level.value,
        )
        for method, highest_total in offered.items()
    ]
    return level, notices


def with_leach_tests(
    levels: Levels, chemical: Chemical, water: Quantity, conditions: BoringConditions
) -> Levels:
    """Passing tests raise the model's level, and a test that fails below that level lowers it."""
    tested, limit = splp.samples(conditions.leach_tests), leachate_limit(chemical, water)
    if not tested:
        return levels
    model = levels.pathways[0].level
    if limit is None:
        message = (
            "Washington's leach-test rule does not cover this analyte, so its tests are not used."
        )
        return states.with_leaching(
            levels, model, [RowNotice("info", "leach_tests_unused", message)]
        )

    contradicted = splp.lowest_failing(tested, limit) <= model.value
    raised, about_ph = _raised(model, tested, limit, conditions)
    lowered = lowest("C_leach", _NAME, [model, tested_level(tested, limit)], SOURCE)
    level = where(contradicted, lowered, raised)
    notices = [
        RowNotice(
            "warning",
            "leach_test_fails",
            "A leach test fails at a total concentration below the model's level, so the tests set "
            "the level.",
            contradicted,
        ),
        *about_ph,
        splp.whole_site(level.value > model.value),
    ]
    return states.with_leaching(levels, level, notices)
