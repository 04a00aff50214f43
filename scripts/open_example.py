"""Run by QGIS at start-up: opens the dock on Plan d'Aval."""

from qgis.PyQt.QtCore import QTimer
from qgis.utils import plugins


def open_example() -> None:
    plugins["aplomb"].open_dock()
    plugins["aplomb"].dock.load_example("plan_d_aval")


# Once the window has its size, so that the zoom fits.
QTimer.singleShot(500, open_example)
