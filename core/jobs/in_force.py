"""The numbers that a choice or another field sets, for a form that must show what is used."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from .. import options
from ..errors import InputError
from ..i18n import tr
from ..inputs import read_stations
from ..options import Option
from .request import Request
from .settings import SightOptions, as_options, levelling_settings

_TOLERANCES = {
    options.LEVELLING_SETTINGS[name]: name for name in ("closure_tolerance", "double_run_tolerance", "closure_b")
}


def numbers_in_force(values: Mapping[str, Any], computed: Mapping[Option, Any]) -> dict[Option, float]:
    """Those that are not what ``values`` say, in their options' units.

    ``computed`` are the settings of the last outcome: k from a gradient depends on the stations' height too.
    """
    request, found = Request(values=values), dict[Option, float]()
    with suppress(InputError):  # while a field is at fault, all show what was typed
        settings = levelling_settings(request)
        found |= {option: getattr(settings, name) for option, name in _TOLERANCES.items()}
        if settings.tolerance_name:
            found[options.NAMED_TOLERANCE["double_run_tolerance"]] = settings.double_run_tolerance
        if _is_preset(request, options.LEVEL_CLASS):
            found |= {options.LEVEL_QUALITY[name]: getattr(settings, name) for name in ("sigma_per_km", "sigma_staff")}
    with suppress(InputError):
        of_sights = Request(values={**values, options.CORRECT_AIR.key: False})
        in_force = as_options(SightOptions(of_sights, read_stations()).settings())
        if request.has(options.GRADIENT):
            found |= {option: computed.get(option, in_force[option]) for option in (options.K, options.SIGMA_K)}
        if _is_preset(request, options.GNSS_METHOD):
            found |= {option: in_force[option] for option in options.SET_BY[options.GNSS_METHOD]}
    return {option: value / option.factor for option, value in found.items()}


def after_edit(values: Mapping[str, Any], shown: Mapping[Option, float], option: Option, value: Any) -> dict[str, Any]:
    """The changes that an edit calls for, by key, with None for a value to forget.

    Editing a number that was ``shown`` in force makes it the user's own, and leaves the others as they are shown.
    """
    request, changes = Request(values=values), dict[str, Any]()

    def own(*numbers: Option) -> None:
        changes.update({number.key: f"{shown[number]:.12g}" for number in numbers if number in shown})

    if option in options.SET_BY and value != len(option.choices) - 1:
        changes.update(dict.fromkeys(number.key for number in _set_by(option)))
    if value == "":  # an emptied field goes back to the value in force
        return {**changes, option.key: None if option in shown else value}
    if option in _TOLERANCES and (name := request.text(options.TOLERANCE_NAME)):
        # It stays a tolerance that is applied as written, but it is no longer the one of that name.
        named = {
            options.NAMED_TOLERANCE[field].key: f"{shown[one]:.12g}"
            for one, field in _TOLERANCES.items()
            if one in shown
        }
        changed = " " + tr("(changed)")
        name = name.removesuffix(changed) + changed
        return {**named, options.NAMED_TOLERANCE[_TOLERANCES[option]].key: value, options.TOLERANCE_NAME.key: name}
    for choice in options.SET_BY:
        to_own = option in _set_by(choice) or (option is choice and value == len(choice.choices) - 1)
        if to_own and _is_preset(request, choice):
            own(*options.SET_BY[choice])
        if to_own and (_is_preset(request, choice) or option not in _TOLERANCES):
            changes[choice.key] = len(choice.choices) - 1
    if option in (options.K, options.SIGMA_K) and request.has(options.GRADIENT):
        own(options.K, options.SIGMA_K)
        changes[options.GRADIENT.key] = None
    return {**changes, option.key: value}


def _set_by(choice: Option) -> tuple[Option, ...]:
    """A class of level gives the σ of a single run, so it also settles what that σ is of."""
    return (*options.SET_BY[choice], *[options.SIGMA_OF] * (choice is options.LEVEL_CLASS))


def _is_preset(request: Request, choice: Option) -> bool:
    return 0 < request.choice(choice) < len(choice.choices) - 1
