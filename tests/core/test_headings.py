"""Headers of several rows, and the units, notes and merged cells around a table."""

import pytest
from pytest import approx
from samples import rows


def warnings(found):
    return " ".join(notice.text for notice in found.notices if notice.warning)


@pytest.mark.parametrize(
    "heading",
    [
        ";;[mm];[km]\nDe;Vers;Dénivelée;Longueur",
        "De;Vers;Dénivelée;Longueur\n;;moyenne;\n;;[mm];[km]",
        "Campaign of June;;;\nFrom;To;Height difference;Length\n;;mm;km",
    ],
)
def test_units_above_or_under_the_header(read, heading):
    found = read(heading + "\nA;B;20.1;0.1\nB;C;-30.1;0.2\n")
    assert (rows(found, "SECTIONS", "dn length")[0], warnings(found)) == (approx([0.0201, 100]), "")


def test_a_header_of_two_rows_with_merged_cells(read):
    book = "Point;Lectures [mm];;Distances;;Remarques\n;Arrière;Avant;Arrière;Avant;\nA;1500;;20;;\nB;;1200;;25;vent\n"
    found = read(book + "Retour;;;;;\n" + book.replace("\nA;", "\nC;").replace("\nB;", "\nD;"))
    assert rows(found, "SECTIONS", "station target dn length") == [["A", "B", 0.3, 45], ["C", "D", 0.3, 45]]
    assert warnings(found) == ""
    found = read("Punkt;Koordinaten;;Höhe\n;E [m];N [m];[m ü.M.]\nP1;2597000;1103000;2370\n")
    assert rows(found, "POINTS", "id x y height") == [["P1", 2597000, 1103000, 2370]]


def test_the_words_of_both_rows_of_a_header_count(read):
    found = read("Von;Nach;Höhendifferenz;;\n;;Hin;Rück;Mittel\nA;B;1.2002;-1.2006;1.2004\n")
    assert rows(found, "SECTIONS", "station target dn") == [["A", "B", 1.2002], ["B", "A", -1.2006]]
    found = read(";;;Ellipsoidal\nid;east;north;height\nA;1000;2000;350\n")
    assert rows(found, "POINTS", "h_ell height") == [[350, None]]
    found = read("station;target;hi;ht;Distance;zenith [gon]\n;;;;reduced;\nA;B;1;1;90;99\n")
    assert (rows(found, "SIGHTS", "distance"), "not read: Distance reduced" in warnings(found)) == ([[None]], True)


@pytest.mark.parametrize("second", ["to;from;dn\n", "from;to;dn [mm]\n", "from;to;dn\n;;mm\n"])
def test_a_second_table_is_never_read_by_the_first_header(read, second):
    found = read(f"from;to;dn\nA;B;1.5\n{second}C;D;20.1\n")
    assert (rows(found, "SECTIONS", "dn"), "other headers or units" in warnings(found)) == ([[1.5]], True)


@pytest.mark.parametrize(
    ("table", "rises"),
    [
        ("from;to;Rise [mm];Fall\nA;B;1234;\nB;C;;500\n", [1.234, -0.5]),
        ("from;to;dn [mm];dn_back\nA;B;1234;-1236\nB;C;;-700\n", [1.234, -1.236, -0.7]),
    ],
)
def test_columns_that_go_together_share_their_unit(read, table, rises):
    assert rows(read(table), "SECTIONS", "dn") == [approx([rise]) for rise in rises]


@pytest.mark.parametrize("heading", ["zenith [deg];;\n", "Zenith;;\n;;;;;°;′;″\n", "Zenith;;\n;;;;;deg;min;sec\n"])
def test_degrees_minutes_and_seconds_in_three_columns(read, heading):
    found = read(f"station;target;hi;ht;distance;{heading}A;B;1;1;90;81;13;30.0\n")
    assert (rows(found, "SIGHTS", "zenith"), warnings(found)) == ([approx([90.25])], "")


def test_a_note_beside_a_sheets_table_loses_no_row(read):
    found = read("from;to;dn;;\nA;B;1.5;;windy\nB;C;2.5;;\n")
    assert (rows(found, "SECTIONS", "dn"), "not read: column 5" in warnings(found)) == ([[1.5], [2.5]], True)


@pytest.mark.parametrize(
    ("between", "expected"),
    [
        ("", [["S", 1.5, "B"]]),
        ("T;1.6;;;;\n", [["T", 1.6, "B"]]),
        ("A;;;;;\n", [["A", None, "B"]]),
        ("T;1.6;;;;;windy\n", []),
        (";1.6;;;;\n", []),
        ("wind rising;;;;;\n", []),
        (";1.7;C;1;70;97\n", []),
    ],
)
def test_a_station_that_is_written_once_a_set_up(read, between, expected):
    found = read(f"station;hi;target;ht;distance;zenith [gon]\nS;1.5;A;1;90;99\n{between};;B;1;80;98\n")
    assert rows(found, "SIGHTS", "station hi target") == [["S", 1.5, "A"], *expected]
    assert ("set-up above" in warnings(found), any(line.fault for line in found.skipped)) == (
        bool(expected),
        not expected,
    )


@pytest.mark.parametrize("title", ["Observer;;MM", "Base;A;A;A", "Nivellement;Aller;Retour"])
def test_a_title_just_above_the_header_changes_no_value(read, title):
    found = read(f"{title}\nDe;Vers;Dénivelée;Longueur\nA;B;1.234;500\n")
    assert rows(found, "SECTIONS", "dn length") == [[1.234, 500]]


@pytest.mark.parametrize("again", ["De;Vers;Dénivelée;Code", "FROM;TO;DN;Page 2", "from;to;dn [m];Code", ";;;FT"])
def test_a_header_that_is_repeated_in_other_words(read, again):
    assert rows(read(f"from;to;dn;Code\nA;B;1.2;\n{again}\nB;C;1.3;\n"), "SECTIONS", "dn") == [[1.2], [1.3]]


@pytest.mark.parametrize(
    ("table", "named"),
    [
        ("All values in mm\nfrom;to;dn\nA;B;20.1\n", "dn"),
        ("from;to;dn;Units\nA;B;20.1;ft\n", "dn"),
        ("station;target;HI;HT;distance (ft);zenith [gon]\nA;B;5.6;5.3;900;99\n", "HI, HT"),
        ("Coordinates in feet\nid;east;north\nA;1000;2000\n", "east, north"),
        ("Ft Collins;Misclosure;0.4;mm\nfrom;to;dn;Code\nA;B;2.1;ft\nB;C;1.1;bm\n", ""),
        ("Level of 0.3 mm/km, staff read to 1 mm\nfrom;to;dn\nA;B;2.1\n", ""),
        ("Differences in mm\nfrom;to;dn [mm];length\nA;B;20.1;50\n", ""),
    ],
)
def test_a_unit_that_is_stated_elsewhere_gives_a_warning(read, table, named):
    found = [notice.text for notice in read(table).notices if notice.kind == "units"]
    assert [f"read in metres: {named}." in text for text in found] == [True] * bool(named)


@pytest.mark.parametrize(
    ("table", "place"),
    [
        ("id;Latitude (S);Longitude (W);h_ell\nA;35 12 00.0;106.5;1600\n", [-106.5, -35.2]),
        ("id;Latitude;Longitude;h_ell\n;°S;°W;m\nA;35.2;106.5;1600\n", [-106.5, -35.2]),
        (";°N;°W;m\nid;Latitude;Longitude;h_ell\nA;35.2;106.5;1600\n", [-106.5, 35.2]),
        ("id;Latitude;Longitude;h_ell\n;N;W;m\nA;35.2;106.5;1600\n", [-106.5, 35.2]),
        ("id;east [ft];north;altitude [m]\nA;1000;2000;300\n", [304.8, 609.6]),
        ("id;Lat;min;sec;NS;Lon;min;sec;EW\nA;35;12;0;S;106;30;0;W\n", [-106.5, -35.2]),
        ("id;Lat;NS;Lon;EW\nA;35.2;S;106.5;W\n", [-106.5, -35.2]),
        ("id;NS;Lat;EW;Lon\nA;S;35.2;W;106.5\n", [-106.5, -35.2]),
        ("id;Lat;NS;Lon;EW\nA;35.2;S;106.5;W\nB;35.3;;106.6;\n", [-106.5, -35.2]),
        ("Site;North;Zone;East\nid;east;north;altitude\nA;1000;5000;10\n", [1000, 5000]),
        ("Nombre;Latitud;Longitud;h_ell\nA;40°30′N;3°45′O;650\n", [-3.75, 40.5]),
        ("Punkt;Breite;Länge;h_ell\nA;47°30′N;9°45′O;650\n", [9.75, 47.5]),
        ("id;X (north);Y (east);Elevation (NAVD88)\nA;5000;1000;10\n", [1000, 5000]),
        ("Punkt;R;H;Z\nA;4468000.5;5333000.5;520\n", [4468000.5, 5333000.5]),
    ],
)
def test_a_header_tells_the_axis_and_the_hemisphere(read, table, place):
    assert rows(read(table), "POINTS", "x y") == [approx(place)]


@pytest.mark.parametrize("heights", ["Cota;Altura", "Altitude;Hauteur", "Z;h", "Height;Elevation"])
def test_a_second_height_is_no_ellipsoidal_one_if_it_may_be_a_poles(read, heights):
    assert rows(read(f"id;E;N;{heights}\n1;10;20;650.2;2.0\n"), "POINTS", "height h_ell") == [[650.2, None]]


def test_small_numbers_beside_whole_degrees_are_no_minutes_under_other_names(read):
    found = read("station;target;azimuth [deg];sets;temp\nA;B;45;3;12\n")
    assert rows(found, "SIGHTS", "azimuth") == [approx([50])]


def test_a_pole_near_the_sea_is_no_ellipsoidal_height(read):
    found = read("id;E;N;Z;h\nA;1;2;3.1;1.8\nB;1;3;3.15;1.8\nC;1;4;3.4;2.15\n")
    assert rows(found, "POINTS", "h_ell") == [[None]] * 3


def test_numbered_rows_under_a_header_are_no_comp3d_records(read):
    found = read("from\tto\tdn\tlength\ts_dn\n" + "".join(f"{n}\t{n + 1}\t0.512\t100\t0.001\n" for n in range(1, 5)))
    assert rows(found, "SECTIONS", "station dn")[0] == ["1", 0.512]


def test_a_french_from_beside_a_difference_of_east(read):
    assert rows(read("De;Vers;ΔE;ΔN;Δh\nA;B;1;2;3\n"), "BASELINES", "station de dn dh") == [["A", 1, 2, 3]]


def test_a_title_that_names_the_instrument_is_no_part_of_a_height(read):
    assert rows(read("Instrument;Leica\nheight;id\n200;A\n"), "POINTS", "height") == [[200]]


def test_a_repeated_header_that_swaps_h_and_capital_h(read):
    found = read("id;lon;lat;H;h\nA;2;45;300;350\nid;lon;lat;h;H\nB;2;45.1;351;301\n")
    assert (rows(found, "POINTS", "height h_ell"), "other headers" in warnings(found)) == ([[300, 350]], True)


def test_minutes_are_never_taken_for_a_latitude(read):
    table = "id;lat_d;lat_m;lat_s;lon_d;lon_m;lon_s;h_ell\nA;45;12;36;6;42;18;300\n"
    assert rows(read(table), "POINTS", "x y") == [[None, None]]
    assert rows(read(table, columns="lat_d=latitude, lon_d=longitude"), "POINTS", "x y") == [approx([6.705, 45.21])]


def test_a_header_that_is_repeated_without_its_unit_is_another(read):
    found = read("from;to;dn [mm]\nA;B;1234\nDe;Vers;Dénivelée\nB;C;1.3\n")
    assert (rows(found, "SECTIONS", "dn"), "other headers" in warnings(found)) == ([[1.234]], True)
