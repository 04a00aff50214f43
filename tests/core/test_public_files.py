"""Real files. Expected values are read off the raw text."""

from dataclasses import replace

import numpy as np
import pytest
from public_data import DATA, needs_data
from pytest import approx
from samples import rows, sight_rows

from aplomb.core.deflection import reduce_pointings, trigonometric_pairs
from aplomb.core.inputs import read_pointings
from aplomb.core.readers import read_file
from aplomb.core.records import KEEP
from aplomb.core.units import ARCSECOND, GON, US_FOOT

pytestmark = needs_data
BOOKS, MODANE = DATA / "fieldbooks", DATA / "networks" / "modane"


def gon(degrees, minutes=0, seconds=0.0):
    return (degrees + minutes / 60 + seconds / 3600) / 0.9


@pytest.mark.parametrize(
    ("name", "counts", "index", "sample"),
    [
        ("network.GSI", {"SIGHTS": 1400}, -1, ["SP08", "BP00", 1.604, 1.49, 58.714, 300.88187]),
        ("gsisample.gsi", {"SIGHTS": 142, "POINTS": 5}, 0, ["8", "9", 1.645, 1.421, 57.8473, gon(93, 25, 0.6)]),
        ("RILIEVO.gsi", {"SIGHTS": 23}, 2, ["STATION1", "102", None, None, 5.165, 103.782]),
        ("leica_gsi16_gurob.gsi", {"SIGHTS": 343}, -1, ["STATION1", "GDEM5829", 1.324, 1.5, 375.995, gon(90, 0, 43)]),
        (
            "Trav_19leg.rw5",
            {"SIGHTS": 420, "POINTS": 21},
            0,
            ["104", "103", 5.33 * US_FOOT, 5.69 * US_FOOT, 1085.996 * US_FOOT, gon(90, 54, 10)],
        ),
        ("20151125.sdr", {"SIGHTS": 14, "POINTS": 6}, 1, ["STLEV", "0004", 0.9, 0, 79.323, gon(122.85694444)]),
        ("180416-1.m5", {"SIGHTS": 19, "POINTS": 20}, 1, ["1", "3", 1.645, 1.459, 6.654, gon(91, 16, 18)]),
        (MODANE / "MODPLA.obs", {"SIGHTS": 167}, 1, ["1", "2", 0.2325, 1.3492, 37.6671, 141.38611]),
    ],
)
def test_total_stations(name, counts, index, sample):
    found = read_file(BOOKS / name)
    assert {key: len(table) for key, table in found.tables.items()} == counts
    assert sight_rows(found)[index] == approx(sample, abs=1e-8)
    # Four records of the traverse have their fields shifted by one.
    assert [line.line for line in found.skipped if line.fault] == (
        [547, 548, 555, 556] if name == "Trav_19leg.rw5" else []
    )


@pytest.mark.parametrize(
    ("name", "key", "count", "columns", "first"),
    [
        ("sokkia_sdr33.tops", "POINTS", 13, "id x y height", ["00000031", 937.274, 509.97, 20.053]),
        ("20151125.sdr", "POINTS", 6, "id x y height", ["STLEV", 6594.363, 15102.106, 163.403]),
        ("dna_data.gsi", "SECTIONS", 1, "station target dn length", ["G", "1", 0.109045, 46.06469]),
        (
            "tdef_example.asc",
            "POINTS",
            11,
            "id x y h_ell height",
            ["324900360", 146.722795455, -36.558426172, 222.6915, 211.3213],
        ),
        (
            "tdef_example.asc",
            "BASELINES",
            31,
            "station target dx dy dz",
            ["324900360", "MIMI", -33180.9965, -47900.0482, 2293.9375],
        ),
        (MODANE / "MODPLA.cor", "POINTS", 33, "id x y approx", ["1", 933299.2495, 332965.1833, 1737.2502]),
        (
            DATA / "gravity" / "rbf-all.csv",
            "POINTS",
            3101,
            "x y height",
            [5.491579569444444, 45.857334847222226, 1024.73],
        ),
    ],
)
def test_other_tables(name, key, count, columns, first):
    found = rows(read_file(BOOKS / name), key, columns)
    assert (len(found), found[0]) == (count, approx(first, abs=1e-9))


def reduced(path):
    return reduce_pointings(read_pointings(read_file(path).tables["SIGHTS"]))


def test_gsisample_reduces_to_pynadjust():
    """With every pointing kept, the angles are the same. The distances differ by one scale factor."""
    names = {"AU45": "8", "STR3": "9", "AU52": "10", "AU48": "7", "AU54": "11", "AU49": "6"}
    pointings = read_pointings(read_file(BOOKS / "gsisample.gsi").tables["SIGHTS"])
    everything, screened = reduce_pointings(replace(pointings, use=KEEP)).mean, reduce_pointings(pointings)
    row_of = {ends: row for row, ends in enumerate(zip(everything.station, everything.target))}
    lines = [line.split() for line in (BOOKS / "gsisample.msr").read_text().splitlines() if line[0] in "VS"]
    assert len(lines) == 2 * len(everything) == 26
    for kind, station, target, *values in lines:
        row = row_of[names[station], names[target]]
        if kind == "V":
            assert everything.zenith[row] == approx(gon(*map(float, values[:3])) * GON, abs=0.002 * ARCSECOND)
        else:
            assert everything.distance[row] * (1 + 26.3e-6) == approx(float(values[0]), abs=1e-4)
    # Lines 122 and 124 read 270°30′23.4″ and 270°31′52.4″, where the other sets read about 270°31′46″.
    assert pointings.row[screened.pointing_flags["blunder"]].tolist() == [122, 124]
    assert np.abs(screened.mean.zenith - everything.zenith).max() / ARCSECOND == approx(5.9, abs=0.5)


def test_network_gsi_has_50_pairs():
    pairs = trigonometric_pairs(reduced(BOOKS / "network.GSI"))
    assert (len(pairs), pairs.flags["blunder"].any()) == (50, False)
    assert max(abs(loop.total(pairs.rise)) for loop in pairs.loops()[1]) < 0.006


def test_modane_pairs_agree_with_the_adjusted_coordinates():
    pairs = trigonometric_pairs(reduced(MODANE / "MODPLA.obs"))
    points = rows(read_file(MODANE / "MODPLA.cor"), "POINTS", "id height approx")
    heights = {name: held or free for name, held, free in points}
    gaps = pairs.rise - [heights[target] - heights[station] for station, target in zip(pairs.station, pairs.target)]
    loops = pairs.loops()[1]
    assert pairs.k[-2:] == approx([0.23, 0.05], abs=0.006)
    assert (len(pairs), pairs.flags["blunder"].any()) == (29, False)
    assert np.abs(gaps).max() < 0.0025
    assert [abs(loop.total(pairs.rise)) for loop in loops] == approx([0.0012, 0.0011], abs=1e-4)
