"""The report's test of whether a record has settled, on signals whose answer is known."""

import numpy as np
import pytest
from scipy import signal

from tacet_report import settling
from tacet_report.results import Series

SAMPLES, SIGNALS = 2000, 200
TIME = np.linspace(0, 1, SAMPLES)
T = TIME[:, None]


def noise(memory=1):
    """Of unit rms, with a correlation time in samples."""
    white = np.random.default_rng(1).normal(size=(3 * SAMPLES, SIGNALS))
    kept = np.exp(-1 / memory)
    return signal.lfilter([np.sqrt(1 - kept**2)], [1, -kept], white, axis=0)[-SAMPLES:]


def tone(cycles):
    return np.sin(2 * np.pi * (cycles * T + np.linspace(0, 1, SIGNALS)))


STEADY = {
    "silence": lambda: 0 * tone(1), "a constant": lambda: 1e5 + 0 * tone(1),
    "white noise": noise, "slow noise": lambda: noise(SAMPLES / 8),
    "few cycles": lambda: tone(2.5), "a tone on a large mean": lambda: 1e5 + tone(50),
    "beats": lambda: tone(50) + 0.7 * tone(53.3)}

CHANGING = {
    "a bang": lambda: noise() * (1 + 30 * (T < 0.01)),
    "ringing": lambda: tone(40) * (1 + 5 * np.exp(-10 * T)),
    "a tone that grows": lambda: tone(7) * np.exp(1.5 * T),
    "a tone that saturates": lambda: tone(30) * np.tanh(3 * T)**4,
    "a late arrival": lambda: noise() * (T > 0.3),
    "a drift": lambda: noise() + 4 * T,
    "a mean that relaxes": lambda: noise(20) + 20 * np.exp(-6 * T)}


@pytest.mark.parametrize("name", STEADY)
def test_a_steady_signal_seldom_fails(name):
    assert settling.unsettled(STEADY[name]()).mean() <= 0.02


@pytest.mark.parametrize("name", CHANGING)
def test_a_changing_signal_fails(name):
    assert settling.unsettled(CHANGING[name]()).mean() >= 0.95


def test_the_advice_leaves_out_the_transient_and_little_more():
    assert 0.2 <= settling.settling_time(Series(TIME, noise() * (1 + 9 * (T < 0.2)))) <= 0.26
    assert settling.settling_time(Series(TIME, noise() * np.exp(6 * T))) is None


def test_a_force_that_has_all_but_converged_passes():
    force = 5 + 1e-5 * np.exp(-5 * T)
    assert settling.unsettled(force).all()
    assert not settling.unsettled(force, negligible=5e-3).any()
