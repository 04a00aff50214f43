"""Files in, through the dock and through Processing."""

import random
import subprocess
import zipfile

import inputs
import numpy as np
import openpyxl
import pytest
from articles import SIGHT_ROWS
from driver import column, make_layer, records, run
from public_data import DATA, needs_data
from pytest import approx
from qgis.core import QgsCoordinateReferenceSystem, QgsProcessingException
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtTest import QTest
from samples import OTHER_FILES, SIGHT_FILES, STATIONS, level_book, rows, rtklib, sight_rows

from aplomb.core import options
from aplomb.core.errors import InputError
from aplomb.core.readers import MAX_BYTES
from aplomb.ui.dock.importing import TEMPLATES, template_text
from aplomb.ui.reading.workbooks import import_file

MEMORY = "TEMPORARY_OUTPUT"
HEADER = ["Station", "Visée", "Hauteur instrument [m]", "Hauteur prisme", "Distance inclinée", "Angle zénithal [gon]"]


def write(path, text):
    path.write_bytes(text.encode())
    return path


def test_from_a_gsi_file_and_a_table_to_a_shapefile_and_a_report(user, tmp_path):
    preview = user.drop(write(tmp_path / "stations.dat", STATIONS))
    assert [preview.pages.tabText(index) for index in range(preview.pages.count())] == ["Points (2)", "Columns (4)"]
    user.accept(preview)
    preview = user.drop(write(tmp_path / "day", SIGHT_FILES["gsi"]))
    assert "Leica GSI" in preview.message.text()
    user.accept(preview)
    user.set_option(options.BOTH_FACES, True)
    assert column(user.export("theta.shp"), "theta_cc") == approx([-20.82, 20.82], abs=0.006)
    report = user.export("report.html").read_text()
    assert all(
        text in report for text in ("−20.8\u00a0±\u00a03.9\u00a0cc", "imported from day", "imported from stations.dat")
    )
    printed = subprocess.run(
        ["pdftotext", user.export("report.pdf"), "-"], capture_output=True, text=True, check=True
    ).stdout
    assert "393.4960" in printed


def test_the_same_through_processing(plugin, tmp_path):
    stations = run("import", INPUT=str(write(tmp_path / "s.csv", STATIONS)), POINTS=MEMORY)["POINTS"]
    sights = run(
        "import", INPUT=str(write(tmp_path / "d.gsi", SIGHT_FILES["gsi"])), SIGHTS=str(tmp_path / "sights.gpkg")
    )["SIGHTS"]
    files = {"REPORT": "r.html", "REPORT_PDF": "r.pdf", "TABLES": "t.xlsx", "OUTPUT": "theta.shp"}
    found = run(
        "deflection", STATIONS=stations, SIGHTS=sights, **{key: str(tmp_path / name) for key, name in files.items()}
    )
    assert column(found["OUTPUT"], "theta_cc") == approx([-20.82, 20.82], abs=0.006)
    assert all((tmp_path / name).stat().st_size > 200 for name in files.values())


def test_the_dock_asks_where_processing_stops(user, tmp_path):
    path = write(tmp_path / "sights.csv", SIGHT_FILES["csv"].replace(" [gon]", "") + "A,B,x,1,2,3\n")
    with pytest.raises(QgsProcessingException, match="gon, degrees or DDD.MMSS"):
        run("import", INPUT=str(path), SIGHTS=MEMORY)
    assert column(run("import", INPUT=str(path), ANGLE_UNIT=0, SIGHTS=MEMORY)["SIGHTS"], "zenith") == approx(
        [92.9837, 107.028]
    )
    user.set_option(options.ANGLE_UNIT, 2)
    preview = user.drop(path)
    assert (preview.go.isEnabled(), preview.questions["angle_unit"].isVisible()) == (False, True)
    preview.questions["angle_unit"].setCurrentIndex(1)
    user.settle()
    assert preview.pages.tabText(2) == "Skipped lines (1)"
    user.accept(preview)
    assert user.cell("SIGHTS", 0, "zenith") == "83.4107188"


def test_points_wait_for_their_height_kind_and_crs(user, tmp_path):
    user.example("simulated_site")
    preview = user.drop(write(tmp_path / "p.csv", "id,E,N,h\n007,992023.568,6467430.615,2002.78\n"))
    preview.questions["height_kind"].setCurrentIndex(1)
    user.settle()
    preview.crs.setCrs(QgsCoordinateReferenceSystem())
    assert not preview.go.isEnabled()
    preview.crs.setCrs(QgsCoordinateReferenceSystem("EPSG:2154"))
    user.accept(preview)
    assert user.tab.state.table("STATIONS").rows == [
        {"id": "007", "x": "992023.568", "y": "6467430.615", "h_ell": "2002.78"}
    ]
    assert (user.tab.state.table("SIGHTS").rows, user.tab.state.example) == ([], "")


def test_a_level_file_goes_to_the_levelling_tab(user, tmp_path):
    user.accept(user.drop(write(tmp_path / "run.gsi", OTHER_FILES["level"])))
    assert (user.tab.KEY, "No mark has coordinates" in user.summary) == ("levelling", True)
    user.look_at("EPSG:2154", 0, 0, 1, 1)
    user.paste("POINTS", 0, "x", "621600\t6724250\t100\t9.80811")
    assert column(user.layer("heights"), "height_m") == approx([100, 100.3, 102], abs=1e-4)


@needs_data
def test_network_gsi_goes_from_a_drop_to_50_pairs_in_the_background(user):
    preview = user.drop(DATA / "fieldbooks" / "network.GSI")
    preview.job.setCurrentIndex(0)
    preview.accept()
    user.tab.compute()
    assert (user.dock.tasks.busy, user.tab.stale) == (True, True)
    user.settle()
    assert "Pointings: 1400. Reciprocal pairs: 50." in user.summary
    assert user.tab.results.model.rowCount() == 50
    assert len(records(user.export("pairs.csv"))) == 50


@pytest.mark.parametrize("kind", TEMPLATES, ids=lambda kind: kind.key)
def test_a_filled_template_imports_without_a_question(tmp_path, kind):
    values = {"id": "A", "station": "A", "target": "B", "g": "9.81", "dx": "", "dy": "", "dz": ""}
    found = import_file(
        write(tmp_path / "t.csv", template_text(kind) + ",".join(values.get(c.key, "1") for c in kind.columns) + "\n")
    )
    assert list(found.tables) == ["POINTS" if kind.located else kind.key]
    assert [column.key for _, column in found.mapping] == [column.key for column in kind.columns]


def workbook(path):
    book = openpyxl.Workbook()
    book.active.append(["Notes"])
    sheet = book.create_sheet("Visées")
    for row in (
        [],
        ["Plan d'Aval"],
        [],
        HEADER,
        SIGHT_ROWS[0],
        [],
        [*SIGHT_ROWS[1][:4], "1 180,855", 107.028],
        ["007", 8, "?!", 1, 1, 1],
    ):
        sheet.append(row)
    book.save(path)
    return path


def spreadsheet(path, repeat=1):
    def cell(value):
        kind, shown = (
            ("string", value) if isinstance(value, str) else (f'float" office:value="{value}', round(value, 1))
        )
        return f'<table:table-cell office:value-type="{kind}"><text:p>{shown}</text:p></table:table-cell>'

    def row(cells, times):
        return f'<table:table-row table:number-rows-repeated="{times}">{"".join(map(cell, cells))}</table:table-row>'

    rows = row(HEADER, 1) + "".join(row(cells, repeat) for cells in SIGHT_ROWS)
    spaces = [
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"' for name in ("office", "table", "text")
    ]
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr(
            "content.xml",
            f'<?xml version="1.0" encoding="UTF-8"?><office:document-content {" ".join(spaces)}><office:body>'
            f'<office:spreadsheet><table:table table:name="S">{rows}</table:table></office:spreadsheet>'
            "</office:body></office:document-content>",
        )
    return path


def test_workbooks_whatever_their_extension(tmp_path):
    found = import_file(workbook(tmp_path / "book.xlsx").rename(tmp_path / "book.dat"))
    assert [(line.line, line.fault) for line in found.skipped if "Visées" in line.source] == [(2, False), (8, True)]
    for imported in (found, import_file(spreadsheet(tmp_path / "sheet"))):
        assert sight_rows(imported) == [approx(list(row), abs=1e-9) for row in SIGHT_ROWS]


def test_workbooks_that_unpack_too_large_are_refused(tmp_path):
    with zipfile.ZipFile(workbook(tmp_path / "book.xlsx"), "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/padding", bytes(MAX_BYTES))
    for path in (tmp_path / "book.xlsx", spreadsheet(tmp_path / "repeated.ods", 10**9)):
        with pytest.raises(InputError, match="100 MB|too large|No usable row"):
            import_file(path)


@pytest.mark.parametrize("make", [workbook, spreadsheet])
def test_a_mutated_workbook_gives_a_result_or_an_input_error(tmp_path, make):
    chance, outcomes = random.Random(1), []
    with zipfile.ZipFile(make(tmp_path / "clean.xlsx")) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    for _ in range(80):
        with zipfile.ZipFile(tmp_path / "book", "w") as archive:
            victim = chance.choice(
                [name for name in members if "sheet" in name or "content" in name or "Strings" in name]
            )
            for name, data in members.items():
                at = chance.randrange(len(data))
                archive.writestr(
                    name,
                    data[:at] + chance.choice([b"9", b"<", b"", b"\xff"]) + data[at + 1 :] if name == victim else data,
                )
        try:
            outcomes.append(bool(import_file(tmp_path / "book").tables))
        except InputError:
            outcomes.append(False)
    assert 0 < np.mean(outcomes) < 1


def test_the_preview_shows_a_split_point_and_the_user_joins_it(user, tmp_path):
    book = level_book((412, ("A", 0), ("7", 0.5), ("8", 0.8), ("7", 1.0), ("B", 1.2)))
    preview = user.drop(write(tmp_path / "line.gsi", book))
    assert preview.pages.tabText(preview.pages.currentIndex()) == "Repeated names (1)"
    model = preview.pages.currentWidget().model()
    model.setData(model.index(0, 0), Qt.CheckState.Checked, Qt.ItemDataRole.CheckStateRole)
    QTest.qWait(20)
    user.settle()
    user.accept(preview)
    assert [user.cell("SECTIONS", row, "target") for row in range(4)] == ["7", "8", "7", "B"]


def test_gnss_results_come_in_together(user, tmp_path):
    paths = [write(tmp_path / f"{name}.pos", rtklib((height, 1, 0.01))) for name, height in (("A", 900), ("B", 950))]
    user.dock.import_files(list(map(str, paths)))
    user.settle()
    user.accept(user.dock.import_dialog)
    assert [(cells["id"], float(cells["h_ell"])) for cells in user.tab.state.table("STATIONS").rows] == [
        ("A", 900),
        ("B", 950),
    ]


@needs_data
def test_a_gama_network_through_the_dock(user):
    preview = user.drop(DATA / "networks" / "gama" / "Krumm_Height_dyn.gkf")
    preview.crs.setCrs(QgsCoordinateReferenceSystem())
    user.accept(preview)
    heights = {row["id"]: row["height_m"] for row in records(user.layer("heights"))}
    assert heights["7"] == approx(115.70723, abs=1e-5)


def test_exported_heights_come_back_with_their_roles(user):
    user.example("penstock")
    before = {row["id"]: row["height_m"] for row in records(user.layer("heights"))}
    known = [cells["id"] for cells in user.tab.state.table("POINTS").rows if "height" in cells]
    found = import_file(str(user.export("heights.csv")))
    points = rows(found, "POINTS", "id height approx")
    assert [name for name, height, _ in points if height] == known
    assert {name: height or rough for name, height, rough in points} == approx(before)


def test_a_levels_start_never_overrules_a_layer_that_is_chosen_afterwards(user, tmp_path):
    user.accept(user.drop(write(tmp_path / "line.gsi", level_book((412, ("A", 0), ("B", 2.0))))))
    marks = make_layer("marks", {"id": str, "height": float}, [(994000, 6508000, "A", 1500.25)], "EPSG:2154")
    user.choose_layer("POINTS", marks)
    assert column(user.layer("heights"), "height_m") == approx([1500.25, 1502.25], abs=1e-4)
    assert "start_height" in [notice.kind for notice in user.tab.outcome.warnings]


def test_processing_imports_one_date(plugin, tmp_path):
    path = str(write(tmp_path / "runs", "from,to,dn,date\nA,B,2.000,2025\nA,B,2.001,2026\n"))
    assert run("import", INPUT=path, SECTIONS=MEMORY)["WARNINGS"] == "several_dates"
    found = run("import", INPUT=path, DATE="2026", SECTIONS=MEMORY)
    assert (column(found["SECTIONS"], "dn"), found["WARNINGS"]) == ([2.001], "")


def test_a_layer_of_two_dates_is_named_by_the_levelling(plugin):
    sections = make_layer(
        "runs", {**inputs.SECTION_FIELDS, "Date": str}, [("A", "B", 2.0, "2025"), ("A", "B", 2.0, "2026")]
    )
    assert "several_dates" in run("levelling", POINTS=inputs.marks(), SECTIONS=sections, OUTPUT=MEMORY)["WARNINGS"]


def test_an_imported_start_gives_way_to_a_benchmark_of_the_same_layer(plugin, tmp_path):
    book = write(tmp_path / "line.gsi", level_book((412, ("A", 0), ("B", 2.0))))
    found = run("import", INPUT=str(book), POINTS=MEMORY, SECTIONS=MEMORY)
    [start] = records(found["POINTS"])
    assert (start["height"], start["start_h"]) == (412, 412)
    rows = [(994000, 6508000, "A", 412.0, 412.0), (994010, 6508000, "B", 1500.0, None)]
    marks = make_layer("marks", {"id": str, "height": float, "start_h": float}, rows, "EPSG:2154")
    heights = run("levelling", POINTS=marks, SECTIONS=found["SECTIONS"], SYSTEM=4, OUTPUT=MEMORY)["OUTPUT"]
    assert column(heights, "height_m") == approx([1498, 1500])
