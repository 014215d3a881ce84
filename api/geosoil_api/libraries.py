"""Loading the engine and its libraries at the start of a process."""

import gc
from importlib import import_module


def load_libraries(*modules: str) -> None:
    """Import these modules, and spare their objects the garbage collector's searches.

    They last as long as the process, and searching them takes a tenth of a small site's run.
    """
    gc.disable()
    try:
        for name in modules:
            import_module(name)
    finally:
        gc.freeze()
        gc.enable()
