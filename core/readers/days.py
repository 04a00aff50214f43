"""The days that instruments write, as ISO dates wherever their order is certain."""

from __future__ import annotations

import datetime
import re

from ..monitoring.dates import MONTHS

#: The layouts that leave no doubt: the year comes first, or the month has a name.
_LAYOUTS = (
    re.compile(r"(?P<year>[0-9]{4})[-./](?P<month>[0-9]{1,2})[-./](?P<day>[0-9]{1,2})"),
    re.compile(r"(?P<day>[0-9]{1,2})-(?P<month>[a-z]{3})-(?P<year>[0-9]{2}|[0-9]{4})"),
    re.compile(r"(?P<month>[a-z]{3})-(?P<day>[0-9]{1,2})-(?P<year>[0-9]{2}|[0-9]{4})"),
)
#: A year of two digits is in the last century from this one on.
_FIRST_YEAR = 70


def iso_day(text: str) -> str:
    """A day as 2026-06-01. One whose order is open, or whose month is not in English, stays as it is written."""
    found = next(filter(None, (layout.fullmatch(text.casefold()) for layout in _LAYOUTS)), None)
    if not found:
        return text
    year = int(found["year"])
    if year < 100:
        year += 1900 if year >= _FIRST_YEAR else 2000
    try:
        month = int(found["month"]) if found["month"].isdigit() else MONTHS.index(found["month"]) + 1
        return datetime.date(year, month, int(found["day"])).isoformat()
    except ValueError:
        return text
