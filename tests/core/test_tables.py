"""Tables as people save them."""

import pytest
from articles import SIGHT_ROWS
from pytest import approx
from samples import OTHER_FILES, SIGHT_FILES, STATIONS, rows, sight_rows

from aplomb.core.errors import AmbiguousInputError, InputError
from aplomb.core.inputs.cells import parse_name, parse_quantity
from aplomb.core.readers import HeightKind
from aplomb.core.units import AngleUnit

PLAN_D_AVAL = [approx(list(row), abs=1e-8) for row in SIGHT_ROWS]
CLEAN = SIGHT_FILES["csv"]
FRENCH = (
    "Station;Visée;Hauteur instrument [m];Hauteur prisme;Distance inclinée;Angle zénithal [gon]\n"
    "AVA102;AMO101;1,706;1,622;1 180,854;92,9837\nAMO101;AVA102;1,622;1,706;1\u00a0180,855;107,0280\n"
)


@pytest.mark.parametrize(
    "content",
    [
        FRENCH,
        FRENCH.encode("cp1252"),
        FRENCH.replace(";", "\t").encode("utf-16"),
        FRENCH.upper(),
        "sep=;\n" + FRENCH,
        "Barrage de Plan d'Aval, 2020;;;;;\n\n" + FRENCH.replace("\nAMO", "\n;;;;;\n\nAMO") + "\n\n",
        '"' + FRENCH.replace(";", '","').replace("\n", '"\n"')[:-1],
        CLEAN.replace(",", " , "),
        CLEAN.replace(",", " "),
        CLEAN.replace("1180.854", '"1,180.854"'),
        CLEAN.replace(" [gon]\n", "\n,,m,m,m,gon\n"),
        CLEAN.replace(" [gon]\n", "\n(text),(text),[mm],-,m,gon\n")
        .replace("1.706,1.622", "1706,1.622")
        .replace("1.622,1.706", "1622,1.706"),
        b"\xe9\n" + FRENCH.encode(),
        CLEAN.replace("zenith [gon]", "zenith_gon").replace("\n", ",\n"),
        "Station\tVisée\tI [m]\tS [m]\tD [m]\tζ* [gon]\td* [m]\n"
        + CLEAN.partition("\n")[2].replace(",", "\t").replace("\n", "\t1173.7\n"),
    ],
)
def test_each_way_of_saving_gives_the_clean_result(read, content):
    found = read(content)
    assert sight_rows(found) == PLAN_D_AVAL
    assert not any(line.fault for line in found.skipped)


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("−1,5", -1.5),
        ("1'180.854", 1180.854),
        ("1.180,854", 1180.854),
        ("9.808 082 4", 9.8080824),
        ("+,5", 0.5),
        ("1,78E-06", 1.78e-6),
        ("-0°30'", -0.5),
    ],
)
def test_numbers(text, value):
    assert parse_quantity(text)[0] == approx(value)


@pytest.mark.parametrize("text", ["12 5", "1.2.3", "1,23,456", "--1", "1e999", ".", "inf", "1_000", "90°61'", "1-2"])
def test_what_is_no_number(text):
    with pytest.raises(ValueError):
        parse_quantity(text)


def test_names():
    assert [parse_name(cell) for cell in (" 007 ", 102.0, '="007"', "'=1+1", "e\u0301", None)] == [
        "007",
        "102",
        "007",
        "=1+1",
        "é",
        "",
    ]


def test_units_leading_zeros_and_the_crs_come_from_the_file(read):
    assert rows(read(OTHER_FILES["sections"]), "SECTIONS", "station target dn length") == [
        ["007", "008", -1.2345, 250],
        ["008", "B", 0.5, 1100],
    ]
    found = read(STATIONS)
    assert (rows(found, "POINTS", "id x y h_ell")[0], found.crs) == (
        ["AVA102", 992023.568, 6467430.615, 2002.78],
        "EPSG:2154",
    )
    gravity = read(
        "Catégorie;Est L93 [m];Nord L93 [m];Altitude IGN69 [m];g [m/s²];Distance "
        "[km]\nRBF;613152;6752839;90,288;9,80827140;29,8\n"
    )
    assert rows(gravity, "POINTS", "height g") == [[90.288, 9.8082714]]
    assert sight_rows(read(CLEAN, angle_unit=AngleUnit.DEGREES)) == PLAN_D_AVAL


def test_an_angle_unit_is_never_guessed(read):
    bare = CLEAN.replace(" [gon]", "").replace("92.9837", "83.3000").replace("107.0280", "96.3000")
    with pytest.raises(AmbiguousInputError, match="gon, degrees or DDD.MMSS") as raised:
        read(bare)
    assert raised.value.option == "angle_unit"
    assert [sight_rows(read(bare, angle_unit=unit))[0][5] for unit in AngleUnit] == approx(
        [83.3, 83.3 / 0.9, 83.5 / 0.9]
    )


@pytest.mark.parametrize("name", ["h", "H [m]", "Hauteur"])
def test_a_kind_of_height_is_never_guessed(read, name):
    table = f"id;x;y;{name}\nA;1;2;300\n"
    with pytest.raises(AmbiguousInputError, match="ellipsoidal height .* altitude"):
        read(table)
    assert [rows(read(table, height_kind=kind), "POINTS", "h_ell height") for kind in HeightKind] == [
        [[300, None]],
        [[None, 300]],
    ]


def test_h_and_capital_h_together_are_clear(read):
    assert rows(read("id;x;y;H;h\nA;1;2;300;350\n"), "POINTS", "h_ell height") == [[350, 300]]


@pytest.mark.parametrize(
    ("row", "reason"),
    [
        ("A,B,1,706,1,622,900,99", "8 cells"),
        ("A,B,1.7,1.6,abc,99", "“abc” is not a number"),
        ('A,B,1.7,1.6,"1,180",99', "reads two ways"),
        ("Total", "name is missing"),
    ],
)
def test_a_bad_row_is_skipped_with_its_line_and_reason(read, row, reason):
    found = read(CLEAN + row + "\n")
    [skipped] = found.skipped
    assert (sight_rows(found), skipped.line, reason in skipped.reason) == (PLAN_D_AVAL, 4, True)
    assert any(notice.warning and "4" in notice.text for notice in found.notices)


def test_a_header_alone_or_twice_the_same_column(read):
    with pytest.raises(InputError, match="No usable row"):
        read(CLEAN.partition("\n")[0])
    with pytest.raises(InputError, match="No column gives: Zenith angle"):
        read(CLEAN.replace("zenith", "angle"))
    with pytest.raises(InputError, match="Both “hi” and “HI”"):
        read(CLEAN.replace("[gon]", "[gon],HI"))
