"""Far fields of bodies that are turned, inverted, thin, or go on across a periodic face."""

import numpy as np
import pytest

from support.cases import box, domain, fluid, halfspace, listeners, sphere
from support.program import run, tacet, write_case
from support.pulses import AMPLITUDE, C0, RADIUS, assert_heard_alike
from support.surfaces import quad, stl

HEARD_AT = np.array([-30, 22, 6])


def started_stream(body, *far_fields, periodic=()):
    return dict(fluid=fluid(5.0, 1.0, 0.02, velocity=[1.0, 0, 0]),
                domain=domain([-4] * 3, [4] * 3, 0.2, periodic=list(periodic)),
                body=[body | dict(name="body")], time=dict(steps=56), farfield=list(far_fields))


def test_a_body_across_a_periodic_face_sounds_as_one_clear_of_it(tmp_path):
    def heard(name, y):
        case = started_stream(sphere([0, y, 0], 1.03), periodic=["y"])
        case["farfield"] = [listeners("far", [HEARD_AT + [0, y, 0]], body="body")]
        return run(write_case(tmp_path, case), tmp_path / name).probes("far")

    assert_heard_alike(heard("across", 3.6), heard("clear", 0.0), 0.01, least_likeness=0.9999)


def pulse_at(height, place, bottom=-0.3, **tables):
    bell = f"exp(-(x^2 + y^2 + (z - ({height}))^2)/(2*{RADIUS}^2))"
    return dict(fluid=fluid(C0, 1.0, 1.5e-5), time=dict(steps=70),
                domain=domain([-0.3, -0.3, bottom], [0.35, 0.3, bottom + 0.6], 0.01),
                initial=dict(density=f"1 + {AMPLITUDE}*{bell}"),
                probes=[listeners("direct", [place])], **tables)


@pytest.mark.parametrize("kind", ["block", "sheet"])
def test_a_turned_plate_scatters_a_pulse_as_probes_hear_it(tmp_path, kind):
    """The plate's surface gives what it adds to the free pulse, and a box that cuts it the sum."""
    place = [0.1, 0.03, 0.13]
    plate = (box([-0.075, -0.075, -0.01], [0.075, 0.075, 0.02]) if kind == "block" else
             stl(tmp_path / "plate.stl", quad([0, 0, 0.003], [0.075, 0, 0], [0, 0.075, 0]),
                 sheets=True))
    case = pulse_at(
        -0.13, place, body=[plate | dict(name="plate", rotate=dict(angle=25, axis=[1, 2, 1]))],
        farfield=[listeners("surface", [place], body="plate"),
                  listeners("cut", [place],
                            box=dict(min=[-0.13, -0.13, -0.25], max=[0.13, 0.13, 0.005]))])
    results = run(write_case(tmp_path, case), tmp_path / "plate")
    assert_heard_alike(results.probes("cut"), results.probes("direct"), 1.0)

    free = run(write_case(tmp_path, pulse_at(-0.13, place)), tmp_path / "free")
    scattered = results.probes("direct")
    scattered.values[:, 1] -= free.probes("direct")["p_0"]
    assert_heard_alike(results.probes("surface"), scattered, 1.0)


SLOPE = dict(angle=20, axis="y")


@pytest.mark.parametrize("ground", [
    halfspace([0, 0, 0], [0, 0, 1], rotate=SLOPE),
    box([-1, -1, 0], [1, 1, 1], rotate=SLOPE, invert=True)], ids=["turned", "inverted"])
def test_a_sloping_ground_is_a_mirror(tmp_path, ground):
    place = [0.17, 0, 0.12]
    surface = dict(min=[-0.13, -0.13, -0.1], max=[0.13, 0.13, 0.18])
    case = pulse_at(0.05, place, bottom=-0.17, body=[ground | dict(name="ground")],
                    farfield=[listeners("far", [place], box=surface)])
    results = run(write_case(tmp_path, case), tmp_path / "out")
    assert results.summary["probes"]["far"]["mirrors"] == ["the body 'ground'"]
    assert_heard_alike(results.probes("far"), results.probes("direct"), 0.3, least_likeness=0.99)


def test_the_inner_side_of_a_cabin_is_no_source_for_those_outside(tmp_path):
    case = started_stream(sphere([0, 0, 0], 3.1, invert=True),
                          listeners("far", [HEARD_AT], body="body"))
    assert "from the inner side of 'body'" in tacet("check", write_case(tmp_path, case)).stderr
