"""What a deflection survey has to say of itself: its warnings, and the assumptions that it cannot check."""

from __future__ import annotations

import numpy as np
from scipy.special import chdtri

from ..errors import Notice, some
from ..i18n import number, tr
from ..pointings import Directions
from ..records import Array, filled, look_up
from ..units import ARCSECOND, CC, MM
from .blunders import MARGIN
from .geometry import Geometry
from .records import Baselines, DeflectionSettings, Refraction, Stations
from .reliability import Reliability
from .sights import Sights
from .site import SolvedSite
from .variation import ALPINE_CHANGE, sigma_of_change

#: A survey is weak if an error that it would not catch could move its result by this many times its σ.
_WEAK = 12.0
#: A deflection seldom exceeds this many times its change over a kilometre: 70 cc on a plain.
_MOST_PER_CHANGE = 30.0
#: Most gravity anomalies are under 70 mGal, which is this part of γ.
_USUAL_ANOMALY = 7e-5


def blunders(directions: Directions, sights: Sights) -> list[Notice]:
    """The sights that were left out, by cause."""
    flags, causes, notices = sights.flags, dict[str, list[int]](), []
    for row in np.flatnonzero(flags["blunder"] | flags["blunder_pointing"]).tolist():
        causes.setdefault(flags.notes[row], []).append(row)
    for cause, rows in list(causes.items())[:10]:
        names = (tr("{sight} (row {row})", sight=directions.label(row), row=directions.mean.row[row]) for row in rows)
        text = tr("Blunder in {sights}. {cause}", sights=some(names, 4), cause=cause)
        notices.append(Notice(text, subject=directions.ends(rows[0]), kind="blunder"))
    return notices


def on_sights(
    directions: Directions, geometry: Geometry, sights: Sights, settings: DeflectionSettings, disagreeing: list[int]
) -> list[Notice]:
    """What the sights themselves show, before any adjustment."""

    def named(rows: Array) -> str:
        return some(map(directions.label, np.flatnonzero(rows)))

    def warn(text: str, rows: Array, kind: str) -> None:
        notices.append(Notice(text, subject=directions.ends(int(np.argmax(rows))), kind=kind))

    notices: list[Notice] = []
    used = sights.usable(geometry)
    if (one_way := sights.flags["one_way"]).any():
        warn(tr("One-way sights, for which k is assumed: {sights}.", sights=named(one_way)), one_way, kind="one_way")
    if (one_face := sights.flags["one_face"] & used).any():
        text = tr(
            "These sights were read in one face, so σ allows for an index error of {index:.0f} cc: {sights}. "
            "Read both faces, or say so if each angle is already their mean.",
            index=settings.sigma_index / CC,
            sights=named(one_face),
        )
        warn(text, one_face, kind="one_face")
    if bias := sights.distance_bias:
        text = tr(
            "The distances differ from the coordinates by a scale of {scale:+.0f} ppm or a constant of {constant:+.0f} "
            "mm, which tilts steep sights, so σ is widened. Check the atmospheric correction, the prism constant, and "
            "that the coordinates are from GNSS.",
            scale=bias.scale * 1e6,
            constant=bias.constant / MM,
        )
        notices.append(Notice(text, kind="distance_bias"))
    if disagreeing:
        rows = np.isin(np.arange(len(used)), disagreeing)
        warn(
            tr("The two kinds of pair disagree on {sights}: refraction changed meanwhile.", sights=named(rows)),
            rows,
            kind="refraction",
        )
    if settings.refraction is Refraction.CORRECTED:
        # Free of refraction, the two directions are opposite, but for the deflection's own change along the line.
        allowed = MARGIN * np.sqrt(2 * sights.variances["zenith"]) + sigma_of_change(ALPINE_CHANGE, geometry.across)
        unequal = used & (sights.partner >= 0) & (np.abs(sights.theta + sights.theta[sights.partner]) > allowed)
        if unequal.any():
            text = tr(
                "The two directions of {sights} are not opposite. "
                "Check the heights, and that the angles are corrected.",
                sights=named(unequal & (geometry.sense > 0)),
            )
            warn(text, unequal, kind="refraction")
    return notices


def on_site(
    stations: Stations, directions: Directions, geometry: Geometry, sights: Sights, solved: SolvedSite
) -> list[Notice]:
    """What the adjustment shows, and what it cannot."""
    if (site := solved.site) is None:
        return [Notice(tr("No sight is usable, so there is no deflection."), kind="no_result")]
    found, once = [], sights.each_pair_once
    suspects = [
        tr("the height of {name} ({size:+.0f} mm)", name=stations.id[row], size=size / MM)
        for row, size in solved.suspect_heights.items()
    ]
    suspects += [
        tr("the sight {sight}", sight=directions.label(row)) for row in np.flatnonzero(sights.flags["suspect"] & once)
    ]
    if suspects:
        text = tr(
            "One of these seems wrong, but the data cannot be sure which, so σ is widened: {causes}.",
            causes=some(suspects, 12),
        )
        found.append(
            Notice(
                text,
                subject=_first(stations, solved.station_flags["suspect"], directions, sights.flags["suspect"]),
                kind="suspect",
            )
        )
    elif site.test.failed:
        text = tr(
            "The sights fit worse than their σ allow (variance factor {factor:.1f}), so σ is scaled up. The GNSS "
            "heights or the refraction may be poorer than stated, or the deflection may vary faster.",
            factor=site.test.variance_factor,
        )
        found.append(Notice(text, warning=site.test.alarming, kind="test_failed"))
    size = np.nanmax([abs(site.component), np.hypot(site.xi, site.eta)])
    if size > _MOST_PER_CHANGE * solved.change + 3 * site.sigma_component and 0 < solved.change < ALPINE_CHANGE / 2:
        text = tr(
            "A deflection of {size:.0f} cc is rare on such low, even ground. Check the heights and their unit.",
            size=float(size / CC),
        )
        found.append(Notice(text, kind="large_deflection"))
    return found + _weakness(stations, directions, once, solved) + looks_like_altitudes(stations, geometry, sights)


def _weakness(stations: Stations, directions: Directions, once: Array, solved: SolvedSite) -> list[Notice]:
    reliability, site = solved.reliability, solved.site
    parts = []
    if reliability.unchecked_heights.any():
        parts.append(tr("the heights of {names}", names=some(stations.id[reliability.unchecked_heights])))
    if reliability.unchecked_sights.any():
        rows = np.flatnonzero(reliability.unchecked_sights & once)
        parts.append(tr("the sights {sights}", sights=some(map(directions.label, rows))))
    if parts:
        text = tr(
            "Nothing checks {causes}. An error there, of any size, goes unseen into the result.",
            causes=tr(", nor ").join(parts),
        )
        subject = _first(stations, reliability.unchecked_heights, directions, reliability.unchecked_sights)
        return [Notice(text, subject=subject, kind="unchecked")]
    limit = _WEAK * np.nanmax([site.sigma_component, *site.sigmas]) if site else np.inf
    if not (np.append(reliability.height_effect, reliability.sight_effect[once]) > limit).any():
        return []
    limit /= 2  # once a survey is weak, the user should know all of its weak places
    weak = [tr("the height of {name}", name=name) for name in stations.id[reliability.height_effect > limit]]
    weak += [
        tr("the sight {sight}", sight=directions.label(row))
        for row in np.flatnonzero(once & (reliability.sight_effect > limit))
    ]
    text = tr("The survey is weakly checked at {causes}.", causes=some(weak))
    subject = _first(stations, reliability.height_effect > limit, directions, reliability.sight_effect > limit)
    return [Notice(f"{text} {weakest_link(stations, directions, reliability)}", subject=subject, kind="weakly_checked")]


def _first(stations: Stations, of_stations: Array, directions: Directions, of_directions: Array) -> tuple[str, ...]:
    """The first station of a mask, or else the first direction of another."""
    return (stations.id[of_stations][0],) if of_stations.any() else directions.ends(int(np.argmax(of_directions)))


def weakest_link(stations: Stations, directions: Directions, reliability: Reliability, degrees: bool = False) -> str:
    """The error that could move the site's deflection most and not be caught. Every error must have a bound."""
    station, sight = int(np.nanargmax(reliability.height_effect)), int(np.nanargmax(reliability.sight_effect))

    def angle(value: float) -> str:
        return f"{number(value / ARCSECOND, '.0f')}″" if degrees else f"{number(value / CC, '.0f')} cc"

    if reliability.height_effect[station] >= reliability.sight_effect[sight]:
        return tr(
            "An error of up to {size:.0f} mm in the height of {name} could go unseen, and move the result by {effect}.",
            size=float(reliability.height_error[station] / MM),
            name=stations.id[station],
            effect=angle(reliability.height_effect[station]),
        )
    return tr(
        "An error of up to {size} in {sight} could go unseen, and move the result by {effect}.",
        size=angle(reliability.sight_error[sight]),
        sight=directions.label(sight),
        effect=angle(reliability.sight_effect[sight]),
    )


def looks_like_altitudes(stations: Stations, geometry: Geometry, sights: Sights) -> list[Notice]:
    """Altitudes already follow the plumb line, so sights computed from them give θ = 0 everywhere."""
    rows = np.flatnonzero(sights.usable(geometry) & sights.each_pair_once)
    if not len(rows) or (rise := np.abs(geometry.rise[rows]).max()) < 100 or sights.sigma[rows].min() > 8 * CC:
        return []
    sigma, azimuth = sights.sigma[rows], geometry.azimuth[rows]
    theta, slope = sights.theta[rows] / sigma, (geometry.rise / geometry.across)[rows] / sigma
    looks_nil = theta @ theta <= chdtri(len(rows), 0.01)
    # Altitudes differ from levelling by the normal correction, which shows as a θ in proportion to the slope.
    # On a plane hillside a true deflection does too, so that is allowed for only where the two can be told apart.
    left_by_slope = _left_over(theta, slope[:, None])
    left_by_deflection = _left_over(theta, np.column_stack([np.cos(azimuth), np.sin(azimuth)]) / sigma[:, None])
    follows_slope = left_by_slope <= chdtri(len(rows), 0.01) and left_by_slope < left_by_deflection - 10
    if not (looks_nil or (follows_slope and abs(theta @ slope) < _USUAL_ANOMALY * (slope @ slope))):
        return []
    text = tr(
        "No sight shows a deflection, which is rare in such relief. "
        "Check that the heights are ellipsoidal, not altitudes; a geoid grid would tell."
    )
    in_mountains = rise > 250 or stations.height[geometry.start[rows]].mean() > 1000
    return [Notice(text, warning=bool(in_mountains), kind="maybe_altitudes")]


def _left_over(values: Array, design: Array) -> float:
    return float(np.sum((values - design @ np.linalg.lstsq(design, values, rcond=None)[0]) ** 2))


def on_baselines(stations: Stations, baselines: Baselines | None, settings: DeflectionSettings) -> list[Notice]:
    """The baselines between known stations that contradict their heights."""
    if baselines is None:
        return []
    start, end = (look_up(stations.index(), names) for names in (baselines.station, baselines.target))
    gap = baselines.up - (stations.height[end] - stations.height[start])
    odd = baselines.take(np.abs(gap) > 4 * np.hypot(np.nan_to_num(baselines.sigma), np.sqrt(2) * settings.sigma_height))
    if not len(odd):
        return []
    names = some(f"{station} → {target}" for station, target in zip(odd.station, odd.target))
    return [
        Notice(
            tr("These baselines contradict their stations' heights; their own Δh is used: {names}.", names=names),
            kind="baselines",
        )
    ]


def assumptions(
    stations: Stations, geometry: Geometry, sights: Sights, settings: DeflectionSettings, solved: SolvedSite
) -> list[str]:
    """What σ rests on, in sentences."""
    used = sights.usable(geometry)
    if not used.any():
        return []
    sigma = filled(stations.sigma_height, settings.sigma_height)[np.union1d(geometry.start[used], geometry.end[used])]
    steepest = float(np.abs(geometry.rise / geometry.across)[used].max())
    lines = [
        tr(
            "The GNSS heights are taken as ellipsoidal, and as good to {sigma:.1f} mm. Long static sessions give 3.5 "
            "mm, rapid static 8, and RTK 15. The sights can hardly check this, and σ grows with it.",
            sigma=float(np.sqrt(np.mean(sigma**2)) / MM),
        ),
        tr(
            "The distances are taken as corrected for the air and the prism. On the steepest sight, 10 ppm is "
            "{effect:.1f} cc.",
            effect=1e-5 * steepest / CC,
        ),
    ]
    if np.isnan(solved.change):
        return [
            *lines,
            tr("The deflection is taken to vary between the stations as the field model says, within its σ."),
        ]
    text = tr(
        "The deflection is taken to vary between the stations by about {change:.0f} cc in a kilometre.",
        change=float(sigma_of_change(solved.change, np.array(1000.0)) / CC),
    )
    return [*lines, text]
