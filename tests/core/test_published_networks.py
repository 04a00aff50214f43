"""Real networks, against Comp3D's and GNU Gama's own adjustments of them."""

import csv
import re
from xml.etree import ElementTree

import numpy as np
import pytest
from public_data import DATA
from pytest import approx

from aplomb.core.library import network_from_files
from aplomb.core.outputs.comp3d import network_files

pytestmark = pytest.mark.skipif(not DATA.is_dir(), reason=f"no public data in {DATA}; set APLOMB_DATA")
NETWORKS, BOOKS = DATA / "networks", DATA / "fieldbooks"
BASELINES = NETWORKS / "gama" / "Ghilani_GNSS_Baselines.gkf"
CALERN = "+proj=lcc +lat_1=43.75473904 +lat_2=43.75473906 +lat_0=43.75473904 +lon_0=6.920575431 +x_0=200 +y_0=200"
AXES = ("east_m", "north_m", "height_m")


def by_name(result):
    return {row["id"]: row for row in result.rows()}


def xml(path):
    return ElementTree.fromstring(re.sub(r' xmlns="[^"]*"', "", path.read_text(encoding="utf-8")))


def warnings(result):
    return " ".join(notice.text for notice in result.notices if notice.warning)


@pytest.mark.parametrize(
    ("name", "files"), [("modane", "MODPLA.cor MODPLA.obs"), ("paris-sewers", "coordL93.cor 20161201.obs")]
)
def test_comp3d(name, files):
    result = network_from_files(*(NETWORKS / name / file for file in files.split()), parameters={"K": 0.12})
    found = by_name(result)
    with (NETWORKS / name / "comp3d-result.csv").open() as file:
        for row in csv.DictReader(file):
            expected = [float(row[key]) for key in ("east", "north", "h")]
            assert [found[row["id"]][axis] for axis in AXES] == approx(expected, rel=0, abs=1e-4)
    assert not result.observations.flags["blunder"].any()


def of_gama(path):
    """Each adjusted coordinate, as its point, its axis, its value and its σ in millimetres."""
    root, is_south_west = xml(path.with_suffix(".xml")), 'axes-xy="sw"' in path.read_text(encoding="utf-8")
    matrix = root.find(".//cov-mat")
    size, band = int(matrix.findtext("dim")), int(matrix.findtext("band"))
    starts = np.cumsum([0, *np.minimum(band + 1, np.arange(size, 1, -1))])
    sigmas = iter(np.sqrt([float(matrix.findall("flt")[start].text) for start in starts]))
    axes = {"x": "north", "y": "east", "z": "up"} if is_south_west else {"x": "east", "y": "north", "z": "up"}
    for point in root.find(".//adjusted"):
        for value in point[1:]:
            axis = axes[value.tag.lower()]
            sign = -1 if is_south_west and axis != "up" else 1
            yield point.findtext("id"), axis, sign * float(value.text), next(sigmas)


@pytest.mark.parametrize("path", sorted(NETWORKS.glob("gama/*.gkf")), ids=lambda path: path.stem)
def test_gama(path):
    found, within = by_name(network_from_files(path)), 5e-5 if path == BASELINES else 1e-5
    for name, axis, value, sigma in of_gama(path):
        assert found[name]["height_m" if axis == "up" else f"{axis}_m"] == approx(value, rel=0, abs=within)
        assert found[name][f"s_{axis}_mm"] == approx(sigma, rel=0.002)


def dense_baselines(sign_of_y):
    """The plain least squares of Ghilani's baselines, with the correlations of ΔY multiplied by a sign."""
    root, flip = xml(BASELINES), np.diag([1, sign_of_y, 1])
    given = {point.get("id"): np.array([float(point.get(axis)) for axis in "xyz"]) for point in root.iter("point")}
    free = [point.get("id") for point in root.iter("point") if not point.get("fix")]
    rows, values = [], []
    for group in root.iter("vectors"):
        vector, upper = group.find("vec"), np.zeros((3, 3))
        upper[np.triu_indices(3)] = group.findtext("cov-mat").split()
        whiten = np.linalg.inv(np.linalg.cholesky(flip @ (upper + np.triu(upper, 1).T) @ flip))
        start, end = vector.get("from"), vector.get("to")
        rows.append(np.kron([(name == end) - (name == start) for name in free], whiten))
        values.append(whiten @ ([float(vector.get(f"d{axis}")) for axis in "xyz"] - (given[end] - given[start])))
    steps = np.linalg.lstsq(np.vstack(rows), np.concatenate(values), rcond=None)[0].reshape(-1, 3)
    return {name: given[name] + step for name, step in zip(free, steps)}


def test_gama_mirrors_a_baseline_but_not_its_correlations_and_aplomb_keeps_the_files():
    found, as_written, mirrored = by_name(network_from_files(BASELINES)), dense_baselines(1), dense_baselines(-1)
    for name, axis, value, _ in of_gama(BASELINES):
        index = ["east", "north", "up"].index(axis)
        assert value == approx(mirrored[name][index], rel=0, abs=1e-7)
        assert found[name][AXES[index]] == approx(as_written[name][index], rel=0, abs=1e-6)


def test_a_field_book_alone_makes_a_free_network():
    result = network_from_files(BOOKS / "network.GSI")
    assert len(result.points) == 22
    assert np.nanmax(result.points.sigma) < 1.5e-3
    assert result.test.variance_factor == approx(1, abs=0.2)


def test_the_traverse_places_every_point_and_takes_no_height_from_a_backsight_that_was_only_aimed_at():
    result = network_from_files(BOOKS / "Trav_19leg.rw5")
    assert not result.observations.flags["blunder"].any()
    assert np.max(result.points.sigma) < 0.05


def test_calern_names_its_swapped_pillars_in_the_file_that_holds_them():
    files = (NETWORKS / "calern" / name for name in ("total2022.cor", "ALL.obs"))
    result = network_from_files(*files, crs=CALERN + " +datum=WGS84")
    assert "T3 → 312 (AW3.obs, row 15), left out. It fits the point 302" in warnings(result)
    assert "T2 → 302 (AW2.obs, row 30), left out" in warnings(result)
    assert "suspect" in by_name(result)["401"]["flag"]


@pytest.mark.parametrize(
    "files", ["modane/MODPLA.cor modane/MODPLA.obs", "paris-sewers/coordL93.cor paris-sewers/20161201.obs"]
)
def test_the_files_written_for_comp3d_give_the_same_points_again(files, tmp_path):
    first = network_from_files(*(NETWORKS / file for file in files.split()))
    for ending, text in network_files(
        first.outcome.tables["points"], first.outcome.tables["observations"], "out"
    ).items():
        (tmp_path / f"out{ending}").write_text(text)
    before, after = by_name(first), by_name(network_from_files(tmp_path / "out.cor", tmp_path / "out.obs"))
    for name, row in before.items():
        assert [after[name][axis] for axis in AXES] == approx([row[axis] for axis in AXES], rel=0, abs=2e-4)
