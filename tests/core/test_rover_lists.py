"""The quality of a rover's points, its repeated occupations, and its base."""

import pytest
from pytest import approx
from samples import rows

from aplomb.core.errors import InputError

HEADER = (
    "Name,Easting,Northing,Elevation,Longitude,Latitude,Ellipsoidal height,Elevation RMS,Lateral RMS,"
    "Antenna height units,Solution status,Averaging start,Base longitude,Base latitude,Base ellipsoidal height,"
    "Mount point,CS name\n"
)


def point(name, h=1500.0, status="FIX", rms=0.012, lon=7.4, day="2026-07-01", base=",,", mount="", elevation=""):
    return f"{name},,,{elevation},{lon},46.1,{h},{rms},0.008,m,{status},{day} 09:00:00,{base},{mount},WGS 84\n"


def warnings(found):
    return " ".join(notice.text for notice in found.notices if notice.warning)


def test_what_is_not_fixed_is_left_out_and_the_rms_feeds_sigma(read):
    found = read(HEADER + point("A") + point("B", status="FLOAT") + point("C", status="SINGLE") + point("D", rms=0.004))
    assert rows(found, "POINTS", "id s_h s_en") == [["A", 0.018, 0.012], ["D", 0.015, 0.012]]
    assert "left out: B (FLOAT), C (SINGLE)" in warnings(found)
    with pytest.raises(InputError, match="are not fixed"):
        read(HEADER + point("B", status="FLOAT"))


@pytest.mark.parametrize(
    ("header", "sound", "poor"),
    [
        ("Fix", "FIXED", "FLOAT"),
        ("Remark", "RTK Fix", "RTK Float"),
        ("Lösung", "Fest", "Autonom"),
        ("GPS quality", "4", "5"),
        ("GPS quality", "4", "1"),
        ("Description", "HRMS:0.005 STATUS:FIXED SATS:9", "HRMS:0.2 STATUS:FLOAT SATS:5"),
        ("VRMS", "0.01", "0.45"),
    ],
)
def test_any_way_of_saying_that_a_point_is_poor(read, header, sound, poor):
    found = read(f"id;E;N;h_ell;{header}\nA;1;2;3;{sound}\nB;1;2;3;{poor}\n")
    assert (rows(found, "POINTS", "id"), "left out: B" in warnings(found)) == ([["A"]], True)


def test_a_status_that_is_no_solution_changes_nothing(read):
    found = read("id;E;N;altitude;Status\nA;1;2;3;3D\nB;1;2;3;new\n")
    assert rows(found, "POINTS", "id s_height") == [["A", None], ["B", None]]
    assert "GNSS" not in warnings(read("id;E;N;altitude;Status\nA;1;2;3;fixed\nB;1;2;3;fixed\nC;1;2;3;ok\n"))
    for word in ("Grün", "GNSS fix"):
        assert f"not understood, and their points are kept: {word}" in warnings(read(HEADER + point("A", status=word)))


def test_empty_longitudes_give_way_to_the_grid(read):
    found = read(HEADER + "A,2597100.5,1103200.25,2365.1,,,,,,,,,,,,,LV95\n")
    assert (rows(found, "POINTS", "x y height"), found.crs) == ([[2597100.5, 1103200.25, 2365.1]], "")
    assert "coordinates to A" in warnings(read(HEADER + "A,2597100.5,1103200.25,2365.1,,,,,,,,,,,,,\n" + point("B")))


def test_a_project_in_feet(read):
    found = read(HEADER + point("A", h=6134.472, rms=0.05).replace(",m,", ",ft,").replace("WGS 84", "Zone (ftUS)"))
    assert rows(found, "POINTS", "h_ell s_h") == [approx([6134.472 * 1200 / 3937, 0.0229], abs=1e-4)]


def test_an_elevation_that_is_the_ellipsoidal_height_is_no_altitude(read):
    assert rows(read(HEADER + point("A", elevation=1500.0)), "POINTS", "height h_ell") == [[None, 1500]]
    assert rows(read(HEADER + point("A", elevation=1448.2)), "POINTS", "height s_height") == [[1448.2, 0.018]]


def test_occupations_are_averaged_unless_they_disagree_or_are_months_apart(read):
    twice = HEADER + point("A", 1500.00) + point("A", 1500.02, day="2026-07-02")
    assert rows(read(twice), "POINTS", "id h_ell s_h") == [approx(["A", 1500.01, 0.018])]
    found = read(twice.replace("1500.02", "1500.3"))
    assert (rows(found, "POINTS", "h_ell"), "differ by 0.2" in warnings(found)) == ([[1500.3]], True)
    assert len(read(twice.replace("2026-07-02", "2026-11-02")).tables["POINTS"]) == 2


def test_the_base_is_a_point_unless_it_is_listed_or_virtual(read):
    base = "7.41,46.1,1601.734"
    found = read(HEADER + point("A", base=base) + point("B", base=base))
    assert rows(found, "POINTS", "id x h_ell s_h")[2:] == [["BASE_1601.734", 7.41, 1601.734, 0.018]]
    assert "antenna" in {notice.kind for notice in found.notices if notice.warning}
    for other in (point("A", base=base, mount="VRS"), point("PILLAR", 1600.0, lon=7.41, base=base)):
        assert len(read(HEADER + other).tables["POINTS"]) == 1


def test_a_levelled_mark_that_was_placed_by_dgps_stays(read):
    assert rows(read("id;E;N;Altitude;Source\nA;1;2;100;DGPS\nC;1;3;102;DGPS\n"), "POINTS", "height") == [[100], [102]]


def test_a_mark_with_no_gnss_height_is_not_judged_by_its_dgps_place(read):
    found = read("id;E;N;Altitude;h_ell;Source\nA;1;2;287;335;RTK fix\nB;1;3;300;;DGPS\nC;1;4;310;358;DGPS\n")
    assert rows(found, "POINTS", "id") == [["A"], ["B"]]
