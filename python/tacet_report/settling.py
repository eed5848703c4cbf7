"""Whether a record has settled, judged from the record alone.

Its opening is compared with its later half, as in Geweke's test of a Markov chain. The later half's
own scatter is the yardstick, so the test assumes no spectrum. A trend through the whole record
fails it too.
"""

import numpy as np
from numpy.typing import NDArray
from scipy import fft, signal

from .page import Page
from .results import Series
from .spectra import Array

_BLOCKS = 16
_HALF = _BLOCKS // 2
_OPENINGS = (1, 2, 4, 8)  # in blocks
_LEAST_SAMPLES = 4 * _BLOCKS

# Far more than white noise needs: a settled turbulent wake wanders by up to five.
_DEVIATIONS = 6
_LEVEL_THAT_MATTERS_DB = 1
_ROUNDING = 1e-12

# Among many signals, chance alone fails a few.
_SHARE_THAT_WARNS = 1 / 3


def _block_means(values: Array, count: int) -> Array:
    return np.array([block.mean(axis=0) for block in np.array_split(values, count)])


def _level(powers: Array) -> Array:
    return 10 * np.log10(powers.mean(axis=0))


def _opens_differently(values: Array, floor: Array) -> NDArray[np.bool_]:
    means = _block_means(values, _BLOCKS)
    powers = np.array([block.var(axis=0) for block in np.array_split(values, _BLOCKS)]) + floor
    later_mean, later_level = means[_HALF:].mean(axis=0), _level(powers[_HALF:])
    deviation = np.sqrt(means[_HALF:].var(axis=0) + powers[_HALF:].mean(axis=0))
    scatter = np.std(10 * np.log10(powers[_HALF:]), axis=0, ddof=1)
    matters = np.abs(_level(powers) - later_level) > _LEVEL_THAT_MATTERS_DB
    found = np.zeros(values.shape[1], dtype=bool)
    for count in _OPENINGS:
        found |= np.abs(means[:count].mean(axis=0) - later_mean) > _DEVIATIONS * deviation
        error = scatter * np.sqrt(1 / count + 1 / _HALF)
        found |= matters & (np.abs(_level(powers[:count]) - later_level) > _DEVIATIONS * error)
    return found


def _has_trend(values: Array, floor: Array) -> NDArray[np.bool_]:
    """A change that goes on to the end, and so hides in the later half's scatter."""
    def is_monotonic(series: Array) -> NDArray[np.bool_]:
        return np.abs(np.sign(np.diff(series, axis=0)).sum(axis=0)) == len(series) - 1

    means = _block_means(values, _HALF)
    whole = values.var(axis=0) + floor
    drift_matters = means.var(axis=0) > whole * (1 - 10 ** (-_LEVEL_THAT_MATTERS_DB / 10))
    # The envelope tells a tone's level from less than a cycle, but not at the record's ends.
    count = len(values)
    analytic = signal.hilbert(values - values.mean(axis=0), fft.next_fast_len(2 * count), axis=0)
    inner = analytic[count // _BLOCKS:count - count // _BLOCKS]
    powers = _block_means(np.abs(inner)**2 / 2, _HALF) + floor
    growth_matters = np.abs(_level(powers) - _level(powers[_HALF // 2:])) > _LEVEL_THAT_MATTERS_DB
    return is_monotonic(means) & drift_matters | is_monotonic(powers) & growth_matters


def unsettled(values: Array, negligible: float = 0) -> NDArray[np.bool_]:
    """For each column, whether its mean or its level is still changing.

    Fluctuations with an rms below `negligible` do not count. Too short a record passes.
    """
    if len(values) < _LEAST_SAMPLES:
        return np.zeros(values.shape[1], dtype=bool)
    floor = np.maximum(negligible, _ROUNDING * np.abs(values).max(axis=0))**2 + np.finfo(float).tiny
    return _opens_differently(values, floor) | _has_trend(values, floor)


def settling_time(record: Series, negligible: float = 0) -> float | None:
    """The first sixteenth of the record from which on it passes. None if its later half fails."""
    for block in range(_HALF + 1):
        first = block * len(record.time) // _BLOCKS
        if unsettled(record.values[first:], negligible).mean() < _SHARE_THAT_WARNS:
            return float(record.time[first])
    return None


def warn_if_unsettled(page: Page, record: Series, negligible: float = 0, delay: float = 0) -> bool:
    """True if it warned. `delay` is the time by which the record lags the flow."""
    time = settling_time(record, negligible)
    if time == record.time[0]:
        return False
    advice = ("Run for longer, and raise time.settle." if time is None else
              f"It passes the test with --skip {time - delay:.4g}, or time.settle set to that.")
    page.warning("This record has not settled: its mean or its level changes by more than chance "
                 f"explains. {advice}")
    return True
