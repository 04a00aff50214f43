"""The Monitoring tab."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsPointXY, QgsProject
from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtCore import pyqtSignal

from ...core import columns, options
from ...core.columns import TableKind
from ...core.errors import InputError, Notice, Problem
from ...core.i18n import tr
from ...core.jobs import MONITOR
from ...core.monitoring import MonitorResult
from ...core.outputs.monitoring import MOVEMENTS
from ...core.records import Located, Points
from ..base.compat import animate
from ..base.crs import projection_of
from .campaigns import listed_campaigns, with_campaigns
from .computing import Build
from .map_tools import LineTool, PointTool
from .panel import cell_text
from .state import Survey
from .tab import Tab
from .tasks import Tasks
from .widgets import button, page, text_label


class MonitoringTab(Tab):
    """The surveys of the other tabs as campaigns, and what moved between them.

    ``campaign_wanted`` gives the key of a survey to go to, and the problem to show in it.
    """

    KEY = "monitoring"
    campaign_wanted = pyqtSignal(str, object)

    def __init__(self, canvas: QgsMapCanvas, tasks: Tasks) -> None:
        welcome = tr(
            "Each levelling and each network of this project is a campaign. Drop their files on this panel, one "
            "campaign after another, or load the example."
        )
        super().__init__(tr("Monitoring"), welcome, MONITOR, canvas, tasks)
        #: The campaigns that each monitoring was last computed from, by its key.
        self._followed: dict[str, list[Survey]] = {}
        on_map = canvas, self._marks, lambda: self.outcome.is_local
        advice = tr("Click a point to make it a reference, and again to undo that. Esc stops.")
        self.reference_tool = PointTool(*on_map, advice, self._references)
        self.reference_tool.picked.connect(self._switch_reference)
        self.history_tool = PointTool(*on_map, tr("Click a mark to see its history. Esc stops."))
        self.history_tool.picked.connect(self._show_history)
        self.line_tool = LineTool(*on_map)
        self.line_tool.drawn.connect(self._take_line)
        self.computed.connect(self.reference_tool.highlight)

        self.bar.add(self.tool_button(self.history_tool, tr("History"), "mActionIdentify"))
        self.time_button = button("", "propertyicons/temporal", self._step_through, tr("Step through the dates"))
        self.bar.add(self.time_button)
        campaigns = self.panel(columns.CAMPAIGNS, fills=True)
        pick = self.tool_button(self.reference_tool, tr("Pick the references"), "mActionSelectRectangle")
        marks = self.panel(columns.WATCHED, pick, fills=True)
        line = self.panel(
            columns.AXIS, self.tool_button(self.line_tool, tr("Draw it"), "mActionCaptureLine"), fills=True
        )
        about_marks = tr("References are the points that should be stable. With none, Aplomb looks for them itself.")
        about_line = tr("Along a line, such as the crest, movements are also given as radial and tangential.")
        self.lay_out(
            {
                tr("Campaigns"): page(self.banner, campaigns, self.form(options.PLAN_ONLY), fills=campaigns),
                tr("Marks"): page(
                    text_label(about_marks), marks, self.form(options.ALERT, options.ALERT_RATE), fills=marks
                ),
                tr("Line"): page(text_label(about_line), line, self.form(options.AXIS_WIDTH), fills=line),
            }
        )

    @property
    def is_begun(self) -> bool:
        """Whether it lists any campaign."""
        return bool(self.state.table(columns.CAMPAIGNS.key).rows)

    def follow_campaigns(self, in_view: bool, edited: bool) -> None:
        """The other tabs were ``edited``, or may have changed. It begins and computes only ``in_view``."""
        for survey in self.surveys.of_job(self.KEY):
            table, is_shown = survey.table(columns.CAMPAIGNS.key), survey is self.state
            if survey.signed or survey.campaigns or not (table.rows or (in_view and is_shown)):
                continue
            rows = listed_campaigns(self.surveys, table.rows)
            if is_shown:
                self.panels[columns.CAMPAIGNS.key].model.show_rows(rows)
            table.rows = rows
            if edited or self.surveys.whole(survey).campaigns != self._followed.get(survey.key, []):
                self.stale = self.stale or is_shown
                if not (in_view and is_shown):
                    self.mark_outdated(survey)
        if in_view and self.stale:
            self.compute()

    def inputs(self, survey: Survey) -> list[TableKind]:
        return [*super().inputs(survey), *[columns.GRAVITY] * bool(survey.campaigns)]

    def prepare(self, survey: Survey | None = None) -> Build:
        whole = self.surveys.whole(survey or self.state)
        self._followed[whole.key] = whole.campaigns
        return with_campaigns(super().prepare(survey), whole, self.degrees)

    def follow_state(self) -> None:
        self.panels[columns.AXIS.key].set_local(self.outcome.is_local)
        super().follow_state()

    def follow(self, remark: Notice | Problem) -> None:
        """What is about a campaign's own rows or settings leads to its survey."""
        place = remark.place if isinstance(remark, Notice) else remark
        for row in self.state.table(columns.CAMPAIGNS.key).rows if place else ():
            name, _, source = (place.source if place else "").rpartition(" – ")
            if place and row.get("survey") == (name or source) and self.surveys.find(row.get("key", "")):
                self.campaign_wanted.emit(row["key"], Problem(place.message, source, place.row, place.field))
                return
        super().follow(remark)

    def _marks(self) -> Located | None:
        """A signed monitoring keeps only its tables, which give them too."""
        if (marks := self.outcome.points.get(columns.WATCHED.key)) or not (table := self.outcome.tables.get("latest")):
            return marks
        return Points(table.columns["id"], *table.place.T)

    def _references(self) -> set[str]:
        result = self.outcome.result
        typed = {
            row.get("id", ""): row["reference"]
            for row in self.panels[columns.WATCHED.key].state.rows
            if "reference" in row
        }
        given = result.roles.references if isinstance(result, MonitorResult) else frozenset()
        return {name for name in (*given, *typed) if typed.get(name) != "0"}

    def _switch_reference(self, name: str) -> None:
        model = self.panels[columns.WATCHED.key].model
        row = next(
            (row for row, cells in enumerate(model.state.rows) if cells.get("id") == name), len(model.state.rows)
        )
        model.change({row: {"id": name, "reference": "0" if name in self._references() else "1"}})

    def _show_history(self, name: str) -> None:
        self.show_results()
        self.results.select((name,))
        self.results.show_row()

    def _take_line(self, vertices: list[QgsPointXY]) -> None:
        panel, crs = self.panels[columns.AXIS.key], self.canvas.mapSettings().destinationCrs()
        east, north = np.array([[vertex.x(), vertex.y()] for vertex in vertices]).T
        if self.outcome.is_local:
            panel.state.crs = ""
            panel.set_local(True)
            panel.model.set_rows(
                [{"x": cell_text(x), "y": cell_text(y)} for x, y in np.round([east, north], 3).T.tolist()]
            )
            return
        try:
            place = projection_of(crs, QgsProject.instance().transformContext(), tr("Map")).to_geographic(east, north)
        except InputError as error:
            self.refuse(error)
            return
        panel.model.set_rows([])
        panel.add_points([{}] * len(vertices), *place, crs)

    def _step_through(self) -> None:
        table = self.outcome.tables.get(MOVEMENTS.key)
        if not (table and table.has_values("start")):
            self.refuse(tr("There are no dated movements to step through yet."))
        elif not animate(self.canvas, list(dict.fromkeys(zip(table.columns["start"], table.columns["until"])))):
            self.refuse(tr("This map has no time controller."))
