"""What the monitoring of a site gives, in metres and years."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from ..errors import Notice
from ..records import Array, Points, among, look_up
from ..rows import Row, as_text, plain_rows
from ..units import MM
from .axis import Along
from .records import Conditions
from .series import Roles, Shifts, Step
from .trends import Trends


@dataclass(frozen=True, eq=False)
class MonitorResult:
    """The ``campaigns`` in order, and the ``steps``: one for each after the first, or None if it shares no point.

    ``marks`` are all that any campaign has. For each, ``first_seen`` is the number of its first campaign in plan and in
    height, or −1. ``along`` has a row for each too, and so have the ``thresholds`` on the movement and on the rate.
    ``current`` gives the name under which a replaced mark goes on. ``line`` has the place of each vertex, if one was
    drawn. ``trends`` is None if the campaigns have no dates.
    """

    campaigns: list[Conditions]
    steps: tuple[Step | None, ...]
    marks: Points
    first_seen: Array
    along: Along
    line: Array | None
    thresholds: Array
    roles: Roles
    current: Mapping[str, str]
    trends: Trends | None
    notices: list[Notice] = field(default_factory=list)
    assumptions: list[str] = field(default_factory=list)

    @property
    def dates(self) -> list[str]:
        """The label of each campaign."""
        return [campaign.date.label for campaign in self.campaigns]

    @cached_property
    def _index(self) -> dict[str, int]:
        return self.marks.index()

    @property
    def first_campaign(self) -> Array:
        """The number of that which first has each mark at all."""
        return np.where(self.first_seen < 0, len(self.campaigns), self.first_seen).min(axis=1)

    def rows_of(self, names: Array) -> Array:
        """The row of each name among the ``marks``. A replaced mark has that of its successor."""
        return look_up(self._index, (self.current.get(name, name) for name in names))

    def named(self, step: Step, mask: Array) -> list[str]:
        """Today's names of some points of a step."""
        return list(self.marks.id[np.unique(self.rows_of(step.names[mask]))])

    def shown(self, step: Step) -> Array:
        """Mask of the points of a step that get a row.

        Where a mark and its successor both could, the successor does.
        """
        shown, marks = step.compared, self.rows_of(step.names)
        is_current = self.marks.id[marks] == step.names
        return shown & (is_current | ~np.isin(marks, marks[shown & is_current]))

    def beyond(self, names: Array, shifts: Shifts, of_rate: bool = False) -> Array:
        """Mask of the points whose movement, or rate, exceeds its threshold."""
        return shifts.size > self.thresholds[self.rows_of(names), int(of_rate)]

    def on_line(self, names: Array, shifts: Shifts) -> Shifts:
        """Radial and tangential in place of east and north. They are NaN for a point that is far from any line."""
        turn = np.tile(np.eye(3), (len(names), 1, 1))
        turn[:, :2, :2] = self.along.axes()[self.rows_of(names)]
        plan = np.einsum("pab,pb->pa", turn[:, :2, :2], shifts.value[:, :2])
        covariance = np.nan_to_num(turn) @ shifts.covariance @ np.nan_to_num(turn).transpose(0, 2, 1)
        return replace(shifts, value=np.column_stack([plan, shifts.value[:, 2]]), covariance=covariance)

    def alerts(self) -> Iterator[tuple[bool, Array, Shifts, Array]]:
        """The last movements, then the rates: whether they are rates, their names, their values, and the alerts."""
        if step := self.steps[-1]:
            yield False, step.names, step.since_first, self.beyond(step.names, step.since_first) & self.shown(step)
            if trends := self.trends:
                is_measured = np.isin(self.rows_of(trends.names), self.rows_of(step.names))
                yield True, trends.names, trends.rates, self.beyond(trends.names, trends.rates, True) & is_measured

    def keywords(self, step: Step) -> dict[str, Array]:
        """The masks of a step's flags."""
        replacing = {name for name, _ in self.roles.replaces}
        return {
            **step.flags,
            "alert": self.beyond(step.names, step.since_first),
            "replaced": among(step.names, replacing),
        }

    def dated_steps(self) -> Iterator[tuple[str, Step]]:
        """Each step that there is, with its date."""
        return ((date, step) for date, step in zip(self.dates[1:], self.steps) if step)

    def rows(self) -> list[Row]:
        """One dictionary for each point and each date after the first. The names end with their units."""
        rows = []
        for date, step in self.dated_steps():
            shown, masks = self.shown(step), self.keywords(step)
            value, sigma = (values[shown].T / MM for values in (step.since_first.value, step.since_first.sigma))
            rows += plain_rows(
                id=self.marks.id[self.rows_of(step.names[shown])],
                date=[date] * int(shown.sum()),
                **dict(zip(("east_mm", "north_mm", "up_mm"), value)),
                **dict(zip(("s_east_mm", "s_north_mm", "s_up_mm"), sigma)),
                flag=[" ".join(word for word, mask in masks.items() if mask[row]) for row in np.flatnonzero(shown)],
            )
        return rows

    def __repr__(self) -> str:
        return as_text(self.rows(), [notice for notice in self.notices if notice.warning])
