"""The shape of the source, and the manual's agreement with it."""

import ast
import re
from graphlib import TopologicalSorter

import check_qt6
import pytest
import reference
from checkout import ROOT
from messages import source_files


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
