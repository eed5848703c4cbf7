"""A cylinder's tone at Re 150 and Mach 0.2: the far field against direct probes."""

import numpy as np
import pytest
from scipy.signal import detrend

from support.cases import box, cylinder, domain, fluid, listeners
from support.program import run, write_case

SPAN, SETTLED = 2 / 3, 40
PLACES = [[0, 7], [0, -10], [-6, 6]]

# A probe hears an endless row of spans. Observers along the axis add up to the same, by the
# midpoint rule, and a slow taper stands in for the rest of the row.
STRIDE = 3.0
HEIGHTS = STRIDE * (np.arange(40) + 0.5)
WEIGHTS = 2 * STRIDE / SPAN * np.cos(np.pi / 2 * np.clip((HEIGHTS - 30) / 90, 0, 1))**2
ROWS = [[x, y, SPAN / 2 + float(z)] for x, y in PLACES for z in HEIGHTS]
BOX = dict(min=[-2, -3, 0], max=[18, 3, SPAN])

# In diameters and stream speeds. The push along y starts the shedding.
CASE = dict(
    fluid=fluid(5.0, 1.0, 1 / 150, velocity=[1.0, 0, 0]),
    domain=domain([-50, -50, 0], [50, 50, SPAN], SPAN, periodic=["z"]),
    refine=[box([-12, -12, -1], [30, 12, 1], level=1),
            box([-2.5, -3.4, -1], [20, 3.4, 1], level=2),
            box([-1, -1, -1], [2.5, 1, 1], level=3)],
    body=[cylinder([0, 0, 0], 0.5, name="rod")],
    initial=dict(velocity=["1", "0.7*exp(-((x - 1.2)^2 + y^2))", "0"]),
    sponge=dict(thickness=28, faces=["xmin", "xmax", "ymin", "ymax"]),
    time=dict(end=62),
    probes=[listeners("direct", [[x, y, 0] for x, y in PLACES])],
    farfield=[listeners("wall", ROWS, body="rod"), listeners("closed", ROWS, box=BOX),
              listeners("open", ROWS, box=BOX, open=["xmax"])])


def levels(time, pressure, end):
    return 20 * np.log10(detrend(pressure[(time > SETTLED) & (time <= end)], axis=0).std(axis=0))


def difference(results, name):
    direct, far = results.probes("direct"), results.probes(name)
    end = direct.time[-1] - 1
    summed = far.each("p").reshape(len(far.time), len(PLACES), -1) @ WEIGHTS
    return levels(far.time, summed, end) - levels(direct.time, direct.each("p"), end)


@pytest.mark.long
def test_the_far_field_of_a_cylinder_agrees_with_direct_probes(tmp_path):
    results = run(write_case(tmp_path, CASE), tmp_path / "out", timeout=3600)
    for name in ("wall", "closed", "open"):
        print(name, "less direct, dB:", difference(results, name).round(2))
    assert np.abs(difference(results, "closed")).max() < 1
    # The other two surfaces leave sources out. Beside the cylinder, its lift dominates.
    assert np.abs(difference(results, "wall")[:2]).max() < 1
