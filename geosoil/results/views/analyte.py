"""One analyte: its samples, its source areas, and its values at each boring."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from geosoil.arrays import NO_ROW, Bools, Floats, Ints, Objects
from geosoil.engine.analyte import AnalyteRun
from geosoil.results.format import result_and_level
from geosoil.results.views.base import View


@dataclass(frozen=True, eq=False)
class SamplesView(View):
    """One row per governing result, in order of boring and depth.

    A non-detect's ``value`` is its reporting limit, and ``level`` is the critical level.
    ``site_row`` is the result's row in ``site.results``. Four arrays are indexes: ``status`` into
    ``STATUSES``, ``zone`` into ``ZONES``, ``governing`` into ``pathways``, and ``reason`` into the
    ``reasons`` that a level is provisional.
    """

    boring: Ints
    site_row: Ints
    top_m: Floats
    bottom_m: Floats
    value: Floats
    detected: Bools
    at_least: Bools
    unreadable: Bools
    level: Floats
    status: Ints
    # General parameters, and totals whose parts are judged.
    needs_no_level: Bools
    zone: Ints
    governing: Ints
    pathways: tuple[str, ...]
    reason: Ints
    reasons: tuple[str, ...]
    # The reasons that the level of any of the given samples is provisional, as one text.
    provisional_reason: Callable[[Any], str]
    # Each takes a value per sample, and returns its lowest or highest at each boring.
    lowest_by_boring: Callable[[Floats], Floats]
    highest_by_boring: Callable[[Floats], Floats]

    @cached_property
    def ratio(self) -> Floats:
        """Each result divided by its critical level."""
        with np.errstate(divide="ignore", invalid="ignore"):
            return self.value / self.level

    def in_words(self, row: int) -> tuple[str, str]:
        """One sample's result and level, as text."""
        return result_and_level(
            self.value[row],
            self.detected[row],
            self.at_least[row],
            self.level[row],
            self.unreadable[row],
        )


@dataclass(frozen=True, eq=False)
class SourceAreasView(View):
    """One row per source area, in the order of the ``sources`` table."""

    names: tuple[str, ...]
    shapes: Objects
    area_acres: Floats
    length_m: Floats
    delineated: Bools
    dilution_factor: Floats


@dataclass(frozen=True, eq=False)
class AnalyteView(View):
    """An analyte. Its own arrays have one row per boring of the site.

    ``source`` is the row of ``sources`` that contains the boring, or ``NO_ROW`` if none does.
    ``critical_levels`` has a column for each of ``ZONES``. ``surface_depth_m`` is where subsurface
    soil starts, which is infinite if the framework has only one soil zone.
    """

    name: str
    samples: SamplesView
    sources: SourceAreasView
    sampled: Bools
    source: Ints
    affected_top_m: Floats
    l1_m: Floats
    l2_m: Floats
    dilution_factor: Floats
    critical_levels: Floats
    surface_depth_m: Floats


def containing_source(run: AnalyteRun) -> Ints:
    """The row of the source area that contains each boring, or ``NO_ROW`` if none does."""
    return np.where(run.source_areas.inside, run.source_areas.assigned, NO_ROW)


def analyte_view(run: AnalyteRun, unreadable: Bools) -> AnalyteView:
    """The view of one analyte's run. ``unreadable`` marks rows of ``site.results``."""
    column, surface = run.soil_column, run.surface_depth
    return AnalyteView(
        name=run.name,
        samples=_samples(run, unreadable),
        sources=_sources(run),
        sampled=run.sampled,
        source=containing_source(run),
        affected_top_m=column.interval.top,
        l1_m=column.l1,
        l2_m=column.l2,
        dilution_factor=run.dilution_factor,
        critical_levels=np.column_stack([critical.level.value for critical in run.critical]),
        surface_depth_m=np.broadcast_to(surface.value if surface else np.inf, len(run.sampled)),
    )


def _samples(run: AnalyteRun, unreadable: Bools) -> SamplesView:
    samples, verdicts = run.samples, run.verdicts
    site_row = run.lab_results.rows[run.lab_results.governs]
    return SamplesView(
        boring=samples.boring,
        site_row=site_row,
        top_m=samples.top,
        bottom_m=samples.bottom,
        value=samples.value,
        detected=samples.detected,
        at_least=samples.at_least,
        unreadable=unreadable[site_row],
        level=verdicts.level,
        status=verdicts.status,
        needs_no_level=verdicts.needs_no_level,
        zone=verdicts.zone,
        governing=verdicts.governing,
        pathways=tuple(name for name, _ in verdicts.pathways),
        reason=verdicts.reason,
        reasons=tuple(verdicts.reasons),
        provisional_reason=verdicts.provisional_reason,
        lowest_by_boring=samples.lowest,
        highest_by_boring=samples.highest,
    )


def _sources(run: AnalyteRun) -> SourceAreasView:
    areas = run.source_areas
    # The engine's arrays can have an extra row, for the borings that lie in no source.
    named = slice(len(areas.names))
    factor = np.nan if np.isnan(run.dilution_factor).all() else areas.dilution.factor.value
    return SourceAreasView(
        names=tuple(areas.names),
        shapes=areas.outline.shapes,
        area_acres=np.asarray(areas.sources.area_acres.value)[named],
        length_m=np.asarray(areas.sources.length_m.value)[named],
        delineated=areas.sources.delineated[named],
        dilution_factor=np.broadcast_to(factor, len(areas.sources.delineated))[named],
    )
