"""The stage that reads the cells of each file with the reader for its type."""

import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from geosoil.intake.decoding import decode
from geosoil.intake.files import IMAGES, WORLD_FILE, Dataset, File
from geosoil.intake.grids import read_grids
from geosoil.intake.input_table import InputTable
from geosoil.intake.limits import OverLimitError, enforce_site_rows
from geosoil.intake.options import options_for
from geosoil.intake.readers import ags, gdal, geojson, kml
from geosoil.intake.recognition.fields import is_field
from geosoil.intake.recognition.unread import NOT_READ
from geosoil.intake.recognition.unsplit import UNSPLIT, has_unsplit_table
from geosoil.intake.stages.outputs import FileCells, SiteCells, SiteSetup
from geosoil.notices import InputError, Notice
from geosoil.settings import Settings
from geosoil.site import Reading

_TABLES = (".csv", ".tsv", ".tab", ".xlsx", ".xlsm", ".xls")
# Text that is read where it turns out to be a table, and is otherwise a stray file.
MAYBE_TABLES = (".txt", ".dat", ".smp", ".res", ".tst")
_HEADER_LINES, _START_BYTES = 10, 50_000
_RASTERS = (".tif", ".tiff")
_SIDECAR = re.compile(
    rf"\.(shx|dbf|prj|cpg|sb[nx]|qix|qpj|qmd|{WORLD_FILE}|ovr|(shp|tiff?)\.\S+"
    r"|(jpe?g|png)\.(aux\.xml|ovr))$",
    re.I,
)
_CONVERT = {
    **dict.fromkeys((".dwg", ".dgn"), "DXF"),
    **dict.fromkeys((".rar", ".7z", ".tar", ".gz", ".tgz"), "a zip archive"),
    **dict.fromkeys((".img", ".asc", ".adf", ".dem", ".vrt"), "GeoTIFF"),
    **dict.fromkeys((".mdb", ".accdb", ".numbers", ".ods", ".xlsb"), "xlsx or CSV"),
    **dict.fromkeys((".gml", ".gpx", ".mif", ".sqlite", ".fgb"), "GeoPackage"),
}


def read_cells(setup: SiteSetup) -> SiteCells:
    """Read each file's cells. A file that is given twice is read once."""
    files, rasters, skipped = [], [], []
    notices: list[Notice] = []
    seen: dict[tuple[str, ...], str] = {}
    rows = 0
    for dataset in _datasets(setup.data_files):
        name, reason = dataset.name, ""
        content = (dataset.main.digest, *(part.digest for part in dataset.parts.values()))
        if options_for(name, setup.settings).role == "skip":
            reason = "set to be skipped"
        elif (first := seen.setdefault((dataset.main.base, *content), name)) != name:
            reason = f"the same as {first}"
        elif dataset.main.suffix in _RASTERS or _is_placed_image(dataset, setup.settings):
            rasters.append(dataset)
        elif isinstance(cells := _read(dataset, setup), FileCells):
            files.append(cells)
            rows += sum(map(len, cells.grids)) + sum(map(len, cells.layers))
            enforce_site_rows(rows, name)
        else:
            reason = cells.reason
            notices += cells.notices
        if reason:
            skipped.append(Reading(name, "skip", reason))
    return SiteCells(
        setup.settings,
        tuple(files),
        tuple(rasters),
        readings=tuple(skipped),
        notices=tuple(notices),
    )


def _is_placed_image(dataset: Dataset, settings: Settings) -> bool:
    """Whether a JPEG or PNG is a map image: it has a world file, or is set to be the backdrop."""
    return dataset.main.suffix in IMAGES and (
        any(re.fullmatch(WORLD_FILE, ending[1:]) for ending in dataset.parts)
        or options_for(dataset.name, settings).role == "backdrop"
    )


class _Unread(NamedTuple):
    reason: str
    notices: Sequence[Notice] = ()


def _read(dataset: Dataset, setup: SiteSetup) -> FileCells | _Unread:
    name, suffix = dataset.name, dataset.main.suffix
    has_role = options_for(name, setup.settings).role
    try:
        if (layers := _layers(dataset, setup.settings, setup.scratch)) is not None:
            return FileCells(dataset, layers=tuple(layers))
        if suffix in _TABLES + MAYBE_TABLES or (has_role and suffix != ".json"):
            grids = read_grids(name, dataset.main.path.read_bytes())
            filled = (grid for grid in grids if any(column.filled.any() for column in grid.columns))
            return FileCells(dataset, grids=tuple(filled))
    except OverLimitError:
        raise
    except InputError as error:
        may_be_stray = suffix in MAYBE_TABLES and not has_role
        lines = decode(dataset.main.start(_START_BYTES)).splitlines() if may_be_stray else []
        if not may_be_stray or _has_table_header(lines[:_HEADER_LINES]):
            return _Unread("could not be read", error.notices)
        if has_unsplit_table(lines):
            return _Unread("not split into columns", [Notice("warning", NOT_READ, UNSPLIT, name)])
    notices = []
    if suffix in _CONVERT:
        message = f"This format is not read. If it is site data, save it as {_CONVERT[suffix]}."
        notices.append(Notice("warning", "unsupported_format", message, file=name))
    return _Unread("not a kind of site data", notices)


def _has_table_header(lines: Sequence[str]) -> bool:
    """Whether a line near the top of an unreadable text file has two or more known headers."""
    cells = ({cell.strip('" ') for cell in re.split(r"[,;\t|]", line)} for line in lines)
    return any(sum(map(is_field, row)) >= 2 for row in cells)


def _layers(dataset: Dataset, settings: Settings, scratch: Path) -> list[InputTable] | None:
    """The layers of a GIS file or the groups of an AGS file, or None for any other file."""
    name, file = dataset.name, dataset.main
    if file.suffix in gdal.SUFFIXES:
        return gdal.read(name, file, dataset.parts, settings, scratch)
    if file.suffix in (".geojson", ".json"):
        return geojson.read(name, file.path.read_bytes(), settings)
    if file.suffix in (".kml", ".kmz"):
        return kml.read(name, file.path.read_bytes(), settings)
    if file.suffix == ".ags" or (file.suffix in (".txt", ".csv") and ags.is_ags(file.start())):
        return ags.read(name, file.path.read_bytes(), settings)
    return None


def _joined_ignoring_case(groups: dict[str, dict[str, File]]) -> Iterator[dict[str, File]]:
    """Join Site.shp with site.dbf, unless there is a site.shp too, which is another layer."""
    alike: dict[str, list[dict[str, File]]] = {}
    for stem, parts in groups.items():
        alike.setdefault(stem.lower(), []).append(parts)
    for several in alike.values():
        joined = {ending: file for parts in several for ending, file in parts.items()}
        yield from [joined] if len(joined) == sum(map(len, several)) else several


def _datasets(files: Sequence[File]) -> Iterator[Dataset]:
    groups: dict[str, dict[str, File]] = {}
    databases: dict[str, dict[str, File]] = {}
    for file in files:
        if inside := re.fullmatch(r"(.*\.gdb)/[^/]+", file.name, re.IGNORECASE):
            databases.setdefault(inside[1], {})[file.base] = file
        elif file.suffix in (".gdbtable", ".gdbtablx"):
            databases.setdefault(file.name.rpartition("/")[0] or "gdb", {})[file.base] = file
        elif file.suffix in (".shp", ".dxf", *_RASTERS, *IMAGES) or _SIDECAR.search(file.name):
            ending = found[0] if (found := _SIDECAR.search(file.name)) else file.suffix
            groups.setdefault(file.name[: -len(ending)], {})[ending.lower()] = file
        else:
            yield Dataset(file.name, file)
    for parts in _joined_ignoring_case(groups):
        mains = [parts[end] for end in (".shp", ".dxf", *_RASTERS, *IMAGES) if end in parts]
        # An index or a table with no .shp goes to the reader, which says what is missing.
        for main in mains or [parts[end] for end in (".shx", ".dbf") if end in parts][:1]:
            yield Dataset(main.name, main, parts)
        if not mains and not parts.keys() & {".shx", ".dbf"}:
            yield from (Dataset(file.name, file) for file in parts.values())
    for name, parts in databases.items():
        yield Dataset(name, File(f"{name}.gdb", next(iter(parts.values())).path), parts)
