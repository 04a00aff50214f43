"""A quick part of the bench of simulated surveys. Its limits allow for the small number of sites."""

import numpy as np
import pytest
from bench import landscape, trials
from public_data import DATA

SITES = 24
#: No data can show these faults every time, so the result must state what it assumes.
HIDDEN = ("RTK heights", "Altitudes", "Gravity points", "A staff")


@pytest.fixture(scope="module", params=[trials.deflection_trials, trials.levelling_trials])
def tables(request):
    make = landscape.tyrol if DATA.is_dir() else landscape.invented
    return trials.summary([request.param(make, seed) for seed in range(SITES)])


def test_sound_surveys_hold_the_truth_and_keep_their_observations(tables):
    rows = tables[0].values()
    held = [share for row in rows for name, share in row.items() if name in ("site", "stations", "H", "Ω")]
    assert 91 <= np.mean(held) <= 99
    assert min(held) >= 80
    assert np.mean([row["rejected"] for row in rows]) <= 3


def test_a_fault_is_survived_or_named_or_its_assumption_is_stated(tables):
    for name, row in tables[1].items():
        assert row["stated" if name.startswith(HIDDEN) else "held or named"] >= 90, name


def test_a_network_holds_the_truth_and_names_its_gross_errors():
    make = landscape.tyrol if DATA.is_dir() else landscape.invented
    sound, faulty = trials.summary([trials.network_trials(make, seed) for seed in range(4)])
    assert np.mean([row["3D"] for row in sound.values()]) >= 85
    assert np.mean([row["warned"] for row in sound.values()]) <= 25
    assert np.mean([row["named"] for row in faulty.values()]) >= 95


def test_the_landscapes_gravity_is_the_gradient_of_its_potential():
    land = landscape.invented(np.random.default_rng(0))
    place = land.on_ground(np.array([[200.0, -300.0]]))
    slopes = [land.disturbance(place + step)[0] - land.disturbance(place - step)[0] for step in np.eye(3) / 2]
    assert land.disturbance(place)[1][0] == pytest.approx(np.ravel(slopes), abs=1e-8)
