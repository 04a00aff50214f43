"""What both tabs do: show one survey in steps, compute it, and tie its results to its rows and to the map."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from typing import Any, Callable, ClassVar

from qgis.gui import QgsCollapsibleGroupBoxBasic, QgsMapCanvas
from qgis.PyQt.QtCore import QTimer, pyqtSignal
from qgis.PyQt.QtWidgets import QScrollArea, QToolButton, QWidget

from ...core.columns import TableKind
from ...core.errors import InputError, Notice, Problem, Progress, no_progress
from ...core.i18n import tr
from ...core.jobs import Job, Outcome, Request
from ...core.jobs.comparison import compared
from ...core.jobs.outcome import attempt
from ...core.jobs.request import NeedsTimeError
from ...core.options import SHOW_FIELD, Option
from ...core.records import KEEP, LEAVE_OUT
from ..base.feedback import progress_of
from .examples import EXAMPLES, is_untouched_example
from .form import OptionForm
from .map_tools import PairTool, PickTool
from .panel import TablePanel
from .reading import prepare_request, row_count
from .results import ResultsView
from .state import DETAILS, DockState, Survey
from .survey_bar import SurveyBar
from .survey_layers import SurveyLayers
from .tasks import Task, Tasks, guarded
from .widgets import button, pages, stack, text_label

#: With more rows than this, the computation goes to the background.
_QUICK_ROWS = 150
#: Computes the survey in view, given its progress and whether it is hurried.
Work = Callable[[Progress, bool], Outcome]


class Tab(QWidget):
    """``edited`` fires when the state changes, ``computed`` when the outcome does, ``hint`` with a tool's advice."""

    KEY: ClassVar[str]
    edited = pyqtSignal()
    computed = pyqtSignal()
    hint = pyqtSignal(str)
    refused = pyqtSignal(str)
    announced = pyqtSignal(list)

    def __init__(self, title: str, welcome: str, job: Job, canvas: QgsMapCanvas, tasks: Tasks) -> None:
        super().__init__()
        self.title, self.canvas, self.tasks = title, canvas, tasks
        self._welcome, self._job = welcome, job
        #: All the project's surveys, and the one in view.
        self.surveys, self.state = DockState(), Survey(self.KEY)
        self.outcome = Outcome()
        #: True from an edit until its results are shown.
        self.stale = False
        self.panels: dict[str, TablePanel] = {}
        self.forms: list[OptionForm] = []
        self.tools: dict[PickTool, QToolButton] = {}
        self.bar, self.banner, self.steps, self.results = SurveyBar(self.KEY), text_label(), pages(), ResultsView()
        self.bar.told.connect(self.announced)
        self._layers = SurveyLayers(self, canvas, title)
        self.selection = self._layers.selection
        self.selection.picked.connect(self._show_row)
        self.results.model.switched.connect(self.switch_row)
        self.results.followed.connect(self.follow)
        self.results.chosen.connect(self.selection.highlight)
        self._refresh = QTimer(self, singleShot=True, interval=0, timeout=self.compute)

    # Building the tab

    def panel(self, kind: TableKind, *buttons: QWidget, **settings: bool) -> TablePanel:
        """Make an input table of this tab."""
        made = self.panels[kind.key] = TablePanel(kind, *buttons, **settings)
        made.changed.connect(self.touch)
        made.refused.connect(self.refused)
        made.view.chosen.connect(self.selection.highlight)
        return made

    def form(self, *options: Option) -> OptionForm:
        """Make a form of this tab."""
        self.forms.append(OptionForm(*options))
        self.forms[-1].changed.connect(self.touch)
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

        self.pair_tool = PairTool(self.canvas, lambda: self.outcome.points.get(points.key))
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
        if place:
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
            self.reveal(typed.view)
        self.selection.highlight(subject, centre=True)

    def _show_row(self, subject: tuple[str, ...]) -> TablePanel | None:
        """Select the rows of these names. Gives the table in which it was typed, if any."""
        self.results.select(subject)
        for panel in self.panels.values():
            for row in range(len(panel.state.rows)):
                if panel.model.subject(row) == subject:
                    panel.view.go_to(row, "")
                    panel.view.selectRow(row)
                    return panel
        return None

    # Its state

    @property
    def degrees(self) -> bool:
        """Whether angles are shown in degrees and arcseconds."""
        return self.surveys.degrees

    def load(self, surveys: DockState, zoom: bool = False) -> None:
        """Show the survey that is in view in a state, and compute it."""
        same = surveys.in_view(self.KEY).key == self.state.key
        if not same:
            self.stop()
            self.outcome = Outcome()
            self.results.load(self.outcome)
        self.surveys, self.state, self._layers.wants_zoom = surveys, surveys.in_view(self.KEY), zoom
        self.bar.load(surveys)
        for key, panel in self.panels.items():
            cursor = panel.view.currentIndex()
            panel.load(self.state.table(key))
            if same and cursor.isValid():
                panel.view.setCurrentIndex(panel.model.index(min(cursor.row(), len(panel.state.rows)), cursor.column()))
        for form in self.forms:
            form.load(self.state.values, self.degrees)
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
        self._layers.stop()
        for name in (self.KEY, f"{self.KEY} site", f"{self.KEY} geoid", f"{self.KEY} rbf"):
            self.tasks.drop(name)
        if self.stale:
            self._layers.remove(self.state)
        self.stale = False

    def release(self) -> None:
        """Let go of the canvas and the project for good."""
        self.stop()
        for panel in self.panels.values():
            if panel.chooser:
                panel.chooser.release()
        for tool in self.tools:
            tool.deleteLater()

    def touch(self) -> None:
        """Note a change of the state, and compute again as soon as the event loop is free."""
        self.stale = True
        self._refresh.start()
        for later in self.surveys.of_job(self.KEY):
            if later.against == self.state.key:  # its changes no longer hold
                self._layers.remove(later)
        self.edited.emit()

    def set_values(self, values: dict[str, Any]) -> None:
        """Change options as the user would."""
        self.state.values.update(values)
        for form in self.forms:
            form.load(self.state.values, self.degrees)
        self.touch()

    def refuse(self, reason: object) -> None:
        """Say why an action was not carried out."""
        self.refused.emit(str(reason))

    def follow_state(self) -> None:
        """Adapt the widgets to the state, before each computation."""
        self.banner.setText(self._welcome if self.state.empty else self._example_credit())
        self.banner.setVisible(bool(self.banner.text()))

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
        """The options that the job reads."""
        return {SHOW_FIELD.key: survey is self.state, **survey.values}

    def prepare(self, survey: Survey | None = None) -> Callable[[Progress], Request]:
        """A function that builds a survey's request in any thread. Raises `InputError`."""
        caches = {key: panel.chooser.cache for key, panel in self.panels.items() if panel.chooser and survey is None}
        survey = survey or self.state
        return prepare_request(survey, self.inputs(survey), self.values(survey), self.degrees, caches)

    def _prepare_work(self, survey: Survey | None = None) -> Work:
        build, earlier = self._prepare_job(survey), self.surveys.find((survey or self.state).against)
        if earlier is None:
            return build
        build_earlier, name = self._prepare_job(earlier), earlier.name
        return lambda progress, hurried: compared(build(progress, hurried), build_earlier(progress, hurried), name)

    def _prepare_job(self, survey: Survey | None) -> Work:
        """A fault of the survey's layers is among the problems of its outcome."""
        job, (build, failed) = self._job, attempt(lambda: self.prepare(survey))

        def work(progress: Progress, hurried: bool) -> Outcome:
            request, unread = attempt(lambda: build(progress)) if build else (None, failed)
            return job.run(replace(request, hurried=hurried)) if request else Outcome() + unread

        return work

    def compute(self, at_once: bool = False) -> None:
        """Run the job: in the background, unless it is small or is wanted ``at_once``."""
        self._refresh.stop()
        self.tasks.drop(self.KEY)
        self.follow_state()
        work, error = guarded(self._prepare_work)
        outcome, earlier = None, self.surveys.find(self.state.against)
        if not error and (at_once or row_count(self.state) + (row_count(earlier) if earlier else 0) <= _QUICK_ROWS):
            outcome, error = guarded(lambda: _in_main_thread(work, hurried=not at_once))
        if error:
            self._fail(error)
        elif outcome:
            self._show(outcome)
        else:
            self.stale = True
            self.results.setEnabled(False)
            task = Task(
                f"Aplomb: {self.title}", lambda feedback: work(progress_of(feedback), False), self._show, self._fail
            )
            self.tasks.start(self.KEY, task)
            self.computed.emit()

    def finish(self) -> None:
        """Bring the layers of every survey up to date now. Those out of view may depend on what was edited since."""
        if self.stale:
            self.compute(at_once=True)
        self._layers.finish()
        for survey in self.surveys.of_job(self.KEY):
            if survey is not self.state and not survey.empty and not is_untouched_example(survey):
                outcome = guarded(partial(self._compute_out_of_view, survey))[0]
                self._layers.write(survey, outcome or Outcome())

    def _compute_out_of_view(self, survey: Survey) -> Outcome:
        return self._prepare_work(survey)(no_progress, False)

    def _example_credit(self) -> str:
        if self.state.example not in EXAMPLES:
            return ""
        example = EXAMPLES[self.state.example]
        changed = tr("Started from the example “{name}”, and changed.", name=tr(example.title))
        return tr(example.credit) if is_untouched_example(self.state) else changed

    def _fail(self, error: InputError) -> None:
        self._show(Outcome(problems=error.problems))

    def _captioned(self, outcome: Outcome) -> Outcome:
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

    def _show(self, outcome: Outcome) -> None:
        outcome = self._captioned(outcome)
        self.outcome, self.stale = outcome, self._refresh.isActive()
        for panel in self.panels.values():
            panel.show_problems(outcome.problems)
        for form in self.forms:
            form.show_problems(outcome.problems)
        self.results.setEnabled(True)
        self.results.load(outcome)
        self._layers.show(self.state, outcome)
        self.computed.emit()


def _in_main_thread(work: Work, hurried: bool) -> Outcome | None:
    """The outcome, or None if the job needs the background."""
    try:
        return work(no_progress, hurried)
    except NeedsTimeError:
        return None
