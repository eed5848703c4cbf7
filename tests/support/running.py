"""Watches and disturbs a tacet that the test itself has started."""

import contextlib
import os
import signal
import time
from pathlib import Path

from support.program import Results, overrides, start

ENDLESS = {"time.steps": 10**9}


def rank_ids(process):
    """The process ids of the ranks, in rank order."""
    if process.args[0] != "mpirun":
        return [process.pid]
    tasks = Path(f"/proc/{process.pid}/task").iterdir()
    return sorted(int(pid) for task in tasks for pid in (task / "children").read_text().split())


def kill(process):
    """kill -9 on the ranks and their launcher."""
    with contextlib.suppress(FileNotFoundError, ProcessLookupError):
        for pid in rank_ids(process):
            os.kill(pid, signal.SIGKILL)
    process.kill()
    process.communicate()


@contextlib.contextmanager
def endless_run(case, folder, *flags, settings=None, **options):
    """A run that goes on until the test stops it, and never outlives the test."""
    process = start("run", case, "-o", folder, *overrides({**ENDLESS, **(settings or {})}), *flags,
                    **options)
    try:
        yield process
    finally:
        if process.poll() is None:
            kill(process)


def wait_until(condition, process, pause=0.005):
    deadline = time.monotonic() + 300
    while not condition():
        assert process.poll() is None, process.communicate()
        assert time.monotonic() < deadline
        time.sleep(pause)


def row_count(folder, name):
    """The whole rows that a probe file holds so far."""
    path = Path(folder) / "probes" / f"{name}.csv"
    return max(path.read_bytes().count(b"\n") - 1, 0) if path.exists() else 0


def restart_step(folder):
    """The step of the last checkpoint that the summary knows of, or 0."""
    if not (Path(folder) / "summary.json").exists():
        return 0
    return Results(folder).summary["restart_step"] or 0


def snapshot(folder):
    """Every file below a folder, with its contents."""
    return {path: path.read_bytes() for path in Path(folder).rglob("*") if path.is_file()}


def errors(process):
    """The error messages that tacet printed."""
    return [line for line in process.stderr.splitlines() if line.startswith("tacet: error")]
