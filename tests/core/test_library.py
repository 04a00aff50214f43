"""The library as a script uses it."""

import copy
import csv
import dataclasses
import io
import pickle
import sys

import numpy as np
import pytest
from articles import plan_d_aval
from field_data import BOURG_MARKS, BOURG_OMEGA, BOURG_SECTIONS, RAF20
from public_data import DATA, needs_data
from pytest import approx
from samples import SIGHT_FILES, STATIONS, level_book, rtklib
from simulation import MEANS, STAR, STAR_LINES, Site, pointings

from aplomb.core.deflection import (
    Deflection,
    DeflectionSettings,
    Pointings,
    all_notices,
    compare_with_geoid,
    compute_deflection,
)
from aplomb.core.errors import InputError
from aplomb.core.gravity import TypedGravity
from aplomb.core.inputs import read_pointings
from aplomb.core.levelling import HeightSystem, LevellingSettings
from aplomb.core.library import deflection_from_files, levelling_from_files, plan_from_files, summary, tables
from aplomb.core.readers import read_file
from aplomb.core.units import CC, GON

UNCORRECTED = LevellingSettings(system=HeightSystem.UNCORRECTED)
MARKS = "id,longitude,latitude,height\nA,6.7,45.2,1500.25\nB,6.701,45.2,\n"


@pytest.fixture
def files(tmp_path):
    def write(**texts):
        for name, text in texts.items():
            (tmp_path / name).write_text(text, encoding="utf-8")
        return [tmp_path / name for name in texts]

    return write


def star(**truth):
    site = Site(STAR, **truth)
    sights = pointings([row for line in STAR_LINES for row in site.pair(*line)])
    return compute_deflection(site.stations(), sights, MEANS)


def test_from_a_field_book_to_the_articles_theta(files):
    paths = files(day=SIGHT_FILES["gsi"], gnss=STATIONS.replace(" L93", ""))
    result = deflection_from_files(*paths, crs="EPSG:2154", settings=MEANS)
    assert [row["theta_cc"] for row in result.rows()] == approx([-20.82, 20.82], abs=0.006)
    assert summary(result).startswith("θ = −20.8 ± 3.9 cc in azimuth 393.50 gon")
    with pytest.raises(InputError, match="gnss: .*coordinate system"):
        deflection_from_files(*paths)


def test_the_warnings_on_a_file_reach_the_result(files):
    sights = "station,target,hi,ht,distance,zenith [gon]\nA,B,0,0,785.8,100.0035\n"
    other = rtklib((900, 1, 0.01)).replace("45.2 6.7", "45.2 6.71")
    result = deflection_from_files(*files(A=rtklib((900, 1, 0.01)), B=other, day=sights))
    assert "⚠ A: A states no antenna height" in repr(result)


def test_a_levels_starting_height_never_overrules_a_benchmark(files):
    paths = files(book=level_book((412, ("A", 0), ("1", 1.2), ("B", 2.0))), marks=MARKS)
    heights = {row["id"]: row["height_m"] for row in levelling_from_files(*paths).rows()}
    assert heights == approx({"A": 1500.25, "1": 1501.45, "B": 1502.25}, abs=1e-5)
    assert levelling_from_files(paths[0], settings=UNCORRECTED).rows()[0]["height_m"] == 412


def test_rows_are_plain_and_are_those_of_the_docks_tables(files):
    deflection, levelling = star(), levelling_from_files(*files(m=MARKS, s="from,to,dn\nA,B,2\nB,A,-2.001\n"))
    for result, own, key in (
        (deflection, deflection.rows(), "sights"),
        (deflection, deflection.station_rows(), "by_station"),
        (levelling, levelling.rows(), "heights"),
    ):
        assert own == [approx({name: row[name] for name in own[0]}) for row in tables(result)[key]]
        assert {type(value) for row in own for value in row.values()} <= {str, float, type(None)}
        csv.DictWriter(text := io.StringIO(), list(own[0])).writerows(own)
        assert len(text.getvalue().splitlines()) == len(own) > 1


def test_results_print_with_names_and_units():
    result = star()
    assert str(result.site).startswith("ξ = +25.0 ± ")
    assert str(result).splitlines()[0].split()[:4] == ["station", "target", "theta_cc", "s_theta_cc"]
    assert str(plan_d_aval()[0]).splitlines()[1].split()[0] == "AVA102"


def test_the_result_itself_warns_of_altitudes():
    assert any("altitudes" in notice.text for notice in star(xi=0, eta=0).notices if notice.warning)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: DeflectionSettings(sigma_pointing=1.5), r"sigma_pointing is 1.5.*write 1.5 \* CC"),
        (lambda: DeflectionSettings(sigma_height=15), r"15 \* MM"),
        (lambda: DeflectionSettings(sigma_setup=0.5), r"0.5 \* MM"),
        (lambda: DeflectionSettings(sigma_scale=2), r"2 \* 1e-6"),
        (lambda: LevellingSettings(sigma_per_km=0.3), r"0.3 \* MM"),
        (lambda: LevellingSettings(tolerance=1), r"1 \* MM"),
        (lambda: Pointings(["A"], ["B"], 1, 1, 500, 92.98).check(), "92.98 radians.*GON"),
        (lambda: Deflection(25, -14, np.eye(2)), "Multiply cc by CC"),
        (lambda: TypedGravity(45, 900, 980400, 1, -0.19, 0.02), "MGAL"),
    ],
)
def test_a_value_in_the_wrong_unit_is_named(call, message):
    with pytest.raises(InputError, match=message):
        call()


def test_a_temperature_gradient_in_a_file_gives_k(files):
    """At 2 068 m, the standard pressure is 788 hPa, and (D3) gives k = −0.791 for −0.2 K/m at 15 °C."""
    header, first, _ = SIGHT_FILES["csv"].splitlines()
    paths = files(gnss=STATIONS, day=f"{header},dtdh\n{first},-0.2\n")
    assert deflection_from_files(*paths).rows()[0]["k"] == approx(-0.791, abs=0.002)
    with pytest.raises(InputError, match="row 2.*dtdh"):
        read_pointings(read_file(paths[1]).tables["SIGHTS"])


def test_files_that_contradict_or_repeat_each_other_are_refused(files):
    marks, line = files(marks=MARKS, line="from,to,dn\nA,B,2\n")
    with pytest.raises(InputError, match="later.*A is at 1500.7500 m here, and at 1500.2500 m in marks"):
        levelling_from_files(marks, line, *files(later="id,height\nA,1500.75\n"), crs=4326)
    with pytest.raises(InputError, match="the same as line"):
        levelling_from_files(marks, line, line)
    with pytest.raises(InputError, match="no known coordinate system"):
        levelling_from_files(marks, line, crs="EPSG:21544")


def test_what_was_not_used_is_said(files):
    paths = files(
        heights="id,height,sd_up\nA,1500.25,0.03\n",
        marks=MARKS,
        book=level_book((900.75, ("A", 0), ("B", 2.0))),
        rbf="id,longitude,latitude,height,g\nG1,6.6,45.1,900,980400\n",
    )
    text = summary(levelling_from_files(*paths))
    for words in ("not read: sd_up", "rbf: Nothing in this file", "started on A at 900.7500", "Heights: normal."):
        assert words in text


def test_lengths_come_from_the_coordinates_even_for_uncorrected_heights(files):
    """The line misses by 4 mm, of which B, at 200 m of 3 200, takes a sixteenth."""
    paths = files(
        marks="id,x,y,height\nA,700000,6600000,50\nB,700200,6600000,\nC,703200,6600000,53.008\n",
        line="from,to,dn\nA,B,1.000\nB,C,2.004\n",
    )
    result = levelling_from_files(*paths, crs=2154, settings=UNCORRECTED)
    assert result.rows()[1]["height_m"] == approx(51.00025, abs=2e-6)
    assert [notice.kind for notice in result.notices if notice.warning] == []


def test_a_file_of_two_dates_says_so_until_one_is_chosen(files):
    paths = files(marks=MARKS, runs="from,to,dn,date\nA,B,2.000,2025-06-01\nA,B,2.0002,2026-06-01\n")

    def levelled(**date):
        result = levelling_from_files(*paths, settings=UNCORRECTED, **date)
        return round(result.rows()[1]["height_m"], 4), [notice.kind for notice in result.notices if notice.warning]

    assert levelled() == (1502.2501, ["several_dates"])
    assert levelled(date="2026-06-01") == (1502.2502, [])
    assert levelled(date=["2025-06-01", "2026-06-01"]) == (1502.2501, [])
    with pytest.raises(InputError, match="Nothing is dated 2027.*2025-06-01, 2026-06-01"):
        levelled(date="2027")


def test_a_plan_gives_the_sigma_of_the_articles_line(files):
    """3.5 mm at each end of 1 172 m, and 0.5 mm for each set-up, make 2.7 cc. RTK's 15 mm make 11.5 cc."""
    [path] = files(gnss=STATIONS)
    for method, of_heights in ((1, 2.7), (3, 11.5)):
        plan = plan_from_files(path, parameters={"GNSS_METHOD": method})
        [line] = tables(plan)["plan"]
        assert line["s_theta_cc"] * np.sqrt(line["pc_height"] / 100) == approx(of_heights, abs=0.1)
    assert "″" in summary(plan, degrees=True).splitlines()[0]
    with pytest.raises(InputError, match="Unknown station"):
        plan_from_files(path, lines=[("AVA102", "B")])


def test_the_reference_is_chosen_and_settles_the_guess_on_altitudes(files):
    paths = files(gnss=STATIONS, day=SIGHT_FILES["csv"])
    typed = {"REFERENCE_XI_CC": -21, "REFERENCE_ETA_CC": 0}
    for given in ({"reference": Deflection(-21 * CC, 0, np.eye(2) * CC**2)}, {"parameters": typed}):
        result = deflection_from_files(*paths, settings=MEANS, **given)
        assert tables(result)["sights"][0]["geoid_cc"] == approx(-21 * np.cos(393.496 * GON), abs=0.01)
        assert "agrees" in [notice.kind for notice in result.notices]
    flat = star(xi=0, eta=0)
    against = all_notices(flat, compare_with_geoid(flat, Deflection(25 * CC, 0, np.eye(2) * CC**2)))
    assert {"maybe_altitudes", "altitudes"} & {notice.kind for notice in against} == {"altitudes"}


@pytest.mark.parametrize(
    ("parameters", "message"),
    [({"GNSS": 3}, "no parameter GNSS. Choose among: .*GNSS_METHOD"), ({"GNSS_METHOD": "RTK"}, "“RTK” is no choice")],
)
def test_a_wrong_parameter_is_refused(files, parameters, message):
    with pytest.raises(InputError, match=message):
        deflection_from_files(*files(gnss=STATIONS, day=SIGHT_FILES["csv"]), parameters=parameters)


def test_an_outcome_cannot_be_changed(files):
    outcome = levelling_from_files(*files(m=MARKS, s="from,to,dn\nA,B,2\n")).outcome
    for change in (
        lambda: setattr(outcome, "headline", ()),
        lambda: outcome.tables.clear(),
        lambda: outcome.notices.pop(),
    ):
        with pytest.raises(AttributeError):
            change()


@needs_data
def test_a_level_book_a_geoid_and_a_terrain_give_corrected_heights(files):
    """The penstock of Bourg-Saint-Maurice, whose Ω the article on normal corrections gives."""
    paths = files(marks=BOURG_MARKS, book=BOURG_SECTIONS)
    result = levelling_from_files(*paths, geoid=RAF20, terrain=DATA / "terrain" / "srtm3-savoie.tif")
    assert result.rows()[-1]["omega_mm"] == approx(BOURG_OMEGA, abs=1.96 * result.rows()[-1]["s_omega_mm"])
    assert result.rows()[-1]["s_omega_mm"] < 6
    assert "srtm3-savoie.tif" in summary(result)


@needs_data
def test_a_real_levels_book_is_corrected_from_rasters(files):
    """Its one set-up, placed at Modane. On so small a climb, Ω is nil."""
    book = DATA / "fieldbooks" / "dna_data.gsi"
    sections = read_file(book).tables["SECTIONS"].cells
    [marks] = files(marks=f"id,longitude,latitude,height\n{sections['station'][0]},6.67,45.2,1060\n")
    result = levelling_from_files(marks, book, geoid=RAF20, terrain=DATA / "terrain" / "srtm3-savoie.tif")
    assert result.rows()[1]["height_m"] == approx(1060 + np.mean(sections["dn"]), abs=1e-4)
    assert result.gravity.sigma_g[0] < 1e-4


def test_without_gdal_a_raster_says_what_it_needs(files, monkeypatch):
    monkeypatch.setitem(sys.modules, "aplomb.rasters", None)
    paths = files(marks=MARKS, line="from,to,dn\nA,B,2\n", grid="II*")
    with pytest.raises(InputError, match="grid: Reading this raster needs GDAL"):
        levelling_from_files(*paths[:2], geoid=paths[2], terrain=paths[2])


def warnings(result):
    return [notice.kind for notice in result.notices if notice.warning]


@pytest.mark.parametrize(("typed", "warned"), [(414.345, []), (414.35, ["start_height"]), (414.9, ["start_height"])])
def test_a_second_book_carries_on_from_the_first_as_a_second_line_does(files, typed, warned):
    lines = (412.345, ("RN1", 0), ("RN2", 2.0)), (typed, ("RN2", 0), ("RN3", 1.0))
    apart, together = files(first=level_book(lines[0]), second=level_book(lines[1])), files(both=level_book(*lines))
    for paths in (apart, together):
        result = levelling_from_files(*paths, settings=UNCORRECTED)
        assert [row["height_m"] for row in result.rows()] == approx([412.345, 414.345, 415.345], abs=1e-6)
        assert [kind for kind in warnings(result) if kind in ("start_height", "suspect")] == warned


def test_turning_points_that_two_books_number_alike_are_named(files):
    paths = files(
        first=level_book((412.5, ("RN1", 0), ("1", 1.0), ("2", 1.5), ("RN2", 2.0))),
        second=level_book((414.5, ("RN2", 0), ("1", 2.0), ("2", 3.0), ("RN3", 4.0))),
    )
    result = levelling_from_files(*paths, settings=UNCORRECTED)
    assert ("identity" in warnings(result), result.outcome.status.title) == (True, "Not sound.")


def test_results_can_be_pickled_and_copied(files):
    paths = files(gnss=STATIONS, day=SIGHT_FILES["csv"], marks=MARKS, line="from,to,dn\nA,B,2\n")
    for result in (deflection_from_files(*paths[:2]), levelling_from_files(*paths[2:])):
        for twin in (pickle.loads(pickle.dumps(result)), copy.deepcopy(result)):
            assert (twin.rows(), twin.notices) == (result.rows(), result.notices)
            assert summary(twin).splitlines()[0] == summary(result).splitlines()[0]
        assert dataclasses.asdict(result)["assumptions"] == result.assumptions


@pytest.mark.parametrize(
    ("call", "arguments"),
    [
        (deflection_from_files, {"reference": "grid.tif"}),
        (deflection_from_files, {"field": "terrain.tif"}),
        (deflection_from_files, {"settings": LevellingSettings()}),
        (levelling_from_files, {"settings": DeflectionSettings()}),
        (levelling_from_files, {"gravity": 9.81}),
        (levelling_from_files, {"geoid": np.zeros(2)}),
    ],
)
def test_an_argument_of_the_wrong_class_is_refused(files, call, arguments):
    with pytest.raises(InputError, match=f"{next(iter(arguments))} is a .*Give one of"):
        call(*files(gnss=STATIONS), **arguments)


def test_dates_hold_across_files(files):
    header, first, second = (
        "id,E L93,N L93,h_ell,date",
        "AVA102,992023.568,6467430.615",
        "AMO101,991849.146,6468590.035",
    )
    sights = SIGHT_FILES["csv"].splitlines()
    paths = files(
        old=f"{header}\n{first},2002.790,2025\n{second},2132.891,2025\n",
        new=f"{header}\n{first},2002.780,2026\n",
        day="\n".join([sights[0] + ",date", *(row + ",2026" for row in sights[1:])]) + "\n",
    )
    result = deflection_from_files(*paths, date=2026, settings=MEANS)
    assert result.rows()[0]["theta_cc"] == approx(-20.82, abs=0.006)
    assert "old: GNSS heights of other dates are used: 2025" in summary(result)
    runs = files(marks=MARKS, a="from,to,dn,date\nA,B,2.0000,2025\n", b="from,to,dn,date\nA,B,2.0002,2026\n")
    assert warnings(levelling_from_files(*runs, settings=UNCORRECTED)) == ["several_dates"]
    assert warnings(levelling_from_files(*runs, settings=UNCORRECTED, date="2025")) == []


def test_coordinates_with_no_system_are_not_dropped_in_silence(files):
    paths = files(marks="id,x,y,height\nA,0,0,50\nB,200,0,\n", line="from,to,dn\nA,B,1.000\n")
    assert warnings(levelling_from_files(*paths, settings=UNCORRECTED)) == ["crs"]


def test_default_settings_are_as_none_and_a_script_keeps_its_own_double_run_tolerance(files):
    paths = files(marks=MARKS, line="from,to,dn\nA,B,2\n")
    by_name = levelling_from_files(*paths, settings=LevellingSettings(), parameters={"CLOSURE_TOLERANCE_MM": 10})
    by_class = levelling_from_files(*paths, settings=LevellingSettings(closure_tolerance=0.010))
    assert [result.settings.double_run_tolerance for result in (by_name, by_class)] == approx(
        [0.01414, 0.0042], abs=1e-5
    )


@pytest.mark.parametrize(
    ("more", "words"),
    [
        (level_book((417.345, ("RN1", 0), ("RN4", 1.0))), "started on RN1 at 417.3450 m"),
        ("id,height\nRN2,420\n", "RN1 (−5.655 m)"),
        ("id,height,approx\nRN_1,412.645,\nRN2,,414\n", "No section reaches RN_1"),
    ],
    ids=["another book", "another mark", "a misspelt benchmark"],
)
def test_a_start_that_another_height_contradicts_is_named(files, more, words):
    paths = files(book=level_book((412.345, ("RN1", 0), ("RN2", 2.0))), more=more)
    notices = levelling_from_files(*paths, settings=UNCORRECTED).notices
    assert [words in notice.text for notice in notices if notice.kind == "start_height"] == [True]


def test_a_bare_number_that_joins_two_books_is_named(files):
    lines = (412.345, ("RN1", 0), ("1", 0.5), ("RN2", 2.0)), (0, ("RN3", 0), ("1", 0.7), ("RN4", 1.0))
    result = levelling_from_files(*files(first=level_book(lines[0]), second=level_book(lines[1])), settings=UNCORRECTED)
    assert "identity" in warnings(result)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: deflection_from_files(["a.csv", "b.csv"]), "path is a list"),
        (lambda: deflection_from_files(options={"angle_unit": 0}), "options is a dict"),
        (lambda: deflection_from_files(geoid="a.tif", parameters={"GEOID": "b.tif"}), "not both"),
        (lambda: LevellingSettings(weighted="no"), "weighted is “no”"),
        (lambda: LevellingSettings(system="uncorrected"), "HeightSystem.UNCORRECTED"),
        (lambda: Deflection(0.0, 0.0, CC), "2 × 2"),
    ],
)
def test_an_argument_of_the_wrong_kind_is_refused_with_its_remedy(call, words):
    with pytest.raises(InputError, match=words):
        call()
