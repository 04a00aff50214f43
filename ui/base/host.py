"""The plugin's files and language. Nothing here is slow to import."""

from __future__ import annotations

import re
from html import unescape
from pathlib import Path

from qgis.core import QgsApplication, QgsSettings
from qgis.PyQt.QtCore import QLocale, QTranslator
from qgis.PyQt.QtGui import QIcon

from ...core.i18n import install_translator

ROOT = Path(__file__).parents[2]
#: Where a project keeps the dock's state.
STATE_ENTRY = ("aplomb", "state")
#: Starts the name of a file that ships with the plugin, which is elsewhere on each machine.
_EXAMPLE_FILE = "example:"


def resolved(path: str) -> str:
    """A stored file name as this machine knows it."""
    return str(ROOT / "resources" / "examples" / path[len(_EXAMPLE_FILE) :]) if path.startswith(_EXAMPLE_FILE) else path


def plugin_icon() -> QIcon:
    """The plumb bob."""
    return QIcon(str(ROOT / "resources" / "icon.svg"))


def theme_icon(name: str) -> QIcon:
    """One of QGIS's own icons."""
    return QgsApplication.getThemeIcon(f"/{name}.svg")


def follow_locale() -> None:
    """Speak QGIS's language if there is a catalogue for it, else English."""
    settings = QgsSettings()
    chosen = settings.value("locale/overrideFlag", False, type=bool) and settings.value(
        "locale/userLocale", "", type=str
    )
    path, compiled = ROOT / "i18n" / f"aplomb_{(chosen or QLocale().name())[:2]}.ts", QTranslator()
    if path.is_file():
        # A copy of the source tree has the catalogue itself, and needs no build step.
        pairs = re.findall(r"<source>([^<]*)</source>\s*<translation>([^<]+)<", path.read_text(encoding="utf-8"))
        catalogue = {unescape(source): unescape(translation) for source, translation in pairs}
        install_translator(lambda text: catalogue.get(text, text))
    elif compiled.load(str(path.with_suffix(".qm"))):
        # PyQt5 takes only ASCII in a str here.
        install_translator(lambda text: compiled.translate(b"aplomb", text.encode()) or text)
    else:
        install_translator(str)
