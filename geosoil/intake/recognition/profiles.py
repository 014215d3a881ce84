"""Agency and vendor formats. Each is a file of headers and codes in ``intake/profiles``."""

import tomllib
from collections.abc import Iterable, Mapping, Sequence
from fnmatch import fnmatchcase
from functools import cache, partial, reduce
from importlib.resources import files
from typing import Annotated

from pydantic import AfterValidator, BaseModel

from geosoil.intake.column import TextColumn
from geosoil.intake.recognition.headers import read_header
from geosoil.settings.reading import Role

# A header without its case, spaces or punctuation.
Key = Annotated[str, AfterValidator(lambda header: read_header(header).key)]


class RowFilter(BaseModel, frozen=True, extra="forbid"):
    """Only rows with ``cell`` under ``header`` take the profile's role.

    The other rows are lab results, in the matrix ``others``.
    """

    header: Key
    cell: str
    others: str


class Profile(BaseModel, frozen=True, extra="forbid"):
    """One kind of table. docs/formats.md describes the keys."""

    title: str
    known_by: list[list[Key]]
    unless: list[Key] = []
    role: Role | None = None
    everywhere: bool = False
    columns: dict[str, list[Key]] = {}
    codes: dict[str, dict[str, str]] = {}
    ignored: list[Key] = []
    keep: RowFilter | None = None
    type_row: list[str] = []
    uncertainty: list[str] = []
    heads_in_grid_unit: bool = False

    def fields(self, columns: Sequence[TextColumn]) -> dict[str, TextColumn]:
        """The column for each field. If several are listed, later ones fill the first's blanks."""
        by_key = {read_header(column.header).key: column for column in reversed(columns)}
        found = {}
        for name, keys in self.columns.items():
            if given := [by_key[key] for key in keys if key in by_key and by_key[key].filled.any()]:
                found[name] = reduce(TextColumn.otherwise, given)
        return found

    def decoded(self, fields: Mapping[str, TextColumn]) -> dict[str, TextColumn]:
        """The fields with the format's codes spelled out."""
        return {
            name: column.recode(partial(_decode, self.codes[name]))
            if name in self.codes
            else column
            for name, column in fields.items()
        }

    def lists(self, header: str) -> bool:
        key = read_header(header).key
        return key in self.ignored or any(key in keys for keys in self.columns.values())


def is_like(text: str, pattern: str) -> bool:
    """Whether a text fits a pattern in which "*" stands for anything, in any case."""
    return fnmatchcase(text.casefold(), pattern.casefold())


def _decode(codes: Mapping[str, str], text: str) -> str:
    return next((meaning for code, meaning in codes.items() if is_like(text, code)), text)


@cache
def every_profile() -> tuple[Profile, ...]:
    """All the profiles. Those that fix a role come first, since they are more specific."""
    paths = sorted((files("geosoil.intake") / "profiles").iterdir(), key=lambda path: path.name)
    texts = [path.read_text(encoding="utf-8") for path in paths if path.name.endswith(".toml")]
    profiles = [Profile(**tomllib.loads(text)) for text in texts]
    return tuple(sorted(profiles, key=lambda profile: profile.role is None))


def profiles_of(headers: Iterable[str]) -> list[Profile]:
    """The profiles that a table with these headers fits."""
    keys = {read_header(header).key for header in headers}
    return [
        profile
        for profile in every_profile()
        if all(keys.intersection(choices) for choices in profile.known_by)
        and keys.isdisjoint(profile.unless)
    ]


def in_a_profile(header: str) -> bool:
    return any(profile.lists(header) for profile in every_profile())
