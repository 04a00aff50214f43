"""The dock: its buttons, its tabs, its history, and its state in the project."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import partial
from html import escape
from pathlib import Path
from typing import Any, Callable

from qgis.core import Qgis, QgsMapLayer, QgsProject
from qgis.gui import QgsDockWidget, QgsMapCanvas
from qgis.PyQt.QtCore import Qt, QTimer
from qgis.PyQt.QtGui import QDragEnterEvent, QDropEvent
from qgis.PyQt.QtWidgets import QMenu, QProgressBar, QWidget
from qgis.PyQt.QtXml import QDomDocument, QDomElement

from ...core import columns, options
from ...core.errors import InputError, Notice, Problem
from ...core.i18n import tr
from ...core.readers.detect import is_gnss_result
from ..base.files import write_bytes
from ..results.formats import FORMATS
from ..results.result_layers import show_only
from ..results.rich_text import as_html
from ..results.saved_results import point_at, record_of_layers, save_results, take_into_memory
from . import dialogs, signing
from .answer import Lead
from .campaigns import monitoring_to_fill
from .deflection_tab import DeflectionTab
from .examples import EXAMPLES, example_state, is_untouched_example
from .history import History
from .import_dialog import ImportDialog
from .importing import TEMPLATES, Delivery, Into, deliver, template_text
from .keys import DockKeys
from .levelling_tab import LevellingTab
from .monitoring_tab import MonitoringTab
from .network_tab import NetworkTab
from .reading import own_grid
from .site_files import after_move, is_grid, roles_of
from .state import JOBS, DockState
from .storage import read_state, write_state
from .survey_bar import DetailsDialog
from .tab import Tab
from .tasks import Task, Tasks, guarded
from .widgets import button, pages, row, stack, text_label

#: The columns whose meaning depends on the unit of the typed angles.
_IN_ANGLE_UNIT = {"zenith", "direction", "azimuth", "xi", "eta"}


def make_tabs(canvas: QgsMapCanvas, tasks: Tasks) -> tuple[DeflectionTab, LevellingTab, NetworkTab, MonitoringTab]:
    """A tab for each of the `JOBS`. The levelling can take the deflection's pairs."""
    deflection, levelling = DeflectionTab(canvas, tasks), LevellingTab(canvas, tasks)
    levelling.pairs_wanted.connect(lambda: levelling.take_pairs(deflection.outcome))
    return deflection, levelling, NetworkTab(canvas, tasks), MonitoringTab(canvas, tasks)


def _file_name(name: str) -> str:
    return re.sub(r"[^\w-]+", "_", name).strip("_") or "aplomb"


class Dock(QgsDockWidget):
    """Aplomb's panel."""

    def __init__(self, iface: Any) -> None:
        super().__init__("Aplomb")
        self.setObjectName("AplombDock")
        self.setAcceptDrops(True)
        self._iface, self._hint, self._loading = iface, "", False
        self.state, self.tasks = DockState(), Tasks(self)
        self._history = History(self.state)
        self.import_dialog: ImportDialog | None = None
        self._waiting: list[str] = []
        self._saved_sources: dict[str, str] = {}
        self.help = dialogs.HelpWindow(self)
        self.deflection, self.levelling, self.network, self.monitoring = make_tabs(iface.mapCanvas(), self.tasks)
        self.tabs: tuple[Tab, ...] = (self.deflection, self.levelling, self.network, self.monitoring)
        self._save = QTimer(self, singleShot=True, interval=300, timeout=self._write_state)
        # All the changes of one action make one step to undo.
        self._record = QTimer(self, singleShot=True, interval=0, timeout=self._record_step)
        self._lay_out()
        actions = {"undo": self.undo, "redo": self.redo, "escape": self._stop_tools}
        self._keys = DockKeys(self, iface.mapCanvas(), self._picking, actions)
        for signal, slot in self._project_signals():
            signal.connect(slot)
        self.read_project()

    def _lay_out(self) -> None:
        self.pages = pages()
        self.pages.tabBar().setStyleSheet("QTabBar::tab { padding: 4px 6px; }")
        for tab in self.tabs:
            self.pages.addTab(tab, tab.title)
            tab.edited.connect(self._edited)
            tab.bar.changed.connect(partial(self._surveys_changed, tab))
            tab.site_edited.connect(partial(self._site_edited, tab))
            tab.missing.connect(lambda path: QTimer.singleShot(0, partial(self.find_file, path)))
            tab.moved.connect(self.relink)
            tab.bar.sign_wanted.connect(partial(self.sign, tab))
            tab.bar.again_wanted.connect(partial(self._compute_again, tab))
            tab.results.followed.connect(partial(self._follow_lead, tab))
            tab.computed.connect(self._show_status)
            tab.steps.currentChanged.connect(self._show_status)
            tab.hint.connect(self._show_hint)
            tab.refused.connect(self.warn)
            tab.announced.connect(self.announce)
        for tab in (self.levelling, self.network):
            tab.edited.connect(partial(self._follow_campaigns, edited=True))
        self.levelling.monitoring_wanted.connect(self.show_monitoring)
        self.monitoring.campaign_wanted.connect(self._go_to_campaign)
        self.status, self._bar = text_label(), QProgressBar(textVisible=False, maximumHeight=12)
        self.status.setTextFormat(Qt.TextFormat.RichText)
        self.status.setTextInteractionFlags(Qt.TextInteractionFlag.LinksAccessibleByMouse)
        self.status.linkActivated.connect(lambda: self.current.show_results())
        self._busy = row(self._bar, button(tr("Cancel"), "mTaskCancel", self.tasks.cancel))
        self.setWidget(stack(QWidget(), self._buttons(), self.pages, self.status, self._busy, margin=3))
        self.widget().setMinimumWidth(380)
        self.widget().setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        self._busy.hide()
        self.tasks.changed.connect(self._show_progress)
        self.pages.currentChanged.connect(self._job_chosen)

    def _project_signals(self) -> list[tuple[Any, Callable[..., None]]]:
        project = QgsProject.instance()
        return [
            (project.cleared, self.read_project),
            (project.writeProject, self._project_saved),
            (project.writeMapLayer, self._layer_saved),
        ]

    @property
    def current(self) -> Tab:
        """The tab in view."""
        return self.tabs[self.pages.currentIndex()]

    def read_project(self) -> None:
        """Show the project's state, and compute it. One that cannot be read locks the dock, so that it stays whole."""
        project = QgsProject.instance()
        self._save.stop()
        self._record.stop()
        self._waiting.clear()
        self.tasks.drop_all()
        if self.import_dialog:
            self.import_dialog.reject()
        try:
            stored, self._locked = read_state(project), ""
        except InputError as error:
            stored, self._locked = None, str(error)
        self.state = stored or DockState()
        self.widget().setEnabled(not self._locked)
        # With no state to show, leave the layers alone. QGIS clears a project before reading one, and runs
        # timers while it reads: removing a layer that it is still adding would crash it.
        self._used = stored is not None
        if self._used:
            dirty = project.isDirty()
            take_into_memory(project)
            project.setDirty(dirty)
            for survey in self.state.surveys:
                if survey.key not in self.state.records and (record := record_of_layers(project, survey.key)):
                    self.state.records[survey.key] = record
        self._load_tabs()
        self._history = History(self.state)
        for tab in self.tabs:
            if not self._used:
                tab.stop()
            elif not tab.state.empty:
                tab.show_results()
        self._show_status()

    def shut_down(self) -> None:
        """Save, stop all work and let go of QGIS."""
        if self._used and not self._locked:
            self._write_state(with_records=True)
        for signal, slot in self._project_signals():
            signal.disconnect(slot)
        self._keys.release()
        self._waiting.clear()
        if self.import_dialog:
            self.import_dialog.reject()
        for tab in self.tabs:
            tab.release()
        self.tasks.drop_all()

    def load_example(self, name: str) -> None:
        """Open an example as a survey of its own, and zoom to its results."""
        example = example_state(name)
        tab = self.tabs[JOBS.index(example.job)]
        same = [s for s in self.state.of_job(tab.KEY) if s.example == name and is_untouched_example(s)]
        if same and same[0].values == example.values and same[0].picks is None:
            self.state.shown[tab.KEY] = same[0].key
        else:
            if tab.state.empty and not (tab.state.details or tab.state.values):
                self.state.remove(tab.state)
            self.state.add(example)
        self._surveys_changed(tab, zoom=True)
        tab.show_results()

    def show_monitoring(self) -> None:
        """Show what moved between the project's campaigns."""
        monitoring_to_fill(self.state)
        self._surveys_changed(self.monitoring, zoom=True)
        self.monitoring.show_results()

    def undo(self) -> None:
        """Take back the last edit, import, or change to the surveys."""
        self._record_step()
        if self._history.can_undo:
            self._restore(self._history.undo())

    def redo(self) -> None:
        """Make again what was taken back."""
        self._record_step()
        if self._history.can_redo:
            self._restore(self._history.redo())

    def sign(self, tab: Tab) -> None:
        """Ask to sign a tab's survey."""

        def accepted(dialog: DetailsDialog) -> None:
            tab.bar.store_details(dialog)
            signed = signing.sign(tab)
            self._surveys_changed(tab, zoom=False)
            if signed:  # a stray Ctrl+Z must not take a signature back
                self._history = History(self.state)

        if dialog := signing.ask_to_sign(tab):
            tab.bar.dialog = dialog
            dialog.accepted.connect(partial(accepted, dialog))
            dialog.open()

    def find_file(self, missing: str) -> None:
        """Ask where a missing file is."""
        if found := dialogs.ask_moved_file(self, missing):
            self.relink(missing, found)

    def relink(self, old: str, new: str) -> None:
        """Give the site and every survey the new name of a file, and of those that moved with it."""
        self.state.current = self.pages.currentIndex()
        self._restore(self.state.with_files(after_move(old, new)))

    def import_files(self, paths: Sequence[str]) -> None:
        """Give the site its grids, then preview the GNSS results together, and each other file in turn."""
        if grids := list(filter(is_grid, paths)):
            self._take_grids(grids)
        self._waiting += [path for path in paths if path not in grids]
        if self._waiting and not self.import_dialog:
            together = [path for path in self._waiting if is_gnss_result(path)] or self._waiting[:1]
            self._waiting = [path for path in self._waiting if path not in together]
            self.state.current = self.pages.currentIndex()
            self.import_dialog = ImportDialog(self, together, self.tasks, self.state)
            self.import_dialog.finished.connect(self._imported)
            self.import_dialog.open()

    def export(self, suffix: str) -> None:
        """Ask for a file, and write the current tab's results to it in the background."""
        tab, chosen = self.current, FORMATS[suffix]
        outcome, degrees = tab.outcome, self.state.degrees
        path = dialogs.ask_save_path(self, tr(chosen.title), _file_name(tab.state.name) + suffix, tr(chosen.title))
        if path and (signed := tab.record.files.get(suffix)):
            self._write(path, signed)
        elif path and tab.is_signed and suffix == ".cor" and tab is self.deflection:
            self.warn(tr("Comp3D needs both ξ and η. Add a sight in another azimuth."))
        elif path and dialogs.may_replace(self, chosen.beside(outcome, path)):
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
        self.examples_menu, self.export_menu, settings = QMenu(), QMenu(), QMenu()
        for tab in self.tabs:
            self.examples_menu.addSection(tab.title)
            for name in (name for name, example in EXAMPLES.items() if example.tab == tab.KEY):
                self.examples_menu.addAction(tr(EXAMPLES[name].title), partial(self.load_example, name))
        self._exports = {
            suffix: self.export_menu.addAction(tr(found.title) + "…", partial(self.export, suffix))
            for suffix, found in FORMATS.items()
        }
        self.degrees_action = settings.addAction(tr("Show degrees and arcseconds"))
        self.degrees_action.setCheckable(True)
        self.degrees_action.triggered.connect(self._set_degrees)
        templates = settings.addMenu(tr("Save a template"))
        for kind in TEMPLATES:
            templates.addAction(tr(kind.title), partial(self._save_template, kind))
        settings.addAction(tr("Service addresses") + "…", lambda: dialogs.edit_addresses(self))
        self.import_button = button(
            tr("Import"),
            "mActionFileOpen",
            lambda: self.import_files(dialogs.ask_open_paths(self)),
            tr("Import field books, tables, a geoid grid or a terrain model"),
        )
        self.export_button = button(tr("Export"), "mActionFileSave", self.export_menu)
        self.undo_button = button("", "mActionUndo", self.undo, tr("Undo"))
        self.redo_button = button("", "mActionRedo", self.redo, tr("Redo"))
        self.help_button = button(
            "", "mActionHelpContents", lambda: self.help.open_tutorial(self.current.KEY), tr("Help")
        )
        self.pages.setCornerWidget(row(button("", "mActionOptions", settings, tr("Settings")), self.help_button))
        examples = button(tr("Examples"), "mActionNewBookmark", self.examples_menu)
        return row(self.import_button, self.export_button, examples, None, self.undo_button, self.redo_button)

    def _picking(self) -> bool:
        return any(tool.isActive() for tab in self.tabs for tool in tab.tools)

    def _stop_tools(self) -> None:
        for tab in self.tabs:
            tab.stop_tools()

    def _job_chosen(self) -> None:
        self._stop_tools()
        if self.current is self.monitoring and self.monitoring.surveys is self.state and not self._loading:
            was_begun, self.monitoring.layers.wants_zoom = self.monitoring.is_begun, not self.monitoring.is_begun
            if self.monitoring.stale or not was_begun:
                self._follow_campaigns()
            if self.monitoring.is_begun and not was_begun:
                self.monitoring.show_results()
                self._edited()
        if self._used and self.network.layers.is_covered != self._is_monitoring():
            self._show_groups()
        self._show_status()

    def _load_tabs(self) -> None:
        self.degrees_action.setChecked(self.state.degrees)
        self._bring(self.tabs[self.state.current])
        for tab in self.tabs:
            tab.load(self.state)
        self._cover_layers()

    def _bring(self, tab: Tab) -> None:
        """Show a tab that is about to be loaded."""
        self._loading = True
        self.pages.setCurrentWidget(tab)
        self._loading = False

    def _follow_campaigns(self, edited: bool = False) -> None:
        self.monitoring.follow_campaigns(self.current is self.monitoring, edited)

    def _go_to_campaign(self, key: str, problem: Problem) -> None:
        if survey := self.state.find(key):
            self.state.shown[survey.job], tab = key, self.tabs[JOBS.index(survey.job)]
            self._surveys_changed(tab, zoom=False)
            tab.show_results()
            tab.follow(problem)

    def _surveys_changed(self, tab: Tab, zoom: bool) -> None:
        self._bring(tab)
        tab.load(self.state, zoom)
        self._follow_campaigns()
        self._show_groups()
        self._edited()

    def _site_edited(self, by: Tab | None = None) -> None:
        """The tab that made the change computes by itself."""
        for tab in self.tabs:
            tab.follow_site()
            if tab is not by:
                tab.load(self.state)

    def _take_grids(self, paths: list[str]) -> None:
        values = self.state.site.values
        terrain = "" if values.get(options.LOCAL_DEM.key) else values.get(options.DEM.key) or ""
        roles, error = guarded(lambda: roles_of(paths, terrain))
        if error:
            self.warn(error)
            return
        for option, path in roles.items():
            self.state.site.values.update({option.key: path, option.crs_key: ""})
        taken = [
            tr("{place}: {message}", place=tr(option.label), message=Path(path).name) for option, path in roles.items()
        ]
        self.announce([Notice(tr("The site now has: {files}.", files="; ".join(taken)), warning=False)])
        self._site_edited()
        self._edited()

    def _compute_again(self, tab: Tab) -> None:
        for path in tab.missing_files()[:1]:
            self.find_file(path)
        signing.compute_again(tab)

    def _follow_lead(self, tab: Tab, target: object) -> None:
        if target is Lead.SIGN:
            self.sign(tab)
        elif target is Lead.DIFFERENCES and tab.record.changed:
            signing.show_differences(tab, tab.record.change_note, tab.record.changed)

    def _show_groups(self) -> None:
        self._cover_layers()
        shown = [self.state.shown.get(tab.KEY, "") for tab in self.tabs if not tab.layers.is_covered]
        show_only(QgsProject.instance(), shown, [survey.key for survey in self.state.surveys])

    def _is_monitoring(self) -> bool:
        return self.current is self.monitoring and self.monitoring.is_begun

    def _cover_layers(self) -> None:
        """The arrows of a monitoring and the layers of a survey would hide each other."""
        for tab in self.tabs:
            tab.layers.is_covered = (tab is self.monitoring) != self._is_monitoring()

    def _restore(self, state: DockState) -> None:
        site_changed, self.state = state.site.copy() != self.state.site.copy(), state
        self._load_tabs()
        for tab in self.tabs if site_changed else ():
            tab.follow_site()
        self._show_groups()
        self._edited()

    def _set_degrees(self, degrees: bool) -> None:
        self.state.degrees, self.state.current = degrees, self.pages.currentIndex()
        # Angles already typed keep their unit: another one would change their meaning.
        for tab in (self.deflection, self.network):
            if not any(cells.keys() & _IN_ANGLE_UNIT for panel in tab.panels.values() for cells in panel.state.rows):
                tab.state.values[options.ANGLE_UNIT.key] = int(degrees)
        self._load_tabs()
        self._edited()

    def _edited(self) -> None:
        # Until the user chooses the site's system, it is the first grid that their own points come in.
        if not self.state.site.values.get(options.SITE_CRS.key):
            grids = (own_grid(tab.state) for tab in self.tabs if not tab.state.own_site)
            if grid := next(filter(None, grids), ""):
                self.state.site.values[options.SITE_CRS.key] = grid
        self._save.start()
        self._record.start()
        self._used = True
        QgsProject.instance().setDirty(True)
        self._show_status()

    def _record_step(self) -> None:
        self._record.stop()
        self.state.current = self.pages.currentIndex()
        self._history.record(self.state)
        self._show_status()

    def _write_state(self, with_records: bool = False) -> None:
        self._save.stop()
        self.state.current = self.pages.currentIndex()
        write_state(self.state, QgsProject.instance(), with_records)

    def _project_saved(self) -> None:
        """QGIS is about to write the project. Whatever becomes of the results, the inputs go into it."""
        self._saved_sources = {}
        if self._used and not self._locked:
            self._write_state()
            for tab in self.tabs:
                tab.finish()
            self._write_state(with_records=True)
            self._show_groups()
            credit = " ".join(dict.fromkeys(line for outcome in self.state.outcomes() for line in outcome.licences))
            sources, error = guarded(lambda: save_results(QgsProject.instance(), credit))
            self._saved_sources = sources or {}
            if error:
                self.warn(f"{error} {tr('The project keeps its surveys, but shows no results without Aplomb.')}")

    def _layer_saved(self, layer: QgsMapLayer, element: QDomElement, document: QDomDocument) -> None:
        if source := self._saved_sources.get(layer.id()):
            point_at(source, element, document)

    def _imported(self, accepted: int) -> None:
        dialog, self.import_dialog = self.import_dialog, None
        if dialog:
            if accepted:
                self._deliver(dialog.delivery(), Into(dialog.into.currentData()))
            dialog.deleteLater()
        self.import_files([])

    def _deliver(self, delivery: Delivery, into: Into) -> None:
        stays, earlier = (
            self.current is self.monitoring,
            sum(survey.is_campaign for survey in self.state.of_job(delivery.job)),
        )
        notices, error = guarded(lambda: deliver(delivery, self.state, into))
        if error:
            self.warn(error)
            return
        self.monitoring.load(self.state)
        if columns.GRAVITY in delivery.kinds:
            self._site_edited()
        for part in delivery.split():
            self._surveys_changed(self.tabs[JOBS.index(part.job)], zoom=True)
        self.announce(notices)
        if any(self.current.state.table(kind.key).rows for kind in (columns.SIGHTS, columns.SECTIONS)):
            self.current.show_results()
        count = sum(survey.is_campaign for survey in self.state.of_job(delivery.job))
        if count > max(earlier, 1) or (stays and count):
            self.show_monitoring()
        self.activateWindow()
        self.current.steps.setFocus()

    def _exported(self, paths: list[Path]) -> None:
        text = tr("Written in {folder}: {files}.", folder=paths[0].parent, files=", ".join(path.name for path in paths))
        self.announce([Notice(text, warning=False)])

    def _save_template(self, kind: columns.TableKind) -> None:
        if path := dialogs.ask_save_path(self, tr("Save a template"), f"{kind.key.lower()}.csv", "CSV"):
            self._write(path, template_text(kind).encode("utf-8-sig"))

    def _write(self, path: Path, content: bytes) -> None:
        error = guarded(lambda: write_bytes(path, content))[1]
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
        warnings = len(outcome.questions + outcome.warnings)
        if self._locked or self._hint or tab.stale:
            text = escape(self._locked or self._hint or tr("Computing…"))
        elif (outcome.problems or outcome.headline) and tab.steps.currentWidget() is not tab.results:
            first = f"✕ {outcome.problems[0]}" if outcome.problems else outcome.headline[0]
            first = f"{outcome.status_title} {first}" if outcome.status else first
            link = tr("Warnings: {count}", count=warnings) if warnings else tr("Results")
            answer = as_html(first[:260].replace("\n", " "))
            text = f"<b>{answer}</b> &ensp; <a href='results'>{link.replace(' ', '&nbsp;')}</a>"
        else:
            text = ""
        self.status.setText(text)
        self.status.setVisible(bool(text))
        self.export_button.setEnabled(bool(outcome.filled()) and not (outcome.problems or tab.stale))
        self.undo_button.setEnabled(self._history.can_undo)
        self.redo_button.setEnabled(self._history.can_redo)
        self._exports[".cor"].setVisible(tab in (self.deflection, self.network))
