"""The choices of columns that the user made in the preview, kept in the QGIS profile by the key of their layout."""

from __future__ import annotations

from collections.abc import Mapping

from qgis.core import QgsSettings

#: The number is the version of the keys and of the choices.
_GROUP = "aplomb/columns/1"


def remembered_layouts() -> dict[str, str]:
    """Each choice, by `Layout.key`."""
    settings = QgsSettings()
    settings.beginGroup(_GROUP)
    return {key: settings.value(key, "", type=str) for key in settings.childKeys()}


def remember_layouts(choices: Mapping[str, str]) -> None:
    """Keep these choices. An empty one is forgotten."""
    for key, choice in choices.items():
        if choice:
            QgsSettings().setValue(f"{_GROUP}/{key}", choice)
        else:
            QgsSettings().remove(f"{_GROUP}/{key}")
