"""Transport from a source to a downgradient receptor, by Domenico's solution."""

from geosoil.calculation import Explanation, Quantity, derive
from geosoil.calculators import Calculator
from geosoil.calculators.given import bad_input, given, optional, sheet
from geosoil.equations import transport
from geosoil.frameworks.bc_csst import domenico
from geosoil.frameworks.bc_csst.parameters import DEFAULTS
from geosoil.settings.fields import Section, setting


class Inputs(Section):
    kd_l_kg: float = setting(
        "Partition coefficient",
        "Kd in the aquifer: Koc × foc for organics.",
        ...,
        "L/kg",
        ge=0,
        le=1e12,
    )
    half_life_days: float | None = setting(
        "Half-life",
        "The half-life in the aquifer. Leave it blank for no decay.",
        unit="days",
        ge=1e-3,
        le=1e12,
    )
    time_yr: float | None = setting(
        "Time since the release", "Blank for steady state.", unit="yr", ge=1e-6, le=1e12
    )
    distance_m: float = setting(
        "Distance to the receptor", "From the source, along the flow.", 10.0, "m", ge=1e-3, le=1e6
    )
    width_m: float = setting("Source width", "Across the flow.", 30.0, "m", ge=1e-3, le=1e6)
    offset_m: float = setting(
        "Receptor's offset", "From the plume's centerline.", 0.0, "m", ge=0, le=1e6
    )
    darcy_velocity_m_yr: float = setting(
        "Darcy velocity", "Conductivity × gradient.", 12.6, "m/yr", ge=1e-9, le=1e9
    )
    depth_to_water_m: float = setting(
        "Depth to water",
        "Decay slows with depth. Enter 0 to use the half-life unadjusted.",
        3.0,
        "m",
        ge=0,
        le=1e4,
    )
    bulk_density: float = setting("Bulk density", "Of the aquifer.", 1.75, "g/cm³", ge=0.1, le=2.65)
    porosity: float = setting("Total porosity", "As a fraction.", 0.3, ge=1e-4, le=1)
    effective_porosity: float = setting(
        "Effective porosity", "The part of the pore space that carries flow.", 0.2, ge=1e-4, le=1
    )
    mixing_factor: float | None = setting(
        "Mixing dilution factor",
        "The dilution of leachate under the source. Leave it blank for no dilution.",
        ge=1,
        le=1e9,
    )
    source_mg_l: float | None = setting(
        "Concentration at the source",
        ("In leachate if you give a mixing factor, otherwise in groundwater."),
        unit="mg/L",
        ge=0,
        le=1e6,
    )


def _run(inputs: Inputs) -> Explanation:
    if inputs.effective_porosity > inputs.porosity:
        raise bad_input(
            "The effective porosity is greater than the total porosity. Correct "
            "effective_porosity or porosity."
        )

    def read(name: str, symbol: str) -> Quantity:
        return given(inputs, name, symbol, DEFAULTS)

    aquifer = domenico.AquiferProperties(
        read("darcy_velocity_m_yr", "V"),
        read("bulk_density", "ρ_b"),
        read("porosity", "n"),
        read("effective_porosity", "n_e"),
    )
    decay = Quantity("L_s", "Decay constant", 0.0, "1/yr", source="no half-life was given")
    if half_life := optional(inputs, "half_life_days", "t_½"):
        depth = read("depth_to_water_m", "d")
        decay = derive(transport.saturated_decay, half_life=half_life, depth=depth)
    distance, velocity = read("distance_m", "x"), aquifer.velocity(read("kd_l_kg", "K_d"))
    spread = domenico.left_by_spreading(distance, read("width_m", "Y"), read("offset_m", "y"))
    time = optional(inputs, "time_yr", "t")
    total = saturated = domenico.attenuation(distance, velocity, decay, spread, time)
    if mixing := optional(inputs, "mixing_factor", "DF"):
        above = domenico.no_loss("AF_u", "Attenuation above the water table", "none is credited")
        total = derive(
            transport.dilution_attenuation, unsaturated=above, mixing=mixing, saturated=saturated
        )
    results = {
        "retardation": velocity.inputs["retardation"],
        "velocity_m_yr": velocity,
        "saturated_attenuation": saturated,
        "dilution_attenuation_factor": total,
    }
    if source := optional(inputs, "source_mg_l", "C_0"):
        results["receptor_mg_l"] = derive(
            transport.receptor_concentration, leachate=source, dilution=total
        )
    notes = [("The model assumes a constant source and no vertical dispersion.")]
    if saturated.value * transport.LEAST_FRACTION >= 0.5:
        notes.append(
            "Almost nothing reaches the receptor, so the attenuation factor is capped at 1e100."
        )
    return sheet("Transport to a receptor", results, notes)


CALCULATORS = [
    Calculator(
        "domenico",
        "Transport to a receptor",
        "Attenuation by sorption, decay and dispersion in an aquifer, transient or steady.",
        Inputs,
        _run,
        {"kd_l_kg": 0.5, "half_life_days": 365, "time_yr": 100, "source_mg_l": 0.1},
    )
]
