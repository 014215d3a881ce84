"""The results whose level or status differs between two runs."""

from pathlib import Path

import numpy as np
import pandas as pd

from geosoil.units import METERS_PER
from geosoil_api.service.folder import flush
from geosoil_api.service.jobs.running import SavedRun

# Stands for a missing depth, so that two results without one still pair up.
_NO_DEPTH = -1
_SAME_RESULT = ["location", "analyte", "top_mm", "bottom_mm", "repeat"]
_SHOWN = ["top", "bottom", "depth_unit", "result_mg_kg", "detected", "at_least"]


def differences(before: pd.DataFrame, after: pd.DataFrame) -> pd.DataFrame:
    """Changes of status come first. A result that one run lacks is "absent" there."""
    both = _keyed(after).merge(_keyed(before), "outer", _SAME_RESULT, suffixes=("", "_before"))
    rows = both[["location", "analyte"]].assign(
        **{
            name: both[name].where(both["status"].notna(), both[f"{name}_before"])
            for name in _SHOWN
        },
        level_before=both["critical_level_mg_kg_before"],
        level_after=both["critical_level_mg_kg"],
        status_before=both["status_before"].fillna("absent"),
        status_after=both["status"].fillna("absent"),
    )
    rows["status_changed"] = rows["status_before"] != rows["status_after"]
    rows["level_changed"] = ~np.isclose(
        rows["level_before"], rows["level_after"], rtol=1e-9, atol=0, equal_nan=True
    )
    changed = rows[rows["status_changed"] | rows["level_changed"]]
    return changed.sort_values("status_changed", ascending=False, kind="stable")


def _keyed(results: pd.DataFrame) -> pd.DataFrame:
    """With columns that name a result whatever its file, row or depth unit."""
    scale = 1000 * results["depth_unit"].map(METERS_PER).astype(float)
    keyed = results.sort_values("result_mg_kg", ascending=False, kind="stable").assign(
        top_mm=(results["top"] * scale).round().fillna(_NO_DEPTH),
        bottom_mm=(results["bottom"] * scale).round().fillna(_NO_DEPTH),
    )
    return keyed.assign(repeat=keyed.groupby(_SAME_RESULT[:-1], observed=True).cumcount())


def write_differences(run: SavedRun, into: Path, other: Path) -> None:
    columns = ["location", "analyte", *_SHOWN, "critical_level_mg_kg", "status"]
    text = dict.fromkeys(("location", "analyte", "depth_unit", "status"), "string")
    before, after = (
        pd.read_parquet(folder / "views/main/results.parquet", columns=columns).astype(text)
        for folder in (other, run.folder)
    )
    differences(before, after).to_parquet(into / "differences.parquet", index=False)
    flush(into)
