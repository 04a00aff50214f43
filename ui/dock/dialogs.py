"""The dock's small dialogs."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis.core import QgsProject, QgsProviderRegistry, QgsSettings
from qgis.PyQt.QtCore import Qt, QUrl
from qgis.PyQt.QtGui import QImage, QTextDocument
from qgis.PyQt.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QFileDialog,
    QFormLayout,
    QLineEdit,
    QMessageBox,
    QTextBrowser,
    QWidget,
)

from ...core.i18n import language, tr
from ..base.host import ROOT
from ..downloads.network import ADDRESSES

_LAST_FOLDER = "aplomb/last_folder"


def _folder() -> Path:
    return Path(QgsSettings().value(_LAST_FOLDER, "", type=str) or QgsProject.instance().homePath() or Path.home())


def ask_save_path(parent: QWidget, title: str, name: str, format_name: str) -> Path | None:
    """A file to write, with the suffix of the suggested ``name``; None if the user gives up."""
    suffix = Path(name).suffix
    chosen = QFileDialog.getSaveFileName(parent, title, str(_folder() / name), f"{format_name} (*{suffix})")[0]
    if not chosen:
        return None
    path = Path(chosen if chosen.lower().endswith(suffix) else chosen + suffix).with_suffix(suffix)
    QgsSettings().setValue(_LAST_FOLDER, str(path.parent))
    # The file dialog has only asked about the name as it was typed.
    return path if path == Path(chosen) or may_replace(parent, [path]) else None


def ask_open_paths(parent: QWidget) -> list[str]:
    """Files to import."""
    chosen = QFileDialog.getOpenFileNames(
        parent, tr("Import field books, tables, a geoid grid or a terrain model"), str(_folder())
    )[0]
    if chosen:
        QgsSettings().setValue(_LAST_FOLDER, str(Path(chosen[0]).parent))
    return chosen


def ask_raster_path(parent: QWidget) -> str:
    """A raster's file, or “”."""
    formats = QgsProviderRegistry.instance().fileRasterFilters()
    return QFileDialog.getOpenFileName(parent, tr("Terrain model"), str(_folder()), formats)[0]


def ask_moved_file(parent: QWidget, missing: str) -> str:
    """Where a missing file is now, or “”."""
    title, folder = tr("Find {name}", name=Path(missing).name), QgsProject.instance().homePath() or str(_folder())
    return QFileDialog.getOpenFileName(parent, title, folder)[0]


def confirm(parent: QWidget, question: str) -> bool:
    """Ask a yes-or-no question."""
    answers = QMessageBox.StandardButton
    box = QMessageBox(QMessageBox.Icon.Question, "Aplomb", question, answers.Yes | answers.No, parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    return box.exec() == answers.Yes


def may_replace(parent: QWidget, paths: list[Path]) -> bool:
    """Whether the user lets those of the files that exist be replaced."""
    existing = [path.name for path in paths if path.exists()]
    return not existing or confirm(parent, tr("Replace {files}?", files=", ".join(existing)))


def edit_addresses(parent: QWidget) -> None:
    """The addresses of the services. An empty one is the default."""
    dialog = QDialog(parent, windowTitle=tr("Service addresses"), minimumWidth=460)
    form, settings = QFormLayout(dialog), QgsSettings()
    editors = {
        key: QLineEdit(settings.value(key, "", type=str), placeholderText=default)
        for key, (_, default) in ADDRESSES.items()
    }
    for key, editor in editors.items():
        form.addRow(tr(ADDRESSES[key][0]), editor)
    answers = QDialogButtonBox.StandardButton
    form.addRow(QDialogButtonBox(answers.Ok | answers.Cancel, accepted=dialog.accept, rejected=dialog.reject))
    if dialog.exec():
        for key, editor in editors.items():
            settings.setValue(key, editor.text().strip())
    dialog.deleteLater()


class HelpWindow(QTextBrowser):
    """The manual that ships with the plugin, which needs no network."""

    _PICTURE_WIDTH = 760

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowFlag(Qt.WindowType.Window)
        self.setWindowTitle(tr("Aplomb help"))
        self.setOpenExternalLinks(True)
        self.resize(self._PICTURE_WIDTH + 70, 700)
        self.document().setDocumentMargin(16)

    def open_tutorial(self, tab: str) -> None:
        """Show a tab's tutorial in the user's language."""
        suffix = ".fr.md" if language() == "fr" else ".md"
        self.setSource(QUrl.fromLocalFile(str(ROOT / "docs" / f"tutorial-{tab}{suffix}")))
        self.show()
        self.raise_()

    def loadResource(self, kind: int, name: QUrl) -> Any:
        if (
            name.path().endswith(".png")
            and QTextDocument.ResourceType(kind) == QTextDocument.ResourceType.ImageResource
        ):
            picture = QImage(str(ROOT / "docs" / "images" / name.fileName()))
            if picture.width() > self._PICTURE_WIDTH:
                return picture.scaledToWidth(self._PICTURE_WIDTH, Qt.TransformationMode.SmoothTransformation)
            return picture
        return super().loadResource(kind, name)
