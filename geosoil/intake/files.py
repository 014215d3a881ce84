"""Turns the given folders, archives and files into one flat list of files."""

import errno
import hashlib
import os
import posixpath
import re
import zipfile
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path, PurePosixPath

from geosoil.intake.limits import OverLimitError, enforce
from geosoil.intake.own_outputs import MANIFEST, OWN_OUTPUT, own_outputs
from geosoil.notices import Notice
from geosoil.site import Reading

_SYSTEM_FILES = re.compile(
    rf"(?!{re.escape(MANIFEST)}$)\.[^.].*|~\$.*|__MACOSX|thumbs\.db|desktop\.ini|.*\.lock", re.I
)
IMAGES = (".jpg", ".jpeg", ".png")
# The endings of the files that say where an image lies.
WORLD_FILE = r"tfw|jgw|jpw|pgw|wld|(tiff?|jpe?g|png)w"
_LESS = "Leave out files that are not site data, and clip rasters to the site."


@dataclass(frozen=True)
class File:
    """An input file. Users see only ``name``, which is relative to the given folder or archive."""

    name: str
    path: Path

    @property
    def suffix(self) -> str:
        return PurePosixPath(self.name).suffix.lower()

    @property
    def base(self) -> str:
        return PurePosixPath(self.name).name.lower()

    @cached_property
    def digest(self) -> str:
        with self.path.open("rb") as stream:
            return hashlib.file_digest(stream, "sha256").hexdigest()

    def start(self, count: int = 4096) -> bytes:
        with self.path.open("rb") as stream:
            return stream.read(count)


@dataclass(frozen=True)
class Dataset:
    """A file and its companions, such as a shapefile's .dbf or the parts of a geodatabase."""

    name: str
    main: File
    parts: dict[str, File] = field(default_factory=dict)


def is_disk_full(error: Exception) -> bool:
    """Whether a copy failed for lack of space, in which case the user's file is not at fault."""
    return isinstance(error, OSError) and error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)


@dataclass
class Inventory:
    """The files found so far. Archive members are unpacked to ``scratch`` under random names."""

    scratch: Path
    confined: bool
    files: list[File] = field(default_factory=list)
    skipped: list[Reading] = field(default_factory=list)
    notices: list[Notice] = field(default_factory=list)
    _count: int = 0
    _unpacked: int = 0

    def gather(self, paths: Sequence[Path]) -> None:
        given = [
            (path, self._without_outputs(list(self._walk(path)))) for path in dict.fromkeys(paths)
        ]
        if self.confined:
            size = sum(file.path.stat().st_size for _, files in given for file in files)
            enforce("upload_bytes", size, "in one upload", _LESS)
        taken: set[str] = set()
        for path, files in given:
            alone = len(files) == 1 and files[0].suffix == ".zip"
            found = [member for file in files for member in self._open(file, 1, alone)]
            known = {file.path for file in self.files}
            found = [file for file in found if file.path not in known]
            label = path.parent.name if path.is_file() and not alone else path.name
            prefix = ""
            while taken & {prefix + file.name for file in found}:
                prefix += f"{label}/"
            self.files += [File(prefix + file.name, file.path) for file in found]
            taken |= {file.name for file in self.files}

    def _problem(self, code: str, message: str, name: str) -> None:
        self.notices.append(Notice("error", code, message, file=name))
        self.skipped.append(Reading(name, "skip", "could not be read"))

    def _walk(self, path: Path) -> Iterator[File]:
        if not path.exists():
            self._problem(
                "no_such_file", "There is no such file or folder. Check the path.", path.name
            )
            return
        if path.is_dir():
            root = path.parent if path.suffix.lower() == ".gdb" else path
            found = self._below(path)
        else:
            root, found = path.parent, iter([path, *self._sidecars(path)])
        for item in found:
            name = os.fsencode(item.relative_to(root).as_posix()).decode(errors="replace")
            if self.confined and item.is_symlink():
                self.skipped.append(Reading(name, "skip", "a link to another file"))
            elif not (item.is_file() and os.access(item, os.R_OK)):
                self._problem("broken_file", "This cannot be opened. Check its permissions.", name)
            else:
                yield File(name, item)

    def _below(self, folder: Path) -> Iterator[Path]:
        for parent, folders, names in os.walk(folder):
            folders[:] = sorted(name for name in folders if not _SYSTEM_FILES.fullmatch(name))
            self._tally(len(names), None)
            yield from (
                Path(parent, name) for name in sorted(names) if not _SYSTEM_FILES.fullmatch(name)
            )

    def _sidecars(self, path: Path) -> list[Path]:
        """The companion files, such as a .prj, of a shapefile, raster or drawing."""
        if self.confined or path.suffix.lower() not in (".shp", ".tif", ".tiff", ".dxf", *IMAGES):
            return []
        parts = (
            re.escape(path.stem) + rf"\.(shx|dbf|prj|cpg|{WORLD_FILE}|(tiff?|jpe?g|png)\.aux\.xml)"
        )
        return sorted(p for p in path.parent.iterdir() if re.fullmatch(parts, p.name, re.I))

    def _tally(self, count: int, name: str | None) -> None:
        self._count += count
        enforce("files", self._count, "files in a site", _LESS, name)

    def _open(self, file: File, depth: int, alone: bool = False) -> list[File]:
        """The file itself, or all that an archive holds."""
        if file.suffix not in (".zip", ".kmz"):
            return [file]
        enforce(
            "archive_depth",
            depth,
            "archives nested in one another",
            "Put the files in a single zip archive.",
            file.name,
        )
        try:
            members = self._unpack(file)
        except OverLimitError:
            raise
        except Exception as error:  # each compression method has errors of its own
            if is_disk_full(error):
                raise
            message = (
                "This archive is damaged or has a password. Zip the files again, with no password."
            )
            self._problem("broken_file", message, file.name)
            return []
        if file.suffix == ".kmz":
            members = [member for member in members if member.suffix == ".kml"]
            if len(members) == 1:
                return [File(file.name, members[0].path)]
        prefix = "" if alone else f"{file.name}/"
        top = posixpath.commonpath([posixpath.dirname(member.name) for member in members] or [""])
        top = re.sub(r"(?i)/?[^/]*\.gdb$", "", top)
        named = [File(prefix + m.name.removeprefix(f"{top}/"), m.path) for m in members]
        return [
            inner
            for member in self._without_outputs(named)
            for inner in self._open(member, depth + 1)
        ]

    def _unpack(self, file: File) -> list[File]:
        members: dict[str, File] = {}
        with zipfile.ZipFile(file.path) as archive:
            entries = archive.infolist()
            self._tally(len(entries), file.name)
            # The zipfile module stops at the size that each entry declares.
            self._unpacked += sum(entry.file_size for entry in entries)
            enforce("unpacked_bytes", self._unpacked, "when unpacked", _LESS, file.name)
            for entry in sorted(entries, key=lambda entry: entry.filename):
                written = entry.filename.replace("\\", "/")
                parts = PurePosixPath(written).parts
                if ".." in parts or re.match(r"/|[A-Za-z]:/", written):
                    message = f'"{written}" points outside the archive. Zip the files again.'
                    self._problem("unsafe_archive", message, file.name)
                elif (
                    parts
                    and not written.endswith("/")
                    and not any(map(_SYSTEM_FILES.fullmatch, parts))
                ):
                    name = "/".join(parts)
                    while name in members:
                        name = f"again/{name}"
                    members[name] = File(name, self._extract(archive, entry))
        return list(members.values())

    def _extract(self, archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> Path:
        target = self.scratch / os.urandom(12).hex()
        with archive.open(entry) as source, target.open("wb") as sink:
            while block := source.read(1 << 20):
                sink.write(block)
        return target

    def _without_outputs(self, files: list[File]) -> list[File]:
        for folder, names in own_outputs({file.name: file.path for file in files}).items():
            self.skipped.append(Reading(folder or "./", "skip", OWN_OUTPUT))
            files = [file for file in files if file.name not in names]
        return files
