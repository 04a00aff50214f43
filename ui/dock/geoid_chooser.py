"""The menu that fills a geoid field: grids already installed, and those that can be downloaded."""

from __future__ import annotations

from functools import partial

from qgis.PyQt.QtWidgets import QMenu, QToolButton

from ...core import options
from ...core.ellipsoid import centre
from ...core.i18n import tr
from ...core.jobs.outcome import SITE
from ..downloads.geoids import EGM2008, PublishedGeoid, geoid_offer, national_geoids
from ..downloads.network import download_grid
from ..reading.rasters import RASTERS
from . import dialogs
from .tab import Tab
from .tasks import Task
from .widgets import button


def geoid_button(tab: Tab) -> QToolButton:
    """A button for the tab's geoid field."""
    menu = QMenu()
    others = QMenu(tr("Download another grid"), menu)

    def choose(path: object) -> None:
        tab.editor(options.GEOID).setFilePath(str(path))

    def download(grid: PublishedGeoid) -> None:
        title = tr("Download {name}", name=grid.model)
        question = tr("Download {file}?", file=grid.download_line())
        if dialogs.confirm(tab, f"{question}\n\n{grid.about_heights()}"):
            tab.tasks.start(f"{tab.KEY} geoid", Task(title, partial(download_grid, grid.file), choose, tab.refuse))

    def fill() -> None:
        menu.clear()
        others.clear()
        installed = RASTERS.installed_geoids()
        for path in installed:
            menu.addAction(path.name, partial(choose, path))
        menu.addSeparator()
        listed = {path.name for path in installed}
        for grid in _grids_of_site(tab):
            if grid.file not in listed:
                listed.add(grid.file)
                menu.addAction(tr("Download {name}", name=grid.model), partial(download, grid))
        # The last row of a file is that of its mainland.
        for grid in {grid.file: grid for grid in (*national_geoids(), EGM2008)}.values():
            if grid.file not in listed:
                others.addAction(" ".join([*grid.countries[:1], grid.model]), partial(download, grid))
        menu.addMenu(others)

    menu.aboutToShow.connect(fill)
    return button("", "mActionAddRasterLayer", menu, tr("Find or download a grid"))


def _grids_of_site(tab: Tab) -> list[PublishedGeoid]:
    """The grid that “Get terrain and geoid for this site” would fetch, and those across a near border."""
    if not (site := tab.outcome.points.get(SITE)):
        return []
    offer = geoid_offer(*centre(site.longitude, site.latitude))
    return [offer.grid, *offer.neighbours]
