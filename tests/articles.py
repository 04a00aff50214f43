"""Figures from Thomas Touzé's two articles in XYZ, as records."""

import numpy as np

from aplomb.core.deflection import Pointings, Stations
from aplomb.core.gravity import GravityPoints
from aplomb.core.projection import Projection
from aplomb.core.records import Points
from aplomb.core.units import GON

LAMBERT = Projection.from_crs("EPSG:2154")

STATION_ROWS = [("AVA102", 992023.568, 6467430.615, 2002.780), ("AMO101", 991849.146, 6468590.035, 2132.891)]
SIGHT_ROWS = [
    ("AVA102", "AMO101", 1.706, 1.622, 1180.854, 92.9837),
    ("AMO101", "AVA102", 1.622, 1.706, 1180.855, 107.0280),
]
RBF_ROWS = [
    (613152.388, 6752839.052, 90.288, 9.80827140),
    (626648.797, 6733289.442, 115.957, 9.80813033),
    (615065.648, 6708125.921, 110.914, 9.80797045),
    (639461.954, 6697084.024, 133.607, 9.80779690),
    (644342.952, 6717363.383, 135.975, 9.80794304),
    (646505.638, 6743474.914, 114.556, 9.80826830),
    (587648.231, 6711772.053, 104.091, 9.80798674),
    (599989.627, 6730119.588, 105.775, 9.80808485),
]
INTEREST_ROW = (621601.904, 6724258.547, 113.895)


def plan_d_aval():
    names, east, north, height = zip(*STATION_ROWS)
    *columns, zenith = zip(*SIGHT_ROWS)
    return Stations(names, *LAMBERT.to_geographic(east, north), height), Pointings(*columns, np.array(zenith) * GON)


def sologne():
    east, north, height, g = zip(*RBF_ROWS)
    interest = Points(["A"], *LAMBERT.to_geographic(*INTEREST_ROW[:2]), INTEREST_ROW[2])
    return GravityPoints(*LAMBERT.to_geographic(east, north), height, g), interest
