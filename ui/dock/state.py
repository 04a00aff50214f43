"""What the dock keeps in a project: the inputs of each survey as they were typed, in versioned JSON."""

from __future__ import annotations

import json
import uuid
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, Callable

from ...core import options
from ...core.errors import InputError
from ...core.i18n import mark, tr

#: Raise it with any change that an older release would misread, and migrate in `DockState.from_json`.
FORMAT = 2
JOBS = ("deflection", "levelling")
#: What a report says of a survey, by key.
DETAILS = {
    "site": mark("Site"),
    "client": mark("Client"),
    "surveyor": mark("Surveyor"),
    "date": mark("Date"),
    "instrument": mark("Instrument"),
}
_FILE_OPTIONS = (options.GEOID, options.DEM, options.LOCAL_DEM, options.WORLD_GEOID, options.COEFFICIENTS)
#: Starts the name of a file in the project's folder, which moves with it.
_IN_PROJECT = "./"


@dataclass
class TableState:
    """Typed ``rows`` by column key, their ``crs`` and the ``files`` they came from; a ``layer`` and its ``fields``.

    The list of rows and its dictionaries are never changed in place, so copies may share them.
    """

    rows: list[dict[str, str]] = field(default_factory=list)
    crs: str = ""
    layer: str = ""
    fields: dict[str, str] = field(default_factory=dict)
    files: list[str] = field(default_factory=list)

    def copy(self) -> TableState:
        """One that no later edit of this one changes."""
        return replace(self, fields=dict(self.fields), files=list(self.files))


def _new_key() -> str:
    return uuid.uuid4().hex[:8]


@dataclass
class Survey:
    """One survey of one of the `JOBS`. ``key`` ties it to its layers, whatever its name becomes.

    ``tables`` are by kind key, and ``values`` by option key. ``picks`` are the gravity points chosen, ``example`` is
    the one that it started from, and ``against`` is the key of the survey that it is compared with.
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

    def table(self, key: str) -> TableState:
        """The table of a kind, made if need be."""
        return self.tables.setdefault(key, TableState())

    @property
    def empty(self) -> bool:
        """Whether there is no row and no layer."""
        return not any(table.rows or table.layer for table in self.tables.values())

    def copy(self) -> Survey:
        """The same survey, which no later edit of this one changes."""
        tables = {key: table.copy() for key, table in self.tables.items() if table != TableState()}
        return replace(self, details=dict(self.details), tables=tables, values=dict(self.values))

    def duplicate(self) -> Survey:
        """Another survey with the same content."""
        return replace(self.copy(), key=_new_key())

    def with_files(self, renamed: Callable[[str], str]) -> Survey:
        """A copy whose grids and terrain models have other names."""
        files = {
            option.key: renamed(self.values[option.key]) for option in _FILE_OPTIONS if self.values.get(option.key)
        }
        return replace(self.copy(), values={**self.values, **files})

    @classmethod
    def from_dict(cls, stored: dict[str, Any]) -> Survey:
        """The inverse of its JSON."""
        tables = {key: TableState(**table) for key, table in stored.get("tables", {}).items()}
        for table in tables.values():
            table.rows = [{key: str(cell) for key, cell in row.items()} for row in table.rows]
        return cls(**{**stored, "tables": tables})


@dataclass
class DockState:
    """The surveys of a project. ``shown`` gives the key of the one in view by job, and ``current`` the job in view."""

    surveys: list[Survey] = field(default_factory=list)
    shown: dict[str, str] = field(default_factory=dict)
    degrees: bool = False
    current: int = 0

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
        survey.name = self.free_name(
            survey.name or tr("Survey {number}", number=len(self.of_job(survey.job)) + 1), survey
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
        return replace(self, surveys=[survey.copy() for survey in self.surveys], shown=dict(self.shown))

    def to_json(self, folder: str = "") -> str:
        """ASCII, so that no character of a name can upset the project's XML. ``folder`` is the project's."""

        def portable(path: str) -> str:
            inside = folder and Path(path).is_relative_to(folder)
            return _IN_PROJECT + Path(path).relative_to(folder).as_posix() if inside else path

        surveys = [survey.with_files(portable) for survey in self.surveys]
        return json.dumps({"format": FORMAT, **vars(self), "surveys": surveys}, default=vars)

    @classmethod
    def from_json(cls, text: str, folder: str = "") -> DockState:
        """Raises `InputError` on a damaged state, or on one from a later release."""

        def absolute(path: str) -> str:
            return str(Path(folder, path)) if path.startswith(_IN_PROJECT) else path

        try:
            stored = json.loads(text)
            if stored["format"] <= FORMAT:
                stored = _from_format_1(stored) if "tabs" in stored else stored
                surveys = [Survey.from_dict(survey).with_files(absolute) for survey in stored["surveys"]]
                return cls(surveys, dict(stored["shown"]), bool(stored["degrees"]), int(stored["current"]))
        except (ValueError, KeyError, TypeError, AttributeError) as error:
            raise InputError(tr("Aplomb's data in this project are damaged, and are left as they are.")) from error
        raise InputError(
            tr("A later version of Aplomb saved this project. Update the plugin; the data are left as they are.")
        )


def _from_format_1(stored: dict[str, Any]) -> dict[str, Any]:
    """Each tab becomes a survey. It takes the tab's key, by which the project's layers know it."""
    tabs = stored["tabs"]
    # The deflection could borrow the other tab's gravity points. Now it has its own.
    if tabs.get("deflection", {}).get("values", {}).pop("WITH_GRAVITY", False):
        borrowed = tabs.get("levelling", {}).get("tables", {}).get("GRAVITY", {})
        tabs["deflection"].setdefault("tables", {})["GRAVITY"] = borrowed
    name = tr("Survey {number}", number=1)
    return {
        **stored,
        "shown": {},
        "surveys": [{**tab, "job": job, "key": job, "name": name} for job, tab in tabs.items()],
    }
