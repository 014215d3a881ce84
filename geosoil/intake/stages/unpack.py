"""The first stage: list the site's files, and unpack any archives."""

import os
from collections.abc import Iterable
from pathlib import Path
from typing import TypeAlias

from geosoil.intake.files import Inventory
from geosoil.intake.stages.outputs import SiteFiles
from geosoil.notices import InputError

FilePath: TypeAlias = str | os.PathLike[str]


def unpack(
    paths: Iterable[FilePath | Iterable[FilePath]], scratch: Path, confined: bool
) -> SiteFiles:
    """List and unpack the files. With ``confined``, links and neighboring files are ignored."""
    groups = ([path] if isinstance(path, str | os.PathLike) else path for path in paths)
    given = tuple(Path(os.path.abspath(path)) for group in groups for path in group)  # noqa: PTH100
    inventory = Inventory(scratch, confined)
    try:
        inventory.gather(given)
    except InputError as error:
        raise InputError([*inventory.notices, *error.notices]) from None
    return SiteFiles(
        given,
        confined,
        scratch,
        tuple(inventory.files),
        readings=tuple(inventory.skipped),
        notices=tuple(inventory.notices),
    )
