"""A survey combined with the model or with typed values, and the other sights that they correct."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from .. import options
from ..deflection import Combined, Deflection, DeflectionResult, DeflectionSettings, Stations, combine, correct_sights
from ..deflection.correction import theta_along
from ..errors import InputError, Notice
from ..field import FieldDeflection
from ..i18n import number, tr
from ..outputs import deflection as tables
from ..pointings import Pointings
from .outcome import Findings, keyed
from .request import Request

#: A larger survey is combined only if other sights need it, since that is slow.
_MOST_STATIONS = 200


def with_what_was_known(
    request: Request,
    stations: Stations,
    settings: DeflectionSettings,
    measured: DeflectionResult | None,
    known: FieldDeflection | Deflection | None,
    others: Pointings | None,
) -> Iterator[Findings]:
    """The ``others`` take both if there are both, and show what each alone would give."""
    is_whole = not (isinstance(known, Deflection) and known.collinear)
    combined = None
    if measured and known and is_whole and (others or len(stations) <= _MOST_STATIONS):
        combined = combine(measured, known)
        yield Findings(keyed(tables.combined_table(stations, combined)), notices=_on_combined(combined, bool(others)))
    if not others:
        return
    if (best := combined or measured or known) is None:
        raise InputError(tr("To correct other sights, measure the deflection, give a terrain model, or type ξ and η."))
    corrected = correct_sights(stations, others, best, settings)
    nothing = np.full(len(corrected.start), np.nan)
    alone = [
        theta_along(own, corrected.start, corrected.azimuth) if own else (nothing, nothing) for own in (measured, known)
    ]
    yield Findings(
        keyed(tables.corrected_table(corrected, stations, *alone)),
        settings=request.values_of(*options.REFERENCE[1:]) if isinstance(known, Deflection) else {},
    )


def _on_combined(combined: Combined, serves: bool) -> list[Notice]:
    if not serves:
        return []
    if combined.is_outweighed:
        text = tr(
            "The survey is far from its reference, so the other sights are corrected mostly with the latter. Check the "
            "GNSS heights and how they were obtained, then the reference."
        )
        return [Notice(text, kind="disagrees")]
    if combined.test.failed:
        text = tr(
            "The other sights are corrected with the survey and its reference together. These disagree, so σ is "
            "scaled up {ratio} times in what the survey measured.",
            ratio=number(combined.test.scale, ".1f"),
        )
        return [Notice(text, kind="disagrees")]
    text = tr("The other sights are corrected with the survey and its reference together, each weighted by its σ.")
    return [Notice(text, warning=False, kind="agrees")]
