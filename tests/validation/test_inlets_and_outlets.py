"""Inlets, outlets and sponges in air."""

import numpy as np
import pytest

from support.cases import BOTH, air, box, domain, faces, fluid, listeners, sphere
from support.fields import last_field
from support.program import run, write_case
from support.variants import COUPLINGS, every


def stream(mach, **tables):
    return dict(fluid=air(velocity=[mach * 340.0, 0]), output=dict(fields=BOTH), **tables)


@pytest.mark.parametrize("mach", [0, 0.2])
@pytest.mark.parametrize("kind", ["velocity", "pressure", "neumann"])
def test_a_pulse_leaves_through_a_sponge(kind, mach, tmp_path):
    """A plane pulse splits, and its halves leave with and against the stream. An interface lies
    along their way, and so meets both faces."""
    case = stream(
        mach,
        domain=domain([-1.2, 0], [1.2, 0.1], 0.01, periodic=["y"]),
        refine=[box([-2, 0], [2, 0.05], level=1)],
        initial=dict(density="1.2*(1 + 1e-4*exp(-x^2/(2*0.06^2)))"),
        boundary=faces(xmin=kind, xmax=kind),
        sponge=dict(thickness=0.3, faces=["xmin", "xmax"]),
        time=dict(end=0.009),
        probes=[listeners("middle", [[0, 0.02], [0, 0.07]])])
    probes = run(write_case(tmp_path, case), tmp_path / "out").probes("middle")
    pressure = probes.each("p")
    reflected = np.abs(pressure[probes.time > 0.002]).max() / (pressure[0, 0] / 2)
    print(f"reflected {reflected:.3%}")
    assert reflected < 0.01


def vortex_box(inlet, outlet, sides):
    square = "((x - 0.24)^2 + (y - 0.16)^2)"
    return stream(
        0.1,
        domain=domain([0, 0], [0.48, 0.32], 0.01),
        refine=[box([0.36, 0.18], [1, 1], level=1)],
        initial=dict(density=f"1.2*exp(-0.5*(10/340)^2*exp(-{square}/0.03^2))",
                     velocity=[f"34 - 10*(y - 0.16)/0.03*exp(-{square}/(2*0.03^2))",
                               f"10*(x - 0.24)/0.03*exp(-{square}/(2*0.03^2))"]),
        boundary=faces(xmin=inlet, xmax=outlet, ymin=sides, ymax=sides),
        time=dict(steps=5000))


# The speed in m/s that stays, by the kind of the sides, between an inlet and a bare Neumann outlet.
DRIFT = {"pressure": 0.68, "slip": 28, "velocity": 26}


@pytest.mark.parametrize("sponge", [0, 0.08])
@pytest.mark.parametrize("inlet, outlet, sides", [
    *every(["velocity"], ["pressure", "neumann"], ["pressure", "slip", "velocity", "neumann"],
           quick=lambda _, outlet, sides: (outlet == "neumann") == (sides == "neumann")),
    ("neumann", "neumann", "neumann")])
def test_a_vortex_leaves_and_nothing_grows(inlet, outlet, sides, sponge, known_failure, tmp_path):
    """The vortex turns at 6 m/s. It has left after an eighth of the run."""
    results = run(write_case(tmp_path, vortex_box(inlet, outlet, sides)), tmp_path / "out",
                  settings={"sponge.thickness": sponge})
    left = np.linalg.norm(last_field(results).velocity - [34, 0, 0], axis=1).max()
    print(f"{left:.2g} m/s are left")
    if outlet == "neumann" and sides in DRIFT and not sponge:
        known_failure(f"a Neumann outlet with no sponge ends {DRIFT[sides]} m/s off the stream")
    assert left < (1e-3 if sponge else 0.3)


@pytest.mark.parametrize("coupling", every(COUPLINGS, quick=lambda name: name in ("dc2", "std")))
def test_a_channel_with_interfaces_keeps_its_mass_flux(coupling, tmp_path):
    """Poiseuille flow passes a step across the channel, a staircase, and a third level."""
    heights, weights = np.polynomial.legendre.leggauss(8)
    points = [[x, 0.01 * (1 + y)] for x in (0.004, 0.076) for y in heights]
    profile = ["4*y*(0.02 - y)/0.02^2", 0]
    case = dict(
        fluid=fluid(20.0, 1.0, 1e-3),
        domain=domain([0, 0], [0.08, 0.02], 0.001),
        refine=[sphere([0.04, 0.004], 0.02, level=1), box([0.035, 0], [0.045, 0.008], level=2)],
        numerics=dict(coupling=coupling),
        initial=dict(density="1 + 20*(0.08 - x)/400", velocity=profile),
        boundary=dict(xmin=dict(kind="velocity", velocity=profile),
                      **faces(xmax="pressure", ymin="wall", ymax="wall")),
        time=dict(end=0.1),
        probes=[listeners("sections", points, quantities=BOTH)])
    probes = run(write_case(tmp_path, case), tmp_path / "out").probes("sections")
    flux = (1 + probes.each("p") / 400) * probes.each("ux")
    inflow, outflow = flux[probes.time > 0.068].mean(axis=0).reshape(2, -1) @ weights / 2
    print(f"inflow {inflow:.5f}, lost {1 - outflow / inflow:.4%}")
    assert inflow == pytest.approx(2 / 3, rel=0.01)
    assert outflow == pytest.approx(inflow, rel=1e-3)
