"""The settings of a computation, from the options of a request."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, Callable, Union

import numpy as np

from .. import columns, options
from ..columns import TableKind
from ..deflection import GNSS_SIGMAS, DeflectionSettings, GnssMethod, Stations
from ..errors import Notice, Problem
from ..i18n import tr
from ..inputs import read_pointings
from ..levelling import LevellingSettings
from ..levelling.practice import LEVEL_SIGMAS, LevelClass, sigma_of_single_run, tolerance_of_double_run, with_level
from ..network import NetworkSettings
from ..options import Option
from ..pointings import Pointings, atmospheric_correction
from ..pointings.air import k_by_gradient, standard_pressure
from ..records import Array
from ..units import ZERO_CELSIUS, AngleUnit
from .request import Request, option_error

Settings = Union[DeflectionSettings, LevellingSettings, NetworkSettings]
_FIELDS = {
    DeflectionSettings: options.DEFLECTION_SETTINGS,
    LevellingSettings: options.LEVELLING_SETTINGS,
    NetworkSettings: options.NETWORK_SETTINGS,
}


def as_options(settings: Settings) -> dict[Option, Any]:
    """The value that each option has in these settings, in SI units."""
    fields = next(own for kind, own in _FIELDS.items() if isinstance(settings, kind))
    if isinstance(settings, LevellingSettings) and settings.tolerance_name:
        fields = {**fields, **options.NAMED_TOLERANCE}
    return {option: getattr(settings, name) for name, option in fields.items()}


def _as_fields(request: Request, fields: Mapping[str, Option]) -> dict[str, Any]:
    return {name: request.value(option) for name, option in fields.items()}


@dataclass(frozen=True)
class SightOptions:
    """The options of a deflection survey. Each method raises `InputError` on an option that cannot be read."""

    request: Request
    stations: Stations

    def settings(self) -> DeflectionSettings:
        """Those in force, once the GNSS method and the air have had their say."""
        request = self.request
        settings = DeflectionSettings(**_as_fields(request, options.DEFLECTION_SETTINGS))
        if preset := GNSS_SIGMAS.get(GnssMethod(request.choice(options.GNSS_METHOD))):
            _refuse_overruled(request, options.GNSS_METHOD)
            settings = replace(settings, sigma_height=preset)
        if request.choice(options.CORRECT_AIR):
            scale = settings.scale_correction + atmospheric_correction(*self._air())
            settings = replace(settings, scale_correction=scale)
        if request.has(options.GRADIENT):
            k_of, sigma_k = self._k_from_gradient()
            settings = replace(settings, k=k_of(request.number(options.GRADIENT)), sigma_k=sigma_k)
        return settings

    def in_force(self) -> dict[Option, Any]:
        """The options that serve. The scale to add is listed as it was given, beside the air that adds to it."""
        request = self.request
        by_row = any("dtdh" in table.cells for table in request.given(columns.SIGHTS))
        gradient = [options.GRADIENT, options.SIGMA_GRADIENT] * (by_row or request.has(options.GRADIENT))
        air = [options.TEMPERATURE, options.PRESSURE] * bool(gradient or request.choice(options.CORRECT_AIR))
        given = request.values_of(options.GNSS_METHOD, options.ANGLE_UNIT, *options.DISTANCES, *gradient, *air)
        return {**as_options(self.settings()), **given}

    def pointings(self, kind: TableKind) -> Pointings | None:
        """The pointings of a kind, with their temperature gradients turned into k. None if there is none."""
        unit = AngleUnit(self.request.choice(options.ANGLE_UNIT))
        return self.request.records(kind, lambda table: read_pointings(table, unit, self._k_from_gradient))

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
        return k_by_gradient(*self._air(), self.request.number(options.SIGMA_GRADIENT))


def levelling_settings(request: Request) -> LevellingSettings:
    """Those in force, once the class of level has had its say. Raises `InputError` on an option that cannot be read."""
    settings = LevellingSettings(**_as_fields(request, options.LEVELLING_SETTINGS))
    loop, double_run = (options.LEVEL_QUALITY[name] for name in ("closure_tolerance", "double_run_tolerance"))
    if (level := LevelClass(request.choice(options.LEVEL_CLASS))) in LEVEL_SIGMAS:
        _refuse_overruled(request, options.LEVEL_CLASS)
        settings = with_level(settings, level)
    else:
        if request.choice(options.SIGMA_OF):
            settings = replace(settings, sigma_per_km=sigma_of_single_run(settings.sigma_per_km))
        if request.changed(loop) and not request.has(double_run):
            settings = replace(settings, double_run_tolerance=tolerance_of_double_run(settings.closure_tolerance))
    return replace(settings, **_named_tolerance(request))


def network_settings(request: Request, heights: Array) -> NetworkSettings:
    """Those in force, after the GNSS method, the class of level and the air at the points' ``heights``."""
    nowhere = np.full(len(heights), np.nan)
    of_sights = SightOptions(request, Stations(np.full(len(heights), ""), nowhere, nowhere, heights)).settings()
    of_levels = levelling_settings(request)
    return NetworkSettings(
        **_as_fields(request, options.NETWORK_SETTINGS)
        | {name: getattr(of_sights, name) for name in ("sigma_height", "scale_correction")}
        | {name: getattr(of_levels, name) for name in ("sigma_per_km", "sigma_staff")}
    )


def _named_tolerance(request: Request) -> dict[str, Any]:
    """Its fields of the settings. With no value of its own, a double run is a loop of twice the length."""
    named = _as_fields(request, options.NAMED_TOLERANCE)
    if not request.text(options.TOLERANCE_NAME):
        if any(np.nan_to_num(list(named.values()))):
            raise option_error(options.TOLERANCE_NAME, tr("Give this tolerance a name, or empty its values."))
        return {}
    if math.isnan(named["closure_tolerance"]):
        raise option_error(options.NAMED_TOLERANCE["closure_tolerance"], tr("Give this value, or empty the name."))
    if math.isnan(named["double_run_tolerance"]):
        if named["closure_b"]:
            raise option_error(
                options.NAMED_TOLERANCE["double_run_tolerance"], tr("Give this value, or empty the name.")
            )
        named["double_run_tolerance"] = tolerance_of_double_run(named["closure_tolerance"])
    return named


def _refuse_overruled(request: Request, choice: Option) -> None:
    """A typed value must never be passed over in silence."""
    for option in options.SET_BY[choice]:
        if request.changed(option):
            message = tr(
                "“{choice}” already sets this value. Choose “{own}” there, or empty this one.",
                choice=tr(choice.label),
                own=tr(choice.choices[-1]),
            )
            raise option_error(option, message)


def unanswered(request: Request, choice: Option, settings: Settings, question: str) -> list[Notice]:
    """The question, if the user has not made the choice, and the σ that it would set are still the defaults."""
    values = as_options(settings)
    sigmas = [option for option in options.SET_BY[choice] if option.key.startswith("SIGMA")]
    if request.choice(choice) or any(values[option] != (option.default or 0) * option.factor for option in sigmas):
        return []
    return [Notice(question, warning=False, place=Problem(question, tr(choice.label)), kind="question")]
