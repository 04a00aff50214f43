"""The Network tab."""

from __future__ import annotations

from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtWidgets import QWidget

from ...core import columns, options
from ...core.columns import TableKind
from ...core.i18n import tr
from ...core.jobs import NETWORK
from .site_data import SiteData
from .state import Survey
from .tab import Tab
from .tasks import Tasks
from .widgets import page, section, text_label


class NetworkTab(Tab):
    """Known points, sights, sections and baselines, and every point with its σ."""

    KEY = "network"

    def __init__(self, canvas: QgsMapCanvas, tasks: Tasks) -> None:
        welcome = tr(
            "Start here: load an example, or drop a field book and a list of known points on this panel. "
            "A point that the observations place needs no row."
        )
        super().__init__(tr("Network"), welcome, NETWORK, canvas, tasks)
        gravity = section(tr("Gravity points, if you have any"), self.panel(columns.GRAVITY, layers=True))
        of_site = self.form(options.SITE_CRS, options.SYSTEM, options.HEIGHT_DATUM, options.LOGO)
        self.site_data = SiteData(self, of_site, gravity)
        points = self.panel(columns.NETWORK_POINTS, layers=True, fills=True)
        pick_section = self.pair_button(columns.NETWORK_POINTS, columns.NETWORK_SECTIONS, "dn")
        pick_sight = self.pair_button(columns.NETWORK_POINTS, columns.NETWORK_SIGHTS, "hi")
        sights = self.panel(columns.NETWORK_SIGHTS, pick_sight, fills=True)
        sections = self.panel(columns.NETWORK_SECTIONS, pick_section, fills=True)
        self._baselines = section(tr("GNSS baselines"), self.panel(columns.VECTORS), self.form(options.GNSS_METHOD))
        about_site = tr("All surveys share the site. Its geoid grid and terrain give the gravity field.")
        self.lay_out(
            {
                tr("Points"): page(self.banner, points, self.form(options.HOLD_ALL, options.LOCAL), fills=points),
                tr("Sights"): page(sights, self.form(options.ANGLE_UNIT, options.BOTH_FACES), fills=sights),
                tr("Sections"): page(sections, self.form(options.LEVEL_CLASS), fills=sections),
                tr("Site"): page(text_label(about_site), self.site_data),
                tr("More"): page(*self._more()),
            }
        )

    def _more(self) -> list[QWidget]:
        method = options.DEFLECTION, options.FLAT, options.LOCAL_LEVEL, options.ALWAYS_SCALE
        air = options.NETWORK_K, options.SIGMA_K, *options.DISTANCES, options.TEMPERATURE, options.PRESSURE
        return [
            self._baselines,
            section(tr("Method"), self.form(*method)),
            section(tr("Uncertainties"), self.form(*options.NETWORK_SIGMAS.values(), options.CHANGE)),
            section(tr("Air and distances"), self.form(*air)),
        ]

    def inputs(self, survey: Survey) -> list[TableKind]:
        """The site's gravity points may be many, so they are read only once the survey has observations."""
        observed = any(survey.table(kind.key).rows for kind in super().inputs(survey) if not kind.located)
        return [kind for kind in super().inputs(survey) if observed or kind is not columns.GRAVITY]

    def follow_state(self) -> None:
        self.panels[columns.NETWORK_POINTS.key].set_local(bool(self.state.values.get(options.LOCAL.key)))
        super().follow_state()
        if self.state.table(columns.VECTORS.key).rows:
            self._baselines.setCollapsed(False)
