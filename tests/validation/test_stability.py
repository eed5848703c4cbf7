"""Each coupling over 30,000 fine steps at the viscosity of air, in a box with no way out."""

import numpy as np
import pytest

from support.cases import domain, fluid, listeners, sphere
from support.program import run, write_case
from support.variants import COUPLINGS, every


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


@pytest.mark.parametrize("dimension, mach, coupling", every(
    [2, 3], [0, 0.3], COUPLINGS,
    quick=lambda dimension, _, coupling: dimension == 2 and coupling in ("dc2", "dc3")))
def test_sound_in_a_closed_box_never_grows(dimension, mach, coupling, known_failure, tmp_path):
    cells = 32 if dimension == 2 else 16
    results = run(write_case(tmp_path, closed_box(dimension, cells, mach)), tmp_path / "out",
                  settings={"numerics.coupling": coupling})
    pressure = results.probes("scattered").each("p")
    early, middle, late = (part.std() for part in np.array_split(pressure, 3))
    print(f"rms {early:.3g}, {middle:.3g} and {late:.3g} Pa")
    assert results.summary["newton"]["failed_nodes"] == 0
    if (dimension, mach, coupling) == (2, 0, "dc1"):
        known_failure("dc1 at rest grows from 12 Pa rms to 4100")
    assert late <= middle <= early
