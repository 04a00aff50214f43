"""What the dock holds: the site, and the inputs of each survey as they were typed."""

from __future__ import annotations

import uuid
from dataclasses import dataclass, field, replace
from typing import Any, Callable

from ...core import options
from ...core.columns import BASELINES, CAMPAIGNS, GRAVITY, SECTIONS, SIGHTS, TableKind
from ...core.i18n import mark, tr
from ...core.jobs import Outcome
from ..results.records import Record

JOBS = ("deflection", "levelling", "network", "monitoring")
#: What a report says of a survey, by key.
DETAILS = {
    "site": mark("Site"),
    "client": mark("Client"),
    "surveyor": mark("Surveyor"),
    "date": mark("Date"),
    "instrument": mark("Instrument"),
}
#: The keys of the values that belong to the site.
SITE_KEYS = frozenset(key for option in options.OF_SITE for key in (option.key, option.crs_key))


@dataclass
class TableState:
    """Typed ``rows`` by column key, their ``crs`` and the ``files`` they came from; a ``layer`` and its ``fields``.

    A signed survey holds the layer's cells as they were, in ``frozen``. The list of rows and its dictionaries are
    never changed in place, so copies may share them.
    """

    rows: list[dict[str, str]] = field(default_factory=list)
    crs: str = ""
    layer: str = ""
    fields: dict[str, str] = field(default_factory=dict)
    files: list[str] = field(default_factory=list)
    frozen: dict[str, Any] = field(default_factory=dict)

    def copy(self) -> TableState:
        """One that no later edit of this one changes."""
        return replace(self, fields=dict(self.fields), files=list(self.files))


def _new_key() -> str:
    return uuid.uuid4().hex[:8]


@dataclass(frozen=True)
class Signature:
    """What signing froze: the ``inputs``, which need neither site nor layer, and the ``record`` of the results."""

    inputs: Survey
    record: Record


@dataclass
class Survey:
    """One survey of one of the `JOBS`. ``key`` ties it to its layers, whatever its name becomes.

    ``tables`` are by kind key, and ``values`` by option key. ``picks`` are the gravity points chosen, ``example`` is
    the one that it started from, and ``against`` is the key of the survey that it is compared with.
    With ``own_site``, its gravity points and any of the site's values that it holds go before the site's.

    A monitoring lists other surveys by their keys, in its table of campaigns. One that is whole, or an example, has
    their inputs in ``campaigns``.
    """

    job: str
    name: str = ""
    key: str = field(default_factory=_new_key)
    details: dict[str, str] = field(default_factory=dict)
    tables: dict[str, TableState] = field(default_factory=dict)
    values: dict[str, Any] = field(default_factory=dict)
    picks: list[str] | None = None
    example: str = ""
    against: str = ""
    own_site: bool = False
    signed: Signature | None = None
    campaigns: list[Survey] = field(default_factory=list)

    def table(self, key: str) -> TableState:
        """The table of a kind, made if need be."""
        return self.tables.setdefault(key, TableState())

    @property
    def empty(self) -> bool:
        """Whether there is no row and no layer."""
        return not any(table.rows or table.layer or table.frozen for table in self.tables.values())

    @property
    def is_campaign(self) -> bool:
        """Whether it is a levelling or a network of the user's own, with observations."""
        observed = any(self.tables.get(kind.key, TableState()).rows for kind in (SIGHTS, SECTIONS, BASELINES))
        return observed and self.job in ("levelling", "network") and not self.example

    def copy(self) -> Survey:
        """The same survey, which no later edit of this one changes."""
        tables = {key: table.copy() for key, table in self.tables.items() if table != TableState()}
        return replace(self, details=dict(self.details), tables=tables, values=dict(self.values))

    def duplicate(self) -> Survey:
        """Another survey with the same content, which is not signed."""
        return replace(self.copy(), key=_new_key(), signed=None)

    def with_files(self, renamed: Callable[[str], str]) -> Survey:
        """A copy whose files have other names. Where a file lies is no part of what was signed."""
        files = {
            option.key: renamed(self.values[option.key]) for option in options.FILES if self.values.get(option.key)
        }
        signed = self.signed and replace(self.signed, inputs=self.signed.inputs.with_files(renamed))
        return replace(self.copy(), values={**self.values, **files}, signed=signed)


@dataclass
class DockState:
    """The surveys of a project, and their ``site``: the values and the gravity points that they share.

    ``shown`` gives the key of the survey in view by job, and ``current`` the job in view. ``records`` are the last
    results of the unsigned surveys, by key. Copies share them, since computing is no step to undo.
    """

    surveys: list[Survey] = field(default_factory=list)
    shown: dict[str, str] = field(default_factory=dict)
    degrees: bool = False
    current: int = 0
    site: Survey = field(default_factory=lambda: Survey("site", key="site"))
    records: dict[str, Record] = field(default_factory=dict)

    def site_of(self, survey: Survey) -> Survey:
        """What holds a survey's gravity points, and takes the edits of its site's values."""
        return survey if survey.own_site else self.site

    def outcomes(self) -> list[Outcome]:
        """The signed or the last results of each survey that has any."""
        records = (survey.signed.record if survey.signed else self.records.get(survey.key) for survey in self.surveys)
        return [record.outcome for record in records if record]

    def table_of(self, survey: Survey, kind: TableKind) -> TableState:
        """A survey's table of a kind, which for gravity points may be the site's."""
        return (self.site_of(survey) if kind is GRAVITY else survey).table(kind.key)

    def whole(self, survey: Survey) -> Survey:
        """A copy with all that the survey takes from the site. An example takes nothing: it lies elsewhere."""
        if survey.signed:
            return survey.signed.inputs.copy()
        inherited = {} if survey.example and survey.own_site else self.site.values
        whole, site = replace(survey.copy(), values={**inherited, **survey.values}, own_site=True), self.site_of(survey)
        whole.tables[GRAVITY.key], whole.picks = site.table(GRAVITY.key).copy(), site.picks
        for row in survey.tables[CAMPAIGNS.key].rows if CAMPAIGNS.key in survey.tables else ():
            if own := self.find(row.get("key", "")):
                inputs = replace(self.whole(own), name=row.get("survey", ""), picks=None)
                inputs.tables.pop(GRAVITY.key, None)
                whole.campaigns = [*whole.campaigns, inputs]
        return whole

    def set_own_site(self, survey: Survey, own: bool) -> None:
        """Let a survey depart from the site, starting from the site's gravity points, or bring it back."""
        if own and not survey.own_site:
            survey.tables[GRAVITY.key], survey.picks = self.site.table(GRAVITY.key).copy(), self.site.picks
        elif not own:
            survey.values = {key: value for key, value in survey.values.items() if key not in SITE_KEYS}
            survey.tables[GRAVITY.key], survey.picks = TableState(), None
        survey.own_site = own

    def with_files(self, renamed: Callable[[str], str]) -> DockState:
        """A copy in which the files of the site and of every survey have other names."""
        surveys = [survey.with_files(renamed) for survey in self.surveys]
        return replace(self.copy(), surveys=surveys, site=self.site.with_files(renamed))

    def of_job(self, job: str) -> list[Survey]:
        """The surveys of a job, the oldest first."""
        return [survey for survey in self.surveys if survey.job == job]

    def find(self, key: str) -> Survey | None:
        """The survey of a key."""
        return next((survey for survey in self.surveys if survey.key == key), None)

    def in_view(self, job: str) -> Survey:
        """The survey that a job's tab shows. A job that has none gets an empty one."""
        survey = self.find(self.shown.get(job, "")) or next(reversed(self.of_job(job)), None) or self.add(Survey(job))
        self.shown[job] = survey.key
        return survey

    def add(self, survey: Survey) -> Survey:
        """Add a survey under a name that no other has, and bring it into view."""
        numbered = tr("Survey {number}", number=len(self.of_job(survey.job)) + 1)
        survey.name = self.free_name(
            survey.name or (tr("Monitoring") if survey.job == "monitoring" else numbered), survey
        )
        self.surveys.append(survey)
        self.shown[survey.job] = survey.key
        return survey

    def remove(self, survey: Survey) -> None:
        """Remove a survey, and the comparisons with it."""
        self.surveys = [other for other in self.surveys if other is not survey]
        for other in self.surveys:
            other.against = "" if other.against == survey.key else other.against

    def free_name(self, wanted: str, survey: Survey) -> str:
        """The name, with a number if another survey of the job has it."""
        taken = {other.name for other in self.of_job(survey.job) if other.key != survey.key}
        return next(
            name for name in (wanted, *(f"{wanted} ({n})" for n in range(2, len(taken) + 3))) if name not in taken
        )

    def copy(self) -> DockState:
        """One that no later edit of this one changes."""
        surveys = [survey.copy() for survey in self.surveys]
        return replace(self, surveys=surveys, shown=dict(self.shown), site=self.site.copy())
