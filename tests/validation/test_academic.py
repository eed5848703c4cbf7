"""The paper's pulse and vortex, and a pulse in 3D."""

import numpy as np
import pytest

from support.cases import box, domain, fluid, listeners, sphere
from support.program import CASES, run, write_case
from support.variants import COUPLINGS, every
from tacet_paper.exact import pulse_2d, pulse_3d
from tacet_report.spectra import rms_level

QUIET = {"output.fields": "[]"}
UNIFORM = {"refine.0.point": "[100, 0]"}


@pytest.mark.parametrize("name, coupling", every(
    ["pulse_plane", "pulse_circular"], COUPLINGS, quick=lambda _, coupling: coupling == "dc2"))
def test_pulse_follows_the_exact_solution(name, coupling, tmp_path):
    ring = run(CASES / f"{name}.toml", tmp_path,
               settings={**QUIET, "numerics.coupling": coupling}).probes("ring")
    exact = pulse_2d(1.2, ring.time, amplitude=1e-3 * 347.3**2, width=0.1, sound_speed=347.3)
    assert np.abs(ring.each("p") - exact[:, None]).max() < 0.025 * exact.max()


@pytest.mark.parametrize("coupling", every(COUPLINGS, quick=lambda name: name == "dc2"))
def test_pulse_through_two_off_centre_spheres(coupling, tmp_path):
    directions = np.array([[1, 0, 0], [-1, 0, 0], [0, 1, 0], [0, 0, -1], [1, 1, 0], [0, -1, 1],
                           [1, 1, 1], [-1, 1, -1], [-2, -1, 3]], dtype=float)
    points = 0.6 * directions / np.linalg.norm(directions, axis=1)[:, None]
    case = write_case(tmp_path, dict(
        fluid=fluid(347.3, 1.0, 1.49e-5),
        domain=domain([-0.9] * 3, [0.9] * 3, 0.02, periodic=["x", "y", "z"]),
        refine=[sphere([0.04, -0.03, 0.02], 0.4, level=1),
                sphere([-0.03, 0.02, 0.01], 0.17, level=2)],
        numerics=dict(coupling=coupling),
        initial=dict(density="1 + 1e-3*exp(-(x^2 + y^2 + z^2)/(2*0.1^2))"),
        time=dict(end=0.0024),
        probes=[listeners("around", points)]))
    around = run(case, tmp_path / "out").probes("around")
    exact = pulse_3d(0.6, around.time, amplitude=1e-3 * 347.3**2, width=0.1, sound_speed=347.3)
    assert np.abs(around.each("p") - exact[:, None]).max() < 0.04 * exact.max()


@pytest.fixture(scope="module")
def vortex(tmp_path_factory):
    """Gives a run's mean level against the case refined everywhere, and its summary."""
    def pressure(name, settings):
        results = run(CASES / f"vortex_{name}.toml", tmp_path_factory.mktemp("vortex"),
                      settings={**QUIET, **settings})
        return results.probes("ring").each("p"), results.summary

    reference, _ = pressure("plane", UNIFORM)
    known = {}

    def level(name, coupling="dc2", precision="double"):
        key = name, coupling, precision
        if key not in known:
            p, summary = pressure(name, {"numerics.coupling": coupling,
                                         "numerics.precision": precision})
            known[key] = rms_level(p - reference).mean(), summary
        return known[key]

    return level


@pytest.mark.parametrize("name, limit", [("plane", 43), ("inclined", 57.5)])
@pytest.mark.parametrize("coupling", ["dc2", "dc3"])
def test_vortex_crosses_quietly(vortex, name, limit, coupling):
    level, summary = vortex(name, coupling)
    assert level <= limit
    assert 1 <= summary["newton"]["max_iterations"] <= 3
    assert summary["newton"]["failed_nodes"] == 0


@pytest.mark.parametrize("name, coupling", every(
    ["plane", "inclined"], COUPLINGS, quick=lambda _, coupling: coupling == "dc2"))
def test_single_precision_keeps_the_vortex_level(vortex, name, coupling):
    assert vortex(name, coupling, "single")[0] == pytest.approx(vortex(name, coupling)[0], abs=1)


def test_direct_coupling_is_quieter_than_the_standard_one(vortex):
    standard = vortex("plane", "std")[0]
    assert standard == pytest.approx(52.4, abs=3)
    assert vortex("plane")[0] <= standard - 9
    assert vortex("inclined")[0] < min(vortex("inclined", "std")[0], vortex("inclined", "dc1")[0])


def test_dc3_is_quieter_on_a_staircase_and_no_louder_on_a_plane(vortex):
    assert vortex("inclined", "dc3")[0] <= vortex("inclined")[0] - 6
    assert vortex("plane", "dc3")[0] <= vortex("plane")[0] + 1


def test_single_precision_keeps_a_quiet_wave_in_a_stream(tmp_path):
    amplitude = 20e-6 * 10**(60 / 20) * np.sqrt(2)
    case = write_case(tmp_path, dict(
        constants=dict(c0=347.3, A=amplitude),
        fluid=fluid("c0", 1.2, 1.49e-5, velocity=["0.1*c0", 0]),
        domain=domain([0, 0], [1, 0.125], 0.015625, periodic=["x", "y"]),
        refine=[box([0.25, 0], [0.5, 1], level=1)],
        numerics=dict(precision="single"),
        initial=dict(density="1.2 + A/c0^2*sin(2*pi*x)",
                     velocity=["0.1*c0 + A/(1.2*c0)*sin(2*pi*x)", 0]),
        time=dict(steps=2000),
        probes=[listeners("point", [[0.75, 0.05]])]))
    pressure = run(case, tmp_path / "out").probes("point")["p_0"]
    assert np.abs(pressure[-200:]).max() == pytest.approx(amplitude, rel=0.01)
