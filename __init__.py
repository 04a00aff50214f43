"""Aplomb: deflection of the vertical and gravity corrections of levelling."""

from typing import Any

__version__ = "1.2.0"


def classFactory(iface: Any) -> Any:
    """QGIS's entry point."""
    from .plugin import AplombPlugin

    return AplombPlugin(iface)
