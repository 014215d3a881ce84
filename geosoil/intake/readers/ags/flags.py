"""Decides which of an AGS file's detect flags and qualifiers to trust.

A "<" in the result's text is always right. In real files the detect flag may be "N" on every row,
qualifiers may be inverted, and "U" may mean that a test is accredited. So a column is trusted only
if it varies, and agrees with the text and with the other columns.
"""

from typing import NamedTuple

import numpy as np
import pandas as pd

from geosoil.arrays import Bools
from geosoil.intake.cells.values import Kind, flag_kind, lab_value
from geosoil.intake.column import TextColumn
from geosoil.intake.readers.ags.common import numbers
from geosoil.intake.readers.ags.groups import AgsGroup


class Flags(NamedTuple):
    """The trusted flags. ``doubted`` marks rows flagged as non-detects but kept as detects."""

    non_detect: Bools
    qualifier: TextColumn
    doubted: Bools


def believed_flags(
    group: AgsGroup, result: TextColumn, limit: TextColumn, analyte: TextColumn
) -> Flags:
    """Decide which flags to trust for each lab batch, since labs use them differently."""
    qualifiers = group["{}_IQLF {}_LQLF"]
    kinds = [group[heading].map(flag_kind, int) for heading in ("{}_IQLF", "{}_LQLF")]
    value, least = (numbers(cells, lambda t: (lab_value(t).value,)) for cells in (result, limit))
    is_same_unit = ~group["{}_DUNI"].filled | (group["{}_DUNI"].cells == group["{}_RUNI"].cells)
    rows = pd.DataFrame(
        {
            "written": numbers(result, lambda text: (lab_value(text).kind,)) == Kind.NON_DETECT,
            "has_text": group["{}_RTXT"].filled,
            "no": group["{}_DETF"].matches("^(n|no|false|0)$"),
            "yes": group["{}_DETF"].matches("^(y|yes|true|1)$"),
            "qualified": np.any([kind == Kind.NON_DETECT for kind in kinds], axis=0),
            "is_plain": qualifiers.matches("<|^nd$"),
            "rejected": np.any([kind == Kind.REJECTED for kind in kinds], axis=0),
            "value": value,
            "limit": np.where(is_same_unit, least, np.nan),
            "analyte": analyte.codes,
        }
    )
    non_detect, doubted, rejected = (np.zeros(len(group), bool) for _ in range(3))
    for _, batch in rows.groupby([group.batches, group["{}_LAB"].codes]):
        non_detect[batch.index], doubted[batch.index] = _non_detects(batch)
        rejected[batch.index] = batch["rejected"] & (not batch["rejected"].all())
    says_more = np.isin(qualifiers.map(flag_kind, int), (Kind.NON_DETECT, Kind.REJECTED))
    shown = qualifiers.only(~says_more & ~rejected & ~qualifiers.matches("^=$"))
    shown = shown.otherwise(TextColumn.repeat("", "R", len(group)).only(rejected))
    shown = shown.otherwise(TextColumn.repeat("", "U", len(group)).only(non_detect))
    return Flags(non_detect, shown, doubted)


def _non_detects(batch: pd.DataFrame) -> tuple[Bools, Bools]:
    """Among rows with no "<", mark the accepted non-detects and those whose flag is not trusted."""
    written, no, yes, qualified = (batch[key] for key in ("written", "no", "yes", "qualified"))
    flag_varies = no.any() and yes.any()
    qualifier_varies = qualified.any() and not qualified.all()
    flag_holds = flag_varies and not (yes & written).any()
    qualifier_holds = qualifier_varies and not (written & ~qualified).any()
    if flag_varies and qualifier_varies and (yes & qualified).any():
        flag_holds = qualifier_holds = False
    by_flag, by_qualifier = no & flag_holds, qualified & qualifier_holds

    # A single flag is trusted only if the row's own numbers do not contradict it.
    alone = by_flag & (not qualifier_holds) | by_qualifier & batch["is_plain"]
    highest = batch["value"].mask(alone).groupby(batch["analyte"]).transform("max")
    ceiling = batch["limit"].fillna(highest)
    is_at_limit = ~(batch["value"] > batch["limit"].fillna(0))
    alone &= ~(batch["value"] > ceiling) & ~(batch["has_text"] & written.any())
    believed = (by_flag & by_qualifier) | alone | ((by_flag | by_qualifier) & is_at_limit)
    marked = (no & flag_varies) | (qualified & qualifier_varies)
    doubted = marked & ~believed & ~written & (batch["value"] > 0)
    return (believed & ~written).to_numpy(), doubted.to_numpy()
