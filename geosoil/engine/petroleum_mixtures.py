"""Petroleum ranges in samples for which the lab also reported their parts."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from geosoil.arrays import Bools, Floats, Ints
from geosoil.calculation import MEASURED, UNVERIFIED, Quantity, derive
from geosoil.chemicals.carbon_ranges import (
    ALIPHATIC,
    AROMATIC,
    BOTH,
    CarbonRange,
    carbon_range,
    is_total,
)
from geosoil.chemicals.petroleum import BENZENE_AND_TOLUENE, PetroleumRange
from geosoil.engine.analyte import AnalyteRun
from geosoil.engine.land_use_levels import levels_by_land_use, lowest_levels
from geosoil.engine.site_model import ConceptualSiteModel
from geosoil.engine.unjudged import UNACCOUNTED, with_warning
from geosoil.engine.verdicts import EXCEEDS, MEETS, PARTS_JUDGED, REMOVED, status_against
from geosoil.equations.petroleum_mixture import RECALLED_RULE, mixture_level
from geosoil.frameworks.context import Context
from geosoil.frameworks.protocol import ZONES
from geosoil.units import format_number

MIXTURE = "petroleum_mixture"
_INDEX_LIMIT = Quantity(
    "HI",
    "Hazard index limit for a petroleum mixture",
    10.0,
    origin=UNVERIFIED,
    source=RECALLED_RULE,
)
# GeoSoil's own limit. Fractionation loses some petroleum, but seldom more than half of it.
_LEAST_RECOVERY = 0.5
_HEAVIEST = 100


@dataclass(frozen=True, eq=False)
class _Part:
    """A narrower range, lined up with a wider one's samples. ``used`` marks those it is part of."""

    run: AnalyteRun
    used: Bools
    value: Floats
    detected: Bools


def apply_mixtures(
    runs: list[AnalyteRun], csm: ConceptualSiteModel, context: Context
) -> list[AnalyteRun]:
    """Where a range's parts cover it, give it its mixture's level or evaluate only the parts."""
    ranges = {
        run: carbons
        for run in runs
        if (carbons := carbon_range(run.name)) and not np.isnan(run.verdicts.level).all()
    }
    return [
        _without_light_aromatics(_with_parts(run, ranges, csm, context), runs, context)
        if run in ranges
        else run
        for run in runs
    ]


def _with_parts(
    run: AnalyteRun,
    ranges: dict[AnalyteRun, CarbonRange],
    csm: ConceptualSiteModel,
    context: Context,
) -> AnalyteRun:
    whole = ranges[run]
    if not isinstance(run.chemical, PetroleumRange):
        return run
    narrower = {other: part for other, part in ranges.items() if not part.contains(whole)}
    fractions = {
        other: part
        for other, part in narrower.items()
        if part.kinds != BOTH and part.overlaps(whole)
    }
    within = {other: part for other, part in narrower.items() if whole.contains(part)}
    # A range that the lab measured is not the sum of its fractions, as a total is.
    if not is_total(run.name):
        within = {other: part for other, part in within.items() if part.kinds == BOTH}
    is_sum, parts = _covered(run, whole, within)
    if is_sum.any():
        is_sum &= ~_is_unexplained(run, parts)
        run = replace(run, verdicts=run.verdicts.not_judged(is_sum, PARTS_JUDGED))
    is_mixture, parts = _covered(run, whole, fractions)
    is_mixture &= ~is_sum & (_detected_sum(parts) > 0)
    return _as_mixture(run, is_mixture, parts, csm, context) if is_mixture.any() else run


def _cells(carbons: CarbonRange) -> Bools:
    """A flag for each kind of hydrocarbon and each carbon number that a range holds."""
    number = np.arange(_HEAVIEST)
    held = (number >= carbons.low) & (number < carbons.high)
    return np.concatenate([held & (kind in carbons.kinds) for kind in BOTH])


def _covered(
    run: AnalyteRun, whole: CarbonRange, candidates: dict[AnalyteRun, CarbonRange]
) -> tuple[Bools, list[_Part]]:
    """The samples in which some of the candidates cover the whole range, and those parts.

    The narrowest come first, and one that repeats carbons already counted is passed over.
    """
    interval = run.lab_results.interval
    if not candidates:
        return np.zeros(len(interval), bool), []
    covered, parts = np.zeros((len(interval), 2 * _HEAVIEST), bool), []
    for other, carbons in sorted(candidates.items(), key=lambda item: _cells(item[1]).sum()):
        own, cells = other.lab_results.interval, _cells(carbons)
        row = np.searchsorted(own, interval).clip(max=len(own) - 1)
        value, detected = other.samples.value[row], other.samples.detected[row]
        used = (own[row] == interval) & (other.samples.could_be[row] == value)
        used &= np.isin(other.verdicts.status[row], (MEETS, EXCEEDS))
        used &= ~covered[:, cells].any(axis=1)
        covered |= used[:, None] & cells
        if used.any():
            parts.append(_Part(other, used, value, detected))
    # Benzene and toluene are judged on their own, and nothing is lighter than C5.
    needed = _cells(whole) & ~_cells(BENZENE_AND_TOLUENE) & ~_cells(CarbonRange((ALIPHATIC,), 0, 5))
    return np.asarray(covered[:, needed].all(axis=1) & needed.any()), parts


def _is_unexplained(run: AnalyteRun, parts: Sequence[_Part]) -> Bools:
    """The detects that are well above the sum of their parts, with non-detects at their limits."""
    reported = np.sum([np.where(part.used, part.value, 0) for part in parts], axis=0)
    return np.asarray(run.samples.detected & (run.samples.could_be > UNACCOUNTED * reported))


def _detected_sum(parts: Sequence[_Part]) -> Floats:
    total: Floats = np.sum(
        [np.where(one.used & one.detected, one.value, 0) for one in parts], axis=0
    )
    return total


def _as_mixture(
    run: AnalyteRun, rows: Bools, parts: list[_Part], csm: ConceptualSiteModel, context: Context
) -> AnalyteRun:
    """These samples take the level of their own mixture, where that is higher than the range's.

    Each fraction's level is worked out for the range's own source and depths. A non-detect counts
    at its limit toward the hazard but adds nothing to the mass, so that it dilutes nothing.
    """
    samples, verdicts = run.samples, run.verdicts
    # Petroleum that the fractions do not account for is held to the range's own worst fraction.
    mass = np.fmax(_detected_sum(parts), samples.value * _LEAST_RECOVERY)
    with np.errstate(divide="ignore", invalid="ignore"):
        shares = [np.where(one.used, one.value, 0) / mass for one in parts]
        unaccounted = 1 - _detected_sum(parts) / mass
    levels = [
        lowest_levels(levels_by_land_use(one.run.chemical, run.conditions, csm.land_uses, context))
        for one in parts
    ]
    # For each pathway and sample, the sum and the highest of the fractions' terms.
    terms = np.zeros((len(run.levels.pathways), 2, len(rows)))
    for index, pathway in enumerate(run.levels.pathways):
        in_zone = np.isin(verdicts.zone, [ZONES.index(zone) for zone in pathway.zones])
        boring = run.leaching_from[samples.boring] if pathway.name == "leaching" else samples.boring
        for share, of_part in zip([*shares, unaccounted], [*levels, run.levels], strict=True):
            if own := of_part.pathway(pathway.name):
                level = np.broadcast_to(own.level.value, samples.borings)[boring]
                term = np.where(in_zone & rows, np.nan_to_num(share / level), 0)
                terms[index] = terms[index, 0] + term, np.maximum(terms[index, 1], term)
    with np.errstate(divide="ignore"):
        by_pathway = np.asarray(mixture_level(_INDEX_LIMIT.value, terms[:, 0], terms[:, 1]))
    lowest, level = by_pathway.argmin(axis=0), by_pathway.min(axis=0)
    rows = rows & np.isfinite(level) & (level > verdicts.level)
    incomplete = np.stack([item.incomplete for item in run.critical])[verdicts.zone, samples.boring]
    status = status_against(samples, level, incomplete)
    working = partial(_working, run, parts, shares, terms, lowest, context)
    verdicts = verdicts.held_to(rows, level, status, MIXTURE, working, True)
    unexplained = rows & (verdicts.status != REMOVED) & _is_unexplained(run, parts)
    doubt = "the fractions explain less than two thirds of the range"
    message = (
        "The fractions add up to less than two thirds of this petroleum range, so its mixture "
        "level is provisional: the rest may be more toxic or more mobile than they are. Ask the "
        "lab to explain the difference, or to fractionate the sample again."
    )
    run = replace(run, verdicts=verdicts.in_doubt(unexplained, doubt))
    return with_warning(run, unexplained, "fractions_below_range", message, context)


def _working(
    run: AnalyteRun,
    parts: Sequence[_Part],
    shares: Sequence[Floats],
    terms: Floats,
    lowest: Ints,
    context: Context,
    row: int,
) -> Quantity:
    """One sample's mixture level, for its calculation sheet."""
    word = context.framework.pathway_word(run.levels.pathways[lowest[row]].name)
    make_up = "; ".join(
        f"{part.run.name} {format_number(100 * share[row])}%"
        for part, share in zip(parts, shares, strict=True)
        if part.used[row]
    )
    summed, worst = terms[lowest[row], :, row]
    name = f"mass fraction divided by the fraction's level for {word}"
    return derive(
        mixture_level,
        index_limit=_INDEX_LIMIT,
        summed=Quantity("Σ_MF", f"Sum of each {name}", summed, "kg/mg", MEASURED, make_up),
        worst=Quantity("MF_max", f"Highest {name}", worst, "kg/mg", MEASURED),
    )


def _without_light_aromatics(
    run: AnalyteRun, runs: Sequence[AnalyteRun], context: Context
) -> AnalyteRun:
    """Warn where a range may hold benzene and toluene, and its sample was not analyzed for them."""
    carbons = carbon_range(run.name)
    if carbons is None or BENZENE_AND_TOLUENE.contains(carbons):
        return run
    untested = np.zeros(len(run.samples.value), bool)
    for name, number in (("Benzene", 7), ("Toluene", 8)):
        own = CarbonRange((AROMATIC,), number - 1, number)
        if carbons.overlaps(own):
            tested = [
                other.lab_results.interval
                for other in runs
                if other.chemical.name == name or _is_light_fraction(other.name, own)
            ]
            untested |= ~np.isin(run.lab_results.interval, np.concatenate([[-1], *tested]))
    untested &= run.samples.detected
    message = (
        "A petroleum range includes benzene and toluene, but its level does not protect against "
        "them, and the sample was not analyzed for both. Analyze the sample for benzene and "
        "toluene."
    )
    return with_warning(run, untested, "btex_not_analyzed", message, context)


def _is_light_fraction(name: str, compound: CarbonRange) -> bool:
    carbons = carbon_range(name)
    return bool(carbons and BENZENE_AND_TOLUENE.contains(carbons) and carbons.contains(compound))
