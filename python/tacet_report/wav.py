"""A pressure history as a sound file."""

import io
from fractions import Fraction

import numpy as np
from scipy import signal
from scipy.io import wavfile

from . import InputError
from .spectra import Array

RATE = 48000
_HEADROOM = 0.9
_DURATIONS = (1e-3, 600)


def encode_wav(pressure: Array, time_step: float) -> tuple[bytes, float]:
    """16-bit samples at the true pitch, and the pressure in Pa that their full scale stands for."""
    duration = len(pressure) * time_step
    if not _DURATIONS[0] <= duration <= _DURATIONS[1]:
        raise InputError(f"--wav: the record lasts {duration:.3g} s; a sound file needs "
                         f"{_DURATIONS[0]} to {_DURATIONS[1]} s")
    ratio = RATE * time_step
    larger = Fraction(max(ratio, 1 / ratio)).limit_denominator(1000)
    up, down = (larger if ratio > 1 else 1 / larger).as_integer_ratio()
    samples = signal.resample_poly(pressure - pressure.mean(), up, down)
    full_scale = float(np.abs(samples).max()) / _HEADROOM or 1.0
    file = io.BytesIO()
    wavfile.write(file, RATE, np.round(32767 * samples / full_scale).astype(np.int16))
    return file.getvalue(), full_scale
