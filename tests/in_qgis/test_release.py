"""What is shipped: the zip, the library, and the names that programs rely on."""

import configparser
import importlib
import inspect
import json
import os
import re
import shutil
import subprocess
import sys
import zipfile

import package
import pytest
from checkout import ROOT
from driver import column
from field_data import BOURG_MARKS, BOURG_OMEGA, BOURG_SECTIONS, GLOBE, RAF20
from public_data import needs_data
from pytest import approx
from qgis.core import QgsApplication
from samples import SIGHT_FILES, STATIONS

import aplomb
from aplomb.core.flags import FLAGS
from aplomb.core.notices import KINDS
from aplomb.core.outputs.catalogue import SPECS

PACKAGES = [
    "library",
    "monitoring",
    "deflection",
    "levelling",
    "network",
    "field",
    "gravity",
    "comparison",
    "inputs",
    "readers",
]
PINNED = json.loads((ROOT / "tests" / "stored" / "public-names.json").read_text())


def call(*command, cwd, **environment):
    inherited = {
        key: value for key, value in os.environ.items() if not key.startswith(("QGIS_", "PYTHONPATH", "DISPLAY"))
    }
    settings = {**inherited, "QT_QPA_PLATFORM": "offscreen", "LANG": "C.UTF-8", "LC_ALL": "C.UTF-8", **environment}
    settings["XDG_CONFIG_HOME"] = str(cwd)
    done = subprocess.run(list(map(str, command)), cwd=cwd, env=settings, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def plugin_zip(tmp_path_factory):
    return package.build_zip(tmp_path_factory.mktemp("dist"))


@pytest.fixture
def profile(plugin_zip, tmp_path):
    """An empty profile, outside the checkout, with the zip installed."""
    folder = tmp_path / "profiles" / "default"
    with zipfile.ZipFile(plugin_zip) as archive:
        archive.extractall(package.prepare_profile(folder).parent)
    return folder


def test_the_zip_meets_the_repository_rules(plugin_zip, profile):
    with zipfile.ZipFile(plugin_zip) as archive:
        names = [name for name in archive.namelist() if not name.endswith("/")]
        metadata = configparser.ConfigParser()
        metadata.read_string(archive.read("aplomb/metadata.txt").decode())
    assert {
        "aplomb/LICENSE",
        "aplomb/__init__.py",
        "aplomb/i18n/aplomb_fr.qm",
        "aplomb/docs/tutorial-levelling.fr.md",
    } < set(names)
    assert [
        name
        for name in names
        if not re.fullmatch(r"aplomb/(LICENSE|[\w/-]+(\.\w\w)?\.(py|txt|md|json|csv|svg|png|qm|tif))", name)
    ] == []
    assert plugin_zip.stat().st_size < 25e6
    general = metadata["general"]
    assert (general["version"], general["qgisMinimumVersion"], general["qgisMaximumVersion"]) == (
        aplomb.__version__,
        "3.22",
        "4.99",
    )
    assert (
        json.loads(
            call(sys.executable, "-m", "bandit", "-q", "-f", "json", "--ignore-nosec", "-r", "python", cwd=profile)
        )["results"]
        == []
    )


def test_the_installed_zip_runs_the_examples(profile, tmp_path):
    printed = call(sys.executable, ROOT / "scripts" / "run_examples.py", profile, "out", cwd=tmp_path)
    assert all(text in printed for text in ("θ = −20.8 ± 4.0 cc", "g = 980808.2 ± 3.8 mGal", "simulated_geoid.tif"))
    assert column(tmp_path / "out" / "plan_d_aval.shp", "theta_cc") == approx([-20.70, 20.94], abs=0.006)
    assert (len(column(tmp_path / "out" / "sologne.shp", "height_m")), (tmp_path / "out" / "sologne.png").exists()) == (
        4,
        True,
    )


def test_qgis_process(profile, tmp_path):
    (tmp_path / "stations.txt").write_text(STATIONS)
    (tmp_path / "sights.csv").write_text(SIGHT_FILES["csv"])
    program = shutil.which("qgis_process.bin") or "qgis_process"
    for arguments in (
        ("aplomb:import", "--", "INPUT=stations.txt", "POINTS=stations.gpkg"),
        (
            "aplomb:deflection",
            "--",
            "STATIONS=stations.gpkg",
            "SIGHTS=sights.csv",
            "OUTPUT=theta.shp",
            "REPORT_PDF=r.pdf",
        ),
    ):
        call(program, "run", *arguments, cwd=tmp_path, QGIS_CUSTOM_CONFIG_PATH=str(tmp_path))
    assert column(tmp_path / "theta.shp", "theta_cc") == approx([-20.82, 20.82], abs=0.006)
    assert (tmp_path / "r.pdf").read_bytes().startswith(b"%PDF")


@needs_data
def test_qgis_process_corrects_heights_at_bourg_saint_maurice_with_no_gravity_point(profile, tmp_path):
    (tmp_path / "marks.csv").write_text(BOURG_MARKS)
    (tmp_path / "book.csv").write_text(BOURG_SECTIONS)
    program = shutil.which("qgis_process.bin") or "qgis_process"
    for arguments in (
        ("aplomb:import", "--", "INPUT=marks.csv", "POINTS=marks.gpkg"),
        (
            "aplomb:levelling",
            "--",
            "POINTS=marks.gpkg",
            "SECTIONS=book.csv",
            f"GEOID={RAF20}",
            f"DEM={GLOBE}",
            "OUTPUT=h.shp",
        ),
    ):
        call(program, "run", *arguments, cwd=tmp_path, QGIS_CUSTOM_CONFIG_PATH=str(tmp_path))
    assert column(tmp_path / "h.shp", "omega_mm")[-1] == approx(BOURG_OMEGA, abs=2.0)


def test_the_plugin_loads_without_the_scientific_packages(profile, tmp_path):
    script = """
import sys
sys.modules.update(dict.fromkeys(["numpy", "scipy", "pyproj", "matplotlib"]))
from qgis.core import QgsApplication
application = QgsApplication([], True)
import aplomb, window
plugin = aplomb.classFactory(window.Interface())
plugin.initGui()
plugin.action.trigger()
print(len(plugin.provider.algorithms()), plugin.iface.bar.items()[0].text(), flush=True)
__import__("os")._exit(0)
"""
    paths = os.pathsep.join(map(str, (profile / "python" / "plugins", ROOT / "tests" / "in_qgis")))
    printed = call(sys.executable, "-c", script, cwd=tmp_path, PYTHONPATH=paths, QGIS_CUSTOM_CONFIG_PATH=str(tmp_path))
    assert printed.startswith("11 Aplomb needs numpy, scipy, pyproj, matplotlib")


@pytest.mark.parametrize("origin", ["wheel", "git"])
def test_the_installed_library_runs_the_manuals_examples_without_qgis(tmp_path, origin):
    source, pip = tmp_path / "source", (sys.executable, "-m", "pip", "--isolated", "--quiet")
    shutil.copytree(ROOT, source, ignore=shutil.ignore_patterns(".*", "__pycache__", "build", "dist", "output"))
    offline = ("--no-index", "--no-deps", "--no-build-isolation")
    if origin == "wheel":
        call(*pip, "wheel", *offline, source, cwd=tmp_path)
        [what] = tmp_path.glob("aplomb-*.whl")
    else:
        for command in ("init", "add .", "-c user.name=test -c user.email=test@example.invalid commit -m test"):
            call("git", *command.split(), cwd=source)
        what = f"git+{source.as_uri()}"
    call(*pip, "install", *offline, "--target", "site", what, cwd=tmp_path)
    (tmp_path / "day.gsi").write_text(SIGHT_FILES["gsi"])
    (tmp_path / "gnss.csv").write_text(STATIONS)
    blocks = re.findall(r"```python\n(.*?)```", (ROOT / "docs" / "library.md").read_text(), re.DOTALL)
    script = 'import sys\nsys.modules.update(dict.fromkeys(["qgis", "PyQt5", "osgeo"]))\n' + "".join(blocks)
    printed = call(sys.executable, "-c", script, cwd=tmp_path, PYTHONPATH=str(tmp_path / "site"))
    assert printed.splitlines() == re.findall(r"^# → (.*)", script, re.MULTILINE)
    assert len(printed.splitlines()) >= len(blocks) > 3


@pytest.mark.parametrize("name", PINNED["core"])
def test_public_names_keep_their_arguments_and_members(name):
    module, _, attribute = name.rpartition(".")
    found, pinned = getattr(importlib.import_module(f"aplomb.core.{module}"), attribute), PINNED["core"][name]
    if "arguments" in pinned:
        parameters = list(inspect.signature(found).parameters.values())
        assert [parameter.name for parameter in parameters[: len(pinned["arguments"].split())]] == pinned[
            "arguments"
        ].split()
        assert all(
            parameter.default is not parameter.empty
            for parameter in parameters[len(pinned["arguments"].split()) :]
            if parameter.kind is not parameter.VAR_POSITIONAL
        )
    assert [member for member in pinned.get("members", "").split() if not hasattr(found, member)] == []


@pytest.mark.parametrize("package_name", PACKAGES)
def test_every_public_name_is_pinned(package_name):
    names = importlib.import_module(f"aplomb.core.{package_name}").__all__
    assert [name for name in names if f"{package_name}.{name}" not in PINNED["core"]] == []


def test_algorithms_fields_and_flags_stay(plugin):
    for name, pinned in PINNED["algorithms"].items():
        parameters = QgsApplication.processingRegistry().algorithmById(name).parameterDefinitions()
        defaults = {parameter.name(): parameter.defaultValue() for parameter in parameters}
        assert set(pinned["parameters"].split()) <= set(defaults)
        assert {key: defaults[key] for key in pinned["choices"]} == pinned["choices"]
    for key, fields in PINNED["tables"].items():
        assert set(fields.split()) <= {field.name for field in SPECS[key].fields}
    assert set(PINNED["flags"].split()) <= set(FLAGS)
    assert set(PINNED["kinds"].split()) <= set(KINDS)
