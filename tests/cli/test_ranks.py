"""Any number of ranks gives one answer, and one message when something goes wrong."""

import os
import resource
import subprocess

import pytest
from support.program import ENVIRONMENT, TACET, Results, finish, run, tacet, write_case
from support.running import endless_run, errors, rank_ids, restart_step, row_count, wait_until
from support.small_cases import PULSE_2D, PULSE_3D, assert_same_series


@pytest.fixture(scope="module")
def alone(tmp_path_factory):
    folder = tmp_path_factory.mktemp("alone")
    return run(write_case(folder, PULSE_3D), folder / "out")


@pytest.mark.parametrize("ranks, env", [
    (2, {}), (3, {}), (7, {}), (3, {"TACET_STAGE_MESSAGES": "1"}), (2, {"OMP_NUM_THREADS": "2"}),
])
def test_probes_do_not_depend_on_the_ranks(alone, tmp_path, ranks, env):
    results = run(alone.folder / "case.toml", tmp_path, ranks=ranks, env=env)
    assert_same_series(results, alone)
    assert len(results.summary["nodes_per_level"]) == 3
    assert results.summary["ranks"] == ranks
    assert results.summary["threads"] == int(env.get("OMP_NUM_THREADS", 1))
    assert results.summary["mass_drift"] == pytest.approx(alone.summary["mass_drift"], abs=1e-12)
    assert results.process.stdout.count("Completed") == 1


def test_ranks_that_own_nothing_on_a_level(tmp_path):
    outer, inner = PULSE_3D["refine"]
    case = write_case(tmp_path, PULSE_3D | dict(refine=[outer, inner | dict(radius=0.003)]))
    reference = run(case, tmp_path / "one")
    # One rank has so much of level 2 that there is not a block left for each of the others.
    finest = tacet("check", case, "--ranks", 7).stdout.splitlines()[-2].split()
    assert finest[0] == "2" and int(finest[1]) > reference.summary["nodes_per_level"][2] / 3

    run(case, tmp_path / "many", ranks=7, settings={"time.steps": 9, "checkpoint.every": 1})
    assert_same_series(run(case, tmp_path / "many", "--restart", ranks=3), reference)


@pytest.mark.parametrize("flags", [["--set", "fluid.density=-1"], ["--fast"], ["--restart"]])
def test_bad_input_gives_one_message(tmp_path, flags):
    results = run(write_case(tmp_path, PULSE_2D), tmp_path / "out", *flags, ranks=3, status=2)
    assert len(errors(results.process)) == 1
    assert not results.folder.exists()


def test_a_case_that_one_rank_cannot_read(tmp_path):
    def rank(case):
        return ["-n", "1", TACET, "run", case, "-o", tmp_path / "out"]

    process = subprocess.run(
        ["mpirun", *rank(write_case(tmp_path, PULSE_2D)), ":", *rank(tmp_path / "absent.toml")],
        env={**os.environ, **ENVIRONMENT}, capture_output=True, text=True, timeout=300)
    (message,) = errors(process)
    assert process.returncode == 2 and "absent.toml" in message


@pytest.mark.parametrize("ranks, full_on", [(1, 0), (2, 0), (2, 1)])
def test_a_full_disk_keeps_the_last_checkpoint(tmp_path, ranks, full_on):
    case, out = write_case(tmp_path, PULSE_3D), tmp_path / "out"
    with endless_run(case, out, settings={"checkpoint.every": 4e-5}, ranks=ranks) as process:
        wait_until(lambda: restart_step(out) > 0, process)
        limit = (out / "checkpoint" / "state.h5").stat().st_size // 2
        resource.prlimit(rank_ids(process)[full_on], resource.RLIMIT_FSIZE, (limit, limit))
        (message,) = errors(finish(process, status=1))
    assert "state.h5" in message
    assert Results(out).summary["status"] == "failed"
    assert os.listdir(out / "checkpoint") == ["state.h5"]

    end = {"time.steps": row_count(out, "mics") + 2}
    assert_same_series(run(case, out, "--restart", settings=end),
                       run(case, tmp_path / "unbroken", settings=end))


def test_a_full_disk_leaves_whole_rows(tmp_path):
    out = tmp_path / "out"
    with endless_run(write_case(tmp_path, PULSE_2D), out, ranks=2) as process:
        wait_until(lambda: row_count(out, "mics") > 1, process)
        resource.prlimit(rank_ids(process)[0], resource.RLIMIT_FSIZE, (50_000, 50_000))
        (message,) = errors(finish(process, status=1))
    assert "mics.csv" in message
    assert (out / "probes" / "mics.csv").read_text().endswith("\n")
    assert len(Results(out).probes("mics").time) > 1


@pytest.mark.skipif("ASAN_OPTIONS" in os.environ,
                    reason="AddressSanitizer ends the process itself when it can map no memory")
def test_one_rank_out_of_memory_ends_them_all(tmp_path):
    # Each large array is then asked of the system, which refuses it under the limit.
    eager = {"MALLOC_MMAP_THRESHOLD_": "4096", "MALLOC_TOP_PAD_": "0"}
    out = tmp_path / "out"
    settings = {"output.every": 1e-4, "domain.spacing": 0.005}
    with endless_run(write_case(tmp_path, PULSE_3D), out, settings=settings, ranks=2,
                     env=eager) as process:
        wait_until(lambda: row_count(out, "mics") > 1, process)
        resource.prlimit(rank_ids(process)[1], resource.RLIMIT_AS, (0, 0))
        (message,) = errors(finish(process, status=1))
    assert "memory" in message
