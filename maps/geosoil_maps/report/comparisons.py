"""Results beside their levels, as the report prints them."""

import pandas as pd

from geosoil.results.digest import worst_first
from geosoil.results.format import footnote, lab_result, mark, number_beside


def provisional_note(table: pd.DataFrame) -> str:
    """What the marks beside the table's levels mean."""
    return footnote(table["provisional_reason"])


def compared(results: pd.DataFrame) -> pd.DataFrame:
    """The rows with result, level and ratio as text that never contradicts the status."""
    rows = list(results.itertuples())
    ratios = results["result_mg_kg"] / results["critical_level_mg_kg"]
    return results.assign(
        result_mg_kg=[
            lab_result(
                row.result_mg_kg,
                row.detected,
                row.at_least,
                row.qualifier,
                unreadable=row.unreadable,
            )
            for row in rows
        ],
        critical_level_mg_kg=[
            number_beside(row.critical_level_mg_kg, row.result_mg_kg) + mark(row.provisional_reason)
            for row in rows
        ],
        ratio=[number_beside(ratio, 1.0) for ratio in ratios],
    )


def worst_of_each(table: pd.DataFrame, most: int, ratio: str, order: pd.Series) -> pd.DataFrame:
    """At most this many rows, shared among the analytes, which are put in the given order."""
    ranked = worst_first(table, ratio)
    turn = ranked.groupby("analyte").cumcount()
    kept = table.loc[turn.sort_values(kind="stable").index[:most].sort_values()]
    place = {name: index for index, name in enumerate(order)}
    return kept.sort_values("analyte", key=lambda names: names.map(place), kind="stable")
