"""Map edits: shapes drawn in the app, which are kept in one GeoJSON file beside the uploads."""

import re
from pathlib import PurePosixPath

EDITS_FILE = "map_edits.geojson"


def is_edits_file(name: str) -> bool:
    """Whether this names an edits file, including a repeat download: "map_edits (1).geojson"."""
    return bool(re.fullmatch(r"(?i)map[_ ]edits.*\.geojson", PurePosixPath(name).name))
