"""However a run is stopped, its restart equals the unbroken run."""

import os
import random
import signal
import time

import h5py
import numpy as np
import pytest
from support.cases import faces, listeners, sphere
from support.program import Results, finish, run, write_case
from support.running import (ENDLESS, endless_run, kill, rank_ids, restart_step, row_count,
                             wait_until)
from support.small_cases import PULSE_2D, PULSE_3D, assert_same_series

# Everything that has a memory of its own: walls, forces, a far field and time averages.
BODY_IN_A_STREAM = PULSE_3D | dict(
    body=[sphere([0.09, 0.091, 0.07], 0.008, name="ball", wall="power-law")],
    boundary=faces(xmin="velocity", xmax="pressure"),
    sponge=dict(thickness=0.02),
    farfield=[listeners("far", [[1.0, 0.5, 0.2]], body="ball")],
    output=dict(fields=["pressure"], every=1e-4, average_from=5e-5))


def assert_restart_equals_unbroken_run(case, out, ranks=1):
    end = {"time.steps": row_count(out, "mics") + 5}
    restarted = run(case, out, "--restart", settings=end, ranks=ranks)
    assert restarted.summary["first_step"] > 0
    assert_same_series(restarted, run(case, out.parent / "unbroken", settings=end))


def field_values(results):
    """Each field file's numbers, sorted, since their order follows the ranks."""
    values = {}
    for path in results.folder.glob("*/*.vtkhdf"):
        def keep(name, item):
            if isinstance(item, h5py.Dataset) and "PointData" in name:
                values.setdefault((path.name, name), np.unique(item[...]))
        with h5py.File(path) as file:
            file.visititems(keep)
    return values


@pytest.mark.parametrize("precision", ["double", "single"])
def test_stopping_on_two_ranks_and_going_on_with_three(tmp_path, precision):
    case, out = write_case(tmp_path, BODY_IN_A_STREAM), tmp_path / "out"
    settings = {"time.steps": 24, "numerics.precision": precision}
    unbroken = run(case, tmp_path / "unbroken", settings=settings)
    run(case, out, settings={**settings, "time.steps": 12, "checkpoint.every": 1}, ranks=2)
    restarted = run(case, out, "--restart", settings=settings, ranks=3)

    assert_same_series(restarted, unbroken)
    assert_same_series(restarted, unbroken, "far")
    assert_same_series(restarted, unbroken, "ball", "forces")
    ours, theirs = restarted.summary, unbroken.summary
    assert (ours["status"], ours["first_step"], ours["steps"]) == ("completed", 12, 24)
    assert ours["mass_drift"] == pytest.approx(theirs["mass_drift"], abs=1e-12)
    for name in ("mics", "far"):
        assert ours["probes"][name]["oaspl"] == pytest.approx(theirs["probes"][name]["oaspl"])
    ours, theirs = field_values(restarted), field_values(unbroken)
    assert theirs and ours.keys() == theirs.keys()
    for key in theirs:
        np.testing.assert_allclose(ours[key], theirs[key], rtol=1e-6, err_msg=str(key))


@pytest.mark.parametrize("coupling", ["dc3", "std"])
@pytest.mark.parametrize("before, after", [(1, 1), (2, 3)])
def test_other_couplings_go_on_across_a_staircase(tmp_path, coupling, before, after):
    """The checkpoint is written while the pulse crosses the interfaces."""
    case = write_case(tmp_path, PULSE_3D | dict(numerics=dict(coupling=coupling)))
    out = tmp_path / "out"
    run(case, out, settings={"time.steps": 7, "checkpoint.every": 1}, ranks=before)
    restarted = run(case, out, "--restart", ranks=after)
    assert (restarted.summary["coupling"], restarted.summary["first_step"]) == (coupling, 7)
    assert_same_series(restarted, run(case, tmp_path / "unbroken"))


@pytest.mark.parametrize("name, ranks", [("SIGTERM", 1), ("SIGINT", 1), ("SIGUSR1", 2)])
def test_a_signal_to_any_rank_stops_the_run_cleanly(tmp_path, name, ranks):
    case, out = write_case(tmp_path, PULSE_2D), tmp_path / "out"
    with endless_run(case, out, ranks=ranks) as process:
        wait_until(lambda: row_count(out, "mics") > 3, process)
        os.kill(rank_ids(process)[-1], signal.Signals[name])
        assert name in finish(process).stdout
    summary = Results(out).summary
    assert summary["status"] == "stopped"
    assert summary["steps"] == summary["restart_step"] == row_count(out, "mics") - 1
    assert_restart_equals_unbroken_run(case, out)


def test_the_wall_time_stops_the_run_cleanly(tmp_path):
    case, out = write_case(tmp_path, PULSE_2D), tmp_path / "out"
    summary = run(case, out, "--wall-time", 0.5, settings=ENDLESS, ranks=2).summary
    assert summary["status"] == "stopped" and "wall-time" in summary["message"]
    assert_restart_equals_unbroken_run(case, out)


@pytest.mark.parametrize("ranks", [1, 2])
def test_kill_at_random_moments_and_during_a_checkpoint(tmp_path, ranks):
    case, out = write_case(tmp_path, PULSE_3D), tmp_path / "out"
    draft = out / "checkpoint" / "state.h5.partial"
    chance = random.Random(ranks)
    kills = torn_checkpoints = 0
    while kills < 4 or torn_checkpoints == 0:
        reached = restart_step(out)
        with endless_run(case, out, *(["--restart"] if kills else []), ranks=ranks,
                         settings={"checkpoint.every": 5e-5}) as process:
            wait_until(lambda: restart_step(out) > reached, process)
            if kills % 2:
                wait_until(draft.exists, process, pause=0)
            else:
                time.sleep(chance.uniform(0, 0.1))
            kill(process)
        kills += 1
        torn_checkpoints += draft.exists()
        assert kills < 40
    assert_restart_equals_unbroken_run(case, out, ranks=3 - ranks)


def test_a_run_killed_before_its_first_checkpoint_starts_over(tmp_path):
    case, out = write_case(tmp_path, PULSE_2D), tmp_path / "out"
    settings = {**ENDLESS, "checkpoint.every": 1000}
    with endless_run(case, out, settings=settings) as process:
        wait_until(lambda: row_count(out, "mics") > 3, process)
    another = {**settings, "numerics.sigma": 0.9}
    assert "no checkpoint" in run(case, out, "--restart", settings=another, status=2).process.stderr
    again = run(case, out, "--restart", "--wall-time", 0.01, settings=settings)
    assert "starts over" in again.process.stderr
    assert_restart_equals_unbroken_run(case, out)


def test_averages_may_be_added_for_the_time_to_come(tmp_path):
    case, out = write_case(tmp_path, PULSE_2D), tmp_path / "out"
    run(case, out, settings={"time.steps": 20, "checkpoint.every": 1})
    refused = run(case, out, "--restart", settings={"output.average_from": 1e-4}, status=2)
    assert "average_from" in refused.process.stderr

    settings = {"output.average_from": 5e-4, "output.fields": "[]"}
    ours = field_values(run(case, out, "--restart", settings=settings))
    theirs = field_values(run(case, tmp_path / "unbroken", settings=settings))
    assert theirs and ours.keys() == theirs.keys()
    for key in theirs:
        np.testing.assert_array_equal(ours[key], theirs[key])
