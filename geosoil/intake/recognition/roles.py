"""What each table or layer is, from its geometry, its columns and its name."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import shapely

from geosoil.intake.input_table import InputTable
from geosoil.intake.layouts.analyte_columns import analyte_columns
from geosoil.intake.layouts.gauging_rounds import rounds_of
from geosoil.intake.recognition.binding import guess
from geosoil.intake.recognition.fields import POSITION, is_field
from geosoil.intake.recognition.headers import read_header, words
from geosoil.intake.recognition.profiles import profiles_of
from geosoil.intake.recognition.unread import NOT_READ, may_hold_results
from geosoil.intake.recognition.unsplit import UNSPLIT, has_unsplit_table, lines_of
from geosoil.notices import short_list

_NAMES = {
    "receptors": r"receptor|(?<!ground )\b(water|supply|domestic|drinking|irrigation) wells?\b",
    "exposure_areas": r"exposure|decision unit|\b[de]us?\b",
    "land_uses": r"\bland ?uses?\b",
    # A power source or a release valve outlines no contamination.
    "sources": r"(?<!power )(?<!light )(?<!noise )(?<!heat )\bsource|\brelease(?! valve)"
    r"|\baffected|\bpcle\b|hot ?spot|impacted",
    "wells": r"\b(mon[a-z]*|gw)?wells?\b|\bwell(coord|data|loc)|\bmws?\b|piezo|gaug"
    r"|\b(water|gw) ?(level|elev|table)|ground ?water|\bheads?\b",
    "lithology": r"litho|\blogs?\b|\bstrat(a|ig)|geol",
    "borings": r"boring|\bbore(hole)?s?\b|\b(sb|bh)s?\b|\b(drill)?holes?\b|test pit|soil|probe",
    "places": r"sampl|location|station",
    "results": r"result|\blab\b|analyt|\bchem|\bedd\b",
    "other": r"building|bldg|\b(road|street|stream|creek|river|tree|pole|pond|tank|text|note)s?\b"
    r"|contour|utilit|\b(county|city|state)\b|zoning|flood|wetland|fence|pavement|legend|\btitle"
    r"|\banno|easement|adjacent|adjoining|neighbou?r|sewer|excavat|proposed|plume|defpoints"
    r"|read ?me",
    "boundary": r"bound|bndy|bdry|\bbdy\b|property|\bprop\b|study area|\baoi\b|perimeter|red ?line",
    "outline": r"\bsite\b|parcel|outline|limit|lease|extent|\barea\b|\blot\b|\btract",
}
# These name a role only for lines and polygons: a worksheet "Section 2" holds no section line.
_SHAPE_NAMES = {
    "excavations": r"excavat|\bexcav?\b|\bdigs?\b",
    "backdrop": r"backdrop",
    "buildings": r"building|bldg",
    "sections": r"\b(x|cross)?sections?\b|\bxsecs?\b|transect",
}
# Guesses that apply only if no other layer clearly has the role.
_MAYBE_BORINGS, _MAYBE_BOUNDARY = (
    "points whose name does not show their role",
    "a shape whose name does not show its role",
)
_OUTLINE, _ADDRESS = "an outline, by its name", "a shape that is named for a place"
# A site is often named for its address, as in "410 Mill Street" or "Mill Creek site".
_PLACE = re.compile(
    r"(?<=[a-z]{2} )(street|road)\b|(?<=\d )(county|state) (road|route)\b"
    r"|\b(creek|river|pond|tank|tree|city|county|state)\b(?=.*\b(site|street|road|st|rd|ave?)\b)"
)


def hints(name: str, title: str = "", patterns: Mapping[str, str] = _NAMES) -> set[str]:
    """The roles that a name suggests. A worksheet's or layer's name counts before its file's."""
    file, *inner = re.sub(r"^[^:]*/", "", name).split(":")
    for text in (*reversed(inner), title, file.rpartition(".")[0]):
        spaced = re.sub(r"(?<=\D)(?=\d)", " ", words(text))
        if found := {role for role, pattern in patterns.items() if re.search(pattern, spaced)}:
            is_place = "other" in found and not re.search(_NAMES["other"], _PLACE.sub("", spaced))
            return found | {"address"} if is_place else found
    return set()


def assign(tables: Sequence[InputTable]) -> list[InputTable]:
    """The tables, each with its role and the reason for it."""
    tables = [_with_role(table) for table in tables]
    boundaries = _choose_boundary([table for table in tables if table.role == "boundary"])
    return [boundaries.get(table, table) for table in tables]


def _with_role(table: InputTable) -> InputTable:
    if table.options.role == "skip":
        return table.skipped("set to be skipped")
    if stated := table.options.role:
        fields = table.fields if stated == table.role else {}
        return replace(table, role=stated, reason="as set", fields=fields)
    if table.role:
        return table
    named = hints(table.name, table.title)
    is_drawn = table.shapes is not None and (shapely.get_dimensions(table.shapes) > 0).any()
    role, reason = (_of_shapes if is_drawn else _of_rows)(table, named)
    if role == "skip":
        return _skip(table, reason, "other" not in named and not is_drawn)
    if role == "sources" and ".dxf:" in table.name.lower():
        # A drawing has dozens of layers, and a small source can raise a level.
        message = (
            "This drawing layer is used as the source area because of its name. It replaces the "
            "sources that would be outlined from the borings. To confirm that, set "
            f'{table.key("role")} to "sources". If it is not a source, set it to "backdrop".'
        )
        table.account.notify("warning", "role_guessed", message)
    return replace(table, role=role, reason=reason)


def is_unsure(table: InputTable) -> bool:
    return table.reason == _MAYBE_BORINGS


def _skip(table: InputTable, reason: str, is_doubtful: bool) -> InputTable:
    has_numbers = any(column.matches(r"^[<>]?\s*[\d.,]+$").any() for column in table.columns)
    has_results = may_hold_results(table)
    is_unsplit = table.shapes is None and not any(map(is_field, table.headers))
    if not has_results and is_unsplit and has_unsplit_table(lines_of(table)):
        table.account.notify("warning", NOT_READ, UNSPLIT)
    elif has_results or (is_doubtful and has_numbers and len(table.columns) > 1):
        table.account.notify(
            "warning",
            NOT_READ if has_results else "not_recognised",
            "This table is not read, because its headers "
            f"({short_list(table.headers) or 'none'}) match no kind of site data. If it holds "
            f"site data, rename the headers, or set {table.key('role')} and "
            f"{table.key('columns')}.",
        )
    return table.skipped(reason)


def _of_shapes(table: InputTable, named: set[str]) -> tuple[str, str]:
    also = hints(table.name, table.title, _NAMES | _SHAPE_NAMES)
    has_polygons = (shapely.get_dimensions(table.shapes) == 2).any()
    has_outlines = has_polygons or shapely.is_closed(table.shapes).any()
    if "backdrop" in also:
        return "backdrop", "shapes, by their name"
    if "excavations" in also and "depth" in guess(table, "excavations"):
        return "excavations", "shapes with a depth, by their name"
    if "sections" in also and not has_outlines and "boundary" not in named:
        return "sections", "lines, by their name"
    for role in ("receptors", "exposure_areas", "land_uses", "sources"):
        if role in named:
            return role, "shapes, by their name"
    # The line work of a drawing cannot carry a depth, so it is not asked for one.
    if "excavations" in also and has_polygons:
        return "excavations", "shapes, by their name"
    if "buildings" in also and has_outlines and "boundary" not in named:
        return "buildings", "shapes, by their name"
    # "Mill Creek boundary" may be the site's, and "county boundary" is not.
    if "other" in named and "boundary" not in named:
        if "address" in named and (shapely.get_dimensions(table.shapes) == 2).sum() == 1:
            return "boundary", _ADDRESS
        return "skip", "shapes that the assessment does not use"
    if "boundary" in named:
        return "boundary", _MAYBE_BOUNDARY if "other" in named else "a shape, by its name"
    if "analyte" in guess(table, "sources") and "outline" not in named:
        return "sources", "shapes with an analyte column"
    if not shapely.is_closed(table.shapes).any() and shapely.get_dimensions(table.shapes).max() < 2:
        return "skip", "lines that the assessment does not use"
    return "boundary", _OUTLINE if "outline" in named else _MAYBE_BOUNDARY


@dataclass(frozen=True)
class _Clues:
    """The clues to the role of a table or point layer. ``fields`` are those found for any role."""

    named: set[str]
    fields: set[str]
    is_placed: bool
    has_well_header: bool
    has_unnamed_rounds: bool
    has_several_depths: bool
    has_chemicals: bool
    has_properties: bool

    def has(self, *names: str) -> bool:
        return not self.fields.isdisjoint(names)

    def says(self, *hints: str) -> bool:
        return not self.named.isdisjoint(hints)


def _clues(table: InputTable, named: set[str]) -> _Clues:
    found = {role: guess(table, role) for role in ("wells", "lithology", "borings", "results")}
    taken = [column.header for role in ("borings", "results") for column in found[role].values()]
    measured = analyte_columns(table, taken)
    fields = {name for columns in found.values() for name in columns}
    rounds = rounds_of(table)
    fields.update(one.level for one in rounds)
    depths = found["lithology"].get("interval", table[""])
    names = found["lithology"].get("location", table[""])
    well = read_header(found["wells"].get("well", table[""]).header).key
    return _Clues(
        named,
        fields,
        table.shapes is not None or not fields.isdisjoint(POSITION),
        bool(re.search("well|mw|piezo", well)) or any(one.key == "well" for one in rounds),
        any(not one.level for one in rounds),
        len(depths.distinct) > 1 and len(names.distinct) < len(table),
        any(one.is_chemical for one in measured),
        bool(measured),
    )


def _of_rows(table: InputTable, named: set[str]) -> tuple[str, str]:
    clues = _clues(table, named)
    is_named, has_depths = clues.has("location", "sample"), clues.has("top", "bottom")
    has_levels = clues.has("dtw", "head", "water_level")
    if clues.is_placed and clues.says("receptors") and not (has_levels or clues.has_chemicals):
        return "receptors", "points, by their name"
    if clues.has("analyte", "cas") and clues.has("result") and (is_named or clues.is_placed):
        formats = [
            f"it has the headers of {profile.title}" for profile in profiles_of(table.headers)
        ]
        return "results", formats[0] if formats else "it has analyte and result columns"
    if clues.has_chemicals and (has_depths or not (clues.is_placed or has_levels)):
        return "results", "it has a column for each analyte"
    is_wells = (
        clues.has_well_header
        or clues.says("wells")
        or clues.has("head")
        or (has_levels and clues.has("casing"))
    )
    has_details = clues.is_placed or has_levels or clues.has("casing") or clues.has_unnamed_rounds
    if is_wells and has_details and not clues.says("borings"):
        return "wells", "it has well names or water levels"
    may_be_log = clues.says("lithology") or (clues.has_several_depths and not clues.is_placed)
    is_layered = has_depths or (clues.has("interval") and may_be_log)
    is_log = clues.says("lithology") or not clues.has("sample")
    if is_layered and is_log and clues.has("soil_type", "description"):
        return "lithology", "it has depths and soil types"
    is_sample_list = clues.has("sample") and clues.has("location") and has_depths
    if clues.is_placed and not (
        is_sample_list and table.shapes is None and not clues.has_properties
    ):
        return _of_points(clues)
    if clues.has_properties and is_named and (has_depths or clues.has("sample")):
        return "results", "it has a column for each soil property"
    if clues.has("result", "analyte", "cas") and is_named:
        return "results", "it has an analyte or a result column"
    if (
        clues.has("analyte", "cas")
        and clues.has("result")
        and (has_depths or clues.says("results"))
    ):
        return "results", "it has analyte and result columns"
    if clues.has("sample") and clues.has("location", "top", "interval", "matrix", "sample_type"):
        return "samples", "it has sample names and their details"
    if is_named and has_levels and clues.has("date"):
        return "wells", "it has dated water levels"
    if is_named and (has_levels or clues.has("ground", "depth", "soil_type", "ph", "background")):
        return "borings", "it has boring names and their details"
    return "skip", "not a kind of site data"


def _of_points(clues: _Clues) -> tuple[str, str]:
    if clues.has_chemicals or (clues.says("borings") and not clues.says("other")):
        return "borings", "points with results, or named as borings"
    is_outline = clues.says("outline") and not clues.has("well", "location", "sample")
    if (clues.says("boundary") or is_outline) and not clues.says("borings", "places"):
        return "boundary", "by its name"
    if not clues.says("other") and (
        clues.says("places", "results") or clues.has("location", "sample")
    ):
        return "borings", "points with boring names, or named as sample locations"
    return "borings", _MAYBE_BORINGS


def _choose_boundary(candidates: list[InputTable]) -> dict[InputTable, InputTable]:
    """Choose the boundary, and map each other candidate to a copy that is marked as skipped."""

    def sureness(table: InputTable) -> int:
        return {"as set": 3, _OUTLINE: 1, _MAYBE_BOUNDARY: 0, _ADDRESS: -1}.get(table.reason, 2)

    best = max(map(sureness, candidates), default=0)
    chosen = [table for table in candidates if sureness(table) == best]
    skipped = {}
    for table in candidates:
        setting = table.key("role")
        if table not in chosen:
            skipped[table] = table.skipped(f"{chosen[0].name} is the boundary")
        elif best < 2 and len(chosen) > 1:
            message = (
                "This is one of several shapes that could be the site boundary, so it is not "
                f'used. If it is the boundary, set {setting} = "boundary".'
            )
            table.account.notify("warning", "role_unclear", message)
            skipped[table] = table.skipped("one of several shapes that could be the boundary")
        elif best <= 0:
            message = f"This shape is assumed to be the site boundary. If it is not, set {setting}."
            table.account.notify("warning", "role_guessed", message)
        elif best == 2 and table is not chosen[0]:
            message = (
                f"This shape is merged with {chosen[0].name} to form the site boundary. If it "
                f"is something else, set {setting}."
            )
            table.account.notify("warning", "role_guessed", message)
    return skipped
