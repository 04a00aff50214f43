"""One site, several campaigns: results that are never lost, and signed ones that never change."""

import json
import shutil

import pytest
from checkout import ROOT
from driver import column, records
from field_data import EXAMPLES, PENSTOCK, truth
from osgeo import gdal, ogr
from pytest import approx
from qgis.core import QgsProject
from qgis.PyQt.QtWidgets import QDialog, QFileDialog, QLabel, QTableView
from test_working_day import MARKS, compare_with_first, import_by_clicks, level_file, marks_layer, pages

from aplomb.core import options
from aplomb.core.jobs import Job
from aplomb.core.levelling import network
from aplomb.ui.base.host import STATE_ENTRY
from aplomb.ui.results.result_layers import result_layers

GRIDS = ("simulated_geoid.tif", "simulated_wide_terrain.tif", "simulated_local_terrain.tif")


def table_file(path, rows):
    names = list(dict.fromkeys(name for row in rows for name in row))
    path.write_text(
        "\n".join([",".join(names), *(",".join(row.get(name, "") for name in names) for row in rows)]) + "\n"
    )
    return path


@pytest.fixture
def dam(user, monkeypatch, tmp_path):
    """Two campaigns up the simulated penstock, with the project in job/proj and its rasters in job/data."""
    data = tmp_path / "job" / "data"
    data.mkdir(parents=True)
    (tmp_path / "job" / "proj").mkdir()
    grids = [shutil.copy(EXAMPLES / name, data) for name in GRIDS]
    marks = table_file(data / "marks.csv", PENSTOCK["POINTS"]["rows"])
    books = [table_file(data / f"{year}.csv", PENSTOCK["SECTIONS"]["rows"]) for year in (2025, 2026)]
    import_by_clicks(user, monkeypatch, marks, books[0], *grids)
    # The dock's own button, and a first and a last file before the system's Open button.
    user.first_clicks, user.clicks = user.clicks + 3, 0
    import_by_clicks(user, monkeypatch, books[1])
    compare_with_first(user)
    assert QgsProject.instance().write(str(tmp_path / "job" / "proj" / "dam.qgz"))
    return user


@pytest.fixture
def runs(monkeypatch):
    """The jobs that were run on any sections, from now on."""
    counted, run = [], Job.run

    def counting(job, request):
        counted.extend(request.tables.get("SECTIONS", ()))
        return run(job, request)

    monkeypatch.setattr(Job, "run", counting)
    return counted


def saved_tables(folder):
    """Each table of the GeoPackage beside the project, by its name."""
    path = folder / "dam.aplomb.gpkg"
    package = ogr.Open(str(path))
    names = [layer.GetName() for layer in package if layer.GetName().startswith("aplomb_")]
    del package
    return {name: records(f"{path}|layername={name}") for name in names if "_field_" not in name}


def heights_of(tables):
    return {name: [row.get("height_m", row.get("diff_mm")) for row in rows] for name, rows in tables.items()}


def reopen(user, path):
    QgsProject.instance().clear()
    assert QgsProject.instance().read(str(path))
    user.settle()


def show(user, index):
    user.tab.bar.combo.setCurrentIndex(index)
    user.tab.bar.combo.activated.emit(index)
    user.settle()


def sign(user, surveyor="The surveyor"):
    user.click(user.tab.bar.sign_button)
    user.tab.bar.dialog.details["surveyor"].setText(surveyor)
    user.click(user.tab.bar.dialog.go)
    assert user.tab.is_signed, user.messages


def upgrade(monkeypatch):
    """A later version, in which no section is better than 5 mm."""
    monkeypatch.setattr(network, "_LEAST_SIGMA", 5e-3)
    monkeypatch.setattr("aplomb.ui.results.records.__version__", "9.0")


def differences(user):
    dialog = user.tab.findChild(QDialog, "differences")
    return dialog.findChild(QLabel).text(), dialog.findChild(QTableView).model().table.records()


def test_the_first_heights_take_ten_clicks_at_most_and_a_campaign_three(dam):
    assert (dam.first_clicks <= 10, dam.clicks <= 3) == (True, True)
    heights = dam.tab.outcome.tables["heights"].columns
    assert (abs(heights["height_m"] - truth("height")) < 3 * heights["s_height_m"] + 1e-4).all()
    assert abs(heights["omega_mm"]).max() > 20
    assert ("simulated_local_terrain.tif" in dam.summary, "height_changes" in dam.tab.outcome.tables) == (True, True)


def test_every_survey_of_every_tab_has_the_site_unless_it_says_otherwise(dam):
    dam.set_option(options.HEIGHT_DATUM, "Local 1960")
    dam.set_option(options.SYSTEM, 1)
    dam.click(dam.tab.site_data.own)
    dam.set_option(options.SYSTEM, 2)
    assert dam.tab.outcome.result.settings.system == 2
    show(dam, 0)
    assert (dam.tab.outcome.result.settings.system, dam.tab.editor(options.HEIGHT_DATUM).text()) == (1, "Local 1960")
    dam.click_tab(dam.dock.pages, "Deflection")
    first = PENSTOCK["POINTS"]["rows"][0]
    dam.paste("STATIONS", 0, "id", f"S\t{first['x']}\t{first['y']}\t{float(first['height']) + 50}")
    assert "The model gives ξ" in dam.summary


def test_a_project_that_moves_with_its_rasters_loses_nothing(dam, tmp_path, runs):
    before = saved_tables(tmp_path / "job" / "proj")
    shutil.move(tmp_path / "job", tmp_path / "moved")
    reopen(dam, tmp_path / "moved" / "proj" / "dam.qgz")
    assert (dam.tab.outcome.problems, QgsProject.instance().isDirty()) == ((), False)
    runs.clear()
    assert QgsProject.instance().write()
    assert (saved_tables(tmp_path / "moved" / "proj"), runs) == (before, [])


def test_paths_are_absolute_where_the_project_says_so(dam, tmp_path):
    project = QgsProject.instance()

    def stored():
        assert project.write()
        return json.loads(project.readEntry(*STATE_ENTRY)[0])["site"]["values"]["GEOID"]

    assert stored() == "../data/simulated_geoid.tif"
    project.writeEntryBool("Paths", "/Absolute", True)
    assert stored() == str(tmp_path / "job" / "data" / "simulated_geoid.tif")


@pytest.mark.parametrize("without_records", [False, True], ids=["format 3", "results in the layers only"])
def test_missing_rasters_keep_the_last_results_and_are_found_once(dam, tmp_path, monkeypatch, without_records):
    project, folder = QgsProject.instance(), tmp_path / "job" / "proj"
    before = saved_tables(folder)
    shutil.move(tmp_path / "job" / "data", tmp_path / "rasters")
    reopen(dam, folder / "dam.qgz")
    if without_records:
        project.removeEntry("aplomb", "results")
        dam.dock.read_project()
        dam.settle()
    assert all(text in dam.summary for text in ("simulated_geoid.tif is missing", "Outdated"))
    assert project.write()
    after = saved_tables(folder)
    assert heights_of(after) == heights_of(before)
    assert all("outdated" in row.get("flag", "outdated") for rows in after.values() for row in rows)
    assert [group.name().startswith("Outdated") for group in project.layerTreeRoot().findGroups()] == [True, True]

    monkeypatch.setattr(QFileDialog, "getOpenFileName", lambda *_: (str(tmp_path / "rasters" / GRIDS[0]), ""))
    dam.follow("is missing")
    assert project.write()
    assert (saved_tables(folder), dam.tab.outcome.problems) == (before, ())


def test_a_save_computes_only_what_changed(dam, runs):
    show(dam, 0)
    dam.type_cell("SECTIONS", 0, "length", "999")
    for expected in (2, 0):  # the later campaign, with the one that it is compared with; then nothing
        runs.clear()
        assert QgsProject.instance().write()
        assert len(runs) == expected


def test_a_signed_survey_is_shown_without_computing_whatever_changes(dam, tmp_path, monkeypatch, runs):
    sign(dam)
    signed, answer, report = dam.tab.outcome.tables["heights"].records(), dam.summary, dam.export("a.pdf").read_bytes()
    assert "The surveyor" in answer and "The surveyor" in pages(tmp_path / "a.pdf")[0]
    rows = dam.tab.state.table("SECTIONS").rows
    dam.paste("SECTIONS", 0, "dn", "1")
    dam.undo()
    assert (dam.tab.is_signed, dam.tab.state.table("SECTIONS").rows) == (True, rows)
    show(dam, 0)
    dam.set_option(options.SYSTEM, 2)
    dam.type_cell("SECTIONS", 0, "length", "999")
    show(dam, 1)
    assert QgsProject.instance().write()

    upgrade(monkeypatch)
    shutil.rmtree(tmp_path / "job" / "data")
    (tmp_path / "job" / "proj" / "dam.aplomb.gpkg").unlink()
    runs.clear()
    reopen(dam, tmp_path / "job" / "proj" / "dam.qgz")
    assert (dam.tab.outcome.tables["heights"].records(), dam.summary, runs) == (signed, answer, [])
    assert (dam.export("b.pdf").read_bytes(), dam.tab.editor(options.SYSTEM).currentIndex()) == (report, 0)
    assert column(dam.export("b.csv").with_name("b_heights.csv"), "id") == [row["id"] for row in signed]
    assert len(records(dam.layer("height_changes"))) == len(signed)
    dam.tab.show_results()
    dam.click_tab(dam.tab.results.pages, "Plots")
    dam.tab.results.plots[0].draw()
    assert not dam.tab.results.plots[0].pixmap().isNull()


def test_computing_a_signed_survey_again_shows_what_differs_and_changes_nothing(user, tmp_path, monkeypatch):
    layer = marks_layer()
    user.accept(user.drop(level_file(tmp_path / "spring.csv")))
    sign(user)
    signed = records(user.layer("heights"))
    QgsProject.instance().removeMapLayer(layer.id())
    user.dock.state.site.values[options.SYSTEM.key] = 2
    user.click(user.tab.bar.again_button)
    assert differences(user)[0].endswith("Nothing differs.")
    user.tab.findChild(QDialog, "differences").setObjectName("seen")
    upgrade(monkeypatch)
    user.tab.bar.again_button.click()
    user.settle()
    # A double run of 400 m at 1 mm/√km gives 0.45 mm, and one of 5 mm a section gives 3.54.
    [row] = [row for row in differences(user)[1] if (row["id"], row["field"][:12]) == ("R1", "σ from the l")]
    assert (float(row["before"]), float(row["after"])) == approx((0.447, 3.536), abs=0.001)
    assert records(user.layer("heights")) == signed


def test_the_next_campaign_is_compared_with_what_was_signed(user, tmp_path):
    layer = marks_layer()
    user.accept(user.drop(level_file(tmp_path / "spring.csv")))
    sign(user)
    user.accept(user.drop(level_file(tmp_path / "autumn.csv", 0.004)))
    assert column(user.layer("movements"), "up_mm") == approx([0, 0, -4, 0], abs=0.001)
    compare_with_first(user)
    assert (user.tab.is_signed, user.tab.panels["POINTS"].chooser.layer) == (False, layer)
    assert column(user.layer("height_changes"), "diff_mm") == approx([0, 0, -4, 0], abs=0.001)
    show(user, 0)
    user.answer = False
    user.tab.bar.delete()
    assert (len(user.dock.state.of_job("levelling")), "is signed" in user.questions[0]) == (2, True)


def test_a_new_version_says_what_it_changed_until_the_inputs_do(dam, tmp_path, monkeypatch):
    path = tmp_path / "job" / "proj" / "dam.qgz"
    reopen(dam, path)
    assert "other results" not in dam.summary
    upgrade(monkeypatch)
    for _ in range(2):
        reopen(dam, path)
        assert "Aplomb 9.0 gives other results than those saved with 1." in dam.summary
        assert QgsProject.instance().write()
    dam.follow("other results")
    assert "Corrected heights" in {row["table"] for row in differences(dam)[1]}
    dam.tab.findChild(QDialog, "differences").reject()
    dam.type_cell("SECTIONS", 0, "length", "999")
    assert "other results" not in dam.summary


def test_format_2_surveys_share_what_they_had_alike_and_keep_the_rest(user):
    def survey(key, **values):
        return {"job": "levelling", "key": key, "values": values, "tables": {"POINTS": {"rows": [{"id": "A"}]}}}

    surveys = [
        survey("a"),
        survey("b", GEOID="/g.tif", SYSTEM=1),
        *(survey(key, GEOID="/g.tif", LEVEL_CLASS=1) for key in "cd"),
    ]
    text = json.dumps({"format": 2, "surveys": surveys, "shown": {}, "degrees": False, "current": 1})
    QgsProject.instance().writeEntry(*STATE_ENTRY, text)
    user.dock.read_project()
    state = user.dock.state
    assert (state.site.values, [each.own_site for each in state.of_job("levelling")]) == (
        {"GEOID": "/g.tif"},
        [True, True, False, False],
    )
    for before, after in zip(surveys, state.of_job("levelling")):
        assert {key: value for key, value in state.whole(after).values.items() if value} == before["values"]


def test_a_project_of_format_3_opens(user, tmp_path, runs):
    """Every later release must pass this on the same files."""
    shutil.copytree(ROOT / "tests" / "stored" / "format-3", tmp_path / "copy")
    reopen(user, tmp_path / "copy" / "project.qgz")
    assert (user.tab.is_signed, user.tab.state.name, runs) == (True, "Survey 1", [])
    assert column(user.layer("heights"), "height_m") == approx([900, 1000, 1100, 1200], abs=0.002)
    assert [user.tab.panels["POINTS"].layer_view.model().subject(row) for row in range(5)] == [
        row[2:3] for row in MARKS
    ]
    assert all(text in pages(user.export("signed.pdf"))[0] for text in ("2026-12-21", "Local 1960", "Class A"))
    show(user, 1)
    assert column(user.layer("height_changes"), "diff_mm") == approx([0, 0, -4, 0], abs=0.001)
    sights = result_layers(QgsProject.instance(), user.dock.deflection.state.key)["sights"]
    assert column(sights, "theta_cc") == approx([-20.70, 20.94], abs=0.006)


def test_a_change_of_the_site_since_the_signed_campaign_is_not_called_sound(dam):
    dam.tab.set_values({"WORLD_GEOID": str(EXAMPLES / "simulated_world_geoid.tif")})
    show(dam, 0)
    sign(dam)
    show(dam, 1)
    assert "other_gravity" not in [notice.kind for notice in dam.tab.outcome.warnings]
    dam.set_option(options.SYSTEM, 1)
    assert (dam.tab.outcome.status.title, "Ω differ" in dam.tab.outcome.status.reason) == ("Not sound.", True)


def test_the_saved_project_holds_the_heights_of_every_campaign(dam, tmp_path):
    heights = [rows for name, rows in saved_tables(tmp_path / "job" / "proj").items() if name.endswith("_heights")]
    assert [[row["height_m"] for row in rows] for rows in heights] == [approx(truth("height"), abs=0.03)] * 2
    node = QgsProject.instance().layerTreeRoot().findLayer(dam.layer("heights").id())
    assert not node.itemVisibilityChecked()
    dam.tab.bar.compare_with("")
    dam.settle()
    assert node.itemVisibilityChecked()


def test_a_wider_terrain_model_keeps_the_finer_one_as_the_local_model(user, tmp_path):
    middle = str(tmp_path / "middle.tif")
    gdal.Translate(middle, str(EXAMPLES / GRIDS[1]), srcWin=[40, 40, 80, 80], width=240, height=240)
    for path in (middle, EXAMPLES / GRIDS[1]):
        user.drop(path)
    values = user.dock.state.site.values
    assert (values["DEM"], values["LOCAL_DEM"]) == (str(EXAMPLES / GRIDS[1]), middle)


def test_computing_again_finds_a_missing_file_and_goes_on(dam, tmp_path, monkeypatch):
    sign(dam)
    shutil.move(tmp_path / "job" / "data", tmp_path / "rasters")
    monkeypatch.setattr(QFileDialog, "getOpenFileName", lambda *_: (str(tmp_path / "rasters" / GRIDS[0]), ""))
    dam.click(dam.tab.bar.again_button)
    assert differences(dam)[0].endswith("Nothing differs.")
