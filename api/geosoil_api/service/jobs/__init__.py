"""The work that is done in worker processes. Arguments and answers travel as JSON."""

from importlib import import_module

from geosoil_api.libraries import load_libraries


def warm_up() -> None:
    """Load the libraries and tables that a first upload would otherwise wait for."""
    load_libraries(f"{__name__}.uploads", f"{__name__}.running", "geosoil_maps.webmap")
    import_module("geosoil.chemicals").find("lead")
