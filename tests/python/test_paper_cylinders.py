"""What the paper's table takes from a cylinder's lift."""

from types import SimpleNamespace

import numpy as np
import pytest

from tacet_paper.cylinders import shedding_strouhal
from tacet_paper.runs import Runner
from tacet_report.loads import Scales


def test_shedding_is_found_under_a_lift_that_wanders():
    time = np.arange(8000) * 4e-5
    lift = 0.1 * np.sin(2 * np.pi * 4 * time) + 0.02 * np.sin(2 * np.pi * 50 * time)
    loads = SimpleNamespace(lift_coefficient=lift, record=SimpleNamespace(time_step=4e-5),
                            scales=Scales(speed=35, length=0.3))
    assert shedding_strouhal(loads) == pytest.approx(50 * 0.3 / 35, rel=0.01)


def test_a_run_that_diverged_is_not_repeated(tmp_path):
    folder = tmp_path / "runs" / "dc1"
    folder.mkdir(parents=True)
    (folder / "summary.json").write_text('{"status": "diverged"}')
    runner = Runner(tmp_path / "no such program", tmp_path, tmp_path)
    assert runner.run("cylinder_boxes", "dc1").fact("status") == "diverged"
