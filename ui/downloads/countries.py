"""The countries at a place, by the world map that QGIS ships. Its borders are right to a kilometre or two."""

from __future__ import annotations

from pathlib import Path

from osgeo import ogr
from qgis.core import QgsApplication

#: How far a country is sought, in degrees. The map's coasts leave harbours and islets at sea.
_REACH = 0.1
#: A country that is no further than this beyond the nearest, in degrees, may be the true one.
_DOUBT = 0.05
#: Some editions of Natural Earth, which the map is drawn from, give these countries no code.
_UNCODED = {"France": "FR", "Norway": "NO"}


def countries_around(longitude: float, latitude: float) -> list[str]:
    """The ISO codes of the countries that a place may lie in, the nearest first. Empty at sea, or without the map."""
    path = Path(QgsApplication.pkgDataPath()) / "resources" / "data" / "world_map.gpkg"
    world = ogr.Open(str(path)) if path.is_file() else None
    countries = world.GetLayerByName("countries") if world else None
    if countries is None:
        return []
    place = ogr.CreateGeometryFromWkt(f"POINT({longitude} {latitude})")
    countries.SetSpatialFilter(place.Buffer(_REACH))
    found = sorted((country.geometry().Distance(place), _code(country)) for country in countries)
    return [code for distance, code in found if distance <= found[0][0] + _DOUBT]


def _code(country: ogr.Feature) -> str:
    return _UNCODED.get(country["name"]) or country["iso_a2"] or ""
