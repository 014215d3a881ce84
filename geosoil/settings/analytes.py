"""Settings for one analyte."""

from typing import Literal, Self

from pydantic import model_validator

from geosoil.settings.fields import BASIS_HELP, Section, setting

_REPLACES = "Overrides the chemical table."


class AnalyteSettings(Section):
    """Your own values for one analyte, which replace the built-in ones."""

    background_mg_kg: float | None = setting(
        "Background",
        "No cleanup level is set below this soil concentration.",
        unit="mg/kg",
        ge=0,
    )
    assessment_level_mg_kg: float | None = setting(
        "Assessment level",
        "Soil at or above it counts as affected, and outlines the source areas.",
        unit="mg/kg",
        gt=0,
    )
    contact_level_mg_kg: float | None = setting(
        "Direct-contact level",
        "Replaces the framework's level.",
        unit="mg/kg",
        gt=0,
    )
    leaching_level_mg_kg: float | None = setting(
        "Modeled leaching level",
        "The soil level from your own transport model. Above Tier 1, it replaces the framework's "
        "leaching level. It requires a basis.",
        unit="mg/kg",
        gt=0,
        le=1e6,
    )
    ecological_level_mg_kg: float | None = setting(
        "Ecological level",
        "Protects plants and soil invertebrates. Only British Columbia (bc_csst) uses it.",
        unit="mg/kg",
        gt=0,
    )
    livestock_level_mg_kg: float | None = setting(
        "Livestock level",
        "Protects animals that eat soil and fodder (see the livestock calculator). British "
        "Columbia (bc_csst) applies it to agricultural land.",
        unit="mg/kg",
        gt=0,
    )
    microbial_level_mg_kg: float | None = setting(
        "Microbial level",
        "Protects soil microbes, as published by the Canadian Council of Ministers of the "
        "Environment. British Columbia (bc_csst) applies it to agricultural land.",
        unit="mg/kg",
        gt=0,
    )
    mql_mg_kg: float | None = setting(
        "Method quantitation limit",
        "No cleanup level is set below this lab limit.",
        unit="mg/kg",
        ge=0,
    )
    groundwater_level_mg_l: float | None = setting(
        "Groundwater level",
        "The standard that the leaching level must protect, such as a Texas protective "
        "concentration level (PCL). It is not adjusted for groundwater class.",
        unit="mg/L",
        gt=0,
    )
    kd_l_kg: float | None = setting(
        "Soil-water partition coefficient",
        "A site-specific Kd, such as one from synthetic precipitation leaching procedure (SPLP) "
        "tests. Tier 1 does not use it.",
        unit="L/kg",
        ge=0,
        le=1e9,
    )
    rbaf: float | None = setting(
        "Relative bioavailability factor",
        "Absorption from ingested soil, relative to the toxicity study. Tier 1 does not use it.",
        gt=0,
        le=1,
    )
    absd: float | None = setting(
        "Dermal absorption fraction",
        "The fraction absorbed through the skin from soil (ABS.d). Tier 1 does not use it.",
        ge=0,
        le=1,
    )
    form: Literal["hexavalent", "trivalent", "elemental", "inorganic", "methyl"] | None = setting(
        "Chemical form",
        "The form to assume for total chromium or total mercury.",
    )
    surrogate: str | None = setting(
        "Surrogate",
        "The chemical whose properties and toxicity values this analyte takes.",
    )
    slope_factor: float | None = setting(
        "Oral slope factor", _REPLACES, unit="per mg/kg-day", ge=1e-9, le=1e9
    )
    unit_risk_per_ug_m3: float | None = setting(
        "Inhalation unit risk", _REPLACES, unit="per µg/m³", ge=1e-15, le=1e3
    )
    rfd_mg_kg_day: float | None = setting(
        "Oral reference dose", _REPLACES, unit="mg/kg-day", ge=1e-15, le=1e6
    )
    rfc_mg_m3: float | None = setting(
        "Reference concentration", _REPLACES, unit="mg/m³", ge=1e-15, le=1e6
    )
    giabs: float | None = setting("Gastrointestinal absorption fraction", _REPLACES, gt=0, le=1)
    mcl_mg_l: float | None = setting(
        "Maximum contaminant level", _REPLACES, unit="mg/L", ge=1e-15, le=1e6
    )
    koc_l_kg: float | None = setting(
        "Organic carbon partition coefficient", _REPLACES, unit="L/kg", ge=1e-6, le=1e12
    )
    log_kow: float | None = setting(
        "Log octanol-water partition coefficient", _REPLACES, ge=-10, le=20
    )
    henry: float | None = setting(
        "Henry's constant",
        "Dimensionless: the concentration in air divided by that in water.",
        ge=0,
        le=1e9,
    )
    diffusivity_air_cm2_s: float | None = setting(
        "Diffusivity in air", _REPLACES, unit="cm²/s", ge=1e-9, le=10
    )
    diffusivity_water_cm2_s: float | None = setting(
        "Diffusivity in water", _REPLACES, unit="cm²/s", ge=1e-12, le=0.01
    )
    solubility_mg_l: float | None = setting(
        "Solubility in water", _REPLACES, unit="mg/L", gt=0, le=1e7
    )
    molecular_weight: float | None = setting(
        "Molecular weight", _REPLACES, unit="g/mol", ge=1, le=1e6
    )
    skin_permeability_cm_hr: float | None = setting(
        "Skin permeability from water", _REPLACES, unit="cm/hr", gt=0, le=1e6
    )
    volatile: bool | None = setting("Volatile", "Whether vapor inhalation is an exposure route.")
    mutagen: bool | None = setting(
        "Mutagen",
        "Whether it causes cancer by mutation, which weights childhood exposure more heavily.",
    )
    basis: str | None = setting("Basis", BASIS_HELP)

    @model_validator(mode="after")
    def _needs_basis(self) -> Self:
        if self.leaching_level_mg_kg and not self.basis:
            raise ValueError(
                "a modeled leaching level (leaching_level_mg_kg) needs a written reason. Name the "
                "model and its report in this analyte's basis setting"
            )
        return self
