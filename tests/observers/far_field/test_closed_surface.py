"""Far fields whose surface is closed by mirror images, or by the body that the box cuts."""

import numpy as np
import pytest

from support.cases import box, domain, faces, fluid, halfspace, listeners, sphere
from support.program import run, tacet, write_case
from support.pulses import (AMPLITUDE, C0, RADIUS, assert_heard_alike, decibels, error,
                            exact_spherical)
from support.small_cases import assert_same_series

PLACES = [[12, 0, 16], [-12, -9.6, 12.8], [0, 16, -12]]


def pulse(low, high, surface, height=0.0, mach=0.0, places=PLACES, **tables):
    """A pulse at `height` above z = 0, and its image. Each place has a far field of its own."""
    bells = [f"exp(-(x^2 + y^2 + (z - ({z}))^2)/(2*{RADIUS}^2))" for z in {height, -height}]
    return dict(
        fluid=fluid(C0, 1.0, 1.5e-5, velocity=[mach * C0, 0, 0]),
        domain=domain(low, high, 0.01),
        initial=dict(density=f"1 + {AMPLITUDE}*({' + '.join(bells)})"),
        time=dict(steps=68),
        farfield=[listeners(f"f{i}", [place], box=dict(min=surface[0], max=surface[1]))
                  for i, place in enumerate(places)], **tables)


def assert_exact(results, height=0.0, mach=0.0, places=PLACES):
    for i, place in enumerate(places):
        heard = results.probes(f"f{i}")
        exact = sum(exact_spherical(np.subtract(place, [0, 0, z]), heard.time, mach)
                    for z in {height, -height})
        print(place, decibels(heard["p_0"], exact), error(heard["p_0"], exact))
        assert np.abs(exact).max() > 1e-3
        assert abs(decibels(heard["p_0"], exact)) < 0.3
        assert error(heard["p_0"], exact) < 0.15  # the grid's dispersion


@pytest.mark.parametrize("planes, mach", [
    (["zmin"], 0.2), (["ymax", "zmin"], 0.2), (["xmin", "ymax", "zmax"], 0.0)])
def test_a_part_of_a_symmetric_pulse_sounds_as_the_whole(tmp_path, planes, mach):
    corners = np.array([[-0.3] * 3, [0.3] * 3])
    for plane in planes:
        corners[int(plane[1:] == "max"), "xyz".index(plane[0])] = 0
    case = pulse(*corners, corners / 2, mach=mach, boundary=faces(**dict.fromkeys(planes, "slip")))
    results = run(write_case(tmp_path, case), tmp_path / "out")
    assert_exact(results, mach=mach)
    assert results.summary["probes"]["f0"]["mirrors"] == [f"the slip face {p}" for p in planes]


GROUNDS = {
    "face": (0.0, dict(boundary=faces(zmin="wall"))),
    "body": (-0.035, dict(body=[halfspace([0, 0, 0], [0, 0, 1], name="ground")]))}


@pytest.mark.parametrize("ground, height, bottom", [
    ("face", 0.05, 0.0), ("face", 0.05, -0.1), ("face", 0.15, 0.03),
    ("body", 0.05, 0.0), ("body", 0.05, -0.03)])
def test_a_pulse_above_the_ground_is_heard_with_its_echo(tmp_path, ground, height, bottom):
    """Against a probe, since a no-slip wall does not reflect quite as the exact mirror does."""
    floor, tables = GROUNDS[ground]
    place = [0.17, 0, height + 0.1]
    case = pulse([-0.3, -0.3, floor], [0.4, 0.3, floor + height + 0.38],
                 ([-0.13, -0.13, bottom], [0.13, 0.13, height + 0.13]), height,
                 places=[place], probes=[listeners("direct", [place])], **tables)
    results = run(write_case(tmp_path, case), tmp_path / "out", settings={"time.steps": 80})
    assert_heard_alike(results.probes("f0"), results.probes("direct"), 0.2, least_likeness=0.995)
    assert len(results.summary["probes"]["f0"]["mirrors"]) == 1


def warnings_of(folder, case):
    return tacet("check", write_case(folder, case)).stderr


def test_check_names_what_the_images_cannot_give(tmp_path):
    def between(bottom, **kinds):
        return warnings_of(tmp_path, pulse(
            [-0.3, -0.3, 0], [0.3, 0.3, 0.3], ([-0.1, -0.1, bottom], [0.1, 0.1, 0.2]),
            boundary=faces(**kinds)))

    assert between(0, zmin="slip") == ""
    assert "no sound reaches observer 0 of 'f2', behind the wall zmin" in between(0, zmin="wall")
    assert "leaves out the echo of the slip face zmin" in between(0.1, zmin="slip")
    assert "echo of the wall zmin and the wall zmax" in between(0.1, zmin="wall", zmax="wall")


def test_an_observer_in_the_image_of_the_box_is_refused(tmp_path):
    case = pulse([-0.3, -0.3, 0], [0.3] * 3, ([-0.1, -0.1, 0], [0.1] * 3), places=[[0, 0, -0.05]],
                 boundary=faces(zmin="slip"))
    assert "inside the mirror image" in tacet("check", write_case(tmp_path, case), status=2).stderr


def started_stream(body, bottom=-4.0, **tables):
    """A stream at Mach 0.2 that starts at once around the body."""
    return dict(
        fluid=fluid(5.0, 1.0, 0.02, velocity=[1.0, 0, 0]),
        domain=domain([-4, -4, bottom], [4, 4, 4], 0.2),
        body=[body | dict(name="body")], time=dict(steps=56), **tables)


HEARD_AT = [[-30, 22, 6]]


def boxed(name, low, high):
    return listeners(name, HEARD_AT, box=dict(min=low, max=high))


def test_half_a_sphere_on_a_slip_face_sounds_as_the_whole(tmp_path):
    def heard(name, bottom, **tables):
        case = started_stream(sphere([0, 0, 0], 1.03), bottom, **tables, farfield=[
            boxed("box", [-2, -2, bottom / 2], [2, 2, 2]),
            listeners("surface", HEARD_AT, body="body")])
        return run(write_case(tmp_path, case), tmp_path / name)

    whole, half = heard("whole", -4.0), heard("half", 0.0, boundary=faces(zmin="slip"))
    for name in ("box", "surface"):
        assert_heard_alike(half.probes(name), whole.probes(name), 0.1)


@pytest.mark.parametrize("body", [sphere([0, 0, 0], 1.03), box([-0.93] * 3, [0.93] * 3)],
                         ids=["sphere", "cube"])
def test_a_box_that_cuts_a_body_hears_what_one_around_it_does(tmp_path, body):
    backs = dict(around=2.0, middle=0.0, rear=0.67, front=-0.5)
    case = started_stream(body, farfield=[boxed(name, [-2, -2, -2], [back, 2, 2])
                                          for name, back in backs.items()])
    results = run(write_case(tmp_path, case), tmp_path / "out")
    for name in ("middle", "rear", "front"):
        assert_heard_alike(results.probes(name), results.probes("around"), 1.0)
    assert sum("cuts through the body 'body'" in text for text in results.summary["warnings"]) == 3


def test_images_and_closing_walls_go_through_a_restart_on_other_ranks(tmp_path):
    path = write_case(tmp_path, started_stream(
        sphere([0, 0, 0], 1.03), 0.0, boundary=faces(zmin="slip"), checkpoint=dict(every=10.0),
        farfield=[boxed("cut", [-2, -2, 0], [0.3, 2, 2])]))
    whole = run(path, tmp_path / "whole")
    run(path, tmp_path / "parts", ranks=2, settings={"time.steps": 13})
    assert_same_series(run(path, tmp_path / "parts", "--restart", ranks=3), whole, "cut")
