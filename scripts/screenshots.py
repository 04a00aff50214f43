"""Run inside QGIS by scripts/screenshots."""

import os
import traceback
from pathlib import Path

from qgis.core import QgsProject
from qgis.PyQt.QtCore import Qt, QTimer
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QDockWidget, QToolBar, QWidget
from qgis.utils import iface, plugins

FOLDER, VARIANT = Path(os.environ["APLOMB_PICTURES"]), os.environ["APLOMB_VARIANT"]


def save(widget: QWidget, name: str) -> None:
    while plugins["aplomb"].dock.tasks.busy:
        QTest.qWait(100)
    QTest.qWait(1500)
    iface.mapCanvas().waitWhileRendering()
    widget.grab().save(str(FOLDER / f"{name}.{VARIANT}.png"))


def take_pictures() -> None:
    window = iface.mainWindow()
    window.showNormal()
    window.setGeometry(0, 0, 1366, 740)
    for bar in window.findChildren(QToolBar):
        if bar.parent() is window:
            bar.setVisible(bar.objectName() in ("mFileToolBar", "mMapNavToolBar", "mPluginToolBar"))
    for panel in window.findChildren(QDockWidget):
        panel.setVisible(panel.objectName() == "Layers")
    plugins["aplomb"].action.trigger()
    dock = plugins["aplomb"].dock
    window.resizeDocks([window.findChild(QDockWidget, "Layers"), dock], [260, 420], Qt.Orientation.Horizontal)
    for name in ("plan_d_aval", "simulated_site", "penstock", "dam", "dam_years"):
        QgsProject.instance().clear()
        QTest.qWait(300)
        dock.load_example(name)
        if name == "plan_d_aval":
            dock.current.steps.setCurrentIndex(1)
        save(window, name)
        if name == "penstock":
            dock.current.results.pages.setCurrentIndex(3)
            QTest.qWait(300)
            profile = dock.current.results.plots[0]
            profile.draw()
            profile.pixmap().save(str(FOLDER / f"penstock_profile.{VARIANT}.png"))


def main() -> None:
    try:
        take_pictures()
    except Exception:
        traceback.print_exc()
        os._exit(1)
    os._exit(0)


QTimer.singleShot(1000, main)
