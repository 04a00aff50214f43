"""The kinds of `Notice`, which code and scripts ask for in place of its translated text.

A kind that is also the keyword of a flag tells of the rows that have that flag.
"""

from enum import IntEnum
from typing import NamedTuple

from .i18n import mark


class Soundness(IntEnum):
    """Whether a result can be signed, the worst last."""

    SOUND = 0
    UNCHECKED = 1
    UNSOUND = 2


class NoticeKind(NamedTuple):
    """What a warning of this kind makes of a result, and the ``next_step``.

    A result stays sound where its σ allows for what the warning says. It is not where it may be wrong beyond its σ.
    """

    meaning: str
    soundness: Soundness = Soundness.SOUND
    next_step: str = ""


_CHECK_VALUES = Soundness.UNSOUND, mark("Check these values against the field book, or measure again.")
_CHECK_SIGMAS = Soundness.UNSOUND, mark("Check the observations, and what you said of their quality.")
_MEND_INPUT = Soundness.UNSOUND, mark("Mend this before you sign.")
_ADD_OBSERVATIONS = Soundness.UNCHECKED, mark("Add observations there, or sign knowing it.")
_GET_GRAVITY = Soundness.UNCHECKED, mark("Get terrain and geoid for this site")

KINDS = {
    # Of a file.
    "antenna": NoticeKind("A GNSS height may be that of the antenna."),
    "arbitrary_start": NoticeKind("A level's starting height is a round number, so it is only approximate."),
    "axes": NoticeKind("The east and the north may be swapped, which mirrors the survey.", *_MEND_INPUT),
    "correlations": NoticeKind("The file's correlations are not used."),
    "crs": NoticeKind("The points have no coordinate system, or another than the one given."),
    "encoding": NoticeKind("The text's encoding is a guess."),
    "file_convention": NoticeKind("How the file was understood."),
    "gnss_fix": NoticeKind("A GNSS position is poor, or differs between occupations."),
    "identity": NoticeKind("One name may stand for two points."),
    "level_book": NoticeKind("A typed level book has doubtful readings, or results that contradict them."),
    "missing_column": NoticeKind("A table lacks a column that must be typed in."),
    "several_dates": NoticeKind("Observations of several days would make one survey."),
    "skipped_lines": NoticeKind("Lines or files cannot be read."),
    "start_height": NoticeKind("A level's starting height is not held, since it contradicts another height."),
    "station_name": NoticeKind("The file does not name a station clearly."),
    "truncated": NoticeKind("The file is, or may be, cut short."),
    "units": NoticeKind("Feet and metres may be mixed.", *_MEND_INPUT),
    "unread_columns": NoticeKind("Columns of a table are not read."),
    "unused_file": NoticeKind("A file holds nothing that the job needs."),
    # Of any survey.
    "blunder": NoticeKind("A gross error was found, and left out."),
    "suspect": NoticeKind("There is a gross error, and the data cannot tell where.", *_CHECK_VALUES),
    "test_failed": NoticeKind("The observations fit worse than their σ allow.", *_CHECK_SIGMAS),
    "not_finite": NoticeKind("A value could not be computed.", *_MEND_INPUT),
    "unchecked": NoticeKind("Nothing checks some observations.", *_ADD_OBSERVATIONS),
    "unfinished": NoticeKind("Rows that are still being typed are left out.", *_MEND_INPUT),
    "question": NoticeKind("The user has not said how the survey was made, so default σ are used."),
    "credit": NoticeKind("The notice that a licence requires."),
    # Of pointings and of the deflection.
    "advice": NoticeKind("The sight or the station that would help most."),
    "agrees": NoticeKind("The sights agree with the reference."),
    "altitudes": NoticeKind("A reference shows that the heights are altitudes.", *_MEND_INPUT),
    "baselines": NoticeKind("GNSS baselines contradict their stations' heights.", *_CHECK_VALUES),
    "disagrees": NoticeKind("Sights disagree with the reference.", *_CHECK_VALUES),
    "distance_bias": NoticeKind("The distances share an error of scale or a constant."),
    "large_deflection": NoticeKind("The deflection is too large for such ground.", *_MEND_INPUT),
    "left_out": NoticeKind("Pointings to other points than stations are left out."),
    "maybe_altitudes": NoticeKind("No sight shows a deflection, so the heights may be altitudes.", *_MEND_INPUT),
    "no_distance": NoticeKind("Angles with no distance are left out."),
    "no_result": NoticeKind("No sight is usable.", *_MEND_INPUT),
    "one_face": NoticeKind("Angles were read in one face."),
    "one_way": NoticeKind("Sights have no reciprocal, so k is assumed."),
    "refraction": NoticeKind("Sights of one line disagree, as when refraction changes.", *_CHECK_VALUES),
    "scatter": NoticeKind("The pointings scatter more than their σ."),
    "weakly_checked": NoticeKind("An error that would go unseen could move the result by many σ.", *_ADD_OBSERVATIONS),
    # Of a levelling.
    "along_ground": NoticeKind("Ω depends on the way that the level took."),
    "benchmark_left_out": NoticeKind("A known point contradicts the rest, and is left out.", *_MEND_INPUT),
    "free": NoticeKind("A part of the network is adjusted free."),
    "gnss_check": NoticeKind("How GNSS and the levelling compare.", *_CHECK_VALUES),
    "local_formula": NoticeKind("The local formula does not suit this levelling.", *_MEND_INPUT),
    "no_altitude": NoticeKind("No mark has an altitude, even an approximate one.", *_MEND_INPUT),
    "no_datum": NoticeKind("A part of the network is tied to no known point.", *_MEND_INPUT),
    "no_gnss_check": NoticeKind("The GNSS check cannot be made."),
    "over_tolerance": NoticeKind("Misclosures exceed their tolerance.", *_CHECK_VALUES),
    "placed": NoticeKind("Marks with no coordinates may be far from where they were placed."),
    "short_length": NoticeKind(
        "A section is far shorter than the distance between its marks, or its climb.", *_MEND_INPUT
    ),
    "unknown_marks": NoticeKind("Marks that are not listed are reached by one section only."),
    # Of a network.
    "idle_points": NoticeKind("Points are listed, and no observation names them."),
    "no_separation": NoticeKind("With no geoid grid, altitudes stand for ellipsoidal heights.", *_GET_GRAVITY),
    "not_held": NoticeKind("Points have coordinates, and none is held."),
    "not_adjusted": NoticeKind("A file holds observations that Aplomb cannot adjust."),
    "other_separation": NoticeKind("The known altitudes are not the ellipsoidal heights less the geoid."),
    "planned": NoticeKind("Rows with no value stand among the measured ones.", *_MEND_INPUT),
    "unplaced": NoticeKind("The observations do not fix some points."),
    "wrong_k": NoticeKind("The zenith angles call for another coefficient of refraction."),
    # Of gravity, the geoid and the terrain.
    "below_ground": NoticeKind("Points lie under the terrain, and have no cover."),
    "extrapolated_height": NoticeKind("Gravity is extrapolated in height."),
    "extrapolated_plan": NoticeKind("Gravity is extrapolated in plan."),
    "gravity_blunder": NoticeKind("Gravity points fit their neighbours badly."),
    "gravity_offset": NoticeKind("Measured g are offset from the model as a whole."),
    "gravity_points": NoticeKind("How many gravity points served, and how well."),
    "implausible": NoticeKind("A g is not that of its place.", *_MEND_INPUT),
    "no_geoid": NoticeKind("EGM96 stands in for a national geoid grid.", *_GET_GRAVITY),
    "no_gravity": NoticeKind("Normal gravity stands in for g.", *_GET_GRAVITY),
    "no_world_geoid": NoticeKind("EGM96 is not installed."),
    "not_a_geoid": NoticeKind("The grid is far from the world geoid.", *_MEND_INPUT),
    "off_grid": NoticeKind("Points lie outside a grid."),
    "off_terrain": NoticeKind("Points lie far from the terrain model's surface."),
    "seabed": NoticeKind("The terrain model shows the bed of a sea."),
    "terrain_gap": NoticeKind("The terrain model has a void, or ends, near the site."),
    "terrain_misfit": NoticeKind(
        "The terrain model does not fit the geoid grid, the points or the other model.", *_MEND_INPUT
    ),
    "terrain_unused": NoticeKind("The regression does not use the terrain model."),
    "lake": NoticeKind("The terrain model shows a lake that is not among the site's reservoirs."),
    "reservoir": NoticeKind("The level and the bed that a reservoir was given."),
    "reservoir_unused": NoticeKind("The water's pull is left out, for want of a terrain model.", *_GET_GRAVITY),
    "rough_ground": NoticeKind("In this relief, the slope of a geoid grid alone is a poor deflection."),
    "weak_grid": NoticeKind("The geoid grid is coarse, or ends near the site."),
    # Of a monitoring.
    "alert": NoticeKind("A movement or a rate is beyond its threshold."),
    "alert_unseen": NoticeKind("A threshold is smaller than the movement that would be seen."),
    "campaign": NoticeKind(
        "The first or the last campaign has a fault, which σ allows for.",
        Soundness.UNCHECKED,
        mark("Check that campaign, or sign knowing it."),
    ),
    "dates": NoticeKind("How the dates were understood."),
    "datum_doubt": NoticeKind(
        "The data cannot tell which points moved.",
        Soundness.UNCHECKED,
        mark("Compare the two readings. Mark the references that you trust, or add one."),
    ),
    "instrument_change": NoticeKind(
        "A change of instrument or staff, which nobody declared, explains the movements.",
        Soundness.UNCHECKED,
        mark("Name the instrument and the staff of each campaign."),
    ),
    "jumped": NoticeKind(
        "Points moved so far that their names may stand for other points.",
        Soundness.UNCHECKED,
        mark("Check these names, or sign knowing it."),
    ),
    "no_north": NoticeKind(
        "Nothing orients the site, so east and north are arbitrary.",
        Soundness.UNCHECKED,
        mark("Give the coordinates of two points."),
    ),
    "not_followed": NoticeKind("The last campaign cannot show the movement of some points.", *_ADD_OBSERVATIONS),
    "water": NoticeKind("How much of the water's pull was taken out of the movements."),
    "water_left": NoticeKind(
        "The water's pull could not be taken out of some movements.",
        Soundness.UNCHECKED,
        mark("Give each campaign its water level and each mark its coordinates, or sign knowing it."),
    ),
    "off_line": NoticeKind("No mark lies on the line that was drawn."),
    "reference_moved": NoticeKind("A reference moved, and is no longer in the datum."),
    "references": NoticeKind("The references are too few, or are not observed."),
    # Of a comparison.
    "use_monitor": NoticeKind("The benchmarks are taken as stable, which aplomb:monitor would test."),
    "earlier_survey": NoticeKind("A warning of the earlier survey."),
    "earlier_unsound": NoticeKind("The earlier survey is not sound.", *_MEND_INPUT),
    "no_comparison": NoticeKind("The two surveys cannot be compared.", *_MEND_INPUT),
    "no_sigma_parts": NoticeKind("A layer lacks the parts of its σ."),
    "one_survey": NoticeKind("Points are in one of the surveys only."),
    "other_datum": NoticeKind("The two surveys rest on other known heights.", *_MEND_INPUT),
    "other_gravity": NoticeKind(
        "The two surveys have other corrections Ω.",
        Soundness.UNSOUND,
        mark("Give this survey the gravity and the kind of height of the earlier one, or compare it with none."),
    ),
}
