"""Gravity, and where it comes from, in sentences."""

from __future__ import annotations

import numpy as np

from ..errors import Notice
from ..field import CorrectedField, FieldModel
from ..gravity import (
    Collocation,
    CrossValidation,
    GravityEstimate,
    GravityModel,
    NormalGravity,
    Regression,
    TypedGravity,
)
from ..i18n import tr
from ..units import MGAL
from .amounts import amount


def model_name(model: GravityModel) -> str:
    """Where gravity comes from."""
    names = {
        Collocation: tr("collocation"),
        Regression: tr("Touzé's regression"),
        TypedGravity: tr("typed values"),
        FieldModel: tr("the field model"),
        CorrectedField: tr("the field model and the points"),
        NormalGravity: tr("normal gravity alone"),
    }
    return names.get(type(model), tr("α, β raster"))


def gravity_method(model: GravityModel) -> str:
    """How gravity was obtained."""
    if isinstance(model, (FieldModel, CorrectedField)):
        return field_method()
    if isinstance(model, NormalGravity):
        return tr("Normal gravity stands in for g, with the σ of real anomalies.")
    if isinstance(model, Collocation):
        return tr(
            "g is kriged from the Bouguer anomalies of the {count} nearest sites, "
            "with a variogram fitted to the points.",
            count=model.neighbours,
        )
    if isinstance(model, Regression):
        return tr(
            "g is a weighted line against altitude. Its σ is that of the line, which is too small for a prediction."
        )
    return tr("g and g′ were supplied, with their σ.")


def field_method() -> str:
    """How the field model is made."""
    return tr(
        "The field model inverts the geoid grid for the smooth gravity anomaly, and adds the attraction of the "
        "terrain, of density 2 670 kg/m³, at each point. Gravity points, where given, correct g by collocation."
    )


def corrected_validation(corrected: CorrectedField) -> Notice:
    """The leave-one-out error of the field model with its points."""
    errors = corrected.residual[corrected.used & ~corrected.blunders]
    text = tr(
        "Gravity points near the site: {count}. The model and the others predict each within {error:.1f} mGal (RMS).",
        count=int(corrected.used.sum()),
        error=float(np.sqrt(np.mean(errors**2)) / MGAL) if len(errors) else np.nan,
    )
    return Notice(text, warning=False, kind="gravity_points")


def gravity(estimate: GravityEstimate, source: str) -> str:
    """g, g′, α and β at the first point, one a line."""
    alpha, beta, sigma_alpha, sigma_beta = (values[0] for values in estimate.coefficients())
    lines = (
        tr("At {name}, by {source}:", name=estimate.points.id[0], source=source),
        "g = " + amount(estimate.g[0], "mGal", ".1f", estimate.sigma_g[0]),
        "g′ = " + amount(estimate.gradient[0], "mGal/m", ".3f", estimate.sigma_gradient[0]),
        "α = " + amount(alpha, "mm/km", ".1f", sigma_alpha),
        "β = " + amount(beta, "mm/km²", ".0f", sigma_beta),
    )
    return "\n".join(lines)


def normal_gravity(estimate: GravityEstimate) -> str:
    """γ and γ′ at the first point."""
    gamma, gradient = amount(estimate.gamma[0], "mGal", ".1f"), amount(estimate.gamma_gradient[0], "mGal/m", ".4f")
    return tr("Normal gravity at {name}:", name=estimate.points.id[0]) + f"\nγ = {gamma}\nγ′ = {gradient}"


def validation(found: CrossValidation) -> Notice:
    """The leave-one-out errors of both methods."""
    text = tr(
        "Leave-one-out error on {count} of your gravity points: {collocation:.1f} mGal by "
        "collocation, {regression:.1f} by regression.",
        count=found.count,
        collocation=found.collocation / MGAL,
        regression=found.regression / MGAL,
    )
    return Notice(text, warning=False, kind="gravity_points")
