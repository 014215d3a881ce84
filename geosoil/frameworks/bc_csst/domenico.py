"""Domenico's solution for the aquifer, step by step, for a site and for the calculator."""

from dataclasses import dataclass

from geosoil.calculation import PUBLISHED, Quantity, derive, where
from geosoil.equations import transport
from geosoil.frameworks.bc_csst.parameters import DEFAULTS

CENTERLINE = Quantity("y", "Offset from the plume's centerline", 0.0, "m", PUBLISHED, DEFAULTS)


def no_loss(symbol: str, name: str, reason: str, *depends_on: Quantity) -> Quantity:
    """A factor of 1, with the reason that no credit is taken."""
    inputs = {item.symbol: item for item in depends_on}
    return Quantity(symbol, name, 1.0, source=reason, inputs=inputs)


def left_by_decay(
    distance: Quantity, velocity: Quantity, decay: Quantity, zone: str = "x"
) -> tuple[Quantity, Quantity]:
    """The decay term and the fraction that decay leaves. ``zone`` marks the dispersivity."""
    length = derive(transport.dispersivity, length=distance).named(f"α_{zone}")
    term = derive(transport.decay_term, decay=decay, dispersivity=length, velocity=velocity)
    term = term.named(f"q_{zone}")
    left = derive(transport.decayed_fraction, distance=distance, dispersivity=length, term=term)
    return term, left


def left_by_spreading(distance: Quantity, width: Quantity, offset: Quantity) -> Quantity:
    along = derive(transport.dispersivity, length=distance)
    across = derive(transport.dispersivity, length=along).named("α_y", "Transverse dispersivity")
    return derive(
        transport.spread_fraction,
        distance=distance,
        width=width,
        offset=offset,
        dispersivity=across,
    )


@dataclass(frozen=True)
class AquiferProperties:
    darcy_velocity: Quantity
    bulk_density: Quantity
    porosity: Quantity
    effective_porosity: Quantity

    def retardation(self, kd: Quantity) -> Quantity:
        return derive(
            transport.retardation, bulk_density=self.bulk_density, kd=kd, porosity=self.porosity
        )

    def velocity(self, kd: Quantity) -> Quantity:
        """How fast a chemical with this Kd travels [m/yr]."""
        return derive(
            transport.contaminant_velocity,
            flux=self.darcy_velocity,
            porosity=self.effective_porosity,
            retardation=self.retardation(kd),
        )


def attenuation(
    distance: Quantity,
    velocity: Quantity,
    decay: Quantity,
    spread: Quantity,
    time: Quantity | None,
) -> Quantity:
    """The ratio of the concentration under the source to that at the receptor.

    With no time given, the plume is at steady state.
    """
    term, decayed = left_by_decay(distance, velocity, decay)
    if time is None:
        arrived = no_loss("f_time", "Fraction that has arrived", "steady state")
    else:
        arrived = derive(
            transport.arrived_fraction,
            distance=distance,
            velocity=velocity,
            time=time,
            dispersivity=term.inputs["dispersivity"],
            term=term,
        )
    found = derive(transport.saturated_attenuation, decayed=decayed, arrived=arrived, spread=spread)
    at_source = no_loss(found.symbol, found.name, "the receptor is at the source", distance)
    return where(distance.value > 0, found, at_source)
