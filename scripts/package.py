"""Builds the plugin: as dist/aplomb-<version>.zip, or with --profile as the only plugin of a QGIS profile."""

from __future__ import annotations

import argparse
import configparser
import shutil
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
SHIPPED = (
    "__init__.py",
    "plugin.py",
    "metadata.txt",
    "LICENSE",
    "README.md",
    "core",
    "rasters",
    "ui",
    "resources",
    "docs",
)
PUBLISHER_FIELDS = ("email", "homepage", "repository", "tracker")
#: Aplomb on; QGIS's own calls home off, since the profile is for examples and tests.
PROFILE_SETTINGS = """[PythonPlugins]
aplomb=true

[core]
NewsFeed\\httpsfeedqgisorg\\disabled=true

[app]
news-feed\\items\\httpsfeedqgisorg\\disabled=true

[plugin-manager]
automatically-check-for-updates=false

[qgis]
checkVersion=false
"""


def compile_translations(folder: Path) -> None:
    """Write the .qm of each catalogue into a folder."""
    lrelease = shutil.which("lrelease") or shutil.which("lrelease-qt5")
    if not lrelease:
        sys.exit("lrelease is missing. Install Qt's tools (Debian: qttools5-dev-tools).")
    folder.mkdir(exist_ok=True)
    for catalogue in (ROOT / "i18n").glob("*.ts"):
        subprocess.run([lrelease, "-silent", catalogue, "-qm", folder / f"{catalogue.stem}.qm"], check=True)


def assemble(plugin: Path) -> None:
    """Copy what ships into a new folder."""
    plugin.mkdir(parents=True)
    for name in SHIPPED:
        if (ROOT / name).is_dir():
            shutil.copytree(ROOT / name, plugin / name, ignore=shutil.ignore_patterns("*.aux.xml", "__pycache__", ".*"))
        else:
            shutil.copy(ROOT / name, plugin / name)
    compile_translations(plugin / "i18n")


def build_zip(folder: Path) -> Path:
    """The zip for the plugin repository and for “Install from ZIP”."""
    metadata = configparser.ConfigParser()
    metadata.read(ROOT / "metadata.txt", encoding="utf-8")
    folder.mkdir(parents=True, exist_ok=True)
    path = folder / f"aplomb-{metadata['general']['version']}.zip"
    with tempfile.TemporaryDirectory() as work, zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        assemble(Path(work) / "aplomb")
        for file in sorted(Path(work).rglob("*")):
            archive.write(file, file.relative_to(work))
    if empty := [name for name in PUBLISHER_FIELDS if not metadata["general"][name]]:
        print(f"Before uploading, the publisher must fill {', '.join(empty)} in metadata.txt.", file=sys.stderr)
    return path


def prepare_profile(profile: Path) -> Path:
    """Give a profile its settings unless it has some, and return the plugin's place in it."""
    settings = profile / "QGIS" / "QGIS3.ini"
    if not settings.exists():
        settings.parent.mkdir(parents=True, exist_ok=True)
        settings.write_text(PROFILE_SETTINGS)
    return profile / "python" / "plugins" / "aplomb"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--profile", type=Path, help="install into this QGIS profile folder instead")
    profile = parser.parse_args().profile
    if profile:
        plugin = prepare_profile(profile)
        shutil.rmtree(plugin, ignore_errors=True)
        assemble(plugin)
    else:
        print(build_zip(ROOT / "dist"))


if __name__ == "__main__":
    main()
