"""Small files of each format, written for the tests."""


def gsi(*records, wide=False):
    """Records given as lists of (head, value): ("22.102", 9298370) becomes 22.102+09298370."""
    width = 16 if wide else 8

    def word(head, value):
        return f"{head}{'-' if str(value).startswith('-') else '+'}{str(value).lstrip('-').rjust(width, '0')}"

    return "".join("*" * wide + " ".join(word(*pair) for pair in record) + " \r\n" for record in records)


def m5(*records):
    """Records given as (type, information, values…), each value being (name, number, unit)."""
    lines = []
    for address, (kind, information, *values) in enumerate(records, 1):
        blocks = [f"{name:<2} {number:>14} {unit:<4}" for name, number, unit in values] + [" " * 22] * (3 - len(values))
        lines.append(f"For M5|Adr {address:5}|{kind:<3} {information:<27}|{'|'.join(blocks)}| \r\n")
    return "".join(lines)


def sdr(code, *fields):
    return code + "".join(field.rjust(16) if isinstance(field, str) else f"{field:<16.8f}" for field in fields) + "\r\n"


def pointing(target, zenith, distance, ht):
    return [("110002", target), ("21.102", 0), ("22.102", zenith), ("31..00", distance), ("87..10", ht)]


def staff(word, name, reading, distance=2000000):
    return [("110002", name), ("32...8", distance), (f"{word}.08", reading)]


def run_start(name, height, method=1):
    return [("410001", f"?......{method}")], [("110002", name), ("83..58", height)]


#: Each of these holds the two sights of Plan d'Aval.
SIGHT_FILES = {
    "csv": "station,target,hi,ht,distance,zenith [gon]\nAVA102,AMO101,1.706,1.622,1180.854,92.9837\n"
    "AMO101,AVA102,1.622,1.706,1180.855,107.0280\n",
    "gsi": gsi(
        [("110001", "AVA102"), ("84..10", 1000), ("85..10", 2000), ("86..10", 3000), ("88..10", 1706)],
        pointing("AMO101", 9298370, 1180854, 1622),
        [("410003", 2), ("42....", "AMO101"), ("43....", 1622)],
        pointing("AVA102", 10702800, 1180855, 1706),
    ),
    "obs": "* Plan d'Aval\n6 AVA102 AMO101 92.9837 0.0003 0 1.706 1.622\n7 AVA102 AMO101 0 0.0008 0 1.706 1.622\n"
    "3 AVA102 AMO101 1180.854 0.001 0 1.706 1.622 *day 1\n1 AMO101 AVA102 1180.855 0.001 0 1.622 1.706\n"
    "-6 AMO101 AVA102 107.1 0.0003 0 1.622 1.706\n6 AMO101 AVA102 107.0280 0.0003 0 1.622 1.706\n",
    "rw5": "JB,NMAVAL\nMO,AD0,UN1,SF1.0,EC0,EO0.0,AU0\nOC,OPAVA102,N 20.0,E 10.0,EL3.0,--\nLS,HI1.706,HR1.622\n"
    "SS,OPAVA102,FPAMO101,AR0.0000,ZE83.4107188,SD1180.854,--\nLS,HI1.622\nLS,HR1.706\n"
    "FD,OPAMO101,FPAVA102,AR0.0000,VA-6.193072,SD1180.855,--a, b\n",
    "sdr": "00NMSDR33 V04-04.02     01-Jan-20 00:00 211111\r\n"
    + sdr("02TP", "AVA102", 20.0, 10.0, 3.0, 1.706)
    + sdr("03NM", 1.622)
    + sdr("09F1", "AVA102", "AMO101", 1180.854, 92.9837, 0.0)
    + sdr("02TP", "AMO101", 30.0, 10.0, 3.0, 1.622)
    + sdr("03NM", 1.706)
    + sdr("09F1", "AMO101", "AVA102", 1180.855, 107.028, 0.0),
    "m5": m5(
        ("PI1", f"{'S':>11}{'AVA102':>16}", ("Y", 10, "m"), ("X", 20, "m"), ("Z", 3, "m")),
        ("TI", "INPUT", ("th", 1.622, "m"), ("ih", 1.706, "m")),
        ("PI1", f"{'AMO101':>27}", ("SD", 1180.854, "m"), ("Hz", 0, "gon"), ("V1", 92.9837, "gon")),
        ("PI1", f"{'S':>11}{'AMO101':>16}", ("Y", 10, "m"), ("X", 30, "m"), ("Z", 3, "m")),
        ("TI", "INPUT", ("th", 1.706, "m"), ("ih", 1.622, "m")),
        ("PI1", f"{'AVA102':>27}", ("SD", 1180.855, "m"), ("Hz", 0, "DMS"), ("V1", 96.193072, "DMS")),
    ),
}
STATIONS = (
    "Nom;Est L93 [m];Nord L93 [m];Hauteur ellipsoïdale [m]\n"
    "AVA102;992023,568;6467430,615;2002,780\nAMO101;991849,146;6468590,035;2132,891\n"
)
OTHER_FILES = {
    "stations": STATIONS,
    "sections": "from\tto\tdn [m]\tlength [km]\n007\t008\t-1.2345\t0.25\n008\tB\t0.5000\t1.10\n",
    "level": gsi(
        *run_start("R1", 10000000), staff(331, "R1", 150000), staff(333, "P", -50000), staff(332, "1", 120000)
    ),
    "cor": "1 A 933581.923 331766.823 1193.368 0.001 0.001 0.001 1.5 -2.5\n0 B 933174.869 331161.179 1066.884 0 0 0\n",
    "tdef": "[General]\nGPSVectors=MarkToMark\nElevationHeightUnits=meters\nDistanceUnits=meters\n"
    "AngularUnits=degrees\nSeparator=:\n[Stations]\nStation=2:?:A:0.0N:90.0W:222.5:?:?:?:0:0:0:?:?\n[GPS]\n"
    "Vector=1:?:A:B:10.5:-2.0:30.0:1e-6:0:0:4e-6:0:9e-6:1.7:1.6:PostProcessed\n",
    "dini": m5(
        ("TO", "Start-Line         BF     1"),
        ("KD1", "      R1", ("Z", 100, "m")),
        ("KD1", "      R1#####", ("Rb", 1.9, "m"), ("HD", 20, "m")),
        ("KD1", "      R1", ("Rb", 1.5, "m"), ("HD", 20, "m")),
        ("KD1", "      R2", ("Rf", 1.2, "m"), ("HD", 21, "m")),
        ("KD1", "      R2", ("Z", 100.3, "m")),
        ("KD1", "       P", ("Rz", 1.0, "m"), ("HD", 5, "m")),
        ("TO", "End-Line                  1"),
    ),
}


def rows(imported, key, names):
    """Some columns of an imported table, as a list of rows."""
    table = imported.tables[key]
    return [list(row) for row in zip(*(table.cells.get(name, [None] * len(table)) for name in names.split()))]


def sight_rows(imported):
    """The rows that have a zenith angle. Comp3D's directions stand on rows of their own."""
    return [row for row in rows(imported, "SIGHTS", "station target hi ht distance zenith") if row[-1] is not None]


def level_book(*lines):
    """A GSI level book. A line is its starting height and its points, as (name, running height) in metres."""
    records = []
    for start, *points in lines:
        records += run_start(points[0][0], round(start * 1e5))
        for (back, low), (fore, high) in zip(points, points[1:]):
            records += [staff(331, back, 250000), staff(332, fore, 250000 - round((high - low) * 1e5))]
    return gsi(*records)


def rtklib(*epochs, mode="kinematic", antenna=0.0):
    """A solution whose epochs, a minute apart, are (height, quality, σ up), at 45.2° N, 6.7° E."""
    lines = [
        f"% pos mode  : {mode}",
        f"% antenna1  :                       ( 0.0000  0.0000 {antenna:7.4f})",
        "% (lat/lon/height=WGS84/ellipsoidal,Q=1:fix,2:float,3:sbas,4:dgps,5:single,6:ppp,ns=# of satellites)",
        "%  GPST  latitude(deg) longitude(deg) height(m) Q ns sdn(m) sde(m) sdu(m) sdne(m) sdeu(m) sdun(m) age ratio",
    ]
    for minute, (height, quality, sigma) in enumerate(epochs):
        lines.append(f"2400 {60 * minute}.0 45.2 6.7 {height:.4f} {quality} 9 0.003 0.003 {sigma} 0 0 0 0.0 9.9")
    return "\n".join(lines) + "\n"


def _jobxml_sight(number, station, target, hi, ht, distance, zenith):
    return (
        f'<StationRecord ID="S{number}"><StationName>{station}</StationName><TheodoliteHeight>{hi}</TheodoliteHeight>'
        f'</StationRecord>\n<TargetRecord ID="T{number}"><PrismConstant>-0.034</PrismConstant>'
        f'<TargetHeight>{ht}</TargetHeight></TargetRecord>\n<PointRecord ID="P{number}"><Name>{target}</Name>'
        f"<Method>DirectReading</Method><Deleted>false</Deleted><Circle><VerticalCircle>{0.9 * zenith:.8f}"
        f"</VerticalCircle><EDMDistance>{distance + 0.034:.3f}</EDMDistance><Face>Face1</Face></Circle>"
        f"<StationID>S{number}</StationID><TargetID>T{number}</TargetID></PointRecord>\n"
    )


SIGHT_FILES["nikon"] = (
    "CO,Nikon RAW data format V2.00\nCO,Dist Units: Metres\nCO,Angle Units: Gons\nCO,Zero VA: Zenith\n"
    "CO,Coord Order: NEZ\nUP,AVA102,,20.0,10.0,3.0,\nST,AVA102,,AMO101,,1.706,0.0,0.0\n"
    "SS,AMO101,1.622,1180.854,0.0000,92.9837,10:00:00,\nST,AMO101,,AVA102,,1.622,0.0,0.0\n"
    "SS,AVA102,1.706,1180.855,0.0000,107.0280,10:01:00,\n"
)
XML_FILES = {
    "jobxml": '<?xml version="1.0"?>\n<JOBFile version="5.6"><FieldBook>\n'
    + _jobxml_sight(1, "AVA102", "AMO101", 1.706, 1.622, 1180.854, 92.9837)
    + _jobxml_sight(2, "AMO101", "AVA102", 1.622, 1.706, 1180.855, 107.028)
    + "</FieldBook></JOBFile>\n",
    "gama": '<?xml version="1.0"?>\n<gama-local><network axes-xy="ne"><points-observations>\n'
    '<point id="AVA102" x="20" y="10" z="3" fix="xyz"/>\n<point id="AMO101" z="130" adj="z"/>\n'
    '<obs from="AVA102" from_dh="1.706"><z-angle to="AMO101" to_dh="1.622" val="92.9837"/>\n'
    '<s-distance to="AMO101" to_dh="1.622" val="1180.854"/></obs>\n'
    '<obs from="AMO101" from_dh="1.622"><z-angle to="AVA102" to_dh="1.706" val="96-19-30.72"/>\n'
    '<s-distance to="AVA102" to_dh="1.706" val="1180.855"/></obs>\n'
    '<height-differences><dh from="AVA102" to="AMO101" val="130.072" stdev="1.5"/></height-differences>\n'
    "</points-observations></network></gama-local>\n",
}
OTHER_FILES.update(
    XML_FILES,
    rtklib=rtklib((2002.70, 2, 0.2), (2002.778, 1, 0.008), (2002.782, 1, 0.008), antenna=2.0),
    # On the equator at Greenwich, the height is X less the semi-major axis.
    sinex="%=SNX 2.02\n+SOLUTION/EPOCHS\n EQUA  A    1 P 26:100:00000 26:100:86370 26:100:43185\n-SOLUTION/EPOCHS\n"
    "+SOLUTION/ESTIMATE\n     1 STAX   EQUA  A    1 26:100:43185 m    2 6.37818725000000E+06 4.00000E-03\n"
    "     2 STAY   EQUA  A    1 26:100:43185 m    2 0.00000000000000E+00 1.00000E-03\n"
    "     3 STAZ   EQUA  A    1 26:100:43185 m    2 0.00000000000000E+00 1.00000E-03\n-SOLUTION/ESTIMATE\n%ENDSNX\n",
    rw5_gnss="JB,NMDAM\nMO,AD0,UN1,SF1.0,EC0,EO0.0,AU0\nLS,HR1.8850\nGPS,PNP1,LA46.3000,LN7.4500,EL1501.885,--\n",
)


def mutated(data, chance):
    pieces = [
        b"",
        b"\n",
        b"-",
        b".",
        b",",
        b";",
        b'"',
        b" ",
        b"|",
        b":",
        b"@",
        b"\x00",
        b"\xff\xfe",
        b"nan",
        b"1e999",
        b"9" * 40,
        "²−".encode(),
    ]
    for _ in range(chance.randint(1, 5)):
        start = chance.randrange(len(data) + 1)
        other = chance.randrange(len(data) + 1)
        piece = chance.choice([*pieces, data[other : other + chance.randint(1, 60)], bytes([chance.randrange(256)])])
        data = data[:start] + piece + data[start + chance.choice([0, 1, 1, len(piece), 30]) :]
    return data
