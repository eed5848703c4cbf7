"""Flow inside inverted bodies, against exact solutions. Units are those of a unit lattice."""

import numpy as np
import pytest

from support.cases import BOTH, box, cylinder, domain, fluid, listeners, sphere
from support.fields import Field, field_files
from support.program import run, write_case
from support.surfaces import stl, tube

RADIUS, VISCOSITY, SPEED = 8.3, 0.1, 0.01
GRADIENT = 4 * VISCOSITY * SPEED / RADIUS**2
RADII = np.array([0, 0.3, 0.6, 0.9, 1]) * RADIUS


def pipe_flow(length, wall, **domain_keys):
    return dict(fluid=fluid(3**-0.5, 1.0, VISCOSITY),
                domain=domain([0, -10, -10], [length, 10, 10], 1, **domain_keys),
                body=[wall | dict(name="pipe", invert=True)],
                probes=[listeners("across", [[length / 2, 0.6 * r, 0.8 * r] for r in RADII],
                                  quantities=BOTH)],
                time=dict(steps=700))


def profile_error(results):
    exact = SPEED * (1 - (RADII / RADIUS)**2)
    return np.abs(results.probes("across").each("ux")[-1] - exact).max() / SPEED


@pytest.mark.parametrize("kind", ["cylinder", "turned", "stl", "layered"])
def test_poiseuille_flow_in_a_periodic_pipe(kind, tmp_path):
    """The STL pipe ends in the periodic faces."""
    length = 2
    wall = (stl(tmp_path / "pipe.stl", tube(RADIUS, 0, length)) if kind == "stl"
            else cylinder([0, 0, 0], RADIUS, rotate=dict(angle=90, axis="y")) if kind == "turned"
            else cylinder([0, 0, 0], RADIUS, axis="x"))
    case = pipe_flow(length, wall, periodic=["x"])
    case["fluid"]["acceleration"] = [GRADIENT, 0, 0]
    if kind == "layered":
        case["refine"] = [dict(shape="offset", body="pipe", distance=2.5, level=1)]
    results = run(write_case(tmp_path, case), tmp_path / "out")
    drag = results.forces("pipe")["fx"][-1] / (GRADIENT * np.pi * RADIUS**2 * length)
    print(f"profile {profile_error(results):.2%}, drag {drag - 1:+.2%}")
    assert profile_error(results) < 0.02
    assert drag == pytest.approx(1, abs=0.03)


@pytest.mark.parametrize("overhang, capped", [(0, True), (0, False), (3, False)])
def test_faces_are_the_inlet_and_outlet_of_a_pipe(overhang, capped, tmp_path):
    length = 12
    facets = tube(RADIUS, -overhang, length + overhang, capped=capped)
    case = pipe_flow(length, stl(tmp_path / "pipe.stl", facets))
    case["boundary"] = dict(xmin=dict(kind="pressure", pressure=GRADIENT * length),
                            xmax=dict(kind="pressure"))
    error = profile_error(run(write_case(tmp_path, case), tmp_path / "out"))
    print(f"profile {error:.2%}")
    assert error < 0.02


def test_the_solid_around_a_pipe_takes_no_memory(tmp_path):
    """The whole domain would take over 1 GB."""
    case = dict(fluid=fluid(3**-0.5, 1.0, VISCOSITY), time=dict(steps=1),
                domain=domain([0, -100, -100], [40, 100, 100], 1, periodic=["x"]),
                body=[stl(tmp_path / "pipe.stl", tube(RADIUS, 0, 40), name="pipe", invert=True)],
                refine=[box([0, -100, -100], [20, 100, 100], level=1)])
    summary = run(write_case(tmp_path, case), tmp_path / "out").summary
    assert summary["memory"]["peak_bytes"] < 200e6


def test_a_box_is_open_only_in_faces_that_pass_flow(tmp_path):
    """The domain is the box itself, so the walls along the stream lie in `neumann` faces."""
    height, length = 12, 16
    case = dict(fluid=fluid(3**-0.5, 1.0, VISCOSITY), domain=domain([0, 0], [length, height], 1),
                body=[box([0, 0], [length, height], name="duct", invert=True)],
                boundary=dict(xmin=dict(kind="pressure", pressure=GRADIENT * length),
                              xmax=dict(kind="pressure")),
                probes=[listeners("middle", [[length / 2, height / 2]], quantities=BOTH)],
                time=dict(steps=1200))
    speed = run(write_case(tmp_path, case), tmp_path / "out").probes("middle").each("ux")[-1, 0]
    assert speed == pytest.approx(GRADIENT * height**2 / (8 * VISCOSITY), rel=0.02)


@pytest.mark.parametrize("wall, steps", [(sphere([0.1, 0.2, 0.3], 4.3), 1500),
                                         (cylinder([0, 0.1, 0.2], 6.3, axis="x"), 5000)])
def test_a_hollow_wall_with_a_law_drives_no_flow(wall, steps, tmp_path):
    """With next to no viscosity, nothing hides a node that feeds its own slip."""
    length = 12 if wall["shape"] == "sphere" else 2
    case = dict(fluid=fluid(3**-0.5, 1.0, 1e-6),
                domain=domain([-length / 2, -8, -8], [length / 2, 8, 8], 1, periodic=["x"]),
                initial=dict(velocity=["0.05 + 0.004*y", 0.01, "0.03*sin(y)"]),
                body=[wall | dict(name="wall", invert=True, wall="power-law")],
                output=dict(fields=BOTH), time=dict(steps=steps))
    results = run(write_case(tmp_path, case), tmp_path / "out")
    first, last = (np.linalg.norm(Field(path).velocity, axis=1).max()
                   for path in field_files(results))
    assert last < first
