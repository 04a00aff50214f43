"""The dock's state in a project, and the plugin's life in QGIS."""

import json
import shutil

import inputs
import pytest
from checkout import ROOT
from driver import bands, column, labels, records
from pytest import approx
from qgis.core import QgsApplication, QgsProject, QgsVectorFileWriter, QgsVectorLayer
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtTest import QTest

from aplomb.ui.base import host, packages
from aplomb.ui.dock.storage import to_json
from aplomb.ui.results.result_layers import result_layers

STORED = ROOT / "tests" / "stored"


def saved_layer(layer, path):
    options = QgsVectorFileWriter.SaveVectorOptions()
    QgsVectorFileWriter.writeAsVectorFormatV3(layer, str(path), QgsProject.instance().transformContext(), options)
    return QgsVectorLayer(str(path), layer.name())


def test_reopening_a_project_restores_the_dock_and_the_results(user, tmp_path):
    project, path = QgsProject.instance(), str(tmp_path / "site.qgz")
    user.choose_layer("STATIONS", saved_layer(inputs.stations(), tmp_path / "stations.gpkg"))
    user.tab.panels["SIGHTS"].copy_layer(inputs.sights())
    user.example("sologne")
    user.start_tool(user.tab.select_tool)
    user.click_map(*inputs.RBF_ROWS[0][:2], keys=Qt.KeyboardModifier.ControlModifier)
    before, count, state = user.summary, len(project.mapLayers()), to_json(user.dock.state)
    assert project.isDirty()
    assert project.write(path)
    project.clear()
    user.settle()
    assert (user.tab.state.empty, project.mapLayers(), project.isDirty()) == (True, {}, False)

    user.plugin.unload()
    user.plugin.initGui()
    assert project.read(path)
    user.dock = user.plugin.dock
    user.settle()
    assert (user.tab.KEY, user.summary, len(user.tab.state.picks)) == ("levelling", before, 7)
    assert json.loads(to_json(user.dock.state))["surveys"] == json.loads(state)["surveys"]
    assert (len(project.mapLayers()), project.isDirty()) == (count, False)
    assert column(result_layers(project, user.dock.deflection.state.key)["sights"], "theta_cc") == approx(
        [-20.82, 20.82], abs=0.006
    )


@pytest.mark.parametrize(("text", "message"), [('{"format": 99, "new": 1}', "later version"), ("{broken", "damaged")])
def test_a_state_that_cannot_be_read_is_left_whole(user, tmp_path, text, message):
    project = QgsProject.instance()
    project.writeEntry(*host.STATE_ENTRY, text)
    project.write(str(tmp_path / "later.qgs"))
    project.read(str(tmp_path / "later.qgs"))
    assert message in user.dock.status.text()
    project.write()
    assert project.readEntry(*host.STATE_ENTRY)[0] == text


@pytest.mark.parametrize("event", ["remove the input", "remove the results", "close the project", "unload"])
def test_a_tool_survives(user, event):
    project, layer = QgsProject.instance(), inputs.stations()
    project.addMapLayer(inputs.rbf())
    user.choose_layer("STATIONS", layer)
    user.look_at("EPSG:2154", 991000, 6467000, 993000, 6469000)
    user.start_tool(user.tab.pair_tool)
    user.click_map(*inputs.AVA)
    assert bands(user.canvas)
    {
        "remove the input": lambda: project.removeMapLayer(layer.id()),
        "remove the results": lambda: project.removeMapLayer(user.layer("stations").id()),
        "close the project": project.clear,
        "unload": user.plugin.unload,
    }[event]()
    QTest.qWait(50)
    user.move_mouse(*inputs.AMO)
    QTest.mouseClick(user.canvas.viewport(), 1, pos=user.pixel(*inputs.AMO))
    QTest.qWait(100)
    if event in ("close the project", "unload"):
        assert (user.canvas.mapTool(), bands(user.canvas)) == (None, [])
    else:
        assert (user.tab.panels["STATIONS"].chooser.combo.currentLayer() is None) == (event == "remove the input")


def test_unload_mirrors_the_start(plugin):
    assert QgsApplication.processingRegistry().algorithmById("aplomb:deflection")
    plugin.unload()
    assert (QgsApplication.processingRegistry().providerById("aplomb"), plugin.iface.tools.actions()) == (None, [])


def test_a_missing_package_is_named(plugin, monkeypatch):
    monkeypatch.setattr(packages, "find_spec", lambda name: None if name == "scipy" else name)
    plugin.action.trigger()
    assert (plugin.dock, "python3-scipy" in plugin.iface.bar.items()[0].text()) == (None, True)


def test_a_project_of_format_1_opens(user, tmp_path):
    """Every later release must pass this on the same files."""
    shutil.copytree(STORED / "format-1", tmp_path / "copy")
    project = QgsProject.instance()
    assert project.read(str(tmp_path / "copy" / "project.qgz"))
    user.settle()
    assert (user.dock.state.degrees, len(user.dock.levelling.site.picks)) == (True, 8)
    sights = result_layers(project, "deflection")["sights"]
    assert column(sights, "theta_cc") == approx([-20.70, 20.94, None], abs=0.006)
    assert (column(sights, "flag")[2], column(sights, "geoid_cc")[0]) == ("excluded", approx(-18.6, abs=0.1))
    assert column(result_layers(project, "levelling")["heights"], "omega_mm")[3] == approx(-0.32, abs=0.006)


def test_a_geopackage_of_format_1_opens_with_its_styles(tmp_path):
    path = shutil.copy(STORED / "format-1" / "results.gpkg", tmp_path)
    sights = QgsVectorLayer(f"{path}|layername=sights")
    assert labels(sights)[:2] == ["−20.7 ± 4.0 cc", "+20.9 ± 4.0 cc"]
    assert records(sights)[0]["azim_gon"] == approx(393.4960, abs=1e-4)


def test_a_project_of_format_2_opens(user, tmp_path):
    """Every later release must pass this on the same files."""
    shutil.copytree(STORED / "format-2", tmp_path / "copy")
    saved = f"{tmp_path / 'copy' / 'project.aplomb.gpkg'}|layername=aplomb_2449f73a_height_changes"
    assert column(saved, "diff_mm") == approx([0, 0, -4, 0], abs=0.001)
    assert QgsProject.instance().read(str(tmp_path / "copy" / "project.qgz"))
    user.settle()
    surveys = user.dock.state.of_job("levelling")
    assert [(survey.name, survey.details.get("date")) for survey in surveys] == [
        ("Survey 1", "2026-04-02"),
        ("autumn", "2026-10-05"),
    ]
    assert column(user.layer("height_changes"), "diff_mm") == approx([0, 0, -4, 0], abs=0.001)
    sights = result_layers(QgsProject.instance(), user.dock.deflection.state.key)["sights"]
    assert column(sights, "theta_cc") == approx([-20.70, 20.94], abs=0.006)
