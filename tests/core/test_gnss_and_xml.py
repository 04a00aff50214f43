"""GNSS results, JobXML and GNU Gama's networks."""

import re
from xml.etree import ElementTree

import numpy as np
import pytest
from articles import SIGHT_ROWS
from public_data import DATA, needs_data
from pyproj import Transformer
from pytest import approx
from samples import OTHER_FILES, XML_FILES, rows, rtklib, sight_rows

from aplomb.core.errors import InputError
from aplomb.core.inputs import read_marks, read_sections, read_stations
from aplomb.core.levelling import HeightSystem, LevellingSettings, compute_levelling
from aplomb.core.library import deflection_from_files, network_from_files
from aplomb.core.readers import read_file, read_gnss_results


@pytest.mark.parametrize(
    ("name", "point"),
    [
        ("rtklib", ["day", 6.7, 45.2, 2002.78, 0.015, None]),
        ("sinex", ["EQUA", 0, 0, 50.25, 0.012, None]),
        ("rw5_gnss", ["P1", 7.75, 46.5, 1500, 0.015, None]),
    ],
)
def test_gnss_results_give_the_ellipsoidal_height_of_the_mark(read, name, point):
    assert rows(read(OTHER_FILES[name]), "POINTS", "id x y h_ell s_h height") == [approx(point, abs=1e-6)]


def test_many_epochs_do_not_average_the_sigma_away(read):
    noise = np.random.default_rng(0).normal(0, 0.02, 600)
    [[sigma]] = rows(read(rtklib(*((900 + error, 1, 0.02) for error in noise))), "POINTS", "s_h")
    assert sigma >= 0.02


def test_solutions_that_are_no_mark(read):
    assert rows(read(rtklib((900, 2, 0.01))), "POINTS", "s_h") == [[0.1]]
    with pytest.raises(InputError, match="carrier-phase"):
        read(rtklib((900, 5, 2.0)))
    with pytest.raises(InputError, match="antenna moved"):
        read(rtklib(*((900 + step, 1, 0.01) for step in range(9))))
    with pytest.raises(InputError, match="no ellipsoidal heights"):
        read(OTHER_FILES["rtklib"].replace("ellipsoidal", "geodetic"))


def test_an_antenna_height_is_asked_for_and_taken_off(read):
    assert "less_ant" in read(rtklib((900, 1, 0.01))).notices[-1].text
    stations = read_stations(read("id,longitude,latitude,h_ell,less_ant\nA,6.7,45.2,900,1.8\n").tables["POINTS"])
    assert stations.height == approx([898.2])


def test_several_files_make_one_table_and_a_bad_one_is_reported(tmp_path):
    for name, text in (("A", rtklib((900, 1, 0.01))), ("B", rtklib((950, 1, 0.01))), ("C", rtklib((9, 5, 3)))):
        (tmp_path / f"{name}.pos").write_text(text)
    found = read_gnss_results(sorted(tmp_path.glob("*.pos")))
    assert rows(found, "POINTS", "id h_ell") == [["A", 900], ["B", 950]]
    assert any(notice.text.startswith("C.pos") for notice in found.notices)


@pytest.mark.parametrize("name", XML_FILES)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_xml_formats_give_the_same_sights(read, name, encoding):
    assert sight_rows(read(XML_FILES[name].encode(encoding))) == [approx(list(row), abs=1e-8) for row in SIGHT_ROWS]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('<!DOCTYPE JOBFile [<!ENTITY a "b">]>\n<JOBFile>&a;</JOBFile>', "entities"),
        ('<!DOCTYPE JOBFile [<!ENTITY a SYSTEM "other.txt">]>\n<JOBFile>&a;</JOBFile>', "entities"),
        ("<JOBFile>" + "<a>" * 100, "nested too deeply"),
        (XML_FILES["gama"][:-40], "row 10.*truncated"),
    ],
)
def test_xml_within_its_limits(read, text, message):
    with pytest.raises(InputError, match=message):
        read(text)


@needs_data
def test_a_real_nikon_file():
    path = DATA / "fieldbooks" / "nikon_raw_v200.tops"
    lines = [line.split(",") for line in path.read_text().splitlines() if line.startswith("SS,")]
    expected = [[fields[1], float(fields[2]), float(fields[3]), float(fields[5])] for fields in lines]
    found = rows(read_file(path), "SIGHTS", "target ht distance zenith")
    assert len(expected) > 20
    assert all(row in found for row in expected)


@needs_data
def test_public_gnss_files():
    assert rows(read_file(DATA / "gnss" / "rover_rtk.pos"), "POINTS", "h_ell") == [
        [approx(104.8626, abs=0.002)],
        [104.853],
    ]
    path = DATA / "gnss" / "STR1AUSPOS.SNX"
    estimates = path.read_text().partition("+SOLUTION/ESTIMATE")[2].partition("-SOLUTION/ESTIMATE")[0]
    for name, height in rows(read_file(path), "POINTS", "id h_ell"):
        position = map(float, re.findall(rf"STA[XYZ] +{name} .* m +\d +(\S+)", estimates))
        assert height == approx(Transformer.from_crs(4936, 4937).transform(*position)[2], abs=1e-4)


@needs_data
@pytest.mark.parametrize(
    "name", ["Krumm_Height_dyn", "Krumm_Height_fix", "Niemeier_Height_fix1", "Niemeier_Height_free"]
)
def test_gama_networks_give_gamas_results(name):
    folder = DATA / "networks" / "gama"
    found = read_file(folder / f"{name}.gkf")
    points = found.tables["POINTS"]
    for axis in "xy":  # they are in a local grid
        points.cells.pop(axis, None)
    settings = LevellingSettings(system=HeightSystem.UNCORRECTED, **found.settings)
    result = compute_levelling(read_marks(points), read_sections(found.tables["SECTIONS"]), None, settings)
    gama = ElementTree.parse(folder / f"{name}.xml").find(".//{*}coordinates")
    band, covariances = int(gama.findtext(".//{*}band")), [float(flt.text) for flt in gama.iterfind(".//{*}flt")]
    adjusted, diagonal = list(gama.find("{*}adjusted")), 0
    for position, point in enumerate(adjusted):
        row = list(result.layout.marks.id).index(point[0].text)
        assert result.marks.height[row] == approx(float(point[-1].text), abs=1e-5)
        assert 1000 * result.marks.sigma_height[row] == approx(covariances[diagonal] ** 0.5, rel=0.01, abs=1e-3)
        diagonal += min(band + 1, len(adjusted) - position)
    assert len(adjusted) >= 4


def warnings(found, kind=None):
    return " ".join(notice.text for notice in found.notices if notice.warning and kind in (None, notice.kind))


def rw5(*lines, unit=1):
    return "".join(f"{line}\n" for line in ("JB,NMDAM", f"MO,AD0,UN{unit},SF1.0,EC0,EO0.0,AU0", "LS,HR2.0", *lines))


def position(name, *notes, height=902.0):
    return "\n".join([f"GPS,PN{name},LA46.0000,LN7.0000,EL{height:.4f},--", *(f"--{note}" for note in notes)])


def base(name="B", latitude="46.0030", height="EL951.6", antenna="AG1.5,PA0.1,ATAPC,SRBASE"):
    return f"BP,PN{name},LA{latitude},LN7.0000,{height},{antenna},--"


FIXED = position("P", "HSDV:0.004, VSDV:0.006, STATUS:FIXED, SATS:12")


@pytest.mark.parametrize(
    ("notes", "sigma", "warned"),
    [
        (["VRMS:0.030, STATUS:FIXED+"], 0.045, False),
        (["Valid Readings: 5 of 5", "Fixed Readings: 5 of 5", "VSDV Avg: 0.0200 SD: 0.0010"], 0.03, False),
        (["Valid Readings: 4 of 5", "Fixed Readings: 4 of 5", "Elv Avg: 850.0000  SD: 0.0250"], 0.025, False),
        (["Fixed Readings: 5 of 5", "Nor Avg: 1000.0000  SD: 0.8000"], 0.015, True),
        ([], 0.015, True),
        (["VRMS:0.030, STATUS:FLOAT"], None, True),
        (["STATUS:NO FIX, SATS:3"], None, True),
        (["Valid Readings: 5 of 5", "Fixed Readings: 0 of 5"], None, True),
        (["Valid Readings: 5 of 5", "Fixed Readings: 4 of 5"], None, True),
        (["Autonomous Readings: 5 of 5"], None, True),
    ],
)
def test_the_notes_of_an_rw5_position_give_its_quality(read, notes, sigma, warned):
    found = read(rw5(FIXED, position("Q", *notes)))
    assert dict(rows(found, "POINTS", "id s_h")).get("Q") == sigma
    assert ("Q" in warnings(found, "gnss_fix")) == warned


def test_a_float_position_that_was_measured_again_or_deleted_needs_no_warning(read):
    found = read(rw5(position("P", "STATUS:FLOAT", height=903), FIXED, "--" + position("Q", "STATUS:FLOAT")))
    assert (rows(found, "POINTS", "id h_ell"), warnings(found)) == ([["P", 900]], "")


@pytest.mark.parametrize(("grid_height", "warned"), [(902, True), (850, False)])
def test_an_rw5_height_that_may_be_the_marks_already(read, grid_height, warned):
    found = read(rw5(position("P", f"GS,PNP,N 1.0,E 2.0,EL{grid_height}.0000,--", "STATUS:FIXED")))
    assert bool(warnings(found, "antenna")) == warned


@pytest.mark.parametrize(
    ("changes", "point", "warned"),
    [
        ({}, ["B", 950], False),
        ({"antenna": "AG1.5,PA0.1,ATARP,SRBASE"}, ["B", 950.1], False),
        ({"name": ""}, ["BASE_950.000", 950], False),
        ({"antenna": "AG1.5,PA0.1,ATAPC,SRROVER"}, ["B", 950], True),
        ({"antenna": "--"}, ["B", 951.6], True),
        ({"antenna": "AG0.0,PA0.0,ATAPC,SRROVER"}, None, False),
        ({"latitude": "46.2000"}, None, False),
        ({"height": "ET951.6"}, None, True),
        ({"antenna": "AG1.5,PA1.6,ATAPC,SRBASE"}, None, True),
    ],
)
def test_an_rw5_base(read, changes, point, warned):
    found = read(rw5(base(**changes), FIXED))
    assert rows(found, "POINTS", "id h_ell") == [point] * bool(point) + [["P", 900]]
    assert bool(warnings(found, "antenna")) == warned


def test_an_autonomous_base_and_one_with_two_positions(read):
    found = read(rw5("--Base Configuration by Reading GPS Position", base(), FIXED, base()))
    assert (rows(found, "POINTS", "id"), "autonomous position: B." in warnings(found)) == ([["B"], ["P"]], True)
    found = read(rw5(base(), FIXED, base(height="EL952.4")))
    assert (rows(found, "POINTS", "id"), "0.800 m apart" in warnings(found)) == ([["P"]], True)


def test_a_base_alone_does_not_displace_grid_coordinates(read):
    assert rows(read(rw5(base(), "SP,PNA,N 1.0,E 2.0,EL3.0,--")), "POINTS", "id") == [["A"]]


@pytest.mark.parametrize("mode", ["Static-Start", "static start", "Kinematic", "Static"])
def test_a_walk_is_no_mark_in_any_mode(read, mode):
    with pytest.raises(InputError, match="antenna moved"):
        read(rtklib(*((900 + step, 1, 0.005) for step in range(6)), mode=mode))


def test_a_walk_that_was_fixed_only_at_its_start(read):
    with pytest.raises(InputError, match="antenna moved"):
        read(rtklib((900, 1, 0.005), *((900 + 20 * step, 2, 0.2) for step in range(6))))


@pytest.mark.parametrize(
    ("mode", "count", "sigma"), [("Static", 3, 0.0866), ("Static", 19, 0.012), ("Kinematic", 19, 0.008)]
)
def test_a_false_fix_is_outvoted_and_reported(read, mode, count, sigma):
    """One height in four that is 0.2 m off gives a scatter of 0.2 √3 / 4."""
    found = read(rtklib(*[(900, 1, 0.004)] * count, (900.2, 1, 0.002), mode=mode))
    assert (rows(found, "POINTS", "h_ell s_h"), "0.200 m" in warnings(found, "gnss_fix")) == ([[900, sigma]], True)


def test_a_static_solution_may_converge(read):
    found = read(rtklib((901, 2, 0.5), (900.03, 1, 0.01), (900.01, 1, 0.005), (900, 1, 0.002), mode="Static"))
    assert (rows(found, "POINTS", "h_ell"), warnings(found, "gnss_fix")) == ([[900]], "")


def test_a_rare_fix_is_reported(read):
    assert "only 1 of 21" in warnings(read(rtklib(*[(900.4, 2, 0.2)] * 20, (900, 1, 0.01))), "gnss_fix")


def with_base(height=900, position="45.21 6.7 950.0", antenna=1.5):
    header = f"% antenna2  :   ( 0.0000  0.0000 {antenna:.4f})\n% ref pos   : {position}\n"
    return header + rtklib((height, 1, 0.01), antenna=2.0)


@pytest.mark.parametrize(
    ("changes", "is_kept", "warned"),
    [({}, True, False), ({"antenna": 0}, True, True), ({"position": "46 7 950"}, False, False)],
)
def test_an_rtklib_base(read, changes, is_kept, warned):
    found = read(with_base(**changes))
    assert rows(found, "POINTS", "id y h_ell") == [["day", 45.2, 900]] + [["BASE_950.000", 45.21, 950]] * is_kept
    assert bool(warnings(found)) == warned


@pytest.mark.parametrize(
    ("columns", "of_base", "of_rover"),
    [
        ("x-ecef(m) y-ecef(m) z-ecef(m)", "6378187.0 0.0 0.0", "6378177.0 0.0 0.0"),
        ("latitude(d'\") longitude(d'\") height(m)", "-0 00 00.0 0 00 00.0 50.0", "0 00 01.0 0 00 00.0 40.0"),
    ],
)
def test_an_rtklib_base_has_the_layout_of_the_epochs(read, columns, of_base, of_rover):
    text = f"% ref pos   : {of_base}\n%  GPST {columns}\n2400 0.0 {of_rover} 1 9 0.02 0.02 0.02 0 0 0 0.0 9.9\n"
    assert rows(read(text), "POINTS", "h_ell s_h") == [approx([40, 0.02]), approx([50, 0.02])]


def test_the_bases_of_several_files_are_merged_only_if_they_are_one(tmp_path):
    positions = {"A": "45.21 6.7 950.0", "B": "45.21 6.7 950.0", "C": "45.21 6.7 951.2", "D": "45.22 6.7 990.0"}
    for name, of_base in positions.items():
        (tmp_path / f"{name}.pos").write_text(with_base(position=of_base))
    found = read_gnss_results(sorted(tmp_path.glob("*.pos")))
    assert sorted(found.tables["POINTS"].cells["id"]) == [*"AB", "BASE_950.000", "BASE_951.200", "BASE_990.000", *"CD"]
    assert [notice.text.count("1.200 m apart") for notice in found.notices if notice.warning] == [1]


def test_a_base_that_is_not_sighted_leaves_the_librarys_results_as_they_are(tmp_path):
    def results(header):
        for name, height, longitude in (("A", 900, 6.7), ("B", 950, 6.71)):
            text = rtklib((height, 1, 0.01), antenna=2.0).replace("45.2 6.7", f"45.2 {longitude}")
            (tmp_path / f"{name}.pos").write_text(header + text)
        (tmp_path / "day.csv").write_text(
            "station,target,hi,ht,distance,zenith [gon]\nA,B,0,0,787.3,95.9570\nB,A,0,0,787.3,104.0500\n"
        )
        paths = sorted(tmp_path.iterdir())
        heights = {row["id"]: row["h_ell_m"] for row in network_from_files(*paths).rows()}
        return deflection_from_files(*paths).rows(), round(heights["A"], 4), round(heights["B"], 4)

    assert results("% ref pos   : 45.26 6.75 1500.0\n") == results("")


@pytest.mark.parametrize(("solution", "count"), [("Fixed", 1), ("Float", 0)])
def test_a_float_tdef_vector_is_left_out(read, solution, count):
    rest = f":?:0.01:?:2 3 2021:8 0 0:2 3 2021:9 0 0:E:Static:Static:{solution}:L1"
    found = read(OTHER_FILES["tdef"].replace("PostProcessed", f"PostProcessed{rest}"))
    assert (len(found.tables.get("BASELINES", ())), "A → B" in warnings(found)) == (count, not count)


def test_a_solution_with_a_damaged_header_is_not_taken_for_a_table_of_altitudes(read):
    text = rtklib((900, 1, 0.01))
    assert rows(read(text.replace("%  GPST", "?%  GPST")), "POINTS", "h_ell") == [[900]]
    with pytest.raises(InputError, match="names the columns"):
        read(re.sub("%  GPST.*", "", text))
