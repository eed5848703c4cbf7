"""`initial.ramp`. tests/validation/test_start_up.py measures it on the cases of `tacet init`."""

import numpy as np
import pytest

from support.program import run, tacet, write_case
from support.small_cases import DISC, assert_same_series

GENTLE = DISC | dict(initial=dict(ramp=0.004), time=dict(steps=300, settle=0.004),
                     checkpoint=dict(every=1))


@pytest.mark.parametrize("coupling, precision", [
    ("std", "double"), ("dc1", "double"), ("dc2", "double"), ("dc3", "single")])
def test_the_bang_goes_and_the_flow_stays(coupling, precision, tmp_path):
    case = write_case(tmp_path, GENTLE)
    settings = {"numerics.coupling": coupling, "numerics.precision": precision,
                "fluid.viscosity": 0.04, "time.steps": 1000}  # Re 20, which is steady
    gentle = run(case, tmp_path / "gentle", settings=settings)
    sudden = run(case, tmp_path / "sudden", settings=settings | {"initial.ramp": 0})
    peaks = [np.abs(each.probes("mics").each("p")).max() for each in (gentle, sudden)]
    assert peaks[0] < 0.1 * peaks[1]
    assert gentle.forces("disc")["fx"][-1] == pytest.approx(sudden.forces("disc")["fx"][-1], 5e-3)


def test_it_goes_on_through_a_restart_on_other_ranks(tmp_path):
    case = write_case(tmp_path, GENTLE)
    unbroken = run(case, tmp_path / "unbroken")
    run(case, tmp_path / "out", settings={"time.steps": 25}, ranks=3)
    assert_same_series(run(case, tmp_path / "out", "--restart", ranks=2), unbroken)


@pytest.mark.parametrize("setting, warning", [
    ("time.settle=0.001", "ends after time.settle"), ("initial.density=1.21", "takes away")])
def test_what_it_would_spoil_gets_a_warning(setting, warning, tmp_path):
    assert warning in tacet("check", write_case(tmp_path, GENTLE), "--set", setting).stderr
