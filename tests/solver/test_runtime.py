"""Runs that start side by side without mpirun share no working folder that one could remove."""

import os
import socket

import pytest
from support.program import Results, run, write_case
from support.running import endless_run, row_count, wait_until
from support.small_cases import PULSE_2D


@pytest.fixture
def temporary(tmp_path):
    (tmp_path / "temporary").mkdir()
    return tmp_path / "temporary"


def test_a_run_does_not_need_the_folder_that_open_mpi_shares(tmp_path, temporary):
    """A file in the folder's place fails the same call to mkdir as losing the race does."""
    for host in {socket.gethostname(), socket.gethostname().split(".")[0]}:
        (temporary / f"ompi.{host}.{os.geteuid()}").touch()
    case = write_case(tmp_path, PULSE_2D | dict(output={"every": 0}, checkpoint={"every": 1}))
    run(case, tmp_path / "out", env={"TMPDIR": str(temporary)})
    assert Results(tmp_path / "out").summary["status"] == "completed"


def test_a_killed_run_leaves_nothing_behind(tmp_path, temporary):
    case, out = write_case(tmp_path, PULSE_2D), tmp_path / "out"
    with endless_run(case, out, env={"TMPDIR": str(temporary)}) as process:
        wait_until(lambda: row_count(out, "mics") > 0, process)
    assert not list(temporary.iterdir())
