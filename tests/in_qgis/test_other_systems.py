"""Faults of Windows and macOS, emulated here: narrow integers, permissions, locks and broken packages."""

import ast
import errno
import gc
import json
import os
import shutil
import stat
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import check_portability
import field_data as data
import numpy as np
import openpyxl
import pytest
from checkout import ROOT
from messages import source_files
from osgeo import gdal
from pytest import approx
from qgis.core import QgsProject
from qgis.PyQt.QtWidgets import QTextEdit

from aplomb.core.errors import InputError
from aplomb.core.field import FieldModel
from aplomb.core.gravity import NormalGravity
from aplomb.core.jobs import RasterSource
from aplomb.core.levelling import Marks, Sections, compute_levelling, corrections
from aplomb.ui.base import files, host, packages
from aplomb.ui.downloads.network import store_raster
from aplomb.ui.reading.workbooks import import_file
from aplomb.ui.results.coefficient_raster import write_coefficients
from aplomb.ui.results.formats import FORMATS

TERRAIN = data.EXAMPLES / "simulated_local_terrain.tif"


class NarrowInt:
    """Python's ``int`` when it is called, and 32 bits when numpy takes it for a type."""

    dtype = np.dtype(np.int32)

    def __new__(cls, *arguments):
        return int(*arguments)


class NarrowNumpy:
    """numpy, with 32 bits wherever a function chooses the type of an integer itself."""

    CHOOSERS = ("arange", "array", "asarray", "full", "repeat", "tile", "sum", "cumsum", "prod")
    int_ = np.int32

    def __getattr__(self, name):
        function = getattr(np, name)

        def narrowed(*arguments, **options):
            result = function(*arguments, **options)
            given = (*arguments, *options.values())
            asked_for = any(one is np.int64 or getattr(one, "dtype", None) == np.int64 for one in given)
            return result.astype(np.int32) if result.dtype == np.int64 and not asked_for else result

        return narrowed if name in self.CHOOSERS else function


def narrow_the_integers(monkeypatch):
    """Give the geodesy the default integer of numpy 1 on Windows. The methods of arrays keep their own."""
    folders = ("field", "gravity", "levelling", "numerics", "grid", "geoid", "records", "flags")
    for name, module in list(sys.modules.items()):
        if name.startswith(tuple(f"aplomb.core.{folder}" for folder in folders)):
            monkeypatch.setattr(module, "int", NarrowInt, raising=False)
            monkeypatch.setattr(module, "np", NarrowNumpy(), raising=False)


def penstock():
    """g′ and its σ at the marks of the example, then Ω and its σ."""
    points = data.penstock_points()
    geoid, local, wide, world = (
        data.read_grid(data.EXAMPLES / f"simulated_{name}.tif")
        for name in ("geoid", "local_terrain", "wide_terrain", "world_geoid")
    )
    field = FieldModel(geoid, [local, wide], points, world)
    known = np.where(points.id == "P0", points.height, np.nan)
    marks = Marks(points.id, points.longitude, points.latitude, known, cover=points.cover)
    sections = Sections(points.id[:-1], points.id[1:], np.diff(data.truth("levelled")))
    estimate, heights = field.predict(points), compute_levelling(marks, sections, field).marks
    return np.array([estimate.gradient, estimate.sigma_gradient, heights.omega, heights.sigma_omega])


def test_the_emulated_integers_overflow():
    narrow = NarrowNumpy()
    made = (np.ones(1).astype(NarrowInt), narrow.arange(1, 2), narrow.array([1]), narrow.cumsum([True]))
    assert [(values * 2**16 * 2**15)[0] for values in made] == [-(2**31)] * 4
    assert (narrow.arange(1, 2, dtype=np.int64) * 2**16 * 2**15)[0] == 2**31


def test_the_penstock_is_the_same_with_integers_of_32_bits(monkeypatch):
    expected = penstock()
    narrow_the_integers(monkeypatch)
    found = penstock()
    assert np.isfinite(found).all()
    assert found.tolist() == expected.tolist()


def test_distinct_sections_of_a_national_network_do_not_share_their_route():
    """Among 70 000 marks, the numbers of these two pairs differ by exactly 2³²."""
    start, end = np.array([[0, 61_356], [20_000, 67_296]], dtype=np.int32)
    layout = SimpleNamespace(start=start, end=end, marks=range(70_000))
    factor = corrections._route_errors(layout, SimpleNamespace(sigma=np.ones(2)))
    assert factor @ factor.T == approx(np.eye(2))


@pytest.mark.parametrize(
    "source",
    [
        "values.astype(int)",
        "np.floor(values).astype(int)",
        "values.view('l')",
        "values.astype('<L')",
        "mask.sum(0, int)",
        "mask.cumsum(dtype='int')",
        "np.zeros(3, dtype=int)",
        "np.zeros(3, int)",
        "np.ma.zeros(3, int)",
        "np.full(3, 0, 'long')",
        "np.arange(0, 9, 1, int)",
        "np.fromiter(rows, int)",
        "np.dtype(int)",
        "np.zeros(3, [('row', int), ('l', float)])",
        "np.vectorize(f, otypes=[int])",
        "sparse.csr_matrix(values, dtype=int)",
        "np.int_(3)",
        "values.astype(np.uint)",
        "import numpy\nnumpy.long",
        "import numpy as n\nn.empty(3, int)",
        "from numpy import int_",
        "from numpy import zeros\nzeros(3, int)",
        "import ctypes\nvalues.astype(ctypes.c_long)",
        "def f():\n    kind = object if text else int if whole else float\n    return np.asarray(values, dtype=kind)",
        "INDEX = int\ndef f():\n    return values.astype(INDEX)",
        "import tempfile",
        "from tempfile import mkdtemp",
        "from qgis.PyQt.QtCore import QTemporaryDir",
        "QtCore.QTemporaryFile()",
        "folder.mkdir(0o700)",
        "folder.mkdir(mode=0o700)",
        "os.makedirs(folder, 0o700)",
    ],
)
def test_the_portability_check_finds_what_breaks(source):
    assert len(check_portability.findings(source)) == 1


@pytest.mark.parametrize(
    "source",
    [
        "values.astype(np.int64)",
        "np.zeros(3, dtype=np.intp)",
        "np.zeros(int(size), 'i8')",
        "np.full(3, 'l')",
        "np.where(left, 'L', 'R')",
        "isinstance(value, int)",
        "Field('row', kind=int)",
        "place.long",
        "def f():\n    kind = int\ndef g():\n    kind = float\n    return values.astype(kind)",
        "folder.mkdir(parents=True, exist_ok=True)",
        "os.mkdir(folder)",
    ],
)
def test_the_portability_check_passes_what_is_sound(source):
    assert check_portability.findings(source) == []


def test_the_portability_check_fails_with_the_file_and_the_line(monkeypatch, tmp_path):
    (tmp_path / "keys.py").write_text("# ξ\nkeys = rows.astype(int)\n", encoding="utf-8")
    monkeypatch.setattr(check_portability, "ROOT", tmp_path)
    monkeypatch.setattr(check_portability, "source_files", lambda: [tmp_path / "keys.py"])
    with pytest.raises(SystemExit, match=r"^keys\.py:2: int has 32 bits"):
        check_portability.main()


def test_files_are_prepared_in_a_folder_as_open_as_any_other(tmp_path):
    (tmp_path / "ordinary").mkdir()
    with files.staged(tmp_path / "out.csv") as temporary:
        modes = {stat.S_IMODE(folder.stat().st_mode) for folder in (temporary.parent, temporary.parent.parent)}
        temporary.write_bytes(b"new")
    assert modes == {stat.S_IMODE((tmp_path / "ordinary").stat().st_mode)}
    assert sorted(path.name for path in tmp_path.iterdir()) == ["ordinary", "out.csv"]


@pytest.mark.parametrize(
    ("refusal", "message"),
    [
        (PermissionError(errno.EACCES, "Access is denied"), r"cannot be written \(Access is denied\). Choose a folder"),
        (OSError(errno.ENOSPC, "There is not enough space on the disk"), "The disk is full"),
    ],
)
def test_a_folder_that_refuses_is_asked_once_and_keeps_its_files(monkeypatch, tmp_path, refusal, message):
    path, attempts = tmp_path / "out.csv", []
    path.write_bytes(b"old")

    def refuse(folder, *_, **__):
        attempts.append(folder)
        assert len(attempts) == 1
        raise refusal

    with monkeypatch.context() as patch, pytest.raises(InputError, match=message):
        patch.setattr(os, "mkdir", refuse)
        patch.setattr(Path, "mkdir", refuse)
        # It is on Windows alone that tempfile tries again.
        patch.setattr("tempfile._os", SimpleNamespace(**{**vars(os), "name": "nt"}))
        files.write_bytes(path, b"new")
    assert (list(tmp_path.iterdir()), path.read_bytes()) == ([path], b"old")


@pytest.fixture
def left_open(monkeypatch):
    """The files that were still open when they were moved or removed, which Windows refuses."""
    found = []

    def watched(action):
        def act(*paths, **options):
            held = [Path(os.path.realpath(link)) for link in Path("/proc/self/fd").iterdir()]
            found.extend(file.name for file in held for path in paths if file.is_relative_to(path))
            return action(*paths, **options)

        return act

    monkeypatch.setattr(os, "replace", watched(os.replace))
    monkeypatch.setattr(shutil, "rmtree", watched(shutil.rmtree))
    gc.disable()  # a file that only the collector closes would otherwise pass by luck
    yield found
    gc.enable()


def test_an_open_file_is_noticed(left_open, tmp_path):
    with (tmp_path / "out.csv").open("wb"):
        files.write_bytes(tmp_path / "out.csv", b"new")
    assert left_open == ["out.csv"]


def test_exports_are_closed_before_they_move(user, left_open):
    user.example("simulated_site")
    for suffix, chosen in FORMATS.items():
        for _ in range(2):
            assert chosen.write(user.tab.outcome, user.folder / f"out{suffix}", False)[0].is_file()
    assert left_open == []


def test_a_raster_is_closed_before_it_moves(left_open, tmp_path):
    gdal.Translate(str(tmp_path / "terrain.tif"), str(TERRAIN), width=8, height=8)
    for _ in range(2):
        write_coefficients(NormalGravity(), RasterSource(str(tmp_path / "terrain.tif")), tmp_path / "out.tif")
    assert (left_open, (tmp_path / "out.qml").is_file()) == ([], True)


def test_a_download_that_is_cut_short_leaves_nothing_open(left_open, tmp_path):
    content = TERRAIN.read_bytes()
    with pytest.raises(InputError, match="not a whole grid"):
        store_raster(content[: len(content) // 2], tmp_path / "tile.tif")
    assert (left_open, list(tmp_path.iterdir())) == ([], [])
    store_raster(content, tmp_path / "tile.tif")
    assert (left_open, (tmp_path / "tile.tif").read_bytes()) == ([], content)


def test_a_workbook_is_read_with_no_folder_to_write_in(monkeypatch, tmp_path):
    book, in_memory = openpyxl.Workbook(), gdal.ReadDirRecursive("/vsimem/")
    for row in (("from", "to", "dn"), ("A", "B", 1.25)):
        book.active.append(row)
    book.save(tmp_path / "book.xlsx")
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path / "missing"))
    assert len(import_file(tmp_path / "book.xlsx").tables["SECTIONS"]) == 1
    assert gdal.ReadDirRecursive("/vsimem/") == in_memory


#: QGIS, started with a module that does not load. It prints what the user is told, and what became of the project.
BROKEN_SESSION = """
import json, os, sys
from importlib.machinery import PathFinder

module, kind = sys.argv[1:]

class Broken:
    def find_spec(self, name, path, target=None):
        spec = PathFinder.find_spec(name, path) if name == module else None
        if spec:
            spec.loader = self
        return spec

    def create_module(self, spec):
        raise getattr(__builtins__, kind)("Library not loaded: libgcc_s.1.1.dylib")

    def exec_module(self, module):
        pass

sys.meta_path.insert(0, Broken())
from qgis.core import QgsApplication, QgsProcessingContext, QgsProcessingFeedback, QgsProject, QgsVectorLayer
application = QgsApplication([], True)
application.initQgis()
import checkout, aplomb, window
before = set(sys.modules)
plugin = aplomb.classFactory(window.Interface())
plugin.initGui()
seen = {"imported": sorted({name.split(".")[0] for name in set(sys.modules) - before})}

def told(action):
    plugin.iface.bar.clearWidgets()
    action()
    return [item.text() for item in plugin.iface.bar.items()]

def stored():
    layers = {layer.id(): (layer.source(), layer.featureCount()) for layer in project.mapLayers().values()}
    return project.readEntry("aplomb", "state")[0], layers

project = QgsProject.instance()
seen["project"] = told(lambda: project.read("project.qgz"))
seen["read"] = stored()
seen["button"] = told(plugin.action.trigger)
seen["saved"] = project.write() and project.read("project.qgz")
seen["read again"] = stored()
feedback = QgsProcessingFeedback()
layer = QgsVectorLayer("Point?crs=EPSG:2154", "empty", "memory")
parameters = {"STATIONS": layer, "SIGHTS": layer, "REPORT": "report.html"}
algorithm = application.processingRegistry().createAlgorithmById("aplomb:deflection")
seen["ran"] = algorithm.run(parameters, QgsProcessingContext(), feedback)[1]
seen["processing"] = [feedback.textLog()]
print(json.dumps(seen), flush=True)
os._exit(0)
"""


@pytest.mark.parametrize(
    ("module", "kind"),
    [
        ("numpy", "ImportError"),
        ("scipy.interpolate._fitpack", "ImportError"),
        ("pyproj._geod", "OSError"),
        ("matplotlib.backends._backend_agg", "ValueError"),
    ],
)
def test_a_package_that_does_not_load_is_explained_and_the_project_stays_whole(tmp_path, module, kind):
    folder = Path(shutil.copytree(ROOT / "tests" / "stored" / "format-2", tmp_path / "copy"))
    results, original = (folder / "project.aplomb.gpkg").read_bytes(), QgsProject()
    assert original.read(str(folder / "project.qgz"), QgsProject.ReadFlag.FlagDontResolveLayers)
    paths = os.pathsep.join(map(str, (ROOT / "tests", ROOT / "tests" / "in_qgis")))
    session = subprocess.run(
        [sys.executable, "-c", BROKEN_SESSION, module, kind],
        cwd=folder,
        env={**os.environ, "PYTHONPATH": paths, "QGIS_CUSTOM_CONFIG_PATH": str(tmp_path), "LC_ALL": "C.UTF-8"},
        capture_output=True,
        encoding="utf-8",
    )
    assert (session.returncode, "Traceback" in session.stdout + session.stderr) == (0, False), session.stderr
    seen = json.loads(session.stdout)
    assert set(seen["imported"]).isdisjoint(packages.PACKAGES)
    for [message] in (seen["project"], seen["button"], seen["processing"]):
        assert [name for name in packages.PACKAGES if f"{name} is installed" in message] == [module.split(".")[0]]
        assert f"{kind}: Library not loaded: libgcc_s.1.1.dylib" in message
    assert ("are kept" in seen["project"][0], seen["ran"], seen["saved"]) == (True, False, True)
    assert seen["read again"] == seen["read"]
    assert (seen["read"][0], set(seen["read"][1])) == (
        original.readEntry(*host.STATE_ENTRY)[0],
        set(original.mapLayers()),
    )
    assert (folder / "project.aplomb.gpkg").read_bytes() == results


@pytest.fixture
def failures(monkeypatch):
    """The error that each module raises when Aplomb tries it."""
    errors = {}

    def load(name):
        if name in errors:
            raise errors[name]

    monkeypatch.setattr(packages, "import_module", load)
    packages._failure_to_load.cache_clear()
    yield errors
    packages._failure_to_load.cache_clear()


@pytest.mark.parametrize(
    ("system", "if_absent", "if_broken"),
    [
        ("win32", "Install python3-scipy with OSGeo4W Setup", "Reinstall python3-scipy with OSGeo4W Setup"),
        ("darwin", "latest release of QGIS", "latest release of QGIS"),
        ("linux", "Install python3-scipy with your package manager", "Reinstall python3-scipy with your package"),
    ],
)
def test_the_advice_suits_the_system(monkeypatch, failures, system, if_absent, if_broken):
    monkeypatch.setattr(packages, "sys", SimpleNamespace(platform=system))
    failures["scipy.special"] = ImportError("DLL load failed")
    broken = packages.missing_packages()
    monkeypatch.setitem(sys.modules, "scipy", None)
    absent = packages.missing_packages()
    assert (if_absent in absent, if_broken in broken) == (True, True)
    assert ("pip" in absent + broken, "OSGeo4W" in absent + broken) == (False, system == "win32")


def test_a_copy_from_another_python_is_pointed_out(monkeypatch, failures):
    folder = str(Path(np.__file__).parents[1])
    failures["scipy.special"] = ValueError("numpy.dtype size changed")
    assert folder not in packages.missing_packages()
    monkeypatch.setattr(packages.site, "USER_SITE", folder)
    assert f"{folder} holds a copy of numpy" in packages.missing_packages()


def test_the_cause_is_the_first_error_without_the_packages_own_advice(failures):
    failures["numpy"] = ImportError("IMPORTANT: PLEASE READ THIS\n\nOriginal error was: DLL load\nfailed\n")
    first = packages.missing_packages()
    assert ("ImportError: DLL load failed" in first, "IMPORTANT" in first) == (True, False)
    failures["numpy"] = ImportError("cannot load module more than once per process")
    assert packages.missing_packages() == first


def test_a_cause_that_looks_like_markup_is_shown_whole(plugin, failures):
    failures["scipy.special"] = ImportError("The install seems to be broken")
    failures["scipy.special"].__cause__ = OSError("Referenced from: <no uuid> libgfortran.5.dylib")
    plugin.action.trigger()
    assert "OSError: Referenced from: <no uuid> libgfortran" in plugin.iface.bar.findChild(QTextEdit).toPlainText()


def test_matplotlib_is_tried_only_where_plots_are_drawn(failures):
    failures["matplotlib.figure"] = ImportError("DLL load failed")
    assert (packages.missing_packages(plots=False), "matplotlib" in packages.missing_packages()) == ("", True)


def test_every_module_that_the_source_imports_is_tried():
    used = set()
    for node in (node for path in source_files() for node in ast.walk(ast.parse(path.read_bytes()))):
        if isinstance(node, ast.Import):
            used |= {alias.name for alias in node.names}
        elif isinstance(node, ast.ImportFrom) and node.module == "scipy":
            used |= {f"scipy.{alias.name}" for alias in node.names}
        elif isinstance(node, ast.ImportFrom) and not node.level:
            used.add(node.module)
    tried = {module for modules in packages.PACKAGES.values() for module in modules}
    assert {module for module in used if module.split(".")[0] in packages.PACKAGES} == tried
