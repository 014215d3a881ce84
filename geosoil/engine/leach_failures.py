"""Leach tests that set no level: those with no total to pair with, and those that fail.

This step follows the analytes' runs, which in turn read the paired tests of ``leach_tests``.
"""

import numpy as np
import pandas as pd

from geosoil.arrays import NO_ROW, Bools, look_up
from geosoil.calculation import Quantity
from geosoil.engine.analyte import AnalyteRun
from geosoil.engine.leach_tests import tests_of
from geosoil.engine.site_model import ConceptualSiteModel
from geosoil.engine.speciation import without_passes
from geosoil.engine.verdicts import MEETS
from geosoil.frameworks.common.soil_screening import water_level
from geosoil.frameworks.common.splp import over_limit
from geosoil.frameworks.context import Context
from geosoil.notices import Notice, RowNotice, short_list
from geosoil.units import depth_range, format_number

_PAIR_IT = (
    "Give the leach test the same depths as its total-concentration result, or have the lab "
    "measure the total concentration in that sample."
)


def apply_leach_tests(
    runs: list[AnalyteRun], csm: ConceptualSiteModel, context: Context
) -> tuple[list[AnalyteRun], list[Notice]]:
    """Withdraw any pass that an unpaired leach test contradicts, and warn about the tests."""
    by_name, notices = {run.name: run for run in runs}, _about_other_methods(csm, context)
    for analyte in csm.site.leach_tests["analyte"].unique():
        run = by_name.get(analyte)
        tests = tests_of(analyte, run.lab_results if run else None, csm, context)
        tests = _judged(tests, run, context)
        paired, failing = tests["pair"] != NO_ROW, tests["fails"]
        message = (
            f"Leach tests of {analyte} have no detected total concentration at the same boring and "
            f"depths, so they set no level. {_PAIR_IT}"
        )
        notices += _warning("leach_test_unpaired", message, tests[~paired], analyte)
        if run is None:
            continue
        message = (
            f'Leach tests of {analyte} are reported as "greater than", so they cannot pass, and '
            "they fail if the reported value reaches the limit. Have the lab dilute and rerun "
            "them."
        )
        notices += _warning("leach_test_at_least", message, tests[tests["at_least"]], analyte)
        if context.uses_leach_tests:
            run = _contradicted(run, tests[~paired & failing])
            # Such a test gives only an upper bound on the level, so its own sample cannot meet.
            unbounded = tests["pair"][failing & tests["at_least"]]
            run = without_passes(run, np.isin(np.arange(len(run.samples.boring)), unbounded), [])
            by_name[analyte] = run
            failing = failing & paired & (run.verdicts.status[tests["pair"]] == MEETS)
            failing &= ~_already_reported(run)[tests["boring"]]
        message = (
            f"Leach tests of {analyte} fail, but they do not set the "
            f"{context.framework.level_word} here, so the soil may leach more than its status "
            "suggests. Sample the groundwater there, or derive a Kd from the tests with the splp "
            "calculator and enter it (analytes.NAME.kd_l_kg)."
        )
        notices += _warning("leach_test_ignored", message, tests[failing], analyte)
    return list(by_name.values()), notices


def _about_other_methods(csm: ConceptualSiteModel, context: Context) -> list[Notice]:
    tests, accepted = csm.site.leach_tests, context.framework.leach_methods
    others = tests[~tests["method"].isin(accepted)]
    if others.empty:
        return []
    message = (
        f"{' and '.join(others['method'].unique())} results for "
        f"{short_list(others['analyte'].unique())} are not used, because this framework accepts "
        f"only {' and '.join(accepted)} leach tests."
    )
    return [Notice("info", "leach_method_not_used", message)]


def _already_reported(run: AnalyteRun) -> Bools:
    """The borings at which the framework itself says that a test fails within its level."""
    reported = np.zeros(len(run.sampled), bool)
    for notice in run.levels.notices:
        if notice.code == "leach_test_fails":
            reported |= notice.rows
    return reported


def _leachate_limit(run: AnalyteRun, context: Context) -> Quantity | None:
    """The framework's limit or, if it has none, the user's groundwater level or else the MCL."""
    chemical = run.chemical
    return run.levels.leachate_limit or water_level(chemical, chemical.get("mcl_mg_l"), context)


def _judged(tests: pd.DataFrame, run: AnalyteRun | None, context: Context) -> pd.DataFrame:
    """The tests, with their depths in words, the leachate ``limit`` and whether each ``fails``."""
    limit = np.full(len(tests), np.nan)
    if run and not context.leaching_ruled_out and (most := _leachate_limit(run, context)):
        by_boring = np.broadcast_to(most.value, len(run.sampled))
        limit = look_up(by_boring, tests["boring"].to_numpy(), np.nan)
    unit, scale = context.settings.depth_unit, context.settings.meters_per_depth_unit
    intervals = zip(tests["top_m"] / scale, tests["bottom_m"] / scale, strict=True)
    over = over_limit(tests["result_mg_l"].to_numpy(float), tests["at_least"].to_numpy(bool), limit)
    return tests.assign(
        depth=[depth_range(top, bottom, unit) for top, bottom in intervals],
        limit=limit,
        fails=tests["detected"] & over,
    )


def _warning(code: str, message: str, tests: pd.DataFrame, analyte: str) -> list[Notice]:
    if tests.empty:
        return []
    places = [
        f"{test.location} at {test.depth}"
        + (
            f" ({'>' * test.at_least}{format_number(test.result_mg_l)} mg/L, "
            f"limit {format_number(test.limit)})" * test.fails
        )
        for test in tests.itertuples()
    ]
    borings = tests["location"].unique()
    location = borings[0] if len(borings) == 1 else None
    message = f"{message} Tests: {short_list(places, 12, '; ')}."
    return [Notice("warning", code, message, location=location, analyte=analyte)]


def _contradicted(run: AnalyteRun, failing: pd.DataFrame) -> AnalyteRun:
    """Withdraw the passes at each boring where a test fails and its total is not known."""
    borings = np.arange(len(run.sampled))
    notices = [
        RowNotice(
            "warning",
            "leach_test_unpaired_fails",
            f"A leach test at {depth} fails and has no total-concentration result to pair with, so "
            f"no result for this analyte at the boring can pass. {_PAIR_IT}",
            np.isin(borings, tests["boring"]),
        )
        for depth, tests in failing.groupby("depth")
    ]
    doubtful = np.isin(run.samples.boring, failing["boring"])
    return without_passes(run, doubtful, notices)
