"""The report reads what the solver really writes."""

import numpy as np
import pytest

from support.cases import domain, fluid, sphere
from support.program import run, tacet, write_case
from tacet_report import fields

CASE = dict(
    fluid=fluid(340, 1, 1e-4),
    domain=domain([-1, -1], [1, 1.2], 0.05),
    refine=[sphere([0.1, 0], 0.25, level=1)],
    initial=dict(density="1 + 1e-3*exp(-((x - 0.1)^2 + y^2)/0.05)"),
    time=dict(steps=40),
    probes=[dict(name="ring", ring=dict(center=[0.1, 0], radius=0.6, count=8))],
    output=dict(fields=["pressure", "vorticity"]))


def test_a_pulse_less_half_of_itself(tmp_path):
    case = write_case(tmp_path, CASE)
    whole = run(case, tmp_path / "whole")
    half = run(case, tmp_path / "half",
               settings={"initial.density": "1 + 5e-4*exp(-((x - 0.1)^2 + y^2)/0.05)"})
    tacet("report", whole.folder, "--reference", half.folder)

    levels = np.genfromtxt(whole.folder / "report/levels_ring.csv", delimiter=",", names=True)
    summary = whole.summary["probes"]["ring"]
    assert levels["oaspl"] == pytest.approx(np.array(summary["oaspl"]) - 6.02, abs=0.01)
    assert levels["angle"] == pytest.approx(45 * np.arange(8))
    assert levels["max_frequency"] == pytest.approx(summary["max_frequency"])
    page = (whole.folder / "report.html").read_text(encoding="utf-8")
    assert 'class="warning"' not in page
    for caption in ("Directivity at 0.6 m", "Vorticity less the reference", "The levels,"):
        assert caption in page

    nodes = np.array([[0.1, 0], [0.125, -0.075], [-0.2, 0.15], [1, 1.2]])
    start = fields.read_section(fields.snapshots(whole.folder)[0]).sample(nodes)["pressure"]
    exact = 340**2 * 1e-3 * np.exp(-np.sum((nodes - [0.1, 0])**2, axis=1) / 0.05)
    assert start == pytest.approx(exact, abs=1e-4)


def test_overwriting_a_run_removes_its_report_and_no_file_of_the_user(tmp_path):
    case = write_case(tmp_path, CASE | dict(output={}))
    folder = run(case, tmp_path / "out").folder
    tacet("report", folder, "--wav", "ring:0")
    own = [folder / "report" / name for name in ("levels_ring.csv", "measured.csv", "ring_1.wav")]
    for path in own:
        path.write_text("mine")
    run(case, folder, "--overwrite")
    assert sorted(folder.glob("report*")) == [folder / "report"]
    assert sorted((folder / "report").iterdir()) == own
