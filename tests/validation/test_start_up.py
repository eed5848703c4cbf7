"""The start of the cases that `tacet init` writes: gently, and from a coarser run."""

import numpy as np
import pytest

from support.program import CASES, run, tacet

GROUND = {"domain.min.2": 0, "domain.max.2": "5*L", "boundary.zmin.kind": "wall",
          "boundary.zmin.wall": "power-law"}
SPHERE = {"body.body.shape": "sphere", "body.body.center": '["cx", "cy", "cz"]',
          "body.body.radius": "L/2"}


def starter(folder, geometry):
    case = folder / "case.toml"
    if geometry == "airfoil":
        x = (1 - np.cos(np.linspace(0, np.pi, 40))) / 2
        y = 0.6 * (0.2969 * np.sqrt(x) + np.polyval([-0.1036, 0.2843, -0.3516, -0.126, 0], x))
        np.savetxt(folder / "naca0012.dat", np.transpose([[*x[::-1], *x[1:]], [*y[::-1], *-y[1:]]]))
    files = {"block": CASES / "block.stl", "airfoil": folder / "naca0012.dat"}
    tacet("init", case, *(["--geometry", files[geometry]] if geometry in files else []))
    return case


def peak_level(results):
    return 20 * np.log10(np.abs(results.probes("ring").each("p")).max() / 20e-6)


# Each run ends as the wake reaches the ring, whose vortices are no part of the start.
@pytest.mark.parametrize("geometry, end, settings", [
    pytest.param("block", "6*L/U", {}, id="block", marks=pytest.mark.long),
    pytest.param("block", "6*L/U", SPHERE, id="sphere", marks=pytest.mark.long),
    pytest.param("block", "6*L/U", GROUND, id="ground", marks=pytest.mark.long),
    pytest.param("airfoil", "6*L/U", {"constants.alpha": 8}, id="airfoil"),
    pytest.param("rod", "22*D/U", {}, id="rod")])
def test_a_gentle_start_is_20_db_quieter(geometry, end, settings, tmp_path):
    case, settings = starter(tmp_path, geometry), settings | {"time.end": end}
    gentle = peak_level(run(case, tmp_path / "gentle", settings=settings))
    sudden = peak_level(run(case, tmp_path / "sudden", settings=settings | {"initial.ramp": 0}))
    print(f"peak at the ring: sudden {sudden:.1f} dB, gentle {gentle:.1f} dB")
    assert gentle < sudden - 20


@pytest.mark.long
@pytest.mark.parametrize("geometry", ["block", "rod"])
def test_a_starter_case_has_settled_when_it_says(geometry, tmp_path):
    results = run(starter(tmp_path, geometry), tmp_path / "out")
    tacet("report", results.folder)
    assert "not settled" not in (results.folder / "report.html").read_text(encoding="utf-8")
    tacet("report", results.folder, "--skip", 0)
    assert "not settled" in (results.folder / "report.html").read_text(encoding="utf-8")


def time_to_settle(results, unit):
    """After which every peak of the lift is within 2% of the last."""
    forces = results.forces("rod")
    lift = np.abs(forces["fy"])
    half_period = round(2 * unit / forces.time[1])
    peaks = np.array([i for i in range(half_period, len(lift) - half_period)
                      if lift[i] == lift[i - half_period:i + half_period].max()])
    wrong = peaks[np.abs(lift[peaks] / lift[peaks[-1]] - 1) > 0.02]
    return forces.time[peaks[peaks > wrong.max(initial=0)][0]] / unit, lift[peaks[-1]]


@pytest.mark.long
def test_a_fine_run_from_a_coarse_one_skips_most_of_its_transient(tmp_path):
    case, unit = starter(tmp_path, "rod"), 0.02 / 68.6
    run(case, tmp_path / "coarse")
    fine = {"domain.spacing": "D/4", "time.settle": 0}
    cold = run(case, tmp_path / "cold", settings=fine | {"time.end": "90*D/U"})
    warm = run(case, tmp_path / "warm",
               settings=fine | {"time.end": "45*D/U", "initial.from": "coarse"})
    (cold_time, cold_lift), (warm_time, warm_lift) = (time_to_settle(each, unit)
                                                      for each in (cold, warm))
    print(f"the lift settles after {cold_time:.0f} D/U, and from the coarse run {warm_time:.0f}")
    assert warm_lift == pytest.approx(cold_lift, rel=0.01)
    assert warm_time < 0.25 * cold_time
