"""A worker process. It reads one job a line from the server, and answers in lines of JSON.

Nothing that a worker sends is unpickled, so a file that subverts a parser gains no hold on the
server through its answers.
"""

import gc
import json
import os
import sys
import threading
import time
import traceback
from collections.abc import Callable
from functools import cache
from pathlib import Path
from pkgutil import resolve_name
from queue import SimpleQueue
from typing import Any, BinaryIO

import psutil
from pydantic import validate_call
from pydantic_core import to_json

from geosoil_api.service.config import MB
from geosoil_api.service.problems import failure, problem_of

# The exit status of a worker that passed its memory limit.
OUT_OF_MEMORY = 77
_COLLECT_AFTER_S = 3
_INTERNAL = (
    "GeoSoil had an internal error while working on this data. Check that the files open in the "
    "program that made them. The server's log has the details for a bug report."
)


@cache
def _channel() -> BinaryIO:
    """Standard output, kept for answers; whatever a library prints goes to the log instead."""
    channel = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    return channel


def _send(**message: Any) -> None:
    _channel().write(to_json(message, inf_nan_mode="null") + b"\n")
    _channel().flush()


def report(stage: str, share: float) -> None:
    """Tell the server how far the present job has come."""
    _send(progress=[stage, share])


@cache
def _job(name: str) -> Callable[..., Any]:
    """The named function, with its JSON arguments turned into the types that it declares."""
    function: Callable[..., Any] = resolve_name(name)
    return validate_call(function)


def _answer(request: dict[str, Any]) -> None:
    report("Starting", 0.0)
    try:
        _send(result=_job(request["job"])(**request["arguments"]))
    except MemoryError:
        os._exit(OUT_OF_MEMORY)
    except Exception as error:
        if (problem := problem_of(error)) is None:
            traceback.print_exc()
        _send(problem=problem or failure("internal_error", _INTERNAL).problem)


def _requests() -> BinaryIO:
    """Standard input, moved to another descriptor.

    On Windows, loading NumPy's libraries deadlocks while a thread waits to read descriptor 0.
    """
    requests = os.fdopen(os.dup(0), "rb")
    with Path(os.devnull).open("rb") as nothing:
        os.dup2(nothing.fileno(), 0)
    return requests


def _listen(lines: BinaryIO, requests: "SimpleQueue[bytes]") -> None:
    """Input ends when the server does, even by kill -9; the worker then ends too."""
    for line in lines:
        requests.put(line)
    os._exit(0)


def _limit_memory(limit: int) -> None:
    """Watch the memory in use, with a hard cap on what is reserved in case that is too slow."""
    if sys.platform == "linux":
        import resource

        if resource.getrlimit(resource.RLIMIT_DATA)[1] == resource.RLIM_INFINITY:
            # Allocators reserve gigabytes that they never touch.
            limits = 2 * limit + 4096 * MB, resource.RLIM_INFINITY
            resource.setrlimit(resource.RLIMIT_DATA, limits)
    process = psutil.Process()
    while process.memory_info().rss <= limit:
        time.sleep(0.1)
    os._exit(OUT_OF_MEMORY)


def main(memory_limit_mb: str, warm_up: str = "") -> None:
    _channel()
    requests: SimpleQueue[bytes] = SimpleQueue()
    threading.Thread(target=_listen, args=[_requests(), requests], daemon=True).start()
    threading.Thread(target=_limit_memory, args=[int(memory_limit_mb) * MB], daemon=True).start()
    if warm_up:
        _job(warm_up)()
    _send(ready=True)
    # Garbage is collected between jobs, when nobody waits, and seldom during one.
    gc.set_threshold(50_000)
    collected = time.monotonic()
    while True:
        _answer(json.loads(requests.get()))
        if time.monotonic() - collected > _COLLECT_AFTER_S:
            gc.collect()
            collected = time.monotonic()
