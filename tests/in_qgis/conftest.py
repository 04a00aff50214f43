"""Fixtures for the tests that run in QGIS."""

import sys
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, urlsplit

import pytest
from driver import Driver, wait_until
from qgis.core import QgsApplication, QgsProject, QgsSettings
from window import Interface

import aplomb
from aplomb.core.i18n import install_translator
from aplomb.ui.downloads import network


@pytest.fixture(scope="session", autouse=True)
def project(qgis_app):
    """Held between one plugin and the next, for the reason that `AplombPlugin` gives."""
    return QgsProject.instance()


@pytest.fixture(autouse=True)
def no_error_in_qt(monkeypatch, qgis_app):
    """An exception in a slot or an event handler only reaches the hook, so make it fail the test."""
    caught = []
    monkeypatch.setattr(sys, "excepthook", lambda kind, error, trace: caught.append(error))
    # No test may reach a real service: those that fetch give their own loopback address.
    for setting in network.ADDRESSES:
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
    QgsSettings().remove("aplomb/columns")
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


@pytest.fixture
def server():
    """``server.reply(path, query)`` gives the status, the body and, to cut it short, the length to announce."""

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            address = urlsplit(self.path)
            made.requests.append((address.path, dict(parse_qsl(address.query))))
            if answer := made.reply(*made.requests[-1]):
                self.send_response(answer[0])
                self.send_header("Content-Length", str(answer[2] if len(answer) > 2 else len(answer[1])))
                self.end_headers()
                self.wfile.write(answer[1])

        def log_message(self, *_):
            pass

    made = ThreadingHTTPServer(("127.0.0.1", 0), Handler)
    made.requests, made.over = [], threading.Event()
    threading.Thread(target=made.serve_forever, args=(0.01,), daemon=True).start()
    for setting in network.ADDRESSES:
        QgsSettings().setValue(setting, f"http://127.0.0.1:{made.server_port}/service")
    yield made
    made.over.set()
    made.shutdown()
    made.server_close()
