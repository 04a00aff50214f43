"""Signing a survey, and computing a signed one again."""

from __future__ import annotations

import datetime
from dataclasses import replace

from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QApplication, QDialog, QDialogButtonBox, QTableView, QWidget

from ... import __version__
from ...core.errors import Notice, some
from ...core.i18n import tr
from ...core.jobs import Outcome, Request
from ...core.jobs.differences import differences
from ...core.jobs.outcome import attempt
from ...core.jobs.storing import StoredPlot
from ...core.notices import Soundness
from ...core.outputs import OutputTable
from ..base.feedback import progress_of
from ..base.files import work_folder
from ..results.formats import FORMATS
from ..results.records import Record
from ..styles.plots import render_png
from .output_table import OutputModel
from .reading import frozen_layer
from .state import Signature, Survey
from .survey_bar import DetailsDialog
from .tab import Tab
from .tasks import Task, guarded
from .widgets import stack, text_label

#: A larger layer, such as a national set of gravity points, is not copied into the project.
_MOST_FROZEN_ROWS = 20_000


def ask_to_sign(tab: Tab) -> DetailsDialog | None:
    """Open the dialog that signs the survey in view, if it has a result to sign."""
    if tab.stale or not (status := tab.outcome.status):
        tab.refuse(tr("There is no result to sign yet."))
        return None
    lines = [str(status), tr("Signing freezes the inputs, the results and the report. It cannot be undone.")]
    if status.soundness is Soundness.UNSOUND:
        lines.append(tr("The report will say that the result is not sound."))
    return DetailsDialog(tab, tab.state, "\n\n".join(lines), tr("Sign"))


def sign(tab: Tab) -> bool:
    """Freeze the survey in view, with its results as they are shown. False if that failed, and nothing changed."""
    if tab.stale or not tab.outcome.status:
        tab.refuse(tr("There is no result to sign yet."))
        return False
    QApplication.setOverrideCursor(Qt.CursorShape.WaitCursor)
    whole = tab.surveys.whole(tab.state)
    signature, error = guarded(lambda: Signature(_frozen_inputs(whole, tab.outcome.request), _frozen_results(tab)))
    QApplication.restoreOverrideCursor()
    if error:
        tab.refuse(error)
        return False
    tab.state.signed = signature
    tab.announced.emit([Notice(tr("“{name}” is signed. Save the project to keep it.", name=tab.state.name), False)])
    return True


def _frozen_inputs(whole: Survey, request: Request) -> Survey:
    campaigns = [_frozen_inputs(*pair) for pair in zip(whole.campaigns, request.campaigns)]
    survey = replace(whole.copy(), campaigns=campaigns)
    for key, table in survey.tables.items():
        if table.layer and (read := request.tables.get(key)) and len(read[0]) <= _MOST_FROZEN_ROWS:
            survey.tables[key] = frozen_layer(table, read[0])
    return survey


def _frozen_results(tab: Tab) -> Record:
    """The record goes through its stored form at once, so that it is today what it will be in ten years."""
    outcome, today = tab.captioned(tab.outcome), datetime.date.today().isoformat()
    caption = replace(outcome.caption, signed=today, signer=tab.state.details.get("surveyor", ""))
    outcome = replace(outcome, caption=caption)
    # The other exports need only the tables.
    files = {suffix: _exported(outcome, suffix) for suffix in (".pdf", ".html")}
    if outcome.deflection and (for_comp3d := attempt(lambda: _exported(outcome, ".cor"))[0]):
        files[".cor"] = for_comp3d
    pictures = [
        StoredPlot(plot.title, plot.draw, plot.tall, plot.caption, render_png(plot.draw, 4.2, 2.5 * plot.tall, 170))
        for plot in outcome.plots
    ]
    return Record.unpacked(Record(replace(outcome, plots=pictures), tab.record.stamp, day=today, files=files).packed)


def _exported(outcome: Outcome, suffix: str) -> bytes:
    with work_folder() as folder:
        return FORMATS[suffix].write(outcome, folder / f"signed{suffix}", outcome.request.degrees)[0].read_bytes()


def compute_again(tab: Tab) -> None:
    """Compute the signed survey in view from its frozen inputs, and show what differs. The survey stays as it is."""
    signed, work = tab.record, tab.work()

    def done(now: Record) -> None:
        if now.outcome.problems:
            tab.refuse(some(now.outcome.problems, 3))
            return
        found = differences(signed.outcome, now.outcome)
        said = tr("Values that differ: {count}.", count=len(found)) if found else tr("Nothing differs.")
        text = tr(
            "Signed with Aplomb {signed}. Its signed inputs were computed again with {now}, "
            "and its results stay as they are.",
            signed=signed.version,
            now=__version__,
        )
        if found and signed.version == __version__:
            said += " " + tr("The version is the same, so the file of a geoid grid or of a terrain model has changed.")
        show_differences(tab, f"{text} {said}", found)

    title = tr("Compute again")
    tab.tasks.start(f"{tab.KEY} again", Task(title, lambda feedback: work.run(progress_of(feedback)), done, tab.refuse))


def show_differences(parent: QWidget, text: str, table: OutputTable) -> None:
    """Open a window that lists what differs."""
    dialog, view = QDialog(parent, windowTitle=tr(table.spec.title), objectName="differences"), QTableView()
    view.setModel(OutputModel(view))
    view.model().load(table, False)
    view.verticalHeader().hide()
    view.resizeColumnsToContents()
    close = QDialogButtonBox(QDialogButtonBox.StandardButton.Close, rejected=dialog.reject)
    stack(dialog, text_label(text), view, close, margin=10)
    view.setVisible(bool(table))
    dialog.resize(720, 420 if table else 100)
    dialog.finished.connect(dialog.deleteLater)
    dialog.open()
