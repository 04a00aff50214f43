"""The Network tab, as a surveyor uses it."""

import json

import numpy as np
import pytest
from checkout import ROOT
from driver import column, legend, make_layer, records, run
from pytest import approx
from qgis.core import QgsProject, QgsVectorLayer
from surveyed import ROUNDS, Surveyed

from aplomb.core import options
from aplomb.core.notices import Soundness
from aplomb.ui.dock.state import TableState
from aplomb.ui.results.report import map_image

SITE, GON = Surveyed(), np.pi / 200
TRUTH = {row["id"]: row for row in json.loads((ROOT / "tests" / "dam-truth.json").read_text())["points"]}


def field_book(path, lines=ROUNDS, turned=0.0):
    """A GSI book, in both faces."""
    read, lines = SITE.readings(lines), []
    for station in dict.fromkeys(read.station):
        lines.append(f"*110001+{station:0>16} 88..16+{0:016}")
        for face in (0, 1):
            for row in np.flatnonzero(read.station == station):
                direction, zenith = read.direction[row] / GON + turned + 200 * face, read.zenith[row] / GON
                angles = (round(angle % 400 * 1e5) for angle in (direction, -zenith if face else zenith))
                words = "21.322+{:016} 22.322+{:016} 31..06+{:016}".format(*angles, round(read.distance[row] * 1e4))
                lines.append(f"*110002+{read.target[row]:0>16} {words} 87..16+{0:016}")
    path.write_text("\r\n".join(lines) + "\r\n")
    return path


def known_layer(crs="EPSG:2154"):
    rows = [(*SITE.truth[name][:2], name, float(SITE.truth[name][2])) for name in "ABCD"]
    return make_layer("pillars", {"id": str, "h_ell": float}, rows, crs)


def test_a_field_book_and_a_layer_of_known_points_become_a_shapefile(user, tmp_path):
    QgsProject.instance().addMapLayer(known_layer())
    user.accept(user.drop(field_book(tmp_path / "rounds.gsi")))
    assert user.tab is user.dock.network
    assert user.tab.outcome.status.soundness is Soundness.SOUND
    for row in records(user.export("points.shp")):
        assert [row["east_m"], row["north_m"], row["h_ell_m"]] == approx(SITE.truth[row["id"]], rel=0, abs=3e-4)
    assert user.clicks == 1


def test_two_books_of_one_station_keep_their_own_orientations(user, tmp_path):
    QgsProject.instance().addMapLayer(known_layer())
    user.accept(user.drop(field_book(tmp_path / "monday.gsi", ROUNDS[:3] + ROUNDS[6:])))
    preview = user.drop(field_book(tmp_path / "tuesday.gsi", ROUNDS[2:6], turned=37.0))
    preview.into.setCurrentIndex(0)
    user.accept(preview)
    assert not user.tab.outcome.warnings
    assert np.abs(SITE.errors(user.tab.outcome.result)).max() < 0.3


def test_the_example_holds_its_true_points_and_names_a_wrong_prism_height(user):
    user.example("dam")
    assert (user.tab.outcome.status.soundness, user.tab.outcome.warnings) == (Soundness.SOUND, [])
    sigmas = {"east_m": "s_east_mm", "north_m": "s_north_mm", "h_ell_m": "s_h_mm", "height_m": "s_alt_mm"}
    for row in records(user.layer("points")):
        for name, sigma in sigmas.items():
            assert row[name] == approx(TRUTH[row["id"]][name], rel=0, abs=3e-3 * row[sigma])
    assert all("ellipse" in entry and "σ" in entry for entry in legend(user.layer("points")))
    user.type_cell("SIGHTS", 4, "ht", "1.15")
    assert "(Sights, row 5), left out" in user.summary
    assert "Left out" in legend(user.layer("observations"))
    user.type_cell("SIGHTS", 2, "ht", "1.235")
    lines = [line.split() for line in user.export("spoilt.cor").with_suffix(".obs").read_text().splitlines()]
    assert {line[0] for line in lines if line[-1] == "1.2350"} == {"5", "-3", "-6"}


def test_comp3d_gets_the_models_deflection_and_the_observations(user):
    user.example("dam")
    path = user.export("my dam.cor")
    first = path.read_text().splitlines()[1].split()
    assert first[:2] == ["1", "P1"]
    # The prisms of the simulation give η = 5.2 cc and ξ = −21.9 cc at P1.
    assert [float(value) / 0.324 for value in first[8:]] == approx([5.2, -21.9], abs=3)
    assert {line.split()[0] for line in path.with_suffix(".obs").read_text().splitlines()} == {"3", "4", "5", "6", "7"}


def test_a_local_frame_is_drawn_picked_saved_and_signed(user, tmp_path):
    user.click_tab(user.dock.pages, "Network")
    (tmp_path / "local.csv").write_text("id,east,north,altitude\nA,1000,5000,800\nB,1400,5000,810\nC,1200,5300,790\n")
    user.accept(user.drop(tmp_path / "local.csv"))
    assert user.tab.state.values[options.LOCAL.key]
    user.type_cell("POINTS", 2, "hold", "")
    user.start_tool(user.tab.pair_tool)
    for place in ((1000, 5000), (1400, 5000), (1000, 5000), (1200, 5300)):
        user.click_map(*place)
    assert "Plan of 3 points" in user.summary
    layer = user.layer("points")
    assert not layer.crs().isValid()
    assert [feature.geometry().asPoint().x() for feature in layer.getFeatures()] == approx([1000, 1400, 1200], abs=1e-3)
    assert map_image(user.tab.outcome) is not None
    assert "a local frame" in user.export("plan.html").read_text(encoding="utf-8")


def test_a_signed_network_reopens_and_exports_without_computing(user, tmp_path):
    user.example("dam")
    user.dock.sign(user.tab)
    user.tab.bar.dialog.accept()
    user.settle()
    before, project = column(user.layer("points"), "east_m"), QgsProject.instance()
    assert project.write(str(tmp_path / "dam.qgz"))
    project.clear()
    assert project.read(str(tmp_path / "dam.qgz"))
    user.dock.read_project()
    user.settle()
    assert (user.tab.is_signed, user.tab.outcome.result) == (True, None)
    assert column(user.layer("points"), "east_m") == before
    assert user.export("dam.cor").with_suffix(".obs").exists()


def test_sights_to_correct_show_only_in_a_survey_that_has_some(user):
    user.example("simulated_site")
    tab, panel = user.tab, user.tab.panels["OTHER_SIGHTS"]
    tab.state.tables["OTHER_SIGHTS"] = TableState()
    tab.load(user.dock.state)
    tab.reveal(panel)
    assert not panel.isVisible()
    panel.model.append([{"station": "A", "target": "X", "hi": "0", "ht": "0", "distance": "90", "zenith": "99"}])
    user.settle()
    assert panel.isVisible()


@pytest.mark.parametrize("crs", ["EPSG:2154", ""])
def test_processing_takes_known_points_with_or_without_a_system(crs, plugin, tmp_path):
    sights = run("import", INPUT=str(field_book(tmp_path / "rounds.gsi")), SIGHTS="TEMPORARY_OUTPUT")["SIGHTS"]
    points = known_layer(crs)
    found = run("network", POINTS=points, SIGHTS=sights, HOLD_ALL=int(bool(crs)), OUTPUT=str(tmp_path / "out.shp"))
    layer = found["OUTPUT"] if isinstance(found["OUTPUT"], QgsVectorLayer) else QgsVectorLayer(found["OUTPUT"])
    for feature in layer.getFeatures():
        assert feature.geometry().asPoint().x() == approx(feature["east_m"], rel=0, abs=1e-3)
        assert feature["east_m"] == approx(SITE.truth[feature["id"]][0], rel=0, abs=3e-4 if crs else 0.5)


def test_a_network_on_altitudes_with_no_geoid_can_be_saved(user, tmp_path):
    rows = [(*SITE.truth[name][:2], name, float(SITE.truth[name][2])) for name in "ABCD"]
    QgsProject.instance().addMapLayer(make_layer("pillars", {"id": str, "altitude": float}, rows, "EPSG:2154"))
    user.accept(user.drop(field_book(tmp_path / "rounds.gsi")))
    assert "no_separation" in [notice.kind for notice in user.tab.outcome.notices]
    assert QgsProject.instance().write(str(tmp_path / "dam.qgz"))
    assert (tmp_path / "dam.aplomb.gpkg").exists()
