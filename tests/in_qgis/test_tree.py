"""The shape of the source, and the manual's agreement with it."""

import ast
import re
from graphlib import TopologicalSorter

import check_qt6
import pytest
import reference
from checkout import ROOT
from messages import source_files

from aplomb.core.flags import FLAGS
from aplomb.core.notices import KINDS


def imports(path):
    """The modules that a file imports, the plugin's own as paths."""
    for node in ast.walk(ast.parse(path.read_text())):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and not node.level:
            yield node.module
        elif isinstance(node, ast.ImportFrom):
            base = path.parents[node.level - 1].joinpath(*(node.module or "").split("."))
            for alias in node.names:
                places = (
                    base / f"{alias.name}.py",
                    base / alias.name / "__init__.py",
                    base.with_suffix(".py"),
                    base / "__init__.py",
                )
                yield next(place for place in places if place.is_file())


def test_a_folder_imports_only_from_the_layers_that_the_manual_lists_before_it():
    manual = (ROOT / "docs" / "architecture.md").read_text()
    order = [layer.rstrip("/") for layer in re.findall(r"^\| `((?:core|rasters|ui)/\w*/?)` \|", manual, re.MULTILINE)]

    def layer_of(path):
        return "/".join(path.relative_to(ROOT).parent.parts[:2])

    files = [path for path in source_files() if layer_of(path) not in ("", "ui")]
    assert sorted(order) == sorted(set(map(layer_of, files)))
    assert [path.name for path in (ROOT / "ui").glob("*.py")] == ["__init__.py"]
    for path in files:
        used = {layer_of(other) for other in imports(path) if not isinstance(other, str)} - {""}
        assert max(map(order.index, used), default=0) <= order.index(layer_of(path)), path


def test_each_equation_of_the_manual_is_cited_by_the_code_and_no_other():
    manual = "".join((ROOT / "docs" / name).read_text() for name in ("methods.md", "field-model.md"))
    written = set(re.findall(r"^    .*?\(([CDFGHLPR]\d+)\)", manual, re.MULTILINE))
    code = "".join(path.read_text() for path in (ROOT / "core").rglob("*.py") if path.parent.name != "readers")
    assert set(re.findall(r"\(([CDFGHLPR]\d+)\)", code)) == written


def test_each_notice_of_a_job_or_a_reader_has_a_declared_kind():
    kinds = set()
    for path in (ROOT / "core").rglob("*.py"):
        for call in (node for node in ast.walk(ast.parse(path.read_text())) if isinstance(node, ast.Call)):
            if re.fullmatch(r"Notice|Notice\.of|.*\.notice|warn", ast.unparse(call.func)):
                [kind] = [keyword.value for keyword in call.keywords if keyword.arg == "kind"]
                kinds |= {kind.value} if isinstance(kind, ast.Constant) else set()
    # The others are flags' keywords, which a loop hands in, and the one that only Processing's import gives.
    assert kinds <= set(KINDS)
    assert set(KINDS) - kinds <= {*FLAGS, "crs"}


def test_imports_run_one_way():
    graph = {path: set(imports(path)) for path in source_files()}
    for path, needed in graph.items():
        if path.is_relative_to(ROOT / "core"):
            assert [
                name
                for name in map(str, needed)
                if re.match(rf"qgis|PyQt|osgeo|matplotlib|{re.escape(str(ROOT / 'ui'))}", name)
            ] == []
    graph.pop(ROOT / "__init__.py")  # it imports the plugin only when QGIS asks for it
    assert len(list(TopologicalSorter(graph).static_order())) > len(graph)


@pytest.mark.parametrize(
    "source",
    [
        "from PyQt5.QtCore import Qt",
        "from qgis.PyQt.QtCore import Qt\nQt.AlignLeft",
        "from qgis.PyQt.QtWidgets import QDialogButtonBox\nQDialogButtonBox.Ok",
        "dialog.exec_()",
        "widget.fontMetrics().width('x')",
    ],
)
def test_the_qt6_check_finds_what_breaks(source):
    assert len(list(check_qt6.findings(source))) == 1


def test_the_reference_is_current():
    assert reference.PATH.read_text() == reference.reference_text(), "run: scripts/python scripts/reference.py"


@pytest.mark.parametrize(
    "page", [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))], ids=lambda page: page.name
)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\(([^)#]+)", page.read_text())
    assert [target for target in targets if not (page.parent / target).exists()] == []
