"""Levels and spectra against signals whose answers are known exactly."""

import io

import numpy as np
import pytest
from scipy.io import wavfile

from tacet_report import spectra
from tacet_report.results import Series
from tacet_report.sound import find_ring
from tacet_report.wav import encode_wav

STEP = 3.3e-5
TIME = STEP * np.arange(30000)


def sine(frequency, time=TIME):
    return np.sqrt(2) * np.sin(2 * np.pi * frequency * time + 0.3)


def test_one_pascal_rms_reads_93_98_db_by_every_route():
    pressure = 5 + sine(1000)
    spectrum = spectra.welch(pressure, STEP)
    bands = spectrum.third_octaves()
    assert spectra.overall_level(pressure) == pytest.approx(93.98, abs=0.005)
    assert spectrum.band_level(0, np.inf) == pytest.approx(93.98, abs=0.005)
    assert spectrum.a_weighted_level() == pytest.approx(93.98, abs=0.005)
    assert bands.level[bands.centre == 1000] == pytest.approx(93.98, abs=0.005)
    assert bands.level[bands.centre != 1000].max() < 30
    assert spectra.rms_level(pressure) == pytest.approx(93.98 + 10 * np.log10(26), abs=0.005)


# IEC 61672-1 tabulates to 0.1 dB, at the exact frequencies 10^(band/10).
@pytest.mark.parametrize("band, weight", [
    (10, -70.4), (13, -50.5), (15, -39.4), (18, -26.2), (20, -19.1), (24, -8.6), (27, -3.2),
    (30, 0.0), (33, 1.2), (36, 1.0), (39, -1.1), (40, -2.5), (42, -6.6), (43, -9.3)])
def test_a_weighting_follows_the_standard(band, weight):
    assert spectra.a_weighting(10 ** (band / 10)) == pytest.approx(weight, abs=0.05)


def test_a_low_tone_is_weighted_down():
    level = spectra.welch(sine(100), STEP).a_weighted_level()
    assert level == pytest.approx(93.98 - 19.1, abs=0.06)


def test_white_noise_fills_bands_by_their_width():
    noise = np.random.default_rng(1).normal(size=400_000)
    bands = spectra.welch(noise, STEP).third_octaves()
    numbers = np.round(10 * np.log10(bands.centre))
    exact = spectra.decibels(2 * STEP * 10 ** (numbers / 10) * (10**0.05 - 10**-0.05))
    assert bands.level[bands.centre >= 1000] == pytest.approx(exact[bands.centre >= 1000], abs=0.3)
    assert list(bands.centre[-4:]) == [6300, 8000, 10000, 12500]
    assert bands.resolved[-1] and not bands.resolved[0]


def test_the_peak_is_found_between_frequency_steps():
    short = TIME[:1000]  # steps of 30 Hz
    for frequency in np.random.default_rng(2).uniform(200, 5000, 20):
        found = spectra.peak_frequency(3 + 20 * short + sine(frequency, short), STEP)
        assert found == pytest.approx(frequency, abs=0.1)
    assert np.isnan(spectra.peak_frequency(np.full(100, 0.1), STEP))
    assert np.isnan(spectra.peak_frequency(np.exp(-3 * TIME), STEP))


def test_a_reference_may_have_another_time_step():
    other = 0.7 * TIME
    difference = Series(TIME, sine(300) + 1e-3 * sine(50)).minus(Series(other, sine(300, other)))
    assert difference.time[-1] == pytest.approx(other[-1], abs=STEP)
    assert difference.values == pytest.approx(1e-3 * sine(50, difference.time), abs=1e-6)


def test_rings_and_arcs_are_recognised():
    angle = np.radians([0, 20, 45, 170, 300])
    arc = np.column_stack([3 + 2 * np.cos(angle), np.ones(5), -2 * np.sin(angle)])
    assert find_ring(arc).angle == pytest.approx(angle)
    assert find_ring(arc).radius == pytest.approx(2)
    assert find_ring(np.outer(np.arange(6), [1, 2, 0])) is None
    assert find_ring(arc * [1, 1, 2]) is None


@pytest.mark.parametrize("step", [STEP, 1.7e-6])
def test_a_sound_file_keeps_pitch_and_level(step):
    data, full_scale = encode_wav(7 + sine(440, np.arange(0, 0.5, step)), step)
    rate, samples = wavfile.read(io.BytesIO(data))
    pressure = samples / 32767 * full_scale
    assert len(samples) / rate == pytest.approx(0.5, rel=1e-3)
    assert spectra.peak_frequency(pressure, 1 / rate) == pytest.approx(440, rel=1e-4)
    assert spectra.overall_level(pressure) == pytest.approx(93.98, abs=0.02)
