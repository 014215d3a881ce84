"""A site's settings, and the user's own tables that they name."""

import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from geosoil.intake.cells.units import concentration_unit
from geosoil.intake.files import File
from geosoil.intake.geometry.crs import not_a_crs, stated_crs
from geosoil.intake.limits import enforce
from geosoil.intake.options import names_match, setting_key
from geosoil.intake.recognition.names import Names
from geosoil.intake.report_files import report_file_errors
from geosoil.intake.user_tables.library import Library
from geosoil.notices import Notice, refusal, short_list
from geosoil.settings import Settings, flatten, read_toml, resolve
from geosoil.settings.reading import LIBRARY, ReadingSettings

Given = Settings | Mapping[str, Any] | None


def settings_file(files: Sequence[File]) -> File | None:
    """The topmost site.toml, or else the only other TOML file."""
    named = [file for file in files if file.base in ("site.toml", "site.toml.txt")]
    others = [file for file in files if file.suffix == ".toml" and file.base != "pyproject.toml"]
    found = named or (others if len(others) == 1 else [])
    depth = min((file.name.count("/") for file in found), default=0)
    found = [file for file in found if file.name.count("/") == depth]
    if len({file.digest for file in found}) > 1:
        listed = short_list(file.name for file in found)
        raise refusal(
            "several_sites", f"These files hold several sites ({listed}). Open one site at a time."
        )
    return found[0] if found else None


def site_settings(file: File | None, given: Given, overrides: Mapping[str, Any]) -> Settings:
    """Merge site.toml with the given settings. A ``Settings`` instance replaces site.toml."""
    if file is None or isinstance(given, Settings):
        return resolve(given, overrides)
    saved = read_toml(file.path.read_bytes(), file.name)
    return resolve(saved, given, overrides, file=None if given or overrides else file.name)


def reading_settings(file: File | None, given: Given, overrides: Mapping[str, Any]) -> Settings:
    """Resolve only the settings that affect reading, so that other errors do not stop the check."""
    saved = read_toml(file.path.read_bytes(), file.name) if file else {}
    layers = (saved, given if isinstance(given, Mapping) else {}, overrides)
    keys = ReadingSettings.model_fields
    return resolve(
        given if isinstance(given, Settings) else None,
        *({k: v for k, v in layer.items() if str(k).partition(".")[0] in keys} for layer in layers),
        file=None if given or overrides or not file else file.name,
    )


def check_settings(settings: Settings) -> list[Notice]:
    problems = []
    if settings.crs and stated_crs(settings.crs) is None:
        problems.append(Notice("error", "bad_crs", not_a_crs("crs", settings.crs)))
    units = {setting_key(name, "unit"): file.unit for name, file in settings.files.items()}
    for key, unit in {"result_unit": settings.result_unit, **units}.items():
        if unit and concentration_unit(unit).kind not in ("soil", "water"):
            message = f'"{unit}" is not a known unit. Write one such as "mg/kg" or "ug/kg" ({key}).'
            problems.append(Notice("error", "unknown_unit", message))
    return problems


def own_tables(
    settings: Settings,
    files: Sequence[File],
    toml: File | None,
    paths: Sequence[Path],
    confined: bool,
) -> tuple[dict[str, File], list[Notice]]:
    """The tables, logo and template that the settings name, and errors for any that are missing."""
    found, problems = {}, []
    folders = [toml.path.parent] if toml else []
    folders += [path if path.is_dir() else path.parent for path in paths] + [Path.cwd()]
    named = flatten({"tables": settings.tables.files(), "report": settings.report.files()})
    for key, name in named.items():
        if name.startswith(LIBRARY) and key.startswith("tables"):
            # The service reads no library here: it gives each run its own copy of the table.
            if not confined:
                table = (library := Library()).find(name)
                found[name] = File(table.copy_name, library.path(table))
            continue
        outside = [] if confined else [f / name for f in folders if os.path.isfile(f / name)]  # noqa: PTH113
        choices = [file for file in files if file.name == name]
        choices += [File(Path(name).name, path.resolve()) for path in outside]
        choices += [file for file in files if names_match(name, file.name)]
        if choices:
            size = choices[0].path.stat().st_size
            enforce("upload_bytes", size, "in one file", "Use a smaller file.", choices[0].name)
            found[name] = next(
                (f for f in files if f.path.resolve() == choices[0].path), choices[0]
            )
        else:
            where = "Upload it with the site's files" if confined else "Correct the path"
            message = f'There is no such file as "{name}". {where} ({key}).'
            problems.append(Notice("error", "no_such_file", message))
    used = set(settings.report.files().values()) & set(found)
    contents = {name: found[name].path.read_bytes() for name in used}
    return found, problems + report_file_errors(settings.report, contents)


def with_boring_names(settings: Settings, borings: Names) -> tuple[Settings, list[Notice]]:
    """Rename the ``[borings.NAME]`` sections to match the spelling in the borings layer."""
    renamed, problems = {}, []
    for name, values in settings.borings.items():
        found = borings.find(name)
        if not found or found in renamed:
            why = (
                f'The settings list the boring "{found}" twice. Merge the two sections.'
                if found
                else borings.why_not(name, "boring")
            )
            problems.append(
                Notice(
                    "error",
                    "unknown_boring",
                    f"{why} The name comes from the setting borings.{name}.",
                )
            )
        renamed[found or name] = values
    if list(renamed) == list(settings.borings):
        return settings, problems
    return settings.model_copy(update={"borings": renamed}), problems
