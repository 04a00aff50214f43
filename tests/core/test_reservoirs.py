"""A reservoir in a simulated valley, against Harmonica's prisms."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from bench.lakes import field_of_prisms
from campaigns import flagged, kinds, latest, request_of
from pytest import approx
from simulation import CARTESIAN, CC, GEOD, offset, unit_vector

from aplomb.core.errors import InputError
from aplomb.core.field import FieldModel, Reservoir
from aplomb.core.grid import Grid
from aplomb.core.inputs import RawTable
from aplomb.core.jobs import MONITOR, Request
from aplomb.core.jobs.rasters import Rasters
from aplomb.core.jobs.reservoirs import levels_of
from aplomb.core.projection import Projection
from aplomb.core.records import Points

UTM = Projection.from_crs("EPSG:25832")
ORIGIN, FULL, DEEPEST = (9.0, 46.0), 1745.0, 1600.0
#: East, north and altitude. The dam stands at east = 0, and the lake lies east of it.
MARKS = {
    "C1": (-8, -400, 1750),
    "C2": (-8, 0, 1750),
    "C3": (-8, 400, 1750),
    "P1": (-300, 900, 1817),
    "P2": (-600, -700, 1769),
    "R1": (-1500, 0, 1600),
    "R2": (-2000, 300, 1672),
}
NAMES, PLACES = np.array(list(MARKS), dtype=object), np.array(list(MARKS.values()), dtype=float)


def bed(east, north):
    """A valley of 560 hm³: 145 m deep and 1.2 km wide at the dam, which narrows to nothing over 19 km."""
    return DEEPEST + np.abs(north) * 145 / 600 + np.maximum(east, 0) * 145 / 19e3


def geographic(places):
    return offset(*(np.full(len(places), angle) for angle in ORIGIN), *np.transpose(places)[:2])


def grid(step, reach, heights):
    """On a plane whose axes are the valley's."""
    plane = Projection(lambda east, north: geographic(np.column_stack([east, north])), to_plane)
    east, north = np.meshgrid(*(np.arange(-own, own + 1, step) for own in reach))
    return Grid(heights(east, north), -reach[0], -reach[1], step, step, plane)


def to_plane(longitude, latitude):
    azimuth, _, distance = GEOD.inv(*(np.full(len(latitude), angle) for angle in ORIGIN), longitude, latitude)
    return distance * np.sin(np.radians(azimuth)), distance * np.cos(np.radians(azimuth))


@cache
def grids(surface):
    def ground(east, north):
        return np.minimum(np.maximum(bed(east, north), surface * (east > 0)), 2100)

    geoid = Grid(np.full((41, 41), 50.0), ORIGIN[0] - 2, ORIGIN[1] - 2, 0.1, 0.1)
    return geoid, [grid(20.0, (20e3, 2400), ground), grid(400.0, (60e3, 60e3), ground)]


@cache
def model(surface=0.0):
    """The terrain shows the water at that level, or else the bed."""
    return FieldModel(*grids(surface), POINTS)


POINTS = Points(NAMES, *geographic(PLACES), PLACES[:, 2])
OUTLINED = Reservoir("Lake", [np.column_stack(geographic(np.array([[0, -600], [19e3, 0], [0, 600]]))).tolist()])
CLICKED = Reservoir("Lake", [np.column_stack(geographic(np.array([[2000.0, 0.0]]))).tolist()])


@cache
def prisms(level, density=1000.0):
    """The potential and the pull down, north and east of the lake up to a level, at the marks."""
    edges = np.append(0, np.geomspace(4, 19e3, 120)), np.arange(-600, 601, 10.0)
    (west, south), (east, north) = (np.meshgrid(*(axis[part] for axis in edges)) for part in (np.s_[:-1], np.s_[1:]))
    bottom = bed((west + east) / 2, (south + north) / 2)
    wet = bottom < level
    sides = [own[wet] for own in (west, east, south, north, bottom)]
    return field_of_prisms(np.column_stack([*sides, np.full(wet.sum(), level)]), density, PLACES)


def gained(dry, wet):
    """N, g, ξ and η, and the variance that the last two gained."""
    before, after = dry.deflection(POINTS), wet.deflection(POINTS)
    g = wet.predict(POINTS).g - dry.predict(POINTS).g
    return after.height - before.height, g, after.xi - before.xi, after.eta - before.eta, after.budget.sizes[:, -1]


@pytest.mark.parametrize("level", [FULL, 1690.0])
def test_on_a_known_bed_the_water_pulls_as_prisms_do(level):
    height, g, xi, eta, _ = gained(model(), model().with_reservoirs([OUTLINED], [level]))
    true, full = prisms(level), model().with_reservoirs([OUTLINED], [FULL]).deflection(POINTS).height
    assert np.array([xi, eta]) == approx(-true[2:] / 9.8, abs=0.1 * CC)
    assert g == approx(true[1], abs=0.15e-5)
    assert model().deflection(POINTS).height + height - full == approx((true - prisms(FULL))[0] / 9.8, abs=0.05e-3)
    assert np.abs(prisms(FULL)[3]).max() / 9.8 > 2.5 * CC


@pytest.mark.parametrize("reservoir", [OUTLINED, CLICKED, replace(CLICKED, bottom=DEEPEST)])
@pytest.mark.parametrize("level", [FULL, 1650.0])
def test_under_a_level_surface_the_bed_is_estimated_within_sigma(reservoir, level):
    _, _, xi, eta, sigma = gained(model(FULL), model(FULL).with_reservoirs([reservoir], [level]))
    true = -(prisms(level) - prisms(FULL, 2670.0))[2:] / 9.8
    assert (np.abs([xi, eta] - true) < 1.5 * sigma).all()
    assert sigma.max() < 0.6 * np.abs(true).max()


def test_a_lake_that_was_not_declared_is_named_and_allowed_for():
    found, true = model(FULL).deflection(POINTS), (prisms(FULL) - prisms(FULL, 2670.0))[3] / 9.8
    assert ["1745 m" in notice.text for notice in found.notices if notice.kind == "lake"] == [True]
    assert (np.abs(true) < 1.96 * found.budget.sizes[:, -1]).all()
    for declared in (model(FULL).with_reservoirs([CLICKED]), model()):
        assert not declared.deflection(POINTS).flags["lake"].any()


@pytest.mark.parametrize(
    ("reservoirs", "levels", "words"),
    [
        ([OUTLINED], [120.0], "not its depth"),
        ([OUTLINED], [FULL, FULL], "2 water levels for 1"),
        ([OUTLINED, OUTLINED], [], "count twice"),
        ([CLICKED], [], "no level water"),
        ([replace(OUTLINED, bottom=1900.0)], [], "deepest point"),
        ([replace(OUTLINED, bottom=145.0)], [], "deepest point"),
        ([replace(OUTLINED, bottom=1700.0)], [1660.0], "cannot be its own"),
        ([Reservoir("Lake", [[(500e3, 5e6)]])], [], "in degrees"),
        ([Reservoir("Lake", [[(0.0, 0.0)]])], [], "outside the terrain"),
    ],
)
def test_what_no_reservoir_can_be_is_refused(reservoirs, levels, words):
    with pytest.raises(InputError, match=words):
        model().with_reservoirs(reservoirs, levels)


@pytest.mark.parametrize(
    ("given", "levels"), [("1745,5", [1745.5]), (1745, [1745]), ("; 20 m", [np.nan, 20]), ([1, 2], [1, 2]), ("", [])]
)
def test_levels_are_read_in_the_order_of_the_reservoirs(given, levels):
    assert list(levels_of(Request(values={"WATER_LEVEL_M": given}))) == approx(levels, nan_ok=True)


class Files(Rasters):
    """The grids, under any name."""

    credit = ""

    def geoid(self, _path, _around):
        return grids(0.0)[0]

    def terrain(self, _source):
        return self

    def read(self, *_):
        return grids(0.0)[1]


def levelled(date, level):
    """A still site, levelled in a loop both ways. The water lifts the level surfaces, and draws them closer."""
    (lift, heavier), height, ends = prisms(level)[:2] / 9.8, PLACES[:, 2], np.array([0, 1, 2, 3, 6, 5, 4, 0])
    rise = np.diff((height - lift)[ends]) - np.diff(height[ends]) * (heavier[ends[1:]] + heavier[ends[:-1]]) / 2
    lines = [*zip(ends, ends[1:], rise), *zip(ends[1:], ends, -rise)]
    return [{"station": NAMES[a], "target": NAMES[b], "dn": dn, "s_dn": 5e-5, "date": date} for a, b, dn in lines]


def sighted(date, level):
    """The same site, sighted from every mark along its own plumb line."""
    (longitude, latitude), (xi, eta) = np.radians(geographic(PLACES)), -prisms(level)[2:] / 9.8
    up = unit_vector(longitude + eta / np.cos(latitude), latitude + xi).T
    east = np.cross([0, 0, 1], up) / np.cos(latitude + xi)[:, None]
    marks, rows = np.column_stack(CARTESIAN.transform(*geographic(PLACES), PLACES[:, 2] + 50)), []
    for a, b in np.argwhere(~np.eye(len(NAMES), dtype=bool)):
        x, y, z = np.array([east[a], np.cross(up[a], east[a]), up[a]]) @ (marks[b] - marks[a])
        angles = np.array([np.arctan2(x, y) % (2 * np.pi), np.arctan2(np.hypot(x, y), z)]) * 200 / np.pi
        row = dict(zip(("direction", "zenith"), angles), distance=np.linalg.norm([x, y, z]), hi=0, ht=0, k=0)
        rows.append({"station": NAMES[a], "target": NAMES[b], "date": date, **row})
    return rows


def monitored(observe, values, waters=(1640.0, FULL)):
    dates, table = ("2024-04-01", "2024-10-01"), "SECTIONS" if observe is levelled else "SIGHTS"
    rows = [row for date, level in zip(dates, (1640.0, FULL)) for row in observe(date, level)]
    marks = zip(NAMES, *UTM.from_geographic(*geographic(PLACES)), PLACES[:, 2])
    points = [{"id": name, "x": x, "y": y, "height": up, "reference": int(name[0] == "R")} for name, x, y, up in marks]
    points = [row if row["reference"] or observe is sighted else {**row, "height": None} for row in points]
    listed = [{"date": date, "water": level, "staff": "invar"} for date, level in zip(dates, waters)]
    request = request_of([], CAMPAIGNS=listed, **{table: rows})
    tables = {**request.tables, "POINTS": [RawTable.from_rows("POINTS", points, UTM)]}
    values = {"GEOID": "geoid", "DEM": "terrain", **values}
    return MONITOR.run_whole(replace(request, tables=tables, values=values, projection=UTM, rasters=Files()))


@pytest.mark.parametrize(("observe", "values"), [(levelled, {}), (levelled, {"SYSTEM": 4}), (sighted, {})])
def test_a_still_crest_stays_still_when_the_lake_fills(observe, values):
    left_in, taken_out = monitored(observe, values), monitored(observe, {"RESERVOIRS": [OUTLINED], **values})
    assert latest(left_in)["C2"]["up_mm"] < -0.8
    assert any("pull is left in" in text for text in left_in.assumptions)
    for name, row in latest(taken_out).items():
        assert [row[f"{axis}_mm"] or 0.0 for axis in ("east", "north", "up")] == approx([0] * 3, abs=0.1)
        assert row["pull_u_mm"] == approx(latest(left_in)[name]["up_mm"], abs=0.15)
    assert not flagged(taken_out, "moved")
    most = max(latest(taken_out).values(), key=lambda row: abs(row["pull_u_mm"]))
    assert any(f"in height at {most['id']}" in notice.text for notice in taken_out.notices)


def test_a_campaign_with_no_water_level_is_said_to_keep_its_pull():
    assert "water_left" in kinds(monitored(levelled, {"RESERVOIRS": [OUTLINED]}, (1640.0, None)))
