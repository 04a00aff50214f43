"""XLSX and ODS workbooks, read through GDAL."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from osgeo import gdal, ogr

from ...core.errors import InputError, Problem
from ...core.i18n import tr
from ...core.readers import Imported, ImportOptions, read_file
from ...core.readers.layout import Row
from ...rasters.grids import checked_gdal, memory_file

#: An ODS can repeat a cell a million times in a few bytes, so its size says little.
_MAX_CELLS = 20_000_000


def import_file(path: str | Path, options: ImportOptions | None = None) -> Imported:
    """`read_file`, with workbooks."""
    return read_file(path, options, _sheets)


@contextmanager
def _as_text(driver: str) -> Iterator[None]:
    """Make GDAL hand over every cell as text, the first row included."""
    settings = {f"OGR_{driver}_HEADERS": "DISABLE", f"OGR_{driver}_FIELD_TYPES": "STRING"}
    before = {name: gdal.GetThreadLocalConfigOption(name) for name in settings}
    try:
        for name, value in settings.items():
            gdal.SetThreadLocalConfigOption(name, value)
        yield
    finally:
        for name, value in before.items():
            gdal.SetThreadLocalConfigOption(name, value)


def _sheets(name: str, data: bytes, kind: str) -> list[tuple[str, list[Row]]]:
    damaged = InputError(Problem(tr("The workbook is damaged, or too large. Save the table alone, as CSV."), name))
    sheets: list[tuple[str, list[Row]]] = []
    cells = 0
    # GDAL goes by the extension, which the user's file may not have.
    with memory_file(data, f"book.{kind}") as path, _as_text(kind.upper()), checked_gdal(damaged):
        book = gdal.OpenEx(path, gdal.OF_VECTOR, [kind.upper()])
        try:
            for sheet in (book.GetLayer(index) for index in range(book.GetLayerCount() if book else 0)):
                width = sheet.GetLayerDefn().GetFieldCount()
                cells += width * sheet.GetFeatureCount()
                if cells > _MAX_CELLS:
                    raise damaged
                rows = ((row.GetFID(), [_cell(row, index) for index in range(width)]) for row in sheet)
                sheets.append((sheet.GetName(), [row for row in rows if any(row[1])]))
            if not book:
                raise damaged
        finally:
            del book
    return sheets


def _cell(row: ogr.Feature, index: int) -> str:
    return row.GetFieldAsString(index).encode(errors="replace").decode()
