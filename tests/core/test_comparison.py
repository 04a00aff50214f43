"""What changed between two surveys."""

from dataclasses import replace

import numpy as np
import pytest
from bench import landscape, levels
from pytest import approx

from aplomb.core.comparison.changes import compare_deflections, compare_heights
from aplomb.core.errors import InputError
from aplomb.core.levelling import compute_levelling
from aplomb.core.outputs.levelling import heights_table

LINE = levels.climb(landscape.invented(np.random.default_rng(0)), np.random.default_rng(0), 6)


def heights(marks, sections):
    return heights_table(compute_levelling(marks, sections)).columns


def test_a_still_mark_is_said_to_move_one_time_in_twenty():
    """Both epochs have the same wrong benchmark and the same unknown gravity, which the changes must not see."""
    random = np.random.default_rng(1)
    marks = LINE.measured(random, sigma_known=0.005)[0]
    epochs = [heights(marks, LINE.measured(random, staff=0)[1]) for _ in range(200)]
    changes = [compare_heights(before, after) for before, after in zip(epochs[::2], epochs[1::2])]
    assert np.std([found.difference[-1, 0] for found in changes]) == approx(changes[0].sigma[-1, 0], rel=0.15)
    assert 0.01 <= np.mean([found.flags["moved"][1:] for found in changes]) <= 0.09
    assert changes[0].sigma[-1, 0] < epochs[0]["s_height_m"][-1] / 3


def test_another_benchmark_does_not_cancel():
    marks, sections = LINE.measured(np.random.default_rng(2), sigma_known=0.005)
    changes = compare_heights(heights(marks, sections), heights(replace(marks, height=marks.height + 0.006), sections))
    assert "same known heights" in changes.notices[0].text
    assert not changes.flags["moved"].any()


def test_a_change_of_xi_and_eta_is_judged_by_its_ellipse():
    def site(xi, eta, name="site"):
        return {"id": [name], "xi_cc": [xi], "eta_cc": [eta], "s_xi_cc": [3.0], "s_eta_cc": [3.0], "corr": [0.9]}

    assert [compare_deflections(site(0, 0), site(6, eta)).flags["moved"][0] for eta in (6, -6)] == [False, True]
    with pytest.raises(InputError, match="no result in common"):
        compare_deflections(site(0, 0), site(0, 0, "other"))


def test_turning_points_that_two_campaigns_number_alike_have_not_moved():
    marks, sections = LINE.measured(np.random.default_rng(3))
    names = {"P2": "2", "P3": "3"}
    ends = {end: [names.get(name, name) for name in getattr(sections, end)] for end in ("station", "target")}
    marks, sections = marks.take(~np.isin(marks.id, list(names))), replace(sections, **ends)
    set_down_lower = replace(sections, rise=sections.rise + np.array([0, -0.05, 0, 0.05, 0, 0]))
    changes = compare_heights(heights(marks, sections), heights(marks, set_down_lower))
    assert not changes.flags["moved"].any()
    assert "not compared: 2, 3." in changes.notices[0].text


def test_a_comparison_of_heights_leads_to_the_monitoring():
    marks, sections = LINE.measured(np.random.default_rng(4))
    for survey in (heights(marks, sections), compute_levelling(marks, sections)):
        [notice] = compare_heights(survey, survey).notices
        assert (notice.warning, notice.kind, "aplomb:monitor" in notice.text) == (True, "use_monitor", True)
