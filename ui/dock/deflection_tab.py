"""The Deflection tab."""

from __future__ import annotations

from typing import Any

from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtWidgets import QWidget

from ...core import columns, options
from ...core.columns import TableKind
from ...core.i18n import tr
from ...core.jobs import DEFLECTION
from .site_data import SiteData
from .state import Survey
from .tab import Tab
from .tasks import Tasks
from .widgets import page, section, text_label


class DeflectionTab(Tab):
    """Stations, sights, and the deflection."""

    KEY = "deflection"

    def __init__(self, canvas: QgsMapCanvas, tasks: Tasks) -> None:
        welcome = tr(
            "Start here: load an example, drop a field book on this panel, or choose a layer of stations "
            "with GNSS heights. Then pick the sights on the map."
        )
        super().__init__(tr("Deflection"), welcome, DEFLECTION, canvas, tasks)
        gravity = section(tr("Gravity points, if you have any"), self.panel(columns.GRAVITY, layers=True))
        self.site_data = SiteData(self, self.form(options.SITE_CRS, options.LOGO), gravity)
        stations = self.panel(columns.STATIONS, layers=True, fills=True)
        sights = self.panel(columns.SIGHTS, self.pair_button(columns.STATIONS, columns.SIGHTS, "hi"), fills=True)
        of_sights = self.form(options.ANGLE_UNIT, options.REFRACTION, options.BOTH_FACES)
        about_model = tr(
            "All surveys share the site. Its geoid grid and terrain give a deflection to compare yours with."
        )
        self.lay_out(
            {
                tr("Stations"): page(self.banner, stations, self.form(options.GNSS_METHOD), fills=stations),
                tr("Sights"): page(sights, of_sights, fills=sights),
                tr("Site"): page(text_label(about_model), self.site_data),
                tr("More"): page(*self._more()),
            }
        )

    def _more(self) -> list[QWidget]:
        sigmas = *options.DEFLECTION_SIGMAS.values(), options.CHANGE, options.SETS
        # It shows only in the surveys that were saved with such sights.
        self._to_correct = section(
            tr("Sights to correct"),
            text_label(tr("These are corrected with the measured ξ and η. For new sights, use the Network tab.")),
            self.panel(columns.OTHER_SIGHTS),
        )
        return [
            section(tr("Method and uncertainties"), self.form(options.THETA_FORMULA, options.SKIP_UNKNOWN, *sigmas)),
            section(tr("Air and distances"), self.form(*options.AIR, *options.DISTANCES)),
            section(
                tr("GNSS baselines"),
                text_label(tr("Place a station from a known one. ΔE and ΔN are in the stations' grid.")),
                self.panel(columns.BASELINES),
            ),
            self._to_correct,
            section(tr("Other references"), self.form(*options.REFERENCE)),
        ]

    def inputs(self, survey: Survey) -> list[TableKind]:
        """Gravity points serve only a geoid grid that has no terrain model."""
        serve = survey.values.get(options.GEOID.key) and not survey.values.get(options.DEM.key)
        return [kind for kind in super().inputs(survey) if serve or kind is not columns.GRAVITY]

    def values(self, survey: Survey) -> dict[str, Any]:
        """A typed reference goes before the grids that the survey only has from the site."""
        values = super().values(survey)
        if not values.get(options.REFERENCE_XI.key):
            return values
        shared = [o.key for o in options.FIELD_FILES if values.get(o.key) == self.surveys.site.values.get(o.key)]
        return {key: value for key, value in values.items() if key not in shared}

    def follow_state(self) -> None:
        super().follow_state()
        self._to_correct.setVisible(bool(self.state.table(columns.OTHER_SIGHTS.key).rows))

    def switch_row(self, row: int, wanted: bool) -> None:
        if result := self.outcome.deflection:
            directions = result.directions
            chosen = directions.direction == row
            # Keeping a sight does not bring back the pointings that were left out of its mean.
            forced = wanted and not result.flags["excluded"][row]
            sound = chosen & ~directions.pointing_flags["blunder"] & ~directions.pointing_flags["excluded"]
            if forced and sound.any():
                chosen = sound
            self.set_use(columns.SIGHTS, directions.pointings.row[chosen].tolist(), wanted, forced)
