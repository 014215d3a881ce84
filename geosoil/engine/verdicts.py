"""Each sample against its critical level."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace

import numpy as np

from geosoil.arrays import NO_ROW, Bools, Floats, Ints
from geosoil.calculation import Quantity
from geosoil.frameworks import doubts
from geosoil.frameworks.evaluate import Critical
from geosoil.spatial.samples import Samples
from geosoil.units import RELATIVE_TOLERANCE

# From worst to best, so that the lowest code among several samples is the boring's status.
STATUSES = ("exceeds", "inconclusive", "no_level", "meets", "removed", "superseded")
EXCEEDS, INCONCLUSIVE, NO_LEVEL, MEETS, REMOVED, SUPERSEDED = range(len(STATUSES))


# Why a result has no level. The first is for a result that has one.
NO_LEVEL_REASONS = (
    "",
    "contaminant with no level",
    "general parameter",
    "total whose parts are judged",
    "no complete pathway",
)
HAS_LEVEL, LACKS_LEVEL, GENERAL_PARAMETER, PARTS_JUDGED, PATHWAY_RULED_OUT = range(
    len(NO_LEVEL_REASONS)
)
NEEDS_NO_LEVEL = (NO_LEVEL_REASONS[GENERAL_PARAMETER], NO_LEVEL_REASONS[PARTS_JUDGED])
NO_PATHWAY = NO_LEVEL_REASONS[PATHWAY_RULED_OUT]
# The first entries of `Verdicts.pathways` and `Verdicts.reasons`.
_NO_LEVEL_PATHWAY = 0
_NOT_PROVISIONAL = 0


@dataclass(frozen=True, eq=False)
class Verdicts:
    """A row per sample.

    ``zone`` indexes ``ZONES``. ``governing`` indexes ``pathways``, a list of (name, basis) whose
    first entry stands for no level. ``reason`` indexes the ``reasons`` that a level is provisional,
    whose first entry is "". ``no_level`` indexes ``NO_LEVEL_REASONS``. Where a sample has a level
    of its own, ``working`` gives that level's calculation by the governing name and the sample's
    row.
    """

    zone: Ints
    level: Floats
    governing: Ints
    pathways: list[tuple[str, str]]
    reason: Ints
    reasons: list[str]
    status: Ints
    no_level: Ints
    working: Mapping[str, Callable[[int], Quantity]] = field(default_factory=dict)

    @property
    def provisional(self) -> Bools:
        marked: Bools = self.reason != _NOT_PROVISIONAL
        return marked

    @property
    def needs_no_level(self) -> Bools:
        """The results that have no level and need none: general parameters and covered totals."""
        rows: Bools = (self.no_level == GENERAL_PARAMETER) | (self.no_level == PARTS_JUDGED)
        return rows

    def provisional_reason(self, rows: Bools | Ints | slice = slice(None)) -> str:
        """Every reason that the level of any of these samples is provisional, as one text."""
        return doubts.summarized(self.reasons[code] for code in np.unique(self.reason[rows]))

    def held_to(
        self,
        rows: Bools,
        level: Floats,
        status: Ints | int,
        name: str,
        working: Callable[[int], Quantity],
        unverified: bool,
    ) -> "Verdicts":
        """Give these samples a level of their own, set by the rule with this name."""
        rows = rows & (self.status != REMOVED)
        return replace(
            self.in_doubt(rows, doubts.UNVERIFIED_DEFAULTS) if unverified else self,
            level=np.where(rows, level, self.level),
            governing=np.where(rows, len(self.pathways), self.governing),
            pathways=[*self.pathways, (name, "calculated")],
            status=np.where(rows, status, self.status),
            no_level=np.where(rows, HAS_LEVEL, self.no_level),
            working={**self.working, name: working},
        )

    def in_doubt(self, rows: Bools, reason: str) -> "Verdicts":
        """These samples with one more reason that their level is provisional."""
        # The list gains a copy of each entry with the reason added, and these rows move to it.
        reasons = [doubts.summarized([text, reason]) for text in self.reasons]
        codes = self.reason + rows * len(self.reasons)
        return replace(self, reason=codes, reasons=self.reasons + reasons)

    def dug_out(self, rows: Bools) -> "Verdicts":
        """These samples as removed by an excavation. Each keeps its level, for reference."""
        if not rows.any():
            return self
        status, why = np.where(rows, REMOVED, self.status), np.where(rows, HAS_LEVEL, self.no_level)
        return replace(self, status=status, no_level=why)

    def not_judged(self, rows: Bools, why: int) -> "Verdicts":
        """These samples with no level, for one of ``NO_LEVEL_REASONS``."""
        rows = rows & (self.status != REMOVED)
        return replace(
            self,
            level=np.where(rows, np.nan, self.level),
            governing=np.where(rows, len(self.pathways), self.governing),
            pathways=[*self.pathways, ("", "")],
            reason=np.where(rows, _NOT_PROVISIONAL, self.reason),
            status=np.where(rows, NO_LEVEL, self.status),
            no_level=np.where(rows, why, self.no_level),
        )


def status_against(samples: Samples, level: Floats, incomplete: Bools) -> Ints:
    """Each sample's status. One whose level lacks a required pathway is ``incomplete``."""
    above = samples.value > level * (1 + RELATIVE_TOLERANCE)
    passes = samples.could_be <= level * (1 + RELATIVE_TOLERANCE)
    unproven = ~passes | samples.wet_weight | incomplete
    return np.select(
        [np.isnan(level), above & samples.detected, unproven],
        [NO_LEVEL, EXCEEDS, INCONCLUSIVE],
        MEETS,
    )


def judge(samples: Samples, zone: Ints, critical: list[Critical], ruled_out: bool) -> Verdicts:
    """Compare each sample with the critical level of its boring and soil zone.

    ``critical`` holds each zone's levels by boring. ``ruled_out`` says that the user declared the
    leaching pathway incomplete.
    """
    at = zone, samples.boring
    level = np.stack([item.level.value for item in critical])[at]
    pathways, governing = _governing_pathways(critical, ruled_out)
    reasons, reason = _provisional_reasons(critical)
    status = status_against(samples, level, np.stack([item.incomplete for item in critical])[at])
    why = np.where(np.isnan(level), PATHWAY_RULED_OUT if ruled_out else LACKS_LEVEL, HAS_LEVEL)
    return Verdicts(zone, level, governing[at], pathways, reason[at], reasons, status, why)


def _governing_pathways(
    critical: list[Critical], ruled_out: bool
) -> tuple[list[tuple[str, str]], Ints]:
    """One list of all the zones' pathways, and an index into it for each zone and boring."""
    pathways, indexes = [(NO_PATHWAY if ruled_out else "", "")], []
    for item in critical:
        zone_start = len(pathways)
        pathways += [(candidate.name, candidate.basis) for candidate in item.candidates]
        has_level = item.governing != NO_ROW
        indexes.append(np.where(has_level, zone_start + item.governing, _NO_LEVEL_PATHWAY))
    return pathways, np.stack(indexes)


def _provisional_reasons(critical: list[Critical]) -> tuple[list[str], Ints]:
    """One list of all the zones' reasons, and an index into it for each zone and boring."""
    reasons, indexes = [""], []
    for item in critical:
        own_index, own_reasons = doubts.in_words(item.doubts, len(item.governing))
        reasons += [text for text in own_reasons if text not in reasons]
        position = np.array([reasons.index(text) for text in own_reasons])
        indexes.append(position[own_index])
    return reasons, np.stack(indexes)
