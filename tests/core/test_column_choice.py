"""Headers in other languages, and the user's own choice of the columns."""

import random

import pytest
from articles import SIGHT_ROWS
from pytest import approx
from samples import SIGHT_FILES, STATIONS, rows, sight_rows

from aplomb.core.errors import AmbiguousInputError, InputError
from aplomb.core.library import deflection_from_files
from aplomb.core.readers import HeightKind, ImportOptions
from aplomb.core.units import AngleUnit

PLAN_D_AVAL = [approx(list(row), abs=1e-8) for row in SIGHT_ROWS]
BODY = SIGHT_FILES["csv"].partition("\n")[2]
UNKNOWN = "Kampanj 2026\nUppst,Objekt,Ih mätt,Signal,Lutande,Vinkel\n" + BODY
BARE = "101 6467430.615 992023.568 2002.780 pillar\n102 6468590.035 991849.146 2132.891 bolt on rock\n"
IN_ORDER = "station, target, hi, ht, distance, zenith [gon]"


@pytest.mark.parametrize("table", [UNKNOWN, BODY, BODY.replace(",", ";").replace(".", ","), BODY.replace(",", " ")])
def test_no_table_is_a_dead_end(read, table):
    seen = []
    with pytest.raises(InputError, match="columns are not recognised. Say what each one is"):
        read(table, seen=seen.append)
    assert (len(seen[-1].names), seen[-1].cells(1)) == (6, ["AMO101", "AVA102"])
    assert sight_rows(read(table, columns=IN_ORDER)) == PLAN_D_AVAL


def test_a_wrong_guess_is_overruled_by_header_or_by_number(read):
    table = "station,target,hi,ht,D,Sd2,zenith [deg]\nA,B,1706,1.622,1173.7,1180.854,92.9837\n"
    found = read(table, columns="Sd2=distance; hi=hi [mm]; 7=zenith [gon]")
    assert sight_rows(found) == [approx(["A", "B", 1.706, 1.622, 1180.854, 92.9837])]
    assert [notice.kind for notice in found.notices if notice.warning] == ["unread_columns"]
    assert not any(notice.warning for notice in read(table, columns="D=-, Sd2=distance").notices)


def test_a_list_of_points_with_no_header(read):
    found = read(BARE, columns="name, north, east, h [ft]", height_kind=HeightKind.ELLIPSOIDAL)
    assert rows(found, "POINTS", "id x y h_ell")[1] == approx(["102", 991849.146, 6468590.035, 2132.891 * 0.3048])
    with pytest.raises(InputError, match="not recognised"):
        read("1 1000.1 2000.2 300.5 7\n2 1010.1 2020.2 301.5 7\n")


def test_a_name_with_a_space_never_shifts_a_row_with_no_header(read):
    found = read(BARE + "RN 12 6468000.100 991900.200 2100.300\n", columns="id, north, east, altitude")
    assert (rows(found, "POINTS", "id"), [line.line for line in found.skipped if line.fault]) == (
        [["101"], ["102"]],
        [3],
    )


def test_a_choice_serves_the_files_of_its_layout_only(read):
    def key(table):
        seen = []
        with pytest.raises(InputError):
            read(table, seen=seen.append)
        return seen[-1].key

    layouts = {key(BARE): "id, north, east, altitude", key(UNKNOWN): IN_ORDER}
    later = "P7 6467000.5 992100.5 2010.25 mark\n"
    assert rows(read(later, layouts=layouts), "POINTS", "x y") == [[992100.5, 6467000.5]]
    assert sight_rows(read(UNKNOWN.replace("2026", "2027").replace(",", ";"), layouts=layouts)) == PLAN_D_AVAL
    assert key("P7 992100.5 6467000.5 2010.25 mark\n") not in layouts


@pytest.mark.parametrize(
    ("choice", "message"),
    [
        ("station, target, hi, ht, distance, zenyth", "“zenyth” is not a column"),
        ("station, target, hi, hi, distance, zenith [gon]", "Both “Ih mätt” and “Signal”"),
        (IN_ORDER + ", k", "7 columns are named, but the table has 6"),
        ("Angle=zenith", "“Angle” names no single column"),
        ("station, target, hi, ht, distance", "No column gives: Zenith angle"),
        (IN_ORDER.replace("hi", "hi [gon]"), "not a unit of this column"),
    ],
)
def test_a_faulty_choice_is_named(read, choice, message):
    with pytest.raises(InputError, match=message):
        read(UNKNOWN, columns=choice)


def test_a_file_that_is_no_text_has_no_columns_to_choose(read):
    with pytest.raises(InputError, match="holds no table"):
        read(random.Random(1).randbytes(5000))


def test_an_instruments_file_takes_no_choice(read):
    with pytest.raises(InputError, match="whose columns are fixed"):
        read(SIGHT_FILES["gsi"], columns=IN_ORDER)


def test_the_library_takes_a_choice_for_each_file(tmp_path):
    (tmp_path / "gnss.csv").write_text(STATIONS, encoding="utf-8")
    (tmp_path / "day.csv").write_text(UNKNOWN, encoding="utf-8")
    paths = tmp_path / "gnss.csv", tmp_path / "day.csv"
    result = deflection_from_files(*paths, options=ImportOptions(columns={"day.csv": IN_ORDER}))
    assert result.rows()[0]["theta_cc"] == approx(-20.82, abs=0.006)
    for columns in (IN_ORDER, {"other.csv": IN_ORDER}):
        with pytest.raises(InputError, match="among: gnss.csv, day.csv"):
            deflection_from_files(*paths, options=ImportOptions(columns=columns))


@pytest.mark.parametrize("seed", range(15))
def test_shuffled_columns_with_no_header_come_back_by_their_choice(read, seed):
    order = random.Random(seed).sample(range(6), 6)
    table = "".join(";".join(line.split(",")[place] for place in order) + "\n" for line in BODY.splitlines())
    assert sight_rows(read(table, columns=",".join(IN_ORDER.split(",")[place] for place in order))) == PLAN_D_AVAL


@pytest.mark.parametrize("header", ["Zenitwinkel [Grad]", "Angolo zenitale [gradi]", "Ángulo cenital (grados)"])
def test_a_word_for_both_degrees_and_gon_is_asked_about(read, header):
    table = f"station,target,hi,ht,distance,{header}\nA,B,1,1,100,81\n"
    with pytest.raises(AmbiguousInputError):
        read(table)
    assert sight_rows(read(table, angle_unit=AngleUnit.DEGREES))[0][5] == approx(90)


@pytest.mark.parametrize(
    "header",
    [
        "Punktnummer;Rechtswert;Hochwert;Kote [m ü. M.]",
        "Nome punto;Est;Nord;Quota (m s.l.m.)",
        "Nombre;Este;Norte;Cota",
    ],
)
def test_foreign_lists_of_points(read, header):
    assert rows(read(header + "\nA;1;2;300\n"), "POINTS", "id x y height") == [["A", 1, 2, 300]]


@pytest.mark.parametrize(
    "header",
    ["Datum;Von;Nach;Höhenunterschied;Länge", "Data;Da;A;Dislivello;Lunghezza", "Fecha;Desde;Hasta;Desnivel;Longitud"],
)
def test_foreign_sections_and_their_dates(read, header):
    found = read(header + "\n01.06.2026;A;B;0,5;120\n")
    assert (rows(found, "SECTIONS", "station target dn length"), found.days()) == (
        [["A", "B", 0.5, 120]],
        ["01.06.2026"],
    )


def test_an_english_datum_is_no_date_and_z_beside_x_and_y_no_angle(read):
    assert read("from,to,dn,Datum\nA,B,0.5,NAVD88\n").days() == []
    found = read("Station,Point,X,Y,Z,V [gon],SD,hi,ht\nA,B,10,20,98.5,101.25,50,1,1\n")
    assert rows(found, "SIGHTS", "target zenith") == [["B", 101.25]]


@pytest.mark.parametrize(
    ("cells", "message"), [("6°42′00″E;45°12′00″N", "are swapped"), ("45°12′00″N;6°42′00″O", "Write E or W")]
)
def test_a_hemisphere_is_never_guessed(read, cells, message):
    with pytest.raises(InputError, match=message):
        read(f"id;latitude;longitude;h_ell\nA;{cells};2000\n")
