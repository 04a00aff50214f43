"""The surveys of the bench, sound and faulty, and how each result is judged."""

from dataclasses import dataclass, field, replace

import numpy as np
from scipy.stats import chi2

from aplomb.core.deflection import DeflectionSettings, compute_deflection
from aplomb.core.gravity import Collocation, TypedGravity
from aplomb.core.levelling import LevellingSettings, compute_levelling
from aplomb.core.network import NetworkSettings, compute_network

from . import levels, networks, sights


@dataclass
class Verdict:
    """``held`` gives, by quantity, the share of its 95 % intervals that hold the truth.

    ``named`` tells whether a warning names the real fault, and ``stated`` whether an assumption does.
    """

    held: dict = field(default_factory=dict)
    rejected: bool = False
    warned: bool = False
    named: bool = False
    stated: bool = False


def _inside(error, sigma):
    return float(np.mean(np.abs(error) <= 1.96 * np.asarray(sigma)))


def _verdict(result, held, rejected, cause, assumption):
    warnings = [notice.text for notice in result.notices if notice.warning]
    named = any(words in text for text in warnings for words in cause)
    stated = bool(assumption) and any(assumption in text for text in result.assumptions)
    return Verdict(held, bool(rejected), bool(warnings), named, stated)


def judge_sights(survey, *cause, assumption="", **settings):
    result = compute_deflection(survey.stations, survey.pointings, DeflectionSettings(**settings))
    held, site = {"site": 0.0}, result.site
    if site:
        # The site's value is the mean of the stations that are left in the solution.
        truth = survey.truth[np.union1d(result.geometry.start[result.used], result.geometry.end[result.used])].mean(0)
        along = truth @ [np.cos(site.axis), np.sin(site.axis)]
        one, both = (site.component - along, site.sigma_component), ([site.xi, site.eta] - truth, site.sigmas)
        held["site"] = _inside(*(one if site.collinear else both))
    if own := result.by_station:
        errors = [[found.xi, found.eta] - survey.truth[row] for row, found in own.items()]
        held["stations"] = _inside(errors, [found.sigmas for found in own.values()])
    return _verdict(result, held, result.flags["blunder"].any(), cause, assumption)


def deflection_trials(make, seed):
    """The verdicts on the sound surveys and on the faulty ones of one site, by name."""
    random = np.random.default_rng([1, seed])

    def site(relief):
        while not (found := sights.find_stations(landscape := make(random, relief), random)):
            pass
        return landscape, *found

    hills, (landscape, places, lines) = site(0.2), site(1.0)

    def first(count, **errors):
        return sights.observe(landscape, places[:count], [line for line in lines if line[1] < count], random, **errors)

    triangle, four, six, rtk = first(3), first(4), first(6), first(6, sigma_gnss=0.015)
    sound = {
        "Triangle": judge_sights(triangle),
        "Four stations": judge_sights(four),
        "Six stations": judge_sights(six),
        "Six stations in hills": judge_sights(sights.observe(*hills, random)),
        "Six stations, RTK declared": judge_sights(rtk, sigma_height=0.015),
    }
    wrong, read = int(random.integers(3)), six.pointings
    height, one_line = f"height of {sights.NAMES[wrong]}", (read.station == "A") & (read.target == "B")
    altitudes = replace(six.stations, height=landscape.field(places)[2] + six.stations.height - places[:, 2])
    faulty = {
        "Triangle, a height 100 mm off": judge_sights(
            sights.with_wrong_height(triangle, wrong, 0.1), "Nothing checks the heights of A, B, C", height
        ),
        "Four stations, a height 100 mm off": judge_sights(sights.with_wrong_height(four, wrong, 0.1), height),
        "Six stations, a height 100 mm off": judge_sights(sights.with_wrong_height(six, wrong, 0.1), height),
        "RTK heights, not declared": judge_sights(rtk, "GNSS", "height of", assumption="RTK"),
        "Distances 100 ppm long": judge_sights(sights.with_pointings(six, distance=read.distance * 1.0001), "a scale"),
        "A prism constant of 34 mm": judge_sights(
            sights.with_pointings(six, distance=read.distance + 0.034), "prism constant"
        ),
        "One face, index errors of 15 cc": judge_sights(
            replace(six, pointings=read.take(read.zenith < np.pi)), "one face"
        ),
        "A prism height 100 mm off": judge_sights(
            sights.with_pointings(six, target_height=read.target_height + 0.1 * one_line), "A → B", "B → A"
        ),
        "Altitudes for GNSS heights": judge_sights(
            replace(six, stations=altitudes), "altitudes", assumption="ellipsoidal"
        ),
    }
    return sound, faulty


def judge_levelling(survey, marks, sections, gravity, *cause, assumption="", **settings):
    result = compute_levelling(marks, sections, gravity, LevellingSettings(**settings))
    found, far = result.marks, int(np.flatnonzero(np.isnan(marks.height))[-1])
    held = {"H": _inside(found.height[far] - survey.truth[far], found.sigma_height[far])}
    if gravity is not None and len(sections) >= 2 * far:
        # The first sections lead from the known mark to the far one.
        omega = survey.truth[far] - survey.truth[0] - survey.sections.rise[:far].sum()
        held["Ω"] = _inside(found.omega[far] - omega, found.sigma_omega[far])
    rejected = result.sections.flags["blunder"].any() or found.flags["blunder"].any()
    return _verdict(result, held, rejected, cause, assumption)


def levelling_trials(make, seed):
    """The verdicts on the sound surveys and on the faulty ones of one site, by name."""
    random = np.random.default_rng([2, seed])
    landscape = make(random, 1.0)
    line, mesh = levels.climb(landscape, random), levels.mesh(landscape)
    double, points = levels.there_and_back(line), levels.gravity_points(landscape, random)
    marks, sections = double.measured(random)
    collocation = Collocation(points)

    def with_g(survey, **errors):
        marks, sections = survey.measured(random, **errors)
        return survey, replace(marks, g=random.normal(survey.g, 2e-7)), sections, None

    # The usual gradient along the ground, −0.19 mGal/m, with the default σ.
    azimuth, distance = random.uniform(0, 2 * np.pi), random.uniform(3e3, 20e3)
    far_away = landscape.on_ground(distance * np.array([[np.cos(azimuth), np.sin(azimuth)]]))
    (longitude,), (latitude,) = landscape.geographic(far_away)
    _, (g,), (altitude,) = landscape.seen_from(far_away[0]).field(far_away)
    typed = TypedGravity(latitude, altitude, g, 1e-5, -1.9e-6, 2e-7, longitude=longitude)
    benchmarks = {"known": (0, 3, 13), "sigma_known": 0.005}
    sound = {
        "Double-run climb, gravity points": judge_levelling(double, marks, sections, collocation),
        "Double-run climb, g measured": judge_levelling(*with_g(double)),
        "Mesh on three 5 mm benchmarks, held": judge_levelling(*with_g(mesh, **benchmarks)),
        "Mesh on three 5 mm benchmarks, weighted": judge_levelling(*with_g(mesh, **benchmarks), weighted=True),
    }

    unlocated = replace(marks, latitude=np.where(marks.id == "P0", marks.latitude, np.nan))
    conventional = replace(typed, g=9.80665, latitude=marks.latitude[0], height=line.truth[0], longitude=np.nan)
    _, tied, along, _ = with_g(line, known=(0, 20))
    faulty = {
        "Only the first mark located": judge_levelling(double, unlocated, sections, collocation, "no coordinates"),
        "g typed for a place 3 to 20 km away": judge_levelling(double, marks, sections, typed),
        "g typed as 9.80665": judge_levelling(double, marks, sections, conventional, "no such g"),
        "Gravity points in the Potsdam datum": judge_levelling(
            double, marks, sections, Collocation(replace(points, g=points.g + 14e-5)), assumption="Potsdam"
        ),
        "Gravity points with ellipsoidal heights": judge_levelling(
            double, marks, sections, Collocation(replace(points, height=points.height + 49)), assumption="ellipsoidal"
        ),
        "A 1 m blunder in a line of 20 sections": judge_levelling(
            line, tied, replace(along, rise=along.rise + (along.station == "P1")), None, "P1 → P2"
        ),
        "A staff of 50 ppm, not declared": judge_levelling(*with_g(double, staff=50e-6), assumption="staff's scale"),
    }
    return sound, faulty


def judge_network(survey, model, *cause, **settings):
    """Each group of words of the ``cause`` names the fault, if one warning has all of them."""
    result = compute_network(
        survey.points, survey.readings, survey.sections, None, NetworkSettings(**settings), networks.UTM, model
    )
    found, truth = result.points, survey.truth[[list(networks.NAMES).index(name) for name in result.points.id]]
    error = np.column_stack([found.east, found.north, found.ellipsoidal_height]) - truth[:, :3]

    def in_region(axes, limit):
        whitened = np.linalg.solve(
            np.nan_to_num(found.covariance[:, :axes, :axes]) + 1e-14 * np.eye(axes), error[:, :axes, None]
        )
        return float(np.mean(np.sum(error[:, :axes] * whitened[..., 0], axis=1) <= limit))

    new = found.id != "A"
    held = {
        "3D": in_region(3, chi2.ppf(0.95, 3)),
        "plan": in_region(2, chi2.ppf(0.95, 2)),
        "h": _inside(error[:, 2], found.sigma_ellipsoidal),
        "H": _inside((found.height - truth[:, 3])[new], found.sigma_height[new]),
    }
    warnings = [notice.text for notice in result.notices if notice.warning]
    named = any(all(word in text for word in words) for text in warnings for words in cause)
    return Verdict(held, bool(result.observations.flags["blunder"].any()), bool(warnings), named)


def network_trials(make, seed):
    """The verdicts on the sound surveys and on the faulty ones of one site, by name."""
    random = np.random.default_rng([3, seed])
    layout = networks.lay_out(make, random)
    survey, model = networks.observe(layout, random), networks.field_model(layout)
    read, known, fewer = survey.readings, survey.points, networks.observe(layout, random, known=2)
    sound = {
        "Four GNSS pillars, no model": judge_network(survey, None),
        "Four GNSS pillars, the model": judge_network(survey, model),
        "Two GNSS pillars, no model": judge_network(fewer, None),
        "Two GNSS pillars, the model": judge_network(fewer, model),
        "Four GNSS pillars in hills, no model": judge_network(
            networks.observe(networks.lay_out(make, random, 0.2), random), None
        ),
    }

    to_targets = np.flatnonzero(np.isin(read.target, networks.NAMES[6:]))
    station, target = (names[row] for row in [random.choice(to_targets)] for names in (read.station, read.target))
    other = random.choice(read.target[(read.station == station) & (read.target != target)])
    sight, second = ((read.station == station) & (read.target == name) for name in (target, other))
    label, pillar = f"{station} → {target}", random.choice(known.id)
    size, is_pillar = random.choice([-1, 1]) * np.exp(random.uniform(np.log(0.1), np.log(3.0))), known.id == pillar
    swapped = np.where(sight, other, np.where(second, target, read.target))
    faults = {
        "A prism height 0.1 to 3 m off": (
            networks.with_readings(survey, target_height=read.target_height + size * sight),
            (label, "prism height"),
            (f"prism or instrument height at {target}",),
            (f"Blunder at {target} ", "prism height"),
        ),
        "Two names swapped": (networks.with_readings(survey, target=swapped), (f"{station} → ", "swapped")),
        "A wrong face": (
            networks.with_readings(survey, direction=(read.direction + np.pi * sight) % (2 * np.pi)),
            (label, "face"),
        ),
        "A known point 0.1 to 3 m off, in plan": (
            networks.with_points(survey, east=known.east + size * is_pillar),
            (f"Blunder at {pillar} ", "known point"),
            (f"known point {pillar}",),
        ),
        "A known point 0.1 to 3 m off, in height": (
            networks.with_points(survey, ellipsoidal_height=known.ellipsoidal_height + size * is_pillar),
            (f"Blunder at {pillar} ", "known point"),
            (f"known point {pillar}",),
        ),
    }
    faulty = {
        f"{name}, {words}": judge_network(spoilt, used, *cause)
        for name, (spoilt, *cause) in faults.items()
        for words, used in (("no model", None), ("the model", model))
    }
    return sound, faulty


def summary(runs):
    """For the sound surveys and for the faulty ones: each one's shares, in %, over the runs of a `*_trials`."""

    def shares(verdicts):
        held = {name: [v.held[name] for v in verdicts if name in v.held] for v in verdicts for name in v.held}
        safe = [v.named or min(v.held.values()) == 1 or v.held.get("site") == 1 for v in verdicts]
        found = {
            **held,
            "rejected": [v.rejected for v in verdicts],
            "warned": [v.warned for v in verdicts],
            "named": [v.named for v in verdicts],
            "held or named": safe,
            "stated": [v.stated for v in verdicts],
        }
        return {name: 100 * float(np.mean(values)) for name, values in found.items()}

    return [{name: shares([run[part][name] for run in runs]) for name in runs[0][part]} for part in (0, 1)]
