"""The exact sound of a Gaussian pulse in 3D, and measures of how far a signal is from another."""

import numpy as np

C0, RADIUS, AMPLITUDE = 340.0, 0.03, 1e-4


def exact_spherical(place, time, mach):
    r = np.linalg.norm(np.subtract(place, np.outer(time, [mach * C0, 0, 0])), axis=1)
    s = r - C0 * time
    return AMPLITUDE * C0**2 * s * np.exp(-s**2 / (2 * RADIUS**2)) / (2 * r)


def error(values, exact):
    return np.abs(values - exact).max() / np.abs(exact).max()


def decibels(a, b):
    return 10 * np.log10(np.sum(a**2) / np.sum(b**2))
