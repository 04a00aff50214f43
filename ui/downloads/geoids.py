"""The geoid grids that PROJ publishes, and which of them serves a place.

They are listed in ``resources/geoids.csv``, with the sizes and the frames that PROJ-data 1.21 gives in its
``files.geojson``. PROJ's own database would not serve: it knows no size and no country, and that of an older QGIS lacks
the newer grids. The first row that fits a place wins, so an island comes before its mainland, and a model before the
one that it replaced. The table must hold no grid that `refusal` refuses.
"""

from __future__ import annotations

import csv
import math
from dataclasses import dataclass
from functools import cache

from qgis.PyQt.QtCore import QUrl

from ...core.i18n import tr
from ...rasters.reader import WORLD_FILES
from ..base.host import ROOT
from .countries import countries_around
from .network import address


@dataclass(frozen=True)
class PublishedGeoid:
    """A grid that turns ellipsoidal heights in a ``frame`` into ``heights``. Its ``size`` is in bytes.

    It serves those parts of its ``countries`` that lie in its ``box``: west, south, east and north, in degrees.
    """

    model: str
    file: str
    size: int
    frame: str
    heights: str
    countries: tuple[str, ...] = ()
    box: tuple[float, ...] = (-180.0, -90.0, 180.0, 90.0)

    @property
    def megabytes(self) -> float:
        """Its size, rounded up to a tenth."""
        return math.ceil(self.size / 1e5) / 10

    def serves(self, country: str, longitude: float, latitude: float) -> bool:
        """Whether it is a grid of this country at this place."""
        west, south, east, north = self.box
        return country in self.countries and west <= longitude <= east and south <= latitude <= north

    def download_line(self) -> str:
        """The file, its size and where it comes from."""
        host = QUrl(address("aplomb/grid_url")).host()
        return tr("{name}, up to {size:g} MB, from {host}", name=self.file, size=self.megabytes, host=host)

    def about_heights(self) -> str:
        """The frame and the heights that it joins, and what another frame would cost."""
        joins = tr(
            "{model} turns ellipsoidal heights in {frame} into {heights} heights. Give GNSS heights in that frame.",
            model=self.model,
            frame=self.frame,
            heights=self.heights,
        )
        if not self.frame.startswith("NAD83"):
            return joins
        return f"{joins} {tr('Heights in ITRF or WGS 84 differ from these by up to 2 m: convert them first.')}"


EGM2008 = PublishedGeoid("EGM2008", "us_nga_egm08_25.tif", 80_585_622, "WGS 84", "EGM2008")
EGM96 = PublishedGeoid("EGM96", WORLD_FILES[0], 2_710_815, "WGS 84", "EGM96")


@dataclass(frozen=True)
class GeoidOffer:
    """The ``grid`` for a place, and those of the ``neighbours`` whose border is near."""

    grid: PublishedGeoid
    neighbours: tuple[PublishedGeoid, ...] = ()

    def explanation(self) -> str:
        """What the user must know before accepting the grid."""
        sentences = []
        if self.grid == EGM2008:
            text = tr(
                "Aplomb knows no national grid for this site, so the world's EGM2008 stands in. Its heights are not "
                "the country's: choose the national grid instead if you have it."
            )
            sentences.append(text)
        sentences.append(self.grid.about_heights())
        if self.neighbours:
            text = tr(
                "The site is near a border. If it lies on the other side, answer No, and take {models} from the "
                "button beside the geoid grid.",
                models=", ".join(grid.model for grid in self.neighbours),
            )
            sentences.append(text)
        return " ".join(sentences)


@cache
def national_geoids() -> tuple[PublishedGeoid, ...]:
    """The rows of the table. A file has several if its area is no single box, or has several datums."""
    with (ROOT / "resources" / "geoids.csv").open(encoding="utf-8", newline="") as table:
        return tuple(map(_from_row, csv.DictReader(table)))


def _from_row(row: dict[str, str]) -> PublishedGeoid:
    box = tuple(float(row[side]) for side in ("west", "south", "east", "north"))
    countries = tuple(row["countries"].split())
    return PublishedGeoid(row["model"], row["file"], int(row["bytes"]), row["frame"], row["heights"], countries, box)


def geoid_offer(longitude: float, latitude: float) -> GeoidOffer:
    """The country's own grid, or else EGM2008. Boxes overlap their neighbours, so the world map names the country."""
    grids = [_grid_of(country, longitude, latitude) for country in countries_around(longitude, latitude)]
    own, *others = dict.fromkeys(grids or [EGM2008])
    return GeoidOffer(own, tuple(others))


def _grid_of(country: str, longitude: float, latitude: float) -> PublishedGeoid:
    return next((grid for grid in national_geoids() if grid.serves(country, longitude, latitude)), EGM2008)
