"""From a request to its campaigns, in the order of their dates."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np

from .. import columns, options
from ..errors import InputError, Notice, Problem, raise_problems, some
from ..i18n import mark, tr
from ..inputs import RawTable, read_sections
from ..inputs.of_monitoring import days_of, first_rows
from ..inputs.of_network import completed, read_network_points, read_readings, read_vectors
from ..levelling import Sections
from ..monitoring.campaign import Observed
from ..monitoring.dates import Date, may_be_month, may_be_month_first, read_dates
from ..monitoring.records import Conditions
from ..network import NetworkPoints, Readings, Vectors
from ..records import LEAVE_OUT, among, natural
from ..units import AngleUnit
from .request import Request
from .reservoirs import levels_of

OBSERVATIONS = (columns.NETWORK_SIGHTS, columns.NETWORK_SECTIONS, columns.VECTORS)
#: A day that repeats less than half of a campaign goes on with it, up to so many days after its start.
_LONGEST_CAMPAIGN = 21
#: What would read as a change if it differed between campaigns. They all take the monitoring's own.
_SHARED = (options.SYSTEM, options.DEFLECTION, options.LOCAL, options.LOCAL_LEVEL)
_OF_LEVELS = {option.key for option in (options.LEVEL_CLASS, *options.LEVELLING_DETAILS)}


@dataclass(frozen=True, eq=False)
class Campaign:
    """``request`` holds its options. ``days`` are the dates that it joins."""

    conditions: Conditions
    observed: Observed
    request: Request
    days: tuple[str, ...] = ()


@contextmanager
def blaming(name: str) -> Iterator[None]:
    """Say which campaign a problem is in."""
    try:
        yield
    except InputError as error:
        raise InputError([in_campaign(name, problem) for problem in error.problems]) from None


def in_campaign(name: str, problem: Problem) -> Problem:
    """The problem, whose source starts with the name of its campaign."""
    is_named = not name or problem.source.startswith(name)
    return problem if is_named else replace(problem, source=" – ".join(filter(None, (name, problem.source))))


def read_campaigns(request: Request) -> tuple[list[Campaign], list[Notice]]:
    """Raises `InputError` on a table that cannot be read, or on dates that give no order."""
    listed = _listed(request)
    by_name = {row["survey"]: row for row in listed if row["survey"]}
    parts = [own for own in request.campaigns or _split(request) if _is_used(by_name.get(own.name))]
    texts = [by_name[own.name]["date"] if own.name in by_name else own.date for own in parts]
    dates = read_dates([*texts, *(row["date"] for row in listed)])
    _require_order(parts, [dates[text] for text in texts], by_name)
    by_date = {dates[row["date"]].label: row for row in listed if not row["survey"]}
    campaigns, notices = list[Campaign](), _on_dates(texts, [dates[text] for text in texts])
    cache: dict[tuple[RawTable, ...], NetworkPoints] = {}
    for own, text in sorted(zip(parts, texts), key=lambda pair: np.nan_to_num(dates[pair[1]].year)):
        date = dates[text] if text else Date(own.name)
        if not _is_used(row := by_name.get(own.name) or by_date.pop(date.label, None)):
            continue
        values = {**own.values, **{option.key: request.values.get(option.key) for option in _SHARED}}
        own = replace(own, values={key: value for key, value in values.items() if value is not None})
        with blaming(own.name):
            campaign = Campaign(_conditions(date, row, own), _observed(own, request, cache), own, (date.label,))
        if campaigns and _goes_on(campaigns[-1], campaign):
            campaigns[-1] = _joined(campaigns[-1], campaign)
        elif campaign.observed.lines:
            campaigns.append(campaign)
    for campaign in (campaign for campaign in campaigns if len(campaign.days) > 1):
        text = tr("These days make one campaign, since they measure other lines: {dates}.", dates=some(campaign.days))
        notices.append(Notice(text, warning=False, kind="dates"))
    if idle := [label for label in by_date if label not in {day for own in campaigns for day in own.days}]:
        notices.append(
            Notice(tr("No observation is dated {dates}. Check these dates.", dates=some(idle)), kind="dates")
        )
    return campaigns, notices


def _is_used(row: dict[str, Any] | None) -> bool:
    return row is None or row["use"] != LEAVE_OUT


def _listed(request: Request) -> list[dict[str, Any]]:
    """The rows of the table of campaigns, each with the ``place`` of its date."""
    rows = []
    for table in request.given(columns.CAMPAIGNS):
        values, problems = table.parse(columns.CAMPAIGNS)
        message = tr("No site has this temperature. Give it in °C.")
        problems += [
            Problem(message, table.source, row, "temperature")
            for row, value in zip(table.rows, values["temperature"])
            if abs(value) > 60
        ]
        raise_problems(problems)
        values["date"] = days_of(table)
        places = (Problem("", table.source, row, "date") for row in table.rows)
        rows += [dict(zip(values, own), place=place) for place, *own in zip(places, *values.values())]
    return rows


def _conditions(date: Date, row: dict[str, Any] | None, own: Request) -> Conditions:
    """The water level of the table of campaigns goes before the survey's own."""
    listed = Conditions(date, *(row[key] for key in ("water", "temperature", "instrument", "staff") if row))
    return replace(listed, water=(*levels_of(own), np.nan)[0]) if np.isnan(listed.water) else listed


def _split(request: Request) -> list[Request]:
    """One request for each date of the observations. The points serve them all."""
    rows = {table: _rows_by_day(table) for kind in OBSERVATIONS for table in request.given(kind)}
    message = tr("A monitoring needs the date of each observation. Give it in a field named “date”.")
    raise_problems(
        [Problem(message, table.source, table.rows[own[""][0]], "date") for table, own in rows.items() if "" in own]
    )
    points = [
        first_rows(table) if len(set(days_of(table))) > 1 else table for table in request.given(columns.NETWORK_POINTS)
    ]

    def of_day(day: str) -> Request:
        tables = {
            kind.key: [table.take(rows[table][day]) for table in request.given(kind) if day in rows[table]]
            for kind in OBSERVATIONS
        }
        return replace(request, date=day, tables={columns.NETWORK_POINTS.key: points, **tables})

    return [of_day(day) for day in sorted({day for own in rows.values() for day in own}, key=natural)]


def _rows_by_day(table: RawTable) -> dict[str, list[int]]:
    rows: dict[str, list[int]] = {}
    for row, day in enumerate(days_of(table)):
        rows.setdefault(day, []).append(row)
    return rows


def _require_order(parts: Sequence[Request], dates: Sequence[Date], listed: dict[str, dict[str, Any]]) -> None:
    """Either every campaign has a date, or none has. A text that only looks like one is refused."""
    problems, any_dated = [], any(date.day for date in dates)
    for own, date in zip(parts, dates):
        if date.day is None and (any_dated or len(re.findall("[0-9]+", date.label)) > 2):
            message = tr("“{text}” is not a date. Write it as 2026-06-30.", text=date.label[:40])
            message = message if date.label else tr("This campaign has no date. Give it, as in 2026-06-30.")
            place = listed[own.name]["place"] if own.name in listed else Problem("", own.name, None, "date")
            problems.append(replace(place, message=message))
    raise_problems(problems)


def _on_dates(texts: Sequence[str], dates: Sequence[Date]) -> list[Notice]:
    if len(dates) > 1 and not any(date.day for date in dates):
        text = tr("The campaigns have no dates, so they are taken in the order shown, and there is no rate.")
        return [Notice(text, kind="dates")]
    readings = (
        (may_be_month_first(texts), mark("In dates such as {date}, the day is taken to come before the month.")),
        (may_be_month(texts), mark("Dates such as {date} are taken as decimal years. Write a month as 2026-06.")),
    )
    return [Notice(tr(text, date=date), kind="dates") for date, text in readings if date]


def _observed(own: Request, request: Request, cache: dict[tuple[RawTable, ...], NetworkPoints]) -> Observed:
    unit, tables = AngleUnit(own.choice(options.ANGLE_UNIT)), tuple(own.given(columns.NETWORK_POINTS))
    if tables not in cache:
        cache[tables] = read_network_points(tables, request.projection, unit)
    return Observed(
        cache[tables],
        own.records(columns.NETWORK_SIGHTS, partial(read_readings, angle_unit=unit)) or Readings.of_columns([], []),
        own.records(columns.NETWORK_SECTIONS, read_sections) or Sections.of_columns([], [], []),
        own.records(columns.VECTORS, read_vectors) or Vectors.of_columns([], []),
    )


def _goes_on(first: Campaign, second: Campaign) -> bool:
    """Whether the second is more of the first. Raises `InputError` if it has the same date, and measures it again."""
    earlier, later = first.conditions.date, second.conditions.date
    repeats = 2 * len(first.observed.lines & second.observed.lines) >= len(second.observed.lines) > 0
    if earlier.label == later.label:
        if repeats and first.request.name != second.request.name:
            message = tr(
                "“{first}” and “{second}” measure the same lines, and are both dated {date}. Correct a date, or leave "
                "one out.",
                first=first.request.name,
                second=second.request.name,
                date=later.label,
            )
            raise InputError(message)
        return True
    if not (earlier.day and later.day and earlier.is_exact and later.is_exact):
        return False
    return not repeats and (later.day - earlier.day).days <= _LONGEST_CAMPAIGN


def _joined(first: Campaign, second: Campaign) -> Campaign:
    """The options of the level are those of the one that has sections, and the others those of the one with sights."""
    own, other = first.observed, second.observed

    def values(of_levels: bool) -> dict[str, Any]:
        served = [
            each
            for each in (first, second)
            if (each.observed.sections if of_levels else not each.observed.is_levelling)
        ]
        chosen = [
            {key: value for key, value in each.request.values.items() if (key in _OF_LEVELS) == of_levels}
            for each in served or [first]
        ]
        if clash := [
            key
            for key in chosen[0].keys() & chosen[-1].keys() - {options.ANGLE_UNIT.key, options.WATER_LEVEL.key}
            if chosen[0][key] != chosen[-1][key]
        ]:
            message = tr(
                "“{first}” and “{second}” make one campaign, but differ in {options}. Give them the same settings.",
                first=first.request.name,
                second=second.request.name,
                options=some(sorted(clash)),
            )
            raise InputError(message)
        return chosen[0] | chosen[-1]

    # Each day had its own zero of the circle.
    rounds = [f"{name} {second.days[0]} {second.request.name}" for name in other.readings.round]
    observed = Observed(
        own.points
        if own.points is other.points
        else completed(
            own.points,
            replace(other.points, hold=np.where(among(other.points.id, own.points.id), "", other.points.hold)),
        ),
        own.readings.joined(replace(other.readings, round=np.array(rounds, dtype=object))),
        own.sections.joined(other.sections),
        own.vectors.joined(other.vectors),
    )
    stated = {key: value for key, value in vars(first.conditions).items() if value == value and value != ""}
    return Campaign(
        replace(second.conditions, **stated),
        observed,
        replace(first.request, values=values(False) | values(True)),
        tuple(dict.fromkeys(first.days + second.days)),
    )
