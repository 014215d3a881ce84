"""How a site's files were read, as the service stores and reports it."""

from pydantic import BaseModel, ConfigDict, Field

from geosoil.notices import Notice


class StoredFile(BaseModel):
    name: str = Field(examples=["borings.shp"])
    size: int = Field(description="In bytes.")
    sha256: str


class RowExample(BaseModel):
    """One row of a table, beside what it was read as."""

    model_config = ConfigDict(from_attributes=True)

    row: int
    cells: list[tuple[str, str]] = Field(description="Each cell's header and text.")
    became: str = Field(examples=["SB-1, 0–2 ft, Lead 1,240 mg/kg"])


class AnalyteReading(BaseModel):
    """An analyte's soil results in one unit, before any conversion."""

    model_config = ConfigDict(from_attributes=True)

    analyte: str = Field(examples=["Lead"])
    written: list[str] = Field(description="The names that the files give it.")
    unit: str = Field(examples=["mg/kg"])
    count: int
    detects: int
    lowest: float | None = Field(description="Among the detections.")
    highest: float | None = Field(description="Among the detections.")
    lowest_limit: float | None = Field(description="Among the reporting limits of non-detects.")
    highest_limit: float | None = Field(description="Among the reporting limits of non-detects.")


class FileReading(BaseModel):
    """One file, sheet or layer. ``file`` is its key under ``files`` in the settings."""

    model_config = ConfigDict(from_attributes=True)

    file: str = Field(examples=["results.csv"])
    role: str = Field(description='What it was read as; "skip" if it was not used.')
    reason: str = ""
    crs: str | None = None
    headers: list[str] = Field(default=[], description="Every column's header.")
    columns: dict[str, str] = Field(default={}, description="The header that each field came from.")
    units: dict[str, str] = {}
    rows_read: int = 0
    rows_used: int = 0
    set_aside: dict[str, int] = Field(default={}, description="The count of rows by reason.")
    examples: list[RowExample] = []


class SiteReview(BaseModel):
    ready: bool = Field(description="False while any notice is an error.")
    readings: list[FileReading]
    notices: list[Notice]
    results: int = 0
    borings: list[str] = []
    analytes: list[str] = []
    analyte_readings: list[AnalyteReading] = []
    crs: str | None = None
    # Whether anything could be put on a map.
    placed: bool = False
    # For each role, the label of each field that a column can be matched to.
    fields: dict[str, dict[str, str]] = {}


class ChemicalLevels(BaseModel):
    name: str = Field(description="As the table writes it, without footnote marks.")
    read_as: str | None = Field(description="GeoSoil's name for it, if it has one.")
    levels: dict[str, float] = Field(description="By column; in mg/kg, or mg/L for groundwater.")


class TableReading(BaseModel):
    """What was read from a table when it was added to the library."""

    notices: list[Notice]
    chemicals: list[ChemicalLevels]

    @property
    def columns(self) -> list[str]:
        by_fullness = sorted(self.chemicals, key=lambda one: -len(one.levels))
        return list(dict.fromkeys(title for one in by_fullness for title in one.levels))
