"""JobXML, with the elements and the words of Trimble's schema."""

import pytest
from pytest import approx
from samples import rows

from aplomb.core.errors import InputError


def element(tag, content=None, **children):
    """A record. ``content`` is its ID, and a child is a value or a dictionary of its own children."""
    inner = "".join(
        element(key, **value).strip() if isinstance(value, dict) else f"<{key}>{value}</{key}>"
        for key, value in children.items()
    )
    return f'<{tag} ID="{content}">{inner}</{tag}>\n' if content else f"<{tag}>{inner}</{tag}>\n"


def job(*records):
    book, reductions = ("".join(one for one in records if one.startswith("<Point>") == kind) for kind in (False, True))
    return f"<JOBFile>\n<FieldBook>\n{book}</FieldBook>\n<Reductions>\n{reductions}</Reductions>\n</JOBFile>\n"


def warnings(found, kind=None):
    return " ".join(notice.text for notice in found.notices if notice.warning and kind in (None, notice.kind))


def set_up(**air):
    notch = {"MeasurementMethod": "BottomNotch", "MeasuredHeight": 1.45, "VerticalOffset": 0.158}
    return (
        element("AtmosphereRecord", "a1", **{"PPM": 0, **air})
        + element(
            "StationRecord", "b1", StationName="A", TheodoliteHeight=1.6, RawTheodoliteHeight=notch, AtmosphereID="a1"
        )
        + element("TargetRecord", "c1", PrismConstant=-0.03, TargetHeight=1.3)
    )


def sight(name, method="DirectReading", circle=(18, 90, 1000, "Face1"), **more):
    readings = dict(zip(("HorizontalCircle", "VerticalCircle", "EDMDistance", "Face"), circle))
    links = {"StationID": "b1", "BackBearingID": "d1", "TargetID": "c1", **more}
    return element("PointRecord", "e1", Name=name, Method=method, Circle=readings, **links)


def rover(number, name, solution="Fix", method="GpsStaticObservation", up=0.0, sigma=0.005, **more):
    vector = {"DeltaX": 10, "DeltaY": 20, "DeltaZ": 30 + up}
    fields = {"Method": method, "SurveyMethod": solution, "ECEFDeltas": vector, "Precision": {"Vertical": sigma}}
    return element("PointRecord", number, Name=name, **fields, **more)


def place(height, latitude=46.0):
    return {"Latitude": latitude, "Longitude": 7.0, "Height": height}


def reduction(number, name, height, latitude=46.0):
    return element("Point", ID=number, Name=name, WGS84=place(height, latitude))


def base(method="Coordinates", solution="KeyedIn", antenna=1.5, latitude=46.01):
    return (
        element("PointRecord", "b0", Name="B", Method=method, SurveyMethod=solution, WGS84=place(950, latitude)),
        element("AntennaRecord", "a0", ReducedHeight=antenna),
        element("ReferenceRecord", "f0", PointName="B", AntennaID="a0"),
        reduction("b0", "B", 950, latitude),
    )


FIXED = rover("01", "P"), reduction("01", "P", 900)


@pytest.mark.parametrize(
    ("method", "circle", "values"),
    [
        ("DirectReading", (18, 81, 1000, "Face1"), [20, 90, 999.97]),
        ("AverageMeasurements", (198, 279, 1000, "Face2"), [220, 310, 999.97]),
        ("AngleOnly", (18, 81, "", "Face1"), [20, 90, None]),
        ("HorizontalAngleOnly", (18, "", "", "Face1"), [20, None, None]),
        ("HorizontalAngleOnly", (198, "", "", "Face2"), [20, None, None]),
    ],
)
def test_the_methods_that_sight_the_point(read, method, circle, values):
    found = read(job(set_up(), sight("P", method, circle)))
    assert rows(found, "SIGHTS", "hi ht direction zenith distance") == [approx([1.6, 1.3, *values])]


def test_means_deleted_sights_and_offsets_are_left_out(read):
    mean = element("PointRecord", "e2", Name="P", Method="MeanTurnedAngle", MTA={"HorizontalCircle": 18})
    others = mean, sight("P", "MatchedPair"), sight("Q", Deleted="true"), sight("R", "DistanceOffset")
    found = read(job(set_up(), sight("P"), *others))
    assert rows(found, "SIGHTS", "target") == [["P"]]
    assert [notice.kind for notice in found.notices if notice.warning] == ["not_adjusted"]


@pytest.mark.parametrize(("applied", "distance"), [("true", 1000.02), ("false", 999.97)])
def test_the_atmospheric_correction_is_applied_once(read, applied, distance):
    found = read(job(set_up(PPM=50, ApplyPPMToRawDistances=applied), sight("P")))
    assert rows(found, "SIGHTS", "distance") == [[approx(distance, abs=1e-6)]]


@pytest.mark.parametrize(("temperature", "warned"), [(11, False), (20, True)])
def test_a_sight_in_other_air_than_its_station(read, temperature, warned):
    """A degree is worth about 1 ppm."""
    found = read(job(set_up(Pressure=1000, Temperature=10), sight("P", Pressure=1000, Temperature=temperature)))
    assert ("10 ppm" in warnings(found)) == warned


def test_a_sight_takes_the_target_that_stands_before_it(read):
    edited = element("TargetRecord", "c1", PrismConstant=0, TargetHeight=2.0)
    found = read(job(set_up(), sight("P"), edited, sight("Q"), sight("R", TargetID=""), sight("S", TargetID="ff")))
    assert rows(found, "SIGHTS", "ht distance") == [[1.3, 999.97], [2, 1000], [2, 1000], [None, 1000]]
    assert "prism constant" in warnings(found)


@pytest.mark.parametrize(
    ("more", "expected"),
    [((), [["R", 10]]), ((sight("R"),), [["R", 20]]), ((sight("R", Deleted="true"),), [])],
)
def test_a_backsight_that_was_only_set_gives_a_direction(read, more, expected):
    setting = element(
        "BackBearingRecord", "d1", StationRecordID="b1", Station="A", BackSight="R", Face1HorizontalCircle=9
    )
    found = rows(read(job(set_up(), setting, sight("P"), *more)), "SIGHTS", "target direction round")
    assert found == [[*row, "1"] for row in (["P", 20], *expected)]


@pytest.mark.parametrize(("orientation", "warned"), [("IncreasingNorthEast", False), ("IncreasingSouthWest", True)])
def test_grid_points_are_in_metres_and_as_the_reductions_choose(read, orientation, warned):
    settings = element("CorrectionsRecord", "01", GridOrientation=orientation)
    units = element("UnitsRecord", "02", DistanceUnits="USSurveyFeet", CoordinateOrder="X-Y-Z")
    first, second = (element("PointRecord", f"0{n}", Name="A", Grid={"North": n, "East": 10 * n}) for n in (3, 4))
    found = read(job(settings, units, first, second, element("Point", ID="03", Name="A")))
    assert (rows(found, "POINTS", "x y"), bool(warnings(found, "crs"))) == ([[30, 3]], warned)


def test_a_reduction_has_the_quality_of_the_record_that_it_names(read):
    records = rover("02", "Q", "Float", sigma=0.3), rover("03", "Q", sigma=0.02)
    found = read(job(*FIXED, *records, reduction("02", "Q", 910)))
    assert (rows(found, "POINTS", "id"), "Q (Float)" in warnings(found, "gnss_fix")) == ([["P"]], True)
    found = read(job(*records, reduction("03", "Q", 910)))
    assert (rows(found, "POINTS", "id h_ell s_h"), warnings(found)) == ([["Q", 910, 0.03]], "")


@pytest.mark.parametrize("number", ["", "09"])
def test_a_mean_or_a_reduction_without_id_is_as_poor_as_its_worst_record(read, number):
    mean = element("PointRecord", "09", Name="Q", Classification="Averaged")
    with pytest.raises(InputError, match=r"Q \(NetworkFloat\)"):
        read(job(rover("02", "Q", "NetworkFloat"), rover("03", "Q"), mean, reduction(number, "Q", 910)))
    found = read(job(rover("02", "Q", sigma=0.04), rover("03", "Q"), mean, reduction(number, "Q", 910)))
    assert rows(found, "POINTS", "h_ell s_h") == [[910, 0.06]]


@pytest.mark.parametrize(
    ("changes", "names", "warned"),
    [
        ({"solution": "NetworkFix"}, ["P", "Q"], False),
        ({"method": "GpsContinuousStopAndGoPt"}, ["P", "Q"], False),
        ({"solution": "xFill"}, ["P", "Q"], True),
        ({"method": "GpsContinuousTimePoint"}, ["P"], True),
        ({"Deleted": "true"}, ["P"], False),
        *(({"solution": word}, ["P"], True) for word in ("Autonomous", "Code", "WAAS", "Inertial", "NetworkFloat")),
    ],
)
def test_survey_methods(read, changes, names, warned):
    found = read(job(*FIXED, rover("02", "Q", **changes), reduction("02", "Q", 910)))
    assert (found.tables["POINTS"].cells["id"], "Q" in warnings(found, "gnss_fix")) == (names, warned)


@pytest.mark.parametrize(("up", "warning"), [(0.02, False), (0.25, True)])
def test_occupations_that_disagree(read, up, warning):
    found = read(job(*FIXED, rover("02", "P", up=up)))
    assert (rows(found, "POINTS", "h_ell"), "0.250 m" in warnings(found)) == ([[900]], warning)


def test_a_point_or_a_base_with_no_position_is_reported(read):
    found = read(job(*FIXED, rover("02", "Q", RTK_Base="GRID")))
    assert all(f": {name}." in warnings(found, "skipped_lines") for name in ("Q", "GRID"))


def test_a_position_has_the_date_of_its_record(read):
    first, second = (
        rover(f"0{day}", f"P{day}").replace(">", f' TimeStamp="2021-03-0{day}T08:00:00">', 1) for day in (1, 2)
    )
    found = read(job(first, second, reduction("01", "P1", 900), reduction("02", "P2", 910)))
    assert found.dates["POINTS"] == ["2021-03-01", "2021-03-02"]


@pytest.mark.parametrize(
    ("changes", "is_kept", "kinds"),
    [
        ({}, True, []),
        ({"method": "GpsAverageAutonomousPoint", "solution": "Autonomous"}, True, ["gnss_fix"]),
        ({"method": "FromBase"}, True, ["antenna"]),
        ({"method": "FromBase", "antenna": 0}, False, []),
        ({"latitude": 46.3}, False, []),
    ],
)
def test_the_base_is_a_point_if_it_stands_on_a_mark_of_the_site(read, changes, is_kept, kinds):
    found = read(job(*base(**changes), *FIXED))
    assert rows(found, "POINTS", "id h_ell") == [["B", 950]] * is_kept + [["P", 900]]
    assert [notice.kind for notice in found.notices if notice.warning] == kinds


def test_a_far_mark_is_kept_if_it_is_sighted(read):
    assert rows(read(job(*base(latitude=46.3), *FIXED, set_up(), sight("B"))), "POINTS", "id") == [["B"], ["P"]]


def test_keyed_in_marks_may_be_close_and_do_not_displace_grid_coordinates(read):
    marks = [
        record
        for n in (1, 2)
        for record in (
            element("PointRecord", f"1{n}", Name=f"K{n}", SurveyMethod="KeyedIn", WGS84=place(900 + n)),
            reduction(f"1{n}", f"K{n}", 900 + n),
        )
    ]
    found = read(job(*marks))
    assert (rows(found, "POINTS", "id h_ell"), warnings(found)) == ([["K1", 901], ["K2", 902]], "")
    grid = element("PointRecord", "03", Name="A", Grid={"North": 1, "East": 2})
    assert rows(read(job(*marks, grid)), "POINTS", "id") == [["A"]]
