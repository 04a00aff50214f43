"""Finds what works on Linux and fails on Windows: integers of the platform's size, and owner-only temporary files.

QGIS for Windows ships numpy 1, whose default integer has 32 bits and overflows silently. Only a type that is written
out can be found here. ``np.arange``, arrays of Python's integers and sums of masks take that default too, so give them
``dtype=np.int64`` wherever they enter a product that may pass 2³¹.
"""

from __future__ import annotations

import ast
import sys
from collections.abc import Iterator

from messages import ROOT, source_files

Finding = tuple[int, str]

#: numpy's and ctypes's names for C's long, which has 32 bits on Windows and 64 elsewhere.
LONG_NAMES = {"int", "int_", "uint", "long", "ulong", "c_long", "c_ulong"}
LONG_CODES = {*LONG_NAMES, "l", "L"}
#: Where the type stands among the positional arguments of numpy's functions, and of the methods of arrays.
TYPE_IN_FUNCTION = {
    **dict.fromkeys(("dtype", "iinfo"), 0),
    **dict.fromkeys(("array", "asarray", "asanyarray", "ascontiguousarray", "asfortranarray", "astype", "ndarray"), 1),
    **dict.fromkeys(("zeros", "ones", "empty", "zeros_like", "ones_like", "empty_like", "identity", "indices"), 1),
    **dict.fromkeys(("fromiter", "frombuffer", "fromfile", "fromstring", "loadtxt", "genfromtxt", "require"), 1),
    **dict.fromkeys(("full", "full_like", "sum", "nansum", "cumsum", "prod", "cumprod"), 2),
    **dict.fromkeys(("arange", "eye", "tri"), 3),
    "linspace": 5,
}
TYPE_IN_METHOD = {"astype": 0, "view": 0, "sum": 1, "cumsum": 1, "prod": 1, "cumprod": 1}
#: These make files that only their owner may read, wherever the files are moved afterwards.
OWNER_ONLY = {"tempfile", "QTemporaryDir", "QTemporaryFile"}


def findings(source: str) -> list[Finding]:
    """The line and the description of each fault."""
    tree = ast.parse(source)
    return sorted({*_platform_integers(tree), *_owner_only_files(tree)})


def _platform_integers(tree: ast.Module) -> Iterator[Finding]:
    libraries = _names_of(tree, "numpy", "ctypes") | {"np"}
    named = [node for node in ast.walk(tree) if _names_a_long(node, libraries)]
    given = [
        value
        for call, scopes in _calls(tree, ())
        for argument in _type_arguments(call, libraries)
        for value in _possible_values(argument, scopes)
        if _means_a_long(value)
    ]
    for node in named + given:
        yield node.lineno, f"{ast.unparse(node)} has 32 bits in numpy 1 on Windows: use np.int64"


def _names_of(tree: ast.Module, *modules: str) -> set[str]:
    """The names under which these modules are imported."""
    aliases = (alias for node in ast.walk(tree) if isinstance(node, ast.Import) for alias in node.names)
    return {alias.asname or alias.name for alias in aliases if alias.name in modules}


def _names_a_long(node: ast.AST, libraries: set[str]) -> bool:
    if isinstance(node, ast.ImportFrom):
        return node.module in ("numpy", "ctypes") and any(alias.name in LONG_NAMES for alias in node.names)
    return isinstance(node, ast.Attribute) and node.attr in LONG_NAMES and ast.unparse(node.value) in libraries


def _means_a_long(node: ast.expr) -> bool:
    """Whether numpy would take this, as a type, for C's long."""
    if isinstance(node, ast.Constant):
        return isinstance(node.value, str) and node.value.lstrip("<>=|") in LONG_CODES
    return isinstance(node, ast.Name) and node.id == "int"


def _calls(node: ast.AST, scopes: tuple[ast.AST, ...]) -> Iterator[tuple[ast.Call, tuple[ast.AST, ...]]]:
    """Each call, with the functions and the module around it, the innermost first."""
    if isinstance(node, (ast.Module, ast.FunctionDef)):
        scopes = (node, *scopes)
    if isinstance(node, ast.Call):
        yield node, scopes
    for child in ast.iter_child_nodes(node):
        yield from _calls(child, scopes)


def _type_arguments(call: ast.Call, libraries: set[str]) -> list[ast.expr]:
    owner, _, name = ast.unparse(call.func).rpartition(".")
    places = TYPE_IN_FUNCTION if not owner or owner.removesuffix(".ma") in libraries else TYPE_IN_METHOD
    return _arguments(call, places.get(name), "dtype", "otypes")


def _arguments(call: ast.Call, place: int | None, *keywords: str) -> list[ast.expr]:
    """What a call gives in this place, or under these keywords."""
    positional = [] if place is None else call.args[place : place + 1]
    return positional + [keyword.value for keyword in call.keywords if keyword.arg in keywords]


def _possible_values(node: ast.expr, scopes: tuple[ast.AST, ...]) -> Iterator[ast.expr]:
    """The types that an expression may give, through conditions, lists of fields and one assignment."""
    if isinstance(node, ast.IfExp):
        parts = [node.body, node.orelse]
    elif isinstance(node, ast.List):
        parts = [item.elts[1] if isinstance(item, ast.Tuple) and len(item.elts) > 1 else item for item in node.elts]
    elif isinstance(node, ast.Name) and (assigned := _assigned(node.id, scopes)):
        parts, scopes = assigned, ()
    else:
        yield node
        return
    for part in parts:
        yield from _possible_values(part, scopes)


def _assigned(name: str, scopes: tuple[ast.AST, ...]) -> list[ast.expr]:
    """The values given to a name in the innermost scope that gives it any."""
    for scope in scopes:
        statements = scope.body if isinstance(scope, ast.Module) else ast.walk(scope)
        assignments = (node for node in statements if isinstance(node, ast.Assign))
        if values := [node.value for node in assignments if name in map(ast.unparse, node.targets)]:
            return values
    return []


def _owner_only_files(tree: ast.Module) -> Iterator[Finding]:
    advice = "on Windows, keeps colleagues out of the files: use staged or work_folder"
    for node in ast.walk(tree):
        for name in OWNER_ONLY.intersection(_names_brought_in(node)):
            yield node.lineno, f"{name}, {advice}"
        if isinstance(node, ast.Call) and _sets_a_folder_mode(node):
            yield node.lineno, f"the mode of a folder, {advice}"


def _names_brought_in(node: ast.AST) -> list[str]:
    if isinstance(node, (ast.Import, ast.ImportFrom)):
        return [getattr(node, "module", None) or "", *(alias.name for alias in node.names)]
    return [node.attr] if isinstance(node, ast.Attribute) else []


def _sets_a_folder_mode(call: ast.Call) -> bool:
    owner, _, name = ast.unparse(call.func).rpartition(".")
    place_of_mode = 1 if owner in ("", "os") else 0
    return name in ("mkdir", "makedirs") and bool(_arguments(call, place_of_mode, "mode"))


def main() -> None:
    found = [
        f"{path.relative_to(ROOT)}:{line}: {fault}"
        for path in source_files()
        for line, fault in findings(path.read_text(encoding="utf-8"))
    ]
    if found:
        sys.exit("\n".join(found))


if __name__ == "__main__":
    main()
