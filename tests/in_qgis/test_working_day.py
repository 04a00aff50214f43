"""A surveyor's own jobs, from an empty project, with the mouse and the keyboard."""

import json
import re
import shutil
import subprocess
import sys

import inputs
import numpy as np
import pytest
from driver import column, labels, legend, make_layer, records, run
from pytest import approx
from qgis.core import QgsCoordinateReferenceSystem, QgsProject
from qgis.PyQt.QtCore import Qt, QUrl
from qgis.PyQt.QtGui import QKeySequence
from qgis.PyQt.QtWidgets import QApplication, QFileDialog, QScrollArea
from samples import SIGHT_FILES

from aplomb.core import options
from aplomb.ui.base import files
from aplomb.ui.dock.importing import Into
from aplomb.ui.dock.storage import from_json
from aplomb.ui.results.result_layers import result_layers

ENTER, TAB, ESCAPE, CTRL = Qt.Key.Key_Return, Qt.Key.Key_Tab, Qt.Key.Key_Escape, Qt.KeyboardModifier.ControlModifier
MARKS = [(994000.0 + 300 * n, 6508000.0 + 200 * n, f"R{n}", 900.0 if n == 0 else None) for n in range(5)]


def level_file(path, settled=0.0, date=""):
    """A double run from R0 to R3, 100 m up each time. R2 may have settled."""
    rises = np.diff([0, 100, 200 - settled, 300])
    rows = [
        f"R{n};R{n + 1};{rise:.5f};400;{date}\nR{n + 1};R{n};{-rise:.5f};400;{date}\n" for n, rise in enumerate(rises)
    ]
    path.write_text("De;Vers;Dénivelée;Longueur;Date\n" + "".join(rows))
    return path


def marks_layer():
    return QgsProject.instance().addMapLayer(make_layer("marks", {"Nom": str, "Altitude": float}, MARKS, "EPSG:2154"))


def compare_with_first(user):
    """Leave the project as an earlier release did: its last levelling is compared with the first, and not monitored."""
    user.dock.state.remove(user.dock.monitoring.state)
    user.dock.monitoring.load(user.dock.state)
    user.dock.levelling.bar.compare_with(user.dock.state.of_job("levelling")[0].key)
    user.settle()


def no_scrolling(user):
    for _ in range(10):  # each level of nested layouts settles in a turn of the event loop of its own
        QApplication.processEvents()
    return not any(
        area.isVisible() and area.verticalScrollBar().maximum() for area in user.dock.findChildren(QScrollArea)
    )


def import_by_clicks(user, monkeypatch, *paths):
    monkeypatch.setattr(QFileDialog, "getOpenFileNames", lambda *_: ([str(path) for path in paths], ""))
    user.click(user.dock.import_button)
    user.clicks += 1  # the file, in the system's dialog
    while user.dock.import_dialog:
        user.accept(user.dock.import_dialog)


def pictures(pdf):
    """The page and the resolution each way of each picture. A stretched one has two resolutions."""
    listed = subprocess.run(["pdfimages", "-list", pdf], capture_output=True, text=True, check=True).stdout
    return [(int(row[0]), int(row[12]), int(row[13])) for row in map(str.split, listed.splitlines()[2:])]


def pages(pdf):
    return subprocess.run(["pdftotext", pdf, "-"], capture_output=True, text=True, check=True).stdout.split("\f")[:-1]


def check_report(user, *on_page_one):
    user.click(user.tab.bar.details_button)
    user.tab.bar.dialog.details["client"].setText("<i>Client</i> & Co")
    user.tab.bar.dialog.accept()
    user.settle()
    pdf = user.export("report.pdf")
    assert pictures(pdf)[0][0] == 1
    assert all(across == approx(down, abs=2) for _, across, down in pictures(pdf))
    first = " ".join(pages(pdf)[0].split())
    assert [text for text in ("<i>Client</i> & Co", "Signature", *on_page_one) if text not in first] == [], first
    assert "article" not in first
    assert len(pages(pdf)[-1]) > 500


def test_a_level_file_and_a_layer_become_heights_and_a_report(user, monkeypatch, tmp_path):
    marks_layer()
    import_by_clicks(user, monkeypatch, level_file(tmp_path / "run.csv"))
    assert (user.clicks <= 6, no_scrolling(user), user.tab.results.view.isVisible()) == (True, True, True)
    assert user.tab.results.view.viewport().height() > 4 * user.tab.results.view.rowHeight(0)
    assert column(user.layer("heights"), "height_m") == approx([900, 1000, 1100, 1200], abs=0.002)
    assert column(user.layer("marks"), "id") == ["R4"]
    for step in ("Marks", "Sections", "Site", "More"):
        user.click_tab(user.tab.steps, step)
        assert no_scrolling(user), step
    check_report(user, "Largest Ω", "There is no source of gravity")


def test_ones_own_first_theta_after_an_example(user, monkeypatch, tmp_path):
    user.example("plan_d_aval")
    QgsProject.instance().setCrs(QgsCoordinateReferenceSystem("EPSG:3857"))
    (tmp_path / "s.csv").write_text(
        "id,E,N,h_ell\n" + "".join(f"{n},{x},{y},{h}\n" for n, x, y, h in inputs.STATION_ROWS)
    )
    (tmp_path / "day.gsi").write_text(SIGHT_FILES["gsi"])
    import_by_clicks(user, monkeypatch, tmp_path / "s.csv", tmp_path / "day.gsi")
    assert (user.clicks <= 6, no_scrolling(user), user.tab.state.table("STATIONS").crs) == (True, True, "EPSG:2154")
    assert column(user.layer("sights"), "theta_cc") == approx([-20.82, 20.82], abs=0.006)
    assert [survey.name for survey in user.dock.state.of_job("deflection")] == ["Plan d'Aval", "Survey 2"]
    assert [group.isVisible() for group in QgsProject.instance().layerTreeRoot().findGroups()] == [True, False]
    assert "Say how the GNSS heights" in user.summary
    check_report(user, "θ = −20.8", "one face")
    assert "Example" not in "".join(pages(tmp_path / "report.pdf"))


def test_pick_type_enter_and_pick_again(user):
    user.choose_layer("STATIONS", inputs.stations())
    user.look_at("EPSG:2154", 991000, 6467000, 993000, 6469000)
    user.click_tab(user.tab.steps, "Sights")
    user.click(user.tab.tools[user.tab.pair_tool])
    for ends, row in zip(((inputs.AVA, inputs.AMO), (inputs.AMO, inputs.AVA)), inputs.SIGHT_ROWS):
        user.click_map(*ends[0])
        user.click_map(*ends[1])
        user.press(str(row[2]), ENTER, str(row[3]), TAB, str(row[4]), ENTER)
        assert (column(user.layer("unfinished"), "station"), user.tab.outcome.problems) == ([row[0]], ())
        user.press(str(row[5]), ENTER)
    assert column(user.layer("sights"), "theta_cc") == approx([-20.82, 20.82], abs=0.006)
    user.click_map(*inputs.AVA)
    user.press(ESCAPE)
    assert user.canvas.mapTool() is None
    view = user.tab.panels["SIGHTS"].view
    for row, key in ((2, TAB), (0, ESCAPE)):
        user.tab.go_to(user.tab.panels["SIGHTS"], row, "hi")
        user.press(key)
        assert QApplication.focusWidget() is not view


def test_undo_acts_on_the_dock_and_never_on_the_users_layer(user, tmp_path):
    qgis_undo, undone = user.plugin.iface.menuBar().addAction("Undo"), []
    qgis_undo.setShortcut(QKeySequence.StandardKey.Undo)
    qgis_undo.triggered.connect(undone.append)
    marks_layer()
    user.accept(user.drop(level_file(tmp_path / "run.csv")))
    user.set_option(options.LEVEL_CLASS, 1)
    user.type_cell("SECTIONS", 0, "dn", "100.001")
    user.tab.bar.clear()
    user.settle()
    assert list(QgsProject.instance().mapLayersByName("Corrected heights")) == []
    user.tab.steps.setFocus()
    seen = []
    for _ in range(5):
        user.undo()
        seen.append((user.cell("SECTIONS", 0, "dn"), user.tab.editor(options.LEVEL_CLASS).currentIndex()))
    assert seen == [("100.001", 1), ("100", 1), ("100", 0), ("", 0), ("", 0)]
    user.press(Qt.Key.Key_Y, held=CTRL)
    assert (len(records(user.layer("heights"))), undone) == (4, [])


def test_rows_features_and_warnings_lead_to_each_other(user):
    user.example("simulated_site")
    sights, results = user.layer("sights"), user.tab.results
    results.view.selectRow(3)
    assert [feature.attributes()[:2] for feature in sights.selectedFeatures()] == [
        list(results.model.table.subjects()[3])
    ]
    user.layer("stations").selectByExpression("id = 'S4'")
    assert results.model.table.subjects()[results.view.currentIndex().row()] == ("S4",)
    assert user.tab.panels["STATIONS"].view.currentIndex().row() == 3
    [blunder] = [notice for notice in user.tab.outcome.notices if notice.text.startswith("Blunder")]
    results.summary.anchorClicked.emit(QUrl(re.search(r'href="(\d+)"[^>]*>See what was left out', user.summary)[1]))
    panel = user.tab.panels["SIGHTS"]
    assert (panel.isVisible(), panel.model.subject(panel.view.currentIndex().row())) == (True, blunder.subject)
    assert user.canvas.center().distance(sights.boundingBoxOfSelected().center()) < 1


def test_surveys_are_made_duplicated_renamed_and_deleted(user):
    user.example("plan_d_aval")
    bar = user.tab.bar
    bar.duplicate()
    user.type_cell("STATIONS", 0, "h_ell", "2002.79")
    bar.edit_details()
    bar.dialog.name.setText("Plan d'Aval")
    bar.dialog.accept()
    bar.new()
    user.settle()
    assert [bar.combo.itemText(n) for n in range(3)] == ["Plan d'Aval", "Plan d'Aval (2)", "Survey 3"]
    assert user.dock.state.of_job("deflection")[0].table("STATIONS").rows[0]["h_ell"] == "2002.780"
    for _ in range(2):
        bar.delete()
        user.settle()
    assert len(QgsProject.instance().layerTreeRoot().findGroups()) == 1
    user.dock.undo()
    user.settle()
    assert (user.cell("STATIONS", 0, "h_ell"), len(records(user.layer("sights")))) == ("2002.79", 2)


def test_a_second_epoch_becomes_a_survey_that_can_be_compared(user, tmp_path):
    marks_layer()
    user.accept(user.drop(level_file(tmp_path / "spring.csv")))
    before = user.export("before.shp")
    user.accept(user.drop(level_file(tmp_path / "autumn.csv", 0.004)))
    compare_with_first(user)
    changes = user.layer("height_changes")
    assert (user.tab.state.name, column(changes, "diff_mm")) == ("autumn", approx([0, 0, -4, 0], abs=0.001))
    # Gravity leaves several millimetres in each height, and none in the changes.
    assert column(changes, "s_diff_mm") == approx(np.sqrt(0.4 * np.arange(4)), abs=0.001)
    assert legend(changes)[1:3] == ["No clear change", "Sank"]
    expected = records(changes)
    assert "use_monitor" in [notice.kind for notice in user.tab.outcome.warnings]
    user.tab.bar.compare_with("")
    user.settle()
    found = run("compare", BEFORE=str(before), AFTER=user.layer("heights"), OUTPUT="TEMPORARY_OUTPUT")["OUTPUT"]
    assert records(found) == [approx(row, abs=1e-6) for row in expected]


def test_two_deflection_surveys_differ_by_a_raised_station(user):
    user.example("simulated_site")
    first = user.tab.state.key
    user.tab.bar.duplicate()
    user.tab.bar.compare_with(first)
    user.type_cell("STATIONS", 2, "h_ell", "1803.707")
    rows = {(row["station"], row["target"]): row for row in records(user.layer("sight_changes"))}
    assert rows["S1", "S3"]["diff_cc"] == approx(-0.010 / 1251 * 2e6 / np.pi, abs=0.05)
    assert column(user.layer("deflection_changes"), "id") == ["site", "S1", "S2", "S3", "S4", "S5"]


def test_a_file_with_several_dates_asks_whether_to_split(user, tmp_path):
    marks_layer()
    first, second = (
        level_file(tmp_path / "f", *epoch).read_text() for epoch in ((0, "02/05/2026 08:00"), (0.01, "09/10/2026"))
    )
    (tmp_path / "both.csv").write_text(first + second.partition("\n")[2])
    preview = user.drop(tmp_path / "both.csv")
    assert not preview.go.isEnabled()
    preview.into.setCurrentIndex(preview.into.findData(int(Into.BY_DATE)))
    preview.into.activated.emit(0)
    user.accept(preview)
    assert [(s.name, len(s.table("SECTIONS").rows)) for s in user.dock.state.of_job("levelling")] == [
        ("02/05/2026", 6),
        ("09/10/2026", 6),
    ]
    assert column(user.layer("movements"), "flag") == ["stable", "stable", "moved", "stable"]


COLLEAGUE = """
import json, sys
from qgis.core import *
application = QgsApplication([], False)
application.initQgis()
QgsProject.instance().read(sys.argv[1])
layers = QgsProject.instance().mapLayers().values()
print(json.dumps(sorted((layer.name(), layer.featureCount(), layer.renderer().type()) for layer in layers)))
"""


def seen_without_aplomb(path):
    return json.loads(subprocess.run([sys.executable, "-c", COLLEAGUE, path], capture_output=True, text=True).stdout)


def test_a_saved_project_shows_its_results_without_aplomb_wherever_it_goes(user, tmp_path):
    project = QgsProject.instance()
    (tmp_path / "job").mkdir()
    user.example("plan_d_aval")
    user.example("simulated_site")
    user.set_option(options.GEOID, inputs.tilted_geoid(tmp_path / "job" / "geoid.tif", 25, -14))
    expected = sorted(
        [layer.name(), layer.featureCount(), layer.renderer().type()] for layer in project.mapLayers().values()
    )
    assert project.write(str(tmp_path / "job" / "site.qgz"))
    project.clear()
    shutil.move(tmp_path / "job", tmp_path / "moved")
    assert seen_without_aplomb(tmp_path / "moved" / "site.qgz") == expected

    assert project.read(str(tmp_path / "moved" / "site.qgz"))
    user.settle()
    assert ("agrees with the reference" in user.summary, project.isDirty()) == (True, False)
    assert project.write()
    assert project.write(str(tmp_path / "copy.qgs"))
    assert user.messages == []
    project.clear()
    shutil.rmtree(tmp_path / "moved")
    assert seen_without_aplomb(tmp_path / "copy.qgs") == expected
    assert '"GEOID": "./moved/geoid.tif"' in (tmp_path / "copy.qgs").read_text()


@pytest.mark.parametrize("mishap", ["not writable", "left behind"])
def test_a_geopackage_that_fails_loses_nothing(user, tmp_path, monkeypatch, mishap):
    project, package = QgsProject.instance(), tmp_path / "site.aplomb.gpkg"
    user.example("plan_d_aval")
    project.write(str(tmp_path / "site.qgz"))
    user.type_cell("STATIONS", 0, "h_ell", "2002.79")
    theta, before = column(user.layer("sights"), "theta_cc"), package.read_bytes()
    with monkeypatch.context() as patched:
        if mishap == "not writable":
            patched.setattr(files.os, "replace", lambda *_: (_ for _ in ()).throw(PermissionError(13, "Read-only")))
        assert project.write()
    if mishap == "not writable":
        assert (package.read_bytes() == before, "keeps its surveys" in user.messages[0]) == (True, True)
    else:
        package.unlink()
    project.read()
    user.settle()
    assert column(user.layer("sights"), "theta_cc") == theta


def test_format_1_gives_the_deflection_the_gravity_points_that_it_borrowed():
    points = {"rows": [{"id": "G1"}], "crs": "EPSG:2154"}
    tabs = {"deflection": {"values": {"WITH_GRAVITY": True}}, "levelling": {"tables": {"GRAVITY": points}}}
    state = from_json(json.dumps({"format": 1, "tabs": tabs, "degrees": False, "current": 0}))
    assert [state.whole(survey).table("GRAVITY").rows for survey in state.surveys] == [points["rows"]] * 2


def test_a_survey_out_of_view_is_never_saved_with_outdated_changes(user, tmp_path):
    marks_layer()
    user.accept(user.drop(level_file(tmp_path / "spring.csv")))
    user.accept(user.drop(level_file(tmp_path / "autumn.csv", 0.004)))
    compare_with_first(user)
    autumn, combo = user.tab.state.key, user.tab.bar.combo
    combo.setCurrentIndex(0)
    combo.activated.emit(0)
    user.type_cell("SECTIONS", 4, "dn", "100.002")
    assert "outdated" in column(result_layers(QgsProject.instance(), autumn)["height_changes"], "flag")[0]
    assert QgsProject.instance().write(str(tmp_path / "dam.qgz"))
    saved = f"{tmp_path / 'dam.aplomb.gpkg'}|layername=aplomb_{autumn}_height_changes"
    assert column(saved, "diff_mm") == approx([0, 0, -4, -1], abs=0.002)
    user.tab.bar.delete()
    assert "autumn: no longer compared" in user.messages[0]


def test_a_mark_with_no_coordinates_says_that_its_place_is_guessed(user, tmp_path):
    layer = marks_layer()
    layer.dataProvider().deleteFeatures([3])
    user.accept(user.drop(level_file(tmp_path / "spring.csv")))
    assert [label[:18] for label in labels(user.layer("heights")) if "guessed" in label] == ["R2 (place guessed)"]
