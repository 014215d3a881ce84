"""What each column of a sheet holds, from its header and the bands above it."""

import math
import re
from collections import Counter
from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass, field
from typing import TypeVar

from geosoil.frameworks.user_tables import PCL_NAMES, LevelRow
from geosoil.intake.cells.numbers import CellError
from geosoil.intake.cells.units import concentration_unit
from geosoil.intake.layouts.vocabulary import units_in
from geosoil.intake.user_tables.levels import QUALIFIERS, TCEQ_PATHWAYS
from geosoil.intake.user_tables.sheets import squashed
from geosoil.intake.user_tables.stated_units import stated_unit
from geosoil.intake.user_tables.tceq.cells import PclSheet, column_letters
from geosoil.notices import refusal

Label = TypeVar("Label", bound=Hashable)

# The footnote digits and unit that may follow the name of a pathway.
_AFTER_HEADER = r"\d*(pcls?)?\d*([mu]g(kg|l))?\d*"
_SIZE = re.compile(r"(\d*\.?\d+|1/2|½|half)[\s-]*(?:acres?|ac\b)", re.IGNORECASE)
_USES = {
    "residential": re.compile(r"(?<!non)(?<!non-)resid|\bres\b", re.IGNORECASE),
    "commercial": re.compile(r"commercial|industrial|\bcomm?\b|\bc[/_-]?i\b", re.IGNORECASE),
}
_NUMBERED = {"table1": "residential", "table2": "commercial"}


@dataclass(frozen=True)
class PclColumn:
    """A column of levels. ``scale`` converts its values to mg/kg or mg/L."""

    pathway: str
    groundwater_class: int
    land_use: str
    acres: float
    scale: float = field(default=1.0, compare=False)

    def level(self, value: float = math.nan, source: str = "") -> LevelRow:
        return LevelRow(
            self.pathway, value, source, self.land_use, self.acres, self.groundwater_class
        )


def _pathway(cell: str) -> tuple[str, int] | None:
    """The pathway and groundwater class in a header, ignoring any source size or land use."""
    words = re.sub(
        r"residential|commercial|industrial|source(area)?", "", squashed(_SIZE.sub("", cell))
    )
    forms = TCEQ_PATHWAYS.items()
    return next((kind for form, kind in forms if re.fullmatch(form + _AFTER_HEADER, words)), None)


def _size(cell: str) -> float | None:
    found = _SIZE.findall(cell)
    if len(found) != 1:
        return None
    return 0.5 if found[0].casefold() in ("1/2", "½", "half") else float(found[0])


def _land_use(cell: str) -> str | None:
    found = [use for use, pattern in _USES.items() if pattern.search(cell)]
    return found[0] if len(found) == 1 else None


def _labels(cells: list[str], read: Callable[[str], Label | None]) -> dict[int, Label]:
    return {index: label for index, cell in enumerate(cells) if (label := read(cell)) is not None}


def _pathway_row(sheet: PclSheet) -> int:
    counts = [len(_labels(row, _pathway)) for row in sheet.heading]
    return counts.index(max(counts))


def has_pcl_layout(sheet: PclSheet) -> bool:
    """Whether a sheet has TCEQ's headers. A plain table gives land use or size in its rows."""
    if not sheet.heading or not _labels(header := sheet.heading[_pathway_row(sheet)], _pathway):
        return False
    return not any(
        form.fullmatch(squashed(cell)) for form in QUALIFIERS.values() for cell in header
    )


def pcl_columns(sheet: PclSheet) -> dict[int, PclColumn]:
    """The columns of levels. Raises ``InputError`` where one's meaning is not certain."""
    line = _pathway_row(sheet)
    pathways = _pathway_columns(sheet, line)
    sizes = _band(sheet, _size, pathways)
    uses = _band(sheet, _land_use, {i: (kind, sizes.get(i)) for i, kind in pathways.items()})
    titles = [sheet.name, *(cell for row in sheet.heading[:line] for cell in row)]
    numbered = (_NUMBERED.get(re.sub(r"(?<=\d)\D.*", "", squashed(title))) for title in titles)
    default_use = next(filter(None, numbered), "")
    columns: dict[int, PclColumn] = {}
    for index, (pathway, own_class) in pathways.items():
        is_water = pathway == "groundwater"
        use = uses.get(index, "" if is_water else default_use)
        acres = math.inf if is_water else sizes.get(index, math.nan)
        scale = _scale(sheet, line, index, "mg/L" if is_water else "mg/kg")
        column = PclColumn(pathway, own_class, use, acres, scale)
        problems = {
            'no column of chemical names beside it. Give that column the header "Chemical of '
            'Concern"': (not sheet.has_names),
            'no source size. Write "0.5 acre" or "30 acre" above it': math.isnan(acres),
            'no land use. Write "Residential" or "Commercial" above it': not (use or is_water),
            "the same meaning as an earlier column. Write its source size and land use above it": (
                column in columns.values()
            ),
        }
        if problem := next((text for text, found in problems.items() if found), ""):
            message = (
                f"The {PCL_NAMES[pathway, own_class]} header in cell {column_letters(index)}"
                f"{line + 1} has {problem}."
            )
            raise refusal("bad_table", message, sheet.grid.name)
        columns[index] = column
    _report_unused(sheet, line, columns)
    return columns


def _scale(sheet: PclSheet, line: int, index: int, wanted: str) -> float:
    """The factor from the unit in a column's header, or else in the heading, to ``wanted``."""
    header = [row[index] for row in sheet.heading[line:]]
    own = next((concentration_unit(unit).power for unit in units_in(header)), None)
    if own is None and re.search("ug(kg|l)", squashed("".join(header))):
        own = -3
    titles = [sheet.name, *(cell for row in sheet.heading for cell in row)]
    try:
        titled = stated_unit(own, wanted, titles, sheet.footnotes)
    except CellError as error:
        message = f"Column {column_letters(index)} {error}."
        raise refusal("bad_table", message, sheet.grid.name) from None
    return 10.0 ** (concentration_unit(titled).power if own is None else own)


def _report_unused(sheet: PclSheet, line: int, columns: Mapping[int, PclColumn]) -> None:
    """Warn of a header that looks like a level's, but is not known."""
    for index, cell in enumerate(sheet.heading[line]):
        words = squashed(cell)
        is_level = re.search("soil|gwgw", words) and not re.search("secondary|mcl|airgw", words)
        if is_level and index not in columns and not _pathway(cell):
            message = (
                f'The header in cell {column_letters(index)}{line + 1}, "{cell[:80]}", is not '
                "recognized, so its column is not used. Remove any extra words from it."
            )
            sheet.tell("warning", "table_column_unused", message)


def _pathway_columns(sheet: PclSheet, line: int) -> dict[int, tuple[str, int]]:
    """Each level column's pathway. One header may span columns for several sizes or land uses."""
    header = sheet.heading[line]
    pathways = _labels(header, _pathway)
    for row in sheet.heading[line + 1 :]:
        for index in _labels(row, _size) | _labels(row, _land_use):
            start = max((i for i in range(index + 1) if header[i]), default=-1)
            if start in pathways:
                pathways[index] = pathways[start]
    return dict(sorted(pathways.items()))


def _band(
    sheet: PclSheet, read: Callable[[str], Label | None], columns: Mapping[int, Hashable]
) -> dict[int, Label]:
    """Each column's label, from the heading row with the most, or else from the sheet's name."""
    labels = max((_labels(row, read) for row in sheet.heading), key=len)
    if len(labels) < 2:
        only = read(sheet.name) or next(iter(labels.values()), None)
        return dict.fromkeys(columns, only) if only else {}
    # A merged band holds its text in its first cell, and runs on to the next band.
    merged = {i: labels[max(at for at in labels if at <= i)] for i in columns if i >= min(labels)}
    if len({(columns[i], label) for i, label in merged.items()}) == len(columns):
        return merged
    # A band that is only centered over its columns starts where the headers repeat.
    in_order, seen, centered = list(labels.values()), Counter[Hashable](), {}
    for index, kind in columns.items():
        centered[index] = in_order[min(seen[kind], len(in_order) - 1)]
        seen[kind] += 1
    return centered if set(seen.values()) == {len(in_order)} else merged
