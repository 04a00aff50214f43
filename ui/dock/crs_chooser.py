"""The choice of a coordinate system, which may start with none."""

from __future__ import annotations

from qgis.gui import QgsProjectionSelectionDialog, QgsProjectionSelectionWidget
from qgis.PyQt.QtWidgets import QToolButton

from ...core.i18n import tr


class CrsChooser(QgsProjectionSelectionWidget):
    """While no system is set, QGIS's own dialog opens greyed out, with “No CRS” ticked. This one opens on the list."""

    def __init__(self, not_set: str = "") -> None:
        super().__init__()
        self.setOptionVisible(QgsProjectionSelectionWidget.CrsOption.CrsNotSet, True)
        self.setNotSetText(not_set or tr("not set"))
        self.button = self.findChild(QToolButton)
        self.button.clicked.disconnect()
        self.button.clicked.connect(self._ask)

    def _ask(self) -> None:
        dialog = QgsProjectionSelectionDialog(self)
        if self.crs().isValid():
            dialog.setCrs(self.crs())
        if dialog.exec() and dialog.crs().isValid():
            self.setCrs(dialog.crs())
        dialog.deleteLater()
