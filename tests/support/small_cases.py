"""Cases that run in a moment, for tests of the program and not of the physics."""

import numpy as np

from support.cases import BOTH, air, domain, faces, listeners, sphere

PULSE_2D = dict(
    fluid=air(viscosity=1e-2, velocity=[20.0, 5.0]),
    domain=domain([0, 0], [0.32, 0.24], 0.01, periodic=["x", "y"]),
    refine=[sphere([0.15, 0.11], 0.05, level=1)],
    initial=dict(density="1.2*(1 + 1e-3*exp(-((x - 0.16)^2 + (y - 0.12)^2)/0.0008))"),
    time=dict(steps=40),
    probes=[listeners("mics", [[0.16, 0.12], [0.203, 0.117], [0.05, 0.2]], quantities=BOTH)])

# Three levels with off-centre spherical interfaces, and probes on each.
PULSE_3D = dict(
    fluid=air(viscosity=1e-2, velocity=[20.0, 5.0, -3.0]),
    domain=domain([0, 0, 0], [0.2, 0.18, 0.16], 0.01, periodic=["y"]),
    refine=[sphere([0.102, 0.087, 0.081], 0.052, level=1),
            sphere([0.097, 0.091, 0.078], 0.017, level=2)],
    initial=dict(
        density="1.2*(1 + 1e-3*exp(-((x - 0.1)^2 + (y - 0.09)^2 + (z - 0.08)^2)/0.0008))"),
    time=dict(steps=16),
    probes=[listeners("mics", [[0.1, 0.09, 0.08], [0.131, 0.083, 0.079], [0.03, 0.002, 0.13],
                               [0.16, 0.12, 0.04]], quantities=BOTH)])

# A disc of diameter 0.02 m in a stream that passes it in 0.5 ms, or 29 steps.
DISC = dict(
    fluid=air(viscosity=1e-2, velocity=[40.0, 0.0]),
    domain=domain([-0.2, -0.2], [0.24, 0.2], 0.01),
    body=[sphere([0.001, 0.002], 0.01, name="disc")],
    refine=[sphere([0.01, 0], 0.035, level=2)],
    boundary=faces(xmin="velocity", xmax="pressure"),
    sponge=dict(thickness=0.1),
    time=dict(steps=200),
    probes=[listeners("mics", [[-0.08, 0.01], [0.0, 0.08], [0.05, -0.07]], quantities=BOTH)])


def assert_same_series(results, reference, name="mics", kind="probes"):
    """The same times, each once, and the same values to 1e-8."""
    ours, theirs = results.series(kind, name), reference.series(kind, name)
    assert ours.columns == theirs.columns
    np.testing.assert_array_equal(ours.time, theirs.time)
    assert np.ptp(theirs.values[:, 1]) > 1e-4
    np.testing.assert_allclose(ours.values, theirs.values, rtol=0, atol=1e-8, equal_nan=False)
