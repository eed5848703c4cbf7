"""A sweep works in place, in shares that depend on the thread count. The result must not."""

import numpy as np
import pytest

from support.cases import BOTH, air, domain, faces, sphere
from support.fields import last_field
from support.program import run, write_case


@pytest.mark.parametrize("cells, periodic", [
    ([37, 21], []), ([300, 9], ["x"]), ([21, 18, 17], ["x", "z"]), ([33, 16, 19], ["y"])])
def test_any_number_of_threads_gives_the_same_field(cells, periodic, tmp_path):
    size = np.array(cells)
    case = write_case(tmp_path, dict(
        fluid=air(velocity=[30, 10, -5][:len(cells)]),
        domain=domain(0 * size, size, 1, periodic=periodic),
        refine=[sphere(0.2 * size, 4, level=1), sphere(0.85 * size, 3, level=1)],
        body=[sphere(0.5 * size, 2.3, name="ball", wall="afzal")],
        boundary={} if "y" in periodic else faces(ymin="slip"),
        output=dict(fields=BOTH), time=dict(steps=40)))
    one, *others = (last_field(run(case, tmp_path / count, env={"OMP_NUM_THREADS": count}))
                    for count in ("1", "2", "7"))
    assert one.velocity.std(axis=0).max() > 1
    for other in others:
        assert np.array_equal(other.velocity, one.velocity)
        assert np.array_equal(other.pressure, one.pressure)
