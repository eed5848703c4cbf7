"""Cases that run in a moment, for tests of the program and not of the physics."""

import numpy as np

PULSE_2D = """
    [fluid]
    sound_speed = 340.0
    density = 1.2
    viscosity = 1e-2
    velocity = [20.0, 5.0]

    [domain]
    min = [0.0, 0.0]
    max = [0.32, 0.24]
    spacing = 0.01
    periodic = ["x", "y"]

    [[refine]]
    level = 1
    shape = "sphere"
    center = [0.15, 0.11]
    radius = 0.05

    [initial]
    density = "1.2*(1 + 1e-3*exp(-((x - 0.16)^2 + (y - 0.12)^2)/0.0008))"

    [time]
    steps = 40

    [[probes]]
    name = "mics"
    points = [[0.16, 0.12], [0.203, 0.117], [0.05, 0.2]]
    quantities = ["pressure", "velocity"]
"""

# Three levels with off-centre spherical interfaces, and probes on each.
PULSE_3D = """
    [fluid]
    sound_speed = 340.0
    density = 1.2
    viscosity = 1e-2
    velocity = [20.0, 5.0, -3.0]

    [domain]
    min = [0.0, 0.0, 0.0]
    max = [0.2, 0.18, 0.16]
    spacing = 0.01
    periodic = ["y"]

    [[refine]]
    level = 1
    shape = "sphere"
    center = [0.102, 0.087, 0.081]
    radius = 0.052

    [[refine]]
    level = 2
    shape = "sphere"
    center = [0.097, 0.091, 0.078]
    radius = 0.017

    [initial]
    density = "1.2*(1 + 1e-3*exp(-((x - 0.1)^2 + (y - 0.09)^2 + (z - 0.08)^2)/0.0008))"

    [time]
    steps = 16

    [[probes]]
    name = "mics"
    points = [[0.1, 0.09, 0.08], [0.131, 0.083, 0.079], [0.03, 0.002, 0.13], [0.16, 0.12, 0.04]]
    quantities = ["pressure", "velocity"]
"""


def assert_same_series(results, reference, name="mics", kind="probes"):
    """The same times, each once, and the same values to 1e-8."""
    ours, theirs = results.series(kind, name), reference.series(kind, name)
    assert ours.columns == theirs.columns
    np.testing.assert_array_equal(ours.time, theirs.time)
    assert np.ptp(theirs.values[:, 1]) > 1e-4
    np.testing.assert_allclose(ours.values, theirs.values, rtol=0, atol=1e-8, equal_nan=False)
