"""Total chromium and total mercury, where the most toxic form has results of its own.

The total is then assessed as a milder form, but only a sample that was tested for the toxic form
can rely on that.
"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from geosoil.arrays import Bools
from geosoil.engine.analyte import AnalyteRun
from geosoil.engine.verdicts import INCONCLUSIVE, MEETS
from geosoil.frameworks.context import Context
from geosoil.frameworks.user_overrides import speciated_by
from geosoil.notices import RowNotice


def apply_speciation(runs: list[AnalyteRun], context: Context) -> list[AnalyteRun]:
    """A total cannot pass in a sample where the worst form went untested and could exceed."""
    by_name = {run.name: run for run in runs}
    return [
        _held_to(run, by_name[worst])
        if (worst := speciated_by(run.chemical.name, by_name, context))
        else run
        for run in runs
    ]


def _held_to(total: AnalyteRun, worst: AnalyteRun) -> AnalyteRun:
    samples, verdicts = total.lab_results.samples, total.verdicts
    level = np.stack([item.level.value for item in worst.critical])[verdicts.zone, samples.boring]
    untested = ~np.isin(total.lab_results.interval, worst.lab_results.interval)
    doubtful = untested & (verdicts.status == MEETS) & (samples.value > level)
    message = (
        f"A total-metal result would exceed if it were all {worst.name}, and the sample was not "
        "tested for that form, so it is inconclusive. Test the sample for it, or state the form "
        "(analytes.NAME.form)."
    )
    notice = RowNotice("warning", "form_untested", message, samples.any_of(doubtful))
    return without_passes(total, doubtful, [notice])


def without_passes(run: AnalyteRun, rows: Bools, notices: Sequence[RowNotice]) -> AnalyteRun:
    """Make these samples inconclusive where they met, and add the notices that say why."""
    status = np.where(rows & (run.verdicts.status == MEETS), INCONCLUSIVE, run.verdicts.status)
    return replace(
        run,
        verdicts=replace(run.verdicts, status=status),
        levels=replace(run.levels, notices=[*run.levels.notices, *notices]),
    )
