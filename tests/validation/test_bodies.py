"""Flow past bodies against published values.

The quick 2D versions have half the resolution, and so, at second order, four times the error.
"""

import numpy as np
import pytest

from support.program import CASES, run

LONG = pytest.mark.long


def coefficients(results, name, unit, start):
    """Time, drag and lift from `start` on."""
    forces = results.forces(name)
    late = forces.time >= start
    return forces.time[late], forces["fx"][late] / unit, forces["fy"][late] / unit


def whole_periods(time, signal):
    """The frequency, and a mask of the times from the first upward crossing to the last."""
    signal = signal - signal.mean()
    before = np.flatnonzero((signal[:-1] < 0) & (signal[1:] >= 0))
    crossings = time[before] - signal[before] / np.diff(signal)[before] * (time[1] - time[0])
    return 1 / np.diff(crossings).mean(), (time >= crossings[0]) & (time < crossings[-1])


def amplitude(time, signals, frequency):
    """Complex, of each column at one frequency."""
    window = np.hanning(len(time))
    wave = window * np.exp(-2j * np.pi * frequency * time)
    return 2 * wave @ (signals - np.average(signals, axis=0, weights=window)) / window.sum()


QUICK_CHANNEL = {"domain.spacing": "0.41/20", "domain.max": '["0.41*3", 0.41]',
                 "fluid.sound_speed": "12*U", "numerics.precision": "single"}


@pytest.mark.parametrize("settings, tolerance, measured_lift", [
    pytest.param(QUICK_CHANNEL, 0.04, "0.0080", id="quick"),
    pytest.param({}, 0.01, "0.0102", id="full", marks=LONG)])
def test_schafer_turek_steady(settings, tolerance, measured_lift, known_failure, tmp_path):
    results = run(CASES / "schafer_turek_steady.toml", tmp_path, settings=settings)
    _, drag, lift = coefficients(results, "cylinder", 0.5 * 0.2**2 * 0.1, 5.5)
    front, back = results.probes("ends").each("p")[-len(drag):].mean(axis=0)
    print(f"Cd {drag.mean():.4f}, Cl {lift.mean():.5f}, pressure drop {front - back:.5f}")
    assert drag.mean() == pytest.approx(5.5795, rel=tolerance)
    assert front - back == pytest.approx(0.11752, rel=2 * tolerance)
    assert lift.mean() > 0
    known_failure(f"the steady lift coefficient is {measured_lift}, against 0.01062")
    assert lift.mean() == pytest.approx(0.01062, rel=2 * tolerance)


@pytest.mark.parametrize("settings, tolerance", [
    pytest.param(QUICK_CHANNEL, 0.12, id="quick"), pytest.param({}, 0.03, id="full", marks=LONG)])
def test_schafer_turek_shedding(settings, tolerance, tmp_path):
    results = run(CASES / "schafer_turek_shedding.toml", tmp_path, settings=settings)
    time, drag, lift = coefficients(results, "cylinder", 0.5 * 0.1, 3.0)
    strouhal = 0.1 * whole_periods(time, lift)[0]
    print(f"St {strouhal:.4f}, largest Cd {drag.max():.3f}, largest Cl {lift.max():.3f}")
    assert 0.295 <= strouhal <= 0.305
    assert drag.max() == pytest.approx(3.23, rel=tolerance)
    assert lift.max() == pytest.approx(1.0, rel=tolerance)


@pytest.mark.parametrize("settings, slack", [
    pytest.param({"domain.spacing": "2*D", "numerics.precision": "single"}, 2, id="quick"),
    pytest.param({}, 1, id="full", marks=LONG)])
def test_cylinder_tone(settings, slack, tmp_path):
    diameter, speed, mach = 0.01, 68.0, 0.2
    start = 85 * diameter / speed
    results = run(CASES / "cylinder_tone.toml", tmp_path, settings=settings)
    time, drag, lift = coefficients(results, "cylinder", 0.6 * speed**2 * diameter, start)
    frequency, periods = whole_periods(time, lift)
    strouhal, swing = frequency * diameter / speed, abs(amplitude(time, lift, frequency))
    ring, ray = (amplitude(time, results.probes(name).each("p")[-len(time):], frequency)
                 for name in ("ring", "ray"))
    decay = np.polyfit(np.log([20, 30, 45, 60, 80]), np.log(np.abs(ray)), 1)[0]
    # The far field of a point force across a stream, away from the wake.
    angle = np.radians(10 * np.arange(36))
    stretch = np.sqrt(1 - (mach * np.sin(angle))**2)
    wavenumber = 2 * np.pi * frequency * mach / speed
    dipole = (swing * 0.6 * speed**2 * diameter * np.abs(np.sin(angle)) / stretch**1.5
              * np.sqrt(wavenumber / (8 * np.pi * 75 * diameter * (1 - mach**2))))
    misfit = np.abs(np.abs(ring) - dipole)[3:34].max() / dipole.max()
    print(f"St {strouhal:.4f}, Cd {drag[periods].mean():.3f}, Cl {swing:.3f}, "
          f"decay {decay:.3f}, off the dipole by {misfit:.1%}")
    assert strouhal == pytest.approx(0.183, rel=0.02 * slack)
    assert drag[periods].mean() == pytest.approx(1.32, rel=0.02 * slack)
    assert swing == pytest.approx(0.52, rel=0.05 * slack)
    assert decay == pytest.approx(-0.5, abs=0.05 * slack)
    assert ring[9] == pytest.approx(-ring[27], rel=0.05)
    assert misfit < 0.1 * slack


def write_sphere(path, radius, rings=48):
    """A binary STL file of a globe, in millimetres."""
    polar, around = np.meshgrid(np.linspace(0, np.pi, rings + 1),
                                np.linspace(0, 2 * np.pi, 2 * rings + 1), indexing="ij")
    grid = 1000 * radius * np.dstack([np.sin(polar) * np.cos(around),
                                      np.sin(polar) * np.sin(around), np.cos(polar)]).round(12)
    a, b, c, d = grid[:-1, :-1], grid[1:, :-1], grid[1:, 1:], grid[:-1, 1:]
    facets = np.zeros(4 * rings**2, [("normal", "<f4", 3), ("corners", "<f4", 9), ("end", "<u2")])
    facets["corners"] = np.concatenate([a, b, c, a, c, d], axis=2).reshape(-1, 9)
    path.write_bytes(bytes(80) + len(facets).to_bytes(4, "little") + facets.tobytes())


# A quarter of the flow between two slip faces, which the sphere and every interface meet.
QUARTER_SPHERE = {"domain.min": '["-12*D", 0, 0]', "domain.max": '["18*D", "12*D", "12*D"]',
                  "domain.spacing": "0.75*D", "fluid.sound_speed": 170,
                  "boundary.ymin.kind": "slip", "boundary.zmin.kind": "slip",
                  "sponge.faces": "[xmin, xmax, ymax, zmax]", "numerics.precision": "single"}


@pytest.mark.parametrize("settings, share, tolerance", [
    pytest.param(QUARTER_SPHERE, 0.25, 0.05, id="quick"),
    pytest.param({}, 1, 0.03, id="full", marks=LONG)])
def test_sphere_drag_as_a_shape_and_as_stl(settings, share, tolerance, tmp_path):
    write_sphere(tmp_path / "sphere.stl", 0.005)
    text = (CASES / "sphere_drag.toml").read_text(encoding="utf-8")
    shape = 'shape = "sphere"\ncenter = [0.0, 0.0, 0.0]\nradius = "D/2"'
    assert shape in text
    (tmp_path / "stl.toml").write_text(
        text.replace(shape, 'shape = "stl"\nfile = "sphere.stl"\nscale = 1e-3'), encoding="utf-8")
    unit = share * 0.6 * 34**2 * np.pi * 0.005**2
    exact, faceted = (
        coefficients(run(case, tmp_path / case.stem, settings=settings), "sphere", unit,
                     11 * 0.01 / 34)[1].mean()
        for case in (CASES / "sphere_drag.toml", tmp_path / "stl.toml"))
    print(f"Cd {exact:.4f}, as STL {faceted:.4f}")
    assert faceted == pytest.approx(exact, rel=0.01)
    assert exact == pytest.approx(24 / 100 * (1 + 0.15 * 100**0.687), rel=tolerance)
