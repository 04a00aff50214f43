"""Geoid grids."""

from dataclasses import replace

import inputs
import numpy as np
import pytest
from articles import plan_d_aval
from driver import make_layer, records, run
from osgeo import gdal
from public_data import DATA, needs_data
from pyproj import Transformer
from pytest import approx
from qgis.core import QgsProcessingException
from simulation import CC, Field, offset

from aplomb.core.deflection import (
    DeflectionSettings,
    Pointings,
    Refraction,
    Stations,
    compare_with_geoid,
    compute_deflection,
)
from aplomb.core.errors import InputError
from aplomb.core.geoid import Interpolator, sample_geoid
from aplomb.core.gravity import TypedGravity
from aplomb.core.grid import Grid
from aplomb.core.records import Points
from aplomb.ui.reading.rasters import RASTERS

GEOIDS = DATA / "geoid"


def sample(path, longitude, latitude, interpolator=Interpolator.BILINEAR):
    points = Points([""] * len(longitude), longitude, latitude)
    return sample_geoid(RASTERS.geoid(str(path), points), points, interpolator)


@needs_data
@pytest.mark.parametrize("name", sorted(path.name for path in GEOIDS.glob("*")))
def test_heights_equal_proj(name):
    """PROJ cannot read IGN's text grids, so those are held against their GeoTIFF twins."""
    twin = GEOIDS / (f"fr_ign_{name[:5]}.tif" if name.endswith((".tac", ".mnt")) else name)
    box = {"RAC": ([8.5, 41.3], [9.6, 43.1]), "ch_": ([6, 45.9], [10.4, 47.7])}.get(
        name.replace("fr_ign_", "")[:3], ([-5.4, 42.1], [8.4, 51.4])
    )
    longitude, latitude = np.random.default_rng(0).uniform(*box, (3000, 2)).T
    proj = Transformer.from_pipeline(f"+proj=vgridshift +grids={twin} +multiplier=1").transform(
        longitude, latitude, 0 * latitude
    )[2]
    gap = np.abs(sample(GEOIDS / name, longitude, latitude).height - proj).max()
    print(f"{name}: {gap * 1000:.4f} mm")
    assert gap < 1e-4


@needs_data
@pytest.mark.parametrize(
    ("interpolator", "expected"),
    [
        (Interpolator.FOUR_NODES, (-16.8, 28.4, -22.6)),
        (Interpolator.BILINEAR, (-14.6, 29.3, -21.5)),
        (Interpolator.BICUBIC, (-20.8, 33.0, -27.4)),
    ],
)
def test_raf18_at_plan_d_aval(interpolator, expected):
    result = compute_deflection(*plan_d_aval())
    found = compare_with_geoid(
        result, RASTERS.geoid(str(GEOIDS / "fr_ign_RAF18.tif"), result.stations), None, interpolator
    )
    assert found.at_stations.height == approx([54.0966, 54.1361], abs=6e-5)
    assert (*found.at_start / CC, found.theta[0] / CC) == approx(expected, abs=0.12)
    assert not found.flags["disagrees"].any()
    if interpolator is Interpolator.FOUR_NODES:
        assert (found.at_stations.xi / CC, found.at_stations.eta / CC) == (
            approx([-18.2, -29.4], abs=0.15),
            approx([-12.7, -8.5], abs=0.15),
        )


def test_the_ground_term_turns_a_quasigeoid_slope_into_the_measured_deflection():
    """In a known field, a steep sight measures −(ΔN + Ω)/s, which is several cc from the grid's own slope."""
    field = Field(masses=((0, 0, -40e3, 1.6e6),))
    ends = [(*offset(*field.origin, 0, north), h) for north, h in ((0, 1000), (1000, 1400))]
    anomalies = [point[2] - field.normal_height(*point) for point in ends]
    grid = Grid(np.repeat([[anomalies[0]], [anomalies[1]]], 2, axis=1), 6.7, ends[0][1], 0.2, ends[1][1] - ends[0][1])
    across = 1000 * (1 + 1400 / 6.368e6)
    theta = (field.levelled((0, 0, 1000), (0, 1000, 1400)) - 400) / across
    up = 400 - across**2 / 2 / 6.369e6
    sight = Pointings(["A"], ["B"], 0, 0, np.hypot(across, up), np.arctan2(across, up) - theta)
    result = compute_deflection(
        Stations(["A", "B"], *np.array(ends).T), sight, DeflectionSettings(Refraction.CORRECTED)
    )
    g = [field.gravity(*point) for point in ends]
    gravity = TypedGravity(ends[0][1], 1000 - anomalies[0], g[0], 0, (g[1] - g[0] - 0.81e-5) / 400, 0)
    assert abs(compare_with_geoid(result, grid).theta[0] - theta) > 15 * CC
    assert compare_with_geoid(result, grid, gravity).theta[0] / CC == approx(theta / CC, abs=0.1)


@pytest.mark.parametrize("interpolator", Interpolator)
@pytest.mark.parametrize("driver", ["GTiff", "GTX"])
def test_signs_of_the_slopes(tmp_path, driver, interpolator):
    path = inputs.tilted_geoid(tmp_path / f"grid.{driver.lower()}", 25, -14, driver=driver, kind=gdal.GDT_Float32)
    found = sample(path, np.array([6.703]), np.array([45.204]), interpolator)
    assert (found.xi[0] / CC, found.eta[0] / CC) == approx((25, -14), abs=0.2)
    assert found.sigma[0] / CC == approx(3, abs=0.05)


def test_a_projected_grid_of_scaled_integers(tmp_path):
    stations = plan_d_aval()[0]
    rows = np.arange(20)[:, None] + np.zeros(20)
    found = sample(
        inputs.write_raster(
            tmp_path / "g.tif", 5000 + 4 * rows, 982000, 6478000, 1000, 2154, kind=gdal.GDT_Int16, scale=0.01
        ),
        stations.longitude,
        stations.latitude,
    )
    assert found.height[0] == approx(50 + 0.04 * (6477500 - 6467430.615) / 1000)
    convergence = 3.002 * np.pi / 200
    assert (found.xi[0], found.eta[0]) == approx((4e-5 * np.cos(convergence), 4e-5 * np.sin(convergence)), rel=2e-3)


def test_a_world_grid_wraps(tmp_path):
    values = np.tile(np.arange(36.0), (19, 1))
    found = sample(
        inputs.write_raster(tmp_path / "world.tif", values, -5, 95, 10),
        np.array([-15.0, -5.0, 365.0 - 360]),
        np.zeros(3),
    )
    assert found.height == approx([34.5, 17.5, 0.5])


def test_off_the_grid_and_on_no_data_is_null_and_flagged(plugin, tmp_path):
    values = np.full((6, 6), 48.0)
    values[4, 4] = -88.8888
    grid = inputs.write_raster(tmp_path / "g.tif", values, 6.0, 46.0, 0.1, no_data=-88.8888)
    points = make_layer(
        "p", {"id": str}, [(6.2, 45.8, "in"), (6.01, 45.8, "edge"), (20, 10, "far"), (6.44, 45.56, "hole")], "EPSG:4326"
    )
    found = records(run("geoid", POINTS=points, GEOID=grid, OUTPUT="TEMPORARY_OUTPUT")["OUTPUT"])
    assert [(row["geoid_m"], row["xi_cc"], row["flag"]) for row in found] == [(48, 0, "")] + [
        (None, None, "off_grid")
    ] * 3
    with pytest.raises(QgsProcessingException, match="file is missing"):
        run("geoid", POINTS=points, GEOID=str(tmp_path / "RAF20.tif"), OUTPUT="TEMPORARY_OUTPUT")


def test_files_that_are_no_geoid(tmp_path):
    stations = replace(plan_d_aval()[0], longitude=6.7, latitude=45.2)
    whole = (tmp_path / inputs.tilted_geoid(tmp_path / "whole.tif", 1, 1)).read_bytes()
    for content in (b"", b"some text", whole[: len(whole) // 2]):
        (tmp_path / "bad.tif").write_bytes(content)
        with pytest.raises(InputError, match=r"bad\.tif"):
            RASTERS.geoid(str(tmp_path / "bad.tif"), stations)
    with pytest.raises(InputError, match="not a terrain model"):
        sample(
            inputs.write_raster(tmp_path / "dem.tif", np.full((4, 4), 1800.0), 6.5, 45.4, 0.1),
            stations.longitude,
            stations.latitude,
        )


def test_grids_in_projs_folders_are_found(tmp_path, monkeypatch):
    monkeypatch.setenv("PROJ_DATA", str(tmp_path))
    for name in ("geoid.tif", "other.tif"):
        inputs.tilted_geoid(tmp_path / name, 1, 1)
    gdal.Open(str(tmp_path / "geoid.tif"), gdal.GA_Update).SetMetadataItem(
        "TYPE", "VERTICAL_OFFSET_GEOGRAPHIC_TO_VERTICAL"
    )
    assert [path.name for path in RASTERS.installed_geoids() if path.parent == tmp_path] == ["geoid.tif"]
