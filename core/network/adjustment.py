"""Adjust, test, and adjust again: without the gross errors, and with the σ that the residuals call for."""

from __future__ import annotations

from dataclasses import dataclass, field, replace

import numpy as np

from ..errors import InputError, Problem, Progress, some
from ..i18n import tr
from ..numerics.groups import Finding
from ..records import Array
from .assembly import Network
from .checks import Checks
from .datum import find_datum
from .model import BIASES, Model, build_model
from .observations import FAMILIES, HELD, HELD_IN_HEIGHT, HELD_IN_PLAN, SETUPS, TIES_IN_HEIGHT, TIES_IN_PLAN, Kind
from .plumb import Plumb
from .solver import Linear, Solution, converge, first_state, resist

_MOST_ROUNDS = 12
#: A row that has its own σ is left out only from this many times the limit. So is any row that has rivals, from the
#: second.
_BEYOND_OWN, _BEYOND_DOUBT = 2.5, 8.0
#: One that is left out comes back if it ends within this share of its limit.
_READMITTED = 0.6
#: The default σ of a kind follow its residuals if it has this much redundancy.
_LEAST_REDUNDANCY = 8.0
#: No centring is off by this many metres.
_WORST_CENTRING = 0.01
_NEED_PLAN = (*TIES_IN_PLAN, Kind.ZENITH, *HELD_IN_PLAN)
_NEED_HEIGHT = (*TIES_IN_HEIGHT, *HELD_IN_HEIGHT)


@dataclass
class Adjustment:
    """A solution and its tests. ``widened`` multiplies each family's default σ.

    ``taken_out`` are the findings whose likeliest rows were left out, and ``doubts`` those that stay in. ``biases``
    maps each shared error that was found to its size. ``of_doubts`` is the variance that either kind adds to each
    point.
    """

    solution: Solution
    checks: Checks
    taken_out: list[Finding] = field(default_factory=list)
    doubts: list[Finding] = field(default_factory=list)
    biases: dict[int, float] = field(default_factory=dict)
    widened: Array = field(default_factory=lambda: np.ones(len(FAMILIES)))
    of_doubts: Array = field(default_factory=lambda: np.zeros(1))

    @property
    def model(self) -> Model:
        """The model as it ended."""
        return self.solution.linear.model


def adjust(network: Network, plumb: Plumb, position: Array, placed: Array, progress: Progress) -> Adjustment:
    """Raises `InputError` if no point can be computed, or if the iterations do not converge."""
    linear = _determined(network, plumb, position, placed)
    found, rounds = None, 0
    while True:
        solution, rounds = converge(linear, progress), rounds + 1
        if found and rounds > _MOST_ROUNDS:
            _settle(found, solution, linear)
            break
        # A large error bends a network too much for a linear test, so it is sought at the shape that resists it.
        if bent := solution.strained or not solution.settled:
            linear = resist(linear, progress)
        checks = Checks(linear, linear.state, linear.misclosure) if bent else _checks_of(solution)
        found = replace(found, solution=solution, checks=checks) if found else Adjustment(solution, checks)
        findings, trust = [_weighed(finding, linear.model) for finding in checks.search(bent)], linear.trust.copy()
        if gross := [finding for finding in findings if _is_gross(finding, checks)]:
            model = _act_on(gross, found, trust)
            linear = Linear(model, linear.datum, linear.state if bent else solution.state, trust)
            continue
        if bent:
            _settle(found, solution if solution.settled else converge(linear, progress), linear)
        found.doubts = [finding for finding in findings if min(finding.likeliest.causes) < len(trust) or finding.rivals]
        if (better := _readmitted(found, trust) or _widened(found)) is None:
            break
        linear = Linear(better, linear.datum, found.solution.state, trust)
    return _with_doubts(found)


def _settle(found: Adjustment, solution: Solution, start: Linear) -> None:
    _require_settled(solution, start)
    found.solution, found.checks = solution, _checks_of(solution)


def _with_doubts(found: Adjustment) -> Adjustment:
    for finding in found.doubts:
        found.of_doubts = found.of_doubts + _spread_of_rivals(finding, found.checks, taken_out=False)
    return found


def _checks_of(solution: Solution) -> Checks:
    return Checks(solution.linear, solution.state, solution.misclosure)


def _determined(network: Network, plumb: Plumb, position: Array, placed: Array) -> Linear:
    """The first linear form of the observations that are left without the points that nothing fixes."""
    rows = network.observations
    usable = ~(rows.of(*_NEED_PLAN) & rows.touching(~placed))
    while (usable & ~rows.of(*HELD)).any():
        model = build_model(network, usable, plumb, position, placed)
        linear = Linear(model, find_datum(model, position), first_state(model, position), np.ones(len(model.rows)))
        motion = linear.at_points(linear.problem.undetermined())
        loose = motion > 1e-4 * motion.max()
        if not loose.any():
            return linear
        # A height that nothing fixes drags the plan along a sloping distance, so it goes first.
        in_height = loose[:, 2] & (motion[:, 2] > motion[:, :2].max(axis=1))
        in_plan = loose[:, :2].any(axis=1) & ~in_height.any()
        usable &= ~(
            (rows.of(*_NEED_HEIGHT) & rows.touching(in_height)) | (rows.of(*_NEED_PLAN) & rows.touching(in_plan))
        )
    raise InputError(
        tr(
            "No point can be placed among {names}. A point needs a direction and a distance, two directions, or "
            "coordinates to start from.",
            names=some(network.points.id),
        )
    )


def _same_sight(finding: Finding, model: Model) -> Finding:
    """The finding, less the rivals that blame the same sight."""
    sight = np.append(model.rows.sight, np.full(len(BIASES), -1))
    own = set(sight[list(finding.likeliest.causes)]) - {-1}
    return replace(
        finding, rivals=tuple(rival for rival in finding.rivals if not set(sight[list(rival.causes)]) <= own)
    )


def _weighed(finding: Finding, model: Model) -> Finding:
    """The finding, once what surveyors know has settled some ties that the residuals cannot."""
    return _known_point_first(_outvoted(finding, model), model)


def _known_point_first(finding: Finding, model: Model) -> Finding:
    """A known point is wrong far more often than an instrument stands centimetres off it.

    A taped height stays a rival.
    """
    kinds, hypotheses = np.append(model.rows.kind, np.full(len(BIASES), -1)), (finding.likeliest, *finding.rivals)
    of_known = [one for one in hypotheses if np.isin(kinds[list(one.causes)], HELD).all()]
    if len(of_known) != 1 or np.abs(of_known[0].sizes).max() < _WORST_CENTRING:
        return finding
    rivals = [one for one in hypotheses if one is not of_known[0]]
    if not all(np.isin(kinds[list(one.causes)], SETUPS).all() for one in rivals):
        return finding
    in_height = tuple(one for one in rivals if (kinds[list(one.causes)] == Kind.SETUP_H).all())
    return replace(finding, likeliest=of_known[0], rivals=in_height)


def _outvoted(finding: Finding, model: Model) -> Finding:
    """Where two heights above one point disagree, one that a single station typed yields to one that several did."""
    rows, hypotheses = model.rows, (finding.likeliest, *finding.rivals)

    def typings(cause: int) -> int:
        if cause >= len(rows) or rows.kind[cause] != Kind.SETUP_H:
            return 0
        quoted = (rows.start_setup == rows.end_setup[cause]) | (rows.end_setup == rows.end_setup[cause])
        return len(np.unique(rows.start[quoted & ~rows.of(*SETUPS)]))

    counts = [typings(one.causes[0]) * (len(one.causes) == 1) for one in hypotheses] if finding.rivals else []
    if counts.count(1) != 1 or max(counts) == 1:
        return finding
    rivals = tuple(one for one, count in zip(hypotheses, counts) if not count)
    return replace(finding, likeliest=hypotheses[counts.index(1)], rivals=rivals)


def _is_gross(finding: Finding, checks: Checks) -> bool:
    model = checks.linear.model
    is_own = np.append(model.rows.own, np.zeros(len(BIASES)))[list(finding.likeliest.causes)].any()
    beyond = _BEYOND_DOUBT if _same_sight(finding, model).rivals else _BEYOND_OWN if is_own else 1.0
    return finding.statistic > beyond * checks.causes.limit


def _act_on(gross: list[Finding], found: Adjustment, trust: Array) -> Model:
    """Take the trust from the rows at fault, and allow for a shared error."""
    model, sizes = found.checks.linear.model, found.checks.linear.model.sizes.copy()
    rows = model.rows
    freed = [
        rows.end_setup[row]
        for each in gross
        for row in each.likeliest.causes
        if row < len(rows) and rows.kind[row] in SETUPS
    ]
    # What a linear test leaves of a set-up's large error falls on its sights, which are tested again afterwards.
    waiting = np.flatnonzero((np.isin(rows.start_setup, freed) | np.isin(rows.end_setup, freed)) & ~rows.of(*SETUPS))
    for finding in (_same_sight(each, model) for each in gross if each.likeliest.causes[0] not in waiting):
        found.of_doubts = found.of_doubts + _spread_of_rivals(finding, found.checks, taken_out=True)
        if (cause := finding.likeliest.causes[0]) >= len(trust):
            bias = BIASES[cause - len(trust)]
            found.biases[bias], sizes[bias] = finding.likeliest.sizes[0], abs(finding.likeliest.sizes[0])
        else:
            trust[list(finding.likeliest.causes)] = 0.0
        if cause < len(trust) or finding.rivals:
            found.taken_out.append(finding)
    return replace(model, sizes=sizes)


def _spread_of_rivals(finding: Finding, checks: Checks, taken_out: bool) -> Array:
    """The mean square, over the hypotheses, of how wrong each point is if that one is true."""
    if taken_out and not finding.rivals:
        return np.zeros(1)
    effects = np.array([checks.effect(one.causes, one.sizes) for one in (finding.likeliest, *finding.rivals)])
    return np.mean((effects - effects[0] * taken_out) ** 2, axis=0)


def _readmitted(found: Adjustment, trust: Array) -> Model | None:
    """Trust again the rows that fit after all. Gives the model if there are any."""
    model = found.model
    limit = _READMITTED * found.checks.causes.limit * np.where(model.rows.own, _BEYOND_OWN, 1.0)
    fits = np.abs(found.solution.misclosure) < limit * model.sigma
    if not (fits & (trust == 0)).any():
        return None
    trust[fits] = 1.0
    found.taken_out = [
        finding
        for finding in found.taken_out
        if any(row >= len(trust) or not trust[row] for row in finding.likeliest.causes)
    ]
    return model


def _widened(found: Adjustment) -> Model | None:
    """The model with wider default σ for each kind that scatters more than they allow. None if no kind does."""
    model, tests = found.model, found.checks.families
    by_default = (model.rows.own == 0) & (found.checks.redundancy > 0)
    share = np.bincount(model.rows.family, found.checks.redundancy * by_default, len(FAMILIES))
    factors = [
        test.scale if test.alarming and own >= max(_LEAST_REDUNDANCY, test.redundancy / 2) and test.scale > 1.1 else 1.0
        for test, own in zip(tests, share)
    ]
    if max(factors) == 1 or model.network.settings.always_scale:
        return None
    found.widened = found.widened * factors
    return replace(model, sigma=model.sigma * np.where(model.rows.own, 1.0, np.array(factors)[model.rows.family]))


def _require_settled(solution: Solution, start: Linear) -> None:
    if solution.settled:
        return
    model, restless = start.model, np.argsort(-np.nan_to_num(np.abs(solution.step).max(axis=1), nan=np.inf))[:3]
    worst = np.argsort(-np.abs(start.misclosure) * model.lever * start.trust)[:3]
    message = tr(
        "The adjustment does not converge. The points that move most are {points}, and the observations that fit worst "
        "are {rows}. Check their names, their values and the unit of the angles.",
        points=some(model.network.points.id[restless]),
        rows=some(dict.fromkeys(map(model.label, worst))),
    )
    raise InputError(Problem(message, model.rows.source[worst[0]], int(model.rows.row[worst[0]])))
