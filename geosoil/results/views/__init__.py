"""Typed, read-only views of an assessment, for the outputs that draw it.

A view shares its arrays with the engine, so it costs little even for a million results. Lengths
are in meters, concentrations are in mg/kg, and positions are in the site's measuring frame. A
number that is not known is NaN. ``Assessment.views`` is the way in.
"""

from geosoil.engine.decisions.buildings import QUESTIONS as VAPOR_QUESTIONS
from geosoil.engine.decisions.surfaces import Surface
from geosoil.engine.verdicts import EXCEEDS, NEEDS_NO_LEVEL, STATUSES
from geosoil.frameworks.protocol import ZONES
from geosoil.results.views.analyte import AnalyteView, SamplesView, SourceAreasView
from geosoil.results.views.borings import BoringsView
from geosoil.results.views.site import SiteViews
from geosoil.results.views.water import WaterView
from geosoil.spatial.outline import DRAWN
from geosoil.spatial.shapes import longest_chords

__all__ = [
    "DRAWN",
    "EXCEEDS",
    "NEEDS_NO_LEVEL",
    "STATUSES",
    "VAPOR_QUESTIONS",
    "ZONES",
    "AnalyteView",
    "BoringsView",
    "SamplesView",
    "SiteViews",
    "SourceAreasView",
    "Surface",
    "WaterView",
    "longest_chords",
]
