"""One boring under British Columbia's method, from typed-in numbers."""

import math

import numpy as np

from geosoil.calculation import USER, Quantity, explain
from geosoil.chemicals import Chemical, find
from geosoil.frameworks.context import context_for
from geosoil.frameworks.evaluate import dilution_for, levels_for
from geosoil.frameworks.manual_inputs import manual_conditions, manual_sources
from geosoil.settings import resolve


def context(settings=None, *, gradient=None, tier=2, land_use="residential", **parameters):
    own = {"framework": "bc_csst", "tier": tier, "land_use": land_use, "parameters": parameters}
    slope = gradient and Quantity("i", "Gradient", gradient, origin=USER)
    return context_for(resolve(own, settings), slope)


def source(length=5.0, width=30.0, receptor=None, delineated=True):
    return manual_sources(0.04 if length else 0.0, length, width, receptor, delineated=delineated)


def mixing(context, **dimensions):
    return first(dilution_for(source(**dimensions), context).factor)


def levels(analyte, context, *, thickness=3.0, water=3.0, ph=None, foc=None, **dimensions):
    """By default the protocol's own source: 5 m by 30 m, and 3 m down to the water table."""
    sources = source(**dimensions)
    factor = dilution_for(sources, context).factor
    conditions = manual_conditions(sources, factor, l1_m=thickness, l2_m=water, ph=ph, foc=foc)
    chemical = analyte if isinstance(analyte, Chemical) else find(analyte) or Chemical(analyte)
    return levels_for(chemical, conditions, context)


def first(quantity):
    return float(np.ravel(quantity.value)[0])


def leaching(analyte, context, **conditions):
    """With no standard possible, any concentration passes."""
    pathway = levels(analyte, context, **conditions).pathway("leaching")
    return (
        math.inf
        if np.isnan(first(pathway.level)) and not pathway.required
        else first(pathway.level)
    )


def figure(quantity, symbol):
    """The value of the step or input with this symbol in a quantity's working."""
    sheet = explain("", {"result": quantity})
    return {item.symbol: item.value for item in [*sheet.inputs, *sheet.steps]}[symbol]


def codes(found):
    return {notice.code for notice in found.notices if np.any(notice.rows)}
