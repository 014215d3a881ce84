"""Writing outputs into a user's folder: all or nothing, and never over the user's own files."""

import hashlib
import json
import tempfile
from collections.abc import Callable, Sequence
from contextlib import ExitStack, suppress
from itertools import count
from pathlib import Path
from typing import TYPE_CHECKING, Any

from geosoil.intake.own_outputs import MANIFEST
from geosoil.notices import refusal
from geosoil.settings import explicit
from geosoil.version import __version__
from geosoil_api.outputs import OUTPUTS, output_of
from geosoil_api.report_process import ReportProcess
from geosoil_api.service.problems import is_disk_full

if TYPE_CHECKING:
    from geosoil import Assessment

SCRATCH_PREFIX = ".geosoil-writing-"


def write_outputs(
    result: "Assessment",
    folder: Path,
    outputs: Sequence[str],
    starting: Callable[[str], None] = lambda _: None,
    reporter: ReportProcess | None = None,
) -> tuple[list[str], dict[str, str]]:
    """Write the outputs. Returns their files, and the new names of any that were in the way.

    Files left from a run with other inputs or settings are removed, so that a folder never mixes
    two answers. A file that GeoSoil did not write, or that was edited since, is kept.
    """
    created = [path for path in (folder, *folder.parents) if not path.exists()]
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(prefix=SCRATCH_PREFIX, dir=folder) as scratch:
            _write(result, Path(scratch), outputs, starting, reporter)
            return _move_in(result, Path(scratch), folder)
    except Exception as error:
        if is_disk_full(error):
            reason = "No space left on device"
        elif isinstance(error, OSError):
            reason = str(error.strerror or error)
            reason += f" ({Path(error.filename).name})" if isinstance(error.filename, str) else ""
        else:
            raise
        raise refusal(
            "cannot_write",
            f"The outputs could not be written, and the folder is as it was: {reason}. Close any "
            "that are open in another program, free some space, or choose another --out folder.",
            file=str(folder),
        ) from None
    finally:
        for path in created:
            with suppress(OSError):
                path.rmdir()  # succeeds only if nothing was written


def _write(
    result: "Assessment",
    scratch: Path,
    outputs: Sequence[str],
    starting: Callable[[str], None],
    reporter: ReportProcess | None,
) -> None:
    drafted = reporter.outputs if reporter else []
    for name in sorted(outputs, key=drafted.__contains__):
        starting(name)
        if reporter and name in drafted and reporter.deliver(scratch):
            return
        OUTPUTS[name].write(result, scratch)


def is_intact(folder: Path) -> bool:
    """Whether every output that was last written is still there."""
    files = _manifest(folder)["files"]
    return bool(files) and all((folder / name).is_file() for name in files)


def remove_outputs(folder: Path) -> None:
    """Remove what GeoSoil wrote, unless it has been edited since."""
    for name in _untouched(folder):
        with suppress(OSError):
            (folder / name).unlink()


def sha256_of(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def _untouched(folder: Path) -> dict[str, list[int] | None]:
    files = _manifest(folder)["files"]
    return {name: mark for name, mark in files.items() if _stamp(folder / name) == mark}


def _manifest(folder: Path) -> dict[str, Any]:
    try:
        manifest = json.loads((folder / MANIFEST).read_text(encoding="utf-8"))
        files = {name: stamp for name, stamp in manifest["files"].items() if _is_output(name)}
        return {"run": manifest["run"], "files": files}
    except (OSError, ValueError, LookupError, TypeError, AttributeError):
        return {"run": "", "files": {}}


def _is_output(name: str) -> bool:
    return output_of(name) is not None and ".." not in Path(name).parts


def _stamp(path: Path) -> list[int] | None:
    """Size and time of last change, which tell whether a file is still as it was written."""
    return [path.stat().st_size, path.stat().st_mtime_ns] if path.is_file() else None


def _move_in(result: "Assessment", scratch: Path, folder: Path) -> tuple[list[str], dict[str, str]]:
    names = sorted(
        path.relative_to(scratch).as_posix() for path in scratch.rglob("*") if path.is_file()
    )
    ours = _untouched(folder)
    in_the_way = [name for name in names if name not in ours and (folder / name).exists()]
    for name in in_the_way:
        _refuse_if_input(result, folder / name)
    kept = {name: _name_to_keep(folder / name) for name in in_the_way}

    identity = [__version__, dict(result.site.hashes), explicit(result.settings)]
    run = hashlib.sha256(json.dumps(identity, sort_keys=True).encode()).hexdigest()
    same_run = run == _manifest(folder)["run"]
    outdated = [name for name in ours if name in names or not same_run]
    outdated += [MANIFEST] if (folder / MANIFEST).is_file() else []
    files = (ours if same_run else {}) | {name: _stamp(scratch / name) for name in names}
    (scratch / MANIFEST).write_text(json.dumps({"run": run, "files": files}), encoding="utf-8")
    _rename_all(
        [(folder / name, scratch / f".outdated-{n}") for n, name in enumerate(outdated)]
        + [(folder / name, path) for name, path in kept.items()]
        + [(scratch / name, folder / name) for name in (*names, MANIFEST)]
    )
    return names, {name: path.name for name, path in kept.items()}


def _rename_all(moves: list[tuple[Path, Path]]) -> None:
    """Make every move or none. Windows refuses to move a file that Excel has open."""
    with ExitStack() as undo:
        for source, target in moves:
            if not target.parent.exists():
                target.parent.mkdir()
                undo.callback(target.parent.rmdir)
            source.rename(target)
            undo.callback(target.rename, source)
        undo.pop_all()


def _refuse_if_input(result: "Assessment", path: Path) -> None:
    if path.is_file() and sha256_of(path) in result.site.hashes.values():
        message = "An output would replace this input file. Choose another --out folder."
        raise refusal("output_over_input", message, file=str(path))


def _name_to_keep(path: Path) -> Path:
    names = (path.with_name(f"{path.stem}.kept-{number}{path.suffix}") for number in count(1))
    return next(name for name in names if not name.exists())
