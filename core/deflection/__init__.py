"""The deflection of the vertical, from total-station sights and GNSS heights."""

from ..pointings import Directions, Pointings, atmospheric_correction, refraction_coefficient
from .advice import Advice, advise
from .baselines import place_stations
from .combination import Combined, combine
from .correction import CorrectedSights, correct_sights
from .pairs import TrigonometricPairs, trigonometric_pairs
from .plan import expected_sigma, plan_sights
from .practice import GNSS_SIGMAS, GnssMethod
from .records import Baselines, DeflectionSettings, Formula, Refraction, Stations
from .reference import GeoidComparison, all_notices, compare_with_geoid, model_at_stations, reference_notices
from .reliability import Reliability
from .solution import Deflection
from .survey import DeflectionResult, compute_deflection, reduce_pointings
from .triangle import Theta, article_theta, exact_theta

__all__ = [
    "GNSS_SIGMAS",
    "Advice",
    "Baselines",
    "Combined",
    "CorrectedSights",
    "Deflection",
    "DeflectionResult",
    "DeflectionSettings",
    "Directions",
    "Formula",
    "GeoidComparison",
    "GnssMethod",
    "Pointings",
    "Refraction",
    "Reliability",
    "Stations",
    "Theta",
    "TrigonometricPairs",
    "advise",
    "all_notices",
    "article_theta",
    "atmospheric_correction",
    "combine",
    "compare_with_geoid",
    "compute_deflection",
    "correct_sights",
    "exact_theta",
    "expected_sigma",
    "model_at_stations",
    "place_stations",
    "plan_sights",
    "reduce_pointings",
    "reference_notices",
    "refraction_coefficient",
    "trigonometric_pairs",
]
