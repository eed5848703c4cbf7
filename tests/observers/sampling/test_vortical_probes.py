"""The run tells probes that vortices pass over from those that hear sound."""

import re

import numpy as np
import pytest

from support.cases import air, cylinder, domain, faces, fluid, listeners, sphere
from support.program import run, tacet, write_case
from support.surfaces import quad, stl

# Two probes in the wake, one of them on each level, and three outside it.
PROBES = [[2.0, 0.4], [6.0, -0.3], [0, 4.0], [-3.0, 0], [3.0, -4.5]]


def cylinder_at(reynolds):
    """Sheds vortices above a Reynolds number of 47, which the sideways puff sets off early."""
    return dict(
        fluid=fluid(5.0, 1.0, 1 / reynolds, velocity=[1.0, 0]),
        domain=domain([-6, -7], [12, 7], 0.2),
        body=[cylinder([0, 0.01], 0.5, name="rod")],
        refine=[sphere([0.8, 0], 1.8, level=1)],
        initial=dict(velocity=["1", "0.3*exp(-((x - 1.2)^2 + y^2))"]),
        boundary=faces(xmin="velocity", xmax="pressure"), sponge=dict(thickness=2.0),
        time=dict(steps=2400), probes=[listeners("mics", PROBES)], checkpoint=dict(every=1e3))


def notes(results):
    return results.summary["probes"]["mics"]


@pytest.fixture(scope="module")
def shedding(tmp_path_factory):
    folder = tmp_path_factory.mktemp("shedding")
    return run(write_case(folder, cylinder_at(120)), folder / "out")


def test_a_vortex_street_is_marked_and_left_out_of_the_headlines(shedding):
    assert notes(shedding)["vortical"] == [True, True, False, False, False]
    assert notes(shedding)["vortical_until"] == [shedding.summary["time"]] * 2 + [None] * 3
    assert "mics: vortices pass over probes 0 and 1" in shedding.process.stdout
    assert "over 3 probes" in shedding.process.stdout

    tacet("report", shedding.folder, "--skip", 25)
    levels = np.genfromtxt(shedding.folder / "report/levels_mics.csv", delimiter=",", names=True)
    assert levels["vortical"].tolist() == [1, 1, 0, 0, 0]
    assert levels["oaspl"][:2].min() > levels["oaspl"][2:].max() + 10
    page = (shedding.folder / "report.html").read_text(encoding="utf-8")
    loudest = float(re.search(r"Loudest</th><td>probe \d: ([\d.]+) dB", page)[1])
    assert loudest == pytest.approx(levels["oaspl"][2:].max(), abs=0.006)


def test_a_steady_wake_is_not_marked_after_its_start(tmp_path):
    results = run(write_case(tmp_path, cylinder_at(20)), tmp_path / "out")
    assert all((time or 0) < results.summary["time"] / 2
               for time in notes(results)["vortical_until"])


def passing_vortex(dimension, precision="double"):
    """It has passed probe 0 after a tenth of the run, and is far from probe 1 throughout."""
    bell = "exp(-(x^2 + y^2)/(2*0.03^2))"
    return dict(
        fluid=air(viscosity=1e-3, velocity=[60.0, 0, 0][:dimension]),
        domain=domain([-0.2, -0.3, 0][:dimension], [1.2, 0.3, 0.02][:dimension], 0.01,
                      periodic=["x", "y", "z"][:dimension]),
        numerics=dict(precision=precision),
        initial=dict(velocity=[f"60 - 100*y*{bell}", f"100*x*{bell}", "0"][:dimension]),
        time=dict(steps=900), checkpoint=dict(every=1.0),
        probes=[listeners("mics", [[0.1, 0.01, 0][:dimension], [0.1, 0.25, 0][:dimension]])])


@pytest.mark.parametrize("dimension, precision", [(2, "double"), (3, "single")])
def test_the_record_says_when_a_vortex_had_passed(tmp_path, dimension, precision):
    results = run(write_case(tmp_path, passing_vortex(dimension, precision)), tmp_path / "out")
    passed, never = notes(results)["vortical_until"]
    assert 0.1 / 60 < passed < 0.3 / 60 and never is None


def test_a_probe_behind_a_sheet_does_not_feel_the_vortex_before_it(tmp_path):
    case = passing_vortex(2) | dict(
        body=[stl(tmp_path / "wall.stl", quad([0.5, 0.064, 0], [0.7, 0, 0], [0, 0, 1]),
                  name="wall", sheets=True)],
        fluid=air(viscosity=1e-3), time=dict(steps=400),
        probes=[listeners("mics", [[0.0, 0.063], [0.0, 0.065]])])
    # Eddies a few cells wide that stir each other, below the sheet alone.
    below = "min(1, max(0, 100*(0.06 - y)))*exp(-(x^2 + y^2)/0.01)"
    case["initial"] = dict(velocity=[f"40*sin(70*y + 1)*{below}", f"40*sin(50*x)*{below}"])
    case["domain"]["periodic"] = ["x"]
    assert notes(run(write_case(tmp_path, case), tmp_path / "out"))["vortical"] == [True, False]


def test_the_record_goes_through_a_restart_on_other_ranks(tmp_path):
    path = write_case(tmp_path, passing_vortex(2))
    whole = run(path, tmp_path / "whole", settings={"time.steps": 300})
    run(path, tmp_path / "parts", ranks=2, settings={"time.steps": 203})
    parts = run(path, tmp_path / "parts", "--restart", ranks=3, settings={"time.steps": 300})
    assert notes(whole)["vortical"] == [True, False]
    assert notes(parts)["vortical_until"] == notes(whole)["vortical_until"]


@pytest.mark.parametrize("amplitude", [1e-7, 1e-2])
def test_sound_is_not_marked_at_an_interface_a_wall_or_in_a_stream(tmp_path, amplitude):
    points = [[0.1, 0.05], [0.2, 0.0], [0.205, 0.03], [-0.15, -0.12], [0.05, -0.3], [0.0, -0.29]]
    case = dict(
        fluid=air(viscosity=1e-3, velocity=[50.0, 0]),
        domain=domain([-0.4, -0.3], [0.4, 0.3], 0.01, periodic=["x"]),
        boundary=faces(ymin="slip", ymax="slip"), refine=[sphere([0.1, 0], 0.1, level=1)],
        initial=dict(density=f"1.2*(1 + {amplitude}*exp(-(x^2 + y^2)/(2*0.03^2)))"),
        time=dict(steps=300), probes=[listeners("mics", points)])
    assert not any(notes(run(write_case(tmp_path, case), tmp_path / "out"))["vortical"])
