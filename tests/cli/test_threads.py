"""The threads that evaluate the initial state change neither it nor its errors."""

import numpy as np
from support.cases import air, domain
from support.program import run, tacet, write_case

THREE_THREADS = {"OMP_NUM_THREADS": "3"}


def case_with(density):
    points = np.random.default_rng(1).uniform(0, 1, (200, 2)).round(4).tolist()
    return dict(fluid=air(), domain=domain([0, 0], [1, 1], 0.004), time=dict(steps=1),
                initial=dict(density=density), probes=[dict(name="all", points=points)])


def test_threads_give_the_same_initial_state(tmp_path):
    case = write_case(tmp_path, case_with("1.2 + 0.001*sin(40*x + 70*y)"))
    one = run(case, tmp_path / "one").probes("all").each("p")[0]
    three = run(case, tmp_path / "three", env=THREE_THREADS).probes("all").each("p")[0]
    assert np.ptp(one) > 100 and np.array_equal(one, three)


def test_threads_name_the_same_bad_node(tmp_path):
    case = write_case(tmp_path, case_with("abs(x - 0.124) < 0.001 ? 100 : 1.2"))
    one, three = (tacet("run", case, "-o", tmp_path / "results", status=2, env=env).stderr
                  for env in ({}, THREE_THREADS))
    assert "the density is 100 at (0.124, 0, 0)" in one and one == three
