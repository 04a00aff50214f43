"""What the readers of GNSS results share: a σ that can be believed, and one position for each mark."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..deflection.practice import GNSS_SIGMAS, GnssMethod
from ..ellipsoid import to_geocentric
from ..errors import some
from ..i18n import tr
from ..records import Array
from .imported import POINTS, Collector, LineError

#: A filter or an adjustment takes its epochs as independent. Its σ is taken as this many times too small.
OPTIMISM = 3.0
#: Two occupations disagree if they are this many σ apart.
DISAGREEMENT = 5
#: A session counts as rapid static, and as long static, from these durations, in seconds.
_RAPID, _LONG = 15 * 60, 4 * 3600


def least_sigma(duration: float) -> float:
    """The σ of a height, in metres, that a session of so many seconds cannot beat, whatever its software says."""
    if duration < _RAPID:
        return GNSS_SIGMAS[GnssMethod.RTK]
    return GNSS_SIGMAS[GnssMethod.RAPID_STATIC if duration < _LONG else GnssMethod.LONG_STATIC]


@dataclass(frozen=True)
class Fix:
    """One occupation of a mark: degrees, and the ellipsoidal height of the mark with its σ, in metres."""

    line: int
    name: str
    longitude: float
    latitude: float
    height: float
    sigma: float

    def __post_init__(self) -> None:
        if not (self.name and abs(self.latitude) <= 90 and abs(self.longitude) <= 360 and abs(self.height) < 1e4):
            raise LineError(tr("This position has no name, or is not on the Earth."))

    @cached_property
    def _geocentric(self) -> list[float]:
        return to_geocentric(self.longitude, self.latitude, self.height).tolist()

    def distance(self, other: Fix) -> float:
        """How far another position is, in metres."""
        return math.dist(self._geocentric, other._geocentric)


def covariance_cells(upper: Sequence[float], axes: str = "xyz") -> dict[str, float]:
    """A baseline's σ and correlations, from the upper triangle of its covariance, row by row."""
    sigmas = [math.sqrt(abs(upper[place])) for place in (0, 3, 5)]
    pairs = {"r_xy": (1, 0, 1), "r_xz": (2, 0, 2), "r_yz": (4, 1, 2)}
    correlations = {
        key: upper[place] / (sigmas[one] * sigmas[other] or 1) for key, (place, one, other) in pairs.items()
    }
    return {**{f"s_d{axis}": sigma for axis, sigma in zip(axes, sigmas)}, **correlations}


def leave_out(faulty: Iterable[tuple[int, str, str]], fixes: Iterable[Fix], collector: Collector) -> None:
    """Report the lines, names and solutions that are not fixed. A mark that was measured again needs no warning."""
    fixed = {fix.name for fix in fixes}
    for line, name, status in faulty:
        if name in fixed:
            collector.skip(line, tr("The solution is “{status}”, not fixed.", status=status[:20]))
        else:
            collector.not_fixed(line, name, status)


def note_unknown_solutions(names: Sequence[str], collector: Collector) -> None:
    """Warn of the positions that are kept, though the file does not say that they are fixed."""
    if names:
        text = tr(
            "The file does not say whether these GNSS positions are fixed: {names}. They are taken as fixed: check it.",
            names=some(dict.fromkeys(names)),
        )
        collector.notice(text, kind="gnss_fix")


def weigh_occupations(
    name: str, place: Array, height: Array, sigma: Array, collector: Collector
) -> tuple[Array, float]:
    """The share of each occupation in a mark's position, and the σ of its height. ``place`` is in metres.

    σ is not divided, since their errors are alike. If they disagree, the last one is taken, with a warning.
    """
    spread = float(np.ptp(place, axis=0).max())
    if spread <= DISAGREEMENT * sigma.max():
        return sigma**-2 / np.sum(sigma**-2), round(max(float(sigma.min()), float(height.std())), 4)
    text = tr(
        "The occupations of “{name}” differ by {gap:.3f} m: only the last is kept. Check its name and antenna.",
        name=name,
        gap=spread,
    )
    collector.notice(text, kind="gnss_fix")
    return (np.arange(len(sigma)) == len(sigma) - 1).astype(float), round(float(sigma[-1]), 4)


def add_fixes(fixes: list[Fix], collector: Collector) -> None:
    """Add one point a mark, with its repeated occupations averaged."""
    by_name = defaultdict[str, list[Fix]](list)
    for fix in fixes:
        by_name[fix.name].append(fix)
    for name, repeats in by_name.items():
        longitude, latitude, height, sigma = np.array([[f.longitude, f.latitude, f.height, f.sigma] for f in repeats]).T
        weights, s_h = weigh_occupations(name, to_geocentric(longitude, latitude, height), height, sigma, collector)
        x, y, h_ell = (float(weights @ values) for values in (longitude, latitude, height))
        collector.add(
            POINTS, repeats[-1].line, id=name, x=x, y=y, h_ell=round(h_ell, 6), s_h=s_h, hold="ENH", s_en=s_h / 2
        )
    if fixes:
        collector.drop_points(tr("The file has GNSS positions, which are taken instead of its grid coordinates."))
        collector.result.crs = "EPSG:4326"
        text = tr("The software's own σ is too small for a height, so Aplomb gives one that suits the session.")
        collector.notice(text, warning=False, kind="file_convention")
