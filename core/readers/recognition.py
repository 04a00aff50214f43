"""The kind of a table and the meaning of its columns, from its headers and from the user's choice."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from .. import columns
from ..columns import TableKind
from ..errors import InputError, Problem
from ..i18n import tr
from ..inputs.headers import bare_heights, candidates, date_places, match_columns, split_header, stated_units
from ..inputs.solutions import QUALITY, solution_place
from .book_columns import LEVEL_BOOK, holds_readings
from .heading import count_numbers, layout_under, unknown_layout
from .layout import MAX_COLUMNS, Layout, Row
from .rover import OF_ROVER
from .section_lists import SECTION_LIST

#: A list of points, with what a GNSS rover says of each.
POINT_LIST = replace(columns.ANY_POINTS, columns=(*columns.ANY_POINTS.columns, *QUALITY, *OF_ROVER))
#: The key of a height whose kind is still to be asked.
BARE_HEIGHT = "h"
#: With one of these, a table of sights needs no zenith angle.
IN_PLAN = ("direction", "horizontal", "azimuth", "geodesic")
#: Each kind, with the sets of columns of which one gives it away. The first that fits wins.
_SIGNATURES: dict[TableKind, tuple[set[str], ...]] = {
    LEVEL_BOOK: ({"bs", "fs"}, {"bs", "is"}, {"reading", "sight"}),
    columns.VECTORS: ({"station", "target", "de", "dn"}, {"station", "target", "dx", "dy"}),
    SECTION_LIST: ({"station", "target", "dn"}, {"target", "dn", "length"}, {"station", "target", "rise", "fall"}),
    columns.ANY_SIGHTS: (
        {"station", "target", "zenith"},
        {"target", "hi", "distance"},
        *({"station", "target", key} for key in IN_PLAN),
    ),
    POINT_LIST: (
        {"x", "y"},
        {"longitude", "latitude"},
        *({"id", key} for key in ("height", "h_ell", "approx", "start_h")),
    ),
}
KINDS = (POINT_LIST, columns.ANY_SIGHTS, SECTION_LIST, LEVEL_BOOK, columns.VECTORS)
#: Names of a point's column that may as well count the rows.
_COUNTERS = ("no", "num", "n°", "nr", "numero", "nummer")
#: What single letters mean in a kind of table that has all of some letters. Z is no angle beside X and Y, and
#: German tables have Rechtswert and Hochwert, or Rückblick, Zwischenblick and Vorblick.
_BY_CONTEXT = {
    (columns.ANY_SIGHTS, "xyz"): {"z": ""},
    (POINT_LIST, "rh"): {"r": "east", "h": "north"},
    (LEVEL_BOOK, "rzv"): {"z": "is"},
}
_DN = columns.SECTIONS.columns[2]


@dataclass(frozen=True)
class Headers:
    """A table's headers, of which the user has ``chosen`` some, by their places."""

    layout: Layout
    chosen: Mapping[int, str]

    @cached_property
    def names(self) -> list[str]:
        """The header that each column is read by."""
        return [self.chosen.get(place, name) for place, name in enumerate(self.layout.names)]

    @cached_property
    def units(self) -> list[str]:
        """The unit of each column: the user's, or else the header's."""
        return [own or stated for own, stated in zip(self.chosen_units, stated_units(self.layout.names))]

    @cached_property
    def chosen_units(self) -> list[str]:
        """The unit that the user gave each column, or “”."""
        return stated_units([self.chosen.get(place, "") for place in range(len(self.names))])

    @cached_property
    def date(self) -> int | None:
        """The place of the dates."""
        return min(date_places(self.names), key=lambda place: place not in self.chosen, default=None)

    def matches(self, kind: TableKind) -> dict[str, list[int]]:
        """The places that each column of a kind could have. What the user chose goes first."""
        found = match_columns(kind.columns, [self.chosen.get(place, "") for place in range(len(self.names))])
        others = ["" if place in self.chosen else name for place, name in enumerate(self.names)]
        others = _in_context(others, kind)
        guessed = match_columns([column for column in kind.columns if column.key not in found], others)
        if kind is columns.ANY_SIGHTS:
            guessed = _among_sights(others, guessed, found)
        elif kind is POINT_LIST:
            guessed = self._among_points(others, guessed, found)
        return {**guessed, **found}

    def _among_points(
        self, names: list[str], guessed: dict[str, list[int]], found: dict[str, list[int]]
    ) -> dict[str, list[int]]:
        """A solution may stand under any header. Coordinates that the user chose go before any others."""
        dropped = {"longitude", "latitude"} if "x" in found else {"x", "y"} if "longitude" in found else set()
        # No latitude is in metres: “lat_m” holds minutes, and “Breite [m]” a width.
        dropped |= {key for key in guessed.keys() & {"longitude", "latitude"} if self.units[guessed[key][0]] == "m"}
        guessed = {key: places for key, places in guessed.items() if key not in dropped}
        if "solution" in {**guessed, **found}:
            return guessed
        cells = [self.layout.cells(place) if name else [] for place, name in enumerate(names)]
        if (place := solution_place(names, cells)) is None or [place] == guessed.get("id"):
            return guessed
        return {**{key: places for key, places in guessed.items() if places != [place]}, "solution": [place]}

    def unplaced(self, kind: TableKind) -> list[int]:
        """The places of what the user chose and a kind does not have."""
        taken: set[int | None] = {place for places in self.matches(kind).values() for place in places}
        taken |= {self.date, *(bare_heights(self.names) if kind.located or kind is LEVEL_BOOK else ())}
        return [place for place, name in self.chosen.items() if name and place not in taken]

    def kind(self) -> TableKind | None:
        """The kind that the headers give away."""
        found = [kind for kind in _SIGNATURES if self._fits(kind)]
        ends = self.matches(columns.LINES)
        if not found and len(ends) == sum(map(bool, self.names)) == 2:
            return columns.LINES
        # Sights may come with a computed height difference, but sections have no zenith angle.
        if LEVEL_BOOK not in found and columns.ANY_SIGHTS in found and "zenith" in self.matches(columns.ANY_SIGHTS):
            return columns.ANY_SIGHTS
        return next(iter(found), None)

    def _fits(self, kind: TableKind) -> bool:
        keys = set(matches := self.matches(kind))
        if kind is POINT_LIST and any(place in self.chosen for place in bare_heights(self.names)):
            keys.add("height")
        if not any(signature <= keys for signature in _SIGNATURES[kind]) or self.unplaced(kind):
            return False
        if kind is not LEVEL_BOOK or any(matches.get(key, [-1])[0] in self.chosen for key in ("bs", "reading")):
            return True
        # Sections that have their height differences need no readings, which may then be sums, or two runs.
        of_sections = {key: places[0] for key, places in self.matches(SECTION_LIST).items()}
        if all(matches.get(key, [None])[0] == of_sections.get(key, -1) for key in ("station", "target", "dn")):
            return 2 * len(self.layout.cells(of_sections["dn"])) < len(self.layout.sample)
        return holds_readings(self.layout, {key: places[0] for key, places in matches.items()})

    def nearest_kind(self) -> TableKind:
        """The kind that has the most of these columns."""
        return max(KINDS, key=lambda kind: (-len(self.unplaced(kind)), len(self.matches(kind))))

    def described(self, kind: TableKind, places: Mapping[str, Sequence[int]] | None = None) -> Layout:
        """The layout, with what each column means in a table of this kind: by the ``places``, or by its header."""
        keys = dict.fromkeys(bare_heights(self.names) if kind.located and not places else (), BARE_HEIGHT)
        keys |= {} if self.date is None else {self.date: columns.DATE.key}
        for key, own in (places or self.matches(kind)).items():
            keys |= dict.fromkeys(own[: 1 if key == "id" else None], key)
        meanings = tuple((keys.get(place, ""), unit) for place, unit in enumerate(self.units))
        return replace(self.layout, kind=kind, meanings=meanings)

    def refusal(self) -> InputError:
        """The error for headers that give no kind away. If one column is all that lacks, it names that."""
        nearest, layout = self.nearest_kind(), self.layout
        if unplaced := self.unplaced(nearest):
            message = tr(
                "“{name}” is not a column of such a table, or is given twice. Choose among: {keys}.",
                name=self.names[unplaced[0]][:40],
                keys=", ".join(column.key for column in (*nearest.columns, columns.DATE)),
            )
            return InputError(Problem(message, layout.source, layout.line))
        matched = self.matches(nearest).keys()
        lacking = [column for column in nearest.columns if column.key in _SIGNATURES[nearest][0] - matched]
        if len(lacking) == 1 and len(matched) >= 2:
            return InputError(Problem(no_column(lacking[0]), layout.source, layout.line))
        message = tr(
            "The columns are not recognised. Say what each one is: in the preview, or in the option “columns”, "
            "as in “id, east, north, altitude” or “station, target, hi, ht, distance, zenith [gon]”."
        )
        return InputError(Problem(message, layout.source))


def _in_context(names: list[str], kind: TableKind) -> list[str]:
    """The headers, with those spelt out whose meaning depends on the others, or on their sign."""
    words = [split_header(name)[0] for name in names]
    meanings = next((own for (of, needed), own in _BY_CONTEXT.items() if of is kind and set(needed) <= set(words)), {})
    names = [meanings.get(word, name) for name, word in zip(names, words)]
    if kind is columns.VECTORS and words.count("de") == 2:  # the French “De” comes before ΔE
        names[words.index("de")] = "station"
    if kind not in (LEVEL_BOOK, SECTION_LIST):
        return names
    signs = ["".join(re.findall(r"[+−–-](?!\w)", name)) if candidates(_DN, [name]) else "" for name in names]
    if "+" not in signs or not {"-", "−", "–"} & set(signs):
        return names
    return [("rise" if sign == "+" else "fall") if len(sign) == 1 else name for name, sign in zip(names, signs)]


def _among_sights(names: list[str], guessed: dict[str, list[int]], found: dict[str, list[int]]) -> dict[str, list[int]]:
    """Beside a station and what it measured, a point's name is the target's."""
    words = [split_header(name)[0] for name in names]
    both = {**guessed, **found}
    if "station" in both and "target" not in both and len(both.keys() & {"hi", "distance", "zenith", *IN_PLAN}) > 1:
        free = [
            "" if place in both["station"] or words[place] in _COUNTERS else name for place, name in enumerate(names)
        ]
        if places := candidates(columns.ID, free):
            return {**guessed, "target": places}
    return guessed


def no_column(column: columns.Column) -> str:
    """The message on a column that a table lacks."""
    return tr(
        "No column gives: {column}. Say which one does, or name it “{key}”.",
        column=tr(column.description),
        key=column.key,
    )


def _is_known(header: str) -> bool:
    return bool(bare_heights([header])) or any(
        candidates(column, [header]) for kind in KINDS for column in kind.columns
    )


def known_layout(source: str, rows: Sequence[Row]) -> Layout | None:
    """The table under the first row that heads a known kind, or under a fuller header that follows it at once.

    Titles may stand above it, and their words may pass for a header.
    """
    found: list[Layout] = []
    for position, (_, cells) in enumerate(rows):
        if found and (count_numbers(cells) or len(found) > 2):
            break
        if sum(any(letter.isalpha() for letter in cell[:50]) for cell in cells[:MAX_COLUMNS]) >= 2:
            headers = Headers(layout_under(source, rows, position, _is_known), {})
            if kind := headers.kind():
                found.append(headers.described(kind))
    return max(found, key=Layout.count_meanings) if found else None


def find_layout(source: str, rows: Sequence[Row]) -> Layout | None:
    """The table in these rows, whether its header is known or not."""
    return known_layout(source, rows) or unknown_layout(source, rows, _is_known)
