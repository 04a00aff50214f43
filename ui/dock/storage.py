"""The dock's state in a project, as versioned JSON. docs/formats.md gives the layout."""

from __future__ import annotations

import json
import os
from contextlib import suppress
from dataclasses import fields
from pathlib import Path
from typing import Any

from qgis.core import QgsApplication, QgsProject

from ...core.columns import GRAVITY
from ...core.errors import InputError
from ...core.i18n import tr
from ..base.host import STATE_ENTRY, resolved
from ..reading.rasters import RASTERS
from ..results.records import Record
from .state import SITE_KEYS, DockState, Signature, Survey, TableState

#: Raise it with any change that an older release would misread, and migrate in `from_json`.
FORMAT = 4
_RECORDS_ENTRY = ("aplomb", "results")
#: What starts the name of a downloaded file, and of one of PROJ's grids. They do not move with the project.
_IN_PROFILE, _IN_PROJ = "profile:", "proj:"


def write_state(state: DockState, project: QgsProject, with_records: bool = False) -> None:
    """Put the state into the project. The last results are bulky, so they go in only when it matters."""
    project.writeEntry(*STATE_ENTRY, to_json(state.with_files(lambda path: _stored_name(path, project))))
    if with_records:
        unsigned = [survey.key for survey in state.surveys if survey.key in state.records and not survey.signed]
        project.writeEntry(*_RECORDS_ENTRY, json.dumps({key: state.records[key].packed for key in unsigned}))


def read_state(project: QgsProject) -> DockState | None:
    """None if the project holds none. Raises `InputError` on a damaged state, or on one from a later release."""
    if not (text := project.readEntry(*STATE_ENTRY)[0]):
        return None
    state = from_json(text).with_files(lambda path: _real_name(path, project))
    with suppress(ValueError, KeyError, TypeError):  # the inputs give these again
        for key, packed in json.loads(project.readEntry(*_RECORDS_ENTRY)[0]).items():
            state.records[key] = Record.unpacked(packed)
    return state


def _stored_name(path: str, project: QgsProject) -> str:
    """Relative or absolute, as the project's properties say for its layers."""
    profile = Path(QgsApplication.qgisSettingsDirPath())
    if path != resolved(path) or not Path(path).is_absolute():
        return path
    if Path(path).parent in RASTERS.folders():
        return _IN_PROJ + Path(path).name
    if Path(path).is_relative_to(profile):
        return _IN_PROFILE + Path(path).relative_to(profile).as_posix()
    return str(project.writePath(Path(path).as_posix()))


def _real_name(stored: str, project: QgsProject) -> str:
    profile = Path(QgsApplication.qgisSettingsDirPath())
    if stored.startswith(_IN_PROJ):
        name = stored.removeprefix(_IN_PROJ)
        return str(RASTERS.find(name) or profile / "proj" / name)
    if stored.startswith(_IN_PROFILE):
        return str(profile / stored.removeprefix(_IN_PROFILE))
    if stored.startswith(("./", "../")):
        # Format 2 wrote such names even in a project of absolute paths, where QGIS leaves them as they are.
        return os.path.normpath(Path(project.absolutePath(), project.readPath(stored)))
    return stored


def to_json(state: DockState) -> str:
    """ASCII, so that no character of a name can upset the project's XML."""

    def plain(part: Any) -> Any:
        return part.packed if isinstance(part, Record) else vars(part)

    stored = {field.name: getattr(state, field.name) for field in fields(state) if field.name != "records"}
    return json.dumps({"format": FORMAT, **stored}, default=plain)


def from_json(text: str) -> DockState:
    """The inverse of `to_json`, for any format so far."""
    try:
        stored = json.loads(text)
        if stored["format"] <= FORMAT:
            stored = _from_format_1(stored) if "tabs" in stored else stored
            surveys = list(map(survey_from, stored["surveys"]))
            site = survey_from(stored["site"]) if "site" in stored else _site_of_format_2(surveys)
            return DockState(surveys, dict(stored["shown"]), bool(stored["degrees"]), int(stored["current"]), site)
    except (ValueError, KeyError, TypeError, AttributeError) as error:
        raise InputError(tr("Aplomb's data in this project are damaged, and are left as they are.")) from error
    raise InputError(
        tr("A later version of Aplomb saved this project. Update the plugin; the data are left as they are.")
    )


def survey_from(stored: dict[str, Any]) -> Survey:
    """A survey, from its JSON."""
    tables = {key: TableState(**table) for key, table in stored.get("tables", {}).items()}
    for table in tables.values():
        table.rows = [{key: str(cell) for key, cell in row.items()} for row in table.rows]
    if signed := stored.get("signed"):
        signed = Signature(survey_from(signed["inputs"]), Record.unpacked(signed["record"]))
    campaigns = list(map(survey_from, stored.get("campaigns", ())))
    return Survey(**{**stored, "tables": tables, "signed": signed, "campaigns": campaigns})


def _site_of_format_2(surveys: list[Survey]) -> Survey:
    """The site is that of the latest survey that has one. A survey that differs keeps its own, and so its results."""

    def site_part(survey: Survey) -> tuple[dict[str, Any], TableState, list[str] | None]:
        values = {key: value for key, value in survey.values.items() if key in SITE_KEYS and value}
        return values, survey.table(GRAVITY.key), survey.picks

    parts = [site_part(survey) for survey in surveys if not survey.example]
    values, gravity, picks = next(
        (part for part in reversed(parts) if part[0] or part[1] != TableState()), ({}, TableState(), None)
    )
    for survey in surveys:
        own = site_part(survey)
        survey.own_site = bool(survey.example or (own != (values, gravity, picks) and (own[0] or not survey.empty)))
        survey.values = {key: value for key, value in survey.values.items() if key not in SITE_KEYS}
        if survey.own_site:
            cancelled = {} if survey.example else {key: type(value)() for key, value in values.items()}
            survey.values |= {
                key: value for key, value in (cancelled | own[0]).items() if survey.example or value != values.get(key)
            }
        else:
            survey.tables[GRAVITY.key], survey.picks = TableState(), None
    return Survey("site", key="site", tables={GRAVITY.key: gravity.copy()}, values=values, picks=picks)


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
