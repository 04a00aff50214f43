"""The formats in which results can be written, for the dock and for Processing."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path
from typing import Callable

from ...core.i18n import mark
from ...core.jobs import Outcome
from . import export, report


@dataclass(frozen=True)
class Format:
    """``beside`` lists the other files that an export would write."""

    title: str
    write: Callable[[Outcome, Path, bool], list[Path]]
    beside: Callable[[Outcome, Path], list[Path]] = lambda _outcome, _path: []


#: By suffix.
FORMATS = {
    ".shp": Format(
        mark("Shapefiles"),
        export.export_shapefiles,
        lambda found, path: export.file_names(export.shapefile_tables(found), path)[1:],
    ),
    ".gpkg": Format("GeoPackage", export.export_geopackage),
    ".pdf": Format(mark("Report, PDF"), report.export_pdf),
    ".html": Format(mark("Report, HTML"), report.export_html),
    ".xlsx": Format(mark("Tables, XLSX"), export.export_xlsx),
    ".csv": Format(
        mark("Tables, CSV"), export.export_csv, lambda found, path: export.file_names(found.filled(), path)[1:]
    ),
    ".cor": Format(
        mark("Files for Comp3D"),
        export.export_comp3d,
        lambda found, path: [path.with_suffix(".obs")] * ("observations" in found.tables),
    ),
}
