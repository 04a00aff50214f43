"""The South African hold-out test: NOAA NCEI gravity, thinned to a network that predicts the other points."""

import numpy as np
from public_data import DATA
from scipy.spatial import cKDTree

from aplomb.core.ellipsoid import to_geocentric
from aplomb.core.gravity import GravityPoints

FILE = DATA / "gravity" / "south-africa-gravity.ast"


def thinned(points, spacing):
    """Mask of the points kept, in file order, when each removes its neighbours within ``spacing`` metres."""
    position = to_geocentric(points.longitude, points.latitude)
    tree = cKDTree(position)
    keep = np.ones(len(points), dtype=bool)
    for row in range(len(points)):
        if keep[row]:
            keep[tree.query_ball_point(position[row], spacing)] = False
            keep[row] = True
    return keep


def split(spacing=18e3):
    """The known points, and those to predict."""
    latitude, longitude, height, g = np.loadtxt(FILE).T
    points = GravityPoints(longitude, latitude, height, g * 1e-5).take(height > 0)
    points = points.take(thinned(points, 1e3))
    known = thinned(points, spacing)
    return points.take(known), points.take(~known)
