"""The Processing algorithms."""

import inputs
import numpy as np
import pytest
from articles import INTEREST_ROW, RBF_ROWS, SIGHT_ROWS, STATION_ROWS
from driver import column, labels, make_layer, records, run, wait_until
from osgeo import gdal
from pytest import approx
from qgis.core import (
    QgsApplication,
    QgsProcessingAlgRunnerTask,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingOutputLayerDefinition,
    QgsProject,
)
from simulation import STAR, STAR_LINES, Site

from aplomb.core import options
from aplomb.core.deflection import DeflectionSettings
from aplomb.core.levelling import LevellingSettings
from aplomb.ui.results.export import write_geopackage

pytestmark = pytest.mark.usefixtures("plugin")
MEMORY = "TEMPORARY_OUTPUT"


def deflection(**parameters):
    return run(
        "deflection", **{"STATIONS": inputs.stations(), "SIGHTS": inputs.sights(), "OUTPUT": MEMORY, **parameters}
    )


def interest():
    return make_layer("points", {"id": str, "height": float}, [(*INTEREST_ROW[:2], "A", INTEREST_ROW[2])], "EPSG:2154")


def levelling(**parameters):
    given = {"POINTS": inputs.marks(), "SECTIONS": inputs.sections(), "GRAVITY": inputs.rbf(), "OUTPUT": MEMORY}
    return run("levelling", **{**given, **parameters})


@pytest.mark.parametrize(
    "crs", ["EPSG:2154", "EPSG:4326", "EPSG:3857", "EPSG:32632", "EPSG:27572", "EPSG:4807", "EPSG:2263"]
)
def test_plan_d_aval_in_any_crs(crs):
    found = deflection(STATIONS=inputs.stations(crs), SITE=MEMORY)
    first = records(found["OUTPUT"])[0]
    assert (first["theta_cc"], first["k"], first["azim_gon"]) == approx((-20.82, 0.002, 393.496), abs=0.004)
    assert found["OUTPUT"].crs().authid() == crs
    [site] = records(found["SITE"])
    assert (site["xi_cc"], site["flag"], site["axis_cc"]) == (None, "unchecked collinear", approx(-20.82, abs=0.006))


@pytest.mark.parametrize(("unit", "angles"), [(1, (83.68533, 96.3252)), (2, (83.4107188, 96.193072))])
def test_angle_units(unit, angles):
    rows = [(*row[:5], angle) for row, angle in zip(SIGHT_ROWS, angles)]
    found = deflection(SIGHTS=inputs.sights(rows), ANGLE_UNIT=unit, REFRACTION=1)["OUTPUT"]
    assert (column(found, "theta_cc"), column(found, "s_theta_cc")) == (
        approx([-20.70, 20.94], abs=0.006),
        approx([4.05] * 2, abs=0.006),
    )


def test_french_text_fields_with_units():
    names = ("STATION", "Visée", "Hauteur instrument [mm]", "Hauteur prisme", "Distance inclinée", "Angle zénithal [°]")
    rows = [
        (" AVA102", "AMO101", "1706", "1,622 m", "1\u202f180,854", "83°41'07,188\""),
        ("AMO101", "AVA102 ", "1622", "1,706", "1180,855", "96,3252"),
    ]
    found = deflection(SIGHTS=inputs.sights(rows, dict.fromkeys(names, str)))
    assert column(found["OUTPUT"], "theta_cc") == approx([-20.82, 20.82], abs=0.006)


def test_a_field_that_cannot_be_guessed_is_asked_for():
    with pytest.raises(QgsProcessingException, match="No field gives: Ellipsoidal height. Choose it among id, H"):
        deflection(STATIONS=inputs.stations(fields=("id", "H")))
    assert deflection(STATIONS=inputs.stations(fields=("id", "H")), STATIONS_H_ELL="H")["OUTPUT"].featureCount() == 2


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        (lambda: {"STATIONS": inputs.stations(crs="")}, "STATIONS.*no coordinate system"),
        (lambda: {"STATIONS": inputs.stations(crs="EPSG:4326")}, "row 1.*outside their coordinate system"),
        (
            lambda: {"STATIONS": inputs.stations(rows=[STATION_ROWS[0], (*STATION_ROWS[1][:3], None)])},
            "row 2.*AMO101.*NULL",
        ),
        (
            lambda: {"STATIONS": inputs.stations(rows=[STATION_ROWS[0], ("AMO101", None, None, 2132.0)])},
            "row 2.*no position",
        ),
        (lambda: {"STATIONS": inputs.stations(rows=[])}, "no station"),
        (lambda: {"SIGHTS": inputs.sights([])}, "no sight"),
        (
            lambda: {"SIGHTS": inputs.sights([("AVA102", "X", 1, 1, 900, 99)])},
            r"SIGHTS \(sights\), row 1.*Unknown station “X”",
        ),
        (lambda: {"GEOID": "nowhere.tif"}, "file is missing"),
        (lambda: {"REFERENCE_XI_CC": 3}, "both ξ and η"),
    ],
)
def test_bad_deflection_input(changes, message):
    with pytest.raises(QgsProcessingException, match=message):
        deflection(**changes())


def test_a_blunder_stays_in_a_shapefile_with_its_cause(tmp_path):
    rows, log = [(*row[:5], row[5] * 0.9) for row in SIGHT_ROWS], QgsProcessingFeedback()
    found = deflection(
        SIGHTS=inputs.sights([SIGHT_ROWS[0][:3] + (3.622,) + SIGHT_ROWS[0][4:], rows[1]]),
        OUTPUT=str(tmp_path / "out.shp"),
        feedback=log,
    )
    first, second = records(found["OUTPUT"])
    assert (first["flag"], first["theta_cc"], first["note"][:10]) == ("blunder one_face", None, "θ would be")
    assert "degrees, not gon" in second["note"]
    assert "degrees, not gon" in log.textLog()


def simulated(rows_of, **parameters):
    site = Site(STAR)
    stations = make_layer(
        "s", {"id": str, "h_ell": float}, [(x, y, name, h) for name, (x, y, h) in site.geodetic.items()], "EPSG:4326"
    )
    rows = [(*row[:4], float(row[4]), float(row[5] * 200 / np.pi)) for row in rows_of(site)]
    return deflection(STATIONS=stations, SIGHTS=inputs.sights(rows), SITE=MEMORY, **parameters)


def test_a_site_against_a_geoid_with_every_output(tmp_path):
    others = dict.fromkeys(["BY_STATION", "PAIRS", "LOOPS", "GEOID_POINTS", "POINTINGS"], MEMORY)
    found = simulated(
        lambda site: [row for line in STAR_LINES for row in site.pair(*line)],
        GEOID=inputs.tilted_geoid(tmp_path / "g.tif", 25, -14),
        **others,
    )
    [site] = records(found["SITE"])
    assert (site["xi_cc"], site["eta_cc"]) == approx((25, -14), abs=0.1)
    assert column(found["OUTPUT"], "geoid_cc") == approx(column(found["OUTPUT"], "theta_cc"), abs=0.1)
    assert [found[name].featureCount() for name in others] == [5, 8, 4, 5, 16]


def test_one_way_sights_with_a_temperature_gradient():
    k = 503 * 850 / 278.15**2 * (0.0343 - 0.08)
    air = {"TEMPERATURE_GRADIENT": -0.08, "PRESSURE": 850, "TEMPERATURE": 5}
    found = simulated(lambda site: [site.sight("A", target, k) for target in "BCDE"], REFRACTION=2, **air)
    assert column(found["OUTPUT"], "k") == approx([k] * 4)
    assert (column(found["SITE"], "xi_cc"), column(found["SITE"], "eta_cc")) == (
        approx([25], abs=0.1),
        approx([-14], abs=0.1),
    )


def test_plan_needs_only_positions():
    stations = make_layer(
        "s", {"id": str}, [(992000, 6467000, "A"), (993000, 6467000, "B"), (992000, 6467100, "C")], "EPSG:2154"
    )
    found = run("plan", STATIONS=stations, OUTPUT=MEMORY, SITE=MEMORY)
    assert column(found["OUTPUT"], "s_theta_cc")[:2] == approx([3.9, 31.8], abs=0.1)
    assert column(found["SITE"], "s_xi_cc")[0] > 5 * column(found["SITE"], "s_eta_cc")[0]


@pytest.mark.parametrize("unit", [1, 100, 1e5, 1e8])
def test_gravity_by_regression_in_any_unit(unit):
    points = inputs.rbf("EPSG:4326", [(*row[:3], row[3] * unit) for row in RBF_ROWS])
    [found] = records(run("gravity", POINTS=interest(), GRAVITY=points, METHOD=0, OUTPUT=MEMORY)["OUTPUT"])
    assert [found[name] for name in ("g_mgal", "s_g_mgal", "gamma_mgal")] == approx(
        [980808.24, 7.5 / 1.96, 980821.10], abs=0.03
    )
    assert (found["dgdh"], found["s_dgdh"]) == approx((-0.608, 0.73 / 1.96), abs=0.003)


def test_ign_field_names_and_marks_without_g():
    rows = [(x, y, str(height), f"{g * 1e5:.2f} mGal", "0.31") for x, y, height, g in RBF_ROWS] + [
        (621600, 6724250, None, "", None)
    ]
    points = make_layer("ign", dict.fromkeys(("cp1_coord3", "g", "gravi_gradient"), str), rows, "EPSG:2154")
    [found] = records(run("gravity", POINTS=interest(), GRAVITY=points, OUTPUT=MEMORY)["OUTPUT"])
    assert abs(found["g_mgal"] - 980808.2) < 2 * found["s_g_mgal"] < 8


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ([], "Too few"),
        (RBF_ROWS[:2], "Too few"),
        ([(*row[:2], 100, row[3]) for row in RBF_ROWS], "one height"),
        ([*RBF_ROWS, (6e5, 6.7e6, 90, 12.5)], "row 9.*No unit"),
    ],
)
def test_bad_gravity_input(rows, message):
    with pytest.raises(QgsProcessingException, match=message):
        run("gravity", POINTS=interest(), GRAVITY=inputs.rbf(rows=rows), METHOD=0, OUTPUT=MEMORY)


def test_levelling_by_the_article():
    found = levelling(METHOD=0, FORMULA=0, CORRECTIONS=MEMORY)
    last = records(found["OUTPUT"])[1]
    assert (last["omega_mm"], last["s_omega_mm"], last["height_m"]) == approx((-2.84, 1.91, 213.892), abs=0.006)
    assert last["s_height_m"] == approx(np.linalg.norm([1.91e-3, 1e-3 * 0.905**0.5, 100 * 10e-6]), abs=1e-5)
    assert next(found["CORRECTIONS"].getFeatures()).geometry().length() == approx(900)


def test_levelling_with_typed_or_no_gravity():
    typed = levelling(GRAVITY=None, G=9.8080824, DGDH=-0.608)
    assert column(typed["OUTPUT"], "omega_mm")[1] == approx(-2.84, abs=0.01)
    assert column(levelling(GRAVITY=None, SYSTEM=3)["OUTPUT"], "omega_mm")[1] == approx(0, abs=0.002)
    assert column(levelling(GRAVITY=None)["OUTPUT"], "flag") == ["no_gravity known", "no_gravity"]
    with pytest.raises(QgsProcessingException, match="one source"):
        levelling(G=9.808, DGDH=-0.2)


def test_the_raster_holds_what_the_points_give_and_serves_the_levelling(tmp_path):
    heights = np.full((20, 20), INTEREST_ROW[2])
    heights[0, 0] = -9999
    terrain = inputs.write_raster(
        tmp_path / "dem.tif", heights, INTEREST_ROW[0] - 1050, INTEREST_ROW[1] + 1050, 100, 2154, -9999
    )
    path = run("raster", GRAVITY=inputs.rbf(), DEM=terrain, METHOD=0, OUTPUT=str(tmp_path / "ab.tif"))["OUTPUT"]
    bands = gdal.Open(path).ReadAsArray()
    assert bands[:, 10, 10] == approx([-13.11, -305.6, 3.9, 381, 113.895], rel=0.01)
    assert ((bands[:, 0, 0] == -99999).all(), (tmp_path / "ab.qml").exists()) == (True, True)
    assert column(levelling(GRAVITY=None, COEFFICIENTS=path, FORMULA=0)["OUTPUT"], "omega_mm")[1] == approx(
        -2.84, abs=0.01
    )
    with pytest.raises(QgsProcessingException, match="holds no altitude"):
        run("raster", GRAVITY=inputs.rbf(), DEM=path, OUTPUT=str(tmp_path / "again.tif"))
    with pytest.raises(QgsProcessingException, match="five bands"):
        levelling(GRAVITY=None, COEFFICIENTS=terrain)


def test_a_cancelled_raster_leaves_the_old_file(tmp_path):
    terrain = inputs.write_raster(tmp_path / "dem.tif", np.full((300, 300), 110.0), 610000, 6730000, 50, 2154)
    (tmp_path / "ab.tif").write_bytes(b"old")
    feedback = QgsProcessingFeedback()
    feedback.progressChanged.connect(lambda percent: percent > 30 and feedback.cancel())
    with pytest.raises(QgsProcessingException, match="Cancelled"):
        run("raster", feedback, GRAVITY=inputs.rbf(), DEM=terrain, OUTPUT=str(tmp_path / "ab.tif"))
    assert sorted(path.name for path in tmp_path.iterdir()) == ["ab.tif", "dem.tif"]
    assert (tmp_path / "ab.tif").read_bytes() == b"old"


def test_an_output_loaded_in_the_project_is_styled():
    algorithm, context, feedback = (
        QgsApplication.processingRegistry().createAlgorithmById("aplomb:deflection"),
        QgsProcessingContext(),
        QgsProcessingFeedback(),
    )
    context.setProject(QgsProject.instance())
    output = QgsProcessingOutputLayerDefinition(MEMORY, QgsProject.instance())
    parameters = {"STATIONS": inputs.stations(), "SIGHTS": inputs.sights(), "REFRACTION": 1, "OUTPUT": output}
    identifier = algorithm.run(parameters, context, feedback)[0]["OUTPUT"]
    layer = context.getMapLayer(identifier)
    context.layerToLoadOnCompletionDetails(identifier).postProcessor().postProcessLayer(layer, context, feedback)
    assert labels(layer)[0] == "−20.7 ± 4.0 cc"


def test_the_options_have_the_librarys_defaults():
    """They are written twice, so that QGIS can start without numpy."""
    named = {"refraction": options.REFRACTION, "formula": options.THETA_FORMULA, "skip_unknown": options.SKIP_UNKNOWN}
    for settings, declared in (
        (
            DeflectionSettings(),
            {
                **options.DEFLECTION_SIGMAS,
                **named,
                "k": options.K,
                "sigma_k": options.SIGMA_K,
                "both_faces": options.BOTH_FACES,
                "scale_correction": options.ADDED_SCALE,
                "constant_correction": options.ADDED_CONSTANT,
            },
        ),
        (
            LevellingSettings(),
            {
                **options.LEVELLING_LIMITS,
                "system": options.SYSTEM,
                "formula": options.CORRECTION_FORMULA,
                "follow_ground": options.FOLLOW_GROUND,
                "weighted": options.BENCHMARKS,
                "always_scale": options.ALWAYS_SCALE,
                "closure_constant": options.NAMED_TOLERANCE["closure_constant"],
            },
        ),
    ):
        defaults = {name: float(option.default * option.factor) for name, option in declared.items()}
        assert defaults == approx(
            {name: float(value) for name, value in vars(settings).items() if name not in ("change", "tolerance_name")},
            rel=1e-12,
            abs=0,
        )


def test_every_algorithm_has_help():
    algorithms = QgsApplication.processingRegistry().providerById("aplomb").algorithms()
    assert len(algorithms) == 11
    assert all(len(algorithm.shortHelpString()) > 60 for algorithm in algorithms)


def test_a_name_stays_text_in_a_csv_output(tmp_path):
    renamed = [tuple("=1+1" if cell == "AVA102" else cell for cell in row) for row in (*STATION_ROWS, *SIGHT_ROWS)]
    deflection(
        STATIONS=inputs.stations(rows=renamed[:2]), SIGHTS=inputs.sights(renamed[2:]), OUTPUT=str(tmp_path / "out.csv")
    )
    assert (tmp_path / "out.csv").read_text().splitlines()[1].startswith("'=1+1,AMO101,-20.8")


@pytest.mark.parametrize(("height", "dn", "warned"), [("height", "dn", True), ("height_usft", "dn_usft", False)])
def test_heights_in_a_system_in_feet(height, dn, warned):
    """Normal-orthometric Ω is nil along a parallel, and the heights must be those in feet."""
    marks = make_layer(
        "marks", {"id": str, height: float}, [(1e6, 2e5, "A", 3000.0), (1.003e6, 2e5, "B", None)], "EPSG:2263"
    )
    sections = make_layer("sections", {"station": str, "target": str, dn: float}, [("A", "B", 1000.0)])
    feedback = QgsProcessingFeedback()
    found = run("levelling", feedback, POINTS=marks, SECTIONS=sections, SYSTEM=3, OUTPUT=MEMORY)["OUTPUT"]
    assert ("The coordinates are in feet" in feedback.textLog()) == warned
    assert warned or column(found, "height_m")[1] == approx(4000 * 1200 / 3937, abs=1e-4)


def test_a_class_of_level_and_a_double_runs_sigma():
    digital, double = (
        records(levelling(**given)["OUTPUT"])[1] for given in ({"LEVEL_CLASS": 2}, {"SIGMA_LEVELLING_OF": 1})
    )
    assert (digital["s_level_mm"], digital["s_staff_mm"]) == approx((1.5 * 0.905**0.5, 5.0), abs=0.01)
    assert double["s_level_mm"] == approx((2 * 0.905) ** 0.5, abs=0.01)


def test_two_runs_at_once_on_one_geopackage(tmp_path):
    path, done, kept = tmp_path / "site.gpkg", [], []
    write_geopackage({"stations": inputs.stations(), "sights": inputs.sights()}, path)
    given = {key: f"{path}|layername={key.lower()}" for key in ("STATIONS", "SIGHTS")}
    for _ in range(6):
        algorithm = QgsApplication.processingRegistry().createAlgorithmById("aplomb:deflection")
        context, feedback = QgsProcessingContext(), QgsProcessingFeedback()
        task = QgsProcessingAlgRunnerTask(algorithm, {**given, "OUTPUT": MEMORY}, context, feedback)
        task.executed.connect(lambda succeeded, _: done.append(succeeded))
        kept.append((algorithm, context, feedback, task))
    for *_, task in kept:
        QgsApplication.taskManager().addTask(task)
    wait_until(lambda: len(done) == len(kept))
    assert all(done)
