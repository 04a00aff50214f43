"""One round of sights, one levelling and one list of points, each in every layout that people give them."""

from articles import SIGHT_ROWS
from samples import XML_FILES, gsi, m5, sdr

#: From S1, with hi 1.706 m: the target, ht, distance, direction and zenith angle, in metres and gon.
ROUND = [
    ("R1", 1.622, 180.854, 12.3456, 92.9837),
    ("R2", 1.300, 95.201, 187.6543, 101.2345),
    ("R3", 0.100, 240.007, 391.0025, 99.5000),
]


def _each(line):
    return "".join(line(*sight) for sight in ROUND)


def dms(gon, layout="{}.{:02}{:05.0f}"):
    minutes, seconds = divmod(round(gon * 3240, 3), 60)
    return layout.format(int(minutes // 60), int(minutes % 60), seconds * 1000 if "f}" in layout else round(seconds, 3))


def _table(header, separator=";", angle=str):
    cells = (("S1", name, 1.706, ht, d, angle(hz), angle(z)) for name, ht, d, hz, z in ROUND)
    return header + "\n" + "".join(separator.join(map(str, row)) + "\n" for row in cells)


ROUNDS = {
    "english": _table("Station,Point,HI,HT,Slope distance,Hz [gon],V [gon]", ","),
    "german": _table("Standpunkt;PunktNr;Instrumentenhöhe;Reflektorhöhe;Schrägdistanz;Hz-Winkel [gon];V-Winkel [gon]"),
    "italian": _table(
        "Stazione;Punto;Altezza strumento;Altezza prisma;Distanza inclinata;Angolo orizzontale (gon);"
        "Angolo zenitale (gon)"
    ),
    "spanish": _table(
        "Estación;Punto visado;Altura instrumento;Altura prisma;Distancia inclinada;Ángulo horizontal;Ángulo cenital",
        angle=lambda gon: dms(gon, "{}°{:02}′{}″"),
    ),
    "gsi": gsi(
        [("110001", "S1"), ("84..10", 1000), ("85..10", 2000), ("86..10", 3000), ("88..10", 1706)],
        *(
            [
                ("110002", name),
                ("21.102", round(hz * 1e5)),
                ("22.102", round(z * 1e5)),
                ("31..00", round(d * 1e3)),
                ("87..10", round(ht * 1e3)),
            ]
            for name, ht, d, hz, z in ROUND
        ),
    ),
    "rw5": "JB,NMDAM\nMO,AD0,UN1,SF1.0,EC0,EO0.0,AU0\nOC,OPS1,N 20.0,E 10.0,EL3.0,--\n"
    + _each(lambda name, ht, d, hz, z: f"LS,HI1.706,HR{ht}\nSS,OPS1,FP{name},AR{dms(hz)},ZE{dms(z)},SD{d},--\n"),
    "sdr": "00NMSDR33 V04-04.02     01-Jan-20 00:00 211111\r\n"
    + sdr("02TP", "S1", 20.0, 10.0, 3.0, 1.706)
    + _each(lambda name, ht, d, hz, z: sdr("03NM", ht) + sdr("09F1", "S1", name, d, z, hz)),
    "m5": m5(
        ("PI1", f"{'S':>11}{'S1':>16}", ("Y", 10, "m"), ("X", 20, "m"), ("Z", 3, "m")),
        *(
            record
            for name, ht, d, hz, z in ROUND
            for record in (
                ("TI", "INPUT", ("th", ht, "m"), ("ih", 1.706, "m")),
                ("PI1", f"{name:>27}", ("SD", d, "m"), ("Hz", hz, "gon"), ("V1", z, "gon")),
            )
        ),
    ),
    "nikon": "CO,Nikon RAW data format V2.00\nCO,Dist Units: Metres\nCO,Angle Units: Gons\nCO,Zero VA: Zenith\n"
    "ST,S1,,,,1.706,0.0,0.0\n" + _each(lambda name, ht, d, hz, z: f"SS,{name},{ht},{d},{hz},{z},10:00:00,\n"),
    "jobxml": '<?xml version="1.0"?>\n<JOBFile version="5.6"><FieldBook>\n<StationRecord ID="S">'
    "<StationName>S1</StationName><TheodoliteHeight>1.706</TheodoliteHeight></StationRecord>\n"
    + _each(
        lambda name, ht, d, hz, z: f'<TargetRecord ID="T{name}"><PrismConstant>0</PrismConstant>'
        f'<TargetHeight>{ht}</TargetHeight></TargetRecord>\n<PointRecord ID="P{name}"><Name>{name}</Name>'
        f"<Method>DirectReading</Method><Circle><HorizontalCircle>{0.9 * hz:.8f}</HorizontalCircle>"
        f"<VerticalCircle>{0.9 * z:.8f}</VerticalCircle><EDMDistance>{d}</EDMDistance><Face>Face1</Face></Circle>"
        f"<StationID>S</StationID><TargetID>T{name}</TargetID></PointRecord>\n"
    )
    + "</FieldBook></JOBFile>\n",
    "obs": _each(
        lambda name, ht, d, hz, z: f"{7 if name == 'R1' else 5} S1 {name} {hz} 0.0008 0 1.706 {ht}\n"
        f"6 S1 {name} {z} 0.0008 0 1.706 {ht}\n3 S1 {name} {d} 0.001 0 1.706 {ht}\n"
    ),
    "gama": '<?xml version="1.0"?>\n<gama-local><network><points-observations>\n<obs from="S1" from_dh="1.706">\n'
    + _each(
        lambda name,
        ht,
        d,
        hz,
        z: f'<direction to="{name}" val="{hz}"/>\n<z-angle to="{name}" to_dh="{ht}" val="{z}"/>\n'
        f'<s-distance to="{name}" to_dh="{ht}" val="{d}"/>\n'
    )
    + "</obs></points-observations></network></gama-local>\n",
}

#: BM1 is at 412.300 m, and the staff read 1.634, 0.912; 1.487, 1.150, 1.725; 0.866, 1.941.
LINE = [["BM1", "W1", 0.722], ["W1", "J7", 0.337], ["W1", "W2", -0.238], ["W2", "BM2", -1.075]]
BOOKS = {
    "a row a point": "Point;BS;IS;FS\nBM1;1.634;;\nW1;1.487;;0.912\nJ7;;1.150;\nW2;0.866;;1.725\nBM2;;;1.941\n",
    "collimation": "Station;Backsight;Intermediate;Foresight;Reduced level\nBM1;1.634;;;412.300\n"
    "W1;1.487;;0.912;413.022\nJ7;;1.150;;413.359\nW2;0.866;;1.725;412.784\nBM2;;;1.941;411.709\n"
    "Total;3.987;;4.578;\n",
    "rise and fall": "BS;IS;FS;Rise;Fall;Point\n1.634;0;0;;;BM1\n1.487;0;0.912;0.722;;W1\n0;1.150;0;0.337;;J7\n"
    "0.866;0;1.725;;0.575;W2\n0;0;1.941;;1.075;BM2\n3.987;;4.578;1.059;1.650;\n",
    "a row a reading": "Punkt;R;Z;V\nBM1;1.634;;\nW1;;;0.912\n;1.487;;\nJ7;;1.150;\nW2;;;1.725\nW2;0.866;;\n"
    "BM2;;;1.941\n",
    "a row a set-up": "De;Vers;AR;AV\nBM1;W1;1.634;0.912\nW1;J7;1.487;1.150\nW1;W2;1.487;1.725\nW2;BM2;0.866;1.941\n",
    "to the point": "Punto;Indietro;Intermedia;Avanti\nBM1;;;\nW1;1.634;;0.912\nJ7;1.487;1.150;\nW2;;;1.725\n"
    "BM2;0.866;;1.941\n",
    "one column": "Point;Type;Staff reading\nBM1;B;1.634\nW1;F;0.912\nW1;B;1.487\nJ7;I;1.150\nW2;F;1.725\n"
    "W2;B;0.866\nBM2;F;1.941\n",
    "millimetres": "Punto;Vista atrás [mm];Vista intermedia [mm];Vista adelante [mm]\nBM1;1634;;\nW1;1487;;912\n"
    "J7;;1150;\nW2;866;;1725\nBM2;;;1941\n",
    "read twice": "From;To;B1;F1;F2;B2\nBM1;W1;1.6341;0.9120;0.9120;1.6339\nW1;J7;1.487;1.150;4.165;4.502\n"
    "W1;W2;1.487;1.7252;1.7248;1.487\nW2;BM2;0.866;1.941;1.941;0.866\n",
}

#: The name, longitude, latitude and ellipsoidal height of the points that are sound.
PLACES = [["P1", 6.725, 45.2475, 2002.78], ["P2", -6.7125, -45.26, 2132.891]]
LISTS = {
    "sexagesimal": "Punkt;Breite;Länge;Ellipsoidische Höhe\nP1;45°14′51.0″N;6°43′30.0″E;2002.780\n"
    "P2;45°15'36.0''S;W 6 42 45.0;2132.891\n",
    "rover": "Name;Longitude;Latitude;Ellipsoidal height;Elevation RMS;Solution status\n"
    "P1;6.725;45.2475;2002.780;0.012;FIX\nX1;6.7;45.2;2050.000;0.400;FLOAT\nP2;-6.7125;-45.26;2132.891;0.008;FIX\n",
    "no header": "P1;45.2475;6.725;2002.780\nP2;-45.26;-6.7125;2132.891\n",
}
#: The choice that a sample needs.
COLUMNS = {"no header": "id, latitude, longitude, h_ell"}

_NIKON_SHOTS = "ST,AVA102,,,,{},0.0,0.0\n{}SS,AMO101,1.622,1180.854,0.0000,92.9837,10:00:00,\n"
_NIKON_SHOTS += "ST,AMO101,,,,1.622,0.0,0.0\nSS,AVA102,1.706,1180.855,0.0000,107.0280,10:01:00,\n"
_NIKON_UNITS = "CO,Dist Units: Metres\nCO,Angle Units: Gons\n"
_FEET = 3937 / 1200
#: The two sights of Plan d'Aval, in the dialects of some instruments.
DIALECTS = {
    "averaged sights": XML_FILES["jobxml"].replace("DirectReading", "AverageMeasurements"),
    "ruide": f"CO,Ruide Raw data\n{_NIKON_UNITS}CO,VA: Zenith\n" + _NIKON_SHOTS.format(1.706, ""),
    "hi in a comment": f"CO,Nikon RAW data format V2.00\n{_NIKON_UNITS}CO,Zero VA: Zenith\n"
    + _NIKON_SHOTS.format(1.2, f"CO,TI  INPUT{'th':>25}{'1.622':>15} m    ih{'1.706':>15} m\n"),
    "US feet": "00NMSDR33 V04-04.02     01-Jan-20 00:00 221111\r\n13DU3:US Feet:\r\n"
    "13TSTime Date 07/02/2025 Time 08:00:00\r\n"
    + "".join(
        sdr("02TP", station, 20.0, 10.0, 3.0, hi * _FEET)
        + sdr("03NM", ht * _FEET)
        + sdr("09F1", station, target, distance * _FEET, zenith, 0.0)
        for station, target, hi, ht, distance, zenith in SIGHT_ROWS
    ),
}


def _jobxml_point(number, name, how, latitude, longitude, height):
    place = f"<WGS84><Latitude>{latitude}</Latitude><Longitude>{longitude}</Longitude><Height>{height}</Height></WGS84>"
    own = place if how == "KeyedIn" else "<ECEFDeltas><DeltaX>1</DeltaX></ECEFDeltas>"
    return (
        f'<PointRecord ID="{number}"><Name>{name}</Name><SurveyMethod>{how}</SurveyMethod>{own}</PointRecord>\n',
        f"<Point><ID>{number}</ID><Name>{name}</Name>{place}</Point>\n",
    )


_RECORDS, _REDUCTIONS = zip(
    _jobxml_point(1, "AVA102", "KeyedIn", 45.2464, 6.7225, 2002.78),
    _jobxml_point(2, "AMO101", "Fix", 45.2569, 6.720975, 2132.891),
    _jobxml_point(3, "X1", "Float", 45.25, 6.72, 2050.0),
)
#: Its two stations: the base and a fixed point. A third point is float.
ROVERS = {
    "JobXML with a base": f"<JOBFile><FieldBook>\n{''.join(_RECORDS)}</FieldBook>"
    f"<Reductions>\n{''.join(_REDUCTIONS)}</Reductions></JOBFile>\n",
    "RW5 with a base": "JB,NMDAM\nMO,AD0,UN1,SF1.0,EC0,EO0.0,AU0\n"
    "BP,PNAVA102,LA45.144704,LN6.432100,EL2004.3800,AG1.5000,PA0.1000,ATAPC,SRBASE,--\nLS,HR2.0000\n"
    "GPS,PNAMO101,LA45.152484,LN6.431551,EL2134.891,--\n--HRMS:0.006, VRMS:0.009, STATUS:FIXED, SATS:12\n"
    "GPS,PNX1,LA45.150000,LN6.430000,EL2052.000,--\n--Fixed Readings: 0 of 5\n--Float Readings: 5 of 5\n",
}
