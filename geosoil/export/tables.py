"""The ``tables``, ``statistics`` and ``sensitivity`` outputs: CSV files and summary.json."""

import json
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from geosoil.export.csv_files import write_csv
from geosoil.results.assessment import Assessment
from geosoil.results.tables import notice_table

# Each file, and the assessment's table that it holds.
TABLES = {
    "results.csv": "result_table",
    "locations.csv": "coded_location_table",
    "sources.csv": "source_table",
    "notices.csv": "notices",
    "zones.csv": "zone_table",
    "gaps.csv": "gaps",
    "groundwater.csv": "groundwater",
    "groundwater_wells.csv": "groundwater_well_table",
    "excavations.csv": "excavation_table",
}
# Arrow releases the GIL, so a table this long is written while the next is calculated.
_LARGE_ROWS = 20_000


def write_tables(result: Assessment, folder: Path) -> None:
    with ThreadPoolExecutor(1) as writer:
        writing = []
        for name, attribute in TABLES.items():
            table = getattr(result, attribute)
            if len(table) < _LARGE_ROWS:
                write_csv(table, folder / name)
            else:
                writing.append(writer.submit(write_csv, table, folder / name))
        summary = result.summary
    for done in writing:
        done.result()
    if len(result.site.buildings):
        write_csv(result.building_table, folder / "buildings.csv")
    text = json.dumps(summary, indent=2, ensure_ascii=False, allow_nan=False)
    (folder / "summary.json").write_text(f"{text}\n", encoding="utf-8")


def write_statistics(result: Assessment, folder: Path) -> None:
    write_csv(result.statistics, folder / "statistics.csv")
    write_csv(result.statistics_by_zone, folder / "statistics_by_zone.csv")
    write_csv(result.background, folder / "background.csv")


def write_sensitivity(result: Assessment, folder: Path) -> None:
    write_csv(result.sensitivity.inputs, folder / "sensitivity.csv")
    write_csv(result.sensitivity.areas, folder / "sensitivity_areas.csv")
    write_csv(notice_table(result.sensitivity.notices), folder / "sensitivity_notices.csv")
