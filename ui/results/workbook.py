"""Results as an XLSX workbook, through GDAL."""

from __future__ import annotations

import re
from collections.abc import Iterable
from pathlib import Path

from osgeo import gdal, ogr

from ...core.outputs import OutputTable
from ...rasters.grids import checked_gdal
from ..base.files import staged, write_error


def write_xlsx(tables: Iterable[OutputTable], path: Path) -> None:
    """One sheet a table. Text is stored as text, so a name such as =1+1 is never a formula."""
    types = {str: ogr.OFTString, int: ogr.OFTInteger, float: ogr.OFTReal}
    with staged(path) as temporary, checked_gdal(write_error(path, "GDAL")):
        book = ogr.GetDriverByName("XLSX").CreateDataSource(str(temporary.with_suffix(".xlsx")))
        if book is None:
            raise write_error(path, gdal.GetLastErrorMsg())
        for table in tables:
            sheet = book.CreateLayer(table.spec.key, geom_type=ogr.wkbNone)
            for field in table.spec.fields:
                sheet.CreateField(ogr.FieldDefn(field.name, types[field.kind]))
            for values in table.rows():
                feature = ogr.Feature(sheet.GetLayerDefn())
                for index, value in enumerate(values):
                    if value is not None:
                        # XML cannot hold control characters.
                        feature[index] = re.sub("[\x00-\x08\x0b-\x1f]", " ", value) if isinstance(value, str) else value
                sheet.CreateFeature(feature)
        del book
