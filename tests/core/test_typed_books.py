"""Level books typed in a spreadsheet."""

import random

import pytest
from layouts import BOOKS, LINE
from pytest import approx
from samples import rows

from aplomb.core.errors import InputError
from aplomb.core.inputs import RawTable, read_sections
from aplomb.core.library import levelling_from_files

PLAIN, REDUCED = BOOKS["a row a point"], BOOKS["collimation"]


def sections(found, names="station target dn"):
    return [approx(row) for row in rows(found, "SECTIONS", names)]


def warnings(found):
    return " ".join(notice.text for notice in found.notices if notice.warning)


def test_readings_under_the_headers_of_names_are_readings(read):
    found = read("Point,Backsight,Foresight,Height difference\nA,1.8,,\nB,1.5,1.1,0.7\nC,,1.9,-0.4\n")
    assert (sections(found), warnings(found)) == ([["A", "B", 0.7], ["B", "C", -0.4]], "")


@pytest.mark.parametrize("names", [("A", "B", "C"), ("101", "102", "103"), ("1.1", "1.2", "1.3")])
def test_names_under_those_headers_stay_names(read, names):
    a, b, c = names
    found = read(f"No,Backsight,Foresight,dh\n1,{a},{b},0.7123\n2,{b},{c},-0.4\n")
    assert sections(found) == [[a, b, 0.7123], [b, c, -0.4]]


def test_vertical_angles_are_no_foresights(read):
    found = read("De;Vers;AR;AV [gon]\nA;B;12.5;99.1234\n")
    assert rows(found, "SIGHTS", "zenith") == [[99.1234]]


def test_readings_in_a_layer_or_a_paste_are_not_taken_for_names():
    cells = {"station": ["1.523", "1.410", "1.380"], "target": ["1.023", "1.010", "1.080"], "dn": [0.5, 0.4, 0.3]}
    with pytest.raises(InputError, match="seem to be staff readings"):
        read_sections(RawTable("book", [1, 2, 3], cells))


def test_only_the_first_of_a_books_own_heights_is_held(read, tmp_path):
    assert rows(read(REDUCED), "POINTS", "id height") == [["BM1", 412.3]]
    heights = levelling_from_files(tmp_path / "day.txt", parameters={"SYSTEM": 4}).rows()
    assert {row["id"]: row["height_m"] for row in heights} == approx(
        {"BM1": 412.3, "W1": 413.022, "J7": 413.359, "W2": 412.784, "BM2": 411.709}
    )


def test_heights_on_the_benchmarks_alone_are_known(read):
    book = "Point;BS;FS;Altitude\nBM1;1.634;;412.300\nW1;1.487;0.912;\nBM2;;1.725;412.786\n"
    assert rows(read(book), "POINTS", "id height") == [["BM1", 412.3], ["BM2", 412.786]]
    assert rows(read(book.replace("412.786", "412.784")), "POINTS", "id") == [["BM1"]]
    assert rows(read(REDUCED.replace("413.022", "")), "POINTS", "id") == [["BM1"]]


@pytest.mark.parametrize(
    "book",
    [
        "From;To;BS;FS\nA;B;1.5;\nA;B;;1.2\nB;C;1.1;\nB;C;;1.9\n",
        "From;BS;FS;To\nA;1.5;;\n;;1.2;B\nB;1.1;;\n;;1.9;C\n",
        "Station;Target;BS;FS\n1;A;1.5;\n1;B;;1.2\n2;B;1.1;\n2;C;;1.9\n",
        "From;To;BS;FS\nZ;A;1.?;1.0\nA;B;1.5;1.2\nB;C;1.1;1.9\n",
        "Point;BS;FS\nA;1.5;\nB;1.1;1.2\nPage total;2.6;1.2\nB;1.1;1.2\nC;;1.9\n;2.6;3.1\n",
    ],
)
def test_other_ways_of_naming_the_ends_and_of_turning_a_page(read, book):
    assert sections(read(book)) == [["A", "B", 0.3], ["B", "C", -0.8]]


@pytest.mark.parametrize(("book", "slip"), [(REDUCED, "1.725"), (BOOKS["rise and fall"], "1.725")])
def test_a_reading_that_contradicts_the_books_results_is_named(read, book, slip):
    assert "do not follow from its readings: 5." in warnings(read(book.replace(slip, "1.752")))


def test_millimetres_are_never_taken_for_metres(read):
    book = BOOKS["millimetres"].replace(" [mm]", "")
    with pytest.raises(InputError, match="1487 cannot be in metres"):
        read(book)
    assert sections(read(book, columns="id, bs [mm], is [mm], fs [mm]")) == LINE
    assert "longer than any staff: 4." in warnings(read(PLAIN.replace("1.150", "1150")))


def test_a_missing_backsight_breaks_the_line(read):
    found = read(PLAIN.replace("W2;0.866", "W2;"))
    assert (sections(found), [line.line for line in found.skipped if line.fault]) == (LINE[:3], [6])
    found = read(PLAIN.replace("1.487", "1.4?7"))
    assert sections(found) == [["W2", "BM2", -1.075]]


def test_foresights_from_one_set_up_are_taken_with_a_warning(read):
    found = read("Point;BS;FS\nA;1.5;\nB;;1.2\nC;;1.9\n")
    assert (sections(found), "same set-up: 4." in warnings(found)) == ([["A", "B", 0.3], ["A", "C", -0.4]], True)


def test_set_ups_that_lead_to_the_next_row_and_those_that_nothing_names(read):
    book = "Point;BS;FS\nA;1.5;1.2\nB;1.1;1.9\n"
    assert sections(read(book + "C;;\n")) == [["A", "B", 0.3], ["B", "C", -0.8]]
    with pytest.raises(InputError, match="no backsight comes before it"):
        read(book)
    with pytest.raises(InputError, match="row 3: .* no backsight comes before it"):
        read(PLAIN.replace("1.634", ""))


def test_an_inverted_staff_and_two_readings_that_disagree(read):
    found = read("Point;BS;FS\nA;1.5;\nROOF;;-2.1\n")
    assert (sections(found), "inverted staff" in warnings(found)) == ([["A", "ROOF", 3.6]], True)
    assert "disagree" in warnings(read(BOOKS["read twice"].replace("1.7252", "1.7352")))


def test_turning_points_with_no_name_never_join_those_of_another_book(read):
    book = "Point;BS;FS\nA;1.5;\n;1.1;1.2\nB;;1.9\n"
    assert [sections(read(book, name))[0] for name in ("out.csv", "back.csv")] == [
        ["A", "out.3", 0.3],
        ["A", "back.3", 0.3],
    ]


@pytest.mark.parametrize(
    "book",
    [
        "Point;BS;FS;BS dist;FS dist\nA;1.5;;20;\nB;1.1;1.2;15;21\nC;1.0;1.9;30;16\nD;;1.4;;32\n",
        "Point;BS;FS;Distance\nA;1.5;;\nB;1.1;1.2;41\nC;1.0;1.9;31\nD;;1.4;62\n",
        "Point;BS;FS;Distance\nA;1.5;;1000\nB;1.1;1.2;1041\nC;1.0;1.9;1072\nD;;1.4;1134\n",
        "Point;BS;FS;Distance\nA;1.5;;0\nB;1.1;1.2;41\nC;1.0;1.9;72\nD;;1.4;134\n",
        "Point;BS;FS;Distance\nA;1.5;;20\nB;;1.2;21\nB;1.1;;15\nC;;1.9;16\nC;1.0;;30\nD;;1.4;32\n",
    ],
)
def test_lengths_by_sight_by_section_and_by_chainage(read, book):
    assert sections(read(book), "length") == [[41], [31], [62]]


@pytest.mark.parametrize("seed", range(20))
def test_a_simulated_book_gives_the_true_height_differences(read, seed):
    chance, truth, lines = random.Random(seed), {"M0": 0.0}, ["Point,BS,IS,FS"]
    collimation = chance.uniform(0.5, 2.5)
    lines.append(f"M0,{collimation:.5f},,")
    for number in range(1, 30):
        name, reading = f"M{number}", chance.uniform(0.3, 2.7)
        truth[name] = collimation - reading
        if chance.random() < 0.4 and number < 29:
            lines.append(f"{name},,{reading:.5f},")
        else:
            collimation = truth[name] + (back := chance.uniform(0.3, 2.7))
            lines.append(f"{name},{f'{back:.5f}' * (number < 29)},,{reading:.5f}")
    found = rows(read("\n".join(lines) + "\n"), "SECTIONS", "station target dn")
    assert [target for _, target, _ in found] == list(truth)[1:]
    assert [rise for *_, rise in found] == approx([truth[end] - truth[start] for start, end, _ in found], abs=1.1e-5)


@pytest.mark.parametrize(
    "name", ["Carried forward", "c/f", "Übertrag", "À reporter", "Page total", "Summe Seite 1", ""]
)
@pytest.mark.parametrize("back", ["3.987", "4.087"])
def test_sums_are_never_turning_points_even_if_they_are_wrong(read, name, back):
    found = read(PLAIN.replace("BM2", f"{name};{back};;2.637\nb/f;3.987;;2.637\nBM2"))
    assert (sections(found), "do not add up to them: 6." in warnings(found)) == (LINE, back == "4.087")


def test_an_alternating_line(read):
    found = read("Point;Type;Reading\nA;B;1.5\nB;F;1.2\nC;F;1.9\nB;B;1.1\nC;B;1.0\nD;F;1.4\n")
    assert (sections(found), warnings(found)) == ([["A", "B", 0.3], ["B", "C", -0.8], ["C", "D", -0.4]], "")


def test_sections_that_have_their_differences_keep_them_and_their_other_columns(read):
    found = read("from,to,BS,FS,dn,s_dn,use\nA,B,14.523,10.023,4.5012,0.0004,1\nB,C,1.1,1.2,-0.1,0.0005,0\n")
    assert sections(found, "dn s_dn use") == [[4.5012, 0.0004, 1], [-0.1, 0.0005, 0]]


@pytest.mark.parametrize("back", ["-1.236", "1.236"])
def test_the_two_runs_of_a_double_levelling_are_no_readings(read, back):
    table = f"Von;Nach;Vor;Rück\nA;B;1.234;{back}\n"
    with pytest.raises(InputError, match="not recognised"):
        read(table)
    assert sections(read(table, columns="from, to, dn, dn_back")) == [["A", "B", 1.234], ["B", "A", -1.236]]


def test_rises_and_falls(read):
    assert sections(read("From;To;dh (+/-)\nA;B;-1.25\n")) == [["A", "B", -1.25]]
    assert sections(read("From;To;Rise;Fall\nA;B;1.25;\nB;C;;0.5\n")) == [["A", "B", 1.25], ["B", "C", -0.5]]
    book = "Point;AR [mm];AV;Dénivelée + [mm];Dénivelée - [mm];Altitude\n"
    book += "A;1500;;;;50\nB;1100;1200;300;;50.3\nC;;1900;;800;49.5\n"
    assert (sections(read(book)), warnings(read(book))) == ([["A", "B", 0.3], ["B", "C", -0.8]], "")


def test_a_book_that_is_aligned_with_spaces(read):
    book = "".join("{:<6}{:>8}{:>8}{:>8}\n".format(*line.split(";")) for line in PLAIN.splitlines())
    assert sections(read(book)) == LINE


def test_readings_that_look_like_feet(read):
    assert "may be in feet" in warnings(read("Sta;BS;FS\nA;4.52;\nB;5.41;4.82\nC;;5.30\n"))


def test_a_chainage_that_starts_again_with_each_line(read):
    line = "A;1.5;;0\nB;1.1;1.2;60\nC;;1.9;120\n"
    found = read("Point;BS;FS;Distance\n" + line + "C;1.5;;0\nD;1.1;1.2;50\nE;;1.9;100\n")
    assert sections(found, "length") == [[60], [60], [50], [50]]


def test_a_point_whose_name_starts_like_a_sum(read):
    found = read(PLAIN.replace("W2", "Total garage"))
    assert (sections(found, "dn"), "named like sums" in warnings(found)) == ([[rise] for *_, rise in LINE], True)
    assert sections(read(PLAIN.replace("J7", "Total page 1;3.121;;0.912\nJ7"))) == LINE
