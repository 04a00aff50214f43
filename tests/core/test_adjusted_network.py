"""The network, on exact surveys with a known truth."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from simulation import CC
from surveyed import DAM, ROUNDS, Surveyed

from aplomb.core.errors import InputError
from aplomb.core.levelling import Sections
from aplomb.core.network import (
    DeflectionUse,
    NetworkPoints,
    NetworkSettings,
    Readings,
    assembly,
    compute_network,
    survey,
)
from aplomb.core.network.observations import Kind

SITE = Surveyed()
MEANS = NetworkSettings(both_faces=True)
PLAIN = replace(MEANS, deflection=DeflectionUse.NONE)


def adjusted(readings=None, points=None, settings=PLAIN, site=SITE, **more):
    readings, points = site.readings() if readings is None else readings, points or site.known()
    return compute_network(points, readings, settings=settings, projection=site.projection, **more)


def warnings(result):
    return " ".join(notice.text for notice in result.notices if notice.warning)


def changed(readings, line, **additions):
    on_line = (readings.station == line[0]) & (readings.target == line[1])
    return replace(readings, **{name: getattr(readings, name) + size * on_line for name, size in additions.items()})


def flags(result):
    return {row["id"]: row["flag"].split() for row in result.rows()}


@pytest.mark.parametrize(
    ("crs", "origin"),
    [
        ("EPSG:2154", (6.7, 45.2)),
        ("EPSG:25832", (11.5, 47.3)),
        ("EPSG:2232", (-105.9, 39.5)),
        ("EPSG:7855", (148, -36)),
    ],
)
def test_any_grid_gives_the_true_points_with_no_starting_coordinates(crs, origin):
    site = Surveyed(crs=crs, origin=origin)
    result = adjusted(site.readings(hi=1.6, ht=1.3), site.known("AB"), site=site)
    assert np.abs(site.errors(result)).max() < 0.05
    assert not warnings(result)


def test_gnss_heights_measure_the_deflection_and_the_points_no_longer_suffer_from_it():
    site, exact = Surveyed(xi=35, eta=-20), {"sigma_plan": 1e-4, "sigma_ellipsoidal": 1e-4}
    result = adjusted(points=site.known(**exact), settings=MEANS, site=site)
    assert (result.site.xi / CC, result.site.eta / CC) == approx((35, -20), abs=0.3)
    assert np.abs(site.errors(result)).max() < 0.2


def test_the_fields_effect_is_what_an_adjustment_without_it_gets_wrong():
    site = Surveyed(xi=30)
    given = site.known("ABCD", hold=["ENH", "", "", ""], xi=30 * CC, eta=0.0)
    azimuth = replace(site.readings([("A", "B")]), zenith=np.nan, distance=np.nan)
    readings = site.readings().joined(replace(azimuth, direction=np.nan, azimuth=azimuth.direction + site.zero(0)))
    with_field, without = (adjusted(readings, given, settings, site) for settings in (MEANS, PLAIN))
    assert np.abs(site.errors(with_field)).max() < 0.1
    assert np.abs(site.errors(without)).max() > 30
    assert 1e3 * with_field.points.field_effect == approx(-site.errors(without), abs=0.2)


@pytest.mark.parametrize(
    ("lines", "without"),
    [
        ([*((name, other) for name, other in ("AB", "BA")), ("A", "T1"), ("B", "T1")], "distance"),  # intersection
        ([("S", name) for name in "ABCD"], "distance"),  # resection
        ([("S", "A"), ("S", "T1"), ("S", "T2"), ("D", "T1"), ("D", "T2"), ("D", "B")], ""),  # a chain of free stations
    ],
)
def test_points_are_placed_by_their_observations(lines, without):
    readings = replace(SITE.readings(lines), **dict.fromkeys(without.split(), np.nan))
    result = adjusted(readings, SITE.known("ABCD" if len(lines) == 4 and lines[0][0] == "S" else "AB"))
    assert np.abs(SITE.errors(result)).max() < 0.05


def test_baselines_single_angles_and_horizontal_distances():
    to_both = SITE.readings([("A", "B"), ("A", "T1")])
    polar = to_both.take([1])
    angle = replace(polar, direction=np.diff(to_both.direction), back="B", distance=np.nan)
    across = polar.distance * np.sin(polar.zenith + 0.13 * polar.distance / (2 * 6.378e6))
    readings = angle.joined(Readings(["A"], ["T1"], horizontal=across))
    result = adjusted(readings, SITE.known("A"), vectors=SITE.baselines(["AB", "BC", "CA"]))
    assert np.abs(SITE.errors(result)).max() < 0.05


def test_faces_and_sets_are_reduced_and_their_errors_shown():
    first, error = SITE.readings(), 20 * CC
    faces = [
        replace(first, direction=first.direction + error, zenith=first.zenith + error),
        replace(first, direction=first.direction + np.pi - error, zenith=2 * np.pi - first.zenith + error),
    ]
    result = adjusted(faces[0].joined(faces[1]), settings=replace(PLAIN, both_faces=False))
    shown = result.observations.rows.face_error
    assert np.abs(SITE.errors(result)).max() < 0.05
    assert shown[~np.isnan(shown)] == approx(np.full(2 * len(first), error))


def test_a_local_frame_has_the_true_distances_at_its_own_height():
    local = NetworkPoints(["A", "B"], [1000.0, 1850.0], [5000.0, 4950.0], [1500.0, np.nan], hold=["ENH", ""])
    result = compute_network(local, SITE.readings(), settings=PLAIN)
    points, (first, second) = result.points, (list(result.points.id).index(name) for name in "AC")
    on_ellipsoid = np.hypot(*np.subtract(DAM["C"], DAM["A"])[:2])
    apart = np.hypot(points.east[second] - points.east[first], points.north[second] - points.north[first])
    assert apart == approx(on_ellipsoid * (1 + 1500 / 6.378e6), abs=5e-4)
    assert points.height[second] == approx(1910, abs=2e-4)


def test_what_cannot_be_placed_or_is_not_tied_is_named_and_the_rest_computed():
    lone = Readings(["A", "X", "X"], ["far", "Y", "Z"], 0.0, 0.0, [1.0, 0.0, 1.0], [np.nan, 1.5, 1.5], [np.nan, 50, 60])
    result = adjusted(SITE.readings().joined(lone), sections=Sections(["T1"], ["R"], [2.0], [50.0]))
    rows = {row["id"]: row for row in result.rows()}
    assert "Not placed: far. It needs a distance" in warnings(result)
    assert "X, Y, Z" in warnings(result)
    assert [rows[name]["east_m"] for name in ("far", "X", "R")] == [None] * 3
    assert rows["R"]["h_ell_m"] == approx(1562, abs=2e-3)
    assert rows["T2"]["east_m"] == approx(SITE.truth["T2"][0], abs=1e-4)


@pytest.mark.parametrize("size", [0.05, -0.4, 2.0, 15.0])
def test_a_wrong_prism_height_is_named_with_the_right_one(size):
    result = adjusted(changed(SITE.readings(ht=1.3), ("S", "T2"), target_height=size))
    assert warnings(result).count("Blunder") == warnings(result).count("T2") == 1
    assert "1.300 m" in warnings(result)
    assert np.abs(SITE.errors(result)).max() < 0.1


def test_two_swapped_names_and_a_wrong_face_are_named():
    readings = changed(SITE.readings(), ("D", "T3"), direction=np.pi)
    swap = {"T1": "T2", "T2": "T1"}
    names = [swap.get(target, target) if station == "B" else target for station, target in ROUNDS]
    result = adjusted(replace(readings, target=names))
    assert warnings(result).count("the two names may be swapped") == 2
    assert "D → T3 (sights, row 24), left out. Its direction is 200 gon off" in warnings(result)
    assert np.abs(SITE.errors(result)).max() < 0.05


@pytest.mark.parametrize(("column", "size"), [("east", 0.08), ("north", -25.0), ("ellipsoidal_height", 1.0)])
def test_a_wrong_known_point_is_named_and_computed_again(column, size):
    known = SITE.known()
    result = adjusted(points=replace(known, **{column: getattr(known, column) + size * (known.id == "C")}))
    assert "Blunder at C" in warnings(result)
    assert "blunder" in flags(result)["C"]
    assert np.abs(SITE.errors(result)).max() < 0.1


def test_a_plan_has_the_sigma_that_its_survey_then_gets():
    every = SITE.known(DAM, hold=["ENH"] * 2 + [""] * 6)
    first = SITE.readings()
    second = replace(first, direction=first.direction + np.pi, zenith=2 * np.pi - first.zenith)
    three_sets = first.joined(second).take(np.tile(np.arange(2 * len(first)), 3))
    plan = adjusted(Readings(*zip(*ROUNDS)), every)
    assert plan.planned
    measured = adjusted(three_sets, every, replace(PLAIN, both_faces=False))
    assert plan.points.sigma == approx(measured.points.sigma, rel=0.02)


def test_sigma_is_the_scatter_of_repeated_surveys_even_in_a_free_network():
    random, exact = np.random.default_rng(0), SITE.readings()
    sigmas = {"direction": 3 * CC, "zenith": 5 * CC, "distance": 1e-3}
    stated, every = {f"sigma_{name}": sigma for name, sigma in sigmas.items()}, SITE.known(DAM, hold="")
    results = [
        adjusted(replace(exact, **stated, **{n: random.normal(getattr(exact, n), s) for n, s in sigmas.items()}), every)
        for _ in range(120)
    ]
    ratios = np.std([SITE.errors(result) for result in results], axis=0) / (1e3 * results[0].points.sigma)
    assert np.sqrt(np.mean(ratios**2)) == approx(1, abs=0.07)
    assert np.nansum(results[0].observations.redundancy) == approx(results[0].test.redundancy)


def test_the_order_of_the_rows_changes_nothing():
    random, exact = np.random.default_rng(1), SITE.readings()
    noisy = replace(exact, direction=random.normal(exact.direction, CC), distance=random.normal(exact.distance, 5e-4))
    first, second = (adjusted(noisy.take(random.permutation(len(noisy)))) for _ in range(2))
    assert first.rows() == [approx(row, rel=0, abs=1e-4) for row in second.rows()]


def test_mirrored_known_points_and_too_large_a_network_are_refused(monkeypatch):
    known = SITE.known()
    with pytest.raises(InputError, match="mirror image"):
        compute_network(NetworkPoints(known.id, known.north, known.east, 1500.0, hold="EN"), SITE.readings())
    monkeypatch.setattr(assembly, "MAX_POINTS", 7)
    with pytest.raises(InputError, match="has 8 points"):
        adjusted()


def test_a_wrong_instrument_height_yields_to_the_prism_heights_of_that_pillar():
    readings = SITE.readings(hi=0.24, ht=0.24)
    readings = replace(readings, instrument_height=np.where(readings.station == "C", 0.74, 0.24))
    result = adjusted(readings, SITE.known("AB"))
    assert "0.740 m is wrong: the rest gives 0.240 m" in warnings(result)
    assert np.abs(SITE.errors(result)).max() < 0.1
    assert result.points.sigma.max() < 0.01


@pytest.mark.parametrize("names", ["ABC", "ABCD"])
def test_two_known_points_that_have_each_others_coordinates_are_named(names):
    with pytest.raises(InputError, match="known points (A and B|B and A) fit each other's"):
        adjusted(points=replace(SITE.known(names), id=["B", "A", *names[2:]]))


def test_a_sight_down_a_shaft_follows_the_plumb_line():
    site = Surveyed(xi=40)
    shaft = Readings(["A"], ["foot"], 0.0, 0.0, 0.0, np.pi, 200.0)
    result = adjusted(site.readings().joined(shaft), site.known(xi=40 * CC, eta=0.0), MEANS, site)
    top, foot = (result.points.place[list(result.points.id).index(name)] for name in ("A", "foot"))
    assert np.radians(foot[1] - top[1]) * 6.367e6 == approx(-200 * 40 * CC, abs=3e-4)
    assert result.rows()[-1]["h_ell_m"] == approx(1300, abs=2e-3)


def test_a_local_frame_that_is_true_at_sea_level_is_recognised_from_two_points():
    local = NetworkPoints(["A", "C"], *np.array([DAM["A"], DAM["C"]]).T, hold="ENH")
    result = compute_network(local, SITE.readings(), settings=PLAIN)
    assert not warnings(result)
    assert "true at a height of 0 m" in result.assumptions[0]


def test_what_a_list_of_points_may_not_mean_is_said():
    readings = SITE.readings()
    twin = replace(
        readings, target=np.where((readings.station == "A") & (readings.target == "T1"), "t1", readings.target)
    )
    assert "T1, t1" in warnings(adjusted(twin))
    assert "not held, so it is only approximate: A, B" in warnings(
        adjusted(points=SITE.known("AB", "EN", sigma_ellipsoidal=0.003))
    )
    in_plan = replace(SITE.known("A", "EN"), ellipsoidal_height=np.nan)
    result = compute_network(in_plan, vectors=SITE.baselines(["AB"]), projection=SITE.projection)
    assert "No point has a height" in warnings(result)


def test_a_known_pillar_is_blamed_before_its_centring():
    known = SITE.known(sigma_plan=0.002, sigma_ellipsoidal=0.0035)
    result = adjusted(SITE.readings(hi=0.24, ht=0.24), replace(known, east=known.east + 0.05 * (known.id == "C")))
    assert "Blunder at C (points, row 3), left out. This known point departs" in warnings(result)
    assert np.abs(SITE.errors(result)).max() < 0.1


def test_altitudes_with_no_geoid_blame_no_observation():
    known = SITE.known()
    result = adjusted(points=replace(known, height=known.ellipsoidal_height - 55, ellipsoidal_height=np.nan))
    assert [notice.kind for notice in result.notices if notice.warning] == ["no_separation"]
    assert np.abs(SITE.errors(result)[:, :2]).max() < 0.5


def test_the_smallest_error_caught_moves_the_weakest_point_as_far_as_is_said():
    every = SITE.known(DAM, hold="")
    kept = replace(SITE.readings(), use=2, sigma_direction=3 * CC, sigma_zenith=9 * CC, sigma_distance=1e-3)
    result = adjusted(kept, every)
    found, largest = result.observations, 0.0
    for row, kind in enumerate(found.rows.kind):
        spoilt = changed(kept, result.ends(row), **{Kind(kind).name.lower(): found.detectable[row]})
        largest = max(largest, np.linalg.norm(SITE.errors(adjusted(spoilt, every)), axis=1).max())
    assert 1e3 * result.weakest[0] == approx(largest, rel=0.03)


def test_horizontal_distances_allow_for_heights_that_nobody_gave():
    exact = SITE.readings(k=0)
    in_plan = replace(exact, horizontal=exact.distance * np.sin(exact.zenith), distance=np.nan, zenith=np.nan)
    known = replace(SITE.known("AB", ["ENH", "EN"]), ellipsoidal_height=[1500, np.nan])
    result = adjusted(in_plan, known)
    assert not result.observations.flags["blunder"].any()
    assert "These points have no height" in result.notices[0].text


def test_a_start_that_a_gross_error_spoilt_does_not_cost_the_only_benchmark(monkeypatch):
    find_start = survey.find_start
    monkeypatch.setattr(survey, "find_start", lambda *given: replace(find_start(*given), separation=4.0))
    result = adjusted(points=SITE.known(height=[1451.0, np.nan, np.nan, np.nan]))
    assert not warnings(result)
    assert result.points.height[1] == approx(1720 - 49, abs=1e-3)
