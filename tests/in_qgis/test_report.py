"""The report, read back from its PDF and its HTML."""

import base64
import html
import re
import subprocess
import unicodedata
from dataclasses import replace

import inputs
import numpy as np
import pytest
from driver import make_layer, moved, run
from matplotlib.figure import Figure
from pyproj import Proj
from pytest import approx
from qgis.core import QgsProcessingException
from qgis.PyQt.QtGui import QColor, QImage, QPainter

from aplomb.core import options

UNCORRECTED, LOCAL, PRECISE = len(options.SYSTEM.choices) - 1, 0, 1
MARKS = [
    (994000, 6508290, "R1", 1115.0),
    (994400, 6508400, "R2", None),
    (994500, 6508800, "R3", None),
    (994100, 6508900, "R4", None),
]
#: A double run that misses by −0.21 mm, nearer to its tolerance than the loop that misses by −0.72 mm.
SECTIONS = [
    ("R1", "R2", 20.0, 420.0),
    ("R2", "R1", -20.00021, 420.0),
    ("R2", "R3", 30.0, 9000.0),
    ("R3", "R4", -10.0, 9000.0),
    ("R4", "R2", -20.00072, 9000.0),
]


def plain(text):
    """Without ligatures, unbreakable spaces and line ends."""
    return " ".join(unicodedata.normalize("NFKC", text).split())


def printed(pdf, *flags):
    return subprocess.run(["pdftotext", *flags, pdf, "-"], capture_output=True, text=True, check=True).stdout


def pages(pdf):
    return [plain(page) for page in printed(pdf, "-raw").split("\f")[:-1]]


def pictures(page):
    """The embedded pictures by their descriptions: the pixels, and the size on the page."""
    found = re.findall(r'<img width="(\d+)" height="(\d+)" alt="([^"]*)" src="data:image/png;base64,([^"]*)"', page)
    return {name: (pixels(base64.b64decode(data)), int(width), int(height)) for width, height, name, data in found}


def pixels(png):
    image = QImage.fromData(png).convertToFormat(QImage.Format.Format_RGBA8888)
    values = np.frombuffer(image.constBits().asstring(image.sizeInBytes()), np.uint8)
    return values.reshape(image.height(), image.width(), 4)[..., :3].astype(int)


def settings(page):
    table = page.partition("<h3>Settings</h3>")[2].partition("</table>")[0]
    return {html.unescape(name): value.strip() for name, value in re.findall("<tr><td>(.*?)</td><td>(.*?)</td>", table)}


def rename(user, change):
    for panel in user.tab.panels.values():
        panel.model.set_rows([{key: change(text) for key, text in row.items()} for row in panel.state.rows])
    user.settle()


@pytest.fixture
def report(plugin, tmp_path):
    """Runs an algorithm, and gives its PDF's path and its HTML."""

    def make(algorithm, **parameters):
        files = {"REPORT_PDF": str(tmp_path / "r.pdf"), "REPORT": str(tmp_path / "r.html")}
        run(algorithm, OUTPUT="TEMPORARY_OUTPUT", **files, **parameters)
        return tmp_path / "r.pdf", (tmp_path / "r.html").read_text()

    return make


@pytest.fixture
def levelling(report):
    def make(marks=MARKS, sections=SECTIONS, crs="EPSG:2154", stored_in=None, **parameters):
        return report(
            "levelling",
            POINTS=make_layer("marks", {"id": str, "height": float}, marks, crs, stored_in),
            SECTIONS=make_layer("sections", {**inputs.SECTION_FIELDS, "length": float}, sections),
            **parameters,
        )

    return make


# The map


def north_of(page):
    """The bearing in degrees, from the top of the map, of the line from the arrow's centre to its letter."""
    corner = pictures(page)["Map"][0][13:158, -157:-12].max(axis=2)
    down, right = np.indices(corner.shape) - 72
    reach = np.hypot(down, right)
    letter = (corner < 100) & (reach > 40) & (reach < 70) & (down < 0)
    return np.degrees(np.arctan2(right[letter].mean(), -down[letter].mean()))


@pytest.mark.parametrize("crs", ["EPSG:2154", "EPSG:25830", "EPSG:25833"])
def test_the_arrow_points_to_true_north(levelling, crs):
    pdf, page = levelling(stored_in=crs)
    centre = moved((994250, 6508595), "EPSG:2154", "EPSG:4326")
    convergence = Proj(crs).get_factors(centre.x(), centre.y()).meridian_convergence
    assert north_of(page) == approx(-convergence, abs=1)
    said = re.search(r"N marks true north: the meridian convergence is (\S+) gon", pages(pdf)[0])[1]
    assert float(said.replace("−", "-")) == approx(convergence / 0.9, abs=0.01)


@pytest.mark.parametrize(
    ("crs", "caption"),
    [
        ("EPSG:2154", "Grid: EPSG:2154, in metres."),
        ("EPSG:2263", "Grid: EPSG:2263, in US survey feet."),
        ("EPSG:4326", "Grid: longitude and latitude in EPSG:4326, in degrees. N marks true north."),
        ("EPSG:4807", "Grid: longitude and latitude in EPSG:4807, in grads. N marks true north."),
    ],
)
def test_the_grid_is_in_the_results_system(levelling, monkeypatch, crs, caption):
    written, draw_text = [], QPainter.drawText

    def note(painter, *arguments):
        if re.fullmatch(r"[−\d.]+", arguments[-1]):
            place = painter.transform().map(arguments[0].center())
            written.append((painter.transform().isRotating(), place, float(arguments[-1].replace("−", "-"))))
        draw_text(painter, *arguments)

    monkeypatch.setattr(QPainter, "drawText", note)
    pdf, page = levelling(stored_in=crs)
    assert (caption in pages(pdf)[0], f"({crs})" in pages(pdf)[0]) == (True, True)
    # The marks' extent is centred on the map, so the labels must give its centre for the map's.
    corners = np.array([[*moved(mark[:2], "EPSG:2154", crs)] for mark in MARKS])
    centre, size = (corners.min(axis=0) + corners.max(axis=0)) / 2, np.ptp(corners, axis=0)
    first_map = written[: next(n for n in range(1, len(written)) if written[n - 1][0] and not written[n][0])]
    across = [(place.x(), value) for upright, place, value in first_map if not upright]
    upwards = [(place.y(), value) for upright, place, value in first_map if upright]
    assert min(len(across), len(upwards)) >= 2
    foot = first_map[0][1].y() - 20
    for labels, middle, axis in ((across, (1500 + 34) / 2, 0), (upwards, foot / 2, 1)):
        assert np.polyval(np.polyfit(*np.transpose(labels), 1), middle) == approx(centre[axis], abs=0.005 * size[axis])


def test_a_system_with_no_code_is_given_by_its_definition_on_one_page(levelling):
    own = "+proj=tmerc +lat_0=45.61 +lon_0=6.78 +k=1.000175 +x_0=5000 +y_0=2000 +ellps=GRS80 +units=m +no_defs"
    first = pages(levelling(stored_in=f"PROJ:{own}")[0])[0]
    assert ("+lat_0=45.61" in first, "in metres" in first, "Signature" in first) == (True, True, True)


def test_marks_with_no_system_have_no_map_and_say_so(levelling):
    pdf, page = levelling(crs="", SYSTEM=UNCORRECTED)
    assert "Coordinate system: none" in pages(pdf)[0]
    assert (pictures(page), "Grid:" in page, "Signature" in pages(pdf)[0]) == ({}, False, True)


# The front page


def test_the_front_page_says_what_the_heights_are(levelling, report):
    first = pages(levelling(SYSTEM=1, HEIGHT_DATUM="<i>NGF</i> & IGN69")[0])[0]
    assert "Lambert-93 (EPSG:2154) Heights: Helmert orthometric · Height datum: <i>NGF</i> & IGN69" in first
    assert "Heights: normal · Height datum: not stated" in pages(levelling()[0])[0]
    first = pages(report("deflection", STATIONS=inputs.stations(), SIGHTS=inputs.sights())[0])[0]
    assert ("Heights of the stations: ellipsoidal, on GRS80" in first, "Height datum" in first) == (True, False)


def write_logo(path, width, height):
    if path.suffix == ".svg":
        shape = f'<rect width="{width}" height="{height}" fill="red"/>'
        path.write_text(f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}">{shape}</svg>')
    else:
        image = QImage(width, height, QImage.Format.Format_RGB32)
        image.fill(QColor("red"))
        image.save(str(path))
    return str(path)


@pytest.mark.parametrize(
    ("name", "width", "height"),
    [("wide.png", 4000, 130), ("tall.jpg", 300, 2000), ("tiny.png", 7, 5), ("été & co.svg", 2.5, 0.7)],
)
def test_a_logo_is_embedded_in_its_own_proportions(user, tmp_path, name, width, height):
    user.example("plan_d_aval")
    user.tab.set_values({"LOGO": write_logo(tmp_path / name, width, height)})
    user.settle()
    logo, across, down = pictures(user.export("r.html").read_text())["Logo"]
    assert (across <= 170, down <= 60, logo.shape[1] / logo.shape[0]) == (True, True, approx(across / down))
    pdf = user.export("r.pdf")
    top = ["pdftoppm", "-png", "-l", "1", "-r", "300", "-H", "500", pdf]
    red = (pixels(subprocess.run(top, capture_output=True, check=True).stdout) @ [1, -1, 0]) > 128
    on_paper = red.any(axis=0).sum(), red.any(axis=1).sum()
    scale = max(on_paper) / max(width, height)
    assert (max(on_paper) > 170, on_paper) == (True, approx((scale * width, scale * height), abs=2))
    assert "Signature" in pages(pdf)[0]


@pytest.mark.parametrize("content", [None, b"", b"not a picture", b"\x89PNG\r\n\x1a\n\0\0", b"<svg"])
def test_a_logo_that_cannot_be_read_is_named(levelling, tmp_path, content):
    if content is not None:
        (tmp_path / "firm.png").write_bytes(content)
    with pytest.raises(QgsProcessingException, match=r"Logo for the report: “.*firm\.png” .* Choose another logo"):
        levelling(LOGO=str(tmp_path / "firm.png"))
    assert not list(tmp_path.glob("r.*"))


@pytest.mark.parametrize("example", ["plan_d_aval", "simulated_site", "sologne"])
def test_the_result_opens_on_the_status_and_says_nothing_twice(user, example):
    user.example(example)
    status, warnings = user.tab.outcome.status, user.tab.outcome.warnings
    first, *others = pages(user.export("r.pdf"))
    assert plain(f"Result {status}") in first
    assert plain(status.next_step) not in " ".join([first, *others])
    assert ("There is no warning." in first, "Signature" in first) == (False, True)
    assert [first.count(plain(notice.text)) for notice in warnings] == [1] * len(warnings)
    sentences = [sentence for sentence in first.split(". ") if len(sentence) > 20]
    assert len(set(sentences)) == len(sentences)


def test_a_sound_result_has_no_warning_and_gives_its_unseen_error_once(levelling):
    marks = [*MARKS[:3], (*MARKS[3][:3], 1155.0004)]
    first = pages(levelling(marks, SYSTEM=UNCORRECTED, LEVEL_CLASS=PRECISE)[0])[0]
    assert "Result Sound. The sections check each other." in first
    assert (first.count("too small to be caught"), "There is no warning." in first) == (1, True)


def test_an_uncorrected_levelling_claims_no_correction(levelling):
    text = " ".join(pages(levelling(SYSTEM=UNCORRECTED)[0]))
    assert text.startswith("Levelling, not corrected for gravity")
    assert [
        claim for claim in ("Levelling corrected", "The correction Ω", "Ω [mm]", "Corrected") if claim in text
    ] == []


def test_a_plan_has_no_status(report):
    first = pages(report("plan", STATIONS=inputs.stations())[0])[0]
    assert ("Result The sights without values" in first, "Sound" in first) == (True, False)


@pytest.mark.parametrize(("signer", "by"), [("A. <b>Roux</b>", " by A. <b>Roux</b>"), ("", "")])
def test_a_signed_report_bears_the_day_of_its_signature(user, signer, by):
    user.example("plan_d_aval")
    assert "Signed in" not in pages(user.export("r.pdf"))[0]
    outcome = user.tab.outcome
    user.tab.outcome = replace(outcome, caption=replace(outcome.caption, signed="2019-05-02", signer=signer))
    first = pages(user.export("r.pdf"))[0]
    assert (f"Signed in Aplomb on 2019-05-02{by}." in first, "Signature" in first) == (True, True)
    assert set(re.findall(r"\d{4}-\d\d-\d\d", first)) == {"2019-05-02"}


# What it says


def test_the_largest_misclosure_is_the_largest_of_its_table(levelling):
    first, *others = pages(levelling(SYSTEM=UNCORRECTED)[0])
    table = " ".join(others).partition("Misclosures")[2].partition("Uncertainty budget")[0]
    assert {"0.21", "0.72"} <= set(re.findall(r"\d\.\d\d", table))
    assert re.search(r"Largest misclosure: .(\S+) mm", first)[1] == "0.72"


def test_normal_gravity_and_the_local_formula_name_their_own_mark(user):
    user.example("sologne")
    text = " ".join(pages(user.export("r.pdf")))
    assert plain("At SIM3, the rigorous formula gives") in text
    assert plain("Normal gravity at A: γ = 980821.1 mGal") in text
    assert plain("Touzé's local formula, from g and g′ at A alone") in text
    assert "The heights and the profile use the rigorous formula" in text


@pytest.mark.parametrize(("formula", "name"), [(LOCAL, "local"), (1, "rigorous")])
def test_each_plot_of_omega_says_its_formula(user, formula, name):
    user.example("sologne")
    user.tab.set_values({"FORMULA": formula})
    rename(user, lambda text: "$A_{$" if text == "A" else text)
    profile, omega = (Figure().add_subplot() for _ in range(2))
    user.tab.outcome.plots[0].draw(profile)
    user.tab.outcome.plots[-1].draw(omega)
    assert profile.figure.axes[-1].get_legend_handles_labels()[1] == [f"Ω, {name} formula, 95 %"]
    assert (omega.get_xlabel(), omega.get_ylabel()) == (r"Δn from \$A_{\$ [m]", "Ω, local formula [mm]")
    text = " ".join(pages(user.export("r.pdf")))
    assert re.search(rf"given to the heights, by \S+ {name} formula", text)
    assert ("differs from this one" in text) == (name == "rigorous")


def test_questions_stay_on_the_screen(user):
    for example, choice in (("sologne", options.LEVEL_CLASS), ("simulated_site", options.GNSS_METHOD)):
        user.example(example)
        user.tab.set_values({choice.key: 0})
        user.settle()
        [question] = user.tab.outcome.questions
        text = " ".join(pages(user.export("r.pdf")))
        assert (plain(question.text)[:20] in text, "its σ rest on assumed values" in text) == (False, True)


def test_the_settings_are_those_that_served(levelling, report):
    assert [*settings(levelling(sections=SECTIONS[:2], SYSTEM=UNCORRECTED)[1])] == [
        "Level and staff",
        "Heights",
        "Known heights are",
        "σ of the levelling",
        "σ of the staff's scale",
        "Tolerance of a double run, by its one-way length",
    ]
    named = settings(
        levelling(TOLERANCE_NAME="Order 2", NAMED_LOOP_MM=4, NAMED_CONSTANT_MM=0.5, G=9.802782, DGDH=-0.178)[1]
    )
    assert (named["a, for a loop or a line"], named["c, added to a √L"]) == ("4 mm/√km", "0.5 mm")
    assert [name for name in named if name.startswith(("Tolerance of", "b, "))] == []
    assert named["g (m/s² or mGal)"] == "9.802782"
    for refraction, with_k in ((0, False), (1, False), (2, True)):
        page = report("deflection", STATIONS=inputs.stations(), SIGHTS=inputs.sights(), REFRACTION=refraction)[1]
        rows = settings(page)
        assert ("k of one-way sights" in rows, "σ of a corrected angle" in rows) == (with_k, refraction == 1)
        assert "Scale to add to the distances" not in rows


# Its tables


def double_run(count):
    """Marks whose names wrap, and show by their brackets where they start and end. They have no place, so no map."""
    names = ["origin", *(f"[{n}[ {'on the crest ' * (n % 5)}]{n}]" for n in range(1, count + 1))]
    legs = list(zip(names, names[1:]))
    sections = [*((*leg, 1.0, 100.0) for leg in legs), *((*leg[::-1], -1.0, 100.0) for leg in legs)]
    return {"marks": [(0, 0, "origin", 100.0)], "sections": sections, "crs": "", "SYSTEM": UNCORRECTED}


@pytest.mark.parametrize("count", [1, 2, 3, 9, 14, 21, 22, 23, 40, 300])
def test_tables_break_between_rows_under_their_header(levelling, count):
    pdf, page = levelling(**double_run(count))
    titles, headers = (
        [plain(html.unescape(re.sub("<.*?>", " ", found))) for found in re.findall(pattern, page)]
        for pattern in ("<h[23]>(.*?)</h", "<thead>(.*?)</thead>")
    )
    sheets = [text.rpartition(" Levelling, not corrected for gravity –")[0] for text in pages(pdf)]
    for sheet in sheets[1:]:
        assert re.findall(r"\[(\d+)\[", sheet) == re.findall(r"\](\d+)\]", sheet)
        assert not sheet.endswith((*titles, *headers))
        continued = re.split("|".join(map(re.escape, titles)), sheet)[0]
        if names := len(re.findall(r"\[\d+\[|origin(?!:)", continued)):
            [header] = [header for header in headers if continued.startswith(header)]
            names_in_a_row = 3 if "Path" in header else 2 if "From To" in header else 1
            assert names >= 2 * names_in_a_row
    assert re.findall(r"\[(\d+)\[", " ".join(sheets)) == re.findall(r"\[(\d+)\[", page)


@pytest.mark.parametrize("name", ["W" * 20, "BARRAGE_<RIVE>&GAUCHE_" * 8, "mot " * 60], ids=["wide", "word", "tall"])
def test_no_table_runs_off_the_page(user, name):
    user.example("sologne")
    rename(user, lambda text: text.replace("SIM", name))
    pdf = user.export("r.pdf")
    corners = np.array(re.findall(r'xMax="([\d.]+)" yMax="([\d.]+)"', printed(pdf, "-bbox")), dtype=float)
    assert list(corners.max(axis=0) < [595 - 44, 842 - 45]) == [True, True]
    assert [height in printed(pdf) for height in ("116.3083", "126.1791", "133.8937")] == [True] * 3
