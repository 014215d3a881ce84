"""The control in the app that settles each of a run's next steps."""

import re
from collections.abc import Container, Mapping
from typing import Any
from urllib.parse import urlencode

_SETTINGS = "/sites/{site}/settings"
_EDITOR = "/sites/{site}/edit?tool="
_ADD_FILES = ("Add the new results", "/sites/{site}")
_ANALYTES = ("Enter an analyte's values", f"{_SETTINGS}#analytes")
# By a step's key, the label and address of each control. "#tab-" opens a table of the page itself.
_CONTROLS = {
    "reading": [("Review the files", "/sites/{site}")],
    "tier1": [("Open the library", "/library")],
    "delineate": [
        ("Draw the source", f"{_EDITOR}source&{{analyte}}"),
        ("See where to drill", "#tab-6"),
        ("State that it is delineated", f"{_SETTINGS}#f-source.assume_delineated"),
    ],
    "place": [("Place it on the map", f"{_EDITOR}boring&{{boring}}")],
    "sample_deeper": [("See where to drill", "#tab-6"), _ADD_FILES],
    "aquifer": [("Enter the aquifer's values", f"{_SETTINGS}#f-aquifer.conductivity_m_day")],
    "flow": [
        ("Set the flow arrow", f"{_EDITOR}flow"),
        ("Enter the gradient", f"{_SETTINGS}#f-aquifer.gradient"),
    ],
    "water_depth": [
        ("Enter it for the site", f"{_SETTINGS}#f-aquifer.depth_to_water"),
        ("Enter it for a boring", f"{_SETTINGS}?{{boring}}#borings"),
    ],
    "soil_type": [("Enter the soil type", f"{_SETTINGS}#f-soil.type")],
    "ph": [("Enter the pH", f"{_SETTINGS}#f-soil.ph"), _ADD_FILES],
    "carbon": [("Enter the organic carbon", f"{_SETTINGS}#f-soil.foc"), _ADD_FILES],
    "kd": [_ANALYTES],
    "laboratory": [_ADD_FILES],
    "levels": [_ANALYTES, ("Open the library", "/library")],
    "routes": [_ANALYTES],
    "depth_scope": [("Choose by boring or by source", f"{_SETTINGS}#f-source.depth_scope")],
    "source_size": [("Combine the sources", f"{_SETTINGS}#f-source.combine")],
    "form": [_ANALYTES, _ADD_FILES],
    "groundwater": [_ADD_FILES],
    "btex": [_ADD_FILES],
}


def controls_for(
    step: Mapping[str, Any], site_id: str, settings: Container[str]
) -> list[tuple[str, str]]:
    """Labels and addresses. A step with none listed opens the setting that its warnings name."""
    first = {key: urlencode({key: step[f"{key}s"][:1]}, True) for key in ("boring", "analyte")}
    controls = _CONTROLS.get(step["key"]) or _named_in(" ".join(step["warnings"]), settings)
    return [(label, address.format(site=site_id, **first)) for label, address in controls]


def _named_in(text: str, settings: Container[str]) -> list[tuple[str, str]]:
    for key in re.findall(r"[a-z]+(?:\.\w+)+", text):
        section = key.partition(".")[0]
        if key in settings or section in ("analytes", "borings"):
            return [
                ("Open the setting", f"{_SETTINGS}#{f'f-{key}' if key in settings else section}")
            ]
    return []
