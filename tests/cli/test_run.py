"""What a run leaves in its folder, and what it leaves alone."""

import math

import numpy as np
import pytest
from support.cases import domain, fluid, listeners
from support.program import Results, run, tacet, write_case
from support.running import endless_run, errors, row_count, snapshot, wait_until
from support.small_cases import PULSE_2D

TIME_STEP = 0.01 / (340 * math.sqrt(3))

# An inviscid shear layer at Mach 0.45 on a few nodes, with no hybrid damping.
DIVERGING = dict(
    fluid=fluid(340.0, 1.0, 1e-12),
    domain=domain([0, 0], [0.32, 0.32], 0.01, periodic=["x", "y"]),
    numerics=dict(sigma=1.0),
    initial=dict(density="1 + 0.8*sin(2*pi*x/0.04)*sin(2*pi*y/0.32)",
                 velocity=["150*tanh(50*sin(2*pi*y/0.32))", "50*sin(2*pi*x/0.32)"]),
    time=dict(steps=20000),
    probes=[listeners("mics", [[0.1, 0.1]])],
    checkpoint=dict(every=1.0))


@pytest.fixture
def case(tmp_path):
    return write_case(tmp_path, PULSE_2D)


def test_series_and_summary(case, tmp_path):
    results = run(case, tmp_path / "out", settings={"time.steps": 150})
    probes, summary = results.probes("mics"), results.summary
    np.testing.assert_allclose(probes.time, np.arange(151) * TIME_STEP, rtol=1e-14)
    assert (summary["status"], summary["steps"], summary["ranks"]) == ("completed", 150, 1)
    oaspl = 20 * np.log10(probes.each("p").std(axis=0) / 20e-6)
    assert summary["probes"]["mics"]["oaspl"] == pytest.approx(oaspl, abs=1e-9)
    assert summary["probes"]["mics"]["levels"] == [1, 0, 0]
    assert summary["probes"]["mics"]["max_frequency"] == pytest.approx([6800, 3400, 3400])
    assert abs(summary["mass_drift"]) < 1e-5
    assert 1 <= summary["newton"]["max_iterations"] <= 3
    assert summary["speed"]["mlups"] > 0 and summary["memory"]["peak_bytes"] > 1e6

    output = results.process.stdout
    assert f"mics: mean {oaspl.mean():.1f} dB" in output
    assert "MLUPS" in output and " left\n" in output
    assert "\r" not in output and "\033" not in output

    section = np.loadtxt(results.folder / "mesh_section.csv", delimiter=",", skiprows=1)
    areas = (section[:, 2] - section[:, 1]) * (section[:, 4] - section[:, 3])
    assert areas.sum() == pytest.approx(0.32 * 0.24)
    assert areas[section[:, 0] == 1].sum() == pytest.approx(math.pi * 0.05**2, rel=0.05)


def test_the_saved_case_repeats_the_run(case, tmp_path):
    first = run(case, tmp_path / "first", settings={"numerics.sigma": 0.9})
    second = run(first.folder / "case.toml", tmp_path / "second", "--quiet")
    assert (second.process.stdout, second.process.stderr) == ("", "")
    np.testing.assert_array_equal(first.probes("mics").values, second.probes("mics").values)


@pytest.mark.parametrize("setting, cause", [
    ("fluid.viscosty=1", "viscosity"),
    ("fluid.velocity=[300, 0]", "Mach"),
    # One fine node, which only the solver looks at.
    ('initial.density="1.2 - 2*exp(-((x - 0.155)^2 + (y - 0.115)^2)/1e-7)"', "density"),
])
def test_bad_input_writes_and_removes_nothing(case, tmp_path, setting, cause):
    (message,) = errors(tacet("run", case, "-o", tmp_path / "new", "--set", setting, status=2))
    assert cause in message
    assert not (tmp_path / "new").exists()
    before = snapshot(run(case, tmp_path / "old").folder)
    run(case, tmp_path / "old", "--overwrite", "--set", setting, status=2)
    assert snapshot(tmp_path / "old") == before


def test_earlier_results_are_replaced_only_on_request(case, tmp_path):
    out = tmp_path / "out"
    run(case, out, settings={"output.every": 1e-4, "checkpoint.every": 1})
    mine = [out / "notes.txt", out / "probes" / "measured.csv", out / "fields" / "view.pvsm"]
    for path in mine:
        path.write_text("mine")
    before = snapshot(out)
    assert "--overwrite" in run(case, out, status=2).process.stderr
    assert snapshot(out) == before

    renamed = PULSE_2D | dict(probes=[PULSE_2D["probes"][0] | dict(name="other")])
    run(write_case(tmp_path, renamed), out, "--overwrite")
    written = ["summary.json", "case.toml", "mesh_section.csv", "probes/other.csv"]
    assert set(snapshot(out)) == {*mine, *(out / name for name in written)}


def test_the_case_file_is_never_replaced(case):
    before = snapshot(case.parent)
    assert "this case file" in run(case, case.parent, "--overwrite", status=2).process.stderr
    assert snapshot(case.parent) == before


def test_two_runs_cannot_share_a_folder(case, tmp_path):
    with endless_run(case, tmp_path / "out") as first:
        wait_until(lambda: row_count(tmp_path / "out", "mics") > 1, first)
        second = run(case, tmp_path / "out", "--overwrite", status=2)
        assert "another run" in second.process.stderr
        assert Results(tmp_path / "out").summary["status"] == "running"


@pytest.mark.parametrize("ranks", [1, 3])
def test_divergence_says_where_and_when_and_keeps_the_probes(tmp_path, ranks):
    results = run(write_case(tmp_path, DIVERGING), tmp_path / "out", ranks=ranks, status=3)
    (message,) = errors(results.process)
    assert "diverged" in message and "t = " in message and "(" in message
    assert results.summary["status"] == "diverged"
    assert results.summary["message"] in message
    values = results.probes("mics").values
    assert 1 < len(values) < 20000 and np.isfinite(values).all()
    assert not (results.folder / "checkpoint").exists()
