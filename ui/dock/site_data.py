"""The part of a tab that holds the site's geoid grid and terrain, and the button that gets both."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from pathlib import Path

from qgis.PyQt.QtWidgets import QWidget

from ...core import options
from ...core.errors import InputError
from ...core.i18n import tr
from ...core.jobs.outcome import SITE
from ..base.host import resolved
from ..downloads.site_data import fetch_site, plan_site
from . import dialogs
from .geoid_chooser import geoid_button
from .tab import Tab
from .tasks import Task, guarded
from .widgets import button, row, stack


class SiteData(QWidget):
    """The geoid grid is always in view, since it also serves without terrain."""

    def __init__(self, tab: Tab) -> None:
        super().__init__()
        self._tab = tab
        self.get = button(tr("Get terrain and geoid for this site"), "mActionAddRasterLayer", self._ask)
        self._get_row = row(self.get, None)
        self._terrain = tab.form(options.DEM, options.LOCAL_DEM, replace(options.SHOW_FIELD, default=True))
        stack(self, self._get_row, row(tab.form(options.GEOID), geoid_button(tab)), self._terrain)

    def show_terrain(self, shown: bool) -> None:
        """Show or hide all that only the field model needs."""
        self._get_row.setVisible(shown)
        self._terrain.setVisible(shown)

    def _ask(self) -> None:
        tab = self._tab
        if not (site := tab.outcome.points.get(SITE)):
            tab.refuse(tr("No point has coordinates, so the site is unknown. Give those of one."))
            return
        geoid = tab.state.values.get(options.GEOID.key, "")
        # A simulated grid, which an example brought, must not be mixed with real terrain.
        has_geoid = geoid == resolved(geoid) and Path(geoid).is_file()
        plan, error = guarded(lambda: plan_site(site, has_geoid))
        if error:
            tab.refuse(error)
        elif not (question := plan.question()) or dialogs.confirm(self, question):
            title = tr("Get terrain and geoid for this site")
            tab.tasks.start(f"{tab.KEY} site", Task(title, partial(fetch_site, plan), self._arrived, self._failed))

    def _arrived(self, files: tuple[Path, Path | None]) -> None:
        terrain, geoid = files
        values = {options.DEM.key: str(terrain), options.DEM.crs_key: "", options.WORLD_GEOID.key: ""}
        if geoid:
            values[options.GEOID.key] = str(geoid)
        local = self._tab.state.values.get(options.LOCAL_DEM.key, "")
        if local != resolved(local):
            values[options.LOCAL_DEM.key] = ""
        self._tab.set_values(values)

    def _failed(self, error: InputError) -> None:
        self._tab.refuse(f"{error} {tr('The files that arrived whole are kept.')}")
