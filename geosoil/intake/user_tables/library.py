"""The library of named, dated tables in a data folder.

library/ID/table.json     the table's name, edition, file name and hash
library/ID/file/NAME      the file as it was uploaded
library/defaults.json     for each framework, the name of its default table
"""

import json
import os
from datetime import date
from pathlib import Path

from pydantic import BaseModel, Field

from geosoil.notices import refusal, short_list
from geosoil.settings.reading import LIBRARY

DATA_DIR_VARIABLE, DEFAULT_DATA_DIR = "GEOSOIL_DATA_DIR", Path("geosoil-data")
# The folder, among a run's files, that holds its own copies of library tables.
COPIES = "library/"


class LibraryTable(BaseModel):
    """One edition of a table. It never changes."""

    id: str
    name: str = Field(examples=["TCEQ PCLs"])
    edition: date = Field(description="The date of the agency's edition.")
    file: str = Field(description="The name of the file that was uploaded.")
    size: int = Field(description="In bytes.")
    sha256: str

    @property
    def copy_name(self) -> str:
        """The name of the table's copy among a site's files, which citations also use."""
        return f"{COPIES}{self.name} {self.edition}{Path(self.file).suffix.lower()}"


class Library:
    """The library. Each call reads the disk, so the command line can use it while a server runs."""

    def __init__(self, data_dir: Path | None = None) -> None:
        data_dir = data_dir or Path(os.environ.get(DATA_DIR_VARIABLE) or DEFAULT_DATA_DIR)
        self.folder = data_dir.resolve() / "library"

    def tables(self) -> list[LibraryTable]:
        """All the tables, sorted by name, with the newest edition of each first."""
        records = self.folder.glob("*/table.json")
        found = [LibraryTable.model_validate_json(path.read_bytes()) for path in records]
        return sorted(found, key=lambda one: (one.name.casefold(), -one.edition.toordinal()))

    def editions(self, name: str) -> list[LibraryTable]:
        return [one for one in self.tables() if one.name.casefold() == name.strip().casefold()]

    def path(self, table: LibraryTable) -> Path:
        return self.folder / table.id / "file" / table.file

    def defaults(self) -> dict[str, str]:
        path = self.folder / "defaults.json"
        return dict(json.loads(path.read_bytes())) if path.is_file() else {}

    def find(self, reference: str) -> LibraryTable:
        """The newest edition for "library:NAME", or that of one date for "library:NAME@DATE"."""
        name, _, edition = reference.removeprefix(LIBRARY).partition("@")
        for table in self.editions(name):
            if edition.strip() in ("", str(table.edition)):
                return table
        held = short_list((f"{one.name}@{one.edition}" for one in self.tables()), 8, "; ")
        raise refusal(
            "missing_table",
            f'"{reference}" is not in the library of tables, which holds {held or "none"}. Add it '
            "on the Library page, or choose another. On the command line, --data-dir names the "
            "data folder that holds the library.",
        )
