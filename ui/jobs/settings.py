"""The library's settings, from the options of a request."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Callable

import numpy as np

from ...core.columns import TableKind
from ...core.deflection import (
    DeflectionSettings,
    Formula,
    Pointings,
    Refraction,
    Stations,
    atmospheric_correction,
)
from ...core.deflection.practice import GNSS_SIGMAS, GnssMethod
from ...core.errors import Notice, Problem
from ...core.i18n import tr
from ...core.inputs import read_pointings
from ...core.levelling import CorrectionFormula, HeightSystem, LevellingSettings
from ...core.levelling.practice import (
    LEVEL_SIGMAS,
    LevelClass,
    sigma_of_single_run,
    tolerance_of_double_run,
    with_level,
)
from ...core.pointings.air import k_by_gradient, standard_pressure
from ...core.units import ZERO_CELSIUS, AngleUnit
from ..base import options
from ..base.options import Option
from .request import Request, option_error


@dataclass
class SightOptions:
    """The options of a deflection survey. Each is consulted only where it serves, so the report lists only those."""

    request: Request
    stations: Stations

    @cached_property
    def settings(self) -> DeflectionSettings:
        """Raises `InputError` on an option that cannot be read."""
        request, sigmas = self.request, dict(options.DEFLECTION_SIGMAS)
        preset = GNSS_SIGMAS.get(GnssMethod(request.choice(options.GNSS_METHOD)))
        own = sigmas.pop("sigma_height")
        settings = DeflectionSettings(
            Refraction(request.choice(options.REFRACTION)),
            Formula(request.choice(options.THETA_FORMULA)),
            k=request.number(options.K),
            sigma_k=request.number(options.SIGMA_K),
            skip_unknown=bool(request.choice(options.SKIP_UNKNOWN)),
            both_faces=bool(request.choice(options.BOTH_FACES)),
            sigma_height=request.number(own) if preset is None else preset,
            change=request.number(options.CHANGE),
            scale_correction=request.number(options.ADDED_SCALE),
            constant_correction=request.number(options.ADDED_CONSTANT),
            **{name: request.number(option) for name, option in sigmas.items()},
        )
        if preset is not None:
            _refuse_overruled(request, options.GNSS_METHOD, [own])
        if request.choice(options.CORRECT_AIR):
            settings = replace(
                settings, scale_correction=settings.scale_correction + atmospheric_correction(*self._air)
            )
        if not math.isnan(gradient := request.number(options.GRADIENT)):
            k_of, sigma_k = self._k_from_gradient()
            settings = replace(settings, k=k_of(gradient), sigma_k=sigma_k)
        return settings

    def pointings(self, kind: TableKind) -> Pointings | None:
        """A table of pointings, with its temperature gradients turned into k. None if it is empty."""
        for table in self.request.given(kind):
            return read_pointings(table, AngleUnit(self.request.choice(options.ANGLE_UNIT)), self._k_from_gradient)
        return None

    @cached_property
    def _air(self) -> tuple[float, float]:
        """The pressure in Pa and the temperature in K."""
        pressure, heights = self.request.number(options.PRESSURE), self.stations.height
        heights = heights[np.abs(heights) < 9000]
        if math.isnan(pressure) and not len(heights) and self.request.choice(options.CORRECT_AIR):
            raise option_error(options.PRESSURE, tr("Give the pressure, or the stations' heights."))
        if math.isnan(pressure):
            pressure = standard_pressure(heights.mean() if len(heights) else 0.0)
        return pressure, self.request.number(options.TEMPERATURE) + ZERO_CELSIUS

    def _k_from_gradient(self) -> tuple[Callable[[float], float], float]:
        return k_by_gradient(*self._air, self.request.number(options.SIGMA_GRADIENT))


def levelling_settings(request: Request, has_terrain: bool) -> LevellingSettings:
    """Raises `InputError` on an option that cannot be read."""
    level, numbers = LevelClass(request.choice(options.LEVEL_CLASS)), dict(options.LEVELLING_LIMITS)
    if level in LEVEL_SIGMAS:
        overruled = [numbers.pop(name) for name in (*options.LEVEL_QUALITY, "closure_b")]
        _refuse_overruled(request, options.LEVEL_CLASS, overruled)
    settings = LevellingSettings(
        system=HeightSystem(request.choice(options.SYSTEM)),
        formula=CorrectionFormula(request.choice(options.CORRECTION_FORMULA)),
        follow_ground=bool(has_terrain and request.choice(options.FOLLOW_GROUND)),
        weighted=bool(request.choice(options.BENCHMARKS)),
        always_scale=bool(request.choice(options.ALWAYS_SCALE)),
        **{name: request.number(option) for name, option in numbers.items()},
    )
    if level in LEVEL_SIGMAS:
        return with_level(settings, level)
    if request.choice(options.SIGMA_OF):
        settings = replace(settings, sigma_per_km=sigma_of_single_run(settings.sigma_per_km))
    loop, double_run = (options.LEVEL_QUALITY[name] for name in ("closure_tolerance", "double_run_tolerance"))
    if request.changed(loop) and not request.changed(double_run):
        settings = replace(settings, double_run_tolerance=tolerance_of_double_run(settings.closure_tolerance))
        request.read[double_run] = settings.double_run_tolerance / double_run.factor
    return settings


def _refuse_overruled(request: Request, choice: Option, numbers: list[Option]) -> None:
    """A typed value must never be passed over in silence."""
    for option in numbers:
        if request.changed(option):
            message = tr(
                "“{choice}” already sets this value. Choose “{own}” there, or empty this one.",
                choice=tr(choice.label),
                own=tr(choice.choices[-1]),
            )
            raise option_error(option, message)


def unanswered(request: Request, choice: Option, numbers: list[Option], question: str) -> list[Notice]:
    """The question, if the user has neither made the choice nor typed a σ. It is a warning where they can be asked."""
    if request.choice(choice) or any(map(request.changed, numbers)):
        return []
    return [Notice(question, warning=request.asks, place=Problem(question, tr(choice.label)))]


def unit_notices(request: Request) -> list[Notice]:
    """A warning if the coordinates are in feet, and heights that state no unit are taken in metres."""
    tables = (table for kind in list(request.kinds.values()) for table in request.given(kind))
    return [notice for table in tables for notice in table.feet_notices()]
