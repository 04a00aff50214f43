"""The Monitoring tab, as a surveyor uses it year after year."""

import re
import shutil

import numpy as np
import pytest
from campaigns import Crest, flagged, latest, sunk, write_csv
from checkout import ROOT
from driver import column, labels, legend, make_layer, records, run
from osgeo import ogr
from pytest import approx
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsGeometry,
    QgsProject,
    QgsTemporalNavigationObject,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtTest import QTest
from test_site_and_signing import differences, reopen, show, sign
from test_working_day import pages

from aplomb.core import options
from aplomb.core.library import monitor_from_files, tables
from aplomb.ui.results.report.map_image import draw_inset

CREST, LAMBERT, MEMORY = Crest.between_benchmarks(), "EPSG:2154", "TEMPORARY_OUTPUT"
PLACES = {name: (994000.0 + 25 * row, 6508000.0 + 1200 * (name in "AB")) for row, name in enumerate(CREST.heights)}


def book(folder, year, name="", dated=True):
    """C8 to C13 sink by 2 mm a year."""
    rows = CREST.levelled(
        f"{year}-06-01" * dated, np.random.default_rng(year), sunk(8, 13, 2 * (year - 2024)), per_km=5e-4
    )
    return write_csv(folder / (name or f"book{year - 2000}.csv"), rows)


def marks_layer():
    rows = [(*place, name, CREST.heights[name] if name in "AB" else None) for name, place in PLACES.items()]
    return QgsProject.instance().addMapLayer(make_layer("marks", {"id": str, "height": float}, rows, LAMBERT))


def marks_file(folder):
    rows = [
        {"id": name, "x": x, "y": y, "height": CREST.heights[name] if name in "AB" else ""}
        for name, (x, y) in PLACES.items()
    ]
    return write_csv(folder / "marks.csv", rows)


@pytest.fixture
def monitored(user, tmp_path):
    marks_layer()
    for year in (2024, 2025, 2026):
        user.accept(user.drop(book(tmp_path, year)))
    user.look_at(LAMBERT, 993900, 6507900, 994600, 6509300)
    return user


def ticked():
    return [
        group.name() for group in QgsProject.instance().layerTreeRoot().findGroups() if group.itemVisibilityChecked()
    ]


def test_this_years_file_on_last_years_project_gives_the_report_in_five_clicks(user, tmp_path):
    preview = user.drop(marks_file(tmp_path))
    preview.crs.setCrs(QgsCoordinateReferenceSystem(LAMBERT))
    user.accept(preview)
    user.accept(user.drop(book(tmp_path, 2024)))
    assert QgsProject.instance().write(str(tmp_path / "dam.qgz"))
    reopen(user, tmp_path / "dam.qgz")
    user.clicks = 0
    user.accept(user.drop(book(tmp_path, 2025)))
    report = pages(user.export("report.pdf"))
    assert user.clicks + 4 <= 5  # the plugin's button, Export, the report, and the system's Save
    assert "6 of the 22 points moved between 2024-06-01 and 2025-06-01" in " ".join(report[0].split())
    titles = ("Inset", "References and their test", "A curve for each date", "Marks by dates", "History of C")
    assert [title for title in titles if title not in " ".join("".join(report).split())] == []
    assert ticked() == ["Monitoring"]
    user.click_tab(user.dock.pages, "Levelling")
    show(user, 0)
    assert ticked() == ["Survey 1 – Levelling"]
    assert not any("Outdated" in group.name() for group in QgsProject.instance().layerTreeRoot().findGroups())


def test_references_and_the_line_are_given_on_the_map(monitored):
    user, tab = monitored, monitored.tab
    user.start_tool(tab.reference_tool)
    for name in ("A", "C2", "C9", "B", "C2"):
        user.click_map(*PLACES[name])
    assert (
        flagged(tab.outcome, "stable"),
        column(user.export("m.gpkg").as_posix() + "|layername=references", "id"),
    ) == ({"A", "B"}, ["A", "B", "C9"])
    assert re.search(r"no longer rest on them: C9 \([34].[0-9] ± 0.[0-9] mm down\)", user.summary)
    user.start_tool(tab.line_tool)
    for name in ("C20", "C3"):
        user.click_map(*PLACES[name])
    QTest.mouseClick(user.canvas.viewport(), Qt.MouseButton.RightButton)
    user.settle()
    assert [latest(tab.outcome)[name]["along_m"] for name in ("C19", "C3", "C1")] == [
        approx(25, abs=0.01),
        approx(425, abs=0.01),
        None,
    ]


def test_a_click_on_a_mark_opens_its_history_against_the_water(monitored):
    user, results = monitored, monitored.tab.results
    user.paste("CAMPAIGNS", 0, "water", "1790\n1795\n1781")
    user.click(user.tab.tools[user.tab.history_tool])
    user.click_map(*PLACES["C10"])
    shown = [plot for plot in results.histories if plot.isVisible()]
    assert [plot.toolTip() for plot in shown] == ["History of C10", "C10 against the water level"]
    shown[1].draw()
    assert not shown[1].pixmap().isNull()


def test_the_map_shows_one_date_and_labels_the_largest_movement(monitored):
    layer, rows = monitored.layer("movements"), latest(monitored.tab.outcome)
    largest = min(rows, key=lambda name: rows[name]["up_mm"])
    shown = [label for label in labels(layer) if label]
    assert (len(shown), [label.split()[0] for label in shown if "±" in label]) == (22, [largest])
    assert not any("plan" in entry or "ellipse" in entry for entry in legend(layer))
    controller = QgsTemporalNavigationObject(monitored.canvas)
    monitored.canvas.setTemporalController(controller)
    monitored.click(monitored.tab.time_button)
    frames = [
        controller.dateTimeRangeForFrameNumber(frame).begin().date().year()
        for frame in range(controller.totalFrameCount())
    ]
    assert (frames, layer.temporalProperties().isActive()) == ([2025, 2026], True)
    assert draw_inset(monitored.tab.outcome, False) is not None


def test_the_monitoring_follows_its_campaigns_and_is_never_saved_outdated(monitored, tmp_path):
    user, before = monitored, latest(monitored.tab.outcome)["C1"]["up_mm"]
    key = user.tab.state.key
    user.click_tab(user.dock.pages, "Levelling")
    rows = user.tab.state.table("SECTIONS").rows
    changes = {
        row: {"dn": f"{float(cells['dn']) + 0.005 * ((cells['target'] == 'C1') - (cells['station'] == 'C1')):.6f}"}
        for row, cells in enumerate(rows)
    }
    user.tab.panels["SECTIONS"].model.change(changes)
    user.settle()
    assert QgsProject.instance().write(str(tmp_path / "dam.qgz"))
    saved = records(f"{tmp_path / 'dam.aplomb.gpkg'}|layername=aplomb_{key}_movements")
    assert [row["up_mm"] - before for row in saved if (row["id"], row["latest"]) == ("C1", 1)] == [approx(5, abs=0.1)]
    user.tab.bar.delete()
    user.click_tab(user.dock.pages, "Monitoring")
    assert user.tab.outcome.result.dates == ["2024-06-01", "2025-06-01"]
    for _ in range(2):
        user.dock.undo()
        user.settle()
    user.click_tab(user.dock.pages, "Monitoring")
    assert latest(user.tab.outcome)["C1"]["up_mm"] == before


def test_a_campaign_with_no_date_leads_to_its_cell(monitored, tmp_path):
    user = monitored
    user.accept(user.drop(book(tmp_path, 2027, "crest.csv", dated=False)))
    user.follow("has no date")
    user.press("2027-06-01", Qt.Key.Key_Return)
    assert user.tab.outcome.result.dates[-1] == "2027-06-01"


def test_a_signed_monitoring_stays_and_the_next_year_starts_a_copy(monitored, tmp_path):
    user = monitored
    user.set_option(options.ALERT, "5")
    sign(user)
    signed = user.tab.outcome.tables["by_date"].records()
    user.accept(user.drop(book(tmp_path, 2027)))
    assert (user.tab.is_signed, flagged(user.tab.outcome, "alert")) == (False, set(sunk(8, 13, 1)))
    user.dock.state.remove(user.dock.state.of_job("levelling")[0])
    assert QgsProject.instance().write(str(tmp_path / "dam.qgz"))
    reopen(user, tmp_path / "dam.qgz")
    user.tab.bar.combo.setCurrentIndex(0)
    user.tab.bar.combo.activated.emit(0)
    user.click(user.tab.bar.again_button)
    assert (user.tab.outcome.tables["by_date"].records(), differences(user)[0][-16:]) == (signed, "Nothing differs.")


def test_the_three_fronts_agree(monitored, tmp_path):
    books = [tmp_path / f"book{year}.csv" for year in (24, 25, 26)]
    expected = tables(monitor_from_files(marks_file(tmp_path), *books, crs=LAMBERT))
    (tmp_path / "all.csv").write_text(
        books[0].read_text() + "".join(path.read_text().partition("\n")[2] for path in books[1:])
    )
    sections = run("import", INPUT=str(tmp_path / "all.csv"), SECTIONS=MEMORY)["SECTIONS"]
    outputs = {"OUTPUT": "movements", "EPOCHS": "epochs", "TRENDS": "trends", "BY_DATE": "by_date"}
    found = run("monitor", POINTS=marks_layer(), SECTIONS=sections, **dict.fromkeys(outputs, MEMORY))
    for name, key in outputs.items():
        for rows in (records(found[name]), monitored.tab.outcome.tables[key].records()):
            assert rows == [approx(row, rel=1e-3, abs=2e-3) for row in expected[key]], key


def test_processing_takes_a_line_and_the_conditions_and_writes_shapefiles(user, tmp_path):
    rows = [row for year in (2024, 2025) for row in CREST.levelled(str(year), np.random.default_rng(year))]
    line, feature = QgsVectorLayer(f"LineString?crs={LAMBERT}", "crest", "memory"), QgsFeature()
    feature.setGeometry(QgsGeometry.fromWkt("LINESTRING (994000 6508000, 994600 6508000)"))
    line.dataProvider().addFeatures([feature])
    found = run(
        "monitor",
        POINTS=marks_layer(),
        SECTIONS=str(write_csv(tmp_path / "all.csv", rows)),
        CAMPAIGNS=str(write_csv(tmp_path / "lake.csv", [{"Date": 2025, "Cote [m]": 1790.5}])),
        AXIS=line,
        OUTPUT=str(tmp_path / "moved.shp"),
        TRENDS=str(tmp_path / "rates.shp"),
        EPOCHS=MEMORY,
        TABLES=str(tmp_path / "tables.xlsx"),
    )
    assert (records(tmp_path / "moved.shp")[2]["along_m"], column(found["EPOCHS"], "water_m")) == (
        approx(25),
        [None, 1790.5],
    )
    assert column(tmp_path / "rates.shp", "up_mm_yr") == approx(column(tmp_path / "moved.shp", "up_mm"), abs=0.01)
    assert {"by_date", "movements", "epochs"} <= {sheet.GetName() for sheet in ogr.Open(str(tmp_path / "tables.xlsx"))}


def test_the_example_names_the_pillar_that_creeps(user):
    """Its truth is in scripts/make_dam.py: P3 goes −0.4, −1.3 and −0.6 mm a year, and the crown 0.9 mm a metre."""
    user.example("dam_years")
    outcome = user.tab.outcome
    rate, crown = latest(outcome, "trends")["P3"], latest(outcome)["C4"]
    assert flagged(outcome, "stable") == {"P1", "P2", "P4", "P5"}
    for value, sigma, true in (("east", "e", -0.4), ("north", "n", -1.3), ("up", "up", -0.6)):
        assert rate[f"{value}_mm_yr"] == approx(true, abs=2 * rate[f"s_{sigma}_mm_yr"])
    assert crown["rad_mm"] == approx(0.9 * (881.3 - 871.2), abs=2 * crown["s_rad_mm"])


def test_a_project_of_format_4_opens(user, tmp_path):
    """Every later release must pass this on the same files. C8 to C13 sink by 2 mm a year."""
    shutil.copytree(ROOT / "tests" / "stored" / "format-4", tmp_path / "copy")
    reopen(user, tmp_path / "copy" / "project.qgz")
    tab = user.tab
    assert (tab.outcome.result.dates[-1], flagged(tab.outcome, "alert")) == ("2026-06-01", set(sunk(8, 13, 1)))
    assert (flagged(tab.outcome, "stable"), latest(tab.outcome)["C4"]["along_m"]) == (
        {"A", "B", "C1"},
        approx(75, abs=0.01),
    )
    assert list(tab.outcome.tables["epochs"].columns["water_m"][:2]) == [1790, 1795]
    show(user, 0)
    assert (tab.is_signed, latest(tab.outcome, "by_date")["C10"]["2025-06-01"]) == (True, approx(-2, abs=0.5))
    assert "2025-06-01" in pages(user.export("signed.pdf"))[0]
    assert [len(own.table("SECTIONS").rows) for own in tab.state.campaigns] == [42, 42]
