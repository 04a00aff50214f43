"""Reservoirs, as a surveyor gives them in the dock and in Processing, on the real terrain of Plan d'Aval."""

import pytest
from articles import LAMBERT, STATION_ROWS
from driver import column, make_layer, run
from field_data import RAF20
from public_data import DATA, needs_data
from pytest import approx
from qgis.core import QgsFeature, QgsGeometry, QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtTest import QTest
from test_site_and_signing import reopen

from aplomb.core import options

pytestmark = needs_data
SRTM = DATA / "terrain" / "srtm3-savoie.tif"
LOWER, UPPER = zip(*LAMBERT.from_geographic([6.7235, 6.7195], [45.2485, 45.2570]))


@pytest.fixture
def site(user):
    user.example("plan_d_aval")
    user.set_option(options.GEOID, RAF20)
    user.tab.set_values({options.DEM.key: str(SRTM)})
    user.settle()
    user.look_at("EPSG:2154", 991000, 6467000, 993000, 6469500)
    return user.tab.site_data.reservoirs


def lakes(user):
    return [(row["id"], row["water_m"]) for row in user.tab.outcome.tables["reservoirs"].records()]


def click_water(user, site, place):
    user.tab.reveal(site.click_button)
    user.click(site.click_button)
    user.click_map(*place)
    user.settle()


def type_in(user, editor, text):
    user.tab.reveal(editor)
    editor.selectAll()
    QTest.keyClicks(editor, text)
    QTest.keyClick(editor, Qt.Key.Key_Return)
    user.settle()


def outline():
    layer, feature = QgsVectorLayer("Polygon?crs=EPSG:2154&field=nom:string", "lakes", "memory"), QgsFeature()
    east, north = LOWER
    corners = [(-150, -330), (150, -330), (120, 330), (-150, 330), (-150, -330)]
    feature.setGeometry(QgsGeometry.fromWkt(f"POLYGON(({', '.join(f'{east + x} {north + y}' for x, y in corners)}))"))
    feature.setAttributes(["Plan d'Aval"])
    layer.dataProvider().addFeature(feature)
    return QgsProject.instance().addMapLayer(layer)


def test_a_click_on_the_water_makes_a_reservoir_that_keeps_its_own_level(user, site, tmp_path):
    for place in (LOWER, UPPER):
        click_water(user, site, place)
    assert lakes(user) == [("Reservoir 1", 1933), ("Reservoir 2", 2056)]
    assert user.layer("field_shores").featureCount() > 100
    type_in(user, site.editors[1, "level"], "2077,5")
    type_in(user, site.editors[1, "name"], "Amont")
    assert lakes(user) == [("Reservoir 1", 1933), ("Amont", 2077.5)]
    user.click(site.editors[0, "remove"])
    user.settle()
    assert lakes(user) == [("Amont", 2077.5)]
    user.undo()
    assert lakes(user) == [("Reservoir 1", 1933), ("Amont", 2077.5)]
    assert QgsProject.instance().write(str(tmp_path / "dam.qgz"))
    reopen(user, tmp_path / "dam.qgz")
    assert lakes(user) == [("Reservoir 1", 1933), ("Amont", 2077.5)]
    assert "Geoid grid fr_ign_RAF20.tif: IGN, Licence Ouverte." in user.tab.outcome.licences


def test_a_click_on_a_mountain_and_a_depth_for_a_level_are_refused(user, site):
    click_water(user, site, (LOWER[0] + 700, LOWER[1]))
    assert "no level water" in str(user.tab.outcome.problems[0])
    user.undo()
    click_water(user, site, LOWER)
    type_in(user, site.editors[0, "level"], "35")
    assert "not its depth" in str(user.tab.outcome.problems[0])


def test_an_outline_from_a_layer_gives_the_same_in_the_dock_and_in_processing(user, site):
    layer, dry = outline(), user.tab.outcome.tables["model"].columns["xi_cc"]
    site.layers.aboutToShow.emit()
    site.layers.actions()[0].trigger()
    user.settle()
    type_in(user, site.editors[0, "level"], "1920")
    wet = user.tab.outcome.tables["model"].columns["xi_cc"]
    # Rock that is missing to the north draws the zenith northwards.
    assert lakes(user) == [("Plan d'Aval", 1920)]
    assert wet[0] - dry[0] > 0.1
    rows = [(east, north, name, height - 54.0) for name, east, north, height in STATION_ROWS]
    points, files = (
        make_layer("points", {"id": str, "height": float}, rows, "EPSG:2154"),
        {"GEOID": str(RAF20), "DEM": str(SRTM)},
    )
    found = run("geoid", POINTS=points, RESERVOIRS=layer, WATER_LEVEL_M="1920", OUTPUT="TEMPORARY_OUTPUT", **files)
    assert column(found["OUTPUT"], "xi_cc") == approx(wet, abs=0.1)
