"""Runs the engine on a site: every analyte, then the rules that span several analytes."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from geosoil.arrays import Floats
from geosoil.calculation import MAPPED, USER, Quantity
from geosoil.chemicals import Chemical
from geosoil.engine.analyte import AnalyteRun, run_analyte
from geosoil.engine.analyte_results import AnalyteResults, split_results
from geosoil.engine.cumulative import Sums, apply_sums
from geosoil.engine.floor_samples import undated_excavations
from geosoil.engine.groundwater import GroundwaterRun, run_groundwater
from geosoil.engine.groundwater_check import Contradiction, contradiction_notices, contradictions
from geosoil.engine.leach_failures import apply_leach_tests
from geosoil.engine.petroleum_carbon import with_petroleum_marked
from geosoil.engine.petroleum_mixtures import apply_mixtures
from geosoil.engine.site_model import ConceptualSiteModel, build_site_model, excavated_areas
from geosoil.engine.speciation import apply_speciation
from geosoil.engine.split_fractions import rules_of_split_fractions
from geosoil.engine.totals import rules_of_totals
from geosoil.engine.unjudged import with_no_level_reasons
from geosoil.frameworks.context import Context, context_for, unused_settings
from geosoil.frameworks.evaluate import Screening, generic_conditions, screening_for
from geosoil.frameworks.framework import Framework
from geosoil.frameworks.user_overrides import chemical_for
from geosoil.frameworks.user_tables import UserTables
from geosoil.notices import Notice
from geosoil.settings import Settings, explicit, flatten
from geosoil.site import Site
from geosoil.spatial.flow import SETTINGS, Flow


@dataclass(frozen=True, eq=False, repr=False)
class SiteRun:
    """Everything that the engine worked out for a site. ``runs`` is keyed by analyte.

    ``before_digging`` holds the same runs as they were before any excavation, and ``after_plan`` as
    they would be once the planned ones are done too. Each is ``runs`` itself if nothing differs.
    """

    csm: ConceptualSiteModel
    context: Context
    runs: dict[str, AnalyteRun]
    sums: list[Sums]
    site_notices: list[Notice]
    before_digging: dict[str, AnalyteRun]
    after_plan: dict[str, AnalyteRun]
    groundwater_run: GroundwaterRun
    contradictions: list[Contradiction]

    @property
    def site(self) -> Site:
        return self.csm.site

    @property
    def settings(self) -> Settings:
        return self.context.settings

    @property
    def framework(self) -> Framework:
        return self.context.framework

    @property
    def flow(self) -> Flow:
        return self.csm.flow


def run_site(
    site: Site,
    settings: Settings,
    user_tables: UserTables,
    progress: Callable[[float], None] | None = None,
) -> SiteRun:
    """Derive a site's sources and levels, and evaluate every result. No file is read."""
    csm = build_site_model(site, settings)
    context = context_for(settings, _gradient(csm, settings), user_tables)
    notices = [*site.notices, *context.tables.notices, *csm.notices, *_about_settings(context)]
    notices += undated_excavations(site)

    by_analyte, generic = split_results(csm), generic_conditions(context)
    reported = [lab_results.analyte for lab_results in by_analyte]
    analytes = []
    for lab_results in by_analyte:
        chemical, remarks = chemical_for(lab_results.analyte, lab_results.cas, reported, context)
        analytes.append((lab_results, chemical, screening_for(chemical, generic, context)))
        notices += remarks
    csm = with_petroleum_marked(csm, [(results, screening) for results, _, screening in analytes])
    runs, sums, about_tests = _run_analytes(analytes, csm, context, progress)
    notices += about_tests
    if context.framework.review:
        notices += context.framework.review([run.chemical for run in runs.values()], context)

    def dug_to(floor: Floats) -> dict[str, AnalyteRun]:
        if np.array_equal(floor, csm.floor, equal_nan=True):
            return runs
        return _run_analytes(analytes, replace(csm, floor=floor), context)[0]

    before = dug_to(np.full(len(csm.names), np.nan))
    after = dug_to(excavated_areas(csm.site, planned=True).floor_at(csm.network))
    water = run_groundwater(site, context)
    contradicted = contradictions(runs.values(), water, csm, context)
    notices += [*contradiction_notices(contradicted, context), *water.notices]
    return SiteRun(csm, context, runs, sums, notices, before, after, water, contradicted)


def _run_analytes(
    analytes: Sequence[tuple[AnalyteResults, Chemical, Screening]],
    csm: ConceptualSiteModel,
    context: Context,
    progress: Callable[[float], None] | None = None,
) -> tuple[dict[str, AnalyteRun], list[Sums], list[Notice]]:
    """Assess each analyte on its own, and then apply the rules that span several."""
    if not analytes:
        return {}, [], []
    runs = []
    for analyte in analytes:
        runs.append(run_analyte(*analyte, csm, context))
        if progress:
            progress(len(runs) / len(analytes))
    runs = apply_mixtures(apply_speciation(runs, context), csm, context)
    runs = with_no_level_reasons(runs, context)
    runs, notices = apply_leach_tests(runs, csm, context)
    runs, sums = apply_sums(
        runs, context, [*rules_of_totals(runs, csm, context), *rules_of_split_fractions(runs)]
    )
    return {run.name: run for run in runs}, sums, notices


def _gradient(csm: ConceptualSiteModel, settings: Settings) -> Quantity | None:
    flow = csm.flow
    if flow.gradient is None:
        return None
    given = flow.gradient_from == SETTINGS
    source = (settings.aquifer.basis or "aquifer.gradient") if given else flow.gradient_from
    origin = USER if given else MAPPED
    return Quantity("i", "Hydraulic gradient", flow.gradient, "m/m", origin, source)


def _about_settings(context: Context) -> list[Notice]:
    settings, notices = context.settings, unused_settings(context)
    given = flatten(explicit(settings))
    lengths = [key for key in given if key.endswith((".depth_to_water", ".l1", ".l2"))]
    if lengths and "depth_unit" not in given:
        message = (
            "No depth unit is set, so the depths that you entered are read in feet. Confirm the "
            f"unit (depth_unit, which applies to {lengths[0]})."
        )
        notices.append(Notice("warning", "default_depth_unit", message))
    if not context.site_specific and (
        settings.leaching.incomplete or settings.source.dilution_factor
    ):
        message = (
            "Tier 1 uses generic inputs, so an incomplete leaching pathway or a dilution factor "
            "that you entered has no effect. Choose Tier 2 or 3 to use them (tier, "
            "leaching.incomplete, source.dilution_factor)."
        )
        notices.append(Notice("warning", "setting_not_used", message))
    return notices
