"""The ceilings on one semi-volatile compound, and on each class of compound in a sample."""

from collections.abc import Sequence

from geosoil.calculation import PUBLISHED, Quantity
from geosoil.chemicals import Chemical
from geosoil.equations.soil_objectives import TAGM
from geosoil.frameworks.context import Context
from geosoil.frameworks.protocol import Pathway, SumRule
from geosoil.notices import capital

_SOURCE = f"{TAGM}, Part B"
# Explosives are extracted and analyzed as semi-volatiles.
_CLASSES = {
    "voc": "total_vocs",
    "svoc": "total_svocs",
    "pah": "total_svocs",
    "explosive": "total_svocs",
    "pesticide": "total_pesticides",
}
TITLES = {
    "total_vocs": "total VOCs",
    "total_svocs": "total SVOCs",
    "total_pesticides": "total pesticides",
}
_CAPS = {
    name: Quantity("C_cap", f"Cap on {TITLES[name]}", value, "mg/kg", PUBLISHED, _SOURCE)
    for name, value in (("total_vocs", 10.0), ("total_svocs", 500.0), ("total_pesticides", 10.0))
}
_ONE_SVOC = Quantity("C_cap", "Cap on one SVOC", 50.0, "mg/kg", PUBLISHED, _SOURCE)
_WHOLE = Quantity("S_max", "Highest sum, as a share of the cap", 1.0, "", PUBLISHED, _SOURCE)
_RULES = [
    SumRule(name, f"{capital(title)}, as a share of their cap", _WHOLE)
    for name, title in TITLES.items()
]


def sums(_: Context) -> Sequence[SumRule]:
    return _RULES


def cap(chemical: Chemical) -> list[Pathway]:
    """The most of this one compound that is allowed, if its class has a cap."""
    name = _CLASSES.get(chemical.group)
    if name is None:
        return []
    return [Pathway("cap", _ONE_SVOC if name == "total_svocs" else _CAPS[name], "published")]


def shares(chemical: Chemical) -> dict[str, Quantity]:
    """The class cap that the compound counts toward."""
    name = _CLASSES.get(chemical.group)
    return {name: _CAPS[name]} if name else {}
