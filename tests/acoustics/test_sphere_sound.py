"""A sphere shedding vortices at Re 500 and Mach 0.2: the far field against direct probes."""

import numpy as np
import pytest
from scipy.signal import detrend

from support.program import run, write_case

PLACES = [[0, 6, 0], [0, -6, 0], [-4, 4, 0], [0, 10, 0]]
SETTLED = 40

# In diameters and stream speeds. The push along y starts the shedding and fixes its plane.
CASE = f"""
    refine = [
      {{level = 1, shape = "box", min = [-12, -12, -10], max = [32, 12, 10]}},
      {{level = 2, shape = "box", min = [-4, -4, -4], max = [22, 4, 4]}},
      {{level = 3, shape = "box", min = [-1.7, -2, -1.7], max = [12, 2, 1.7]}},
      {{level = 4, shape = "box", min = [-0.9, -1, -1], max = [4, 1, 1]}},
    ]
    [fluid]
    sound_speed = 5.0
    density = 1.0
    viscosity = 0.002
    velocity = [1.0, 0, 0]
    [domain]
    min = [-36, -36, -36]
    max = [40.8, 36, 36]
    spacing = 1.2
    [initial]
    velocity = ["1", "0.3*exp(-((x - 1)^2 + y^2 + z^2))", "0"]
    [sponge]
    thickness = 18
    [[body]]
    name = "ball"
    shape = "sphere"
    center = [0, 0, 0]
    radius = 0.5
    [time]
    end = 75
    [[probes]]
    name = "direct"
    points = {PLACES}
    [[farfield]]
    name = "box"
    box = {{min = [-2.4, -3, -3], max = [18, 3, 3]}}
    open = ["xmax"]
    points = {PLACES}
    [[farfield]]
    name = "wall"
    body = "ball"
    points = {PLACES}
"""


def levels(series, end):
    settled = series.each("p")[(series.time > SETTLED) & (series.time <= end)]
    return 20 * np.log10(detrend(settled, axis=0).std(axis=0))


@pytest.mark.long
def test_the_far_field_of_a_sphere_agrees_with_direct_probes(tmp_path):
    results = run(write_case(tmp_path, CASE), tmp_path / "out", timeout=3600)
    direct = results.probes("direct")
    end = direct.time[-1] - 1
    for name in ("box", "wall"):
        difference = levels(results.probes(name), end) - levels(direct, end)
        print(name, "less direct, dB:", difference.round(2))
        assert np.abs(difference).max() < 1
