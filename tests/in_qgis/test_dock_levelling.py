"""The Levelling tab, as a user meets it."""

import inputs
import numpy as np
import pytest
from articles import INTEREST_ROW, RBF_ROWS
from driver import bands, column, labels, legend, records, wait_until
from pytest import approx
from qgis.core import QgsProject, QgsRasterLayer
from qgis.PyQt.QtCore import Qt

from aplomb.core import options
from aplomb.ui.dock.levelling_tab import SOURCE

SHIFT, CTRL = Qt.KeyboardModifier.ShiftModifier, Qt.KeyboardModifier.ControlModifier
FAR = [(570000, 6760000, 100.0, 9.80838), (668000, 6700000, 150.0, 9.80780)]


@pytest.fixture
def user(user):
    user.dock.pages.setCurrentWidget(user.dock.levelling)
    return user


def used(user):
    return ["unused" not in flag for flag in column(user.layer("gravity_points"), "flag")]


def test_the_whole_path_from_clicks_to_a_shapefile(user):
    user.choose_layer("GRAVITY", inputs.rbf("EPSG:4326", RBF_ROWS + FAR, ("Altitude IGN69", "g")))
    user.set_option(options.METHOD, 0)
    user.look_at("EPSG:2154", 560000, 6680000, 680000, 6770000)
    user.start_tool(user.tab.place_tool)
    user.click_map(*INTEREST_ROW[:2], miss=0)
    assert "left out for now" in user.summary
    user.press("113,895", Qt.Key.Key_Return)
    assert column(user.layer("gravity"), "g_mgal") == approx([980808.24], abs=0.1)
    assert used(user) == [True] * 8 + [False] * 2

    user.start_tool(user.tab.select_tool)
    assert bands(user.canvas)[0].asGeometry().constGet().nCoordinates() == 8
    user.click_map(*FAR[0][:2], keys=SHIFT)
    user.drag_map((635000, 6690000), (650000, 6720000), CTRL)
    assert used(user) == [True] * 3 + [False] * 2 + [True] * 4 + [False]
    user.drag_map((580000, 6690000), (655000, 6757000))
    assert used(user) == [True] * 8 + [False] * 2
    user.escape()

    user.choose_layer("POINTS", inputs.marks())
    user.look_at("EPSG:2154", 621000, 6723500, 623000, 6725000)
    user.start_tool(user.tab.pair_tool)
    user.click_map(*INTEREST_ROW[:2])
    user.click_map(INTEREST_ROW[0] + 900, INTEREST_ROW[1])
    user.type_cell("SECTIONS", 0, "dn", "+100")
    user.set_option(options.CORRECTION_FORMULA, 0)
    assert labels(user.layer("heights")) == ["A", "B  −2.84 ± 1.91 mm"]
    assert "not significant" in legend(user.layer("heights"))[1]
    assert "extrapolated in height at B" in user.summary
    assert "The correction matters" in user.summary
    assert column(user.export("heights.shp"), "height_m") == approx([113.895, 213.89216], abs=1e-5)
    assert column(user.folder / "heights_corrections.shp", "omega_mm") == approx([-2.84], abs=0.006)


def test_the_example_shows_both_methods_and_the_articles_plots(user):
    user.example("sologne")
    assert "simulated" in user.tab.banner.text()
    for text in ("g = 980808.2 ± 3.8 mGal", "g′ = −0.608", "γ = 980821.1 mGal", "γ′ = −0.3085", "11.8 by regression"):
        assert text in user.summary
    assert "Ω +" in legend(user.layer("heights"))[3]
    plots = [plot for plot in user.tab.results.plots if not plot.isHidden()]
    for plot in plots:
        plot.draw()
        assert not plot.pixmap().isNull()
    assert [plot.toolTip() for plot in plots] == [
        "Profile along the line",
        "g against altitude",
        "Ω against Δn",
    ]


def test_typed_gravity_gives_bourg_saint_maurice(user):
    user.look_at("EPSG:2154", 0, 0, 1, 1)
    # At this latitude γ at 1 115 m is the article's 9.803 312 3 m/s².
    user.paste("POINTS", 0, "id", "A\t994000\t6508290\t1115")
    user.paste("SECTIONS", 0, "station", "A\tB\t-300\nA\tC\t300")
    user.set_option(SOURCE, 1)
    user.set_option(options.TYPED_G, "9,802782")
    user.set_option(options.TYPED_GRADIENT, "-1.78e-6")
    assert "Give mGal/m" in user.summary
    user.set_option(options.TYPED_GRADIENT, "-0.178")
    gamma = column(user.layer("gravity"), "gamma_mgal")[0] * 1e-5
    shift = (gamma - 9.8033123) / 9.8 * 300e3
    assert column(user.layer("heights"), "omega_mm") == approx([0, 22.29 + shift, -10.17 - shift], abs=0.08)


def test_a_g_that_no_unit_explains(user):
    user.example("sologne")
    user.type_cell("GRAVITY", 2, "g", "98,08")
    assert "No unit explains" in user.cell("GRAVITY", 2, "g", Qt.ItemDataRole.ToolTipRole)
    user.type_cell("GRAVITY", 2, "g", "980 797,045 mGal")
    assert "g = 980808.2" in user.summary


def test_trigonometric_pairs_become_sections(user):
    user.example("plan_d_aval")
    user.dock.pages.setCurrentWidget(user.dock.levelling)
    for _ in range(2):
        user.tab.pairs_wanted.emit()
    user.set_option(options.SYSTEM, 3)
    assert "No height is known" in user.summary
    user.type_cell("POINTS", 0, "height", "1948.683")
    # Δn = Δh + θ s
    assert column(user.layer("corrections"), "dn_m") == approx([130.111 - 20.82 * np.pi / 2e6 * 1173.68], abs=2e-4)


def test_one_click_takes_a_section_out(user):
    user.example("sologne")
    user.tab.results.show_table("corrections")
    user.tick_result(3)
    assert column(user.layer("corrections"), "flag")[3] == "excluded"
    assert column(user.layer("heights"), "dn_m")[3] == approx(20.0)


def test_a_raster_is_made_in_the_background_and_replaces_the_points(user, tmp_path):
    user.example("sologne")
    from_points = column(user.layer("heights"), "omega_mm")
    terrain = inputs.write_raster(tmp_path / "dem.tif", np.full((30, 30), 120.0), 618000, 6728000, 500, 2154)
    QgsProject.instance().addMapLayer(QgsRasterLayer(terrain, "dem"))
    user.save_as = "alpha.tif"
    user.tab.raster_maker.start.click()
    user.settle()
    [made] = QgsProject.instance().mapLayersByName("alpha")
    assert made.renderer().type() == "singlebandpseudocolor"
    user.set_option(SOURCE, 2)
    user.set_option(options.COEFFICIENTS, made.source())
    assert "by α, β raster" in user.summary
    assert column(user.layer("heights"), "omega_mm") == approx(from_points, abs=0.01)


def test_a_large_layer_is_computed_in_the_background_and_can_be_cancelled(user):
    random = np.random.default_rng(0)
    x, y, height = random.uniform([560e3, 6.66e6, 50], [680e3, 6.79e6, 200], (6000, 3)).T
    rows = np.column_stack([x, y, height, 9.8083 + 8e-9 * (y - 6.724e6) - 1.97e-6 * height]).tolist()
    user.choose_layer("POINTS", inputs.marks())
    layer = QgsProject.instance().addMapLayer(inputs.rbf(rows=rows))
    user.tab.panels["GRAVITY"].chooser.combo.setLayer(layer)
    wait_until(lambda: user.dock.tasks.busy)
    assert not user.dock.export_button.isEnabled()
    user.dock.tasks.cancel()
    user.settle()
    assert "Cancelled" in user.summary
    user.tab.touch()
    user.settle()
    assert column(user.layer("gravity"), "g_mgal") == approx([980830 + 0.2 - 0.197 * 113.895], abs=0.1)
    assert len(records(user.layer("gravity_points"))) == 24
