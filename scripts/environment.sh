# Sourced by the other scripts. Installs what is missing on Debian and sets PYTHON.
# shellcheck shell=bash

ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
CACHE=${APLOMB_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/aplomb}
# QGIS is bound to the distribution's Python, which may not be the first on PATH.
PYTHON=/usr/bin/python3
RUN_PACKAGES=(qgis python3-qgis qgis-providers python3-gdal python3-numpy python3-scipy
    python3-pyproj python3-matplotlib fonts-dejavu-core qttools5-dev-tools)
# In a virtual environment, pyproj finds its data through the proj program.
TEST_PACKAGES=(python3-venv proj-bin git xvfb xauth poppler-utils)

as_root() {
    if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

need_packages() {
    local package missing=()
    for package in "$@"; do
        dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' || missing+=("$package")
    done
    [ ${#missing[@]} = 0 ] && return
    if ! command -v apt-get >/dev/null; then
        echo "This script needs Debian or Ubuntu. Elsewhere, install the plugin as README.md describes." >&2
        exit 1
    fi
    echo "Installing ${missing[*]}" >&2
    as_root apt-get update -qq >&2
    as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
}

# A virtual environment that sees Debian's QGIS, numpy and scipy, plus the development tools.
need_tools() {
    need_packages "${RUN_PACKAGES[@]}" "${TEST_PACKAGES[@]}"
    local venv=$CACHE/venv wanted=$ROOT/scripts/requirements.txt numpy
    if ! cmp -s "$wanted" "$venv/requirements.txt"; then
        /usr/bin/python3 -m venv --clear --system-site-packages "$venv"
        # QGIS and GDAL are compiled against Debian's numpy, so pip must not replace it.
        numpy=$(/usr/bin/python3 -c 'import numpy; print(numpy.__version__)')
        "$venv/bin/pip" install --quiet --requirement "$wanted" "numpy==$numpy" >&2
        cp "$wanted" "$venv/requirements.txt"
    fi
    PYTHON=$venv/bin/python
}

on_virtual_screen() {
    xvfb-run --auto-servernum --server-args='-screen 0 1600x1000x24' "$@"
}
