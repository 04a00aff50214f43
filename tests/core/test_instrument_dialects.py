"""The units, axes, dates and comments of each instrument's dialects."""

import pytest
from pytest import approx
from samples import SIGHT_FILES, gsi, m5, rows, sdr, sight_rows

from aplomb.core.errors import InputError
from aplomb.core.readers.days import iso_day
from aplomb.core.readers.surveys import of_days

#: A million feet of each kind, in metres.
US, INTERNATIONAL = 304800.6096, 304800.0


def warnings(found, kind=None):
    return " ".join(notice.text for notice in found.notices if notice.warning and kind in (None, notice.kind))


def nikon(*records, maker="Nikon RAW data format V2.00", lengths="Metres", angles="Gons", vertical="Zero VA: Zenith"):
    header = [maker, f"Dist Units: {lengths}", f"Angle Units: {angles}", vertical, "Coord Order: NEZ"]
    return "".join(f"{line}\n" for line in (*(f"CO,{setting}" for setting in header), *records))


def shot(name, vertical="100.0000", record="SS"):
    return f"{record},{name},1.300,80.000,20.0000,{vertical},08:00:00,"


def heights_typed(ih):
    return f"CO,TI  INPUT{'th':>25}{'1.300':>15} m    ih{ih:>15} m"


def sdr_job(*records, options="211111"):
    return f"00NMSDR33 V04-04.02     02-Mar-21 08:00 {options}\r\n" + "".join(
        record if record.endswith("\n") else f"{record}\r\n" for record in records
    )


STATION, SIGHT = sdr("02TP", "A", 1.0, 2.0, 3.0, 1.5), sdr("09F1", "A", "B", 80.0, 100.0, 20.0)
MILLION = sdr("08KI", "P", 1e6, 2e6, 10.0)


@pytest.mark.parametrize(
    ("written", "day"),
    [
        ("02-Mar-21", "2021-03-02"),
        ("Mar-02-98", "1998-03-02"),
        ("2-MAR-2021", "2021-03-02"),
        ("2021.03.02", "2021-03-02"),
        ("02-03-2021", "02-03-2021"),
        ("02-Mrz-21", "02-Mrz-21"),
        ("31-Feb-21", "31-Feb-21"),
    ],
)
def test_a_day_becomes_iso_only_if_its_order_is_certain(written, day):
    assert iso_day(written) == day


def test_a_ruide_file(read):
    weather = "CO,Temp:12.0 C Press:900.0 hPa Prism:-30mm 2021.03.02 08:00:00"
    text = nikon(weather, "ST,A,,,,1.500,0.0000,0.0000", shot("B", "85.3000"), maker="Ruide Raw data")
    found = read(text.replace("Zero VA", "VA").replace("Gons", "DDDMMSS"))
    assert (sight_rows(found), found.days()) == ([approx(["A", "B", 1.5, 1.3, 80, 95])], ["2021-03-02"])


@pytest.mark.parametrize(
    ("angles", "vertical", "record", "value", "zenith"),
    [
        ("Grads", "VA: Horizontal", "SS", "5.0000", 95),
        ("Mils", "Zero VA: Zenith", "SS", "1520.00", 95),
        ("DDDMMSS", "Zero VA: Compass", "SS", "-0.2700", 100.5),
        ("Gons", "Zero VA: Compass", "F2", "5.0000", 305),
    ],
)
def test_nikon_angles(read, angles, vertical, record, value, zenith):
    found = read(nikon(shot("B", value, record), angles=angles, vertical=vertical))
    assert rows(found, "SIGHTS", "zenith") == [[approx(zenith)]]


@pytest.mark.parametrize(
    ("lengths", "metres", "warned"),
    [("US Feet", US, False), ("Feet (US)", US, False), ("I-Feet", INTERNATIONAL, False), ("Feet", INTERNATIONAL, True)],
)
def test_nikon_feet(read, lengths, metres, warned):
    found = read(nikon("MP,P,,1000000.000,0.000,0.000,", lengths=lengths))
    assert (rows(found, "POINTS", "y"), "feet" in warnings(found)) == ([[approx(metres, abs=1e-3)]], warned)


@pytest.mark.parametrize("setting", [{"lengths": "Feet-Inches"}, {"angles": "Mil6000"}, {"vertical": "VA: Percent"}])
def test_an_unknown_nikon_setting_is_refused(read, setting):
    with pytest.raises(InputError, match="must be one of"):
        read(nikon(shot("B"), **setting))


def test_a_nikon_comment_changes_the_instruments_height(read):
    found = read(nikon("ST,A,,,,1.500,0,0", shot("B"), heights_typed("1.650"), shot("C"), "ST,D,,,,1.4,0,0", shot("B")))
    assert rows(found, "SIGHTS", "station hi round") == [["A", 1.5, "1"], ["A", 1.65, "2"], ["D", 1.4, "3"]]
    assert "line 8" in warnings(found, "station_name")


def test_the_same_height_typed_again_is_the_same_set_up(read):
    found = read(nikon("ST,A,,,,0.000,0,0", heights_typed("1.5"), shot("B"), heights_typed("1.500"), shot("C")))
    assert (rows(found, "SIGHTS", "hi round"), warnings(found)) == ([[1.5, "1"], [1.5, "1"]], "")


def test_set_ups_that_only_comments_tell_are_not_merged(read):
    circle = f"CO,TI  HOLD{'Hz':>49}{'0.0000':>15} grd"
    found = read(nikon(heights_typed("1.5"), shot("B"), circle, shot("C"), heights_typed("1.6"), shot("B")))
    expected = [["STATION1", 1.5, "1"], ["STATION1", 1.5, "2"], ["STATION2", 1.6, "3"]]
    assert rows(found, "SIGHTS", "station hi round") == expected


def test_a_height_that_cannot_be_read_is_forgotten(read):
    found = read(nikon("ST,A,,,,1.500,0,0", heights_typed("1.6x0"), shot("B")))
    assert (rows(found, "SIGHTS", "hi"), bool(warnings(found, "skipped_lines"))) == ([[None]], True)


@pytest.mark.parametrize(
    ("name", "before", "comment"), [("nikon", "SS,AMO", "CO,"), ("sdr", "09F1", "13NM"), ("rw5", "SS,OP", "--")]
)
@pytest.mark.parametrize(("remark", "warned"), [("HI=1.750", True), ("wrong pole, ht 2.15", True), ("hi 1.706", False)])
def test_a_free_comment_on_a_height_is_reported_and_not_applied(read, name, before, comment, remark, warned):
    found = read(SIGHT_FILES[name].replace(before, f"{comment}{remark}\n{before}", 1))
    assert (rows(found, "SIGHTS", "hi ht")[0], "comment" in warnings(found)) == ([1.706, 1.622], warned)


@pytest.mark.parametrize(
    ("options", "records", "metres"),
    [
        ("221111", [MILLION], INTERNATIONAL),
        ("221111", ["13DU2:Feet:", MILLION], INTERNATIONAL),
        ("221111", ["13DU3:US Feet:", MILLION], US),
        ("221111", [MILLION, "13DU3:US Feet:"], US),
        ("231111", [MILLION], US),
        ("211111", ["13DU1:Meters:", MILLION], 1e6),
    ],
)
def test_sdr_lengths(read, options, records, metres):
    assert rows(read(sdr_job(*records, options=options)), "POINTS", "y") == [[approx(metres, abs=1e-3)]]


def test_a_unit_note_holds_for_its_own_job(read):
    text = sdr_job("13DU3:US Feet:", MILLION, options="221111") + sdr_job(MILLION.replace("P", "Q"))
    assert rows(read(text), "POINTS", "y") == [[approx(US, abs=1e-3)], [1e6]]


@pytest.mark.parametrize(
    ("options", "note", "message"),
    [("211111", "13DU3:US Feet:", "row 2.*another unit"), ("211191", "13NM", "row 1.*north or east")],
)
def test_an_sdr_header_in_doubt_is_refused(read, options, note, message):
    with pytest.raises(InputError, match=message):
        read(sdr_job(note, MILLION, options=options))


@pytest.mark.parametrize(("order", "east"), [("1", 2e6), ("2", 1e6), ("3", 1e6)])
def test_sdr_order_of_coordinates(read, order, east):
    assert rows(read(sdr_job(MILLION, options=f"2111{order}1")), "POINTS", "x") == [[east]]


def test_sdr_angles_in_mils_or_to_the_left(read):
    assert rows(read(sdr_job(STATION, SIGHT, options="311111")), "SIGHTS", "zenith") == [[approx(6.25)]]
    found = read(sdr_job(STATION, SIGHT, options="211112"))
    assert (rows(found, "SIGHTS", "zenith direction"), "left" in warnings(found)) == ([[100, None]], True)


def test_an_sdr_job_without_altitudes_and_a_rejected_set(read):
    rejected = f"12SC{'A':>16}  2  12"
    found = read(sdr_job(f"10NM{'DAM':<16}111111", STATION, rejected, SIGHT, SIGHT, SIGHT.replace("B", "C")))
    assert (rows(found, "SIGHTS", "target"), rows(found, "POINTS", "height")) == ([["C"]], [[None]])


@pytest.mark.parametrize(
    ("stamps", "days"),
    [
        (["Time Date 03/02/2021 Time 08:00:00", "Time Date 04/02/2021 Time 08:00:00"], ["2021-03-02", "2021-04-02"]),
        (["Time Date 03/02/2021 Time 08:00:00", "Time Date 25/02/2021 Time 08:00:00"], ["2021-02-03", "2021-02-25"]),
        (["02-Mar-21 08:00", "Apr-02-21 08:00"], ["2021-03-02", "2021-04-02"]),
    ],
)
def test_sdr_dates(read, stamps, days):
    assert read(sdr_job(*(line for stamp in stamps for line in (f"13TS{stamp}", STATION, SIGHT)))).days() == days


def test_a_day_may_be_chosen_as_the_file_writes_it(read):
    found = read(sdr_job("13TS02-Mar-21 08:00", STATION, SIGHT, "13TS03-Mar-21 08:00", STATION, SIGHT))
    assert of_days([found], ["03-Mar-21"])[0].days() == ["2021-03-03"]


@pytest.mark.parametrize(("answer", "warned"), [("2", True), ("1", False)])
def test_trimbles_sdr_may_lack_the_atmospheric_correction(read, answer, warned):
    found = read(sdr_job(f"10NM{'DAM':<16}12{answer}111", "13TSTime Date 03/02/2021 Time 08:00:00", STATION, SIGHT))
    assert ("atmospheric" in warnings(found)) == warned


@pytest.mark.parametrize(
    "text",
    [
        gsi([("110001", "P"), ("81..11", 1000000), ("82..11", 0)]),
        m5(("PI1", f"{'P':>27}", ("Y", 1000, "ft"), ("X", 0, "ft"))),
    ],
)
def test_coordinates_in_feet_of_no_stated_kind(read, text):
    found = read(text)
    assert (rows(found, "POINTS", "x"), "international feet" in warnings(found)) == ([[approx(304.8)]], True)


def test_an_m5_sight_that_is_not_read_is_reported(read):
    reduced = m5(("PI1", f"{'C':>27}", ("HD", 80, "m"), ("Hz", 20, "gon"), ("h", 1, "m")))
    assert "lines 7" in warnings(read(SIGHT_FILES["m5"] + reduced), "not_adjusted")
