"""The part of the report on excavations."""

import pandas as pd

from geosoil_maps.report.blocks import Block
from geosoil_maps.report.tables import Tables, left_out

_MOST_SAMPLES = 60


def blocks(tables: Tables) -> list[Block]:
    """Each excavation's size and cost, and confirmation samples for the planned ones."""
    result = tables.result
    table = pd.DataFrame(result.excavations)
    if table.empty:
        return []
    shown = table[["name", "done", "depth", "area_m2", "volume_m3", "volume_yd3", "soil_tons"]]
    if table["cost"].notna().any():
        shown = shown.assign(cost=table["cost"])
    note = (
        "A planned excavation changes no status. Volumes are in place, with vertical walls, and "
        "soil in two excavations is counted once."
    )
    found = [tables.of("Excavations", shown, note)]
    samples = pd.DataFrame(result.confirmation_samples)
    samples = samples[samples["excavation"].isin(table.loc[~table["done"], "name"])]
    if len(samples):
        listed, own = samples.head(_MOST_SAMPLES), result.site.frame.own
        places = 6 if own is not None and own.is_geographic else 1
        points = listed[["name", "kind", "depth", "x", "y"]].assign(
            **{axis: [f"{value:.{places}f}" for value in listed[axis]] for axis in "xy"}
        )
        note = (
            f"Depths are from the original ground. Coordinates: {result.site.frame.own_name}. "
            + left_out(listed, samples, "assessment.gpkg")
        )
        found.append(tables.of("Proposed confirmation samples", points, note, right=["x", "y"]))
    return found
