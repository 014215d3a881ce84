"""Reads a site's files into a ``Site``.

``load.py`` runs the stages in ``stages/``: unpack, configure, read cells, find tables, recognize
fields, project, edit, check and assemble. The other folders hold what those stages use:

- ``profiles/``: one TOML file for each lab or agency format. Add a format here (docs/formats.md).
- ``grids/`` and ``readers/``: file types, such as xlsx, shapefile and AGS.
- ``layouts/``: headers, cross-tabs and other ways in which a table is laid out.
- ``recognition/``: each table's role, each column's field, and the names of borings and analytes.
- ``geometry/``: coordinate systems, shapes and elevations.
- ``edits/``: the shapes that were drawn in the app, and the file that keeps them.
- ``tables/``: the values and checks of each role's rows, with the parsers in ``cells/``.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from geosoil.intake.limits import LIMITS

if TYPE_CHECKING:
    from geosoil.intake.load import check_site, load_site
    from geosoil.intake.locating import candidate_systems
    from geosoil.intake.recognition.fields import FIELDS

__all__ = ["FIELDS", "LIMITS", "candidate_systems", "check_site", "load_site"]
_HOMES = {"FIELDS": "recognition.fields", "candidate_systems": "locating"}


def __getattr__(name: str) -> Any:
    """Import each public name on first use, so that reading one table loads no GIS library."""
    if name not in __all__:
        raise AttributeError(f"module 'geosoil.intake' has no attribute {name!r}")
    return getattr(import_module(f"geosoil.intake.{_HOMES.get(name, 'load')}"), name)
