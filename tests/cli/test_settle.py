"""`time.settle`: what leaves the start-up out, also through restarts."""

import h5py
import numpy as np
import pytest

from support.cases import air, domain, listeners
from support.program import run, tacet, write_case
from support.running import errors
from support.small_cases import DISC

STEP = 0.01 / (np.sqrt(3) * 340)

PULSE = dict(
    fluid=air(viscosity=1e-2, velocity=[30.0, 0, 0]),
    domain=domain([0, 0, 0], [0.1, 0.1, 0.1], 0.01, periodic=["x", "y", "z"]),
    initial=dict(density="1.2*(1 + 1e-3*exp(-((x - 0.05)^2 + (y - 0.05)^2 + (z - 0.05)^2)/3e-4))"),
    time=dict(steps=80),
    farfield=[listeners("far", [[0.05, 0.4, 0.05], [-0.3, 0.05, 0.05]],
                        box=dict(min=[0.02] * 3, max=[0.08] * 3))])


def level_from(series, time):
    return 20 * np.log10(series.each("p")[series.time >= time].std(axis=0) / 20e-6)


def reported(results, name, *options):
    tacet("report", results.folder, *options)
    levels = np.genfromtxt(results.folder / "report" / f"levels_{name}.csv", delimiter=",",
                           names=True)
    return levels["oaspl"], (results.folder / "report.html").read_text(encoding="utf-8")


def test_levels_and_means_leave_out_the_start_up(tmp_path):
    settle = 99.5 * STEP
    results = run(write_case(tmp_path, DISC), tmp_path / "out",
                  settings={"time.settle": settle, "output.average_from": 0})
    series = results.probes("mics")
    levels = level_from(series, settle)
    assert (level_from(series, 0) > levels + 10).all()
    assert results.summary["probes"]["mics"]["oaspl"] == pytest.approx(levels, abs=1e-9)
    assert f"to {levels.max():.1f} dB" in results.process.stdout
    with h5py.File(results.folder / "averages" / "flow.vtkhdf") as file:
        assert file["VTKHDF/FieldData/start_time"][0] == pytest.approx(100 * STEP)
    assert reported(results, "mics")[0] == pytest.approx(levels, abs=1e-3)
    whole, page = reported(results, "mics", "--skip", 0)
    assert whole == pytest.approx(level_from(series, 0), abs=1e-3)
    assert "has not settled" in page


def test_a_far_field_waits_for_the_last_sound_of_the_start_up(tmp_path):
    case, settle = write_case(tmp_path, PULSE), 19.5 * STEP
    results = run(case, tmp_path / "out", settings={"time.settle": settle})
    late = run(case, tmp_path / "late", settings={"farfield.far.start": settle})
    levels = results.summary["probes"]["far"]["oaspl"]
    assert levels == pytest.approx(late.summary["probes"]["far"]["oaspl"], abs=1e-4)
    assert reported(results, "far")[0] == pytest.approx(levels, abs=1e-3)


def test_a_run_that_ends_in_its_start_up_has_no_levels(tmp_path):
    results = run(write_case(tmp_path, DISC), tmp_path / "out",
                  settings={"time.settle": 1, "time.steps": 30})
    assert "time.settle is not before the end" in results.process.stderr
    assert results.summary["probes"]["mics"]["oaspl"] == [None] * 3
    assert "none yet" in results.process.stdout
    assert "the start-up lasts until 1 s" in reported(results, "mics")[1]


@pytest.mark.parametrize("before, after", [(30, 30), (90, 90), (0, 30), (30, 10), (30, 90)])
def test_a_restart_may_move_the_end_of_the_start_up(before, after, tmp_path):
    case = write_case(tmp_path, DISC | dict(checkpoint=dict(every=1)))
    settings = {"time.settle": after * STEP, "time.steps": 120}
    unbroken = run(case, tmp_path / "unbroken", settings=settings)
    run(case, tmp_path / "out", settings={"time.settle": before * STEP, "time.steps": 60})
    restarted = run(case, tmp_path / "out", "--restart", settings=settings)
    assert restarted.summary["probes"] == unbroken.summary["probes"]


def test_averages_that_have_begun_can_only_start_again_after_the_checkpoint(tmp_path):
    case = write_case(tmp_path, DISC | dict(checkpoint=dict(every=1), output=dict(average_from=0)))
    run(case, tmp_path / "out", settings={"time.settle": 20 * STEP, "time.steps": 60})
    refused = run(case, tmp_path / "out", "--restart", settings={"time.settle": 40 * STEP},
                  status=2)
    assert "or time.settle after" in errors(refused.process)[0]
    run(case, tmp_path / "out", "--restart", settings={"time.settle": 80 * STEP})
    with h5py.File(tmp_path / "out" / "averages" / "flow.vtkhdf") as file:
        assert file["VTKHDF/FieldData/start_time"][0] == pytest.approx(80 * STEP)


def test_a_vortex_that_passes_in_the_start_up_marks_no_probe(tmp_path):
    bell = "exp(-((x - 0.08)^2 + (y - 0.1)^2)/4e-4)"
    case = write_case(tmp_path, dict(
        fluid=air(viscosity=1e-3, velocity=[60.0, 0]), domain=domain([0, 0], [0.8, 0.2], 0.005),
        initial=dict(velocity=[f"60 - 300*(y - 0.1)*{bell}", f"300*(x - 0.08)*{bell}"]),
        time=dict(end=0.007), probes=[listeners("mics", [[0.15, 0.105], [0.42, 0.105]])]))
    for settle, marks in ((0, [True, True]), (0.004, [False, True])):
        results = run(case, tmp_path / str(settle), settings={"time.settle": settle})
        assert results.summary["probes"]["mics"]["vortical"] == marks
