"""What every tab does: show one survey in steps, compute it, and tie its results to its rows and to the map."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any, ClassVar

from qgis.gui import QgsCollapsibleGroupBoxBasic, QgsMapCanvas
from qgis.PyQt.QtCore import QTimer, pyqtSignal
from qgis.PyQt.QtWidgets import QScrollArea, QToolButton, QWidget

from ...core.columns import GRAVITY, TableKind
from ...core.errors import InputError, Notice, Problem, no_progress
from ...core.i18n import tr
from ...core.jobs import Job, Outcome
from ...core.jobs.in_force import after_edit, numbers_in_force
from ...core.jobs.rasters import is_missing_file
from ...core.jobs.request import NeedsTimeError
from ...core.jobs.storing import marked_outdated
from ...core.options import ANGLE_UNIT, FILES, SHOW_FIELD, SITE_CRS, Kind, Option
from ...core.outputs.comparison import UNFINISHED
from ...core.records import KEEP, LEAVE_OUT
from ...core.units import AngleUnit
from ..base.feedback import progress_of
from ..base.host import resolved
from ..results.records import Record
from .answer import Lead
from .computing import Build, Work, deferred
from .examples import EXAMPLES, is_untouched_example
from .form import OptionForm
from .input_table import InputView
from .map_tools import PairTool, PickTool
from .panel import TablePanel
from .reading import prepare_request, row_count
from .results import ResultsView
from .state import DETAILS, SITE_KEYS, DockState, Survey
from .survey_bar import SurveyBar
from .survey_layers import SurveyLayers
from .tasks import Task, Tasks, guarded
from .widgets import button, pages, stack, text_label

#: With more rows than this, the computation goes to the background.
_QUICK_ROWS = 150


class Tab(QWidget):
    """``edited`` fires when the state changes, ``computed`` when the outcome does, ``hint`` with a tool's advice.

    ``site_edited`` fires when what the other tabs share has changed. ``missing`` gives a file to find again, and
    ``moved`` one that was found, with its new name.
    """

    KEY: ClassVar[str]
    edited = pyqtSignal()
    site_edited = pyqtSignal()
    missing = pyqtSignal(str)
    moved = pyqtSignal(str, str)
    field_wanted = pyqtSignal()
    computed = pyqtSignal()
    hint = pyqtSignal(str)
    refused = pyqtSignal(str)
    announced = pyqtSignal(list)

    def __init__(self, title: str, welcome: str, job: Job, canvas: QgsMapCanvas, tasks: Tasks) -> None:
        super().__init__()
        self.title, self.canvas, self.tasks = title, canvas, tasks
        self._welcome, self._job = welcome, job
        #: All the project's surveys, and the one in view. If that is signed, this is a copy of what was signed.
        self.surveys, self.state = DockState(), Survey(self.KEY)
        #: What is shown, and the record that it comes from.
        self.outcome, self.record = Outcome(), Record(Outcome())
        #: True from an edit until its results are shown.
        self.stale = False
        self._in_force: dict[Option, float] = {}
        self.panels: dict[str, TablePanel] = {}
        self.forms: list[OptionForm] = []
        self.tools: dict[PickTool, QToolButton] = {}
        self.bar, self.banner, self.steps, self.results = SurveyBar(self.KEY), text_label(), pages(), ResultsView()
        self.bar.told.connect(self.announced)
        self.layers = SurveyLayers(self, canvas, title)
        self.selection = self.layers.selection
        self.selection.picked.connect(self._show_row)
        self.results.model.switched.connect(self._switched)
        self.results.followed.connect(lambda target: None if isinstance(target, Lead) else self.follow(target))
        self.results.chosen.connect(self.selection.highlight)
        self._refresh = QTimer(self, singleShot=True, interval=0, timeout=self.compute)

    # Building the tab

    def panel(self, kind: TableKind, *buttons: QWidget, **settings: bool) -> TablePanel:
        """Make an input table of this tab."""
        made = self.panels[kind.key] = TablePanel(kind, *buttons, **settings)
        made.changed.connect(partial(self.touch, of_site=kind is GRAVITY))
        made.refused.connect(self.refused)
        made.view.chosen.connect(self.selection.highlight)
        made.layer_view.chosen.connect(self.selection.highlight)
        if made.chooser:
            made.chooser.picked.connect(self._show_row)
        return made

    def form(self, *options: Option) -> OptionForm:
        """Make a form of this tab."""
        self.forms.append(OptionForm(*options))
        self.forms[-1].edited.connect(self._option_edited)
        return self.forms[-1]

    def tool_button(self, tool: PickTool, text: str, icon: str) -> QToolButton:
        """Make the button that starts and stops a map tool."""
        made = self.tools[tool] = button(text, icon)
        made.setCheckable(True)
        made.clicked.connect(lambda on: self.canvas.setMapTool(tool) if on else self.canvas.unsetMapTool(tool))
        tool.setButton(made)
        tool.hint.connect(self.hint)
        return made

    def pair_button(self, points: TableKind, table: TableKind, first_value: str) -> QToolButton:
        """Make the button that adds a row to ``table`` from two clicks on ``points``."""

        def add(station: str, target: str) -> None:
            panel = self.panels[table.key]
            panel.model.append([{"station": station, "target": target}])
            self.go_to(panel, len(panel.state.rows) - 1, first_value)

        self.pair_tool = PairTool(
            self.canvas, lambda: self.outcome.points.get(points.key), lambda: self.outcome.is_local
        )
        self.pair_tool.picked.connect(add)
        return self.tool_button(self.pair_tool, tr("Pick on the map"), "mActionCaptureLine")

    def lay_out(self, steps: dict[str, QScrollArea]) -> None:
        """Give the tab its steps by title. The results come last."""
        for title, step in {**steps, tr("Results"): self.results}.items():
            self.steps.addTab(step, title)
        stack(self, self.bar, self.steps).layout().setContentsMargins(0, 3, 0, 0)

    # Moving about in it

    def editor(self, option: Option) -> Any:
        """The widget of an option."""
        return next(form.editors[option] for form in self.forms if option in form.editors)

    def reveal(self, widget: QWidget) -> None:
        """Bring a widget into view, and give it the keyboard."""
        parent = widget
        while parent is not self:
            if isinstance(parent, QgsCollapsibleGroupBoxBasic):
                parent.setCollapsed(False)
            if self.steps.indexOf(parent) >= 0:
                self.steps.setCurrentWidget(parent)
            parent = parent.parentWidget()
        if isinstance(step := self.steps.currentWidget(), QScrollArea):
            step.widget().layout().activate()
            step.ensureWidgetVisible(widget, 0, 0)
        widget.activateWindow()
        widget.setFocus()

    def go_to(self, panel: TablePanel, row: int, key: str) -> None:
        """Put the keyboard in a cell."""
        self.reveal(panel.view)
        panel.view.go_to(row, key)

    def show_results(self) -> None:
        """Bring the answer into view."""
        self.steps.setCurrentWidget(self.results)
        self.results.pages.setCurrentIndex(0)

    def follow(self, remark: Notice | Problem) -> None:
        """Go to the row or the setting that a warning or a problem is about, and to its place on the map."""
        subject, place = (remark.subject, remark.place) if isinstance(remark, Notice) else ((), remark)
        if isinstance(remark, Notice) and remark.kind in ("no_gravity", "no_geoid") and not self.is_signed:
            self.field_wanted.emit()
        elif place and place.source in self.missing_files():
            self.missing.emit(place.source)
        elif place:
            for editor in (
                e for form in self.forms for option, e in form.editors.items() if tr(option.label) == place.source
            ):
                self.reveal(editor)
            for panel in self.panels.values():
                if panel.name == place.source:
                    self.go_to(panel, (place.row or 1) - 1, place.field)
                    subject = panel.model.subject((place.row or 0) - 1)
                elif panel.chooser and panel.chooser.layer is not None and panel.chooser.layer.name() == place.source:
                    self.reveal(panel.chooser.combo)
        elif typed := self._show_row(subject):
            self.reveal(typed)
        self.selection.highlight(subject, centre=True)

    def _show_row(self, subject: tuple[str, ...]) -> InputView | None:
        """Select the rows of these names. Gives the input table that has one, if any."""
        self.results.select(subject)
        views = (view for panel in self.panels.values() for view in (panel.view, panel.layer_view))
        return next(iter([view for view in views if view.select(subject)]), None)

    # Its state

    @property
    def degrees(self) -> bool:
        """Whether angles are shown in degrees and arcseconds."""
        return self.surveys.degrees

    @property
    def is_signed(self) -> bool:
        """Whether the survey in view is signed."""
        return self.state.signed is not None

    @property
    def site(self) -> Survey:
        """What holds the gravity points and the site's values of the survey in view."""
        return self.surveys.site_of(self.state)

    def load(self, surveys: DockState, zoom: bool = False) -> None:
        """Show the survey that is in view in a state, and compute it unless it is signed."""
        survey = surveys.in_view(self.KEY)
        if not (same := survey.key == self.state.key):
            self.stop()
            self.outcome = Outcome()
            self.results.load(self.outcome)
        self.surveys, self.layers.wants_zoom = surveys, zoom
        self.state = replace(surveys.whole(survey), signed=survey.signed) if survey.signed else survey
        self.bar.load(surveys)
        for panel in self.panels.values():
            cursor = panel.view.currentIndex()
            panel.load(surveys.table_of(self.state, panel.kind), self.is_signed)
            if same and cursor.isValid():
                panel.view.setCurrentIndex(panel.model.index(min(cursor.row(), len(panel.state.rows)), cursor.column()))
        for form in self.forms:
            form.setEnabled(not self.is_signed)
        if self.is_signed:
            self.stop_tools()
        if self.state.empty and not same:
            self.steps.setCurrentIndex(0)
        self.compute()

    def stop_tools(self) -> None:
        """Leave the map tools."""
        for tool in self.tools:
            self.canvas.unsetMapTool(tool)

    def stop(self) -> None:
        """Leave the map tools, and drop the work in hand, whose results would land in another survey."""
        self.stop_tools()
        self._refresh.stop()
        self.layers.stop()
        for name in (self.KEY, f"{self.KEY} site", f"{self.KEY} geoid", f"{self.KEY} rbf", f"{self.KEY} again"):
            self.tasks.drop(name)
        if self.stale:
            self.mark_outdated(self.state)
        self.stale = False

    def release(self) -> None:
        """Let go of the canvas and the project for good."""
        self.stop()
        for panel in self.panels.values():
            if panel.chooser:
                panel.chooser.release()
        for tool in self.tools:
            tool.deleteLater()

    def touch(self, of_site: bool = False) -> None:
        """Note a change of the state, and compute again as soon as the event loop is free."""
        if self.is_signed:
            return
        self.stale = True
        self._refresh.start()
        for later in self.surveys.of_job(self.KEY):
            if later.against == self.state.key:  # its changes no longer hold
                self.mark_outdated(later)
        if of_site and not self.state.own_site:
            self.site_edited.emit()
        self.edited.emit()

    def follow_site(self) -> None:
        """The site has changed, so the results of the surveys out of view may no longer hold."""
        for survey in self.surveys.of_job(self.KEY):
            if survey.key != self.state.key and not survey.example:
                self.mark_outdated(survey)

    def mark_outdated(self, survey: Survey) -> None:
        """Say on the map that its results may no longer hold."""
        if not survey.signed:
            self.layers.mark_outdated(survey, self.surveys.records.get(survey.key), self.degrees)

    def set_values(self, values: Mapping[str, Any]) -> None:
        """Change options, in the survey or in its site. None forgets a value."""
        for key, value in values.items():
            holder = self.site if key in SITE_KEYS else self.state
            holder.values.pop(key, None) if value is None else holder.values.update({key: value})
        self._load_forms()
        self.touch(of_site=bool(values.keys() & SITE_KEYS))

    def _option_edited(self, option: Option, value: Any) -> None:
        values = self.surveys.whole(self.state).values
        if option.kind is Kind.RASTER:
            changes = {option.key: value.path, option.crs_key: value.crs}
        else:
            changes = after_edit(values, self._in_force, option, value)
        if option.key not in SITE_KEYS and changes.keys() & SITE_KEYS and not self.state.own_site:
            self.surveys.set_own_site(self.state, True)
            self.load(self.surveys)
            text = tr(
                "This survey now has a tolerance of its own, which is shown under Site. The others keep the site's."
            )
            self.announced.emit([Notice(text, warning=False)])
        old, new = values.get(option.key, ""), changes.get(option.key, "")
        self.set_values(changes)
        if (
            option in FILES
            and is_missing_file(resolved(old))
            and Path(old).name == Path(new).name
            and Path(new).is_file()
        ):
            self.moved.emit(old, new)

    def _load_forms(self) -> None:
        values = self.surveys.whole(self.state).values
        self._in_force = numbers_in_force(values, self.outcome.settings)
        for form in self.forms:
            form.load(values, self._in_force, self.degrees)
        for panel in self.panels.values():
            panel.follow_site(values.get(SITE_CRS.key, ""))

    def missing_files(self) -> list[str]:
        """The files of the survey in view that are not where they were."""
        values = self.surveys.whole(self.state).values
        return [path for option in FILES if is_missing_file(path := resolved(values.get(option.key) or ""))]

    def refuse(self, reason: object) -> None:
        """Say why an action was not carried out."""
        self.refused.emit(str(reason))

    def follow_state(self) -> None:
        """Adapt the widgets to the state, before each computation."""
        self._load_forms()
        self.banner.setText(self._welcome if self.state.empty else self._example_credit())
        self.banner.setVisible(bool(self.banner.text()))
        for panel in self.panels.values():
            panel.model.set_angle_unit(AngleUnit(self.state.values.get(ANGLE_UNIT.key, ANGLE_UNIT.default)))

    def _switched(self, row: int, wanted: bool) -> None:
        if not (self.stale or self.is_signed or self.is_outdated):
            self.switch_row(row, wanted)

    def switch_row(self, row: int, wanted: bool) -> None:
        """Take a row of the results out of the solution, or put it back."""
        raise NotImplementedError

    def set_use(self, kind: TableKind, rows: list[int], wanted: bool, forced: bool) -> None:
        """Leave out typed rows (counted from 1), or bring them back, ``forced`` past the blunder tests."""
        use = str(KEEP) if wanted and forced else "" if wanted else str(LEAVE_OUT)
        self.panels[kind.key].model.change({row - 1: {"use": use} for row in rows})

    # Its computation

    def inputs(self, survey: Survey) -> list[TableKind]:
        """The tables that the job reads."""
        return [panel.kind for panel in self.panels.values()]

    def values(self, survey: Survey) -> dict[str, Any]:
        """The options that the job reads, from a survey that is whole."""
        return {SHOW_FIELD.key: survey.key == self.state.key, **survey.values}

    def prepare(self, survey: Survey | None = None) -> Build:
        """A function that builds a survey's request in any thread. Raises `InputError`."""
        caches = {key: panel.chooser.cache for key, panel in self.panels.items() if panel.chooser and survey is None}
        whole = self.surveys.whole(survey or self.state)
        return prepare_request(whole, self.inputs(whole), self.values(whole), self.degrees, caches)

    def work(self, survey: Survey | None = None) -> Work:
        """The computation of a survey, by default the one in view."""
        build, earlier = deferred(partial(self.prepare, survey)), self.surveys.find((survey or self.state).against)
        if earlier is None:
            return Work(self._job, build)
        before = earlier.signed.record if earlier.signed else deferred(partial(self.prepare, earlier))
        return Work(self._job, build, before, earlier.name)

    def compute(self, at_once: bool = False) -> None:
        """Run the job: in the background, unless it is small or is wanted ``at_once``. A signed survey needs none."""
        self._refresh.stop()
        self.tasks.drop(self.KEY)
        self.follow_state()
        if signed := self.state.signed:
            self._display(signed.record, signed.record.shown(self.degrees))
            return
        work, error = guarded(self.work)
        surveys = [self.state, self.surveys.find(self.state.against)]
        wholes = [self.surveys.whole(survey) for survey in surveys if survey and not survey.signed]
        tables = [whole.table(kind.key) for whole in wholes for kind in self.inputs(whole)]
        tables += [table for whole in wholes for own in whole.campaigns for table in own.tables.values()]
        record, rows = None, row_count(tables)
        if not error and (at_once or rows <= _QUICK_ROWS):
            record, error = guarded(lambda: _in_main_thread(work, hurried=not at_once))
        if error:
            self._fail(error)
        elif record:
            self._show(record)
        else:
            self.stale = True
            self.results.setEnabled(False)
            task = Task(
                f"Aplomb: {self.title}", lambda feedback: work.run(progress_of(feedback)), self._show, self._fail
            )
            self.tasks.start(self.KEY, task)
            self.computed.emit()

    def finish(self) -> None:
        """Bring the layers of every survey up to date now. Only those whose inputs have changed are computed."""
        if self.stale:
            self.compute(at_once=True)
        self.layers.show(self.state, self.outcome, self.is_outdated)
        self.layers.finish()
        for survey in self.surveys.of_job(self.KEY):
            if (
                survey.key != self.state.key
                and not survey.empty
                and (survey.signed or not is_untouched_example(survey))
            ):
                self._finish_out_of_view(survey)

    def _finish_out_of_view(self, survey: Survey) -> None:
        if survey.signed:
            self.layers.write(survey, survey.signed.record.shown(self.degrees))
            return
        last = self.surveys.records.get(survey.key)
        record, error = guarded(lambda: self.work(survey).run(no_progress, last=last))
        record, outcome = self._settle(survey, record or Record(Outcome(problems=error.problems if error else ())))
        outdated = record.outcome.problems != outcome.problems
        self.layers.write(survey, outcome if outdated else record.shown(self.degrees), outdated)

    def _settle(self, survey: Survey, record: Record) -> tuple[Record, Outcome]:
        """Keep a new record. If the survey could not be computed, give its last results, marked as outdated."""
        last, failed = self.surveys.records.get(survey.key), record.outcome
        if failed.problems:
            if not (last and last.has_results):
                return record, failed
            kept = marked_outdated(last.shown(self.degrees))
            request = replace(failed.request, crs=kept.request.crs, projection=kept.request.projection)
            typing = {key: table for key, table in failed.tables.items() if key == UNFINISHED.key}
            return last, replace(failed, tables={**kept.tables, **typing}, headline=(), notices=(), request=request)
        if record is not last:
            record = self.surveys.records[survey.key] = record.after(last)
            if record.changed and last and last.version != record.version:
                self.announced.emit([Notice(f"{survey.name}: {record.change_note}")])
        return record, record.outcome

    def _example_credit(self) -> str:
        if self.state.example not in EXAMPLES:
            return ""
        example = EXAMPLES[self.state.example]
        changed = tr("Started from the example “{name}”, and changed.", name=tr(example.title))
        return tr(example.credit) if is_untouched_example(self.state) else changed

    def _fail(self, error: InputError) -> None:
        self._show(Record(Outcome(problems=error.problems)))

    def captioned(self, outcome: Outcome) -> Outcome:
        """The outcome, with what its report says of the survey in view."""
        details = {tr(label): self.state.details.get(key, "") for key, label in DETAILS.items()}
        credits = [
            tr("{table}: imported from {files}.", table=panel.name, files=", ".join(dict.fromkeys(panel.state.files)))
            for panel in self.panels.values()
            if panel.state.files and panel.state.rows
        ]
        survey = {tr("Survey"): self.state.name, **details}
        return replace(
            outcome, caption=replace(outcome.caption, survey=survey, example=self._example_credit(), credits=credits)
        )

    def _show(self, record: Record) -> None:
        record, outcome = self._settle(self.state, record)
        self._display(record, self.captioned(outcome))

    @property
    def is_outdated(self) -> bool:
        """Whether the survey in view cannot be computed, so that its last results stand in."""
        return bool(self.outcome.problems) and not self.record.outcome.problems

    def _display(self, record: Record, outcome: Outcome) -> None:
        self.record, self.outcome, self.stale = record, outcome, self._refresh.isActive()
        self._load_forms()
        for panel in self.panels.values():
            if panel.chooser and not panel.state.frozen:
                panel.list_layer(next(iter(panel.chooser.cache), None))
            panel.show_problems(outcome.problems)
        for form in self.forms:
            form.show_problems(outcome.problems)
        self.results.setEnabled(True)
        self.results.load(outcome, record, self.missing_files())
        self.layers.show(self.state, outcome, self.is_outdated)
        self.computed.emit()


def _in_main_thread(work: Work, hurried: bool) -> Record | None:
    """The results, or None if the job needs the background."""
    try:
        return work.run(no_progress, hurried)
    except NeedsTimeError:
        return None
