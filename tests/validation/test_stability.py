"""Direct coupling over 30,000 fine steps at the viscosity of air, in a box with no way out."""

import numpy as np
import pytest

from support.cases import domain, fluid, listeners, sphere
from support.program import run, write_case


def closed_box(dimension, cells, mach):
    def vector(*parts):
        return list(parts[:dimension])

    side = 0.02 * cells
    points = np.random.default_rng(5).uniform(0, side, (40, dimension))
    square = f"((x - 0.4*L)^2 + (y - L/2)^2 + (z - {dimension - 2}*L/2)^2)"
    stream = vector(0.8 * 347.3 * mach, 0.6 * 347.3 * mach, 0)
    return dict(
        constants=dict(L=side),
        fluid=fluid(347.3, 1.0, 1.49e-5, velocity=stream),
        domain=domain([0] * dimension, [side] * dimension, 0.02, periodic=vector("x", "y", "z")),
        refine=[sphere(vector("0.48*L", "0.53*L", "0.49*L"), "0.27*L", level=1)],
        initial=dict(density=f"1 + 1e-3*exp(-{square}/0.005)"),
        time=dict(steps=15000),
        probes=[listeners("scattered", points)])


@pytest.mark.parametrize("coupling", ["dc2", "dc3"])
@pytest.mark.parametrize("mach", [0, 0.3])
@pytest.mark.parametrize("dimension, cells", [(2, 32), pytest.param(3, 16, marks=pytest.mark.long)])
def test_sound_in_a_closed_box_never_grows(dimension, cells, mach, coupling, tmp_path):
    results = run(write_case(tmp_path, closed_box(dimension, cells, mach)), tmp_path / "out",
                  settings={"numerics.coupling": coupling})
    pressure = results.probes("scattered").each("p")
    early, middle, late = (part.std() for part in np.array_split(pressure, 3))
    assert late <= middle <= early
    assert results.summary["newton"]["failed_nodes"] == 0
