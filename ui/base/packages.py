"""Whether the packages that Aplomb needs are there and load, and what to do if not."""

from __future__ import annotations

import site
import sys
from functools import cache
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path

from ...core.i18n import tr

#: Every module that the source imports. A package may load, and one of its compiled parts fail.
PACKAGES = {
    "numpy": ("numpy", "numpy.typing"),
    "scipy": (
        *("scipy.special", "scipy.fft", "scipy.interpolate", "scipy.linalg", "scipy.ndimage", "scipy.optimize"),
        *("scipy.sparse", "scipy.sparse.csgraph", "scipy.sparse.linalg", "scipy.spatial"),
    ),
    "pyproj": ("pyproj",),
    "matplotlib": ("matplotlib.figure", "matplotlib.ticker", "matplotlib.backends.backend_agg"),
}


def missing_packages(plots: bool = True) -> str:
    """What to do before Aplomb can compute, or “” if nothing. matplotlib is slow to load, and serves only ``plots``."""
    if absent := [name for name in PACKAGES if find_spec(name) is None]:
        lack = tr("Aplomb needs {names}, which this QGIS lacks.", names=", ".join(absent))
        return f"{lack} {_remedy(absent, again=False)}"
    for name in PACKAGES:
        if (plots or name != "matplotlib") and (cause := _failure_to_load(name)):
            fault = tr("{name} is installed, but does not load ({cause}).", name=name, cause=cause)
            return " ".join(filter(None, (fault, _stray_copy(), _remedy([name], again=True))))
    return ""


@cache
def _failure_to_load(package: str) -> str:
    """The first error is kept, because a second try fails for other reasons, which tell nothing."""
    try:
        for module in PACKAGES[package]:
            import_module(module)
    except Exception as error:  # a broken binary may raise any kind
        cause = error.__cause__ or error
        # numpy puts a page of advice before the error itself.
        text = str(cause).rpartition("Original error was:")[2]
        return f"{type(cause).__name__}: {' '.join(text.split())[:300]}"
    return ""


def _stray_copy() -> str:
    """A package that pip installed for another Python of the same version hides QGIS's own."""
    for name in PACKAGES:
        spec = find_spec(name)
        if site.USER_SITE and spec and spec.origin and Path(spec.origin).is_relative_to(site.USER_SITE):
            return tr(
                "{folder} holds a copy of {name} that is not QGIS's own: try first to move it away.",
                folder=site.USER_SITE,
                name=name,
            )
    return ""


def _remedy(names: list[str], again: bool) -> str:
    """QGIS for macOS has shipped without pip (QGIS#64195), so only another release can mend it."""
    if sys.platform == "darwin":
        return tr("Install the latest release of QGIS from qgis.org, or its long-term release.")
    packages = ", ".join(f"python3-{name}" for name in names)
    tool = "OSGeo4W Setup" if sys.platform == "win32" else tr("your package manager")
    if again:
        return tr("Reinstall {packages} with {tool}, then restart QGIS.", packages=packages, tool=tool)
    return tr("Install {packages} with {tool}, then restart QGIS.", packages=packages, tool=tool)
