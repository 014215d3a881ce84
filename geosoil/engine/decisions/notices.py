"""Notices about interpolation and background borings."""

from collections.abc import Sequence

from geosoil.engine.analyte import AnalyteRun
from geosoil.engine.site_model import ConceptualSiteModel
from geosoil.frameworks.context import Context
from geosoil.notices import Notice, short_list
from geosoil.spatial.outline_methods import INTERPOLATED


def decision_notices(
    runs: Sequence[AnalyteRun], csm: ConceptualSiteModel, context: Context
) -> list[Notice]:
    notices, note = [], context.framework.interpolation_note
    if note and any(run.source_areas.outline.method in INTERPOLATED for run in runs):
        kriged = context.settings.source.method == "kriging"
        message = (
            f"Sources were outlined by {'kriging' if kriged else 'inverse distance weighting'}. "
            f'{note} Obtain that approval, or use Thiessen cells (source.method = "thiessen").'
        )
        notices.append(Notice("warning", "interpolation_needs_approval", message))
    if csm.background.any():
        message = (
            f"Borings marked as background ({short_list(csm.names[csm.background])}) are left out "
            "of the sources, zones and statistics. Their results change no level until you adopt a "
            "background value. The statistics output gives each analyte's background and the "
            "setting to enter it in."
        )
        notices.append(Notice("info", "background_borings", message))
    return notices
