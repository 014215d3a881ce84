"""The inputs that a site may lack, and the plausible values to try for each.

The ranges are GeoSoil's own, chosen to span common sites. They rank what to measure next and
never enter a level.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import product
from typing import Any

import numpy as np

from geosoil.arrays import Bools, Mask, Number
from geosoil.calculation import USER, Quantity
from geosoil.engine.analyte import AnalyteRun
from geosoil.engine.site_model import ConceptualSiteModel
from geosoil.frameworks.common.sorption import varies_with_ph
from geosoil.frameworks.context import Context
from geosoil.soils import SOIL_TYPES, UNKNOWN
from geosoil.spatial import water_depth
from geosoil.spatial.affected_interval import L2Basis
from geosoil.units import format_number


@dataclass(frozen=True, eq=False)
class Case:
    """One analyte as it was assessed, with the site model and context to assess it again."""

    run: AnalyteRun
    csm: ConceptualSiteModel
    context: Context

    def setting(self, section: str, **values: Any) -> "Case":
        settings = self.context.settings
        update = {section: getattr(settings, section).model_copy(update=values)}
        return replace(
            self, context=replace(self.context, settings=settings.model_copy(update=update))
        )

    def overriding(self, name: str, borings: Bools, values: Number) -> "Case":
        given = self.csm.overrides
        changed = replace(given, **{name: np.where(borings, values, getattr(given, name))})
        return replace(self, csm=replace(self.csm, overrides=changed))

    def uses(self, key: str) -> bool:
        return key in self.context.framework.uses


@dataclass(frozen=True, eq=False)
class MissingInput:
    """``missing`` finds the borings that lack it, and ``apply`` gives them one of ``values``."""

    name: str
    values: Sequence[Any]
    missing: Callable[[Case], Mask]
    apply: Callable[[Case, Any], Case]
    words: Callable[[Case, Any], str]

    def range_words(self, case: Case) -> str:
        ends = dict.fromkeys(self.words(case, self.values[end]) for end in (0, -1))
        return " to ".join(ends)


def _no_ph(case: Case) -> Bools:
    chemical = case.run.chemical
    matters = case.uses("soil.ph") and (chemical.inorganic or varies_with_ph(chemical))
    unknown: Bools = np.isnan(case.run.conditions.ph_low.value) & matters
    return unknown


def _unknown_soil(case: Case) -> Bools:
    unknown: Bools = case.run.conditions.soil_code == UNKNOWN
    return unknown & (case.uses("soil.type") or case.uses("soil.ph"))


def _no_water(case: Case) -> Bools:
    return case.csm.water.not_found


def _with_water(case: Case, depth: float) -> Case:
    """Water at this depth [m], but never above the bottom of a dry boring."""
    water, rows = case.csm.water, _no_water(case)
    found = replace(
        water,
        depth=np.where(rows, np.fmax(water.depth, depth), water.depth),
        origin=np.where(rows, water_depth.SETTING, water.origin),
        deepest=np.where(rows, np.fmax(water.depth, depth), water.deepest),
        dry=water.dry & ~rows,
    )
    return replace(case, csm=replace(case.csm, water=found))


def _depth_words(case: Case, depth: float) -> str:
    settings = case.context.settings
    return (
        f"water at {format_number(depth / settings.meters_per_depth_unit, 2)} {settings.depth_unit}"
    )


def _unbounded(case: Case) -> Bools:
    rows: Bools = case.run.affected.soil_column.l2_basis == L2Basis.OPEN_BELOW
    return rows


# From the aquifer that dilutes least to the one that dilutes most.
_AQUIFERS = [
    {"conductivity_m_day": 0.1, "gradient": 0.001, "thickness_m": 3, "precipitation_cm_yr": 125},
    {"conductivity_m_day": 3, "gradient": 0.005, "thickness_m": 6, "precipitation_cm_yr": 85},
    {"conductivity_m_day": 30, "gradient": 0.02, "thickness_m": 15, "precipitation_cm_yr": 40},
]


def _aquifer_gaps(case: Case, aquifer: Mapping[str, float]) -> dict[str, float]:
    """The aquifer properties that the site lacks."""
    given, context = case.context.settings.aquifer, case.context
    if not case.uses("aquifer.conductivity_m_day") or context.settings.source.dilution_factor:
        return {}
    known = {"gradient": context.gradient, "precipitation_cm_yr": given.infiltration_cm_yr}
    return {
        key: value for key, value in aquifer.items() if not (getattr(given, key) or known.get(key))
    }


def _with_aquifer(case: Case, aquifer: Mapping[str, float]) -> Case:
    gaps = _aquifer_gaps(case, aquifer)
    if "gradient" in gaps:
        gradient = Quantity("i", "Hydraulic gradient", gaps["gradient"], "m/m", USER)
        case = replace(case, context=replace(case.context, gradient=gradient))
    return case.setting("aquifer", **gaps)


def _aquifer_words(case: Case, aquifer: Mapping[str, float]) -> str:
    words = {
        "conductivity_m_day": "conductivity {:g} m/day",
        "gradient": "gradient {:g}",
        "thickness_m": "thickness {:g} m",
        "precipitation_cm_yr": "precipitation {:g} cm/yr",
    }
    gaps = _aquifer_gaps(case, aquifer)
    return f"({', '.join(words[key].format(value) for key, value in gaps.items())})"


PH = MissingInput(
    "soil pH",
    (5.0, 6.0, 7.0, 8.0),
    _no_ph,
    lambda case, ph: case.setting("soil", ph=ph),
    lambda _, ph: f"pH {ph:g}",
)
SOIL = MissingInput(
    "soil type",
    ("sandy", "loamy", "clayey"),
    _unknown_soil,
    lambda case, soil: case.overriding("soil", _unknown_soil(case), SOIL_TYPES.index(soil)),
    lambda _, soil: soil,
)
CARBON = MissingInput(
    "organic carbon",
    (0.001, 0.006, 0.02),
    lambda case: (
        np.isnan(case.run.conditions.foc.value)
        & (case.uses("soil.foc") and not case.run.chemical.inorganic)
    ),
    lambda case, foc: case.setting("soil", foc=foc),
    lambda _, foc: f"foc {foc:g}",
)
WATER = MissingInput("depth to water", (3.0, 9.0, 30.5), _no_water, _with_water, _depth_words)
DEEPER = MissingInput(
    "deeper sample",
    (None,),
    _unbounded,
    # Giving L1 as it stands closes the affected soil there, as a clean sample would.
    lambda case, _: case.overriding("l1", _unbounded(case), case.run.affected.soil_column.l1),
    lambda *_: "clean just below the affected soil",
)
AQUIFER = MissingInput(
    "aquifer data",
    _AQUIFERS,
    lambda case: bool(_aquifer_gaps(case, _AQUIFERS[0])),
    _with_aquifer,
    _aquifer_words,
)
STEP_OUTS = MissingInput(
    "step-out borings",
    (None,),
    lambda case: ~case.run.source_areas.sources.delineated[case.run.source_areas.assigned],
    lambda case, _: case.setting("source", assume_delineated=True),
    lambda *_: "clean all around the source as drawn",
)
SINGLES = (PH, SOIL, CARBON, WATER, DEEPER, AQUIFER, STEP_OUTS)
# Either of a pair may do nothing without the other.
PAIRS = ((PH, SOIL), (DEEPER, WATER), (STEP_OUTS, AQUIFER))

Trial = dict[MissingInput, Any]


def trials_of(inputs: Sequence[MissingInput]) -> list[Trial]:
    """Every combination of the inputs' values."""
    choices = product(*(item.values for item in inputs))
    return [dict(zip(inputs, values, strict=True)) for values in choices]
