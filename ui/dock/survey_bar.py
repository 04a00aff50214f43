"""The row above a tab: which survey is in view, and what can be done with surveys."""

from __future__ import annotations

from functools import partial

from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtGui import QIcon
from qgis.PyQt.QtWidgets import QComboBox, QDialog, QDialogButtonBox, QFormLayout, QLineEdit, QMenu, QWidget

from ...core.errors import Notice, some
from ...core.i18n import tr
from ..base.host import theme_icon
from . import dialogs
from .state import DETAILS, DockState, Survey
from .widgets import button, row, shrinking, stack, text_label


class DetailsDialog(QDialog):
    """A survey's name, and the details that its report carries. Accepting it may also take an ``action``."""

    def __init__(self, parent: QWidget, survey: Survey, explanation: str = "", action: str = "") -> None:
        super().__init__(parent, windowTitle=action or tr("Name and details"), minimumWidth=400)
        form, answers = QFormLayout(self), QDialogButtonBox.StandardButton
        if explanation:
            form.addRow(text_label(explanation))
        self.name = QLineEdit(survey.name)
        self.name.selectAll()
        form.addRow(tr("Name"), self.name)
        self.details = {key: QLineEdit(survey.details.get(key, "")) for key in DETAILS}
        for key, editor in self.details.items():
            form.addRow(tr(DETAILS[key]), editor)
        buttons = QDialogButtonBox(answers.Ok | answers.Cancel, accepted=self.accept, rejected=self.reject)
        self.go = buttons.button(answers.Ok)
        self.go.setText(action or self.go.text())
        form.addRow(buttons)
        self.finished.connect(self.deleteLater)


class SurveyBar(QWidget):
    """Edits the surveys of one job in the dock's state. ``changed`` fires with True if the map should follow."""

    changed = pyqtSignal(bool)
    told = pyqtSignal(list)
    sign_wanted = pyqtSignal()
    again_wanted = pyqtSignal()

    def __init__(self, job: str) -> None:
        super().__init__()
        self._job, self._state = job, DockState()
        self.dialog: DetailsDialog | None = None
        self.combo, self.menu, self.compare_menu = shrinking(QComboBox()), QMenu(), QMenu()
        self.combo.setAccessibleName(tr("Survey"))
        self.combo.activated.connect(self._chosen)
        self.menu.addAction(tr("New survey"), self.new)
        self.menu.addAction(tr("Duplicate"), self.duplicate)
        edits = [
            self.menu.addAction(tr("Rename") + "…", self.edit_details),
            self.menu.addAction(tr("Clear"), self.clear),
        ]
        self.menu.addAction(tr("Delete"), self.delete)
        self.sign_button = button(tr("Sign"), "locked", self.sign_wanted.emit, tr("Freeze the survey and its report"))
        self.again_button = button(
            tr("Compute again"),
            "mActionRefresh",
            self.again_wanted.emit,
            tr("See whether this version gives the signed results"),
        )
        self.details_button = button("", "mActionEditTable", self.edit_details, tr("Name and details"))
        self.compare_button = button(tr("Compare"), "mActionSplitFeatures", self.compare_menu)
        self.compare_menu.aboutToShow.connect(self._list_others)
        surveys = button("", "symbologyAdd", self.menu, tr("New, duplicate, rename or delete a survey"))
        self._edits = edits
        self._row = row(
            self.combo, self.details_button, surveys, self.compare_button, self.sign_button, self.again_button
        )
        stack(self, self._row)

    def add(self, part: QWidget) -> None:
        """Put a button of the tab's own before the one that signs."""
        self._row.layout().insertWidget(self._row.layout().indexOf(self.sign_button), part)

    @property
    def _survey(self) -> Survey:
        return self._state.in_view(self._job)

    def load(self, state: DockState) -> None:
        """Show the surveys of a state."""
        self._state, shown = state, state.in_view(self._job)
        self.combo.clear()
        for survey in state.of_job(self._job):
            self.combo.addItem(theme_icon("locked") if survey.signed else QIcon(), survey.name, survey.key)
        self.combo.setCurrentIndex(self.combo.findData(shown.key))
        self.compare_button.setEnabled(self.combo.count() > 1)
        self.again_button.setVisible(bool(shown.signed))
        for part in (*self._edits, self.details_button, self.sign_button):
            part.setVisible(not shown.signed)
        # The monitoring compares the other jobs. A comparison that a project already has can still be taken off.
        self.compare_button.setVisible(not shown.signed and (self._job == "deflection" or bool(shown.against)))

    def new(self) -> None:
        """Start an empty survey."""
        self._state.add(Survey(self._job))
        self.changed.emit(False)

    def duplicate(self) -> None:
        """Copy the survey in view."""
        self._state.add(self._survey.duplicate())
        self.changed.emit(False)

    def clear(self) -> None:
        """Empty the survey in view, which keeps its name and details."""
        survey = self._survey
        survey.tables, survey.values, survey.picks, survey.example, survey.against = {}, {}, None, "", ""
        survey.own_site, survey.campaigns = False, []
        self.changed.emit(False)

    def delete(self) -> None:
        """Remove the survey in view. Undo brings it back."""
        question = tr("“{name}” is signed. Delete it, with its results and its report?", name=self._survey.name)
        if self._survey.signed and not dialogs.confirm(self, question):
            return
        if later := [survey.name for survey in self._state.surveys if survey.against == self._survey.key]:
            text = tr("{names}: no longer compared with the deleted survey. Undo brings it back.", names=some(later))
            self.told.emit([Notice(text)])
        self._state.remove(self._survey)
        self.changed.emit(True)

    def edit_details(self) -> None:
        """Open the dialog of the name and details."""
        self.dialog = DetailsDialog(self, self._survey)
        self.dialog.accepted.connect(partial(self._details_accepted, self.dialog))
        self.dialog.open()

    def compare_with(self, key: str) -> None:
        """Compare the survey in view with an earlier one, or with none."""
        self._survey.against = key
        self.changed.emit(False)

    def store_details(self, dialog: DetailsDialog) -> None:
        """Give the survey in view what the dialog holds."""
        survey = self._survey
        survey.name = self._state.free_name(dialog.name.text().strip() or survey.name, survey)
        survey.details = {key: text for key, editor in dialog.details.items() if (text := editor.text().strip())}

    def _details_accepted(self, dialog: DetailsDialog) -> None:
        self.store_details(dialog)
        self.changed.emit(False)

    def _chosen(self) -> None:
        self._state.shown[self._job] = self.combo.currentData()
        self.changed.emit(True)

    def _list_others(self) -> None:
        self.compare_menu.clear()
        others = [survey for survey in self._state.of_job(self._job) if survey is not self._survey]
        choices = {"": tr("No comparison"), **{other.key: tr("Since “{name}”", name=other.name) for other in others}}
        for key, text in choices.items():
            action = self.compare_menu.addAction(text.replace("&", "&&"), partial(self.compare_with, key))
            action.setCheckable(True)
            action.setChecked(key == self._survey.against)
