"""Warnings about one analyte's sources, depths and results."""

from dataclasses import dataclass, replace

import numpy as np

from geosoil.arrays import Bools
from geosoil.calculation import MAPPED
from geosoil.engine.analyte import AnalyteRun
from geosoil.engine.dry_depth import required_depth
from geosoil.engine.lost_credit import depths_in_words, lost_credit, sample_depths
from geosoil.engine.site_model import ConceptualSiteModel
from geosoil.engine.verdicts import INCONCLUSIVE, LACKS_LEVEL, MEETS, REMOVED
from geosoil.frameworks.context import Context
from geosoil.frameworks.evaluate import dilution_for
from geosoil.frameworks.manual_inputs import dimension
from geosoil.notices import RowNotice, short_list
from geosoil.spatial.affected_interval import L2Basis
from geosoil.spatial.boring_network import usual_spacing
from geosoil.spatial.classification import classify_at_level
from geosoil.spatial.excavation import above_floor
from geosoil.spatial.outline import DRAWN, source_area_at
from geosoil.units import DEPTH_TOLERANCE_M, M2_PER_ACRE


@dataclass(frozen=True, eq=False)
class AnalyteNotices:
    """The notices that apply to an analyte. Their rows are its sources, or the site's borings."""

    run: AnalyteRun
    of_sources: list[RowNotice]
    of_borings: list[RowNotice]


def notices_for(run: AnalyteRun, csm: ConceptualSiteModel, context: Context) -> AnalyteNotices:
    every = _source_notices(run, csm, context), _boring_notices(run, csm, context)
    return AnalyteNotices(
        run, *([one for one in some if np.count_nonzero(one.rows)] for some in every)
    )


def _source_notices(run: AnalyteRun, csm: ConceptualSiteModel, context: Context) -> list[RowNotice]:
    outline, framework = run.source_areas.outline, context.framework
    count, acres = len(outline), outline.area_m2 / M2_PER_ACRE
    rows = len(run.source_areas.sources.soil)
    notices = [
        replace(item, rows=np.broadcast_to(item.rows, rows)[:count])
        for item in run.source_areas.dilution.notices
    ]
    notices += _delineation(run, csm, context)
    for limit in framework.size_limits_acres[:1]:
        small = run.source_areas.sources.within(limit)[:count]
        message = (
            "Each source's area is measured separately, but together they cover more than "
            f"{limit:g} acre. The agency may require them to be treated as one, so check the "
            "effect of combining them (source.combine)."
        )
        notices.append(
            RowNotice("warning", "sources_together", message, small & (acres.sum() > limit))
        )
    return notices


def _delineation(run: AnalyteRun, csm: ConceptualSiteModel, context: Context) -> list[RowNotice]:
    source_areas, samples = run.source_areas, run.samples
    is_open, count = run.classification.delineation.open_samples, len(source_areas.outline)

    def open_at(source: int) -> str:
        rows = is_open & (source_areas.outline.source_of(csm.network)[samples.boring] == source)
        depths = depths_in_words(samples.top[rows], samples.bottom[rows], context)
        return f"open around {short_list(csm.names[samples.any_of(rows)], 3)} at {depths}"

    assumed = context.settings.source.assume_delineated
    outcome = (
        "That area is used as the full area, because you stated that the source is delineated "
        "(source.assume_delineated)."
        if assumed
        else "It gets no credit that depends on its size. Step out with borings sampled within "
        f"{context.settings.evidence.clean_sample_gap_ft:g} ft of the depth that is not "
        "delineated, draw the source in a sources layer, or state that it is delineated "
        "(source.assume_delineated)."
    )
    message = (
        "Clean borings do not surround the source at every affected depth, so its area is a lower "
        f"bound. {outcome}"
    )
    code = "delineation_assumed" if assumed else "not_delineated"
    unplaced = (
        "An affected boring has no coordinates, so the source is not delineated and is taken to "
        "be as long as the study area. Add the boring's coordinates."
    )
    return [
        RowNotice("warning", code, message, ~source_areas.outline.delineated, open_at),
        RowNotice(
            "warning",
            "source_extent_unknown",
            unplaced,
            np.full(count, source_areas.unplaced.any() and source_areas.outline.method != DRAWN),
            lambda _: f"{short_list(csm.names[source_areas.unplaced], 3)} not placed",
        ),
    ]


def _larger_at_wide_level(run: AnalyteRun, csm: ConceptualSiteModel, context: Context) -> bool:
    """Whether the lower level for a large source would outline more than a small source."""
    limits, wide = context.framework.size_limits_acres, run.screening.wide_level
    if (
        not limits
        or not wide < run.classification.level
        or run.source_areas.outline.method == DRAWN
    ):
        return False
    small = run.source_areas.sources.within(limits[0])[run.source_areas.assigned] & run.sampled
    network, combine = csm.network, context.settings.source.combine
    borings = run.samples.any_of(run.samples.classify(wide)[0])
    affected = network.any_at(borings)
    if not (small & borings).any() or (affected == run.classification.affected).all():
        return False

    def is_too_large(among: Bools) -> bool:
        area = network.memory.recall(source_area_at, affected, network.diagram(among), combine)
        return bool((area[network.any_at(small)] > limits[0] * M2_PER_ACRE).any())

    # Cells only grow when stations are left out, so the cells among all of them often settle it.
    return is_too_large(np.ones_like(affected)) or is_too_large(
        classify_at_level(run.samples, wide, network).conclusive
    )


def _boring_notices(run: AnalyteRun, csm: ConceptualSiteModel, context: Context) -> list[RowNotice]:
    return [
        *_geometry(run, csm, context),
        *_depths(run, csm, context),
        *_verdicts(run, context),
        _unconfirmed_floor(run, context),
        _sampled_after_digging(run, csm, context),
        *_default_dilution_too_high(run, csm, context),
        *run.source_areas.notices,
        *lost_credit(run, csm, context),
    ]


def _geometry(run: AnalyteRun, csm: ConceptualSiteModel, context: Context) -> list[RowNotice]:
    affected, network, word = (
        run.classification.affected_borings,
        csm.network,
        context.framework.dilution_word,
    )
    drawn = run.source_areas.outline.method == DRAWN
    return [
        RowNotice(
            "warning",
            "affected_outside_sources",
            f"An affected boring lies outside the drawn sources, so it takes the {word} of the "
            "nearest source. Extend the sources layer to include it.",
            affected & ~run.source_areas.inside & network.in_geometry & drawn,
        ),
        RowNotice(
            "warning",
            "drawn_source_not_enclosed",
            "The borings do not delineate this analyte around an affected boring. The drawn source "
            f"is still treated as delineated, which can raise the {word}. Add clean borings around "
            "it, or explain in your report how the source's edge is known.",
            affected
            & ~network.borings_at(run.classification.enclosed)
            & network.in_geometry
            & drawn,
        ),
        RowNotice(
            "warning",
            "boring_not_placed",
            (
                "A boring with no coordinates is still evaluated, but it cannot delineate a "
                f"source, and it takes the analyte's lowest {word}. If it is affected, no source "
                "of that analyte counts as delineated. Add its coordinates."
            ),
            network.unplaced,
        ),
        RowNotice(
            "info",
            "clean_but_shallow",
            (
                "A clean boring stops above the top of the nearest affected soil, so it does not "
                "limit the source's outline. Sample it deeper."
            ),
            network.borings_at(run.classification.shallow),
        ),
        RowNotice(
            "warning",
            "larger_at_wide_level",
            (
                "The source is small when it is outlined at the small-source assessment level, as "
                "the rule directs, but not when it is outlined at the lower, large-source level. "
                "Confirm its size with the agency."
            ),
            _larger_at_wide_level(run, csm, context),
        ),
    ]


def _depths(run: AnalyteRun, csm: ConceptualSiteModel, context: Context) -> list[RowNotice]:
    samples, reason = run.samples, run.affected.soil_column.l2_basis
    leaches = run.levels.pathway("leaching") is not None
    credits = context.framework.credits_depth and context.site_specific and leaches
    affected = samples.classify(run.classification.level)[0]
    submerged = samples.bottom > csm.water.depth[samples.boring] + DEPTH_TOLERANCE_M
    derived = np.isnan(csm.overrides.l2)
    any_clean = samples.any_of(samples.classify(run.affected.threshold[samples.boring])[1])
    deeper = required_depth(run, csm, context) > csm.total_depth_m + DEPTH_TOLERANCE_M
    other_scope = "boring" if context.settings.source.depth_scope == "source" else "source"

    def open_below(boring: int) -> str:
        bottom = run.affected.soil_column.interval.bottom[[boring]]
        return f"below {depths_in_words(bottom, bottom, context)}"

    return [
        RowNotice(
            "warning",
            "no_clean_sample_below",
            "No clean sample lies below the affected soil, so it is not delineated vertically"
            + (" and no credit is taken for depth to water" if credits else "")
            + ". Sample deeper.",
            ((reason == L2Basis.OPEN_BELOW) | ((reason == L2Basis.NO_DEPTH) & ~any_clean))
            & derived,
            open_below,
        ),
        RowNotice(
            "warning",
            "l1_below_samples",
            (
                "The L1 that you entered ends above the boring's deepest affected sample. Check it "
                "(borings.NAME.l1)."
            ),
            (
                samples.highest(samples.bottom, affected)
                > run.affected.soil_column.interval.bottom + DEPTH_TOLERANCE_M
            )
            & ~np.isnan(csm.overrides.l1),
        ),
        RowNotice(
            "warning",
            "depth_to_water_unknown",
            (
                "Depth to water is unknown, so L2 is taken as L1 and no credit is taken for clean "
                "soil above the water table. Gauge the water, record the boring as dry, or enter a "
                "depth for the site (aquifer.depth_to_water)."
            ),
            (reason != L2Basis.NO_AFFECTED_SOIL) & np.isnan(csm.water.depth) & derived & credits,
        ),
        RowNotice(
            "warning",
            "reaches_water_table",
            "Affected soil reaches the water table, so no credit is taken for depth. Sample the "
            "groundwater there.",
            (reason == L2Basis.REACHES_WATER) & derived & leaches,
        ),
        RowNotice(
            "warning" if (submerged & affected).any() else "info",
            "below_water_table",
            "Samples reach below the water table. They are compared as usual, though the leaching "
            "equation describes unsaturated soil.",
            samples.any_of(submerged) & leaches,
        ),
        RowNotice(
            "info",
            "deeper_dry_boring",
            (
                "No water was found, and a deeper dry boring would let the highest result pass the "
                "leaching level. The locations table gives the depth to drill to (required_depth)."
            ),
            deeper,
        ),
        RowNotice(
            "warning",
            "depth_scope_matters",
            (
                "A result's status depends on whether each boring has its own leaching level or "
                "the whole source takes the lowest one. A reviewer may ask for one level per "
                "source, so run the site both ways and compare (source.depth_scope = "
                f'"{other_scope}").'
            ),
            run.scope_matters,
        ),
    ]


def _default_dilution_too_high(
    run: AnalyteRun, csm: ConceptualSiteModel, context: Context
) -> list[RowNotice]:
    """Warn of a pass that needs the default factor, where the site's own aquifer dilutes less."""
    samples, areas = run.samples, run.source_areas
    described = context.settings.aquifer.conductivity_m_day and context.gradient
    if len(areas.outline) or areas.unplaced.any() or not (described and samples.detected.any()):
        return []
    length = dimension("length_m", np.full(1, usual_spacing(csm.network.stations)), MAPPED)
    own = dilution_for(replace(areas.sources, length_m=length), context).factor.value
    level = run.pathway_level("leaching") * own / areas.dilution.factor.value
    rows = (
        samples.detected & (run.verdicts.status == MEETS) & (samples.value > level[samples.boring])
    )
    rows &= samples.value > run.screening.background
    word = context.framework.dilution_word
    message = (
        f"No result reaches the assessment level, so there is no source and the default {word} "
        "applies. The aquifer that you described gives less dilution, and with that factor a "
        "result that now meets its level would exceed. To assess that soil as a source, lower the "
        "assessment level (analytes.NAME.assessment_level_mg_kg)."
    )
    detail = sample_depths(samples, rows, context)
    return [
        RowNotice("warning", "default_dilution_too_high", message, samples.any_of(rows), detail)
    ]


def _unconfirmed_floor(run: AnalyteRun, context: Context) -> RowNotice:
    samples, removed = run.samples, run.verdicts.status == REMOVED
    dug_out = removed & samples.detected & (samples.value > run.verdicts.level)
    message = (
        f"An excavation removed soil that was above the {context.framework.level_word}, and no "
        "sample of that boring remains to show that the floor is clean. Sample the floor, and give "
        "the sample's depth below the original ground surface."
    )
    rows = samples.any_of(dug_out) & ~samples.any_of(~removed)
    return RowNotice(
        "warning", "floor_not_sampled", message, rows, sample_depths(samples, dug_out, context)
    )


def _sampled_after_digging(
    run: AnalyteRun, csm: ConceptualSiteModel, context: Context
) -> RowNotice:
    samples = run.samples
    rows = above_floor(samples, csm.floor) & samples.after_digging
    message = (
        "A sample lies inside an excavation but may have been taken after the digging, so it is "
        "not treated as removed. If it was taken before the digging, enter the full sample date "
        "and excavation date; one named like a floor sample must also meet the conditions on the "
        "manual's Excavations page. If it is a floor or wall sample, give its depth below the "
        "original ground surface, and place a wall sample outside the outline."
    )
    detail = sample_depths(samples, rows, context)
    return RowNotice("warning", "sampled_after_digging", message, samples.any_of(rows), detail)


def _verdicts(run: AnalyteRun, context: Context) -> list[RowNotice]:
    samples, verdicts, word = run.samples, run.verdicts, context.framework.level_word
    unproven = verdicts.status == INCONCLUSIVE
    over_range = unproven & samples.at_least
    high_limit = unproven & ~samples.detected & ~(samples.value <= verdicts.level)
    high_limit &= ~np.isinf(samples.could_be)
    notices = [
        RowNotice(
            "warning",
            "limit_above_level",
            f"A non-detect's reporting limit is unknown or above the {word}, so the result is "
            "inconclusive. Ask the lab for a lower limit.",
            samples.any_of(high_limit),
            sample_depths(samples, high_limit, context),
        ),
        RowNotice(
            "warning",
            "over_range",
            (
                f'A result is reported only as "greater than" a value below the {word}, so it is '
                "inconclusive. Ask the lab to dilute the sample and rerun it."
            ),
            samples.any_of(over_range),
            sample_depths(samples, over_range, context),
        ),
        RowNotice(
            "warning",
            "no_level",
            (
                f"There is no {word} for an analyte, so its results were not evaluated. Check its "
                "name, load a table that lists it, or choose a surrogate "
                "(analytes.NAME.surrogate)."
            ),
            samples.any_of(verdicts.no_level == LACKS_LEVEL),
        ),
    ]
    for pathway in run.levels.pathways:
        message = (
            f"The level for {context.framework.pathway_word(pathway.name)} could not be "
            "calculated, so a result that passes the other pathways is inconclusive. Load a "
            "table that lists it."
        )
        missing = np.isnan(pathway.level.value) & pathway.required & samples.any_of(unproven)
        notices.append(RowNotice("warning", "pathway_missing", message, missing))
    return notices
