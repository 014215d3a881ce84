"""The settings of an assessment, each with its unit, limits and help text."""

import math
import re
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, field_validator, model_validator

from geosoil.settings.analytes import AnalyteSettings
from geosoil.settings.fields import BASIS_HELP, DEPTH_UNIT, Section, setting
from geosoil.settings.reading import ReadingSettings
from geosoil.settings.report import Report
from geosoil.units import METERS_PER
from geosoil.version import FORMAT_VERSION

_SOIL_WORDS = {"sand": "sandy", "loam": "loamy", "silt": "loamy", "clay": "clayey"}
_RANGE = re.compile(r"\s*(\d+(?:\.\d+)?)\s*(?:-|–|to)\s*(\d+(?:\.\d+)?)\s*")


def _lower(value: Any) -> Any:
    return value.strip().lower() if isinstance(value, str) else value


def _soil_word(value: Any) -> Any:
    word = _lower(value)
    return _SOIL_WORDS.get(word, word) if isinstance(word, str) else word


def _split_range(value: Any) -> Any:
    found = _RANGE.fullmatch(value) if isinstance(value, str) else None
    return found.groups() if found else value


SoilType = Annotated[Literal["sandy", "loamy", "clayey"], BeforeValidator(_soil_word)]
Ph = Annotated[float, Field(gt=0, le=14)]
PhOrRange = Annotated[Ph | tuple[Ph, Ph], BeforeValidator(_split_range)]
Keyword = Annotated[str, BeforeValidator(_lower)]


def single_ph(ph: float | tuple[float, float]) -> float:
    """Return one pH: the value itself, or the geometric mean of the two ends of a range."""
    return math.sqrt(ph[0] * ph[1]) if isinstance(ph, tuple) else ph


class Soil(Section):
    """Soil properties to use where the boring logs and lab results give none."""

    type: SoilType | None = setting("Soil type", "Used at borings that have no log.")
    ph: PhOrRange | None = setting(
        "Soil pH", "One value, or a soil survey's range, such as 6.6-8.4."
    )
    foc: float | None = setting(
        "Organic carbon fraction",
        "For 0.5%, enter 0.005.",
        unit="g/g",
        ge=0,
        le=0.6,
    )
    bulk_density: float | None = setting(
        "Dry bulk density",
        "Applies above the water table.",
        unit="g/cm³",
        ge=0.1,
        lt=2.65,
    )
    water_content: float | None = setting(
        "Volumetric water content",
        "The fraction of the soil's volume that is water, above the water table.",
        gt=0,
        lt=1,
    )
    conductivity_cm_s: float | None = setting(
        "Vadose soil conductivity",
        "The saturated hydraulic conductivity above the water table. It limits infiltration.",
        unit="cm/s",
        gt=0,
        le=1e3,
    )
    basis: str | None = setting("Basis", BASIS_HELP)


class Aquifer(Section):
    """The groundwater beneath the site."""

    depth_to_water: float | None = setting(
        "Depth to water",
        "Below ground. Used where neither borings nor wells give one.",
        unit=DEPTH_UNIT,
        ge=0,
    )
    flow_azimuth_deg: float | None = setting(
        "Flow direction",
        "The direction that groundwater flows toward, clockwise from true north.",
        unit="degrees",
        ge=0,
        le=360,
    )
    gradient: float | None = setting(
        "Hydraulic gradient",
        "Replaces the gradient fitted to the water-table elevations.",
        unit="m/m",
        gt=0,
        le=1,
    )
    conductivity_m_day: float | None = setting(
        "Hydraulic conductivity",
        "Applies to the aquifer.",
        unit="m/day",
        gt=0,
        le=1e5,
    )
    thickness_m: float | None = setting(
        "Aquifer thickness", "The saturated thickness.", unit="m", gt=0, le=1e4
    )
    precipitation_cm_yr: float | None = setting(
        "Precipitation",
        "The annual mean. With the soil type, it gives an estimate of infiltration.",
        unit="cm/yr",
        gt=0,
        le=2e3,
    )
    infiltration_cm_yr: float | None = setting(
        "Net infiltration",
        "Recharge to the water table. Replaces the estimate from precipitation.",
        unit="cm/yr",
        gt=0,
        le=2e3,
    )
    basis: str | None = setting("Basis", BASIS_HELP)


class Source(Section):
    """How source areas are outlined, and how the depth of affected soil is determined."""

    method: Literal["thiessen", "idw", "kriging", "clean_borings"] = setting(
        "Outline method",
        "Outline sources by the Thiessen polygons of affected borings, by inverse distance "
        "weighting (idw), by kriging, or out to the surrounding clean borings.",
        "thiessen",
    )
    combine: bool = setting(
        "Combine sources",
        "Treat an analyte's separate sources as one when measuring their size.",
        False,
    )
    depth_rule: Literal["bracket", "midpoint", "sampled"] = setting(
        "Depth rule",
        "How much of the unsampled soil between an affected sample and a clean one counts as "
        "affected: all (bracket), half (midpoint) or none (sampled).",
        "bracket",
    )
    depth_scope: Literal["boring", "source", "envelope"] = setting(
        "Depth scope",
        "Whether each boring uses its own L1 and L2 (boring), the lowest leaching level in its "
        "source (source), or one L1 and L2 that span all the affected soil in its source "
        "(envelope).",
        "boring",
    )
    assume_delineated: bool = setting(
        "Assume delineated",
        "Accept each source's mapped area as its full extent, even without clean borings around "
        "it.",
        False,
    )
    dilution_factor: float | None = setting(
        "Dilution factor",
        "Replaces the default or calculated leachate dilution factor (LDF, in Texas) or dilution "
        "attenuation factor (DAF).",
        ge=1,
        le=1e9,
    )
    basis: str | None = setting("Basis", "Your reason for these choices, quoted in the outputs.")


class EvidenceSettings(Section):
    """How far above or below its own depth a measurement applies."""

    soil_test_gap_ft: float = setting(
        "Largest gap to a pH or carbon result",
        "A pH or organic carbon result applies this far above and below itself, in the same "
        "boring.",
        5.0,
        "ft",
        ge=0,
        le=1e3,
    )
    topsoil_depth_ft: float = setting(
        "Topsoil depth",
        "Organic carbon measured in topsoil applies only above this depth.",
        1.0,
        "ft",
        ge=0,
        le=1e3,
    )
    clean_sample_gap_ft: float = setting(
        "Largest gap to a clean sample",
        "A clean sample in a surrounding boring delineates affected soil this far above and below "
        "itself.",
        3.0,
        "ft",
        ge=0,
        le=1e3,
    )
    clean_sample_spacing_ft: float = setting(
        "Largest spacing of clean samples",
        "Two clean samples in one boring, no farther apart than this, delineate every depth "
        "between them.",
        10.0,
        "ft",
        ge=0,
        le=1e3,
    )
    basis: str | None = setting(
        "Basis",
        "Your reason, quoted in the outputs. Required to raise a distance or change the topsoil "
        "depth.",
    )

    @property
    def relaxed(self) -> dict[str, float]:
        """The distances, by name, that were changed in a way that may be less protective."""
        return {
            name: value
            for name, field in type(self).model_fields.items()
            if name != "basis"
            and (value := getattr(self, name)) != field.default
            and (value > field.default or name == "topsoil_depth_ft")
        }

    @model_validator(mode="after")
    def _needs_basis(self) -> Self:
        if self.relaxed and not self.basis:
            raise ValueError(
                f"changing {' and '.join(self.relaxed)} can make the assessment less "
                "protective, so it needs a written reason. Give the reason in evidence.basis"
            )
        return self


class Leaching(Section):
    """Whether contaminants can leach from the soil to groundwater."""

    incomplete: bool = setting(
        "Leaching pathway is incomplete",
        "Leave out the leaching level. This requires a basis.",
        False,
    )
    basis: str | None = setting(
        "Basis",
        "Your evidence that the pathway is incomplete or, in Texas, your reason for taking the "
        "leaching level (GWSoil) from leach tests. Quoted in every output.",
    )

    @model_validator(mode="after")
    def _needs_basis(self) -> Self:
        if self.incomplete and not self.basis:
            raise ValueError(
                "marking the pathway as incomplete needs a written reason. Give your evidence in "
                "leaching.basis"
            )
        return self


class Boring(Section):
    """Values that override the data at one boring."""

    depth_to_water: float | None = setting(
        "Depth to water",
        "Measured from the ground surface.",
        unit=DEPTH_UNIT,
        ge=0,
    )
    soil_type: SoilType | None = setting("Soil type", "Applies to the affected interval.")
    ph: PhOrRange | None = setting("Soil pH", "Applies to the affected interval.")
    l1: float | None = setting("L1", "The thickness of the affected soil.", unit=DEPTH_UNIT, gt=0)
    l2: float | None = setting(
        "L2",
        "The distance from the top of the affected soil to the water table.",
        unit=DEPTH_UNIT,
        gt=0,
    )
    land_use: Keyword | None = setting(
        "Land use",
        "Replaces the site's land use, and the residential use assumed beyond the property "
        "boundary.",
    )
    background: bool | None = setting(
        "Background boring",
        "Leave this boring out of the source areas, exceedance zones and site statistics.",
    )
    basis: str | None = setting("Basis", "Your reason for overriding this boring's data. Required.")

    @model_validator(mode="after")
    def _is_justified(self) -> Self:
        if not self.basis:
            raise ValueError(
                "overriding a boring's data needs a written reason. Give the reason in this "
                "boring's basis setting"
            )
        if self.l1 and self.l2 and self.l2 < self.l1:
            raise ValueError(
                "L2 cannot be smaller than L1, because L2 runs from the top of the affected soil "
                "to the water table. Correct l1 or l2"
            )
        return self


class Excavation(Section):
    """The rates that price an excavation, and the spacing of its confirmation samples."""

    cost_per_yd3: float | None = setting(
        "Cost per cubic yard", "For digging and backfill, per bank cubic yard.", ge=0, le=1e6
    )
    cost_per_ton: float | None = setting(
        "Cost per ton", "For hauling and disposal, per short ton of dry soil.", ge=0, le=1e6
    )
    sample_spacing_ft: float = setting(
        "Spacing of confirmation samples",
        "On the floor and along the walls. The default is GeoSoil's own, so confirm it with the "
        "agency.",
        25.0,
        "ft",
        ge=1,
        le=1e4,
    )


class Map(Section):
    """Options for the interactive map."""

    basemaps: bool = setting(
        "Offer basemaps",
        "Street and aerial maps. Viewing one reveals the site's location to its provider.",
        True,
    )


class Settings(ReadingSettings):
    """Everything that can be set for a site."""

    format_version: int = setting(
        "Format version",
        "GeoSoil fills it in.",
        FORMAT_VERSION,
        ge=1,
    )
    name: str | None = setting("Site name", "Shown on maps and reports.", max_length=200)
    framework: Keyword = setting("Framework", "The regulation or guidance to apply.", "trrp")
    land_use: Keyword = setting("Land use", "The choices depend on the framework.", "residential")
    tier: int = setting(
        "Tier",
        "Tier 1 uses generic inputs, and Tiers 2 and 3 use site data where available. In Texas, "
        "ruling out the leaching pathway is Tier 3.",
        2,
        ge=1,
        le=3,
    )
    groundwater_class: int = setting(
        "Groundwater class",
        "In Texas, the protective concentration level (PCL) for Class 3 groundwater is 100 times "
        "that for Classes 1 and 2.",
        1,
        ge=1,
        le=3,
    )
    target_risk: float | None = setting(
        "Target cancer risk",
        "Replaces the framework's excess lifetime cancer risk.",
        gt=0,
        le=1e-2,
    )
    hazard_quotient: float | None = setting(
        "Target hazard quotient",
        "Replaces the framework's limit for noncancer effects.",
        gt=0,
        le=10,
    )
    soil: Soil = Field(default_factory=Soil, title="Soil")
    aquifer: Aquifer = Field(default_factory=Aquifer, title="Aquifer")
    source: Source = Field(default_factory=Source, title="Source")
    evidence: EvidenceSettings = Field(default_factory=EvidenceSettings, title="Evidence")
    leaching: Leaching = Field(default_factory=Leaching, title="Leaching")
    excavation: Excavation = Field(default_factory=Excavation, title="Excavation")
    map: Map = Field(default_factory=Map, title="Map")
    report: Report = Field(default_factory=Report, title="Report")
    borings: dict[str, Boring] = Field(default_factory=dict, title="Borings")
    analytes: dict[str, AnalyteSettings] = Field(default_factory=dict, title="Analytes")
    parameters: dict[str, bool | float | str] = Field(
        default_factory=dict,
        title="Framework parameters",
        description="The chosen framework's own options and defaults, by name.",
    )

    @field_validator("format_version")
    @classmethod
    def _is_known(cls, version: int) -> int:
        if version > FORMAT_VERSION:
            raise ValueError("this file was saved by a newer GeoSoil. Upgrade GeoSoil to open it")
        return version

    @property
    def meters_per_depth_unit(self) -> float:
        return METERS_PER[self.depth_unit]
