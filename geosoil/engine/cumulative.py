"""A framework's limits on the sum over the analytes of one sample. docs/sums.md has the rules."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from geosoil.arrays import Bools, Floats, Ints
from geosoil.calculation import MEASURED, Quantity, derive
from geosoil.chemicals.kinds import INDICATOR_PCBS, parts_of
from geosoil.chemicals.names import co_eluting_pcbs
from geosoil.engine.analyte import AnalyteRun
from geosoil.engine.lost_credit import depths_in_words
from geosoil.engine.verdicts import EXCEEDS, REMOVED
from geosoil.equations.sums import apportioned_level
from geosoil.frameworks import totals
from geosoil.frameworks.context import Context
from geosoil.frameworks.dioxins import TEFS, standard_name
from geosoil.frameworks.protocol import ZONES, SumRule
from geosoil.notices import RowNotice
from geosoil.spatial.samples import Samples, per_group
from geosoil.units import RELATIVE_TOLERANCE

# A detect that makes up less than this part of the limit is not the cause of an excess.
LEAST_PART = 0.01
# Intervals that share less depth than this [m] only touch, and their depths were rounded.
_OVERLAP_M = 0.01
_TOTALS = frozenset(total.name for total in totals.REGULATED)
# For each analyte, the concentration at which it adds 1 to a sum: by boring, or by zone and boring.
Shares = Mapping[str, Floats]


@dataclass(frozen=True, eq=False)
class Sums:
    """One rule's sum in each sample that has a detect under it, in order of ``interval``."""

    rule: SumRule
    interval: Ints
    boring: Ints
    top: Floats
    total: Floats

    @property
    def over(self) -> Ints:
        return np.flatnonzero(self.total > self.rule.limit.value * (1 + RELATIVE_TOLERANCE))


def apply_sums(
    runs: list[AnalyteRun], context: Context, of_totals: Sequence[tuple[SumRule, Shares]] = ()
) -> tuple[list[AnalyteRun], list[Sums]]:
    """Add up each rule's sum, and mark the detects that put a sample over an enforced limit.

    ``of_totals`` are the rules that compare the sum of a total's parts with the total's level.
    """
    by_name, found = {run.name: run for run in runs}, []
    own = context.framework.sums(context) if context.framework.sums else ()
    for rule, shares in [*of_totals, *((rule, _shares(rule, runs)) for rule in own)]:
        if not shares:
            continue
        counted = [(by_name[name], *_terms(by_name[name], rule, shares[name])) for name in shares]
        columns = [
            (run.lab_results.interval[rows], *depths_of(run.samples, rows))
            for run, rows, _ in counted
        ]
        interval, *depths = map(np.concatenate, zip(*columns, strict=True))
        interval, first = np.unique(interval, return_index=True)
        boring, top, bottom = (column[first] for column in depths)
        no_depth = np.zeros(len(interval), bool)
        places = [np.searchsorted(interval, column[0]) for column in columns]
        parts = [(run, at, terms) for (run, _, terms), at in zip(counted, places, strict=True)]
        for (run, rows, _), at in zip(counted, places, strict=True):
            no_depth[at[run.samples.no_depth[rows]]] = True
        total = added_at_depth(parts, boring, top, bottom, no_depth)
        sums = Sums(rule, interval, boring, top, total)
        found.append(sums)
        if rule.decides and len(sums.over):
            for (run, rows, terms), at in zip(counted, places, strict=True):
                large = terms >= LEAST_PART * rule.limit.value * (1 - RELATIVE_TOLERANCE)
                fails = large & np.isin(at, sums.over) & (run.verdicts.status[rows] != EXCEEDS)
                if fails.any():
                    by_name[run.name] = _failed(
                        run, rows[fails], sums.total[at[fails]], rule, context
                    )
    return list(by_name.values()), found


def depths_of(samples: Samples, rows: Ints | slice = slice(None)) -> tuple[Ints, Floats, Floats]:
    """The boring, top and bottom of these samples."""
    return samples.boring[rows], samples.top[rows], samples.bottom[rows]


def added_at_depth(
    parts: Sequence[tuple[AnalyteRun, Ints, Floats]],
    boring: Ints,
    top: Floats,
    bottom: Floats,
    no_depth: Bools,
) -> Floats:
    """The highest sum at any depth within each interval, which are in order of boring and depth.

    Results from intervals that overlap are of the same soil, so they are added. Where several of
    one analyte cover a depth, the highest counts. A result with ``no_depth`` may be of any soil in
    its boring.
    """
    count = len(boring)
    if no_depth.any():
        bottom = np.where(no_depth, bottom.max() + 1, bottom)
    # A sum can only rise at the top of an interval, so those are the depths to try. An interval
    # reaches a point at its bottom, but not an interval that starts there.
    offset, is_point = boring * (bottom.max(initial=0) + 1), bottom - top < 2 * _OVERLAP_M
    tops = np.maximum.accumulate(offset + top + np.where(is_point, -_OVERLAP_M, _OVERLAP_M))
    ends = np.searchsorted(tops, offset + bottom + 2 * _OVERLAP_M * is_point)
    reach = np.maximum(ends - np.arange(count), 1)
    if (reach == 1).all():
        return _added_once(parts, count)

    def spread(at: Ints) -> tuple[Ints, Ints]:
        """Each pair of a position in ``at`` and a top that its interval covers."""
        owner = np.repeat(np.arange(len(at)), reach[at])
        return owner, at[owner] + np.arange(len(owner)) - np.searchsorted(owner, owner)

    at_tops = []
    for run, at, terms in parts:
        owner, covered = spread(at)
        covered, group = np.unique(covered, return_inverse=True)
        at_tops.append((run, covered, per_group(np.fmax, len(covered), group, terms[owner])))
    owner, covered = spread(np.arange(count))
    return per_group(np.fmax, count, owner, _added_once(at_tops, count)[covered])


def _added_once(parts: Sequence[tuple[AnalyteRun, Ints, Floats]], count: int) -> Floats:
    """The sum in each of ``count`` samples, from each analyte's samples and what it adds to them.

    Where both a total and its parts were reported, only the higher of the two counts.
    """
    nested = {name for total in totals.EVERY for name in (total.reported, *total.weights)}
    summed, held = np.zeros(count), dict[str, Floats]()
    for run, at, terms in parts:
        name, added = part_name(run), np.bincount(at, terms, count)
        if name in nested:
            held[name] = np.maximum(held.get(name, 0), added)
        else:
            summed += added
    for total in totals.EVERY:
        for analysis in total.analyses:
            if present := [held.pop(name) for name in analysis if name in held]:
                held[total.reported] = np.maximum(held.get(total.reported, 0), sum(present))
    return summed + sum(held.values())


def part_name(run: AnalyteRun) -> str:
    """The analyte's name among the parts of a total.

    PCB congeners that were reported together count as their most toxic member.
    """
    members = [name for name in co_eluting_pcbs(run.name) if name in totals.PCBS.weights]
    if members and parts_of(run.name) != INDICATOR_PCBS:
        return max(members, key=lambda name: TEFS.get(name, 0))
    return standard_name(run.chemical.name, run.chemical.cas)


def _shares(rule: SumRule, runs: Sequence[AnalyteRun]) -> Shares:
    return {
        run.name: run.levels.shares[rule.name].numbers
        for run in runs
        if rule.name in run.levels.shares
    }


def _terms(run: AnalyteRun, rule: SumRule, share: Floats) -> tuple[Ints, Floats]:
    """The analyte's samples that count in the sum, and what each adds.

    Under a rule that decides statuses, a detect counts only up to its own level. Above that it
    exceeds on its own and will be cleaned up to that level, so the other analytes are added to what
    would remain. Its level can fall when its result rises, so the detect always counts up to two
    values that cannot fall: its assessment level and, for a part of a total, the total's level.
    """
    samples, zone = run.samples, run.verdicts.zone
    share = np.broadcast_to(share, (len(ZONES), samples.borings))[zone, samples.boring]
    in_zone = np.array([name in rule.zones for name in ZONES])[zone]
    rows = np.flatnonzero(
        samples.detected
        & in_zone
        & (share > 0)
        & (samples.value > 0)
        & ~run.verdicts.needs_no_level
        & (run.verdicts.status != REMOVED)
    )
    value = samples.value
    if rule.decides:
        own = np.stack([item.level.value for item in run.critical])[zone, samples.boring]
        most = np.maximum(own, np.nan_to_num(run.screening.level.value))
        if rule.name in _TOTALS:
            most = np.maximum(most, share)
        value = np.fmin(value, most)
    return rows, value[rows] / share[rows]


def _failed(
    run: AnalyteRun, rows: Ints, total: Floats, rule: SumRule, context: Context
) -> AnalyteRun:
    """Mark these samples as exceeding, each with its proportion of the limit as its level."""
    samples, sums = run.samples, np.full(len(run.samples.value), np.nan)
    sums[rows] = total

    def working(row: int) -> Quantity:
        depths = depths_in_words(samples.top[[row]], samples.bottom[[row]], context)
        return derive(
            apportioned_level,
            result=Quantity("C", f"Result at {depths}", samples.value[row], "mg/kg", MEASURED),
            limit=rule.limit,
            total=Quantity("Σ", f"{rule.title} at {depths}", sums[row], rule.limit.unit),
        )

    level = np.asarray(apportioned_level(samples.value, rule.limit.value, sums))
    unverified = bool(rule.limit.unverified())
    verdicts = run.verdicts.held_to(~np.isnan(sums), level, EXCEEDS, rule.name, working, unverified)
    message = (
        "Together, the analytes at one depth exceed a cumulative limit "
        f"({rule.title[0].lower()}{rule.title[1:]}). Each detect is counted only up to its own "
        "level. Each one that contributes 1% of the limit or more is marked as exceeding, and its "
        "level is lowered in proportion."
    )
    borings = np.isin(np.arange(samples.borings), samples.boring[rows])
    notices = [*run.levels.notices, RowNotice("info", "exceeds_in_sum", message, borings)]
    return replace(run, verdicts=verdicts, levels=replace(run.levels, notices=notices))
