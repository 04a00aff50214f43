"""The plugin's life in QGIS. The dock, and with it numpy and scipy, are imported on first use."""

from __future__ import annotations

from html import escape
from typing import Any

from qgis.core import QgsApplication, QgsProject
from qgis.PyQt import sip
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QAction

from .core.i18n import tr
from .ui.algorithms import Provider
from .ui.base.host import STATE_ENTRY, follow_locale, plugin_icon
from .ui.base.packages import missing_packages


class AplombPlugin:
    """A toolbar button, the dock that it opens, and the Processing provider."""

    def __init__(self, iface: Any) -> None:
        follow_locale()
        self.iface = iface
        # If Python collected its wrapper of the project, PyQt would drop the connections to it with no word.
        self._project = QgsProject.instance()
        self.provider: Provider | None = None
        self.action: QAction | None = None
        self.dock: Any = None

    def initProcessing(self) -> None:
        """Called alone by qgis_process."""
        if self.provider is None:
            self.provider = Provider()
            QgsApplication.processingRegistry().addProvider(self.provider)

    def initGui(self) -> None:
        """Add the button and the menu entry."""
        self.initProcessing()
        self.action = QAction(plugin_icon(), "Aplomb", self.iface.mainWindow())
        self.action.setToolTip(tr("Aplomb: deflection of the vertical and levelling corrections"))
        self.action.triggered.connect(self.open_dock)
        self.iface.addToolBarIcon(self.action)
        self.iface.addPluginToMenu("Aplomb", self.action)
        self._project.readProject.connect(self._restore)
        self._restore()

    def unload(self) -> None:
        """Undo `initGui` and `open_dock`."""
        if self.dock:
            self.dock.shut_down()
            self.iface.removeDockWidget(self.dock)
            self.dock.deleteLater()
        if self.action:
            self._project.readProject.disconnect(self._restore)
            self.iface.removePluginMenu("Aplomb", self.action)
            self.iface.removeToolBarIcon(self.action)
            self.action.deleteLater()
        if self.provider and not sip.isdeleted(self.provider):
            QgsApplication.processingRegistry().removeProvider(self.provider)
        self.dock = self.action = self.provider = None

    def open_dock(self) -> None:
        """Show the dock, or say what to install first."""
        if self.dock is None:
            if advice := missing_packages():
                if self._project.readEntry(*STATE_ENTRY)[0]:
                    advice += " " + tr("Meanwhile, the surveys and the results of this project are kept as they are.")
                self.iface.messageBar().pushCritical("Aplomb", escape(advice, quote=False))
                return
            from .ui.dock import Dock

            self.dock = Dock(self.iface)
            self.iface.addDockWidget(Qt.DockWidgetArea.RightDockWidgetArea, self.dock)
        self.dock.setUserVisible(True)

    def _restore(self) -> None:
        """A project that holds Aplomb's inputs needs the dock, which computes its result layers again."""
        if self.dock:
            self.dock.read_project()
        if self._project.readEntry(*STATE_ENTRY)[0]:
            self.open_dock()
