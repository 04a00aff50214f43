"""Plan d'Aval: the article's tables, and the values recomputed from its inputs."""

from dataclasses import replace

import numpy as np
import pytest
from articles import LAMBERT, plan_d_aval
from pytest import approx
from simulation import Site, pointings

from aplomb.core.deflection import (
    Baselines,
    DeflectionSettings,
    Formula,
    Refraction,
    article_theta,
    compute_deflection,
    exact_theta,
    place_stations,
)
from aplomb.core.ellipsoid import principal_radii
from aplomb.core.errors import InputError
from aplomb.core.units import CC, GON

CORRECTED = DeflectionSettings(refraction=Refraction.CORRECTED)
ZENITH, DISTANCE = np.array([92.9837, 107.0280]) * GON, np.array([1180.854, 1180.855])
PRINTED_RISE, PRINTED_RADIUS = np.array([130.028, -130.028]), 6393662.4


def test_azimuths_convergence_and_radius():
    stations, sights = plan_d_aval()
    geometry = compute_deflection(stations, sights, CORRECTED).geometry
    assert geometry.azimuth / GON == approx([393.4960, 193.4948], abs=1e-4)
    assert LAMBERT.convergence(stations.longitude, stations.latitude) / GON == approx([3.0020, 3.0008], abs=1e-4)
    assert geometry.radius[0] == approx(6367876, abs=1)
    assert geometry.rise == approx([130.027, -130.027], abs=1e-6)


def test_table_4_read_degrees_as_radians():
    latitude = plan_d_aval()[0].latitude
    assert principal_radii(latitude[0]) == approx((6388930, 6367655), abs=1)
    assert principal_radii(np.degrees(latitude[0])) == approx((6397602, 6393621), abs=150)


def test_article_formula_with_its_own_inputs_gives_table_6():
    found = article_theta(ZENITH, DISTANCE, PRINTED_RISE, PRINTED_RADIUS)
    assert found.value / CC == approx([-21.44, 21.24], abs=0.006)
    assert found.by_zenith == approx([-1.0003, -1.0003], abs=6e-5)
    assert found.by_distance / CC / 1000 == approx([0.0598, -0.0597], abs=1e-4)
    assert found.by_rise / CC / 1000 == approx([-0.5426, -0.5426], abs=2e-4)
    assert found.by_radius / CC * 1000 == approx([-0.0091, -0.0091], abs=1e-4)


def test_size_of_the_two_slips():
    printed = article_theta(ZENITH, DISTANCE, PRINTED_RISE, PRINTED_RADIUS).value[0]
    assert (article_theta(ZENITH, DISTANCE, PRINTED_RISE, 6367876).value[0] - printed) / CC == approx(0.24, abs=0.01)
    assert (article_theta(ZENITH, DISTANCE, 130.027, PRINTED_RADIUS).value[0] - printed) / CC == approx(0.54, abs=0.01)


def test_exact_formula_and_its_uncertainty():
    sights = compute_deflection(*plan_d_aval(), CORRECTED).sights
    assert sights.theta / CC == approx([-20.70, 20.94], abs=0.006)
    assert sights.sigma / CC == approx([4.05, 4.05], abs=0.006)
    assert sights.partials.by_distance[0] / CC / 1000 == approx(0.0598, abs=1e-4)
    assert sights.partials.by_rise[0] / CC / 1000 == approx(-0.5426, abs=2e-4)
    # Table 6 has −0.0091 for its own radius, and the derivative goes as 1/R².
    assert sights.partials.by_radius[0] / CC * 1000 == approx(-0.0091 * (PRINTED_RADIUS / 6367876) ** 2, abs=5e-5)
    assert sights.variances["zenith"][0] / CC**2 == approx(9.0)
    assert sights.variances["height"][0] / CC**2 == approx((5 * 0.5426) ** 2, rel=1e-3)


def test_as_a_reciprocal_pair():
    result = compute_deflection(*plan_d_aval())
    assert result.sights.theta / CC == approx([-20.82, 20.82], abs=0.006)
    assert result.sights.k == approx([0.002, 0.002], abs=5e-4)


@pytest.mark.parametrize("settings", [CORRECTED, DeflectionSettings()])
def test_the_pair_is_one_measurement_of_one_component(settings):
    result = compute_deflection(*plan_d_aval(), settings)
    site = result.site
    assert (site.count, site.collinear, np.isnan(site.eta)) == (1, True, True)
    assert (site.component / CC, site.axis / GON) == approx((-20.82, 393.495), abs=0.006)
    assert site.sigma_component == approx(result.sights.sigma[0], rel=1e-3)


def test_article_formula_is_close_to_the_exact_one_on_this_slope():
    sights = compute_deflection(*plan_d_aval(), replace(CORRECTED, formula=Formula.ARTICLE)).sights
    assert sights.theta / CC == approx([-20.66, 20.93], abs=0.1)
    assert sights.partials.by_zenith == approx([-1.0003, -1.0003], abs=6e-5)


@pytest.mark.parametrize(("rise", "article"), [(1.0, 21.7), (0.08, 70), (0.0, -15)])
def test_article_formula_diverges_on_a_level_sight_and_is_refused(rise, article):
    site = Site({"A": (0, 0, 0), "B": (0, 1000, rise)}, xi=20, eta=0)
    row = site.sight("A", "B", k=0, hi=0, ht=0)
    assert compute_deflection(site.stations(), pointings([row]), CORRECTED).sights.theta / CC == approx([20], abs=0.01)
    assert article_theta(row[5], row[4], rise, 6367600).value / CC == approx(article, rel=0.1)
    with pytest.raises(InputError, match=r"row 1.*too level"):
        compute_deflection(site.stations(), pointings([row]), replace(CORRECTED, formula=Formula.ARTICLE))


@pytest.mark.parametrize("formula", [exact_theta, article_theta])
def test_partials_match_finite_differences(formula):
    arguments = [ZENITH, DISTANCE, PRINTED_RISE, np.full(2, PRINTED_RADIUS)]
    found = formula(*arguments)
    partials = (found.by_zenith, found.by_distance, found.by_rise, found.by_radius)
    for index, (partial, step) in enumerate(zip(partials, (1e-6, 1e-2, 1e-2, 1e3))):
        above, below = ([x + sign * step * (n == index) for n, x in enumerate(arguments)] for sign in (1, -1))
        assert (formula(*above).value - formula(*below).value) / (2 * step) == approx(partial, rel=1e-4)


def test_table_2_as_a_baseline():
    stations, sights = plan_d_aval()
    baseline = Baselines(["AVA102"], ["AMO101"], [-174.422], [1159.420], [130.111], sigma=0.005)
    placed, spare = place_stations(stations.take([0]), baseline, LAMBERT)
    assert (len(spare), list(placed.parent)) == (0, ["", "AVA102"])
    assert (placed.latitude, placed.longitude) == (
        approx(stations.latitude, abs=1e-9),
        approx(stations.longitude, abs=1e-9),
    )
    assert compute_deflection(placed, sights, CORRECTED).sights.theta / CC == approx([-20.70, 20.94], abs=0.006)
