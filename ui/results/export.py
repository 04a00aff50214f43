"""Export of results. Each function returns the files written, or raises `InputError` and changes none."""

from __future__ import annotations

import shutil
from collections.abc import Mapping, Sequence
from pathlib import Path

from osgeo import gdal, ogr
from qgis.core import QgsCoordinateTransformContext, QgsVectorFileWriter, QgsVectorLayer
from qgis.PyQt.QtXml import QDomDocument

from ...core.errors import InputError
from ...core.i18n import language, tr
from ...core.jobs import Outcome
from ...core.outputs import OutputTable, Shape
from ...core.outputs.comp3d import network_files
from ...core.outputs.field import CREDITS
from ...core.outputs.text_files import comp3d_names, comp3d_text, csv_text
from ...rasters.grids import checked_gdal
from ..base.files import staged, write_bytes, write_error
from .features import crs_of, memory_layer
from .workbook import write_xlsx

GEOPACKAGE_FORMAT = "1"
_STYLE_FIELDS = (
    "f_table_catalog f_table_schema f_table_name f_geometry_column styleName styleQML styleSLD useAsDefault "
    "description owner ui update_time"
)


def file_names(tables: Sequence[OutputTable], path: Path) -> list[Path]:
    """For formats of one table a file: the main table takes the name given, the others add their key to it."""
    return [path, *(path.with_name(f"{path.stem}_{table.spec.key}{path.suffix}") for table in tables[1:])]


def shapefile_tables(outcome: Outcome) -> list[OutputTable]:
    """The tables that have something to draw."""
    return [table for table in outcome.filled() if table.spec.shape is not Shape.NONE]


def _write_layer(layer: QgsVectorLayer, temporary: Path, path: Path, driver: str, name: str = "") -> None:
    options = QgsVectorFileWriter.SaveVectorOptions()
    options.driverName, options.fileEncoding, options.layerName = driver, "UTF-8", name
    if name and temporary.exists():
        options.actionOnExistingFile = QgsVectorFileWriter.ActionOnExistingFile.CreateOrOverwriteLayer
    code, message, *_ = QgsVectorFileWriter.writeAsVectorFormatV3(
        layer, str(temporary), QgsCoordinateTransformContext(), options
    )
    if code != QgsVectorFileWriter.WriterError.NoError:
        raise write_error(path, message)


def export_shapefiles(outcome: Outcome, path: Path, degrees: bool = False) -> list[Path]:
    """One shapefile a layer, each with its .prj, .cpg and .qml."""
    tables = shapefile_tables(outcome)
    if not tables:
        raise InputError(tr("These results have nothing to draw. Export them as tables."))
    paths = file_names(tables, path)
    indexes = [file.with_suffix(suffix) for file in paths for suffix in (".qix", ".sbn", ".sbx", ".qpj")]
    with staged(path, indexes) as temporary:
        for table, file in zip(tables, file_names(tables, temporary)):
            layer = memory_layer(table, crs_of(outcome), outcome.request.projection, degrees)
            _write_layer(layer, file, path, "ESRI Shapefile")
            message, saved = layer.saveNamedStyle(str(file.with_suffix(".qml")))
            if not saved:
                raise write_error(path, message)
        _write_credits(outcome, temporary)
    return paths


def _write_credits(outcome: Outcome, path: Path) -> None:
    """Write the notices that the data's licences require beside a file that has no room for them."""
    if outcome.licences:
        path.with_name(f"{path.stem}_credits.txt").write_text("\n".join(outcome.licences) + "\n", encoding="utf-8")


def write_geopackage(layers: Mapping[str, QgsVectorLayer], path: Path, credit: str = "", outdated: str = "") -> None:
    """Write layers by table name, with their styles.

    Other layers of an existing GeoPackage are kept, except those whose names start with ``outdated``.
    """
    if path.with_name(path.name + "-wal").exists():
        raise write_error(path, tr("it is open"))
    with staged(path) as temporary, checked_gdal(write_error(path, "GDAL")):
        if path.is_file():
            shutil.copyfile(path, temporary)
            if not gdal.OpenEx(str(temporary), gdal.OF_VECTOR | gdal.OF_RASTER, ["GPKG"]):
                raise write_error(path, tr("it is not a GeoPackage"))
        for name, layer in layers.items():
            _write_layer(layer, temporary, path, "GPKG", name)
        package = gdal.OpenEx(str(temporary), gdal.OF_VECTOR | gdal.OF_UPDATE)
        for index in reversed(range(package.GetLayerCount() if outdated else 0)):
            if (name := package.GetLayer(index).GetName()).startswith(outdated) and name not in layers:
                package.DeleteLayer(index)
        package.SetMetadataItem("APLOMB_FORMAT", GEOPACKAGE_FORMAT)
        if credit:
            package.SetMetadataItem("COPYRIGHT", credit)
        for name, layer in layers.items():
            _store_style(package, name, layer)
        del package


def _store_style(package: gdal.Dataset, name: str, layer: QgsVectorLayer) -> None:
    """Make a layer's style the default of a table. QGIS's own call may open a dialog, which no worker thread can."""
    styles = package.GetLayerByName("layer_styles")
    if styles is None:
        styles = package.CreateLayer("layer_styles", geom_type=ogr.wkbNone, options=["FID=id"])
        for field in _STYLE_FIELDS.split():
            definition = ogr.FieldDefn(
                field, {"useAsDefault": ogr.OFTInteger, "update_time": ogr.OFTDateTime}.get(field, ogr.OFTString)
            )
            definition.SetSubType(ogr.OFSTBoolean if field == "useAsDefault" else ogr.OFSTNone)
            styles.CreateField(definition)
    styles.ResetReading()
    for earlier in [row for row in styles if row["f_table_name"] == name]:
        earlier["useAsDefault"] = 0
        styles.DeleteFeature(earlier.GetFID()) if earlier["styleName"] == name else styles.SetFeature(earlier)
    document, row = QDomDocument(), ogr.Feature(styles.GetLayerDefn())
    layer.exportNamedStyle(document)
    geometry = package.GetLayerByName(name).GetGeometryColumn()
    for field, value in zip(
        _STYLE_FIELDS.split(), ("", "", name, geometry, name, document.toString(), "", 1, "Aplomb")
    ):
        row[field] = value
    styles.CreateFeature(row)


def export_geopackage(outcome: Outcome, path: Path, degrees: bool = False) -> list[Path]:
    """Every table, with the styles inside."""
    crs, projection = crs_of(outcome), outcome.request.projection
    write_geopackage(
        {table.spec.key: memory_layer(table, crs, projection, degrees) for table in outcome.filled()},
        path,
        " ".join(outcome.licences),
    )
    return [path]


def export_csv(outcome: Outcome, path: Path, _degrees: bool = False) -> list[Path]:
    """One file a table, as a spreadsheet in the user's language opens it."""
    tables = outcome.filled()
    with staged(path) as temporary:
        for table, file in zip(tables, file_names(tables, temporary)):
            file.write_bytes(csv_text(table, language() == "fr").encode("utf-8-sig"))
        _write_credits(outcome, temporary)
    return file_names(tables, path)


def export_xlsx(outcome: Outcome, path: Path, _degrees: bool = False) -> list[Path]:
    """One sheet a table."""
    credits = [CREDITS.fill(len(outcome.licences), credit=outcome.licences)] if outcome.licences else []
    write_xlsx(outcome.filled() + credits, path)
    return [path]


def comp3d_files(outcome: Outcome, path: Path) -> dict[Path, str]:
    """The text of each file of a network, or nothing for any other outcome."""
    if "observations" not in outcome.tables:
        return {}
    # Comp3D cannot include a file that has a space in its name.
    stem = comp3d_names([path.stem])[path.stem]
    texts = network_files(outcome.tables["points"], outcome.tables["observations"], stem)
    return {path.with_name((stem if "_" in ending else path.stem) + ending): text for ending, text in texts.items()}


def export_comp3d(outcome: Outcome, path: Path, _degrees: bool = False) -> list[Path]:
    """The stations with η and ξ, and the observations too if it is a network."""
    if files := comp3d_files(outcome, path):
        with staged(path) as temporary:
            for file, text in files.items():
                temporary.with_name(file.name).write_bytes(text.encode())
        return list(files)
    if outcome.deflection is None:
        raise InputError(tr("Comp3D needs both ξ and η. Add a sight in another azimuth."))
    write_bytes(path, comp3d_text(outcome.deflection, outcome.request.projection).encode())
    return [path]
