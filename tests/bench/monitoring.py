"""Two campaigns of a site whose movements are known, and what a monitoring says of them.

The levelling is simulated set-up by set-up, over the true level surfaces. Its readings have heavy tails, its sights
are of uneven lengths, its plates sink, and each campaign has another staff. The network is that of `networks`.
"""

from dataclasses import replace

import numpy as np
from campaigns import latest, request_of

from aplomb.core.inputs import RawTable
from aplomb.core.jobs import MONITOR, Request

from . import levels, networks

SIZES = (20, 50, 150, 500)
DATES = ("2024-06-03", "2025-06-02")
GON = np.pi / 200


def _site(make, random, count):
    """Marks 15 to 40 m apart: along one line, round a ring, or in rows with ties. The first three are references."""
    shape, step = random.integers(3), random.uniform(15, 40) * min(1.0, 150 / count)
    number = np.arange(count)
    if shape == 0:
        places = np.column_stack([number * step / 1.5, 2 * step * np.sin(number / 2)])
        lines = [(n, n + 1) for n in range(count - 1)]
    elif shape == 1:
        places = (
            count * step / 7 * np.column_stack([np.cos(2 * np.pi * number / count), np.sin(2 * np.pi * number / count)])
        )
        lines = [(n, (n + 1) % count) for n in range(count)]
    else:
        width = int(np.sqrt(count)) + 1
        places = step * np.column_stack([number % width, number // width])
        lines = [(n, n + 1) for n in range(count - 1) if (n + 1) % width]
        lines += [
            (n, n + width) for n in range(count - width) if n % width in (0, width - 1) or n % width == width // 2
        ]
    survey = levels.there_and_back(levels.level(make(random, 0.5), places - places.mean(axis=0), lines))
    return survey, [f"P{n}" for n in (0, count // 2, count - 1)]


def _levelled(survey, random, date):
    sections = survey.sections
    setups = np.maximum(np.ceil(np.maximum(sections.length / 60, np.abs(sections.rise) / 2.5)), 1).astype(np.int64)
    section = np.repeat(np.arange(len(setups)), setups)
    share = random.uniform(0.5, 1.5, len(section))
    length = sections.length[section] * share / np.bincount(section, share)[section]
    error = random.standard_t(10, len(section)) * np.sqrt(0.8e-9 * length) + 5e-6
    rise = sections.rise * (1 + random.normal(0, 10e-6)) + np.bincount(section, error)
    columns = sections.station, sections.target, np.round(rise, 5).tolist(), sections.length.tolist()
    return [dict(zip(("station", "target", "dn", "length"), row), date=date) for row in zip(*columns)]


def _moved(rows, moved):
    return [
        row | {"dn": row["dn"] + (moved.get(row["target"], 0) - moved.get(row["station"], 0)) / 1000} for row in rows
    ]


def _judged(run, references, targets, random, axes):
    """``run`` takes the movements by name, in millimetres, and gives the outcome."""
    still, found = run({}), {}
    rows = latest(still)
    found["a still site is called still"] = still.tables["epochs"].columns["verdict"][-1] == "still"
    for axis in axes:
        held = [abs(row[f"{axis}_mm"]) <= 1.96 * row[f"s_{axis}_mm"] for row in rows.values() if row[f"s_{axis}_mm"]]
        found[f"95 % intervals hold, {axis}"] = np.mean(held)

    def push(row, times, field="mdd"):
        angle = random.uniform(0, 2 * np.pi)
        if "east" in axes and random.random() < 0.5:
            return times * row[f"{field}_en_mm"] * np.array([np.sin(angle), np.cos(angle), 0.0])
        return times * row[f"{field}_up_mm"] * np.array([0.0, 0.0, random.choice([-1, 1])])

    name = random.choice(targets)
    found["the smallest movement alone is seen"] = (
        "moved" in latest(run({name: push(rows[name], 1.0, "one")}))[name]["flag"]
    )
    around = targets[max(targets.index(name) - len(targets) // 8, 0) :][: len(targets) // 4]
    found["the smallest with its neighbours is seen"] = (
        "moved" in latest(run(dict.fromkeys(around, push(rows[name], 1.0))))[name]["flag"]
    )
    name = random.choice(references)
    size = random.uniform(1, 3)
    after = latest(run({name: push(rows[name], size)}))
    found["a moved reference is named, or in doubt"] = bool({"moved", "suspect"} & set(after[name]["flag"].split()))
    blamed = [other for other in references if other != name and after[other]["flag"].split()[:1] == ["moved"]]
    found["no other reference is blamed outright"] = not blamed
    return found, rows


def levelling_trials(make, seed):
    """The shares by name, for one site with its references marked, and then with none."""
    random, found = np.random.default_rng([seed, 19]), {}
    count = SIZES[seed % len(SIZES)]
    survey, references = _site(make, random, count)
    first, second = (_levelled(survey, random, date) for date in DATES)
    targets = [name for name in survey.marks.id if name not in references]
    for title, marked in (("references", 1), ("none marked", None)):
        points = [{"id": name, "height": 1000.0, "reference": marked} for name in references]

        def run(moved, points=points):
            later = _moved(second, {name: shift[2] for name, shift in moved.items()})
            return MONITOR.run_whole(request_of(first + later, points))

        found[f"levelling, {title}"], rows = _judged(run, references, targets, random, ["up"])
        found[f"levelling, {title}, {count} marks"] = dict(found[f"levelling, {title}"])
        # A tenth of the marks sink together.
        block = targets[count // 8 : count // 8 + max(count // 10, 3)]
        size = 3 * max(rows[name]["mdd_up_mm"] for name in block)
        after = latest(run({name: np.array([0, 0, -size]) for name in block}))
        moved = {name for name, row in after.items() if "moved" in row["flag"]}
        held = [
            abs(row["up_mm"] + size * (name in block)) <= 1.96 * row["s_up_mm"] + 1e-6 for name, row in after.items()
        ]
        found[f"levelling, {title}"] |= {
            "a block is found, and it alone": moved == set(block),
            "its intervals hold": np.mean(held),
        }
    return found


def _tables(survey, date):
    read, levelled = survey.readings, survey.sections
    sights = {
        "station": read.station,
        "target": read.target,
        "hi": read.instrument_height,
        "ht": read.target_height,
        "direction": read.direction / GON,
        "zenith": read.zenith / GON,
        "distance": read.distance,
    }
    sections = {"station": levelled.station, "target": levelled.target, "dn": levelled.rise, "length": levelled.length}
    return [
        RawTable(date, range(count), {**{key: own.tolist() for key, own in cells.items()}, "date": [date] * count})
        for cells, count in ((sights, len(read)), (sections, len(levelled)))
    ]


def network_trials(make, seed):
    """The same for a network, with no model of the field. Its free stations stand elsewhere the second time."""
    random = np.random.default_rng([seed, 20])
    layout = networks.lay_out(make, random)
    first = networks.observe(layout, random)
    sights, sections = _tables(first, DATES[0])
    given = {"id": list(first.points.id), "x": first.points.east.tolist(), "y": first.points.north.tolist()}
    given |= {"h_ell": first.points.ellipsoidal_height.tolist(), "reference": [1] * 4}
    points, elsewhere = RawTable("points", range(4), given, {}, networks.UTM), random.normal(0, 1, (2, 2))

    def run(moved):
        places = layout.places + [moved.get(name, np.zeros(3)) / 1000 for name in networks.NAMES]
        places[4:6, :2] += elsewhere
        survey = networks.observe(replace(layout, places=places), np.random.default_rng([seed, 21]))
        # The bench's level runs over the ground, whatever the marks did.
        lift = np.array(
            [
                [moved.get(name, np.zeros(3))[2] for name in ends]
                for ends in (survey.sections.station, survey.sections.target)
            ]
        )
        again = networks.observe(layout, np.random.default_rng([seed, 22])).sections
        later = _tables(
            replace(survey, sections=replace(again, rise=again.rise + (lift[1] - lift[0]) / 1000)), DATES[1]
        )
        tables = {"POINTS": [points], "SIGHTS": [sights, later[0]], "SECTIONS": [sections, later[1]]}
        return MONITOR.run_whole(Request(tables, projection=networks.UTM))

    return {"network": _judged(run, list("ABCD"), list(networks.NAMES[6:]), random, ["east", "north", "up"])[0]}


def shares(runs):
    """The mean of each figure over the runs that have it, in per cent, by title."""
    titles = sorted({title for run in runs for title in run})
    own = {title: [run[title] for run in runs if title in run] for title in titles}
    return {
        title: {key: 100 * np.mean([one[key] for one in found]) for key in found[0]} for title, found in own.items()
    }
