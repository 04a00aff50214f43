"""Downloads, against a server of the tests' own on the loopback address."""

import json

import inputs
import pytest
from articles import LAMBERT, RBF_ROWS
from driver import column, legend, records, run
from pytest import approx
from qgis.core import QgsNetworkAccessManager, QgsProcessingException
from qgis.PyQt.QtWidgets import QToolButton

from aplomb.core import options
from aplomb.ui.downloads import network
from aplomb.ui.reading import rasters


def mark(number, x, y, height, g, picto="PT_RBF_GRAVI"):
    (longitude,), (latitude,) = LAMBERT.to_geographic([x], [y])
    names = {"id": number, "nom": "SITE", "no": "a", "picto": picto, "gravi_gradient": "0.31"}
    return {
        "properties": {
            **names,
            "cg1_coord1": str(longitude),
            "cg1_coord2": latitude,
            "cp1_coord3": f"{height} m",
            "g": g,
        }
    }


MARKS = [
    mark(n, x, y, height, f"{g * 1e5:.3f} mGal".replace(".", ",")) for n, (x, y, height, g) in enumerate(RBF_ROWS)
] + [
    mark(8, 620000, 6720000, 100, ""),
    mark(9, 620100, 6720000, 100, "see the sheet"),
    mark(10, 620200, 6720000, 100, "9.81", "PT_RN"),
]


def pages(marks, size, total=True):
    def reply(_path, query):
        start = int(query["STARTINDEX"])
        return 200, json.dumps(
            {"features": marks[start : start + size], "numberMatched": len(marks) if total else "unknown"}
        ).encode()

    return reply


def fetch():
    return run("rbf", EXTENT="1.9,2.0,47.6,47.7 [EPSG:4326]", OUTPUT="TEMPORARY_OUTPUT")["OUTPUT"]


@pytest.mark.parametrize(("total", "starts"), [(True, ["0", "4", "8"]), (False, ["0", "4", "8", "11"])])
def test_paging_and_g_as_text(plugin, server, total, starts):
    server.reply = pages(MARKS, 4, total)
    assert column(fetch(), "g") == approx([row[3] for row in RBF_ROWS] + [None, None], abs=1e-9)
    assert [query["STARTINDEX"] for _, query in server.requests] == starts
    query = server.requests[0][1]
    assert (query["TYPENAMES"], query["SORTBY"], "PT_RBF" in query["CQL_FILTER"]) == ("GEODESIE:data_geod", "id", True)
    assert "g" in query["PROPERTYNAME"].split(",")


def test_a_refused_filter_gives_way_to_a_box(plugin, server):
    server.reply = lambda path, query: (400, REPORT) if "CQL_FILTER" in query else pages(MARKS, 50)(path, query)
    assert len(records(fetch())) == 10
    assert server.requests[1][1]["BBOX"].startswith("47.200000,1.")


def test_a_busy_service_is_asked_again(plugin, server, monkeypatch):
    waits = []
    monkeypatch.setattr(network, "_wait", lambda seconds, _: waits.append(seconds))
    server.reply = lambda path, query: (429, b"") if len(waits) < 2 else pages(MARKS, 50)(path, query)
    assert (len(records(fetch())), len(waits), min(waits) > 0) == (10, 2, True)


def test_g_with_its_sigma(plugin, server):
    server.reply = pages([mark(1, 620000, 6720000, 100, "980 812,345 ± 0,020 mGal")], 50)
    assert column(fetch(), "g") == approx([9.80812345], abs=1e-10)


REPORT = b"<ows:ExceptionReport><ows:ExceptionText>Unknown type</ows:ExceptionText></ows:ExceptionReport>"


@pytest.mark.parametrize(
    ("answer", "message"),
    [
        ((200, b'{"features": []}'), "no RBF point"),
        ((200, b""), "sent nothing|request failed"),
        ((200, b"<html>portal</html>"), "not a list of points"),
        ((200, REPORT), "refuses the request: Unknown type"),
        ((400, REPORT), "refuses the request: Unknown type"),
        ((503, b""), "request failed"),
        ((200, json.dumps({"features": MARKS}).encode()), "does not end its list"),
    ],
)
def test_bad_replies(plugin, server, answer, message):
    server.reply = lambda *_: answer
    with pytest.raises(QgsProcessingException, match=message):
        fetch()


def test_a_time_out(plugin, server):
    server.reply = lambda *_: server.over.wait(20) and None
    before = QgsNetworkAccessManager.timeout()
    QgsNetworkAccessManager.setTimeout(200)
    try:
        with pytest.raises(QgsProcessingException, match="sent nothing in time|request failed"):
            fetch()
    finally:
        QgsNetworkAccessManager.setTimeout(before)


def press(user, text):
    [found] = [button for button in user.tab.findChildren(QToolButton) if text in (button.text(), button.toolTip())]
    return found


def test_the_button_fetches_into_a_saved_styled_layer(user, server):
    server.reply = pages(MARKS, 5000)
    user.dock.pages.setCurrentWidget(user.dock.levelling)
    user.choose_layer("POINTS", inputs.marks())
    user.look_at("EPSG:2154", 620000, 6723000, 624000, 6726000)
    user.save_as = "rbf.gpkg"
    press(user, "Fetch RBF").click()
    user.settle()
    user.settle()
    assert user.messages[-1] == "RBF marks fetched: 10, of which 8 have g."
    layer = user.tab.panels["GRAVITY"].chooser.layer
    assert (layer.source().startswith(str(user.folder)), legend(layer)[7:9]) == (True, ["With g", "Without g"])
    assert "g = 980808.2" in user.summary


def test_a_grid_is_downloaded_on_a_click_and_cached(user, server, tmp_path, monkeypatch):
    for module in (rasters, network):
        monkeypatch.setattr(module, "download_folder", lambda: tmp_path / "proj")
    inputs.tilted_geoid(tmp_path / "served.tif", -21, 0)
    whole = (tmp_path / "served.tif").read_bytes()
    user.example("plan_d_aval")
    menu = press(user, "Find or download a grid").menu()
    menu.aboutToShow.emit()
    [download] = [action for action in menu.actions() if action.text() == "Download RAF20"]
    assert server.requests == []
    for body, kept in ((whole[:900], []), (whole, ["fr_ign_RAF20.tif"]), (b"", ["fr_ign_RAF20.tif"])):
        server.reply = lambda *_, body=body: (200, body)
        download.trigger()
        user.settle()
        assert [path.name for path in (tmp_path / "proj").iterdir()] == kept
    assert [path for path, _ in server.requests] == ["/service/fr_ign_RAF20.tif"] * 2
    assert user.tab.editor(options.GEOID).filePath().endswith("fr_ign_RAF20.tif")
    assert records(user.layer("sights"))[0]["geoid_cc"] == approx(-20.9, abs=0.1)


@pytest.mark.parametrize("reply", [pages(MARKS[8:], 50), lambda *_: (503, b"")])
def test_without_g_the_model_is_offered_and_no_file_is_asked_for(user, server, reply):
    server.reply, user.answer = reply, False
    user.dock.pages.setCurrentWidget(user.dock.levelling)
    user.look_at("EPSG:2154", 620000, 6723000, 624000, 6726000)
    press(user, "Fetch RBF").click()
    user.settle()
    user.settle()
    assert "terrain model give gravity" in user.questions[0]
    assert not list(user.folder.glob("*.gpkg"))
