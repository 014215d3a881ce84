"""Reading a table of levels, with one level to a row or one column for each kind."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from geosoil.frameworks.user_tables import LAND_USES, PATHWAYS, LevelRow
from geosoil.intake.cells.numbers import CellError
from geosoil.intake.cells.units import Unit, concentration_unit, split_unit
from geosoil.intake.grids import Grid
from geosoil.intake.user_tables.entries import Entries
from geosoil.intake.user_tables.sheets import AnalyteRow, AnalyteTable, cell_at, squashed
from geosoil.intake.user_tables.stated_units import stated_unit
from geosoil.notices import Notice, refusal

EXPECTED = (
    "a column named analyte or cas, and one named level_mg_kg; land_use, area_acres, pathway, "
    "groundwater_class and unit are optional"
)
_MEASURES = {"soil": "mg/kg", "water": "mg/L"}
_USES = {
    r"commercial(industrial)?|industrialcommercial": "commercial",
    r"nonresidential|(composite)?worker": "commercial",
    r"resident(ial)?": "residential",
    r"industrial": "industrial",
    r"agricultur(e|al)": "agricultural",
    r"recreation(al)?|parkland": "recreational",
}
# TCEQ's names for its levels, each with its pathway and groundwater class.
TCEQ_PATHWAYS = {
    r"tot(al)?soilcomb(ined)?": ("contact", 0),
    r"gwsoiling": ("leaching", 1),
    r"gwsoilclass3": ("leaching", 3),
    r"airsoilinhv": ("inhalation", 0),
    r"airgwsoilinhv": ("groundwater_vapor", 0),
    r"gwgwing": ("groundwater", 1),
    r"gwgwclass3": ("groundwater", 3),
}
# The names that a plain table may use. A bare "level" is a contact level.
_KINDS = {
    **{name: kind for name, kind in TCEQ_PATHWAYS.items() if kind[0] in PATHWAYS},
    r"(direct)?contact|soil|": ("contact", 0),
    r"leaching|gwsoil|(soil|migration)togroundwater": ("leaching", 0),
    r"inhalation|vapou?r": ("inhalation", 0),
    r"groundwater|mcl|tapwater": ("groundwater", 0),
    r"background": ("background", 0),
}
_LEVEL_WORD = re.compile(
    r"^(r?sl|screening|cleanup)|(screening|cleanup|action)?"
    r"(level|limit|standard|criteri(on|a)|guideline|value|pcl|rsl)s?"
)
_ACRES = re.compile(r"(\d*\.?\d+)acres?(sourcearea|source)?")
_CLASSES = re.compile(r"class(?:es)?[\s-]*((?:(?:[123]|i{1,3})\b(?:[\s,/&]|and|or)*)+)")
_SIZES = re.compile(r"(\d*\.?\d+)[\s-]*(?:acres?|ac)\b")
# The pathways whose levels depend on each thing that a title may state.
_DEPENDING_ON = {
    "land_use": tuple(PATHWAYS),
    "groundwater_class": ("leaching", "groundwater"),
    "acres": ("contact", "leaching", "inhalation"),
}
_TITLE_WORDS = {
    "land_use": ("land use", "land_use"),
    "groundwater_class": ("groundwater class", "groundwater_class"),
    "acres": ("source size in acres", "area_acres"),
}
QUALIFIERS = {
    "land_use": re.compile(r"(land)?use|scenario|receptor"),
    "acres": re.compile(r"(max)?(source)?(area|size)?acres?|source(area|size)"),
    "pathway": re.compile(r"(exposure)?pathway"),
    "groundwater_class": re.compile(r"(groundwater|gw)?class"),
    "unit": re.compile(r"(level|result)?units?|uom|units?ofmeasure"),
}


@dataclass(frozen=True)
class _LevelKind:
    """What a level applies to, according to its header and then its row."""

    pathway: str
    groundwater_class: int = 0
    land_use: str = ""
    acres: float = math.inf
    unit: Unit | None = None


def _take_land_use(text: str) -> tuple[str, str]:
    for form, use in _USES.items():
        if found := re.search(form, text):
            return use, text.replace(found[0], "", 1)
    return "", text


def _pathway(text: str) -> tuple[str, int] | None:
    words = _LEVEL_WORD.sub("", text)
    return next((kind for form, kind in _KINDS.items() if re.fullmatch(form, words)), None)


def _unit(text: str) -> Unit | None:
    unit = concentration_unit(text)
    return unit if unit.kind in _MEASURES else None


def _meaning(header: str) -> _LevelKind | None:
    words, unit = split_unit(header)
    use, rest = _take_land_use(squashed(words))
    size = _ACRES.search(rest)
    kind = _pathway(_ACRES.sub("", rest))
    if kind is None or not (unit or squashed(words)):
        return None
    return _LevelKind(*kind, use, float(size[1]) if size else math.inf, _unit(unit))


def _qualified(
    sheet: AnalyteTable[_LevelKind], row: AnalyteRow, places: dict[str, int | None]
) -> dict[str, Any] | None:
    """What the row's own cells add to its headers; None if the row cannot be used."""
    said: dict[str, Any] = {}
    for name, index in places.items():
        text = squashed(cell_at(row.cells, index))
        if index is None or not row.cells[index] or text in ("all", "any"):
            continue
        if name == "land_use":
            said[name], rest = _take_land_use(text)
            if not said[name] or rest not in ("", "use", "landuse", "soil"):
                message = (
                    f'The land use "{row.cells[index]}" is not recognized, so its rows are not '
                    f"used. Write one of these: {', '.join(LAND_USES)}."
                )
                sheet.tell("warning", "table_row_unused", message)
                return None
        elif name == "pathway" and text and (kind := _pathway(text)):
            said |= {"pathway": kind[0]} | ({"groundwater_class": kind[1]} if kind[1] else {})
        elif name == "acres" and (acres := _acres(row.cells[index])):
            said[name] = acres
        elif name == "groundwater_class" and re.fullmatch(r"(class)?(1|2|3|1(or|and)?2)", text):
            said[name] = 3 if text.endswith("3") else 1
        elif name == "unit" and (unit := _unit(row.cells[index])):
            said[name] = unit
        else:
            wanted = {
                "pathway": f"one of {', '.join(PATHWAYS)}",
                "acres": "a number of acres",
                "groundwater_class": "1, 2 or 3",
                "unit": "mg/kg, µg/kg, mg/L or µg/L",
            }
            sheet.refuse(row, index, f"is not {wanted[name]}")
            return None
    return said


def _acres(text: str) -> float | None:
    found = re.fullmatch(
        r"(?:<=?|≤|up to)?\s*(\d*\.?\d+|0,\d+)[\s-]*(?:acres?|ac)?", text.casefold()
    )
    return float(found[1].replace(",", ".")) if found else None


def _level(
    sheet: AnalyteTable[_LevelKind], row: AnalyteRow, index: int, kind: _LevelKind
) -> float | None:
    """The cell's level in mg/kg, or in mg/L for groundwater."""
    found, wanted = sheet.cell_number(row, index), PATHWAYS[kind.pathway][2]
    if found is None:
        return None
    value, stated = found[0], {_unit(found[1]), kind.unit, sheet.columns[index].unit} - {None}
    unit = next(iter(stated), None)
    if len(stated) > 1:
        sheet.refuse(row, index, "has one unit in its header and another in its row")
    elif unit and _MEASURES[unit.kind] != wanted:
        sheet.refuse(row, index, f"is a {kind.pathway} level, so its unit must be like {wanted}")
    elif value <= 0:
        sheet.refuse(row, index, "should be greater than 0")
    else:
        return float(f"{value * 10.0 ** _power(sheet, index, unit, wanted):.12g}")
    return None


def _power(sheet: AnalyteTable[_LevelKind], index: int, own: Unit | None, wanted: str) -> int:
    """The power of ten of a level's own unit, or else of the title's, or else of ``wanted``."""
    titles = [sheet.grid.name.partition(":")[2], *sheet.notes]
    notes = [] if sheet.is_epas else sheet.footnotes
    try:
        noted = stated_unit(own.power if own else None, wanted, titles, notes)
    except CellError as error:
        raise refusal("bad_table", f'"{sheet.title(index)}" {error}.', sheet.grid.name) from None
    if own:
        return own.power
    taken = f"{noted}, from the title" if noted else wanted
    message = (
        f'"{sheet.title(index)}" names no unit, so it is read as {taken}. Add a unit column to '
        "confirm that."
    )
    sheet.tell("warning", "table_unit_assumed", message)
    return concentration_unit(noted or wanted).power


def _in_titles(sheet: AnalyteTable[_LevelKind]) -> dict[str, set[Any]]:
    """The land uses, groundwater classes and source sizes in a sheet's name and titles."""
    text = " ".join([sheet.grid.name.partition(":")[2], *sheet.notes]).casefold().replace("_", " ")
    uses, rest = set(), squashed(re.sub(r"\bc/i\b", "commercial", text))
    while (found := _take_land_use(rest))[0]:
        uses.add(found[0])
        rest = found[1]
    classes = re.findall(r"\b(?:[123]|i{1,3})\b", " ".join(_CLASSES.findall(text)))
    sizes = _SIZES.findall(re.sub("1/2|½|half", "0.5", text))
    return {
        "land_use": uses - {"industrial"} if "commercial" in uses else uses,
        "groundwater_class": {3 if one in ("3", "iii") else 1 for one in classes},
        "acres": set(map(float, sizes)),
    }


def _titled(
    sheet: AnalyteTable[_LevelKind], kind: _LevelKind, titles: dict[str, set[Any]], in_row: set[str]
) -> _LevelKind:
    """Complete a level's kind from the titles, wherever its header and its row say nothing."""
    for name, values in titles.items():
        is_open = name not in in_row and getattr(kind, name) in ("", 0, math.inf)
        if not (values and is_open and kind.pathway in _DEPENDING_ON[name]):
            continue
        what, column = _TITLE_WORDS[name]
        if len(values) > 1:
            message = (
                f"The title names more than one {what}, so the levels are applied to all of them."
            )
        else:
            kind = replace(kind, **{name: min(values)})
            message = (
                f"The title gives the {what} as {min(values)}, so the levels that depend on it "
                "are used only where that applies."
            )
        sheet.tell(
            "warning",
            "table_title_used",
            f"{message} To state it for each row, add a column named {column}.",
        )
    return kind


def _read_sheet(sheet: AnalyteTable[_LevelKind], entries: Entries[_LevelKind]) -> None:
    places = {name: sheet.claim(pattern) for name, pattern in QUALIFIERS.items()}
    sheet.report_unused(f"If they hold levels, rename them. The table needs {EXPECTED}.")
    sheet_use, _ = _take_land_use(squashed(sheet.grid.name.partition(":")[2]))
    titles = _in_titles(sheet)
    mcl = [index for index in sheet.columns if "mcl" in sheet.header[index]]
    for row in sheet.rows():
        said = _qualified(sheet, row, places)
        if said is None:
            continue
        for index, headed in sheet.columns.items():
            if "tapwater" in sheet.header[index] and any(row.cells[i] for i in mcl):
                continue
            in_row = {name for name, place in places.items() if cell_at(row.cells, place)}
            kind = replace(replace(headed, land_use=headed.land_use or sheet_use), **said)
            if row.cells[index]:
                kind = _titled(sheet, kind, titles, in_row)
            if value := _level(sheet, row, index, kind):
                entries.add(row, replace(kind, unit=None), value)


def read_levels(
    grids: Sequence[Grid], file: str, notices: list[Notice]
) -> dict[str, list[LevelRow]]:
    """Each analyte's levels from every sheet that has any."""
    entries: Entries[_LevelKind] = Entries()
    for grid in grids:
        _read_sheet(AnalyteTable(grid, _meaning, notices), entries)
    notices += entries.notices(file)
    return {
        analyte: [
            LevelRow(
                kind.pathway,
                value,
                row.source,
                kind.land_use,
                kind.acres,
                kind.groundwater_class,
                written=row.name,
            )
            for kind, (value, row, _) in found.items()
        ]
        for analyte, found in entries.found.items()
    }
