"""A second process that draws the figures and the report while the first writes the rest.

It is started before the files are read, so that its libraries load on a processor that would be
idle. It then assesses the site for itself, which is as quick as waiting for the result.
"""

import gc
import os
import pickle
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import TYPE_CHECKING

import geosoil
from geosoil_api.libraries import load_libraries
from geosoil_api.outputs import OUTPUTS

if TYPE_CHECKING:
    from geosoil import Site

_DRAWN = ("figures", "report", "word")
# A larger site is not worth holding in memory twice.
_MOST_RESULTS = 300_000
_LIBRARIES = (
    "geosoil.assessing",
    "geosoil_maps.figures.maps",
    "geosoil_maps.report",
    "scipy.stats",
)


class ReportProcess:
    """The second process. ``outputs`` names the outputs that it writes."""

    def __init__(self, process: subprocess.Popen[bytes], folder: Path, outputs: list[str]) -> None:
        self.outputs, self._process, self._folder = outputs, process, folder
        self._sender = ThreadPoolExecutor(1)

    def send(self, site: "Site") -> None:
        if len(site.results) > _MOST_RESULTS:
            self.stop()
        else:
            self._sender.submit(self._process.communicate, pickle.dumps(site))

    def deliver(self, folder: Path) -> bool:
        """Wait for the files and move them here. Returns False if the process failed.

        The caller then writes them itself, so that any error is reported to the user.
        """
        self._sender.shutdown()
        if self._process.wait():
            return False
        for path in (self._folder / "outputs").iterdir():
            shutil.move(path, folder / path.name)
        return True

    def stop(self) -> None:
        self._process.kill()
        self._sender.shutdown()
        self._process.wait()


@contextmanager
def report_process_for(outputs: Sequence[str]) -> Iterator[ReportProcess | None]:
    """Start the second process, if it has some of these outputs to write and a spare processor."""
    drawn = [name for name in outputs if name in _DRAWN]
    with ExitStack() as cleanup:
        reporter = None
        if 0 < len(drawn) < len(outputs) and (os.cpu_count() or 1) > 1:
            with suppress(OSError):  # Without room for it, the one process does everything.
                reporter = _start(drawn, cleanup)
        yield reporter


def _start(outputs: list[str], cleanup: ExitStack) -> ReportProcess:
    temporary = tempfile.TemporaryDirectory(prefix="geosoil-", ignore_cleanup_errors=True)
    folder = cleanup.enter_context(temporary)
    process = subprocess.Popen(
        # -P keeps the working folder, which may hold anything, off the path of imports.
        [sys.executable, "-P", "-m", __name__, folder, *outputs],
        stdin=subprocess.PIPE,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        # Its own temporary files go in that folder too, so none is left if it is stopped.
        env=os.environ | dict.fromkeys(("TMPDIR", "TEMP", "TMP"), folder),
    )
    reporter = ReportProcess(cleanup.enter_context(process), Path(folder), outputs)
    cleanup.callback(reporter.stop)
    return reporter


def main(folder: str, *outputs: str) -> None:
    gc.set_threshold(50_000)
    load_libraries(*_LIBRARIES)
    result = geosoil.assess(pickle.load(sys.stdin.buffer))
    (target := Path(folder, "outputs")).mkdir()
    for name in outputs:
        OUTPUTS[name].write(result, target)
    # Every file is closed, and freeing the libraries one object at a time would only take longer.
    os._exit(0)


if __name__ == "__main__":
    main(*sys.argv[1:])
