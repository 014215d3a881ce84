"""The logs and water levels of an AGS file. An assessment can run without any of their rows."""

import numpy as np

from geosoil.intake.cells.depths import water_level
from geosoil.intake.input_table import InputTable
from geosoil.intake.readers.ags.common import HOLE, numbers, report_lines, skip_if_lacking, table_of
from geosoil.intake.readers.ags.groups import AgsGroup
from geosoil.settings import Settings

# For each group: its role, and the headings that may hold each field.
GROUPS = {
    "GEOL": (
        "lithology",
        {"location": HOLE, "top": "GEOL_TOP", "bottom": "GEOL_BASE", "description": "GEOL_DESC"},
    ),
    "MOND": (
        "wells",
        {"well": HOLE, "dtw": "MOND_RDNG", "date": "MOND_DTIM", "depth_unit": "MOND_UNIT"},
    ),
    "MONR": ("wells", {"well": HOLE, "dtw": "MONR_WDEP", "date": "MONR_DATE"}),
    "POBS": ("wells", {"well": HOLE, "dtw": "POBS_DEP", "date": "POBS_DATE"}),
    "WSTG": ("borings", {"location": HOLE, "dtw": "WSTG_DPTH"}),
    "WSTD": ("borings", {"location": HOLE, "dtw": "WSTD_POST"}),
    "WSTK": ("borings", {"location": HOLE, "dtw": "WSTK_POST WSTK_DEP"}),
}


def read(file: str, group: AgsGroup, settings: Settings) -> InputTable:
    role, headings = GROUPS[group.name]
    fields = group.fields(headings)
    table = table_of(file, group, role, fields, settings, overlong=group.surplus > 0)
    if group.given("MOND_TYPE"):
        table.account.set_aside(~group["MOND_TYPE"].matches("^wdep$"), "not a water depth")
    if role == "borings":
        table = skip_if_lacking(table, ("location",))
    depths = numbers(table["dtw"], water_level)[table.account.live]
    if role == "wells" and np.count_nonzero(depths < 0) > 2 and not (depths > 0).any():
        message = (
            "The depths to water are all negative, so they are set aside. Give them as positive "
            "depths below the ground to use them."
        )
        table.account.notify("warning", "bad_depth", message)
        table.account.set_aside(table.account.live, "negative depth to water")
    report_lines(table, group, {})
    return table
