"""Inlets, outlets and sponges in air."""

import numpy as np
import pytest

from support.fields import last_field
from support.program import run, write_case

SOUND_SPEED = 340.0


def air(mach):
    return f"""
        [fluid]
        sound_speed = {SOUND_SPEED}
        density = 1.2
        viscosity = 1.5e-5
        velocity = [{mach * SOUND_SPEED}, 0]
        [output]
        fields = ["pressure", "velocity"]
        """


def faces(**kinds):
    return "[boundary]\n" + "".join(f'{face}.kind = "{kind}"\n' for face, kind in kinds.items())


@pytest.mark.parametrize("mach", [0, 0.2])
@pytest.mark.parametrize("kind", ["velocity", "pressure", "neumann"])
def test_a_pulse_leaves_through_a_sponge(kind, mach, tmp_path):
    """A plane pulse splits, and its halves leave with and against the stream. An interface lies
    along their way, and so meets both faces."""
    case = air(mach) + faces(xmin=kind, xmax=kind) + """
        [domain]
        min = [-1.2, 0]
        max = [1.2, 0.1]
        spacing = 0.01
        periodic = ["y"]
        [[refine]]
        level = 1
        shape = "box"
        min = [-2, 0]
        max = [2, 0.05]
        [initial]
        density = "1.2*(1 + 1e-4*exp(-x^2/(2*0.06^2)))"
        [sponge]
        thickness = 0.3
        faces = ["xmin", "xmax"]
        [time]
        end = 0.009
        [[probes]]
        name = "middle"
        points = [[0, 0.02], [0, 0.07]]
        """
    probes = run(write_case(tmp_path, case), tmp_path / "out").probes("middle")
    pressure = probes.each("p")
    reflected = np.abs(pressure[probes.time > 0.002]).max() / (pressure[0, 0] / 2)
    print(f"reflected {reflected:.3%}")
    assert reflected < 0.01


def vortex_box(inlet, outlet, sides):
    return air(0.1) + faces(xmin=inlet, xmax=outlet, ymin=sides, ymax=sides) + """
        [domain]
        min = [0, 0]
        max = [0.48, 0.32]
        spacing = 0.01
        [[refine]]
        level = 1
        shape = "box"
        min = [0.36, 0.18]
        max = [1, 1]
        [initial]
        density = "1.2*exp(-0.5*(10/340)^2*exp(-((x - 0.24)^2 + (y - 0.16)^2)/0.03^2))"
        velocity = ["34 - 10*(y - 0.16)/0.03*exp(-((x - 0.24)^2 + (y - 0.16)^2)/(2*0.03^2))",
                    "10*(x - 0.24)/0.03*exp(-((x - 0.24)^2 + (y - 0.16)^2)/(2*0.03^2))"]
        [time]
        steps = 5000
        """


@pytest.mark.parametrize("sponge", [0, 0.08])
@pytest.mark.parametrize("inlet, outlet, sides", [
    ("velocity", "pressure", "pressure"), ("velocity", "pressure", "slip"),
    ("velocity", "pressure", "velocity"), ("velocity", "neumann", "neumann"),
    ("neumann", "neumann", "neumann")])
def test_a_vortex_leaves_and_nothing_grows(inlet, outlet, sides, sponge, tmp_path):
    """The vortex turns at 6 m/s. It has left after an eighth of the run."""
    results = run(write_case(tmp_path, vortex_box(inlet, outlet, sides)), tmp_path / "out",
                  settings={"sponge.thickness": sponge})
    left = np.linalg.norm(last_field(results).velocity - [34, 0, 0], axis=1).max()
    print(f"{left:.2g} m/s are left")
    assert left < (1e-3 if sponge else 0.3)


@pytest.mark.parametrize("coupling", ["dc2", "std"])
def test_a_channel_with_interfaces_keeps_its_mass_flux(coupling, tmp_path):
    """Poiseuille flow passes a step across the channel, a staircase, and a third level."""
    heights, weights = np.polynomial.legendre.leggauss(8)
    points = [[x, 0.01 * (1 + y)] for x in (0.004, 0.076) for y in heights]
    case = f"""
        [fluid]
        sound_speed = 20.0
        density = 1.0
        viscosity = 1e-3
        [domain]
        min = [0, 0]
        max = [0.08, 0.02]
        spacing = 0.001
        [[refine]]
        level = 1
        shape = "sphere"
        center = [0.04, 0.004]
        radius = 0.02
        [[refine]]
        level = 2
        shape = "box"
        min = [0.035, 0]
        max = [0.045, 0.008]
        [numerics]
        coupling = "{coupling}"
        [initial]
        density = "1 + 20*(0.08 - x)/400"
        velocity = ["4*y*(0.02 - y)/0.02^2", 0]
        [boundary]
        xmin = {{ kind = "velocity", velocity = ["4*y*(0.02 - y)/0.02^2", 0] }}
        xmax.kind = "pressure"
        ymin.kind = "wall"
        ymax.kind = "wall"
        [time]
        end = 0.1
        [[probes]]
        name = "sections"
        points = {points}
        quantities = ["pressure", "velocity"]
        """
    probes = run(write_case(tmp_path, case), tmp_path / "out").probes("sections")
    flux = (1 + probes.each("p") / 400) * probes.each("ux")
    inflow, outflow = flux[probes.time > 0.068].mean(axis=0).reshape(2, -1) @ weights / 2
    print(f"inflow {inflow:.5f}, lost {1 - outflow / inflow:.4%}")
    assert inflow == pytest.approx(2 / 3, rel=0.01)
    assert outflow == pytest.approx(inflow, rel=1e-3)
