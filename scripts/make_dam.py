"""Writes the simulated arch dam: its survey, its six yearly campaigns, and the true coordinates for the tests.

Run it through scripts/python. It stands in the valley of make_penstock.py, whose prisms give the true plumb lines.
"""

from __future__ import annotations

import checkout
import make_penstock as massif
import numpy as np
from pyproj import Proj
from simulation import CARTESIAN, CC, unit_vector

GON, EARTH_RADIUS = np.pi / 200, 6.38e6
#: East and north from the massif's origin. The lake lies east of the dam. A free station leaves no mark.
PILLARS = {"P1": (-310, 690), "P2": (-270, -610), "P3": (-690, 330), "P4": (-650, -330), "P5": (130, 830)}
FREE_STATIONS = {"S1": (-390, 50), "S2": (-170, 390)}
CREST_HEIGHT, ARCH_RADIUS, HALF_ANGLE = 885.0, 520.0, 0.72
#: The heights of the instruments and of the prisms above their marks, by the first letter of a name.
RAISED = {"P": 0.235, "C": 0.15, "S": 0.0, "T": 0.0}
#: The date of each campaign, its water level and its temperature.
CAMPAIGNS = (
    ("2021-09-14", 871.2, 14.0),
    ("2022-09-20", 858.6, 11.5),
    ("2023-09-12", 876.4, 17.0),
    ("2024-09-17", 866.0, 9.5),
    ("2025-09-16", 873.9, 13.0),
    ("2026-09-15", 881.3, 12.5),
)
#: The pillar that creeps, and its east, north and up in a year, in metres.
CREEPING, CREEP = "P3", np.array([-0.0004, -0.0013, -0.0006])


def places() -> dict[str, np.ndarray]:
    """East, north and altitude: the stations, seven marks on the crest, and three targets on the downstream face."""

    def on_arch(share: float, below: float) -> np.ndarray:
        angle = share * HALF_ANGLE
        return np.array(
            [ARCH_RADIUS * (np.cos(angle) - 0.8) - below / 4, ARCH_RADIUS * np.sin(angle), CREST_HEIGHT - below]
        )

    found = {
        name: np.array([east, north, massif.ground(np.array(east), np.array(north)) + 1.3])
        for name, (east, north) in (PILLARS | FREE_STATIONS).items()
    }
    found |= {f"C{number}": on_arch(share, 0.0) for number, share in enumerate(np.linspace(1, -1, 7), 1)}
    return found | {f"T{number}": on_arch(share, 35.0) for number, share in enumerate((0.4, 0.0, -0.4), 1)}


def plumb_lines(sources: tuple[np.ndarray, np.ndarray], place: np.ndarray, g: np.ndarray) -> tuple[np.ndarray, ...]:
    """Each point's longitude and latitude, and its instrument's east, north and up, as geocentric vectors."""
    longitude, latitude = massif.TO_DEGREES.transform(*(place[:, :2] + massif.ORIGIN).T)
    on_grid = [-massif.field(name, sources, *place.T) * 1e-5 / g for name in ("g_n", "g_e")]
    convergence = np.radians(Proj("EPSG:2154").get_factors(longitude, latitude).meridian_convergence)
    lean = (on_grid[0] + 1j * on_grid[1]) * np.exp(1j * convergence)
    # The normal plumb line itself bends by 0.171″ sin 2φ a kilometre.
    astronomical = np.radians(latitude) + lean.real + 8.3e-10 * place[:, 2] * np.sin(2 * np.radians(latitude))
    meridian = np.radians(longitude) + lean.imag / np.cos(astronomical)
    up, east = unit_vector(meridian, astronomical).T, unit_vector(meridian + np.pi / 2, 0 * meridian).T
    return longitude, latitude, east, np.cross(up, east), up


def sights(
    names: list[str], centres: np.ndarray, axes: np.ndarray, random: np.random.Generator
) -> list[dict[str, str]]:
    """The means of both faces. Each station sights the pillars, and two in three of the dam's points."""
    rows, of_lines = [], random.normal(0.05, 0.2, (len(names), len(names)))
    for start, station in enumerate(names[: len(PILLARS) + len(FREE_STATIONS)]):
        zero = random.uniform(0, 2 * np.pi)
        for end, target in enumerate(names):
            if target == station or target[0] == "S" or (target[0] != "P" and not (start + end) % 3):
                continue
            if station == "P5" and target[0] == "T":  # it stands upstream
                continue
            east, north, up = axes[start] @ (centres[end] - centres[start])
            across, length = np.hypot(east, north), np.linalg.norm([east, north, up])
            k = random.normal(of_lines[min(start, end), max(start, end)], 0.05)
            zenith = np.arctan2(across, up) - k * across / (2 * EARTH_RADIUS)
            direction, zenith = random.normal([np.arctan2(east, north) - zero, zenith], 1.1 * CC) / GON
            values = (f"{RAISED[station[0]]:g}", f"{RAISED[target[0]]:g}", f"{direction % 400:.5f}", f"{zenith:.5f}")
            cells = dict(zip(("station", "target", "hi", "ht", "direction", "zenith"), (station, target, *values)))
            rows.append(cells | {"distance": f"{random.normal(length, np.hypot(6e-4, 1e-6 * length)):.4f}"})
    return rows


def movements(names: list[str], year: int) -> np.ndarray:
    """East, north and up since the first campaign. The crown goes 0.9 mm downstream for each metre of water."""
    moved = np.zeros((len(names), 3))
    for row, (name, place) in enumerate(places().items()):
        if name[0] in "CT":
            angle = np.arcsin(place[1] / ARCH_RADIUS)
            share = np.cos(np.pi / 2 * angle / HALF_ANGLE) * (1.0 if name[0] == "C" else 0.6)
            moved[row, :2] = (
                -9e-4 * (CAMPAIGNS[year][1] - CAMPAIGNS[0][1]) * share * np.array([np.cos(angle), np.sin(angle)])
            )
    moved[names.index(CREEPING)] = CREEP * year
    return moved


def main() -> None:
    rings = massif.columns(massif.LOCAL_CELL, massif.LOCAL_REACH), massif.columns(200.0, 14.4e3, massif.LOCAL_REACH)
    sources = massif.masses(np.vstack([*rings, massif.columns(1200.0, massif.WIDE_REACH, 14.4e3)]))
    names, place, random = list(places()), np.array(list(places().values())), np.random.default_rng(4)
    g, potential, height = massif.truth(sources, place)
    on_ellipsoid = place[:, 2] + massif.field("potential", sources, *place[:, :2].T, 0 * g) / massif.GAMMA
    longitude, latitude, *axes = plumb_lines(sources, place, g)
    marks = np.column_stack(CARTESIAN.transform(longitude, latitude, on_ellipsoid))
    centres = marks + np.array([RAISED[name[0]] for name in names])[:, None] * axes[2]
    truth = np.column_stack([place[:, :2] + massif.ORIGIN, on_ellipsoid, height])

    measured = random.normal(truth[:4, :3], [0.002, 0.002, 0.0035])
    points = [
        {
            "id": name,
            "x": f"{x:.4f}",
            "y": f"{y:.4f}",
            "h_ell": f"{h:.4f}",
            "hold": "ENH",
            "s_en": "0.002",
            "s_h": "0.0035",
        }
        for name, (x, y, h) in zip(names, measured)
    ]
    crest = [names.index(f"C{number}") for number in range(1, 8)]
    for row in (crest[0], crest[-1]):  # the benchmarks, on the abutments
        points.append({"id": names[row], "height": f"{height[row]:.4f}", "hold": "H", "s_height": "0.0003"})

    def levelled() -> list[dict[str, str]]:
        sections = []
        for start, end in [*zip(crest, crest[1:]), *zip(crest[::-1], crest[-2::-1])]:
            length = round(float(np.linalg.norm(place[end] - place[start])))
            exact = (potential[end] - potential[start]) / g[[start, end]].mean()
            rise = random.normal(exact, 3e-4 * np.sqrt(length / 1000))
            sections.append({"station": names[start], "target": names[end], "dn": f"{rise:.5f}", "length": str(length)})
        return sections

    def survey(moved: np.ndarray) -> dict[str, object]:
        sections, frames = levelled(), np.stack(axes, axis=1)
        return {
            "POINTS": {"crs": "EPSG:2154", "rows": points},
            "SIGHTS": {"rows": sights(names, centres + np.einsum("pa,pab->pb", moved, frames), frames, random)},
            "SECTIONS": {"rows": sections},
        }

    quality = {"LEVEL_CLASS": 1, "BOTH_FACES": True}
    first = {"values": quality | massif.EXAMPLE_FILES, "tables": survey(0 * place)}
    massif.write_json(massif.EXAMPLES / "dam.json", first)
    campaigns = [
        {"job": "network", "name": date[:4], "key": date, "values": quality, "tables": survey(movements(names, year))}
        for year, (date, *_) in enumerate(CAMPAIGNS)
    ]
    listed = [
        {"survey": date[:4], "date": date, "water": str(water), "temperature": str(temperature)}
        for date, water, temperature in CAMPAIGNS
    ]
    tables = {
        "CAMPAIGNS": {"rows": listed},
        "WATCHED": {"rows": [{"id": name, "reference": "1"} for name in PILLARS]},
        "AXIS": {"crs": "EPSG:2154", "rows": [{"x": f"{x:.1f}", "y": f"{y:.1f}"} for x, y in truth[crest, :2]]},
    }
    years = {"values": {"ALERT_MM": "8", **massif.EXAMPLE_FILES}, "tables": tables, "campaigns": campaigns}
    massif.write_json(massif.EXAMPLES / "dam_years.json", years)
    keys = ("east_m", "north_m", "h_ell_m", "height_m")
    rows = [{"id": name, **dict(zip(keys, own))} for name, own in zip(names, truth.round(5).tolist())]
    massif.write_json(checkout.ROOT / "tests" / "dam-truth.json", {"points": rows})


if __name__ == "__main__":
    main()
