"""How much quieter than DC2 the coupling DC3 is. The long checks print the manual's table."""

import numpy as np
import pytest

from support.program import ROOT, run, write_case
from tacet_paper.runs import EVERYWHERE
from tacet_report.spectra import rms_level

pytestmark = pytest.mark.long

CIRCLE = '[{level=1, shape="sphere", center=[-0.564, 0.205], radius=0.6}]'
# Name: the settings of the flow, and those of the interface.
VARIANTS = {
    **{f"{angle} degrees": ({}, {"constants.angle": angle}) for angle in range(10, 50, 5)},
    "circle": ({}, {"refine": CIRCLE}),
    "radius 0.04 m": ({"constants.R": 0.04, "time.steps": 416}, {}),
    "radius 0.09 m": ({"constants.R": 0.09, "time.steps": 936}, {}),
    "Mach 0.05": ({"constants.U": "0.05*c0", "time.steps": 1248}, {}),
    "Mach 0.2": ({"constants.U": "0.2*c0", "time.steps": 312}, {}),
    "coarse to fine": ({}, {"constants.angle": 210}),
}


@pytest.fixture(scope="module")
def pressure(tmp_path_factory):
    known = {}

    def of(settings):
        key = str(settings)
        if key not in known:
            common = {"output.fields": "[]", "numerics.precision": "single"}
            known[key] = run(ROOT / "cases" / "vortex_inclined.toml", tmp_path_factory.mktemp("v"),
                             settings={**common, **settings}).probes("ring").each("p")
        return known[key]

    return of


def report(name, dc2, dc3):
    print(f"\n| {name} | {dc2:.1f} | {dc3:.1f} | {dc2 - dc3:.1f} |")
    return dc2 - dc3


@pytest.mark.parametrize("name", VARIANTS)
def test_gain_on_a_staircase(pressure, name):
    flow, interface = VARIANTS[name]
    # The reference has the grid on which the vortex starts, and so the same start-up sound.
    uniform = "[]" if name == "coarse to fine" else EVERYWHERE.partition("=")[2]
    reference = pressure({**flow, "refine": uniform})
    levels = [rms_level(pressure({**flow, **interface, "numerics.coupling": coupling})
                        - reference).mean() for coupling in ("dc2", "dc3")]
    assert report(name, *levels) >= 6


def test_gain_on_a_tilted_plane_in_3d(tmp_path):
    """A blob of vorticity too weak to make sound of its own, so no reference is needed."""
    points = [[x, 0.35 * np.cos(a), 0.35 * np.sin(a)]
              for x in (-0.2, 0.2) for a in np.arange(6) * np.pi / 3]
    blob = "A/R*exp(-((x + 5*R)^2 + y^2 + z^2)/(2*R^2))"
    case = write_case(tmp_path, f"""
        [constants]
        R = 0.06
        U = 69.46
        A = 0.01
        [fluid]
        sound_speed = 347.3
        density = 1.0
        viscosity = 1.49e-5
        velocity = ["U", 0, 0]
        [domain]
        min = [-0.8, -0.62, -0.62]
        max = [0.8, 0.62, 0.62]
        spacing = 0.02
        [[refine]]
        level = 1
        shape = "halfspace"
        point = [0, 0, 0]
        normal = [0.8, -0.5, 0.33]
        [numerics]
        precision = "single"
        [initial]
        velocity = ["U + (0.5*z - y)*{blob}", "(x + 5*R - 0.3*z)*{blob}",
                    "(0.3*y - 0.5*(x + 5*R))*{blob}"]
        [sponge]
        thickness = 0.24
        [time]
        steps = 240
        [[probes]]
        name = "around"
        points = {np.array(points).tolist()}
        """)
    levels = [rms_level(run(case, tmp_path / coupling, settings={"numerics.coupling": coupling})
                        .probes("around").each("p")[60:]).mean() for coupling in ("dc2", "dc3")]
    assert report("tilted plane in 3D", *levels) >= 6
