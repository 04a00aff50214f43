"""What the field model adds to a survey in the Alps, and the σ of a grid alone."""

from dataclasses import replace

import field_data as data
import numpy as np
import pytest
from articles import plan_d_aval
from bench import alps
from public_data import DATA, needs_data
from pytest import approx

from aplomb.core.deflection import (
    Deflection,
    DeflectionSettings,
    Pointings,
    combine,
    compare_with_geoid,
    compute_deflection,
    correct_sights,
    model_at_stations,
)
from aplomb.core.field import FieldModel, Reservoir
from aplomb.core.geoid import sample_geoid
from aplomb.core.units import CC, GON

STATIONS, SIGHTS = plan_d_aval()
EASTWARDS = Pointings.of_columns(["AVA102"], ["E"], 1.6, 1.6, 500.0, 100 * GON, azimuth=100 * GON)


@pytest.fixture(scope="module")
def savoie():
    grids = map(data.read_grid, (data.RAF20, DATA / "terrain" / "srtm3-savoie.tif"))
    return FieldModel(*grids, STATIONS, data.read_grid(data.EGM96))


@needs_data
def test_sigma_holds_on_simulated_alpine_sites():
    runs = [alps.alpine_trial("Savoie", seed) for seed in range(3)]
    for key in (key for key in runs[0] if " in " not in key[1]):
        assert 0.4 < np.sqrt(np.mean(np.concatenate([run[key] for run in runs]) ** 2)) < 1.6, key


@needs_data
def test_the_sigma_of_a_grid_alone_follows_the_relief():
    stations, measured = data.new_mexico_deflections()
    found = sample_geoid(data.new_mexico()[1], stations)
    error = np.array([found.xi, found.eta]) - measured
    assert 0.4 < np.std((error.T - error.mean(axis=1)).T / found.sigma) < 1
    in_the_alps, in_sologne = (
        sample_geoid(data.read_grid(data.RAF20), own) for own in (STATIONS, data.sologne_rbf()[0])
    )
    assert (in_the_alps.flags["rough_ground"].all(), in_sologne.flags["rough_ground"].any()) == (True, False)
    assert (in_the_alps.sigma.min() > 8 * CC, in_sologne.sigma.max() < 3.5 * CC) == (True, True)


@needs_data
def test_marks_on_cells_of_a_kilometre_are_seldom_called_buried():
    points, geoid, terrain = data.new_mexico()
    estimate = FieldModel(geoid, terrain, points).predict_without_gradient(data.as_targets(points))
    assert np.mean(estimate.flags["below_ground"]) < 0.005


@needs_data
def test_the_reservoirs_do_not_explain_plan_d_aval(savoie):
    lakes = [Reservoir("Aval", [[(6.7235, 45.2485)]]), Reservoir("Amont", [[(6.7195, 45.2570)]])]
    result = compute_deflection(STATIONS, SIGHTS)
    dry, full = (compare_with_geoid(result, own) for own in (savoie, savoie.with_reservoirs(lakes, [1947, 2077])))
    assert -34 < dry.theta[0] / CC < -32  # an independent sum of the masses
    assert (full.theta[0] - dry.theta[0], full.difference[0] > 11 * CC) == (approx(0, abs=0.5 * CC), True)


@needs_data
def test_a_line_leaves_the_models_other_component_as_it_was(savoie):
    modelled, result = model_at_stations(savoie, STATIONS), compute_deflection(STATIONS, SIGHTS, field=savoie)
    alone, both = (correct_sights(STATIONS, EASTWARDS, own) for own in (modelled, combine(result, modelled)))
    assert (both.theta, both.sigma_theta) == (approx(alone.theta, abs=1.5 * CC), approx(alone.sigma_theta, rel=0.1))


@pytest.mark.parametrize(("sigma_height", "known"), [(0.02, -15.0), (0.004, -22.0), (0.004, -52.0)])
def test_a_survey_and_a_reference_are_weighted_by_their_variances(sigma_height, known):
    result = compute_deflection(STATIONS, SIGHTS, DeflectionSettings(sigma_height=sigma_height))
    site, (start, back) = result.site, result.geometry.azimuth
    reference = Deflection(known * CC * np.cos(start), known * CC * np.sin(start), np.eye(2) * (1.3 * CC) ** 2)
    weights = np.array([site.sigma_component, 1.3 * CC]) ** -2.0
    combined = combine(result, reference)
    there, and_back = combined.along(np.array([start, back]), np.arange(2))[0]
    assert (there - and_back) / 2 == approx(np.average([site.component, known * CC], weights=weights), abs=0.02 * CC)
    assert combined.test.failed == (known == -52)
    assert np.isfinite(correct_sights(STATIONS, EASTWARDS, combined).rise).all()


def test_a_wrong_height_hardly_moves_a_good_reference():
    result = compute_deflection(replace(STATIONS, height=STATIONS.height + np.array([0.0, 0.1])), SIGHTS)
    combined = combine(result, Deflection(-21 * CC, 0.0, np.eye(2) * (1.3 * CC) ** 2))
    assert (combined.is_outweighed, combined.value[:, 0].mean()) == (True, approx(-21 * CC, abs=0.3 * CC))


def test_with_no_model_the_sigma_of_k_allows_for_the_deflection_at_each_end():
    allowed, level = (
        compute_deflection(STATIONS, SIGHTS, replace(DeflectionSettings(), change=change)).sights
        for change in (9 * CC, 0.01 * CC)
    )
    # On the Tyrol's terrain, the deflection changes by 13 cc along 963 m and 20 cc along 2 064 m. β is 117 cc.
    assert np.sqrt(allowed.sigma_k**2 - level.sigma_k**2) == approx([15 / 117] * 2, rel=0.1)
    assert allowed.k == approx(level.k)
