"""A result as the dock shows it: its answer in sentences, and its tables."""

from __future__ import annotations

from dataclasses import replace
from typing import Union

from ..deflection import DeflectionResult, GeoidComparison
from ..i18n import tr
from ..jobs import Outcome, Request
from ..jobs.deflection import describe_survey
from ..jobs.levelling import describe_levelling
from ..jobs.monitor import describe_monitoring
from ..jobs.network import describe_network
from ..levelling import LevellingResult
from ..monitoring import MonitorResult
from ..network import NetworkResult
from ..rows import Row
from ..verdicts import SIGMA_NOTE
from .results import FromFiles

Result = Union[DeflectionResult, LevellingResult, NetworkResult, MonitorResult]
#: What a job said of its own reference, and its advice. Both are said anew of another comparison.
_OF_REFERENCE = ("agrees", "disagrees", "altitudes", "advice", "question")


def summary(result: Result, comparison: GeoidComparison | None = None, degrees: bool = False) -> str:
    """The answer, its status and the warnings, then what it assumes, one sentence or two a line.

    :param comparison: For a deflection, what `compare_with_geoid` gave.
    :param degrees: Whether angles are in degrees and arcseconds, instead of gon and cc.
    """
    found = _findings(result, comparison, degrees)
    system = [result.kind_of_heights] if isinstance(result, LevellingResult) else []
    text = "\n".join(
        [
            *found.headline,
            *system,
            *map(str, filter(None, [found.status])),
            *map(str, found.notices),
            *found.assumptions,
            tr(SIGMA_NOTE),
        ]
    )
    return text.replace("\u00a0", " ").replace("\u2003", " ")


def tables(result: Result, comparison: GeoidComparison | None = None) -> dict[str, list[Row]]:
    """The dock's tables by their keys, as rows for pandas or `csv.DictWriter`. docs/reference.md gives their fields.

    :param comparison: For a deflection, what `compare_with_geoid` gave.
    """
    return {key: table.records() for key, table in _findings(result, comparison, False).tables.items()}


def _findings(result: Result, comparison: GeoidComparison | None, degrees: bool) -> Outcome:
    """What its job found. A result that was computed or compared by hand is described as the job would."""
    if isinstance(result, FromFiles) and result.outcome and not comparison:
        if degrees and not isinstance(result, (LevellingResult, MonitorResult)):
            again = result.JOB.run(replace(result.outcome.request, degrees=True))
            return replace(again, notices=[*(n for n in result.notices if n.kind != "advice"), *again.notices])
        return replace(result.outcome, notices=result.notices)
    if isinstance(result, LevellingResult):
        return Outcome() + describe_levelling(Request(), result)
    if isinstance(result, MonitorResult):
        return Outcome() + describe_monitoring(Request(), result)
    if isinstance(result, NetworkResult):
        return Outcome() + describe_network(Request(degrees=degrees), result)
    own = [notice for notice in result.notices if notice.kind not in _OF_REFERENCE]
    request = result.outcome.request if isinstance(result, FromFiles) and result.outcome else Request()
    return Outcome() + describe_survey(replace(request, degrees=degrees), replace(result, notices=own), comparison)
