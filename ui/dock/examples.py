"""The examples, stored as the state of a survey."""

from __future__ import annotations

import json
from dataclasses import dataclass

from ...core.i18n import mark, tr
from ..base.host import ROOT
from .state import Survey
from .storage import survey_from


@dataclass(frozen=True)
class Example:
    """``credit`` says where its figures come from."""

    tab: str
    title: str
    credit: str


EXAMPLES = {
    "plan_d_aval": Example(
        "deflection",
        mark("Plan d'Aval"),
        mark(
            "Example: Plan d'Aval, from tables 1 and 2 of Thomas Touzé's article on the deflection of "
            "the vertical (XYZ)."
        ),
    ),
    "penstock": Example(
        "levelling",
        mark("Simulated penstock"),
        mark(
            "Example: a penstock that climbs 700 m, and its gallery. The terrain, its geoid and the levelling are all "
            "simulated."
        ),
    ),
    "dam": Example(
        "network",
        mark("Simulated arch dam"),
        mark(
            "Example: an arch dam, with pillars, free stations, a levelled crest and GNSS. The valley, its geoid and "
            "the survey are all simulated."
        ),
    ),
    "dam_years": Example(
        "monitoring",
        mark("Simulated arch dam, six years"),
        mark(
            "Example: six campaigns of the simulated arch dam. The arch follows its water level, and the pillar P3 "
            "creeps by 1.5 mm a year."
        ),
    ),
    "sologne": Example(
        "levelling",
        mark("Sologne"),
        mark(
            "Example: Sologne. IGN's RBF points, from table 1 of Thomas Touzé's article on normal corrections (XYZ). "
            "The levelling line is simulated."
        ),
    ),
    "simulated_site": Example(
        "deflection",
        mark("Simulated site"),
        mark(
            "Example: a simulated site, whose true deflection is ξ = +25 cc and η = −14 cc. "
            "One prism height is wrong on purpose."
        ),
    ),
}


def example_state(name: str) -> Survey:
    """A fresh copy of an example's inputs."""
    stored = json.loads((ROOT / "resources" / "examples" / f"{name}.json").read_text(encoding="utf-8"))
    return survey_from(
        {**stored, "example": name, "own_site": True, "job": EXAMPLES[name].tab, "name": tr(EXAMPLES[name].title)}
    )


def is_untouched_example(state: Survey) -> bool:
    """Whether a survey holds an example's rows and nothing of the user's."""
    return state.example in EXAMPLES and state.copy().tables == example_state(state.example).tables
