"""The results that the library returns: those of the core, which also know all that their job found."""

from __future__ import annotations

from dataclasses import fields
from typing import Any, ClassVar, TypeVar

from .. import jobs
from ..deflection import DeflectionResult
from ..jobs import Job, Outcome
from ..levelling import LevellingResult
from ..monitoring import MonitorResult
from ..network import NetworkResult
from ..rows import Row, as_text

T = TypeVar("T", bound="FromFiles")


class FromFiles:
    """``outcome`` is that of the ``JOB``. A copy has none, since it holds open rasters and plots."""

    JOB: ClassVar[Job]
    outcome: Outcome | None = None

    @classmethod
    def of(cls: type[T], outcome: Outcome) -> T:
        """The outcome's result, with all the outcome's notices."""
        result: Any = outcome.result
        values = {field.name: getattr(result, field.name) for field in fields(result)}
        made = cls(**{**values, "notices": list(outcome.notices)})
        vars(made)["outcome"] = outcome
        return made

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "outcome"}


class DeflectionFromFiles(FromFiles, DeflectionResult):
    """A deflection survey."""

    JOB = jobs.DEFLECTION


class LevellingFromFiles(FromFiles, LevellingResult):
    """A levelling."""

    JOB = jobs.LEVELLING


class NetworkFromFiles(FromFiles, NetworkResult):
    """A network."""

    JOB = jobs.NETWORK


class MonitorFromFiles(FromFiles, MonitorResult):
    """A monitoring."""

    JOB = jobs.MONITOR


class PlanFromFiles(FromFiles, DeflectionResult):
    """A plan. Nothing was measured, so its rows give σ, and no θ."""

    JOB = jobs.PLAN

    def rows(self) -> list[Row]:
        return [{name: row[name] for name in ("station", "target", "s_theta_cc", "azim_gon")} for row in super().rows()]

    def __repr__(self) -> str:
        return as_text(self.rows(), [*(self.outcome.headline if self.outcome else ()), *self.notices])
