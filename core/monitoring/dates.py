"""The dates of campaigns, as people and instruments write them."""

from __future__ import annotations

import datetime
import math
import re
from collections.abc import Iterable
from dataclasses import dataclass

MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_YEAR_FIRST = re.compile(r"((?:19|20)[0-9]{2})[-/._]?([0-9]{2})[-/._]?([0-9]{2})")
_YEAR_LAST = re.compile(r"([0-9]{1,2})[-/. ]([0-9]{1,2}|[a-z]{3})[-/. ]((?:19|20)?[0-9]{2})")
_LOOSE = re.compile(r"((?:19|20)[0-9]{2})(?:[-/]([0-9]{1,2})(?:[-/]([0-9]{1,2}))?)?")
_DECIMAL_YEAR = re.compile(r"(?:19|20)[0-9]{2}[.,][0-9]+")
DAYS_A_YEAR = 365.25


@dataclass(frozen=True)
class Date:
    """A campaign's ``label``, and its ``day``. A year or a month alone has its middle day, and a mere name none."""

    label: str
    day: datetime.date | None = None

    @property
    def year(self) -> float:
        """In decimal years, or NaN."""
        return 2000 + (self.day - datetime.date(2000, 1, 1)).days / DAYS_A_YEAR if self.day else math.nan

    @property
    def is_exact(self) -> bool:
        """Whether the day itself was given."""
        return self.day is not None and self.label == self.day.isoformat()


def read_dates(texts: Iterable[str]) -> dict[str, Date]:
    """The date of each text. The day comes before the month, unless one of the texts shows that it cannot."""
    parts = {text: _YEAR_LAST.fullmatch(text.strip().casefold()) for text in texts}
    month_first = any(found and found[2].isdigit() and int(found[1]) <= 12 < int(found[2]) for found in parts.values())
    return {text: _read(text.strip(), month_first) for text in parts}


def may_be_month_first(texts: Iterable[str]) -> str:
    """A text like 03/04/2024, if there is one and none of the others tells the day from the month. Otherwise “”."""
    found = [match for text in texts if (match := _YEAR_LAST.fullmatch(text.strip())) and match[2].isdigit()]
    is_open = all(max(int(one[1]), int(one[2])) <= 12 for one in found)
    return next((one[0] for one in found if is_open and "/" in one[0] and one[1] != one[2]), "")


def may_be_month(texts: Iterable[str]) -> str:
    """A text like 2024.10, which is read as a decimal year, if all of its kind could be months. Otherwise “”."""
    found = [text for text in texts if _DECIMAL_YEAR.fullmatch(text) and not text.endswith(".0")]
    return found[0] if found and all(len(text) <= 7 and int(text[5:]) <= 12 for text in found) else ""


def date_in(name: str) -> str:
    """The date or the year that a file's name holds, or “”."""
    for pattern in (_YEAR_FIRST, re.compile("(?:19|20)[0-9]{2}")):
        found = re.findall(f"(?<![0-9])({pattern.pattern})(?![0-9])", name)
        if len(found) == 1 and (date := _read(found[0] if isinstance(found[0], str) else found[0][0], False)).day:
            return date.label
    return ""


def _read(text: str, month_first: bool) -> Date:
    try:
        if found := _LOOSE.fullmatch(text.removesuffix(".0")):
            year, month, day = (int(part or 0) for part in found.groups())
            if not found[3]:
                label = f"{year}-{month:02}" if found[2] else str(year)
                return Date(label, datetime.date(year, month, 15) if found[2] else datetime.date(year, 7, 1))
        elif found := _YEAR_FIRST.fullmatch(text):
            year, month, day = map(int, found.groups())
        elif found := _YEAR_LAST.fullmatch(text.casefold()):
            day, year = int(found[1]), int(found[3])
            month = int(found[2]) if found[2].isdigit() else MONTHS.index(found[2]) + 1
            day, month = (month, day) if month_first and found[2].isdigit() else (day, month)
            year += 0 if year > 100 else 1900 if 2000 + year > datetime.date.today().year + 1 else 2000
        elif _DECIMAL_YEAR.fullmatch(text):
            days = (float(text.replace(",", ".")) - 2000) * DAYS_A_YEAR
            return Date(text, datetime.date(2000, 1, 1) + datetime.timedelta(round(days)))
        else:
            return Date(text)
        return Date(datetime.date(year, month, day).isoformat(), datetime.date(year, month, day))
    except ValueError:
        return Date(text)
