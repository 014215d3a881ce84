"""The outcome of assessing a site."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import geopandas as gpd
import numpy as np
import pandas as pd

from geosoil import notebook
from geosoil.calculation import Explanation
from geosoil.engine import merge_warnings
from geosoil.engine.analyte import AnalyteRun
from geosoil.engine.decisions.buildings import building_notices, buildings_table
from geosoil.engine.decisions.excavations import (
    confirmation_samples,
    excavations_table,
    propose_excavations,
)
from geosoil.engine.decisions.gaps import gaps_table
from geosoil.engine.decisions.notices import decision_notices
from geosoil.engine.decisions.proposals import propose
from geosoil.engine.decisions.sensitivity import Sensitivity, sensitivity_of
from geosoil.engine.decisions.surfaces import Surface, surface_for
from geosoil.engine.decisions.zones import Zones, zone_totals, zones_table
from geosoil.engine.run import SiteRun
from geosoil.engine.site_model import boring_rows
from geosoil.engine.table_columns import as_text
from geosoil.engine.warnings import AnalyteNotices, notices_for
from geosoil.notices import Notice, by_severity, did_you_mean, refusal
from geosoil.results import excavation, groundwater, summary, tables
from geosoil.results.calculation_sheet import calculation_sheet
from geosoil.results.format import abbreviations
from geosoil.results.report_choices import unmatched_choices
from geosoil.results.schema import TABLES
from geosoil.results.views import SiteViews
from geosoil.spatial.outline_methods import INTERPOLATED


@dataclass(frozen=True, eq=False, repr=False)
class Assessment(SiteRun):
    """The level and status of every result. Each table is built when it is first used.

    Geometry is in meters, in a projection centered on the site; ``to_crs`` moves it to another.
    The fields of ``SiteRun`` are internal to the engine, so outputs use the tables and ``views``.
    """

    @property
    def name(self) -> str:
        """The name that is set, else that of the site's folder or file."""
        paths = () if self.site.confined else self.site.paths
        return self.settings.name or (paths[0].stem if len(paths) == 1 else "") or "Unnamed site"

    @cached_property
    def views(self) -> SiteViews:
        """Read-only arrays of the borings, analytes and groundwater, for outputs that draw."""
        return SiteViews(self)

    @cached_property
    def result_table(self) -> pd.DataFrame:
        """``results`` with categorical text."""
        return TABLES["results"].arrange(
            tables.results_table(list(self.runs.values()), self.after_plan, self.csm, self.context)
        )

    @cached_property
    def results(self) -> pd.DataFrame:
        """One row per lab result."""
        return as_text(self.result_table)

    @cached_property
    def location_table(self) -> pd.DataFrame:
        """``locations`` without its geometry."""
        return as_text(self.coded_location_table)

    @cached_property
    def coded_location_table(self) -> pd.DataFrame:
        """``location_table`` with categorical text."""
        return TABLES["locations"].arrange(
            tables.locations_table(list(self.runs.values()), self.csm, self.context)
        )

    @cached_property
    def locations(self) -> gpd.GeoDataFrame:
        """One point per boring and analyte."""
        rows = boring_rows(self.csm.names, self.location_table["location"])
        return self.with_shapes(self.location_table, self.site.borings.geometry.array[rows])

    @cached_property
    def source_table(self) -> pd.DataFrame:
        """``sources`` without its geometry."""
        return TABLES["sources"].arrange(tables.sources_table(list(self.runs.values()), self.csm))

    @cached_property
    def sources(self) -> gpd.GeoDataFrame:
        """One polygon per source area."""
        shapes = [shape for run in self.runs.values() for shape in run.source_areas.outline.shapes]
        return self.with_shapes(self.source_table, shapes)

    @cached_property
    def well_table(self) -> pd.DataFrame:
        """One row per well reading."""
        return TABLES["wells"].arrange(tables.wells_table(self.csm, self.context))

    @cached_property
    def groundwater(self) -> pd.DataFrame:
        """One row per groundwater result, by well, analyte and date."""
        return groundwater.named_table("groundwater", self.groundwater_run.results)

    @cached_property
    def groundwater_well_table(self) -> pd.DataFrame:
        """``groundwater_wells`` without its geometry."""
        return groundwater.named_table("groundwater_wells", self.groundwater_run.well_summary)

    @cached_property
    def groundwater_wells(self) -> gpd.GeoDataFrame:
        """One point per well and analyte, with its latest and highest result and its trend."""
        xy = self.groundwater_run.well_summary[["x", "y"]].to_numpy(float)
        points = np.where(np.isnan(xy[:, 0]), None, gpd.points_from_xy(*xy.T))
        return self.with_shapes(self.groundwater_well_table, points)

    @cached_property
    def groundwater_headline(self) -> str:
        """The headline's sentences on groundwater. Empty for a site with no water samples."""
        return groundwater.groundwater_findings(self)

    @cached_property
    def _zones(self) -> Zones:
        return excavation.zones_left(self, planned=False)

    @cached_property
    def zone_table(self) -> pd.DataFrame:
        """``zones`` without its geometry."""
        return TABLES["zones"].arrange(zones_table(self._zones, self.csm.network, self.context))

    @cached_property
    def zone_totals(self) -> dict[str, Any]:
        """The area, volume and mass of all exceeding soil, with none counted twice."""
        return zone_totals(self._zones, self.runs.values(), self.csm.network, self.context)

    @cached_property
    def zones(self) -> gpd.GeoDataFrame:
        """One polygon per connected area of soil that exceeds, by analyte and soil zone."""
        return self.with_shapes(self.zone_table, self._zones.shapes(self.csm.network))

    @cached_property
    def zones_near_borings(self) -> gpd.GeoSeries:
        """The part of each of the ``zones`` that is near its borings. The rest is uncertain."""
        return gpd.GeoSeries(self._zones.near_shapes(self.csm.network), crs=self.site.frame.crs)

    @cached_property
    def excavation_table(self) -> pd.DataFrame:
        """``excavations`` without its geometry."""
        return TABLES["excavations"].arrange(excavations_table(self.csm, self.context))

    @cached_property
    def excavations(self) -> gpd.GeoDataFrame:
        """One polygon per excavation, planned or done."""
        return self.with_shapes(self.excavation_table, self.site.excavations.geometry.array)

    @cached_property
    def proposed_excavations(self) -> gpd.GeoDataFrame:
        """Polygons that would remove every exceedance zone, in a few depth steps."""
        table, shapes = propose_excavations(self._zones, self.context)
        return self.with_shapes(TABLES["proposed_excavations"].arrange(table), shapes)

    @cached_property
    def confirmation_samples(self) -> gpd.GeoDataFrame:
        """One point per sample that would confirm the floor or a wall of an excavation."""
        table, points = confirmation_samples(self.csm, self.context)
        return self.with_shapes(TABLES["confirmation_samples"].arrange(table), points)

    @cached_property
    def excavation_forecast(self) -> dict[str, Any] | None:
        """What would still exceed once every excavation is done. None on a site with none."""
        return excavation.forecast(self)

    @cached_property
    def building_table(self) -> pd.DataFrame:
        """``buildings`` without its geometry."""
        found = buildings_table(self.runs.values(), self.csm, self.context)
        return TABLES["buildings"].arrange(found)

    @cached_property
    def buildings(self) -> gpd.GeoDataFrame:
        """One polygon per building, screened for vapor intrusion."""
        return self.with_shapes(self.building_table, self.site.buildings.geometry.array)

    @cached_property
    def gaps(self) -> pd.DataFrame:
        """One row per data gap."""
        return TABLES["gaps"].arrange(
            gaps_table(list(self.runs.values()), self.groundwater_run, self.csm, self.context)
        )

    @cached_property
    def proposed_borings(self) -> gpd.GeoDataFrame:
        """One point per boring that would close a gap."""
        table, points = propose(list(self.runs.values()), self.csm, self.context)
        return self.with_shapes(TABLES["proposed_borings"].arrange(table), points)

    @cached_property
    def statistics(self) -> pd.DataFrame:
        """One row per analyte, for the whole site and for each exposure area."""
        from geosoil.engine.decisions.statistics import statistics_rows

        return tables.from_rows("statistics", statistics_rows(self.runs.values(), self.csm))

    @cached_property
    def statistics_by_zone(self) -> pd.DataFrame:
        """``statistics`` for surface and subsurface soil separately."""
        from geosoil.engine.decisions.statistics import statistics_by_zone_rows

        return tables.from_rows(
            "statistics_by_zone", statistics_by_zone_rows(self.runs.values(), self.csm)
        )

    @cached_property
    def background(self) -> pd.DataFrame:
        """One row per analyte with results at borings marked as background."""
        from geosoil.engine.decisions.statistics import background_rows

        return tables.from_rows("background", background_rows(self.runs.values(), self.csm))

    @cached_property
    def sensitivity(self) -> Sensitivity:
        """How missing inputs and the outline method affect the results. It reruns the engine."""
        found = sensitivity_of(list(self.runs.values()), self.csm, self.context)
        inputs = TABLES["sensitivity"].arrange(found.inputs)
        return replace(found, inputs=inputs, areas=TABLES["sensitivity_areas"].arrange(found.areas))

    @cached_property
    def surface_analytes(self) -> list[str]:
        """The analytes with a surface to show; none unless the sources are interpolated."""
        if self.settings.source.method not in INTERPOLATED:
            return []
        return self.views.surface_analytes

    def surface(self, analyte: str) -> Surface:
        """Grids of an analyte's concentration and of the chance that it exceeds."""
        return surface_for(self._run(analyte), self.csm.network, self.context)

    @cached_property
    def _analyte_notices(self) -> dict[str, AnalyteNotices]:
        return {name: notices_for(run, self.csm, self.context) for name, run in self.runs.items()}

    @cached_property
    def notice_list(self) -> list[Notice]:
        """The notices, the serious ones first."""
        runs, given = list(self.runs.values()), (self.csm, self.context)
        said = [Notice("info", "statement", text) for text in self.statements]
        return by_severity(
            [
                *self.site_notices,
                *merge_warnings.unmatched_settings(runs, *given),
                *merge_warnings.analyte_notices(self._analyte_notices.values(), self.csm),
                *merge_warnings.sum_notices(self.sums, *given),
                *decision_notices(runs, *given),
                *(building_notices(self.building_table) if len(self.site.buildings) else ()),
                *unmatched_choices(self),
                *said,
            ]
        )

    @cached_property
    def notices(self) -> pd.DataFrame:
        """One row per notice."""
        return tables.notice_table(self.notice_list)

    @cached_property
    def counts(self) -> dict[str, int]:
        """The number of soil results with each status."""
        return summary.status_counts(self)

    @cached_property
    def headline(self) -> str:
        """The answer in two or three sentences."""
        said = [summary.headline(self, self.counts)]
        if self.excavation_forecast:
            said += excavation.in_words(self.excavation_forecast, self.counts, self.zone_totals)
        return " ".join(filter(None, [*said, self.groundwater_headline]))

    @cached_property
    def unverified(self) -> list[str]:
        """The names of the unverified values that the results relied on."""
        return list(summary.unverified_inputs(self))

    @cached_property
    def statements(self) -> list[str]:
        """The regulation followed, its caveats, and the unverified values that were used."""
        return summary.statements(self)

    @cached_property
    def summary(self) -> dict[str, Any]:
        """The content of summary.json."""
        findings = summary.Findings(self.headline, self.statements, self.counts, self.unverified)
        found = summary.summary(
            self, self.name, findings, self.zone_totals, self.gaps, self.notice_list
        )
        found["groundwater"] |= groundwater.groundwater_summary(self)
        return found | {"excavation": self.excavation_forecast}

    def explain(self, location: str, analyte: str) -> Explanation:
        """Each equation behind a boring's levels, with its numbers, inputs and citation."""
        run = self._run(analyte)
        rows = np.flatnonzero((self.csm.names == location) & run.sampled)
        if not len(rows):
            hint = did_you_mean(location, self.csm.names[run.sampled])
            message = f'The site has no {run.name} results at "{location}".{hint}'
            raise refusal("unknown_location", message)
        return calculation_sheet(
            self._analyte_notices[run.name], int(rows[0]), self.csm, self.context
        )

    def _run(self, analyte: str) -> AnalyteRun:
        return self.runs[self.views.analyte_name(analyte)]

    def with_shapes(self, table: pd.DataFrame, shapes: Any) -> gpd.GeoDataFrame:
        """The table with geometry in the site's measuring frame."""
        geometry = gpd.array.from_shapely(np.array(shapes, object), crs=self.site.frame.crs)
        return gpd.GeoDataFrame(table, geometry=geometry)

    def __repr__(self) -> str:
        return f"<Assessment of {self.name!r}: {self.headline}>"

    def _repr_html_(self) -> str:
        """The findings, counts and warnings, as a notebook displays them."""
        counts = {status.replace("_", " "): f"{count:,}" for status, count in self.counts.items()}
        warnings = [notice.message for notice in self.notice_list if notice.severity != "info"]
        if len(warnings) > 10:
            warnings[10:] = [f"The table of notices has all {len(warnings):,} warnings."]
        return notebook.document(
            self.name,
            notebook.paragraphs(*filter(None, [self.headline, abbreviations([self.headline])])),
            notebook.table("Results by status", list(counts), [list(counts.values())]),
            notebook.bullets("Warnings", warnings),
            notebook.bullets("Basis", self.statements),
        )
