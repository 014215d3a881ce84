"""Whether a level uses only generic inputs, and so equals the one that the agency published."""

from collections.abc import Collection

import numpy as np

from geosoil.calculation import ASSUMED, CALCULATED, PUBLISHED, UNVERIFIED, Quantity

_GENERIC = (CALCULATED, PUBLISHED, ASSUMED, UNVERIFIED)


def rests_on_site(level: Quantity, ignored_symbols: Collection[str] = ()) -> bool:
    """Whether any input was set by the user, measured or mapped."""
    if level.symbol in ignored_symbols:
        return False
    generic = isinstance(level.origin, str) and level.origin in _GENERIC
    taken = [item for index, item in enumerate(level.options) if np.any(level.chosen == index)]
    parts = [*level.inputs.values(), *taken]
    return not generic or any(rests_on_site(item, ignored_symbols) for item in parts)
