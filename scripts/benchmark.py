"""Speed, memory and accuracy figures. Run through scripts/python; name cases to run only those.

Each case runs in a process of its own, so that its peak memory is its own. docs/validation.md says which data are
real and which simulated.
"""

from __future__ import annotations

import subprocess
import sys
import tempfile
import warnings
from pathlib import Path
from typing import Any

import benchmark_field
import numpy as np
from measuring import national_set, peak, start_qgis, timed


def lattice(columns: int, rows: int) -> tuple[np.ndarray, np.ndarray, list[tuple[int, int]]]:
    """Column and row of each node, and the edges between neighbours."""
    row, column = np.divmod(np.arange(columns * rows), columns)
    edges = [(n, n + 1) for n in range(len(row)) if column[n] < columns - 1]
    return column, row, edges + [(n, n + columns) for n in range(len(row) - columns)]


def pointings() -> None:
    from simulation import CC, Site
    from simulation import pointings as as_records

    from aplomb.core.deflection import Pointings, compute_deflection

    random, (column, row, edges) = np.random.default_rng(0), lattice(40, 25)
    site = Site({f"S{n}": (900.0 * column[n], 900.0 * row[n], random.uniform(900, 1200)) for n in range(1000)})
    sights, stations = as_records([found for a, b in edges for found in site.pair(f"S{a}", f"S{b}")]), site.stations()
    times = []
    for count in (100_000, 1_000_000):
        rows = sights.take(np.arange(count) * len(sights) // count)
        zenith = np.where(np.arange(count) % 2, 2 * np.pi - rows.zenith, rows.zenith) + random.normal(
            0, 1.5 * CC, count
        )
        given = Pointings(rows.station, rows.target, rows.instrument_height, rows.target_height, rows.distance, zenith)
        seconds, result = timed(lambda given=given: compute_deflection(stations, given), 3)
        times.append(seconds)
        print(
            f"{count} pointings, 1000 stations: {seconds:.2f} s, {peak()}, ξ = {result.site.xi / CC:.2f} cc (true 25)"
        )
    print(f"ten times the pointings take {times[1] / times[0]:.1f} times as long")


def south_africa() -> None:
    import south_africa as data
    import verde
    from pyproj import Proj
    from scipy.spatial import cKDTree

    from aplomb.core.ellipsoid import to_geocentric
    from aplomb.core.gravity import Collocation, Regression
    from aplomb.core.normal_gravity import normal_gravity
    from aplomb.core.records import Points

    if not data.FILE.exists():
        print(f"skipped: {data.FILE} is missing")
        return
    for spacing in (18, 5, 10, 30, 50):
        known, truth = data.split(spacing * 1e3)
        targets = Points(truth.id, truth.longitude, truth.latitude, truth.height)
        everything = known.joined(truth)
        tree = cKDTree(to_geocentric(everything.longitude, everything.latitude))
        relief = everything.height[tree.query(to_geocentric(truth.longitude, truth.latitude), 10)[1]].std(axis=1)
        rough = relief > np.quantile(relief, 0.9)
        for model in (Regression, Collocation):
            seconds, found = timed(lambda model=model, known=known, targets=targets: model(known).predict(targets), 3)
            error = (found.g - truth.g) * 1e5
            inside = np.abs(found.g - truth.g) < 1.96 * found.sigma_g
            print(
                f"{spacing} km, {len(known)} → {len(truth)}, {model.__name__}: {np.sqrt(np.mean(error**2)):.2f} mGal, "
                f"{inside.mean():.1%}, {seconds:.2f} s; roughest tenth (relief > {relief[rough].min():.0f} m): "
                f"{np.sqrt(np.mean(error[rough] ** 2)):.2f} mGal, {inside[rough].mean():.1%}"
            )
    known, truth = data.split()
    project = Proj(proj="merc", lat_ts=-28, ellps="GRS80")
    here, there = (project(points.longitude, points.latitude) for points in (known, truth))
    given, wanted = ((p.g - normal_gravity(p.latitude, p.height)) * 1e5 - 0.1119 * p.height for p in (known, truth))
    chain = verde.Chain([("trend", verde.Trend(1)), ("spline", verde.Spline(damping=1e-8))])
    seconds, found = timed(lambda: chain.fit(here, given).predict(there), 3)
    print(f"18 km, Verde {verde.__version__}: {np.sqrt(np.mean((found - wanted) ** 2)):.2f} mGal, {seconds:.2f} s")


def normal_gravity() -> None:
    import boule

    from aplomb.core.normal_gravity import normal_gravity as ours

    latitude, height = np.random.default_rng(0).uniform([-90, -400], [90, 9000], (10**6, 2)).T.copy()
    seconds, found = timed(lambda: ours(latitude, height), 5)
    theirs, expected = timed(lambda: boule.GRS80.normal_gravity(latitude, height, si_units=True), 5)
    gap = np.abs(found - expected).max()
    print(
        f"10⁶ points: {seconds * 1e3:.0f} ms; Boule {boule.__version__}: {theirs * 1e3:.0f} ms; apart by {gap:.1e} m/s²"
    )


def raster() -> None:
    application = start_qgis()
    from inputs import write_raster

    from aplomb.core.gravity import Collocation
    from aplomb.core.jobs import RasterSource
    from aplomb.ui.results.coefficient_raster import write_coefficients

    points = national_set(400_000)
    with tempfile.TemporaryDirectory() as folder:
        heights = np.random.default_rng(1).uniform(0, 900, (1000, 1000))
        terrain = write_raster(Path(folder) / "dem.tif", heights, 420e3, 6.9e6, 550, 2154)
        fit, model = timed(lambda: Collocation(points))
        cells = timed(lambda: write_coefficients(model, RasterSource(terrain), Path(folder) / "ab.tif"))[0]
    print(f"10⁶ cells from 400 000 points: {fit + cells:.1f} s (fit {fit:.1f} s), {peak()}")
    application.exitQgis()


def network() -> None:
    from aplomb.core.gravity import Collocation
    from aplomb.core.levelling import Marks, Sections, compute_levelling

    random, (column, row, edges) = np.random.default_rng(0), lattice(100, 100)
    names, height = (
        np.array([f"M{n}" for n in range(10_000)], dtype=object),
        400 + 2.0 * column + random.uniform(0, 30, 10_000),
    )
    marks = Marks(names, 2 + column / 100, 46 + row / 150, np.where(np.arange(10_000) == 0, height, np.nan))
    start, end = np.array(edges).T
    sections = Sections(names[start], names[end], height[end] - height[start] + random.normal(0, 8e-4, len(edges)))
    points = national_set(3000)
    seconds, result = timed(lambda: compute_levelling(marks, sections, Collocation(points)))
    print(f"10 000 marks, {len(edges)} sections, {len(result.closures)} loops, every σ: {seconds:.1f} s, {peak()}")


def adjustment() -> None:
    from dataclasses import replace

    from surveyed import CC, Surveyed

    from aplomb.core.network import NetworkSettings, compute_network

    times = []
    for side in (45, 142):
        random, (column, row, edges) = np.random.default_rng(0), lattice(side, side)
        places = np.column_stack([60.0 * column, 60.0 * row, 1000 + column]) + random.uniform(-10, 10, (side**2, 3))
        site = Surveyed({f"P{number}": place for number, place in enumerate(places)})
        read = site.readings([(f"P{start}", f"P{end}") for edge in edges for start, end in (edge, edge[::-1])])
        sigmas = {"direction": 1.5 * CC, "zenith": 1.5 * CC, "distance": 6e-4}
        read = replace(read, **{name: random.normal(getattr(read, name), sigma) for name, sigma in sigmas.items()})
        corners = site.known([f"P{number}" for number in (0, side - 1, side**2 - side, side**2 - 1)])
        given = (corners, read, None, None, NetworkSettings(both_faces=True), site.projection)
        seconds, result = timed(lambda given=given: compute_network(*given), 3 if side < 100 else 1)
        times.append(seconds)
        error = np.abs(site.errors(result)).max()
        print(f"{side**2} points, {3 * len(read)} observations: {seconds:.1f} s, {peak()}, worst error {error:.1f} mm")
    print(f"ten times the points take {times[1] / times[0]:.1f} times as long")


def monitoring() -> None:
    from dataclasses import replace

    from campaigns import Crest, request_of

    from aplomb.core.jobs import MONITOR

    crest = Crest.between_benchmarks(498).through(["B", "A"], 2000.0)
    for title, sinking in (("a tenth of the marks", range(200, 250)), ("four marks in five", range(50, 450))):
        random = np.random.default_rng(0)
        rates = {f"C{number}": -random.uniform(0.2, 1.0) for number in sinking}
        sections = [
            row
            for year in range(51)
            for row in crest.levelled(
                f"{1976 + year}-06-01", random, {name: rate * year for name, rate in rates.items()}
            )
        ]
        for marked in (1, None):
            points = crest.benchmarks(["A", "C10", "C490", "B"], reference=marked)
            first, further = request_of(sections[: -len(crest.lines)], points), request_of(sections, points)
            seconds = timed(lambda first=first: MONITOR.run_whole(first))[0]
            more = timed(lambda own=further, first=first: MONITOR.run_whole(replace(own, cache=first.cache)))[0]
            said = f"{title} sinking, references {'marked' if marked else 'found'}"
            print(f"500 marks, 50 campaigns, {said}: {seconds:.1f} s; a further one: {more:.1f} s; {peak()}")


def files() -> None:
    from samples import SIGHT_FILES

    from aplomb.core.readers import read_file

    for name, head in (("gsi", 0), ("csv", 1)):
        lines = SIGHT_FILES[name].splitlines(keepends=True)
        for megabytes in (2, 20):
            with tempfile.NamedTemporaryFile("w", newline="") as file:
                body = "".join(lines[head:])
                file.write("".join(lines[:head]) + body * (megabytes * 2**20 // len(body)))
                file.flush()
                seconds, found = timed(lambda file=file: read_file(file.name))
            print(f"{name}, {megabytes} MB, {len(found.tables['SIGHTS'])} rows: {seconds:.1f} s, {peak()}")


def dock() -> None:
    application = start_qgis()
    from qgis.PyQt.QtTest import QTest
    from window import Interface

    import aplomb

    iface = Interface()

    def load() -> Any:
        plugin = aplomb.classFactory(iface)
        plugin.initGui()
        return plugin

    seconds, plugin = timed(load)
    print(f"loading the plugin: {seconds * 1e3:.0f} ms; scipy imported: {'scipy' in sys.modules}")
    print(f"first opening of the dock: {timed(plugin.open_dock)[0] * 1e3:.0f} ms")
    edits = (
        ("plan_d_aval", "SIGHTS", "zenith"),
        ("simulated_site", "SIGHTS", "zenith"),
        ("sologne", "SECTIONS", "dn"),
        ("sologne", "GRAVITY", "g"),
        ("penstock", "SECTIONS", "dn"),
        ("dam", "SIGHTS", "zenith"),
    )
    for name, key, column in edits:
        plugin.dock.load_example(name)
        tab = plugin.dock.current
        while tab.stale:
            application.processEvents()
        model, rows = tab.panels[key].model, list(tab.panels[key].state.rows)

        def edit(tab: Any = tab, model: Any = model, column: str = column) -> None:
            model.change({0: {column: f"{float(model.state.rows[0][column]) + 1e-6:.8f}"}})
            while tab.stale:
                application.processEvents()
            plugin.dock.repaint()

        times = []
        for _ in range(15):
            QTest.qWait(300)  # the map follows each edit by itself, after the numbers
            times.append(timed(edit)[0])
        print(f"edit of {column} in {name}, until the numbers are painted: {np.median(times) * 1e3:.0f} ms")
        model.set_rows(rows)
    plugin.unload()
    iface.close_down()
    application.exitQgis()


CASES = {
    case.__name__: case
    for case in (
        pointings,
        south_africa,
        normal_gravity,
        raster,
        network,
        adjustment,
        monitoring,
        files,
        dock,
        *benchmark_field.CASES,
    )
}

if __name__ == "__main__":
    warnings.simplefilter("ignore", UserWarning)
    if len(sys.argv) == 2:
        CASES[sys.argv[1]]()
    else:
        for name in sys.argv[1:] or CASES:
            print(f"== {name}", flush=True)
            subprocess.run([sys.executable, __file__, name], check=True)
