"""Reads the excavations. One changes a status only if nothing in its row is doubtful."""

from collections.abc import Iterator

import pandas as pd
import shapely

from geosoil.arrays import Bools, Floats
from geosoil.intake.input_table import InputTable
from geosoil.intake.tables import common
from geosoil.intake.tables.areas import leave_out_faulty, read_shapes

_DONE = r"^(y|yes|t|true|1(\.0+)?|done|completed?)$"
_PLANNED = r"^(n|no|f|false|0(\.0+)?|planned|proposed)$"
_NOT_YET = r"^(planned|proposed|pending|future|in progress|not (yet )?(done|dug|started))$"
_DEEPEST_M, _SAME_DEPTH_M = 30, 0.05


def read_excavations(table: InputTable) -> pd.DataFrame:
    """Polygons with the depth of their floors. One is planned unless it is marked as done."""
    names, done = table["name"], table["done"]

    def title(row: int) -> str:
        return f'The excavation "{names[row]}"' if names[row] else "This excavation"

    def no_depth(row: int) -> str:
        found = f'a depth of "{table["depth"][row]}"' if table["depth"][row] else "no depth"
        return (
            f"{title(row)} has {found}. Give the depth of its floor as one number above zero, in a "
            'column such as "depth_ft". Until then, it is left out and removes no soil.'
        )

    def unclear(row: int) -> str:
        return (
            f'{title(row)} has "{done[row]}" under "{done.header}", so it counts as planned. '
            "Write yes or no."
        )

    leave_out_faulty(table)
    if table.shapes is not None:
        table.account.set_aside(shapely.is_missing(table.shapes), "no shape")
    # The parser's own errors would not name the excavation, so they go to a trial account.
    trial = table.trial(table.account.live)
    top, depth = common.span(trial, "depth", table["depth"])
    table.account.notices.extend(one for one in trial.account.notices if one.severity != "error")
    table.account.units.update(trial.account.units)
    is_usable = (depth > 0) & ((top == depth) | (top == 0)) & ~trial.account.faulty
    is_usable &= ~table["depth"].matches(r"^[-−–<>]")
    table.report("warning", "bad_depth", ~is_usable, no_depth, names)
    table.account.set_aside(~is_usable, "no depth")
    is_unclear = done.filled & ~done.matches(_DONE) & ~done.matches(_PLANNED)
    table.report("warning", "done_unclear", is_unclear, unclear, done)
    is_done = done.matches(_DONE)
    for doubt, is_doubtful in _doubts(table, depth):
        message = (
            f"This excavation is marked as done, but {doubt}. Until that is corrected, it counts "
            "as planned."
        )
        table.report("warning", "done_unclear", is_done & is_doubtful, message, names)
        is_done = is_done & ~is_doubtful
    shapes, dates = read_shapes(table), common.dates(table, "warning")
    rows = shapes.index
    return shapes.assign(depth_m=depth[rows], done=is_done[rows], date=dates[rows])


def _doubts(table: InputTable, depth: Floats) -> Iterator[tuple[str, Bools]]:
    """The reasons to doubt that an excavation reached its stated depth, each with its rows."""
    yield f"it is over {_DEEPEST_M} m deep, so its depth may be an elevation", depth > _DEEPEST_M
    read = {column.header for column in table.fields.values()}
    for column in table.columns:
        if column.header in read:
            continue
        yield f'"{column.header}" says otherwise', column.matches(_NOT_YET)
        if "depth" in column.header.casefold():
            other = common.span(table.trial(table.account.live), "depth", column)[1]
            is_less = (other > 0) & (other < depth - _SAME_DEPTH_M)
            yield f'"{column.header}" gives a smaller depth', is_less
