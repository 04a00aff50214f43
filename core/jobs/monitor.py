"""The job of the monitoring: what moved, from the observations of every campaign."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import Callable, TypeVar

import numpy as np

from .. import columns, options
from ..errors import InputError, Notice, Problem, raise_problems, some
from ..field import field_of
from ..i18n import mark, tr
from ..inputs.of_monitoring import read_watched
from ..levelling import HeightSystem
from ..monitoring import MonitorResult, notices
from ..monitoring.analysis import Entry, Wishes, analyse
from ..monitoring.campaign import Solved, solve_levelling, solve_network
from ..monitoring.epoch import EAST
from ..monitoring.records import Watched
from ..network.plumb import Surroundings
from ..outputs import histories
from ..outputs import monitoring as tables
from ..outputs.network import given_table
from ..records import Array, Points, among, filled
from ..verdicts import of_monitoring
from .campaigns import OBSERVATIONS, Campaign, blaming, in_campaign, read_campaigns
from .job import Job
from .network import framed, surroundings
from .outcome import SITE, Findings, gather, keyed
from .request import Request
from .reservoirs import on_reservoirs, reservoirs_of
from .settings import as_options, levelling_settings, network_settings, unanswered
from .water_levels import change_of, first_levels, on_water, unmodelled

T = TypeVar("T")
#: The covariances of all the campaigns may take so many bytes.
_MOST_BYTES = 2e9
#: So many warnings of one campaign are quoted.
_MOST_QUOTED = 4
#: σ that were scaled up by the first are worth a word. By the second, something else is wrong.
_NOTABLE_SCALE, _GROSS_SCALE = 1.4, 3.0
#: What a campaign's own adjustment says that still matters when nothing is held.
_OF_CAMPAIGNS = (
    *("blunder", "suspect", "over_tolerance", "scatter", "unplaced", "not_finite"),
    *("distance_bias", "wrong_k", "identity", "units", "short_length"),
)


def _steps(request: Request) -> Iterator[Findings]:
    campaigns, on_dates = read_campaigns(request)
    if not campaigns:
        return
    sources = (own for each in (request, *request.campaigns) for own in each.given(columns.NETWORK_POINTS))
    watched = read_watched([*request.given(columns.WATCHED), *sources])
    given = _first_places(
        [points.places(request.projection) for points in dict.fromkeys(each.observed.points for each in campaigns)]
    )
    yield Findings(notices=on_dates, points={SITE: given} if request.projection else {})

    _refuse_too_large(campaigns)
    settings = network_settings(campaigns[-1].request, given.height)
    levels = first_levels(campaigns, len(reservoirs_of(request)))
    values = {**request.values, options.SHOW_FIELD.key: False, options.WATER_LEVEL.key: levels}
    around, of_site = surroundings(replace(request, values=values), given, settings)
    solved = list(_solve(request, campaigns, around, given))
    marks = _first_places([*(each.places for each in solved), given])
    yield Findings(points={columns.WATCHED.key: marks}, settings=of_site.settings, licences=of_site.licences)
    if len(campaigns) == 1:
        text = tr("There is one campaign, {date}. The next will be compared with it.", date=campaigns[0].days[0])
        yield Findings(keyed(given_table(marks)), headline=[text])
        return
    entries = [
        Entry(
            each.conditions,
            own.epoch,
            frozenset(_known(each)),
            levelling_settings(each.request).sigma_staff,
            each.observed.is_levelling,
        )
        for each, own in zip(campaigns, solved)
    ]
    wishes = Wishes(
        watched,
        (request.number(options.ALERT), request.number(options.ALERT_RATE)),
        request.projection,
        _line(request),
        request.number(options.AXIS_WIDTH),
    )
    result = analyse(entries, marks, wishes, partial(_kept, request, "series", count=len(entries)), request.progress)
    result.notices.extend(
        [*notices.on_campaigns(result), *_on_watched(watched, campaigns), *_on_north(campaigns, solved)]
    )
    result.notices.extend([*_of_adjustments(campaigns, solved), *_questions(campaigns[-1]), *_questions(campaigns[0])])
    result.assumptions.extend(
        notices.assumptions(result, {name for each in campaigns for name in each.observed.passing})
    )
    field = field_of(around.gravity)
    result.notices.extend(on_water(result, campaigns, field))
    result.notices.extend(on_reservoirs(field.waters.filled if field else (), with_levels=False))
    result.assumptions.extend(unmodelled(result, field))
    yield describe_monitoring(request, result) + Findings(of_site.tables)
    yield Findings(
        settings=_settings(campaigns[-1]),
        details=[*of_site.details, tr("The settings are those of the last campaign.")],
    )


def _first_places(tables: Sequence[Points]) -> Points:
    """Each name once, at the first place that it has."""
    found = Points.of_columns([], [], []).joined(*tables).located()
    return found.take(np.sort(np.unique(found.id, return_index=True)[1]))


def _refuse_too_large(campaigns: Sequence[Campaign]) -> None:
    sizes = [len(each.observed.names) * (1 if each.observed.is_levelling else 3) for each in campaigns]
    if 8 * (sum(size**2 for size in sizes) + 6 * max(sizes) ** 2) * 2 > _MOST_BYTES:
        message = tr(
            "{campaigns} campaigns of up to {count} coordinates are more than Aplomb can compare. Split the site, or "
            "leave some campaigns out.",
            campaigns=len(campaigns),
            count=max(sizes),
        )
        raise InputError(message)


def _kept(request: Request, shelf: str, key: Hashable, make: Callable[[], T], count: int) -> T:
    """A further campaign costs only its own work."""
    return request.cache.get(shelf, key, make, most=count + 2)


def _solve(request: Request, campaigns: Sequence[Campaign], around: Surroundings, given: Points) -> Iterator[Solved]:
    """Every campaign takes one gravity field, so that a change of the model cannot read as a movement."""
    only_levels = all(each.observed.is_levelling for each in campaigns)
    # Ω would differ between two campaigns that had to guess where a mark lies. Without Ω, one route gives one height.
    marks = {name for each in campaigns for name in each.observed.names - each.observed.passing}
    corrected = around.gravity and marks <= set(given.id) and not np.isnan(given.height).all()
    centre = (round(given.longitude[0], 1), round(given.latitude[0], 1)) if given and request.projection else (0.0, 0.0)
    earlier = None
    for number, campaign in enumerate(campaigns):
        request.progress(0.5 * number / len(campaigns))
        own, observed = campaign.request, campaign.observed
        with blaming(own.name or campaign.days[0]):
            water = change_of(campaign, field_of(around.gravity))
            if only_levels:
                levels = levelling_settings(own)
                levels = levels if corrected else replace(levels, system=HeightSystem.UNCORRECTED)
                of_staff = 0.0 if campaign.conditions.staff else levels.sigma_staff
                make = partial(
                    solve_levelling, observed, levels, request.projection, around, centre, of_staff, earlier, water
                )
                settings = repr((levels, centre, of_staff))
            else:
                chosen = network_settings(own, filled(observed.points.height, observed.points.ellipsoidal_height))
                in_plan = bool(request.choice(options.PLAN_ONLY) or own.choice(options.PLAN_ONLY))
                make = partial(
                    solve_network,
                    observed,
                    chosen,
                    request.projection,
                    around,
                    earlier,
                    water,
                    in_plan,
                    request.progress,
                )
                settings = repr((chosen, in_plan))
            key = observed.digest(), settings, request.crs or request.projection, around.gravity, around.geoid, earlier
            earlier = _kept(request, "campaigns", (key, water), make, len(campaigns))
        yield earlier


def _known(campaign: Campaign) -> Array:
    """The names of the points that are held, or of a levelling's benchmarks."""
    points = campaign.observed.points
    is_given = ~np.isnan(points.height) & campaign.observed.is_levelling
    if campaign.request.values.get(options.HOLD_ALL.key):
        is_given |= ~np.isnan(points.east)
    return points.id[(points.hold != "") | is_given]


def _line(request: Request) -> Array | None:
    """The place of each vertex of the line, if one was drawn. Raises `InputError` if it is no line."""
    if not (drawn := request.given(columns.AXIS)):
        return None
    table, (values, problems) = drawn[0], drawn[0].parse(columns.AXIS)
    raise_problems(problems)
    if request.projection and not table.projection:
        message = tr("There is no coordinate system (CRS). Set the one that the points are in.")
        raise InputError(Problem(message, table.source))
    given = np.column_stack([values["x"], values["y"]])
    given = given[np.append(True, np.diff(given, axis=0).any(axis=1)) & np.isfinite(given).all(axis=1)]
    if len(given) < 2:
        raise InputError(Problem(tr("A line needs two different points. Draw it again, or remove it."), table.source))
    return (
        np.column_stack(table.projection.to_geographic(*given.T)) if request.projection and table.projection else given
    )


def _on_watched(watched: Watched, campaigns: Sequence[Campaign]) -> Iterator[Notice]:
    """A misspelt name would drop a reference or a threshold in silence."""
    observed = {name for each in campaigns for name in each.observed.names}
    if idle := [name for name in dict.fromkeys([*watched.id, *watched.replaces]) if name and name not in observed]:
        yield Notice(
            tr("No campaign observes these marks: {names}. Check their names.", names=some(idle)), kind="references"
        )


def _on_north(campaigns: Sequence[Campaign], solved: Sequence[Solved]) -> Iterator[Notice]:
    """The first campaign that has a plan orients them all."""
    for campaign, own in [pair for pair in zip(campaigns, solved) if (pair[1].epoch.axis == EAST).any()][:1]:
        points = campaign.observed.points
        if own.epoch.turns and np.sum(among(points.id, campaign.observed.names) & ~np.isnan(points.east)) < 2:
            text = tr("Fewer than two points have coordinates, so east and north are arbitrary directions.")
            yield Notice(text, kind="no_north")


def _of_adjustments(campaigns: Sequence[Campaign], solved: Sequence[Solved]) -> Iterator[Notice]:
    """The verdict rests on the first campaign and the last. What concerns the others is only a remark."""
    for number, (campaign, own) in enumerate(zip(campaigns, solved)):
        counts = number in (0, len(campaigns) - 1)
        said = [notice for notice in own.notices if notice.warning and notice.kind in _OF_CAMPAIGNS]
        if (scale := own.epoch.scale) > _NOTABLE_SCALE:
            text = tr(
                "The residuals are {ratio:.1f} times what the σ allow, and σ is scaled up by as much.", ratio=scale
            )
            said.insert(0, Notice(text, kind="test_failed"))
        if len(said) > _MOST_QUOTED + 1:
            said[_MOST_QUOTED:] = [Notice(tr("… and {count} more.", count=len(said) - _MOST_QUOTED), kind="suspect")]
        for notice in said:
            text = tr("In {date}: {warning}", date=campaign.days[0], warning=notice.text)
            place = in_campaign(campaign.request.name, notice.place or Problem(text))
            if not counts:
                yield Notice(text, warning=False, kind="earlier_survey")
            elif notice.kind == "blunder":
                yield Notice(text, subject=notice.subject, place=place, kind="blunder")
            elif notice.kind in ("units", "suspect", "not_finite") or (
                notice.kind == "test_failed" and scale > _GROSS_SCALE
            ):
                yield Notice(text, subject=notice.subject, place=place, kind="earlier_unsound")
            elif notice.kind in ("unplaced", "identity", "scatter", "wrong_k", "over_tolerance"):
                yield Notice(text, subject=notice.subject, place=place, kind="earlier_survey")
            else:
                yield Notice(text, subject=notice.subject, place=place, kind="campaign")


def _questions(campaign: Campaign) -> Iterator[Notice]:
    own, sections = campaign.request, campaign.observed.sections
    if np.isnan(sections.sigma + sections.sigma_relative).any() and np.isnan(sections.sigma).any():
        question = tr("Say which level and staff were used. Until then σ is 1 mm/√km, with 10 ppm for the staff.")
        for notice in unanswered(own, options.LEVEL_CLASS, levelling_settings(own), question):
            text = tr("In {date}: {warning}", date=campaign.days[0], warning=notice.text)
            yield replace(notice, text=text, place=notice.place and in_campaign(own.name, notice.place))


def _settings(last: Campaign) -> dict[options.Option, object]:
    """The σ of the last campaign's levelling, and of its sights if it has any."""
    found = as_options(network_settings(last.request, last.observed.points.height))
    of_levels = ("sigma_per_km", "sigma_staff") * bool(np.isnan(last.observed.sections.sigma).any())
    by_default = np.isnan(last.observed.readings.sigma_direction) & np.isnan(last.observed.readings.sigma_distance)
    of_sights = ("sigma_pointing", "sigma_distance", "sigma_scale", "sigma_setup", "sigma_centring") * bool(
        by_default.any()
    )
    return {option: found[option] for option in map(options.NETWORK_SIGMAS.__getitem__, of_levels + of_sights)}


def describe_monitoring(request: Request, result: MonitorResult) -> Findings:
    """The tables, the plots and the verdict of a monitoring."""
    found = keyed(*tables.all_tables(result))
    return Findings(
        found,
        headline=list(of_monitoring.verdict(result)),
        notices=result.notices,
        assumptions=result.assumptions,
        method=of_monitoring.method(),
        plots=histories.plots_of(found),
        settings=request.values_of(options.ALERT, options.ALERT_RATE, options.PLAN_ONLY),
        result=result,
        checks=of_monitoring.status_of(result),
    )


MONITOR = Job(
    mark("Monitoring"),
    (columns.CAMPAIGNS, columns.WATCHED, columns.AXIS, columns.NETWORK_POINTS, *OBSERVATIONS, columns.GRAVITY),
    lambda request: gather(_steps(request)),
    purpose=mark(
        "Each campaign is adjusted with no point held. The references are tested against each other, and the "
        "movements are referred to those that stayed still."
    ),
    lacks=lambda outcome: "" if outcome.result else tr("A monitoring needs the observations of two dates at least."),
    framed=framed,
    dated=True,
)
