"""The settings that a result rests on, named for a reader who does not see the form."""

from __future__ import annotations

import math
from collections.abc import Iterator
from pathlib import Path

from ....core import options
from ....core.deflection import Refraction
from ....core.i18n import mark, number, tr
from ....core.jobs import Outcome
from ....core.levelling import CorrectionFormula, HeightSystem, LevellingResult
from ....core.network import NetworkResult, observations
from ....core.options import Kind, Option

_LIMITS, _NAMED, _SIGMAS = options.LEVELLING_LIMITS, options.NAMED_TOLERANCE, options.DEFLECTION_SIGMAS
#: In place of the labels that lean on the row above them in a form, or that say how to fill it.
_LABELS = {
    options.WORLD_GEOID: mark("World geoid"),
    options.CHANGE: mark("Change of ξ, η over 1 km"),
    options.GRADIENT: mark("Temperature gradient"),
    options.PRESSURE: mark("Pressure"),
    options.REFERENCE_XI: mark("Reference ξ"),
    options.REFERENCE_ETA: mark("Reference η"),
    options.SIGMA_REFERENCE: mark("σ of the reference ξ and η"),
    _LIMITS["double_run_tolerance"]: mark("Tolerance of a double run, by its one-way length"),
}
#: Terms that are added to something, and say nothing when they are zero.
_ADDED = (
    options.ADDED_SCALE,
    options.ADDED_CONSTANT,
    _LIMITS["closure_b"],
    _NAMED["closure_b"],
    _NAMED["closure_constant"],
)
#: The settings of a network that some kinds of observation need.
_SERVED_BY = {
    observations.ANGLES: "sigma_pointing",
    (observations.Kind.ZENITH,): "sigma_k sigma_asymmetry",
    (observations.Kind.AZIMUTH,): "sigma_azimuth",
    (observations.Kind.LEVEL,): "sigma_per_km sigma_staff",
    observations.LENGTHS: "sigma_distance sigma_scale",
    observations.VECTORS: "sigma_height",
}


def label_of(option: Option) -> str:
    """An option's name in the report."""
    return tr(_LABELS.get(option, option.label))


def is_uncorrected(outcome: Outcome) -> bool:
    """Whether it is a levelling that was adjusted with no correction for gravity."""
    return isinstance(outcome.result, LevellingResult) and outcome.result.settings.system is HeightSystem.UNCORRECTED


def setting_rows(outcome: Outcome) -> list[tuple[str, str]]:
    """The name and the value of each setting that served."""
    idle = {option for option in _ADDED if not outcome.settings.get(option)}
    if isinstance(outcome.result, LevellingResult):
        idle.update(_idle_in_levelling(outcome, outcome.result))
    elif isinstance(outcome.result, NetworkResult):
        idle.update(_idle_in_network(outcome, outcome.result))
    elif options.REFRACTION in outcome.settings:
        idle.update(_idle_in_deflection(outcome))
    texts = {option: _text(option, value) for option, value in outcome.settings.items() if option not in idle}
    return [(label_of(option), text) for option, text in texts.items() if text]


def _idle_in_levelling(outcome: Outcome, result: LevellingResult) -> Iterator[Option]:
    settings = result.settings
    # A named tolerance has rows of its own.
    closures = [] if settings.tolerance_name else result.closures
    if not closures:
        yield _LIMITS["closure_b"]
    if all(closure.double_run for closure in closures):
        yield _LIMITS["closure_tolerance"]
    if not any(closure.double_run for closure in closures):
        yield _LIMITS["double_run_tolerance"]
    if "gnss" not in outcome.tables:
        yield _LIMITS["sigma_gnss"]
    if is_uncorrected(outcome):
        yield from (options.CORRECTION_FORMULA, _LIMITS["tolerance"])
    if settings.formula is CorrectionFormula.LOCAL:
        yield options.FOLLOW_GROUND


def _idle_in_network(outcome: Outcome, result: NetworkResult) -> Iterator[Option]:
    """A default σ serves only the rows of its kinds that have none of their own."""
    rows = result.observations.rows.take(result.observations.rows.own == 0)
    for kinds, names in _SERVED_BY.items():
        if not rows.of(*kinds).any():
            yield from (options.NETWORK_SETTINGS[name] for name in names.split())
    if result.settings.flat:
        yield from (options.NETWORK_K, options.SIGMA_K, options.DEFLECTION, options.LOCAL_LEVEL)
    if result.settings.flat or outcome.is_local:
        yield options.SYSTEM
    if "one_face" not in _flags_met(outcome):
        yield _SIGMAS["sigma_index"]


def _idle_in_deflection(outcome: Outcome) -> Iterator[Option]:
    refraction, flags = Refraction(outcome.settings[options.REFRACTION]), _flags_met(outcome)
    if refraction is not Refraction.CORRECTED:
        yield _SIGMAS["sigma_corrected"]
    # Other sights, which are corrected with the deflection, may be one-way or in one face without a flag.
    with_others = "corrected" in outcome.tables
    all_paired = refraction is Refraction.RECIPROCAL and "one_way" not in flags and not with_others
    if refraction is Refraction.CORRECTED or all_paired:
        yield from (options.K, options.SIGMA_K)
    if "one_face" not in flags and not with_others:
        yield _SIGMAS["sigma_index"]


def _flags_met(outcome: Outcome) -> set[str]:
    cells = {cell for table in outcome.tables.values() for cell in table.columns.get("flag", ())}
    return {keyword for cell in cells for keyword in cell.split()}


def _text(option: Option, value: float | str) -> str:
    if isinstance(value, str):
        return value if option.kind is Kind.TEXT else Path(value).name
    if option.kind is Kind.CHOICE:
        return tr(option.choices[int(value)])
    if option.kind is Kind.FLAG:
        return tr("yes") if value else ""
    # Six figures would round g to the mGal.
    figures = ".10g" if option is options.TYPED_G else ".4g" if option.unit == "mm/√km" else ".6g"
    return "" if math.isnan(value) else f"{number(value / option.factor, figures)} {option.unit}"
