"""Which folders and files under a portfolio are sites."""

import zipfile
from collections.abc import Iterator
from pathlib import Path, PurePath

from geosoil.intake.own_outputs import MANIFEST
from geosoil.notices import refusal

PORTFOLIO_MARK = ".geosoil-portfolio"
_LAYERS = {".shp", ".geojson", ".kml", ".kmz", ".dxf", ".gdbtable", ".gpkg", ".ags"}
_TABLES = {".csv", ".tsv", ".xlsx", ".xls", ".gpkg", ".ags"}
_WHOLE_SITES = {".zip", ".ags"}


def find_sites(root: Path) -> dict[str, Path]:
    """Each site's path by its name, which is that path below the root."""
    if not root.is_dir():
        raise refusal("not_found", "This is not a folder. Name the folder of sites.", str(root))
    paths = sorted(_sites_in(root))
    if not paths:
        raise refusal(
            "no_sites",
            "There are no sites here. Give each site its own folder or zip inside this one.",
            str(root),
        )
    sites: dict[str, Path] = {}
    taken = {"portfolio.csv", "portfolio.html"}
    for path in paths:
        relative = path.relative_to(root)
        name = (relative.with_suffix("") if path.is_file() else relative).as_posix()
        while name.casefold() in taken:
            name += f"-{path.suffix.lstrip('.') or 'site'}"
        taken.add(name.casefold())
        sites[name] = path
    return sites


def entries(folder: Path) -> list[Path]:
    """What a folder holds, without hidden files and GeoSoil's own outputs."""
    return sorted(
        path
        for path in folder.iterdir()
        if not path.name.startswith((".", "__MACOSX", "~$")) and not _is_output(path)
    )


def _is_output(path: Path) -> bool:
    marked = any((path / mark).exists() for mark in (MANIFEST, PORTFOLIO_MARK))
    return marked and not (path / "site.toml").exists()


def files_of(site: Path) -> Iterator[Path]:
    if site.is_file():
        yield site
    elif site.is_dir():
        for path in entries(site):
            if not (path.is_symlink() and site.resolve().is_relative_to(path.resolve())):
                yield from files_of(path)


def _sites_in(group: Path) -> Iterator[Path]:
    for path in entries(group):
        if path.is_dir() and any(files_of(path)):
            yield from _sites_in(path) if _is_group(path) else [path]
        elif path.suffix.lower() in _WHOLE_SITES:
            yield path


def _is_group(folder: Path) -> bool:
    """Whether a folder holds whole sites, such as a client's, and is not a site itself."""
    if (folder / "site.toml").is_file():
        return False
    if sum(path.name == "site.toml" for path in files_of(folder)) > 1:
        return True
    parts = [
        path for path in entries(folder) if path.is_dir() or path.suffix.lower() in _WHOLE_SITES
    ]
    loose = {path.suffix.lower() for path in entries(folder) if path not in parts}
    return len(parts) > 1 and not loose & (_LAYERS | _TABLES) and all(map(_is_whole, parts))


def _is_whole(path: Path) -> bool:
    names = [file.name for file in files_of(path)]
    if path.is_file() and zipfile.is_zipfile(path):
        try:
            with zipfile.ZipFile(path) as archive:
                names = archive.namelist()
        except zipfile.BadZipFile:
            return True  # It then fails alone, and the other sites are assessed.
    suffixes = {PurePath(name).suffix.lower() for name in names}
    return ".toml" in suffixes or bool(suffixes & _LAYERS and suffixes & _TABLES)
