"""The dock, Processing and the library give the same numbers and the same kinds of warning, from the same files."""

import csv
import re
from dataclasses import dataclass, field

import pytest
from driver import records, run
from field_data import BOURG_MARKS, BOURG_SECTIONS, RAF20
from layouts import BOOKS, DIALECTS, ROVERS
from public_data import DATA
from pytest import approx
from qgis.core import QgsCoordinateReferenceSystem, QgsProcessingException, QgsProcessingFeedback
from samples import OTHER_FILES, SIGHT_FILES, STATIONS, level_book

from aplomb.core.errors import InputError
from aplomb.core.library import deflection_from_files, levelling_from_files, network_from_files, tables
from aplomb.core.readers import HeightKind, ImportOptions, read_file
from aplomb.ui.algorithms.deflection import DeflectionAlgorithm
from aplomb.ui.algorithms.levelling import LevellingAlgorithm
from aplomb.ui.algorithms.network import NetworkAlgorithm
from aplomb.ui.base.host import resolved
from aplomb.ui.dock.examples import EXAMPLES, example_state
from aplomb.ui.dock.importing import Into

MEMORY, LAMBERT = "TEMPORARY_OUTPUT", "EPSG:2154"
ALGORITHMS = {"deflection": DeflectionAlgorithm, "levelling": LevellingAlgorithm, "network": NetworkAlgorithm}
FUNCTIONS = {"deflection": deflection_from_files, "levelling": levelling_from_files, "network": network_from_files}
#: The three fronts of a monitoring meet in test_dock_monitoring.py.
SURVEYS = [name for name, example in EXAMPLES.items() if example.tab != "monitoring"]
UNCORRECTED = {"SYSTEM": 4}


@dataclass
class Case:
    """``files`` are texts or paths by name, the list of points first. ``computes`` is False if all must refuse."""

    job: str
    files: dict
    values: dict = field(default_factory=dict)
    crs: str = LAMBERT
    computes: bool = True
    height_kind: HeightKind = None


def of_example(name):
    survey, files = example_state(name), {}
    for key, table in survey.tables.items():
        names = list(dict.fromkeys(column for row in table.rows for column in row))
        header = [column + " [gon]" * (column in ("zenith", "direction")) for column in names]
        files[key] = [header, *([row.get(column, "") for column in names] for row in table.rows)]
    values = {key: resolved(value) if isinstance(value, str) else value for key, value in survey.values.items()}
    return Case(survey.job, files, values)


def of_public_file(path):
    """Alone, a field book or a GNSS result lacks its other half. A level's book or network is whole."""
    is_levelling = "Height" in path.name or path.name == "dna_data.gsi"
    job, values = ("levelling", UNCORRECTED) if is_levelling else ("deflection", {})
    return Case(job, {path.name: path}, values, crs="" if is_levelling else LAMBERT, computes=is_levelling)


BENCHMARK = "id,x,y,height\nR1,994000,6508000,1500.25\n"
GERMAN = (
    "Standpunkt,Zielpunkt,Instrumentenhöhe,Zielhöhe,Schrägstrecke,Zenitwinkel [gon]\n"
    + SIGHT_FILES["csv"].partition("\n")[2]
)
CASES = {
    **{name: of_example(name) for name in SURVEYS},
    **{name: Case("deflection", {"gnss": STATIONS, name: text}) for name, text in {**SIGHT_FILES, **DIALECTS}.items()},
    **{name: Case("deflection", {name: text, "sights": GERMAN}, crs="") for name, text in ROVERS.items()},
    **{name: Case("deflection", {"gnss": STATIONS, name: OTHER_FILES[name]}) for name in ("jobxml",)},
    **{
        name: Case("levelling", {name: OTHER_FILES[name]}, UNCORRECTED, "")
        for name in ("sections", "level", "dini", "gama")
    },
    **{
        name: Case("deflection", {name: OTHER_FILES[name]}, computes=False)
        for name in ("stations", "cor", "tdef", "rtklib", "sinex", "rw5_gnss")
    },
    "a benchmark and a book": Case("levelling", {"marks": BENCHMARK, "book": OTHER_FILES["dini"]}),
    "a start that is held": Case("levelling", {"book": level_book((412, ("A", 0), ("B", 2.0)))}, UNCORRECTED, ""),
    "lengths from coordinates": Case(
        "levelling",
        {
            "marks": "id,x,y,height\nA,700000,6600000,50\nB,700200,6600000,\nC,703200,6600000,53.008\n",
            "line": "from,to,dn,weather\nA,B,1.000,rain\nB,C,2.004,sun\n",
        },
        UNCORRECTED,
    ),
    **{f"typed book, {name}": Case("levelling", {"book": text}, UNCORRECTED, "") for name, text in BOOKS.items()},
    **{
        name: Case("levelling", {"marks": "id,height\nA,50\n", "line": text}, UNCORRECTED, "")
        for name, text in {
            "kilometres": "from,to,dh,L\nA,B,15.0,0.4\nB,C,9.0,0.8\n",
            "a length of 0": "from,to,dn,length\nA,B,1.0,0\nB,C,1.0,400\nC,A,-2.001,400\n",
            "two years": "date,from,to,dn\n2024-07-01,A,B,1.0\n2025-07-01,A,B,0.999\n",
        }.items()
    },
    **{
        name: Case("deflection", {"gnss": points, "sights": GERMAN}, crs="" if "°" in points else LAMBERT)
        for name, points in {
            "X is north": STATIONS.replace("Est L93 [m];Nord L93 [m]", "Y;X"),
            "sexagesimal": "id;lat;lon;h_ell\nAVA102;45°14′47.04″N;6°43′21.0″E;2002.780\n"
            "AMO101;45°15′24.84″N;6°43′15.51″E;2132.891\n",
            "a rover's grid": "Name,Easting,Northing,Longitude,Latitude,Ellipsoidal height,VRMS,Solution status\n"
            "AVA102,992023.568,6467430.615,,,2002.780,0.012,FIX\nAMO101,991849.146,6468590.035,,,2132.891,0.02,FIX\n"
            "AMO101,991849.146,6468590.035,,,2133.4,0.4,FLOAT\n",
        }.items()
    },
    "real rasters": Case(
        "levelling",
        {"marks": BOURG_MARKS, "line": BOURG_SECTIONS},
        {"GEOID": str(RAF20), "DEM": str(DATA / "terrain" / "srtm3-savoie.tif")},
    ),
    "modane": Case(
        "deflection",
        {name: DATA / "networks" / "modane" / name for name in ("MODPLA.cor", "MODPLA.obs")},
        {"SKIP_UNKNOWN": True, "DISTANCE_TOLERANCE_M": "2"},
        "EPSG:27572",
        height_kind=HeightKind.ELLIPSOIDAL,
    ),
    **{
        f"network of {name}": Case("network", {path.name: path for path in sorted(DATA.glob(pattern))}, crs="")
        for name, pattern in {
            "Modane": "networks/modane/MODPLA.*",
            "a field book": "fieldbooks/network.GSI",
            "angles": "networks/gama/Wolf_Dist*.gkf",
            "baselines": "networks/gama/Ghilani*.gkf",
        }.items()
        if DATA.is_dir()
    },
    **{
        path.name: of_public_file(path)
        for pattern in ("fieldbooks/*", "gnss/*", "networks/gama/*Height*.gkf")
        for path in sorted(DATA.glob(pattern))
        if path.suffix != ".msr"
    },
}


def written(case, folder):
    paths = {}
    for name, content in case.files.items():
        paths[name] = folder / name if isinstance(content, (str, list)) else content
        if isinstance(content, str):
            paths[name].write_bytes(content.encode())
        elif isinstance(content, list):
            with paths[name].open("w", newline="", encoding="utf-8") as file:
                csv.writer(file).writerows(content)
    if not DATA.is_dir() and str(DATA) in str(case):
        pytest.skip(f"no public data in {DATA}; set APLOMB_DATA")
    return paths


def kinds(notices):
    return {notice.kind for notice in notices if notice.warning}


def by_the_library(case, paths):
    options = ImportOptions(height_kind=case.height_kind)
    gravity = {"gravity": paths["GRAVITY"]} if "GRAVITY" in paths else {}
    compute = FUNCTIONS[case.job]
    others = [path for name, path in paths.items() if name != "GRAVITY"]
    try:
        result = compute(*others, crs=case.crs or None, options=options, parameters=case.values, **gravity)
    except InputError:
        return None, {kind for path in others for kind in kinds(read_file(path, options).notices)}
    return tables(result), kinds(result.notices)


def by_processing(case, paths):
    algorithm, layers, warned, log = ALGORITHMS[case.job], {}, set(), QgsProcessingFeedback()
    for name, path in paths.items():
        outputs = dict.fromkeys(["POINTS", "SIGHTS", "SECTIONS", "BASELINES"], MEMORY)
        kind = None if case.height_kind is None else int(case.height_kind)
        found = run("import", log, INPUT=str(path), CRS=case.crs or None, HEIGHT_KIND=kind, **outputs)
        warned |= set(found.pop("WARNINGS").split()) - {"crs"}  # only the import step can lack a system
        found[name if name == "GRAVITY" else algorithm.SOURCES[0].name] = found.pop("POINTS")
        layers.update(
            {key: layer for key, layer in found.items() if key not in layers or not layers[key].featureCount()}
        )
    inputs = {source.name: layers[source.name] for source in algorithm.SOURCES if source.name in layers}
    asked_by_the_file = {key: int(value) for key, value in re.findall(r"([A-Z_]+)=([0-9])", log.textLog())}
    try:
        found = run(
            case.job, **inputs, **case.values | asked_by_the_file, **{sink.name: MEMORY for sink in algorithm.SINKS}
        )
    except QgsProcessingException:
        return None, warned
    return {sink.key: records(found[sink.name]) for sink in algorithm.SINKS}, warned | set(found["WARNINGS"].split())


def by_the_dock(case, paths, user):
    warned = set()
    for path in paths.values():
        preview = user.drop(path)
        if case.height_kind is not None:
            preview.questions["height_kind"].setCurrentIndex(1 + case.height_kind)
            user.settle()
        preview.job.setCurrentIndex(int(case.job == "network"))
        if not preview.imported.crs:
            preview.crs.setCrs(QgsCoordinateReferenceSystem(case.crs))
        preview.into.setCurrentIndex(preview.into.findData(int(Into.ADD)))
        preview.into.activated.emit(0)
        warned |= kinds(preview.imported.notices)
        user.accept(preview)
    tab = getattr(user.dock, case.job)
    tab.set_values(case.values)
    user.settle()
    if tab.outcome.result is None:
        return None, warned
    return {key: table.records() for key, table in tab.outcome.tables.items()}, warned | kinds(tab.outcome.notices)


def numbers(rows):
    """Without ``row`` and ``note``, which count the lines of a file in the library, and a table's rows elsewhere."""
    return [{name: value for name, value in row.items() if name not in ("row", "note")} for row in rows]


def nearly(row):
    """On a sight of 10 m, the last bit of a geocentric coordinate is 0.00006 cc."""
    return {name: approx(value, rel=1e-6, abs=2e-4 if name.endswith("_cc") else 1e-5) for name, value in row.items()}


def test_no_sample_is_left_out():
    assert {*SURVEYS, *SIGHT_FILES, *OTHER_FILES} <= set(CASES)


@pytest.mark.parametrize("name", CASES)
def test_the_three_fronts_agree(name, user, tmp_path):
    case = CASES[name]
    paths = written(case, tmp_path)
    expected, warned = by_the_library(case, paths)
    assert (expected is not None) == case.computes
    for found, its_warnings in (by_processing(case, paths), by_the_dock(case, paths, user)):
        assert (found is not None, its_warnings) == (case.computes, warned)
        for key in found.keys() & expected.keys() if found else ():
            assert numbers(found[key]) == list(map(nearly, numbers(expected[key]))), key
        assert not found or found[next(iter(expected))]
