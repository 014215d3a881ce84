"""Reads a site from its files, in a series of stages that each return a new value."""

import tempfile
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from typing import Any

from geosoil.intake.configuring import Given, check_settings
from geosoil.intake.stages.assemble import assemble, stopped_review
from geosoil.intake.stages.check import check
from geosoil.intake.stages.configure import configure
from geosoil.intake.stages.edit import edit
from geosoil.intake.stages.find_tables import find_tables
from geosoil.intake.stages.outputs import SiteSetup, StageOutput
from geosoil.intake.stages.project import project
from geosoil.intake.stages.read_cells import read_cells
from geosoil.intake.stages.recognize_fields import recognize_fields
from geosoil.intake.stages.unpack import FilePath, unpack
from geosoil.intake.user_tables import read_user_tables
from geosoil.intake.user_tables.misplaced import with_misplaced_tables
from geosoil.notices import InputError, raise_errors
from geosoil.site import Review, Site


def load_site(
    *paths: FilePath | Iterable[FilePath],
    settings: Given = None,
    confined: bool = False,
    **overrides: Any,
) -> Site:
    """Read a site from folders, zip archives and files.

    ``overrides`` win over ``settings``, which win over site.toml; a ``Settings`` instance replaces
    site.toml. With ``confined``, nothing but the given paths is read. Raises ``InputError`` with
    every problem found.
    """
    review = _review(paths, settings, confined, overrides)
    if review.site is None:
        raise InputError(review.notices)
    return review.site


def check_site(
    *paths: FilePath | Iterable[FilePath],
    settings: Given = None,
    confined: bool = False,
    **overrides: Any,
) -> Review:
    """Read a site as ``load_site`` does, but return any errors with how each file was read.

    It also checks the user's level and chemical tables, which are otherwise read by ``assess``.
    """
    review = _review(paths, settings, confined, overrides)
    try:
        if review.site:
            read_user_tables(review.settings, review.site.attachments)
    except InputError as error:
        # A missing table or a bad setting names no file, and is reported on its own.
        if faults := [one for one in error.notices if one.file and one.severity == "error"]:
            return replace(review, notices=(*faults, *review.notices), site=None)
    return review


def _review(
    paths: tuple[FilePath | Iterable[FilePath], ...],
    settings: Given,
    confined: bool,
    overrides: dict[str, Any],
) -> Review:
    done: list[StageOutput] = []
    with tempfile.TemporaryDirectory(prefix="geosoil-") as scratch:
        try:
            done.append(files := unpack(paths, Path(scratch), confined))
            done.append(setup := configure(files, settings, overrides))
            raise_errors(check_settings(setup.settings))
            done.append(cells := read_cells(setup))
            done.append(found := find_tables(cells))
            done.append(recognized := recognize_fields(found))
            done.append(projected := project(recognized))
            done.append(edited := edit(setup, projected))
            done.append(data := check(edited, setup.settings))
        except InputError as error:
            review = stopped_review(done, error)
        else:
            review = assemble(files, setup, data, done)
        data_files = (file for one in done if isinstance(one, SiteSetup) for file in one.data_files)
        return with_misplaced_tables(review, data_files)
