"""From uploads, and the files that a site keeps, to a new folder of inputs.

Archives are unpacked, so that any one file in them can be replaced later.
"""

import zipfile
from collections.abc import Collection
from pathlib import Path, PurePosixPath
from typing import Any

from geosoil.intake.configuring import check_settings, settings_file, site_settings
from geosoil.intake.files import File, Inventory
from geosoil.notices import InputError, Notice, raise_errors, short_list
from geosoil.settings import explicit, resolve
from geosoil.site import Review
from geosoil_api.service.config import MB
from geosoil_api.service.folder import flush
from geosoil_api.service.jobs import reading
from geosoil_api.service.layering import reading_part
from geosoil_api.service.names import SHAPEFILE_PARTS, safe_names
from geosoil_api.service.review import StoredFile
from geosoil_api.service.stored_files import Stored, copy, store, stored_files

_NOTHING = (
    "Nothing here can be read as site data. Give borings as a shapefile, GeoJSON, GeoPackage or "
    "table with coordinates, and lab results as a CSV file or workbook."
)
_IN_METERS = (
    "Every depth in these files is metric, so the site's depth unit was set to meters. Any depth "
    'or elevation with no unit is also read in meters. To work in feet, set depth_unit to "ft".'
)
_DEPTHS = ("top", "bottom", "interval", "depth", "dtw")


def take_in(
    uploads: Path,
    before: Path | None,
    kept: list[str],
    inputs: Path,
    room: int,
    settings: dict[str, Any],
) -> dict[str, Any]:
    """Fill ``inputs`` and read it. ``kept`` names the files that stay from the folder ``before``.

    ``settings`` are those that the site has so far.
    """
    is_new = not kept and not settings
    earlier = stored_files(before) if before else {}
    files, added = _gather(
        uploads, {name: earlier[name] for name in kept}, inputs.with_name("unpacked")
    )
    inputs.mkdir()
    store({file.name: file.path for file in files}, inputs, room)
    # A site.toml that cannot be read ends the upload, as the site would get the wrong settings.
    if toml := settings_file([file for file in files if file.name in added]):
        own = site_settings(toml, None, {})
        settings = explicit(resolve(reading_part(settings), own))
    found = reading.read(inputs, resolve(settings))
    raise_errors(notice for notice in found.notices if notice.code == "over_limit")
    if not (files and _has_data(found)):
        raise InputError([Notice("error", "nothing_usable", _NOTHING), *found.notices])
    is_metric = is_new and _starts_metric(found)
    if is_metric:
        found = reading.read(inputs, resolve(settings | {"depth_unit": "m"}))
    flush(inputs)
    review = reading.described(found)
    if is_metric:
        review.notices.append(Notice("info", "starts_in_meters", _IN_METERS))
    if replaced := sorted(set(added) & set(kept)):
        message = f"The last upload replaced {short_list(replaced)}."
        review.notices.append(Notice("info", "files_replaced", message))
    stored = [
        StoredFile(name=file.name, size=file.path.stat().st_size, sha256=file.digest)
        for file in files
    ]
    return {"files": stored, "settings": explicit(found.settings), "review": review}


def _starts_metric(found: Review) -> bool:
    """Whether all depths are metric, and no setting could hold a depth that is meant in feet."""
    given = explicit(found.settings)
    if "depth_unit" in given or given.keys() - {
        "name",
        "framework",
        "land_use",
        "report",
        *reading_part(given),
    }:
        return False
    units = {one.units[name] for one in found.readings for name in _DEPTHS if name in one.units}
    return bool(units) and units <= {"m", "cm", "mm"}


def _has_data(found: Review) -> bool:
    """Whether anything was read, or could be under other settings."""
    if check_settings(found.settings) or any(item.role for item in found.settings.files.values()):
        return True
    return any(item.role != "skip" or len(item.headers) > 1 for item in found.readings)


def _gather(uploads: Path, kept: dict[str, Stored], unpacked: Path) -> tuple[list[File], list[str]]:
    """All the files that the site is to have, and the names of the new ones."""
    unpacked.mkdir()
    inventory = Inventory(unpacked, confined=True)
    top = list(uploads.iterdir())
    # A folder that was dropped whole is read as a zip of it would be.
    inventory.gather(top if len(top) == 1 and top[0].is_dir() else [uploads])
    if inventory.notices:
        # An archive that would not unpack is not to blame if the disk is full.
        (unpacked / "room").write_bytes(bytes(MB))
    raise_errors(inventory.notices)

    places = _places([file.name for file in inventory.files], kept)
    added = safe_names([places[file.name] for file in inventory.files])
    gone = {name.casefold() for name in added}
    # A new shapefile with the old one's projection or attributes would be misread.
    gone |= {name[:-4] + end for name in gone if name.endswith(".shp") for end in SHAPEFILE_PARTS}
    staying = [name for name in kept if name.casefold() not in gone]
    paths = [_as_uploaded(file, unpacked / f"new-{n}") for n, file in enumerate(inventory.files)]
    paths += [_on_disk(kept[name], unpacked / f"kept-{n}") for n, name in enumerate(staying)]
    names = safe_names(added + staying)
    files = sorted(map(File, names, paths), key=lambda file: file.name.split("/"))
    return files, names[: len(added)]


def _as_uploaded(file: File, spare: Path) -> Path:
    """The inventory holds only the one document of a KMZ file, so that is zipped again."""
    if file.suffix != ".kmz":
        return file.path
    with zipfile.ZipFile(spare, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.write(file.path, "doc.kml")
    return spare


def _on_disk(file: Stored, spare: Path) -> Path:
    if isinstance(file, Path):
        return file
    copy(file, spare.open("wb"))
    return spare


def _places(names: Collection[str], kept: Collection[str]) -> dict[str, str]:
    """Where each new file goes: a loose one joins the kept files of its name, in their folder."""
    folders: dict[str, set[PurePosixPath]] = {}
    for path in map(PurePosixPath, kept):
        folders.setdefault(path.stem.casefold(), set()).add(path.parent)
    places = {}
    for name in names:
        homes = () if "/" in name else folders.get(PurePosixPath(name).stem.casefold(), ())
        places[name] = str(next(iter(homes)) / name) if len(homes) == 1 else name
    return places
