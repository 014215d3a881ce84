"""Which column holds each of a role's fields."""

import re
from dataclasses import replace

import numpy as np

from geosoil.intake.column import TextColumn, combinations
from geosoil.intake.input_table import InputTable
from geosoil.intake.recognition.contents import cells_tried, contradicts, holds
from geosoil.intake.recognition.elements import element_columns, spelled_out
from geosoil.intake.recognition.fields import (
    DEPTHS,
    FIELDS,
    POSITION,
    VAGUE_NAMES,
    fields_of,
    is_field,
    match,
)
from geosoil.intake.recognition.headers import read_header
from geosoil.intake.recognition.inference import inferred, sample_types, with_further_flags
from geosoil.intake.recognition.profiles import profiles_of
from geosoil.notices import did_you_mean, short_list

# A table of borings may carry its results, and one of results its borings.
_ALSO = {"borings": "results", "results": "borings"}
_NO_COLUMN = ("", "-")
_MAY_REPEAT = ("qualifier", "limit", "detection_limit", "unit", "depth_unit", "detected", "use")


def guess(table: InputTable, role: str) -> dict[str, TextColumn]:
    """Find the column for each of a role's fields.

    The ``columns`` setting comes first, then the table's profile, then headers that the cells
    confirm, and last the cells alone.
    """
    names = fields_of(role)
    stated = {name: text for name, text in table.options.columns.items() if name in names}
    found = {name: c for name, text in stated.items() if (c := _named(table, text)) is not None}
    wanted = [name for name in names if name not in stated]
    claimed = {_named(table, text) for text in table.options.columns.values()}
    claimed.update(element_columns(table))
    free = [column for column in table.columns if column not in claimed]
    profiles = [profile for profile in profiles_of(table.headers) if profile.role is None]
    for profile in profiles:
        given = {name: c for name, c in profile.fields(free).items() if name in wanted}
        found = given | found
        used = {key for name in given for key in profile.columns[name]}.union(profile.ignored)
        free = [column for column in free if read_header(column.header).key not in used]
    found |= _by_header(table, free, [name for name in wanted if name not in found])
    unread = [column for column in free if column not in found.values()]
    more = _lettered_axes(found, unread)
    if role in ("results", "samples"):
        more |= _by_cells(table, found, unread, wanted)
    more = {name: column for name, column in more.items() if name in wanted}
    found = {name: column for name, column in found.items() if column not in more.values()} | more
    for profile in profiles:
        found = profile.decoded(found)
    if "analyte" in found:
        found["analyte"] = spelled_out(found["analyte"], table.settings.aliases)
    return {name: found[name] for name in names if name in found}


def _by_header(
    table: InputTable, free: list[TextColumn], wanted: list[str]
) -> dict[str, TextColumn]:
    """The best header for each field, among the columns whose cells fit that field."""
    found: dict[str, TextColumn] = {}
    # A column headed only "Unit" may be that of the depths, or name a decision unit.
    units = [column for column in free if read_header(column.header).key in ("unit", "units")]
    lengths = [column for column in units if holds(table, column, "length units")]
    if lengths and "depth_unit" in wanted:
        found["depth_unit"] = lengths[0]
    is_elsewhere = bool(units) and any(holds(table, column, "units") for column in free)

    def best(columns: list[TextColumn]) -> dict[str, TextColumn]:
        def fits(index: int, name: str) -> bool:
            column = columns[index]
            if name == "unit" and column in units and (is_elsewhere or column in lengths):
                return holds(table, column, "units")
            return not contradicts(cells_tried(table, column), column.header, name)

        names = [name for name in wanted if name not in found]
        headers = ["" if column in found.values() else column.header for column in columns]
        return {name: columns[index] for name, index in match(headers, names, fits).items()}

    # An empty column loses to a filled one with a less usual header.
    found |= best([column for column in free if column.filled.any()])
    found |= best(free)
    for axis, other in ("xy", "yx"):
        is_letter = axis in found and read_header(found[axis].header).key == axis
        if is_letter and other not in found and found.keys() >= {"longitude", "latitude"}:
            del found[axis]
    return found


def _by_cells(
    table: InputTable, found: dict[str, TextColumn], unread: list[TextColumn], wanted: list[str]
) -> dict[str, TextColumn]:
    more = _own_unit(found, unread)
    # A header that is another field's may still stand over analytes, as "Test" does.
    vague = [column for column in unread if not is_field(column.header)]
    vague += [found[name] for name in ("method",) if name in found and name in wanted]
    more |= inferred(table, found | more, vague)
    unread = [column for column in unread if column not in more.values()]
    if (found | more).keys() & {"analyte", "cas"}:
        more |= with_further_flags(table, found, unread)
    return more | sample_types(table, found, unread)


def _lettered_axes(found: dict[str, TextColumn], unread: list[TextColumn]) -> dict[str, TextColumn]:
    """Use columns headed "N" and "E" as coordinates, but only if both are present."""
    keys = {read_header(column.header).key: column for column in unread}
    is_pair = keys.keys() >= {"e", "n"} and found.keys().isdisjoint("xy")
    return {"x": keys["e"], "y": keys["n"]} if is_pair else {}


def _own_unit(found: dict[str, TextColumn], unread: list[TextColumn]) -> dict[str, TextColumn]:
    """The result's own unit column, where an export has both measured and converted results."""
    key = read_header(found["result"].header).key if "result" in found else ""
    stem = re.sub("(text|value|numeric)$", "", key)
    own = [c for c in unread if read_header(c.header).key in (f"{stem}unit", f"{stem}units")]
    return {"unit": own[0]} if stem and own and own[0].filled.any() else {}


def _unique_name_column(table: InputTable) -> TextColumn | None:
    """A column that names each point once, where "Location" names an area that holds several."""
    axes = [column for name, column in guess(table, "boundary").items() if name in POSITION]
    if len(axes) < 2 or not table.has("location"):
        return None
    is_placed = table.account.live & axes[0].filled

    def count(*columns: TextColumn) -> int:
        return len(combinations(*(column.take(is_placed) for column in columns))[1])

    points = count(*axes)
    if count(table["location"]) * 2 > points:
        return None
    for column in table.columns:
        is_name = match([column.header], ("well", "sample")) and column.filled[is_placed].all()
        if is_name and count(column) == points == count(column, *axes):
            return column
    return None


def vague_name(table: InputTable) -> TextColumn | None:
    """Choose a generic column, such as "Name" or "ID", that can serve as the rows' names."""
    order = VAGUE_NAMES.split()
    choices = [
        column
        for column in table.columns
        if read_header(column.header).key in order and column.filled.any()
        if len(column.distinct) > 1 or len(table) == 1 or table.role != "borings"
    ]
    return min(
        choices,
        key=lambda c: (not c.matches(r"\pL").any(), order.index(read_header(c.header).key)),
        default=None,
    )


def bind(table: InputTable) -> InputTable:
    """Assign the table's fields. A reader's own choices apply unless the user sets others."""
    guessed = guess(table, table.role)
    stated = table.options.columns
    if table.fields:
        own = {name: guessed[name] for name in stated if name in guessed}
        table = table.without_fields(*stated).with_fields(**own)
    else:
        table = replace(table, fields=guessed)
        if "location" not in stated and (name := _unique_name_column(table)) is not None:
            shared = table["location"].header
            message = (
                f'Several points share a name in "{shared}", so the names in "{name.header}" '
                f"are used instead. To use another column, set {table.key('columns')}.location "
                "to its header."
            )
            table.account.notify("warning", "column_guessed", message)
            table = table.with_fields(location=name)
        unnamed = not table.has("location", "sample") and "location" not in stated
        if unnamed and "location" in FIELDS[table.role]:
            name = guess(table, "samples").get("sample") if table.role != "results" else None
            if (name := name or vague_name(table)) is not None:
                table = replace(table, fields={"location": name, **table.fields})
        _check_repeated_headers(table)
        _warn_of_guesses(table)
    if not table.is_part:
        _check_stated(table)
    return table


def _named(table: InputTable, header: str) -> TextColumn | None:
    wanted = " ".join(header.split())
    if wanted in _NO_COLUMN:
        return None
    found = [column for column in table.columns if column.header.casefold() == wanted.casefold()]
    return min(found, key=lambda column: column.header != wanted, default=None)


def _check_stated(table: InputTable) -> None:
    allowed = [*FIELDS[table.role], *FIELDS.get(_ALSO.get(table.role, ""), ())]
    for name, header in table.options.columns.items():
        key = f"{table.key('columns')}.{name}"
        if name not in allowed:
            hint = (
                did_you_mean(name, allowed) or f" The fields are: {', '.join(FIELDS[table.role])}."
            )
            table.account.refuse(
                "bad_column",
                f'"{name}" is not a field of {table.role}.{hint} Correct the setting ({key}).',
            )
        elif header not in _NO_COLUMN and _named(table, header) is None:
            hint = (
                did_you_mean(header, table.headers)
                or f" The headers are: {short_list(table.headers, 20)}."
            )
            table.account.refuse(
                "bad_column", f'There is no column "{header}".{hint} Correct the setting ({key}).'
            )


def _warn_of_guesses(table: InputTable) -> None:
    """Warn of a guessed result or depth column, since a wrong guess would change the numbers."""
    profiles = profiles_of(table.headers)
    for name in ("result", *DEPTHS):
        header = table[name].header
        is_known = is_field(header) or any(profile.lists(header) for profile in profiles)
        if table.has(name) and name not in table.options.columns and not is_known:
            table.account.notify(
                "warning",
                "column_guessed",
                f'The column "{header}" is read as the {FIELDS[table.role][name].lower()}, based '
                f"on its values. If that is wrong, set {table.key('columns')}.{name} to the right "
                'header, or to "-" for none.',
            )


def _check_repeated_headers(table: InputTable) -> None:
    """Refuse two different columns with one header, since one of them would go unread."""
    for name, column in table.fields.items():
        twins = [c for c in table.columns if column.header and c.header == column.header]
        first, *others = [twin for twin in twins if twin.filled.any()] or [column]
        if name not in _MAY_REPEAT and any(
            not np.array_equal(twin.cells, first.cells) for twin in others
        ):
            message = f'Two different columns are headed "{column.header}". Rename one of them.'
            table.account.refuse("repeated_column", message)


def require(table: InputTable, *choices: tuple[str, ...]) -> bool:
    """Whether the table has one field from each choice. An error names any that it lacks."""
    missing = [choice[0] for choice in choices if not table.has(*choice)]
    for name in missing:
        table.account.refuse(
            "missing_column",
            f'No column gives the {FIELDS[table.role][name].lower()} ("{name}"). The headers are: '
            f"{short_list(table.headers, 20) or 'none'}. Rename one, or set "
            f"{table.key('columns')}.{name} to its header.",
        )
    return not missing
