"""The pressure of a Gaussian pulse released in a fluid at rest, from linear acoustics."""

import numpy as np
from scipy.special import j0

from tacet_report.spectra import Array


def pulse_2d(radius: float, time: Array, amplitude: float, width: float,
             sound_speed: float) -> Array:
    step = 8 / width / 4000
    k = (np.arange(4000) + 0.5) * step
    spectrum = np.exp(-(k * width)**2 / 2) * j0(k * radius) * k * step
    pressure: Array = amplitude * width**2 * np.cos(sound_speed * np.outer(time, k)) @ spectrum
    return pressure


def pulse_3d(radius: float, time: Array, amplitude: float, width: float,
             sound_speed: float) -> Array:
    waves = np.array([radius - sound_speed * time, radius + sound_speed * time])
    pressure: Array = (waves * np.exp(-(waves / width)**2 / 2)).sum(axis=0)
    return amplitude * pressure / (2 * radius)
