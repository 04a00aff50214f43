"""The whole computation of a network."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..errors import Progress, no_progress
from ..gravity import GravityModel
from ..grid import Grid
from ..levelling import Sections
from ..pointings import Readings
from ..projection import Projection
from . import notices
from .adjustment import Adjustment, adjust
from .assembly import Network, assemble
from .blame import on_gross_errors
from .causes import Explainer
from .frames import Frame, LocalFrame
from .model import WRONG_SCALE
from .observations import FAMILIES, HELD_IN_PLAN
from .plumb import Surroundings, find_plumb
from .propagation import Propagation
from .records import NetworkPoints, NetworkSettings, Vectors
from .results import FamilyResult, NetworkResult
from .start import Start, find_start

#: The field and the σ are taken again if a point ends this far from its start, or h − H this far, in metres.
_FAR_FROM_START, _OTHER_SEPARATION = 5.0, 0.3


def compute_network(
    points: NetworkPoints | None,
    readings: Readings | None = None,
    sections: Sections | None = None,
    vectors: Vectors | None = None,
    settings: NetworkSettings | None = None,
    projection: Projection | None = None,
    gravity: GravityModel | None = None,
    geoid: Grid | None = None,
    progress: Progress = no_progress,
) -> NetworkResult:
    """Adjust sights, levelling and GNSS together, in the gravity field.

    :param points: The known points, and any approximate coordinates. A point that the observations place needs no row.
    :param readings: What the total station read, in radians and metres, in either face.
    :param sections: Levelled height differences.
    :param vectors: GNSS baselines.
    :param projection: The system of the points' coordinates. With none, they are in a local frame.
    :param gravity: A `FieldModel`, which gives ξ, η, g and the geoid, or else any model of g.
    :param geoid: A geoid grid, if there is no field model.
    :return: Every point with its covariance. Read its ``notices`` and ``assumptions``.
    :raises InputError: If the input cannot be computed. A gross error is flagged and left out instead.
    """
    network = network_of(points, readings, sections, vectors, settings or NetworkSettings(), projection)
    return solve_network(network, Surroundings(gravity, geoid), progress)


def network_of(
    points: NetworkPoints | None,
    readings: Readings | None,
    sections: Sections | None,
    vectors: Vectors | None,
    settings: NetworkSettings,
    projection: Projection | None,
    frame: Frame | None = None,
) -> Network:
    """`assemble`, with None for a table that is empty."""
    return assemble(
        points or NetworkPoints.of_columns([]),
        readings or Readings.of_columns([], []),
        sections or Sections.of_columns([], [], []),
        vectors or Vectors.of_columns([], []),
        settings,
        projection,
        frame,
    )


def solve_network(network: Network, around: Surroundings, progress: Progress) -> NetworkResult:
    """`compute_network`, from the assembled network."""
    found, start = _adjusted(network, around, progress)
    if isinstance(network.frame, LocalFrame) and np.isnan(network.settings.local_level) and _is_strained(found):
        # Many local frames are true at sea level, and not at the site.
        other, its_start = _adjusted(_at_sea_level(network), around, progress)
        if not _is_strained(other):
            found, start = other, its_start
    return _result(found, start)


def solve_campaign(network: Network, around: Surroundings, progress: Progress) -> tuple[Adjustment, NetworkResult]:
    """The adjustment of a network that is to be compared with others, and its result."""
    found, start = _adjusted(replace(network, is_campaign=True), around, progress)
    return found, _result(found, start)


def _adjusted(network: Network, around: Surroundings, progress: Progress) -> tuple[Adjustment, Start]:
    start = find_start(network, around.separation(network), progress)
    found = _adjust_from(network, start, around, progress)
    better = start.moved_to(found.solution.state.position, network.points)
    is_far = np.abs(better.position - start.position).max() > _FAR_FROM_START
    if is_far or abs(better.separation - start.separation) > _OTHER_SEPARATION:
        found = _adjust_from(network, better, around, progress)
    return found, start


def _adjust_from(network: Network, start: Start, around: Surroundings, progress: Progress) -> Adjustment:
    return adjust(network, find_plumb(network, start, around), start.position, start.placed, progress)


def _is_strained(found: Adjustment) -> bool:
    """Whether the distances and the points that are held in plan disagree."""
    held = set(np.flatnonzero(found.model.rows.of(*HELD_IN_PLAN)).tolist())
    findings = (*found.taken_out, *found.doubts)
    blamed = {cause for finding in findings for one in (finding.likeliest, *finding.rivals) for cause in one.causes}
    return WRONG_SCALE in found.biases or bool(blamed & held)


def _at_sea_level(network: Network) -> Network:
    frame = replace(network.frame, level=0.0)  # type: ignore[call-arg]
    return replace(network, frame=frame, settings=replace(network.settings, local_level=0.0))


def _result(found: Adjustment, start: Start) -> NetworkResult:
    model, propagation = found.model, Propagation(found, start.placed)
    counts = np.bincount(model.rows.family, minlength=len(FAMILIES)).tolist()
    families = map(FamilyResult, FAMILIES, counts, found.checks.families, found.widened.tolist())
    (by_station, site), observations = propagation.deflections(), propagation.observations()
    result = NetworkResult(
        points=propagation.points(),
        observations=observations,
        weakest=propagation.weakest(observations),
        families=[family for family in families if family.count],
        test=found.checks.test,
        scale=propagation.scale,
        frame=model.network.frame,
        settings=model.network.settings,
        source=model.plumb.source,
        refined=model.plumb.refined,
        by_station=by_station,
        site=site,
        k=propagation.refraction(),
        planned=bool(np.isnan(model.rows.value).any()),
    )
    notices.flag_unchecked(result, found)
    explainer = Explainer(model, found.solution.state, found.solution.misclosure)
    # A height that is lacking comes first, since it may be the cause of all that follows.
    result.notices.extend([*notices.on_heights(result, model), *on_gross_errors(result, found, explainer)])
    result.notices.extend(
        [*notices.on_points(result, found, propagation.untied), *notices.on_given(model.network.points)]
    )
    result.notices.extend([*notices.on_fit(result), *model.network.notices])
    result.assumptions.extend(notices.assumptions(result))
    return result
