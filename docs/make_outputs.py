"""Writes the column tables of docs/outputs.md from the schema: ``python docs/make_outputs.py``."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable
from pathlib import Path

from geosoil.results.format import abbreviations
from geosoil.results.schema import COLUMNS, TABLES, Column, Table

PAGE = Path(__file__).with_name("outputs.md")
_GENERATED = re.compile(r"(<!-- docs/make_outputs.py .*?-->\n).*?(<!-- End)", re.DOTALL)
# The tables that are not written as CSV files.
_TITLES = {
    "proposed_excavations": "Proposed excavations, in Python",
    **{
        name: f"The {name} layer"
        for name in ("proposed_borings", "confirmation_samples", "wells", "flow")
    },
}
_BY_ZONE = "statistics_by_zone"


def _names(columns: Iterable[Column]) -> str:
    return ", ".join(f"`{column.name}`" for column in columns)


def _meaning(column: Column) -> str:
    """The meaning, with the unit if neither the column's name nor ``depth_unit`` gives it."""
    as_ending = column.unit.lower().translate(str.maketrans("/²³", "_23"))
    is_plain = column.name.endswith(as_ending) or "{" in column.unit
    return column.meaning if is_plain else f"{column.meaning} ({column.unit})"


def _definitions(columns: Iterable[Column]) -> str:
    """A table with one row for each distinct meaning."""
    by_meaning = defaultdict(list)
    for column in columns:
        by_meaning[_meaning(column)].append(column)
    rows = "".join(f"| {_names(alike)} | {meaning} |\n" for meaning, alike in by_meaning.items())
    return f"\n| Column | Meaning |\n|---|---|\n{rows}" if rows else ""


def _section(name: str, table: Table, shared: list[Column]) -> str:
    opening = f"\n### {_TITLES.get(name, f'{name}.csv')}\n\nOne row per {table.row}."
    if name == _BY_ZONE:
        return f"{opening} It has the columns of `statistics.csv`, with `zone` after `analyte`.\n"
    if name == "notices":
        opening += " `sensitivity_notices.csv` has the same columns."
    if names := _names(column for column in table.columns if column in shared):
        opening += f" Shared columns: {names}."
    return f"{opening}\n{_definitions(one for one in table.columns if one not in shared)}"


def page() -> str:
    tables = [table for name, table in TABLES.items() if name != _BY_ZONE]
    uses = Counter(column for table in tables for column in table.columns)
    shared = [column for column in COLUMNS.values() if uses[column] > 1]
    sections = f"\n### Shared columns\n{_definitions(shared)}"
    sections += "".join(_section(name, table, shared) for name, table in TABLES.items())
    if spelled_out := abbreviations([sections]):
        sections = f"\n{spelled_out}\n{sections}"
    text = PAGE.read_text(encoding="utf-8")
    return _GENERATED.sub(lambda found: f"{found[1]}{sections}\n{found[2]}", text)


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
