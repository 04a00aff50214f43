"""The dock's layers in the project: one group a survey, updated in place."""

from __future__ import annotations

from collections.abc import Collection
from weakref import WeakKeyDictionary

from qgis.core import QgsLayerTreeGroup, QgsMapLayer, QgsProject, QgsVectorLayer

from ...core.jobs import Outcome
from ...core.outputs import OutputTable
from ...core.outputs.field import BACKDROPS
from ..styles import style_layer, style_signature
from .features import crs_of, features_of, layered, mapped, memory_layer

#: The properties of a layer: the key of its survey, that of its table, and the signature of its style.
OWNER, TABLE, _STYLE = "aplomb/tab", "aplomb/table", "aplomb/style"
_TITLE, _HIDDEN = "aplomb/title", "aplomb/hidden"
#: Layers whose legend starts folded, since it is long or says little.
_FOLDED = ("gravity_points", "field_alpha", "field_arrows", "by_station", "model", "plan", "plan_site")
#: The opacity of results that may no longer hold.
_FADED = 0.375
#: The layer that holds each table.
_drawn: WeakKeyDictionary[OutputTable, str] = WeakKeyDictionary()


def is_result(layer: QgsMapLayer) -> bool:
    """Whether the dock made this layer. A copy saved to a file is the user's."""
    return bool(layer.customProperty(OWNER)) and layer.providerType() == "memory"


def result_layers(project: QgsProject, survey: str) -> dict[str, QgsVectorLayer]:
    """The layers of the survey that has this key, by table key."""
    found: dict[str, QgsVectorLayer] = {}
    for layer in project.mapLayers().values():
        if is_result(layer) and layer.customProperty(OWNER) == survey:
            found.setdefault(layer.customProperty(TABLE), layer)
    return found


def publish(project: QgsProject, survey: str, title: str, outcome: Outcome, faded: bool = False) -> None:
    """Make a survey's layers show the outcome. They live in memory, and are written out when the project is saved.

    Results that may no longer hold are ``faded``.
    """
    existing, tables, degrees = result_layers(project, survey), layered(outcome), outcome.request.degrees
    drawn = mapped(outcome)
    for above, table in enumerate(tables):
        layer = existing.pop(table.spec.key, None)
        if layer and (layer.crs() != crs_of(outcome) or layer.fields().names() != list(table.columns)):
            project.removeMapLayer(layer.id())
            layer = None
        signature = style_signature(table, degrees)
        if layer:
            # The maps of a field model are large, and the same from one edit to the next.
            if _drawn.get(table) != layer.id() or not layer.featureCount():
                _refill(layer, features_of(table, outcome.request.projection))
            # A style that the user changed stays until its scale no longer fits the values.
            if layer.customProperty(_STYLE) != signature:
                style_layer(layer, table, degrees)
        else:
            layer = memory_layer(table, crs_of(outcome), outcome.request.projection, degrees)
            for key, value in ((OWNER, survey), (TABLE, table.spec.key), ("skipMemoryLayersCheck", 1)):
                layer.setCustomProperty(key, value)
            layer.setReadOnly(True)
            project.addMapLayer(layer, False)
            group = _group(project, survey, title)
            node = group.insertLayer(min(above, len(group.children())), layer)
            for expanded in (False, table.spec.key not in _FOLDED):  # the panel follows changes only
                node.setExpanded(expanded)
        layer.setCustomProperty(_STYLE, signature)
        _hide(project, layer, table not in drawn)
        if faded or layer.opacity() == _FADED:
            layer.setOpacity(_FADED if faded else 1.0)
        for earlier in [earlier for earlier, drawn_in in _drawn.items() if drawn_in == layer.id()]:
            del _drawn[earlier]
        _drawn[table] = layer.id()
    for key, layer in existing.items():
        if not outcome.problems:
            project.removeMapLayer(layer.id())
        elif key not in BACKDROPS:
            _refill(layer, [])  # it keeps its style while the input is being mended
    for group in _groups(project.layerTreeRoot(), survey):
        if not group.children():
            group.parent().removeChildNode(group)
        elif title and group.customProperty(_TITLE) != title:
            group.setName(title)
            for expanded in (False, True):  # the panel leaves a new group folded until it is told of a change
                group.setExpanded(expanded)
            group.setCustomProperty(_TITLE, title)


def show_only(project: QgsProject, shown: Collection[str], known: Collection[str]) -> None:
    """Tick the groups of the ``shown`` surveys, untick the others, and remove those that are not ``known``."""
    for survey in {layer.customProperty(OWNER) for layer in project.mapLayers().values() if is_result(layer)}:
        if survey not in known:
            publish(project, survey, "", Outcome())
        set_shown(project, survey, survey in shown)


def set_shown(project: QgsProject, survey: str, shown: bool) -> None:
    """Tick or untick a survey's group."""
    for group in _groups(project.layerTreeRoot(), survey):
        group.setItemVisibilityChecked(shown)
        group.setExpanded(shown)


def _hide(project: QgsProject, layer: QgsVectorLayer, hidden: bool) -> None:
    """Untick a layer that a comparison covers, or tick it again. Between two such changes, the user's choice stands."""
    node = project.layerTreeRoot().findLayer(layer.id())
    if node is not None and int(layer.customProperty(_HIDDEN, 0)) != hidden:
        layer.setCustomProperty(_HIDDEN, int(hidden))
        node.setItemVisibilityChecked(not hidden)
        node.setExpanded(not hidden)


def _refill(layer: QgsVectorLayer, features: list[object]) -> None:
    layer.removeSelection()
    layer.dataProvider().truncate()
    layer.dataProvider().addFeatures(features)
    layer.updateExtents()
    layer.reload()
    layer.triggerRepaint()


def _groups(parent: QgsLayerTreeGroup, survey: str) -> list[QgsLayerTreeGroup]:
    return [
        found
        for group in parent.findGroups()
        for found in ([group] if group.customProperty(OWNER) == survey else _groups(group, survey))
    ]


def _group(project: QgsProject, survey: str, title: str) -> QgsLayerTreeGroup:
    for group in _groups(project.layerTreeRoot(), survey):
        return group
    group = project.layerTreeRoot().insertGroup(0, title)
    group.setCustomProperty(OWNER, survey)
    return group
