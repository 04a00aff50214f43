"""What the user says of the marks and of the campaigns."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from ..errors import raise_problems
from ..i18n import tr
from ..records import Array, Named, optional
from .dates import Date


@dataclass(frozen=True, eq=False)
class Watched(Named):
    """A ``reference`` of 1 should be stable. A mark ``replaces`` one of another name, or was ``rebuilt`` on a date.

    ``alert`` is its own threshold on the movement, in metres, and ``alert_rate`` that on the rate, in metres a year.
    A point whose ``watch`` is 0 is adjusted, and not compared.
    """

    TEXT: ClassVar[tuple[str, ...]] = ("id", "replaces", "rebuilt")
    id: Array
    reference: Array = optional()
    watch: Array = optional()
    replaces: Array = optional("")
    rebuilt: Array = optional("")
    alert: Array = optional()
    alert_rate: Array = optional()
    source: Array = optional("points")
    row: Array = optional(None)

    def successors(self) -> dict[str, str]:
        """The name under which each replaced mark goes on. Raises `InputError` if that is not one name."""
        following, problems = dict[str, str](), []
        for row in np.flatnonzero(self.replaces != ""):
            if following.setdefault(self.replaces[row], self.id[row]) != self.id[row]:
                problems.append(self.problem(row, "replaces", tr("Another mark replaces this one too. Keep one.")))
        last = dict(following)
        for _ in following:
            last = {old: following.get(new, new) for old, new in last.items()}
        circular = np.array([last.get(name) in following for name in self.replaces], dtype=bool)
        message = tr("A mark cannot replace itself. If it was built again under its name, give that date instead.")
        raise_problems(problems + self.problems(circular, "replaces", message))
        return last


@dataclass(frozen=True)
class Conditions:
    """Those of a campaign: the ``water`` level in metres, the ``temperature`` in °C, and what it was measured with."""

    date: Date
    water: float = math.nan
    temperature: float = math.nan
    instrument: str = ""
    staff: str = ""
