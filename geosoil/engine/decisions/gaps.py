"""What the data leaves open: depths, sides of sources, detection limits and missing wells."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from geosoil.arrays import NO_ROW, Bools, Floats, Ints
from geosoil.engine.analyte import AnalyteRun
from geosoil.engine.decisions.blocks import exceeding_and_passing
from geosoil.engine.groundwater import GroundwaterRun
from geosoil.engine.groundwater_check import unmonitored_sources
from geosoil.engine.lost_credit import depths_in_words
from geosoil.engine.site_model import ConceptualSiteModel
from geosoil.engine.table_columns import in_depth_unit, labels
from geosoil.engine.verdicts import INCONCLUSIVE
from geosoil.frameworks.context import Context
from geosoil.spatial.boring_network import BoringNetwork
from geosoil.spatial.classification import Classification
from geosoil.spatial.open_sides import SIDES, hull_corners, open_sides, sides_in_words
from geosoil.spatial.outline import DRAWN, Outline
from geosoil.spatial.samples import per_group
from geosoil.units import DEPTH_TOLERANCE_M

# From the most pressing to the least, which is the table's order.
KINDS = (
    "open_side",
    "open_at_depth",
    "not_in_zones",
    "limit_above_level",
    "no_well",
    "well_not_sampled",
)


@dataclass(frozen=True, eq=False)
class _Gaps:
    """Gaps of one kind with one message. Each other field is one value, or one for each gap."""

    kind: str
    message: str
    run: AnalyteRun
    source: Ints
    boring: Ints | int = NO_ROW
    side: str = ""
    depth: Floats | float = np.nan
    result: Floats | float = np.nan
    level: Floats | float = np.nan


def open_at_depth(run: AnalyteRun, csm: ConceptualSiteModel) -> tuple[Bools, Bools]:
    """The exceeding samples with no passing one below, and in other borings the affected samples
    with no clean one below."""
    samples = run.samples

    def unbounded(bad: Bools, good: Bools) -> Bools:
        if not bad.any():
            return bad
        last = samples.highest(samples.bottom, bad)
        below = good & (samples.top >= last[samples.boring] - DEPTH_TOLERANCE_M)
        return bad & ~samples.any_of(below)[samples.boring]

    exceeding = unbounded(*exceeding_and_passing(run))
    # A thickness that the user set closes a boring's affected soil.
    settled = samples.any_of(exceeding) | csm.background | ~np.isnan(csm.overrides.l1)
    return exceeding, unbounded(*samples.classify(_lowest_level(run))) & ~settled[samples.boring]


def _lowest_level(run: AnalyteRun) -> Floats:
    """For each sample, the level from which it counts as affected, in a source or in L1."""
    level: Floats = np.fmin(run.classification.level, run.affected.threshold)[run.samples.boring]
    return level


def open_depths(outline: Outline, classification: Classification) -> list[tuple[Ints, Floats]]:
    """For each depth at which a derived source is open, its samples and the clean hull there."""
    if outline.method == DRAWN:
        return []
    return classification.network.memory.recall(_open_depths, classification)


def _open_depths(classification: Classification) -> list[tuple[Ints, Floats]]:
    stations = classification.network.stations
    return [
        (rows, hull_corners(stations.take(clean, axis=0)))
        for rows, clean in classification.delineation.open_depths()
    ]


def _open_sides(outline: Outline, classification: Classification) -> Bools:
    """For each source and each of ``SIDES``, whether it is open there at any depth."""
    network, boring = classification.network, classification.samples.boring
    source = outline.source_of(network)
    sides = np.zeros((len(outline), len(SIDES)), bool)
    for rows, clean in open_depths(outline, classification):
        points = network.stations[network.station[boring[rows]]]
        sides |= open_sides(points, source[boring[rows]], len(outline), clean)
    return sides


def _sides(run: AnalyteRun, network: BoringNetwork, context: Context) -> Iterator[_Gaps]:
    outline, samples = run.source_areas.outline, run.samples
    sides = network.memory.recall(_open_sides, outline, run.classification)
    if not sides.any():
        return
    rows = np.flatnonzero(run.classification.delineation.open_samples)
    source = outline.source_of(network)[samples.boring[rows]]
    top = per_group(np.fmin, len(outline), source, samples.top[rows])
    bottom = per_group(np.fmax, len(outline), source, samples.bottom[rows])
    # Sources that are open on the same sides and over the same depths share a message.
    alike: dict[tuple[bytes, float, float], list[int]] = defaultdict(list)
    for number in np.flatnonzero(sides.any(axis=1)).tolist():
        alike[sides[number].tobytes(), top[number], bottom[number]].append(number)
    for numbers in alike.values():
        first, words = numbers[:1], sides_in_words(sides[numbers[0]])
        listed = " or ".join(words.rsplit(", ", 1))
        where = "on any side" if sides[first].all() else f"to the {listed}"
        message = (
            f"No clean boring closes the source {where} at "
            f"{depths_in_words(top[first], bottom[first], context)}, so its area is a lower bound. "
            "Step out with borings sampled at that depth."
        )
        yield _Gaps(
            "open_side",
            message,
            run,
            np.array(numbers),
            side=words,
            depth=bottom[numbers],
            level=run.classification.level,
        )


def _at_samples(kind: str, message: str, run: AnalyteRun, rows: Bools, level: Floats) -> _Gaps:
    """A gap for each boring with any of these samples, which describes the deepest of them."""
    samples, picked = run.samples, np.flatnonzero(rows)
    picked = picked[np.diff(samples.boring[picked], append=-1) != 0]
    boring = samples.boring[picked]
    return _Gaps(
        kind,
        message,
        run,
        np.where(run.source_areas.inside[boring], run.source_areas.assigned[boring], NO_ROW),
        boring,
        depth=samples.bottom[picked],
        result=samples.value[picked],
        level=level[picked],
    )


def _at_borings(run: AnalyteRun, csm: ConceptualSiteModel, context: Context) -> Iterator[_Gaps]:
    samples, verdicts, word = run.samples, run.verdicts, context.framework.level_word
    exceeding = exceeding_and_passing(run)[0]
    ends_exceeding, ends_affected = open_at_depth(run, csm)
    background = csm.background[samples.boring]
    unplaced = csm.network.unplaced[samples.boring] & ~background
    unproven = (verdicts.status == INCONCLUSIVE) & ~samples.detected
    found = [
        (
            "open_at_depth",
            f"The boring ends in soil that exceeds the {word}, so the zone's depth and volume are "
            "lower bounds. Sample deeper.",
            ends_exceeding,
            verdicts.level,
        ),
        (
            "open_at_depth",
            "The boring ends in affected soil: no clean sample lies below it. Sample deeper.",
            ends_affected,
            _lowest_level(run),
        ),
        (
            "not_in_zones",
            f"The boring exceeds the {word} but has no coordinates, so its soil is in no zone and "
            "no total. Add its coordinates.",
            exceeding & unplaced,
            verdicts.level,
        ),
        (
            "not_in_zones",
            f"The boring exceeds the {word} but is marked as background, so its soil is in no zone "
            "and no total. Check that it is background, and set the analyte's background_mg_kg.",
            exceeding & background,
            verdicts.level,
        ),
        (
            "limit_above_level",
            f"A non-detect's reporting limit is unknown or above the {word}, so the result is "
            "inconclusive. Ask the lab for a lower limit, or sample again.",
            unproven & ~(samples.value <= verdicts.level),
            verdicts.level,
        ),
    ]
    for kind, message, rows, level in found:
        if rows.any():
            yield _at_samples(kind, message, run, rows, level)


def gaps_table(
    runs: Sequence[AnalyteRun], water: GroundwaterRun, csm: ConceptualSiteModel, context: Context
) -> pd.DataFrame:
    """A row per gap, by kind and analyte."""
    found = [
        gaps
        for run in runs
        for gaps in (*_sides(run, csm.network, context), *_at_borings(run, csm, context))
    ]
    found += [
        _Gaps(kind, message, run, sources)
        for run, kind, message, sources in unmonitored_sources(runs, water, csm)
    ]
    found.sort(key=lambda gaps: KINDS.index(gaps.kind))
    group = np.repeat(np.arange(len(found)), [len(gaps.source) for gaps in found])

    def stacked(name: str, kind: type = float) -> Any:
        pieces = [np.broadcast_to(getattr(gaps, name), len(gaps.source)) for gaps in found]
        return np.concatenate([np.empty(0, kind), *pieces])

    names, offsets = [""], {}
    for run in runs:
        offsets[run.name] = len(names)
        names += run.source_areas.names
    source = stacked("source", np.intp)
    offset = np.array([offsets[gaps.run.name] for gaps in found], np.intp)[group]
    columns = {
        "kind": labels(group, [gaps.kind for gaps in found]),
        "analyte": labels(group, [gaps.run.name for gaps in found]),
        "location": labels(stacked("boring", np.intp) + 1, ["", *csm.names]),
        "source": labels(np.where(source == NO_ROW, 0, source + offset), names),
        "side": labels(group, [gaps.side for gaps in found]),
        "depth": in_depth_unit(stacked("depth"), context),
        "depth_unit": labels(np.zeros_like(group), [context.settings.depth_unit]),
        "result_mg_kg": stacked("result"),
        "level_mg_kg": stacked("level"),
        "message": labels(group, [gaps.message for gaps in found]),
    }
    return pd.DataFrame(columns, copy=False)
