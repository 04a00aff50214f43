"""What moved, on simulated crests whose truth is known, and on two published monitorings."""

from dataclasses import replace

import numpy as np
import pytest
from bench import landscape, monitoring
from campaigns import Crest, flagged, kinds, latest, monitored, request_of, sunk, write_csv
from public_data import DATA, needs_data
from pytest import approx

from aplomb.core.errors import InputError
from aplomb.core.jobs import MONITOR
from aplomb.core.library import monitor_from_files, summary, tables
from aplomb.core.monitoring import campaign
from aplomb.core.monitoring.dates import date_in, read_dates
from aplomb.core.notices import Soundness

CREST, FIRST, SECOND = Crest.between_benchmarks(), "2024-06-03", "2025-06-02"
seeds = pytest.mark.parametrize("seed", range(3))
marked_or_not = pytest.mark.parametrize("reference", [1, None])


def twice(seed, moved=None, before=CREST, after=None, **more):
    random = np.random.default_rng(seed)
    return before.levelled(FIRST, random) + (after or before).levelled(SECOND, random, moved, **more)


def assert_true(outcome, moved):
    """Every movement is the true one, within a σ that is small enough to matter."""
    for name, row in latest(outcome).items():
        assert row["up_mm"] == approx(moved.get(name, 0.0), abs=3.5 * row["s_up_mm"] + 1e-6)
        assert row["s_up_mm"] < 0.8 or name == "FAR"


@seeds
def test_a_benchmark_that_sank_is_named_and_the_dam_is_still(seed):
    for size, sigma in ((4, None), (20, 0.005)):
        outcome = monitored(twice(seed, {"B": -size}), CREST.benchmarks("AB", s_height=sigma))
        assert (flagged(outcome, "moved"), kinds(outcome)) == ({"B"}, {"reference_moved"})
        assert_true(outcome, {"B": -size})


@seeds
def test_two_references_that_disagree_give_both_readings(seed):
    outcome = monitored(twice(seed, {"B": -4}), CREST.benchmarks("AB", reference=1))
    assert (flagged(outcome, "moved"), flagged(outcome, "suspect"), kinds(outcome)) == (
        {"B"},
        {"A", "B"},
        {"datum_doubt"},
    )
    assert outcome.status.soundness is Soundness.UNCHECKED
    assert_true(outcome, {"B": -4})
    assert latest(outcome, "other_reading")["A"]["up_mm"] == approx(-latest(outcome)["B"]["up_mm"])


@seeds
@marked_or_not
def test_a_sunk_benchmark_hides_no_settlement(seed, reference):
    moved = {"B": -15, **sunk(4, 9, 2)}
    outcome = monitored(twice(seed, moved), CREST.benchmarks("AB", reference=reference))
    assert flagged(outcome, "moved") == set(moved)
    assert_true(outcome, moved)


@seeds
@marked_or_not
@pytest.mark.parametrize("moved", [sunk(8, 13, 4), sunk(1, 20, 4)])
def test_one_more_benchmark_hides_no_settlement(seed, reference, moved):
    later = CREST.through(["B", "NEW"], 80.0)
    outcome = monitored(twice(seed, moved, after=later), later.benchmarks(["A", "B", "NEW"], reference=reference))
    assert flagged(outcome, "moved") == set(moved)
    assert ("datum_doubt" in kinds(outcome)) == (len(moved) == 20 and not reference)
    assert_true(outcome, moved)


@seeds
def test_in_a_free_network_only_the_marks_that_sank_have_moved(seed):
    outcome = monitored(twice(seed, sunk(8, 13, 5)))
    assert (flagged(outcome, "moved"), kinds(outcome)) == (set(sunk(8, 13, 5)), set())
    assert_true(outcome, sunk(8, 13, 5))


@seeds
def test_a_destroyed_mark_moves_nothing(seed):
    steep = Crest.between_benchmarks(climb=40.0)
    outcome = monitored(twice(seed, before=steep, after=steep.without("C1")))
    assert (flagged(outcome, "moved"), "C1" in latest(outcome)) == (set(), False)
    assert "Not measured in 2025-06-02: C1." in [notice.text for notice in outcome.warnings]
    assert_true(outcome, {})


def test_a_still_dam_between_two_benchmarks_is_called_still():
    runs = [monitored(twice(seed), CREST.benchmarks("AB"), {"LEVEL_CLASS": 4}) for seed in range(60)]
    assert sum(outcome.headline[0].startswith("None of the 22 points moved") for outcome in runs) >= 57
    assert sum(outcome.status.soundness is Soundness.SOUND for outcome in runs) >= 54


@seeds
@pytest.mark.parametrize(("slip", "size"), [(0.0, 2), (0.01, 9), (0.01, 2)])
@pytest.mark.parametrize("references", [[], ["FAR"], ["FAR", "A", "B"]])
def test_a_distant_benchmark_and_a_slip_on_the_way_hide_nothing(seed, slip, size, references):
    site = CREST.through(["FAR", "1", "2", "A"], 1000.0)
    sections = twice(seed, sunk(8, 13, size), site)
    sections[-2]["dn"] += slip
    outcome = monitored(
        sections, site.benchmarks(["FAR"]), WATCHED=[{"id": name, "reference": 1} for name in references]
    )
    assert flagged(outcome, "moved") == set(sunk(8, 13, size))
    if references == ["FAR"]:
        assert latest(outcome)["C10"]["s_up_mm"] > 1.5
        assert size == 9 or "Against the marks around it: " in latest(outcome)["C10"]["note"]
    else:
        assert_true(outcome, sunk(8, 13, size))


@seeds
def test_a_misread_side_shot_is_flagged_as_unchecked(seed):
    site = CREST.through(["C5", "SIDE"], 10.0, back=False)
    outcome = monitored(twice(seed, {"SIDE": 10}, site), CREST.benchmarks("AB"), {"LEVEL_CLASS": 4})
    assert flagged(outcome, "unchecked") == {"SIDE"}
    assert outcome.status.reason == "Nothing checks the movement of SIDE: a misreading would look the same."


@needs_data
def test_montsalvens_gives_the_published_tests_and_point_3():
    """Caspary, Concepts of network and deformation analysis."""
    found = tables(monitor_from_files(*sorted((DATA / "networks" / "montsalvens").iterdir())))
    tests = [
        found["epochs"][1][key] for key in ("var_factor", "redundancy", "t_ref", "lim_ref", "t_stable", "lim_stable")
    ]
    assert tests == approx([1.069, 58, 4.66, 1.96, 1.11, 2.05], abs=0.005)
    assert found["epochs"][1]["set_aside"] == "3"
    moved = {row["id"]: (row["east_mm"], row["north_mm"]) for row in found["latest"] if "moved" in row["flag"]}
    assert list(moved) == ["3", "11", "12", "13"]
    assert np.ravel(list(moved.values())) == approx([-0.69, -0.45, -0.76, 0.39, 0.42, 1.50, 0.28, 1.28], abs=0.006)


@needs_data
def test_prague_castle_runs_from_its_files_in_plan():
    """It has no published result. Its tripods reuse their names, and its walls stay within centimetres."""
    result = monitor_from_files(*sorted((DATA / "networks" / "prague-castle").iterdir(), reverse=True))
    assert result.dates == ["2008-04-24", "2008-11-21", "2010-05-06", "2010-10-25"]
    assert "jumped by more than 10 cm: 4012, 4502, 5503" in summary(result)
    marks = [row for row in result.rows() if not (len(row["id"]) == 4 and row["id"][0] in "45")]
    assert len(marks) > 50
    assert all(np.hypot(row["east_mm"], row["north_mm"]) < 35 and row["up_mm"] is None for row in marks)


STEEP = Crest.between_benchmarks(climb=120.0)


@seeds
def test_another_staff_is_no_movement(seed):
    sections, ends = twice(seed, before=STEEP, staff=150e-6), STEEP.benchmarks(["A", "C10", "B"], reference=1)
    named = [{"date": FIRST, "staff": "old"}, {"date": SECOND, "staff": "new"}]
    for outcome, warned in (
        (monitored(sections, ends), {"instrument_change"}),
        (monitored(sections, ends, CAMPAIGNS=named), set()),
    ):
        assert (
            flagged(outcome, "moved"),
            kinds(outcome) - warned <= {"instrument_change"},
            warned <= kinds(outcome),
        ) == (set(), True, True)
        assert_true(outcome, {})


@seeds
def test_with_one_reference_a_swelling_is_not_told_from_a_staff_unless_that_is_the_same(seed):
    sections, foot = twice(seed, before=STEEP, staff=150e-6), STEEP.benchmarks("A", reference=1)
    unnamed = monitored(sections, foot)
    assert (flagged(unnamed, "moved"), "B" in flagged(unnamed, "suspect"), kinds(unnamed)) == (
        set(),
        True,
        {"instrument_change"},
    )
    assert latest(unnamed)["B"]["up_mm"] == approx(18, abs=2.5)
    same = monitored(sections, foot, CAMPAIGNS=[{"date": date, "staff": "invar 1"} for date in (FIRST, SECOND)])
    assert ("B" in flagged(same, "moved"), kinds(same)) == (True, set())


@seeds
@pytest.mark.parametrize(("high", "sinks"), [(tuple(sunk(1, 20, 0)), 5), (("B",), 5)])
def test_a_declared_staff_does_not_swallow_what_only_looks_like_it(seed, high, sinks):
    site = CREST.through(["A", "R1", "R2"], 50.0)
    site = Crest({name: own + 25 * (name in high) for name, own in site.heights.items()}, site.lines)
    named = [{"date": FIRST, "staff": "old"}, {"date": SECOND, "staff": "new"}]
    references = site.benchmarks(["A", "B", "R1", "R2"], reference=1)
    outcome = monitored(twice(seed, dict.fromkeys(high, -sinks), site), references, CAMPAIGNS=named)
    assert "None of the" not in outcome.headline[0]
    assert high[0] in flagged(outcome, "moved") | flagged(outcome, "suspect")
    assert latest(outcome)[high[0]]["up_mm"] == approx(-sinks, abs=2)


def yearly(sites, rates, seed=0, jumps=lambda year: {}, per_km=1e-3):
    random, names = np.random.default_rng(seed), {name for site in sites for name in site.heights}
    return [
        row
        for year, site in enumerate(sites)
        for row in site.levelled(
            f"{2020 + year}-06-01",
            random,
            {name: rates.get(name, 0) * year + jumps(year).get(name, 0) for name in names},
            per_km=per_km,
        )
    ]


def history(outcome, name):
    return [row["up_mm"] for row in outcome.tables["movements"].records() if row["id"] == name]


def test_a_replaced_mark_keeps_its_history_and_its_rate():
    """C5b replaces C5 after one campaign of both. C9 is built again 40 mm higher, and NEW comes in 2022."""
    both = CREST.through(["C5", "C5b", "C6"], 20.0).through(["C12", "NEW"], 20.0)
    sites = [
        CREST,
        CREST,
        both,
        *[Crest(both.heights, [line for line in both.lines if "C5" not in line[:2]]).through(["C4", "C5b"], 25.0)] * 2,
    ]
    sections = yearly(
        sites, {"C5": -2, "C5b": -2, "C9": -1, "NEW": 1}, jumps=lambda year: {"C9": 40 * (year >= 3)}, per_km=0
    )
    marks = [{"id": "C5b", "replaces": "C5"}, {"id": "C9", "rebuilt": "2023"}]
    outcome = monitored(sections, CREST.benchmarks("AB", reference=1), WATCHED=marks)
    assert (history(outcome, "C5b"), history(outcome, "C5")) == (approx([-2, -4, -6, -8], abs=1e-3), [])
    assert (history(outcome, "C9"), history(outcome, "NEW")) == (
        approx([-1, -2, -3], abs=1e-3),
        approx([1, 2], abs=1e-3),
    )
    assert flagged(outcome, "replaced") == {"C5b", "C9"}
    rates = latest(outcome, "trends")
    assert [rates[name]["up_mm_yr"] for name in ("C5b", "C9", "NEW", "C1")] == approx([-2, -1, 1, 0], abs=0.01)
    assert [latest(outcome)[name]["du_mm"] for name in ("C5b", "C9", "NEW")] == approx([-2, -1, 1], abs=1e-3)
    assert list(latest(outcome, "by_date")["NEW"].values())[2:] == [
        None,
        None,
        0,
        approx(1, abs=1e-3),
        approx(2, abs=1e-3),
    ]


def test_the_sigma_of_a_rate_and_of_a_late_mark_are_their_scatter():
    short = Crest.between_benchmarks(5, 100.0)
    sites, errors = [short, *[short.through(["C2", "NEW", "B"], 150.0)] * 3], []
    for seed in range(150):
        outcome = monitored(yearly(sites, {"C3": -1.5}, seed), short.benchmarks("AB", reference=1))
        new, rate = latest(outcome)["NEW"], latest(outcome, "trends")["C3"]
        errors.append(
            [
                new["up_mm"] / new["s_up_mm"],
                new["du_mm"] / new["s_du_mm"],
                (rate["up_mm_yr"] + 1.5) / rate["s_up_mm_yr"],
            ]
        )
    assert np.sqrt(np.mean(np.square(errors), axis=0)) == approx([1, 1, 1], abs=0.15)


def test_a_further_campaign_changes_nothing_of_the_earlier_and_adjusts_only_itself(monkeypatch):
    sections, adjusted, compute = yearly([CREST] * 4, sunk(3, 5, 1)), [], campaign.compute_levelling
    monkeypatch.setattr(campaign, "compute_levelling", lambda *given: adjusted.append(1) or compute(*given))
    first = MONITOR.run_whole(request_of(sections[: -len(CREST.lines)]))
    further = MONITOR.run_whole(replace(request_of(sections), cache=first.request.cache))
    assert (len(adjusted), further.result.rows()[:44]) == (4, first.result.rows())


def test_two_lines_that_do_not_meet_each_rest_on_their_own_references():
    site = CREST.through(["G0", "G1", "G2", "G3", "G4"], 30.0)
    outcome = monitored(twice(0, {"G2": -3, "C4": 2}, site), site.benchmarks(["A", "B", "G0", "G4"], reference=1))
    assert flagged(outcome, "moved") == {"G2", "C4"}
    assert_true(outcome, {"G2": -3, "C4": 2})


def test_an_alert_says_whether_it_is_significant():
    sections = yearly([CREST] * 3, {"C5": -3, "C15": -0.1}, per_km=0)
    marks = [{"id": "C15", "alert": 0.15}]
    outcome = monitored(sections, CREST.benchmarks("AB", reference=1), {"ALERT_MM": 5, "ALERT_MM_YR": 2}, WATCHED=marks)
    alerts = [
        (row["id"], row["alert_mm"], row["alert_rate"], row["signif"]) for row in outcome.tables["alerts"].records()
    ]
    assert sorted(alerts, key=str) == [
        ("C15", approx(0.15), None, "no"),
        ("C5", 5, None, "yes"),
        ("C5", None, 2, "yes"),
    ]
    assert (flagged(outcome, "alert"), "Alert at C5, C15." in outcome.headline[0]) == ({"C5", "C15"}, True)


PLAN = {
    "A": (0, 0),
    "B": (400, 20),
    "C": (380, 300),
    "D": (10, 280),
    "T1": (150, 140),
    "T2": (200, 150),
    "T3": (250, 140),
}


def sighted(date, random, places, stations, constant=0.0, noise=1.0):
    """Directions and horizontal distances on a plane, to 3 cc and 0.5 mm. ``places`` are in metres."""
    rows = []
    for station in stations:
        zero = random.uniform(0, 400)
        for target in (name for name in places if name != station and name[0] != "S"):
            east, north = np.subtract(places[target], places[station])
            direction = (np.arctan2(east, north) * 200 / np.pi - zero + noise * random.normal(0, 3e-4)) % 400
            length = np.hypot(east, north) + constant + noise * random.normal(0, 5e-4)
            cells = {"direction": direction, "s_direction": 3, "horizontal": length, "s_distance": 5e-4, "date": date}
            rows.append({"station": station, "target": target, **cells})
    return rows


def test_radial_is_to_the_right_of_the_line_whatever_the_stations():
    random, moved = np.random.default_rng(0), {**PLAN, "T2": (200.001, 149.996)}
    sights = sighted(FIRST, random, {**PLAN, "S1": (90, 40)}, ["A", "C", "S1"], noise=0)
    sights += sighted(SECOND, random, {**moved, "S1": (300, 250)}, ["B", "D", "S1"], noise=0)
    points = [{"id": name, "x": PLAN[name][0], "y": PLAN[name][1], "reference": 1} for name in "ABCD"]
    outcome = monitored([], points, {"FLAT": 1}, SIGHTS=sights, AXIS=[{"x": 150, "y": 150}, {"x": 250, "y": 150}])
    row = latest(outcome)["T2"]
    assert [row[f"{name}_mm"] for name in ("east", "north", "rad", "tan")] == approx([1, -4, 4, 1], abs=0.005)
    assert (row["along_m"], flagged(outcome, "moved"), "S1" in latest(outcome)) == (approx(50, abs=0.01), {"T2"}, False)


def test_another_prism_is_no_movement():
    random = np.random.default_rng(1)
    sights = sighted(FIRST, random, PLAN, "A") + sighted(SECOND, random, PLAN, "A", constant=0.0175)
    outcome = monitored([], [{"id": name, "reference": 1} for name in "ABCD"], {"FLAT": 1}, SIGHTS=sights)
    assert (flagged(outcome, "moved"), "instrument_change" in kinds(outcome)) == (set(), True)


def test_points_that_come_and_go_in_a_network_with_no_coordinates_stay_still():
    errors, still = [], 0
    for seed in range(40):
        random = np.random.default_rng(seed)
        absent = (("T2", "T3", "D"), ("T1",), ("A",))
        sights = [
            row
            for year, lacking in enumerate(absent)
            for places in [{name: place for name, place in PLAN.items() if name not in lacking}]
            for row in sighted(f"{2020 + year}", random, places, [name for name in "DCBA" if name in places][:2])
        ]
        outcome = monitored([], [], {"FLAT": 1}, SIGHTS=sights)
        still += not flagged(outcome, "moved")
        errors += [
            row[f"{axis}_mm"] / row[f"s_{axis}_mm"] for row in latest(outcome).values() for axis in ("east", "north")
        ]
    assert (still >= 37, np.std(errors)) == (True, approx(1, abs=0.15))


@pytest.mark.parametrize("job", ["levelling", "network"])
def test_the_bench_runs(job):
    runs = [getattr(monitoring, f"{job}_trials")(landscape.invented, seed) for seed in (0, 1, 4, 5)]
    for shares in monitoring.shares(runs).values():
        assert shares["a moved reference is named, or in doubt"] == 100
        assert shares["95 % intervals hold, up"] > 80


def test_dates_as_they_are_written():
    written = ["2024-06-03", "3/6/2024", "03.06.24", "03-Jun-2024", "20240603"]
    assert {date.label for date in read_dates(written).values()} == {"2024-06-03"}
    assert read_dates(["06/03/2024", "06/23/2025"])["06/03/2024"].label == "2024-06-03"
    assert [date.year for date in read_dates(["2024", "2024-04", "2024.25"]).values()] == approx(
        [2024.5, 2024.29, 2024.25], abs=0.01
    )
    assert [date_in(name) for name in ("crest_2024-06-03", "niv2025b", "hrad0806", "2024-2025")] == [
        "2024-06-03",
        "2025",
        "",
        "",
    ]


def test_the_days_of_one_campaign_are_joined_and_files_take_the_dates_of_their_names(tmp_path):
    rows = twice(0, {"C3": -3})
    out, back, later = rows[:21], [row | {"date": "2024-06-04"} for row in rows[21:42]], rows[42:]
    undated = [{key: cell for key, cell in row.items() if key != "date"} for row in later]
    result = monitor_from_files(
        write_csv(tmp_path / "crest 2025-06-02.csv", undated), write_csv(tmp_path / "a.csv", out + back)
    )
    assert (result.dates, [row["id"] for row in result.rows() if row["flag"] == "moved"]) == ([FIRST, SECOND], ["C3"])


@pytest.mark.parametrize(
    ("change", "more", "message"),
    [
        ({"date": ""}, {}, "SECTIONS, row 43, field “date”: A monitoring needs the date"),
        ({"date": "2025-13-40"}, {}, "“2025-13-40” is not a date"),
        ({"date": FIRST}, {}, "two dates at least"),
        ({"dn": None}, {}, "2025-06-02 – SECTIONS, row 43, field “dn”"),
        ({}, {"WATCHED": [{"id": "A", "reference": "maybe"}]}, "row 1, field “reference”"),
        ({}, {"WATCHED": [{"id": "A", "replaces": "B"}, {"id": "B", "replaces": "A"}]}, "cannot replace itself"),
        ({}, {"WATCHED": [{"id": "A", "rebuilt": "spring"}]}, "field “rebuilt”"),
        ({}, {"AXIS": [{"x": 0, "y": 0}]}, "two different points"),
    ],
)
def test_bad_input_is_named(change, more, message):
    rows = twice(0)
    with pytest.raises(InputError, match=message):
        monitored(rows[:42] + [row | change for row in rows[42:]], **more)


def test_a_misspelt_reference_is_named():
    outcome = monitored(twice(0), WATCHED=[{"id": name, "reference": 1} for name in ("A", "B", "c3")])
    assert [notice.text for notice in outcome.warnings] == ["No campaign observes these marks: c3. Check their names."]


@marked_or_not
def test_a_line_that_lost_its_tie_does_not_start_again_at_nought(reference):
    apart = CREST.through(["X1", "X2", "X3"], 30.0)
    sections = yearly(
        [apart.through(["C3", "X1"], 50.0)] * 2 + [apart],
        {},
        jumps=lambda year: dict.fromkeys(["X1", "X2", "X3"], -10 * (year > 0)),
    )
    outcome = monitored(sections, CREST.benchmarks("AB", reference=reference))
    assert (history(outcome, "X2"), outcome.status.soundness) == (approx([-10], abs=1.5), Soundness.UNCHECKED)
    assert ("not_followed" in kinds(outcome), "could not be compared: 3" in outcome.headline[0]) == (True, True)


def test_references_that_the_first_campaign_lacks_are_said_to_miss_its_movement():
    crest_alone = Crest(CREST.heights, [line for line in CREST.lines if not {"A", "B"} & set(line[:2])])
    outcome = monitored(yearly([crest_alone, CREST, CREST], sunk(1, 20, 3)), CREST.benchmarks("AB", reference=1))
    assert "first measured in 2021-06-01" in outcome.status.reason


def test_a_mark_that_moved_is_recalled_for_as_long_as_it_is_not_measured():
    sections = yearly([CREST, CREST, *[CREST.without("C7")] * 2], {"C7": -6})
    outcome = monitored(sections, CREST.benchmarks("AB", reference=1))
    assert "had moved by 2021-06-01" in outcome.status.reason


def test_a_line_that_was_tied_late_is_followed_from_then_on():
    apart = CREST.through(["X1", "X2", "X3"], 40.0)
    tied, drop = apart.through(["A", "X1"], 40.0), dict.fromkeys(["X1", "X2", "X3"], -10)
    sections = yearly([apart, tied, tied], {}, jumps=lambda year: drop if year == 2 else {})
    row = latest(monitored(sections, CREST.benchmarks("AB", reference=1)))["X2"]
    assert (row["up_mm"], row["since_up"], "moved" in row["flag"]) == (approx(-10, abs=1.5), "2021-06-01", True)


def test_what_moved_before_its_line_was_tied_is_recalled():
    apart = CREST.through([f"X{number}" for number in range(6)], 40.0)
    tied = apart.through(["A", "X0"], 40.0)
    sections = yearly([apart, apart, tied, tied], {}, jumps=lambda year: {"X3": -6} if year else {})
    outcome = monitored(sections, CREST.benchmarks("AB", reference=1))
    assert ("had moved by 2021-06-01" in outcome.status.reason, "X3" in outcome.status.reason) == (True, True)


@marked_or_not
def test_a_campaign_that_skips_the_references_is_not_compared(reference):
    crest_alone = Crest(CREST.heights, [line for line in CREST.lines if not {"A", "B"} & set(line[:2])])
    sections = yearly([CREST, CREST, crest_alone, CREST], sunk(1, 20, 3))
    outcome = monitored(sections, CREST.benchmarks("AB", reference=reference))
    assert (history(outcome, "C7"), outcome.status.soundness) == (approx([-3, -9], abs=1.5), Soundness.UNCHECKED)


def test_two_runs_against_two_others_move_nothing():
    for seed in range(10):
        random = np.random.default_rng(seed)
        sections = (
            CREST.levelled(FIRST, random) + CREST.levelled(SECOND, random) + CREST.levelled(SECOND, random, {"C5": -5})
        )
        assert flagged(monitored(sections, CREST.benchmarks("AB", reference=1)), "moved") == set()


def test_a_north_that_nothing_gives_is_said():
    random = np.random.default_rng(0)
    sights = sighted(FIRST, random, PLAN, "AC") + sighted(SECOND, random, PLAN, "AC")
    for names, expected in (("A", {"no_north"}), ("AB", set())):
        points = [{"id": name, "x": PLAN[name][0], "y": PLAN[name][1]} for name in names]
        assert kinds(monitored([], points, {"FLAT": 1}, SIGHTS=sights)) == expected


def test_two_references_in_plan_that_disagree_each_give_a_reading():
    random = np.random.default_rng(0)
    sights = sighted(FIRST, random, PLAN, "CD", noise=0) + sighted(
        SECOND, random, {**PLAN, "B": (400.008, 20.0004)}, "CD", noise=0
    )
    points = [{"id": name, "x": PLAN[name][0], "y": PLAN[name][1], "reference": 1} for name in "AB"]
    outcome = monitored([], points, {"FLAT": 1}, SIGHTS=sights)
    assert (flagged(outcome, "moved"), latest(outcome)["B"]["east_mm"]) == ({"B"}, approx(8, abs=0.01))
    assert latest(outcome, "other_reading")["A"]["east_mm"] == approx(-8, abs=0.01)


def test_a_mark_that_had_moved_and_is_not_measured_is_recalled():
    outcome = monitored(yearly([CREST, CREST, CREST.without("C5")], {"C5": -8}), CREST.benchmarks("AB", reference=1))
    assert "had moved by 2021-06-01, and the last campaign could not measure that: C5." in outcome.status.reason


def test_new_references_check_what_the_old_ones_did():
    both = CREST.through(["C1", "N1", "N2"], 40.0).through(["C20", "N3"], 40.0)
    renewed = Crest(both.heights, [line for line in both.lines if not {"A", "B"} & set(line[:2])])
    outcome = monitored(
        yearly([CREST, both, renewed], {"C5": -3}), both.benchmarks(["A", "B", "N1", "N2", "N3"], reference=1)
    )
    assert (flagged(outcome, "moved"), flagged(outcome, "unchecked")) == ({"C5"}, set())


def test_a_hollow_with_one_steep_side_does_not_move_the_bank_beyond_it():
    short, hollow = Crest.between_benchmarks(11, 40.0), {"C4": -0.4, "C5": -0.8, "C6": -1.2, "C7": -1.3}
    sections = short.levelled(FIRST, np.random.default_rng(0), per_km=0) + short.levelled(
        SECOND, np.random.default_rng(0), hollow, per_km=0
    )
    outcome = monitored(sections, short.benchmarks("A"))
    assert set() < flagged(outcome, "moved") <= set(hollow)


def test_a_spoilt_campaign_is_not_sound_and_brings_no_moved_reference_back():
    sections = yearly([CREST] * 3, {}, jumps=lambda year: {"B": -4 * (year > 0)})
    sections[-22]["dn"] += 0.01
    outcome = monitored(sections, CREST.benchmarks(["A", "C2", "C18", "B"], reference=1))
    assert (flagged(outcome, "stable"), outcome.status.soundness) == ({"A", "C2", "C18"}, Soundness.UNSOUND)
