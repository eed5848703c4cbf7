"""A body force across grid interfaces, against exact solutions on a unit lattice."""

import numpy as np
import pytest

from support.cases import BOTH, box, domain, faces, fluid, sphere
from support.fields import last_field
from support.program import run, write_case
from support.variants import COUPLINGS


def forced(dimension, acceleration, coupling, **tables):
    return dict(fluid=fluid(3**-0.5, 1.0, 0.05, acceleration=acceleration[:dimension]),
                numerics=dict(coupling=coupling), output=dict(fields=BOTH), **tables)


@pytest.mark.parametrize("coupling", COUPLINGS)
@pytest.mark.parametrize("dimension", [2, 3])
def test_a_free_fluid_falls_as_one(dimension, coupling, tmp_path):
    acceleration, steps = [2e-5, -1e-5, 1.5e-5], 100
    case = forced(dimension, acceleration, coupling,
                  domain=domain([0] * dimension, [16] * dimension, 1,
                                periodic=["x", "y", "z"][:dimension]),
                  refine=[sphere([8.2, 7.9, 8][:dimension], 4, level=1)],
                  time=dict(steps=steps))
    velocity = last_field(run(write_case(tmp_path, case), tmp_path / "out")).velocity
    error = np.abs(velocity[:, :dimension] - steps * np.array(acceleration[:dimension])).max()
    print(f"off by {error / 2e-5:.2g} of a step's gain")
    assert error < 0.01 * 2e-5


@pytest.mark.parametrize("coupling", COUPLINGS)
@pytest.mark.parametrize("floor", ["wall", "slip"])
def test_a_fluid_under_gravity_stays_at_rest(floor, coupling, tmp_path):
    gravity = 1e-5
    case = forced(2, [0, -gravity], coupling,
                  domain=domain([0, 0], [24, 16], 1, periodic=["x"]),
                  refine=[box([6, 0], [16, 8], level=1)],
                  initial=dict(density=f"exp(-3*{gravity}*(y - 8))"),
                  boundary=faces(ymin=floor, ymax=floor),
                  time=dict(steps=2000))
    velocity = last_field(run(write_case(tmp_path, case), tmp_path / "out")).velocity
    print(f"moves at {np.abs(velocity).max() / gravity:.2g} of a step's gain")
    assert np.abs(velocity).max() < 0.01 * gravity
