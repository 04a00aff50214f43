"""The input tables, declared once for the dock, Processing and the file readers."""

from __future__ import annotations

from dataclasses import dataclass, replace
from enum import Enum

from .i18n import mark


class Quantity(Enum):
    """What a column holds, which decides the units it accepts."""

    NAME = "name"
    COORDINATE = "coordinate"
    LENGTH = "length"
    MOVEMENT = "movement"
    ANGLE = "angle"
    SMALL_ANGLE = "small angle"
    GRAVITY = "gravity"
    GRADIENT = "temperature gradient"
    TEMPERATURE = "temperature"
    NUMBER = "number"
    USE = "use"


@dataclass(frozen=True)
class Column:
    """``key`` is the default field name. ``aliases`` are other headers, simplified, the likeliest first.

    One that ``may_be_cut`` is also known by the ten bytes that a shapefile leaves of those names.
    """

    key: str
    heading: str
    description: str
    quantity: Quantity
    aliases: str = ""
    required: bool = False
    may_be_cut: bool = True


@dataclass(frozen=True)
class TableKind:
    """A table's columns. It is ``located`` if its rows are points."""

    key: str
    title: str
    columns: tuple[Column, ...]

    @property
    def located(self) -> bool:
        """Whether the rows are points."""
        return X in self.columns

    @property
    def attributes(self) -> tuple[Column, ...]:
        """The columns that a layer holds in fields rather than in its geometry."""
        return tuple(column for column in self.columns if column.quantity is not Quantity.COORDINATE)


def _required(column: Column) -> Column:
    return replace(column, required=True)


def of_files(key: str, title: str, quantity: Quantity, aliases: str) -> Column:
    """A column that no job has: the readers turn it into others."""
    return Column(key, title, title, quantity, aliases, may_be_cut=False)


def relaxed(kind: TableKind) -> TableKind:
    """The same table of points, of which only the names are required."""
    return replace(kind, columns=tuple(replace(column, required=column.key == "id") for column in kind.columns))


ID = Column(
    "id",
    mark("Name"),
    mark("Point name"),
    Quantity.NAME,
    "nom name point points pointid pointname nomdupoint nompoint matricule identifiant station stations repere mark "
    "benchmark numero numerodepoint pt ptid no num n° categorie",
)
X = Column("x", mark("East"), mark("Easting or longitude"), Quantity.COORDINATE, "e est east easting coordx")
Y = Column("y", mark("North"), mark("Northing or latitude"), Quantity.COORDINATE, "n nord north northing coordy")
LONGITUDE = Column("longitude", mark("Longitude"), mark("Longitude"), Quantity.COORDINATE, "lon long lng cg1coord1")
LATITUDE = Column("latitude", mark("Latitude"), mark("Latitude"), Quantity.COORDINATE, "lat cg1coord2")
H_ELL = Column(
    "h_ell",
    mark("GNSS h"),
    mark("Ellipsoidal height"),
    Quantity.LENGTH,
    "hellipsoidale hauteurellipsoidale hauteurellipsoide hauteurell ellipsoidalheight ellipsoidheight heightell "
    "ellipsoidal hellips hellip hel he ellh ellheight hae hgnss gnssh hauteurgnss gnssheight cg1coord3",
)
S_H = Column(
    "s_h",
    "σ h",
    mark("σ of the ellipsoidal height"),
    Quantity.LENGTH,
    "sigmah sigh shell sigmahell sdh stdh ecarttypeh",
)
LESS_ANTENNA = Column("less_ant", mark("Less antenna"), mark("Antenna height still to take off"), Quantity.LENGTH)
HEIGHT = Column(
    "height",
    mark("Altitude"),
    mark("Altitude"),
    Quantity.LENGTH,
    "altitude alt alti cp1coord3 altitudenormale normalheight orthometricheight knownheight altitudeconnue "
    "elevation elev cote z",
)
S_HEIGHT = Column(
    "s_height",
    mark("σ altitude"),
    mark("σ of the known altitude"),
    Quantity.LENGTH,
    "sigmaheight saltitude sigmaaltitude salt sz sigmaz",
)
APPROXIMATE = Column(
    "approx",
    mark("Approx. altitude"),
    mark("Approximate altitude, never held"),
    Quantity.LENGTH,
    "approximate approximateheight approxheight heightapprox happrox zapprox altitudeapprochee zapproche",
)
START = Column("start_h", mark("Level's start"), mark("Height typed into the level"), Quantity.LENGTH)
G = Column(
    "g",
    "g",
    mark("Gravity g"),
    Quantity.GRAVITY,
    "gravity pesanteur gravite gobs gmesure measuredg observedgravity grav",
)
COVER = Column(
    "cover",
    mark("Cover"),
    mark("Rock or concrete above"),
    Quantity.LENGTH,
    "couverture recouvrement overburden rockcover",
)
STATION = Column(
    "station",
    mark("Station"),
    mark("Station"),
    Quantity.NAME,
    "from de depuis origine depart start stn st arriere backsight pointarriere",
    True,
)
TARGET = Column(
    "target",
    mark("Target"),
    mark("Target"),
    Quantity.NAME,
    "visee pointvise vise cible to vers a arrivee end avant foresight pointavant",
    True,
)
USE = Column(
    "use", mark("Use"), mark("Use (0 leaves the row out, 2 keeps it in)"), Quantity.USE, "utiliser actif active enabled"
)
DATE = Column(
    "date",
    mark("Date"),
    mark("Date"),
    Quantity.NAME,
    "date day jour epoch epoque campagne campaign datetime dateheure averagingstart",
)
_ENDS = replace(STATION, heading=mark("From")), replace(TARGET, heading=mark("To"))
_READINGS = (
    STATION,
    TARGET,
    Column(
        "hi",
        mark("hi"),
        mark("Instrument height"),
        Quantity.LENGTH,
        "hauteurinstrument hauteurdinstrument hauteurdelinstrument instrumentheight hauteurstation "
        "hauteurtourillons hinstrument hinst ih i",
        True,
    ),
    Column(
        "ht",
        mark("ht"),
        mark("Prism height"),
        Quantity.LENGTH,
        "hauteurprisme hauteurdeprisme hauteurduprisme prismheight targetheight reflectorheight "
        "hauteurcible hauteurvoyant hauteurreflecteur hprisme hp hr hv th s",
        True,
    ),
    Column(
        "distance",
        "D",
        mark("Slope distance"),
        Quantity.LENGTH,
        "distanceinclinee slopedistance distanceoblique distinclinee slopedist sd di dp dist d",
        True,
    ),
    Column(
        "zenith",
        mark("Zenith"),
        mark("Zenith angle"),
        Quantity.ANGLE,
        "anglezenithal zenithangle zenithal zenithale distancezenithale zen za ze vz z* z v av",
        True,
    ),
)
_K = Column(
    "k",
    "k",
    mark("Refraction coefficient"),
    Quantity.NUMBER,
    "refraction coefficientderefraction refractioncoefficient",
)

STATIONS = TableKind("STATIONS", mark("Stations"), (_required(ID), X, Y, _required(H_ELL), S_H, LESS_ANTENNA))
MARKS = TableKind(
    "POINTS", mark("Marks"), (_required(ID), X, Y, _required(HEIGHT), G, H_ELL, S_HEIGHT, COVER, APPROXIMATE, START)
)
GRAVITY = TableKind("GRAVITY", mark("Gravity points"), (ID, X, Y, _required(HEIGHT), _required(G)))
INTEREST = TableKind("INTEREST", mark("Points of interest"), (ID, X, Y, _required(HEIGHT), COVER))
PLACES = TableKind("PLACES", mark("Points"), (ID, X, Y, HEIGHT, COVER))
HOLD = Column("hold", mark("Held"), mark("What is held: EN, H or ENH"), Quantity.NAME, "held fix fixed fixe tenu")
REFERENCE = Column("reference", mark("Reference"), mark("1 for a point that should be stable"), Quantity.NAME)
_OF_NETWORK_POINTS = (
    HOLD,
    Column(
        "s_en", mark("σ plan"), mark("σ of the east and of the north"), Quantity.LENGTH, "sigmaen sxy sigmaxy splan"
    ),
    Column("s_north", mark("σ north"), mark("σ of the north, if it differs"), Quantity.LENGTH),
    REFERENCE,
    Column("xi", "ξ", mark("Given ξ"), Quantity.SMALL_ANGLE),
    Column("eta", "η", mark("Given η"), Quantity.SMALL_ANGLE),
    USE,
)
NETWORK_POINTS = TableKind(
    "POINTS",
    mark("Points"),
    (
        _required(ID),
        X,
        Y,
        HEIGHT,
        H_ELL,
        HOLD,
        S_HEIGHT,
        S_H,
        LESS_ANTENNA,
        APPROXIMATE,
        START,
        COVER,
        *_OF_NETWORK_POINTS[1:],
    ),
)
OF_WATCHED = (
    Column(
        "watch", mark("Compared"), mark("0 for a point that is no mark, and is not compared"), Quantity.NAME, "suivi"
    ),
    Column("replaces", mark("Replaces"), mark("Name of the mark that this one replaces"), Quantity.NAME, "remplace"),
    Column(
        "rebuilt",
        mark("Rebuilt on"),
        mark("Date from which this name is that of a new mark"),
        Quantity.NAME,
        "reconstruit reconstruitle",
    ),
    Column(
        "alert", mark("Alert"), mark("Threshold on the movement, in mm"), Quantity.MOVEMENT, "alerte threshold seuil"
    ),
    Column(
        "alert_rate",
        mark("Alert in a year"),
        mark("Threshold on the rate, in mm a year"),
        Quantity.MOVEMENT,
        "alertevitesse seuilvitesse",
    ),
)
WATCHED = TableKind("WATCHED", mark("Marks"), (_required(ID), REFERENCE, *OF_WATCHED))
MONITORED_POINTS = replace(NETWORK_POINTS, columns=(*NETWORK_POINTS.columns, *OF_WATCHED))
CAMPAIGNS = TableKind(
    "CAMPAIGNS",
    mark("Campaigns"),
    (
        Column("survey", mark("Survey"), mark("Name of the survey"), Quantity.NAME),
        DATE,
        Column(
            "water",
            mark("Water"),
            mark("Water level"),
            Quantity.LENGTH,
            "waterlevel level reservoirlevel cote cotedeau niveau niveaudeau retenue coteretenue",
        ),
        Column("temperature", "T [°C]", mark("Temperature, in °C"), Quantity.TEMPERATURE, "temp tempc temperaturec t"),
        Column(
            "instrument", mark("Instrument"), mark("Total station and prisms"), Quantity.NAME, "totalstation appareil"
        ),
        Column("staff", mark("Staff"), mark("Levelling staff"), Quantity.NAME, "mire rod"),
        USE,
    ),
)
AXIS = TableKind("AXIS", mark("Line of the crest"), (X, Y))
#: Any table of points, as a file may hold it.
ANY_POINTS = TableKind(
    "POINTS",
    mark("Points"),
    (
        ID,
        X,
        Y,
        LONGITUDE,
        LATITUDE,
        H_ELL,
        S_H,
        HEIGHT,
        S_HEIGHT,
        G,
        COVER,
        APPROXIMATE,
        LESS_ANTENNA,
        START,
        *_OF_NETWORK_POINTS,
        *OF_WATCHED,
    ),
)
SIGHTS = TableKind(
    "SIGHTS",
    mark("Sights"),
    (
        *_READINGS,
        Column(
            "s_zenith",
            mark("σ angle"),
            mark("σ of the zenith angle"),
            Quantity.SMALL_ANGLE,
            "sigmazenith sigmaz sz sangle sigmaangle",
        ),
        _K,
        Column("s_k", "σ k", mark("σ of the refraction coefficient"), Quantity.NUMBER, "sigmak"),
        Column(
            "dtdh",
            "dT/dh",
            mark("Temperature gradient"),
            Quantity.GRADIENT,
            "temperaturegradient gradientdetemperature gradientthermique",
        ),
        USE,
    ),
)
OTHER_SIGHTS = TableKind(
    "OTHER_SIGHTS",
    mark("Sights to correct"),
    (*_READINGS, Column("azimuth", mark("Azimuth"), mark("Geodetic azimuth"), Quantity.ANGLE, "azimut az"), _K),
)
LINES = TableKind("LINES", mark("Planned sights"), (STATION, TARGET))
SECTIONS = TableKind(
    "SECTIONS",
    mark("Sections"),
    (
        *_ENDS,
        Column(
            "dn",
            "Δn",
            mark("Levelled height difference"),
            Quantity.LENGTH,
            "denivelee denivele deniv deniveleemesuree heightdifference levelleddifference deltan deltah dh dz",
            True,
        ),
        Column("length", mark("Length"), mark("Length of the section"), Quantity.LENGTH, "longueur distance dist l"),
        Column("s_dn", "σ Δn", mark("σ of the height difference"), Quantity.LENGTH, "sigmadn sigma s ecarttype stddev"),
        Column("s_rel", mark("σ per metre"), mark("σ to add for each metre of length"), Quantity.NUMBER),
        USE,
    ),
)
BASELINES = TableKind(
    "BASELINES",
    mark("GNSS baselines"),
    (
        *_ENDS,
        Column("de", "ΔE", "ΔE", Quantity.LENGTH, "deltae dest deast"),
        Column("dn", "ΔN", "ΔN", Quantity.LENGTH, "deltan dnord dnorth"),
        Column("dh", "Δh", "Δh", Quantity.LENGTH, "deltah"),
        Column("s_dh", "σ Δh", mark("σ of the height difference"), Quantity.LENGTH, "sigmadh sigma"),
        Column("dx", "ΔX", "ΔX", Quantity.LENGTH, "deltax"),
        Column("dy", "ΔY", "ΔY", Quantity.LENGTH, "deltay"),
        Column("dz", "ΔZ", "ΔZ", Quantity.LENGTH, "deltaz"),
    ),
)


def _own_sigma(key: str, heading: str, description: str, quantity: Quantity) -> Column:
    """It is also known by the ten letters that a shapefile leaves of its name."""
    return Column(f"s_{key}", heading, description, quantity, f"sigma{key} s{key[:8]}")


def _optional(*given: Column) -> tuple[Column, ...]:
    return tuple(replace(column, required=False) for column in given)


_HI, _HT, _DISTANCE, _ZENITH, _S_ZENITH, _, _S_K = SIGHTS.columns[2:9]
DIRECTION = Column(
    "direction",
    mark("Direction"),
    mark("Horizontal circle reading"),
    Quantity.ANGLE,
    "hz ha anglehorizontal horizontalangle lecturehorizontale directionhorizontale lh ah dir",
)
_OF_NETWORK_SIGHTS = (
    Column("round", mark("Round"), mark("Round of directions"), Quantity.NAME, "tour tourdhorizon setup"),
    Column("back", mark("Angle from"), mark("Point from which a single angle is turned"), Quantity.NAME),
    Column(
        "horizontal",
        mark("Horizontal D"),
        mark("Horizontal distance; 0 for a centring"),
        Quantity.LENGTH,
        "horizontaldistance distancehorizontale hd",
    ),
    Column("geodesic", mark("Ellipsoid D"), mark("Distance on the ellipsoid"), Quantity.LENGTH),
    Column("azimuth", mark("Azimuth"), mark("Astronomical azimuth"), Quantity.ANGLE, "azimut az"),
    _own_sigma("direction", mark("σ direction"), mark("σ of the direction"), Quantity.SMALL_ANGLE),
    _own_sigma("distance", "σ D", mark("σ of the distance"), Quantity.LENGTH),
    _own_sigma("azimuth", mark("σ azimuth"), mark("σ of the azimuth"), Quantity.SMALL_ANGLE),
    _own_sigma("aim", mark("σ aim"), mark("σ to add to the angles, as a length at the target"), Quantity.LENGTH),
)
NETWORK_SIGHTS = TableKind(
    "SIGHTS",
    mark("Sights"),
    (
        STATION,
        TARGET,
        *_optional(_HI, _HT),
        DIRECTION,
        *_optional(_ZENITH, _DISTANCE),
        *_OF_NETWORK_SIGHTS,
        _S_ZENITH,
        _K,
        _S_K,
        USE,
    ),
)
#: Any table of sights, as a file may hold it.
ANY_SIGHTS = replace(SIGHTS, columns=(*SIGHTS.columns, DIRECTION, *_OF_NETWORK_SIGHTS))
#: A section with no Δn is planned.
NETWORK_SECTIONS = replace(SECTIONS, columns=(*_ENDS, *_optional(*SECTIONS.columns[2:])))
VECTORS = replace(
    BASELINES,
    columns=(
        *BASELINES.columns,
        *(
            _own_sigma(key.lower().replace("δ", "d"), f"σ {key}", f"σ {key}", Quantity.LENGTH)
            for key in ("ΔE", "ΔN", "ΔX", "ΔY", "ΔZ")
        ),
        Column("r_xy", "ρ 1, 2", mark("Correlation of the first and second values"), Quantity.NUMBER),
        Column("r_xz", "ρ 1, 3", mark("Correlation of the first and third values"), Quantity.NUMBER),
        Column("r_yz", "ρ 2, 3", mark("Correlation of the second and third values"), Quantity.NUMBER),
        *_optional(replace(_HI, aliases=""), replace(_HT, aliases="")),
        USE,
    ),
)
#: The columns of a file that only a network reads.
OF_NETWORK = frozenset(
    {column.key for kind in (MONITORED_POINTS, NETWORK_SIGHTS, VECTORS) for column in kind.columns}
    - {column.key for kind in (STATIONS, MARKS, SIGHTS, BASELINES) for column in kind.columns if column is not USE}
)
