"""Reading the user's own tables of chemical properties and of levels."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import lru_cache
from pathlib import PureWindowsPath
from typing import TypeVar

from geosoil import frameworks
from geosoil.frameworks.user_tables import UserTables
from geosoil.intake.grids import Grid, read_grids
from geosoil.intake.user_tables import levels, properties, tceq
from geosoil.notices import InputError, Notice, raise_errors
from geosoil.settings import Settings
from geosoil.settings.reading import LIBRARY

Found = TypeVar("Found")
_File = tuple[str, bytes] | None


def read_user_tables(settings: Settings, attachments: Mapping[str, bytes]) -> UserTables:
    """The tables that ``settings.tables`` names, from the content of those files."""
    named, notices = settings.tables.files(), []
    if "tier1" in named and not takes_tier1(settings.framework):
        message = (
            f"The Tier 1 table {named.pop('tier1')} has no effect, because {settings.framework} "
            "does not use one. You can remove the setting (tables.tier1)."
        )
        notices.append(Notice("info", "setting_not_used", message))
    files = {key: _attached(name, attachments) for key, name in named.items()}
    raise_errors(
        Notice(
            "error",
            "missing_table",
            f'The table "{name}" is not among the site\'s files. Add it, or correct the name '
            f"(tables.{key}).",
        )
        for key, name in named.items()
        if not files[key]
    )
    own = _read_both(files.get("chemicals"), files.get("levels"))
    tier1 = read_tier1_table(*file) if (file := files.get("tier1")) else None
    notices += [*own.notices, *(tier1.notices if tier1 else ())]
    return replace(own, notices=tuple(notices), tier1=tier1)


def takes_tier1(framework: str) -> bool:
    """Whether a framework builds on an agency's Tier 1 table."""
    return "tables.tier1" in frameworks.get(framework).uses


@lru_cache(maxsize=2)
def read_tier1_table(name: str, data: bytes) -> UserTables:
    """An agency's Tier 1 table, whole. Raises ``InputError`` if any level cannot be read."""
    notices: list[Notice] = []
    table = tceq.read_tier1(_visible_grids(name, data, notices), name, notices)
    raise_errors(notices)
    if not table.levels:
        raise InputError([_nothing_found(name, tceq.EXPECTED)])
    return table


def _attached(name: str, attachments: Mapping[str, bytes]) -> _File:
    def bare(path: str) -> str:
        return PureWindowsPath(path).name.casefold()

    matches = [name] if name in attachments else [k for k in attachments if bare(k) == bare(name)]
    label = name.replace(LIBRARY, "library/", 1)  # a colon sets off the name of a sheet
    return (label, attachments[matches[0]]) if len(matches) == 1 else None


# A site is run again at each change of a setting, and EPA's sheets have 800 rows.
@lru_cache(maxsize=2)
def _read_both(chemicals: _File, listed: _File) -> UserTables:
    notices: list[Notice] = []
    own_properties = _read(chemicals, properties.read_property_table, properties.EXPECTED, notices)
    own_levels = _read(listed, levels.read_levels, levels.EXPECTED, notices)
    raise_errors(notices)
    return UserTables(tuple(dict.fromkeys(notices)), own_properties, own_levels)


def _read(
    file: _File,
    reader: Callable[[Sequence[Grid], str, list[Notice]], dict[str, Found]],
    expected: str,
    notices: list[Notice],
) -> dict[str, Found]:
    if file is None:
        return {}
    name, before = file[0], len(notices)
    try:
        found = reader(_visible_grids(*file, notices), name, notices)
    except InputError as error:
        notices += error.notices
        return {}
    if not found and not any(item.severity == "error" for item in notices[before:]):
        notices.append(_nothing_found(name, expected))
    return found


def _visible_grids(name: str, data: bytes, notices: list[Notice]) -> list[Grid]:
    grids = read_grids(name, data) if data.strip() else []
    notices += [notice for grid in grids for notice in grid.notices]
    if any(grid.is_garbled for grid in grids):
        message = "Names in this table may be garbled. Save it as UTF-8."
        notices.append(Notice("warning", "unknown_encoding", message, name))
    return [grid for grid in grids if not grid.hidden]


def _nothing_found(name: str, expected: str) -> Notice:
    message = f"No values were found in this table. It needs {expected}."
    return Notice("error", "bad_table", message, name)
