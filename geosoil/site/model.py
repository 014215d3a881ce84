"""The tables of a site, and the record of how its files were read."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import Any

import geopandas as gpd
import numpy as np
import pandas as pd
from shapely.geometry.base import BaseGeometry

from geosoil.memory import Memory
from geosoil.notices import Notice
from geosoil.settings import Settings
from geosoil.site.backdrop import Backdrop
from geosoil.site.frame import Frame
from geosoil.site.raster import Raster

_NAN, _NO_DATE = np.nan, np.datetime64("NaT", "s")
WATER_USES = ("drinking", "aquatic", "irrigation", "livestock")
_INTERVAL = {"location": "", "top_m": _NAN, "bottom_m": _NAN}

# Each table's columns, with the value that stands for "not given". Depths are below ground. A
# sample with one depth has it as both top and bottom; one with none has NaN for both. Every
# `location` is a row of `borings`. Text columns may be categorical.
COLUMNS: dict[str, dict[str, Any]] = {
    # One row per boring, names unique. The geometry is None where there are no coordinates.
    # `soil_type` is one of soils.SOIL_TYPES, or "" where nothing is recorded.
    "borings": {
        "location": "",
        "ground_m": _NAN,
        "depth_m": _NAN,
        "dtw_m": _NAN,
        "dry": False,
        "soil_type": "",
        "ph": _NAN,
        "background": False,
        "geometry": None,
    },
    # One row per soil result, repeats included. `analyte` is the chemical table's name where it
    # matches, else the lab's. A non-detect holds its limit, or NaN; `at_least` marks ">1000".
    # `wet_weight` marks a result on a wet basis that had no moisture content to convert it.
    # `unreadable` marks a row kept by `unreadable = "keep"`; it is a non-detect with no limit.
    "results": {
        **_INTERVAL,
        "sample": "",
        "analyte": "",
        "cas": "",
        "result_mg_kg": _NAN,
        "detected": True,
        "at_least": False,
        "wet_weight": False,
        "unreadable": False,
        "qualifier": "",
        "date": _NO_DATE,
        "file": "",
        "row": 0,
    },
    # Measured soil properties: `name` is "ph", or "foc" as a fraction.
    "properties": {**_INTERVAL, "name": "", "value": _NAN},
    # Leachate results, which pair with the soil result of the same interval and analyte. `method`
    # is "SPLP" or "TCLP".
    "leach_tests": {
        **_INTERVAL,
        "analyte": "",
        "result_mg_l": _NAN,
        "detected": True,
        "at_least": False,
        "method": "SPLP",
    },
    "lithology": {**_INTERVAL, "soil_type": "", "description": ""},
    # One row per reading. `casing_m` is the elevation of the top of casing; `dtw_m` is measured
    # from there where it is given, else from the ground.
    "wells": {
        "well": "",
        "ground_m": _NAN,
        "casing_m": _NAN,
        "dtw_m": _NAN,
        "head_m": _NAN,
        "date": _NO_DATE,
        "geometry": None,
    },
    # A blank `analyte` stands for all.
    "sources": {"name": "", "analyte": "", "geometry": None},
    # `use` is one of WATER_USES, or "" where none is given.
    "receptors": {"name": "", "use": "", "geometry": None},
    # `land_use` is the layer's own word in lower case; the engine matches it to the framework's.
    "land_uses": {"name": "", "land_use": "", "geometry": None},
    # `depth_m` is the floor's, below the original ground. Only one that is `done` changes a status.
    # `date` is the day on which it was finished.
    "excavations": {"name": "", "depth_m": _NAN, "done": False, "date": _NO_DATE, "geometry": None},
    "buildings": {"name": "", "geometry": None},
    # Lines along which a cross-section is drawn, from their first point to their last.
    "sections": {"name": "", "geometry": None},
    # One row per groundwater result. `well` is a row of `wells` or, for a grab sample, of
    # `borings`.
    # `fraction` is "dissolved", "total", or "" where the lab does not say.
    "groundwater": {
        "well": "",
        "date": _NO_DATE,
        "sample": "",
        "analyte": "",
        "cas": "",
        "fraction": "",
        "result_mg_l": _NAN,
        "detected": True,
        "at_least": False,
        "qualifier": "",
        "file": "",
        "row": 0,
    },
    "exposure_areas": {"name": "", "geometry": None},
}


def table(name: str, values: Any = None, frame: Frame | None = None) -> pd.DataFrame:
    """Build one of a site's tables, filling in any columns that are not given."""
    given = pd.DataFrame(values).reset_index(drop=True)
    whole = pd.DataFrame(
        {column: given.get(column, blank) for column, blank in COLUMNS[name].items()},
        index=given.index,
        copy=False,
    )
    if "geometry" not in whole:
        return whole
    shapes = whole.pop("geometry").to_numpy(dtype=object)
    return gpd.GeoDataFrame(whole, geometry=gpd.GeoSeries(shapes), crs=frame.crs if frame else None)


@dataclass(frozen=True)
class RowExample:
    """One row of a table: its number, its cells as (header, text), and what it was read as."""

    row: int
    cells: tuple[tuple[str, str], ...]
    became: str


@dataclass(frozen=True)
class AnalyteReading:
    """An analyte's soil results in one unit, before any conversion.

    ``written`` holds the names that the files give it. ``lowest`` and ``highest`` are of the
    detects, and the two limits are of the non-detects; each is None where there are none.
    """

    analyte: str
    written: tuple[str, ...]
    unit: str
    count: int
    detects: int
    lowest: float | None
    highest: float | None
    lowest_limit: float | None
    highest_limit: float | None


@dataclass(frozen=True)
class Reading:
    """How one file, sheet or layer was read. Rows read = rows used + rows set aside.

    ``file`` is its key under ``[files]`` in the settings; ``role`` is "skip" for a stray file.
    ``columns`` gives the header that each field was taken from, and ``headers`` all there are.
    """

    file: str
    role: str
    reason: str = ""
    crs: str | None = None
    headers: tuple[str, ...] = ()
    columns: Mapping[str, str] = field(default_factory=dict)
    units: Mapping[str, str] = field(default_factory=dict)
    rows_read: int = 0
    rows_used: int = 0
    set_aside: Mapping[str, int] = field(default_factory=dict)
    examples: tuple[RowExample, ...] = ()


@dataclass(frozen=True, eq=False, repr=False)
class Site:
    """Everything read from a site's files. Geometry is in ``frame``; see ``COLUMNS``."""

    settings: Settings
    frame: Frame
    borings: gpd.GeoDataFrame
    results: pd.DataFrame
    boundary: BaseGeometry | None = None
    properties: pd.DataFrame = field(default_factory=partial(table, "properties"))
    leach_tests: pd.DataFrame = field(default_factory=partial(table, "leach_tests"))
    lithology: pd.DataFrame = field(default_factory=partial(table, "lithology"))
    wells: gpd.GeoDataFrame = field(default_factory=partial(table, "wells"))
    sources: gpd.GeoDataFrame = field(default_factory=partial(table, "sources"))
    receptors: gpd.GeoDataFrame = field(default_factory=partial(table, "receptors"))
    exposure_areas: gpd.GeoDataFrame = field(default_factory=partial(table, "exposure_areas"))
    dem: Raster | None = None
    water_table: Raster | None = None
    # The content of the files that `settings.tables` and `settings.report` name, under those names.
    attachments: Mapping[str, bytes] = field(default_factory=dict)
    readings: tuple[Reading, ...] = ()
    notices: tuple[Notice, ...] = ()
    # SHA-256 of each input file, by name.
    hashes: Mapping[str, str] = field(default_factory=dict)
    # What `load_site` was given, so that the files can be read again under other settings.
    paths: tuple[Path, ...] = ()
    confined: bool = False
    land_uses: gpd.GeoDataFrame = field(default_factory=partial(table, "land_uses"))
    excavations: gpd.GeoDataFrame = field(default_factory=partial(table, "excavations"))
    buildings: gpd.GeoDataFrame = field(default_factory=partial(table, "buildings"))
    groundwater: pd.DataFrame = field(default_factory=partial(table, "groundwater"))
    sections: gpd.GeoDataFrame = field(default_factory=partial(table, "sections"))
    # The direction of a flow arrow that was drawn on the map, clockwise from north.
    flow_arrow_deg: float | None = None
    backdrop: Backdrop = field(default_factory=Backdrop)
    # The geometry that earlier assessments worked out. Copies of a site share it.
    memory: Memory = field(default_factory=Memory)

    def __repr__(self) -> str:
        counts = f"{len(self.borings):,} borings, {len(self.results):,} results"
        return f"<Site {self.settings.name or 'unnamed'!r}: {counts}>"


@dataclass(frozen=True)
class Review:
    """What ``check_site`` found. ``site`` is None if there is any error."""

    readings: tuple[Reading, ...]
    notices: tuple[Notice, ...]
    settings: Settings
    site: Site | None
    # Whatever could be placed, for a map even while errors remain: role -> shapes in `frame`.
    frame: Frame | None = None
    shapes: Mapping[str, list[BaseGeometry]] = field(default_factory=dict)
    # Of the results that could be read, also while errors remain.
    analytes: tuple[AnalyteReading, ...] = ()
