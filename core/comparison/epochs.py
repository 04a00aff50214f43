"""What a comparison needs of each survey, in SI units. It comes from a result, or from a table saved years ago."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from ..flags import Flags
from ..levelling import LevellingResult
from ..records import Array, scattered
from ..units import CC, MM

#: A table of results: its columns by field name, in the units that those names state.
Columns = Mapping[str, Array]
_PARTS = {"levelling": "s_level_mm", "staff": "s_staff_mm", "gravity": "s_grav_mm", "known": "s_known_mm"}


@dataclass(frozen=True, eq=False)
class Heights:
    """A row a mark. ``parts`` splits ``sigma`` as `MarkResults` does, and is empty where a table lacks it."""

    names: Sequence[tuple[str, ...]]
    height: Array
    sigma: Array
    parts: Mapping[str, Array]
    omega: Array
    flags: Flags

    @classmethod
    def of(cls, survey: LevellingResult | Columns) -> Heights:
        """From a result, with its marks in the order of its table, or from such a table."""
        if isinstance(survey, LevellingResult):
            found, names = survey.marks, [(name,) for name in (*survey.marks.id, *survey.layout.adrift.id)]
            rows, flags = np.arange(len(found.id)), Flags(len(names))
            flags.merge(found.flags, rows)
            columns = found.height, found.sigma_height, found.omega, *found.sigma_parts.values()
            height, sigma, omega, *parts = (scattered(column, rows, len(names)) for column in columns)
            return cls(names, height, sigma, dict(zip(found.sigma_parts, parts)), omega, flags)
        return cls(
            list(zip(survey["id"])),
            _column(survey, "height_m", 1.0),
            _column(survey, "s_height_m", 1.0),
            {part: _column(survey, name, MM) for part, name in _PARTS.items() if "s_level_mm" in survey},
            _column(survey, "omega_mm", MM),
            Flags.of_keywords(survey.get("flag", [""] * len(survey["id"]))),
        )

    def has_datum_of(self, other: Heights) -> bool:
        """Whether both hold the same marks at the same heights, weigh the same ones, or are free over the same."""
        held, weighted, free = (
            [each._flagged(role) for each in (self, other)] for role in ("known", "weighted", "free")
        )
        if any(own.keys() != others.keys() for own, others in (held, weighted, free)):
            return False
        gaps = [held[1][name] - held[0][name] for name in held[0]]
        gaps += [float(np.mean([free[1][name] - free[0][name] for name in free[0]]))] if free[0] else []
        return bool(np.all(np.abs(gaps) < 1e-5))

    def _flagged(self, keyword: str) -> dict[tuple[str, ...], float]:
        return {self.names[row]: self.height[row] for row in np.flatnonzero(self.flags[keyword])}


@dataclass(frozen=True, eq=False)
class Angles:
    """A row a sight or a station: its θ, or its ξ and η, and their ``covariance``. NaN where it was not used."""

    names: Sequence[tuple[str, ...]]
    value: Array
    covariance: Array

    @classmethod
    def of_sights(cls, table: Columns) -> Angles:
        """From a table of θ."""
        theta = np.where(_column(table, "used", 1.0, 1.0) == 1, _column(table, "theta_cc", CC), np.nan)
        variance = _column(table, "s_theta_cc", CC) ** 2
        return cls(list(zip(table["station"], table["target"])), theta[:, None], variance[:, None, None])

    @classmethod
    def of_deflections(cls, table: Columns) -> Angles:
        """From a table of ξ and η."""
        xi, eta, s_xi, s_eta = (_column(table, f"{name}_cc", CC) for name in ("xi", "eta", "s_xi", "s_eta"))
        shared = _column(table, "corr", 1.0) * s_xi * s_eta
        covariance = np.array([[s_xi**2, shared], [shared, s_eta**2]]).transpose(2, 0, 1)
        return cls(list(zip(table["id"])), np.column_stack([xi, eta]), covariance)


def _column(table: Columns, name: str, unit: float, missing: float = 0.0) -> Array:
    count = len(next(iter(table.values())))
    return np.asarray(table[name], float) * unit if name in table else np.full(count, missing)
