"""The field model through the dock and through Processing."""

import re

import field_data as data
import inputs
import numpy as np
import pytest
from driver import column, labels, legend, make_layer, records, run
from osgeo import gdal
from public_data import needs_data
from pytest import approx
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProject,
    QgsRasterLayer,
)
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtTest import QTest

from aplomb.core import options
from aplomb.rasters import terrain
from aplomb.ui.reading.rasters import CACHE

MEMORY = "TEMPORARY_OUTPUT"
FILES = {
    key: str(data.EXAMPLES / f"simulated_{name}.tif")
    for key, name in (
        ("GEOID", "geoid"),
        ("DEM", "wide_terrain"),
        ("LOCAL_DEM", "local_terrain"),
        ("WORLD_GEOID", "world_geoid"),
    )
}
TRUE_G = data.truth("g") * 1e5


@pytest.fixture(autouse=True)
def provider(plugin, monkeypatch):
    """The algorithms need the plugin. GDAL must not leave its statistics beside the example's files."""
    monkeypatch.setenv("GDAL_PAM_ENABLED", "NO")


class Log(QgsProcessingFeedback):
    def __init__(self):
        super().__init__()
        self.warnings = []

    def pushWarning(self, text):
        self.warnings.append(text)


def marks(height=True):
    rows = [
        (float(row["x"]), float(row["y"]), row["id"], true if height else None, float(row.get("cover", 0)))
        for row, true in zip(data.PENSTOCK["POINTS"]["rows"], data.truth("height").tolist())
    ]
    return make_layer("marks", {"id": str, "height": float, "couverture": float}, rows, "EPSG:2154")


def gravity(feedback=None, **changes):
    return run("gravity", feedback, POINTS=marks(), OUTPUT=MEMORY, **{**FILES, **changes})["OUTPUT"]


def test_the_example_is_computed_in_the_background_and_an_edit_at_once(user):
    CACHE.clear()
    user.dock.load_example("penstock")
    assert user.dock.tasks.busy
    user.settle()
    assert column(user.layer("heights"), "height_m") == approx(data.truth("height"), abs=0.002)
    assert "rests on: the geoid grid simulated_geoid.tif and the terrain" in user.summary
    assert ("The correction matters" in user.summary, "⚠" in user.summary) == (True, False)
    assert all(re.fullmatch(r".* to .* mm/km", entry) for entry in legend(user.layer("field_alpha")))
    assert user.layer("field_arrows").featureCount() == 81
    user.tab.panels["SECTIONS"].model.change({0: {"dn": "60.9845"}})
    user.tab.compute()
    assert (user.dock.tasks.busy, user.tab.stale) == (False, False)
    report = user.export("report.html").read_text()
    assert ("Profile along the line" in report, "inverts the geoid grid" in report) == (True, True)


def test_gravity_needs_no_gravity_point():
    found = records(gravity())
    assert [row["g_mgal"] for row in found] == approx(TRUE_G, abs=2.5)
    assert (found[9]["flag"], found[9]["cover_m"], found[9]["dgdh"]) == ("covered", 205, approx(-0.0848))


def test_the_geoid_algorithm_gives_the_models_deflection_with_or_without_altitudes():
    on_ground, at_marks = (
        run("geoid", POINTS=marks(given), OUTPUT=MEMORY, **FILES)["OUTPUT"] for given in (False, True)
    )
    assert column(on_ground, "xi_cc") == approx(column(at_marks, "xi_cc"), abs=0.2)
    assert column(at_marks, "xi_cc") == approx(-data.truth("north") * 2e6 / np.pi, abs=2.5)


def warped(tmp_path, name="dem.tif", source=FILES["DEM"], **settings):
    gdal.Warp(
        str(tmp_path / name), source, resampleAlg="bilinear", outputType=gdal.GDT_Float32, **settings
    ).FlushCache()
    return str(tmp_path / name)


def changed(tmp_path, change, kind=gdal.GDT_Float32, unit=""):
    values = change(gdal.Open(FILES["DEM"]).ReadAsArray().astype(float))
    path = inputs.write_raster(tmp_path / "changed.tif", values, 923000, 6577000, 400, 2154, kind=kind)
    dataset = gdal.Open(path, gdal.GA_Update)
    dataset.GetRasterBand(1).SetUnitType(unit)
    del dataset
    return path


@pytest.mark.parametrize("crs", ["EPSG:4326", "EPSG:32632", "EPSG:3857"])
def test_the_terrain_may_be_in_any_crs(tmp_path, crs):
    wide = warped(tmp_path, dstSRS=crs, dstNodata=-9999)
    local = warped(tmp_path, "local.tif", FILES["LOCAL_DEM"], dstSRS=crs, dstNodata=-9999)
    for path, scale in ((wide, 1.0), (local, 0.25)):
        dataset = gdal.Open(path, gdal.GA_Update)
        dataset.GetRasterBand(1).SetScale(scale)
        del dataset
    assert column(gravity(DEM=wide, LOCAL_DEM=local), "g_mgal") == approx(column(gravity(), "g_mgal"), abs=1.2)


def test_stated_feet_undeclared_voids_and_a_raster_too_large_are_read_rightly(tmp_path, monkeypatch):
    expected = column(gravity(), "g_mgal")
    path = changed(tmp_path, lambda values: np.where(values < 1, -9999, values / 0.3048), unit="ft")
    assert column(gravity(DEM=path), "g_mgal") == approx(expected, abs=0.5)
    CACHE.clear()
    monkeypatch.setattr(terrain, "_MAX_CELLS", 60_000)
    found = column(gravity(), "g_mgal")
    CACHE.clear()
    assert found == approx(expected, abs=1.0)


def test_a_layers_own_crs_serves_a_file_that_has_none(user, tmp_path):
    values = gdal.Open(FILES["LOCAL_DEM"]).ReadAsArray() * 0.25
    head = "ncols 240\nnrows 240\nxllcorner 992600\nyllcorner 6502600\ncellsize 20\nNODATA_value -99999"
    np.savetxt(tmp_path / "rge.asc", values, "%.2f", header=head, comments="")
    with pytest.raises(QgsProcessingException, match="rge.asc: There is no coordinate system"):
        gravity(LOCAL_DEM=str(tmp_path / "rge.asc"))
    user.example("penstock")
    before = column(user.layer("heights"), "g_mgal")
    layer = QgsProject.instance().addMapLayer(QgsRasterLayer(str(tmp_path / "rge.asc"), "RGE ALTI"))
    layer.setCrs(QgsCoordinateReferenceSystem("EPSG:2154"))
    chooser = user.tab.editor(options.LOCAL_DEM)
    chooser.showPopup()
    chooser.view().setCurrentIndex(chooser.model().index(chooser.findText("RGE ALTI"), 0))
    QTest.keyClick(chooser.view(), Qt.Key.Key_Return)
    user.settle()
    assert "rge.asc" in user.summary
    assert column(user.layer("heights"), "g_mgal") == approx(before, abs=0.01)
    assert column(gravity(LOCAL_DEM=layer), "g_mgal") == approx(before, abs=0.01)


def test_what_is_no_terrain_is_refused_by_name(tmp_path):
    hillshade = str(tmp_path / "shade.tif")
    gdal.DEMProcessing(hillshade, FILES["DEM"], "hillshade").FlushCache()
    for changes, message in (
        ({"DEM": hillshade}, "shade.tif: This raster is a picture"),
        ({"DEM": changed(tmp_path, lambda values: values * 4)}, "changed.tif: .*feet"),
        ({"DEM": None}, "needs a wide one"),
        ({"DEM": FILES["LOCAL_DEM"], "LOCAL_DEM": None}, "local_terrain.tif: .*covers only"),
        ({"WORLD_GEOID": FILES["GEOID"]}, "simulated_geoid.tif: .*whole Earth"),
        ({"GEOID": str(tmp_path / "gone.tif")}, "gone.tif: This file is missing"),
    ):
        with pytest.raises(QgsProcessingException, match=message):
            gravity(**changes)


def test_a_missing_grid_widens_sigma_and_says_so():
    log = Log()
    found = gravity(log, GEOID=None)
    assert "There is no geoid grid" in " ".join(log.warnings)
    assert np.all(np.abs(column(found, "g_mgal") - TRUE_G) < 1.96 * np.array(column(found, "s_g_mgal")))


def test_the_raster_from_the_model_serves_the_levelling(tmp_path):
    path = run("raster", OUTPUT=str(tmp_path / "ab.tif"), **FILES)["OUTPUT"]
    sections = inputs.sections(
        [(f"P{n}", f"P{n + 1}", rise) for n, rise in enumerate(np.diff(data.truth("levelled"))[:6].tolist())]
    )
    first = make_layer(
        "marks",
        {"id": str, "height": float},
        [
            (float(row["x"]), float(row["y"]), row["id"], float(row.get("height", "nan")))
            for row in data.PENSTOCK["POINTS"]["rows"]
        ],
        "EPSG:2154",
    )
    heights = run("levelling", POINTS=first, SECTIONS=sections, COEFFICIENTS=path, OUTPUT=MEMORY)["OUTPUT"]
    assert column(heights, "height_m") == approx(data.truth("height")[:7].tolist(), abs=0.003)


def test_stations_alone_get_the_models_arrows_a_plan_and_corrected_sights(user):
    rows = data.PENSTOCK["POINTS"]["rows"]
    stations = [
        (rows[n]["id"], float(rows[n]["x"]), float(rows[n]["y"]), float(data.truth("height")[n]) + 2) for n in (1, 5)
    ]
    user.choose_layer("STATIONS", inputs.stations(rows=stations))
    user.tab.set_values(FILES)
    user.paste("SIGHTS", 0, "station", "P1\tP5")
    user.paste("OTHER_SIGHTS", 0, "station", "P1\tP5\t1.5\t1.5\t1194.2\t71.93")
    assert user.tab.outcome.problems == ()
    expected = -data.truth("north")[[1, 5]] * 2e6 / np.pi
    assert column(user.layer("model"), "xi_cc") == approx(expected, abs=2.5)
    assert labels(user.layer("model"))[1].startswith("ξ −3")
    assert column(user.layer("plan"), "geoid_cc") == approx([expected.mean()], abs=2.5)
    assert column(user.layer("corrected"), "theta_cc") == approx(expected[:1], abs=2.5)
    assert "The model gives ξ = −2" in user.summary


@needs_data
def test_plan_d_aval_against_the_model():
    found = run(
        "deflection",
        STATIONS=inputs.stations(),
        SIGHTS=inputs.sights(),
        GEOID=str(data.RAF20),
        DEM=str(data.GLOBE),
        OUTPUT=MEMORY,
        MODEL=MEMORY,
        GEOID_POINTS=MEMORY,
    )
    sight = records(found["OUTPUT"])[0]
    print(f"measured {sight['theta_cc']:.1f} cc, model {sight['geoid_cc']:.1f} ± {sight['s_geoid_cc']:.1f} cc")
    assert abs(sight["diff_cc"]) < 1.96 * sight["s_diff_cc"]
    assert column(found["MODEL"], "xi_cc") == column(found["GEOID_POINTS"], "xi_cc")


@needs_data
def test_a_level_book_at_bourg_saint_maurice_gives_a_shapefile_with_no_gravity_point(user, tmp_path):
    for name, text in (("marks.csv", data.BOURG_MARKS), ("book.csv", data.BOURG_SECTIONS)):
        (tmp_path / name).write_text(text)
        user.accept(user.drop(tmp_path / name))
    assert "normal gravity stands in" in user.summary
    user.tab.set_values({"GEOID": str(data.RAF20), "DEM": str(data.GLOBE)})
    user.settle()
    top = records(user.export("heights.shp"))[-1]
    assert (top["omega_mm"], top["flag"]) == (approx(data.BOURG_OMEGA, abs=2.0), None)
