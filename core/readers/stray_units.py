"""Units that a table states away from the columns that they may be meant for."""

from __future__ import annotations

import re
from collections.abc import Mapping

from ..columns import Quantity, TableKind
from ..errors import some
from ..i18n import tr
from ..inputs import RawTable
from ..inputs.headers import UNITS
from ..units import FOOT
from .imported import Collector
from .recognition import Headers

#: A unit in a sentence. One that follows a number, as in “2 mm + 2 ppm”, is only that number's.
_IN_WORDS = re.compile(
    r"(?<![0-9] )(?<![\w/√])(mm|cm|km|(?-i:ft)|feet|foot|millim[eè]t\w+|pieds)(?![\w/√])", re.IGNORECASE
)


def note_stray_units(
    table: RawTable, kind: TableKind, headers: Headers, places: Mapping[str, int], collector: Collector
) -> None:
    """Warn of lengths that are read in metres, if other ones are in feet, or if a title or a note names a unit."""
    layout, lengths = headers.layout, [column.key for column in kind.columns if column.quantity is Quantity.LENGTH]
    bare = [layout.label(places[key]) for key in lengths if key in places and table.states_no_unit(key)]
    stated = {key: UNITS[Quantity.LENGTH].get(unit, 1.0) for key, unit in table.units.items() if key in places}
    in_feet = [layout.label(places[key]) for key, metres in stated.items() if abs(metres - FOOT) < 0.01]
    unread = (place for place in range(len(layout.names)) if place not in places.values())
    titles = (" ".join(filter(None, map(str.strip, cells)))[:300] for _, cells in layout.titles)
    notes = (words.pop() for place in unread if len(words := set(layout.cells(place))) == 1)
    elsewhere = [*filter(_IN_WORDS.search, titles), *filter(_IN_WORDS.fullmatch, notes)]
    if any("coord" in words.casefold() or "koord" in words.casefold() for words in elsewhere):
        bare += [layout.label(places[key]) for key in "xy" if key in places and table.states_no_unit(key)]
    # Once a column has a unit other than the metre, a title may have meant that one.
    if all(metres == 1 for metres in stated.values()) and not any(headers.chosen_units):
        in_feet += elsewhere
    if bare and in_feet:
        text = tr(
            "The file says “{words}”, but these columns state no unit, and are read in metres: {names}. "
            "Give each its unit.",
            words=in_feet[0].strip()[:60],
            names=some(bare),
        )
        collector.notice(text, kind="units")
