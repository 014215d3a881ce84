"""Shapefiles, GeoPackages, file geodatabases and DXF drawings, through GDAL.

GDAL picks a driver by content, and some drivers read other files or the network. So it sees only
copies, under names of our own, of files that carry their format's signature.
"""

import os
import re
import shutil
import sqlite3
import struct
import tempfile
import warnings
from collections.abc import Callable, Mapping
from contextlib import closing
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
import shapely

from geosoil.intake.decoding import code_page, decode
from geosoil.intake.files import File, is_disk_full
from geosoil.intake.geometry.crs import stated_crs
from geosoil.intake.input_table import InputTable
from geosoil.intake.limits import enforce
from geosoil.intake.readers import dxf
from geosoil.intake.readers.layers import layer
from geosoil.notices import InputError, refusal
from geosoil.settings import Settings

_FORMATS = {
    ".shp": "shapefile",
    ".shx": "shapefile",
    ".dbf": "dBASE table",
    ".gpkg": "GeoPackage",
    ".gdb": "file geodatabase",
    ".dxf": "DXF drawing",
}
SUFFIXES = tuple(_FORMATS)
_SKIPPED_DRIVERS = ("OGR_VRT", "GDALG")
# The code pages that a dBASE header's language byte stands for, where there is no .cpg file.
_LANGUAGE_DRIVERS = {
    0x13: "cp932", 0x4D: "cp936", 0x4E: "cp949", 0x4F: "cp950", 0x26: "cp866", 0x65: "cp866",
    0xC8: "cp1250", 0xC9: "cp1251", 0xCA: "cp1254", 0xCB: "cp1253",
}  # fmt: skip
_SHAPEFILE_MARK = b"\x00\x00\x27\x0a"


def read(
    name: str, file: File, parts: Mapping[str, File], settings: Settings, scratch: Path
) -> list[InputTable]:
    if file.suffix == ".shx":
        raise refusal("broken_file", "This shapefile has no .shp file. Add it.", name)
    folder = Path(tempfile.mkdtemp(dir=scratch))
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            return _READERS[file.suffix](name, file, parts, settings, folder)
    except InputError:
        raise
    except (RuntimeError, ValueError, LookupError, OSError, struct.error, sqlite3.Error) as error:
        if is_disk_full(error):
            raise
        message = f"This is not a readable {_FORMATS[file.suffix]}. Export it again."
        raise refusal("broken_file", message, name) from None


def _pyogrio() -> Any:
    skipped = os.environ.get("GDAL_SKIP", "").replace(",", " ").split()
    os.environ["GDAL_SKIP"] = ",".join(dict.fromkeys([*skipped, *_SKIPPED_DRIVERS]))
    import pyogrio

    return pyogrio


def _features(name: str, path: Path, **options: Any) -> tuple[dict[str, Any], Any, str]:
    """A layer's attributes, its shapes and its CRS."""
    pyogrio = _pyogrio()
    count = pyogrio.read_info(path, force_feature_count=True, **options)["features"]
    enforce("rows", count, "features in a layer", "Clip it to the site.", name)
    meta, _, wkb, values = pyogrio.raw.read(path, datetime_as_string=True, **options)
    shapes = None if wkb is None else shapely.from_wkb(wkb, on_invalid="fix")
    return dict(zip(meta["fields"], values, strict=True)), shapes, meta["crs"] or ""


def _copy(file: File, target: Path, marks: bytes | tuple[bytes, ...]) -> Path:
    if not file.start(16).startswith(marks):
        raise ValueError("wrong signature")
    return Path(shutil.copyfile(file.path, target))


def _prj(parts: Mapping[str, File]) -> Any:
    return stated_crs(decode(parts[".prj"].start(100_000))) if ".prj" in parts else None


def _shapefile(
    name: str, file: File, parts: Mapping[str, File], settings: Settings, folder: Path
) -> list[InputTable]:
    path = folder / "layer.dbf"
    encoding = _dbase(parts, path) if ".dbf" in parts else "utf-8"
    if file.suffix == ".shp":
        path = _copy(file, folder / "layer.shp", _SHAPEFILE_MARK)
        count = _write_index(path)
        if ".dbf" in parts and struct.unpack_from("<I", parts[".dbf"].start(), 4) != (count,):
            message = "The .shp and .dbf files have different numbers of rows. Export it again."
            raise refusal("broken_file", message, name)
    # Latin-1 hands over the bytes as they are, so that any code page that Python knows can be read.
    raw, shapes, _ = _features(name, path, encoding="ISO-8859-1")
    attributes = _decoded(raw, encoding or "cp1252")
    tables = layer(name, settings, attributes, shapes, _prj(parts))
    if encoding is None:
        message = (
            "The .cpg file names a code page that is not known, so names may be garbled. Export "
            "the layer again as UTF-8."
        )
        tables[0].account.notify("warning", "unknown_encoding", message)
    if ".dbf" not in parts:
        message = "This shapefile has no .dbf file, so it has no names or attributes. Add the file."
        if (shapely.get_dimensions(shapes) == 0).any():
            raise refusal("missing_dbf", message, name)
        tables[0].account.notify("warning", "missing_dbf", message)
    return tables


def _dbase(parts: Mapping[str, File], target: Path) -> str | None:
    """Copy the .dbf file and return its encoding, or None if it states an unknown one."""
    data = parts[".dbf"].path.read_bytes()
    count, start, width = struct.unpack_from("<IHH", data, 4)
    if 0 not in data[:16] or len(data) < start + count * width:
        raise ValueError("not a whole dBASE table")
    target.write_bytes(data)
    stated = decode(parts[".cpg"].start()).strip() if ".cpg" in parts else ""
    encoding = code_page(stated) if stated else _LANGUAGE_DRIVERS.get(data[29], "cp1252")
    names = b" ".join(data[at : at + 11].partition(b"\x00")[0] for at in range(32, start - 1, 32))
    content = data[start:].rstrip(b"\x00\x1a")
    if content.isascii():
        content = names
    try:
        text = content.decode()
    except UnicodeDecodeError:
        return encoding
    # Programs often write UTF-8 beside an old .cpg. But East Asian text can pass for accented
    # letters in UTF-8, so such a code page stands unless UTF-8 gives East Asian text too.
    is_east_asian = encoding and len("\u4e2d".encode(encoding, "ignore")) == 2
    return encoding if is_east_asian and max(text, default="") < "\u0800" else "utf-8"


def _decoded(attributes: Mapping[str, Any], encoding: str) -> dict[str, Any]:
    def text(cell: Any) -> Any:
        return cell.encode("latin-1").decode(encoding, "replace") if isinstance(cell, str) else cell

    return {
        text(name): list(map(text, cells)) if cells.dtype == object else cells
        for name, cells in attributes.items()
    }


def _write_index(path: Path) -> int:
    """Rebuild the .shx index from the .shp records. This also detects a truncated file."""
    data = path.read_bytes()
    end = 2 * struct.unpack_from(">i", data, 24)[0]
    entries, offset = [], 100
    while offset < end:
        words = struct.unpack_from(">i", data, offset + 4)[0]
        entries.append((offset // 2, words))
        offset += 8 + 2 * words
        if words < 2 or offset > len(data):
            raise ValueError("a record runs past the end")
    header = data[:24] + struct.pack(">i", 50 + 4 * len(entries)) + data[28:100]
    path.with_suffix(".shx").write_bytes(header + np.array(entries, ">i4").tobytes())
    return len(entries)


def _layers(name: str, path: Path, settings: Settings) -> list[InputTable]:
    titles = [title for title, _ in _pyogrio().list_layers(path) if title != "layer_styles"]
    tables = []
    for title in titles:
        attributes, shapes, crs = _features(name, path, layer=title)
        label = f"{name}:{title}" if len(titles) > 1 else name
        found = layer(label, settings, attributes, shapes, stated_crs(crs))
        tables += [replace(table, title=title) for table in found]
    return tables


def _geopackage(
    name: str, file: File, _parts: Mapping[str, File], settings: Settings, folder: Path
) -> list[InputTable]:
    path = _copy(file, folder / "layers.gpkg", b"SQLite format 3\x00")
    with closing(sqlite3.connect(path)) as database:
        database.execute("SELECT count(*) FROM gpkg_contents")
        statements = [row[0] or "" for row in database.execute("SELECT sql FROM sqlite_master")]
    for statement in statements:
        virtual = re.match(r"(?is)CREATE\s+VIRTUAL\b", statement) and not re.fullmatch(
            r'(?i)CREATE VIRTUAL TABLE ("[^"]+"|\w+) USING rtree ?\([\w, ]+\)', statement
        )
        if virtual or re.match(r"(?is)CREATE\s+VIEW.*\b(ogr_|gdal_|load_ext|recursive)", statement):
            message = (
                "A table in this GeoPackage refers to other files, so it is not read. Export "
                "the layers to a new GeoPackage."
            )
            raise refusal("unsafe_file", message, name)
    return _layers(name, path, settings)


def _geodatabase(
    name: str, _file: File, parts: Mapping[str, File], settings: Settings, folder: Path
) -> list[InputTable]:
    path = folder / "layers.gdb"
    path.mkdir()
    for base, part in parts.items():
        if re.fullmatch(r"a[0-9a-f]{8}\.gdbtabl[ex]", base):
            _copy(part, path / base, (b"\x03\x00\x00\x00", b"\x04\x00\x00\x00"))
    return _layers(name, path, settings)


def _drawing(
    name: str, file: File, parts: Mapping[str, File], settings: Settings, folder: Path
) -> list[InputTable]:
    path = folder / "drawing.dxf"
    path.write_bytes(dxf.checked(file.path.read_bytes()))
    attributes, shapes, _ = _features(name, path, layer="entities", INLINE_BLOCKS="NO")
    return dxf.tables(name, settings, attributes, shapes, _prj(parts))


_READERS: dict[str, Callable[[str, File, Mapping[str, File], Settings, Path], list[InputTable]]] = {
    ".shp": _shapefile,
    ".dbf": _shapefile,
    ".gpkg": _geopackage,
    ".gdb": _geodatabase,
    ".dxf": _drawing,
}
