"""Mirrored axes, feet, and lengths in kilometres or of 0."""

import math

import pytest
from pyproj import Geod, Transformer
from pytest import approx
from samples import SIGHT_FILES

from aplomb.core.errors import AmbiguousInputError, InputError
from aplomb.core.library import deflection_from_files, levelling_from_files, network_from_files
from aplomb.core.readers import ImportOptions

UNCORRECTED = {"SYSTEM": 4}
#: A site in the area of each system, where the second station is in azimuth 393.50 gon of the first.
SITES = {6677: (139.9, 36.1), 2056: (7.4, 46.1), 5514: (15.0, 50.0), 31255: (13.1, 47.2), 2258: (-106.2, 35.4)}


@pytest.fixture
def files(tmp_path):
    def write(*texts):
        for number, text in enumerate(texts):
            (tmp_path / f"{number}.csv").write_text(text)
        return [tmp_path / f"{number}.csv" for number in range(len(texts))]

    return write


def stations(crs, header, north_first=True, scale=1.0):
    far = Geod(ellps="GRS80").fwd(*SITES[crs], 393.5 * 0.9, 1173.30)[:2]
    grid = Transformer.from_crs(4326, crs, always_xy=True)
    places = [
        [value * scale for value in grid.transform(*place)][:: -1 if north_first else 1] for place in (SITES[crs], far)
    ]
    return "id,{},h_ell [m]\nAVA102,{},{},2002.780\nAMO101,{},{},2132.891\n".format(header, *places[0], *places[1])


def warned(result):
    return {notice.kind for notice in result.notices if notice.warning}


def test_where_x_is_north_and_both_orders_fit_it_is_asked(files):
    paths = files(stations(6677, "X,Y"), SIGHT_FILES["csv"])
    with pytest.raises(AmbiguousInputError, match="X is the north") as raised:
        deflection_from_files(*paths, crs=6677)
    result = deflection_from_files(*paths, crs=6677, options=ImportOptions(**{raised.value.option: True}))
    assert result.rows()[0]["azim_gon"] == approx(393.5, abs=1e-3)


@pytest.mark.parametrize(("header", "warns"), [("x,y", True), ("east,north", False)])
def test_aplombs_own_x_stays_the_east(files, header, warns):
    result = deflection_from_files(*files(stations(6677, header, False), SIGHT_FILES["csv"]), crs=6677)
    assert (result.rows()[0]["azim_gon"], "axes" in warned(result)) == (approx(393.5, abs=1e-3), warns)


@pytest.mark.parametrize("crs", [2056, 5514, 31255])
@pytest.mark.parametrize("north_first", [True, False])
def test_the_systems_area_tells_x_from_y(files, crs, north_first):
    result = deflection_from_files(*files(stations(crs, "X,Y", north_first), SIGHT_FILES["csv"]), crs=crs)
    assert (result.rows()[0]["azim_gon"], "axes" in warned(result)) == (approx(393.5, abs=1e-3), False)


def test_an_east_that_is_a_north_is_not_sound(files):
    paths = files(stations(5514, "east,north"), SIGHT_FILES["csv"])
    result = deflection_from_files(*paths, crs=5514, parameters={"DISTANCE_TOLERANCE_M": 5})
    assert [notice.kind for notice in result.notices].count("axes") == 1


@pytest.mark.parametrize(
    ("header", "scale"), [("E,N", 1), ("E [usft],N [usft]", 1), ("E (ft),N (ft)", 1), ("E [m],N [m]", 1200 / 3937)]
)
def test_coordinates_follow_the_unit_of_their_system(files, header, scale):
    result = deflection_from_files(*files(stations(2258, header, False, scale), SIGHT_FILES["csv"]), crs=2258)
    assert result.rows()[0]["theta_cc"] == approx(-20.8, abs=0.5)
    assert (result.stations.longitude[0], "units" in warned(result)) == (approx(SITES[2258][0], abs=1e-8), False)


PLAN = {"A": (0, 0), "B": (100, 10), "C": (40, 120), "D": (-60, 70)}


def local_survey(order=1, scale=1.0):
    """Two held points and two approximate ones, with a round from each held one."""
    points = "".join(
        "{},{},{},{}\n".format(name, *[value * scale for value in place[::order]], "EN" * (name in "AB"))
        for name, place in PLAN.items()
    )
    sights = "".join(
        f"{one},{other},0,0,{(math.atan2(x - east, y - north) * 200 / math.pi - 37) % 400},"
        f"{math.hypot(x - east, y - north)}\n"
        for one, (east, north) in list(PLAN.items())[:2]
        for other, (x, y) in PLAN.items()
        if other != one
    )
    return "id,x,y,hold\n" + points, "station,target,hi,ht,direction [gon],horizontal\n" + sights


def test_the_sights_show_a_local_frame_that_is_mirrored_or_in_feet(files):
    assert not warned(network_from_files(*files(*local_survey()))) & {"axes", "units"}
    assert "axes" in warned(network_from_files(*files(*local_survey(order=-1))))
    with pytest.raises(InputError, match="3.281 times as far apart as the sights measure"):
        network_from_files(*files(*local_survey(scale=1 / 0.3048)))


def test_y_before_x_in_a_local_frame_is_asked_about(files):
    points, sights = local_survey()
    paths = files(points.replace("x,y", "Y,X"), sights)
    with pytest.raises(AmbiguousInputError, match="Y comes before X"):
        network_from_files(*paths)
    found = network_from_files(*paths, options=ImportOptions(x_is_north=True)).rows()
    assert {row["id"]: (row["east_m"], row["north_m"]) for row in found} == {
        name: approx(place, abs=0.002) for name, place in PLAN.items()
    }


@pytest.mark.parametrize("job", [levelling_from_files, network_from_files])
@pytest.mark.parametrize(
    ("header", "lines", "warns"),
    [
        ("L", "A,B,12,0.5\nB,C,8,0.7\n", True),
        ("L", "A,B,0.1,1.2\nB,C,0.2,0.4\n", True),
        ("L", "A,B,120,4.5\nB,C,80,12\n", True),
        ("L", "A,B,3,2.5\nB,C,2,4.7\nC,D,-5,6.1\n", True),
        ("L [km]", "A,B,12,0.5\nB,C,8,0.7\n", False),
        ("L", "A,B,0.1,8\nB,C,2.2,6\n", False),
    ],
)
def test_lengths_in_kilometres_are_named(files, job, header, lines, warns):
    paths = files("id,x,y,height,hold\nA,700000,6600000,50,ENH\n", f"from,to,dn,{header}\n{lines}")
    assert ("short_length" in warned(job(*paths, crs=2154))) == warns


@pytest.mark.parametrize("column", ["length", "s_dn"])
def test_no_section_is_exact(files, column):
    def sigma(cell):
        paths = files("id,height\nA,50\n", f"from,to,dn,{column}\nA,B,1,{cell}\n")
        return levelling_from_files(*paths, parameters=UNCORRECTED).rows()[1]["s_height_m"]

    # With nothing given, a section is taken as 50 m of 1 mm/√km, and the staff as good to 10 ppm.
    assert sigma("0") == sigma("") == approx(math.hypot(1e-3 * math.sqrt(0.05), 1e-5), rel=0.01)
