"""Writes the simulated penstock: its terrain, its geoid, its levelling, and the true values for the tests.

Run it through scripts/python. The field is that of prisms of rock, by Harmonica, and owes nothing to Aplomb's model.
"""

from __future__ import annotations

import json
from pathlib import Path

import boule
import checkout
import harmonica
import numpy as np
from osgeo import gdal, osr
from pyproj import Transformer

EXAMPLES = checkout.ROOT / "resources" / "examples"
#: The foot of the penstock, in Lambert-93. The massif is invented, and stands on an Earth that has nothing else.
ORIGIN = np.array([995_000.0, 6_505_000.0])
TO_DEGREES = Transformer.from_crs(2154, 4326, always_xy=True)
DENSITY, GAMMA = 2670.0, 9.806
WIDE_CELL, WIDE_REACH, LOCAL_CELL, LOCAL_REACH = 400.0, 72e3, 20.0, 2400.0
_FILES = {"DEM": "wide_terrain", "LOCAL_DEM": "local_terrain", "GEOID": "geoid", "WORLD_GEOID": "world_geoid"}
EXAMPLE_FILES = {key: f"example:simulated_{name}.tif" for key, name in _FILES.items()}


def ground(east: np.ndarray, north: np.ndarray) -> np.ndarray:
    """A massif of seeded ridges, 140 km across, with a valley that runs east and west through the origin."""
    random, ridges = np.random.default_rng(5), 0.0
    for wavelength in np.geomspace(600, 30e3, 45):
        azimuth, phase = random.uniform(0, 2 * np.pi, 2)
        wave = np.sin(2 * np.pi * (east * np.sin(azimuth) + north * np.cos(azimuth)) / wavelength + phase)
        ridges = ridges + min(0.0075 * wavelength, 110.0) * wave
    in_valley = np.exp(-(((north - 0.00002 * east**2) / 1500) ** 2))
    massif = np.cos(np.pi / 2 * np.minimum(np.hypot(east, north) / 70e3, 1.0) ** 2) ** 2
    return massif * (800 * in_valley + (2050 + ridges) * (1 - in_valley) + 0.2 * ridges * in_valley)


def centres(cell: float, reach: float) -> tuple[np.ndarray, np.ndarray]:
    steps = np.arange(-reach + cell / 2, reach, cell)
    return np.meshgrid(steps, steps[::-1])


def columns(cell: float, reach: float, hole: float = 0.0) -> np.ndarray:
    """Prisms from sea level to the ground, over a square less a hole at its centre."""
    east, north = (axis.ravel() for axis in centres(cell, reach))
    top = ground(east, north)
    prisms = np.column_stack([east - cell / 2, east + cell / 2, north - cell / 2, north + cell / 2, 0 * top, top])
    return prisms[(np.maximum(np.abs(east), np.abs(north)) > hole) & (top > 0.01)]


def masses(terrain: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The terrain, a root of equal mass 30 km down, and a dense body beside the site."""
    root = columns(4800.0, WIDE_REACH)
    root[:, 4], root[:, 5] = -30e3 - root[:, 5] * DENSITY / 400, -30e3
    body = np.array([[4e3, 16e3, -3e3, 14e3, -7e3, -2e3]])
    densities = [np.full(len(part), value) for part, value in ((terrain, DENSITY), (root, -400.0), (body, 180.0))]
    return np.vstack([terrain, root, body]), np.concatenate(densities)


def field(name: str, sources: tuple[np.ndarray, np.ndarray], *place: np.ndarray) -> np.ndarray:
    return harmonica.prism_gravity(place, *sources, name, disable_checks=True)


def write(name: str, values: np.ndarray, left: float, top: float, step: float, epsg: int, unit: float) -> None:
    """A GeoTIFF of whole multiples of ``unit`` metres, which keeps it small."""
    options, system = ["COMPRESS=DEFLATE", "PREDICTOR=2", "ZLEVEL=9"], osr.SpatialReference()
    file = gdal.GetDriverByName("GTiff").Create(str(EXAMPLES / name), *values.shape[::-1], 1, gdal.GDT_Int16, options)
    system.ImportFromEPSG(epsg)
    file.SetProjection(system.ExportToWkt())
    file.SetGeoTransform((left, step, 0, top, 0, -step))
    file.GetRasterBand(1).SetScale(unit)
    file.GetRasterBand(1).WriteArray(np.round(values / unit))


def write_rasters() -> None:
    for name, cell, reach, unit in (("wide", WIDE_CELL, WIDE_REACH, 1.0), ("local", LOCAL_CELL, LOCAL_REACH, 0.25)):
        corner = ORIGIN[0] - reach, ORIGIN[1] + reach
        write(f"simulated_{name}_terrain.tif", ground(*centres(cell, reach)), *corner, cell, 2154, unit)
    sources = masses(np.vstack([columns(400.0, 14.4e3), columns(1200.0, WIDE_REACH, 14.4e3)]))
    east, north = centres(2500.0, 90e3)
    geoid = field("potential", sources, east, north, 0 * east) / GAMMA
    write("simulated_geoid.tif", geoid, ORIGIN[0] - 90e3, ORIGIN[1] + 90e3, 2500.0, 2154, 0.0005)
    # With its root, the massif has almost no mass, and its geoid is nil a few hundred kilometres away.
    longitude, latitude = np.meshgrid(np.arange(-180, 180, 0.5), np.arange(90, -90.1, -0.5))
    near, world = (np.abs(longitude - 6.8) < 9) & (np.abs(latitude - 45.6) < 6), np.zeros(longitude.shape)
    east, north = np.array(TO_DEGREES.transform(longitude[near], latitude[near], direction="INVERSE")) - ORIGIN[:, None]
    world[near] = field("potential", masses(columns(4800.0, WIDE_REACH)), east, north, 0 * east) / GAMMA
    write("simulated_world_geoid.tif", world, -180.25, 90.25, 0.5, 4326, 0.001)


def places() -> dict[str, np.ndarray]:
    """East, north and altitude of the marks: up the slope from the power station, then level into the mountain."""
    north = np.arange(10.0, 2200.0, 20.0)
    east = np.full(len(north), 10.0)
    height = ground(east, north)
    stops = [int(np.argmin(np.abs(height - height[0] - rise))) for rise in (0, 60, 170, 300, 440, 570, 700)]
    found = {f"P{number}": np.array([east[stop], north[stop], height[stop]]) for number, stop in enumerate(stops)}
    return found | {f"G{n}": found["P6"] + n * np.array([160.0, 260.0, 0.6]) for n in (1, 2, 3)}


def truth(sources: tuple[np.ndarray, np.ndarray], place: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """g, the geopotential number and the normal height at rows of east, north and altitude."""
    east, north, height = place.T
    latitude = TO_DEGREES.transform(east + ORIGIN[0], north + ORIGIN[1])[1]
    here, at_sea_level = (field("potential", sources, east, north, z) for z in (height, 0 * height))

    def normal(h: np.ndarray) -> np.ndarray:
        return boule.GRS80.normal_gravity(latitude, h, si_units=True)

    # GRS80's γ includes the air, which in truth lies above the marks.
    air, geoid = 0.87e-5 * np.exp(-height / 8500), at_sea_level / GAMMA
    g = normal(geoid + height) + 1e-5 * field("g_z", sources, east, north, height) - air
    potential = height * normal(geoid + height / 2) + at_sea_level - here - (0.87e-5 - air) * 8500
    return g, potential, potential / normal(height / 2)


def main() -> None:
    write_rasters()
    rings = columns(LOCAL_CELL, LOCAL_REACH), columns(200.0, 14.4e3, LOCAL_REACH), columns(1200.0, WIDE_REACH, 14.4e3)
    sources, marks, random = masses(np.vstack(rings)), places(), np.random.default_rng(3)
    names, place = list(marks), np.array(list(marks.values()))
    g, potential, height = truth(sources, place)
    # A level reads −dW/g. The mean g of a section is taken by Simpson's rule, through the ground half-way up.
    middle = (place[1:] + place[:-1]) / 2
    middle[:6, 1] = [np.interp(z, *_slope(a, b)) for z, a, b in zip(middle[:6, 2], place[:6], place[1:7])]
    rise = np.diff(potential) / ((g[1:] + 4 * truth(sources, middle)[0] + g[:-1]) / 6)
    length = np.round(1.3 * np.linalg.norm(np.diff(place, axis=0), axis=1), -1)

    points = [{"id": name, "x": f"{x:.1f}", "y": f"{y:.1f}"} for name, (x, y) in zip(names, place[:, :2] + ORIGIN)]
    points[0]["height"] = f"{height[0]:.4f}"
    for row in range(7, 10):
        points[row]["cover"] = f"{ground(*place[row, :2]) - place[row, 2]:.0f}"
    sigma = 7e-4 * np.sqrt(length / 1000)
    runs = [(n, n + 1, 1) for n in range(9)] + [(n + 1, n, -1) for n in reversed(range(9))]
    sections = [
        {
            "station": names[start],
            "target": names[end],
            "dn": f"{sign * rise[min(start, end)] + random.normal(0, sigma[min(start, end)]):.4f}",
            "length": f"{length[min(start, end)]:.0f}",
        }
        for start, end, sign in runs
    ]
    state = {
        "values": {"LEVEL_CLASS": 4} | EXAMPLE_FILES,
        "tables": {"POINTS": {"crs": "EPSG:2154", "rows": points}, "SECTIONS": {"rows": sections}},
    }
    write_json(EXAMPLES / "penstock.json", state)

    # On the very top of a prism its pull is undefined, so the plumb line is taken a centimetre above.
    north, east = (field(name, sources, *place[:, :2].T, place[:, 2] + 0.01) * 1e-5 / g for name in ("g_n", "g_e"))
    columns_of_truth = {
        "g": g,
        "height": height,
        "levelled": np.append(0, np.cumsum(rise)),
        "north": north,
        "east": east,
    }
    rows = [
        {"id": name} | {key: round(float(values[n]), 9) for key, values in columns_of_truth.items()}
        for n, name in enumerate(names)
    ]
    write_json(checkout.ROOT / "tests" / "penstock-truth.json", {"marks": rows})


def _slope(first: np.ndarray, second: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    north = np.linspace(first[1], second[1], 20)
    return ground(np.full(20, first[0]), north), north


def write_json(path: Path, content: dict[str, object]) -> None:
    text = json.dumps(content).replace("[{", "[\n  {").replace("}, {", "},\n  {").replace("}]", "}\n]")
    path.write_text(text + "\n")


if __name__ == "__main__":
    main()
