"""One cell's text, read as a name or as a number with an optional unit."""

from __future__ import annotations

import math
import re
import unicodedata
from collections.abc import Iterable

_MISSING = frozenset(["", "null", "none", "nan", "na", "n/a", "#n/a", "-", "–", "—", "?"])
_TIDY = str.maketrans(
    {"−": "-", "–": "-", "‐": "-", "‑": "-", "’": "'", "′": "'", "″": '"', "”": '"', "º": "°", "˚": "°", "´": "'"}
)
_INVISIBLE = re.compile("[\u200b-\u200f\u202a-\u202e\ufeff]")
_PLAIN = re.compile(r"[+-]?[0-9]+(\.[0-9]*)?")
_QUANTITY = re.compile(r"([+-]?) ?([0-9.,][0-9.,' ]*?)([eE][+-]?[0-9]+)? ?([^\W\d_].*|[°\"])?")
_SEXAGESIMAL = re.compile(
    r"""([+-]?)([0-9]{1,3}) ?[°d:] ?([0-9]{1,2}) ?['m:] ?(?:([0-9]{1,2}(?:[.,][0-9]+)?) ?(?:"|''|s)?)?"""
)
#: A latitude or a longitude: its hemisphere before or after, and degrees, minutes and seconds under any marks.
_PART = r"([0-9]{1,3}(?:[.,][0-9]+)?)"
_POSITION = re.compile(
    rf"""([NSEWO+-]?) ?{_PART}"""
    rf"""(?:(?: ?[°d:] ?|[ -]){_PART}(?:(?: ?['m:] ?|[ -]){_PART} ?(?:"|''|s)?| ?')?| ?°)?"""
    r" ?([NSEWO]?)"
)
_GROUPED = re.compile(r"[1-9][0-9]{0,2}([.,])[0-9]{3}(?:\1[0-9]{3})*")
#: A spreadsheet's two ways to keep a cell as text: ="007" and '=1+1.
_PROTECTED = re.compile(r"""="(.*)"|'([=+\-@].*)""", re.DOTALL)
_PLAIN_UNITS = ("", "m", "mm", "ft", "gon", "°", "decimaldeg")
_MAX_NUMBER_LENGTH = 64


def is_missing(cell: object) -> bool:
    """Whether a cell is empty, or says that it is."""
    if isinstance(cell, str):
        return cell.strip().casefold() in _MISSING
    return cell is None or (isinstance(cell, float) and math.isnan(cell))


def parse_name(cell: object) -> str:
    """A point's name. Text keeps its leading zeros; the number 102.0 gives “102”."""
    if isinstance(cell, float):
        return "" if math.isnan(cell) else f"{cell:.15g}"
    text = "" if cell is None else unicodedata.normalize("NFC", _INVISIBLE.sub("", str(cell))).strip()
    protected = _PROTECTED.fullmatch(text)
    return (protected[1] or protected[2] or "") if protected else text


def _tidy(text: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", _INVISIBLE.sub("", text).translate(_TIDY)).split())


def parse_quantity(text: str, grouping: str = "") -> tuple[float, str]:
    """A number and the unit written after it, if any. Raises `ValueError` on anything else.

    A lone point or comma is the decimal mark, unless it is the ``grouping`` mark of the column.
    """
    if len(text) > _MAX_NUMBER_LENGTH:
        raise ValueError(text)
    if grouping != "." and _PLAIN.fullmatch(text):
        return float(text), ""
    text = _tidy(text).lstrip("'")
    if angle := _SEXAGESIMAL.fullmatch(text):
        minutes, seconds = int(angle[3]), float((angle[4] or "0").replace(",", "."))
        if minutes >= 60 or seconds >= 60:
            raise ValueError(text)
        return float(angle[1] + "1") * (int(angle[2]) + minutes / 60 + seconds / 3600), "decimaldeg"
    parts = _QUANTITY.fullmatch(text)
    if not parts:
        raise ValueError(text)
    digits = parts[2].strip()
    grouping = _grouping_of(digits) or (grouping if _GROUPED.fullmatch(digits) and grouping in digits else "")
    whole, _, fraction = digits.replace(grouping or " ", " ").replace("'", " ").replace(",", ".").partition(".")
    # Groups must be of three digits, or “12 5” would pass for 125.
    if not re.fullmatch(r"[0-9]*|[0-9]{1,3}( [0-9]{3})+", whole) or not re.fullmatch(r"([0-9]{3} )*[0-9]*", fraction):
        raise ValueError(text)
    value = float(f"{parts[1]}{whole}.{fraction}{parts[3] or ''}".replace(" ", ""))
    if math.isinf(value):
        raise ValueError(text)
    return value, parts[4] or ""


def parse_position(text: str) -> tuple[float, str] | None:
    """The degrees and the hemisphere's letter, or “”, of a text such as 45°12′00.0″N or W 6 42.5.

    None if it is no such text. A plain number is none, and nor is 6 467 430, which may be a northing.
    """
    found = _POSITION.fullmatch(_tidy(text).lstrip("'")) if len(text) <= _MAX_NUMBER_LENGTH else None
    if not found:
        return None
    before, *written, after = found.groups()
    parts, letter = [float(part.replace(",", ".")) for part in written if part], after or before.strip("+-")
    has_groups = any(part and len(re.split("[.,]", part)[0]) > 2 for part in written[1:])
    is_plain = not letter and (len(parts) == 1 or (len(parts) == 2 and "'" not in found[0]))
    if (before and after) or is_plain or has_groups or max(parts[1:], default=0) >= 60:
        return None
    if not all(part.is_integer() for part in parts[:-1]):
        return None
    degrees = sum(part / 60**place for place, part in enumerate(parts))
    return -degrees if before == "-" or letter in ("S", "W") else degrees, letter


def metres_cell(value: float) -> str:
    """A cell that keeps its value, whatever unit its header states."""
    return f"{value:.10f} m"


def number_in(cell: str) -> float | None:
    """The number that a cell holds, whatever its unit, or None. A name such as 12A holds none."""
    if position := parse_position(cell):
        return position[0] if not cell.strip()[0].isalpha() or "°" in cell else None
    try:
        value, unit = parse_quantity(cell)
    except ValueError:
        return None
    return value if unit in _PLAIN_UNITS else None


def _grouping_of(digits: str) -> str:
    """The mark that this number alone proves to separate thousands."""
    marks = [character for character in digits if character in ".,"]
    return marks[0] if len(marks) > 1 else ""


def grouping_mark(cells: Iterable[object]) -> str:
    """The point or comma that some cell of a column proves to separate thousands, as in 1,180.854."""
    for cell in cells:
        if isinstance(cell, str) and "," in cell and "." in cell and (mark := _grouping_of(cell)):
            try:
                parse_quantity(cell)
            except ValueError:
                continue
            return mark
    return ""


def reads_two_ways(cell: object, decimal_mark: str) -> bool:
    """Whether a cell such as 1,180 could be thousands, in a file whose other numbers use ``decimal_mark``."""
    found = _GROUPED.fullmatch(cell.strip().lstrip("+-−")) if isinstance(cell, str) else None
    return bool(found and found[1] != decimal_mark and len(found[0]) < 8)
