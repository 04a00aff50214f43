"""The dock: its buttons, its two tabs, and its state in the project."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from html import escape
from pathlib import Path
from typing import Any

from qgis.core import Qgis, QgsCoordinateReferenceSystem, QgsProject
from qgis.gui import QgsDockWidget, QgsMapCanvas
from qgis.PyQt.QtCore import Qt, QTimer
from qgis.PyQt.QtGui import QDragEnterEvent, QDropEvent
from qgis.PyQt.QtWidgets import QMenu, QProgressBar, QTabWidget, QWidget

from ...core import columns
from ...core.errors import InputError, Notice
from ...core.i18n import tr
from .. import options
from ..files import write_bytes
from ..formats import FORMATS
from ..host import STATE_ENTRY
from ..jobs.words import as_html
from . import dialogs
from .deflection_tab import DeflectionTab
from .examples import EXAMPLES, example_state, is_untouched_example
from .import_dialog import ImportDialog
from .importing import TEMPLATES, add_imported, template_text
from .levelling_tab import LevellingTab
from .state import DockState, TabState
from .tab import Tab
from .tasks import Task, Tasks, guarded
from .widgets import button, row, stack, text_label


def make_tabs(canvas: QgsMapCanvas, tasks: Tasks) -> tuple[DeflectionTab, LevellingTab]:
    """Both tabs, each able to take what it needs from the other."""
    levelling = LevellingTab(canvas, tasks)
    deflection = DeflectionTab(canvas, tasks, levelling.panels[columns.GRAVITY.key])
    levelling.pairs_wanted.connect(lambda: levelling.take_pairs(deflection.outcome))
    return deflection, levelling


class Dock(QgsDockWidget):
    """Aplomb's panel."""

    def __init__(self, iface: Any) -> None:
        super().__init__("Aplomb")
        self.setObjectName("AplombDock")
        self.setAcceptDrops(True)
        self._iface, self._hint = iface, ""
        self.state, self.tasks = DockState(), Tasks(self)
        self.import_dialog: ImportDialog | None = None
        self._waiting: list[str] = []
        self.help = dialogs.HelpWindow(self)
        self.deflection, self.levelling = make_tabs(iface.mapCanvas(), self.tasks)
        self.tabs: tuple[Tab, ...] = (self.deflection, self.levelling)
        self._save = QTimer(self, singleShot=True, interval=300, timeout=self._write_project)
        self.pages = QTabWidget()
        self.pages.setDocumentMode(True)
        for tab in self.tabs:
            self.pages.addTab(tab, tab.title)
            tab.edited.connect(self._edited)
            tab.computed.connect(self._show_status)
            tab.hint.connect(self._show_hint)
            tab.refused.connect(self.warn)
            tab.announced.connect(self.announce)
        self.status, self._bar = text_label(), QProgressBar(textVisible=False, maximumHeight=12)
        self.status.setTextFormat(Qt.TextFormat.RichText)
        self.status.setTextInteractionFlags(Qt.TextInteractionFlag.LinksAccessibleByMouse)
        self.status.linkActivated.connect(lambda: self.current.scroll_to_results())
        self._busy = row(self._bar, button(tr("Cancel"), "mTaskCancel", self.tasks.cancel))
        self.setWidget(stack(QWidget(), self._buttons(), self.pages, self.status, self._busy, margin=3))
        self.widget().setMinimumWidth(380)
        self._busy.hide()
        self.tasks.changed.connect(self._show_progress)
        self.pages.currentChanged.connect(self._show_status)
        QgsProject.instance().cleared.connect(self.read_project)
        QgsProject.instance().writeProject.connect(self._write_project)
        self.read_project()

    @property
    def current(self) -> Tab:
        """The tab in view."""
        return self.tabs[self.pages.currentIndex()]

    def read_project(self) -> None:
        """Show the project's state, and compute it. One that cannot be read locks the dock, so that it stays whole."""
        self._save.stop()
        self._waiting.clear()
        self.tasks.drop_all()
        if self.import_dialog:
            self.import_dialog.reject()
        text = QgsProject.instance().readEntry(*STATE_ENTRY)[0]
        self._locked, self._unsaved = "", False
        try:
            self.state = DockState.from_json(text) if text else DockState()
        except InputError as error:
            self.state, self._locked = DockState(), str(error)
        self.widget().setEnabled(not self._locked)
        self.pages.setCurrentIndex(self.state.current)
        self._load_tabs()
        # With no state to show, leave the layers alone. QGIS clears a project before reading one, and runs
        # timers while it reads: removing a layer that it is still adding would crash it.
        if not text or self._locked:
            for tab in self.tabs:
                tab.stop()

    def shut_down(self) -> None:
        """Save, stop all work and let go of QGIS."""
        self._write_project()
        QgsProject.instance().cleared.disconnect(self.read_project)
        QgsProject.instance().writeProject.disconnect(self._write_project)
        self._waiting.clear()
        if self.import_dialog:
            self.import_dialog.reject()
        for tab in self.tabs:
            tab.release()
        self.tasks.drop_all()

    def load_example(self, name: str) -> None:
        """Replace a tab's inputs with an example, and zoom to its results."""
        self._replace(next(tab for tab in self.tabs if EXAMPLES[name].tab == tab.KEY), example_state(name))

    def import_files(self, paths: Sequence[str]) -> None:
        """Preview each file in turn."""
        self._waiting += paths
        if self._waiting and not self.import_dialog:
            known = (
                *(panel.crs() for tab in self.tabs if not tab.state.example for panel in tab.panels.values()),
                QgsProject.instance().crs(),
            )
            crs = next(
                (crs for crs in known if crs.isValid() and not crs.isGeographic()), QgsCoordinateReferenceSystem()
            )
            self.import_dialog = ImportDialog(self, self._waiting.pop(0), self.tasks, crs)
            self.import_dialog.finished.connect(self._imported)
            self.import_dialog.open()

    def export(self, suffix: str) -> None:
        """Ask for a file, and write the current tab's results to it in the background."""
        tab, chosen = self.current, FORMATS[suffix]
        outcome, degrees = tab.outcome, self.state.degrees
        path = dialogs.ask_save_path(self, tr(chosen.title), tab.KEY + suffix, tr(chosen.title))
        if path and dialogs.may_replace(self, chosen.beside(outcome, path)):
            task = Task(tr("Export"), lambda _: chosen.write(outcome, path, degrees), self._exported, self.warn)
            self.tasks.start(f"export {path}", task)

    def warn(self, problem: object) -> None:
        """Show a problem in QGIS's message bar."""
        self.announce([Notice(str(problem))])

    def announce(self, notices: Sequence[Notice]) -> None:
        """Show notices in QGIS's message bar."""
        for notice in notices:
            level = Qgis.MessageLevel.Warning if notice.warning else Qgis.MessageLevel.Success
            self._iface.messageBar().pushMessage(
                "Aplomb", escape(notice.text, quote=False), level, 0 if notice.warning else 8
            )

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if not self._locked and any(url.isLocalFile() for url in event.mimeData().urls()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        self.import_files([url.toLocalFile() for url in event.mimeData().urls() if url.isLocalFile()])
        event.acceptProposedAction()

    def _buttons(self) -> QWidget:
        self.examples_menu, self.import_menu, self.export_menu, settings = QMenu(), QMenu(), QMenu(), QMenu()
        for name, example in EXAMPLES.items():
            self.examples_menu.addAction(tr(example.title), partial(self.load_example, name))
        self.import_menu.addAction(
            tr("A field book or a table…"), lambda: self.import_files(dialogs.ask_open_paths(self))
        )
        templates = self.import_menu.addMenu(tr("Save a template"))
        for kind in TEMPLATES:
            templates.addAction(tr(kind.title), partial(self._save_template, kind))
        self._exports = {
            suffix: self.export_menu.addAction(tr(found.title) + "…", partial(self.export, suffix))
            for suffix, found in FORMATS.items()
        }
        self.degrees_action = settings.addAction(tr("Show degrees and arcseconds"))
        self.degrees_action.setCheckable(True)
        self.degrees_action.triggered.connect(self._set_degrees)
        settings.addAction(tr("Service addresses") + "…", lambda: dialogs.edit_addresses(self))
        settings.addAction(tr("Clear this tab"), lambda: self._replace(self.current, TabState()))
        self.export_button = button(tr("Export"), "mActionFileSave", self.export_menu)
        self.help_button = button(
            "", "mActionHelpContents", lambda: self.help.open_tutorial(self.current.KEY), tr("Help")
        )
        return row(
            button(tr("Load example"), "mActionNewBookmark", self.examples_menu),
            button(tr("Import"), "mActionFileOpen", self.import_menu),
            self.export_button,
            None,
            button("", "mActionOptions", settings, tr("Settings")),
            self.help_button,
        )

    def _load_tabs(self) -> None:
        self.degrees_action.setChecked(self.state.degrees)
        for tab in reversed(self.tabs):  # the deflection may read the levelling's gravity points
            tab.load(self.state.tab(tab.KEY), self.state.degrees)

    def _replace(self, tab: Tab, state: TabState) -> None:
        if (
            tab.state.empty
            or is_untouched_example(tab.state)
            or dialogs.confirm(self, tr("Replace everything in the {tab} tab?", tab=tab.title))
        ):
            self.state.tabs[tab.KEY] = state
            self.pages.setCurrentWidget(tab)
            tab.load(state, self.state.degrees, zoom=True)
            if tab is self.levelling:
                self.deflection.compute()
            self._edited()

    def _set_degrees(self, degrees: bool) -> None:
        self.state.degrees = degrees
        # Angles already typed keep their unit: another one would change their meaning.
        if not any("zenith" in cells for panel in self.deflection.panels.values() for cells in panel.state.rows):
            self.deflection.state.values[options.ANGLE_UNIT.key] = int(degrees)
        self._load_tabs()
        self._edited()

    def _edited(self) -> None:
        self._save.start()
        self._unsaved = True
        QgsProject.instance().setDirty(True)
        self._show_status()

    def _write_project(self) -> None:
        self._save.stop()
        if self._unsaved and not self._locked:
            self.state.current = self.pages.currentIndex()
            QgsProject.instance().writeEntry(*STATE_ENTRY, self.state.to_json())
        self._unsaved = False

    def _imported(self, accepted: int) -> None:
        dialog, self.import_dialog = self.import_dialog, None
        if dialog:
            if accepted:
                tab, error = guarded(lambda: add_imported(dialog, self.tabs, self.deflection.angle_unit))
                self.warn(error) if error else self.pages.setCurrentWidget(tab or self.current)
            dialog.deleteLater()
        self.import_files([])

    def _exported(self, paths: list[Path]) -> None:
        text = tr("Written in {folder}: {files}.", folder=paths[0].parent, files=", ".join(path.name for path in paths))
        self.announce([Notice(text, warning=False)])

    def _save_template(self, kind: columns.TableKind) -> None:
        if path := dialogs.ask_save_path(self, tr("Save a template"), f"{kind.key.lower()}.csv", "CSV"):
            error = guarded(lambda: write_bytes(path, template_text(kind).encode("utf-8-sig")))[1]
            self.warn(error) if error else self._exported([path])

    def _show_hint(self, hint: str) -> None:
        self._hint = hint
        self._show_status()

    def _show_progress(self, percent: float) -> None:
        self._busy.setVisible(percent >= 0)
        self._bar.setMaximum(100 if percent > 0 else 0)
        self._bar.setValue(round(percent))

    def _show_status(self) -> None:
        tab = self.current
        outcome = tab.outcome
        warnings = sum(notice.warning for notice in outcome.notices)
        if self._locked or self._hint or tab.stale:
            text = escape(self._locked or self._hint or tr("Computing…"))
        elif outcome.problems or outcome.headline:
            first = f"✕ {outcome.problems[0]}" if outcome.problems else outcome.headline[0]
            link = tr("Warnings: {count}", count=warnings) if warnings else tr("Results")
            answer = as_html(first[:260].replace("\n", " "))
            text = f"<b>{answer}</b> &ensp; <a href='results'>{link.replace(' ', '&nbsp;')}</a>"
        else:
            text = ""
        self.status.setText(text)
        self.status.setVisible(bool(text))
        self.export_button.setEnabled(bool(outcome.filled()) and not (outcome.problems or tab.stale))
        self._exports[".cor"].setVisible(tab is self.deflection)
