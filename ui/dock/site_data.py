"""The step of a tab that shows the site, with the button that gets its geoid grid and terrain."""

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
from .reservoirs import Reservoirs
from .tab import Tab
from .tasks import Task, guarded
from .widgets import WrappingCheckBox, button, row, stack


class SiteData(QWidget):
    """What all the surveys share. ``rest`` are the parts that come below the grids."""

    def __init__(self, tab: Tab, *rest: QWidget) -> None:
        super().__init__()
        self._tab = tab
        self.own = WrappingCheckBox(tr("Change the site's data for this survey only"))
        self.own.clicked.connect(self._set_own)
        self.get = button(tr("Get terrain and geoid for this site"), "mActionAddRasterLayer", self._ask)
        self._find = geoid_button(tab)
        terrain = tab.form(options.DEM, options.LOCAL_DEM, replace(options.SHOW_FIELD, default=True))
        grids = row(self.get, None), row(tab.form(options.GEOID), self._find), terrain
        self.reservoirs = Reservoirs(tab)
        stack(self, *grids, self.reservoirs, *rest, self.own)
        tab.field_wanted.connect(self._ask)
        tab.computed.connect(self._follow)

    def _follow(self) -> None:
        self.own.setChecked(self._tab.state.own_site)
        self.own.setVisible(not self._tab.is_signed)
        for part in (self.get, self._find):
            part.setEnabled(not self._tab.is_signed)

    def _set_own(self, own: bool) -> None:
        tab = self._tab
        tab.surveys.set_own_site(tab.state, own)
        tab.bar.changed.emit(False)

    def _ask(self) -> None:
        tab = self._tab
        if not (site := tab.outcome.points.get(SITE)):
            tab.refuse(tr("No point has coordinates, so the site is unknown. Give those of one."))
            return
        geoid = tab.surveys.whole(tab.state).values.get(options.GEOID.key, "")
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
        local = self._tab.site.values.get(options.LOCAL_DEM.key, "")
        if local != resolved(local):
            values[options.LOCAL_DEM.key] = ""
        self._tab.set_values(values)

    def _failed(self, error: InputError) -> None:
        self._tab.refuse(f"{error} {tr('The files that arrived whole are kept.')}")
