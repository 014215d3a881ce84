"""The ``[files]`` settings that apply to one file, sheet or layer."""

from collections.abc import Collection, Iterable
from typing import Any

from geosoil.notices import Notice, did_you_mean, short_list
from geosoil.settings import Settings, flatten
from geosoil.settings.reading import FileSettings


def setting_key(name: str, option: str) -> str:
    """The full key of one of a file's settings, for use in a message."""
    return f'files."{name}".{option}'


class _ListedKey(str):
    """A key that spells out the name of one of the site's files, and so is matched strictly."""

    __slots__ = ()


def _file_of(key: str) -> str:
    return key.replace("\\", "/").removeprefix("./").partition(":")[0]


def _is_namesake(key: str, name: str) -> bool:
    """Whether a file has the key's whole name, in any folder."""
    return f"/{_file_of(name)}".casefold().endswith(f"/{_file_of(key)}".casefold())


def with_listed_keys(settings: Settings, files: Collection[str]) -> Settings:
    """Mark each ``[files]`` key that is a file's exact name, so that it is matched strictly.

    Such a key still applies to files of the same name in subfolders, unless it starts with "./",
    because a site may rely on one key for them all.
    """
    if not settings.files:
        return settings
    keyed = {
        (_ListedKey if _file_of(key) in files else str)(key): options
        for key, options in settings.files.items()
    }
    return settings.model_copy(update={"files": keyed})


def names_match(key: str, name: str) -> bool:
    """Whether a key names a file, ignoring case. It may omit the folders and the extension."""
    if isinstance(key, _ListedKey) and (file := _file_of(name)) != _file_of(key):
        is_deeper = file.count("/") > _file_of(key).count("/")
        if key.startswith(("./", ".\\")) or not (is_deeper and _is_namesake(key, name)):
            return False
    key, name = key.casefold().replace("\\", "/").removeprefix("./"), name.casefold()
    forms = (name, name.rpartition(".")[0] if ":" not in name else name.rpartition(":")[2])
    return any(f"/{form}".endswith(f"/{key}") for form in forms) or key.endswith(f"/{name}")


def options_for(name: str, settings: Settings, is_part: bool = False) -> FileSettings:
    """A table's own settings, merged over its file's. A part does not inherit its file's role."""
    values: dict[str, Any] = {}
    pieces = name.split(":")
    for count in range(1, len(pieces) + 1):
        level = ":".join(pieces[:count])
        for key in sorted(settings.files, key=lambda key: key == level):
            if names_match(key, level):
                given = settings.files[key].model_dump(exclude_unset=True, exclude_none=True)
                if is_part and level != name:
                    given.pop("role", None)
                columns = values.get("columns", {}) | given.get("columns", {})
                values |= given | {"columns": columns}
    return FileSettings.model_construct(**values)


def key_notices(settings: Settings, names: Iterable[str]) -> list[Notice]:
    """Warnings of the keys that match no file, or more files than the one that they name."""
    known = {level for name in names for level in (name, name.partition(":")[0])}
    shared = [notice for key in settings.files for notice in _shared_key(key, settings, known)]
    return shared + [
        Notice(
            "warning",
            "unknown_file",
            f'The settings for "{key}" match no file, sheet or layer, so they have no effect. '
            f'Correct the name or remove them (files."{key}").' + did_you_mean(key, known),
        )
        for key in settings.files
        if not any(names_match(key, name) for name in known)
    ]


def _shared_key(key: str, settings: Settings, known: Collection[str]) -> list[Notice]:
    """A warning if one file's settings also apply to files of the same name in subfolders."""

    def given(key: str) -> set[str]:
        options = settings.files.get(key, FileSettings())
        return set(flatten(options.model_dump(exclude_unset=True, exclude_none=True)))

    matched = sorted(name for name in known if names_match(key, name) and _is_namesake(key, name))
    depths = [_file_of(name).count("/") for name in matched]
    if not matched or depths.count(min(depths)) > 1:
        return []
    own = matched.pop(depths.index(min(depths)))
    if not (others := [name for name in matched if given(key) - given(name)]):
        return []
    message = (
        f"The settings for {own} also apply to {short_list(others)}, because the name is the same, "
        "so results there may be misread or skipped. Give each file its own settings under its "
        f'full name, or write files."./{own}" to mean that file alone.'
    )
    return [Notice("warning", "results_not_read", message)]
