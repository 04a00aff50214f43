"""The Deflection tab, as a user meets it."""

import inputs
import pytest
from driver import bands, column, labels, legend, make_layer, moved, records
from pytest import approx
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsProject,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QScrollArea

from aplomb.core import options

TIP = Qt.ItemDataRole.ToolTipRole


def test_the_whole_path_from_clicks_to_a_shapefile(user):
    assert "Start here" in user.tab.banner.text()
    assert not user.dock.export_button.isEnabled()
    renamed = [("Évêché", *inputs.STATION_ROWS[0][1:]), inputs.STATION_ROWS[1]]
    user.choose_layer("STATIONS", inputs.stations("EPSG:32632", ("Nom", "Hauteur ellipsoïdale"), renamed))
    user.look_at("EPSG:2154", 991000, 6467000, 993000, 6469000)
    user.start_tool(user.tab.pair_tool)
    user.click_map(*inputs.AVA)
    user.move_mouse(*inputs.AMO)
    assert len(bands(user.canvas)) == 3
    for place in (inputs.AMO, inputs.AMO, (992900, 6468000), inputs.AVA):
        user.click_map(*place)
    user.escape()
    assert (user.canvas.mapTool(), bands(user.canvas)) == (None, [])
    assert "would give one component, to ± 3.8 cc" in user.summary

    for name, text in {"hi": "1,706", "ht": "1.622", "distance": "1 180,854", "zenith": "92,9837"}.items():
        user.type_cell("SIGHTS", 0, name, text)
    user.paste("SIGHTS", 1, "hi", "1,622\t1,706\t1180,855\t107,0280\r\n")
    assert "read in one face" in user.summary
    user.set_option(options.BOTH_FACES, True)
    assert "θ = −20.8 ± 3.9 cc" in user.summary
    user.set_option(options.REFRACTION, 1)
    assert labels(user.layer("sights")) == ["−20.7 ± 4.0 cc", "+20.9 ± 4.0 cc"]
    assert all(text in user.tab.results.details.text() for text in ("393.4960", "6367876", "−0.542", "Share of Δh"))
    assert len(QgsProject.instance().mapLayers()) == 4

    path = user.export("résultat.shp")
    exported = QgsVectorLayer(str(path))
    first = records(exported)[0]
    assert (first["station"], first["theta_cc"], first["s_theta_cc"]) == (
        "Évêché",
        approx(-20.70, abs=0.006),
        approx(4.05, abs=0.006),
    )
    assert first["theta_cc"] == approx(records(user.layer("sights"))[0]["theta_cc"], abs=1e-12)
    assert (first["k"], exported.crs().authid(), path.with_suffix(".cpg").read_text()) == (None, "EPSG:32632", "UTF-8")
    assert next(exported.getFeatures()).geometry().vertexAt(1).x() == approx(
        moved(inputs.AMO, "EPSG:2154", "EPSG:32632").x(), abs=1e-4
    )
    assert (labels(exported), exported.attributeDisplayName(2)) == (labels(user.layer("sights")), "θ [cc]")


def test_a_right_click_drops_the_first_click(user):
    user.example("plan_d_aval")
    user.start_tool(user.tab.pair_tool)
    user.click_map(*inputs.AVA)
    QTest.mouseClick(user.canvas.viewport(), Qt.MouseButton.RightButton)
    user.click_map(*inputs.AMO)
    assert "From AMO101" in user.dock.status.text()
    assert len(user.tab.panels["SIGHTS"].state.rows) == 2


def test_the_example_is_computed_zoomed_to_and_fits_380_pixels(user):
    user.example("plan_d_aval")
    assert user.canvas.extent().contains(user.layer("sights").extent())
    assert user.canvas.extent().height() < 2500
    assert column(user.layer("sights"), "conv_gon") == approx([3.0020, 3.0008], abs=1e-4)
    assert user.dock.minimumSizeHint().width() <= 380
    assert all(step.widget().minimumSizeHint().width() <= 355 for step in user.dock.findChildren(QScrollArea))


@pytest.mark.parametrize(
    ("key", "name", "text", "reason"),
    [
        ("SIGHTS", "zenith", "9x.3", "is not a number"),
        ("SIGHTS", "target", "AVA1O2", "Unknown station"),
        ("SIGHTS", "distance", "118", "not less than the slope distance"),
        ("SIGHTS", "hi", "1622", "outside"),
        ("STATIONS", "id", "AVA102", "Duplicate name"),
        ("STATIONS", "h_ell", "", "no ellipsoidal height"),
    ],
)
def test_a_bad_cell_is_marked_kept_and_outdates_the_results(user, key, name, text, reason):
    user.example("plan_d_aval")
    user.type_cell(key, 1, name, text)
    assert (user.cell(key, 1, name), reason in user.cell(key, 1, name, TIP)) == (text, True)
    assert "row 2" in user.dock.status.text()
    assert ["outdated" in flags for flags in column(user.layer("sights"), "flag")] == [True, True]
    assert ("Outdated" in user.summary, user.dock.export_button.isEnabled()) == (True, False)
    user.undo()
    user.settle()
    assert (user.cell(key, 1, name, TIP), column(user.layer("sights"), "flag")) == (None, ["unchecked"] * 2)


def test_a_bad_option_is_marked(user):
    user.example("plan_d_aval")
    option = options.DEFLECTION_SIGMAS["sigma_height"]
    user.set_option(option, "-3")
    assert "outside" in user.tab.editor(option).toolTip()
    user.set_option(option, "7,5")
    assert column(user.layer("sights"), "s_theta_cc")[0] == approx(6.5, abs=0.05)


def test_degrees_for_gon_and_the_remedy(user):
    user.example("plan_d_aval")
    user.paste("SIGHTS", 0, "zenith", "83.68533\n96.32520")
    assert "degrees, not gon" in user.summary
    assert column(user.layer("sights"), "theta_cc") == [None, None]
    user.set_option(options.ANGLE_UNIT, 1)
    user.dock.degrees_action.trigger()
    user.settle()
    assert labels(user.layer("sights"))[0] == "−6.7 ± 1.3″"
    assert "θ = −6.7 ± 1.3″ in azimuth 354.15°" in user.summary
    assert user.tab.editor(options.DEFLECTION_SIGMAS["sigma_corrected"]).text() == "0.972"


def test_the_article_formula_is_refused_on_a_level_sight(user):
    user.example("simulated_site")
    user.set_option(options.THETA_FORMULA, 1)
    assert "ξ = +25" in user.summary
    user.example("plan_d_aval")
    user.type_cell("STATIONS", 1, "h_ell", "2002.9")
    user.paste("SIGHTS", 0, "distance", "1173.68\t100.0059\n1173.68\t100.0059")
    user.set_option(options.THETA_FORMULA, 1)
    assert "too level" in user.cell("SIGHTS", 0, "zenith", TIP)


def test_typed_stations_need_a_crs_and_a_baseline_places_one(user):
    user.paste("STATIONS", 0, "id", "Points\tE [m]\tN [m]\th [m]\nAVA102\t992023.568\t6467430.615\t2002.780")
    assert "no coordinate system" in user.summary
    user.tab.panels["STATIONS"].crs_widget.crsChanged.emit(QgsCoordinateReferenceSystem("EPSG:2154"))
    user.paste("BASELINES", 0, "station", "AVA102\tAMO101\t−174,422\t1159,420\t130,111")
    header = "Visée;Station;Angle zénithal [deg];Distance inclinée;Hauteur prisme [mm];Hauteur instrument [m]\n"
    user.paste(
        "SIGHTS",
        0,
        "station",
        header + "AMO101;AVA102;83,68533;1180,854;1622;1,706\nAVA102;AMO101;96,3252;1180,855;1706;1,622",
    )
    assert column(user.layer("sights"), "theta_cc") == approx([-20.82, 20.82], abs=0.006)


def test_a_layer_without_a_crs_is_refused(user):
    user.choose_layer("STATIONS", inputs.stations(crs=""))
    assert "stations: There is no coordinate system" in user.summary


def test_a_field_can_be_changed_and_a_typed_height_completes_the_layer(user):
    rows = [(x, y, name, h - 54.1, h if name == "AVA102" else None) for name, x, y, h in inputs.STATION_ROWS]
    layer = make_layer("bornes", {"id": str, "H": float, "gps": float}, rows, "EPSG:2154")
    user.choose_layer("STATIONS", layer)
    user.tab.panels["SIGHTS"].copy_layer(inputs.sights())
    field = user.tab.panels["STATIONS"].chooser.fields["h_ell"]
    assert field.currentField() == ""
    field.setField("gps")
    field.activated.emit(field.currentIndex())
    user.settle()
    assert "bornes, row 2, field “h_ell”" in user.summary
    user.paste("STATIONS", 0, "id", "AMO101\t\t\t2132.891")
    assert column(user.layer("sights"), "theta_cc")[0] == approx(-20.82, abs=0.006)
    layer.startEditing()
    layer.changeAttributeValue(1, 2, 2002.790)
    user.settle()
    assert column(user.layer("sights"), "theta_cc")[0] == approx(-20.82 + 5.43, abs=0.02)
    layer.rollBack()


def test_the_simulated_site_and_one_click_on_a_sight(user):
    user.example("simulated_site")
    [site] = records(user.layer("site"))
    assert abs(site["xi_cc"] - 25) < 2 * site["s_xi_cc"]
    assert abs(site["eta_cc"] + 14) < 2 * site["s_eta_cc"]
    drawn = legend(user.layer("sights"))
    assert (drawn[0], drawn[2][:2], drawn[12]) == ("θ not significant", "θ,", "Left out")
    assert legend(user.layer("site"))[0].startswith("Site, 1 cm = 10 cc")
    user.tick_result(12)
    assert (column(user.layer("sights"), "used")[12:14], column(user.layer("site"), "flag")) == (
        [1, 1],
        ["test_failed"],
    )
    user.tick_result(0)
    assert column(user.layer("sights"), "flag")[:2] == ["excluded", "one_way"]
    user.tick_result(0)
    assert column(user.layer("sights"), "flag")[:2] == ["", ""]


def test_geoid_reference_and_other_sights(user, tmp_path):
    user.example("simulated_site")
    user.set_option(options.GEOID, inputs.tilted_geoid(tmp_path / "geoid.tif", 25, -14))
    assert "Every measurement agrees with the reference" in user.summary
    assert column(user.layer("sights"), "ground_cc")[0] is None
    user.paste("OTHER_SIGHTS", 0, "station", "S1\tcible\t1.7\t0\t800\t95\t0")
    [corrected], station = records(user.layer("corrected")), records(user.layer("by_station"))[0]
    assert corrected["on_dh_mm"] == approx(-station["xi_cc"] * 1.5708e-3 * 797.5, rel=1e-3)
    user.set_option(options.GEOID, tmp_path / "missing.tif")
    assert "missing.tif is missing" in user.summary


def test_picked_sights_are_planned(user):
    user.example("simulated_site")
    user.tab.panels["SIGHTS"].model.set_rows([{"station": "S1", "target": name} for name in ("S2", "S3")])
    user.settle()
    assert labels(user.layer("plan")) == ["± 3.8 cc", "± 3.8 cc"]
    assert column(user.layer("plan_site"), "major_cc")[0] > 7
    plot = user.tab.results.plots[0]
    plot.draw()
    assert (plot.toolTip(), plot.pixmap().isNull()) == ("Expected σ against sight length", False)


def test_an_example_never_replaces_the_users_rows(user):
    for name in ("plan_d_aval", "simulated_site", "plan_d_aval"):
        user.example(name)
    user.type_cell("SIGHTS", 0, "hi", "1.5")
    user.example("plan_d_aval")
    surveys = user.dock.state.of_job("deflection")
    assert [survey.table("SIGHTS").rows[0]["hi"] for survey in surveys] == ["1.5", "1.702", "1.706"]


def test_a_paste_that_does_not_fit_is_refused(user):
    user.paste("STATIONS", 0, "h_ell", "A\t1\t2\t3")
    assert "past the last column" in user.messages[0]
    assert user.tab.state.empty


def test_the_dock_asks_how_the_heights_were_obtained(user):
    user.example("simulated_site")
    [static] = records(user.layer("site"))
    assert static["blind_cc"] > 3 * static["s_xi_cc"]
    user.set_option(options.GNSS_METHOD, 0)
    assert "⚠ Say how the GNSS heights were obtained" in user.summary
    user.set_option(options.GNSS_METHOD, 3)
    assert ("Say how" in user.summary, "good to 15.0 mm" in user.summary) == (False, True)
    assert column(user.layer("site"), "s_xi_cc")[0] > 2 * static["s_xi_cc"]


def test_the_map_shows_what_nothing_checks_and_what_would_help(user):
    user.example("plan_d_aval")
    assert legend(user.layer("stations")) == ["Height unchecked + Station"] * 2
    assert column(user.layer("advice"), "station") == ["new station"] * 2
    assert "passed" not in user.summary
