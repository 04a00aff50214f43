"""A newcomer meets no dead end, sees the values that are used, and is told whether they can sign."""

import inputs
import numpy as np
import pytest
from driver import column, make_layer
from pytest import approx
from qgis.core import QgsCoordinateReferenceSystem, QgsPointXY, QgsProject
from qgis.PyQt.QtCore import QTimer
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QApplication, QTreeView
from samples import SIGHT_FILES
from test_working_day import MARKS, level_file, marks_layer

from aplomb.core import options
from aplomb.core.gravity import NormalGravity

SIGMA, STAFF, LOOP, DOUBLE_RUN = options.LEVEL_QUALITY.values()


@pytest.fixture
def levelled(user, tmp_path):
    marks_layer()
    user.accept(user.drop(level_file(tmp_path / "run.csv")))
    return user


def shown(user, *numbers):
    return [float(user.tab.editor(option).text()) for option in numbers]


@pytest.mark.parametrize("default_crs", ["", "EPSG:4326"])
def test_stations_typed_in_an_empty_project_can_be_picked(user, default_crs):
    QgsProject.instance().setCrs(QgsCoordinateReferenceSystem(default_crs))
    user.canvas.setDestinationCrs(QgsCoordinateReferenceSystem(default_crs))
    for row, station in enumerate(inputs.STATION_ROWS):
        for name, value in zip(("id", "x", "y", "h_ell"), station):
            user.type_cell("STATIONS", row, name, str(value))
    usable = []

    def choose():
        dialog = QApplication.activeModalWidget()
        usable.append(dialog.findChild(QTreeView, "lstCoordinateSystems").isEnabled())
        dialog.setCrs(QgsCoordinateReferenceSystem("EPSG:2154"))
        dialog.accept()

    QTimer.singleShot(0, choose)
    user.click(user.tab.panels["STATIONS"].crs_widget.button)
    assert (usable, QgsProject.instance().crs().authid()) == ([True], "EPSG:2154")
    user.type_cell("STATIONS", 2, "id", "far")
    user.paste("STATIONS", 2, "x", "995000\t6470000\t2200")
    assert user.canvas.extent().contains(QgsPointXY(995000, 6470000))
    user.start_tool(user.tab.pair_tool)
    user.click_map(*inputs.AVA)
    user.click_map(*inputs.AMO)
    assert user.tab.state.table("SIGHTS").rows == [{"station": "AVA102", "target": "AMO101"}]
    assert user.dock.levelling.surveys.site.values["SITE_CRS"] == "EPSG:2154"


def test_fields_show_what_a_class_sets_and_an_edit_makes_it_the_users_own(levelled):
    user = levelled
    user.set_option(options.LEVEL_CLASS, 1)
    assert shown(user, SIGMA, STAFF, LOOP, DOUBLE_RUN) == approx([0.4, 3, 1.2, 1.697], abs=0.001)
    user.set_option(SIGMA, "0.3")
    settings = user.tab.outcome.result.settings
    assert (settings.sigma_per_km, settings.sigma_staff, settings.closure_tolerance) == approx((0.3e-3, 3e-6, 1.2e-3))
    assert (user.tab.editor(options.LEVEL_CLASS).currentText(), shown(user, SIGMA, STAFF)) == (
        "my own σ and tolerances",
        [0.3, 3],
    )
    user.set_option(options.LEVEL_CLASS, 2)
    assert (shown(user, SIGMA, STAFF), user.tab.outcome.result.settings.sigma_per_km) == ([1.5, 50], 1.5e-3)


def test_the_deflections_fields_show_the_gnss_method_and_the_gradient(user):
    user.example("plan_d_aval")
    gnss = options.DEFLECTION_SIGMAS["sigma_height"]
    user.set_option(options.GNSS_METHOD, 3)
    user.set_option(options.GRADIENT, "-0.2")
    # At 2 068 m, the standard pressure is 788 hPa, and (D3) gives k = −0.791.
    assert [float(user.tab.editor(o).text().replace("−", "-")) for o in (gnss, options.K)] == approx(
        [15, -0.791], abs=0.002
    )
    user.set_option(options.K, "0.1")
    assert (user.tab.outcome.result.settings.k, user.tab.editor(options.GRADIENT).text()) == (0.1, "")


def test_a_named_tolerance_stays_with_the_site_and_is_not_widened(levelled, tmp_path):
    """Out and back over 400 m is a loop of 0.8 km: 1 + 2 √0.8 mm. The line to R3 runs 1.2 km."""
    user = levelled
    user.paste("POINTS", 0, "id", "R3\t\t\t1200")
    widened = user.tab.outcome.tables["closures"].columns["tol_mm"].max()
    user.set_option(options.TOLERANCE_NAME, "Class A")
    user.set_option(options.NAMED_TOLERANCE["closure_tolerance"], "2")
    user.set_option(options.NAMED_TOLERANCE["closure_constant"], "1")
    user.set_option(options.LEVEL_CLASS, 2)
    user.accept(user.drop(level_file(tmp_path / "autumn.csv")))
    user.click_tab(user.dock.pages, "Levelling")
    tolerances = sorted(user.tab.outcome.tables["closures"].columns["tol_mm"])
    assert (tolerances, widened > 10) == (approx([1 + 2 * 0.8**0.5] * 3 + [1 + 2 * 1.2**0.5]), True)
    assert ("“Class A” allows" in user.summary, shown(user, LOOP)) == (True, [2])
    user.set_option(LOOP, "5")
    tolerances = sorted(user.tab.outcome.tables["closures"].columns["tol_mm"])
    assert tolerances == approx([1 + 2 * 0.8**0.5] * 3 + [1 + 5 * 1.2**0.5])
    assert ("Class A (changed)" in user.summary, "of its own" in user.messages[0]) == (True, True)
    assert user.dock.state.site.values["TOLERANCE_NAME"] == "Class A"


def test_the_status_leads_from_one_step_to_the_next(levelled):
    user = levelled

    def status():
        return user.tab.outcome.status.title, user.tab.outcome.status.next_step[:22]

    assert status() == ("Sound, but unchecked here.", "Get terrain and geoid ")
    user.answer = False
    user.follow("Get terrain")
    assert "Download up to" in user.questions[0]
    user.set_option(options.SYSTEM, 4)
    assert status() == ("Sound, but unchecked here.", "Say which level and st")
    user.follow("Say which level")
    assert QApplication.focusWidget() is user.tab.editor(options.LEVEL_CLASS)
    user.set_option(options.LEVEL_CLASS, 1)
    assert status() == ("Sound, but unchecked here.", "Level to a second benc")
    user.paste("POINTS", 0, "id", "R3\t\t\t1200")
    assert status() == ("Sound.", "It is ready to sign.")
    user.type_cell("SECTIONS", 0, "dn", "100.02")
    assert status()[0] == "Not sound."


def test_a_result_that_could_hide_a_large_error_is_not_called_plainly_sound(user):
    user.example("simulated_site")
    site = user.tab.outcome.deflection.site
    assert site.blind > 6 * max(site.sigmas)
    assert (user.tab.outcome.status.title, "gross error" in user.tab.outcome.status.reason) == (
        "Sound, but unchecked here.",
        True,
    )


@pytest.mark.parametrize("example", ["simulated_site", "penstock"])
def test_twelve_rows_show_on_a_laptop(user, example):
    user.example(example)
    QTest.qWait(50)
    view, answer = user.tab.results.view, user.tab.results.summary
    assert view.viewport().height() >= min(12, view.model().rowCount()) * view.rowHeight(0)
    assert answer.toPlainText().startswith(user.tab.outcome.status.title)
    assert answer.verticalScrollBar().maximum() == 0


def test_a_flat_levelling_does_not_warn_of_gravity(user, tmp_path):
    marks_layer()
    (tmp_path / "crest.csv").write_text("from,to,dn,length\nR0,R1,0.012,400\nR1,R0,-0.012,400\n")
    user.accept(user.drop(tmp_path / "crest.csv"))
    assert ("does not matter" in user.summary, user.tab.outcome.warnings) == (True, [])


def test_no_nan_reaches_a_reassuring_verdict(user, tmp_path, monkeypatch):
    factor = NormalGravity.error_factor
    monkeypatch.setattr(NormalGravity, "error_factor", lambda *given: factor(*given) * np.nan)
    marks_layer()
    (tmp_path / "crest.csv").write_text("from,to,dn,length\nR0,R1,0.012,400\nR1,R0,-0.012,400\n")
    user.accept(user.drop(tmp_path / "crest.csv"))
    assert ("does not matter" in user.summary, user.tab.outcome.status.title) == (False, "Not sound.")
    assert "could not be computed" in user.tab.outcome.status.reason


def test_importing_after_typing_shows_the_deflection_and_no_comparison(user, tmp_path):
    user.choose_layer("STATIONS", inputs.stations())
    user.tab.panels["SIGHTS"].copy_layer(inputs.sights())
    (tmp_path / "day.gsi").write_text(SIGHT_FILES["gsi"])
    user.accept(user.drop(tmp_path / "day.gsi"))
    assert (user.tab.state.against, user.tab.results.model.table.spec.key) == ("", "sights")
    user.tab.bar.compare_with(user.dock.state.of_job("deflection")[0].key)
    user.settle()
    assert "θ = −20.8" in user.tab.results.summary.toPlainText()


def test_a_layers_marks_are_listed_and_selecting_one_selects_its_row(user, tmp_path):
    layer = make_layer("marks", {"NOM": str, "ALTI": float}, MARKS, "EPSG:2154")
    user.click_tab(user.dock.pages, "Levelling")
    user.choose_layer("POINTS", layer)
    listed = user.tab.panels["POINTS"].layer_view
    assert (listed.isVisible(), listed.model().state.rows[0]) == (
        True,
        {"id": "R0", "height": "900", "x": "994000", "y": "6508000"},
    )
    user.accept(user.drop(level_file(tmp_path / "run.csv")))
    assert column(user.layer("heights"), "height_m")[1] == approx(1000, abs=0.002)
    layer.selectByExpression("NOM = 'R2'")
    assert (listed.currentIndex().row(), user.tab.results.view.currentIndex().row()) == (2, 2)


def test_a_name_that_is_longer_than_a_field_is_cut_in_a_layer(user, tmp_path):
    name = "R" * 300
    (tmp_path / "run.csv").write_text(f"from,to,dn,length\nR0,{name},0.012,400\n{name},R1,100,400\n")
    marks_layer()
    user.accept(user.drop(tmp_path / "run.csv"))
    assert column(f"{user.export('out.gpkg')}|layername=heights", "id") == ["R0", "R1", "R" * 253 + "…"]
