"""Warnings for credit that was withheld: at which boring and depth, and how to earn it."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from geosoil.arrays import Bools, Floats
from geosoil.calculation import Quantity
from geosoil.engine.analyte import AnalyteRun
from geosoil.engine.site_model import ConceptualSiteModel
from geosoil.engine.verdicts import INCONCLUSIVE, MEETS
from geosoil.frameworks.context import Context
from geosoil.notices import RowNotice, short_list
from geosoil.soils import SANDY, SOIL_TYPES, UNKNOWN
from geosoil.spatial import water_depth
from geosoil.spatial.affected_interval import L2Basis
from geosoil.spatial.samples import Samples, per_group
from geosoil.units import DEPTH_TOLERANCE_M, depth_range, format_number

Detail = Callable[[int], str]
# GeoSoil's own limit. Two units of pH change the Kd of most metals severalfold.
_MUCH_LOWER_PH = 2.0
# GeoSoil's own limit, as a fraction. Only peat and muck are naturally richer in carbon.
_MUCH_CARBON = 0.2


def depths_in_words(top: Floats, bottom: Floats, context: Context, most: int = 4) -> str:
    """Some depth intervals [m] for a message, each once and in order: "0–2 ft, 8–10 ft"."""
    scale, unit = context.settings.meters_per_depth_unit, context.settings.depth_unit
    intervals = sorted(set(zip((top / scale).tolist(), (bottom / scale).tolist(), strict=True)))
    return short_list((depth_range(upper, lower, unit) for upper, lower in intervals), most)


def sample_depths(samples: Samples, rows: Bools, context: Context) -> Detail:
    """A function that gives the depths of a boring's samples among these."""

    def detail(boring: int) -> str:
        own = rows & (samples.boring == boring)
        return depths_in_words(samples.top[own], samples.bottom[own], context)

    return detail


def lost_credit(run: AnalyteRun, csm: ConceptualSiteModel, context: Context) -> list[RowNotice]:
    """The framework's own notices, and one for each kind of evidence that is missing."""
    tests = _soil_tests(run, csm, context) if context.site_specific else []
    affected_depths = sample_depths(run.samples, run.affected.samples, context)
    untested = next((item.rows for item in tests if item.code == "ph_not_at_depth"), False)
    of_framework = [
        replace(item, rows=item.rows & np.logical_not(untested), detail=affected_depths)
        if item.code == "ph_unknown"
        else replace(item, detail=affected_depths)
        if item.code == "soil_type_unknown"
        else item
        for item in run.levels.notices
    ]
    of_site = [*_logs(run, csm, context), *_water(run, csm, context)]
    return [
        *tests,
        *(of_site if context.site_specific else ()),
        *_doubtful_results(run, context),
        *of_framework,
    ]


def rests_on(quantity: Quantity | None, *symbols: str) -> bool:
    """Whether any of these symbols appears anywhere in a quantity's calculation."""
    waiting, seen = [quantity] if quantity else [], set[Quantity]()
    while waiting:
        if (part := waiting.pop()).symbol in symbols:
            return True
        if part not in seen:
            seen.add(part)
            waiting += [*part.inputs.values(), *part.options]
    return False


def _matters(run: AnalyteRun) -> Bools:
    """The borings that have affected soil, or a result that does not meet its level."""
    return run.samples.any_of(run.affected.samples | (run.verdicts.status != MEETS))


def _soil_tests(run: AnalyteRun, csm: ConceptualSiteModel, context: Context) -> list[RowNotice]:
    samples, properties, found = run.samples, run.affected.properties, []
    reach = f"within {context.settings.evidence.soil_test_gap_ft:g} ft"
    if len(ph := csm.ph.results.value) and rests_on(run.levels.kd, "pH", "pH_max"):
        span = "-".join(dict.fromkeys(f"{value:.3g}" for value in (ph.min(), ph.max())))
        message = (
            f"No pH result lies {reach} of a sample in the same boring, so Kd there is chosen as "
            "if pH had not been measured. Measure pH at that depth. Results elsewhere on the site "
            f"give pH {span}; if they also describe this soil, enter the least favorable one "
            "(soil.ph)."
        )
        rows = samples.any_of(properties.ph.untested) & np.isnan(csm.overrides.ph)
        rows &= np.isnan(csm.own_ph) & (context.settings.soil.ph is None) | _set_aside(
            run.conditions.ph_low.numbers,
            run.conditions.ph_high.numbers,
            properties.ph.low,
            properties.ph.high,
        )
        detail = sample_depths(samples, properties.ph.untested, context)
        found.append(RowNotice("warning", "ph_not_at_depth", message, rows & _matters(run), detail))
        found.append(_ph_below(run, csm, context))
    if len(carbon := csm.foc.results.value) and rests_on(run.levels.kd, "f_oc"):
        span = " to ".join(
            dict.fromkeys(format_number(value) for value in (carbon.min(), carbon.max()))
        )
        message = (
            f"No usable organic carbon result lies {reach} of a sample in the same boring, so Kd "
            "there is chosen as if organic carbon had not been measured. Topsoil results apply "
            "only to topsoil, and results from soil affected by petroleum cannot raise Kd. Measure "
            "organic carbon in clean soil near that depth. Results on the site give a fraction of "
            f"{span}; if they also describe this soil, enter the lowest one (soil.foc)."
        )
        rows = samples.any_of(properties.foc.untested) & _matters(run)
        rows &= ~(run.conditions.foc.value >= carbon.max())
        detail = sample_depths(samples, properties.foc.untested, context)
        found.append(RowNotice("warning", "carbon_not_at_depth", message, rows, detail))
        message = (
            f"The organic carbon that sets Kd is over {_MUCH_CARBON:.0%}, which is more than "
            "mineral soil normally holds. Check its unit, and confirm that it is natural carbon "
            "and not coal, ash or oil."
        )
        rich = (run.conditions.foc.value > _MUCH_CARBON) & _matters(run)
        found.append(RowNotice("warning", "carbon_very_high", message, rich))
    return found


def _ph_below(run: AnalyteRun, csm: ConceptualSiteModel, context: Context) -> RowNotice:
    """Warn of much lower pH in the clean soil that a level takes credit for."""
    column, results = run.soil_column, csm.ph.results
    credited = (column.l2 > column.l1) & context.framework.credits_depth
    below = results.overlapping(column.interval.bottom, column.water) & credited[results.boring]
    below &= results.value <= run.conditions.ph_low.numbers[results.boring] - _MUCH_LOWER_PH

    def detail(boring: int) -> str:
        own = below & (results.boring == boring)
        depths = depths_in_words(results.top[own], results.bottom[own], context)
        return f"pH {results.value[own].min():g} at {depths}"

    message = (
        "The level takes credit for clean soil below the affected soil, but that soil is much more "
        "acidic than the pH that sets Kd, and may hold metals less well. Consider using the lower "
        "pH for the boring (borings.NAME.ph)."
    )
    borings = np.bincount(results.boring[below], minlength=len(credited)) > 0
    return RowNotice("warning", "acid_soil_below", message, borings, detail)


def _set_aside(low: Floats, high: Floats, measured_low: Floats, measured_high: Floats) -> Bools:
    """The borings at which a pH that was not measured widens the range of those that were."""
    return (low < measured_low) | (high > measured_high)


def _logs(run: AnalyteRun, csm: ConceptualSiteModel, context: Context) -> list[RowNotice]:
    properties, source_areas, logs = run.affected.properties, run.source_areas, csm.logs
    if not len(logs.boring):
        return []

    def stretch(boring: int) -> str:
        return depths_in_words(properties.top[[boring]], properties.bottom[[boring]], context)

    vadose = context.framework.soil_type_to_water_table
    uses_type = vadose or (properties.unlogged.any() and rests_on(run.levels.kd, "soil"))
    remedy = "Log those depths, or state the soil type there (borings.NAME.soil_type)."
    partly = (
        "The boring's log does not cover the whole interval that sets its soil type, so the "
        "unlogged part takes the boring's or the site's soil type, or counts as unknown soil if "
        f"neither is set. {remedy}"
    )
    logged = per_group(np.fmin, len(source_areas.assigned), logs.boring, logs.value)
    counted = source_areas.inside | source_areas.unplaced
    in_source = per_group(
        np.fmin, len(source_areas.sources.soil), source_areas.assigned[counted], logged[counted]
    )
    by_soil = np.broadcast_to(source_areas.dilution.basis == "site-specific", len(in_source))
    by_soil = by_soil & (context.settings.aquifer.infiltration_cm_yr is None)
    by_soil &= "soil.type" in context.framework.uses
    coarser = (
        np.maximum(properties.soil_code, SANDY)
        < np.where(by_soil, in_source, 0)[source_areas.assigned]
    )
    infiltration = (
        "A boring's affected soil is not logged. The soil type assumed for it is more permeable "
        "than any that was logged in the source, so it sets the source's infiltration rate. "
        f"{remedy}"
    )
    notices = [
        RowNotice(
            "warning",
            "log_incomplete",
            partly,
            properties.unlogged & uses_type & _matters(run),
            stretch,
        ),
        RowNotice(
            "warning",
            "infiltration_unlogged",
            infiltration,
            coarser & counted & run.classification.affected_borings,
            stretch,
        ),
    ]
    if vadose:
        finer = logs.lowest_between(properties.top, run.soil_column.interval.bottom)
        message = (
            "Soil below the affected soil is more permeable, and sets the soil type of the vadose "
            "zone. Only a site-specific evaluation can take credit for the finer layer above it."
        )
        rows = (properties.soil_code < finer) & (properties.soil_code != UNKNOWN)
        notices.append(
            RowNotice(
                "info",
                "vadose_soil_governs",
                message,
                rows & ~properties.unlogged,
                lambda boring: (
                    f"{SOIL_TYPES[properties.soil_code[boring]]} within {stretch(boring)}"
                ),
            )
        )
    return notices


def _water(run: AnalyteRun, csm: ConceptualSiteModel, context: Context) -> list[RowNotice]:
    water, samples, settings = csm.water, run.samples, context.settings
    leaches = run.levels.pathway("leaching") is not None

    def depth(boring: int) -> str:
        in_unit = water.depth[boring] / settings.meters_per_depth_unit
        return f"water at {format_number(in_unit)} {settings.depth_unit}"

    capped = (water.origin == water_depth.OTHER_BORINGS) & (
        water.depth < water.deepest - DEPTH_TOLERANCE_M
    )
    return [
        RowNotice(
            "warning",
            "water_met_nearby",
            "A boring has no water reading of its own. Other borings encountered shallower water, "
            "so their depth to water was used. Gauge the water at this boring or, if the shallower "
            "water is perched, enter the boring's depth to water (borings.NAME.depth_to_water).",
            capped & _matters(run) & leaches,
            depth,
        ),
        RowNotice(
            "warning",
            "result_without_depth",
            "An affected result has no depth, so the soil may be affected down to the water table "
            "and no credit is taken for clean soil below it. Add the sample's depth.",
            (run.affected.soil_column.l2_basis == L2Basis.NO_DEPTH) & leaches,
            lambda boring: short_list(
                f"{format_number(value)} mg/kg"
                for value in samples.value[samples.no_depth & (samples.boring == boring)]
            ),
        ),
    ]


def _doubtful_results(run: AnalyteRun, context: Context) -> list[RowNotice]:
    samples, unproven = run.samples, run.verdicts.status == INCONCLUSIVE
    if not unproven.any():
        return []
    wet = unproven & np.isfinite(samples.could_be) & (samples.could_be > samples.value)
    unread = unproven & np.isinf(samples.could_be) & ~samples.at_least
    found = {
        "wet_weight_inconclusive": (
            wet,
            "A result is on a wet-weight basis with no moisture content to convert it, so it "
            "cannot be shown to meet a dry-weight level. Add the sample's moisture, or ask the lab "
            "for dry-weight results.",
        ),
        "unreadable_inconclusive": (
            unread,
            "A result could not be read, so its sample is inconclusive. Correct the lab file.",
        ),
    }
    return [
        RowNotice(
            "warning", code, message, samples.any_of(rows), sample_depths(samples, rows, context)
        )
        for code, (rows, message) in found.items()
    ]
