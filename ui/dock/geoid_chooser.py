"""The menu that fills a geoid field: grids already installed, and those that can be downloaded."""

from __future__ import annotations

from functools import partial

from qgis.PyQt.QtWidgets import QMenu, QToolButton

from ...core import options
from ...core.i18n import tr
from ..downloads.network import GEOIDS, download_grid
from ..reading.rasters import RASTERS
from .tab import Tab
from .tasks import Task
from .widgets import button


def geoid_button(tab: Tab) -> QToolButton:
    """A button for the tab's geoid field."""
    menu = QMenu()

    def choose(path: object) -> None:
        tab.editor(options.GEOID).setFilePath(str(path))

    def download(name: str) -> None:
        task = Task(tr("Download {name}", name=name), partial(download_grid, GEOIDS[name]), choose, tab.refuse)
        tab.tasks.start(f"{tab.KEY} geoid", task)

    def fill() -> None:
        menu.clear()
        installed = RASTERS.installed_geoids()
        for path in installed:
            menu.addAction(path.name, partial(choose, path))
        menu.addSeparator()
        for name, file in GEOIDS.items():
            if file not in (path.name for path in installed):
                menu.addAction(tr("Download {name}", name=name), partial(download, name))

    menu.aboutToShow.connect(fill)
    return button("", "mActionAddRasterLayer", menu, tr("Find or download a grid"))
