"""Tables that are not recognised, mirrored axes and GNSS quality, in the dock and in Processing."""

import openpyxl
import pytest
from driver import column, make_layer, run
from layouts import BOOKS, LINE
from pytest import approx
from qgis.core import QgsCoordinateReferenceSystem, QgsProcessingException
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtTest import QTest
from samples import SIGHT_FILES

from aplomb.core import options
from aplomb.ui.reading.workbooks import import_file

MEMORY = "TEMPORARY_OUTPUT"
BODY = SIGHT_FILES["csv"].partition("\n")[2]
UNKNOWN = "Uppst,Objekt,Instr,Signal,Lutande,Vinkel\n" + BODY.replace("1.706,1.622", "1706,1.622").replace(
    "1.622,1.706", "1622,1.706"
)
NORTH_FIRST = "AVA102 6467430.615 992023.568 2002.780\nAMO101 6468590.035 991849.146 2132.891\n"
IN_JAPAN = "id,X,Y,h_ell\nAVA102,10000.000,6000.000,2002.780\nAMO101,11166.979,5879.551,2132.891\n"


def write(path, text):
    path.write_bytes(text.encode())
    return path


def pick(user, combo, text):
    """Choose an item with the keys."""
    combo.showPopup()
    combo.view().setCurrentIndex(combo.model().index(combo.findText(text), 0))
    QTest.keyClick(combo.view(), Qt.Key.Key_Return)
    user.settle()
    assert combo.currentText() == text


def kinds(user):
    return {notice.kind for notice in user.tab.outcome.notices if notice.warning}


def test_unknown_tables_are_mapped_once_and_then_remembered(user, tmp_path):
    preview = user.drop(write(tmp_path / "points.txt", NORTH_FIRST))
    chooser = preview.pages.chooser
    assert (preview.go.isEnabled(), preview.pages.currentWidget()) == (False, chooser)
    pick(user, chooser.order, "name, north, east, height")
    pick(user, preview.questions["height_kind"], "ellipsoidal heights")
    assert preview.crs.crs().authid() == "EPSG:2154"
    user.accept(preview)

    preview = user.drop(write(tmp_path / "2025.csv", UNKNOWN))
    chooser = preview.pages.chooser
    pick(user, chooser.kind, "Sights")
    meanings = ("Station", "Target", "Instrument height", "Prism height", "Slope distance", "Zenith angle")
    for place, meaning in enumerate(meanings):
        pick(user, chooser.meaning(place), meaning)
    pick(user, chooser.unit(2), "mm")
    pick(user, chooser.unit(5), "gon")
    user.accept(preview)
    assert column(user.layer("sights"), "theta_cc") == approx([-20.82, 20.82], abs=0.006)

    later = write(tmp_path / "2026.csv", UNKNOWN.replace("92.9837", "92.9840"))
    preview = user.drop(later)
    assert "⚠ The columns are read as you chose for an earlier file: station, target, hi [mm]" in preview.message.text()
    assert column(run("import", INPUT=str(later), SIGHTS=MEMORY)["SIGHTS"], "hi") == approx([1.706, 1.622])
    assert preview.go.isEnabled()
    preview.pages.setCurrentWidget(preview.pages.chooser)
    user.click(preview.pages.chooser.guess)
    user.settle()
    assert not preview.go.isEnabled()


def test_a_wrong_guess_is_mended_and_a_cancelled_choice_is_forgotten(user, tmp_path):
    path = write(tmp_path / "line.csv", "from,to,dh,L,Run\nA,B,12.0,7,0.5\n")
    preview = user.drop(path)
    chooser = preview.pages.chooser
    pick(user, chooser.meaning(4), "Length of the section")
    pick(user, chooser.unit(4), "km")
    assert (chooser.meaning(3).currentText(), preview.tables["SECTIONS"].columns["length"][0]) == ("not used", 500)
    preview.reject()
    assert user.drop(path).tables["SECTIONS"].columns["length"][0] == 7


def test_processing_takes_the_columns_of_a_file_and_of_a_sheet(plugin, tmp_path):
    path = write(tmp_path / "points.txt", NORTH_FIRST)
    with pytest.raises(QgsProcessingException, match="columns are not recognised"):
        run("import", INPUT=str(path), POINTS=MEMORY)
    points = run("import", INPUT=str(path), COLUMNS="id, north, east, h_ell", CRS="EPSG:2154", POINTS=MEMORY)["POINTS"]
    assert next(points.getFeatures()).geometry().asPoint().x() == approx(992023.568)

    book = openpyxl.Workbook()
    book.active.append(["Levelled by", "the survey office"])
    sheet = book.create_sheet("June")
    for row in ["Pkt;Bak;Mellan;Fram", *BOOKS["a row a point"].splitlines()[1:]]:
        sheet.append([float(cell) if "." in cell else cell or None for cell in row.split(";")])
    book.save(path := tmp_path / "book.xlsx")
    sections = run("import", INPUT=str(path), COLUMNS="June: id, bs, is, fs", SECTIONS=MEMORY)["SECTIONS"]
    assert column(sections, "dn") == approx([rise for *_, rise in LINE])


def test_what_x_is_is_asked_where_the_system_leaves_it_open(user, tmp_path):
    path = write(tmp_path / "points.csv", IN_JAPAN)
    with pytest.raises(QgsProcessingException, match="X is the north"):
        run("import", INPUT=str(path), CRS="EPSG:6677", POINTS=MEMORY)
    points = run("import", INPUT=str(path), CRS="EPSG:6677", X_AXIS=1, POINTS=MEMORY)["POINTS"]
    assert next(points.getFeatures()).geometry().asPoint().x() == 6000

    preview = user.drop(path)
    preview.crs.setCrs(QgsCoordinateReferenceSystem("EPSG:6677"))
    assert (preview.go.isEnabled(), preview.x_axis.isVisible()) == (False, True)
    pick(user, preview.x_axis, "the north")
    user.accept(preview)
    user.accept(user.drop(write(tmp_path / "sights.csv", SIGHT_FILES["csv"])))
    assert column(user.layer("sights"), "azim_gon")[0] == approx(393.50, abs=0.01)


def test_a_swiss_list_needs_no_question(user, tmp_path):
    preview = user.drop(write(tmp_path / "p.csv", "Punkt;Y;X;Kote\nA;2597100.5;1103200.25;2365\n"))
    assert (preview.crs.crs().authid(), preview.tables["POINTS"].place.tolist()) == (
        "EPSG:2056",
        [[2597100.5, 1103200.25]],
    )


def test_directions_show_mirrored_stations_to_a_deflection(user, tmp_path):
    places = [(6000, 10000, "A", 2000.0), (6000, 10500, "B", 2000.0), (6500, 10000, "C", 2000.0)]
    # From A, B is due north and C due east: the circle must read 100 gon more on C, and not less.
    sights = "station,target,hi,ht,distance,zenith [gon],Hz [gon]\nA,B,1,1,500.2,100,150\nA,C,1,1,500.2,100,50\n"
    path = write(tmp_path / "sights.csv", sights)
    layer = make_layer("stations", {"id": str, "h_ell": float}, places, "EPSG:6677")
    imported = run("import", INPUT=str(path), SIGHTS=MEMORY)["SIGHTS"]
    assert "axes" in run("deflection", STATIONS=layer, SIGHTS=imported, OUTPUT=MEMORY)["WARNINGS"].split()

    listed = "east,north,id,h_ell\n" + "".join(",".join(map(str, row)) + "\n" for row in places)
    preview = user.drop(write(tmp_path / "points.csv", listed))
    preview.crs.setCrs(QgsCoordinateReferenceSystem("EPSG:6677"))
    user.accept(preview)
    user.accept(user.drop(path))
    assert any("the survey is mirrored" in message for message in user.messages)


def test_the_quality_of_a_rovers_points_follows_them_in_a_layer(user, tmp_path):
    fields = {"Name": str, "Ellipsoidal height": float, "Elevation RMS": float, "Solution status": str}
    rows = [
        (992023.568, 6467430.615, "AVA102", 2002.780, 0.02, "FIX"),
        (991849.146, 6468590.035, "AMO101", 2132.891, 0.02, "FIX"),
        (991849.146, 6468590.035, "AMO101", 2133.400, 0.30, "FLOAT"),
    ]
    layer = make_layer("rover", fields, rows, "EPSG:2154")
    path = write(tmp_path / "sights.csv", SIGHT_FILES["csv"])
    sights = run("import", INPUT=str(path), SIGHTS=MEMORY)["SIGHTS"]
    found = run("deflection", STATIONS=layer, SIGHTS=sights, BOTH_FACES=True, OUTPUT=MEMORY)
    user.choose_layer("STATIONS", layer)
    user.accept(user.drop(path))
    user.set_option(options.BOTH_FACES, True)
    assert "gnss_fix" in kinds(user) & set(found["WARNINGS"].split())
    for result in (found["OUTPUT"], user.layer("sights")):
        # Two heights of 30 mm each, over 1 174 m, make 23 cc.
        assert (column(result, "theta_cc")[0], column(result, "s_theta_cc")[0]) == approx((-20.82, 23.1), abs=0.3)


def test_a_job_that_has_no_station_left_says_why(plugin, tmp_path):
    rows = [(992023.568, 6467430.615, "AVA102", 2002.780, "FLOAT")]
    layer = make_layer("rover", {"id": str, "h_ell": float, "Solution": str}, rows, "EPSG:2154")
    sights = run("import", INPUT=str(write(tmp_path / "sights.csv", SIGHT_FILES["csv"])), SIGHTS=MEMORY)["SIGHTS"]
    with pytest.raises(QgsProcessingException, match=r"left out: AVA102 \(FLOAT\)"):
        run("deflection", STATIONS=layer, SIGHTS=sights, OUTPUT=MEMORY)


def test_a_paste_never_drops_the_quality(user):
    user.paste("STATIONS", 0, "id", "Name\tEast\tNorth\th_ell\tStatus\nA\t1\t2\t3\tFLOAT\n")
    assert (user.tab.state.table("STATIONS").rows, "which a paste would lose" in " ".join(user.messages)) == ([], True)
    user.paste("STATIONS", 0, "id", "Name\tEast\tNorth\th_ell\tStatus\nA\t1\t2\t3\tfixed\n")
    assert user.cell("STATIONS", 0, "id") == "A"


def workbook(path, hidden=(), **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title.replace("_", " "))
        sheet.sheet_state = "hidden" if title in hidden else "visible"
        for row in rows:
            sheet.append(row)
    book.save(path)
    return path


KNOWN, ODD = [["from", "to", "dn"], ["A", "B", 1.5]], [["Fr", "Till", "Diff"], ["B", "A", -1.501]]


def test_no_sheet_is_lost_or_merged_in_silence(user, tmp_path):
    path = workbook(tmp_path / "b.xlsx", ["Old"], Info=[["Lake", 2361.2]], Out=KNOWN, Back=ODD, Old=KNOWN, Copy=KNOWN)
    preview = user.drop(path)
    for words in ("Hidden sheets are not read: Old.", "so they are left out: Back.", "read together: Out, Copy."):
        assert words in preview.message.text()
    chooser = preview.pages.chooser
    preview.pages.setCurrentWidget(chooser)
    pick(user, chooser.sheet, "b.xlsx (Copy)")
    user.click(chooser.is_read)
    user.settle()
    assert (len(preview.tables["SECTIONS"]), "read together" in preview.message.text()) == (1, False)
    for choice in ("from, to, dn | Copy: -", "Back: from, to, dn\nCopy: -"):
        assert column(run("import", INPUT=str(path), COLUMNS=choice, SECTIONS=MEMORY)["SECTIONS"], "dn") == [
            1.5,
            -1.501,
        ]


def test_sheets_take_the_dates_of_their_titles_and_one_choice_for_their_layout(plugin, tmp_path):
    assert import_file(workbook(tmp_path / "y.xlsx", Line_2025=KNOWN, Line_2026=KNOWN)).days() == ["2025", "2026"]
    path = workbook(tmp_path / "b.xlsx", Out=ODD, Back=ODD)
    assert run("import", INPUT=str(path), COLUMNS="from, to, dn", SECTIONS=MEMORY)["SECTIONS"].featureCount() == 2


def test_the_import_already_warns_of_kilometres_and_of_swapped_axes(user, tmp_path):
    path = write(tmp_path / "line.csv", "from,to,dh,L\nA,B,15.0,0.4\n")
    assert "seem to be in kilometres" in user.drop(path).message.text()
    path = write(tmp_path / "p.txt", "A 1103000.5 2597000.5 2370.5\n")
    found = run("import", INPUT=str(path), COLUMNS="id, east, north, altitude", CRS="EPSG:2056", POINTS=MEMORY)
    assert found["WARNINGS"] == "axes"


def test_swiss_coordinates_come_back_as_they_were_given(user, tmp_path):
    user.accept(user.drop(write(tmp_path / "marks.csv", "id,E,N,altitude\nA,2597020,1103100,2366.3\n")))
    user.accept(user.drop(write(tmp_path / "line.csv", "from,to,dn\nA,B,1.5\n")))
    assert (user.cell("POINTS", 0, "x"), user.cell("POINTS", 0, "y")) == ("2597020", "1103100")
    place = next(user.layer("heights").getFeatures()).geometry().asPoint()
    assert (place.x(), place.y()) == approx((2597020, 1103100), abs=1e-5)


def test_local_points_never_join_a_network_that_is_on_the_earth(user, tmp_path):
    user.click_tab(user.dock.pages, "Network")
    user.accept(user.drop(write(tmp_path / "known.csv", "id,E,N,altitude\nA,2597020,1103100,2366.3\n")))
    preview = user.drop(write(tmp_path / "local.csv", "id,E,N,altitude\nQ,5000,1000,100\n"))
    assert (preview.go.isEnabled(), "not in a local frame" in preview.whereabouts.text()) == (False, True)


def test_the_unit_of_the_angles_is_remembered_with_the_columns(user, tmp_path):
    path = write(tmp_path / "day.csv", SIGHT_FILES["csv"].replace("zenith [gon]", "Vinkel"))
    preview = user.drop(path)
    pick(user, preview.pages.chooser.meaning(5), "Zenith angle")
    pick(user, preview.questions["angle_unit"], "gon")
    user.accept(preview)
    assert user.drop(path).tables["SIGHTS"].columns["zenith"].tolist() == approx([92.9837, 107.028])


def test_like_sheets_may_have_their_own_units_and_none_is_dropped_in_silence(user, tmp_path):
    path = workbook(tmp_path / "b.xlsx", Out=[KNOWN[0], ["A", "B", 1500]], Back=[KNOWN[0], ["B", "A", -1.5]])
    preview = user.drop(path)
    chooser = preview.pages.chooser
    pick(user, chooser.unit(2), "mm")
    pick(user, chooser.sheet, "b.xlsx (Back)")
    pick(user, chooser.unit(2), "m")
    assert preview.tables["SECTIONS"].columns["dn"].tolist() == [1.5, -1.5]
    pick(user, chooser.kind, "Points")
    assert "No column of these sheets is used, so they are left out: Back." in preview.message.text()
    with pytest.raises(QgsProcessingException, match="no sheet “Bak”. Choose among: Out, Back"):
        run("import", INPUT=str(path), COLUMNS="Bak: -", SECTIONS=MEMORY)


def test_an_elevation_is_no_rms_and_points_far_from_their_system_are_named(plugin, tmp_path):
    layer = make_layer("marks", {"id": str, "Elevation": float}, [(2597.02, 1103.1, "A", 300.0)], "EPSG:2056")
    sections = make_layer("line", {"station": str, "target": str, "dn": float}, [("A", "B", 1.5)])
    found = run("levelling", POINTS=layer, SECTIONS=sections, SYSTEM=4, OUTPUT=MEMORY)
    assert (column(found["OUTPUT"], "height_m"), "crs" in found["WARNINGS"].split()) == ([300, 301.5], True)


def test_sheets_whose_coordinates_differ_in_kind_are_not_merged(plugin, tmp_path):
    path = workbook(tmp_path / "p.xlsx", Old=[["id", "Y", "X"], ["A", 1, 2]], New=[["id", "E", "N"], ["B", 1, 2]])
    with pytest.raises(QgsProcessingException, match=r"\(New\), row 1: This sheet gives its coordinates in another"):
        run("import", INPUT=str(path), X_AXIS=1, POINTS=MEMORY)
