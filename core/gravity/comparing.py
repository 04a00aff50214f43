"""Collocation and the article's regression on one set of points, side by side."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..ellipsoid import to_geocentric
from ..errors import Notice, some
from ..flags import Flags
from ..i18n import tr
from ..records import Array, Points
from .collocation import NEIGHBOURS, Collocation
from .neighbours import NeighbourSearch
from .records import GravityMethod, GravityModel
from .regression import Regression
from .validation import CrossValidation, cross_validate


@dataclass(eq=False)
class Fitted:
    """Both methods on one set of points. The regression takes ``count`` of them."""

    collocation: Collocation
    count: int

    @cached_property
    def regression(self) -> Regression:
        """The article's method, on every point given."""
        return Regression(self.collocation.points, self.count)

    @cached_property
    def validation(self) -> CrossValidation:
        """Their leave-one-out errors."""
        return cross_validate(self.collocation)

    @cached_property
    def _search(self) -> tuple[Array, NeighbourSearch]:
        rows = np.flatnonzero(~np.isnan(self.collocation.points.g))
        points = self.collocation.points.take(rows)
        return rows, NeighbourSearch(to_geocentric(points.longitude, points.latitude), points.height)

    def serving(self, places: Points, method: GravityMethod) -> Array:
        """Mask of the gravity points that the method takes at these places."""
        rows, search = self._search
        count = NEIGHBOURS if method is GravityMethod.COLLOCATION else self.count
        near = search.around(to_geocentric(places.longitude, places.latitude), places.height, count)
        mask = np.zeros(len(self.collocation.points), dtype=bool)
        mask[rows[near.index]] = True
        return mask

    def model(self, method: GravityMethod) -> GravityModel:
        """The one chosen."""
        return self.collocation if method is GravityMethod.COLLOCATION else self.regression

    def notices(self, method: GravityMethod) -> list[Notice]:
        """What the user should know about the points."""
        if method is GravityMethod.COLLOCATION:
            return self.collocation.notices()
        names = some(self.collocation.points.take(self.collocation.blunders).names())
        text = tr("These gravity points look like gross errors, and the regression keeps them: {names}.", names=names)
        return [Notice(text, kind="gravity_blunder")] if names else []

    def flags(self, method: GravityMethod) -> Flags:
        """Gross errors, which the regression uses all the same."""
        flags = Flags(len(self.collocation.points))
        flags.add("blunder" if method is GravityMethod.COLLOCATION else "suspect", self.collocation.blunders)
        flags.add("suspect", self.collocation.doubtful)
        return flags
