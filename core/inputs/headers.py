"""Headers and field names: which column each one is, and the unit it states."""

from __future__ import annotations

import math
import re
import unicodedata
from collections.abc import Mapping, Sequence
from functools import lru_cache

from ..columns import DATE, Column, Quantity, TableKind
from ..units import ARCSECOND, CC, DEGREE, FOOT, GON, MM, US_FOOT
from .languages import GERMAN, ITALIAN, LANGUAGES


def _spellings(*groups: tuple[str, float]) -> dict[str, float]:
    return {name: factor for names, factor in groups for name in names.split()}


#: Metres above the sea, as m a.s.l., m ü. M., m ü. NHN, m s.l.m. and m s.n.m.
_ABOVE_SEA = "masl mum mua munn munhn mslm msnm msl amsl aod maod nhn"
_LENGTHS = _spellings(
    ("m metre metres meter meters metri metros", 1.0),
    (_ABOVE_SEA, 1.0),
    ("dmm 01mm 110mm", 1e-4),
    ("mm", 1e-3),
    ("cm", 1e-2),
    ("km", 1e3),
    ("ft feet foot", FOOT),
    ("usft ftus usfeet ussurveyfoot ussurveyfeet sft", US_FOOT),
)
#: Stands in `UNITS` for DDD.MMSS, which is no factor.
DMS = -1.0
#: The SI factor of each simplified spelling. The unit of g follows from its magnitude instead.
UNITS = {
    Quantity.LENGTH: _LENGTHS,
    Quantity.MOVEMENT: {**_LENGTHS, **_spellings(("mma mman mmyr mmyear", MM))},
    Quantity.TEMPERATURE: _spellings(("°c c", 1.0)),
    Quantity.COORDINATE: {
        **_LENGTHS,
        **_spellings(("° deg degres degrees dd decimaldeg", 1.0), ("dms dddmmss ddmmss gms", DMS)),
    },
    Quantity.ANGLE: _spellings(
        ("gon gons gr grad grads grade grades g neugrad centesimali centesimales", GON),
        ("° deg degre degres degree degrees dd decimaldeg altgrad", DEGREE),
        ("dms dddmmss ddmmss gms", DMS),
        ("rad radians", 1.0),
    ),
    Quantity.SMALL_ANGLE: _spellings(
        ("cc dmgr dmgon", CC), ("mgon mgr", 10 * CC), ("gon gr", GON), ('" sec arcsec s', ARCSECOND), ("° deg", DEGREE)
    ),
    Quantity.GRAVITY: _spellings(("ms2 ms gal mgal ugal microgal milligal ums2 nms2", math.nan)),
    Quantity.GRADIENT: _spellings(("km °cm cm", 1.0)),
}
_UNIT_WORDS = {
    "m",
    "mm",
    "cm",
    "km",
    "ft",
    "usft",
    "gon",
    "gr",
    "grad",
    "deg",
    "dms",
    "cc",
    "mgon",
    "mgal",
    "gal",
    "ms2",
}
#: What may stand beside a coordinate's name in place of its unit.
HEMISPHERES = {
    word: letter
    for letter, words in zip("NSEW", ("n °n north nord", "s °s south sud", "e °e east est ost", "w °w west ouest"))
    for word in words.split()
}
_LETTERS = str.maketrans({"δ": "d", "∆": "d", "σ": "s", "ζ": "z", "μ": "u", "″": '"', "º": "°"})
_DATUMS = re.compile(
    r"l93|lambert93|rgf93|ngfign69|ign69|ngf|wgs84|etrs89|grs80|lv95|lv03|lhn95|ln02|navd88|ngvd29|nad83|dhhn2016|dhhn92"
)
_BRACKETS = re.compile(r"[\[(]([^\[\]()]*)[\])]")
#: Headers that do not say whether the height is ellipsoidal or an altitude.
_BARE_HEIGHTS = ("h", "hauteur", "hohe", "hoehe", "altezza", "altura")
#: Written for degrees and for gon alike. So is “Grad” in German.
_OPEN_UNITS = ("gradi", "grados", '°"')
#: The rank of a name that was cut short, which comes after any whole one.
_CUT_NAME = 1000
#: Whole names, which a longer name of another column starts with.
_WHOLE_NAMES = ("height", "altitude")


def simplified(text: str) -> str:
    """Lower case, without accents, spaces or punctuation."""
    plain = unicodedata.normalize("NFKD", text.casefold().translate(_LETTERS))
    return "".join(letter for letter in plain if letter.isalnum() or letter in '°"*')


@lru_cache(maxsize=4096)
def split_header(header: str) -> tuple[str, str]:
    """The simplified name and unit of “Angle zénithal [gon]” or “zenith_gon”."""
    header = header[:200]
    units = [unit for found in _BRACKETS.findall(header) if (unit := _DATUMS.sub("", simplified(found)))]
    words = re.split(r"[\s_]+", _BRACKETS.sub(" ", header).strip())
    if not units and len(words) > 1 and simplified(words[-1]) in _UNIT_WORDS:
        units = [simplified(words.pop())]
        words = words[:-1] if len(words) > 1 and words[-1].casefold() in ("en", "in") else words
    name = _DATUMS.sub("", simplified("".join(words))).replace('"', "")
    if name in ("x", "y") and (axes := [unit for unit in units if HEMISPHERES.get(unit) in ("N", "E")]):
        name, units = axes[0].strip("°"), [unit for unit in units if unit not in axes]
    if name in _BARE_HEIGHTS and set(units) & set(_ABOVE_SEA.split()):
        name = "altitude"
    return name, units[-1] if units else ""


def stated_units(headers: Sequence[str]) -> list[str]:
    """The simplified unit that each header states, or “” if it states none, or one that may be of two sizes."""
    return [stated_unit(split_header(header)[1], headers) for header in headers]


def stated_unit(unit: str, headers: Sequence[str]) -> str:
    """A unit that stands in or under one of these headers, or “” if it may be of two sizes."""
    return "" if unit in _OPEN_UNITS or (unit == "grad" and _is_in(GERMAN, headers)) else unit


def _is_in(language: Mapping[str, str], headers: Sequence[str]) -> bool:
    """Whether a header, other than a date's, is in this language."""
    words = {word for key, names in language.items() if key != DATE.key for word in names.split()}
    return any(split_header(header)[0] in words for header in headers)


@lru_cache(maxsize=4096)
def _rank(column: Column, header: str) -> float:
    """How good a name the header is for the column: 0 is best, infinity no match."""
    name = split_header(header)[0]
    names = [simplified(column.key), *column.aliases.split()]
    foreign = [word for language in LANGUAGES for word in language.get(column.key, "").split() if column.aliases]
    if name in names + foreign:
        return (names + foreign).index(name)
    # A shapefile cuts field names to ten bytes.
    if (
        column.may_be_cut
        and 9 <= len(header.encode(errors="replace")) <= 10
        and len(name) > 5
        and name not in _WHOLE_NAMES
        and any(full.startswith(name) for full in names)
    ):
        return _CUT_NAME
    return math.inf


def candidates(column: Column, headers: Sequence[str]) -> list[int]:
    """The headers that name the column best: several if they tie."""
    ranks = [_rank(column, header[:200]) for header in headers]
    best = min(ranks, default=math.inf)
    return [index for index, rank in enumerate(ranks) if rank == best < math.inf]


def match_columns(columns: Sequence[Column], headers: Sequence[str]) -> dict[str, list[int]]:
    """The `candidates` of each column that has any. A header that several want goes to the one it names best."""
    wanted = {column: best for column in columns if (best := candidates(column, headers))}
    matches: dict[str, list[int]] = {}
    for column in sorted(wanted, key=lambda column: _rank(column, headers[wanted[column][0]][:200])):
        taken = {place for places in matches.values() for place in places}
        if free := [place for place in wanted[column] if place not in taken]:
            matches[column.key] = free
    return matches


def bare_heights(headers: Sequence[str]) -> list[int]:
    """The headers that say only “h”, “H”, or “height” in a language where that may be of either kind."""
    return [index for index, header in enumerate(headers) if split_header(header)[0] in _BARE_HEIGHTS]


def guess_fields(kind: TableKind, names: Sequence[str], columns: Sequence[Column] | None = None) -> dict[str, str]:
    """The field of a layer for each column that can be told. By convention, h is ellipsoidal and H an altitude."""
    found = {}
    for column in columns or kind.attributes:
        best = [names[index] for index in candidates(column, names)]
        letter = {"h_ell": "h", "height": "H"}.get(column.key)
        if not best and letter:
            best = [names[index] for index in bare_heights(names) if re.match(rf"{letter}(\b|_)", names[index])]
        if column.key in best or len(best) == 1:
            found[column.key] = column.key if column.key in best else best[0]
    return {key: name for key, name in found.items() if list(found.values()).count(name) == 1 or key == name}


def date_places(names: Sequence[str]) -> list[int]:
    """The headers that name a date. “Datum” and “data” do so only among German and Italian ones."""
    words = DATE.aliases.split()
    for language in LANGUAGES:
        if language not in (GERMAN, ITALIAN) or _is_in(language, names):
            words += language[DATE.key].split()
    return [place for place, name in enumerate(names) if split_header(name)[0] in words]
