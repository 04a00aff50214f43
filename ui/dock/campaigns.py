"""The surveys of a project as the campaigns of a monitoring."""

from __future__ import annotations

from collections import Counter
from dataclasses import replace
from pathlib import Path

from ...core import columns, options
from ...core.errors import Progress
from ...core.i18n import mark, tr
from ...core.jobs import Request
from ...core.jobs.campaigns import OBSERVATIONS, blaming, in_campaign
from ...core.monitoring.dates import date_in
from .computing import Build
from .reading import prepare_request
from .state import DockState, Survey

Cells = dict[str, str]
_KINDS = {"levelling": (columns.MARKS, columns.SECTIONS), "network": (columns.NETWORK_POINTS, *OBSERVATIONS)}
_JOB_TITLES = {"levelling": mark("Levelling"), "network": mark("Network")}
#: What a monitoring takes from its last network.
_OF_NETWORK = (options.LOCAL, options.LOCAL_LEVEL, options.DEFLECTION)


def listed_campaigns(state: DockState, rows: list[Cells]) -> list[Cells]:
    """A row for each survey that is a campaign. What was typed stays, unless the survey's own date has changed."""
    surveys, typed = [survey for survey in state.surveys if survey.is_campaign], {row.get("key"): row for row in rows}
    names, listed = Counter(survey.name for survey in surveys), []
    for survey in surveys:
        row, date = typed.get(survey.key, {}), _date_of(survey)
        name = survey.name if names[survey.name] == 1 else f"{survey.name} ({tr(_JOB_TITLES[survey.job])})"
        cells = (
            row
            | {"key": survey.key, "survey": name}
            | ({} if row.get("own_date", "") == date else {"date": date, "own_date": date})
        )
        listed.append({key: text for key, text in cells.items() if text})
    return listed


def _date_of(survey: Survey) -> str:
    """That of its details, or else the one in the name of a file of its observations, or in its own."""
    files = (Path(name).stem for kind in OBSERVATIONS for name in survey.table(kind.key).files)
    dates = (survey.details.get("date", ""), *map(date_in, (*files, survey.name)))
    return next((date for date in dates if date), "")


def monitoring_to_fill(state: DockState) -> Survey:
    """Bring into view the monitoring that takes a new campaign. After a signed one, that is a copy of it."""
    own = [survey for survey in state.of_job("monitoring") if not survey.campaigns]
    survey = next(
        (each for each in own if each is state.in_view("monitoring") and not each.signed), own[-1] if own else None
    )
    if survey is None or survey.signed:
        survey = state.add(replace(survey.duplicate(), name="") if survey else Survey("monitoring"))
        survey.details.pop("date", None)
    state.shown["monitoring"] = survey.key
    return survey


def with_campaigns(build: Build, whole: Survey, degrees: bool) -> Build:
    """What builds a monitoring's request, with one for each of its campaigns. Raises `InputError`."""
    builds = []
    for campaign in whole.campaigns:
        with blaming(campaign.name):
            builds.append(prepare_request(campaign, _KINDS[campaign.job], campaign.values, degrees, {}))
    networks = [campaign.values for campaign in whole.campaigns if campaign.job == "network"]
    shared = {
        option.key: values[option.key] for values in networks[-1:] for option in _OF_NETWORK if option.key in values
    }

    def build_all(progress: Progress) -> Request:
        request, campaigns = build(progress), []
        unfinished = list(request.unfinished)
        for campaign, build_own in zip(whole.campaigns, builds):
            with blaming(campaign.name):
                campaigns.append(own := replace(build_own(progress), name=campaign.name))
            unfinished += [replace(row, problem=in_campaign(own.name, row.problem)) for row in own.unfinished]
        placed = next((own for own in (request, *campaigns) if own.projection), request)
        return replace(
            request,
            values={**request.values, **shared},
            crs=placed.crs,
            projection=placed.projection,
            unfinished=unfinished,
            campaigns=campaigns,
        )

    return build_all
