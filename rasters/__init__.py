"""Geoid grids, terrain models and α, β rasters, read through GDAL. It needs no QGIS, so the library uses it too."""

from .reader import GdalRasters

__all__ = ["GdalRasters"]
