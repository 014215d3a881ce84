"""Chooses the upper confidence limit (UCL) to recommend for a set of results, and explains why."""

from dataclasses import dataclass, field

import numpy as np
from scipy.special import gammainc, ndtri

from geosoil.arrays import Bools, Floats
from geosoil.statistics import ucl

FEWEST_FOR_MEAN, FEWEST_FOR_LIMIT = 5, 8
# Past this standard deviation of the logarithms, Land's H is too unstable to recommend.
WIDEST_FOR_LAND = 1.5
_SIGNIFICANCE, _MOST_TESTED = 0.05, 2000

# The form that each method takes when there are non-detects.
_WITH_NON_DETECTS = {
    "student_t": "kaplan_meier_t",
    "gamma": "kaplan_meier_gamma",
    "land_h": "kaplan_meier_land_h",
    "chebyshev": "kaplan_meier_chebyshev",
}


@dataclass(frozen=True)
class Advice:
    """The mean, each available UCL by its key in ``UCL_METHODS``, and the recommended one."""

    reason: str
    mean: float = np.nan
    deviation: float = np.nan
    ucls: dict[str, float] = field(default_factory=dict)
    method: str = ""


def looks_normal(values: Floats) -> bool:
    """Whether the Shapiro-Wilk test finds no departure at the 5% level."""
    from scipy.stats import shapiro

    if len(values) > _MOST_TESTED:
        values = np.quantile(values, (np.arange(_MOST_TESTED) + 0.5) / _MOST_TESTED)
    return bool(np.ptp(values) > 0 and shapiro(values / np.ptp(values)).pvalue >= _SIGNIFICANCE)


def _looks_gamma(values: Floats) -> bool:
    """The same test on the normal scores of the fitted gamma distribution."""
    shape = ucl.gamma_shape(values)
    shares = gammainc(shape, values * shape / values.mean())
    return looks_normal(ndtri(np.clip(shares, 1e-15, 1 - 1e-15)))


def _varies(values: Floats) -> bool:
    return len(values) > 1 and bool(np.ptp(values) > 1e-4 * values.max())


def mean_of(values: Floats, detected: Bools) -> ucl.Mean | None:
    """The mean, by Kaplan-Meier if there are non-detects. None with fewer than two detects."""
    if detected.sum() < 2:
        return None
    return ucl.plain_mean(values) if detected.all() else ucl.kaplan_meier_mean(values, detected)


def advise(values: Floats, detected: Bools) -> Advice:
    """Calculate the UCLs and recommend one. A non-detect's value is its reporting limit.

    The distribution is chosen by the same rule with or without non-detects. Non-detects decide only
    whether the ordinary or the Kaplan-Meier form of the UCL is used.
    """
    mean = mean_of(values, detected)
    if mean is None:
        lone = float(values[0]) if len(values) == 1 and detected[0] else np.nan
        return Advice("There are fewer than two detections, so there is no UCL.", lone)

    def advice(reason: str, ucls: dict[str, float], method: str = "") -> Advice:
        return Advice(reason, mean.value, mean.deviation, ucls, method)

    if len(values) < FEWEST_FOR_MEAN:
        return advice(f"A UCL needs {FEWEST_FOR_MEAN} results; use the maximum.", {})
    if not _varies(values[detected]):
        return advice(
            "The detections all have the same value, so there is no UCL; use the maximum.", {}
        )
    ucls = {"student_t": mean.student_ucl, "chebyshev": mean.chebyshev_ucl}
    if values.min() > 0:
        ucls["gamma"] = ucl.gamma_ucl(values, detected)
        ucls["land_h"] = ucl.land_ucl(values, detected)
    method, reason = _best_fit(ucl.kaplan_meier_quantiles(values, detected), ucls)
    if detected.all():
        return advice(reason, ucls, method)

    ucls = {_WITH_NON_DETECTS[key]: ucl for key, ucl in ucls.items()}
    unrestricted = ucl.kaplan_meier_mean(values, detected, restricted=False)
    ucls["kaplan_meier_t_unrestricted"] = unrestricted.student_ucl
    return advice(f"{reason} There are non-detects.", ucls, _WITH_NON_DETECTS[method])


def _best_fit(values: Floats, ucls: dict[str, float]) -> tuple[str, str]:
    """Which of the UCLs suits the distribution of the values, and the reason in words."""
    no_fit = "chebyshev", "No distribution fits well enough to rely on."
    if not _varies(values):
        return no_fit
    if looks_normal(values):
        return "student_t", "The results look normal."
    if "gamma" not in ucls:
        return no_fit
    logs, gamma = np.log(values), _looks_gamma(values)
    lognormal = looks_normal(logs)
    if lognormal and logs.std(ddof=1) > WIDEST_FOR_LAND:
        # Such results often pass as gamma too, and a small change must not earn the lower limit.
        method = "gamma" if gamma and ucls["gamma"] > ucls["chebyshev"] else "chebyshev"
        return method, "The results are very skewed, so even this UCL may be too low."
    if gamma:
        return "gamma", "The results look gamma distributed."
    return ("land_h", "The results look lognormal.") if lognormal else no_fit


def background_limit(values: Floats, detected: Bools) -> tuple[float, str]:
    """The 95% upper prediction limit and its method; NaN if the results cannot give one.

    A higher background raises cleanup levels, so for skewed results the limit is capped at the
    highest detect.
    """
    if len(values) < FEWEST_FOR_LIMIT or detected.sum() < 2:
        return np.nan, ""
    if detected.all() and looks_normal(values):
        return ucl.plain_mean(values).prediction_limit, "95% prediction limit, normal"
    ranked = np.quantile(np.where(detected, values, 0), 1 - ucl.ALPHA, method="weibull")
    return float(ranked), "95% prediction limit, by rank"
