"""A sponge must leave the mean flow that the faces give, and still absorb sound."""

import numpy as np
import pytest

from support.cases import BOTH, air, box, domain, faces, fluid, listeners
from support.fields import last_field
from support.program import run, write_case


def duct(**tables):
    """The speed is given on the inlet alone."""
    return dict(
        fluid=air(),
        domain=domain([0, 0], [2, 0.08], 0.01, periodic=["y"]),
        boundary=dict(xmin=dict(kind="velocity", velocity=[20, 0]), xmax=dict(kind="pressure")),
        sponge=dict(thickness=0.3, faces=["xmin", "xmax"]),
        time=dict(steps=4000),
        probes=[listeners("middle", [[1, 0.02]], quantities=BOTH)]) | tables


@pytest.mark.parametrize("coupling", ["std", "dc2", "dc3"])
def test_the_speed_of_the_inlet_arrives(coupling, tmp_path):
    case = duct(refine=[box([0.1, 0], [0.4, 1], level=1), box([1.6, 0], [1.8, 1], level=1)],
                numerics=dict(coupling=coupling))
    probes = run(write_case(tmp_path, case), tmp_path / "out").probes("middle")
    assert probes.each("ux")[-1] == pytest.approx(20, rel=0.005)


def test_sound_leaves_that_stream(tmp_path):
    case = duct(initial=dict(density="1.2*(1 + 1e-4*exp(-(x - 1)^2/(2*0.06^2)))", velocity=[20, 0]),
                time=dict(end=0.009))
    probes = run(write_case(tmp_path, case), tmp_path / "out").probes("middle")
    pressure = probes.each("p")
    assert np.abs(pressure[probes.time > 0.002]).max() < 0.01 * pressure[0, 0] / 2


PROFILE = "0.05*4*y*(16 - y)/16^2"
DROP = 8 * 0.05 * 0.05 / 16**2 * 64


@pytest.mark.parametrize("inlet", [dict(kind="velocity", velocity=[PROFILE, 0]),
                                   dict(kind="pressure", pressure=DROP)], ids=lambda f: f["kind"])
def test_poiseuille_flow_passes_the_sponges(inlet, tmp_path):
    case = dict(
        fluid=fluid(3**-0.5, 1.0, 0.05),
        domain=domain([0, 0], [64, 16], 1),
        boundary=dict(xmin=inlet, **faces(xmax="pressure", ymin="wall", ymax="wall")),
        sponge=dict(thickness=12, faces=["xmin", "xmax"]),
        output=dict(fields=BOTH),
        time=dict(steps=50000))
    field = last_field(run(write_case(tmp_path, case), tmp_path / "out"))
    x, y = field.points[:, :2].T
    error = np.abs(field.velocity[:, 0] / 0.05 - 4 * y * (16 - y) / 16**2)[x == 32].max()
    print(f"off by {error:.2%}")
    assert error < 0.02


def test_the_mean_depends_on_neither_ranks_nor_restarts(tmp_path):
    case = write_case(tmp_path, duct(refine=[box([1.6, 0], [1.8, 1], level=1)],
                                     checkpoint=dict(every=1), time=dict(steps=700)))
    whole = run(case, tmp_path / "whole").probes("middle").values
    run(case, tmp_path / "parts", settings={"time.steps": 433}, ranks=2)
    parts = run(case, tmp_path / "parts", "--restart", ranks=3).probes("middle").values
    assert parts == pytest.approx(whole, rel=1e-9, abs=1e-9)
