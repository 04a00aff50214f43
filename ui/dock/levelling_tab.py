"""The Levelling tab."""

from __future__ import annotations

from typing import Any

import numpy as np
from qgis.core import QgsPointXY, QgsProject
from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QWidget

from ...core import columns, options
from ...core.columns import TableKind
from ...core.errors import InputError, Notice, Problem
from ...core.gravity import GravityPoints
from ...core.i18n import mark, tr
from ...core.jobs import LEVELLING, Outcome
from ...core.jobs.gravity import point_keys
from ...core.jobs.outcome import NEAREST
from ...core.options import Kind, Option
from ..base.crs import projection_of
from ..results.features import crs_of
from .gravity_actions import RasterMaker, RbfFetcher
from .map_tools import Behaviour, PlaceTool, SelectTool
from .panel import cell_text
from .site_data import SiteData
from .state import Survey
from .tab import Tab
from .tasks import Tasks
from .widgets import button, page, row, section, stack, text_label

SOURCE = Option(
    "GRAVITY_SOURCE",
    mark("Gravity from"),
    0,
    kind=Kind.CHOICE,
    choices=(
        mark("terrain, geoid and points"),
        mark("typed values"),
        mark("α, β raster"),
        mark("g measured at the marks"),
    ),
)
_POINTS, _TYPED, _RASTER = range(3)


def _source(survey: Survey) -> int:
    return int(survey.values.get(SOURCE.key, _POINTS))


class LevellingTab(Tab):
    """Marks, gravity, sections, and the corrected heights.

    ``pairs_wanted`` asks for the deflection's pairs, and ``monitoring_wanted`` for that tab.
    """

    KEY = "levelling"
    pairs_wanted = pyqtSignal()
    monitoring_wanted = pyqtSignal()

    def __init__(self, canvas: QgsMapCanvas, tasks: Tasks) -> None:
        welcome = tr(
            "Start here: load an example, drop a level's file on this panel, or choose a layer of marks "
            "with one known altitude. Then get the terrain and the geoid, and add the sections."
        )
        super().__init__(tr("Levelling"), welcome, LEVELLING, canvas, tasks)
        self.select_tool = SelectTool(canvas, self._gravity_points, self._picked_rows)
        self.select_tool.selected.connect(self._pick)
        advice = tr("Click the point of interest: a mark, or anywhere. Esc stops.")
        self.place_tool = PlaceTool(canvas, lambda: self.outcome.points.get(columns.MARKS.key), advice)
        self.place_tool.placed.connect(self._place_interest)
        self.computed.connect(self.select_tool.highlight)
        self._picks = text_label()
        self._reset = button(tr("Reset"), "mActionDeselectAll", self._reset_picks, tr("Go back to the nearest points"))
        self.raster_maker = RasterMaker(self)
        self.rbf = RbfFetcher(self, self.field_wanted.emit)
        self._other_source = text_label()
        self.site_data = SiteData(self, *self._site_parts())
        self._sources = {
            _TYPED: stack(
                QWidget(),
                text_label(tr("Values at the point of interest, or else at the first known mark.")),
                self.form(*options.TYPED),
            ),
            _RASTER: self.form(options.COEFFICIENTS),
        }
        marks = self.panel(columns.MARKS, layers=True, fills=True)
        take_pairs = tr("Add the Deflection tab's reciprocal pairs as sections")
        sections = self.panel(
            columns.SECTIONS,
            self.pair_button(columns.MARKS, columns.SECTIONS, "dn"),
            button("", "mActionMeasureAngle", self.pairs_wanted.emit, take_pairs),
            fills=True,
        )
        self.lay_out(
            {
                tr("Marks"): page(self.banner, marks, self.form(options.BENCHMARKS), fills=marks),
                tr("Sections"): page(sections, self.form(options.LEVEL_CLASS), fills=sections),
                tr("Site"): page(self._other_source, self.site_data),
                tr("More"): page(*self._more()),
            }
        )

    def _site_parts(self) -> list[QWidget]:
        pick = self.tool_button(self.select_tool, tr("Pick"), "mActionSelectRectangle")
        points = self.panel(columns.GRAVITY, pick, self.rbf.button, layers=True)
        about = tr("A misclosure may reach c + a √L, with L in km. This is applied exactly, whatever the level.")
        tolerance = self.form(options.TOLERANCE_NAME, *options.NAMED_TOLERANCE.values())
        self._gravity_section = section(tr("Gravity points, if you have any"), points, row(self._picks, self._reset))
        return [
            self.form(options.SITE_CRS, options.SYSTEM, options.HEIGHT_DATUM, options.LOGO),
            self._gravity_section,
            section(tr("A named tolerance"), text_label(about), tolerance),
        ]

    def _more(self) -> list[QWidget]:
        place = self.tool_button(self.place_tool, tr("Pick on the map"), "mActionCapturePoint")
        method = options.CORRECTION_FORMULA, options.METHOD, options.NEAREST, options.FOLLOW_GROUND, options.SAME_STAFF
        return [
            section(tr("Tolerances and uncertainties"), self.form(*options.LEVELLING_DETAILS)),
            section(tr("Method"), self.form(*method)),
            section(tr("Other sources of gravity"), self.form(SOURCE), *self._sources.values()),
            section(tr("Point of interest"), self.panel(columns.INTEREST, place)),
            section(tr("Make an α, β raster"), self.raster_maker),
        ]

    def inputs(self, survey: Survey) -> list[TableKind]:
        return [kind for kind in super().inputs(survey) if kind is not columns.GRAVITY or _source(survey) == _POINTS]

    def values(self, survey: Survey) -> dict[str, Any]:
        of_sources = {
            _POINTS: (options.DEM, options.LOCAL_DEM),
            _TYPED: options.TYPED,
            _RASTER: (options.COEFFICIENTS,),
        }
        unused = {option.key for source, own in of_sources.items() if source != _source(survey) for option in own}
        return {key: value for key, value in super().values(survey).items() if key not in unused}

    def follow_state(self) -> None:
        super().follow_state()
        source, picks = _source(self.state), self.site.picks
        for index, part in self._sources.items():
            part.setVisible(index == source)
        other = tr(
            "This survey takes its gravity from: {source}. That is set under More.", source=tr(SOURCE.choices[source])
        )
        self._other_source.setText(tr("All surveys share the site.") if source == _POINTS else other)
        self._other_source.setVisible(not (self.is_signed or self.state.own_site) or source != _POINTS)
        if (gravity := self.site.table(columns.GRAVITY.key)).rows or gravity.layer or gravity.frozen:
            self._gravity_section.setCollapsed(False)
        self.raster_maker.setEnabled(not self.is_signed)
        self._picks.setText(
            tr("The nearest points are used.") if picks is None else tr("Points picked: {count}.", count=len(picks))
        )
        self._reset.setVisible(picks is not None and not self.is_signed)

    def follow(self, remark: Notice | Problem) -> None:
        if isinstance(remark, Notice) and remark.kind == "use_monitor":
            self.monitoring_wanted.emit()
        else:
            super().follow(remark)

    def switch_row(self, row: int, wanted: bool) -> None:
        [sections] = self.outcome.request.given(columns.SECTIONS)
        excluded = "excluded" in self.outcome.tables["corrections"].columns["flag"][row]
        self.set_use(columns.SECTIONS, [sections.rows[row]], wanted, forced=not excluded)

    def take_pairs(self, deflection: Outcome) -> None:
        """Add the reciprocal pairs as sections, and their stations as marks.

        Those already there are not added again.
        """
        pairs = deflection.tables.get("pairs")
        if not pairs or deflection.problems:
            self.refuse(tr("The Deflection tab has no reciprocal pair yet."))
            return
        sections, marks = self.panels[columns.SECTIONS.key], self.panels[columns.MARKS.key]
        digits = {"dn": 5, "s_dn": 5, "length": 1}
        rows = [
            {"station": pairs.columns["station"][row], "target": pairs.columns["target"][row]}
            | {key: cell_text(round(float(pairs.columns[key][row]), places)) for key, places in digits.items()}
            for row in np.flatnonzero(pairs.columns["use"])
        ]
        sections.model.append(cells for cells in rows if cells not in sections.state.rows)
        stations, listed = deflection.tables["stations"], self.outcome.points.get(columns.MARKS.key)
        there = {*(listed.id if listed else ()), *(cells.get("id") for cells in marks.state.rows)}
        new = stations.take(np.array([name not in there for name in stations.columns["id"]], dtype=bool))
        heights = zip(new.columns["id"], new.columns["h_ell"].tolist())
        cells = [{"id": name, "h_ell": cell_text(round(height, 4))} for name, height in heights]
        marks.add_points(cells, new.place[:, 0], new.place[:, 1], crs_of(deflection))

    def _gravity_points(self) -> GravityPoints | None:
        points = self.outcome.points.get(columns.GRAVITY.key)
        return points if isinstance(points, GravityPoints) else None

    def _picked(self) -> set[str]:
        if self.site.picks is not None:
            return set(self.site.picks)
        return set(point_keys(nearest)) if (nearest := self.outcome.points.get(NEAREST)) else set()

    def _picked_rows(self) -> list[int]:
        points, picked = self._gravity_points(), self._picked()
        return [row for row, key in enumerate(point_keys(points)) if key in picked] if points else []

    def _pick(self, rows: list[int], behaviour: Behaviour) -> None:
        if points := self._gravity_points():
            hit = points.take(np.array(rows))
            keys, picked = set(point_keys(hit.take(~np.isnan(hit.g)))), self._picked()
            if not keys:
                self.hint.emit(tr("This mark has no g."))
                return
            choices = {Behaviour.REPLACE: keys, Behaviour.ADD: picked | keys, Behaviour.REMOVE: picked - keys}
            self.site.picks = sorted(choices[behaviour])
            self.select_tool.highlight()
            self.touch(of_site=True)

    def _reset_picks(self) -> None:
        self.site.picks = None
        self.touch(of_site=True)

    def _place_interest(self, place: QgsPointXY, row: int) -> None:
        panel, crs = self.panels[columns.INTEREST.key], self.canvas.mapSettings().destinationCrs()
        cells = {"id": "A"}
        if row >= 0:
            marks: Any = self.outcome.points[columns.MARKS.key]
            heights = self.outcome.tables.get("heights")
            found = heights.columns["height_m"][heights.columns["id"] == marks.id[row]] if heights else []
            cells = {"id": marks.id[row], "height": cell_text(round(float(next(iter(found), marks.height[row])), 4))}
        try:
            projection = projection_of(crs, QgsProject.instance().transformContext(), tr("Map"))
        except InputError as error:
            self.refuse(error)
            return
        panel.model.set_rows([])
        panel.add_points([cells], *projection.to_geographic(np.array([place.x()]), np.array([place.y()])), crs)
        self.go_to(panel, 0, "height")
