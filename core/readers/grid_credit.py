"""The sentence that credits a geoid grid's maker, as the licences of most grids ask."""

from __future__ import annotations

import re

from ..i18n import mark, tr

#: The files that say nothing of their maker, by the start of their name. Spain's EGM08-REDNAP is not NGA's.
_WELL_KNOWN = {
    r"fr_ign_|ra[fc]\d\d(?!\d)": mark("IGN, Licence Ouverte"),
    r"us_nga_|ww15mgh\.|egm(96|08|2008)[-_\d]*\.": mark("NGA, public domain"),
}
#: The notice in PROJ's GeoTIFFs: the maker, the licence, and often the licence's address.
_PROJ_NOTICE = re.compile(r"Derived from work by (.+)\. (.+?)(?: https?://\S+)?")
_USUAL_NAMES = {
    "IGN France": "IGN",
    "Open License": "Licence Ouverte",
    "Creative Commons Attribution 4.0": "CC BY 4.0",
    "Creative commons Zero": "CC0",
    "Public Domain": mark("public domain"),
}


def geoid_credit(file_name: str, notice: str = "") -> str:
    """The grid, its maker and its licence, from the file's copyright ``notice`` or else its name. “” if unknown."""
    source = _shortened(notice) or _source_by_name(file_name)
    return tr("Geoid grid {name}: {source}.", name=file_name, source=source) if source else ""


def _shortened(notice: str) -> str:
    """A notice in any other form than PROJ's is kept whole, since its licence may require those very words."""
    notice = " ".join(notice.split()).rstrip(".")
    found = _PROJ_NOTICE.fullmatch(notice)
    return ", ".join(tr(_USUAL_NAMES.get(part, part)) for part in found.groups()) if found else notice


def _source_by_name(file_name: str) -> str:
    return next((tr(source) for start, source in _WELL_KNOWN.items() if re.match(start, file_name.lower())), "")
