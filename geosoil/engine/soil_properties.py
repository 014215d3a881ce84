"""The soil type, pH and organic carbon that apply to an analyte at each boring."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from geosoil.arrays import Bools, Floats, Ints, Number, Objects, Text
from geosoil.calculation import MEASURED, USER, Quantity
from geosoil.engine.site_model import ConceptualSiteModel
from geosoil.frameworks.context import Context
from geosoil.frameworks.manual_inputs import NOT_KNOWN, dimension
from geosoil.settings.model import single_ph
from geosoil.soils import SANDY, SOIL_TYPES, UNKNOWN
from geosoil.spatial.affected_interval import Interval
from geosoil.spatial.samples import Samples
from geosoil.spatial.soil_tests import TestedRange

LOWEST_CARBON = "the lowest result in or near the affected soil"
# A candidate for a value: its values (NaN where it has none), their origin and a note.
Candidate = tuple[Number, Text, Text]


@dataclass(frozen=True, eq=False)
class SoilProperties:
    """The soil between ``top`` and ``bottom`` [m] at each boring. ``soil`` holds soil codes.

    ``unlogged`` marks the borings at which a gap in the log makes the soil type less favorable.
    ``ph`` and ``foc`` hold the lab results that apply. Where a sample has no result nearby, the
    value that would be used with no results applies as well.
    """

    top: Floats
    bottom: Floats
    soil: Quantity
    unlogged: Bools
    ph: TestedRange
    foc: TestedRange

    @property
    def soil_code(self) -> Ints:
        codes: Ints = np.nan_to_num(self.soil.value, nan=UNKNOWN).astype(np.intp)
        return codes


def of_affected_soil(
    samples: Samples,
    affected: Bools,
    interval: Interval,
    csm: ConceptualSiteModel,
    context: Context,
) -> SoilProperties:
    """The properties of each boring's affected soil, or of all its samples if none is affected."""
    needed = affected | ~samples.any_of(affected)[samples.boring]
    top = np.fmin(interval.top, samples.lowest(samples.top, needed))
    bottom = np.fmax(interval.bottom, samples.highest(samples.bottom, needed))
    ph, foc = (tests.over(samples, needed, top, bottom) for tests in (csm.ph, csm.foc))
    return SoilProperties(*_soil_type(top, bottom, csm, context), ph, foc)


def of_whole_boring(samples: Samples, csm: ConceptualSiteModel, context: Context) -> SoilProperties:
    """The properties at their least favorable anywhere in each boring.

    The values that apply with no results always count here, so that the outcome does not depend
    on which depths were sampled.
    """
    bottom = np.fmax(csm.total_depth_m, samples.highest(samples.bottom))
    soil = _soil_type(np.zeros(samples.borings), bottom, csm, context)
    return SoilProperties(*soil, csm.ph.throughout(samples), csm.foc.throughout(samples))


def of_depths(
    top: Floats, bottom: Floats, csm: ConceptualSiteModel, context: Context
) -> SoilProperties:
    """The properties of the clean soil between each boring's given depths [m]."""
    soil = _soil_type(top, bottom, csm, context)[2]
    # A type set for the boring represents its affected soil, and not a coarser log below.
    logged = csm.logs.lowest_between(top, bottom)
    coarser = np.where(logged < soil.value, logged, np.nan)
    soil = first_known(
        "soil", [(coarser, MEASURED, "the boring's log"), (soil.value, soil.origin, soil.source)]
    )
    ph, foc = (tests.between(top, bottom) for tests in (csm.ph, csm.foc))
    return SoilProperties(top, bottom, soil, np.zeros(len(top), bool), ph, foc)


def first_known(key: str, candidates: Sequence[Candidate]) -> Quantity:
    """At each boring, the first candidate that has a value. The first has one row per boring."""
    value = np.full(np.shape(candidates[0][0]), np.nan)
    origin: Text = NOT_KNOWN
    note: Text = ""
    for values, its_origin, its_note in candidates:
        use = np.isnan(value) & ~np.isnan(values)
        if count := np.count_nonzero(use):
            value = np.where(use, values, value)
            if count == len(use):
                origin, note = its_origin, its_note
            else:
                origin, note = _with(origin, its_origin, use), _with(note, its_note, use)
    return dimension(key, value, origin, note)


def _with(texts: Text, others: Text, rows: Bools) -> Objects:
    return np.where(rows, np.asarray(others, object), np.asarray(texts, object))


def _soil_type(
    top: Floats, bottom: Floats, csm: ConceptualSiteModel, context: Context
) -> tuple[Floats, Floats, Quantity, Bools]:
    """The most permeable soil, the depths that it covers, and where the log has gaps.

    An unlogged interval takes the boring's or the site's soil type, and is unknown with neither.
    """
    setting, given, logs = context.settings.soil, csm.overrides, csm.logs
    site_soil = SOIL_TYPES.index(setting.type) if setting.type else np.nan
    fallbacks: list[Candidate] = [
        (csm.own_soil, MEASURED, "the boring's attribute"),
        (site_soil, USER, setting.basis or "soil.type"),
    ]
    vadose, affected_bottom = context.framework.soil_type_to_water_table, bottom
    # With no depth to water, the vadose zone may run on past the end of any log.
    open_ended = vadose & np.isnan(csm.water.deepest)
    if vadose:
        bottom = np.fmax(bottom, np.where(open_ended, logs.deepest(len(top)), csm.water.deepest))
    stretch = "down to the water table" if vadose else "over the affected interval"
    note: Objects | str = f"the most permeable layer logged {stretch}"
    logged, set_soil = logs.lowest_between(top, bottom), given.soil
    unlogged = np.zeros(len(top), bool)
    if len(logs.boring):
        otherwise = np.nan_to_num(first_known("soil", fallbacks).value, nan=UNKNOWN)
        unlogged = (open_ended | ~logs.cover(top, bottom)) & (otherwise < logged)
        logged = np.where(unlogged, otherwise, logged)
        gap = f"the log does not cover all soil {stretch}, so this type is assumed for the rest"
        note = np.array([note, gap], object)[unlogged.astype(int)]
        if vadose:
            # Here the type stands for permeability, so unknown soil must not hide a known type.
            typed = logs.where(logs.value != UNKNOWN)
            hides = (logged == UNKNOWN) & ~np.isnan(typed.lowest_between(top, bottom))
            logged = np.where(hides, SANDY, logged)
            # A type set for the boring represents its affected soil, and not the soil below.
            below = typed.lowest_between(affected_bottom, bottom)
            set_soil = np.where(below < set_soil, np.nan, set_soil)
    candidates = [(set_soil, USER, given.basis), (logged, MEASURED, note), *fallbacks]
    return top, bottom, first_known("soil", candidates), unlogged & np.isnan(set_soil)


def ph_range(
    tested: TestedRange, csm: ConceptualSiteModel, context: Context
) -> tuple[Quantity, Quantity]:
    """The lowest and highest pH; NaN where a sample has no pH and so the default applies."""
    setting, given = context.settings.soil, csm.overrides
    note = setting.basis or "soil.ph"
    if isinstance(setting.ph, tuple):
        note += f"; geometric mean of {setting.ph[0]:g} and {setting.ph[1]:g}"
    fallbacks: list[Candidate] = [
        (csm.own_ph, MEASURED, "the boring's attribute"),
        (single_ph(setting.ph) if setting.ph else np.nan, USER, note),
    ]
    otherwise = np.where(np.isnan(csm.own_ph), fallbacks[1][0], csm.own_ph)
    complete = ~tested.incomplete

    def end(key: str, measured: Floats, beyond_fallback: Bools) -> Quantity:
        measured = np.where(complete | beyond_fallback, measured, np.nan)
        results = measured, MEASURED, "pH results in or near the affected soil"
        return first_known(key, [(given.ph, USER, given.basis), results, *fallbacks])

    return (
        end("ph_low", tested.low, tested.low <= otherwise),
        end("ph_high", tested.high, tested.high >= otherwise),
    )


def organic_carbon(tested: TestedRange, context: Context) -> Quantity:
    """The lowest organic carbon fraction; NaN where a sample has none and the default applies."""
    setting = context.settings.soil
    otherwise = np.nan if setting.foc is None else setting.foc
    counts = ~tested.incomplete | (tested.low <= otherwise)
    candidates: list[Candidate] = [
        (np.where(counts, tested.low, np.nan), MEASURED, LOWEST_CARBON),
        (otherwise, USER, setting.basis or "soil.foc"),
    ]
    return first_known("foc", candidates)
