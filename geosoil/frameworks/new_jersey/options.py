"""New Jersey's four options for deriving a standard from SPLP results."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geosoil.arrays import Floats
from geosoil.calculation import Quantity, derive, highest, where
from geosoil.equations import leach_tests, partitioning
from geosoil.equations.leach_tests import NEW_JERSEY_SPLP
from geosoil.frameworks.common import splp

NO_STANDARD = Quantity("C_SPLP", "Standard from leach tests", math.nan, "mg/kg")
OPTIONS = ("pass_fail", "highest_passing", "kd", "regression")


@dataclass(frozen=True, eq=False)
class Options:
    """``tested`` are the samples at field moisture, and ``soil`` holds the partitioning
    equation's bulk density, water and air contents and Henry's constant."""

    tested: Sequence[splp.LeachSample]
    criterion: Quantity
    quantitation: Quantity | None
    dilution: Quantity
    soil: Mapping[str, Quantity]

    @cached_property
    def target(self) -> Quantity:
        return derive(leach_tests.target_leachate, water_level=self.criterion, factor=self.dilution)

    @cached_property
    def limit(self) -> Quantity:
        """What leachate is compared with: the target, or the quantitation level if higher."""
        if self.quantitation is None:
            return self.target
        return highest(
            "C_limit", "Leachate limit", [self.target, self.quantitation], NEW_JERSEY_SPLP
        )

    @cached_property
    def lowest_failing(self) -> Floats:
        return splp.lowest_failing(self.tested, self.limit)

    @cached_property
    def kd(self) -> Quantity | None:
        return splp.site_kd(self.tested)

    @cached_property
    def line(self) -> splp.Regression:
        return splp.fit_line(self.tested)

    def by_kd(self, kd: Quantity | None) -> Quantity:
        if kd is None:
            return NO_STANDARD
        level = derive(
            partitioning.screening_level,
            water_level=self.criterion,
            dilution=self.dilution,
            kd=kd,
            **self.soil,
        )
        return level.named("C_3", "Standard from the site's Kd", f"{NEW_JERSEY_SPLP} 3")

    @cached_property
    def standards(self) -> dict[str, Quantity]:
        """Each option's standard, by the names in ``OPTIONS``; NaN where it does not apply.

        Where every sample passes, option 1 clears the soil up to the highest total tested.
        """
        passing = splp.highest_passing(self.tested, self.limit, f"{NEW_JERSEY_SPLP}s 1 and 2")
        worst = max(math.inf if item.at_least else item.leachate.value for item in self.tested)
        all_pass = splp.within(worst, self.limit.value)
        levels = (
            where(all_pass, passing, NO_STANDARD),
            passing,
            self.by_kd(self.kd),
            self.line.level(self.target) or NO_STANDARD,
        )
        return dict(zip(OPTIONS, levels, strict=True))

    @cached_property
    def supported(self) -> Quantity:
        """The highest standard that is below the total concentration of every failing sample.

        If the mean Kd gives too high a standard, the lowest sample Kd is tried, as option 3 allows.
        """

        def upheld(level: Quantity, otherwise: Quantity) -> Quantity:
            return where(level.value < self.lowest_failing, level, otherwise)

        each = self.standards
        if any(item.at_least for item in self.tested):
            # No Kd is known then, so the lowest one may only stand in below a failing sample.
            passing = each["highest_passing"]
            only_failures = np.isnan(passing.value) & np.isfinite(self.lowest_failing)
            return where(only_failures, self.by_kd(splp.lowest_kd(self.tested)), passing)
        candidates = [
            each["highest_passing"],
            upheld(each["kd"], self.by_kd(splp.lowest_kd(self.tested))),
            upheld(each["regression"], NO_STANDARD),
        ]
        usable = [item for item in candidates if not np.isnan(item.value).all()]
        name = "Highest standard that no failing sample contradicts"
        return highest("C_SPLP", name, usable, NEW_JERSEY_SPLP) if usable else NO_STANDARD
