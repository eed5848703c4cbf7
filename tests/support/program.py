"""Runs the tacet program, which the environment variable TACET names, and reads its results."""

import json
import os
import subprocess
import textwrap
from pathlib import Path

import numpy as np

from support.cases import to_toml

ROOT = Path(__file__).resolve().parents[2]
CASES = ROOT / "cases"
TACET = os.path.abspath(os.environ.get("TACET", ROOT / "build" / "tacet"))

# Tests share a few cores, often as root in a container.
ENVIRONMENT = {
    "OMP_NUM_THREADS": "1",
    "OMP_WAIT_POLICY": "passive",
    "OMP_PROC_BIND": "false",
    "OMPI_ALLOW_RUN_AS_ROOT": "1",
    "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1",
    "OMPI_MCA_rmaps_base_oversubscribe": "1",
    "OMPI_MCA_hwloc_base_binding_policy": "none",
    "OMPI_MCA_mpi_yield_when_idle": "1",
    "OMPI_MCA_odls_base_sigkill_timeout": "0",
    "OMPI_MCA_pml": "ob1",
    "OMPI_MCA_btl": "self,vader",
}


def write_case(folder, case, name="case.toml"):
    """Writes a case, given as a dictionary or as text, and returns its path."""
    path = Path(folder) / name
    path.parent.mkdir(parents=True, exist_ok=True)
    text = to_toml(case) if isinstance(case, dict) else textwrap.dedent(case)
    path.write_text(text, encoding="utf-8")
    return path


def start(*arguments, ranks=1, env=None, **options):
    """Starts tacet, under mpirun for more than one rank. Options go to Popen."""
    launcher = ["mpirun", "-n", str(ranks)] if ranks > 1 else []
    return subprocess.Popen(
        [*launcher, TACET, *map(str, arguments)],
        env={**os.environ, **ENVIRONMENT, **(env or {})},
        stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.PIPE,
        encoding="utf-8", errors="replace", **options)


def finish(process, status=0, timeout=120):
    """Waits for a started tacet, and checks its exit status unless that is None."""
    try:
        stdout, stderr = process.communicate(timeout=timeout)
    except subprocess.TimeoutExpired:
        process.terminate()  # mpirun passes it on
        try:
            process.wait(10)
        finally:
            process.kill()
        raise
    assert status in (None, process.returncode), f"exit {process.returncode}\n{stdout}\n{stderr}"
    return subprocess.CompletedProcess(process.args, process.returncode, stdout, stderr)


def tacet(*arguments, status=0, timeout=600, **options):
    """Runs tacet to its end. The answer has returncode, stdout and stderr."""
    return finish(start(*arguments, **options), status, timeout)


def overrides(settings):
    """The --set flags for a dictionary of keys and values."""
    return [word for key, value in (settings or {}).items() for word in ("--set", f"{key}={value}")]


def run(case, folder, *flags, settings=None, **options):
    """Runs a case file into a folder and returns its Results."""
    process = tacet("run", case, "-o", folder, *overrides(settings), *flags, **options)
    return Results(folder, process)


class Series:
    """A CSV file of results: series.time, series["fx"], or series.each("p") for p_0, p_1, ..."""

    def __init__(self, path):
        with open(path, encoding="utf-8") as file:
            self.columns = file.readline().strip().split(",")
            rows = [line.split(",") for line in file]
        self.values = np.array(rows, dtype=float).reshape(-1, len(self.columns))
        self.time = self.values[:, 0]

    def __getitem__(self, column):
        return self.values[:, self.columns.index(column)]

    def each(self, quantity):
        """One row for each time and one column for each probe."""
        return self.values[:, [name.startswith(quantity + "_") for name in self.columns]]


class Results:
    """The folder of a run."""

    def __init__(self, folder, process=None):
        self.folder = Path(folder)
        self.process = process

    @property
    def summary(self):
        return json.loads((self.folder / "summary.json").read_text(encoding="utf-8"))

    def series(self, kind, name):
        return Series(self.folder / kind / f"{name}.csv")

    def probes(self, name):
        return self.series("probes", name)

    def forces(self, name):
        return self.series("forces", name)
