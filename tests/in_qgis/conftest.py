"""Fixtures for the tests that run in QGIS."""

import sys

import pytest
from driver import Driver, wait_until
from qgis.core import QgsApplication, QgsProject, QgsSettings
from window import Interface

import aplomb
from aplomb.core.i18n import install_translator


@pytest.fixture(autouse=True)
def no_error_in_qt(monkeypatch, qgis_app):
    """An exception in a slot or an event handler only reaches the hook, so make it fail the test."""
    caught = []
    monkeypatch.setattr(sys, "excepthook", lambda kind, error, trace: caught.append(error))
    # No test may reach a real service: those that fetch give their own loopback address.
    for setting in ("aplomb/wfs_url", "aplomb/grid_url"):
        QgsSettings().setValue(setting, "unset:")
    QgsSettings().setValue("locale/overrideFlag", True)
    QgsSettings().setValue("locale/userLocale", "en")
    yield
    install_translator(str)
    if caught:
        raise caught[0]


@pytest.fixture
def plugin():
    """The plugin, loaded in a window that has a real map canvas."""
    QgsProject.instance().clear()
    iface = Interface()
    loaded = aplomb.classFactory(iface)
    loaded.initGui()
    yield loaded
    loaded.unload()
    wait_until(lambda: not QgsApplication.taskManager().countActiveTasks())
    iface.close_down()
    QgsProject.instance().clear()


@pytest.fixture
def user(plugin, monkeypatch, tmp_path):
    """Someone at the dock."""
    plugin.action.trigger()
    return Driver(plugin, monkeypatch, tmp_path)
