"""The benchmarks of the field model, which scripts/benchmark.py runs. Those on public data skip without it."""

from __future__ import annotations

import tempfile
from pathlib import Path

import checkout  # noqa: F401
import numpy as np
from measuring import national_set, peak, start_qgis, timed


def has_data() -> bool:
    from public_data import DATA

    if not DATA.is_dir():
        print(f"skipped: {DATA} is missing")
    return DATA.is_dir()


def field_accuracy() -> None:
    """The model against measured gravity and deflections."""
    if not has_data():
        return
    import field_data as data
    from south_africa import thinned

    from aplomb.core.field import CorrectedField, FieldModel
    from aplomb.core.gravity import Collocation

    world = data.read_grid(data.EGM96)
    for region in (data.new_mexico, data.bushveld):
        points, geoid, terrain = region()
        field, known, rough = (
            FieldModel(geoid, terrain, points, world),
            thinned(points, 18e3),
            data.roughest_tenth(points),
        )
        for name, model in (
            ("points alone", Collocation(points.take(known))),
            ("model alone", field),
            ("both", CorrectedField(field, points.take(known))),
            ("model from EGM96", FieldModel(world, terrain, points, world)),
        ):
            estimate = model.predict(data.as_targets(points))
            scores = (*data.score(estimate, points.g, ~known), *data.score(estimate, points.g, ~known & rough))
            print(
                f"{region.__name__}, {name}:", "{:.2f} mGal, {:.1%}; roughest tenth {:.2f} mGal, {:.1%}".format(*scores)
            )
    for region in (data.sologne_rbf, data.auvergne, data.bourg_saint_maurice):
        points, geoid, terrain = region()
        estimate = FieldModel(geoid, terrain, points, world).predict(data.as_targets(points))
        print(f"{region.__name__}, model alone:", "{:.2f} mGal, {:.1%}".format(*data.score(estimate, points.g)))
    for row in zip(points.height, points.g * 1e5, estimate.g * 1e5, estimate.sigma_g * 1e5, estimate.gradient * 1e5):
        print("  {:.0f} m: IGN {:.1f}, model {:.1f} ± {:.1f} mGal, g′ {:.3f} mGal/m".format(*row))
    stations, measured = data.new_mexico_deflections()
    found = FieldModel(*data.new_mexico()[1:], stations, world).deflection(stations)
    for name, error in zip("ξη", np.array([found.xi, found.eta]) - measured):
        inside, seconds = np.mean(np.abs(error - error.mean()) < 1.96 * found.sigma), np.degrees(error) * 3600
        print(f"new_mexico, {name}: mean {seconds.mean():+.2f}″, scatter {seconds.std():.2f}″, {inside:.1%}")


def field_prisms() -> None:
    """The rings against Harmonica's prisms on 1″ terrain, within 15 km of each mark."""
    if not has_data():
        return
    import field_data as data
    import prisms

    from aplomb.core.field.attraction import Rings, terrain_attraction
    from aplomb.core.field.terrain import Terrain, TerrainLayer

    grid = data.read_grid(data.TYROL)
    column, row = np.random.default_rng(0).integers([800, 2000], [2800, 3050], (1000, 2)).T
    ground, terrain, rings = grid.values[row, column], Terrain([TerrainLayer(grid)]), Rings(64, 0.5, 15e3)
    around = terrain.around(*grid.place(column, row))
    ours, _ = timed(lambda: terrain_attraction(around, ground, rings))
    pulls = [terrain_attraction(around, ground - depth, rings) for depth in (0, 150)]
    found = np.array([[pull.down, pull.north, pull.east] for pull in pulls]).T * 1e5
    for refined in (True, False):
        models = (prisms.prisms_around(grid, column[n], row[n], 15e3, refined) for n in range(20))
        gap = found[:20] - [prisms.pull(model, ground[n] - np.array([0, 150])) for n, model in enumerate(models)]
        for side, place in enumerate(("on the ground", "150 m under")):
            g, angle = gap[:, 0, side], gap[:, 1:, side] * 1e-5 / 9.8 * 2e6 / np.pi
            print(
                f"{'refined' if refined else 'flat-topped'} prisms, 20 marks {place}: g {np.sqrt(np.mean(g**2)):.2f} "
                f"(worst {np.abs(g).max():.2f}) mGal, ξ and η {np.sqrt(np.mean(angle**2)):.2f} "
                f"(worst {np.abs(angle).max():.2f}) cc"
            )
    model = prisms.prisms_around(grid, column[0], row[0], 15e3, refined=False)
    theirs, _ = timed(lambda: prisms.pull(model, ground[0] - np.arange(10.0)))
    print(f"1 000 marks: {ours:.2f} s. Prisms: {theirs:.1f} s for 10 marks, {100 * theirs / ours:.0f} times slower")


def field_site() -> None:
    """A site's model from its files, and 1 000 marks on it, as the dock computes them."""
    if not has_data():
        return
    application = start_qgis()
    import field_data as data

    from aplomb.core.jobs import Request
    from aplomb.core.jobs.field import site_field
    from aplomb.core.records import Points
    from aplomb.ui.reading.rasters import RASTERS

    random = np.random.default_rng(0)
    for name, place, files in (
        ("30″ terrain, RAF20", (6.79, 45.61), {"GEOID": data.RAF20, "DEM": data.GLOBE}),
        ("1″ terrain of 13 million cells, EGM96", (11.5, 47.4), {"GEOID": data.EGM96, "DEM": data.TYROL}),
    ):
        marks = Points(np.arange(1000), *(np.array(place) + random.uniform(-0.03, 0.03, (1000, 2))).T)
        ready, field = timed(
            lambda files=files, marks=marks: site_field(Request(values=files, rasters=RASTERS), marks).model
        )
        marks = Points(marks.id, marks.longitude, marks.latitude, field.ground(marks.longitude, marks.latitude))
        seconds, _ = timed(lambda field=field, marks=marks: (field.predict(marks), field.deflection(marks)))
        print(f"{name}: ready in {ready:.1f} s; g, g′, ξ and η at 1 000 marks in {seconds:.1f} s; {peak()}")
    application.exitQgis()


def field_raster() -> None:
    """The cells of the “raster” case, on simulated hills and a flat geoid."""
    application = start_qgis()
    from inputs import write_raster
    from scipy.ndimage import gaussian_filter

    from aplomb.core.inputs import RawTable
    from aplomb.core.jobs import RasterSource, Request
    from aplomb.ui.reading.rasters import RASTERS
    from aplomb.ui.results.coefficient_raster import make_raster

    points = national_set(3000)
    cells = {
        "x": points.longitude.tolist(),
        "y": points.latitude.tolist(),
        "height": points.height.tolist(),
        "g": points.g.tolist(),
    }
    with tempfile.TemporaryDirectory() as folder:
        heights = 450 + 1000 * gaussian_filter(np.random.default_rng(1).normal(size=(1000, 1000)), 3)
        terrain = write_raster(Path(folder) / "dem.tif", heights, 420e3, 6.9e6, 550, 2154)
        geoid = write_raster(Path(folder) / "geoid.tif", np.full((400, 560), 48.0), -4, 52, 0.025)
        for name, tables in (
            ("alone", {}),
            ("with 3 000 points", {"GRAVITY": [RawTable("points", range(3000), cells)]}),
        ):
            request = Request(tables, {"GEOID": geoid, "DEM": terrain}, rasters=RASTERS)
            seconds, _ = timed(
                lambda request=request: make_raster(request, RasterSource(terrain), Path(folder) / "ab.tif")
            )
            print(f"10⁶ cells from the model {name}: {seconds:.1f} s, {peak()}")
    application.exitQgis()


CASES = (field_accuracy, field_prisms, field_site, field_raster)
