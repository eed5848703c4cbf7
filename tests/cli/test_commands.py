"""The command line, and the commands that run no flow."""

import math
import os
import re
import stat

import pytest
from support.program import ROOT, run, tacet, write_case
from support.running import errors
from support.small_cases import PULSE_2D


@pytest.fixture
def case(tmp_path):
    return write_case(tmp_path, PULSE_2D, "pulse.toml")


def table_rows(text, columns):
    rows = [line.split() for line in text.splitlines()]
    return [row for row in rows if len(row) == columns and row[0].isdigit()]


def test_version_and_help():
    assert re.fullmatch(r"tacet \d+\.\d+\.\d+\n", tacet("--version").stdout)
    for command in ("init", "check", "mesh", "run", "report"):
        assert f"\n  {command} " in tacet("--help").stdout
    assert "--wall-time" in tacet("run", "--help").stdout


@pytest.mark.parametrize("arguments, cause", [
    ([], "give a command"),
    (["chekc"], "did you mean 'check'"),
    (["run"], "case is required"),
    (["run", "pulse.toml", "--fast"], "--fast"),
    (["run", "pulse.toml", "--restart", "--overwrite"], "excludes"),
    (["run", "pulse.toml", "--wall-time", "10:00"], "HH:MM:SS"),
    (["run", "pulse.toml", "-o", "pulse.toml/out"], "is a file"),
    (["check", "pulse.toml", "--ranks", "0"], "--ranks"),
    (["check", "absent.toml"], "absent.toml"),
])
def test_usage_errors(case, arguments, cause):
    (message,) = errors(tacet(*arguments, status=2, cwd=case.parent))
    assert cause in message
    assert list(case.parent.iterdir()) == [case]


def test_check_agrees_with_theory_and_with_the_run(case, tmp_path):
    text = tacet("check", "--set", "fluid.viscosity=0.02", case).stdout
    nodes = run(case, tmp_path / "out").summary["nodes_per_level"]
    rows = table_rows(text, 6)
    assert [int(row[1]) for row in rows] == nodes
    for row, spacing in zip(rows, (0.01, 0.005)):
        tau = 0.5 + math.sqrt(3) * 0.02 / (340 * spacing)
        expected = [spacing, spacing / (340 * math.sqrt(3)), tau, 340 / (10 * spacing)]
        assert [float(word) for word in row[2:]] == pytest.approx(expected, rel=1e-5)
    assert f"Mach number  {math.hypot(20, 5) / 340:.4g}" in text


def test_check_predicts_the_load_of_ranks(case):
    text = tacet("check", case, "--ranks", 4, "--set", "domain.spacing=0.0005").stdout
    for level, load in zip(table_rows(text, 6), table_rows(text, 5), strict=True):
        imbalance = 100 * (4 * int(load[1]) / int(level[1]) - 1)
        assert float(load[2].rstrip("%")) == pytest.approx(imbalance, abs=0.06)
        assert 0 <= imbalance < 10
    assert len(table_rows(text, 5)) == 2


def test_a_grid_beyond_memory_is_a_warning_to_check_and_refused_by_the_others(case):
    huge = ("--set", "domain.spacing=1e-6")
    assert "this machine has" in tacet("check", case, *huge).stderr
    for command in ("run", "mesh"):
        (message,) = errors(tacet(command, case, *huge, status=2, cwd=case.parent))
        assert re.search(r"too large.* TB", message)
    assert list(case.parent.iterdir()) == [case]


def test_mesh_leaves_the_folder_free_for_the_run(case):
    assert "Wrote" in tacet("mesh", case, cwd=case.parent).stdout
    assert "Replaced" in tacet("mesh", case, cwd=case.parent).stdout
    tacet("run", case, cwd=case.parent)
    assert {"mesh.vtkhdf", "summary.json"} <= set(os.listdir(case.parent / "results" / "pulse"))


def test_report_hands_its_arguments_to_python_unchanged(tmp_path):
    python = tmp_path / "python"
    python.write_text('#!/bin/sh\n[ "$1" = -c ] || printf "%s\\n" "$@"\n')
    python.chmod(stat.S_IRWXU)
    arguments = ["a $b; 'c'", "--skip", "0.1"]
    lines = tacet("report", *arguments, env={"TACET_PYTHON": str(python)}).stdout.splitlines()
    assert lines[-4:] == [str(ROOT / "python"), *arguments]
    (message,) = errors(tacet("report", "x", env={"TACET_PYTHON": "/bin/false"}, status=1))
    assert "SciPy" in message


def test_the_instruction_set_is_named_and_only_a_present_one_can_be_forced(case, tmp_path):
    own = run(case, tmp_path / "free").summary["instruction_set"]
    forced = run(case, tmp_path / "forced", env={"TACET_INSTRUCTION_SET": own})
    assert forced.summary["instruction_set"] == own
    refusal = tacet("run", case, "-o", tmp_path / "refused", status=2,
                    env={"TACET_INSTRUCTION_SET": "z80"}).stderr
    assert "TACET_INSTRUCTION_SET" in refusal and "z80" in refusal and own in refusal
