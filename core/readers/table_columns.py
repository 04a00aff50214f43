"""The one place of each column of a table, and what the user is told of them."""

from __future__ import annotations

from collections.abc import Collection
from statistics import median

from .. import columns
from ..columns import TableKind
from ..errors import AmbiguousInputError, InputError, Problem, some
from ..i18n import tr
from ..inputs.cells import number_in
from ..inputs.headers import bare_heights, split_header, stated_units
from ..units import MOST_GEOID_HEIGHT
from .book_columns import LEVEL_BOOK, OF_NO_USE
from .imported import Collector
from .layout import Layout, choice_text
from .recognition import IN_PLAN, Headers, no_column

#: No pole is longer, in metres.
_LONGEST_POLE = 5.0


def choose_columns(headers: Headers, kind: TableKind, collector: Collector) -> dict[str, int]:
    """The place of each column. Raises `InputError` if one has two, or if one that is needed has none."""
    matches, layout = headers.matches(kind), headers.layout
    for key, places in matches.items():
        if len(places) > 1 and key != "id":
            message = tr(
                "Both “{first}” and “{second}” could be this column. Say which is, or rename one.",
                first=layout.label(places[0]),
                second=layout.label(places[1]),
            )
            raise InputError(Problem(message, layout.source, layout.line, key))
    chosen = {key: places[0] for key, places in matches.items()}
    if kind.located:
        chosen |= _bare_heights(headers, chosen, collector)
    is_level = "zenith" not in chosen and bool(chosen.keys() & set(IN_PLAN))
    for column in kind.columns[: 2 if is_level else None]:
        if column.required and column.key not in chosen:
            # Heights and distances can still be typed in after the import.
            if column.key not in ("hi", "ht", "distance"):
                raise InputError(Problem(no_column(column), layout.source, layout.line))
            if not (column.key == "distance" and "direction" in chosen):  # angles alone make an intersection
                collector.notice(no_column(column), kind="missing_column")
    if "height" in chosen and {"omega_mm", "flag"} <= set(layout.names):
        chosen["flag"] = layout.names.index("flag")
    return chosen


def _bare_heights(headers: Headers, chosen: dict[str, int], collector: Collector) -> dict[str, int]:
    """The places of the heights whose headers do not tell their kind. Raises `AmbiguousInputError` if nothing does."""
    open_keys = [key for key in ("h_ell", "height") if key not in chosen]
    bare = [place for place in bare_heights(headers.names) if place not in chosen.values()]
    if len(open_keys) < 2:
        other = chosen.get("height", chosen.get("h_ell", 0))
        bare = [place for place in bare if place in headers.chosen or _are_of_one_point(headers.layout, place, other)]
    letters = {headers.names[place][:2].rstrip(" _[("): place for place in bare}
    if letters.keys() == {"h", "H"}:
        return {key: letters["h" if key == "h_ell" else "H"] for key in open_keys}
    if not bare or len(open_keys) < 2:
        return dict(zip(open_keys, bare))
    if collector.options.height_kind is None:
        message = tr(
            "“{name}” may be an ellipsoidal height (h) or an altitude (H). Choose the kind of height, "
            "or name the column “h_ell” or “altitude”.",
            name=headers.layout.label(bare[0]),
        )
        raise AmbiguousInputError(Problem(message, collector.source, headers.layout.line), "height_kind")
    collector.result.heights_open = True
    return {collector.options.height_kind.key: bare[0]}


def _are_of_one_point(layout: Layout, first: int, second: int) -> bool:
    """Whether two columns may be the h and the H of the same points. Otherwise one is more likely a pole's height."""
    heights = [
        [number_in(row[place]) for place in (first, second)] for row in layout.sample if max(first, second) < len(row)
    ]
    gaps = [one - other for one, other in heights if one is not None and other is not None]
    is_pole = bool(gaps) and all(0 <= (one or 0) < _LONGEST_POLE for one, _ in heights)
    is_near = not gaps or abs(median(gaps)) < MOST_GEOID_HEIGHT
    return split_header(layout.names[first])[0] in ("h", "hauteur") and is_near and not is_pole


def tell_columns(
    headers: Headers, kind: TableKind, places: dict[str, int], parts: Collection[int], collector: Collector
) -> None:
    """Say what each column was read as, and name those that were not, unless they are left out or ``parts`` of one."""
    layout = headers.described(kind, {key: [place] for key, place in places.items() if key != "flag"})
    collector.options.seen(layout)
    by_key = {column.key: column for column in (*kind.columns, columns.DATE)}
    read_as = {
        place: by_key.get(key)
        for place, (key, _) in enumerate(layout.meanings)
        if key or (place not in parts and (layout.names[place] or (layout.has_header and layout.cells(place))))
    }
    collector.result.mapping += [(layout.label(place), column) for place, column in read_as.items()]
    if unread := [layout.label(place) for place, column in read_as.items() if not (column or place in headers.chosen)]:
        text = tr("These columns are not read: {names}. If one matters, say what it is.", names=some(unread))
        is_harmless = kind is LEVEL_BOOK and all(split_header(name)[0] in OF_NO_USE for name in unread)
        collector.notice(text, not is_harmless, kind="unread_columns")
    if layout.choice:
        _tell_choice(layout, headers, collector)


def _tell_choice(layout: Layout, headers: Headers, collector: Collector) -> None:
    # Under a bare X, x is still open. Anywhere else it is the east.
    spelt = [
        ({"x": "east", "y": "north"}.get(key, key) if split_header(name)[0] != key else key, unit)
        for name, (key, unit) in zip(layout.names, layout.meanings)
    ]
    if not layout.is_remembered:
        text = tr("The columns are read as you chose: {choice}.", choice=choice_text(spelt))
        collector.notice(text, warning=False, kind="file_convention")
        return
    # Nothing in this file confirms a unit, an order with no header, or a meaning that its header does not have.
    adds_unit = any(own and own != stated for own, stated in zip(headers.chosen_units, stated_units(layout.names)))
    is_open = adds_unit or not layout.has_header or Headers(layout, {}).kind() is not None
    text = tr(
        "The columns are read as you chose for an earlier file: {choice}. Check that this still holds.",
        choice=choice_text(spelt),
    )
    collector.notice(text, is_open, kind="file_convention")
