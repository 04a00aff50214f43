"""Fit of the variogram's shape to the leave-one-out errors of the points themselves."""

from __future__ import annotations

from typing import Callable

import numpy as np
from scipy.special import expit, logit

from ..records import Array
from .kriging import Variogram

#: Spread of the priors around the default `Variogram`, in the unbounded parameters. It steadies a small set.
_PRIOR_SPREAD = np.array([0.7, 1.0, 1.2, 1.0])
_MAX_EXPONENT, _MAX_ANISOTROPY = 1.9, 0.7


def fit_variogram(errors: Callable[[Variogram], tuple[Array, Array]]) -> Variogram:
    """The shape that makes ``errors(shape)``, a pair (error, σ), most likely under Student's t with 5 degrees."""
    default = Variogram()
    prior = np.array(
        [
            logit(default.exponent / _MAX_EXPONENT),
            np.log(default.local),
            np.log(default.density),
            logit(default.anisotropy / _MAX_ANISOTROPY),
        ]
    )

    def shape(x: Array) -> Variogram:
        return Variogram(
            float(_MAX_EXPONENT * expit(x[0])),
            float(np.exp(x[1])),
            float(np.exp(x[2])),
            float(_MAX_ANISOTROPY * expit(x[3])),
        )

    def cost(x: Array) -> float:
        error, sigma = errors(shape(x))
        misfit = np.log(sigma) + 3 * np.log1p((error / sigma) ** 2 / 3)
        return float(misfit.sum() + 0.5 * (((x - prior) / _PRIOR_SPREAD) ** 2).sum())

    # The optimum is broad, so two sweeps of a parabola along each parameter are enough.
    best = prior.copy()
    lowest = cost(best)
    for step in (*np.diag(_PRIOR_SPREAD), *np.diag(_PRIOR_SPREAD / 2)):
        below, above = cost(best - step), cost(best + step)
        bend = below + above - 2 * lowest
        move = np.clip((below - above) / (2 * bend), -3, 3) if bend > 0 else 3 * np.sign(below - above)
        trial = cost(best + move * step)
        lowest, move = min((trial, move), (lowest, 0.0), (below, -1.0), (above, 1.0))
        best = best + move * step
    return shape(best)
