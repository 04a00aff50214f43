"""The preview of a file: its format, columns, counts and skipped lines, and the questions that it leaves open."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsFeedback, QgsProject
from qgis.PyQt.QtCore import QTimer
from qgis.PyQt.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QLabel,
    QWidget,
)

from ...core import columns, options
from ...core.columns import Quantity
from ...core.errors import AmbiguousInputError, InputError, some
from ...core.i18n import mark, tr
from ...core.outputs import OutputTable
from ...core.outputs.imports import (
    KINDS,
    imported_table,
)
from ...core.readers import HeightKind, Imported, ImportOptions, read_gnss_results
from ...core.readers.coordinates import in_system
from ...core.readers.imported import POINTS
from ...core.readers.layout import Layout, choice_text
from ...core.readers.surveys import early_warnings, is_instruments
from ...core.units import AngleUnit
from ..base.crs import system_of
from ..base.feedback import progress_of
from ..reading.layouts import remember_layouts, remembered_layouts
from ..reading.workbooks import import_file
from ..results.result_layers import is_result
from .crs_chooser import CrsChooser
from .for_network import is_for_network
from .guesses import guess_crs, middle_on_earth
from .importing import NETWORK_KINDS, Delivery, Into
from .preview_pages import PreviewPages
from .reading import own_grid, table_crs
from .state import DockState
from .tasks import Task, Tasks
from .widgets import stack, text_label

_DESTINATIONS = (columns.STATIONS, columns.MARKS, columns.GRAVITY)
_OF_NETWORK = (columns.NETWORK_POINTS, columns.GRAVITY)
_ENCODINGS = {
    "cp1252": mark("Western Europe"),
    "cp850": mark("Western Europe, DOS"),
    "cp1250": mark("Central Europe"),
    "cp1251": mark("Cyrillic"),
    "cp1253": mark("Greek"),
    "cp1254": mark("Turkish"),
    "cp1257": mark("Baltic"),
    "cp932": mark("Japanese"),
    "gb18030": mark("Chinese"),
}
_OBSERVED = (columns.BASELINES, columns.SECTIONS, columns.SIGHTS)


class ImportDialog(QDialog):
    """Reads a file, or several GNSS results, again after each answer. Once accepted, `delivery` is what to add."""

    def __init__(self, parent: QWidget, paths: list[str], tasks: Tasks, state: DockState) -> None:
        super().__init__(parent, windowTitle=tr("Import {file}", file=some((Path(path).name for path in paths), 3)))
        self._paths, self._tasks, self._state = paths, tasks, state
        self._same_point: dict[int, bool] = {}
        self._seen: dict[str, Layout] = {}
        self._guessed = QgsCoordinateReferenceSystem()
        #: The file as it was read, and then in the chosen coordinate system. That is None while its axes are open.
        self._as_read: Imported | None = None
        self.imported: Imported | None = None
        self.tables: dict[str, OutputTable] = {}
        self.message, self.pages = text_label(), PreviewPages()
        self.questions = {"angle_unit": QComboBox(), "height_kind": QComboBox()}
        self.destination, self.crs = QComboBox(), CrsChooser()
        self.into, self.whereabouts = QComboBox(), QLabel()
        self._form = QFormLayout()
        for combo, option in zip(self.questions.values(), (options.ANGLE_UNIT, options.HEIGHT_KIND)):
            combo.addItems([tr("Choose…"), *map(tr, option.choices)])
            combo.currentIndexChanged.connect(self._read)
            self._form.addRow(tr(option.label), combo)
        self.encoding = QComboBox()
        for codec, label in _ENCODINGS.items():
            self.encoding.addItem(f"{tr(label)} ({codec})", codec)
        self.encoding.activated.connect(self._read)
        self._form.addRow(tr("Encoding"), self.encoding)
        self.job, self.local = QComboBox(), QCheckBox(tr(options.LOCAL.label))
        self.job.addItems([tr("the deflection, or the levelling"), tr("the network")])
        self._form.addRow(tr("Use it for"), self.job)
        self._form.addRow(tr("Add the points to"), self.destination)
        self._form.addRow(tr("Their coordinate system"), self.crs)
        self.x_axis = QComboBox()
        self.x_axis.addItems([tr("Choose…"), *map(tr, options.X_AXIS.choices)])
        self._form.addRow(tr(options.X_AXIS.label), self.x_axis)
        self._form.addRow("", self.whereabouts)
        self._form.addRow(" ", self.local)
        self._form.addRow(tr("Put the rows in"), self.into)
        self.buttons = QDialogButtonBox(
            QDialogButtonBox.StandardButton.Cancel, accepted=self.accept, rejected=self.reject
        )
        self.buttons.button(QDialogButtonBox.StandardButton.Cancel).setText(tr("Cancel"))
        self.go = self.buttons.addButton(tr("Import"), QDialogButtonBox.ButtonRole.AcceptRole)
        stack(self, self.message, self.pages, self.buttons, margin=10)
        self.layout().insertLayout(1, self._form)
        self.layout().setStretchFactor(self.pages, 1)
        self.resize(780, 580)
        for part in (
            *self.questions.values(),
            self.destination,
            self.crs,
            self.into,
            self.encoding,
            self.job,
            self.local,
            self.x_axis,
        ):
            self._show_row(part, False)
        self.destination.currentIndexChanged.connect(self._list_targets)
        self.job.currentIndexChanged.connect(self._list_destinations)
        self.destination.activated.connect(self._place)
        self.job.activated.connect(self._place)
        self.local.toggled.connect(self._place)
        self.into.activated.connect(self._update)
        self.crs.crsChanged.connect(self._place)
        self.x_axis.currentIndexChanged.connect(self._place)
        self.pages.overruled.connect(self._overrule)
        self.pages.chooser.changed.connect(self._read)
        self.accepted.connect(self._remember)
        self.finished.connect(lambda: tasks.drop("import"))
        self._read()

    @property
    def _for_network(self) -> bool:
        return bool(self.job.currentIndex())

    @property
    def _destinations(self) -> tuple[columns.TableKind, ...]:
        return _OF_NETWORK if self._for_network else _DESTINATIONS

    @property
    def points_kind(self) -> columns.TableKind | None:
        """The table that the points go to."""
        index = self.destination.currentIndex()
        return self._destinations[index] if POINTS in self.tables and 0 <= index < len(self._destinations) else None

    def delivery(self) -> Delivery:
        """The tables that were read, by the kind that takes each."""
        observed = NETWORK_KINDS[1:] if self._for_network else _OBSERVED
        kinds = {POINTS: self.points_kind, **{kind.key: kind for kind in observed}}
        taken = {kind: key for key, kind in kinds.items() if kind and key in self.tables}
        return Delivery(self.imported or self._as_read or Imported("", ""), taken, self._system)

    @property
    def _system(self) -> QgsCoordinateReferenceSystem:
        is_local = self.points_kind is columns.NETWORK_POINTS and self.local.isChecked()
        return QgsCoordinateReferenceSystem() if is_local else self.crs.crs()

    def _show_row(self, part: QWidget, shown: bool) -> None:
        part.setVisible(shown)
        self._form.labelForField(part).setVisible(shown)

    def _read(self) -> None:
        angle, height = (combo.currentIndex() - 1 for combo in self.questions.values())
        paths, seen, chooser = self._paths, dict[str, Layout](), self.pages.chooser
        answers = ImportOptions(
            AngleUnit(angle) if angle >= 0 else None,
            HeightKind(height) if height >= 0 else None,
            encoding="" if self.encoding.isHidden() else self.encoding.currentData(),
            same_point=dict(self._same_point),
            columns=chooser.choices,
            layouts={key: choice for key, choice in remembered_layouts().items() if key not in chooser.forgotten},
            sheets_left_out=frozenset(chooser.left_out),
            seen=lambda layout: seen.update({layout.source: layout}),
        )

        def work(feedback: QgsFeedback) -> tuple[Imported, dict[str, OutputTable]]:
            given = replace(answers, progress=progress_of(feedback))
            imported = import_file(paths[0], given) if len(paths) == 1 else read_gnss_results(paths, given)
            return imported, {key: imported_table(imported, key) for key in KINDS if key in imported.tables}

        self._seen = seen
        self._clear(tr("Reading…"))
        self._tasks.start("import", Task(self.windowTitle(), work, self._show, self._fail))

    def _remember(self) -> None:
        """Keep the user's choices of columns, with the unit of the angles if it was asked."""
        chooser, unit = (
            self.pages.chooser,
            ("", "gon", "decimaldeg", "dms")[self.questions["angle_unit"].currentIndex()],
        )
        angles = {column.key for column in columns.ANY_SIGHTS.columns if column.quantity is Quantity.ANGLE}
        choices = dict.fromkeys(chooser.forgotten, "")
        for layout in self._seen.values():
            # Like sheets that were told apart give no rule for their layout.
            alike = {chooser.choices.get(other.source) for other in self._seen.values() if other.key == layout.key}
            if len(alike) == 1 and (choice := alike.pop()) and any(key for key, _ in layout.meanings):
                with_unit = [(key, own or unit * (key in angles)) for key, own in layout.meanings]
                choices[layout.key] = choice_text(with_unit) if unit and layout.kind is columns.ANY_SIGHTS else choice
        remember_layouts(choices)

    def _overrule(self, row: int, joined: bool) -> None:
        if self._as_read:
            self._same_point[self._as_read.identities[row].line] = joined
            QTimer.singleShot(0, self._read)

    def _clear(self, message: str) -> None:
        self._as_read, self.imported, self.tables = None, None, {}
        self.message.setText(message)
        self.pages.drop_tables()
        self._update()

    def _fail(self, error: InputError) -> None:
        self._clear(str(error))
        self.pages.show_columns(list(self._seen.values()), error.problems[0].source)
        if isinstance(error, AmbiguousInputError):
            self._show_row(self.questions[error.option], True)

    def _show(self, read: tuple[Imported, dict[str, OutputTable]]) -> None:
        imported, self.tables = read
        self.pages.show_columns(list(self._seen.values()))
        if imported.encoding_open:
            self._show_row(self.encoding, True)
        if imported.heights_open:
            self._show_row(self.questions["height_kind"], True)
        self._guess_system(imported)
        if self.job.isHidden():
            self.job.setCurrentIndex(int(is_for_network(imported, self._state)))
            is_local = self._state.in_view("network").values.get(options.LOCAL.key) and not imported.crs
            self.local.setChecked(bool(is_local) or not self.crs.crs().isValid())
            self._show_row(self.job, True)
        self._as_read = imported
        self._list_destinations()
        self._place()

    def _guess_system(self, imported: Imported) -> None:
        """A system that the user chose stays. One that was guessed follows the columns."""
        points, guessed = self.tables.get(POINTS), QgsCoordinateReferenceSystem(imported.crs)
        is_open = not self.crs.crs().isValid() or self.crs.crs() == self._guessed
        if points and is_open and not imported.crs and not np.isnan(points.place).all():
            guessed = guess_crs(points.place, self._known_systems())
            if self._seen and not guessed.isValid():  # a table may have the north first
                guessed = guess_crs(points.place[:, ::-1], self._known_systems())
        if imported.crs or is_open:
            if guessed.isValid() != self._guessed.isValid():
                self.local.setChecked(not guessed.isValid())
            self._guessed = guessed
            self.crs.setCrs(guessed)

    def _place(self) -> None:
        """Show the file in the chosen coordinate system, or ask what its X is."""
        if (read := self._as_read) is None:
            return
        system, answer = system_of(self._system, QgsProject.instance().transformContext()), self.x_axis.currentIndex()
        try:
            self.imported = in_system(read, system, answer == 2 if answer and read.axes else None)
            lines = list(map(str, self.imported.notices + early_warnings(self.imported, system)))
        except AmbiguousInputError as error:
            self.imported, lines = None, [str(error)]
        shown = self.imported or read
        if POINTS in self.tables:
            self.tables[POINTS] = imported_table(shown, POINTS)
        self.message.setText("\n".join([tr("Format found: {format}.", format=read.format), *lines]))
        self.pages.show_tables(shown, self.tables.values())
        if not answer and read.axes:
            is_swapped = system is not None and system.fits_only_swapped(*imported_table(read, POINTS).place.T)
            guess = tr("{axis}, by a guess", axis=self.x_axis.itemText(1 + is_swapped))
            self.x_axis.setItemText(0, guess if self.imported else tr("Choose…"))
        self._show_row(self.x_axis, read.axes.isupper() or (bool(read.axes) and shown.notices != read.notices))
        self._update()

    def _list_destinations(self) -> None:
        self.destination.clear()
        self.destination.addItems([*(tr(kind.title) for kind in self._destinations), tr("Do not import them")])
        if points := self.tables.get(POINTS):
            likely = self._likely_destination(points)
            self.destination.setCurrentIndex(self._destinations.index(likely) if likely else len(self._destinations))
        self._list_targets()

    def _known_systems(self) -> list[QgsCoordinateReferenceSystem]:
        own = [survey for survey in reversed(self._state.surveys) if not survey.example]
        layers = [layer for layer in QgsProject.instance().mapLayers().values() if not is_result(layer)]
        of_surveys = [table_crs(table) for survey in own for table in survey.tables.values()]
        of_site = QgsCoordinateReferenceSystem(self._state.site.values.get(options.SITE_CRS.key) or "")
        return [of_site, *of_surveys, QgsProject.instance().crs(), *(layer.crs() for layer in layers)]

    def _list_targets(self) -> None:
        """Ask where the rows go, if the survey has some already or the file has several days."""
        delivery = self.delivery()
        survey, days = self._state.in_view(delivery.job), delivery.imported.days()
        tables = (self._state.table_of(survey, kind) for kind in delivery.kinds)
        occupied, for_site = not survey.example and any(table.rows for table in tables), delivery.is_for_site
        new = {Into.NEW_SURVEY: tr("a new survey of the same site")}
        name = tr("Site") if for_site and not survey.own_site else survey.name
        if survey.signed and not for_site:
            choices = new
        elif occupied:
            choices = {
                Into.ADD: tr("“{name}”, with its other rows", name=name),
                Into.REPLACE: tr("“{name}”, in place of its rows", name=name),
                **({} if for_site else new),
            }
        else:
            choices = {Into.ADD: tr("one survey")}
        if len(days) > 1:
            choices[Into.BY_DATE] = tr("one survey for each date: {dates}", dates=some(days, 4))
        self.into.clear()
        if len(days) > 1:
            self.into.addItem(tr("Choose…"), None)
        for choice, text in choices.items():
            self.into.addItem(text, int(choice))
        if len(days) < 2 and Into.NEW_SURVEY in choices and delivery.repeats(survey):
            self.into.setCurrentIndex(self.into.findData(int(Into.NEW_SURVEY)))
        self._show_row(self.into, len(choices) > 1 or Into.NEW_SURVEY in choices)
        self._update()

    def _likely_destination(self, points: OutputTable) -> columns.TableKind | None:
        """An instrument's own points are often in a local grid, and have no GNSS height."""
        has_sections = columns.SECTIONS.key in self.tables
        is_gravity = points.has_values("g") and not has_sections and not np.isnan(points.columns["height"]).any()
        if self._for_network:
            is_rough = self._as_read is not None and is_instruments(self._as_read)
            return None if is_rough else columns.GRAVITY if is_gravity else columns.NETWORK_POINTS
        if points.has_values("h_ell") and not points.has_values("g"):
            return columns.STATIONS
        if columns.SIGHTS.key in self.tables and not has_sections:
            return None
        return columns.GRAVITY if is_gravity else columns.MARKS

    def _update(self) -> None:
        located = self.points_kind is not None and not np.isnan(self.tables[POINTS].place).all()
        self._show_row(self.local, may_be_local := located and self.points_kind is columns.NETWORK_POINTS)
        located = located and not (may_be_local and self.local.isChecked())
        self._show_row(self.destination, POINTS in self.tables)
        self._show_row(self.crs, located)
        middle = middle_on_earth(self.tables[POINTS].place, self.crs.crs()) if located else None
        self.whereabouts.setVisible(middle is not None)
        if middle:
            text = tr(
                "They would lie at latitude {latitude:.3f}°, longitude {longitude:.3f}°.",
                latitude=middle[1],
                longitude=middle[0],
            )
            self.whereabouts.setText(text)
        has_system, obstacle = not located or self.crs.crs().isValid(), self._obstacle(located)
        # Marks in a local grid can still be adjusted, with no coordinates.
        if obstacle or not has_system:
            self.whereabouts.setText(
                obstacle or tr("With no system, the coordinates are left out, and the heights are not corrected.")
            )
            self.whereabouts.show()
        answered = self.into.currentData() is not None and not obstacle
        self.go.setEnabled(self.imported is not None and bool(self.delivery().kinds) and answered)
        self.go.setDefault(True)

    def _obstacle(self, located: bool) -> str:
        """Why the points cannot be imported in the system that is chosen, or “”."""
        if located and not self.crs.crs().isValid() and self.points_kind is not columns.MARKS:
            return tr("Choose the coordinate system of the points.")
        survey = self._state.in_view("network")
        is_local = self.points_kind is columns.NETWORK_POINTS and self.local.isChecked()
        joins = is_local and self.into.currentData() == Into.ADD and not survey.example
        if joins and not np.isnan(self.tables[POINTS].place).all() and own_grid(survey):
            return tr("The survey's other points are not in a local frame. Give these their coordinate system.")
        return ""
