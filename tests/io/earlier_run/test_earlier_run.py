"""`initial.from`: the flow of another run's checkpoint, on another mesh."""

import shutil
import tarfile

import numpy as np
import pytest

from support.cases import air, box, domain, faces, listeners, sphere
from support.fields import Field, field_files, last_field
from support.program import ROOT, Results, run, tacet, write_case
from support.running import endless_run, errors, row_count, wait_until
from support.small_cases import DISC, PULSE_3D, assert_same_series

SAVED = dict(checkpoint=dict(every=1), output=dict(every=0))
PERIOD, SPEED, SWIRL = 0.32, 20, 2
WAVE = 2 * np.pi / PERIOD
STEP = 0.01 / (np.sqrt(3) * 340)

# Taylor and Green's vortices in a stream: an exact solution that fills a periodic square.
VORTICES = dict(
    fluid=air(viscosity=1e-4, velocity=[SPEED, 0]),
    domain=domain([0, 0], [PERIOD, PERIOD], 0.01, periodic=["x", "y"]),
    refine=[sphere([0.15, 0.17], 0.06, level=1)],
    initial=dict(
        density=f"1.2*(1 + {SWIRL**2 / 4 / 340**2}*(cos({2 * WAVE}*x) + cos({2 * WAVE}*y)))",
        velocity=[f"{SPEED} + {SWIRL}*sin({WAVE}*x)*cos({WAVE}*y)",
                  f"-{SWIRL}*cos({WAVE}*x)*sin({WAVE}*y)"]),
    time=dict(steps=30), **SAVED)


def started_from(source, case, folder, **options):
    case = case | SAVED | dict(initial={"from": str(source)}, time=dict(steps=1))
    results = run(write_case(folder, case), folder / "out", **options)
    return Field(field_files(results)[0]), results


@pytest.fixture(scope="module")
def vortices(tmp_path_factory):
    folder = tmp_path_factory.mktemp("vortices")
    return run(write_case(folder, VORTICES), folder / "out").folder


@pytest.fixture(scope="module")
def disc(tmp_path_factory):
    folder = tmp_path_factory.mktemp("disc")
    return run(write_case(folder, DISC | SAVED), folder / "out", ranks=2)


@pytest.mark.parametrize("ratio, changes", [
    pytest.param(1, dict(domain=domain([0.003, -0.1], [0.213, 0.453], 0.007),
                         refine=[sphere([0.1, 0.1], 0.04, level=2)]), id="finer and shifted"),
    pytest.param(1, dict(domain=domain([-PERIOD, 0], [PERIOD, PERIOD], 0.032, periodic=["x", "y"]),
                         refine=[], numerics=dict(precision="single")), id="coarser and repeated"),
    pytest.param(1, dict(fluid=air(velocity=[SPEED, 0, 0]), refine=[],
                         domain=domain([0, 0, 1], [0.3, 0.3, 1.06], 0.015)), id="3D"),
    pytest.param(2, dict(fluid=air(velocity=[2 * SPEED, 0], density=1000.0, sound_speed=1500.0)),
                 id="faster, in water")])
def test_an_exact_solution_arrives_on_any_mesh(ratio, changes, vortices, tmp_path):
    case = VORTICES | changes
    field, results = started_from(vortices, case, tmp_path)
    assert not results.summary["warnings"]
    x, y = WAVE * (field.points[:, 0] - SPEED * 30 * STEP), WAVE * field.points[:, 1]
    swirl = ratio * SWIRL
    exact = [ratio * SPEED + swirl * np.sin(x) * np.cos(y), -swirl * np.cos(x) * np.sin(y), 0 * x]
    assert np.abs(field.velocity - np.transpose(exact)).max() < 0.012 * swirl
    scale = case["fluid"]["density"] * swirl**2 / 4
    error = field.pressure / scale - np.cos(2 * x) - np.cos(2 * y)
    assert np.sqrt(np.mean(error**2)) < 0.3


def test_the_same_mesh_gets_the_same_flow(disc, tmp_path):
    field, _ = started_from(disc.folder / "checkpoint" / "state.h5", DISC, tmp_path, ranks=2)
    theirs = last_field(disc)
    np.testing.assert_array_equal(field.points, theirs.points)
    np.testing.assert_allclose(field.pressure, theirs.pressure, rtol=1e-6, atol=1e-6)
    np.testing.assert_allclose(field.velocity, theirs.velocity, rtol=1e-6, atol=1e-6)


def test_a_body_that_has_gone_leaves_rest_and_a_wider_domain_its_own_flow(disc, tmp_path):
    wider = DISC | dict(body=[], domain=domain([-0.2, -0.2], [0.4, 0.2], 0.01))
    field, _ = started_from(disc.folder, wider, tmp_path)
    inside = np.linalg.norm(field.points - [0.001, 0.002, 0], axis=1) < 0.003
    assert inside.any() and np.abs(field.velocity[inside]).max() < 1e-5
    beyond = field.points[:, 0] > 0.33
    assert (field.velocity[beyond] == [40, 0, 0]).all() and not field.pressure[beyond].any()


def test_the_sponge_of_a_duct_keeps_the_flow_that_it_is_given(tmp_path):
    duct = dict(fluid=air(viscosity=0.05, velocity=[20.0, 0]),
                domain=domain([0, 0], [0.4, 0.06], 0.005), sponge=dict(thickness=0.1),
                boundary=faces(xmax="pressure", ymin="wall", ymax="wall") | dict(
                    xmin=dict(kind="velocity", velocity=["120*y*(0.06 - y)/0.06^2", 0])),
                time=dict(end=0.2), probes=[listeners("mics", [[0.2, 0.03]])], **SAVED)
    case = write_case(tmp_path, duct)
    run(case, tmp_path / "coarse")
    fine = run(case, tmp_path / "fine",
               settings={"initial.from": "coarse", "domain.spacing": 0.0025,
                         "time.end": 0.004})
    poiseuille = 12 * 1.2 * 0.05 * 20 / 0.06**2 * 0.2
    assert fine.probes("mics")["p_0"] == pytest.approx(poiseuille, rel=0.05)


def test_a_sheet_keeps_its_two_sides_apart(tmp_path):
    (tmp_path / "wall.obj").write_text("v 0.103 -1 -1\nv 0.103 1 -1\nv 0.103 1 1\nv 0.103 -1 1\n"
                                       "f 1 2 3 4\n")
    case = dict(fluid=air(viscosity=1e-2), domain=domain([0, 0], [0.2, 0.1], 0.01),
                body=[dict(name="wall", shape="stl", file=str(tmp_path / "wall.obj"), sheets=True)],
                initial=dict(density="x < 0.103 ? 1.2 : 1.201"), time=dict(steps=2), **SAVED)
    source = run(write_case(tmp_path, case), tmp_path / "source")
    points = [[0.102, 0.05], [0.104, 0.05]]
    finer = case | dict(domain=domain([0, 0], [0.2, 0.1], 0.002), probes=[listeners("p", points)])
    _, results = started_from(source.folder, finer, tmp_path)
    assert results.probes("p").each("p")[0] == pytest.approx([0, 1e-3 * 340**2], abs=1e-6)


def test_ranks_do_not_matter_and_a_restart_needs_no_other_run(tmp_path):
    source = run(write_case(tmp_path, PULSE_3D | SAVED), tmp_path / "source", ranks=2)
    case = write_case(tmp_path, PULSE_3D | dict(
        domain=domain([-0.04, 0, 0], [0.2, 0.18, 0.165], 0.005, periodic=["y"]),
        refine=[box([0.08, -0.02, 0.06], [0.12, 0.03, 0.1], level=1)],
        initial={"from": "source", "ramp": 1}, time=dict(steps=6), checkpoint=dict(every=1)))
    unbroken = run(case, tmp_path / "unbroken")
    run(case, tmp_path / "out", settings={"time.steps": 3}, ranks=3)
    shutil.rmtree(source.folder)
    as_run = tmp_path / "out" / "case.toml"
    restarted = run(as_run, as_run.parent, "--restart", settings={"time.steps": 6})
    assert_same_series(restarted, unbroken)


def test_a_run_that_dies_early_restarts_without_the_other(disc, tmp_path):
    shutil.copytree(disc.folder, tmp_path / "source")
    case = write_case(tmp_path, DISC | SAVED | dict(initial={"from": "source"}))
    unbroken = run(case, tmp_path / "unbroken")
    with endless_run(case, tmp_path / "out", settings={"checkpoint.every": 1e6}) as process:
        wait_until(lambda: row_count(tmp_path / "out", "mics") > 5, process)
    shutil.rmtree(tmp_path / "source")
    assert_same_series(run(case, tmp_path / "out", "--restart"), unbroken)


@pytest.mark.parametrize("name", ["dc2", "std", "single", "wall_law", "far_field"])
def test_a_released_checkpoint_gives_its_flow(name, tmp_path):
    case = ROOT / "tests" / "stored" / "0.1.0" / f"{name}.toml"
    with tarfile.open(case.with_suffix(".tar.xz")) as archive:
        archive.extractall(tmp_path)
    source = Results(tmp_path / "stopped")
    ours = run(case, tmp_path / "out", settings={"initial.from": f"'{source.folder}'"})
    theirs = source.probes("mics").values[-1, 1:]
    assert ours.probes("mics").values[0, 1:] == pytest.approx(theirs, rel=1e-5, abs=1e-6)


@pytest.mark.parametrize("source, changes, cause", [
    ("absent", {}, "does not exist"),
    (".", {}, "only if checkpoint.every is above 0"),
    ("case.toml", {}, "the checkpoint is corrupted"),
    ("cut.h5", {}, "the checkpoint is truncated"),
    ("flipped.h5", {}, "fail their checksum"),
    ("state.h5", dict(domain=domain([1, 0], [1.2, 0.2], 0.01), probes=[], body=[], refine=[]),
     "does not overlap"),
    ("state.h5", dict(fluid=air(velocity=[165.0, 0])), "the Mach number is")])
def test_what_cannot_be_right_is_refused(source, changes, cause, disc, tmp_path):
    data = (disc.folder / "checkpoint" / "state.h5").read_bytes()
    middle = len(data) // 2
    flipped = data[:middle] + bytes([data[middle] ^ 1]) + data[middle + 1:]
    for name, content in {"cut.h5": data[:middle], "flipped.h5": flipped,
                          "state.h5": data}.items():
        if name == source:
            (tmp_path / name).write_bytes(content)
    case = write_case(tmp_path, DISC | changes | dict(initial={"from": source}))
    (message,) = errors(run(case, tmp_path / "out", status=2).process)
    assert cause in message
    assert not (tmp_path / "out").exists()


def test_check_says_what_fits_badly(vortices, tmp_path):
    case = write_case(tmp_path, VORTICES | dict(initial={"from": str(vortices)}))
    warnings = tacet("check", case, "--set", "fluid.velocity=[0, 20]",
                     "--set", "domain.max=[0.32, 0.4]").stderr
    assert "1.25 of that run's periods along y" in warnings and "starts suddenly" in warnings
    source = run(write_case(tmp_path, PULSE_3D | SAVED, "3d.toml"), tmp_path / "3d")
    refused = tacet("check", case, "--set", f"initial.from='{source.folder}'", status=2)
    assert "is a 3D run" in refused.stderr
