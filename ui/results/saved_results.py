"""The results of a saved project, in a GeoPackage beside it, for those who have no Aplomb.

The layers stay in memory while the project is open, so the file is never held open, and each save replaces it whole.
Only the saved project points at it. On opening, its layers are taken back into memory.
"""

from __future__ import annotations

from pathlib import Path

import numpy as np
from qgis.core import QgsDataProvider, QgsFeature, QgsMapLayer, QgsProject, QgsVectorLayer
from qgis.PyQt.QtXml import QDomDocument, QDomElement

from ...core.i18n import tr
from ...core.jobs import Outcome, Request
from ...core.jobs.outcome import keyed
from ...core.jobs.storing import table_from_data
from ...core.outputs.catalogue import SPECS
from ..base.crs import crs_text, projection_of
from ..base.files import write_error
from ..reading.sources import read_results
from .export import write_geopackage
from .features import fields_of, memory_address
from .records import Record
from .result_layers import OWNER, TABLE, is_result, result_layers

_SUFFIX, _PREFIX = ".aplomb.gpkg", "aplomb_"


def _table_name(layer: QgsMapLayer) -> str:
    return f"{_PREFIX}{layer.customProperty(OWNER)}_{layer.customProperty(TABLE)}"


def save_results(project: QgsProject, credit: str) -> dict[str, str]:
    """Write the result layers beside the project. Gives each one's source there, by layer id.

    Raises `InputError`, and changes no file, if that cannot be done.
    """
    layers = [layer for layer in project.mapLayers().values() if is_result(layer)]
    if not project.absoluteFilePath():
        if layers and project.fileName():
            raise write_error(Path(project.baseName() + _SUFFIX), tr("the project is in no folder"))
        return {}
    path = Path(project.absolutePath(), project.baseName() + _SUFFIX)
    if layers or path.is_file():
        write_geopackage({_table_name(layer): layer for layer in layers}, path, credit, outdated=_PREFIX)
    return {layer.id(): f"{project.writePath(str(path))}|layername={_table_name(layer)}" for layer in layers}


def point_at(source: str, element: QDomElement, document: QDomDocument) -> None:
    """Make a layer's element in the project's XML read from the GeoPackage."""
    for tag, text in (("datasource", source), ("provider", "ogr")):
        child = element.firstChildElement(tag)
        child.replaceChild(document.createTextNode(text), child.firstChild())


def take_into_memory(project: QgsProject) -> None:
    """Make the saved result layers memory layers again, with their features and their styles."""
    for layer in list(project.mapLayers().values()):
        saved = layer.providerType() == "ogr" and layer.source().endswith(f"{_SUFFIX}|layername={_table_name(layer)}")
        if saved and layer.isValid() and layer.customProperty(TABLE) in SPECS:
            _into_memory(layer)
        elif saved:
            project.removeMapLayer(layer.id())  # its file was left behind; the survey's record gives it again


def _into_memory(layer: QgsVectorLayer) -> None:
    spec, crs, style = SPECS[layer.customProperty(TABLE)], layer.crs(), QDomDocument()
    layer.exportNamedStyle(style)
    fields, stored, features = fields_of(spec), layer.fields().names(), []
    for row in layer.getFeatures():
        feature = QgsFeature(fields)
        feature.setAttributes([row[name] if name in stored else None for name in fields.names()])
        feature.setGeometry(row.geometry())
        features.append(feature)
    layer.setDataSource(memory_address(spec, crs), layer.name(), "memory", QgsDataProvider.ProviderOptions())
    layer.dataProvider().addAttributes(fields.toList())
    layer.updateFields()
    layer.dataProvider().addFeatures(features)
    layer.setCrs(crs)
    layer.importNamedStyle(style)
    layer.updateExtents()


def record_of_layers(project: QgsProject, survey: str) -> Record | None:
    """The results that a survey's layers hold, for a project of a release that kept no others."""
    layers = {key: layer for key, layer in result_layers(project, survey).items() if layer.featureCount()}
    if not layers:
        return None
    crs, tables = next(iter(layers.values())).crs(), []
    projection = projection_of(crs, project.transformContext()) if crs.isValid() else None
    for key in (key for key in SPECS if key in layers):
        columns, ends = read_results(layers[key])
        places = np.column_stack(projection.to_geographic(*ends.reshape(-1, 2).T)) if projection else ends
        place = places.reshape(-1, 4)[:, : 2 * SPECS[key].shape.value]
        tables.append(table_from_data({"key": key, "columns": columns, "place": place}))
    return Record(Outcome(keyed(*tables), request=Request(crs=crs_text(crs))), version="", day="")
