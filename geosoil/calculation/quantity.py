"""A value together with where it came from.

A quantity holds one value, or an array with a value for each row (a boring, a source). Those
made by ``derive`` keep their equation and inputs, so the number in a table and the number on
its calculation sheet are the same object.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, reduce
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from geosoil.arrays import Floats, Ints, Mask, Number, Text
from geosoil.equations import HEADINGS

MEASURED = "measured"
MAPPED = "derived from the map"
USER = "set by the user"
PUBLISHED = "published default"
# A value that GeoSoil takes because nothing was measured, entered or published.
ASSUMED = "assumed"
UNVERIFIED = "unverified"
CALCULATED = "calculated"


@dataclass(eq=False)  # never changed once made, but freezing makes it several times slower to build
class Quantity:
    """``value``, ``origin`` and ``source`` are each one item, or an array with one per row.

    In ``symbol`` an underscore starts the subscript. ``source`` is a citation or the user's
    stated basis. ``inputs`` without an ``equation`` are what a look-up depended on.
    """

    symbol: str
    name: str
    # A choice, such as an option or a soil type, is held here too. Read it through `text`.
    value: Number
    unit: str = ""
    origin: Text = CALCULATED
    source: Text = ""
    inputs: Mapping[str, "Quantity"] = field(default_factory=dict)
    equation: Callable[..., Number] | str | None = None
    options: Sequence["Quantity"] = ()
    chosen: Ints | None = None
    # For each row, the row of the inputs and options that it came from; None for the same row.
    rows: Ints | None = None

    @property
    def number(self) -> float:
        """The value of a quantity that has only one."""
        return float(self.value)

    @property
    def numbers(self) -> Floats:
        """The values of a quantity that has one for each row."""
        return np.asarray(self.value)

    @property
    def text(self) -> str:
        """The value of a quantity that is a choice among words."""
        return str(self.value)

    def named(
        self, symbol: str | None = None, name: str | None = None, source: Text | None = None
    ) -> "Quantity":
        """The same number under a framework's own symbol, name or citation."""
        return replace(
            self,
            symbol=symbol or self.symbol,
            name=name or self.name,
            source=self.source if source is None else source,
            options=[option.named(symbol, name, source) for option in self.options],
        )

    def take(self, rows: Ints) -> "Quantity":
        """The given rows, with their inputs and equations."""
        return Quantity(
            self.symbol,
            self.name,
            _pick(self.value, rows),
            self.unit,
            _pick(self.origin, rows),
            _pick(self.source, rows),
            self.inputs,
            self.equation,
            self.options,
            _pick(self.chosen, rows),
            rows if self.rows is None else self.rows[rows],
        )

    def input(self, key: str) -> "Quantity | None":
        """One of the inputs, in this quantity's own rows."""
        found = self.inputs.get(key)
        return found if found is None or self.rows is None else found.take(self.rows)

    def at(self, row: int) -> "Quantity":
        """One row, with scalar values throughout and only the options chosen for that row."""
        inner = row if self.rows is None else int(self.rows[row])
        if self.options:
            return self.options[int(_pick(self.chosen, row))].at(inner)
        value, origin, source = (
            _pick(item, row) for item in (self.value, self.origin, self.source)
        )
        inputs = {key: item.at(inner) for key, item in self.inputs.items()}
        return Quantity(
            self.symbol, self.name, value, self.unit, origin, source, inputs, self.equation
        )

    def unverified(self) -> Mapping[str, Mask]:
        """The names of the unverified values that this depends on, each with the rows affected."""
        return self._unverified

    @cached_property
    def _unverified(self) -> dict[str, Mask]:
        found: dict[str, Mask] = {}

        def add(name: str, rows: Mask) -> None:
            if rows is True or (rows is not False and rows.any()):
                before = found.get(name)
                found[name] = rows if before is None else (before is True or before | rows)

        def own_rows(rows: Mask) -> Mask:
            return rows if self.rows is None else _pick(rows, self.rows)

        for index, option in enumerate(self.options):
            for name, rows in option._unverified.items():
                add(name, own_rows(rows) & (self.chosen == index))
        for item in self.inputs.values():
            for name, rows in item._unverified.items():
                add(name, own_rows(rows))
        add(self.name, self.origin == UNVERIFIED)
        return found


def _pick(value: Any, rows: Ints | int) -> Any:
    return value[rows] if isinstance(value, np.ndarray) and value.ndim else value


def derive(function: Callable[..., Number], /, **inputs: Quantity) -> Quantity:
    """Apply an equation to quantities. A missing input (NaN) gives a missing result."""
    heading = HEADINGS[function]
    with np.errstate(all="ignore"):
        value = function(**{key: np.float64(item.value) for key, item in inputs.items()})
    return Quantity(
        heading.symbol,
        heading.name,
        value,
        heading.unit,
        source=heading.citation,
        inputs=inputs,
        equation=function,
    )


def choose(chosen: ArrayLike, options: Sequence[Quantity]) -> Quantity:
    """For each row, the option with that index. A sheet shows only the option taken."""
    index = np.asarray(chosen, dtype=np.intp)
    if index.ndim == 0:
        return options[int(index)]
    first = options[0]
    value = np.choose(index, [option.value for option in options])
    return Quantity(first.symbol, first.name, value, first.unit, options=options, chosen=index)


def where(condition: Mask, then: Quantity, otherwise: Quantity) -> Quantity:
    """``then`` in the rows where the condition holds, else ``otherwise``."""
    return choose(np.logical_not(condition), [then, otherwise])


def lowest(symbol: str, name: str, among: Sequence[Quantity], source: str = "") -> Quantity:
    """The lowest of several quantities, ignoring those that are missing."""
    return _extreme("min", np.fmin, symbol, name, among, source)


def highest(symbol: str, name: str, among: Sequence[Quantity], source: str = "") -> Quantity:
    """The highest of several quantities, ignoring those that are missing."""
    return _extreme("max", np.fmax, symbol, name, among, source)


def _extreme(
    word: str, pair: np.ufunc, symbol: str, name: str, among: Sequence[Quantity], source: str
) -> Quantity:
    value = reduce(pair, [item.value for item in among])
    inputs = {f"x{index}": item for index, item in enumerate(among)}
    return Quantity(symbol, name, value, among[0].unit, CALCULATED, source, inputs, word)
