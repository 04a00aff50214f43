"""What a job returns."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, fields, replace
from types import MappingProxyType
from typing import Any, Callable, TypeVar

from ..columns import TableKind
from ..deflection import DeflectionResult
from ..errors import InputError, Notice, Problem
from ..flags import Flags
from ..i18n import tr
from ..levelling import LevellingResult
from ..monitoring import MonitorResult
from ..network import NetworkResult
from ..options import Option
from ..outputs import OutputTable
from ..outputs.plots import Plot
from ..records import Located
from ..verdicts.status import Status, overall
from .request import Request

T = TypeVar("T")
F = TypeVar("F", bound="Findings")
#: The keys in `Findings.points` of the points that a terrain model must cover, and of the gravity points that served.
SITE, NEAREST = "site", "nearest"


@dataclass(frozen=True, eq=False)
class Findings:
    """What one step of a job found. Those of several steps add up with ``+``, in their order, each thing once.

    ``headline`` is the verdict in a few sentences, and ``details`` say more. ``assumptions`` are what it rests on and
    cannot check. ``licences`` must go with every export. ``settings`` are the options that served, in SI units.
    ``points`` are the input points by kind key, which the map tools snap to. The first table is the main one.
    ``checks`` is what the ``result`` checks of itself.
    """

    tables: Mapping[str, OutputTable] = field(default_factory=dict)
    headline: Sequence[str] = ()
    details: Sequence[str] = ()
    notices: Sequence[Notice] = ()
    problems: Sequence[Problem] = ()
    assumptions: Sequence[str] = ()
    method: Sequence[str] = ()
    plots: Sequence[Plot] = ()
    licences: Sequence[str] = ()
    settings: Mapping[Option, Any] = field(default_factory=dict)
    points: Mapping[str, Located] = field(default_factory=dict)
    result: DeflectionResult | LevellingResult | NetworkResult | MonitorResult | None = None
    checks: Status | None = None

    def __post_init__(self) -> None:
        for name, value in self._parts().items():
            frozen = MappingProxyType(dict(value)) if isinstance(value, Mapping) else tuple(dict.fromkeys(value))
            object.__setattr__(self, name, frozen)

    def _parts(self) -> dict[str, Any]:
        return {
            part.name: getattr(self, part.name) for part in fields(Findings) if part.name not in ("result", "checks")
        }

    def __add__(self: F, later: Findings) -> F:
        joined: dict[str, Any] = {
            name: {**own, **other} if isinstance(own, Mapping) else own + other
            for (name, own), other in zip(self._parts().items(), later._parts().values())
        }
        return replace(self, **joined, result=self.result or later.result, checks=self.checks or later.checks)


def keyed(*tables: OutputTable) -> dict[str, OutputTable]:
    """Tables by their keys."""
    return {table.spec.key: table for table in tables}


def gather(steps: Iterable[Findings]) -> Findings:
    """The sum of a job's steps. If one raises `InputError`, that is what came before it, and its problems."""
    found = Findings()
    try:
        for step in steps:
            found += step
    except InputError as error:
        found += Findings(problems=error.problems)
    return found


def attempt(
    read: Callable[[], T],
) -> tuple[T | None, Findings]:
    """What ``read`` gives, or else None and the problems, so that the faults of all tables show at once."""
    try:
        return read(), Findings()
    except InputError as error:
        return None, Findings(problems=error.problems)


@dataclass(frozen=True)
class Caption:
    """What a report says around the result: the job's ``title`` and ``purpose``, and whatever the front knows.

    That is the ``survey``'s name and details by their labels, the ``example`` it came from, ``credits``, and the day
    on which it was ``signed``, as YYYY-MM-DD, with the name of the ``signer``.
    """

    title: str = ""
    purpose: str = ""
    survey: Mapping[str, str] = field(default_factory=dict)
    example: str = ""
    credits: Sequence[str] = ()
    signed: str = ""
    signer: str = ""


@dataclass(frozen=True, eq=False)
class Outcome(Findings):
    """All that a job found, for a ``request`` whose ``inputs`` it read. With ``problems``, it is what came before."""

    request: Request = field(default_factory=Request)
    inputs: Sequence[TableKind] = ()
    caption: Caption = Caption()

    @property
    def status(self) -> Status | None:
        """Whether it can be signed, and why. None if there is no survey to sign."""
        return overall(self.checks, self.notices) if self.checks and not self.problems else None

    @property
    def is_monitoring(self) -> bool:
        """Whether it tells what moved."""
        return "movements" in self.tables

    @property
    def status_title(self) -> str:
        """The status in a few words. That of a monitoring must not read as a verdict on the structure."""
        title = status.title if (status := self.status) else ""
        return (
            tr("Measurements: {status}", status=title[0].lower() + title[1:]) if title and self.is_monitoring else title
        )

    @property
    def warnings(self) -> list[Notice]:
        """The notices to check before the result is used."""
        return [notice for notice in self.notices if notice.warning]

    @property
    def questions(self) -> list[Notice]:
        """What the user has not said of the survey. The ``assumptions`` tell what is taken meanwhile."""
        return [notice for notice in self.notices if notice.kind == "question"]

    @property
    def remarks(self) -> list[str]:
        """The details, and the notices that are neither warnings nor questions."""
        return [*self.details, *(n.text for n in self.notices if not n.warning and n.kind != "question")]

    @property
    def deflection(self) -> DeflectionResult | None:
        """The result, if it is that of a deflection."""
        return self.result if isinstance(self.result, DeflectionResult) else None

    @property
    def is_local(self) -> bool:
        """Whether the places of its tables are in a network's local frame, and not on the Earth."""
        return self.request.projection is None and bool(self.tables.keys() & {"points", "given", "movements"})

    def filled(self) -> list[OutputTable]:
        """The tables that have rows."""
        return [table for table in self.tables.values() if len(table)]

    def shown(self) -> dict[str, OutputTable]:
        """The tables for a map or a report, by key. With one line, the site's component only repeats the sight's."""
        found = keyed(*self.filled())
        if "site" in found and Flags.of_keywords(found["site"].columns["flag"])["collinear"].all():
            del found["site"]
        return found
