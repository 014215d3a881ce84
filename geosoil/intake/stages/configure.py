"""The stage that resolves the settings, which say how the other files are read."""

from collections.abc import Mapping
from typing import Any

from geosoil.intake import configuring
from geosoil.intake.decoding import GARBLED, decode, is_other_code_page
from geosoil.intake.edits import is_edits_file
from geosoil.intake.options import options_for, with_listed_keys
from geosoil.intake.stages.outputs import SiteFiles, SiteSetup
from geosoil.notices import InputError, Notice


def configure(site: SiteFiles, given: configuring.Given, overrides: Mapping[str, Any]) -> SiteSetup:
    """Resolve the settings. The files are still checked if a bad one does not affect reading."""
    toml = configuring.settings_file(site.files)
    notices = []
    if toml and is_other_code_page(saved := toml.path.read_bytes(), decode(saved)):
        notices.append(Notice("warning", "unknown_encoding", GARBLED, file=toml.name))
    try:
        settings = configuring.site_settings(toml, given, overrides)
    except InputError as error:
        notices += error.notices
        try:
            settings = configuring.reading_settings(toml, given, overrides)
        except InputError as second:
            raise InputError([*notices, *second.notices]) from None
    settings = with_listed_keys(settings, {file.name for file in site.files})
    tables, missing = configuring.own_tables(settings, site.files, toml, site.paths, site.confined)
    edits = tuple(
        file
        for file in site.files
        if is_edits_file(file.name) and not options_for(file.name, settings).role
    )
    data = tuple(file for file in site.files if file not in (toml, *tables.values(), *edits))
    return SiteSetup(settings, tables, data, site.scratch, edits, notices=(*notices, *missing))
