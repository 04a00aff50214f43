"""Gravity at a point, from published points, typed values or α and β grids."""

from .coefficients import CoefficientGrids, TypedGravity
from .collocation import Collocation
from .records import GravityEstimate, GravityMethod, GravityModel, GravityPoints
from .regression import Regression
from .validation import CrossValidation, cross_validate

__all__ = [
    "CoefficientGrids",
    "Collocation",
    "CrossValidation",
    "GravityEstimate",
    "GravityMethod",
    "GravityModel",
    "GravityPoints",
    "Regression",
    "TypedGravity",
    "cross_validate",
]
