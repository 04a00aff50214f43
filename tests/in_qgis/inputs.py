"""Input layers and files for the tests in QGIS."""

import numpy as np
from articles import INTEREST_ROW, RBF_ROWS, SIGHT_ROWS, STATION_ROWS
from driver import make_layer
from osgeo import gdal, osr

SIGHT_FIELDS = {"station": str, "target": str, "hi": float, "ht": float, "distance": float, "zenith": float}
SECTION_FIELDS = {"station": str, "target": str, "dn": float}
AVA, AMO = (row[1:3] for row in STATION_ROWS)


def stations(stored_in=None, fields=("id", "h_ell"), rows=STATION_ROWS, crs="EPSG:2154"):
    return make_layer(
        "stations", dict(zip(fields, (str, float))), [(x, y, name, h) for name, x, y, h in rows], crs, stored_in
    )


def sights(rows=SIGHT_ROWS, fields=SIGHT_FIELDS):
    return make_layer("sights", fields, rows)


def rbf(stored_in=None, rows=RBF_ROWS, fields=("height", "g")):
    return make_layer("rbf", dict.fromkeys(fields, float), rows, "EPSG:2154", stored_in)


def marks():
    x, y, height = INTEREST_ROW
    return make_layer(
        "marks", {"id": str, "height": float}, [(x, y, "A", height), (x + 900, y, "B", None)], "EPSG:2154"
    )


def sections(rows=(("A", "B", 100.0),)):
    return make_layer("sections", SECTION_FIELDS, rows)


def write_raster(
    path, values, left, top, step, epsg=4326, no_data=None, driver="GTiff", kind=gdal.GDT_Float64, scale=None
):
    dataset = gdal.GetDriverByName("MEM").Create("", values.shape[1], values.shape[0], 1, kind)
    dataset.SetGeoTransform((left, step, 0, top, 0, -step))
    system = osr.SpatialReference()
    system.ImportFromEPSG(epsg)
    dataset.SetProjection(system.ExportToWkt())
    band = dataset.GetRasterBand(1)
    band.WriteArray(values)
    if no_data is not None:
        band.SetNoDataValue(no_data)
    if scale:
        band.SetScale(scale)
    gdal.GetDriverByName(driver).CreateCopy(str(path), dataset).FlushCache()
    return str(path)


def tilted_geoid(path, xi_cc, eta_cc, **options):
    """A plane around 6.7° E, 45.2° N, where a degree is 111 136 m northwards and 78 573 m eastwards."""
    latitude, longitude = np.meshgrid(0.2 - 0.02 * np.arange(21), 0.02 * np.arange(21) - 0.2, indexing="ij")
    values = 50 - (xi_cc * latitude * 111136 + eta_cc * longitude * 78573) * np.pi / 2e6
    return write_raster(path, values, 6.49, 45.41, 0.02, **options)
