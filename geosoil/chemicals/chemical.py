"""One analyte with its properties and toxicity values."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from geosoil.calculation import USER, Quantity


@dataclass(frozen=True, eq=False)
class Chemical:
    """``group`` is metal, inorganic, voc, svoc, pah, pesticide, pcb, dioxin, explosive, pfas or
    petroleum; it is empty for an analyte that the table does not hold.

    ``properties`` has the keys of ``PROPERTIES``. ``like`` names the analyte whose values are used
    for this one: the most toxic form of an element, or the mixture that an isomer is part of.
    """

    name: str
    cas: str = ""
    group: str = ""
    synonyms: tuple[str, ...] = ()
    volatile: bool = False
    mutagen: bool = False
    properties: Mapping[str, Quantity] = field(default_factory=dict)
    like: str = ""

    def get(self, key: str) -> Quantity | None:
        return self.properties.get(key)

    def supplied(self, key: str) -> Quantity | None:
        """The value, only if the user supplied it."""
        found = self.get(key)
        return found if found and found.origin == USER else None

    @property
    def assessed_as(self) -> str:
        """The name to look up in a table of levels or partition coefficients."""
        return self.like or self.name

    @property
    def inorganic(self) -> bool:
        return self.group in ("metal", "inorganic")

    def with_values_of(self, other: "Chemical") -> "Chemical":
        """This analyte under its own name, with another's values in place of its own."""
        borrowed = {
            key: replace(item, source=f"as {other.name}; {item.source}")
            for key, item in other.properties.items()
        }
        return replace(
            self,
            group=self.group or other.group,
            volatile=other.volatile,
            mutagen=other.mutagen,
            properties=borrowed,
            like=other.assessed_as,
        )
