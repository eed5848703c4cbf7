"""A run opens a geometry file once, however many parts of it need the shape."""

import ctypes
import os
import shutil
import struct

from support.cases import air, domain
from support.program import CASES, run, write_case

IN_OPEN, IN_CLOSE_NOWRITE = 0x20, 0x10
BLOCK = dict(shape="stl", file="block.stl", scale=0.001)
CASE = dict(
    fluid=air(), domain=domain([-0.08, -0.08, -0.08], [0.12, 0.08, 0.12], 0.01),
    body=[dict(name="block", **BLOCK)],
    refine=[dict(level=1, **BLOCK),
            dict(level=1, shape="offset", body="block", distance=0.02, translate=[0.005, 0, 0])],
    # Too fast, but only inside the body, so reading the case needs the shape as well.
    initial=dict(velocity=["(x - 0.025)^2 + y^2 + (z - 0.02)^2 < 0.008^2 ? 300 : 0", 0, 0]),
    time=dict(steps=1), checkpoint=dict(every=1))


def count_openings(path, action):
    libc = ctypes.CDLL(None)
    with open(libc.inotify_init1(os.O_NONBLOCK), "rb", buffering=0) as events:
        # The closings keep Linux from merging the openings into one event.
        libc.inotify_add_watch(events.fileno(), bytes(path), IN_OPEN | IN_CLOSE_NOWRITE)
        action()
        return sum(mask == IN_OPEN for _, mask, _, _ in struct.iter_unpack("iIII", events.read()))


def test_a_run_and_its_restart_each_read_the_file_once(tmp_path):
    shutil.copy(CASES / "block.stl", tmp_path)
    file, case, results = tmp_path / "block.stl", write_case(tmp_path, CASE), tmp_path / "results"
    assert count_openings(file, lambda: run(case, results)) == 1
    assert count_openings(
        file, lambda: run(case, results, "--restart", settings={"time.steps": 2})) == 1
