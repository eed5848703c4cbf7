"""A restart that cannot be right is refused with the cause, and changes nothing."""

import shutil

import h5py
import pytest
from support.cases import BOTH, listeners, sphere
from support.program import run, write_case
from support.running import errors, snapshot
from support.small_cases import PULSE_2D


@pytest.fixture(scope="module")
def stopped(tmp_path_factory):
    folder = tmp_path_factory.mktemp("stopped")
    settings = {"time.steps": 20, "checkpoint.every": 1}
    return run(write_case(folder, PULSE_2D), folder / "out", settings=settings).folder


@pytest.fixture
def out(stopped, tmp_path):
    return shutil.copytree(stopped, tmp_path / "out")


def refusal(out, case=PULSE_2D, **options):
    before = snapshot(out)
    process = run(write_case(out.parent, case), out, "--restart", status=2, **options).process
    assert snapshot(out) == before
    assert len(errors(process)) == 1 and "HDF5-DIAG" not in process.stderr
    return process.stderr


@pytest.mark.parametrize("ranks", [1, 3])
def test_truncated(out, ranks):
    path = out / "checkpoint" / "state.h5"
    path.write_bytes(path.read_bytes()[:-100])
    assert "state.h5: the checkpoint is truncated" in refusal(out, ranks=ranks)


@pytest.mark.parametrize("ranks", [1, 3])
def test_corrupted(out, ranks):
    with h5py.File(out / "checkpoint" / "state.h5", "r+") as file:
        file["values"][-5] += 1e-9
    assert "checksum" in refusal(out, ranks=ranks)


def test_from_a_later_release(out):
    with h5py.File(out / "checkpoint" / "state.h5", "r+") as file:
        file.attrs["format_version"] = 99
    assert "format version 99" in refusal(out)


@pytest.mark.parametrize("change, cause", [
    (dict(refine=[sphere([0.15, 0.11], 0.06, level=1)]), "level 1 of the mesh"),
    (dict(refine=[sphere([0.16, 0.11], 0.05, level=1)]), "level 1 of the mesh"),
    (dict(numerics=dict(coupling="dc1")), "numerics.coupling was dc2, and is now dc1"),
    (dict(probes=[listeners("mics", [[0.16, 0.12], [0.203, 0.117], [0.05, 0.21]],
                            quantities=BOTH)]), "probe set 'mics'"),
    (dict(time=dict(steps=10)), "raise the end time"),
])
def test_from_another_case(out, change, cause):
    assert cause in refusal(out, PULSE_2D | change)


def test_deleted(out):
    shutil.rmtree(out / "checkpoint")
    assert "no checkpoint" in refusal(out)


def test_with_a_probe_file_that_has_lost_rows(out):
    path = out / "probes" / "mics.csv"
    path.write_text("".join(path.read_text().splitlines(keepends=True)[:-1]))
    assert "mics.csv" in refusal(out)
    anew = run(out.parent / "case.toml", out, "--restart", "--new-series")
    assert len(anew.probes("mics").time) == 20
