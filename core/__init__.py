"""Geodesy and file readers, free of QGIS, Qt and GDAL.

Values are in SI units and angles in radians, except longitudes and latitudes, which are in
degrees on GRS80. A missing value is NaN. Every ``sigma`` is one standard deviation.
"""
