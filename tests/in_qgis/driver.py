"""Drives the dock as a user does: with the mouse, the keyboard and the clipboard."""

import time

from qgis.core import (
    QgsApplication,
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsExpression,
    QgsExpressionContext,
    QgsFeature,
    QgsGeometry,
    QgsPointXY,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProject,
    QgsRectangle,
    QgsRenderContext,
    QgsVectorLayer,
)
from qgis.gui import QgsRubberBand
from qgis.PyQt.QtCore import QEvent, QMimeData, QPoint, QPointF, Qt, QTimer, QUrl
from qgis.PyQt.QtGui import QDragEnterEvent, QDropEvent, QMouseEvent
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QApplication, QFileDialog, QStyle, QStyleOptionViewItem

from aplomb.ui.base.compat import make_field, plain_value
from aplomb.ui.dock import dialogs
from aplomb.ui.results.result_layers import result_layers

LEFT, NO_KEY = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier


def wait_until(condition, seconds=60):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, "timed out"
        QTest.qWait(5)


def make_layer(name, fields, rows, crs=None, stored_in=None):
    """A memory layer. With a ``crs``, rows start with x and y in it; ``stored_in`` moves them to another system."""
    kind = "None" if crs is None else f"Point?crs={stored_in or crs}"
    layer = QgsVectorLayer(kind, name, "memory")
    layer.dataProvider().addAttributes([make_field(*field) for field in fields.items()])
    layer.updateFields()
    if crs == "":
        layer.setCrs(QgsCoordinateReferenceSystem())
    features = []
    for row in rows:
        feature = QgsFeature(layer.fields())
        feature.setAttributes(list(row[0 if crs is None else 2 :]))
        if crs is not None and row[0] is not None:
            feature.setGeometry(QgsGeometry.fromPointXY(moved(row[:2], crs, stored_in or crs)))
        features.append(feature)
    layer.dataProvider().addFeatures(features)
    return layer


def moved(point, source, target):
    systems = QgsCoordinateReferenceSystem(source), QgsCoordinateReferenceSystem(target)
    return QgsCoordinateTransform(*systems, QgsProject.instance()).transform(QgsPointXY(*point))


def records(layer):
    """A layer's or a file's rows as dictionaries."""
    layer = layer if isinstance(layer, QgsVectorLayer) else QgsVectorLayer(str(layer))
    assert layer.isValid()
    return [
        dict(zip(layer.fields().names(), map(plain_value, feature.attributes()))) for feature in layer.getFeatures()
    ]


def column(layer, name):
    return [row[name] for row in records(layer)]


def labels(layer):
    expression, context, found = QgsExpression(layer.labeling().settings().fieldName), QgsExpressionContext(), []
    for feature in layer.getFeatures():
        context.setFeature(feature)
        found.append(expression.evaluate(context))
        assert not expression.hasEvalError(), expression.evalErrorString()
    return found


def legend(layer):
    """The legend entries under which each feature is drawn."""
    renderer, context = layer.renderer().clone(), QgsRenderContext()
    names = {item.ruleKey(): item.label() for item in renderer.legendSymbolItems()}
    renderer.startRender(context, layer.fields())
    found = []
    for feature in layer.getFeatures():
        context.expressionContext().setFeature(feature)
        found.append(
            " + ".join(sorted(names[key] for key in renderer.legendKeysForFeature(feature, context) if key in names))
        )
    renderer.stopRender(context)
    return found


def bands(canvas):
    return [item for item in canvas.scene().items() if isinstance(item, QgsRubberBand) and item.numberOfVertices()]


def run(name, feedback=None, **parameters):
    """Run an algorithm. Outputs in memory come back as layers."""
    algorithm = QgsApplication.processingRegistry().createAlgorithmById(f"aplomb:{name}")
    context = QgsProcessingContext()
    context.setProject(QgsProject.instance())
    valid, message = algorithm.checkParameterValues(parameters, context)
    assert valid, message
    results, done = algorithm.run(parameters, context, feedback or QgsProcessingFeedback(), {}, False)
    assert done
    layers = {key: context.takeResultLayer(value) for key, value in results.items()}
    return {key: results[key] if layer is None else layer for key, layer in layers.items()}


class Driver:
    def __init__(self, plugin, monkeypatch, folder):
        self.plugin, self.dock, self.canvas, self.folder = plugin, plugin.dock, plugin.iface.canvas, folder
        self.answer, self.questions = True, []
        self.save_as, self.clicks = None, 0
        QApplication.setActiveWindow(plugin.iface)
        monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(folder / self.save_as), ""))
        monkeypatch.setattr(dialogs, "confirm", lambda _, question: self.questions.append(question) or self.answer)
        self.settle()

    @property
    def tab(self):
        return self.dock.current

    @property
    def summary(self):
        results = self.tab.results
        return (results.summary.source_text + results.warnings.source_text + results.notes.text()).replace(
            "\u00a0", " "
        )

    @property
    def messages(self):
        return [item.text() for item in self.plugin.iface.bar.items()]

    def settle(self):
        timers = [timer for tab in self.dock.tabs for timer in tab.children() if isinstance(timer, QTimer)]
        timers.append(self.dock._record)
        wait_until(lambda: not (self.dock.tasks.busy or any(timer.isActive() for timer in timers)))
        QTest.qWait(5)

    def layer(self, key):
        return result_layers(QgsProject.instance(), self.tab.state.key)[key]

    def example(self, name):
        self.dock.load_example(name)
        self.settle()

    def choose_layer(self, key, layer):
        QgsProject.instance().addMapLayer(layer)
        self.tab.panels[key].chooser.combo.setLayer(layer)
        self.settle()

    def look_at(self, crs, *corners):
        QgsProject.instance().setCrs(QgsCoordinateReferenceSystem(crs))
        self.canvas.setDestinationCrs(QgsCoordinateReferenceSystem(crs))
        self.canvas.setExtent(QgsRectangle(*corners))

    def pixel(self, x, y, miss=0):
        found = self.canvas.getCoordinateTransform().transform(QgsPointXY(x, y))
        return QPoint(round(found.x()) + miss, round(found.y()) - miss)

    def click_map(self, x, y, miss=4, keys=NO_KEY):
        """Click a few pixels off, as a hand does."""
        QTest.mouseClick(self.canvas.viewport(), LEFT, keys, self.pixel(x, y, miss))
        self.settle()

    def move_mouse(self, x, y, buttons=Qt.MouseButton.NoButton):
        event = QMouseEvent(QEvent.Type.MouseMove, QPointF(self.pixel(x, y)), Qt.MouseButton.NoButton, buttons, NO_KEY)
        QApplication.sendEvent(self.canvas.viewport(), event)

    def drag_map(self, start, end, keys=NO_KEY):
        QTest.mousePress(self.canvas.viewport(), LEFT, NO_KEY, self.pixel(*start))
        self.move_mouse(*end, LEFT)
        QTest.mouseRelease(self.canvas.viewport(), LEFT, keys, self.pixel(*end))
        self.settle()

    def escape(self):
        QTest.keyClick(self.canvas, Qt.Key.Key_Escape)

    def start_tool(self, tool):
        self.tab.reveal(self.tab.tools[tool])
        self.click(self.tab.tools[tool])

    def click(self, widget, place=None):
        """A click that counts, on something that must be in view with no scrolling."""
        place = widget.rect().center() if place is None else place
        assert widget.visibleRegion().contains(place)
        self.clicks += 1
        QTest.mouseClick(widget, LEFT, NO_KEY, place)
        self.settle()

    def click_tab(self, tabs, title):
        index = [tabs.tabText(index) for index in range(tabs.count())].index(title)
        self.click(tabs.tabBar(), tabs.tabBar().tabRect(index).center())

    def follow(self, words):
        """Click the link of the answer that holds these words."""
        self.tab.show_results()
        answer = self.tab.results.summary
        found = answer.document().find(words)
        found.setPosition(found.selectionStart() + 1)
        answer.setTextCursor(found)
        self.click(answer.viewport(), answer.cursorRect(found).center())
        QTest.qWait(5)
        self.settle()

    def press(self, *keys, held=NO_KEY):
        """Keys and texts, which go to whichever widget has the keyboard."""
        for key in [part for given in keys for part in (given if isinstance(given, str) else [given])]:
            QTest.keyClick(QApplication.focusWidget(), key, held)
        self.settle()

    def undo(self):
        self.press(Qt.Key.Key_Z, held=Qt.KeyboardModifier.ControlModifier)

    def type_cell(self, key, row, name, text):
        view = self.tab.panels[key].view
        self.tab.go_to(self.tab.panels[key], row, name)
        view.edit(view.currentIndex())
        editor = view.indexWidget(view.currentIndex())
        editor.selectAll()
        QTest.keyClick(editor, Qt.Key.Key_Delete)
        QTest.keyClicks(editor, text)
        QTest.keyClick(editor, Qt.Key.Key_Return)
        QTest.qWait(1)
        self.settle()

    def cell(self, key, row, name, role=Qt.ItemDataRole.DisplayRole):
        model = self.tab.panels[key].model
        return model.index(row, [found.key for found in model.columns].index(name)).data(role)

    def paste(self, key, row, name, text):
        QApplication.clipboard().setText(text)
        self.tab.go_to(self.tab.panels[key], row, name)
        QTest.keyClick(self.tab.panels[key].view, Qt.Key.Key_V, Qt.KeyboardModifier.ControlModifier)
        self.settle()

    def set_option(self, option, value):
        editor = self.tab.editor(option)
        self.tab.reveal(editor)
        if hasattr(editor, "setFilePath"):
            editor.setFilePath(str(value))
        elif isinstance(value, bool):
            editor.setChecked(value)
        elif isinstance(value, int):
            editor.setCurrentIndex(value)
        else:
            editor.selectAll()
            QTest.keyClicks(editor, value)
            QTest.keyClick(editor, Qt.Key.Key_Return)
        self.settle()

    def tick_result(self, row):
        view = self.tab.results.view
        self.tab.show_results()
        index = view.model().index(row, 0)
        view.scrollTo(index)
        option = QStyleOptionViewItem()
        option.rect, option.features = view.visualRect(index), QStyleOptionViewItem.ViewItemFeature.HasCheckIndicator
        box = view.style().subElementRect(QStyle.SubElement.SE_ItemViewItemCheckIndicator, option, view)
        QTest.mouseClick(view.viewport(), LEFT, NO_KEY, box.center())
        self.settle()

    def export(self, name):
        self.save_as = name
        assert self.dock.export_button.isEnabled()
        self.dock.export((self.folder / name).suffix)
        self.settle()
        assert (self.folder / name).exists(), self.messages
        return self.folder / name

    def drop(self, path):
        """Drop a file on the dock, and return its preview."""
        data = QMimeData()
        data.setUrls([QUrl.fromLocalFile(str(path))])
        copy = Qt.DropAction.CopyAction
        QApplication.sendEvent(self.dock, QDragEnterEvent(QPoint(50, 50), copy, data, LEFT, NO_KEY))
        QApplication.sendEvent(self.dock, QDropEvent(QPointF(50, 50), copy, data, LEFT, NO_KEY))
        self.settle()
        return self.dock.import_dialog

    def accept(self, preview):
        assert preview.go.isEnabled(), preview.message.text()
        self.click(preview.go)
        QApplication.setActiveWindow(self.plugin.iface)
