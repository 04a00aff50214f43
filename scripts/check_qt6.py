"""Finds what would break under Qt 6 and QGIS 4: direct PyQt imports, unscoped enums and removed calls.

Enums are told by asking the installed bindings, so it needs QGIS.
"""

from __future__ import annotations

import ast
import importlib
import sys
from collections.abc import Iterator
from typing import Any

from messages import ROOT, source_files

REMOVED = {
    *(
        "exec_",
        "print_",
        "QRegExp",
        "QRegExpValidator",
        "QDesktopWidget",
        "QTextCodec",
        "QStringRef",
        "qApp",
        "desktop",
    ),
    *("setMargin", "setCodec", "MidButton", "toTime_t", "setResizeMode", "setTabStopWidth", "resources_rc"),
}
#: Removed methods whose names other classes still have: by the name of the call that gives their object.
REMOVED_ON = {"fontMetrics": "width"}


def findings(source: str, may_use_variant_types: bool = False) -> Iterator[tuple[int, str]]:
    """The line and the description of each fault."""
    tree = ast.parse(source)
    classes: dict[str, Any] = {}
    for node in ast.walk(tree):
        if isinstance(node, (ast.Import, ast.ImportFrom)):
            module = getattr(node, "module", None) or ""
            for alias in node.names:
                if (module or alias.name).split(".")[0] in ("PyQt5", "PyQt6", "sip") or alias.name in REMOVED:
                    yield node.lineno, f"import of {module} {alias.name}"
                elif module.startswith("qgis"):
                    classes[alias.asname or alias.name] = getattr(importlib.import_module(module), alias.name, None)
    for node in ast.walk(tree):
        if not isinstance(node, ast.Attribute):
            continue
        maker = getattr(getattr(node.value, "func", None), "attr", "")
        if node.attr in REMOVED or REMOVED_ON.get(maker) == node.attr:
            yield node.lineno, f"{node.attr} is gone in Qt 6"
        if isinstance(node.value, ast.Name) and not (node.value.id == "QVariant" and may_use_variant_types):
            value = getattr(classes.get(node.value.id), node.attr, None)
            if (isinstance(value, int) and type(value) is not int) or type(type(value)).__name__.startswith("Enum"):
                yield node.lineno, f"unscoped enum {node.value.id}.{node.attr}"


def main() -> None:
    found = [
        f"{path.relative_to(ROOT)}:{line}: {fault}"
        for path in source_files()
        for line, fault in findings(path.read_text(encoding="utf-8"), path.name == "compat.py")
    ]
    if found:
        sys.exit("\n".join(found))


if __name__ == "__main__":
    main()
